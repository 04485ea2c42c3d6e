"""The names of a document or a book. Each file is a scope, which sees what it includes."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from idml_ls.formats.mif import paths
from idml_ls.formats.mif.references import BUILT_INS, INCLUDED, LINKED
from idml_ls.formats.mif.summary import MifSummary
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.formats.mif.syntax.tree import Statement
from idml_ls.formats.mif.vocabulary import MifVocabulary, vocabulary
from idml_ls.index.package import Declared, Package, Use
from idml_ls.index.summary import Reference, Summary
from idml_ls.package.store import Stamp, Store
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Model
from idml_ls.text.scanner import Element


class MifPackage(Package):
    """A reference's `scopes` are its own part and then, if it looks in another, that one's path."""

    built_ins = BUILT_INS
    summaries: Mapping[str, MifSummary]

    def __init__(self, store: Store) -> None:
        super().__init__(store)
        self._seen: dict[tuple[str, ...], tuple[str, ...]] = {}

    @property
    def vocabulary(self) -> MifVocabulary:
        return vocabulary()

    def document(self, part: str) -> MifDocument:
        found = super().document(part)
        assert isinstance(found, MifDocument)
        return found

    def put(self, part: str, summary: Summary | None) -> Summary | None:
        self._seen = {}
        return super().put(part, summary)

    def list_files(self, files: dict[str, Stamp]) -> None:
        self._seen = {}
        super().list_files(files)

    # Files

    def _first(self, names: Iterable[str | None]) -> str | None:
        found = (n if self.has_file(n) else self.part_in_other_case(n) for n in names if n)
        return next(filter(None, found), None)

    def included(self, part: str, path: str) -> str | None:
        return self._first([paths.included(part, path)])

    def document_at(self, part: str, path: str) -> str | None:
        return self._first(paths.documents(part, path))

    def part_named(self, reference: Reference) -> str | None:
        if reference.row is LINKED:
            return None
        find = self.included if reference.row is INCLUDED else self.document_at
        return find(reference.scopes[0], reference.value)

    def paths(self) -> list[Use]:
        """None follows a file that is renamed: most name the `.fm` that it was saved from."""
        return []

    def includes(self, part: str) -> list[str]:
        written = self.summaries[part].facts.includes if part in self.summaries else []
        return list(filter(None, (self.included(part, path) for _, path in written)))

    def with_includes(self, parts: Iterable[str]) -> list[str]:
        found = list(dict.fromkeys(parts))
        for part in found:
            found += [inner for inner in dict.fromkeys(self.includes(part)) if inner not in found]
        return [part for part in found if part in self.summaries]

    def seen(self, scopes: tuple[str, ...]) -> tuple[str, ...]:
        """The parts in which a reference looks: all that make one document with its own."""
        if scopes not in self._seen:
            part = self.document_at(*scopes) if len(scopes) > 1 else scopes[0]
            around = [p for p in sorted(self.summaries) if part in self.with_includes([p])]
            self._seen[scopes] = tuple(self.with_includes([part, *around])) if part else ()
        return self._seen[scopes]

    # Names

    def resolve(self, reference: Reference) -> Declared | None:
        return super().resolve(reference._replace(scopes=self.seen(reference.scopes)))

    def visible(self, kinds: Iterable[str], scopes: tuple[str, ...]) -> Iterator[Declared]:
        return super().visible(kinds, self.seen(scopes))

    def row_of(self, element: Element, model: Model, attribute: str | None) -> Row | None:
        assert isinstance(element, Statement)
        name = element.names.get(attribute or "")
        return name.role if name and isinstance(name.role, Row) else None

    def scopes_at(self, part: str, element: Element, row: Row) -> tuple[str, ...]:
        assert isinstance(element, Statement)
        return (part, *{name.file for name in element.names.values() if name.file})

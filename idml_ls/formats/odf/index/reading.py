"""Reads one part into its summary: with lxml or, if it is not well-formed, with the scanner."""

from __future__ import annotations

from collections.abc import Iterable

from idml_ls.formats.odf.encryption import refuse_store
from idml_ls.formats.odf.index.naming import FLAT_ROOT, Naming, is_local, value_of
from idml_ls.formats.odf.index.summary import Entry, Facts, MediaType, Parent, Root, Summary
from idml_ls.formats.odf.schema import definitions, namespaces, references
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.formats.odf.schema.vocabulary import OdfVocabulary, takes_text, vocabulary
from idml_ls.index.reading import Reading
from idml_ls.index.summary import Reference
from idml_ls.index.walk import Walk
from idml_ls.package.names import MIMETYPE
from idml_ls.package.store import Store
from idml_ls.schema.versions import Version, parse_version
from idml_ls.schema.vocabulary import Model
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, parse


class OdfWalk(Walk):
    scoping = (FLAT_ROOT,)
    vocabulary: OdfVocabulary

    def __init__(self, part: str, root: Node, known: OdfVocabulary, *, one_file: bool) -> None:
        super().__init__(root, known, one_file=one_file)
        self._naming = Naming(part, root)
        self._ids = frozenset(map(known.qualified, definitions.IDS))
        #: The element of each definition.
        self.defined: list[Node] = []

    def visits(self, node: Node) -> bool:
        return spelt(node.tag) in definitions.NAMED or spelt(node.tag) == "style:map"

    def visit(self, node: Node, number: int, model: Model | None) -> None:
        self._define(node)
        for name, value in node.items():
            if spelt(name) in references.BY_FAMILY:
                for reference in self._naming.references(node, name, value):
                    self.references[reference].append(number)

    def names(self, node: Node, attribute: str) -> bool:
        if attribute in self._ids and not self.visits(node):
            return True
        return references.row_for(spelt(node.tag), spelt(attribute)) is not None

    def named_by(self, node: Node, attribute: str, value: str) -> Iterable[Reference]:
        """An id stands on elements of any kind, so it is found here too."""
        if attribute in self._ids and (not self.defined or self.defined[-1] is not node):
            self._define(node)
        return self._naming.references(node, attribute, value)

    def refuses_text(self, model: Model) -> bool:
        return not takes_text(model)

    def is_unique(self, attribute: str) -> bool:
        return attribute in self._ids

    def is_extension(self, name: str) -> bool:
        return namespaces.is_extension(name)

    def _define(self, node: Node) -> None:
        for definition in self._naming.definitions(node, self.numbers[node]):
            self.definitions.append(definition)
            self.defined.append(node)


class OdfReading(Reading):
    walk: OdfWalk | None

    def __init__(
        self, store: Store, name: str, source: bytes | str, version: Version | None
    ) -> None:
        """A part that states no version is read with `version`."""
        super().__init__(store, name, source)
        if name.rpartition("/")[2] == MIMETYPE or not (source or self.main):
            return  # suites take an empty part for an absent one
        root: Node | None
        try:
            root = parse(source, doctype=True)
        except MalformedError as error:
            refuse_store(store)
            self.error = error.with_traceback(None)
            root = self.document.tree.root
        if root is not None:
            version = parse_version(_version(root)) or version
            known = vocabulary(version, openoffice=namespaces.is_openoffice(root.tag))
            self.walk = OdfWalk(name, root, known, one_file=store.one_file)
            self.walk.run()

    def summary(self) -> Summary:
        walk, facts = self.walk, Facts([], [], [], [])
        if self.name == MIMETYPE:
            text = "\ufeff" * bool(self.document.encoding.mark) + self.document.text
            facts.media_types.append(MediaType(-1, text[:500]))
        if walk is None:
            return Summary(self.error is None, [], {}, facts, {})
        facts.roots.append(Root(0, walk.root.tag, _version(walk.root)))
        for node in walk.by_tag.get("manifest:file-entry", ()):
            path, kind, version = (
                value_of(node, f"manifest:{name}")
                for name in ("full-path", "media-type", "version")
            )
            facts.entries.append(Entry(walk.numbers[node], path or "", kind, version))
        firsts: dict[tuple[str, str, str], Node] = {}
        repeats = {}
        for definition, node in zip(walk.definitions, walk.defined, strict=True):
            key = (definition.id, definition.kind, definition.scope)
            if (first := firsts.setdefault(key, node)) is not node:
                repeats[definition.element] = _markup(first) == _markup(node)
            if definition.kind in definitions.FAMILY_STYLES and not is_local(definition.scope):
                if parent := value_of(node, "style:parent-style-name"):
                    facts.parents.append(Parent(definition.element, key, parent))
        return Summary(self.error is None, walk.definitions, dict(walk.references), facts, repeats)


def _version(root: Node) -> str | None:
    return value_of(root, "office:version") or value_of(root, "manifest:version")


def _markup(node: Node) -> list[object]:
    return [(inner.tag, sorted(inner.items()), (inner.text or "").strip()) for inner in node.iter()]

"""The index of an IDML document."""

from __future__ import annotations

from collections.abc import Mapping

from idml_ls.formats.idml.format import CONTAINER
from idml_ls.formats.idml.index.summary import REGISTERS, Listing, Summary, references_in
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.schema.vocabulary import vocabulary
from idml_ls.index import package
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition, Reference
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Vocabulary

_RESOURCES = {PKG + kind for kind in ("Graphic", "Fonts", "Styles", "Preferences")}


class Package(package.Package):
    built_ins = BUILT_INS
    name_attributes = ("Name",)
    summaries: Mapping[str, Summary]

    @property
    def vocabulary(self) -> Vocabulary:
        return vocabulary(self.version)

    @property
    def stated_version(self) -> str | None:
        root = self.summaries[self.main].root if self.main in self.summaries else None
        return root.version if root else None

    @property
    def listings(self) -> list[Listing]:
        main = None if self.one_file else self.summaries.get(self.main)
        return main.facts.listings if main else []

    def listed(self) -> list[str]:
        """With them `container.xml`, which is read and checked as they are."""
        return [*(entry.src for entry in self.listings), *([] if self.one_file else [CONTAINER])]

    def resources(self) -> list[str]:
        return self.remembered(self.main, _resources) if self.main in self.summaries else []

    def linking_parts(self) -> list[str]:
        return [part for part, summary in self.summaries.items() if summary.links]

    def holds(self, part: str) -> bool:
        if (summary := self.summaries.get(part)) is None:
            return False
        if part == self.main or (summary.root and summary.root.tag.startswith(PKG)):
            return True
        return any(self.part_at(entry.src) == part for entry in self.listings)

    def noun(self, kind: str) -> str:
        return kinds.noun(kind)

    def bare_name(self, value: str) -> str:
        kind, slash, rest = value.strip().replace("\\", "/").partition("/")
        name = ids.plain_name(rest) if slash else kind
        return ids.unescape_name(ids.from_member(name)).strip("[]").casefold()

    def built_in(self, reference: Reference) -> str | None:
        tags = reference.target.kinds
        candidates = [reference.value]
        if reference.form == "name":
            name = ids.plain_name(reference.value)
            candidates += [f"{tag}/{mark}{name}" for tag in tags for mark in (ids.KEY_STRING, "")]
        return next((found for found in candidates if BUILT_INS.get(found) in tags), None)

    def references_in(
        self, name: str, value: str, row: Row, *, in_text: bool
    ) -> tuple[Reference, ...]:
        return references_in(name, value, row, in_text=in_text)

    def is_use(self, reference: Reference) -> bool:
        return reference.name not in REGISTERS

    def rivals(self, definition: Definition) -> list[Declared]:
        return self.declared(definition.id)


def _resources(package: Package, _: str) -> list[str]:
    return [entry.src for entry in package.listings if entry.tag in _RESOURCES]

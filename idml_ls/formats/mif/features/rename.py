"""Rename of a format, a marker or an ID."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.features.rename import Renamed, RenameError, Renamer, Subject
from idml_ls.formats.mif.package import MifPackage
from idml_ls.formats.mif.references import BLOCKS, ELEMENT, MACRO, NUMBERED
from idml_ls.index.package import Declared
from idml_ls.index.places import Place
from idml_ls.index.summary import Definition, Reference


class MifRenamer(Renamer[MifPackage]):
    def subject(self) -> Subject:
        cursor = self.cursor
        if cursor.reference and cursor.reference[0].form == "path":
            raise RenameError("This is the name of a file. Change it here, and on disk.")
        if cursor.symbol and cursor.symbol.definition.kind == MACRO:
            raise RenameError("A macro cannot be renamed, as other macros may use it.")
        for part, summary in sorted(self.package.summaries.items()):
            if not summary.reliable:
                raise RenameError(f"Not every use can be found: {part} has a syntax error.")
        return super().subject()

    def is_built_in(self, reference: Reference | None, definition: Definition | None) -> bool:
        if definition:
            return self.package.built_ins.get(definition.id) == definition.kind
        return super().is_built_in(reference, None)

    def changes(self, declared: Declared, new: str) -> list[Renamed]:
        if declared.definition.kind in NUMBERED:
            if not (new.isascii() and new.isdigit() and len(new) < 6 and 0 < int(new) < 65536):
                raise RenameError("An ID is a whole number from 1 to 65535.")
            new = str(int(new))
        return super().changes(declared, new)

    def refuse_if_taken(self, change: Renamed) -> None:
        package, (part, definition) = self.package, change.declared
        kinds = NUMBERED if definition.kind in NUMBERED[1:] else (definition.kind,)
        taken = {one.definition.id for one in package.visible(kinds, (part,))} - {definition.id}
        taken.update(w for r in package.references_to(change.declared) for w in r.target.words)
        if change.id in taken or package.built_ins.get(change.id) == definition.kind:
            raise RenameError(f'"{change.id}" is taken.')

    def places(self, change: Renamed) -> Iterator[tuple[str, Place, str]]:
        for part, place, value in super().places(change):
            document = self.package.document(part)
            if not (document.is_unicode or document.escape(value).isascii()):
                raise RenameError(f"{part} is older than version 8, and cannot hold that name.")
            special = ",|&()*+?<>[]" if change.declared.definition.kind == ELEMENT else ""
            special += "<>[],\\" if place.attribute.startswith(BLOCKS) else ""
            if odd := next((char for char in value if char in special), None):
                raise RenameError(f'Where this name is used, "{odd}" has a meaning of its own.')
            yield part, place, value

"""Rename across a document: a thing by its id or its name, or a part's file."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from typing import Generic, NamedTuple

from idml_ls.errors import InputError
from idml_ls.features.cursor import Cursor
from idml_ls.index.package import Declared, P, Package
from idml_ls.index.places import Place, at_value
from idml_ls.index.summary import Definition, Reference
from idml_ls.text.edits import Edit, Span


class RenameError(InputError):
    """The rename is refused, for the reason given."""


class Subject(NamedTuple):
    declared: Declared
    span: Span
    #: What the user edits.
    current: str


class Renamed(NamedTuple):
    """A definition, with the id and the name that it is to have."""

    declared: Declared
    id: str
    name: str


class Renamer(Generic[P]):
    """Changes an id and its uses. A format's subclass knows how its ids follow from its names."""

    def __init__(self, cursor: Cursor[P]) -> None:
        self.cursor = cursor
        self.package = cursor.package

    def subject(self) -> Subject:
        cursor, package = self.cursor, self.package
        reference = cursor.reference[0] if cursor.reference else None
        declared = cursor.symbol
        if reference and reference.form == "path":
            raise RenameError("Rename the part's file, and what names it will follow.")
        if self.is_built_in(reference, declared.definition if declared else None):
            application = package.format.application
            raise RenameError(f"This is built into {application}, which knows it by this name.")
        if reference and declared is None:
            raise RenameError(f'"{reference.value}" names nothing, so there is nothing to rename.')
        if declared is None or (reference and reference.form == "key"):
            raise RenameError("Put the cursor on an id, a name or a reference.")
        current, definition = self.current(declared.definition), declared.definition
        if len(package.rivals(definition)) > 1:
            raise RenameError(
                f'More than one element has the id "{definition.id}". Fix that first.'
            )
        if cursor.reference:
            span = cursor.reference[1]
        elif attribute := cursor.attribute:
            span = (cursor.zone == "value" and attribute.span) or attribute.name_span
        else:
            span = package.locator(declared.part).span(definition.place)
        return Subject(declared, span, current)

    def edits(self, new: str) -> list[tuple[str, Edit]]:
        package, chosen = self.package, self.subject()
        if new == chosen.current:
            return []
        if not new.strip() or any(
            ord(char) < 32 or 0xD800 <= ord(char) < 0xE000 or char in "\ufffe\uffff" for char in new
        ):
            raise RenameError("A name cannot be empty, or hold a control character.")
        changes = self.changes(chosen.declared, new)
        for change in changes:
            self.refuse_if_taken(change)
        edits = {
            (part, Edit(*span, package.document(part).escape(value))): None
            for change in changes
            for part, place, value in self.places(change)
            for span in package.locator(part).spans(place)
        }
        return list(edits)

    def is_built_in(self, reference: Reference | None, definition: Definition | None) -> bool:
        if reference and self.package.built_in(reference):
            return True
        return definition is not None and definition.id in self.package.built_ins

    def current(self, definition: Definition) -> str:
        return definition.id

    def changes(self, declared: Declared, new: str) -> list[Renamed]:
        """What follows when the user types `new` for `current`."""
        return [Renamed(declared, new, declared.definition.name)]

    def refuse_if_taken(self, change: Renamed) -> None:
        """Also where the new id would hide another from a reference, or be hidden by one."""
        package, definition = self.package, change.declared.definition
        if change.id == definition.id:
            return
        taken = change.id in package.built_ins or package.rivals(definition._replace(id=change.id))
        own = (r._replace(value=change.id) for r in package.references_to(change.declared))
        others = (
            reference
            for reference in package.references(change.id)
            if definition.kind in reference.target.kinds and definition.scope in reference.scopes
        )
        named = filter(None, map(package.resolve, (*own, *others)))
        if taken or any(found.definition.id == change.id for found in named):
            raise RenameError(f'The id "{change.id}" is taken.')

    def places(self, change: Renamed) -> Iterator[tuple[str, Place, str]]:
        """Where to write what."""
        part, definition = change.declared
        if change.id != definition.id:
            yield part, definition.place, change.id
        if change.name != definition.name:
            yield part, at_value(definition.element, self.package.name_attributes[0]), change.name
        for use in self.package.uses(change.declared):
            reference = use.reference
            value = self.written(reference, change)
            if reference.form != "key" and value != (reference.member or reference.value):
                yield use.part, use.place, value

    def written(self, reference: Reference, change: Renamed) -> str:
        """What one of its references is to say."""
        return change.id


def moved_parts(package: Package, old: str, new: str) -> Iterator[tuple[str, Edit]]:
    """Follows a file or a folder from one path in the package to another."""
    for use in package.paths():
        part = package.part_at(use.reference.value) or ""
        if part == old or part.startswith(f"{old}/"):
            locator, path = package.locator(use.part), posixpath.normpath(new + part[len(old) :])
            yield use.part, Edit(*locator.span(use.place), locator.document.escape(path))

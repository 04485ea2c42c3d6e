"""Rename across a package: a thing by its plain name, an opaque id as it is, or a part's file."""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.features.captions import is_opaque
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.index.package import Declared, Package, built_in
from idml_ls.index.places import Place, at_value
from idml_ls.index.summary import Definition, name_key
from idml_ls.text.edits import Edit, Span
from idml_ls.text.escaping import escape

_NESTED = frozenset((*kinds.STYLES, *kinds.STYLE_GROUPS))
_NOT_OURS = frozenset(("FontFamily", "Font", "Language"))


class RenameError(InputError):
    """The rename is refused, for the reason given."""


class Subject(NamedTuple):
    declared: Declared
    span: Span
    #: What the user edits.
    current: str
    #: Its name changes, and its id only if that holds the name.
    by_name: bool


class _New(NamedTuple):
    declared: Declared
    id: str
    name: str


def subject(cursor: Cursor) -> Subject:
    reference = cursor.reference[0] if cursor.reference else None
    declared = cursor.symbol
    if reference and reference.form == "path":
        raise RenameError("Rename the part's file, and the designmap will follow.")
    if (reference and built_in(reference)) or (declared and _is_built_in(declared.definition)):
        raise RenameError("This is built into InDesign, which knows it by this name.")
    if reference and declared is None:
        raise RenameError(f'"{reference.value}" names nothing, so there is nothing to rename.')
    if declared is None or (reference and reference.form == "key"):
        raise RenameError("Put the cursor on a Self, a Name or a reference.")
    definition = declared.definition
    attribute = cursor.attribute
    on_name = (
        reference.form == "name" if reference else bool(attribute and attribute.name == "Name")
    )
    by_name = on_name or _holds_name(definition)
    if by_name and definition.tag in _NOT_OURS:
        raise RenameError(
            f"The name of {kinds.a(kinds.noun(definition.tag))} is not the document's to choose."
        )
    if cursor.package.is_repeated(definition.id):
        raise RenameError(f'More than one element has the id "{definition.id}". Fix that first.')
    if cursor.reference:
        span = cursor.reference[1]
    else:
        assert attribute
        span = attribute.span if cursor.zone == "value" and attribute.span else attribute.name_span
    return Subject(declared, span, _own_name(definition) if by_name else definition.id, by_name)


def _is_built_in(definition: Definition) -> bool:
    keyed = definition.name.startswith(ids.KEY_STRING) and definition.name != ids.KEY_STRING
    return definition.id in BUILT_INS or (
        keyed and definition.tag not in kinds.STYLE_GROUPS and not is_opaque(definition)
    )


def _steps(definition: Definition, name: str) -> list[str]:
    return ids.style_path(name) if definition.tag in _NESTED else [name]


def _leaf(definition: Definition) -> str:
    """Its own name as `Name` writes it."""
    return _steps(definition, ids.plain_name(definition.name))[-1]


def _own_name(definition: Definition) -> str:
    leaf = _leaf(definition)
    return leaf.replace("\\:", ":") if definition.tag in _NESTED else leaf


def _holds_name(definition: Definition) -> bool:
    leaf = ids.escape_name(_leaf(definition))
    if not leaf or is_opaque(definition):
        return False
    return definition.id.replace("%3A", "%3a").endswith(leaf) or definition.id.startswith(
        f"{definition.tag}/"
    )


def rename(cursor: Cursor, new: str) -> list[tuple[str, Edit]]:
    package = cursor.package
    chosen = subject(cursor)
    if new == chosen.current:
        return []
    if not new.strip() or any(
        ord(char) < 32 or 0xD800 <= ord(char) < 0xE000 or char in "\ufffe\uffff" for char in new
    ):
        raise RenameError("A name cannot be empty, or hold a control character.")
    if chosen.by_name:
        changes = list(_by_name(package, chosen.declared, new))
    elif ":" in new or new == ids.NONE:
        raise RenameError('An id cannot be "n" or hold a colon, which is written %3a.')
    else:
        changes = [_New(chosen.declared, new, chosen.declared.definition.name)]
    for change in changes:
        _refuse_if_taken(package, change)
    edits = {
        (part, Edit(*span, escape(value))): None
        for change in changes
        for part, place, value in _places(package, change)
        for span in package.locator(part).spans(place)
    }
    return list(edits)


def _by_name(package: Package, declared: Declared, new: str) -> Iterator[_New]:
    definition = declared.definition
    if new.startswith(ids.KEY_STRING):
        raise RenameError(f"{ids.KEY_STRING} marks the names that are built into InDesign.")
    leaf = new.replace(":", "\\:") if definition.tag in _NESTED else new
    yield _with_step(declared, 0, leaf)
    if definition.tag in kinds.STYLE_GROUPS:
        depths = {definition.id: 0}
        for member in package.summaries[declared.part].definitions:
            if member.holder in depths and member.tag in _NESTED:
                depths[member.id] = depths[member.holder] + 1
                yield _with_step(
                    Declared(declared.part, member), depths[member.id], leaf, _leaf(definition)
                )
    elif definition.tag == "Color":
        # A spot colour and its ink go by one name.
        inks = (d for d in package.declared(name_key(definition.name)) if d.definition.tag == "Ink")
        yield from (_with_step(ink, 0, leaf) for ink in inks)


def _with_step(declared: Declared, back: int, step: str, was: str | None = None) -> _New:
    """Replaces one step of the path in `Name` and in `Self`, counted back from the last."""
    definition = declared.definition

    def replaced(path: str) -> str:
        mark = ids.KEY_STRING if path.startswith(ids.KEY_STRING) else ""
        steps = _steps(definition, path.removeprefix(mark))
        if back < len(steps) and was in (None, steps[-1 - back]):
            steps[-1 - back] = step
        return mark + ":".join(steps)

    name = replaced(definition.name)
    old = ids.escape_name(definition.name)
    if not _holds_name(definition):
        return _New(declared, definition.id, name)
    if definition.id.endswith((f"/{old}", f"n{old}")) and not back:
        return _New(declared, definition.id.removesuffix(old) + ids.escape_name(name), name)
    kind, _, path = definition.id.partition("/")
    return _New(declared, f"{kind}/{ids.escape_name(replaced(ids.unescape_name(path)))}", name)


def _refuse_if_taken(package: Package, change: _New) -> None:
    definition = change.declared.definition
    if change.id != definition.id and (package.declared(change.id) or change.id in BUILT_INS):
        raise RenameError(f'The id "{change.id}" is taken.')
    if change.name == definition.name or definition.tag in (
        *kinds.PAGE_ITEMS,
        "Page",
        "Row",
        "Column",
        "Cell",
    ):
        return
    rivals = kinds.SWATCHES if definition.tag in kinds.SWATCHES else (definition.tag,)
    found = (
        package.declared(name_key(change.name))
        if len(definition.keys) > 1 and definition.tag not in kinds.DESTINATIONS
        else package.of_tags(rivals)
    )
    for _, other in found:
        if (
            other.tag in rivals
            and other.name == change.name
            and (other.tag not in _NESTED or other.holder == definition.holder)
        ):
            raise RenameError(
                f'The name "{change.name}" is taken by another {kinds.noun(other.tag)}.'
            )


def _places(package: Package, change: _New) -> Iterator[tuple[str, Place, str]]:
    part, definition = change.declared
    if change.id != definition.id:
        yield part, definition.place, change.id
    if change.name != definition.name:
        yield part, at_value(definition.element, "Name"), change.name
    for use in package.uses(change.declared):
        reference = use.reference
        value = change.id
        if reference.form == "name" and reference.value != definition.id:
            marked = reference.value.startswith(ids.KEY_STRING)
            value = ids.KEY_STRING * marked + ids.plain_name(change.name)
        if reference.form != "key" and value != reference.value:
            yield use.part, use.place, ids.as_member(value) if reference.form == "list" else value


def moved_parts(package: Package, old: str, new: str) -> Iterator[tuple[str, Edit]]:
    """Follows a file or a folder from one path in the package to another."""
    for entry in package.listings:
        part = package.part_at(entry.src) or ""
        if part == old or part.startswith(f"{old}/"):
            span = package.locator(package.main).span(at_value(entry.element, "src"))
            yield package.main, Edit(*span, escape(posixpath.normpath(new + part[len(old) :])))

"""Rename in IDML: a thing by its plain name, and an opaque id as it is."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.features.rename import Renamed, RenameError, Renamer
from idml_ls.formats.idml.features.captions import is_opaque
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import name_key
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition, Reference
from idml_ls.text.wording import with_article

_NESTED = frozenset((*kinds.STYLES, *kinds.STYLE_GROUPS))
_NOT_OURS = frozenset(("FontFamily", "Font", "Language"))


class IdmlRenamer(Renamer[Package]):
    def is_built_in(self, reference: Reference | None, definition: Definition | None) -> bool:
        keyed = definition is not None and _has_key_name(definition)
        return keyed or super().is_built_in(reference, definition)

    def _goes_by_name(self, definition: Definition) -> bool:
        """Whether its name changes, and its id only if that holds the name."""
        reference, attribute = self.cursor.reference, self.cursor.attribute
        on_name = (
            reference[0].form == "name" if reference else attribute and attribute.name == "Name"
        )
        return bool(on_name) or _holds_name(definition)

    def current(self, definition: Definition) -> str:
        if not self._goes_by_name(definition):
            return definition.id
        if definition.tag in _NOT_OURS:
            noun = with_article(kinds.noun(definition.tag))
            raise RenameError(f"The name of {noun} is not the document's to choose.")
        return _own_name(definition)

    def changes(self, declared: Declared, new: str) -> list[Renamed]:
        if self._goes_by_name(declared.definition):
            return list(_by_name(self.package, declared, new))
        if ":" in new or new == ids.NONE:
            raise RenameError('An id cannot be "n" or hold a colon, which is written %3a.')
        return super().changes(declared, new)

    def refuse_if_taken(self, change: Renamed) -> None:
        super().refuse_if_taken(change)
        _refuse_taken_name(self.package, change)

    def written(self, reference: Reference, change: Renamed) -> str:
        if reference.form == "name" and reference.value != change.declared.definition.id:
            marked = reference.value.startswith(ids.KEY_STRING)
            return ids.KEY_STRING * marked + ids.plain_name(change.name)
        return ids.as_member(change.id) if reference.row.listed else change.id


def _has_key_name(definition: Definition) -> bool:
    keyed = definition.name.startswith(ids.KEY_STRING) and definition.name != ids.KEY_STRING
    return keyed and definition.tag not in kinds.STYLE_GROUPS and not is_opaque(definition)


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


def _by_name(package: Package, declared: Declared, new: str) -> Iterator[Renamed]:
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


def _with_step(declared: Declared, back: int, step: str, was: str | None = None) -> Renamed:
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
        return Renamed(declared, definition.id, name)
    if definition.id.endswith((f"/{old}", f"n{old}")) and not back:
        return Renamed(declared, definition.id.removesuffix(old) + ids.escape_name(name), name)
    kind, _, path = definition.id.partition("/")
    return Renamed(declared, f"{kind}/{ids.escape_name(replaced(ids.unescape_name(path)))}", name)


def _refuse_taken_name(package: Package, change: Renamed) -> None:
    definition = change.declared.definition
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
        else package.of_kinds(rivals)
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

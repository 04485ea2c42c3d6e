"""Which settings differ, and how to say so."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from idml_ls.formats.idml.diff.changes import Value
from idml_ls.formats.idml.diff.model import Document, Settings, Thing
from idml_ls.formats.idml.diff.names import Names
from idml_ls.formats.idml.diff.pairing import is_unnamed_swatch
from idml_ls.formats.idml.diff.settings import KEY
from idml_ls.formats.idml.schema import ids
from idml_ls.formats.idml.units import decimal
from idml_ls.text.wording import quoted

#: Lists that only keep a register. What is added or removed is reported itself.
_REGISTERS = ("StoryList", "UnusedSwatches")
_GENERATED_ID = re.compile(f"u[0-9a-f]+(i[0-9a-f]+)*|{KEY}.*")
_FRACTION = re.compile(r"-?\d+\.\d{5,}(e-?\d+)?")
_LONGEST = 200
_LABELS = {"AppliedParagraphStyle": "paragraph style", "AppliedCharacterStyle": "character style"}


class Values:
    def __init__(self, old: Document, new: Document, names: Names) -> None:
        self._old, self._new, self._names = old, new, names
        self._of_ranges: dict[tuple[Settings, Settings], tuple[Value, ...]] = {}

    def of_ranges(self, old: Settings, new: Settings) -> tuple[Value, ...]:
        """Remembered, as many ranges share their settings."""
        if (old, new) not in self._of_ranges:
            self._of_ranges[old, new] = tuple(self.between(old, new))
        return self._of_ranges[old, new]

    def between(self, old: Settings, new: Settings) -> list[Value]:
        paths = [v.path for v in differing(old.values, new.values) if not self._renumbered(v)]
        for path in old.references | new.references:
            if not self._same_targets(path, old.references.get(path), new.references.get(path)):
                paths.append(path)
        if not paths:
            return []
        found = dict.fromkeys(paths)
        return [
            self._value(path, old, new)
            for path in found
            # A property's type follows from its value.
            if not (path.endswith("/type") and path.removesuffix("/type") in found)
        ]

    def _value(self, path: str, old: Settings, new: Settings) -> Value:
        sides = (self._old, old.references.get(path)), (self._new, new.references.get(path))
        shown = [None if named is None else self._names.value(d, named) for d, named in sides]
        if path in _REGISTERS and None not in shown:
            listed = [self._registered(document, named or ()) for document, named in sides]
            shown = [
                self._names.value(side[0], tuple(mine[key] for key in mine if key not in theirs))
                for side, mine, theirs in zip(sides, listed, listed[::-1], strict=True)
            ]
        return Value(path, old.values.get(path, shown[0]), new.values.get(path, shown[1]))

    def _renumbered(self, value: Value) -> bool:
        """A plug-in's attribute may hold an id, which the reference table does not know."""
        old = self._old.by_id.get(value.old or "\1")
        return bool(old and old.match and old.match.id == value.new and value.path != "Name")

    def _registered(self, document: Document, named: tuple[str, ...]) -> dict[object, str]:
        things = ((document.by_id.get(identifier), identifier) for identifier in named)
        return {t.pair if t else id_: id_ for t, id_ in things if not t or t.pair}

    def _same_targets(
        self, path: str, old: tuple[str, ...] | None, new: tuple[str, ...] | None
    ) -> bool:
        if old is None or new is None:
            return False
        if path in _REGISTERS:
            return (
                self._registered(self._old, old).keys() == self._registered(self._new, new).keys()
            )
        return len(old) == len(new) and all(map(self._same_target, old, new))

    def _same_target(self, old_id: str, new_id: str) -> bool:
        old, new = self._old.by_id.get(old_id), self._new.by_id.get(new_id)
        if old and new:
            return old.match is new or (is_unnamed_swatch(old) and self._alike(old, new))
        if _GENERATED_ID.fullmatch(old_id) and _GENERATED_ID.fullmatch(new_id):
            return not old and not new  # both name nothing
        return old_id == new_id  # a built-in need not be declared

    def _alike(self, old: Thing, new: Thing) -> bool:
        """Of unnamed swatches. A gradient's stops are told apart by their pairs."""
        plain = not (old.children or new.children or old.settings.references)
        return plain and old.tag == new.tag and old.settings.values == new.settings.values


def differing(old: dict[str, str], new: dict[str, str]) -> Iterator[Value]:
    if old != new:
        for path in new | old:
            if old.get(path) != new.get(path):
                yield Value(path, old.get(path), new.get(path))


def label(path: str) -> str:
    return _LABELS.get(path) or path.replace("Properties/", "").replace("/KeyValuePair", "")


def worded(values: Iterable[Value]) -> list[str]:
    """Such as `PointSize 12 → 11`."""
    said = []
    for path, old, new in values:
        if max(len(old or ""), len(new or "")) > _LONGEST:
            how = "added" if old is None else "removed" if new is None else "changed"
            said.append(f"{label(path)} {how}")
            continue
        before, after = _shown(old), _shown(new)
        if before == after:
            before, after = quoted(old or ""), quoted(new or "")
        said.append(f"{label(path)} {before} → {after}")
    return said


def _shown(value: str | None) -> str:
    if value is None:
        return "(not set)"
    value = ids.plain_name(value)
    if not value or value != value.strip() or not value.isprintable():
        return quoted(value)
    return _FRACTION.sub(lambda number: decimal(float(number[0]), 3), value)

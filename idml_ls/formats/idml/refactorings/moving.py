"""Moves and resizes a page item."""

from __future__ import annotations

import math
from collections.abc import Iterator, Mapping

from idml_ls.checker.editing import set_attribute
from idml_ls.errors import InputError
from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.spreads import matrix_of
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number, numbers
from idml_ls.formats.idml.places import ItemPlace, members_of, outer_matrix
from idml_ls.formats.idml.units import Unit, Units, decimal
from idml_ls.text.edits import Edit
from idml_ls.text.node import child
from idml_ls.text.scanner import Element

HANDLES = ("nw", "n", "ne", "e", "se", "s", "sw", "w")
#: In points. Less than this is no change, and no size.
_TINY = 1e-6
_COLUMN_WIDTH = "TextColumnFixedWidth"
_ANCHORED = "This item is anchored in text, which decides where it stands."


def set_lengths(
    item: Element, place: ItemPlace, units: Units, typed: Mapping[str, str]
) -> list[Edit]:
    """Takes any of `x`, `y`, `width` and `height`. Resizing keeps the corner that they measure."""
    shown = place.lengths(units)
    if typed.keys() - shown.keys():
        raise InputError(_ANCHORED)
    now = dict(zip(shown, (*(place.position or ()), *place.size), strict=True))
    new = now | {
        name: _length(text, now[name], units[name in ("y", "height")])
        for name, text in typed.items()
        if text.strip() != shown[name]  # what is shown is rounded
    }
    across, down = (_factor(now[name], new[name], name) for name in ("width", "height"))
    fixed = place.box.corners()[place.reference_corner]
    dx, dy = (new.get(name, 0) - now.get(name, 0) for name in ("x", "y"))
    return _changed(item, _scaling(fixed, across, down), (dx, dy))


def drag(item: Element, place: ItemPlace, by: Point, handle: str | None) -> list[Edit]:
    """Moves the item, or one of its `HANDLES`, by so many points of the spread."""
    if place.spread is None:
        raise InputError(_ANCHORED)
    if handle is None:
        return _changed(item, IDENTITY, by)
    dx, dy = _vector(place.matrix, by)
    box = place.box
    wider = dx * (("e" in handle) - ("w" in handle)) if box.width > _TINY else 0
    taller = dy * (("s" in handle) - ("n" in handle)) if box.height > _TINY else 0
    fixed = box.right if "w" in handle else box.left, box.bottom if "n" in handle else box.top
    across = _factor(box.width, box.width + wider, "width")
    down = _factor(box.height, box.height + taller, "height")
    return _changed(item, _scaling(fixed, across, down), (0, 0))


def _length(text: str, now: float, unit: Unit) -> float:
    """A sign makes a length relative, and `=` before it makes it absolute again."""
    text = text.strip()
    if text.startswith("="):
        return unit.parse(text[1:])
    if text.startswith(("+", "-")):
        return now + unit.parse(text.removeprefix("+"))
    return unit.parse(text)


def _factor(old: float, new: float, name: str) -> float:
    if abs(new - old) < _TINY:
        return 1
    if old < _TINY:
        raise InputError(f"This item is a straight line, and has no {name} to change.")
    if new < _TINY:
        raise InputError(f"The {name} must be more than 0.")
    return new / old


def _scaling(fixed: Point, across: float, down: float) -> Matrix:
    return Matrix(across, 0, 0, down, fixed[0] * (1 - across), fixed[1] * (1 - down))


def _inverse(matrix: Matrix) -> Matrix:
    if (inverse := matrix.inverse()) is None:
        raise InputError("An ItemTransform flattens this item, so its place cannot be worked out.")
    return inverse


def _vector(matrix: Matrix, by: Point) -> Point:
    """The step that a matrix turns into `by`."""
    return _inverse(matrix._replace(tx=0, ty=0)).apply(*by)


def _changed(item: Element, scaling: Matrix, by: Point) -> list[Edit]:
    """`scaling` is in the item's own space, and `by` in the spread's."""
    matrix = matrix_of(item)
    edits: list[Edit] = []
    if child(item, "Properties", "GraphicBounds") is not None:
        matrix = scaling.then(matrix)  # a picture has no path
    elif scaling != IDENTITY:
        edits += _reshaped(item, scaling)
    dx, dy = _vector(outer_matrix(item), by)
    moved = matrix._replace(tx=matrix.tx + dx, ty=matrix.ty + dy)
    if not all(map(math.isclose, moved, matrix_of(item))):
        edits += _set_numbers(item, "ItemTransform", moved)
    return edits


def _reshaped(item: Element, scaling: Matrix) -> Iterator[Edit]:
    """Paths change and transforms do not, so text, strokes and pictures keep their size."""
    pending = [(item, scaling)]
    while pending:
        node, change = pending.pop()
        for member in members_of(node):
            assert isinstance(member, Element)
            own = matrix_of(member)
            pending.append((member, own.then(change).then(_inverse(own))))
        yield from _column_width(node, change)
        path = child(node, "Properties", "PathGeometry")
        for point in () if path is None else path.iter("PathPointType"):
            for name in ("Anchor", "LeftDirection", "RightDirection"):
                if len(old := numbers(point.get(name))) == 2:
                    yield from _set_numbers(point, name, change.apply(*old))


def _column_width(frame: Element, change: Matrix) -> list[Edit]:
    """A text frame states how wide its columns are, which must follow its path."""
    options, outline = child(frame, "TextFramePreference"), Outline.of(frame)
    old, new = outline.box(), Box.round(change.apply(*point) for point in outline.points())
    if options is None or not (old and new and (stated := number(options.get(_COLUMN_WIDTH)))):
        return []
    width = stated + (new.width - old.width) / max(number(options.get("TextColumnCount")), 1)
    return _set_numbers(options, _COLUMN_WIDTH, (width,)) if width > 0 else []


def _set_numbers(element: Element, name: str, values: tuple[float, ...]) -> list[Edit]:
    """A number that does not change keeps its digits."""
    words = element.get(name, "").split()
    old = numbers(element.get(name))
    new = [
        words[at] if len(old) == len(values) and abs(old[at] - value) < 1e-9 else decimal(value, 10)
        for at, value in enumerate(values)
    ]
    return [] if new == words else [set_attribute(element, name, " ".join(new))]

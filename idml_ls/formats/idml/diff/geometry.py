"""Where items are, and how that changed."""

from __future__ import annotations

import math

from idml_ls.formats.idml.diff.model import ITEMS, Thing
from idml_ls.formats.idml.diff.settings import POINTS
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number
from idml_ls.formats.idml.units import Unit, Units, decimal
from idml_ls.formats.idml.words import pages
from idml_ls.formats.idml.words.pages import Bounds

#: In points, and in degrees. Less is not put into words.
_LEAST = 0.005


def put_on_pages(spread: Thing) -> None:
    its_pages = spread.of_kind("Page")
    for page in its_pages:
        sides = page.settings.values.get("GeometricBounds")
        page.bounds = pages.page_bounds(sides, page.place.get("ItemTransform"))
        for guide in page.of_kind("Guide"):
            guide.page = page
    boxes = [page.bounds for page in its_pages]
    for item in spread.children:
        if item.tag in ITEMS:
            item.bounds = Bounds.of(outline(item), matrix(item))
            item.page = its_pages[pages.nearest(boxes, item.bounds)] if boxes else None


def matrix(item: Thing) -> Matrix:
    return pages.transform(item.place.get("ItemTransform"))


def _own_points(item: Thing, *, handles: bool = False) -> list[Point]:
    paths = (value for path, value in item.place.items() if POINTS in path)
    lines = (line.split(",") for value in paths for line in value.split("\n"))
    return pages.points(pair for line in lines for pair in (line if handles else line[:1]))


def outline(item: Thing) -> list[Point]:
    """Enough points to find its bounds, in its own space."""
    values = item.settings.values
    sides = [values.get(f"Properties/GraphicBounds/{side.title()}") for side in Bounds._fields]
    if any(sides):
        return Bounds(*map(number, sides)).corners
    return _own_points(item) or [
        corner
        for member in item.children
        if member.tag in ITEMS or member.tag == "State"
        for corner in Bounds.of(outline(member), matrix(member)).corners
    ]


def on_page(item: Thing) -> tuple[int, int, int, int]:
    """Its left, top, width and height, to the point, for an item directly on a spread."""
    left, top, right, bottom = item.bounds
    x, y = item.page.bounds[:2] if item.page else (0, 0)
    return round(left - x), round(top - y), round(right - left), round(bottom - top)


def _outer(item: Thing) -> Matrix:
    """From the space that an item's transform leads to, to its page or its anchor."""
    parent = item.parent
    if item.page:
        return Matrix(tx=-item.page.bounds.left, ty=-item.page.bounds.top)
    if parent and item.extent is None and (parent.tag in ITEMS or parent.tag == "State"):
        return matrix(parent).then(_outer(parent))
    return IDENTITY


def describe(old: Thing, new: Thing, units: Units) -> list[str]:
    """Empty if nothing can be seen to have changed. What a group did is not said of its members."""
    stayed = old.parent is not None and old.parent.match is new.parent and not new.page
    before, after = matrix(old).then(_outer(new if stayed else old)), matrix(new).then(_outer(new))
    # The bounds of a group are its members' to change.
    shapes = [outline(item if _own_points(item) else new) for item in (old, new)]
    boxes = [Bounds.of(shape) for shape in shapes]
    sizes = [_size(box, to_page) for box, to_page in zip(boxes, (before, after), strict=True)]
    first, second = before.decompose(), after.decompose()
    flipped = (first.scale_y < 0) != (second.scale_y < 0)
    turned = not flipped and abs((second.turn - first.turn + 180) % 360 - 180) > _LEAST
    resized = math.dist(*sizes) > _LEAST
    start, end = (
        to_page.apply(*(box.centre if turned or flipped else box[:2]))
        for box, to_page in zip(boxes, (before, after), strict=True)
    )

    said = []
    if turned and math.dist(before[4:], after[4:]) <= _LEAST:
        end = start  # it was turned round its own origin
    if moves := _moves(end[0] - start[0], end[1] - start[1], units):
        said.append(f"moved {' and '.join(moves)}")
    if resized:
        old_size, new_size = (" \u00d7 ".join(map(_length, units, size)) for size in sizes)
        said.append(f"resized from {old_size} to {new_size}")
    if turned:
        said.append(f"rotated from {decimal(first.turn, 2)}° to {decimal(second.turn, 2)}°")
    if flipped:
        said.append("flipped")
    if abs(second.shear - first.shear) > _LEAST and not flipped:
        said.append(f"sheared from {decimal(first.shear, 2)}° to {decimal(second.shear, 2)}°")
    forms = _form(old, boxes[0]), _form(new, boxes[1])
    if len(forms[0]) != len(forms[1]) or any(
        math.dist(a, b) > 1e-4 for a, b in zip(*forms, strict=True)
    ):
        said.append("reshaped")
    return said


def _length(unit: Unit, points: float) -> str:
    """To a hundredth of its unit, where that is not nothing."""
    rounded = round(points / unit.points, 2) * unit.points
    return unit.format(points if unit.in_twelfths or unit.points > 20 else rounded or points)


def _moves(right: float, down: float, units: Units) -> list[str]:
    steps = zip((right, down), units, (("left", "right"), ("up", "down")), strict=True)
    return [
        f"{_length(unit, abs(step))} {ways[step > 0]}"
        for step, unit, ways in steps
        if abs(step) > _LEAST
    ]


def _size(box: Bounds, to_page: Matrix) -> Point:
    """Along its own sides, however it is turned."""
    width, height = box.right - box.left, box.bottom - box.top
    return width * math.hypot(*to_page[:2]), height * math.hypot(*to_page[2:4])


def _form(item: Thing, box: Bounds) -> list[Point]:
    """Its points, as fractions of its bounds."""
    width, height = max(box.right - box.left, _LEAST), max(box.bottom - box.top, _LEAST)
    points = _own_points(item, handles=True)
    return [((x - box.left) / width, (y - box.top) / height) for x, y in points]

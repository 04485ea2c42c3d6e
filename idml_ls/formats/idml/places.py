"""Where a page item is, as InDesign's Transform panel has it."""

from __future__ import annotations

import math
from typing import NamedTuple

from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import Page, Spread, Spreads, matrix_of
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.units import Units
from idml_ls.text.node import Node, ancestors, child


class ItemPlace(NamedTuple):
    """Lengths are in points."""

    #: The item's bounds in its own space, without its stroke.
    box: Box
    #: From that space to the spread's or, for an anchored item, to that of its anchor.
    matrix: Matrix
    #: None for an anchored item, which goes where its text goes.
    spread: Node | None
    #: The page under its centre, or else the nearest. A snippet has none.
    page: Page | None

    @property
    def corners(self) -> list[Point]:
        """On the spread, from the item's own top left by way of its own top right."""
        return self.box.corners(self.matrix)

    @property
    def size(self) -> Point:
        """Along its own sides, however it is turned."""
        first, second, _, last = self.corners
        return math.dist(first, second), math.dist(first, last)

    @property
    def reference_corner(self) -> int:
        """Which of `corners` is seen at the top left."""
        sums = [round(x + y, 6) for x, y in self.corners]
        return sums.index(min(sums))

    @property
    def position(self) -> Point | None:
        """Of that corner, from the page's top left."""
        if self.spread is None:
            return None
        x, y = self.corners[self.reference_corner]
        return (x - self.page.on_spread.left, y - self.page.on_spread.top) if self.page else (x, y)

    def lengths(self, units: Units) -> dict[str, str]:
        """`x`, `y`, `width` and `height` as they are shown. An anchored item has the last two."""
        pairs = {("x", "y"): self.position, ("width", "height"): self.size}
        return {
            name: unit.format(value)
            for names, values in pairs.items()
            if values
            for name, value, unit in zip(names, values, units, strict=True)
        }


class Places:
    """Of the items of one document. It reads only the main part and the preferences."""

    def __init__(self, source: Source) -> None:
        self._spreads = Spreads(source)
        self._read: dict[Node, Spread] = {}
        parts = source.parts("Preferences")
        views = (node for part in parts for node in source.children(part, "ViewPreference"))
        self.units = Units.of(next(views, None))

    def of(self, item: Node) -> ItemPlace | None:
        """None for what is no page item, or has no geometry."""
        if item.tag not in kinds.PAGE_ITEMS or (box := Box.round(_points(item))) is None:
            return None
        matrix = matrix_of(item).then(outer_matrix(item))
        spread = next((above for above in ancestors(item) if above.tag in kinds.SPREADS), None)
        page = None if spread is None else self.spread(spread).page_at(box.moved(matrix).centre)
        return ItemPlace(box, matrix, spread, page)

    def spread(self, node: Node) -> Spread:
        if node not in self._read:
            self._read[node] = Spread(node, "", node.get("Self", ""), self._spreads)
        return self._read[node]


def outer_matrix(item: Node) -> Matrix:
    """From the space that an item's `ItemTransform` leads to, out through its groups."""
    matrix = IDENTITY
    for above in ancestors(item):
        if above.tag in kinds.PAGE_ITEMS:
            matrix = matrix.then(matrix_of(above))
        elif above.tag != "State":
            break
    return matrix


def members_of(item: Node) -> list[Node]:
    """The items that give a group or a button its shape. Empty for what has a path of its own."""
    if child(item, "Properties", "PathGeometry") is not None:
        return []
    holders = (item, *item.iterchildren("State"))
    return [member for holder in holders for member in holder.iterchildren(*kinds.PAGE_ITEMS)]


def _points(item: Node) -> list[Point]:
    """Enough of its outline to find its bounds, in its own space."""
    points = []
    pending = [(item, IDENTITY)]
    while pending:
        node, matrix = pending.pop()
        if (bounds := child(node, "Properties", "GraphicBounds")) is not None:
            points += Box.of_sides(bounds).corners(matrix)
        elif members := members_of(node):
            pending += [(member, matrix_of(member).then(matrix)) for member in members]
        else:
            points += [matrix.apply(*point) for point in Outline.of(node).points()]
    return points

"""What text wraps round."""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product
from typing import NamedTuple

from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import CONTAINERS, NESTING, extent, matrix_of, members
from idml_ls.formats.idml.matrix import Matrix, Point
from idml_ls.text.node import Node

# The side of a square of the grid that finds obstacles, and the most squares that are listed.
_SQUARE = 48
_MOST_SQUARES = 1024


class Obstacle(NamedTuple):
    """A polygon, and how far text keeps from it."""

    #: Its item's `Self`.
    item: str | None
    points: tuple[Point, ...]
    margin: float
    mode: str
    side: str
    #: Whether it is known where InDesign lets text go round it.
    exact: bool

    @property
    def reach(self) -> Box:
        """Its bounds with the margin."""
        reach = (Box.round(self.points) or Box(0, 0, 0, 0)).padded(self.margin)
        return reach._replace(bottom=math.inf) if self.mode == "NextColumnTextWrap" else reach

    def moved(self, matrix: Matrix) -> Obstacle:
        return self._replace(points=tuple(matrix.apply(*point) for point in self.points))


class Obstacles:
    """Finds those near a place without a look at all the others."""

    def __init__(self, obstacles: Iterable[Obstacle] = ()) -> None:
        self.all = tuple(obstacles)
        self._reaches = [each.reach for each in self.all]
        self._squares: dict[tuple[int, int], list[int]] = defaultdict(list)
        self._large: list[int] = []
        for index, reach in enumerate(self._reaches):
            squares = _squares(reach)
            if squares is None:
                self._large.append(index)
            for square in squares or ():
                self._squares[square].append(index)

    def meeting(self, box: Box) -> list[Obstacle]:
        squares = _squares(box) if len(self.all) > 8 else None
        near: Iterable[int] = range(len(self.all))
        if squares is not None:
            near = sorted({*self._large, *(at for s in squares for at in self._squares.get(s, ()))})
        return [self.all[at] for at in near if self._reaches[at].meets(box)]


def _squares(box: Box) -> list[tuple[int, int]] | None:
    """None if they are too many."""
    if not (abs(box.width) / _SQUARE + 1) * (abs(box.height) / _SQUARE + 1) < _MOST_SQUARES:
        return None
    left, top, right, bottom = (math.floor(side / _SQUARE) for side in box)
    return list(product(range(left, right + 1), range(top, bottom + 1)))


def obstacles_of(
    item: Node, parent: Matrix, source: Source, *, inherited: bool = False, depth: int = 0
) -> Iterator[Obstacle]:
    """Those of an item and its members, in the space that `parent` maps its parent's to.

    `inherited` is for an item of a master, on a page that shows it.
    """
    matrix = matrix_of(item).then(parent)
    # The wrap of a picture may be set on it or on its frame.
    for holder in (item, *item.iterchildren("Image", "EPS", "PDF")):
        wrap = source.item_settings(holder, "TextWrapPreference")
        mode = wrap.text("TextWrapMode")
        if mode in ("", "None") or (inherited and wrap.flag("ApplyToMasterPageOnly")):
            continue
        outline, offsets = Outline.of(item), Box.of_sides(wrap.element("TextWrapOffset"))
        stroke = source.stroke(source.item_settings(item))[1]
        box, side = extent(item, parent), wrap.text("TextWrapSide")
        if box is None:
            break
        name, exact = item.get("Self"), holder is item
        if wrap.flag("Inverse"):
            yield Obstacle(name, tuple(box.corners()), 0, "Inverse", side, False)
        elif mode == "Contour" and outline.contours:
            points = tuple(matrix.apply(*point) for point in outline.points())
            yield Obstacle(name, points, offsets.top + stroke, mode, side, False)
        else:
            points = tuple(box.grown(*offsets).padded(stroke).corners())
            yield Obstacle(name, points, 0, mode, side, exact and abs(matrix.b) < 1e-6)
        break
    if item.tag in CONTAINERS and depth < NESTING:
        for member in members(item):
            yield from obstacles_of(member, matrix, source, inherited=inherited, depth=depth + 1)

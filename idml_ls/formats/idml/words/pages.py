"""Which page a point of a spread is on. It needs no layout, which takes long to import."""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from typing import NamedTuple

from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, numbers


class Bounds(NamedTuple):
    left: float = 0.0
    top: float = 0.0
    right: float = 0.0
    bottom: float = 0.0

    @classmethod
    def of(cls, points: Iterable[Point], matrix: Matrix = IDENTITY) -> Bounds:
        """Without points, it is where the matrix puts the origin."""
        xs, ys = zip(*([matrix.apply(*point) for point in points] or [matrix[4:]]), strict=True)
        return cls(min(xs), min(ys), max(xs), max(ys))

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    @property
    def corners(self) -> list[Point]:
        return [(x, y) for x in (self.left, self.right) for y in (self.top, self.bottom)]

    def distance(self, x: float, y: float) -> float:
        return max(self.left - x, x - self.right, 0) + max(self.top - y, y - self.bottom, 0)


def transform(value: str | None) -> Matrix:
    return Matrix.parse(value) or IDENTITY


def points(values: Iterable[str | None]) -> list[Point]:
    return [(pair[0], pair[1]) for pair in map(numbers, values) if len(pair) == 2]


def page_bounds(geometric_bounds: str | None, item_transform: str | None) -> Bounds:
    """On its spread."""
    sides = numbers(geometric_bounds)
    corners = [(sides[1], sides[0]), (sides[3], sides[2])] if len(sides) == 4 else []
    return Bounds.of(corners, transform(item_transform))


def nearest(pages: Sequence[Bounds], item: Bounds) -> int:
    """The index of the page under the item's centre, or else of the nearest. There must be one."""
    distances = [page.distance(*item.centre) for page in pages]
    return distances.index(min(distances))

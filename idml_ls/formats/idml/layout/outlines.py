"""The shapes of page items: their paths, corners and bounds."""

from __future__ import annotations

import math
from collections.abc import Iterable, Iterator
from itertools import pairwise
from typing import NamedTuple

from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number, numbers
from idml_ls.text.node import Node, child

# How long a handle is, against the radius, in a quarter circle.
_ARC = 0.5523
# The weights of a curve's four points, at even steps along it.
_SAMPLES = [
    ((1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3)
    for t in (n / 8 for n in range(1, 8))
]


class Box(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @classmethod
    def round(cls, points: Iterable[Point]) -> Box | None:
        across = list(zip(*points, strict=True))
        return cls(*map(min, across), *map(max, across)) if across else None

    @classmethod
    def of_sides(cls, node: Node | None) -> Box:
        """From an element's `Left`, `Top`, `Right` and `Bottom`."""
        sides = ("Left", "Top", "Right", "Bottom")
        return cls(*(0.0 if node is None else number(node.get(side)) for side in sides))

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    @property
    def centre(self) -> Point:
        return (self.left + self.right) / 2, (self.top + self.bottom) / 2

    def corners(self, matrix: Matrix = IDENTITY) -> list[Point]:
        left, top, right, bottom = self
        points = (left, top), (right, top), (right, bottom), (left, bottom)
        return [matrix.apply(*point) for point in points]

    def moved(self, matrix: Matrix) -> Box:
        return Box.round(self.corners(matrix)) or self

    def grown(self, left: float, top: float, right: float, bottom: float) -> Box:
        return Box(self.left - left, self.top - top, self.right + right, self.bottom + bottom)

    def padded(self, by: float) -> Box:
        return self.grown(by, by, by, by)

    def meets(self, other: Box) -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


class Knot(NamedTuple):
    """A point of a path, with the handles of the curves that come to it and leave it."""

    at: Point
    before: Point
    after: Point

    @classmethod
    def sharp(cls, at: Point) -> Knot:
        return cls(at, at, at)


class Contour(NamedTuple):
    knots: list[Knot]
    closed: bool

    def segments(self) -> Iterator[tuple[Knot, Knot]]:
        return pairwise(self.knots + self.knots[:1] if self.closed else self.knots)

    def polygon(self) -> list[Point]:
        """Points along it, close enough to join with straight lines."""
        points = [self.knots[0].at]
        for start, end in self.segments():
            if not is_straight(start, end):
                points += _on_curve(start, end)
            points.append(end.at)
        return points


class Outline(NamedTuple):
    contours: list[Contour]

    @classmethod
    def of(cls, item: Node) -> Outline:
        geometry = child(item, "Properties", "PathGeometry")
        contours = (
            Contour(list(_knots(path)), path.get("PathOpen") != "true")
            for path in (() if geometry is None else geometry.iterchildren("GeometryPathType"))
        )
        return cls([contour for contour in contours if contour.knots])

    def points(self) -> list[Point]:
        return [point for contour in self.contours for point in contour.polygon()]

    def box(self) -> Box | None:
        return Box.round(self.points())

    def is_box(self) -> bool:
        box, points = self.box(), self.points()
        if box is None or len(points) > 6:
            return False
        return all(any(math.dist(c, point) < 0.5 for point in points) for c in box.corners())

    def with_corners(self, settings: Settings) -> Outline:
        """With its corner options applied. Only a rectangle can have four different ones."""
        names = ("TopLeft", "TopRight", "BottomRight", "BottomLeft")
        options = [
            (
                settings.text(f"{name}CornerOption", "CornerOption"),
                number(settings.text(f"{name}CornerRadius", "CornerRadius"), 12),
            )
            for name in names
        ]
        if all(option in ("", "None") for option, _ in options):
            return self
        box = self.box() if self.is_box() else None

        def shaped(before: Knot, knot: Knot, after: Knot) -> list[Knot]:
            away = [math.dist(knot.at, corner) for corner in box.corners()] if box else [0.0]
            return _corner(before, knot, after, *options[away.index(min(away))])

        contours = []
        for knots, closed in self.contours:
            ring = [knots[-1], *knots, knots[0]] if closed else [knots[0], *knots, knots[-1]]
            triples = zip(ring, ring[1:], ring[2:], strict=False)
            contours.append(Contour([k for triple in triples for k in shaped(*triple)], closed))
        return Outline(contours)


def between(start: Point, end: Point, share: float) -> Point:
    return start[0] + (end[0] - start[0]) * share, start[1] + (end[1] - start[1]) * share


def _knots(path: Node) -> Iterator[Knot]:
    for point in path.iter("PathPointType"):
        if at := _point(anchor := point.get("Anchor")):
            handles = point.get("LeftDirection"), point.get("RightDirection")
            yield Knot(at, *(at if each == anchor else _point(each) or at for each in handles))


def _point(text: str | None) -> Point | None:
    values = numbers(text)
    return (values[0], values[1]) if len(values) == 2 else None


def is_straight(start: Knot, end: Knot) -> bool:
    return math.dist(start.at, start.after) + math.dist(end.before, end.at) < 0.001


def _on_curve(start: Knot, end: Knot) -> list[Point]:
    (x0, y0), (x1, y1), (x2, y2), (x3, y3) = start.at, start.after, end.before, end.at
    return [
        (a * x0 + b * x1 + c * x2 + d * x3, a * y0 + b * y1 + c * y2 + d * y3)
        for a, b, c, d in _SAMPLES
    ]


def _corner(before: Knot, knot: Knot, after: Knot, option: str, radius: float) -> list[Knot]:
    """The knots that take the place of a sharp corner."""
    at = knot.at
    back, on = math.dist(at, before.at), math.dist(at, after.at)
    radius = min(radius, back / 2, on / 2)
    straight = is_straight(before, knot) and is_straight(knot, after)
    if option in ("", "None") or radius <= 0 or not straight:
        return [knot]
    start, end = between(at, before.at, radius / back), between(at, after.at, radius / on)
    inner = between(at, between(start, end, 0.5), 2)
    if option == "BevelCorner":
        return [Knot.sharp(start), Knot.sharp(end)]
    if option == "InsetCorner":
        return [Knot.sharp(start), Knot.sharp(inner), Knot.sharp(end)]
    pull = at if option == "RoundedCorner" else inner
    return [
        Knot(start, start, between(start, pull, _ARC)),
        Knot(end, between(end, pull, _ARC), end),
    ]

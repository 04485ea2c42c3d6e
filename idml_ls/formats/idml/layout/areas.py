"""The room for text in a frame: its insets, columns and shape, less what text wraps round."""

from __future__ import annotations

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import (
    CONTAINERS,
    NESTING,
    Page,
    Spread,
    extent,
    matrix_of,
    members,
)
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number
from idml_ls.text.node import Node, ancestors

Span = tuple[float, float]


class Obstacle(NamedTuple):
    """What text wraps round: a polygon, and how far text keeps from it."""

    item: Node
    points: list[Point]
    margin: float
    mode: str
    #: Its bounds with that margin.
    reach: Box

    @classmethod
    def of(cls, item: Node, points: list[Point], margin: float, mode: str) -> Obstacle:
        reach = (Box.round(points) or Box(0, 0, 0, 0)).padded(margin)
        if mode == "NextColumnTextWrap":
            reach = reach._replace(bottom=math.inf)
        return cls(item, points, margin, mode, reach)


@dataclass
class Area:
    #: The frame's bounds.
    box: Box
    columns: list[Box]
    #: Those of a `TextFramePreference` or of a cell.
    settings: Settings
    page: Page | None = None
    #: From the area's space to the spread's.
    matrix: Matrix = IDENTITY
    #: The outline of a frame that is no rectangle, and the inset from it.
    shape: list[list[Point]] = field(default_factory=list)
    inset: float = 0
    obstacles: list[Obstacle] = field(default_factory=list)

    def spans(self, band: Box) -> list[Span]:
        """The free stretches of a band of a column, from the left."""
        spans = [(band.left, band.right)]
        for y in (band.top - self.inset, band.bottom + self.inset) if self.shape else ():
            edges = sorted(x for polygon in self.shape for x in _crossings(polygon, y))
            inside = list(zip(edges[::2], edges[1::2], strict=False))
            spans = _common(spans, [(a + self.inset, b - self.inset) for a, b in inside])
        # Frames that are snapped to an obstacle's edge overlap it by a hair.
        inner = band.grown(-0.5, 0, -0.5, 0)
        for _, points, margin, mode, reach in self.obstacles:
            if not spans or not reach.meets(inner):
                continue
            if mode in ("JumpObjectTextWrap", "NextColumnTextWrap"):
                return []
            top, bottom = band.top - margin, band.bottom + margin
            xs = [x for x, y in points if top <= y <= bottom]
            if xs := [*xs, *_crossings(points, top), *_crossings(points, bottom)]:
                spans = _common(
                    spans, [(-math.inf, min(xs) - margin), (max(xs) + margin, math.inf)]
                )
        return spans


def frame_columns(box: Box, settings: Settings, stroke: float) -> tuple[list[Box], float]:
    """A frame's columns, and its top inset, which is the only one of a frame that is no box."""
    listed = settings.element("InsetSpacing")
    insets = [number(item.text) for item in (() if listed is None else listed)]
    if len(insets) != 4:
        insets = [settings.number("InsetSpacing")] * 4
    top, left, bottom, right = (inset + stroke for inset in insets)
    inner = box.grown(-left, -top, -right, -bottom)
    count = settings.count("TextColumnCount", 1, 40)
    gutter = settings.length("TextColumnGutter", 12)
    step = (inner.width + gutter) / count
    lefts = (inner.left + step * index for index in range(count))
    return [inner._replace(left=x, right=x + step - gutter) for x in lefts], top


def obstacles_on(spread: Spread, source: Source) -> list[Obstacle]:
    """In the spread's space."""
    return [
        each for item, matrix, _ in spread.placed for each in obstacles_of(item, matrix, source)
    ]


def obstacles_for(
    frame: Node, box: Box, matrix: Matrix, found: Sequence[Obstacle]
) -> list[Obstacle]:
    """Those that reach a frame, in its own space, which `matrix` maps to the spread's."""
    inverse = matrix.inverse()
    if inverse is None or not found:
        return []
    own = {frame.get("Self"), *(above.get("Self") for above in ancestors(frame))}
    on_spread = box.moved(matrix)
    return [
        Obstacle.of(item, [inverse.apply(*point) for point in points], margin, mode)
        for item, points, margin, mode, reach in found
        if reach.meets(on_spread) and item.get("Self") not in own
    ]


def obstacles_of(item: Node, parent: Matrix, source: Source, depth: int = 0) -> Iterator[Obstacle]:
    """Those of an item and its members, in the space that `parent` maps its parent's to."""
    matrix = matrix_of(item).then(parent)
    # The wrap of a picture may be set on it or on its frame.
    for holder in (item, *item.iterchildren("Image", "EPS", "PDF")):
        wrap = source.item_settings(holder, "TextWrapPreference")
        mode = wrap.text("TextWrapMode")
        if mode in ("", "None") or wrap.flag("Inverse"):
            continue
        outline, offsets = Outline.of(item), Box.of_sides(wrap.element("TextWrapOffset"))
        if mode == "Contour" and outline.contours:
            yield Obstacle.of(item, [matrix.apply(*p) for p in outline.points()], offsets.top, mode)
        elif box := extent(item, parent):
            yield Obstacle.of(item, box.grown(*offsets).corners(), 0, mode)
        break
    if item.tag in CONTAINERS and depth < NESTING:
        for member in members(item):
            yield from obstacles_of(member, matrix, source, depth + 1)


def _crossings(polygon: list[Point], y: float) -> Iterator[float]:
    for (x1, y1), (x2, y2) in pairwise([*polygon, polygon[0]]):
        if (y1 <= y) != (y2 <= y) and y1 != y2:
            yield x1 + (x2 - x1) * (y - y1) / (y2 - y1)


def _common(spans: list[Span], others: list[Span]) -> list[Span]:
    shared = ((max(a, c), min(b, d)) for a, b in spans for c, d in others)
    return [(left, right) for left, right in shared if left < right]

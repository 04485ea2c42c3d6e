"""The room for text in a frame: its insets, columns and shape, less what text wraps round."""

from __future__ import annotations

import math
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from itertools import pairwise

from idml_ls.formats.idml.layout.accuracy import Accuracy
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import Page
from idml_ls.formats.idml.layout.wraps import Obstacle, Obstacles
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number

Span = tuple[float, float]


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
    obstacles: Obstacles = field(default_factory=Obstacles)
    #: A line of the baseline grid, and the step to the next.
    grid: tuple[float, float] | None = None
    accuracy: Accuracy = Accuracy.EXACT

    @cached_property
    def key(self) -> Hashable:
        """Equal for two areas that take text alike."""
        own = self.settings.layers[:1]
        said = [(k, v) for layer in own for k, v in layer.items() if isinstance(v, str)]
        page = self.page and (*self.page[1:], self.page.margins, self.page.node.get("Self"))
        inherited = map(id, self.settings.layers[1:])
        geometry = (self.box, *self.columns, self.matrix, *map(tuple, self.shape), self.inset)
        return (*geometry, self.obstacles.all, self.grid, self.accuracy, page, *said, *inherited)

    def spans(self, band: Box, anchored: Sequence[Obstacle] = ()) -> list[Span]:
        """The free stretches of a band of a column, from the left."""
        spans = [(band.left, band.right)]
        for y in (band.top - self.inset, band.bottom + self.inset) if self.shape else ():
            edges = sorted(x for polygon in self.shape for x in _crossings(polygon, y))
            inside = list(zip(edges[::2], edges[1::2], strict=False))
            spans = _common(spans, [(a + self.inset, b - self.inset) for a, b in inside])
        # Frames that are snapped to an obstacle's edge overlap it by a hair.
        inner = band.grown(-0.5, -0.01, -0.5, -0.01)
        near = self.obstacles.meeting(inner) + [o for o in anchored if o.reach.meets(inner)]
        for obstacle in near:
            spans = _common(spans, self._beside(obstacle, band))
        return spans

    def _beside(self, obstacle: Obstacle, band: Box) -> list[Span]:
        if obstacle.mode in ("JumpObjectTextWrap", "NextColumnTextWrap"):
            return []
        points, margin, side = obstacle.points, obstacle.margin, obstacle.side
        top, bottom = band.top - margin, band.bottom + margin
        xs = [x for x, y in points if top <= y <= bottom]
        xs += [*_crossings(points, top), *_crossings(points, bottom)]
        if not xs:
            return [(-math.inf, math.inf)]
        if obstacle.mode == "Inverse":
            return [(min(xs), max(xs))]
        left, right = (-math.inf, min(xs) - margin), (max(xs) + margin, math.inf)
        if side == "LargestArea":
            reach = obstacle.reach
            return [left if reach.left - band.left > band.right - reach.right else right]
        if side.endswith("Spine"):
            on_left_page = bool(self.page and self.page.is_left)
            return [right if on_left_page == (side == "SideTowardsSpine") else left]
        return {"LeftSide": [left], "RightSide": [right]}.get(side, [left, right])


def frame_columns(box: Box, settings: Settings, stroke: float) -> tuple[list[Box], float]:
    """A frame's columns, and its top inset, which is the only one of a frame that is no box."""
    listed = settings.element("InsetSpacing")
    insets = [number(item.text) for item in (() if listed is None else listed)]
    if len(insets) != 4:
        insets = [settings.number("InsetSpacing")] * 4
    top, left, bottom, right = (inset + stroke for inset in insets)
    inner = box.grown(-left, -top, -right, -bottom)
    count = settings.count("TextColumnCount", 1, 40)
    return divided(inner, count, settings.length("TextColumnGutter", 12)), top


def divided(box: Box, count: int, gutter: float) -> list[Box]:
    step = (box.width + gutter) / count
    lefts = (box.left + step * index for index in range(count))
    return [box._replace(left=x, right=x + step - gutter) for x in lefts]


def _crossings(polygon: Sequence[Point], y: float) -> Iterator[float]:
    for (x1, y1), (x2, y2) in pairwise([*polygon, polygon[0]]):
        if (y1 <= y) != (y2 <= y) and y1 != y2:
            yield x1 + (x2 - x1) * (y - y1) / (y2 - y1)


def _common(spans: list[Span], others: list[Span]) -> list[Span]:
    shared = ((max(a, c), min(b, d)) for a, b in spans for c, d in others)
    return [(left, right) for left, right in shared if left < right]

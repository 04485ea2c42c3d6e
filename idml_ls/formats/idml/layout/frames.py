"""The area of each text frame and text path."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.areas import Area, frame_columns
from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import Page, Spread, Spreads
from idml_ls.formats.idml.layout.wraps import Obstacle, Obstacles, obstacles_of
from idml_ls.formats.idml.matrix import Matrix, Point, number
from idml_ls.text.node import Node, ancestors


class Frame(NamedTuple):
    """A text frame or text path."""

    node: Node
    spread: Spread
    #: For one that is anchored in text: from its own space to the spread's.
    anchored: Matrix | None = None


class Frames:
    """It lasts as long as the spreads stay the same."""

    def __init__(self, spreads: Spreads) -> None:
        self.spreads = spreads
        self._source = spreads.source
        self._areas: dict[Node, Area] = {}
        self._threads: dict[Node, tuple[list[Frame], int]] = {}
        self._obstacles: dict[str, Obstacles] = {}

    def thread(self, frame: Frame) -> tuple[list[Frame], int]:
        """The frames that it is threaded with, in order, and its own place among them."""
        if frame.anchored:
            return [frame], 0
        if frame.node not in self._threads:
            seen = {frame.node}
            before = self._linked(frame, "PreviousTextFrame", seen)
            chain = [*reversed(before), frame, *self._linked(frame, "NextTextFrame", seen)]
            self._threads.update((each.node, (chain, at)) for at, each in enumerate(chain))
        return self._threads[frame.node]

    def _linked(self, frame: Frame, link: str, seen: set[Node]) -> list[Frame]:
        frames: list[Frame] = []
        story = frame.node.get("ParentStory")
        while found := self.spreads.frame(frame.node.get(link), frame.spread):
            frame = Frame(*found)
            if frame.node in seen or frame.node.get("ParentStory") != story:
                break
            seen.add(frame.node)
            frames.append(frame)
        return frames

    def area(self, frame: Frame) -> Area:
        if frame.anchored:
            return self._area(frame, frame.anchored)
        if frame.node not in self._areas:
            self._areas[frame.node] = self._area(frame, frame.spread.matrix_to(frame.node))
        return self._areas[frame.node]

    def _area(self, frame: Frame, matrix: Matrix) -> Area:
        node, source = frame.node, self._source
        if node.tag == "TextPath":
            return _path_area(node, frame.spread.page_at(matrix.apply(0, 0)))
        outline = Outline.of(node)
        box = outline.box() or Box(0, 0, 0, 0)
        settings = source.item_settings(node, "TextFramePreference")
        columns, inset = frame_columns(box, settings, source.stroke(source.item_settings(node))[0])
        page = frame.spread.page_at(matrix.apply(*box.centre))
        area = Area(box, columns, settings, page, matrix)
        area.grid = self._grid(node, area)
        if not outline.is_box():
            area.shape, area.inset = [contour.polygon() for contour in outline.contours], inset
        if not settings.flag("IgnoreWrap") and not frame.anchored:
            area.obstacles = Obstacles(self._obstacles_for(frame, box, matrix))
        area.accuracy = rough_if(area.shape or not all(each.exact for each in area.obstacles.all))
        by_stacking = area.obstacles.all and source.preference("TextPreference").get(
            "ZOrderTextWrap"
        )
        grows = settings.text("AutoSizingType") not in ("", "Off")
        if grows or by_stacking == "true" or not outline.contours:
            area.accuracy = Accuracy.UNKNOWN
        return area

    def _grid(self, node: Node, area: Area) -> tuple[float, float] | None:
        page = area.page
        own = self._source.item_settings(node, "BaselineFrameGridOption")
        tops = {"TopOfFrame": area.box.top, "TopOfInset": area.columns[0].top}
        if page and abs(area.matrix.d - 1) < 0.001:
            tops["TopOfPage"] = page.on_spread.top - area.matrix.ty
            tops["TopOfMargin"] = tops["TopOfPage"] + page.margins.top - page.box.top
        if own.flag("UseCustomBaselineFrameGrid"):
            top = tops.get(own.text("BaselineFrameGridRelativeOption"))
            start = own.number("StartingOffsetForBaselineFrameGrid")
            step = own.number("BaselineFrameGridIncrement", 12)
        else:
            grid = Settings(self._source.preference("GridPreference"))
            margin = "Margin" in grid.text("BaselineGridRelativeOption")
            top = tops.get("TopOfMargin" if margin else "TopOfPage")
            start, step = grid.number("BaselineStart", 36), grid.number("BaselineDivision", 12)
        return None if top is None else (top + start, max(0.1, step))

    def _obstacles_for(self, frame: Frame, box: Box, matrix: Matrix) -> list[Obstacle]:
        """Those that reach a frame, in its own space."""
        spread, inverse = frame.spread, matrix.inverse()
        if spread.id not in self._obstacles:
            self._obstacles[spread.id] = Obstacles(
                each
                for item, onto, page in spread.placed
                for each in obstacles_of(item, onto, self._source, inherited=page is not None)
            )
        own = {frame.node.get("Self"), *(above.get("Self") for above in ancestors(frame.node))}
        near = self._obstacles[spread.id].meeting(box.moved(matrix))
        return [each.moved(inverse) for each in near if inverse and each.item not in own]


def text_route(text_path: Node) -> tuple[list[Point], float, float]:
    """The line that a `TextPath` runs along, and how far along it the text starts and ends."""
    holder = text_path.getparent()
    contours = [] if holder is None else Outline.of(holder).contours
    if not contours:
        return [], 0, 0
    points, closed = contours[0].polygon(), contours[0].closed
    length = sum(math.dist(a, b) for a, b in pairwise(points))
    start, end = number(text_path.get("StartBracket")), number(text_path.get("EndBracket"), length)
    # Text runs against the order of a closed path's points, unless it is flipped.
    if closed != (text_path.get("FlipPathEffect") == "Flipped"):
        points, start, end = points[::-1], length - start, length - end
    if closed and end <= start:
        end += length
    return points, min(start, end), max(start, end)


def _path_area(node: Node, page: Page | None) -> Area:
    """One line, whose x is the distance along the path."""
    _, start, end = text_route(node)
    box, settings = Box(start, 0, end, 0), Settings({"FirstBaselineOffset": "FixedHeight"})
    return Area(box, [box], settings, page, accuracy=Accuracy.UNKNOWN)

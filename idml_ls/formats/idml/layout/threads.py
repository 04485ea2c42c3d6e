"""Finds the text that each frame shows, by flowing its story from the start of its thread."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import islice, pairwise
from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import (
    Area,
    Obstacle,
    frame_columns,
    obstacles_for,
    obstacles_on,
)
from idml_ls.formats.idml.layout.colors import Colors
from idml_ls.formats.idml.layout.flow import SQUEEZES, Block, Flow, Tools
from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import Page, Spread
from idml_ls.formats.idml.matrix import Matrix, Point, number
from idml_ls.text.node import Node, ancestors


class Frame(NamedTuple):
    """A text frame or text path, where it is shown."""

    node: Node
    spread: Spread
    #: From its own space to the spread's.
    matrix: Matrix
    #: For a frame of a master, the page that shows it.
    shown_on: Page | None = None

    @property
    def key(self) -> tuple[Node, int]:
        return self.node, id(self.shown_on)


class Filled(NamedTuple):
    area: Area
    blocks: list[Block]
    overset: bool


# For each frame: the flow as it leaves the frame, and what the frame got.
_Done = dict[tuple[Node, int], tuple[Flow, Filled]]
_SHORT = 12


class Threads:
    def __init__(self, tools: Tools, colors: Colors) -> None:
        self._tools = tools
        self._source = tools.spreads.source
        self._colors = colors
        self._obstacles: dict[str, list[Obstacle]] = {}
        self._done: _Done = {}

    def text_of(self, frame: Frame) -> Filled | None:
        story = self._source.story(frame.node.get("ParentStory", ""))
        if story is None:
            return None
        if frame.key not in self._done:
            chain = [*reversed(list(self._linked(frame, "PreviousTextFrame"))), frame]
            rest = list(islice(self._linked(frame, "NextTextFrame"), _SHORT))
            whole = len(chain) + len(rest) <= _SHORT and chain[0].key not in self._done
            if whole and all(each.spread is frame.spread for each in chain + rest):
                self._fit(story, chain + rest)
            else:
                self._pour(Flow(story, self._tools), chain, self._done)
        return self._done[frame.key][1]

    def _fit(self, story: Node, chain: list[Frame]) -> None:
        """Fills a short thread, with narrower text if only that makes it fit."""
        tries: list[_Done] = []
        for squeeze in SQUEEZES:
            tries.append({})
            if not self._pour(Flow(story, self._tools, squeeze), chain, tries[-1]).overset:
                self._done |= tries[-1]
                return
        self._done |= tries[0]

    def _pour(self, flow: Flow, chain: list[Frame], done: _Done) -> Filled:
        for frame in chain:
            if frame.key not in done:
                area = self._area(frame)
                blocks = flow.fill(area)
                last = frame.node.get("NextTextFrame", "n") == "n"
                done[frame.key] = flow, Filled(area, blocks, last and flow.overset)
            flow, filled = done[frame.key]
        return filled

    def _linked(self, frame: Frame, link: str) -> Iterator[Frame]:
        """The frames before or after this one, as far as the first that is filled already."""
        seen = {frame.node.get("Self")}
        story = frame.node.get("ParentStory")
        while frame.key not in self._done and (name := frame.node.get(link)) not in seen:
            found = self._tools.spreads.frame(name, frame.spread)
            if found is None or found[0].get("ParentStory") != story:
                return
            seen.add(name)
            node, spread = found
            frame = Frame(node, spread, spread.matrix_to(node))
            yield frame

    def _area(self, frame: Frame) -> Area:
        node = frame.node
        if node.tag == "TextPath":
            return _path_area(frame)
        outline = Outline.of(node)
        box = outline.box() or Box(0, 0, 0, 0)
        settings = self._source.item_settings(node, "TextFramePreference")
        stroke = self._colors.stroke_inside(self._source.item_settings(node))
        columns, inset = frame_columns(box, settings, stroke)
        page = frame.shown_on or frame.spread.page_at(frame.matrix.apply(*box.centre))
        area = Area(box, columns, settings, page, frame.matrix)
        if not outline.is_box():
            area.shape, area.inset = [contour.polygon() for contour in outline.contours], inset
        anchored = any(above.tag == "Story" for above in ancestors(node))
        if not settings.flag("IgnoreWrap") and not anchored:
            if frame.spread.id not in self._obstacles:
                self._obstacles[frame.spread.id] = obstacles_on(frame.spread, self._source)
            area.obstacles = obstacles_for(
                node, box, frame.matrix, self._obstacles[frame.spread.id]
            )
        return area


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


def _path_area(frame: Frame) -> Area:
    """One line, whose x is the distance along the path."""
    _, start, end = text_route(frame.node)
    page = frame.shown_on or frame.spread.page_at(frame.matrix.apply(0, 0))
    box = Box(start, 0, end, 0)
    return Area(box, [box], Settings({"FirstBaselineOffset": "FixedHeight"}), page)

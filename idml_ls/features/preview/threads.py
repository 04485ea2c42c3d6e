"""Finds the text that each frame shows, by flowing its story from the start of its thread."""

from __future__ import annotations

import math
from itertools import pairwise
from typing import NamedTuple

from idml_ls.features.matrix import IDENTITY, Matrix, number
from idml_ls.features.preview.areas import (
    Area,
    Obstacle,
    frame_columns,
    obstacles_for,
    obstacles_on,
)
from idml_ls.features.preview.flow import SQUEEZES, Block, Flow, Tools
from idml_ls.features.preview.outlines import Box, Outline
from idml_ls.features.preview.paint import Paint
from idml_ls.features.preview.settings import Settings
from idml_ls.features.preview.sheets import Page, Sheet
from idml_ls.text.node import Node, ancestors


class Frame(NamedTuple):
    """A text frame or text path, where it is shown."""

    node: Node
    sheet: Sheet
    #: From its own space to the spread's.
    matrix: Matrix
    #: For a frame of a master, the page that shows it.
    shown_on: Page | None = None


class Filled(NamedTuple):
    area: Area
    blocks: list[Block]
    overset: bool


class Threads:
    def __init__(self, tools: Tools, paint: Paint) -> None:
        self._tools = tools
        self._source = tools.sheets.source
        self._paint = paint
        self._obstacles: dict[str, list[Obstacle]] = {}
        # By frame and page: the flow as it leaves the frame, and what the frame got.
        self._done: dict[tuple[str | None, int], tuple[Flow, Filled]] = {}

    def text_of(self, frame: Frame, home: Sheet) -> Filled | None:
        """`home` is the sheet whose XML holds the frame."""
        story = self._source.story(frame.node.get("ParentStory", ""))
        if story is None:
            return None
        chain = self._chain(frame, home)
        if len(chain) == 1 and frame.node.get("NextTextFrame", "n") == "n":
            return self._alone(story, frame)
        flow = Flow(story, self._tools)
        for each in chain:
            key = (each.node.get("Self"), id(frame.shown_on))
            if key not in self._done:
                area = self._area(each)
                blocks = flow.fill(area)
                last = each.node.get("NextTextFrame", "n") == "n"
                self._done[key] = flow, Filled(area, blocks, last and flow.overset)
            flow, filled = self._done[key]
        return filled

    def _alone(self, story: Node, frame: Frame) -> Filled:
        area = self._area(frame)
        tries = []
        for squeeze in SQUEEZES:
            flow = Flow(story, self._tools, squeeze)
            tries.append(Filled(area, flow.fill(area), flow.overset))
            if not tries[-1].overset:
                return tries[-1]
        return tries[0]

    def _chain(self, frame: Frame, home: Sheet) -> list[Frame]:
        """The frames up to this one, from the first or from the nearest that is filled."""
        chain, seen = [frame], {frame.node.get("Self")}
        story = frame.node.get("ParentStory")
        while (chain[-1].node.get("Self"), id(frame.shown_on)) not in self._done:
            name = chain[-1].node.get("PreviousTextFrame")
            found = None if name in seen else self._tools.sheets.frame(name, home)
            if found is None or found[0].get("ParentStory") != story:
                break
            seen.add(name)
            node, sheet = found
            chain.append(Frame(node, sheet, sheet.matrix_to(node)))
        return chain[::-1]

    def _area(self, frame: Frame) -> Area:
        node = frame.node
        if node.tag == "TextPath":
            return _path_area(frame)
        outline = Outline.of(node)
        box = outline.box() or Box(0, 0, 0, 0)
        settings = self._source.item_settings(node, "TextFramePreference")
        stroke = self._paint.stroke_inside(self._source.item_settings(node))
        columns, inset = frame_columns(box, settings, stroke)
        page = frame.shown_on or frame.sheet.page_at(frame.matrix.apply(*box.centre))
        area = Area(columns, settings, page, frame.matrix)
        if not outline.is_box():
            area.shape, area.inset = [contour.polygon() for contour in outline.contours], inset
        anchored = any(above.tag == "Story" for above in ancestors(node))
        if not settings.flag("IgnoreWrap") and not anchored:
            if frame.sheet.id not in self._obstacles:
                self._obstacles[frame.sheet.id] = obstacles_on(frame.sheet, self._source)
            area.obstacles = obstacles_for(node, box, frame.matrix, self._obstacles[frame.sheet.id])
        return area


def path_points(text_path: Node) -> list[tuple[float, float]]:
    """The line that a `TextPath` runs along, in the direction of its text."""
    holder = text_path.getparent()
    contours = [] if holder is None else Outline.of(holder).contours
    points = contours[0].polygon() if contours else []
    return points[::-1] if text_path.get("FlipPathEffect") == "Flipped" else points


def _path_area(frame: Frame) -> Area:
    """One line, whose x is the distance along the path."""
    length = sum(math.dist(a, b) for a, b in pairwise(path_points(frame.node)))
    start = number(frame.node.get("StartBracket"))
    end = number(frame.node.get("EndBracket"), length)
    if end <= start:
        end += length
    page = frame.shown_on or frame.sheet.page_at(frame.matrix.apply(0, 0))
    return Area(
        [Box(start, 0, end, 0)], Settings({"FirstBaselineOffset": "FixedHeight"}), page, IDENTITY
    )

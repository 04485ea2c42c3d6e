"""Pours a story into areas, one after another."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import replace
from typing import NamedTuple

from idml_ls.formats.idml.layout import fonts
from idml_ls.formats.idml.layout.anchors import Anchor, anchoring, is_inline
from idml_ls.formats.idml.layout.areas import Area, Obstacle, obstacles_of
from idml_ls.formats.idml.layout.budget import Budget
from idml_ls.formats.idml.layout.lines import Composer, Line, alignment
from idml_ls.formats.idml.layout.markers import PAGE_NUMBER, SECTION_MARKER
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import ITEMS, NESTING, Page, Spreads, extent
from idml_ls.formats.idml.layout.story import Reader
from idml_ls.formats.idml.layout.tables import Band, Table, vertical_share
from idml_ls.formats.idml.matrix import IDENTITY, number
from idml_ls.text.node import Node

Block = Line | Band

#: Widths are guesses, so text that does not fit is tried a little narrower before it is cut off.
SQUEEZES = (1.0, 0.94, 0.87)
# The first baseline, against the ascent.
_FIRST_BASELINES = {"CapHeight": 0.93, "XHeight": 0.65, "EmboxHeight": 1.2, "FixedHeight": 0.0}
_NOTE_GAP = 6
# How many times a line moves down to find room.
_DESCENTS = 2000


class Tools(NamedTuple):
    spreads: Spreads
    reader: Reader
    budget: Budget


class _Column:
    """A column that is being filled. `y` is the last baseline."""

    def __init__(self, box: Box) -> None:
        self.box = box
        self.y = box.top
        self.bottom = box.bottom
        self.space = 0.0
        self.blocks: list[Block] = []
        self.notes: list[Block] = []
        self.has_anchored = False


class Flow:
    """The text of a story, cell or footnote, from where it has got to."""

    def __init__(
        self, holder: Node, tools: Tools, squeeze: float = 1, depth: int = 0, note: str = ""
    ) -> None:
        self._tools = tools
        self._squeeze = squeeze
        self._depth = depth
        self._paragraphs = tools.reader.paragraphs(holder, note)
        self._waiting = next(self._paragraphs, None) if depth < NESTING else None
        self._composer: Composer | None = None
        # A break that is still to be made, and the page that it was met on.
        self._break: tuple[str, Page | None] = ("", None)
        self._bands: Iterator[Band] | None = None
        self._band: Band | None = None
        self._headers: list[Band] = []
        self._after_table = 0.0

    @property
    def overset(self) -> bool:
        """Whether anything but empty paragraphs is left. Ask last: it uses the text up."""
        if self._composer and any(
            w.text.strip() or w.anchored is not None
            for w in self._composer.words[self._composer.at :]
        ):
            return True
        while self._waiting:
            if any(run.text.strip() or run.anchored is not None for run in self._waiting.runs):
                return True
            self._waiting = next(self._paragraphs, None)
        return False

    def fill(self, area: Area) -> list[Block]:
        """Sets as much as fits, in the area's own space."""
        if self._passes_over(area.page):
            return []
        self._break = ("", None)
        blocks: list[Block] = []
        boxes = area.columns
        if len(boxes) > 1:
            # Paragraphs that span the columns are set so at the top of a frame only.
            across = _Column(boxes[0]._replace(right=boxes[-1].right))
            self._fill_column(across, area, spanning=True)
            if blocks := across.blocks:
                top = across.y + across.space + _NOTE_GAP
                boxes = [box._replace(top=top) for box in boxes]
        for box in boxes:
            if self._break[0] not in ("", "NextColumn"):
                break
            self._break = ("", None)
            column = _Column(box)
            self._fill_column(column, area)
            _justify(column, area.settings)
            blocks += column.blocks + column.notes
        return blocks

    def _passes_over(self, page: Page | None) -> bool:
        kind, met_on = self._break
        if not kind.endswith("Page") or page is None or met_on is None:
            return False
        parity = {"NextOddPage": 1, "NextEvenPage": 0}.get(kind)
        return page is met_on or (parity is not None and number(page.name, parity) % 2 != parity)

    def _fill_column(self, column: _Column, area: Area, *, spanning: bool = False) -> None:
        while (composer := self._current(area.page)) and self._tools.budget.step():
            if spanning and composer.settings.text("SpanColumnType") != "SpanColumns":
                return
            start = "" if composer.at or self._bands else composer.settings.text("StartParagraph")
            if start.startswith("Next") and column.blocks:
                self._break = (start, area.page)
                return
            table = composer.table()
            if table is None:
                if not self._set_line(composer, column, area):
                    return
            elif not self._set_band(table, composer, column, area):
                return
            if composer.done:
                self._composer = None
                column.space += composer.settings.number("SpaceAfter")
                if composer.ends.startswith("Next") and not self._depth:
                    self._break = (composer.ends, area.page)
                    return

    def _current(self, page: Page | None) -> Composer | None:
        def fill_in(text: str) -> str:
            if SECTION_MARKER in text:
                text = text.replace(
                    SECTION_MARKER, self._tools.spreads.section_marker(page) if page else ""
                )
            return text.replace(PAGE_NUMBER, page.name if page else "#")

        if self._composer is None and self._waiting:
            source = self._tools.spreads.source
            self._composer = Composer(self._waiting, source, fill_in, self._squeeze)
            self._waiting = next(self._paragraphs, None)
        return self._composer

    def _set_line(self, composer: Composer, column: _Column, area: Area) -> bool:
        """Sets the next line, in each stretch that wraps leave of it. False if it does not fit."""
        edges = (column.box.left, column.box.right)
        line = composer.line(edges, edges)
        y = self._baseline(line, column, area)
        # Frames are often cut to fit another font, so a line that would be lost may hang out.
        slack = line.ascent * 0.3 if self._squeeze < 1 or not column.blocks else 0.5
        for _ in range(_DESCENTS):
            if y > column.bottom + slack:
                break
            self._tools.budget.poll()
            spans = area.spans(Box(edges[0], y - line.ascent, edges[1], y))
            count = len(column.blocks)
            for span in spans:
                if composer.done or composer.table() is not None:
                    break
                piece = line if span == edges else composer.line(edges, span)
                if span == edges or piece.width <= (piece.right - piece.left) * 1.1:
                    piece.y = column.y = y
                    composer.accept(piece)
                    column.blocks.append(piece)
                    self._set_notes(piece, column, area)
                    if anchored := list(self._anchored_obstacles(piece, area)):
                        area.obstacles += anchored
                        column.has_anchored = True
            if len(column.blocks) > count:
                column.space = 0
                return True
            # Text keeps to its leading past an item of the page, but abuts one of its own.
            abuts = not column.blocks or column.has_anchored
            y = self._on_grid(y + (1 if abuts else max(1, line.leading)), line, area)
        return False

    def _baseline(self, line: Line, column: _Column, area: Area) -> float:
        if column.blocks:
            before = line.settings.number("SpaceBefore") if line.first else 0
            return self._on_grid(column.y + column.space + before + line.leading, line, area)
        kind = area.settings.text("FirstBaselineOffset")
        text_ascent = min(word.face.size for word in line.words) * fonts.ASCENT
        offset = line.ascent * _FIRST_BASELINES.get(kind, 1)
        if kind == "LeadingOffset":
            offset = line.leading
        elif (
            any(word.anchored is not None for word in line.words)
            and line.ascent > text_ascent * 1.2
        ):
            offset = line.ascent
        offset = max(offset, area.settings.number("MinimumFirstBaselineOffset"))
        return self._on_grid(column.y + offset, line, area)

    def _on_grid(self, y: float, line: Line, area: Area) -> float:
        """The next line of the document's baseline grid, for text that keeps to it."""
        if line.settings.text("GridAlignment") != "AlignBaseline" or area.page is None:
            return y
        upright = abs(area.matrix.d - 1) < 0.001
        if (
            self._depth
            or not upright
            or (line.settings.flag("GridAlignFirstLineOnly") and not line.first)
        ):
            return y
        grid = Settings(self._tools.spreads.source.preference("GridPreference"))
        step = max(1, grid.number("BaselineDivision", 12))
        start = area.page.on_spread.top + grid.number("BaselineStart", 36) - area.matrix.ty
        if "Margin" in grid.text("BaselineGridRelativeOption"):
            start = start + area.page.margins.top - area.page.box.top
        return y + (start - y + 0.5) % step - 0.5

    def _anchored_obstacles(self, line: Line, area: Area) -> Iterator[Obstacle]:
        """Later lines wrap round the items that are anchored in this one."""
        source = self._tools.spreads.source
        for at, word in enumerate(line.words):
            item = word.anchored
            if (
                item is None
                or item.tag not in ITEMS
                or not any(obstacles_of(item, IDENTITY, source))
            ):
                continue
            if box := extent(item):
                x = line.places(area.page)[0][at]
                anchor = Anchor(x, line.y, word.face.size, line.start, line.end)
                settings = source.item_settings(item, "AnchoredObjectSetting")
                for each in obstacles_of(item, anchoring(settings, box, anchor, area), source):
                    # The line has made room for an inline item, so there is nothing to jump.
                    if not is_inline(settings) or each.mode != "JumpObjectTextWrap":
                        yield each

    def _set_notes(self, line: Line, column: _Column, area: Area) -> None:
        """Puts the line's footnotes at the foot of the column, under those that are there."""
        for word in line.words:
            if word.anchored is not None and word.anchored.tag == "Footnote" and not self._depth:
                box = column.box._replace(top=0)
                blocks, reach = self._nested(word.anchored, Settings(), box, area.page, word.text)
                for block in blocks:
                    block.y += column.box.bottom + _NOTE_GAP
                column.notes += blocks
                for block in column.notes:
                    block.y -= reach + _NOTE_GAP
                column.bottom -= reach + _NOTE_GAP

    def _nested(
        self,
        holder: Node,
        settings: Settings,
        box: Box,
        page: Page | None,
        note: str = "",
        squeeze: float = 1,
    ) -> tuple[list[Block], float]:
        """All the text of a cell or footnote, and its last baseline."""
        flow = Flow(holder, self._tools, squeeze, self._depth + 1, note)
        blocks = flow.fill(Area(box, [box._replace(bottom=math.inf)], settings, page))
        return blocks, max((block.y for block in blocks), default=box.top)

    def _set_band(self, node: Node, composer: Composer, column: _Column, area: Area) -> bool:
        """Sets the next rows of a table. False if they do not fit."""

        def set_text(cell: Node, settings: Settings, box: Box) -> tuple[list[Block], float]:
            usual = self._nested(cell, settings, box, area.page)
            if usual[1] > box.bottom + 1 and len(usual[0]) > 1 and not self._depth:
                narrow = self._nested(cell, settings, box, area.page, squeeze=SQUEEZES[-1])
                if narrow[1] <= box.bottom + 1:
                    return narrow
            return usual

        if self._bands is None:
            table = Table(node, self._tools.spreads.source)
            self._bands, self._headers = table.bands(set_text), []
            self._band = next(self._bands, None)
            if column.blocks:
                column.y += column.space + table.settings.number("SpaceBefore", 4)
            column.space, self._after_table = 0, table.settings.number("SpaceAfter", -4)
        if band := self._band:
            repeated = [] if column.blocks or band.is_header else self._headers
            if column.y + sum(each.height for each in (*repeated, band)) > column.bottom + 2:
                return False
            for each in (*repeated, band):
                column.y += each.height
                x = column.box.left + (column.box.width - each.width) * alignment(
                    composer.settings, area.page
                )
                column.blocks.append(replace(each, x=x, y=column.y))
            if band.is_header:
                self._headers.append(band)
            self._band = next(self._bands, None)
        if self._band is None:
            self._bands = None
            column.space = self._after_table
            composer.at += 1
        return True


def _justify(column: _Column, settings: Settings) -> None:
    """Vertical justification. A cell's is left to its table, which knows its height."""
    spare = column.bottom - column.y
    if not 0 < spare < math.inf:
        return
    levels = {y: at for at, y in enumerate(sorted({block.y for block in column.blocks}))}
    spread = settings.text("VerticalJustification") == "JustifyAlign" and len(levels) > 1
    for block in column.blocks:
        block.y += spare * (
            levels[block.y] / (len(levels) - 1) if spread else vertical_share(settings)
        )

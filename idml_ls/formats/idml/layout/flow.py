"""Pours a text into an area, column by column."""

from __future__ import annotations

import math
from dataclasses import dataclass
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.areas import Area, divided
from idml_ls.formats.idml.layout.baselines import Above
from idml_ls.formats.idml.layout.blocks import Block, accuracy_of
from idml_ls.formats.idml.layout.columns import Column, State, Step
from idml_ls.formats.idml.layout.lines import LineSetter
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.rows import Rows
from idml_ls.formats.idml.layout.runs import PageNames
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import NESTING
from idml_ls.formats.idml.layout.story import Text
from idml_ls.formats.idml.layout.typesetter import Typesetter
from idml_ls.formats.idml.matrix import number
from idml_ls.text.node import Node

_NO_BREAK = ("", None)
# In points: how far a baseline may be under its column, and how nearly columns are balanced.
_SLACK = 0.01
_BALANCE = 0.5


class Fill(NamedTuple):
    #: In the area's space. Their offsets are from that of the first paragraph.
    blocks: list[Block]
    end: State
    #: The number of the last paragraph that had a say in it.
    seen: int
    accuracy: Accuracy


class Options(NamedTuple):
    names: PageNames
    #: Above 0, as much is set as could be: lines are wider by this share, and no keep is obeyed.
    give: float = 0
    #: Whether the text may run out of the last column's foot.
    overflow: bool = False


@dataclass
class Flow:
    """Fills one area, once."""

    typesetter: Typesetter
    text: Text
    area: Area
    options: Options
    #: In how many cells and footnotes it lies.
    depth: int = 0

    def fill(self, state: State, origin: int = 0) -> Fill:
        area = self.area
        self._rows = Rows(self.typesetter, area, self.options.give, self._nested, not self.depth)
        self._notes = Settings(self.typesetter.source.preference("FootnoteOption"))
        self._origin = origin - self.text.starts[state.number]
        self._seen, self._accuracy = state.number, area.accuracy
        columns: list[Column] = []
        if not self._passes_over(state):
            columns = self._sections(state._replace(pending=_NO_BREAK))
        blocks = [block for each in columns for block in each.blocks(area.columns[0].bottom)]
        accuracy = max([self._accuracy, *map(accuracy_of, blocks)])
        return Fill(blocks, columns[-1].state if columns else state, self._seen, accuracy)

    def _passes_over(self, state: State) -> bool:
        (kind, met_on), page = state.pending, self.area.page
        if not kind.endswith("Page") or page is None or met_on is None:
            return False
        return page.node.get("Self") == met_on or not self._has_parity(kind)

    def _has_parity(self, kind: str) -> bool:
        parity, page = {"NextOddPage": 1, "NextEvenPage": 0}.get(kind), self.area.page
        return parity is None or page is None or number(page.name, parity) % 2 == parity

    def _sections(self, state: State) -> list[Column]:
        """Paragraphs that span the columns part a frame into sections, one under another."""
        boxes = self.area.columns
        across = [Box.round(corner for box in boxes for corner in box.corners()) or boxes[0]]
        found: list[Column] = []
        above, sections = None, 0
        while True:
            kind = self._kind(state, in_split=False)
            columns = self._section(across if kind else boxes, above, state, kind)
            found += columns
            state, sections = columns[-1].state, sections + 1
            if not columns[-1].finished or state.number >= len(self.text.paragraphs):
                break
            above = _lowest(columns)
        for column in found if sections == 1 else ():
            column.justify(self.area)
        return found

    def _kind(self, state: State, *, in_split: bool) -> str:
        """Whether the next paragraph is one of "SpanColumns" or "SplitColumns", if that matters."""
        if state.number >= len(self.text.paragraphs):
            return ""
        self._seen = max(self._seen, state.number)
        settings = self.text.paragraphs[state.number].settings
        kind, columns = settings.text("SpanColumnType"), len(self.area.columns)
        if kind == "SpanColumns" and columns > 1:
            some = settings.number("SpanSplitColumnCount", columns) < columns
            self._accuracy = max(self._accuracy, rough_if(some))
            return kind
        return kind if kind == "SplitColumns" and in_split else ""

    def _section(
        self, boxes: list[Box], above: Above | None, state: State, kind: str
    ) -> list[Column]:
        """Fills columns with paragraphs of one kind, and evens them if other text follows."""
        columns = self._columns(boxes, above, state, kind, overflow=self.options.overflow)
        follows = columns[-1].state.number < len(self.text.paragraphs)
        evened = follows or kind or self.area.settings.flag("VerticalBalanceColumns")
        lowest = _lowest(columns)
        if len(boxes) > 1 and columns[-1].finished and evened and lowest:
            low, high = above.y if above else boxes[0].top, min(boxes[0].bottom, lowest.y + 1e4)
            while high - low > _BALANCE:
                middle = (low + high) / 2
                shorter = [box._replace(bottom=middle) for box in boxes]
                tried = self._columns(shorter, above, state, kind, overflow=False)
                if tried[-1].finished:
                    columns, high = tried, middle
                else:
                    low = middle
        return columns

    def _columns(
        self, boxes: list[Box], above: Above | None, state: State, kind: str, *, overflow: bool
    ) -> list[Column]:
        columns: list[Column] = []
        for box in boxes:
            last = box is boxes[-1]
            box = box._replace(bottom=math.inf) if overflow and last else box
            column = Column(box, above, state._replace(pending=_NO_BREAK), self._notes)
            self._fill_column(column, kind, first=not columns)
            columns.append(column)
            state = columns[-1].state
            if column.finished or state.pending[0] not in ("", "NextColumn"):
                break
        return columns

    def _fill_column(self, column: Column, kind: str, *, first: bool) -> None:
        """`first` is whether it opens its section."""
        paragraphs, setter = self.text.paragraphs, None
        split = kind == "SplitColumns"
        while (state := column.state).number < len(paragraphs):
            self.typesetter.budget.poll()
            paragraph = paragraphs[state.number]
            opens = not state.progress.at and not state.bands
            if opens or not column.steps:
                if self._kind(state, in_split=split) != kind:
                    break
                if opens and (start := self._break_before(paragraph.settings, column, first)):
                    column.pending = self._pending(start)
                    return
            if not kind and self._kind(state, in_split=True) == "SplitColumns":
                if self._split(column, paragraph.settings):
                    continue
                return
            if opens and paragraph.shows_page:
                state = state._replace(names=self.options.names)
            shaped = self.typesetter.shaped(paragraph, state.names or self.options.names)
            origin = self._origin + self.text.starts[state.number]
            step: Step | None
            if state.progress.at in shaped.tables:
                step = self._rows.band(shaped, state, column, origin)
            else:
                if setter is None or setter.paragraph is not shaped or opens:
                    setter = LineSetter(
                        shaped, (column.box.left, column.box.right), self.options.give
                    )
                previous = paragraphs[state.number - 1].settings if state.number else None
                step = self._rows.line(setter, state, column, origin, previous)
            if step is None or not self._fits(step, column):
                if step and step.kept and not self.options.give:
                    column.give_back()
                return
            closes = step.state.progress.at >= len(shaped.text)
            column.add(step._replace(state=State(state.number + 1)) if closes else step)
            if closes and paragraph.break_after and not self.depth:
                column.pending = self._pending(paragraph.break_after)
                return
        column.finished = True

    def _fits(self, step: Step, column: Column) -> bool:
        # A footnote is never split, so one that no column could hold runs out of its own.
        bottom = column.bottom(step.notes if column.steps else ())
        tallest = step.above.tallest
        give = self.options.give * 2 * (tallest.size if tallest else 12)
        foot = (
            step.above.foot if tallest else max((each.y for each in step.blocks), default=-math.inf)
        )
        return foot <= bottom + _SLACK + give

    def _break_before(self, settings: Settings, column: Column, first: bool) -> str:
        """A paragraph's `StartParagraph`, unless it is where that would put it."""
        kind = settings.text("StartParagraph")
        if not kind.startswith("Next") or self.depth:
            return ""
        there = column.above is None and (first or kind == "NextColumn") and self._has_parity(kind)
        return "" if there else kind

    def _pending(self, kind: str) -> tuple[str, str | None]:
        return kind, self.area.page.node.get("Self") if self.area.page else None

    def _split(self, column: Column, settings: Settings) -> bool:
        """Sets the paragraphs that split a column, as one row. False if some are left."""
        outside = settings.length("SplitColumnOutsideGutter")
        boxes = divided(
            column.box._replace(bottom=column.bottom()).grown(-outside, 0, -outside, 0),
            settings.count("SpanSplitColumnCount", 1, 40, 2),
            settings.length("SplitColumnInsideGutter", 6),
        )
        parts = self._section(boxes, column.above, column.state, "SplitColumns")
        steps = [step for part in parts for step in part.steps]
        if steps and (lowest := _lowest(parts)):
            blocks = [block for step in steps for block in step.blocks]
            notes = tuple(note for step in steps for note in step.notes)
            column.add(Step(blocks, lowest, parts[-1].state, notes=notes))
        column.pending = parts[-1].pending
        return parts[-1].finished

    def _nested(
        self, holder: Node, settings: Settings, box: Box, origin: int, notes: int
    ) -> tuple[list[Block], float]:
        """All the text of a cell or a footnote, and its last baseline."""
        if self.depth >= NESTING:
            return [], box.top
        area = Area(box, [box._replace(bottom=math.inf)], settings, self.area.page)
        text = self.typesetter.reader.text(holder, notes)
        options = Options(self.options.names, self.options.give)
        flow = Flow(self.typesetter, text, area, options, self.depth + 1)
        blocks = flow.fill(State(), origin + text.starts[0]).blocks
        return blocks, max((block.y for block in blocks), default=box.top)


def _lowest(columns: list[Column]) -> Above | None:
    return max(filter(None, (each.above for each in columns)), key=lambda it: it.y, default=None)

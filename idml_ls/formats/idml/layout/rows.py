"""Sets the next row of a column: a line, in each stretch that wraps leave, or a table's band."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import replace
from functools import partial
from itertools import islice
from typing import NamedTuple

from idml_ls.formats.idml.layout.anchors import Anchor, anchoring, is_inline
from idml_ls.formats.idml.layout.areas import Area, Span
from idml_ls.formats.idml.layout.baselines import Above, baseline, on_grid, space_between
from idml_ls.formats.idml.layout.blocks import Block, Footnote, lines_in
from idml_ls.formats.idml.layout.columns import Column, State, Step
from idml_ls.formats.idml.layout.keeps import is_kept
from idml_ls.formats.idml.layout.lines import Line, LineSetter, Progress, alignment
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.placing import segments
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.shaping import ShapedParagraph
from idml_ls.formats.idml.layout.spreads import ITEMS, extent
from idml_ls.formats.idml.layout.tables import SetText, Table
from idml_ls.formats.idml.layout.typesetter import Typesetter
from idml_ls.formats.idml.layout.wraps import Obstacle, obstacles_of
from idml_ls.formats.idml.matrix import IDENTITY

# How many times a line moves down to find room, and for how many lines ahead wraps are foreseen.
_DESCENTS = 2000
_FORESEEN = 30


class Rows(NamedTuple):
    """Makes the steps of one area. A step's state is still in its paragraph, if only at the end."""

    typesetter: Typesetter
    area: Area
    give: float
    set_text: SetText
    #: False in a cell or a footnote, whose own footnotes go to the column round it.
    takes_notes: bool

    def line(
        self,
        setter: LineSetter,
        state: State,
        column: Column,
        origin: int,
        previous: Settings | None,
    ) -> Step | None:
        """None if wraps leave no room. `previous` is the paragraph before."""
        progress, edges = state.progress, (column.box.left, column.box.right)
        obstacles = column.steps[-1].obstacles if column.steps else ()
        if self.area.shape or self.area.obstacles.all or obstacles:
            lines, progress = self._wrapped(setter, progress, column, obstacles)
            if not lines:
                return None
        else:
            lines = [setter.line(progress, edges)]
            lines[0].y = self._baseline(_above(lines[0]), progress, column)
            progress = setter.after(progress, lines[0])
        for line in lines:
            line.origin = origin
        notes: tuple[Footnote, ...] = ()
        if setter.paragraph.has_anchors:
            notes = self._footnotes(lines, column)
            obstacles += tuple(each for line in lines for each in self._obstacles(line))
        obstacles = tuple(each for each in obstacles if each.reach.bottom > lines[0].y)
        kept = is_kept(lines[0], previous)
        if state.progress.hyphens and lines[0].settings.text("HyphenateAcrossColumns") == "false":
            kept = True
        state = state._replace(progress=progress)
        return Step([*lines], _above(lines[0]), state, kept, notes, obstacles)

    def _baseline(self, line: Above, progress: Progress, column: Column) -> float:
        opens = not progress.at
        return baseline(column.above, column.box.top, line, self.area, opens_paragraph=opens)

    def _wrapped(
        self, setter: LineSetter, progress: Progress, column: Column, anchored: tuple[Obstacle, ...]
    ) -> tuple[list[Line], Progress]:
        paragraph, box = setter.paragraph, column.box
        style = paragraph.run_at(progress.at).style
        like = Above(0, paragraph.settings, style, style.leading)
        y = self._baseline(like, progress, column)

        def spans(y: float) -> list[Span]:
            assert like.tallest
            band = Box(box.left, y - like.tallest.ascent, box.right, y)
            found = self.area.spans(band, anchored)
            return found[::-1] if paragraph.right_to_left else found

        def below(rest: list[Span]) -> Iterator[Span]:
            rows = (y + like.leading * count for count in range(1, _FORESEEN))
            later = (span for each in rows if each <= box.bottom for span in spans(each))
            usable = (s for s in (*rest, *later) if s[1] - s[0] > 2 * style.size)
            return islice(usable, _FORESEEN)

        # Text keeps to its leading past an item of the page, if asked to, but abuts one of its own.
        skips = self.typesetter.source.preference("TextPreference").get("AbutTextToTextWrap")
        abuts = skips == "false" or anchored or self.give or (self.area.shape and not column.above)
        measured = False
        for _ in range(_DESCENTS):
            if y > box.bottom + style.size:
                break
            self.typesetter.budget.poll()
            lines, after = _across(setter, progress, spans(y), below, (box.left, box.right))
            if lines and not measured:
                # Only now is it known how tall the line is.
                measured, like = True, _above(max(lines, key=lambda line: line.leading))
                if (lower := self._baseline(like, progress, column)) > y + 0.001:
                    y = lower
                    continue
            if lines:
                for line in lines:
                    line.y = y
                return lines, after
            y += 1 if abuts else max(1, like.leading)
            y = on_grid(y, paragraph.settings, self.area, opens_paragraph=not progress.at)
        return [], progress

    def _obstacles(self, line: Line) -> Iterator[Obstacle]:
        """Later lines wrap round the items that are anchored in this one."""
        source, area = self.typesetter.source, self.area
        items = (item for run in line.anchors() if (item := run.holds(*ITEMS)) is not None)
        if not any(any(obstacles_of(item, IDENTITY, source)) for item in items):
            return
        for segment in segments(line, area.page):
            item = segment.run.holds(*ITEMS)
            if item is not None and (box := extent(item)):
                anchor = Anchor(segment.left, line.y, segment.run.style.size, *line.column)
                settings = source.item_settings(item, "AnchoredObjectSetting")
                for each in obstacles_of(item, anchoring(settings, box, anchor, area), source):
                    # The line has made room for an inline item, so there is nothing to jump.
                    if not is_inline(settings) or each.mode != "JumpObjectTextWrap":
                        yield each

    def _footnotes(self, blocks: list[Block] | list[Line], column: Column) -> tuple[Footnote, ...]:
        if not self.takes_notes:
            return ()
        options = Settings(self.typesetter.source.preference("FootnoteOption"))
        first = {
            "FirstBaselineOffset": options.text("FootnoteFirstBaselineOffset") or "LeadingOffset",
            "MinimumFirstBaselineOffset": options.text("FootnoteMinimumFirstBaselineOffset"),
        }
        notes = []
        for line, origin in lines_in(blocks):
            for run in line.anchors():
                if (node := run.holds("Footnote")) is not None and run.anchor:
                    box = Box(0, 0, column.box.width, 0)
                    text, height = self.set_text(node, Settings(first), box, 0, run.anchor.notes)
                    notes.append(Footnote(text, height, origin=origin + line.origin + run.offset))
        return tuple(notes)

    def band(self, paragraph: ShapedParagraph, state: State, column: Column, origin: int) -> Step:
        """The next rows of the table that comes next."""
        at, settings, above = state.progress.at, paragraph.settings, column.above
        key = ("table", at, self.give)
        if key not in paragraph.cache:
            anchor = paragraph.run_at(at).anchor
            assert anchor
            paragraph.cache[key] = Table(anchor, self.typesetter.source, least=bool(self.give))
        table: Table = paragraph.cache[key]
        index = state.bands
        bands = [table.band(index, self.set_text)] if table.count else []
        y = above.y if above else column.box.top + table.half_stroke("Top")
        if above and not index:
            y += table.settings.number("SpaceBefore", 4) + table.half_stroke("Top")
            y += 0 if at else space_between(above.settings, settings)
        elif not column.steps and index >= table.headers and not self.give:
            headers = (table.band(each, self.set_text) for each in range(table.headers))
            bands[:0] = (replace(header, repeated=True) for header in headers)
        blocks: list[Block] = []
        for band in bands:
            y += band.height
            spare = (
                column.box.width
                - band.width
                - table.half_stroke("Left")
                - table.half_stroke("Right")
            )
            x = column.box.left + table.half_stroke("Left")
            x += spare * alignment(settings.text("Justification"), self.area.page)
            blocks.append(replace(band, x=x, y=y, origin=origin))
        if index + 1 < table.count:
            state = state._replace(bands=index + 1, cell=table.offset(index + 1))
        else:
            y += table.half_stroke("Bottom") + table.settings.number("SpaceAfter", -4)
            end = at + 1 + (paragraph.text[at + 1 :] == "\r")
            state = state._replace(
                bands=0, cell=0, progress=Progress(end, state.progress.lines + 1)
            )
        notes = self._footnotes(blocks, column)
        return Step(blocks, Above(y, settings), state, table.is_kept(index), notes)


def _above(line: Line) -> Above:
    return Above(line.y, line.settings, line.tallest, line.leading)


def _across(
    setter: LineSetter,
    progress: Progress,
    spans: list[Span],
    below: Callable[[list[Span]], Iterator[Span]],
    edges: Span,
) -> tuple[list[Line], Progress]:
    """The lines of one row. A stretch that is too narrow for the next word stays empty."""
    paragraph, lines = setter.paragraph, []
    for index, span in enumerate(spans):
        if progress.at >= len(paragraph.text) or progress.at in paragraph.tables:
            break
        if span == edges or setter.has_room(progress, span):
            line = setter.line(progress, span, partial(below, spans[index + 1 :]))
            lines.append(line)
            progress = setter.after(progress, line)
    return lines, progress

"""Lays a table out as bands of rows, which text flow places as it does lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import accumulate
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.blocks import Band, Block, Cell, accuracy_of
from idml_ls.formats.idml.layout.columns import vertical_share
from idml_ls.formats.idml.layout.offsets import plain_text
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Layer, Settings, own_settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS
from idml_ls.formats.idml.layout.story import Piece
from idml_ls.formats.idml.matrix import number
from idml_ls.text.node import Node

SIDES = ("Left", "Top", "Right", "Bottom")
#: Sets a cell's text in a box, which it may outgrow, given its offset and the count of footnotes
#: before it. Gives the text and how far down it reaches.
SetText = Callable[[Node, Settings, Box, int, int], tuple[list[Block], float]]


class _Slot(NamedTuple):
    node: Node
    left: int
    top: int
    right: int
    bottom: int
    offset: int
    notes: int


class Table:
    """With `least`, a row that can grow is no higher than its text needs."""

    def __init__(self, piece: Piece, source: Source, *, least: bool) -> None:
        node = piece.node
        assert node is not None
        self._source = source
        self._least = least
        style = source.style("TableStyle", node.get("AppliedTableStyle", ""))
        self.settings = Settings(own_settings(node), style)
        self._rows = [Settings(own_settings(row)) for row in node.iterchildren("Row")]
        widths = (number(each.get("SingleColumnWidth"), 72) for each in node.iterchildren("Column"))
        self._edges = [0.0, *accumulate(max(0, width) for width in widths)]
        self._header = self.settings.count("HeaderRowCount", 0, len(self._rows))
        self._footer = len(self._rows) - self.settings.count("FooterRowCount", 0, len(self._rows))
        self._groups: list[list[_Slot]] = []
        bottom = 0
        for slot in sorted(self._slots(node, piece), key=lambda slot: slot.top):
            if slot.top >= bottom:
                self._groups.append([])
            self._groups[-1].append(slot)
            bottom = max(bottom, slot.bottom)
        #: How many bands it has, and how many of them are headers.
        self.count = len(self._groups)
        self.headers = sum(slots[0].top < self._header for slots in self._groups)
        self._bands: dict[int, Band] = {}
        self._half_strokes: dict[str, float] = {}

    def band(self, index: int, set_text: SetText) -> Band:
        if index not in self._bands:
            self._bands[index] = self._band(self._groups[index], set_text)
        return self._bands[index]

    def offset(self, index: int) -> int:
        return self._groups[index][0].offset

    def is_kept(self, index: int) -> bool:
        """Whether a band must be in the column of the one before it."""
        return index > 0 and (
            index <= self.headers
            or self._rows[self._groups[index][0].top - 1].flag("KeepWithNextRow")
        )

    def half_stroke(self, side: str) -> float:
        """How far its border reaches out of the grid on that side."""
        if side not in self._half_strokes:
            at = SIDES.index(side)
            end = (0, 0, len(self._edges) - 1, len(self._rows))[at]
            outer = (slot for slots in self._groups for slot in slots if slot[1 + at] == end)
            weights = (
                settings.length(f"{side}EdgeStrokeWeight", 1)
                for settings in map(self._cell_settings, outer)
            )
            self._half_strokes[side] = max(weights, default=0) / 2
        return self._half_strokes[side]

    def _slots(self, node: Node, piece: Piece) -> Iterator[_Slot]:
        columns, rows = len(self._edges) - 1, len(self._rows)
        offset, notes = piece.offset, piece.notes
        for cell in node:
            column, _, row = cell.get("Name", "").partition(":")
            left, top = int(number(column, -1)), int(number(row, -1))
            if cell.tag == "Cell" and 0 <= left < columns and 0 <= top < rows:
                across, down = (
                    max(1, int(number(cell.get(f"{n}Span")))) for n in ("Column", "Row")
                )
                ends = min(columns, left + across), min(rows, top + down)
                yield _Slot(cell, left, top, *ends, offset, notes)
            offset += len(plain_text(cell))
            notes += sum(1 for _ in cell.iter("Footnote"))

    def _height(self, row: Settings) -> float:
        least = row.length("MinimumHeight", 3)
        if self._least and row.text("AutoGrow") != "false":
            return min(least, row.length("SingleRowHeight", least))
        return row.length("SingleRowHeight", least)

    def _band(self, slots: list[_Slot], set_text: SetText) -> Band:
        top, bottom = slots[0].top, max(slot.bottom for slot in slots)
        heights = list(map(self._height, self._rows[top:bottom]))
        filled, accuracy = [], Accuracy.EXACT
        # Cells that span fewer rows come first, as they may make the room that the others need.
        for slot in sorted(slots, key=lambda slot: slot.bottom - slot.top):
            settings = self._cell_settings(slot)
            insets = [number(settings.text(f"Text{s}Inset", f"{s}Inset"), 4) for s in SIDES]
            spanned = slice(slot.top - top, slot.bottom - top)
            width = self._edges[slot.right] - self._edges[slot.left]
            inner = Box(0, 0, width, sum(heights[spanned])).grown(*(-inset for inset in insets))
            text, reach = set_text(slot.node, settings, inner, slot.offset, slot.notes)
            last, turned = self._rows[slot.bottom - 1], settings.number("RotationAngle")
            if last.text("AutoGrow") != "false" and not turned:
                room = last.length("MaximumHeight", 600) - heights[spanned.stop - 1]
                heights[spanned.stop - 1] += max(0, min(room, reach - inner.bottom))
            accuracy = max(accuracy, rough_if(turned), *map(accuracy_of, text))
            filled.append((slot, settings, text, reach + insets[3]))
        levels = [0.0, *accumulate(heights)]
        cells = []
        for slot, settings, text, needed in sorted(filled, key=lambda each: each[0].offset):
            upper, lower = levels[slot.top - top], levels[slot.bottom - top]
            box = Box(self._edges[slot.left], upper, self._edges[slot.right], lower)
            drop = max(0, box.height - needed) * vertical_share(settings)
            graphic = next(slot.node.iterchildren(*ITEMS), None)
            if graphic is None:
                cells.append(Cell(box, settings, text, drop))
            else:
                left, down = (settings.number(f"Graphic{s}Inset") for s in SIDES[:2])
                cells.append(Cell(box, settings, [], 0, (graphic, left, down)))
        return Band(cells, self._edges[-1], levels[-1], accuracy)

    def _cell_settings(self, slot: _Slot) -> Settings:
        region = (
            "Header" if slot.top < self._header else "Footer" if slot.top >= self._footer else ""
        )
        if not region:
            last = slot.right == len(self._edges) - 1
            region = "LeftColumn" if slot.left == 0 else "RightColumn" if last else "Body"
        if self.settings.text(f"{region}RegionSameAsBodyRegion") != "false":
            region = "Body"
        return Settings(
            own_settings(slot.node),
            self._source.style("CellStyle", slot.node.get("AppliedCellStyle", "")),
            self._source.style("CellStyle", self.settings.text(f"{region}RegionCellStyle")),
            self._from_table(slot),
        )

    def _from_table(self, slot: _Slot) -> Layer:
        """The table's border, strokes and alternating fills, as settings of one cell."""
        table = self.settings
        found = {"StrokeColor": "Color/Black"}
        ends = (0, 0, len(self._edges) - 1, len(self._rows))
        for side, at, end in zip(SIDES, slot[1:5], ends, strict=True):
            axis = "Row" if side in ("Top", "Bottom") else "Column"
            prefix = f"{side}Border" if at == end else self._turn(f"{axis}Stroke", at - 1)
            prefix = f"{prefix}Stroke" if at == end else prefix or f"Default{axis}Stroke"
            for name in ("Color", "Tint", "Weight", "Type"):
                if value := table.text(prefix + name):
                    found[f"{side}EdgeStroke{name}"] = value
        axis, at = (
            ("Column", slot.left)
            if table.flag("ColumnFillsPriority")
            else ("Row", slot.top - self._header)
        )
        at -= table.count(f"SkipFirstAlternatingFill{axis}s", 0, 10_000)
        if self._header <= slot.top < self._footer and (prefix := self._turn(f"{axis}Fill", at)):
            found |= {f"Fill{name}": table.text(prefix + name) for name in ("Color", "Tint")}
        return found

    def _turn(self, pattern: str, index: int) -> str:
        """Which half of an alternating pattern, such as "RowFill", falls on a row or column."""
        start, end = (
            self.settings.count(f"{n}{pattern}Count", 0, 10_000) for n in ("Start", "End")
        )
        if index < 0 or not start + end:
            return ""
        return f"Start{pattern}" if index % (start + end) < start else f"End{pattern}"

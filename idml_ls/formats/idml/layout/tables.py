"""Lays a table out as bands of rows, which text flow places as it does lines."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from itertools import accumulate
from typing import NamedTuple

from idml_ls.formats.idml.layout.lines import Line
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Layer, Settings, own_settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.matrix import number
from idml_ls.text.node import Node

SIDES = ("Left", "Top", "Right", "Bottom")
#: Sets a cell's text in a box, which it may outgrow. Gives the text and how far down it reaches.
SetText = Callable[[Node, Settings, Box], tuple[list["Line | Band"], float]]


class Cell(NamedTuple):
    """Its box is measured from the top left of its band, and its text from its own."""

    box: Box
    settings: Settings
    text: list[Line | Band]
    #: How far its vertical justification moves the text down.
    drop: float


@dataclass
class Band:
    """Rows that stay together, as cells span them."""

    cells: list[Cell]
    width: float
    height: float
    is_header: bool
    x: float = 0
    #: Its bottom, as a line's is its baseline.
    y: float = 0


class _Slot(NamedTuple):
    node: Node
    left: int
    top: int
    right: int
    bottom: int


class Table:
    def __init__(self, node: Node, source: Source) -> None:
        self._node = node
        self._source = source
        style = source.style("TableStyle", node.get("AppliedTableStyle", ""))
        self.settings = Settings(own_settings(node), style)
        self._rows = [Settings(own_settings(row)) for row in node.iterchildren("Row")]
        widths = (number(each.get("SingleColumnWidth"), 72) for each in node.iterchildren("Column"))
        self._edges = [0.0, *accumulate(max(0, width) for width in widths)]
        self._header = self.settings.count("HeaderRowCount", 0, len(self._rows))
        self._footer = len(self._rows) - self.settings.count("FooterRowCount", 0, len(self._rows))

    def bands(self, set_text: SetText) -> Iterator[Band]:
        slots: list[_Slot] = []
        top = bottom = 0
        for slot in sorted(self._slots(), key=lambda slot: slot.top):
            if slots and slot.top >= bottom:
                yield self._band(slots, top, slot.top, set_text)
                slots, top = [], slot.top
            slots.append(slot)
            bottom = max(bottom, slot.bottom)
        if slots:
            yield self._band(slots, top, bottom, set_text)

    def _slots(self) -> Iterator[_Slot]:
        columns, rows = len(self._edges) - 1, len(self._rows)
        for cell in self._node.iterchildren("Cell"):
            column, _, row = cell.get("Name", "").partition(":")
            left, top = int(number(column, -1)), int(number(row, -1))
            if 0 <= left < columns and 0 <= top < rows:
                across, down = (
                    max(1, int(number(cell.get(f"{n}Span")))) for n in ("Column", "Row")
                )
                yield _Slot(cell, left, top, min(columns, left + across), min(rows, top + down))

    def _band(self, slots: list[_Slot], top: int, bottom: int, set_text: SetText) -> Band:
        rows = self._rows[top:bottom]
        heights = [row.length("SingleRowHeight", row.length("MinimumHeight", 3)) for row in rows]
        filled = []
        for slot in slots:
            settings = self._cell_settings(slot)
            insets = [number(settings.text(f"Text{s}Inset", f"{s}Inset"), 4) for s in SIDES]
            spanned = slice(slot.top - top, slot.bottom - top)
            width = self._edges[slot.right] - self._edges[slot.left]
            inner = Box(0, 0, width, sum(heights[spanned])).grown(*(-inset for inset in insets))
            text, reach = set_text(slot.node, settings, inner)
            if self._rows[slot.bottom - 1].text("AutoGrow") != "false":
                heights[spanned.stop - 1] += max(0, reach - inner.bottom)
            filled.append((slot, settings, text, reach + insets[3]))
        levels = [0.0, *accumulate(heights)]
        cells = []
        for slot, settings, text, needed in filled:
            upper, lower = levels[slot.top - top], levels[slot.bottom - top]
            box = Box(self._edges[slot.left], upper, self._edges[slot.right], lower)
            drop = max(0, box.height - needed) * vertical_share(settings)
            cells.append(Cell(box, settings, text, drop))
        return Band(cells, self._edges[-1], levels[-1], top < self._header)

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
        for side, at, end in zip(SIDES, slot[1:], ends, strict=True):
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


def vertical_share(settings: Settings) -> float:
    """How much of the spare height goes above the text."""
    return {"CenterAlign": 0.5, "BottomAlign": 1.0}.get(settings.text("VerticalJustification"), 0)

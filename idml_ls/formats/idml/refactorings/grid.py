"""A table as a grid of places, and the markup of a new cell."""

from __future__ import annotations

from functools import cached_property
from itertools import product
from typing import NamedTuple

from idml_ls.checker.part_context import whole_number
from idml_ls.formats.idml.refactorings.copying import FreshIds
from idml_ls.formats.idml.refactorings.markup import empty_paragraph, lines_like
from idml_ls.text.document import Document
from idml_ls.text.scanner import Element

#: The two axes, as indexes into an `Area`.
ROWS, COLUMNS = 0, 1
TRACKS = ("Row", "Column")
SPANS = ("RowSpan", "ColumnSpan")
#: Far more places than InDesign allows a table.
_LARGEST = 1_000_000


class Area(NamedTuple):
    rows: range
    columns: range

    @classmethod
    def at(cls, row: int, column: int) -> Area:
        return cls(range(row, row + 1), range(column, column + 1))

    @property
    def corner(self) -> tuple[int, int]:
        """Its first row and column. A table lists its cells in this order."""
        return self.rows.start, self.columns.start

    @property
    def name(self) -> str:
        return f"{self.columns.start}:{self.rows.start}"

    def along(self, axis: int, tracks: range) -> Area:
        """With other rows, or other columns."""
        return Area(tracks, self.columns) if axis == ROWS else Area(self.rows, tracks)

    def meets(self, other: Area) -> bool:
        return all(a.start < b.stop and b.start < a.stop for a, b in zip(self, other, strict=True))

    def joined(self, other: Area) -> Area:
        pairs = zip(self, other, strict=True)
        return Area(*(range(min(a.start, b.start), max(a.stop, b.stop)) for a, b in pairs))


class Grid:
    """It reads a faulty table too, as far as it can."""

    def __init__(self, table: Element) -> None:
        self.table = table
        #: The `Row` and the `Column` elements. A generated table may have none.
        self.tracks = [_in_order(list(table.iterchildren(tag))) for tag in TRACKS]
        read = {cell: _area(cell) for cell in table.iterchildren("Cell")}
        #: Those whose name and spans can be read, in the order of the file.
        self.cells = {cell: area for cell, area in read.items() if area}
        self._all_read = len(read) == len(self.cells)
        #: How many rows and how many columns.
        self.size = [
            len(tracks) or max((area[axis].stop for area in self.cells.values()), default=0)
            for axis, tracks in enumerate(self.tracks)
        ]
        header, footer = (
            whole_number(table.get(f"{region}RowCount")) or 0 for region in ("Header", "Footer")
        )
        body = range(header, self.size[ROWS] - footer)
        #: The rows that each count counts.
        self.regions = {
            "HeaderRowCount": range(header),
            "BodyRowCount": body,
            "FooterRowCount": range(body.stop, self.size[ROWS]),
        }

    @cached_property
    def covering(self) -> dict[tuple[int, int], Element]:
        """The cell at each row and column. Empty if the spans are beyond reason."""
        if self._covered > _LARGEST:
            return {}
        return {place: cell for cell, area in self.cells.items() for place in product(*area)}

    @cached_property
    def _covered(self) -> int:
        return sum(len(area.rows) * len(area.columns) for area in self.cells.values())

    @property
    def is_sound(self) -> bool:
        """Whether each place is covered by exactly one cell, and the body has a row."""
        height, width = self.size
        return (
            self._all_read
            and 0
            <= self.regions["BodyRowCount"].start
            < self.regions["BodyRowCount"].stop
            <= height
            and 0 < self._covered == len(self.covering) == height * width
            and all(row < height and column < width for row, column in self.covering)
        )


def new_cell(document: Document, like: Element, area: Area, fresh: FreshIds) -> list[str]:
    """The lines of an empty cell that looks like another of its table."""
    values = {"Name": area.name}
    if like.parent is not None and (own := like.get("Self")):
        values["Self"] = fresh.numbered(f"{like.parent.get('Self', own)}i")
    for name, tracks in zip(SPANS, area, strict=True):
        if like.get(name, "1") != str(len(tracks)):
            values[name] = str(len(tracks))
    if like.get("CellType") == "GraphicTypeCell":
        values["CellType"] = "TextTypeCell"
    return lines_like(document, like, empty_paragraph(document, like), **values)


def _in_order(tracks: list[Element]) -> list[Element]:
    by_name = {track.get("Name"): track for track in tracks}
    names = [str(number) for number in range(len(tracks))]
    return [by_name[name] for name in names] if by_name.keys() == set(names) else tracks


def _area(cell: Element) -> Area | None:
    column, _, row = cell.get("Name", "").partition(":")
    ranges = []
    for written, name in zip((row, column), SPANS, strict=True):
        start, span = whole_number(written), whole_number(cell.get(name, "1"))
        if start is None or span is None or start < 0 or not 0 < span <= _LARGEST:
            return None
        ranges.append(range(start, start + span))
    return Area(*ranges)

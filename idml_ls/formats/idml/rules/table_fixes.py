"""Completes a table that has gained a `Row` or a `Column`, or lacks one, or lacks cells."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator
from itertools import product

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings.copying import FreshIds
from idml_ls.formats.idml.refactorings.grid import (
    COLUMNS,
    ROWS,
    SPANS,
    TRACKS,
    Area,
    Grid,
    new_cell,
)
from idml_ls.formats.idml.refactorings.markup import lines_like
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element

_MOST_PLACES = 100_000


def complete(package: Package, part: str, number: int) -> Edits:
    document = package.document(part)
    grid = Grid(document.tree.elements[number])
    if not grid.cells or not grid.covering:
        return None
    fresh = FreshIds(package)
    axes = [_Axis(grid, axis) for axis in (ROWS, COLUMNS)]
    rows, columns = axes
    if rows.size * columns.size > _MOST_PLACES:
        return None
    edits = [edit for axis in axes for edit in axis.edits(document, fresh)]
    areas = {
        cell: Area(rows.moved(area.rows), columns.moved(area.columns))
        for cell, area in grid.cells.items()
    }
    for cell, area in areas.items():
        spans = {name: str(len(tracks)) for name, tracks in zip(SPANS, area, strict=True)}
        edits += _assign(cell, Name=area.name)
        edits += _assign(cell, **{n: span for n, span in spans.items() if cell.get(n, "1") != span})
    covering = {place: cell for cell, area in areas.items() for place in product(*area)}
    ordered = sorted(areas, key=lambda cell: areas[cell].corner)
    for row, column in product(range(rows.size), range(columns.size)):
        if (row, column) not in covering:
            near = ((row - 1, column), (row, column - 1), (row + 1, column), (row, column + 1))
            like = next((covering[place] for place in near if place in covering), ordered[-1])
            lines = new_cell(document, like, Area.at(row, column), fresh)
            at = bisect_left(ordered, (row, column), key=lambda cell: areas[cell].corner)
            insert = editing.insert_after if at else editing.insert_before
            edits.append(insert(document, ordered[max(at - 1, 0)], lines))
    others = sum(len(grid.regions[name]) for name in ("HeaderRowCount", "FooterRowCount"))
    counts = {"BodyRowCount": str(rows.size - others), "ColumnCount": str(columns.size)}
    return editing.in_part(part, *edits, *_assign(grid.table, **counts))


def _assign(element: Element, **values: str) -> list[Edit]:
    changed = (pair for pair in values.items() if element.get(pair[0]) != pair[1])
    return [editing.set_attribute(element, *pair) for pair in changed]


class _Axis:
    """The rows or the columns: which the cells know of, and where each now stands."""

    def __init__(self, grid: Grid, axis: int) -> None:
        self._table, self._tag = grid.table, TRACKS[axis]
        self._tracks = grid.tracks[axis]
        reach = max(area[axis].stop for area in grid.cells.values())
        self.size = max(len(self._tracks), reach)
        firsts: dict[str | None, int] = {}
        for index, track in enumerate(self._tracks):
            firsts.setdefault(track.get("Name"), index)
        places = [firsts.get(str(number), -1) for number in range(reach)]
        inserted = len(self._tracks) > reach and min(places) >= 0 and places == sorted(places)
        self._places = places if inserted else list(range(reach))

    def moved(self, tracks: range) -> range:
        return range(self._places[tracks.start], self._places[tracks[-1]] + 1)

    def edits(self, document: Document, fresh: FreshIds) -> Iterator[Edit]:
        stem = self._table.get("Self", "") + self._tag
        seen: set[str | None] = set()
        for index, track in enumerate(self._tracks):
            yield from _assign(track, Name=str(index))
            if (identifier := track.get("Self")) and identifier in seen:
                yield from _assign(track, Self=fresh.numbered(stem))
            seen.add(identifier)
        for index in range(len(self._tracks), self.size) if self._tracks else ():
            last = self._tracks[-1]
            lines = lines_like(document, last, Self=fresh.numbered(stem), Name=str(index))
            yield editing.insert_after(document, last, lines)

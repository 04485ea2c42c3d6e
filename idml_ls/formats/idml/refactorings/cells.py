"""Writes a table's cells into a new grid, in the order in which InDesign lists them."""

from __future__ import annotations

from collections.abc import Mapping, Sequence

from idml_ls.checker.editing import insert_after, insert_before
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, settings
from idml_ls.formats.idml.refactorings.copying import FreshIds
from idml_ls.formats.idml.refactorings.grid import (
    SPANS,
    Area,
    Grid,
    new_cell,
)
from idml_ls.formats.idml.refactorings.markup import copy_of
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element


def place_cells(
    changes: ChangeBuilder,
    part: str,
    grid: Grid,
    areas: Mapping[Element, Area],
    new: Sequence[tuple[Area, Element]] = (),
) -> None:
    """Cells without an area are removed. Each new one comes with the cell to look like."""
    document, old, fresh = changes.document(part), grid.cells, FreshIds(changes.package)
    for cell in old.keys() - areas.keys():
        changes.remove(part, cell)
    # A cell whose first row is deleted joins a later row, where it has another place in line.
    tops: dict[int, int] = {}
    for cell, area in areas.items():
        tops[area.rows.start] = max(tops.get(area.rows.start, 0), old[cell].rows.start)
    placed = [(area, cell, False) for cell, area in areas.items()]
    placed += [(area, like, True) for area, like in new]
    previous = None
    first = next(iter(old))
    for area, cell, is_new in sorted(placed, key=lambda each: each[0].corner):
        if is_new:
            lines = new_cell(document, cell, area, fresh)
            at = insert_after(document, previous, lines) if previous else None
            changes.edit(part, at or insert_before(document, first, lines))
        elif (
            previous
            and old[cell].rows.start < tops[area.rows.start]
            and previous.start > cell.start
        ):
            changes.remove(part, cell)
            changes.edit(part, Edit(previous.end, previous.end, copy_of(cell, _naming(cell, area))))
        else:
            if area != old[cell]:
                changes.edit(part, *_naming(cell, area))
            previous = cell


def _naming(cell: Element, area: Area) -> list[Edit]:
    spans = {name: str(len(tracks)) for name, tracks in zip(SPANS, area, strict=True)}
    changed = {name: span for name, span in spans.items() if cell.get(name, "1") != span}
    return settings(cell, Name=area.name, **changed)

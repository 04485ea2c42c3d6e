"""Inserts and deletes rows and columns, and merges and splits cells."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from functools import partial
from itertools import product

from idml_ls.checker.editing import insert_after, insert_before
from idml_ls.checker.part_context import whole_number
from idml_ls.features.cursor import declared_at
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.matrix import number
from idml_ls.formats.idml.refactorings.cells import place_cells
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder
from idml_ls.formats.idml.refactorings.contents import tally
from idml_ls.formats.idml.refactorings.copying import FreshIds, definitions_in
from idml_ls.formats.idml.refactorings.flow import append_text, is_empty
from idml_ls.formats.idml.refactorings.grid import (
    COLUMNS,
    ROWS,
    TRACKS,
    Area,
    Grid,
)
from idml_ls.formats.idml.refactorings.markup import lines_like
from idml_ls.formats.idml.refactorings.removal import Removal
from idml_ls.formats.idml.refactorings.widths import narrowing
from idml_ls.formats.idml.units import decimal
from idml_ls.index.package import Declared
from idml_ls.text.scanner import Element

KIND = "refactor.table"
_SIDES = (("above", "below"), ("before", "after"))
_WIDTH = "SingleColumnWidth"
_SIZES = (("SingleRowHeight", "MinimumHeight"), (_WIDTH,))
_Make = Callable[[], Change]


def table_actions(
    package: Package, part: str, first: Element, last: Element | None
) -> Iterator[Refactoring]:
    """On a cell, a row or a column. `last` is the sibling that the selection ends in."""
    assert first.parent is not None
    table = _Table(package, part, Grid(first.parent))
    if not table.grid.is_sound:
        reason = "This table's cells do not fill its grid. Correct that first."
        for verb, noun in (*product(("insert", "delete"), TRACKS), ("merge", ""), ("split", "")):
            title = f"{verb.capitalize()} {f'a {noun.lower()}' if noun else 'cells'}"
            yield Refactoring(title, f"{KIND}.{verb}{noun}", reason)
        return
    area = table.area_of(first)
    if last is not None and last.tag == first.tag:
        area = area.joined(table.area_of(last))
    axes = [TRACKS.index(first.tag)] if first.tag in TRACKS else [ROWS, COLUMNS]
    for axis in axes:
        for after in (True, False):
            title = f"Insert a {TRACKS[axis].lower()} {_SIDES[axis][after]}"
            make = partial(table.insert, axis, area[axis][-1 if after else 0], after)
            yield Refactoring(title, f"{KIND}.insert{TRACKS[axis]}", make)
    for axis in axes:
        yield table.deletion(axis, area[axis] if last not in (None, first) else area[axis][:1])
    yield from table.merges(area)
    if first.tag == "Cell":
        yield from table.splits(first)


class _Table:
    def __init__(self, package: Package, part: str, grid: Grid) -> None:
        self._package = package
        self._part = part
        self._document = package.document(part)
        self.grid = grid

    def area_of(self, element: Element) -> Area:
        if element.tag == "Cell":
            return self.grid.cells[element]
        axis = TRACKS.index(element.tag)
        at = self.grid.tracks[axis].index(element)
        return Area(*map(range, self.grid.size)).along(axis, range(at, at + 1))

    # Rows and columns

    def insert(self, axis: int, like: int, after: bool) -> Change:
        """A cell that spans both sides of the new row or column spans that too."""
        changes, grid, at = ChangeBuilder(self._package), self.grid, like + after
        areas = {cell: _widened(area, axis, at) for cell, area in grid.cells.items()}
        new = [
            (Area.at(*place).along(axis, range(at, at + 1)), cell)
            for place, cell in grid.covering.items()
            if place[axis] == like and at not in areas[cell][axis]
        ]
        width = self._narrow(changes, like) if axis == COLUMNS else {}
        self._add_track(changes, axis, like, after, **width)
        place_cells(changes, self._part, self.grid, areas, new)
        return changes.build()

    def _narrow(self, changes: ChangeBuilder, like: int) -> dict[str, str]:
        """Makes room for a column like that one, if need be, and then gives its width."""
        widths = {column: number(column.get(_WIDTH)) for column in self.grid.tracks[COLUMNS]}
        added = [*widths.values()][like] if widths else 0
        factor = narrowing(self._package, self._part, self.grid.table, added)
        if not added or factor == 1:
            return {}
        for column, width in widths.items():
            if width:
                changes.set(self._part, column, **{_WIDTH: decimal(width * factor, 4)})
        return {_WIDTH: decimal(added * factor, 4)}

    def deletion(self, axis: int, tracks: range) -> Refactoring:
        grid, noun = self.grid, TRACKS[axis].lower()
        title = f"Delete these {len(tracks)} {noun}s" if len(tracks) > 1 else f"Delete this {noun}"
        kind = f"{KIND}.delete{TRACKS[axis]}"
        needed = grid.regions["BodyRowCount"] if axis == ROWS else range(grid.size[axis])
        if all(track in tracks for track in needed):
            reason = f"A table needs at least one {'body ' * (axis == ROWS)}{noun}."
            return Refactoring(title, kind, reason)
        areas = {cell: _narrowed(area, axis, tracks) for cell, area in grid.cells.items()}
        going = [cell for cell, area in areas.items() if not area[axis]]
        held = (d for cell in going for d in definitions_in(self._package, self._part, cell))
        removal = Removal(self._package, (Declared(self._part, each) for each in held))
        if others := tally(removal.gone):
            title += f", with {others}"
        return Refactoring(title, kind, partial(self._delete, axis, tracks, areas, removal))

    def _delete(
        self, axis: int, tracks: range, areas: dict[Element, Area], removal: Removal
    ) -> Change:
        changes = ChangeBuilder(self._package)
        removal.write(changes)
        for at, track in enumerate(self.grid.tracks[axis]):
            if at in tracks:
                changes.remove(self._part, track)
            elif at >= tracks.stop:
                changes.set(self._part, track, Name=str(at - len(tracks)))
        self._count(changes, axis, tracks, -1)
        place_cells(
            changes,
            self._part,
            self.grid,
            {cell: area for cell, area in areas.items() if area[axis]},
        )
        return changes.build()

    def _add_track(
        self, changes: ChangeBuilder, axis: int, like: int, after: bool, **values: str
    ) -> None:
        at, tracks = like + after, self.grid.tracks[axis]
        self._count(changes, axis, range(like, like + 1), 1)
        if not tracks:
            return
        if own := tracks[like].get("Self"):
            stem = self.grid.table.get("Self", own) + TRACKS[axis]
            values["Self"] = FreshIds(self._package).numbered(stem)
        lines = lines_like(self._document, tracks[like], Name=str(at), **values)
        insert = insert_after if after else insert_before
        changes.edit(self._part, insert(self._document, tracks[like], lines))
        for later, track in enumerate(tracks[at:], at + 1):
            changes.set(self._part, track, Name=str(later))

    def _count(self, changes: ChangeBuilder, axis: int, tracks: range, sign: int) -> None:
        grid = self.grid
        regions = grid.regions if axis == ROWS else {"ColumnCount": range(grid.size[axis])}
        for name, region in regions.items():
            if by := sign * sum(track in region for track in tracks):
                if whole_number(grid.table.get(name)) is not None:
                    changes.set(self._part, grid.table, **{name: str(len(region) + by)})

    # Cells

    def merges(self, selected: Area) -> Iterator[Refactoring]:
        """Of the selected cells or, for one cell, with the next across and the next down."""
        cells, kind = self.grid.cells, f"{KIND}.merge"
        if len(self._cells_in(selected)) > 1:
            area = self._whole_cells(selected)
            yield Refactoring(
                f"Merge these {len(self._cells_in(area))} cells", kind, self._merge(area)
            )
            return
        own = cells[self._cells_in(selected)[0]]
        make: _Make | str
        for axis, words in ((COLUMNS, "the next in its row"), (ROWS, "the one below")):
            if own[axis].stop == self.grid.size[axis]:
                make = f"This cell is in the last {TRACKS[axis].lower()}."
            else:
                next_to = own.along(axis, range(own[axis].stop, own[axis].stop + 1))
                area = self._whole_cells(own.joined(next_to))
                aligned = area[1 - axis] == own[1 - axis]
                make = self._merge(area) if aligned else "The two cells do not make a rectangle."
            yield Refactoring(f"Merge this cell with {words}", kind, make)

    def _cells_in(self, area: Area) -> list[Element]:
        return list(dict.fromkeys(self.grid.covering[place] for place in product(*area)))

    def _whole_cells(self, area: Area) -> Area:
        """The least area round one that cuts no cell."""
        while True:
            before = area
            for cell in self._cells_in(before):
                area = area.joined(self.grid.cells[cell])
            if area == before:
                return area

    def _merge(self, area: Area) -> _Make | str:
        first, *others = cells = self._cells_in(area)
        rows = self.grid.regions.values()
        if not any(area.rows[0] in region and area.rows[-1] in region for region in rows):
            return "A cell cannot reach from the header or the footer into the body."
        pictured = [cell for cell in cells if cell.get("CellType") == "GraphicTypeCell"]
        if pictured and (pictured != [first] or not all(map(is_empty, others))):
            return "A cell holds either text or one picture."
        tagged = (declared_at(self._package, self._part, cell) for cell in others)
        if any(cell and self._package.references(cell.definition.id) for cell in tagged):
            return "These cells are in the XML structure, which would lose its order."

        def make() -> Change:
            changes = ChangeBuilder(self._package)
            append_text(changes, self._part, first, [(self._part, cell) for cell in others])
            kept = {cell: own for cell, own in self.grid.cells.items() if not own.meets(area)}
            place_cells(changes, self._part, self.grid, kept | {first: area})
            return changes.build()

        return make

    def splits(self, cell: Element) -> Iterator[Refactoring]:
        area, kind = self.grid.cells[cell], f"{KIND}.split"
        if (places := len(area.rows) * len(area.columns)) > 1:
            yield Refactoring(
                f"Split this cell into {places} cells", kind, partial(self._unmerge, cell)
            )
            return
        for axis in (COLUMNS, ROWS):
            title = f"Split this cell into two {TRACKS[axis].lower()}s"
            yield Refactoring(title, kind, partial(self._halve, cell, axis))

    def _unmerge(self, cell: Element) -> Change:
        changes = ChangeBuilder(self._package)
        first, *rest = (Area.at(*place) for place in product(*self.grid.cells[cell]))
        place_cells(
            changes,
            self._part,
            self.grid,
            self.grid.cells | {cell: first},
            [(a, cell) for a in rest],
        )
        return changes.build()

    def _halve(self, cell: Element, axis: int) -> Change:
        """Its row or column becomes two of half the size, which the other cells there span."""
        changes, grid = ChangeBuilder(self._package), self.grid
        own = grid.cells[cell]
        like = own[axis].start
        halves = {}
        for track in grid.tracks[axis][like : like + 1]:
            sizes = {name: number(track.get(name)) for name in _SIZES[axis]}
            # InDesign allows no less than 3 points.
            halves = {name: decimal(size / 2, 10) for name, size in sizes.items() if size >= 6}
            changes.set(self._part, track, **halves)
        self._add_track(changes, axis, like, True, **halves)
        areas = {
            other: area.along(axis, range(*(at + (at > like) for at in _ends(area[axis]))))
            for other, area in grid.cells.items()
        }
        new = own.along(axis, range(like + 1, like + 2))
        place_cells(changes, self._part, self.grid, areas | {cell: own}, [(new, cell)])
        return changes.build()


def _ends(tracks: range) -> tuple[int, int]:
    return tracks.start, tracks.stop


def _widened(area: Area, axis: int, at: int) -> Area:
    start, stop = _ends(area[axis])
    return area.along(axis, range(start + (start >= at), stop + (stop > at)))


def _narrowed(area: Area, axis: int, tracks: range) -> Area:
    ends = (at - len(range(tracks.start, min(at, tracks.stop))) for at in _ends(area[axis]))
    return area.along(axis, range(*ends))

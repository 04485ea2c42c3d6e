"""A table's grid against its counts and spans."""

from __future__ import annotations

from bisect import bisect_left, insort
from collections.abc import Iterator
from heapq import heappop, heappush
from typing import NamedTuple

from idml_ls.checker.editing import assign
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext, whole_number
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.text.node import Node
from idml_ls.text.wording import counted, quoted

COUNT = rule(
    "table-count-mismatch",
    "error",
    "A table's counts differ from its rows, columns or cells",
    "The header, body and footer rows add up to the number of `Row` elements, and `ColumnCount` is "
    "the number of `Column` elements. What InDesign does otherwise has not been reported.",
    wrong='BodyRowCount="5" ColumnCount="3"',
    right='BodyRowCount="4" ColumnCount="3"',
)
GRID = rule(
    "broken-table-grid",
    "error",
    "Cells overlap, leave a hole, or lie outside the table",
    "A cell's `Name` is `column:row`, counted from 0 with the header rows. Each place is covered "
    "by exactly one cell, so a place that a span covers has no cell of its own. Rows and columns "
    "are named by their numbers. What InDesign does otherwise has not been reported.",
    wrong='Name="1:4" RowSpan="1" ColumnSpan="3"',
    right='Name="1:4" RowSpan="1" ColumnSpan="2"',
)
NO_WIDTH = rule(
    "missing-column-width",
    "warning",
    "A column has no width",
    "A table whose columns have no `SingleColumnWidth` has been seen to come out very narrow.",
    wrong='<Column Self="u235i24aColumn0" Name="0" />',
    right='<Column Self="u235i24aColumn0" Name="0" SingleColumnWidth="72" />',
)


class _Cell(NamedTuple):
    row: int
    column: int
    #: One past its last.
    end_row: int
    end_column: int
    order: int
    node: Node


@on_elements("Table")
def _tables(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for table in nodes:
        columns = list(table.iterchildren("Column"))
        bare = [
            c
            for c in columns
            if c.get("SingleColumnWidth") is None and not context.meant(c, "SingleColumnWidth")
        ]
        if bare:
            others = (
                f", nor {'has' if len(bare) == 2 else 'have'} {len(bare) - 1} more"
                if len(bare) > 1
                else ""
            )
            message = f"This column has no width{others}. Write SingleColumnWidth, in points."
            yield NO_WIDTH.at(context.part, context.place(bare[0]), message)
        if not any(
            context.meant(table, name)
            for name in ("Row", "Column", "Cell", "Name", "RowSpan", "ColumnSpan")
        ):
            yield from _structure(context, table, list(table.iterchildren("Row")), columns)


def _structure(
    context: PartContext, table: Node, rows: list[Node], columns: list[Node]
) -> Iterator[Finding]:
    cells = []
    for order, node in enumerate(table.iterchildren("Cell")):
        name = node.get("Name")
        column, _, row = (name or "").partition(":")
        if not (name and name.isascii() and column.isdigit() and row.isdigit() and len(name) < 20):
            what = "has no Name" if name is None else f"cannot be named {quoted(name)}"
            message = f'This cell {what}. Write Name="column:row", counted from 0.'
            yield GRID.at(context.part, context.place(node, "value", "Name"), message)
            return
        down, across = (
            whole_number(node.get("RowSpan", "1")),
            whole_number(node.get("ColumnSpan", "1")),
        )
        if down is None or across is None:
            return
        if down < 1 or across < 1:
            span = "RowSpan" if down < 1 else "ColumnSpan"
            yield GRID.at(
                context.part, context.place(node, "value", span), f"{span} is at least 1."
            )
            return
        top, left = int(row), int(column)
        cells.append(_Cell(top, left, top + down, left + across, order, node))

    header, footer = (
        whole_number(table.get(f"{part}RowCount", "0")) for part in ("Header", "Footer")
    )
    if header is None or footer is None:
        return
    height, miscounted_rows = _size(
        context,
        table,
        "BodyRowCount",
        header + footer,
        rows,
        max((c.end_row for c in cells), default=0),
    )
    width, miscounted_columns = _size(
        context, table, "ColumnCount", 0, columns, max((c.end_column for c in cells), default=0)
    )
    yield from filter(None, (miscounted_rows, miscounted_columns))
    if not miscounted_rows:
        yield from _track_names(context, table, rows)
    if not miscounted_columns:
        yield from _track_names(context, table, columns)
    if cells and (fault := _grid(context, table, cells, height, width)):
        yield fault


def _size(
    context: PartContext, table: Node, name: str, others: int, tracks: list[Node], reach: int
) -> tuple[int, Finding | None]:
    """The count, the rows or columns, and the cells each give a size. Two outvote one."""
    stated = whole_number(table.get(name))
    noun = "row" if name == "BodyRowCount" else "column"
    tag = f"<{noun.capitalize()}> element"
    actual = len(tracks) or reach
    if stated is None or stated + others == actual or not actual:
        return actual, None
    if not tracks and stated + others != reach:
        return stated + others, None  # with no third vote, the grid says which cell is at fault
    place = context.place(table, "value", name)
    says = f"The table's counts give {counted(stated + others, noun)}"
    if stated + others == reach:
        advice = "Add what is missing"
        if reach < actual:
            advice = f"Complete the table with the new {noun}'s cells, or remove it"
        message = f"{says}, as do its cells, but it has {counted(actual, tag)}. {advice}."
        return reach, COUNT.at(context.part, place, message, _completion(context, table))
    message = f"{says}, but it has {counted(actual, tag)}."
    if actual <= others:
        return actual, COUNT.at(context.part, place, f"{message} The body needs at least one.")
    better = str(actual - others)
    fix = assign(
        f'Write {name}="{better}"',
        context.part,
        place.element,
        safe=actual == reach,
        **{name: better},
    )
    return actual, COUNT.at(context.part, place, f'{message} Write {name}="{better}".', fix)


def _completion(context: PartContext, table: Node) -> Fix:
    return Fix("Complete the table", False, _complete, (context.walk.numbers[table],))


def _complete(package: Package, finding: Finding, table: int) -> Edits:
    from idml_ls.formats.idml.rules.table_fixes import complete  # seldom needed

    return complete(package, finding.part, table)


def _track_names(context: PartContext, table: Node, tracks: list[Node]) -> Iterator[Finding]:
    free = set(map(str, range(len(tracks))))
    wrong = []
    for track in tracks:
        name = track.get("Name")
        if name in free:
            free.remove(name)
        elif name is not None:
            wrong.append(track)
    if wrong:
        message = (
            f"Each <{wrong[0].tag}> is named by its own number, from 0 to {len(tracks) - 1}. "
            f'"{min(free, key=int)}" is missing.'
        )
        yield GRID.at(
            context.part,
            context.place(wrong[0], "value", "Name"),
            message,
            _completion(context, table),
        )


def _grid(
    context: PartContext, table: Node, cells: list[_Cell], height: int, width: int
) -> Finding | None:
    """The first fault. It sweeps down the rows, so a huge span costs no more than a small one."""
    part = context.part
    size = f"{counted(width, 'column')} and {counted(height, 'row')}"
    for cell in cells:
        if cell.row >= height or cell.column >= width:
            message = f"The cell {cell.column}:{cell.row} is outside the table, which has {size}."
            return GRID.at(part, context.place(cell.node, "value", "Name"), message)
        if cell.end_row > height or cell.end_column > width:
            span, most = (
                ("RowSpan", height - cell.row)
                if cell.end_row > height
                else ("ColumnSpan", width - cell.column)
            )
            message = (
                f"This cell spans past the edge of the table, which has {size}. {span} is at most "
                f"{most}."
            )
            return GRID.at(part, context.place(cell.node, "value", span), message)
    if (
        sum((c.end_row - c.row) * (c.end_column - c.column) for c in cells)
        == len(cells)
        == height * width
    ):
        if len({cell[:2] for cell in cells}) == len(cells):
            return None

    active: list[tuple[int, int, _Cell]] = []  # by column, in the current row
    endings: list[tuple[int, int]] = []
    waiting = sorted(cells, reverse=True)
    hole = None
    row = covered = 0
    while row < height:
        while endings and endings[0][0] <= row:
            start, end, _ = active.pop(bisect_left(active, (heappop(endings)[1],)))
            covered -= end - start
        while waiting and waiting[-1].row == row:
            cell = waiting.pop()
            index = bisect_left(active, (cell.end_column,))
            if index and active[index - 1][1] > cell.column:
                return _overlap(context, active[index - 1][2], cell)
            insort(active, (cell.column, cell.end_column, cell))
            heappush(endings, (cell.end_row, cell.column))
            covered += cell.end_column - cell.column
        if covered < width and hole is None:
            edges = zip(
                [0, *(end for _, end, _ in active)],
                [*(start for start, _, _ in active), width],
                strict=True,
            )
            hole = f"{next(end for end, start in edges if end < start)}:{row}"
        row = min(endings[0][0] if endings else height, waiting[-1].row if waiting else height)
    if hole is None:
        return None
    message = (
        f'No cell covers the place {hole}. Add <Cell Name="{hole}">, or let a neighbour span it.'
    )
    return GRID.at(part, context.place(table), message, _completion(context, table))


def _overlap(context: PartContext, first: _Cell, second: _Cell) -> Finding:
    first, second = sorted((first, second), key=lambda cell: (cell.row, cell.column, cell.order))
    if first[:2] == second[:2]:
        culprit, other, attribute = second, first, "Name"
        message = f"Two cells are named {first.column}:{first.row}. Give this one its own place."
    else:
        culprit, other = first, second
        attribute = "ColumnSpan" if first.row == second.row else "RowSpan"
        message = (
            f"This cell spans the cell {second.column}:{second.row}. Remove that cell, or span "
            "less."
        )
    related = [Related(context.part, context.place(other.node, "value", "Name"), "The other cell.")]
    return GRID.at(
        context.part,
        context.place(culprit.node, "value", attribute),
        message,
        related=related,
    )

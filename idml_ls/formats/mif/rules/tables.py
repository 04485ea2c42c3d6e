"""A table's cells against its columns."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import whole_number
from idml_ls.formats.mif.rules.base import on_statements, rule
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.formats.mif.vocabulary import grammar
from idml_ls.index.places import Place, at_value
from idml_ls.text.wording import counted

CELL_COUNT = rule(
    "cell-count-mismatch",
    "error",
    "A row does not have a cell for each column, or a cell straddles past the table's edge",
    "FrameMaker writes a `Cell` for every column of every row, even where a straddle covers it. "
    "With one too few or too many, the cells that follow are in the wrong columns.",
    wrong="<TblNumColumns 3>",
    right="<TblNumColumns 2>",
)


def _is_plain(node: Node) -> bool:
    """False if a macro, an included file or a misspelt name may stand for some of its children."""
    return all(child.name in grammar().names for child in node.children)


@on_statements("Tbl")
def _cells(table: Node) -> Iterator[Finding]:
    columns = whole_number(table.get("TblNumColumns"))
    if not columns or columns < 0:
        return
    counts: list[tuple[int, int]] = []
    straddles: list[Finding] = []
    for base, section in table.named("TblH", "TblBody", "TblF"):
        rows = list(section.named("Row"))
        for index, (offset, row) in enumerate(rows):
            if _is_plain(row):
                counts.append((base + offset, sum(cell.name == "Cell" for cell in row.children)))
                below = len(rows) - index if _is_plain(section) else None
                straddles += _straddles(base + offset, row, columns, below)
    wrong = [(number, count) for number, count in counts if count != columns]
    if len(wrong) == len(counts) > 1 and len({count for _, count in wrong}) == 1:
        place = at_value(next(table.named("TblNumColumns"))[0], "TblNumColumns")
        message = f"TblNumColumns is {columns}, and every row has {counted(wrong[0][1], 'cell')}."
        yield CELL_COUNT.at("", place, message)
        return
    for number, count in wrong:
        message = (
            f"This row has {counted(count, 'cell')}, and the table {counted(columns, 'column')}."
        )
        yield CELL_COUNT.at("", Place(number), message)
    yield from () if wrong else straddles


def _straddles(base: int, row: Node, columns: int, rows: int | None) -> Iterator[Finding]:
    """`rows` are this one and those after it, if their number is known."""
    for column, (offset, cell) in enumerate(row.named("Cell")):
        for inner, span in cell.named("CellColumns", "CellRows"):
            left, noun = (
                (columns - column, "column") if span.name == "CellColumns" else (rows, "row")
            )
            if left is not None and (whole_number(span.raw) or 0) > left:
                message = f"This cell straddles {span.raw} {noun}s, and has room for {left}."
                place = at_value(base + offset + inner, span.name)
                yield CELL_COUNT.at("", place, message, severity="warning")

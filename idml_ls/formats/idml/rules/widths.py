"""Text columns, and the tables in them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from idml_ls.checker.findings import Finding, Related
from idml_ls.formats.idml.rules.base import on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.rules.ranges import OUT_OF_RANGE
from idml_ls.index.places import Place

TOO_WIDE = rule(
    "table-wider-than-column",
    "warning",
    "A table is wider than the text column of every frame of its story",
    "InDesign does not shrink a table, and one has been seen to run off the page. A designer may "
    "let a table stick out, though none of 203 in the exports does. So it is a hint where the "
    "frame has the `TextColumnFixedWidth` that InDesign would write, and the table fits a spread.",
    wrong='SingleColumnWidth="172"',
    right='SingleColumnWidth="72"',
)

#: In points. Strokes and rounding account for less.
_OVERHANG = 3


@on_package("tables", "columns", "pages", "reliable", *CONTENTS)
def _check(context: PackageContext) -> Iterator[Finding]:
    tables = list(context.facts(lambda facts: facts.tables))
    if not tables or contents(context).lacking:
        return
    columns = defaultdict(list)
    for part, column in context.facts(lambda facts: facts.columns):
        columns[column.story].append((part, column))
    room = max((page.room for _, page in context.facts(lambda facts: facts.pages)), default=0)
    for part, table in tables:
        if table.story not in columns:
            continue
        home, widest = max(columns[table.story], key=lambda placed: placed[1].width)
        if table.width - _OVERHANG > widest.width >= 0 and context.sound(home):
            message = (
                f"This table is {table.width:.6g} pt wide, and its text column at most "
                f"{widest.width:.6g} pt. Narrow its columns, or widen the frame."
            )
            off_the_spread = room > 0 and table.width > max(room, 2 * widest.width)
            meant = widest.as_exported and not off_the_spread
            related = [Related(home, Place(widest.element), "The frame.")]
            yield TOO_WIDE.at(
                part,
                Place(table.element),
                message,
                related=related,
                severity="hint" if meant else None,
            )


@on_package("columns", *CONTENTS)
def _gutters(context: PackageContext) -> Iterator[Finding]:
    for part, column in context.facts(lambda facts: facts.columns):
        if column.width < 0:
            message = "The gutters between this frame's columns are wider than the frame."
            yield OUT_OF_RANGE.at(part, Place(column.element), message)

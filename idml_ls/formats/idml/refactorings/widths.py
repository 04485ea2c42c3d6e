"""Keeps a table that gains a column within what its frames can show."""

from __future__ import annotations

from idml_ls.formats.idml.index.package import Package
from idml_ls.text.scanner import Element


def narrowing(package: Package, part: str, table: Element, added: float) -> float:
    """The factor for all its columns' widths.

    As in InDesign, a table grows and may stick out of its frame. It is made to fit only where
    `table-wider-than-column` would otherwise come to be a warning.
    """
    own = next((t for t in package.summaries[part].facts.tables if t.element == table.index), None)
    if own is None:
        return 1
    facts = [package.summaries[user].facts for user in package.users(own.story)]
    columns = (column for held in facts for column in held.columns if column.story == own.story)
    widest = max(columns, key=lambda column: column.width, default=None)
    wanted = own.width + added
    if widest is None or widest.width <= 0 or wanted <= widest.width:
        return 1
    pages = (page for summary in package.summaries.values() for page in summary.facts.pages)
    spread = max((page.room for page in pages), default=0)
    if widest.as_exported and (not spread or wanted <= max(spread, 2 * widest.width)):
        return 1
    return max(widest.width, own.width) / wanted

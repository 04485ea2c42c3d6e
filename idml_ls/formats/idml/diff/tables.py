"""Matches a table's rows and columns by what their cells hold, and its cells by those."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Hashable

from idml_ls.formats.idml.diff.model import Thing
from idml_ls.formats.idml.diff.pairing import Candidates, Digests, Key, Pairs

#: In the order of the numbers in a cell's `Name`.
LINES = ("Column", "Row")


def cells_of(table: Thing) -> dict[Thing, list[Thing]]:
    """Those of each row and column."""
    lines = {(line.tag, line.name): line for line in table.of_kind(*LINES)}
    cells = defaultdict(list)
    for cell in table.of_kind("Cell"):
        for key in zip(LINES, cell.name.split(":"), strict=False):
            if key in lines:
                cells[lines[key]].append(cell)
    return cells


def match_table(old: Thing, new: Thing, pairs: Pairs, digests: Digests) -> None:
    cells = defaultdict(list, cells_of(old) | cells_of(new))

    def held(line: Thing) -> Hashable:
        return tuple(map(digests.content, cells[line]))

    def texts(line: Thing) -> set[Hashable]:
        return {cell.text.string for cell in cells[line] if cell.text and cell.text.string}

    for tag in LINES:
        lines = Candidates(pairs, old.of_kind(tag), new.of_kind(tag))
        as_many = len(lines.old) == len(lines.new)
        if not as_many or _shifted(lines, held):
            lines.in_sequence(held)
            lines.by(held, unique=True)
        if not as_many:
            lines.by_likeness(texts, 0.4)
        lines.in_gaps()
        if as_many:
            lines.by(lambda line: True)

    crossing: dict[Thing, list[Hashable]] = defaultdict(list)
    for line, its_cells in cells.items():
        for cell in its_cells:
            crossing[cell].append(line.pair or line)
    found = Candidates(pairs, old.of_kind("Cell"), new.of_kind("Cell"))
    found.by(lambda cell: frozenset(crossing[cell]) if len(crossing[cell]) == 2 else None)


def _shifted(lines: Candidates, held: Key) -> bool:
    """Whether lines were moved, or added and removed, more likely than changed where they are."""
    old, new = list(map(held, lines.old)), list(map(held, lines.new))
    return sum(a != b for a, b in zip(old, new, strict=True)) > 1 and not set(old).isdisjoint(new)

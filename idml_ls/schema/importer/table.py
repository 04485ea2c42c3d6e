"""Joins what several versions' schemas say, and writes it as a vocabulary file."""

from __future__ import annotations

import re

from idml_ls.schema import rows
from idml_ls.schema.rows import Row
from idml_ls.schema.versions import Version

#: For each block, the versions in which each of its rows holds.
Table = dict[str, dict[Row, set[Version]]]


def add(table: Table, version: Version, blocks: dict[str, list[Row]]) -> None:
    for key, found in blocks.items():
        block = table.setdefault(key, {})
        for row in found:
            block.setdefault(row, set()).add(version)


def render(table: Table, comment: str) -> str:
    """The table as a vocabulary file."""
    versions = sorted({v for block in table.values() for held in block.values() for v in held})
    lines = [
        f"# {comment}",
        f"format {rows.FORMAT}",
        " ".join(["versions", *map(str, versions)]),
    ]
    for key in sorted(table):
        lines += ["", f"[{key}]"]
        block = list(table[key].items())
        if not key.startswith(rows.enum_key("")):
            block.sort(key=lambda item: (item[0][:2], min(item[1]), item[0]))
        lines += ["\t".join([*row, _runs(held, versions)]) for row, held in block]
    return "\n".join(lines) + "\n"


def _runs(held: set[Version], versions: list[Version]) -> str:
    marks = "".join("x" if version in held else " " for version in versions)
    runs = ((versions[run.start()], versions[run.end() - 1]) for run in re.finditer("x+", marks))
    return ",".join(str(first) if first == last else f"{first}-{last}" for first, last in runs)

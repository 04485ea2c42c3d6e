"""Our own Markdown as plain text, for a client that shows none."""

from __future__ import annotations

import re

_INLINE = re.compile(r"\\([^\w\s]|_)|`([^`]*)`|\*\*")
_CELL = re.compile(r"(?:\\.|[^|\\])*\|")
_RULE = re.compile(r"[|\s-]*---[|\s-]*")


def plain_text(markdown: str) -> str:
    blocks = (block for block in markdown.split("\n\n") if not _RULE.fullmatch(block))
    return "\n\n".join(_table(b) if b.startswith("|") else _inline(b) for b in blocks)


def _inline(markdown: str) -> str:
    return _INLINE.sub(lambda mark: mark[1] or mark[2] or "", markdown)


def _table(markdown: str) -> str:
    rows = [
        [_inline(cell[:-1].strip()) for cell in _CELL.findall(line[1:])]
        for line in markdown.split("\n")
        if not _RULE.fullmatch(line)
    ]
    widths = [max(map(len, column)) for column in zip(*rows, strict=False)]
    return "\n".join("  ".join(map(str.ljust, row, widths)).rstrip() for row in rows)

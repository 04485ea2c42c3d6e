"""Offsets to lines and columns and back. Only LF, CRLF and CR end a line: U+2028 does not."""

from __future__ import annotations

import re
from bisect import bisect_right
from functools import cached_property
from itertools import accumulate
from typing import Literal

#: What a column counts: bytes of UTF-8, units of UTF-16, or code points.
Units = Literal["utf-8", "utf-16", "utf-32"]

_LINE_END = re.compile(r"\r\n?|\n")
_LONE_CR = re.compile(r"\r(?!\n)")
_STRIDE = 2048
_PASSES = 4


def _width(text: str, units: Units) -> int:
    if units == "utf-8":
        return len(text.encode("utf-8", "surrogatepass"))
    return len(text.encode("utf-16-le", "surrogatepass")) // 2


class LineTable:
    """Lines and columns count from 0. Offsets count code points."""

    def __init__(self, text: str) -> None:
        self._text = text
        self._ascii = text.isascii()
        self._milestones: dict[Units, list[int]] = {}
        # Most parts are asked for a few positions, and counting is quicker than making the table.
        # This is how many characters may still be counted.
        self._budget = 0 if "\r" in text and _LONE_CR.search(text) else _PASSES * len(text)
        self._counted = (0, 0)

    @cached_property
    def starts(self) -> list[int]:
        self._budget = 0
        text = self._text
        if "\r" in text:
            return [0, *(end.end() for end in _LINE_END.finditer(text))]
        return [0, *accumulate([len(line) + 1 for line in text.split("\n")])][:-1]

    def position(self, offset: int, units: Units = "utf-32") -> tuple[int, int]:
        offset = max(0, min(offset, len(self._text)))
        if self._budget > 0:
            known, line = self._counted if self._counted[0] <= offset else (0, 0)
            line += self._text.count("\n", known, offset)
            start = self._text.rfind("\n", 0, offset) + 1
            self._counted = (offset, line)
            self._budget -= (offset - known) + (offset - start)
        else:
            line = bisect_right(self.starts, offset) - 1
            start = self.starts[line]
        return line, self._distance(start, offset, units)

    def offset(self, line: int, column: int, units: Units = "utf-32") -> int:
        """A place past the end of its line, or of the text, means that end."""
        if self._budget > 0:
            start, end = self._counted_span(line)
        elif line < len(self.starts):
            start, end = self.span(line)
        else:
            return len(self._text)
        end = min(end, start + column)
        if self._distance(start, end, units) <= column:
            return end
        fitting = bisect_right(
            range(start, end), column, key=lambda at: self._distance(start, at, units)
        )
        return start + fitting - 1

    def span(self, line: int) -> tuple[int, int]:
        """Where a line starts and ends, without its line end."""
        start = self.starts[line]
        if line + 1 == len(self.starts):
            return start, len(self._text)
        end = self.starts[line + 1] - 1
        return start, end - 1 if end > start and self._text.startswith("\r\n", end - 1) else end

    def _counted_span(self, line: int) -> tuple[int, int]:
        """As `span`, without the table. A line past the last is the end of the text."""
        text, start = self._text, 0
        while start < len(text) and (passed := text.count("\n", start, start + _STRIDE)) < line:
            line, start = line - passed, start + _STRIDE
        for _ in range(min(line, _STRIDE)):
            start = text.find("\n", start) + 1 or len(text)
        self._budget -= start
        end = text.find("\n", start)
        return start, len(text) if end < 0 else end - text.endswith("\r", start, end)

    def _distance(self, start: int, end: int, units: Units) -> int:
        if self._ascii or units == "utf-32":
            return end - start
        if end - start <= _STRIDE:
            return _width(self._text[start:end], units)
        return self._from_top(end, units) - self._from_top(start, units)

    def _from_top(self, offset: int, units: Units) -> int:
        """Milestones keep the cost of a position constant when a whole part is on one line."""
        text = self._text
        if units not in self._milestones:
            widths = (_width(text[at : at + _STRIDE], units) for at in range(0, len(text), _STRIDE))
            self._milestones[units] = [0, *accumulate(widths)]
        stride, rest = divmod(offset, _STRIDE)
        return self._milestones[units][stride] + _width(text[offset - rest : offset], units)


def line_end(text: str) -> str:
    """The line end that the text uses first, or LF."""
    first = _LINE_END.search(text)
    return first[0] if first else "\n"

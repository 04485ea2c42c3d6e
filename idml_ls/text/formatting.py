"""Lays well-formed XML out: an element a line, a step a level. Text is never touched."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from idml_ls.text.edits import Edit, Span
from idml_ls.text.lines import line_end
from idml_ls.text.tokens import Token, pairs, tokens

_WHITE = re.compile(r"[ \t\r\n]*")


@dataclass(slots=True)
class _Open:
    """An element whose end tag is yet to come."""

    indent: str
    #: What each level below it adds.
    step: str
    #: The indent of its children.
    inner: str
    #: How many edits there were at its start tag.
    edits_before: int
    holds_text: bool = False
    holds_elements: bool = False


class Formatter:
    """A format's subclass says where space counts."""

    #: What each level adds to the indent.
    step = "\t"

    def __init__(self, text: str) -> None:
        self.text = text

    def keeps_space(self, tag: Token) -> bool:
        """Whether all inside an element is to be left, even if it holds nothing but elements."""
        asked = self.text.find("xml:space", tag.start, tag.end) >= 0
        return asked and ("xml:space", "preserve") in pairs(self.text, tag)

    def step_in(self, tag: Token) -> str | None:
        """Another step for the levels inside an element."""
        return None

    def at_margin(self, token: Token) -> bool:
        return False

    def edits(self, span: Span | None = None) -> list[Edit]:
        """The least changes, in order, that lay out the text, or those that reach into `span`."""
        edits = self._layout()
        if span is None:
            return edits
        # A selection of whole lines ends at the start of the next one, which is not selected.
        end = max(span.end, span.start + 1)
        return [edit for edit in edits if edit.end >= span.start and edit.start < end]

    def _layout(self) -> list[Edit]:
        text = self.text
        newline = line_end(text)
        edits: list[Edit] = []
        stack = [_Open("", self.step, "", 0)]
        at = 0
        for token in tokens(text):
            parent = stack[-1]
            if token.kind == "cdata" or not _WHITE.fullmatch(text, at, token.start):
                parent.holds_text = len(stack) > 1
            indent = self._indent(token, parent)
            if at and not parent.holds_text and (gap := text[at : token.start]) != newline + indent:
                edits += _gap_edits(gap, at, newline, indent)
            at = token.end

            if token.kind == "end":
                stack.pop()
                if parent.holds_text or not parent.holds_elements:
                    # Text may come last, so the edits inside are only now known to be wrong.
                    del edits[parent.edits_before :]
            elif token.kind in ("start", "empty"):
                parent.holds_elements = True
                if token.kind == "start":
                    step = self.step_in(token) or parent.step
                    inner = _joined(indent, step)
                    stack.append(_Open(indent, step, inner, len(edits), self.keeps_space(token)))
        return edits

    def _indent(self, token: Token, parent: _Open) -> str:
        if token.kind == "end":
            return parent.indent
        return "" if self.at_margin(token) else parent.inner


def _gap_edits(gap: str, start: int, newline: str, indent: str) -> Iterator[Edit]:
    """Leaves one line end, the gap's own if it has any, and the indent."""
    end = start + len(gap)
    lines = gap.rstrip(" \t")
    if not lines:
        yield Edit(start, end, _joined(newline, indent))
        return
    if surplus := len(lines) - (2 if lines.endswith("\r\n") else 1):
        yield Edit(start, start + surplus, "")
    present = gap[len(lines) :]
    if present.startswith(indent):
        if present != indent:
            yield Edit(start + len(lines) + len(indent), end, "")
    elif indent.startswith(present):
        yield Edit(end, end, indent[len(present) :])
    else:
        yield Edit(start + len(lines), end, indent)


@lru_cache(maxsize=4096)
def _joined(first: str, second: str) -> str:
    """Edits share their strings, or a deep part on one line would need its output's memory."""
    return first + second

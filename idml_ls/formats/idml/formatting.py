"""Lays a part out as InDesign does: an element a line, a tab a level. Text is never touched."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache

from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.text.edits import Edit, Span
from idml_ls.text.lines import line_end
from idml_ls.text.parsing import parse
from idml_ls.text.tokens import Token, pairs, tokens

#: Every space in these counts, even where one wrongly holds nothing but elements.
_TEXT_ELEMENTS = ("Content", "Contents")
#: A snippet carries an XMP packet, which starts at the margin and has three spaces a level.
_XMP_ROOT = "x:xmpmeta"
_XMP_END = "<?xpacket end"
_XMP_STEP = "   "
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


def format_edits(text: str, span: Span | None = None) -> list[Edit]:
    """The least changes, in order, that lay out the part, or those that reach into `span`.

    Raises `MalformedError`, or `LimitError` if the elements nest too deep.
    """
    parse(text)
    edits = _layout(text)
    if span is None:
        return edits
    # A selection of whole lines ends at the start of the next one, which is not selected.
    end = max(span.end, span.start + 1)
    return [edit for edit in edits if edit.end >= span.start and edit.start < end]


def _layout(text: str) -> list[Edit]:
    newline = line_end(text)
    edits: list[Edit] = []
    stack = [_Open("", "\t", "", 0)]
    at = 0
    for token in tokens(text):
        parent = stack[-1]
        if token.kind == "cdata" or not _WHITE.fullmatch(text, at, token.start):
            parent.holds_text = len(stack) > 1
        indent = _indent(text, token, parent)
        if at and not parent.holds_text and (gap := text[at : token.start]) != newline + indent:
            edits += _gap_edits(gap, at, newline, indent)
        at = token.end

        if token.kind == "end":
            stack.pop()
            if parent.holds_text or not parent.holds_elements:
                # Text may come last, so what was planned inside is only now known to be wrong.
                del edits[parent.edits_before :]
        elif token.kind in ("start", "empty"):
            parent.holds_elements = True
            if token.kind == "start":
                step = _XMP_STEP if token.name == _XMP_ROOT else parent.step
                inner = _joined(indent, step)
                stack.append(_Open(indent, step, inner, len(edits), _keeps_space(text, token)))
    return edits


def _indent(text: str, token: Token, parent: _Open) -> str:
    if token.kind == "end":
        return parent.indent
    if token.name == _XMP_ROOT or text.startswith(_XMP_END, token.start):
        return ""
    return parent.inner


def _keeps_space(text: str, tag: Token) -> bool:
    if tag.name in _TEXT_ELEMENTS:
        return True
    asked = text.find("xml:space", tag.start, tag.end) >= 0
    return asked and ("xml:space", "preserve") in pairs(text, tag)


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


def is_other_xml(text: str) -> bool:
    """A package may hold XML that is no IDML, such as linked data, where any space may count."""
    root = next((token for token in tokens(text) if token.kind in ("start", "empty")), None)
    if root is None or not root.sound or root.name.startswith("idPkg:"):
        return False
    return root.name != "Document" and PACKAGING not in text[root.start : root.end]

"""A template's placeholder that a suite has split across spans."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from itertools import accumulate
from typing import TypeVar

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.odf.rules.base import RULES, rule
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.index.package import Package
from idml_ls.index.places import Piece
from idml_ls.text.edits import Edit, Span
from idml_ls.text.node import Node
from idml_ls.text.scanner import Element
from idml_ls.text.wording import quoted

SPLIT = rule(
    "split-placeholder",
    "hint",
    "A template's placeholder is split across spans",
    "The document is valid, and LibreOffice shows the placeholder in one piece. A template engine "
    "looks for `{{name}}`, `{% tag %}`, `${name}` or `{d.name}` in the XML, and misses it. Editing "
    "a placeholder in a suite splits it so.",
    wrong='Dear {{<text:span text:style-name="Stress">na</text:span>me}},',
    right="Dear {{name}},",
)

_PLACEHOLDER = re.compile(r"(?:\{\{|\$\{|\{%|\{[cd][.\[])[^{}\0]{1,300}\}\}?")
#: They show nothing, and a placeholder goes on past them.
_MARKS = re.compile(r"text:(bookmark|reference-mark|soft-page-break|change)")
_Node = TypeVar("_Node", bound=Node)


def _pieces(holder: _Node) -> Iterator[tuple[_Node, Piece, str]]:
    """A paragraph's text, in order. What no placeholder runs across is a NUL."""
    pending: list[tuple[_Node, Piece]] = [(holder, "text")]
    while pending:
        node, piece = pending.pop()
        name = spelt(node.tag)
        if piece == "tail":
            yield node, piece, node.tail or ""
        elif node is holder or name == "text:span":
            yield node, piece, node.text or ""
            for inner in [*node.iterchildren()][::-1]:
                pending += [(inner, "tail"), (inner, "text")]
        elif not _MARKS.match(name):
            yield node, "tag", " " if name == "text:s" else "\0"


def _split(texts: list[str]) -> Iterator[tuple[re.Match[str], int, int]]:
    """Each placeholder that is in several of the texts, with the first and the last of those."""
    ends = list(accumulate(map(len, texts)))
    for found in _PLACEHOLDER.finditer("".join(texts)):
        first, last = bisect_right(ends, found.start()), bisect_right(ends, found.end() - 1)
        if first < last:
            yield found, first, last


@RULES.on_elements("text:p", "text:h", "text:a")
def _check(context: PartContext, holders: list[Node]) -> Iterator[Finding]:
    source = context.reading.source
    if not (b"{" in source if isinstance(source, bytes) else "{" in source):
        return
    for holder in holders:
        if len(holder) and any("{" in f"{one.text}{one.tail}" for one in holder.iter()):
            pieces = list(_pieces(holder))
            for found, first, _ in _split([text for _, _, text in pieces]):
                fix = Fix("Join it", False, _join, (context.walk.numbers[holder], found.start()))
                message = f"The placeholder {quoted(found[0])} is split, so a template misses it."
                yield SPLIT.at(context.part, context.place(*pieces[first][:2]), message, fix)


def _join(package: Package, finding: Finding, number: int, start: int) -> Edits:
    """All of it goes where it begins, and takes the formatting there."""
    document = package.document(finding.part)
    pieces = list(_pieces(document.tree.elements[number]))
    texts = [text for _, _, text in pieces]
    found, first, last = next(split for split in _split(texts) if split[0].start() == start)
    edits = []
    at = sum(map(len, texts[:first]))
    for index in range(first, last + 1):
        element, piece, text = pieces[index]
        span = _extent(element, piece)
        # What lies before and after the placeholder stays as it is written.
        raw = re.findall(r"&[^;]*;|\r\n|.", document.text[span.start : span.end], re.S)
        if piece != "tag" and len(raw) != len(text):
            return None  # it has a comment or a CDATA section
        before = "".join(raw[: start - at]) if index == first else ""
        after = "".join(raw[found.end() - at :]) if index == last else ""
        joined = found[0].replace("&", "&amp;").replace("<", "&lt;") if index == first else ""
        at += len(text)
        emptied = piece == "text" and not element.children and not (joined or after)
        edits.append(Edit(*(element.span if emptied else span), before + joined + after))
    return editing.in_part(finding.part, *(e for e in edits if e.start < e.end or e.text))


def _extent(element: Element, piece: Piece) -> Span:
    return {"text": element.text_span, "tail": element.tail_span}.get(piece, element.span)

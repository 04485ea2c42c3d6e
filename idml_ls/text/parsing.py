"""The strict reader: lxml, with entities and the network off."""

from __future__ import annotations

import re
import threading
from collections.abc import Iterator
from typing import cast

from lxml import etree

from idml_ls.errors import LimitError
from idml_ls.text.decoding import decode, is_plain_utf8
from idml_ls.text.node import Node

DEPTH = 1000

#: As InDesign writes it. Most parts have no other aside.
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
_ROOT_OR_DOCTYPE = re.compile(rb"<(?:!DOCTYPE|!--|\?|(?=[^!?]))")
_HEAD = rb"[^/!?][^>]*"
#: Most page items have these, and nearly always the same to the letter but for a path's points.
_RECURRING = (
    b"ObjectExportOption", b"TextWrapPreference", b"TextFramePreference", b"PathGeometry",
    b"TextFrameFootnoteOptionsObject", b"BaselineFrameGridOption", b"TransparencySetting",
    b"PathPointArray",
)  # fmt: skip
_WHOLES = b"|".join(
    rb"%b(?: [^>]*[^/>]|)>(?:[^<]*<){1,5000}?/%b>" % (tag, tag) for tag in _RECURRING
)
HEADS = re.compile(b"<(%b)" % _HEAD)
_HEADS_OR_WHOLES = re.compile(b"<(%b|%b)" % (_WHOLES, _HEAD))
_ROOT = re.compile(rb"<[^!?]")
_LT = ord("<")
_local = threading.local()


class MalformedError(Exception):
    """The XML is not well-formed. `line` counts line feeds, and both numbers start at 1."""

    def __init__(self, message: str, line: int = 1, column: int = 1) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


def too_deep() -> LimitError:
    return LimitError("elements nest deeper than the limit of 1,000")


def parse(source: bytes | str) -> Node:
    """The root of a part, from its bytes on disk or its text in an editor.

    Comments and processing instructions are left out, and the text round them is joined.
    """
    return _parse(_as_utf8(source), lean=False)


def parse_for_walk(source: bytes | str) -> tuple[Node, list[bytes], bool]:
    """As `parse`, but the space between elements may be left out, which is quicker.

    It also gives the *heads*, and whether the part has a comment. A head is a start tag between
    its `<` and its first `>`. Where one ends in `>` it is a whole element, whose own are `HEADS`.
    """
    data = _as_utf8(source)
    asides = list(_asides(data, len(_DECLARATION) if data.startswith(_DECLARATION) else 0))
    if not asides:
        return _parse(data, lean=True), _HEADS_OR_WHOLES.findall(data), False
    # lxml takes a space before an aside for layout, even in text. Before the root that is right.
    prolog = _ROOT.search(data)
    inner = (start for start, _ in asides if prolog and start > prolog.start())
    root = _parse(data, lean=not any(data[start - 1] in b" \t\r\n" for start in inner))
    heads: list[bytes] = []
    done = 0
    for start, end in asides:  # they may hold what looks like a tag
        heads += _HEADS_OR_WHOLES.findall(data, done, start)
        done = end
    commented = any(data.startswith(b"<!--", start) for start, _ in asides)
    return root, heads + _HEADS_OR_WHOLES.findall(data, done), commented


def _as_utf8(source: bytes | str) -> bytes:
    if isinstance(source, bytes) and not is_plain_utf8(source):
        source, _, flaw = decode(source)
        if flaw:
            raise MalformedError(flaw.message)
    return source if isinstance(source, bytes) else source.encode("utf-8", "surrogatepass")


def _parse(data: bytes, *, lean: bool) -> Node:
    if _has_doctype(data):
        # lxml expands entities in attributes whatever it is told, so it never sees one declared.
        raise MalformedError("A part cannot have a DOCTYPE")
    try:
        try:
            return cast(Node, etree.fromstring(data, _parser(huge=False, lean=lean)))
        except etree.XMLSyntaxError as error:
            # lxml's own limits are 256 levels and 10 MB of text. Only past them is ours measured.
            if len(data) < 10_000_000 and "depth" not in error.msg and "too long" not in error.msg:
                raise
        root = etree.fromstring(data, _parser(huge=True, lean=False))
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in error.msg:
            raise too_deep() from None
        if "Memory allocation failed" in error.msg:
            raise MemoryError from None
        message = re.sub(r", line \d+, column \d+$", "", error.msg).strip()
        raise MalformedError(message, *error.position) from None
    level = [root]
    for _ in range(DEPTH):
        level = [below for node in level for below in node]
    if level:
        raise too_deep()
    return cast(Node, root)


def _asides(data: bytes, start: int) -> Iterator[tuple[int, int]]:
    """Where the comments, instructions and CDATA sections are."""
    # One byte is found many times as quickly as two, and most parts have few of either.
    marks = {mark: data.find(mark, start) for mark in b"?!"}
    while ahead := [at for at in marks.values() if at >= 0]:
        at = min(ahead)
        end = at + 1
        if at and data[at - 1] == _LT:
            closer = (
                b"?>"
                if data[at] == ord("?")
                else b"-->"
                if data[at + 1 : end + 1] == b"-"
                else b"]]>"
            )
            found = data.find(closer, at + (3 if closer == b"-->" else 1))
            end = len(data) if found < 0 else found + len(closer)
            yield at - 1, end
        for mark, place in marks.items():
            if 0 <= place < end:
                marks[mark] = data.find(mark, end)


def _parser(*, huge: bool, lean: bool) -> etree.XMLParser:
    """A parser serves one thread."""
    parsers: dict[tuple[bool, bool], etree.XMLParser] = vars(_local).setdefault("parsers", {})
    if (huge, lean) not in parsers:
        parsers[huge, lean] = etree.XMLParser(
            encoding="utf-8",
            resolve_entities=False,
            no_network=True,
            load_dtd=False,
            collect_ids=False,
            remove_comments=True,
            remove_pis=True,
            remove_blank_text=lean,
            huge_tree=huge,
        )
    return parsers[huge, lean]


def _has_doctype(data: bytes) -> bool:
    at = 0
    while found := _ROOT_OR_DOCTYPE.search(data, at):
        if found[0] in (b"<", b"<!DOCTYPE"):
            return found[0] != b"<"
        at = data.find(b"?>" if found[0] == b"<?" else b"-->", found.end())
        if at < 0:
            break
    return False

"""The strict reader: lxml, with entities and the network off."""

from __future__ import annotations

import re
import threading
from typing import cast

from lxml import etree

from idml_ls.errors import LimitError
from idml_ls.text.decoding import decode, is_plain_utf8
from idml_ls.text.node import Node

DEPTH = 1000

_ROOT_OR_DOCTYPE = re.compile(rb"<(?:!DOCTYPE|!--|\?|(?=[^!?]))")
#: One whose entities hold tags does not match, as those would be counted among the elements.
_DOCTYPE = re.compile(rb"<!DOCTYPE[^<>\[]*(?:\[(?:[^<\]]|<!)*\])?>")
_local = threading.local()


class MalformedError(Exception):
    """The XML is not well-formed. `line` counts line feeds, and both numbers start at 1."""

    def __init__(self, message: str, line: int = 1, column: int = 1) -> None:
        super().__init__(message)
        self.line = line
        self.column = column


def too_deep() -> LimitError:
    return LimitError("elements nest deeper than the limit of 1,000")


def parse(source: bytes | str, *, doctype: bool = False) -> Node:
    """The root of a part, from its bytes on disk or its text in an editor.

    Comments and processing instructions are left out, and the text round them is joined.
    With `doctype` the part may have one. It is skipped, so its entities are unknown.
    """
    data = as_utf8(source)
    if doctype and (at := _doctype_at(data)) >= 0 and (found := _DOCTYPE.match(data, at)):
        data = data[:at] + re.sub(rb"[^\r\n]", b" ", found[0]) + data[found.end() :]
    return parse_utf8(data)


def as_utf8(source: bytes | str) -> bytes:
    if isinstance(source, bytes) and not is_plain_utf8(source):
        source, _, flaw = decode(source)
        if flaw:
            raise MalformedError(flaw.message)
    return source if isinstance(source, bytes) else source.encode("utf-8", "surrogatepass")


def parse_utf8(data: bytes, lookup: etree.ElementClassLookup | None = None) -> Node:
    """`data` is what `as_utf8` gives. `lookup` chooses the classes of the elements."""
    if _doctype_at(data) >= 0:
        # lxml expands entities in attributes whatever it is told, so it never sees one declared.
        raise MalformedError("A part cannot have a DOCTYPE")
    try:
        try:
            return cast(Node, etree.fromstring(data, _parser(lookup, huge=False)))
        except etree.XMLSyntaxError as error:
            # lxml's own limits are 256 levels and 10 MB of text. Only past them is ours measured.
            if len(data) < 10_000_000 and "depth" not in error.msg and "too long" not in error.msg:
                raise
        root = etree.fromstring(data, _parser(lookup, huge=True))
    except etree.XMLSyntaxError as error:
        if "Excessive depth" in error.msg:
            raise too_deep() from None
        # Without memory, libxml2 may not even be able to say so.
        if "Memory allocation" in error.msg or error.msg.startswith("unknown error"):
            raise MemoryError from None
        message = re.sub(r", line \d+, column \d+$", "", error.msg).strip()
        raise MalformedError(message, *error.position) from None
    level = [root]
    for _ in range(DEPTH):
        level = [below for node in level for below in node]
    if level:
        raise too_deep()
    return cast(Node, root)


def _parser(lookup: etree.ElementClassLookup | None, *, huge: bool) -> etree.XMLParser:
    """A parser serves one thread."""
    parsers: dict[tuple[bool, object], etree.XMLParser] = vars(_local).setdefault("parsers", {})
    if (huge, lookup) not in parsers:
        parsers[huge, lookup] = etree.XMLParser(
            encoding="utf-8",
            resolve_entities=False,
            no_network=True,
            load_dtd=False,
            collect_ids=False,
            remove_comments=True,
            remove_pis=True,
            huge_tree=huge,
        )
        parsers[huge, lookup].set_element_class_lookup(lookup)
    return parsers[huge, lookup]


def _doctype_at(data: bytes) -> int:
    at = 0
    while found := _ROOT_OR_DOCTYPE.search(data, at):
        if found[0] in (b"<", b"<!DOCTYPE"):
            return -1 if found[0] == b"<" else found.start()
        at = data.find(b"?>" if found[0] == b"<?" else b"-->", found.end())
        if at < 0:
            break
    return -1

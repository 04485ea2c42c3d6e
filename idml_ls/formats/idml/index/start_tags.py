"""Finds the start tags in a part's bytes, and takes out the elements that recur to the letter.

A *head* is a start tag between its `<` and its first `>`. One that ends in `>` is a *whole*: all of
an element but its first `<`. Nothing here is sure until lxml has found the part well-formed.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

#: Most page items have these, nearly always the same but for a path's points. They are two fifths
#: of a book. No rule may look inside one, as it is empty in the tree unless it has a fault.
_RECURRING = (
    b"ObjectExportOption", b"TextWrapPreference", b"TextFramePreference", b"PathPointArray",
    b"TextFrameFootnoteOptionsObject", b"BaselineFrameGridOption", b"TransparencySetting",
)  # fmt: skip
_HEAD = rb"[^/!?>][^>]*"
# A search stops at the next start tag of its kind, so unclosed ones cost no more than linear time.
_WHOLES = b"|".join(
    rb"%b(?: [^>]*[^/>]|)>(?:[^<]*<(?!%b)){1,5000}?/%b>" % (tag, tag, tag) for tag in _RECURRING
)
_HEADS = re.compile(b"<(%b)" % _HEAD)
_HEADS_OR_WHOLES = re.compile(b"(<)(%b|%b)" % (_WHOLES, _HEAD))
_ROOT = re.compile(rb"<[^!?]")
#: As InDesign writes it. Most parts have no other aside.
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
_LT, GT = b"<>"


class Markup(NamedTuple):
    #: What lxml is to read.
    data: bytes
    #: One for each element in `data`, in order.
    heads: list[bytes]
    commented: bool
    #: lxml may leave out the space between elements. It would also take a space before an aside
    #: for that, even in text.
    lean: bool


def find_heads(data: bytes, *, shorten: bool) -> Markup:
    """`data` is UTF-8. With `shorten`, an empty element stands in for each whole."""
    misc = list(_asides(data))
    heads: list[bytes] = []
    kept: list[bytes] = []
    done = 0
    for start, end in (*misc, (len(data), len(data))):  # they may hold what looks like a tag
        if shorten:
            pieces = _HEADS_OR_WHOLES.split(data[done:start])
            found = pieces[2::3]
            pieces[2::3] = [
                head[head.rindex(b"/") + 1 : -1] + b"/>" if head[-1] == GT else head
                for head in found
            ]
            kept += pieces
            kept.append(data[start:end])
        else:
            found = _HEADS.findall(data, done, start)
        heads += found
        done = end
    root = _ROOT.search(data) if misc else None
    inner = (start for start, _ in misc if root and start > root.start())
    return Markup(
        b"".join(kept) if shorten else data,
        heads,
        commented=any(data.startswith(b"<!--", start) for start, _ in misc),
        lean=not any(data[start - 1] in b" \t\r\n" for start in inner),
    )


def _asides(data: bytes) -> Iterator[tuple[int, int]]:
    """Where the comments, instructions and CDATA sections are."""
    # One byte is found many times as quickly as two, and most parts have few of either.
    start = len(_DECLARATION) if data.startswith(_DECLARATION) else 0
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

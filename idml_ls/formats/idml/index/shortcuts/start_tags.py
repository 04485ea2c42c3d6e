"""Finds the start tags in a part's bytes. They are sure once lxml has found it well-formed."""

from __future__ import annotations

import re
from collections.abc import Iterator

#: Between a tag's `<` and its first `>`.
START_TAG = rb"[^/!?>][^>]*"
_START_TAGS = re.compile(b"<(%b)" % START_TAG)
#: As InDesign writes it. Most parts have no other instruction.
_DECLARATION = b'<?xml version="1.0" encoding="UTF-8" standalone="yes"?>'
_LT = ord("<")


def start_tags(data: bytes) -> list[bytes]:
    """One for each element, in order. `data` is UTF-8."""
    return [tag for start, end in stretches(data) for tag in _START_TAGS.findall(data, start, end)]


def stretches(data: bytes) -> Iterator[tuple[int, int]]:
    """What lies round comments, instructions and CDATA, which may hold what looks like a tag."""
    done = 0
    for start, end in _misc(data):
        yield done, start
        done = end
    yield done, len(data)


def _misc(data: bytes) -> Iterator[tuple[int, int]]:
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

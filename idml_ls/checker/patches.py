"""Unified diffs of a file's own bytes, in linear time. difflib's grows with the square."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator
from difflib import SequenceMatcher
from itertools import count

# Not `splitlines`: to `patch` and git, only LF ends a line.
_LINE = re.compile(rb"[^\n]*\n|[^\n]+")
_CONTEXT = 3
#: Two files are in step again where this many lines in a row agree.
_IN_STEP = 3
#: difflib is left to align stretches of up to this many lines.
_SMALL = 60
#: Lines that differ: where they start and end in the old file, and in the new.
_Change = tuple[int, int, int, int]


def unified_diff(path: str, old: bytes, new: bytes) -> bytes:
    """For `git apply -p0` or `patch -p0`."""
    before, after = _LINE.findall(old), _LINE.findall(new)
    hunks: list[list[_Change]] = []
    for change in _changes(before, after):
        if hunks and change[0] - hunks[-1][-1][1] <= 2 * _CONTEXT:
            hunks[-1].append(change)
        else:
            hunks.append([change])
    name = _file_name(path)
    lines = [b"--- %b\n" % name, b"+++ %b\n" % name] if hunks else []
    lines += (line for hunk in hunks for line in _hunk(before, after, hunk))
    ended = (
        line if line.endswith(b"\n") else line + b"\n\\ No newline at end of file\n"
        for line in lines
    )
    return b"".join(ended)


def _file_name(path: str) -> bytes:
    name = os.path.normpath(path).replace(os.sep, "/")
    data = name.encode("utf-8", "surrogateescape")
    if name.isprintable() and not re.search(r'["\\]', name):
        return data + b"\t" * (" " in name)
    return b'"%b"' % re.sub(rb'[^ -~]|["\\]', lambda byte: b"\\%03o" % ord(byte[0]), data)


def _changes(before: list[bytes], after: list[bytes]) -> Iterator[_Change]:
    old = new = 0
    while old < len(before) or new < len(after):
        if before[old : old + 1] == after[new : new + 1]:
            old, new = old + 1, new + 1
            continue
        old_end, new_end = _in_step(before, after, old, new)
        gone, come = before[old:old_end], after[new:new_end]
        if max(len(gone), len(come)) <= _SMALL:
            steps = SequenceMatcher(None, gone, come).get_opcodes()
            yield from (
                (old + a, old + b, new + c, new + d) for how, a, b, c, d in steps if how != "equal"
            )
        elif len(gone) == len(come):
            differing = (at for at, line in enumerate(gone) if line != come[at])
            yield from ((old + at, old + at + 1, new + at, new + at + 1) for at in differing)
        else:
            yield old, old_end, new, new_end
        old, new = old_end, new_end


def _in_step(before: list[bytes], after: list[bytes], old: int, new: int) -> tuple[int, int]:
    """The nearest lines from which the files agree again. Their ends count as agreeing."""
    olds: dict[tuple[bytes, ...], int] = {}
    news: dict[tuple[bytes, ...], int] = {}
    for ahead in count():
        at, to = min(old + ahead, len(before)), min(new + ahead, len(after))
        runs = tuple(before[at : at + _IN_STEP]), tuple(after[to : to + _IN_STEP])
        olds.setdefault(runs[0], at)
        news.setdefault(runs[1], to)
        for run in runs:
            if run in olds and run in news:
                return olds[run], news[run]
    raise AssertionError


def _hunk(before: list[bytes], after: list[bytes], changes: list[_Change]) -> Iterator[bytes]:
    lead = min(_CONTEXT, changes[0][0])
    trail = min(_CONTEXT, len(before) - changes[-1][1])
    done, end = changes[0][0] - lead, changes[-1][1] + trail
    yield b"@@ -%b +%b @@\n" % (
        _range(done, end),
        _range(changes[0][2] - lead, changes[-1][3] + trail),
    )
    for old, old_end, new, new_end in changes:
        yield from (b" " + line for line in before[done:old])
        yield from (b"-" + line for line in before[old:old_end])
        yield from (b"+" + line for line in after[new:new_end])
        done = old_end
    yield from (b" " + line for line in before[done:end])


def _range(start: int, end: int) -> bytes:
    return b"%d" % end if end == start + 1 else b"%d,%d" % (start + (end > start), end - start)

"""The words that were taken out of a text and put into it."""

from __future__ import annotations

import re
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

from idml_ls.formats.idml.diff.aligning import align
from idml_ls.formats.idml.diff.model import BREAK, Text

#: Scripts that put no space between words are compared by the character.
_UNSPACED = "\u0e00-\u0eff\u3040-\u30ff\u3400-\u9fff\uf900-\ufaff"
_LETTER = rf"(?:(?![{_UNSPACED}])[\w\u00ad\u0300-\u036f\u0591-\u05c7\u064b-\u065f\u0900-\u0dff])"
WORD = re.compile(rf"{_LETTER}+(?:(?:['\u2019]|(?<=\d)[.,:](?=\d)){_LETTER}+)*|[{_UNSPACED}]")
_TOKEN = re.compile(rf"{WORD.pattern}|.", re.S)
_PARAGRAPH = re.compile(f"[^{BREAK}]*{BREAK}|[^{BREAK}]+")
#: The most characters by which an edit is moved along.
_SLIDE = 200


class Edit(NamedTuple):
    old_start: int
    old_end: int
    new_start: int
    new_end: int


def edits_between(before: Text, after: Text) -> list[Edit]:
    """Paragraphs are aligned first, and then the words of those that differ."""
    old, new = before.string, after.string
    if old == new:
        return []
    found: list[Edit] = []
    for block in _unequal(_PARAGRAPH.findall(old), _PARAGRAPH.findall(new), 0, 0):
        for x, x_end, y, y_end in _one_by_one(old, new, block):
            words = _TOKEN.findall(old, x, x_end), _TOKEN.findall(new, y, y_end)
            found += _joined(old, _unequal(*words, x, y))
    borders = _borders(before), _borders(after)
    for number, edit in enumerate(found):
        least = found[number - 1].old_end if number else 0
        most = found[number + 1].old_start if number + 1 < len(found) else len(old)
        found[number] = _slid(edit, (old, new), borders, range(least, most + 1))
    return found


def _borders(text: Text) -> set[int]:
    """Where the formatting changes, or something stands."""
    changes = (b.start for a, b in pairwise(text.runs) if a.formatting != b.formatting)
    return {*changes, *(mark.offset for mark in text.marks)}


def _slid(
    edit: Edit, texts: tuple[str, str], borders: tuple[set[int], set[int]], room: range
) -> Edit:
    """`a {+b +}c` is also `a{+ b+} c`. This takes the reading that keeps the borders in place."""
    if edit.old_start == edit.old_end:
        longer, (start, end), at = 1, edit[2:], edit.old_start
    elif edit.new_start == edit.new_end:
        longer, (start, end), at = 0, edit[:2], edit.new_start
    else:
        return edit
    text, shifts = texts[longer], [0]
    for step in (-1, 1):
        for shift in range(step, step * _SLIDE, step):
            passed = shift - (step > 0)
            inside = edit.old_start + shift in room and edit.old_end + shift in room
            if not inside or text[start + passed] != text[end + passed : end + passed + 1]:
                break
            shifts.append(shift)
    near = [shift for shift in shifts if at + shift in borders[1 - longer]]

    def displaced(shift: int) -> int:
        return sum(
            not (
                (border <= shift and start + border in borders[longer])
                or (border >= shift and end + border in borders[longer])
            )
            for border in near
        )

    best = min(shifts, key=displaced)
    return Edit(*(offset + best for offset in edit))


def _unequal(old: Sequence[str], new: Sequence[str], x: int, y: int) -> Iterator[Edit]:
    """The stretches between the pieces in common, of texts that start at `x` and `y`."""
    xs, ys = list(accumulate(map(len, old), initial=x)), list(accumulate(map(len, new), initial=y))
    i = j = 0
    for to_i, to_j in (*align(old, new), (len(old), len(new))):
        if (to_i, to_j) != (i, j):
            yield Edit(xs[i], xs[to_i], ys[j], ys[to_j])
        i, j = to_i + 1, to_j + 1


def _one_by_one(old: str, new: str, block: Edit) -> Iterator[Edit]:
    """As many paragraphs as before, as in a translation, are each compared with their own."""
    before = [found.span() for found in _PARAGRAPH.finditer(old, *block[:2])]
    after = [found.span() for found in _PARAGRAPH.finditer(new, *block[2:])]
    if len(before) == len(after):
        yield from (Edit(*a, *b) for a, b in zip(before, after, strict=True))
    else:
        yield block


def _joined(old: str, edits: Iterator[Edit]) -> list[Edit]:
    """Spaces and short words that two different sentences share by chance do not part edits."""
    found: list[Edit] = []
    for edit in edits:
        while found and _is_chance(old[found[-1].old_end : edit.old_start], found[-1], edit):
            last = found.pop()
            edit = Edit(last.old_start, edit.old_end, last.new_start, edit.new_end)
        found.append(edit)
    return found


def _is_chance(between: str, *edits: Edit) -> bool:
    if BREAK in between:
        return False
    sizes = (max(edit.old_end - edit.old_start, edit.new_end - edit.new_start) for edit in edits)
    return not WORD.search(between) or len(between) <= min(8, *sizes)

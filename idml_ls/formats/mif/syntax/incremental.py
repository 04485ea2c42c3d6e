"""Parses a text, keeping every statement that an edit left as it was in a recent parse."""

from __future__ import annotations

from collections.abc import Callable

from idml_ls.formats.mif.syntax.nodes import Node, Parsed
from idml_ls.formats.mif.syntax.parser import Parser
from idml_ls.formats.mif.syntax.recovery import Clues

#: Pairs of whether to heed the indentation and the vocabulary. Either may mislead.
_TRIALS = ((True, True), (True, False), (False, True))
_STEP = 16_384


class Recent:
    """The last few parses. Any thread may use it, as its tuple is only ever replaced."""

    def __init__(self, most: int) -> None:
        self._most = most
        self._parses: tuple[Parsed, ...] = ()

    def parse(self, text: str) -> Parsed:
        parses = self._parses
        if same := next((one for one in parses if one.text == text), None):
            return same
        shared = [(*_shared_lines(one.text, text), one) for one in parses]
        before, after, old = max(shared, key=lambda s: s[0] + s[1], default=(0, 0, None))
        known = _outside(old.root, before, after, len(text)) if old else {}
        parsed = parse(text, known)
        edited = before + after > 0.9 * len(text)
        others = (one for one in parses if not (edited and one is old))
        self._parses = (parsed, *others)[: self._most]
        return parsed


#: Kept apart, so that reading the files of a book does not push out the one that is being edited.
EDITED, ON_DISK = Recent(4), Recent(1)


def parse(text: str, known: dict[int, Node] | None = None) -> Parsed:
    first = Parser(text, known or {}, Clues())
    parsed = first.run()
    if parsed.too_deep or not (first.missing or first.surplus):
        return parsed
    known, trials = _outside(parsed.root, len(text), 0, len(text)), []
    for heeded in _TRIALS:
        parser = Parser(text, known, Clues(first.missing > 0, first.surplus > 0, *heeded))
        trials.append((parser.run(), parser.missing + parser.surplus))
        if trials[-1][1] <= first.missing + first.surplus:
            break
    return min(trials, key=lambda trial: trial[1])[0]


def _outside(root: Node, before: int, after: int, length: int) -> dict[int, Node]:
    """The largest regular statements in the first and last characters of a text, by the offsets
    that they have in one of `length`, which begins and ends the same."""
    found: dict[int, Node] = {}
    pending = [(root, 0)]
    while pending:
        holder, base = pending.pop()
        for node, offset in zip(holder.children, holder.starts, strict=True):
            start = base + offset
            if node.regular and start + node.length <= before:
                found[start] = node
            elif node.regular and start >= root.length - after:
                found[start + length - root.length] = node
            elif node.children:
                pending.append((node, start))
    return found


def _shared_lines(old: str, new: str) -> tuple[int, int]:
    """How many characters two texts share at the start and at the end, in whole lines."""
    most = min(len(old), len(new))
    before = _run(most, lambda a, b: old[a:b] == new[a:b])
    after = _run(
        most - before,
        lambda a, b: old[len(old) - b : len(old) - a] == new[len(new) - b : len(new) - a],
    )
    ends = (new.find(mark, len(new) - after) for mark in "\r\n")
    return (
        max(new.rfind("\n", 0, before), new.rfind("\r", 0, before), 0),
        len(new) - min((end for end in ends if end >= 0), default=len(new)),
    )


def _run(most: int, same: Callable[[int, int], bool]) -> int:
    done, step = 0, _STEP
    while step:
        if done + step <= most and same(done, done + step):
            done += step
        else:
            step //= 2
    return done

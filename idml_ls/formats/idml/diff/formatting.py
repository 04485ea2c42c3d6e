"""How the formatting of a text changed, character by character."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import groupby
from typing import NamedTuple

from idml_ls.formats.idml.diff.changes import Change, Spot, Value, spot
from idml_ls.formats.idml.diff.edits import Edit
from idml_ls.formats.idml.diff.model import BREAK, EmptyRange, Formatting, Run, Text
from idml_ls.formats.idml.diff.names import shortened
from idml_ls.formats.idml.diff.text import EditedText
from idml_ls.formats.idml.diff.values import Values, worded

#: Of the different formattings of replaced text, so many are held against the new text's.
_MOST_KNOWN = 50


class _Stretch(NamedTuple):
    """Some of the new text, with its formatting now and before. A thing in it has no length."""

    start: int
    end: int
    old: Formatting
    new: Formatting
    old_spot: Spot | None
    new_spot: Spot | None
    #: It is new text, and `old` is that of what it replaced or of its neighbour.
    inserted: bool = False


class Reformatting:
    def __init__(self, text: EditedText, values: Values) -> None:
        self._text, self._values = text, values
        self._old, self._new = text.old, text.new

    def changes(self) -> Iterator[Change]:
        if self._is_plainly_the_same():
            return
        stretches = [*self._kept(), *self._inserted(), *self._of_things()]
        if self._old.empty_ranges or self._new.empty_ranges:
            yield from self._empty_ranges(stretches)
        stretches.sort(key=lambda stretch: stretch[:2])
        yield from self._worded(stretches, of_paragraphs=True)
        yield from self._worded(stretches, of_paragraphs=False)

    def _is_plainly_the_same(self) -> bool:
        """Most texts are, with the same cuts and nothing in them."""
        old, new = self._old, self._new
        if self._text.edits or new.marks or old.empty_ranges or new.empty_ranges:
            return False
        return len(old.runs) == len(new.runs) and not any(
            a.start != b.start or self._distance(a.formatting, b.formatting)
            for a, b in zip(old.runs, new.runs, strict=True)
        )

    def _stretch(
        self, start: int, end: int, old: Run | EmptyRange, new: Run | EmptyRange
    ) -> _Stretch:
        spots = (
            Spot(self._text.old_owner.part, old.element),
            Spot(self._text.owner.part, new.element),
        )
        return _Stretch(start, end, old.formatting, new.formatting, *spots)

    def _distance(self, old: Formatting, new: Formatting) -> int:
        return sum(map(len, map(self._values.of_ranges, old, new)))

    def _kept(self) -> Iterator[_Stretch]:
        """The text between the edits, cut wherever a run of either side ends."""
        old, new = self._old, self._new
        x = y = 0
        for edit in (*self._text.edits, Edit(len(old.string), 0, len(new.string), 0)):
            while y < edit.new_start:
                (before, old_end), (after, new_end) = old.run_at(x), new.run_at(y)
                length = min(old_end - x, new_end - y, edit.new_start - y)
                yield self._stretch(y, y + length, before, after)
                x, y = x + length, y + length
            x, y = edit.old_end, edit.new_end

    def _inserted(self) -> Iterator[_Stretch]:
        """New text is held against what is most like it: what it replaces, or a neighbour."""
        for x, x_end, y, y_end in self._text.edits if self._old.runs else ():
            around = (*_runs_in(self._old, x, x_end), *_runs_in(self._old, x - 1, x_end + 1))
            known = list({run.formatting: run for run, _, _ in around}.values())[:_MOST_KNOWN]
            for run, start, end in _runs_in(self._new, y, y_end):
                nearest = min(known, key=lambda old: self._distance(old.formatting, run.formatting))
                yield self._stretch(start, end, nearest, run)._replace(inserted=True)

    def _of_things(self) -> Iterator[_Stretch]:
        before = {mark.thing: mark.formatting for mark in self._old.marks}
        for offset, thing, formatting, _ in self._new.marks:
            if formatting and thing.match and (old := before.get(thing.match)):
                yield _Stretch(offset, offset, old, formatting, spot(thing.match), spot(thing))

    def _empty_ranges(self, stretches: list[_Stretch]) -> Iterator[Change]:
        """Adds those that both sides have to the stretches. What an edit explains is not told."""
        text = self._text
        at: dict[int, tuple[list[EmptyRange], list[EmptyRange]]] = defaultdict(lambda: ([], []))
        for empty in self._old.empty_ranges:
            at[text.now_at(empty.offset)[1]][0].append(empty)
        for empty in self._new.empty_ranges:
            at[empty.offset][1].append(empty)
        explained = {mark.offset for mark in self._new.marks if not mark.thing.match}
        explained |= {text.now_at(m.offset)[1] for m in self._old.marks if not m.thing.match}
        for offset, (old, new) in at.items():
            needed = [[empty for empty in side if not empty.redundant] for side in (old, new)]
            formats = [[empty.formatting for empty in side] for side in needed]
            if len(needed[0]) == len(needed[1]) and not any(map(self._distance, *formats)):
                continue
            if len(old) != len(new):
                old, new = needed
            if len(old) == len(new):
                stretches += (
                    self._stretch(offset, offset, *pair) for pair in zip(old, new, strict=True)
                )
            elif offset not in explained and not text.is_edited(offset):
                how = "added" if len(new) > len(old) else "removed"
                message = f"a range without text was {how} {text.near(offset)}"
                spots = spot(text.old_owner), spot(text.owner)
                yield text.change("formatting", offset, message, spots)

    def _worded(self, stretches: list[_Stretch], *, of_paragraphs: bool) -> Iterator[Change]:
        """Neighbours that changed alike are one change."""
        kind = 0 if of_paragraphs else 1

        def difference(stretch: _Stretch) -> tuple[Value, ...]:
            return self._values.of_ranges(stretch.old[kind], stretch.new[kind])

        for values, alike in groupby(stretches, difference):
            if values:
                group = list(alike)
                message = f"{self._what(group, of_paragraphs)}: {', '.join(worded(values))}"
                yield self._text.change(
                    "formatting", group[0].start, message, group[0][4:6], *values
                )

    def _what(self, group: list[_Stretch], of_paragraphs: bool) -> str:
        string, start, end = self._new.string, group[0].start, group[-1].end
        if (start, end) == (0, len(string)):
            return "all its text" if string else "its empty text"
        words = shortened(string[start:end])
        what = f'"{words}"' if words else self._text.near(start)
        new = "new " * all(stretch.inserted for stretch in group)
        if not of_paragraphs:
            return what if words and not new else f"{new}text {what}"
        count = string.count(BREAK, start, max(end - 1, start)) + 1
        return f"{new}paragraph {what}" if count == 1 else f"{count} {new}paragraphs from {what}"


def _runs_in(text: Text, start: int, end: int) -> Iterator[tuple[Run, int, int]]:
    start, end = max(start, 0), min(end, len(text.string))
    while start < end:
        run, stop = text.run_at(start)
        yield run, start, min(stop, end)
        start = stop

"""How the words of a story, a cell or a note changed, and what moved among them."""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Iterator

from idml_ls.formats.idml.diff.aligning import rising
from idml_ls.formats.idml.diff.changes import Change, Spot, Value, spot
from idml_ls.formats.idml.diff.edits import WORD, Edit, edits_between
from idml_ls.formats.idml.diff.model import BREAK, Mark, Text, Thing
from idml_ls.formats.idml.diff.names import Names, noun
from idml_ls.formats.idml.layout import markers
from idml_ls.formats.idml.words.plain import readable

#: The words that are shown before and after an edit, and the characters in which to look for them.
_CONTEXT, _REACH = 3, 60
#: Edits with no more characters between them are one change.
_NEAR = 24
_BREAKS = re.compile(f"[\t\n\r{BREAK}\u2028\u2029{markers.ANY_MARKER}]")
_UNSEEN = re.compile(r"[^\S ]|[\u00ad\u200b-\u200f\u2011\u2060\ufeff\ufffc]|" + _BREAKS.pattern)
_SPELT = {
    BREAK: "¶",
    "\t": "<tab>",
    "\u2028": "<line break>",
    "\u00a0": "<no-break space>",
    "\u00ad": "<discretionary hyphen>",
    markers.FOOTNOTE_NUMBER: "<footnote number>",
    markers.INDENT_TO_HERE: "<indent to here>",
    markers.RIGHT_TAB: "<right indent tab>",
    markers.PAGE_NUMBER: "<page number>",
    markers.SECTION_MARKER: "<section marker>",
}


class EditedText:
    """The texts of a pair of things. Offsets are in the new one, unless they are called old."""

    def __init__(self, old: Thing, new: Thing, names: Names) -> None:
        self.old_owner, self.owner, self._names = old, new, names
        self.old, self.new = old.text or Text(), new.text or Text()
        self.edits = edits_between(self.old, self.new)

    def change(
        self, kind: str, offset: int, message: str, spots: tuple[Spot | None, ...], *values: Value
    ) -> Change:
        where = self._names.title(self.owner, offset)
        return Change("changed", kind, where, message, self.owner, spots[0], spots[1], values)

    def now_at(self, old_offset: int) -> tuple[int, int]:
        """The first and the last offset that it may have become."""
        edits = self.edits
        first = bisect_left(edits, old_offset, key=lambda edit: edit.old_end)
        last = bisect_right(edits, old_offset, key=lambda edit: edit.old_start)
        if first < last:
            return edits[first].new_start, edits[last - 1].new_end
        offset = old_offset + (edits[first - 1].new_end - edits[first - 1].old_end if first else 0)
        return offset, offset

    def is_edited(self, offset: int) -> bool:
        before = bisect_right(self.edits, offset, key=lambda edit: edit.new_start)
        return bool(before) and offset <= self.edits[before - 1].new_end

    def near(self, offset: int) -> str:
        words = readable(self.new.string[max(offset - _REACH, 0) : offset].replace(BREAK, " "))
        return f'after "{" ".join(words.split()[-_CONTEXT:])}"' if words.strip() else "at the start"

    def words(self) -> Iterator[Change]:
        old, new = self.old.string, self.new.string
        groups: list[list[Edit]] = []
        for edit in self.edits:
            last = groups[-1][-1].new_end if groups else -_NEAR - 1
            if edit.new_start - last > _NEAR or BREAK in new[max(last - 1, 0) : edit.new_start]:
                groups.append([])
            groups[-1].append(edit)
        for edits in groups:
            (x, _, y, _), (_, x_end, _, y_end) = edits[0], edits[-1]
            spots = _spot(self.old_owner, self.old, x), _spot(self.owner, self.new, y)
            texts = (text.replace(BREAK, "\n") for text in (old[x:x_end], new[y:y_end]))
            yield self.change("text", y, _in_context(old, new, edits), spots, Value("text", *texts))

    def moved_things(self) -> Iterator[Change]:
        order = {(mark.thing.match, mark.closing): n for n, mark in enumerate(self.old.marks)}
        moved: dict[Thing, Mark] = {}
        stayed = []
        for mark in self.new.marks:
            if (number := order.get((mark.thing, mark.closing))) is not None:
                first, last = self.now_at(self.old.marks[number].offset)
                if first <= mark.offset <= last:
                    stayed.append((number, mark))
                else:
                    moved[mark.thing] = mark
        in_order = set(rising([number for number, _ in stayed]))
        moved |= {mark.thing: mark for n, (_, mark) in enumerate(stayed) if n not in in_order}
        for thing, mark in moved.items():
            how = "is" if mark.formatting else "ends" if mark.closing else "starts"
            message = f"moved in the text, and now {how} {self.near(mark.offset)}"
            where, spots = self._names.title(thing), (spot(thing.match), spot(thing))
            yield Change("changed", noun(thing), where, message, thing, *spots)


def _in_context(old: str, new: str, edits: list[Edit]) -> str:
    """Such as `[-Twelve-]{+Fourteen+} acres of ferns`."""
    said, done = "", edits[0].new_start
    before = new[max(done - _REACH, 0) : done].rpartition(BREAK)[2]
    for edit in edits:
        gone, come = old[edit.old_start : edit.old_end], new[edit.new_start : edit.new_end]
        said += readable(new[done : edit.new_start])
        said += f"[-{_spelt(gone)}-]" * bool(gone) + f"{{+{_spelt(come)}+}}" * bool(come)
        done = edit.new_end
    after = new[done : done + _REACH].partition(BREAK)[0]
    if not before and said.endswith(("¶+}", "¶-]")):  # paragraphs need no context
        return said
    starts = [word.start() for word in WORD.finditer(before)]
    ends = [word.end() for word in WORD.finditer(after)]
    before = before[starts[-_CONTEXT] :] if len(starts) > _CONTEXT else before
    after = after[: ends[_CONTEXT - 1]] if len(ends) > _CONTEXT else after
    return readable(before).lstrip() + said + readable(after).rstrip()


def _spelt(text: str) -> str:
    """What cannot be seen is spelt out, where it may be all that changed."""
    unseen = _UNSEEN if len(text) <= _NEAR else _BREAKS
    return unseen.sub(lambda char: _SPELT.get(char[0]) or f"<U+{ord(char[0]):04X}>", text)


def _spot(owner: Thing, text: Text, offset: int) -> Spot | None:
    if not text.runs:
        return spot(owner)
    offset = min(offset, len(text.string) - 1)
    run, _ = text.run_at(offset)
    return Spot(owner.part, run.element, offset - run.start)

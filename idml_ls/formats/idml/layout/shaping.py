"""Measures a paragraph's characters, and finds where its lines may end."""

from __future__ import annotations

import re
from array import array
from bisect import bisect_right
from collections.abc import Hashable, Iterator
from itertools import accumulate, groupby
from typing import Any

from idml_ls.formats.idml.layout import bidi
from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.fonts.font import Glyph
from idml_ls.formats.idml.layout.markers import ANY_MARKER, RIGHT_TAB
from idml_ls.formats.idml.layout.offsets import OBJECT
from idml_ls.formats.idml.layout.runs import Run
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.story import Paragraph
from idml_ls.formats.idml.layout.styles import TextStyle

TABS = f"\t{RIGHT_TAB}"
LINE_ENDS = "\r\n\u2028\u2029"
#: The spaces that justification widens and narrows.
WORD_SPACES = " \xa0"
#: What takes no room at the end of a line.
TRAILING = f" \u200b\u3000{LINE_ENDS}"
UNPRINTED = re.compile(f"[\t{LINE_ENDS}\xad\u200b\ufeff{OBJECT}{ANY_MARKER}]")

# InDesign gives these spaces their widths, whatever the font has: in ems, or that of a character.
_FIXED_SPACES: dict[str, float | str] = {
    "\u2001": 1,
    "\u2002": 1 / 2,
    "\u2003": 1,
    "\u2004": 1 / 3,
    "\u2005": 1 / 4,
    "\u2006": 1 / 6,
    "\u2007": "0",
    "\u2008": ".",
    "\u2009": 1 / 8,
    "\u200a": 1 / 24,
    "\u202f": " ",
}
_FOR_FONTS = str.maketrans(dict.fromkeys([*_FIXED_SPACES, "\xa0"], " ") | {"\u2011": "-"})
_SPECIAL = re.compile(f"[{''.join(_FIXED_SPACES)}{WORD_SPACES}]|{UNPRINTED.pattern}")

# East Asian text may break between any two characters, but not inside its punctuation.
_WIDE = "\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef"
_CLOSING = "\u3001\u3002\u300d\u300f\u3011\u30fc\uff01\uff09\uff0c\uff0e\uff1f.,;:!?)\u2019\u201d"
_OPENING = "\u300c\u300e\u3010\uff08(\u2018\u201c"
_BREAKING = " \u2001-\u2006\u2008-\u200b\u3000"
# A line may end after each match.
_BREAK = re.compile(
    f"[{LINE_ENDS}]|(?:[{_BREAKING}]+|[{TABS}]|(?<=[^\\s])-(?!-)|[\u2010\u2013\u2014]"
    "|(?<=\\w\\w)\\.(?=[^\\W\\d]{2})"
    f"|(?<=\\S)/(?=[^\\W\\d])|[^\\s{_OPENING}](?=[{_WIDE}])(?![{_CLOSING}])"
    f"|[{_WIDE}](?<![{_OPENING}])(?![{_CLOSING}])|{OBJECT}(?={OBJECT}))"
    f"(?![{_BREAKING}{LINE_ENDS}])"
)
# Scripts whose lines are broken or spaced by rules that are not followed.
_UNFOLLOWED = re.compile(f"[{_WIDE}\u0e00-\u109f\u1780-\u17ff\u2001]")


class ShapedParagraph:
    """Indexes are into `text`, which is all that the paragraph shows."""

    def __init__(self, paragraph: Paragraph, runs: list[Run], accuracy: Accuracy) -> None:
        # The reader knows a paragraph, a cell's too, for as long as a line shows it.
        self._paragraph = paragraph
        self.settings = settings = paragraph.settings
        self.text = text = "".join(run.text for run in runs)
        self.right_to_left = settings.text("ParagraphDirection") == "RightToLeftDirection"
        levels = bidi.levels(text, right_to_left=self.right_to_left)
        self.runs = runs if levels is None else list(_by_level(runs, levels))
        #: The index of each run, and of the end.
        self.starts = list(accumulate((len(run.text) for run in self.runs), initial=0))
        self._for_fonts = UNPRINTED.sub("\u2060", text).translate(_FOR_FONTS)
        advances, complete = self._advances()
        #: How far each character is from the first, were all on one line and tabs without width.
        self.xs = array("d", accumulate(advances, initial=0.0))
        self.tables = [
            at
            for at, run in zip(self.starts, self.runs, strict=False)
            if run.holds("Table") is not None
        ]
        self.has_anchors = any(run.anchor for run in runs)
        #: Where a line may start, and the end.
        self.breaks = array("l", self._breaks())
        kashidas = levels is not None and settings.text("Justification").endswith("Justified")
        self.japanese = is_japanese(settings)
        unfollowed = not complete or kashidas or self.japanese or _UNFOLLOWED.search(text)
        self.accuracy = max(accuracy, rough_if(unfollowed))
        #: What the composer and tables have worked out from it.
        self.cache: dict[Hashable, Any] = {}

    def run_at(self, index: int) -> Run:
        return self.runs[min(bisect_right(self.starts, index), len(self.runs)) - 1]

    def runs_in(self, start: int, end: int) -> Iterator[tuple[Run, int, int]]:
        """The runs of a stretch, each with the part of the stretch that it has."""
        for at in range(bisect_right(self.starts, start) - 1, len(self.runs)):
            if self.starts[at] >= end:
                return
            yield self.runs[at], max(start, self.starts[at]), min(end, self.starts[at + 1])

    def offset(self, index: int) -> int:
        """That of a character, from the paragraph's start."""
        at = min(bisect_right(self.starts, index), len(self.runs)) - 1
        run = self.runs[at]
        if run.literal or index == self.starts[at]:
            return run.offset + index - self.starts[at]
        return run.offset + (
            len(run.anchor.text) if run.anchor and index == self.starts[at + 1] else 0
        )

    def trimmed(self, start: int, end: int) -> int:
        """The end of a line's text, less what takes no room there."""
        while end > start and self.text[end - 1] in TRAILING:
            end -= 1
        return end

    def glyphs(self, run: Run, start: int, end: int) -> list[Glyph]:
        shaping = run.style.shaping._replace(right_to_left=bool(run.level % 2))
        return run.style.font.shape(self._for_fonts, start, end, shaping)

    def _advances(self) -> tuple[list[float], bool]:
        """Each character's, and whether the fonts have them all."""
        advances = [0.0] * len(self.text)
        complete, start = True, 0
        # Kerning reaches across a change of colour.
        for _, same in groupby(self.runs, _shaping_key):
            runs = list(same)
            end = start + sum(len(run.text) for run in runs)
            style = runs[0].style
            clusters: dict[int, float] = {}
            for glyph in self.glyphs(runs[0], start, end):
                clusters[glyph.cluster] = clusters.get(glyph.cluster, 0) + glyph.advance
                complete = complete and glyph.id != 0
            for first in sorted(clusters, reverse=True):
                width = clusters[first] * style.em_width + style.tracking
                if end - first == 1:
                    advances[first] = width
                else:
                    self._share(advances, first, end, width)
                end = first
            for run in runs:
                for special in _SPECIAL.finditer(run.text):
                    at = start + special.start()
                    advances[at] = run.width or _special_width(special[0], advances[at], style)
                start += len(run.text)
        return advances, complete

    def _share(self, advances: list[float], start: int, end: int, width: float) -> None:
        """Gives each letter of a ligature its part, as a line may end between them."""
        letters = [at for at in range(start, end) if not UNPRINTED.match(self.text[at])]
        for at in letters:
            advances[at] = width / len(letters)

    def _breaks(self) -> list[int]:
        found = {match.end() for match in _BREAK.finditer(self.text)}
        for run, start, end in self.runs_in(0, len(self.text)):
            if run.is_drop_cap or not run.literal or run.style.settings.flag("NoBreak"):
                last = end - (not run.literal)
                found -= {at + 1 for at in range(start, last) if self.text[at] not in LINE_ENDS}
        return sorted({*found, *filter(None, self.tables), len(self.text)})


def is_japanese(settings: Settings) -> bool:
    """Whether a paragraph has one of the Japanese composers."""
    return settings.text("Composer").endswith(" J")


def _shaping_key(run: Run) -> Hashable:
    style = run.style
    return style.font, style.shaping, style.em_width, style.tracking, style.rise, run.level


def _special_width(char: str, shaped: float, style: TextStyle) -> float:
    if char in WORD_SPACES:
        return shaped + style.space * (style.word_spacing - 1)
    fixed = _FIXED_SPACES.get(char)
    if fixed is None:
        return 0
    ems = style.font.width(fixed) if isinstance(fixed, str) else fixed
    return ems * style.em_width + style.tracking


def _by_level(runs: list[Run], levels: list[int]) -> Iterator[Run]:
    start = 0
    for run in runs:
        at = 0
        for level, same in groupby(levels[start : start + len(run.text)]):
            size = len(list(same))
            yield run.part(at, at + size)._replace(level=level)
            at += size
        start += len(run.text)

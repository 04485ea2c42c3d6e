"""Where a paragraph's settings let its words be hyphenated."""

from __future__ import annotations

import re

from idml_ls.formats.idml.layout.languages import hyphenation_points
from idml_ls.formats.idml.layout.shaping import ShapedParagraph

SOFT_HYPHEN = "\xad"
_LETTERS = re.compile(r"[^\W\d_]+")
_LONGEST = 64


class Hyphenator:
    def __init__(self, paragraph: ShapedParagraph) -> None:
        settings = paragraph.settings
        self._paragraph = paragraph
        self._automatic = settings.flag("Hyphenation")
        self._shortest = settings.number("HyphenateWordsLongerThan", 5)
        self._before = settings.number("HyphenateAfterFirst", 2)
        self._after = settings.number("HyphenateBeforeLast", 2)
        self._capitalized = settings.text("HyphenateCapitalizedWords") != "false"
        self._last_word = settings.text("HyphenateLastWord") != "false"
        self._known: dict[int, tuple[int, ...]] = {}

    def points(self, index: int) -> tuple[int, ...]:
        """In the word that ends at the paragraph's break of that index."""
        if index not in self._known:
            breaks = self._paragraph.breaks
            self._known[index] = tuple(self._find(breaks[index - 1] if index else 0, breaks[index]))
        return self._known[index]

    def _find(self, start: int, end: int) -> list[int]:
        paragraph, text = self._paragraph, self._paragraph.text
        if SOFT_HYPHEN in text[start:end]:
            # A word with soft hyphens breaks at those alone. One before it keeps it whole.
            return [at + 1 for at in range(start + 1, end - 1) if text[at] == SOFT_HYPHEN]
        if not self._automatic or (end == len(text) and not self._last_word):
            return []
        points = []
        for found in _LETTERS.finditer(text, start, end):
            word = found[0]
            if self._shortest <= len(word) <= _LONGEST and (self._capitalized or word[0].islower()):
                language = paragraph.run_at(found.start()).style.shaping.language
                points += [
                    found.start() + at
                    for at in hyphenation_points(word, language)
                    if self._before <= at <= len(word) - self._after
                ]
        runs = ((at, paragraph.run_at(at)) for at in points)
        return [at for at, run in runs if run.literal and not run.style.settings.flag("NoBreak")]

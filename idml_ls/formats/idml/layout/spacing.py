"""How far justification may change a line's word spaces, letter spaces and glyphs."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.shaping import WORD_SPACES, ShapedParagraph

# Each kind of spacing, with its least, desired and greatest percentage by default.
_KINDS = {
    "WordSpacing": (80, 100, 133),
    "LetterSpacing": (0, 0, 0),
    "GlyphScaling": (100, 100, 100),
}


class Spacing(NamedTuple):
    """Of a word space's width for the first two, and of a glyph's for the last."""

    words: float
    letters: float
    glyphs: float

    @classmethod
    def limit(cls, settings: Settings, bound: str) -> Spacing:
        """How far the "Minimum" or the "Maximum" is from what is desired."""
        differences = (
            settings.number(bound + kind, least if bound == "Minimum" else most)
            - settings.number(f"Desired{kind}", desired)
            for kind, (least, desired, most) in _KINDS.items()
        )
        return cls(*(abs(difference) / 100 for difference in differences))

    def points(
        self, paragraph: ShapedParagraph, start: int, end: int
    ) -> tuple[float, float, float]:
        """What each kind comes to in a stretch of text."""
        space = paragraph.run_at(max(start, end - 1)).style.space
        return (
            self.words * space * word_spaces(paragraph, start, end),
            self.letters * space * max(0, end - start - 1),
            self.glyphs * (paragraph.xs[end] - paragraph.xs[start]),
        )


def word_spaces(paragraph: ShapedParagraph, start: int, end: int) -> int:
    usual, no_break = WORD_SPACES[0], WORD_SPACES[1]
    return paragraph.text.count(usual, start, end) + paragraph.text.count(no_break, start, end)

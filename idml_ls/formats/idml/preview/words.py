"""Draws the words of a line: as glyphs, and as text that can be searched and clicked."""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import lru_cache
from itertools import groupby
from typing import NamedTuple

from idml_ls.formats.idml.layout.fonts.font import Description, Shaping
from idml_ls.formats.idml.layout.lines import Line
from idml_ls.formats.idml.layout.placing import PlacedGlyph, Segment, glyphs
from idml_ls.formats.idml.layout.shaping import TABS, UNPRINTED
from idml_ls.formats.idml.layout.styles import TextStyle
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.preview.glyphs import glyph_path
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import Attributes, element, text_element, transform

_FALLBACKS = {"sans-serif": "Helvetica,Arial,", "serif": "'Times New Roman',", "monospace": ""}
_WORD = re.compile(f"[{TABS}\ufffc]|[^ {TABS}\ufffc]+ *| +")
# SVG would drop these spaces.
_EXTRA_SPACE = re.compile("^ |(?<= ) ")
_MOST_LEADERS = 400


class _Word(NamedTuple):
    text: str
    style: TextStyle
    offset: int
    left: float
    right: float


class WordPainter:
    """Draws the words of one picture."""

    def __init__(self, paint: Paint) -> None:
        self._paint = paint
        self._paints: dict[TextStyle, Attributes] = {}
        self._looks: dict[TextStyle, Attributes] = {}
        #: The names of the faces that it had to draw a stand-in for.
        self.missing: set[str] = set()

    def color(self, style: TextStyle) -> str | None:
        swatch = style.settings.text("FillColor")
        color = self._paint.solid(swatch, style.settings.number("FillTint", -1))
        return color or (None if swatch == "Swatch/None" else self._paint.solid("Color/Black"))

    def line(self, line: Line, segments: list[Segment], story: str | None, origin: int) -> str:
        drawn = [
            glyph_path(glyphs(line, each), style, each.stretch, line.y, self._painted(style))
            for each in segments
            if (style := each.run.style).font.has_outlines
        ]
        start, end = line.offsets
        marks: Attributes = {
            "data_story": story,
            "data_start": str(origin + start),
            # A cursor after the last character of a text is on its last line.
            "data_end": str(origin + end + (line.last and line.paragraph.text[-1] != "\r")),
        }
        words = _words(line, segments, origin + line.origin)
        for shown, same in groupby(words, lambda word: bool(word.text)):
            if shown:
                drawn.append(self._text(list(same), line.y, marks))
        return "".join(drawn)

    def leader(self, pattern: str, style: TextStyle, left: float, right: float, y: float) -> str:
        """A tab's. The leaders of all lines stand over one another."""
        pattern = pattern[:8]
        width = (style.font.width(pattern) * style.em_width) + style.tracking * len(pattern)
        if width < 0.1:
            return ""
        first = -(-left // width)
        count = int(min(_MOST_LEADERS, right // width - first))
        if count <= 0:
            return ""
        left = x = first * width
        if not style.font.has_outlines:
            place = _spanning(left, left + width * count)
            return text_element("text", pattern * count, y=y, **place, **self._look(style))
        placed = []
        for glyph in style.font.shape(pattern, 0, len(pattern), Shaping()) * count:
            placed.append(PlacedGlyph(glyph.id, 0, x, style.rise))
            x += glyph.advance * style.em_width + style.tracking
        return glyph_path(placed, style, 1, y, self._painted(style))

    def letters(self, line: Line, segment: Segment) -> Iterator[tuple[float, str]]:
        """For text on a path: where each letter's middle is, and the letter drawn round 0."""
        style, edges = segment.run.style, segment.edges
        for at, cluster in groupby(glyphs(line, segment), lambda glyph: glyph.at):
            if not segment.text[at].isspace():
                middle = (edges[at] + edges[at + 1]) / 2
                moved = (glyph._replace(x=glyph.x - middle) for glyph in cluster)
                look: Attributes = {"y": -style.rise, "text_anchor": "middle", **self._look(style)}
                path = glyph_path(moved, style, segment.stretch, 0, self._painted(style))
                yield middle, path + text_element("text", segment.text[at], **look)

    def _text(self, words: list[_Word], y: float, marks: Attributes) -> str:
        """It spans the words' true width, whichever font the viewer has."""
        if not any(word.text.strip() for word in words):
            return ""
        left, right = min(word.left for word in words), max(word.right for word in words)
        first = words[0].style
        look, spans, rise = self._look(first), [], first.rise
        # A stand-in looks best if it is stretched evenly. Over real glyphs, the place is all.
        by_word = any(word.style.font.has_outlines for word in words)
        for word in words:
            own: Attributes = {}
            if word.style is not first:
                other = self._look(word.style)
                own = {
                    k: _RESET.get(k) if v is None else v for k, v in other.items() if v != look[k]
                }
            if by_word:
                own |= _spanning(word.left, word.right)
            own["dy"], rise = rise - word.style.rise or None, word.style.rise
            spans.append(text_element("tspan", word.text, data_offset=str(word.offset), **own))
        place = {"x": left} if by_word else _spanning(left, right)
        lean = None if by_word else _lean(first, y)
        return element(
            "text", "".join(spans), **place, y=y - first.rise, transform=lean, **look, **marks
        )

    def _painted(self, style: TextStyle) -> Attributes:
        if style not in self._paints:
            edge = self._paint.color(style.settings, "Stroke")
            weight = style.settings.length("StrokeWeight", 1)
            # The fill hides the inner half of the stroke.
            outside = style.settings.text("StrokeAlignment") != "CenterAlignment"
            self._paints[style] = {
                "fill": self.color(style) or "none",
                "stroke": edge,
                "stroke_width": float(weight * (1 + outside)) if edge else None,
                "paint_order": edge and "stroke",
            }
        return self._paints[style]

    def _look(self, style: TextStyle) -> Attributes:
        if style not in self._looks:
            font = style.font
            face = font.description
            if not font.found:
                self.missing.add(f"{face.family} {face.style}" if face.family else "")
            paint = self._painted(style)
            unseen: Attributes = {**dict.fromkeys(paint), "fill": paint["fill"], "fill_opacity": 0}
            self._looks[style] = {
                "font_family": _families(face),
                "font_size": style.em_height,
                "font_weight": face.weight if face.weight != 400 else None,
                "font_style": "italic" if face.italic else None,
                "letter_spacing": None if font.has_outlines else style.tracking or None,
                **(unseen if font.has_outlines else {**paint, "fill_opacity": None}),
            }
        return self._looks[style]


# What undoes an attribute of a `text` in one of its words.
_RESET: Attributes = {"font_weight": 400, "font_style": "normal", "letter_spacing": 0}
_RESET |= {"stroke": "none", "fill_opacity": 1}


def _spanning(left: float, right: float) -> Attributes:
    length = right - left if right > left else None
    return {"x": left, "textLength": length, "lengthAdjust": "spacingAndGlyphs"}


def _lean(style: TextStyle, y: float) -> str | None:
    lean = style.lean
    return transform(Matrix(c=-lean, tx=lean * y)) if lean else None


@lru_cache(maxsize=256)
def _families(face: Description) -> str:
    """For `font-family`: the font, should the viewer have it, then others like it."""
    family = re.sub(r"[^\w .-]", "", face.family)
    return (f"'{family}'," if family else "") + _FALLBACKS[face.kind] + face.kind


def _words(line: Line, segments: list[Segment], origin: int) -> Iterator[_Word]:
    """Each with the spaces after it. A tab or an item is one with no text."""
    before = ""
    for run, start, text, edges, _ in segments:
        for found in _WORD.finditer(text):
            word = UNPRINTED.sub("", found[0])
            if word or found[0] in f"{TABS}\ufffc":
                spaced = _EXTRA_SPACE.sub("\xa0", before[-1:] + word)[len(before[-1:]) :]
                left, right = sorted((edges[found.start()], edges[found.end()]))
                offset = origin + line.paragraph.offset(start + found.start())
                yield _Word(spaced, run.style, offset, left, right)
                before = word

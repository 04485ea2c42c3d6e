"""Draws lines and tables that have been laid out."""

from __future__ import annotations

import math
import re
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from itertools import accumulate, groupby, pairwise

from idml_ls.formats.idml.layout import fonts
from idml_ls.formats.idml.layout.anchors import Anchor, anchoring
from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.flow import Block
from idml_ls.formats.idml.layout.lines import TABS, Line, Word, alignment
from idml_ls.formats.idml.layout.markers import ANY_MARKER
from idml_ls.formats.idml.layout.outlines import Box, between
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS, extent
from idml_ls.formats.idml.layout.story import Face
from idml_ls.formats.idml.layout.tables import SIDES, Band
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import (
    Attributes,
    bounds,
    element,
    figures,
    group,
    text_element,
    transform,
)
from idml_ls.text.node import Node

_UNPRINTED = re.compile(f"[\t\n\r\u2028\u2029\xad{ANY_MARKER}]")
# SVG would drop these spaces.
_EXTRA_SPACE = re.compile("^ | $|(?<= ) ")

#: Draws an anchored item. The matrices map its parent's space to that of the markup round it, and
#: to the frame's.
DrawItem = Callable[[Node, Matrix, Matrix], str]


class TextPainter:
    """Draws the text of one frame."""

    def __init__(self, source: Source, paint: Paint, area: Area, draw_item: DrawItem) -> None:
        self._source = source
        self._paint = paint
        self._area = area
        self._draw_item = draw_item

    def draw(self, blocks: Sequence[Block], to_frame: Matrix = IDENTITY) -> str:
        lines = [block for block in blocks if isinstance(block, Line)]
        bands = [block for block in blocks if isinstance(block, Band)]
        return "".join(
            [
                *self._shading(lines),
                *(self._rules(line) for line in lines),
                *(self._band(band, to_frame) for band in bands),
                *(self._line(line, to_frame) for line in lines),
            ]
        )

    def _line(self, line: Line, to_frame: Matrix) -> str:
        xs, extra = line.places(self._area.page)
        behind, drawn = [], []
        for is_text, indexes in groupby(
            range(len(line.words)), lambda at: _is_text(line.words[at])
        ):
            run = list(indexes)
            if is_text:
                words = line.words[run[0] : run[-1] + 1]
                end = xs[run[-1] + 1] - (words[-1].space if run[-1] + 1 < len(line.words) else 0)
                share = (
                    alignment(line.settings, self._area.page)
                    if len(words) == len(line.words)
                    else 0
                )
                drawn.append(_text(words, xs[run[0]], end, line.y, extra, share))
                continue
            for at in run:
                word = line.words[at]
                if word.anchored is not None and word.anchored.tag in ITEMS:
                    drawn.append(self._anchored(word.anchored, xs[at], line, word, to_frame))
                elif word.leader.strip():
                    drawn.append(_leader(word, xs[at + 1], line.y))
        for stripes, indexes in groupby(
            range(len(line.words)), lambda at: line.words[at].face.stripes
        ):
            run = list(indexes)
            for color, weight, drop in stripes:
                path = _level(xs[run[0]], xs[run[-1] + 1], line.y + drop)
                behind.append(self._paint.rule(path, color, weight))
        return "".join(behind + drawn)

    def _anchored(self, item: Node, x: float, line: Line, word: Word, to_frame: Matrix) -> str:
        box = extent(item)
        if box is None:
            return ""
        settings = self._source.item_settings(item, "AnchoredObjectSetting")
        anchor = Anchor(x, line.y, word.face.size, line.start, line.end)
        move = anchoring(settings, box, anchor, self._area, to_frame)
        return self._draw_item(item, move, move.then(to_frame))

    def _shading(self, lines: list[Line]) -> Iterator[str]:
        for _, same in groupby(lines, lambda line: (id(line.settings), line.start)):
            run = list(same)
            first, settings = run[0], run[0].settings
            if settings.flag("ParagraphShadingOn"):
                bottom = run[-1].y + run[-1].words[0].face.size * fonts.DESCENT
                box = Box(first.start, first.y - first.ascent, first.end, bottom)
                box = box.grown(*(settings.number(f"ParagraphShading{s}Offset") for s in SIDES))
                color = self._paint.color(settings, "ParagraphShading") or "none"
                yield element("rect", fill=color, **bounds(box))

    def _rules(self, line: Line) -> str:
        settings, drawn = line.settings, ""
        for name, here, down in (("RuleAbove", line.first, -1), ("RuleBelow", line.last, 1)):
            if here and settings.flag(name):
                left, right = line.start, line.end
                if settings.text(f"{name}Width") == "TextWidth":
                    left, *_, right = line.places(self._area.page)[0]
                weight = settings.length(f"{name}LineWeight", 1)
                path = _level(
                    left + settings.number(f"{name}LeftIndent"),
                    right - settings.number(f"{name}RightIndent"),
                    line.y + down * (settings.number(f"{name}Offset") + weight / 2),
                )
                own = settings.text(f"{name}Color") not in ("", "Text Color")
                color = self._paint.color(settings, name) if own else line.words[0].face.color
                drawn += self._paint.rule(path, color, weight, settings.text(f"{name}Type"))
        return drawn

    def _band(self, band: Band, to_frame: Matrix) -> str:
        fills, texts, edges = [], [], []
        for box, settings, text, drop in band.cells:
            box = box.moved(Matrix(tx=band.x, ty=band.y - band.height))
            if color := self._paint.fill(settings, box):
                fills.append(element("rect", fill=color, **bounds(box)))
            move = Matrix(tx=box.left, ty=box.top + drop)
            texts.append(group(self.draw(text, move.then(to_frame)), transform=transform(move)))
            corners = box.corners()
            for side, ends in zip(SIDES, pairwise([corners[-1], *corners]), strict=True):
                edges.append(self._edge(settings, f"{side}EdgeStroke", *ends))
        return "".join(fills + edges + texts)

    def _edge(self, settings: Settings, name: str, start: Point, end: Point) -> str:
        swatch = settings.text(f"{name}Color") or "Color/Black"
        color = self._paint.solid(swatch, settings.number(f"{name}Tint", -1))
        weight = settings.length(f"{name}Weight", 1)
        return self._paint.rule(
            f"M{figures(*start, *end)}", color, weight, settings.text(f"{name}Type")
        )

    def along(self, blocks: Sequence[Block], points: list[Point]) -> str:
        """Text on a path: each letter is placed and turned by itself."""
        marks = list(accumulate((math.dist(a, b) for a, b in pairwise(points)), initial=0.0))
        line = blocks[0] if blocks else None
        if not isinstance(line, Line) or not marks[-1] > 0:
            return ""
        letters = []
        for word, x in zip(line.words, line.places(self._area.page)[0], strict=False):
            for letter in _UNPRINTED.sub("", word.text):
                width = word.face.width(letter)
                distance, x = (x + width / 2) % marks[-1], x + width
                at = min(bisect_right(marks, distance), len(marks) - 1)
                (x1, y1), (x2, y2) = start, end = points[at - 1], points[at]
                if (length := marks[at] - marks[at - 1]) and not letter.isspace():
                    cos, sin = (x2 - x1) / length, (y2 - y1) / length
                    middle = between(start, end, (distance - marks[at - 1]) / length)
                    place = transform(Matrix(cos, sin, -sin, cos, *middle))
                    look = _look(word.face)
                    letters.append(
                        text_element("text", letter, y=-word.face.rise, transform=place, **look)
                    )
        return group("".join(letters), text_anchor="middle")


def _is_text(word: Word) -> bool:
    return bool(word.text) and word.text not in TABS


def _level(left: float, right: float, y: float) -> str:
    return f"M{figures(left, y, right, y)}"


def _look(face: Face) -> Attributes:
    edge, weight = face.outline or (None, None)
    return {
        "font_family": face.font.families,
        "font_size": face.size,
        "font_weight": face.font.weight if face.font.weight != 400 else None,
        "font_style": "italic" if face.font.italic else None,
        "font_variant": "small-caps" if face.capitals == "SmallCaps" else None,
        "letter_spacing": face.tracking or None,
        "fill": face.color or "none",
        "stroke": edge,
        "stroke_width": weight,
        "paint_order": edge and "stroke",
    }


def _text(
    words: list[Word], left: float, right: float, y: float, extra: float, share: float
) -> str:
    """Words that are made to span their guessed width, whichever font the viewer has."""
    runs = [
        (face, "".join(word.text for word in same))
        for face, same in groupby(words, lambda word: word.face)
    ]
    face, last = runs[-1]
    runs[-1] = face, last[:-1] + "-" if last.endswith("\xad") else last.rstrip(" ")
    runs = [
        (face, _EXTRA_SPACE.sub("\xa0", shown))
        for face, text in runs
        if (shown := _UNPRINTED.sub("", text))
    ]
    if not any(text.strip() for _, text in runs):
        return ""
    place: Attributes = {
        "x": left + (right - left) * share,
        "y": y - runs[0][0].rise,
        "text_anchor": {0.5: "middle", 1.0: "end"}.get(share),
        "word_spacing": extra or None,
        "textLength": right - left if right > left else None,
        "lengthAdjust": "spacingAndGlyphs",
    }
    if len(runs) == 1:
        return text_element("text", runs[0][1], **place, **_look(runs[0][0]))
    spans = (
        text_element("tspan", text, dy=before.rise - face.rise or None, **_look(face))
        for (before, _), (face, text) in pairwise([runs[0], *runs])
    )
    return element("text", "".join(spans), **place)


def _leader(tab: Word, right: float, y: float) -> str:
    width = tab.face.width(tab.leader)
    count = int(min(400, tab.width / width)) if width > 0.1 else 0
    dots = tab._replace(text=tab.leader[:8] * count)
    return _text([dots], right - width * count, right, y, 0, 0)

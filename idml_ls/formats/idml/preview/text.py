"""Draws lines and tables that have been laid out."""

from __future__ import annotations

import math
from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from itertools import accumulate, groupby, pairwise

from idml_ls.formats.idml.layout.anchors import Anchor, anchoring
from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.blocks import Band, Block, Footnote
from idml_ls.formats.idml.layout.budget import Budget
from idml_ls.formats.idml.layout.lines import Line
from idml_ls.formats.idml.layout.outlines import Box, Contour, Knot, Outline, between
from idml_ls.formats.idml.layout.placing import Segment, segments
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS, extent
from idml_ls.formats.idml.layout.tables import SIDES
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import (
    bounds,
    element,
    figures,
    group,
    outline_path,
    transform,
)
from idml_ls.formats.idml.preview.words import WordPainter
from idml_ls.text.node import Node

#: Draws an anchored item. The matrices map its parent's space to that of the markup round it, and
#: to the frame's.
DrawItem = Callable[[Node, Matrix, Matrix], str]


@dataclass
class TextPainter:
    """Draws the text of one frame."""

    source: Source
    paint: Paint
    words: WordPainter
    budget: Budget
    area: Area
    story: str | None
    draw_item: DrawItem

    def draw(self, blocks: Sequence[Block], origin: int, to_frame: Matrix = IDENTITY) -> str:
        """`origin` is the offset from which those of the blocks count."""
        blocks = [block for block in blocks if self.budget.step()]
        lines = [block for block in blocks if isinstance(block, Line)]
        placed = [segments(line, self.area.page) for line in lines]
        pairs = list(zip(lines, placed, strict=True))
        return "".join(
            [
                *self._boxes(lines),
                *(self._rules(*pair) for pair in pairs),
                *(self._band(b, origin, to_frame) for b in blocks if isinstance(b, Band)),
                *(self._line(*pair, origin, to_frame) for pair in pairs),
                *(self._footnote(b, origin, to_frame) for b in blocks if isinstance(b, Footnote)),
            ]
        )

    def _line(self, line: Line, placed: list[Segment], origin: int, to_frame: Matrix) -> str:
        drawn = []
        for segment in placed:
            style = segment.run.style
            for name, weight, drop in style.stripes:
                color = self.paint.color(style.settings, name) or self.words.color(style)
                path = _level(segment.left, segment.right, line.y + drop)
                drawn.append(
                    self.paint.rule(path, color, weight, style.settings.text(f"{name}Type"))
                )
            for tab in line.tabs:
                if tab.leader.strip() and 0 <= (at := tab.at - segment.start) < len(segment.text):
                    left, right = sorted(segment.edges[at : at + 2])
                    drawn.append(self.words.leader(tab.leader, style, left, right, line.y))
        drawn.append(self.words.line(line, placed, self.story, origin))
        for segment in placed:
            item = segment.run.holds(*ITEMS)
            if item is not None and (box := extent(item)):
                settings = self.source.item_settings(item, "AnchoredObjectSetting")
                anchor = Anchor(segment.left, line.y, segment.run.style.size, *line.column)
                move = anchoring(settings, box, anchor, self.area, to_frame)
                drawn.append(self.draw_item(item, move, move.then(to_frame)))
        return "".join(drawn)

    def _boxes(self, lines: list[Line]) -> Iterator[str]:
        """The shading and the borders of paragraphs."""
        for _, same in groupby(lines, lambda line: (line.origin, line.column)):
            run = list(same)
            settings = run[0].settings
            if settings.flag("ParagraphShadingOn"):
                fill = self.paint.color(settings, "ParagraphShading") or "none"
                yield element(
                    "path", d=_shaped(_round(run, "ParagraphShading"), settings), fill=fill
                )
            if settings.flag("ParagraphBorderOn"):
                box, color = (
                    _round(run, "ParagraphBorder"),
                    self.paint.color(settings, "ParagraphBorder"),
                )
                weights = [settings.length(f"ParagraphBorder{s}LineWeight", 1) for s in SIDES]
                for weight, ends in zip(
                    weights, _sides(box.grown(*(w / 2 for w in weights))), strict=True
                ):
                    yield self.paint.rule(ends, color, weight, settings.text("ParagraphBorderType"))

    def _rules(self, line: Line, placed: list[Segment]) -> str:
        settings, drawn = line.settings, ""
        for name, here, down in (("RuleAbove", not line.start, -1), ("RuleBelow", line.last, 1)):
            if here and settings.flag(name):
                left, right = line.column
                if settings.text(f"{name}Width") == "TextWidth":
                    left = min((each.left for each in placed), default=left)
                    right = max((each.right for each in placed), default=left)
                weight = settings.length(f"{name}LineWeight", 1)
                path = _level(
                    left + settings.number(f"{name}LeftIndent"),
                    right - settings.number(f"{name}RightIndent"),
                    line.y + down * (settings.number(f"{name}Offset") + weight / 2),
                )
                own = settings.text(f"{name}Color") not in ("", "Text Color")
                color = self.paint.color(settings, name) if own else self.words.color(line.tallest)
                drawn += self.paint.rule(path, color, weight, settings.text(f"{name}Type"))
        return drawn

    def _footnote(self, note: Footnote, origin: int, to_frame: Matrix) -> str:
        move = Matrix(tx=note.x, ty=note.y - note.height)
        drawn = self.draw(note.text, origin + note.origin, move.then(to_frame))
        options = Settings(self.source.preference("FootnoteOption"))
        if note.first and options.flag("RuleOn"):
            left, weight = options.number("RuleLeftIndent"), options.length("RuleLineWeight", 1)
            y = -options.number("RuleOffset") - weight / 2
            path = _level(left, left + options.length("RuleWidth", 72), y)
            drawn += self.paint.rule(path, self.paint.color(options, "Rule"), weight)
        return group(drawn, transform=transform(move))

    def _band(self, band: Band, origin: int, to_frame: Matrix) -> str:
        fills, texts, edges = [], [], []
        for box, settings, text, drop, graphic in band.cells:
            box = box.moved(Matrix(tx=band.x, ty=band.y - band.height))
            if color := self.paint.fill(settings, box):
                fills.append(element("rect", fill=color, **bounds(box)))
            move = Matrix(tx=box.left, ty=box.top + drop)
            inner = self.draw(text, origin + band.origin, move.then(to_frame))
            texts.append(group(inner, transform=transform(move)))
            if graphic and (own := extent(graphic[0])):
                move = Matrix(
                    tx=box.left + graphic[1] - own.left, ty=box.top + graphic[2] - own.top
                )
                texts.append(self.draw_item(graphic[0], move, move.then(to_frame)))
            for side, path in zip(SIDES, _sides(box), strict=True):
                edges.append(self._edge(settings, f"{side}EdgeStroke", path))
        return "".join(fills + edges + texts)

    def _edge(self, settings: Settings, name: str, path: str) -> str:
        swatch = settings.text(f"{name}Color") or "Color/Black"
        color = self.paint.solid(swatch, settings.number(f"{name}Tint", -1))
        weight = settings.length(f"{name}Weight", 1)
        return self.paint.rule(path, color, weight, settings.text(f"{name}Type"))

    def along(self, blocks: Sequence[Block], points: list[Point]) -> str:
        """Text on a path: each letter is placed and turned by itself."""
        marks = list(accumulate((math.dist(a, b) for a, b in pairwise(points)), initial=0.0))
        line = blocks[0] if blocks else None
        if not isinstance(line, Line) or not marks[-1] > 0:
            return ""
        letters = []
        for segment in segments(line, self.area.page):
            for x, letter in self.words.letters(line, segment):
                distance = x % marks[-1]
                at = min(bisect_right(marks, distance), len(marks) - 1)
                (x1, y1), (x2, y2) = start, end = points[at - 1], points[at]
                if length := marks[at] - marks[at - 1]:
                    cos, sin = (x2 - x1) / length, (y2 - y1) / length
                    middle = between(start, end, (distance - marks[at - 1]) / length)
                    letters.append(
                        group(letter, transform=transform(Matrix(cos, sin, -sin, cos, *middle)))
                    )
        return "".join(letters)


def _level(left: float, right: float, y: float) -> str:
    return f"M{figures(left, y, right, y)}"


def _sides(box: Box) -> list[str]:
    """The paths of its `SIDES`."""
    corners = box.corners()
    return [f"M{figures(*start, *end)}" for start, end in pairwise([corners[-1], *corners])]


def _shaped(box: Box, settings: Settings) -> str:
    """The path of a paragraph's shading, which has corner options as an item has."""
    names = (
        f"{a}{b}Corner{c}" for a in SIDES[1::2] for b in SIDES[::2] for c in ("Option", "Radius")
    )
    corners = Settings({name: settings.text(f"ParagraphShading{name}") for name in names})
    outline = Outline([Contour(list(map(Knot.sharp, box.corners())), True)])
    return outline_path(outline.with_corners(corners))


def _round(lines: list[Line], name: str) -> Box:
    """The box of a paragraph's shading or border."""
    first, last, settings = lines[0], lines[-1], lines[0].settings
    rises = {"BaselineTopOrigin": 0, "LeadingTopOrigin": first.leading}
    top = first.y - rises.get(settings.text(f"{name}TopOrigin"), first.ascent)
    bottom = last.y
    if settings.text(f"{name}BottomOrigin") != "BaselineBottomOrigin":
        bottom += last.tallest.size * last.tallest.font.metrics.descent
    left, right = first.column
    if settings.text(f"{name}Width") == "TextWidth":
        placed = [segment for line in lines for segment in segments(line, None)]
        left = min((each.left for each in placed), default=left)
        right = max((each.right for each in placed), default=left)
    return Box(left, top, right, bottom).grown(
        *(settings.number(f"{name}{s}Offset") for s in SIDES)
    )

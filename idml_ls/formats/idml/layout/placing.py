"""Where each character and glyph of a line stands, once the line is aligned or justified."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import accumulate, groupby, pairwise
from typing import NamedTuple

from idml_ls.formats.idml.layout import bidi
from idml_ls.formats.idml.layout.fonts.font import Shaping
from idml_ls.formats.idml.layout.lines import Line, alignment
from idml_ls.formats.idml.layout.runs import Run
from idml_ls.formats.idml.layout.shaping import UNPRINTED, WORD_SPACES
from idml_ls.formats.idml.layout.spacing import Spacing, word_spaces
from idml_ls.formats.idml.layout.spreads import Page


class Segment(NamedTuple):
    """The part of a run that is on a line."""

    run: Run
    #: The index of its first character in the paragraph.
    start: int
    #: With the hyphen, if the line is given one here.
    text: str
    #: Where each character begins and the last one ends. They fall in right-to-left text.
    edges: list[float]
    #: How much justification has widened its glyphs.
    stretch: float

    @property
    def left(self) -> float:
        return min(self.edges[0], self.edges[-1])

    @property
    def right(self) -> float:
        return max(self.edges[0], self.edges[-1])


class PlacedGlyph(NamedTuple):
    id: int
    #: The index in its segment of the first character that it stands for.
    at: int
    x: float
    #: Above the line's baseline.
    rise: float


def segments(line: Line, page: Page | None) -> list[Segment]:
    """In the order in which they are read. Spaces at the line's end have none."""
    paragraph, start = line.paragraph, line.start
    end = paragraph.trimmed(start, line.end)
    if end == start:
        return []
    widths = [b - a for a, b in pairwise(paragraph.xs[start : end + 1])]
    for tab in line.tabs:
        widths[tab.at - start] = tab.width
    style = paragraph.run_at(end - 1).style
    if line.hyphen:
        widths.append(style.hyphen)
    elif widths[-1]:
        # The last letter's tracking counts for what fits, but not for alignment.
        widths[-1] -= style.tracking
    x, stretch = _justify(line, end, widths, page)
    parts = list(paragraph.runs_in(start, end))
    placed = {}
    for index in bidi.visual_order([run.level for run, _, _ in parts]):
        run, first, last = parts[index]
        text = paragraph.text[first:last] + "-" * (line.hyphen and last == end)
        own = widths[first - start : first - start + len(text)]
        edges = list(accumulate(own[::-1] if run.level % 2 else own, initial=x))
        x = edges[-1]
        placed[index] = Segment(run, first, text, edges[::-1] if run.level % 2 else edges, stretch)
    return [placed[index] for index in range(len(parts))]


def _justify(line: Line, end: int, widths: list[float], page: Page | None) -> tuple[float, float]:
    """Changes the widths of a line's characters. Gives its left end, and its glyphs' stretch."""
    paragraph, settings = line.paragraph, line.settings
    spare, kind = line.right - line.left - sum(widths), settings.text("Justification")
    # Only what follows the last tab is justified.
    start = line.tabs[-1].at + 1 if line.tabs else line.start
    spaces = word_spaces(paragraph, start, end)
    justified = kind.endswith("Justified")
    fills = kind == "FullyJustified" or (justified and not line.last)
    if fills and not spaces:
        kind = settings.text("SingleWordJustification") or "FullyJustified"
        fills = kind == "FullyJustified" and end - start > 1
    if not (fills or (spare < 0 and spaces)):
        return line.left + spare * alignment(kind, page), 1
    limit = Spacing.limit(settings, "Maximum" if spare > 0 else "Minimum")
    # Word spaces go to their limit, then letter spaces, then glyphs. Word spaces take the rest.
    shares, rest = [], spare
    for room in limit.points(paragraph, start, end) if justified else (0, 0, 0):
        shares.append(max(-room, min(room, rest)))
        rest -= shares[-1]
    shares[0 if spaces else 1] += rest
    first = start - line.start
    stretch = 1 + shares[2] / (sum(widths[first:]) or 1)
    per_letter = shares[1] / max(1, len(widths) - first - 1)
    for at in range(first, len(widths)):
        widths[at] = widths[at] * stretch + per_letter * (at < len(widths) - 1)
        if line.start + at < end and paragraph.text[line.start + at] in WORD_SPACES:
            widths[at] += shares[0] / spaces
    return line.left, stretch


def glyphs(line: Line, segment: Segment) -> Iterator[PlacedGlyph]:
    run, start, text, edges, stretch = segment
    style, paragraph = run.style, line.paragraph
    hyphen = line.hyphen and start + len(text) > line.end
    size = len(text) - hyphen
    shaped = paragraph.glyphs(run, start, start + size)
    if hyphen:
        added = style.font.shape("-", 0, 1, Shaping())
        shaped += (glyph._replace(cluster=start + size) for glyph in added)
    firsts = sorted({glyph.cluster - start for glyph in shaped})
    ends = dict(pairwise([*firsts, len(text)]))
    em = style.em_width * stretch
    for at, cluster in groupby(shaped, lambda glyph: glyph.cluster - start):
        if not UNPRINTED.match(text[at]):
            x = min(edges[at], edges[ends[at]])
            for glyph in cluster:
                rise = style.rise + glyph.dy * style.em_height
                yield PlacedGlyph(glyph.id, at, x + glyph.dx * em, rise)
                x += glyph.advance * em

"""A paragraph's lines, one after another, each in the room that it is given."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import Span
from idml_ls.formats.idml.layout.composer import Break, Composer, Measure
from idml_ls.formats.idml.layout.markers import INDENT_TO_HERE
from idml_ls.formats.idml.layout.runs import Run
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.shaping import ShapedParagraph
from idml_ls.formats.idml.layout.spreads import Page
from idml_ls.formats.idml.layout.styles import TextStyle
from idml_ls.formats.idml.layout.tabs import Tab


class Progress(NamedTuple):
    """How much of a paragraph is on lines."""

    at: int = 0
    lines: int = 0
    #: How many of the last lines end with a hyphen.
    hyphens: int = 0
    #: Where an indent-to-here makes lines start.
    hang: float = 0


@dataclass(slots=True)
class Line:
    """The text from `start` to `end`, between `left` and `right`."""

    paragraph: ShapedParagraph
    start: int
    end: int
    hyphen: bool
    #: Whether it was cut inside a word that was too wide.
    cut: bool
    tabs: list[Tab]
    left: float
    right: float
    column: Span
    #: How many lines of the paragraph come before it, and how many are likely to follow.
    number: int
    following: int
    #: The style that rises highest.
    tallest: TextStyle
    leading: float
    #: Its baseline.
    y: float = 0
    #: The offset of its paragraph, from that of whatever holds the line.
    origin: int = 0

    @property
    def settings(self) -> Settings:
        return self.paragraph.settings

    @property
    def ascent(self) -> float:
        return self.tallest.ascent

    @property
    def last(self) -> bool:
        return self.end == len(self.paragraph.text)

    @property
    def offsets(self) -> tuple[int, int]:
        offset = self.paragraph.offset
        return self.origin + offset(self.start), self.origin + offset(self.end)

    def anchors(self) -> list[Run]:
        """Its footnotes and page items."""
        runs = self.paragraph.runs_in(self.start, self.end)
        return [run for run, _, _ in runs if run.anchor]


class LineSetter:
    """Sets one paragraph in one column."""

    def __init__(self, paragraph: ShapedParagraph, column: Span, give: float) -> None:
        self.paragraph = paragraph
        self._column = column
        if give not in paragraph.cache:
            paragraph.cache[give] = Composer(paragraph, give)
        self._composer: Composer = paragraph.cache[give]
        settings = paragraph.settings
        self._indents = [
            settings.number(f"{name}Indent") for name in ("Left", "FirstLine", "Right")
        ]
        caps = [(a, b) for run, a, b in paragraph.runs_in(0, 150) if run.is_drop_cap]
        self._cap_width = sum(paragraph.xs[end] - paragraph.xs[start] for start, end in caps)
        self._cap_lines = settings.count("DropCapLines", 0, 25) if caps else 0
        # The breaks last chosen, by where their lines start and by their measures.
        self._chosen: dict[tuple[int, Measure], tuple[Break, int]] = {}

    def line(
        self, progress: Progress, span: Span, below: Callable[[], Iterable[Span]] = tuple
    ) -> Line:
        """The next line, were it set in `span`. `below` gives the likely spans of later lines."""
        paragraph, start = self.paragraph, progress.at
        measure = self._measure(progress.lines, progress.hang, span)
        if (start, measure) not in self._chosen:
            self._choose(progress, [span, *below()])
        chosen, following = self._chosen[start, measure]
        tabs = [tab for tab in self._composer.tabs(start, measure) if tab.at < chosen.end]
        runs = [run for run, _, _ in paragraph.runs_in(start, chosen.end)]
        styles = [run.style for run in runs if run.text != "\r" and not run.is_drop_cap]
        left, right = self._column[0] + measure[0], self._column[0] + measure[1]
        if paragraph.right_to_left:
            left, right = self._column[1] - measure[1], self._column[1] - measure[0]
        return Line(
            *(paragraph, start, chosen.end, chosen.hyphen, chosen.cut, tabs, left, right),
            *(self._column, progress.lines, following),
            tallest=max(styles or [runs[0].style], key=lambda style: style.ascent),
            leading=max(style.leading for style in styles or [runs[0].style]),
        )

    def has_room(self, progress: Progress, span: Span) -> bool:
        """Whether the next word, or a syllable of it, fits in `span`."""
        measure = self._measure(progress.lines, progress.hang, span)
        return not self._composer.options(progress.at, measure, True)[0].cut

    def after(self, progress: Progress, line: Line) -> Progress:
        paragraph, hang = self.paragraph, progress.hang
        if (here := paragraph.text.rfind(INDENT_TO_HERE, line.start, line.end)) >= 0:
            hang = line.left - self._column[0]
            if paragraph.right_to_left:
                hang = self._column[1] - line.right
            hang += paragraph.xs[here] - paragraph.xs[line.start]
            hang += sum(tab.width for tab in line.tabs if tab.at < here)
        return Progress(line.end, progress.lines + 1, (progress.hyphens + 1) * line.hyphen, hang)

    def _choose(self, progress: Progress, spans: list[Span]) -> None:
        spans += [self._column] * max(1, self._cap_lines)
        measures = [
            self._measure(progress.lines + count, progress.hang, span)
            for count, span in enumerate(spans)
        ]
        while len(measures) > 1 and measures[-1] == measures[-2]:
            measures.pop()
        breaks = self._composer.breaks(progress.at, progress.hyphens, tuple(measures))
        start = progress.at
        for count, each in enumerate(breaks):
            measure = measures[min(count, len(measures) - 1)]
            self._chosen[start, measure] = each, len(breaks) - count - 1
            start = each.end

    def _measure(self, number: int, hang: float, span: Span) -> Measure:
        left, first, right = self._indents
        if not number:
            left += first
        elif hang:
            left = hang
        elif number < self._cap_lines:
            left += first + self._cap_width
        start, end = self._column
        before, after = span[0] - start, end - span[1]
        if self.paragraph.right_to_left:
            before, after = after, before
        return round(max(before, left), 6), round(end - start - max(after, right), 6)


def alignment(kind: str, page: Page | None) -> float:
    """How much of a line's spare width goes before it, by its `Justification`."""
    if kind.endswith("BindingSide"):
        return float((kind == "ToBindingSide") == bool(page and page.is_left))
    return 0.5 if kind.startswith("Center") else 1 if kind.startswith("Right") else 0

"""Chooses where the lines of a paragraph end.

The paragraph composer takes the breaks whose lines cost least in all, and the single-line composer
the cheapest break of each line in turn. docs/preview.md says where the costs come from.
"""

from __future__ import annotations

import heapq
import math
import re
from array import array
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from typing import NamedTuple

from idml_ls.formats.idml.layout.hyphenation import Hyphenator
from idml_ls.formats.idml.layout.shaping import LINE_ENDS, TABS, ShapedParagraph
from idml_ls.formats.idml.layout.spacing import Spacing
from idml_ls.formats.idml.layout.tabs import Tab, TabStops

#: Where a line starts and ends, from the edge of its column that the paragraph is read from.
Measure = tuple[float, float]

# Ragged text: a line costs the square of its slack in points, and a hyphen this much.
_RAGGED_HYPHEN = 480
# Justified text: the costs of Knuth and Plass, with these figures.
_LINE, _HYPHEN, _SECOND_HYPHEN, _UNEVEN = 20, 2500, 30_000, 10_000
# Spaces may shrink this many times as far as their minimum allows, at this much more a step.
_MOST_SHRINK, _OVERSHRINK = 3, 100
# A word with a line to itself, as in a headline, likely fitted in the font that is missing.
_STAND_IN_OVERRUN = 0.2
# In ems: how far the Japanese composers let a ragged line overrun.
_JAPANESE_OVERRUN = 1 / 6
# A justified line that costs this much more than another from the same start is not followed up.
_HOPELESS = 1e9
_LAST_RESORT = 1e15
# How many breaks before the last that fits are tried, and how many characters are composed at once.
_EARLIER = 4
_HORIZON = 4000


class Break(NamedTuple):
    """The end of a line."""

    end: int
    hyphen: bool
    #: The measure less the line's width.
    slack: float
    #: Whether the line was cut inside a word, as nothing else would fit.
    cut: bool = False


class _Path(NamedTuple):
    """The cheapest way to a break."""

    cost: float
    last: Break
    before: _Path | None
    hyphens: int
    #: From 0 for a tight line to 3 for a very loose one.
    looseness: int = 1


class Composer:
    """With `give`, it sets as much on each line as could fit in a measure wider by that share."""

    def __init__(self, paragraph: ShapedParagraph, give: float) -> None:
        settings, text = paragraph.settings, paragraph.text
        self._paragraph = paragraph
        self._give = give
        self._hyphenator = Hyphenator(paragraph)
        self._stops = TabStops(settings) if any(tab in text for tab in TABS) else None
        ends = (found.end() for found in re.finditer(f"[{LINE_ENDS}]", text))
        self._forced = sorted({*ends, *paragraph.tables, len(text)})
        self._edges = array(
            "d", (paragraph.xs[paragraph.trimmed(0, at)] for at in paragraph.breaks)
        )
        self._justified = settings.text("Justification").endswith("Justified")
        self._single = "Single" in settings.text("Composer")
        self._balanced = settings.text("BalanceRaggedLines") not in ("", "NoBalancing", "false")
        self._shrink = Spacing.limit(settings, "Minimum")
        self._stretch = Spacing.limit(settings, "Maximum")
        self._ladder = settings.number("HyphenateLadderLimit", 3) or math.inf
        self._zone = settings.length("HyphenationZone", 36)
        self._hyphen_weight = 2 ** ((settings.count("HyphenWeight", 0, 10, 5) - 5) / 2)
        self._last_indent = settings.number("LastLineIndent")
        self._known: dict[tuple[int, int, Sequence[Measure]], list[Break]] = {}

    def tabs(self, start: int, measure: Measure) -> list[Tab]:
        return self._stops.tabs(self._paragraph, start, *measure) if self._stops else []

    def breaks(self, start: int, hyphens: int, measures: tuple[Measure, ...]) -> list[Break]:
        """Of the lines from `start`, after `hyphens` hyphenated ones. The last measure repeats.

        They end before a table, and early in a very long paragraph.
        """
        key = (start, hyphens, measures)
        if key not in self._known:
            if len(self._known) > 16:
                self._known.clear()
            found = self._compose(start, hyphens, measures, balance=False)
            if self._balanced and len(found) > 1 and not (self._justified or self._give):
                even = self._compose(start, hyphens, measures, balance=True)
                found = even if len(even) == len(found) else found
            self._known[key] = found
        return self._known[key]

    def _compose(
        self, start: int, hyphens: int, measures: Sequence[Measure], *, balance: bool
    ) -> list[Break]:
        paragraph = self._paragraph
        stop = next((at for at in paragraph.tables if at > start), len(paragraph.text))
        # A place is an index in the text, and the index of the measure of the line from there.
        paths = {(start, 0): _Path(0, Break(start, False, 0), None, hyphens)}
        pending = [(start, 0)]
        while pending[0][0] < min(stop, start + _HORIZON):
            at, line = place = heapq.heappop(pending)
            path = paths[place]
            options = self.options(at, measures[line], path.hyphens < self._ladder)
            ways = [self._extend(path, each, balance) for each in options]
            if self._give:
                ways = [max(ways, key=lambda way: way.last.end)]
            elif self._single:
                ways = [self._best_alone(ways)]
            elif self._justified:
                bound = _HOPELESS + 100 * (min(way.cost for way in ways) - path.cost)
                ways = [way for way in ways if way.cost - path.cost <= bound]
            for way in ways:
                place = (
                    way.last.end,
                    0 if way.last.end == stop else min(line + 1, len(measures) - 1),
                )
                if place not in paths:
                    heapq.heappush(pending, place)
                if place not in paths or way.cost < paths[place].cost:
                    paths[place] = way
        path = min((paths[place] for place in pending), key=lambda way: way.cost)
        found = []
        while path.before:
            found.append(path.last)
            path = path.before
        found.reverse()
        return found if found[-1].end == stop else found[: len(found) // 2 + 1]

    def options(self, start: int, measure: Measure, may_hyphenate: bool) -> list[Break]:
        """The likely ends of a line, the fullest first. There is at least one."""
        paragraph, edges = self._paragraph, self._edges
        breaks, xs = paragraph.breaks, paragraph.xs
        tabs = self.tabs(start, measure)
        limit = xs[start] + (measure[1] - measure[0]) * (1 + self._give)

        def slack(end: int, edge: float) -> float:
            taken = sum(tab.width for tab in tabs if tab.at < end) if tabs else 0
            return limit - edge - taken - (self._last_indent if end == breaks[-1] else 0)

        first = bisect_right(breaks, start)
        final = bisect_left(breaks, self._forced[bisect_right(self._forced, start)])
        sure = limit - sum(tab.width for tab in tabs) - max(0, self._last_indent)
        over = bisect_right(edges, sure, first, final + 1)
        while over <= final:
            word = max(start, breaks[over - 1] if over else 0)
            if not self._fits(start, word, breaks[over], slack(breaks[over], edges[over])):
                break
            over += 1
        options = []
        for index in range(min(over, final), max(first, over - _EARLIER) - 1, -1):
            if index < over:
                options.append(Break(breaks[index], False, slack(breaks[index], edges[index])))
                if index == final and options[0].slack >= 0 and not self._balanced:
                    break
            if may_hyphenate and index >= over - 1:
                word = max(start, breaks[index - 1] if index else 0)
                for at in reversed(self._hyphenator.points(index)):
                    left = slack(at, xs[at] + paragraph.run_at(at - 1).style.hyphen)
                    if at > start and self._fits(start, word, at, left):
                        options.append(Break(at, True, left))
        if options:
            return options
        if not may_hyphenate:
            return self.options(start, measure, True)
        end = max(start + 1, bisect_right(xs, sure, start, breaks[first]) - 1)
        end = breaks[first] if paragraph.trimmed(end, breaks[first]) == end else end
        return [Break(end, False, limit - xs[end], cut=True)]

    def _fits(self, start: int, word: int, end: int, slack: float) -> bool:
        """Whether a line whose last word starts at `word` can be set."""
        if slack >= -0.001:
            return True
        paragraph = self._paragraph
        end = paragraph.trimmed(start, end)
        width = paragraph.xs[end] - paragraph.xs[min(word, end)]
        before = max(0, paragraph.xs[word] - paragraph.xs[start])
        style = paragraph.run_at(word).style
        if not before and not style.font.found and -slack <= width * _STAND_IN_OVERRUN:
            return True
        size = style.size
        # InDesign lets a line overrun by a sliver, which grows with its last word.
        sliver = width / 99 + size / 320 * math.log1p(before / max(width, 0.1))
        if self._justified:
            words, letters, glyphs = self._shrink.points(paragraph, start, end)
            return -slack <= max(
                sliver, words * (1 if self._single else _MOST_SHRINK) + letters + glyphs
            )
        return -slack <= (max(sliver, size * _JAPANESE_OVERRUN) if paragraph.japanese else sliver)

    def _extend(self, path: _Path, line: Break, balance: bool) -> _Path:
        hyphens = path.hyphens + 1 if line.hyphen else 0
        closes = line.end == self._forced[bisect_left(self._forced, line.end)]
        slack = min(0, line.slack) if closes and not balance else line.slack
        cost = path.cost + _LAST_RESORT * line.cut
        if not self._justified:
            cost += max(0, slack) ** 2 + line.hyphen * _RAGGED_HYPHEN * self._hyphen_weight
            return _Path(cost, line, path, hyphens)
        paragraph, start = self._paragraph, path.last.end
        limit = self._stretch if slack > 0 else self._shrink
        room = sum(limit.points(paragraph, start, paragraph.trimmed(start, line.end)))
        ratio = slack / max(room, paragraph.run_at(start).style.space / 10, 0.01)
        badness = 100 * abs(ratio) ** 3
        if ratio < -1:
            badness = 100 + (badness - 100) * _OVERSHRINK
        looseness = (ratio >= -0.5) + (ratio > 0.5) + (ratio > 1)
        cost += (_LINE + badness) ** 2 + _UNEVEN * (abs(looseness - path.looseness) > 1)
        cost += line.hyphen * _HYPHEN * self._hyphen_weight + _SECOND_HYPHEN * (hyphens > 1)
        return _Path(cost, line, path, hyphens, looseness)

    def _best_alone(self, ways: list[_Path]) -> _Path:
        if self._justified:
            return min(ways, key=lambda way: way.cost)
        # A word is hyphenated only if the line would otherwise end before the hyphenation zone.
        unbroken = next((way for way in ways if not way.last.hyphen), None)
        return unbroken if unbroken and unbroken.last.slack <= self._zone else ways[0]

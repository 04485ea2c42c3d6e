"""How far down its column a line stands."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.shaping import is_japanese
from idml_ls.formats.idml.layout.styles import TextStyle


class Above(NamedTuple):
    """The line or the table that the next one goes under."""

    y: float
    #: Its paragraph's.
    settings: Settings
    #: A line's.
    tallest: TextStyle | None = None
    leading: float = 0

    @property
    def foot(self) -> float:
        """How far down it needs its column to reach."""
        if self.tallest and is_japanese(self.settings):
            return self.y + self.tallest.size - _em_box_top(self.tallest)
        return self.y


def baseline(
    above: Above | None, top: float, line: Above, area: Area, *, opens_paragraph: bool
) -> float:
    """That of `line`, whose own `y` is not read. `top` is its column's."""
    settings, style = line.settings, line.tallest
    assert style
    if above is None:
        y = top + _first_offset(style, line.leading, area.settings)
        if opens_paragraph and settings.flag("RuleAbove") and settings.flag("KeepRuleAboveInFrame"):
            rule = settings.number("RuleAboveOffset") + settings.length("RuleAboveLineWeight", 1)
            y = max(y, top + rule)
    else:
        y = above.y + (space_between(above.settings, settings) if opens_paragraph else 0)
        if above.tallest and _leads_from_top(settings):
            y += above.leading - _em_box_top(above.tallest) + _em_box_top(style)
        else:
            y += line.leading
    return on_grid(y, settings, area, opens_paragraph=opens_paragraph)


def space_between(before: Settings, after: Settings) -> float:
    """Between two paragraphs, beside the leading."""
    same = before.text("AppliedParagraphStyle") == after.text("AppliedParagraphStyle")
    if same and (space := after.number("SameParaStyleSpacing", -1)) >= 0:
        return space
    spaces = [before.number("SpaceAfter"), after.number("SpaceBefore")]
    if before.text("SpanColumnType") != after.text("SpanColumnType"):
        for at, (settings, side) in enumerate(((before, "After"), (after, "Before"))):
            if settings.text("SpanColumnType") in ("SpanColumns", "SplitColumns"):
                spaces[at] = max(spaces[at], settings.number(f"SpanColumnMinSpace{side}"))
    return sum(spaces)


def on_grid(y: float, settings: Settings, area: Area, *, opens_paragraph: bool) -> float:
    """The next line of the baseline grid, for text that keeps to it."""
    if area.grid is None or settings.text("GridAlignment") != "AlignBaseline":
        return y
    if settings.flag("GridAlignFirstLineOnly") and not opens_paragraph:
        return y
    start, step = area.grid
    return max(start, y + (start - y + 0.01) % step - 0.01)


def _first_offset(style: TextStyle, leading: float, frame: Settings) -> float:
    metrics = style.font.metrics
    offset = {
        "CapHeight": metrics.cap_height * style.size,
        "XHeight": metrics.x_height * style.size,
        "EmboxHeight": _em_box_top(style),
        "LeadingOffset": leading,
        "FixedHeight": 0.0,
    }.get(frame.text("FirstBaselineOffset"), style.ascent)
    return max(offset, frame.number("MinimumFirstBaselineOffset"))


def _leads_from_top(settings: Settings) -> bool:
    """The Japanese composers measure leading from the top of a line to the top of the next."""
    return is_japanese(settings) and settings.text("LeadingModel") == "LeadingModelAkiBelow"


def _em_box_top(style: TextStyle) -> float:
    """A font with no ideographs has its capitals in the middle of the em box."""
    return style.size * (1 + style.font.metrics.cap_height) / 2

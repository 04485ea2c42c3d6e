"""How a run of text looks and is shaped, from its settings."""

from __future__ import annotations

import math
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cached_property
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.fonts.font import Font, Shaping
from idml_ls.formats.idml.layout.fonts.library import FontLibrary
from idml_ls.formats.idml.layout.languages import lacks_patterns, language_code
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.matrix import number, numbers

# A setting, and the OpenType features that it switches on.
_SWITCHES = {
    "OTFDiscretionaryLigature": "dlig",
    "OTFFraction": "frac",
    "OTFOrdinal": "ordn",
    "OTFSwash": "swsh",
    "OTFTitling": "titl",
    "OTFSlashedZero": "zero",
    "OTFHistorical": "hist",
    "OTFStylisticAlternate": "salt",
    "OTFProportionalMetrics": "palt",
    "OTFRomanItalics": "ital",
}
# Those that are on unless the setting says otherwise.
_USUAL = {"OTFContextualAlternate": "calt", "OTFLocale": "locl", "OTFMark": "mark mkmk"}
_CHOICES = {
    "OTFFigureStyle": {
        "TabularLining": "tnum lnum",
        "ProportionalOldstyle": "pnum onum",
        "ProportionalLining": "pnum lnum",
        "TabularOldstyle": "tnum onum",
    },
    "Position": {
        "OTSuperscript": "sups",
        "OTSubscript": "subs",
        "OTNumerator": "numr",
        "OTDenominator": "dnom",
    },
    "Capitalization": {"AllCaps": "case cpsp", "SmallCaps": "smcp", "CapToSmallCap": "smcp c2sc"},
    "PositionalForm": {"Initial": "init", "Medial": "medi", "Final": "fina", "Isolated": "isol"},
}
# In thousandths of an em. Letters further apart than this are not joined.
_LIGATURE_TRACKING = 30
# Settings that change the room that text takes, in ways that are not followed; and their defaults.
_UNFOLLOWED = {
    "RubyFlag": "false",
    "Warichu": "false",
    "Tatechuyoko": "false",
    "Jidori": "0",
    "Tsume": "0",
    "CharacterRotation": "0",
    "LeadingAki": "-1",
    "TrailingAki": "-1",
    "GlyphForm": "None",
    "DigitsType": "DefaultDigits",
    "CharacterDirection": "DefaultDirection",
    "CustomGlyph": "",
}


class Stripe(NamedTuple):
    """An underline or a strikethrough, `drop` below the baseline."""

    #: How the names of its settings begin.
    name: str
    weight: float
    drop: float


@dataclass(frozen=True, eq=False)
class TextStyle:
    """Lengths are in points."""

    settings: Settings
    font: Font
    shaping: Shaping
    #: The size that it asks of its line, which a superscript or a drop cap does not have.
    size: float
    #: The width and the height of an em of its glyphs.
    em_width: float
    em_height: float
    ascent: float
    leading: float
    auto_leading: bool
    rise: float
    #: What is added after each letter.
    tracking: float
    #: A space's width, against the font's.
    word_spacing: float
    accuracy: Accuracy

    def scaled(self, by: float) -> TextStyle:
        return replace(self, em_width=self.em_width * by, em_height=self.em_height * by)

    @cached_property
    def space(self) -> float:
        """The width of the font's space."""
        return self.font.width(" ") * self.em_width

    @cached_property
    def hyphen(self) -> float:
        return self.font.width("-") * self.em_width

    @cached_property
    def lean(self) -> float:
        """How far a glyph is skewed to the right, for each point of its height."""
        return math.tan(math.radians(max(-85, min(85, self.settings.number("Skew")))))

    @cached_property
    def stripes(self) -> tuple[Stripe, ...]:
        return tuple(_stripes(self.settings, self.size))


def text_style(settings: Settings, fonts: FontLibrary, preferences: Settings) -> TextStyle:
    """`preferences` is the document's `TextPreference`."""
    font = fonts.font(settings.text("AppliedFont"), settings.text("FontStyle"), _axes(settings))
    size = settings.length("PointSize", 12) or 12
    wide, tall, glyphs = (
        settings.length(name, 100) / 100 or 1
        for name in ("HorizontalScale", "VerticalScale", "DesiredGlyphScaling")
    )
    em, rise = size, settings.number("BaselineShift")
    if (position := settings.text("Position")) in ("Superscript", "Subscript"):
        em *= preferences.length(f"{position}Size", 58.3) / 100
        shift = size * preferences.number(f"{position}Position", 33.3) / 100
        rise += shift if position == "Superscript" else -shift
    tracking = (settings.number("Tracking") + settings.number("KerningValue")) / 1000
    tracking += settings.number("DesiredLetterSpacing") / 100 * font.width(" ")
    leading = settings.length("Leading", -1)
    language = language_code(settings.text("AppliedLanguage"))
    return TextStyle(
        settings=settings,
        font=font,
        shaping=Shaping(tuple(_features(settings)), language),
        size=size,
        em_width=em * wide * glyphs,
        em_height=em * tall,
        ascent=size * tall * font.metrics.ascent,
        leading=size * settings.length("AutoLeading", 120) / 100 if leading < 0 else leading,
        auto_leading=leading < 0,
        rise=rise,
        tracking=tracking * em * wide,
        word_spacing=settings.length("DesiredWordSpacing", 100) / 100,
        accuracy=rough_if(
            not font.found
            or "Optical" in settings.text("KerningMethod")
            or (settings.flag("Hyphenation") and lacks_patterns(language))
            or any(settings.text(name) not in ("", usual) for name, usual in _UNFOLLOWED.items())
        ),
    )


def _axes(settings: Settings) -> tuple[float, ...]:
    listed = settings.element("DesignAxes")
    if listed is not None and len(listed):
        return tuple(number(item.text) for item in listed)
    return tuple(numbers(settings.text("DesignAxes")))


def _features(settings: Settings) -> Iterator[tuple[str, int]]:
    on = [tags for name, tags in _SWITCHES.items() if settings.flag(name)]
    on += [choices.get(settings.text(name), "") for name, choices in _CHOICES.items()]
    sets = settings.count("OTFStylisticSets", 0, 2**20 - 1)
    on += [f"ss{bit + 1:02}" for bit in range(20) if sets >> bit & 1]
    off = [tags for name, tags in _USUAL.items() if settings.text(name) == "false"]
    if settings.text("Ligatures") == "false":
        off.append("liga clig")
    if settings.number("Tracking") >= _LIGATURE_TRACKING:
        off.append("liga clig dlig")
    by_hand = settings.number("KerningValue", 1e10) != 1e10
    if by_hand or settings.text("KerningMethod").endswith(("None", "Manual")):
        off.append("kern")
    yield from ((tag, 1) for tags in on for tag in tags.split())
    yield from ((tag, 0) for tags in off for tag in tags.split())
    listed = settings.element("OpenTypeFeatures")
    for pair in () if listed is None else listed:
        values = [item.text or "" for item in pair]
        if len(values) == 2 and (tag := values[0].removeprefix("$ID/")).isascii() and len(tag) == 4:
            yield tag, max(0, int(number(values[1])))


def _stripes(settings: Settings, size: float) -> Iterator[Stripe]:
    kinds = ("Underline", "Underline", 0.12, 1), ("StrikeThru", "StrikeThrough", 0.27, -1)
    for switch, name, usual, down in kinds:
        if settings.flag(switch):
            offset = settings.number(f"{name}Offset", -9999)
            weight = settings.length(f"{name}Weight", size / 18)
            yield Stripe(name, weight, down * (usual * size if offset == -9999 else offset))

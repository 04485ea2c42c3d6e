"""Guesses from its names at the look and the widths of a font that is not to be had."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache

from idml_ls.formats.idml.layout.fonts.font import Description, Font, Glyph, Metrics, Shaping

# Widths in ems, of a typical face of each class.
_SANS = {
    0.22: "'ijl|\u2018\u2019",
    0.28: " !,./:;I[\\]ft\xa0",
    0.33: '"()*-`r{}\u201c\u201d\u2022\u2011',
    0.5: "Jcksvxyz",
    0.56: "#$0123456789?L_abdeghnopqu\u2013",
    0.61: "FTZ",
    0.67: "&ABEKPSVXY",
    0.72: "CDHNRUw",
    0.78: "GOQ",
    0.83: "Mm%",
    0.97: "W@\u2014\u2026",
}
_SERIF = {
    0.25: " ,.'|\xa0",
    0.28: "/:;\\ijlt",
    0.33: "!()-I[]`fr\u2018\u2019\u2022\u2011",
    0.39: 'Js"',
    0.44: "?acez\u201c\u201d",
    0.5: "#$*0123456789_bdghknopquvxy\u2013",
    0.56: "FPS",
    0.61: "ELTZ",
    0.67: "BCR",
    0.72: "ADGHKNOQUVXYw",
    0.78: "&m%",
    0.93: "MW@\u2014\u2026",
}
# InDesign's default face, which few computers have.
_MINION = {
    0.226: " ,.:;'\u2018\u2019",
    0.26: "ijl|",
    0.3: "!ft",
    0.35: "()-I[]/J",
    0.37: 'rs?"',
    0.4: "\u201c\u201d\u2022",
    0.425: "cez",
    0.44: "a",
    0.465: "gvxyS",
    0.48: "0123456789$",
    0.505: "bkoq",
    0.53: "dhpuFL\u2013",
    0.55: "n",
    0.575: "BEP",
    0.62: "RTYZ",
    0.68: "ACKVXw",
    0.74: "DGHNOQU&%",
    0.82: "m",
    0.92: "MW@\u2014\u2026",
}
_WIDTHS = {
    kind: {char: width for width, chars in table.items() for char in chars}
    for kind, table in (("sans-serif", _SANS), ("serif", _SERIF), ("minion", _MINION))
}
_METRICS = Metrics(ascent=0.727, descent=0.25, cap_height=0.68, x_height=0.47)
# Stands for every glyph: any but 0 will do.
_GLYPH = 1

_MONO_NAMES = re.compile(
    r"mono(space|\b)|courier|consol|menlo|monaco|letter gothic|\bcode\b|typewriter"
)
_SERIF_NAMES = re.compile(
    "(?<!sans )serif|minion|times|garamond|caslon|georgia|palatino|baskerville|bodoni|didot|cambria"
    "|century(?! gothic)|antiqua|bookman|warnock|jenson|sabon|bembo|utopia|chaparral|arno|trajan"
    "|playfair|merriweather|lora|crimson|vollkorn|charter|slab|rockwell|goudy|janson|cheltenham"
    "|script|mincho|ming|song|myungjo|\uba85\uc870|\u660e\u671d|\u5b8b"
)
# How wide a family or a face is, against the typical one. The first match counts.
_BREADTHS = (
    (re.compile(r"compress|(extra|ultra) ?cond"), 0.62),
    (re.compile(r"semi ?cond|semicn"), 0.85),
    (re.compile(r"myriad.*cond"), 0.69),
    (re.compile(r"cond|narrow|\bcn\b|impact|oswald|bebas"), 0.76),
    (re.compile(r"extended|expanded|wide|verdana|dejavu|montserrat|bookman|trajan"), 1.12),
    (re.compile(r"myriad|calibri|gill|source sans|franklin|\bdin\b"), 0.92),
    (re.compile(r"georgia|palatino|century|antiqua|open sans|noto|playfair"), 1.07),
)
_WEIGHTS = (
    (re.compile(r"thin|hairline|(extra|ultra) ?light"), 200),
    (re.compile(r"light"), 300),
    (re.compile(r"semi ?bold|demi"), 600),
    (re.compile(r"black|heavy|(extra|ultra) ?bold"), 900),
    (re.compile(r"bold|\bbd\b|fett|gras"), 700),
    (re.compile(r"medium"), 500),
)


def describe(family: str, style: str) -> Description:
    """From an `AppliedFont` and a `FontStyle`."""
    family = re.sub(r" \((OTF|TT|T1)\)$", "", family[:100])
    name = f"{family} {style[:100]}".lower()
    kind = "serif" if not family or _SERIF_NAMES.search(name) else "sans-serif"
    kind = "monospace" if _MONO_NAMES.search(name) else kind
    weight = next((weight for words, weight in _WEIGHTS if words.search(name)), 400)
    italic = bool(re.search(r"italic|oblique|kursiv|\bit\b", name))
    return Description(family, style[:100], kind, weight, italic)


def breadth(face: Description) -> float:
    name = f"{face.family} {face.style}".lower()
    return next((share for words, share in _BREADTHS if words.search(name)), 1.0)


class GuessedFont(Font):
    """It has widths alone. Whoever shows the text draws it in a font of their own."""

    def __init__(self, face: Description) -> None:
        super().__init__(face, _METRICS)
        self._table = "minion" if face.family.startswith("Minion") else face.kind
        self._breadth = breadth(face) * (1.06 if face.weight >= 600 else 1)
        self._breadth *= 0.96 if face.italic else 1

    def shape(self, text: str, start: int, end: int, shaping: Shaping) -> list[Glyph]:
        indexes = range(start, end)
        return [
            Glyph(_GLYPH, at, _char_width(text[at], self._table, self._breadth))
            for at in (indexes[::-1] if shaping.right_to_left else indexes)
        ]


@lru_cache(maxsize=20_000)
def _char_width(char: str, table: str, share: float) -> float:
    widths = _WIDTHS.get(table, {})
    if char not in widths:
        if unicodedata.category(char) in ("Mn", "Me", "Cf", "Cn"):
            return 0
        if unicodedata.east_asian_width(char) in "WF":
            return 1
        char = unicodedata.normalize("NFD", char)[0]
    return widths.get(char, 0.68 if char.isupper() else 0.52) * share if widths else 0.6

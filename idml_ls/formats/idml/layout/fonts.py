"""Guesses at the look and width of type, as the server has none of the document's fonts."""

from __future__ import annotations

import re
import unicodedata
from functools import lru_cache
from typing import NamedTuple

#: Shares of the point size.
ASCENT, DESCENT = 0.73, 0.25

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
_SPACES = {
    1: "\u2001\u2003",
    0.5: "\u2002\u2007",
    0.33: "\u2004",
    0.25: "\u2005\u2008\u202f",
    0.12: "\u2006\u2009",
    0.04: "\u200a",
}
_WIDTHS = {
    kind: {char: width for width, chars in (*_SPACES.items(), *table.items()) for char in chars}
    for kind, table in (("sans-serif", _SANS), ("serif", _SERIF))
}
_FALLBACKS = {"sans-serif": "Helvetica,Arial,", "serif": "'Times New Roman',", "monospace": ""}

_MONO_NAMES = re.compile(r"mono\b|courier|consol|menlo|monaco|letter gothic|\bcode\b|typewriter")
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


class Font(NamedTuple):
    #: For `font-family`: the font, should the viewer have it, then others like it.
    families: str
    kind: str
    weight: int
    italic: bool
    breadth: float


@lru_cache(maxsize=256)
def font(family: str, style: str) -> Font:
    """From an `AppliedFont` and a `FontStyle`."""
    family = re.sub(r"[^\w .-]", "", re.sub(r"^\$ID/| \((OTF|TT|T1)\)$", "", family[:100]))
    name = f"{family} {style[:100]}".lower()
    kind = "serif" if not family or _SERIF_NAMES.search(name) else "sans-serif"
    kind = "monospace" if _MONO_NAMES.search(name) else kind
    weight = next((weight for words, weight in _WEIGHTS if words.search(name)), 400)
    italic = bool(re.search(r"italic|oblique|kursiv|\bit\b", name))
    breadth = next((breadth for words, breadth in _BREADTHS if words.search(name)), 1.0)
    breadth *= (1.06 if weight >= 600 else 1) * (0.96 if italic else 1)
    families = (f"'{family}'," if family else "") + _FALLBACKS[kind] + kind
    return Font(families, kind, weight, italic, 1 if kind == "monospace" else breadth)


@lru_cache(maxsize=20_000)
def text_width(text: str, kind: str, breadth: float) -> float:
    """In ems."""
    return sum(_char_width(char, kind, breadth) for char in text)


def _char_width(char: str, kind: str, breadth: float) -> float:
    widths = _WIDTHS.get(kind, {})
    if char not in widths:
        if unicodedata.category(char) in ("Mn", "Me", "Cf", "Cn"):
            return 0
        if unicodedata.east_asian_width(char) in "WF":
            return 1
        char = unicodedata.normalize("NFD", char)[0]
    return widths.get(char, 0.68 if char.isupper() else 0.52) * breadth if widths else 0.6

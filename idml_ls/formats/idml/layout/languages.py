"""InDesign's languages, and where their words may be hyphenated."""

from __future__ import annotations

import re
from functools import cache, lru_cache
from typing import Any

# A word of an `AppliedLanguage` and its code. The first that the name holds counts.
_CODES = dict(
    pair.split("=")
    for pair in re.split(
        r",\s*",
        """USA=en_US, English: Canadian=en_US, English=en_GB, Swiss=de_CH, Austria=de_AT,
        German=de_DE, French=fr, Spanish=es, Italian=it, Brazil=pt_BR, Portuguese=pt_PT, Dutch=nl,
        Danish=da, Swedish=sv, Nynorsk=nn, Norwegian=nb, Finnish=fi, Icelandic=is, Polish=pl,
        Czech=cs, Slovak=sk, Sloven=sl, Croatian=hr, Hungarian=hu, Romanian=ro, Bulgarian=bg,
        Russian=ru, Ukrainian=uk, Belarus=be, Serbian=sr, Greek=el, Turkish=tr, Catalan=ca,
        Estonian=et, Latvian=lv, Lithuanian=lt, Albanian=sq, Indonesian=id, Thai=th, Arabic=ar,
        Hebrew=he, Japanese=ja, Korean=ko, Chinese=zh, Vietnamese=vi, No Language=und,
        Neutral=und""",
    )
)
_NEVER_HYPHENATED = ("und", "ar", "fa", "he", "ja", "ko", "vi", "zh")


@lru_cache(maxsize=256)
def language_code(name: str) -> str:
    """Such as "de_CH", from an `AppliedLanguage`. Empty for one that is not known."""
    name = name.removeprefix("$ID/") or "USA"
    if coded := re.match(r"[a-z]{2,3}_[A-Z]{2}", name):
        return coded[0]
    return next((code for word, code in _CODES.items() if word in name), "")


@lru_cache(maxsize=256)
def _patterns_name(code: str) -> str | None:
    if code[:3].rstrip("_") in _NEVER_HYPHENATED:
        return None
    import pyphen

    return pyphen.language_fallback(code) or "" if code else ""


def lacks_patterns(code: str) -> bool:
    """Whether InDesign may hyphenate this language where we cannot."""
    return _patterns_name(code) == ""


@cache
def _patterns(name: str) -> Any:
    import pyphen

    return pyphen.Pyphen(lang=name, left=1, right=1)


def hyphenation_points(word: str, code: str) -> list[int]:
    name = _patterns_name(code)
    # A point with data changes the word's spelling.
    return [int(at) for at in _patterns(name).positions(word) if not at.data] if name else []

"""Bullets and numbers."""

from __future__ import annotations

import re
from collections.abc import Collection

from idml_ls.formats.idml.layout.settings import Settings, own_settings

_ROMAN = {"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40}
_ROMAN |= {"X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}
# What follows a caret in a label's pattern.
_CODES = dict(
    zip(
        "tm>sS<|%/._=ey^",
        "\t\u2003\u2002\u202f\xa0\u2009\u200a\u2006\u2007\u2008\u2014\u2013\u2026\t^",
        strict=True,
    )
)
_NAMED_FORMATS = {
    "UpperRoman": "I",
    "LowerRoman": "i",
    "UpperLetters": "A",
    "LowerLetters": "a",
    "SingleLeadingZeros": "01",
    "DoubleLeadingZeros": "001",
    "TripleLeadingZeros": "0001",
}


class Numbering:
    """Counts the paragraphs of one story's lists."""

    def __init__(self) -> None:
        # By list and level: the last count, and how it was written.
        self._last: dict[tuple[str, int], tuple[int, str]] = {}
        self._restarts: set[tuple[str, int]] = set()

    @property
    def lists(self) -> set[str]:
        """The `Self` of each list that it has counted."""
        return {name for name, _ in self._last}

    def carried(self, lists: Collection[str]) -> Numbering:
        """For the next story, into which only those lists run on."""
        carried = Numbering()
        carried._last = {key: last for key, last in self._last.items() if key[0] in lists}
        return carried

    def label(self, settings: Settings) -> str:
        """The next paragraph's bullet or number, with what follows it."""
        name, level = settings.text("AppliedNumberingList"), settings.count("NumberingLevel", 1, 9)
        if settings.text("BulletsAndNumberingListType") == "BulletList":
            pattern = _bullet(settings).replace("^", "^^") + _text(
                settings, "BulletsTextAfter", "^t"
            )
        else:
            self._count(settings, name, level)
            pattern = _text(settings, "NumberingExpression", "^#.^t")

        def expand(code: re.Match[str]) -> str:
            if code[1] in "#123456789":
                asked = level if code[1] == "#" else int(code[1])
                return self._last.get((name, asked), (1, "1"))[1]
            return _CODES.get(code[1], "")

        return re.sub(r"\^(.)", expand, pattern)

    def _count(self, settings: Settings, name: str, level: int) -> None:
        key = (name, level)
        count = self._last.get(key, (0, ""))[0] + 1
        if settings.text("NumberingContinue") == "false":
            count = settings.count("NumberingStartAt", 1, 99_999)
        elif key in self._restarts and settings.text("NumberingApplyRestartPolicy") != "false":
            count = 1
        self._last[key] = count, numeral(count, settings.text("NumberingFormat"))
        self._restarts.discard(key)
        self._restarts.update((name, deeper) for deeper in range(level + 1, 10))


def _text(settings: Settings, name: str, default: str) -> str:
    return default if settings.raw(name) is None else settings.text(name)


def _bullet(settings: Settings) -> str:
    own = Settings(own_settings(settings.element("BulletChar")))
    char = chr(own.count("BulletCharacterValue", 0, 0xFFFD))
    usable = char.isprintable() or "\ue000" <= char <= "\uf8ff"
    return char if usable and own.text("BulletCharacterType") != "GlyphWithFont" else "\u2022"


def numeral(value: int, style: str) -> str:
    """`style` is an example, such as "a, b, c, d...", or a name, such as "LowerRoman"."""
    first = _NAMED_FORMATS.get(style) or style.partition(",")[0]
    if first in ("a", "A"):
        return chr(ord(first) + (value - 1) % 26)
    if first in ("i", "I"):
        written = ""
        for letters, worth in _ROMAN.items():
            times, value = divmod(value, worth)
            written += letters * times
        return written if first == "I" else written.lower()
    return str(value).zfill(len(first) if first.isdigit() else 0)

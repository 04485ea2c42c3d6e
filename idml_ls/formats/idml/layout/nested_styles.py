"""The character styles that a paragraph applies by itself: nested styles and GREP styles."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from functools import lru_cache
from typing import Any, NamedTuple

from idml_ls.formats.idml.layout import markers
from idml_ls.formats.idml.layout.offsets import OBJECT
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.matrix import number

_DELIMITERS = {
    "Sentence": r"(?<=[.!?])[\"'\u2019\u201d]*(?:\s+|$)",
    "AnyWord": r"[^\S\xa0\u202f]+",
    "AnyCharacter": r"[\s\S]",
    "Letters": r"[^\W\d_]",
    "Digits": r"\d",
    "Tabs": f"[\t{markers.RIGHT_TAB}]",
    "InlineGraphic": OBJECT,
    "ForcedLineBreak": "[\n\u2028]",
    "IndentHereTab": markers.INDENT_TO_HERE,
    "EmSpace": "\u2003",
    "EnSpace": "\u2002",
    "NonbreakingSpace": "[\xa0\u202f]",
    "AutoPageNumber": markers.PAGE_NUMBER,
    "SectionMarker": markers.SECTION_MARKER,
    "EndNestedStyle": markers.END_NESTED_STYLE,
}
# What InDesign's GREP writes in a way of its own.
_ESCAPES = {
    r"\l": r"\p{Ll}",
    r"\L": r"\P{Ll}",
    r"\u": r"\p{Lu}",
    r"\U": r"\P{Lu}",
    r"\n": "\u2028",
    r"\<": r"\m",
    r"\>": r"\M",
    "~K": r"\p{Han}",
    "~a": OBJECT,
    "~y": markers.RIGHT_TAB,
    "~i": markers.INDENT_TO_HERE,
    "~h": markers.END_NESTED_STYLE,
    "~N": markers.PAGE_NUMBER,
    "~#": markers.PAGE_NUMBER,
    "~x": markers.SECTION_MARKER,
}
_ESCAPES |= {
    f"~{code}": char
    for code, char in zip(
        "m>34%f|<Ss/._=-~k8e2rd67{}[]\"'b",
        "\u2003\u2002\u2004\u2005\u2006\u2001\u200a\u2009\xa0\u202f\u2007\u2008\u2014\u2013"
        "\xad\u2011\u200b\u2022\u2026\xa9\xae\u2122\xa7\xb6\u201c\u201d\u2018\u2019\"'\r",
        strict=True,
    )
}
# Bounds on a GREP expression: its seconds on a paragraph, and the product of its counts.
_SECONDS = 0.25
_REPEATS = 10_000


class Applied(NamedTuple):
    style: str
    start: int
    end: int


def automatic_styles(settings: Settings, text: str) -> tuple[list[Applied], bool]:
    """From the weakest to the strongest, and whether they are all there are."""
    found: list[Applied] = []
    complete = not _records(settings, "AllLineStyles", "EmptyLineStyles")
    for record in _records(settings, "AllGREPStyles", "EmptyGrepStyles"):
        style = record.get("AppliedCharacterStyle", "")
        pattern = _grep(record.get("GrepExpression", ""))
        if pattern is None:
            complete = False
            continue
        try:
            found += (Applied(style, *m.span()) for m in pattern.finditer(text, timeout=_SECONDS))
        except TimeoutError:
            complete = False
    return [*found, *_nested(settings, text)], complete


def _records(settings: Settings, name: str, emptied: str) -> list[dict[str, str]]:
    """The nearest layer that gives the list, or says that it has none, decides."""
    for layer in settings.layers:
        if layer.get(emptied) == "true":
            break
        if name in layer:
            return Settings(layer).records(name)
    return []


def _nested(settings: Settings, text: str) -> Iterator[Applied]:
    records = _records(settings, "AllNestedStyles", "EmptyNestedStyles")
    at = index = 0
    repeated_at = -1
    while index < len(records) and at < len(text):
        record = records[index]
        delimiter, count = record.get("Delimiter", ""), int(number(record.get("Repetition"), 1))
        if delimiter == "Repeat":
            if at == repeated_at:
                return
            index, repeated_at = max(0, index - max(1, count)), at
            continue
        if delimiter == "Dropcap":
            end = max(at, settings.count("DropCapCharacters", 0, 150))
        else:
            end = _nested_end(text, at, delimiter, count, record.get("Inclusive") != "false")
        yield Applied(record.get("AppliedCharacterStyle", ""), at, end)
        at, index = end, index + 1


def _nested_end(text: str, start: int, delimiter: str, count: int, inclusive: bool) -> int:
    pattern = _DELIMITERS.get(delimiter) or f"[{re.escape(delimiter or markers.END_NESTED_STYLE)}]"
    for found in re.compile(f"{markers.END_NESTED_STYLE}|{pattern}").finditer(text, start):
        count -= 1
        if found[0] == markers.END_NESTED_STYLE:
            return found.end()
        if count <= 0:
            return found.end() if inclusive else found.start()
    return len(text)


@lru_cache(maxsize=256)
def _grep(expression: str) -> Any:
    """The compiled expression, or None if it cannot be followed."""
    import regex

    def translate(found: re.Match[str]) -> str:
        if found[1]:
            return rf"\U{int(found[1], 16):08x}"
        if found[2] is not None:
            return re.escape(found[2])
        return _ESCAPES[found[0]] if found[0][0] == "~" else _ESCAPES.get(found[0], found[0])

    try:
        written = re.sub(
            r"\\x\{([0-9a-fA-F]{1,6})\}|\\Q(.*?)(?:\\E|$)|[\\~].", translate, expression
        )
        counts = (max(1, int(count)) for count in re.findall(r"\{(\d+)", written))
        if math.prod(counts) > _REPEATS:
            return None
        return regex.compile(written, regex.MULTILINE | regex.WORD)
    except (KeyError, ValueError, RecursionError, regex.error):
        return None

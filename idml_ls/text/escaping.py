"""Between a value and the way XML writes it."""

from __future__ import annotations

import re

from idml_ls.text import lazy

_NAMED = {"amp": "&", "lt": "<", "gt": ">", "quot": '"', "apos": "'"}
_REFERENCES = r"&(?:(amp|lt|gt|quot|apos)|#0*([0-9]{1,7})|#x0*([0-9a-fA-F]{1,6}));"
_REFERENCE = lazy.pattern(_REFERENCES)
_CDATA = r"<!\[CDATA\[(.*?)(?:\]\]>|\Z)"
_IN_TEXT = lazy.pattern(rf"{_CDATA}|<!--.*?(?:-->|\Z)|<\?.*?(?:\?>|\Z)|{_REFERENCES}", re.S)
_LINE_END = lazy.pattern(r"\r\n?")
_WHITE = lazy.pattern(r"\r\n|[\t\n\r]")
_ESCAPES = {char: f"&{name};" for name, char in _NAMED.items()} | {
    char: f"&#x{ord(char):x};" for char in "\t\n\r"
}
_SPECIAL = lazy.pattern(f"[{''.join(_ESCAPES)}]")


def escape(value: str) -> str:
    """Writes a value so that it is fit for text and for either kind of quotes."""
    return _SPECIAL.sub(lambda char: _ESCAPES[char[0]], value)


def attribute_value(raw: str) -> str:
    """What the text between an attribute's quotes means. Entities are never expanded."""
    if not raw.isprintable():
        raw = _WHITE.sub(" ", raw)
    return _REFERENCE.sub(_character, raw) if "&" in raw else raw


def text_value(raw: str) -> str:
    """What the text between two tags means, without its comments and instructions."""
    if "\r" in raw:
        raw = _LINE_END.sub("\n", raw)
    return _IN_TEXT.sub(_piece, raw) if "&" in raw or "<" in raw else raw


def split_list(value: str) -> list[str]:
    """Only XML's own white space separates members: a name may hold a no-break space."""
    return re.findall(r"[^ \t\r\n]+", value)


def members(raw: str, start: int = 0) -> list[tuple[int, int]]:
    """Where the members of a list are in its raw text, which begins at offset `start`."""
    if "&#" in raw:
        raw = _REFERENCE.sub(lambda m: " " * len(m[0]) if _character(m) in " \t\n\r" else m[0], raw)
    return [(start + m.start(), start + m.end()) for m in re.finditer(r"[^ \t\r\n]+", raw)]


def _piece(match: re.Match[str]) -> str:
    if match[0].startswith("&"):
        return _REFERENCE.sub(_character, match[0])
    return match[1] or ""


def _character(match: re.Match[str]) -> str:
    name, decimal, hexadecimal = match.groups()
    if name:
        return _NAMED[name]
    code = int(decimal) if decimal else int(hexadecimal, 16)
    return chr(code) if 0 < code < 0xD800 or 0xDFFF < code <= 0x10FFFF else match[0]

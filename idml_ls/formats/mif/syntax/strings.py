"""Between a value and the way a MIF string writes it."""

from __future__ import annotations

import re
from functools import lru_cache

from idml_ls.text import lazy

#: FrameMaker's own character set before Unicode is Mac OS Roman, but for the codes below.
NEAREST_CODEC = "mac-roman"
_DIFFERENT = bytes.fromhex("ad b0 b2 b3 b6 b7 b8 b9 ba bd c3 c5 c6 ca d7 db f0 f5 f9 fa fe ff")
_CHARACTERS = dict(enumerate(bytes(range(256)).decode(NEAREST_CODEC)))
_CHARACTERS.update(zip(_DIFFERENT, "¦\xd7ðŠ¹²³¼½¾ÐÝýþÞ¤š€ˇŽž\uf8ff", strict=True))
_CODES = {character: code for code, character in _CHARACTERS.items()}

_MEANINGS = {"t": "\t", "n": "\n", ">": ">", "q": "'", "Q": "`", "\\": "\\"}
_ESCAPES = {char: f"\\{letter}" for letter, char in _MEANINGS.items()}
_ESCAPE = lazy.pattern(r"\\(?:([tn>qQ\\])|x([0-9a-fA-F]{1,2}) ?|u([0-9a-fA-F]{4}))")
# Below the space are FrameMaker's own characters, such as 0x11 for a no-break space.
_SPECIAL = lazy.pattern(r"[\x00-\x1f>'`\\]")
_NOT_ASCII = lazy.pattern(r"[^\x00-\x7f]")


@lru_cache(maxsize=1024)
def unescape(written: str) -> str:
    return _ESCAPE.sub(_character, written) if "\\" in written else written


def escape(value: str, *, unicode: bool = True) -> str:
    """Without `unicode`, what FrameMaker's old character set has is written by its code there."""
    written = _SPECIAL.sub(lambda char: _ESCAPES.get(char[0]) or f"\\x{ord(char[0]):02x} ", value)
    return written if unicode else _NOT_ASCII.sub(_old_code, written)


def _character(found: re.Match[str]) -> str:
    letter, old, new = found.groups()
    if new:
        return found[0] if 0xD800 <= int(new, 16) < 0xE000 else chr(int(new, 16))
    return _MEANINGS[letter] if letter else _CHARACTERS[int(old, 16)]


def _old_code(char: re.Match[str]) -> str:
    return f"\\x{_CODES[char[0]]:02x} " if char[0] in _CODES else char[0]

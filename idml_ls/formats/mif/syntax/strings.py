"""Between a value and the way a MIF string writes it."""

from __future__ import annotations

import re

from idml_ls.text import lazy

#: FrameMaker's own character set before Unicode is close to this one.
FRAME_ROMAN = "mac-roman"

_MEANINGS = {"t": "\t", "n": "\n", ">": ">", "q": "'", "Q": "`", "\\": "\\"}
_ESCAPES = {char: f"\\{letter}" for letter, char in _MEANINGS.items()}
_ESCAPE = lazy.pattern(r"\\(?:([tn>qQ\\])|x([0-9a-fA-F]{1,2}) ?|u([0-9a-fA-F]{4}))")
# Below the space are FrameMaker's own characters, such as 0x11 for a no-break space.
_SPECIAL = lazy.pattern(r"[\x00-\x1f>'`\\]")
_NOT_ASCII = lazy.pattern(r"[^\x00-\x7f]")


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
    return _MEANINGS[letter] if letter else bytes([int(old, 16)]).decode(FRAME_ROMAN)


def _old_code(char: re.Match[str]) -> str:
    code = char[0].encode(FRAME_ROMAN, "ignore")
    return f"\\x{code.hex()} " if code else char[0]

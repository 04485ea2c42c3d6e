"""Bytes to text and back, as XML has it: a byte-order mark, else the declaration, else UTF-8."""

from __future__ import annotations

import codecs
from typing import NamedTuple

from idml_ls.text import lazy

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32-le"),
    (codecs.BOM_UTF32_BE, "utf-32-be"),
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
_UNMARKED = ((b"<\0", "utf-16-le"), (b"\0<", "utf-16-be"))
_DECLARATION = lazy.pattern(r"""\s*<\?xml[^>]*?\sencoding\s*=\s*["']([^"'>]*)["']""")
_ALIASES = {"x-mac-roman": "mac-roman", "windows-31j": "cp932", "iso-10646-ucs-2": "utf-16"}
_NOT_CHARSETS = {"idna", "punycode", "unicode-escape", "raw-unicode-escape", "undefined", "utf-7"}
_HEAD = 400


class Encoding(NamedTuple):
    codec: str = "utf-8"
    mark: bytes = b""

    def encode(self, text: str) -> bytes:
        """A character that the encoding lacks is written as a character reference."""
        return self.mark + text.encode(self.codec, "xmlcharrefreplace")


class Flaw(NamedTuple):
    """Something that makes a part unreadable as XML, at offsets into its text."""

    start: int
    end: int
    message: str


class Decoded(NamedTuple):
    """`text` has no byte-order mark, and keeps its line ends."""

    text: str
    encoding: Encoding
    #: If set, `text` is a best guess and must not be written back.
    flaw: Flaw | None = None


def is_plain_utf8(data: bytes) -> bool:
    """Whether the bytes claim to be UTF-8, so that lxml can have them undecoded."""
    if data.startswith(b'<?xml version="1.0" encoding="UTF-8"'):
        return True
    return _encoding(data) == (Encoding(), None)


def decode(data: bytes) -> Decoded:
    encoding, flaw = _encoding(data)
    body = data[len(encoding.mark) :]
    try:
        return Decoded(body.decode(encoding.codec), encoding, flaw)
    except UnicodeDecodeError as error:
        at = len(body[: error.start].decode(encoding.codec, "replace"))
        message = (
            f"The byte 0x{body[error.start]:02X} does not fit the file's encoding, "
            f"{encoding.codec.upper()}. Save the file as UTF-8 and declare that, or declare the "
            "encoding that it was saved in."
        )
        text = body.decode(encoding.codec, "replace")
        return Decoded(text, encoding, flaw or Flaw(at, at + 1, message))


def _encoding(data: bytes) -> tuple[Encoding, Flaw | None]:
    evident = next((Encoding(codec, mark) for mark, codec in _MARKS if data.startswith(mark)), None)
    evident = evident or next(
        (Encoding(c) for start, c in _UNMARKED if data.startswith(start)), None
    )
    guess = evident or Encoding()
    declared = _DECLARATION.match(data[len(guess.mark) : _HEAD].decode(guess.codec, "replace"))
    if not declared:
        return guess, None

    name = declared[1]
    codec = _codec(name)
    if codec is None:
        message = f'The encoding "{name}" is unknown. Save the file as UTF-8 and declare that.'
        return guess, Flaw(*declared.span(1), message)
    if evident:
        # A mark outranks the declaration, which editors leave as it was when they change encoding.
        return evident, None
    if "<".encode(codec) != b"<":
        message = f'The file declares "{name}", but its bytes are not in that encoding.'
        return guess, Flaw(*declared.span(1), f"{message} Declare UTF-8, if it was saved so.")
    return Encoding(codec), None


def _codec(name: str) -> str | None:
    try:
        codec = codecs.lookup(_ALIASES.get(name.lower(), name)).name
        if codec in _NOT_CHARSETS:
            return None
        "<".encode(codec)
    except (LookupError, ValueError):
        return None
    return codec

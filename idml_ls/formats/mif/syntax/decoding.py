"""Bytes to text: UTF-8 from version 8 on, and before it what `MIFEncoding` shows, or ASCII."""

from __future__ import annotations

import codecs
import re
from contextlib import suppress

from idml_ls.formats.mif.syntax.strings import NEAREST_CODEC
from idml_ls.text import lazy
from idml_ls.text.decoding import Decoded, Encoding, Flaw

_MARKS = (
    (codecs.BOM_UTF8, "utf-8"),
    (codecs.BOM_UTF16_LE, "utf-16-le"),
    (codecs.BOM_UTF16_BE, "utf-16-be"),
)
#: `MIFEncoding` holds the name of the language, in that language and in the file's encoding.
_LANGUAGES = (
    ("日本語", "cp932"),
    ("日本語", "euc-jp"),
    ("中文", "cp950"),
    ("中文", "gbk"),
    ("한국어", "cp949"),
)
_HEADER = lazy.pattern(r"\s*(?:#.*\s+)?<(MIFFile|Book)\s+([0-9]{1,9})\b")
_STATED = re.compile(rb"<MIFEncoding\s+`([^'`]{0,20})")
_UNDECODED = lazy.pattern(r"[\udc80-\udcff][^\r\n]*")
#: Enough for the header, or for the comments that a fragment begins with.
START = 4096


class _Lossless(Encoding):
    """Keeps the bytes that are no characters, as a picture's data may be."""

    def encode(self, text: str) -> bytes:
        return self.mark + text.encode(self.codec, "surrogateescape")


def header(text: str) -> tuple[str, int] | None:
    """`MIFFile` or `Book`, and the version without its fraction."""
    found = _HEADER.match(text[:START].lstrip("\ufeff"))
    return (found[1], int(found[2])) if found else None


def is_unicode(text: str) -> bool:
    """A fragment has no version, and is taken for a recent one."""
    found = header(text)
    return found is None or found[1] >= 8


def decode(data: bytes) -> Decoded:
    mark, codec = next(((m, c) for m, c in _MARKS if data.startswith(m)), (b"", "utf-8"))
    body = data[len(mark) :]
    old = not mark and not is_unicode(data[:START].decode("latin-1"))
    if old and (stated := _STATED.search(data)):
        codec = next((c for word, c in _LANGUAGES if word.encode(c) == stated[1]), codec)
    with suppress(UnicodeDecodeError):
        return Decoded(body.decode(codec), Encoding(codec, mark))
    if old and codec == "utf-8":
        return Decoded(body.decode(NEAREST_CODEC), Encoding(NEAREST_CODEC))
    if codec.startswith("utf-16"):
        message = "The file is not the UTF-16 that its first bytes announce. Save it as UTF-8."
        return Decoded(body.decode(codec, "replace"), Encoding(codec, mark), Flaw(0, 1, message))
    return _with_stray_bytes(body.decode(codec, "surrogateescape"), _Lossless(codec, mark), old)


def _with_stray_bytes(text: str, encoding: Encoding, old: bool) -> Decoded:
    """An old file may mix a font's own codes with Asian text, and a facet may hold anything."""
    done = 0
    for found in () if old else _UNDECODED.finditer(text):
        at = found.start()
        line = max(text.rfind("\n", done, at), text.rfind("\r", done, at)) + 1
        done = found.end()
        if not text.startswith("&", line):
            message = (
                f"The byte 0x{ord(text[at]) - 0xDC00:02X} does not fit UTF-8, which is the "
                "encoding of MIF from version 8 on. Save the file as UTF-8."
            )
            shown = re.sub(r"[\udc80-\udcff]", "\ufffd", text)
            return Decoded(shown, encoding, Flaw(at, at + 1, message))
    return Decoded(text, encoding)

"""Turns the bytes of an image file into something that a browser shows."""

from __future__ import annotations

import struct
import zlib
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import accumulate
from typing import NamedTuple

from idml_ls.formats.idml.swatches import Color

_SIGNATURES = {b"\xff\xd8\xff": "jpeg", b"\x89PNG": "png", b"GIF8": "gif", b"BM": "bmp"}
# Decoding is in Python, so it is bounded: the bytes to unpack, and the longer side of the result.
_UNPACKED = 16 * 1024**2
_SIDE = 600
_JPEG = 7


class Strip(NamedTuple):
    """An image file that fills the picture from `top` to `bottom`, as shares of its height."""

    kind: str
    data: bytes
    top: float = 0
    bottom: float = 1


def strips(data: bytes) -> list[Strip]:
    """Empty if the format is not one of those that are drawn, or the file is damaged."""
    for signature, kind in _SIGNATURES.items():
        if data.startswith(signature):
            return [Strip(kind, data)]
    if data[8:12] == b"WEBP":
        return [Strip("webp", data)]
    if data.startswith((b"II*\0", b"MM\0*")):
        try:
            return _Tiff(data).strips()
        except (LookupError, ValueError, ZeroDivisionError, struct.error, zlib.error):
            return []
    # A browser runs no script and fetches nothing for an SVG that is shown as an image.
    is_svg = data.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"<") and b"<svg" in data[:4096]
    return [Strip("svg+xml", data)] if is_svg else []


class _Tiff:
    """The first image of a TIFF file, if it is in strips, with its samples side by side."""

    def __init__(self, data: bytes) -> None:
        order = "<" if data.startswith(b"II") else ">"
        self._tags: dict[int, Sequence[int]] = {}
        (start,) = struct.unpack_from(f"{order}I", data, 4)
        (count,) = struct.unpack_from(f"{order}H", data, start)
        for entry in range(start + 2, start + 2 + 12 * min(count, 100), 12):
            tag, kind, length, offset = struct.unpack_from(f"{order}HHII", data, entry)
            code = {3: "H", 4: "I", 7: "B"}.get(kind)
            if code and tag < 400 and length < 100_000:
                at = offset if length * struct.calcsize(code) > 4 else entry + 8
                self._tags[tag] = struct.unpack_from(f"{order}{length}{code}", data, at)
        self._width, self._height = self._tags[256][0], self._tags[257][0]
        self._bits, self._compression = self._one(258, 1), self._one(259, 1)
        self._model, self._samples = self._one(262, 1), self._one(277, 1)
        self._strip_rows = min(self._one(278, self._height), self._height)
        if sum(self._tags[279]) > len(data):
            raise ValueError("the strips are larger than the file")
        places = zip(self._tags[273], self._tags[279], strict=True)
        self._strips = [data[offset : offset + length] for offset, length in places]

    def _one(self, tag: int, default: int) -> int:
        return self._tags.get(tag, (default,))[0]

    def strips(self) -> list[Strip]:
        if self._compression != _JPEG:
            return [Strip("png", self._png())]
        # Each strip is a JPEG file, but for the tables that they share.
        tables = bytes(self._tags.get(347, b"\xff\xd8\xff\xd9"))[:-2]
        if len(tables) * len(self._strips) > _UNPACKED:
            raise ValueError("too large")
        share = self._strip_rows / self._height
        return [
            Strip("jpeg", tables + strip[2:], at * share, min(1, (at + 1) * share))
            for at, strip in enumerate(self._strips)
        ]

    def _png(self) -> bytes:
        plain = self._bits == 8 or (self._bits, self._samples) == (1, 1)
        if not plain or self._one(284, 1) != 1 or self._model not in (0, 1, 2, 3, 5):
            raise ValueError("not a kind that is drawn")
        step = -(-max(self._width, self._height) // _SIDE)
        rows = [b"\0" + self._pixels(row, step) for row in self._rows(step)]
        header = struct.pack(">IIBBBBB", -(-self._width // step), len(rows), 8, 2, 0, 0, 0)
        chunks = (b"IHDR" + header, b"IDAT" + zlib.compress(b"".join(rows)), b"IEND")
        return b"\x89PNG\r\n\x1a\n" + b"".join(
            struct.pack(">I", len(chunk) - 4) + chunk + struct.pack(">I", zlib.crc32(chunk))
            for chunk in chunks
        )

    def _rows(self, step: int) -> Iterator[bytes]:
        """Every `step`th row. A strip that has none of them is not unpacked."""
        length = -(-self._width * self._samples * self._bits // 8)
        held, strip, spent = -1, b"", 0
        for y in range(0, self._height, step):
            index, row = divmod(y, self._strip_rows)
            if index != held:
                size = length * self._strip_rows
                spent += length if self._compression == 1 else size
                if spent > _UNPACKED:
                    raise ValueError("too large")
                held, strip = index, _UNPACKERS[self._compression](self._strips[index], size)
            yield strip[row * length : (row + 1) * length].ljust(length, b"\0")

    def _pixels(self, row: bytes, step: int) -> bytes:
        """Every `step`th pixel, as RGB."""
        if self._bits == 1:
            row = bytes(255 * (row[x >> 3] >> (7 - x % 8) & 1) for x in range(0, self._width, step))
            step = 1
        planes = [row[at :: self._samples] for at in range(min(4, self._samples))]
        if self._one(317, 1) == 2:  # each sample is the difference from the one before
            planes = [bytes(total & 255 for total in accumulate(plane)) for plane in planes]
        planes = [plane[::step] for plane in planes]
        if self._model == 5:
            coarse = (plane.translate(_COARSE) for plane in planes)
            return b"".join(map(_ink, zip(*coarse, strict=True)))
        if self._model == 3:
            palette = bytes(value >> 8 for value in self._tags[320])
            planes = [planes[0].translate(palette[at : at + 256]) for at in (0, 256, 512)]
        elif self._model != 2:
            planes = [planes[0] if self._model else planes[0].translate(_INVERTED)] * 3
        pixels = bytearray(3 * len(planes[0]))
        for at in range(3):
            pixels[at::3] = planes[at]
        return bytes(pixels)


_INVERTED = bytes(range(255, -1, -1))
# Sixteen levels an ink keep the table of converted colours small.
_COARSE = bytes(round(value / 17) for value in range(256))


@cache
def _ink(levels: tuple[int, ...]) -> bytes:
    if len(levels) != 4:
        raise ValueError("not four inks")
    color = Color("CMYK", tuple(level * 100 / 15 for level in levels))
    return bytes(round(value * 255) for value in color.rgb())


def _lzw(data: bytes, size: int) -> bytes:
    start = [bytes([value]) for value in range(256)] + [b"", b""]
    table, before, out = start.copy(), b"", bytearray()
    held = bits = 0
    width = 9
    for byte in data:
        held, bits = held << 8 | byte, bits + 8
        if bits < width:
            continue
        bits -= width
        code, held = held >> bits, held & ((1 << bits) - 1)
        if code == 257 or len(out) >= size:
            break
        if code == 256:
            table, before, width = start.copy(), b"", 9
            continue
        entry = table[code] if code < len(table) else before + before[:1]
        if before and len(table) < 4096:
            table.append(before + entry[:1])
            width = min(12, (len(table) + 1).bit_length())
        out += entry
        before = entry
    return bytes(out)


def _packbits(data: bytes, size: int) -> bytes:
    out, at = bytearray(), 0
    while at < len(data) and len(out) < size:
        count = data[at]
        if count < 128:
            out += data[at + 1 : at + 2 + count]
            at += count + 1
        elif count > 128:
            out += data[at + 1 : at + 2] * (257 - count)
            at += 1
        at += 1
    return bytes(out)


def _deflate(data: bytes, size: int) -> bytes:
    return zlib.decompressobj().decompress(data, max(1, size))


_UNPACKERS = {1: lambda data, size: data, 5: _lzw, 8: _deflate, 32773: _packbits, 32946: _deflate}

"""A packed document, read in place."""

from __future__ import annotations

import io
import os
import struct
import sys
import zipfile
import zlib
from collections.abc import Iterator
from typing import TYPE_CHECKING, BinaryIO

from idml_ls.errors import InputError, LimitError
from idml_ls.package import limits, names
from idml_ls.package.store import Stamp, Store

if TYPE_CHECKING:
    from idml_ls.format import Format


_ENCRYPTED = 0x1
_UTF8_NAME = 0x800
_CHUNK = 1 << 20
#: How far from a zip's end its closing records can start: a comment of 64 kB may follow them.
_END_RECORDS = (1 << 16) + 128
#: Where the plain closing record, and the Zip64 one that outranks it, give the directory's size.
_DIRECTORY_SIZES = ((b"PK\5\6", 12, 4), (b"PK\6\6", 40, 8))
_SMALLEST_ENTRY = 46
_HEADER_ROOM = 512
DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, struct.error)


class ZipStore(Store):
    packed = True

    def __init__(self, path: str, format: Format, data: bytes | None = None) -> None:
        """With `data`, that is the zip, and `path` is only its name."""
        super().__init__(path, format)
        self._data = data
        try:
            with self.raw() as file:
                _check_entry_count(file)
            self._zip = zipfile.ZipFile(path if data is None else self.raw())
        except DAMAGE:
            raise InputError(self._why_no_zip()) from None
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}") from None
        self._owner = os.getpid()
        #: Every entry in the zip's order, with its name as written.
        self.entries = [(_name(entry), entry) for entry in self._zip.infolist()]
        for name, entry in self.entries:
            limits.check_part(name, entry.file_size)
        limits.check_package(len(self.entries), sum(e.file_size for _, e in self.entries))

        safe = [
            (plain, entry)
            for name, entry in self.entries
            if not name.endswith(("/", "\\")) and (plain := names.inside(name))
        ]
        mains = [n for n, _ in safe if f"/{n}".endswith(f"/{self.main}") and not names.has_junk(n)]
        if not mains:
            raise InputError(f"this zip is no {format.title} package: it has no {self.main}")
        #: The folder, with its slash, that wrongly holds the whole package; else empty.
        self.wrapper = min(mains, key=len).removesuffix(self.main)
        #: The package's files by their paths inside it, junk included.
        self.members = {
            name.removeprefix(self.wrapper): entry
            for name, entry in safe
            if name.startswith(self.wrapper)
        }

    def __reduce__(self) -> tuple[object, ...]:
        return ZipStore, (self.path, self.format, self._data)

    def close(self) -> None:
        self._zip.close()

    def raw(self) -> BinaryIO:
        """The zip itself."""
        return open(self.path, "rb") if self._data is None else io.BytesIO(self._data)

    def _why_no_zip(self) -> str:
        with self.raw() as file:
            start = file.read(4)
        if not start:
            return "the file is empty"
        if start.startswith(b"PK"):
            return "the zip is cut short or damaged. Copy or export it again."
        return f"this is not a zip, so it is no {self.format.title} package"

    def files(self) -> dict[str, Stamp]:
        return {
            name: Stamp(self.members[name].file_size)
            for name in sorted(self.members)
            if not names.has_junk(name)
        }

    def read(self, name: str) -> bytes:
        entry = self.members.get(name)
        return (entry and self._read_small(entry)) or b"".join(self.chunks(name))

    def _read_small(self, entry: zipfile.ZipInfo) -> bytes | None:
        """A plain entry in one step, as zipfile takes longer to open one than to inflate it.

        None if anything is unusual. zipfile then reads it, and finds out what is wrong.
        """
        plain = entry.compress_type == zipfile.ZIP_DEFLATED and not entry.flag_bits & _ENCRYPTED
        if (
            sys.platform == "win32"
            or self._data is not None
            or not plain
            or max(entry.file_size, entry.compress_size) > _CHUNK
        ):
            return None
        assert self._zip.fp
        try:
            size = _HEADER_ROOM + entry.compress_size
            raw = os.pread(self._zip.fp.fileno(), size, entry.header_offset)
            start = 30 + sum(
                struct.unpack_from("<HH", raw, 26)
            )  # past the name and the extra field
            data = zlib.decompressobj(-15).decompress(raw[start:], entry.file_size + 1)
        except (*DAMAGE, OSError, OverflowError):
            return None
        return data if (len(data), zlib.crc32(data)) == (entry.file_size, entry.CRC) else None

    def chunks(self, name: str) -> Iterator[bytes]:
        """An entry's bytes. Never more is inflated than the entry declares, plus one chunk."""
        entry = self.members.get(name)
        if entry is None:
            raise InputError(f"the zip has no {name}")
        if entry.flag_bits & _ENCRYPTED:
            raise InputError(f"{name} is encrypted. Pack the document again without a password.")
        if entry.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED):
            raise InputError(
                f"{name} is neither stored nor deflated, which is all {self.format.title} allows"
            )
        try:
            with self._open(entry) as stream:
                while chunk := stream.read(_CHUNK):
                    yield chunk
        except (*DAMAGE, OSError):
            self._check_true_size(name, entry)
            raise InputError(f"the zip is damaged: {name} cannot be read") from None

    def _open(self, entry: zipfile.ZipInfo) -> zipfile.ZipExtFile:
        if self._owner != os.getpid():
            # A forked process would share its place in the file with its parent.
            self._owner = os.getpid()
            self._zip.fp = self.raw()
        stream = self._zip.open(entry)
        assert isinstance(stream, zipfile.ZipExtFile)
        return stream

    def _check_true_size(self, name: str, entry: zipfile.ZipInfo) -> None:
        """An entry that declares less than it holds fails its checksum. Is it past the limit?"""
        declared, entry.file_size = entry.file_size, 2 * limits.PART_BYTES
        size = 0
        try:
            with self._open(entry) as stream:
                while chunk := stream.read(_CHUNK):
                    size += len(chunk)
                    limits.check_part(name, size + 1)
        except LimitError:
            raise
        except (*DAMAGE, OSError):
            return
        finally:
            entry.file_size = declared


def _name(entry: zipfile.ZipInfo) -> str:
    """Many tools write UTF-8 names without the flag that says so."""
    name = entry.filename
    if entry.orig_filename.replace("\\", "/") == name:
        name = entry.orig_filename  # on Windows, zipfile turns backslashes round
    if entry.flag_bits & _UTF8_NAME or name.isascii():
        return name
    try:
        return name.encode("cp437").decode("utf-8")
    except UnicodeError:
        return name


def _check_entry_count(file: BinaryIO) -> None:
    """zipfile makes an object of every entry in the directory, whatever count the zip declares."""
    end = file.seek(0, os.SEEK_END)
    file.seek(max(0, end - _END_RECORDS))
    tail = file.read()
    sizes = [0]
    for signature, offset, width in _DIRECTORY_SIZES:
        if (at := tail.rfind(signature)) >= 0:
            sizes.append(int.from_bytes(tail[at + offset : at + offset + width], "little"))
    if sizes[-1] <= limits.PARTS * _SMALLEST_ENTRY:
        return
    file.seek(max(0, end - len(tail) - sizes[-1]))
    count = 0
    while chunk := file.read(_CHUNK):
        count += chunk.count(b"PK\1\2")
        limits.check_package(count, 0)

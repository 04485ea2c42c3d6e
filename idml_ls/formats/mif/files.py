"""The files of a document: a book's chapters, what they include, and what they refer to."""

from __future__ import annotations

import os
import posixpath
import stat
from contextlib import suppress
from functools import lru_cache
from typing import TYPE_CHECKING

from idml_ls.errors import InputError
from idml_ls.formats.mif import paths
from idml_ls.formats.mif.syntax import decoding
from idml_ls.formats.mif.syntax.strings import unescape
from idml_ls.package import limits
from idml_ls.package.store import FileStore, Stamp, read_file
from idml_ls.text import lazy

if TYPE_CHECKING:
    from idml_ls.format import Format

# Far quicker than parsing. What these find in a comment is read in vain, and no more.
_INCLUDE = lazy.pattern(r"include[ \t]*\(([^()\r\n]*)\)")
_COMPONENT = lazy.pattern(r"<FileName\s+`([^'`]+)'")
_REFERRED = lazy.pattern(r"<(?:XRefSrcFile\s+`([^'`]+)'|MText\s+`(?:goto|open)link +([^'`]+):)")


def start_of(path: str) -> str:
    """The first lines of a file, or nothing if it cannot be read."""
    with suppress(OSError):
        if os.path.isfile(path):
            with open(path, "rb") as file:
                return decoding.decode(file.read(decoding.START)).text
    return ""


def _stamp(path: str) -> Stamp | None:
    with suppress(OSError, ValueError):
        if stat.S_ISREG((status := os.stat(path)).st_mode):
            return Stamp.of(status)
    return None


def _listing(folder: str) -> tuple[str, ...]:
    with suppress(OSError, ValueError):
        return tuple(sorted(os.listdir(folder or os.curdir)))
    return ()


@lru_cache(maxsize=4096)
def _links(path: str, stamp: Stamp) -> tuple[list[str], list[str], list[str]]:
    """What a file includes, what it lists if it is a book, and the documents that it refers to."""
    try:
        text = decoding.decode(read_file(path, path)).text
    except InputError:
        return [], [], []
    is_book = (decoding.header(text) or ("",))[0] == "Book"
    return (
        [found.strip() for found in _INCLUDE.findall(text)],
        [unescape(found) for found in _COMPONENT.findall(text)] if is_book else [],
        [unescape(a or b) for a, b in dict.fromkeys(_REFERRED.findall(text))],
    )


@lru_cache(maxsize=4096)
def _first_statement(path: str, stamp: Stamp) -> str:
    return (decoding.header(start_of(path)) or ("",))[0]


class MifStore(FileStore):
    """It reads nothing outside the folder of its main file."""

    def __init__(self, path: str, format: Format) -> None:
        super().__init__(path, format)
        self._real = os.path.join(os.path.realpath(self.folder()), "")

    def file_path(self, name: str) -> str:
        if name == self.main:
            return self.path
        return os.path.join(os.path.dirname(self.path), *name.split("/"))

    def holds(self, name: str) -> bool:
        """Whether a path stays in the folder, symbolic links followed."""
        return name == self.main or os.path.realpath(self.file_path(name)).startswith(self._real)

    def read(self, name: str) -> bytes:
        if not self.holds(name):
            raise InputError(f"{name} leads out of the document's folder")
        return read_file(self.file_path(name), name)

    def files(self) -> dict[str, Stamp]:
        found: dict[str, Stamp] = {}
        finder = _Finder(self)
        # What is only referred to is read for its markers, and its own references are not followed.
        own, referred = [self.main], list[str]()
        while own or referred:
            pending = own or referred
            name = pending.pop()
            if name in found or not (stamp := _stamp(self.file_path(name))):
                continue
            limits.check_part(name, stamp.size)
            found[name] = stamp
            includes, components, others = _links(self.file_path(name), stamp)
            pending += filter(None, (finder.file(paths.included(name, one)) for one in includes))
            if pending is own:
                own += filter(None, (finder.document(name, one) for one in components))
                referred += filter(None, (finder.document(name, one) for one in others))
        limits.check_package(len(found), sum(stamp.size for stamp in found.values()))
        return dict(sorted(found.items()))


class _Finder:
    """Ignores the letter case of a file's name, as Windows and macOS do."""

    def __init__(self, store: MifStore) -> None:
        self._store = store
        self._folders: dict[str, dict[str, str]] = {}

    def file(self, name: str | None) -> str | None:
        if name is None or not self._store.holds(name):
            return None
        folder, base = posixpath.split(name)
        if folder not in self._folders:
            listed = _listing(self._store.file_path(folder))
            self._folders[folder] = {n.casefold(): n for n in listed} | {n: n for n in listed}
        real = self._folders[folder].get(base) or self._folders[folder].get(base.casefold())
        return name if real and self._store.holds(name := posixpath.join(folder, real)) else None

    def document(self, part: str, path: str) -> str | None:
        for name in filter(None, map(self.file, paths.documents(part, path))):
            file = self._store.file_path(name)
            if (stamp := _stamp(file)) and _first_statement(file, stamp):
                return name
        return None


@lru_cache(maxsize=64)
def _beginning_with(statement: str, folder: str, listing: tuple[str, ...]) -> list[str]:
    files = (os.path.join(folder, n) for n in listing if n.lower().endswith((".mif", ".book")))
    return [f for f in files if (s := _stamp(f)) and _first_statement(f, s) == statement]


def main_file(path: str, format: Format) -> str:
    """The book in its folder that lists a document, or the document that includes a fragment."""
    folder, name = os.path.split(path)
    stamp = _stamp(path)
    first = _first_statement(path, stamp) if stamp else "Book"
    if first == "Book":
        return path
    for other in _beginning_with("Book" if first else "MIFFile", folder, _listing(folder)):
        includes, components, _ = _links(other, stamp) if (stamp := _stamp(other)) else ([], [], [])
        finder = _Finder(MifStore(other, format))
        if first and any(finder.document("", one) == name for one in components):
            return other
        if not first and any(finder.file(paths.included("", one)) == name for one in includes):
            return main_file(other, format)
    return path

"""The bytes of a document's files, from a folder, a zip or one file."""

from __future__ import annotations

import os
import stat
import sys
from abc import ABC, abstractmethod
from collections.abc import Iterator
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.errors import InputError
from idml_ls.package import limits, locks, names
from idml_ls.package.origins import origin_of

if TYPE_CHECKING:
    from idml_ls.format import Format


class Stamp(NamedTuple):
    """Changes when a file does."""

    size: int
    modified: int = 0
    changed: int = 0
    inode: int = 0

    @classmethod
    def of(cls, status: os.stat_result) -> Stamp:
        if sys.platform == "win32":  # where a folder's listing has no more to go by
            return cls(status.st_size, status.st_mtime_ns)
        return cls(status.st_size, status.st_mtime_ns, status.st_ctime_ns, status.st_ino)


class Store(ABC):
    """A document's files, by their paths inside it, which use `/`."""

    #: `path` is a file, the main part. Any other part is named from its folder.
    one_file = False
    packed = False

    def __init__(self, path: str, format: Format) -> None:
        self.path = path
        self.format = format
        #: The part that is read first.
        self.main = format.main

    @abstractmethod
    def files(self) -> dict[str, Stamp]:
        """Every file but junk, as it is now. Raises `InputError` past a limit."""

    @abstractmethod
    def read(self, name: str) -> bytes:
        """Raises `InputError` if the file is absent, unreadable or outside the package."""

    def close(self) -> None:  # noqa: B027 (most stores keep nothing open)
        """Windows replaces and deletes no file that is open."""

    def file_path(self, name: str) -> str:
        """Where the part is on disk, or would be if it were unpacked in place."""
        return os.path.join(self.path, *name.split("/"))

    def folder(self) -> str:
        """The folder that relative links start from."""
        return os.path.dirname(os.path.abspath(self.path))


class FolderStore(Store):
    def __init__(self, path: str, format: Format) -> None:
        super().__init__(path, format)
        self._real = os.path.join(os.path.realpath(path), "")
        self._plain: set[str] = set()

    def files(self) -> dict[str, Stamp]:
        found: dict[str, Stamp] = {}
        plain = set()
        total = 0
        for name, entry in self._walk():
            try:
                status = entry.stat()
            except OSError:
                continue
            if stat.S_ISREG(status.st_mode):
                found[name] = Stamp.of(status)
                if not entry.is_symlink() and self._real + name == entry.path:
                    plain.add(name)
                if self.format.is_part(name):
                    limits.check_part(name, status.st_size)
                total += status.st_size
                limits.check_package(len(found), total)
        if self.main not in found and os.path.isfile(self.file_path(self.main)):
            for name in found:
                if names.folded(name) == names.folded(self.main):
                    raise InputError(
                        f"{name} must be named {self.main}: letter case counts in a zip"
                    )
        self._plain = plain
        return dict(sorted(found.items()))

    def _walk(self) -> Iterator[tuple[str, os.DirEntry[str]]]:
        pending = [("", self._real)]
        while pending:
            prefix, folder = pending.pop()
            try:
                with os.scandir(folder) as listing:
                    entries = list(listing)
            except (FileNotFoundError, NotADirectoryError):
                continue
            except OSError as error:
                raise InputError(
                    f"cannot read {prefix or 'the folder'}: {error.strerror}"
                ) from None
            if prefix and self.format.is_package(folder):
                continue  # another package, with ids of its own
            for entry in entries:
                name = prefix + entry.name
                if names.is_junk(entry.name):
                    continue
                if entry.is_dir(follow_symlinks=False):
                    pending.append((f"{name}/", entry.path))
                elif not entry.is_symlink():
                    yield name, entry
                elif self.holds(name):
                    if not entry.is_dir():
                        yield name, entry
                    elif folder == os.path.join(self._real, prefix[:-1]):
                        # A link to a folder is followed once, so that links cannot loop.
                        target = os.path.join(os.path.realpath(entry.path), "")
                        if not entry.path.startswith(target):
                            pending.append((f"{name}/", target))

    def holds(self, name: str) -> bool:
        """Whether the path stays in the package, symbolic links followed."""
        return os.path.realpath(self.file_path(name)).startswith(self._real)

    def read(self, name: str) -> bytes:
        # Resolving a path costs more than reading a small part, so the listing's word is taken
        # for a file that it saw without a link, as long as the file has not become one.
        path = self.file_path(name)
        if (name not in self._plain or os.path.islink(path)) and not self.holds(name):
            raise InputError(f"{name} leads out of the package")
        return read_file(path, name)

    def folder(self) -> str:
        origin = origin_of(self.path)
        return os.path.dirname(origin) if origin else os.path.abspath(self.path)


class FileStore(Store):
    """A document of one part."""

    one_file = True

    def __init__(self, path: str, format: Format) -> None:
        super().__init__(path, format)
        self.main = os.path.basename(path)

    def files(self) -> dict[str, Stamp]:
        try:
            status = os.stat(self.path)
        except OSError:
            return {}
        limits.check_part(self.main, status.st_size)
        return {self.main: Stamp.of(status)}

    def read(self, name: str) -> bytes:
        if name != self.main:
            raise InputError(f"{self.main} has no part {name}")
        return read_file(self.path, name)

    def file_path(self, name: str) -> str:
        return self.path


def read_file(path: str, name: str) -> bytes:
    """Reads a regular file within the limit. `name` is what messages call it."""
    try:
        # Opening a named pipe would wait for a writer.
        flags = os.O_RDONLY | getattr(os, "O_NONBLOCK", 0) | getattr(os, "O_BINARY", 0)
        with open(os.open(path, flags), "rb", buffering=0) as file:
            status = os.fstat(file.fileno())
            if not stat.S_ISREG(status.st_mode):
                raise InputError(f"{name} is not a regular file")
            limits.check_part(name, status.st_size)
            return file.readall()
    except OSError as error:
        if isinstance(error, PermissionError) and locks.is_open_elsewhere(path):
            raise InputError(locks.in_use([name]).rstrip(".")) from None
        raise InputError(f"cannot read {name}: {error.strerror}") from None

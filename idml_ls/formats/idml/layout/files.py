"""Lists the files of a kind in some folders."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable, Iterator
from itertools import islice
from typing import NamedTuple

# A folder that is named by mistake may be a whole disk.
_MOST_FOLDERS = 5000


class File(NamedTuple):
    path: str
    size: int
    modified: int

    @classmethod
    def at(cls, path: str) -> File | None:
        """None unless it is an ordinary file."""
        try:
            status = os.stat(path)
        except (OSError, ValueError):
            return None
        return (
            cls(path, status.st_size, status.st_mtime_ns) if stat.S_ISREG(status.st_mode) else None
        )


def document_bases(folder: str) -> list[str]:
    """From a `Store.folder`. What belongs to an unpacked document is inside it or beside it."""
    unpacked = os.path.isfile(os.path.join(folder, "designmap.xml"))
    return [folder, os.path.dirname(folder)] if unpacked else [folder]


def files_in(
    folders: Iterable[str], suffixes: tuple[str, ...], *, below: bool = True
) -> Iterator[File]:
    """In an order that does not change."""
    for folder in folders:
        for base, inner, names in islice(os.walk(folder), _MOST_FOLDERS if below else 1):
            inner.sort()
            wanted = sorted(name for name in names if name.lower().endswith(suffixes))
            yield from filter(None, (File.at(os.path.join(base, name)) for name in wanted))

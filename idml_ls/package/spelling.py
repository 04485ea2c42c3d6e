"""Windows and macOS find a file under any letter case, and macOS under any form of its accents."""

from __future__ import annotations

import os
import unicodedata
from contextlib import suppress

from idml_ls.package.names import folded


def as_on_disk(path: str) -> str:
    """An absolute path, with each name as its folder lists it."""
    folder, name = os.path.split(path)
    if not name:
        return path
    folder = as_on_disk(folder)
    path = os.path.join(folder, name)
    decomposed = os.path.join(folder, unicodedata.normalize("NFD", name))
    if decomposed != path and not os.path.lexists(path) and os.path.lexists(decomposed):
        return decomposed  # a copy from macOS, opened by an editor that composes names
    if not name.isascii() or os.path.lexists(os.path.join(folder, name.swapcase())):
        with suppress(OSError):
            if os.path.lexists(path) and name not in (listed := os.listdir(folder)):
                name = next((other for other in listed if folded(other) == folded(name)), name)
    return os.path.join(folder, name)

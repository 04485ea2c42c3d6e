"""Where a linked file may be."""

from __future__ import annotations

import os
import re
from collections.abc import Iterator

from idml_ls.package.names import unquote
from idml_ls.package.store import Store


def link_path(uri: str) -> str:
    """The path in a `LinkResourceURI`, with forward slashes."""
    path = unquote(re.sub(r"(?i)^file:(//(localhost)?(?=/))?", "", uri)).replace("\\", "/")
    return path[1:] if re.match(r"/[A-Za-z]:/", path) else path


def link_candidates(folder: str, path: str) -> Iterator[str]:
    """Where to look, in order. A network path is left out: to look there is to use the network."""
    if "\0" in path:
        return
    if not path.startswith("//"):
        yield os.path.join(folder, path)
    if name := path.rpartition("/")[2]:
        for base in (folder, os.path.dirname(folder)):
            yield os.path.join(base, name)
            yield os.path.join(base, "Links", name)


def linked_file(store: Store, path: str) -> str | None:
    """The file that a `link_path` finds on this computer. Nothing is read."""
    found = next(filter(os.path.isfile, link_candidates(store.folder(), path)), None)
    return os.path.normpath(found) if found else None

"""Between `file:` URIs and paths."""

from __future__ import annotations

import os
import re
import sys
from urllib.parse import quote, unquote, urlsplit

_DRIVE = re.compile(r"/[A-Za-z]:")


def to_path(uri: str) -> str | None:
    """None for another scheme: `git:` and `untitled:` name nothing on disk."""
    try:
        parts = urlsplit(uri)
    except ValueError:
        return None
    path = unquote(parts.path, errors="surrogateescape")
    if parts.scheme.lower() != "file" or not path.startswith("/") or "\0" in path:
        return None
    if _DRIVE.match(path):
        path = (path[:2].lower() + path[2:])[sys.platform == "win32" :]
    elif parts.netloc not in ("", "localhost"):
        path = f"//{parts.netloc}{path}"
    return os.path.normpath(path)


def from_path(path: str) -> str:
    """Spelt as VS Code spells it."""
    path = quote(path.replace(os.sep, "/"), errors="surrogateescape")
    return f"file:{path}" if path.startswith("//") else f"file:///{path.lstrip('/')}"

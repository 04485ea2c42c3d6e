"""What the name of a file says about it."""

from __future__ import annotations

import posixpath
import re

MIMETYPE = "mimetype"
SETTINGS = "idml-ls.toml"

_ESCAPES = re.compile(r"(?:%[0-9A-Fa-f]{2})+")
_JUNK = {"__macosx", "thumbs.db", "desktop.ini", "node_modules", SETTINGS}
_BACKUP_ENDS = ("~", ".bak", ".orig", ".rej", ".swp", ".swo", ".tmp")


def is_junk(name: str) -> bool:
    """Whether a file or folder of this name was left by a system, an editor or a tool."""
    name = name.lower()
    return (
        name.startswith(".")
        or name in _JUNK
        or name.endswith(_BACKUP_ENDS)
        or (name.startswith("#") and name.endswith("#"))
    )


def has_junk(path: str) -> bool:
    return any(map(is_junk, path.split("/")))


def inside(path: str) -> str | None:
    """The plain form of a relative path, or None if it leads out of its folder on any system."""
    plain = posixpath.normpath(path.replace("\\", "/"))
    if plain.startswith(("/", "../")) or plain in (".", "..") or plain[1:2] == ":" or "\0" in plain:
        return None
    return plain


def unquote(path: str) -> str:
    """Undoes a URI's `%XX`. urllib is slow to import, and slow on names that are all escapes."""
    return _ESCAPES.sub(
        lambda run: bytes.fromhex(run[0].replace("%", "")).decode(errors="replace"), path
    )

"""What the name of a file says about it."""

from __future__ import annotations

import posixpath
import re
import unicodedata

MIMETYPE = "mimetype"
SETTINGS = "idml-ls.toml"

_ESCAPES = re.compile(r"(?:%[0-9A-Fa-f]{2})+")
_JUNK = {"__macosx", "thumbs.db", "desktop.ini", "icon\r", "node_modules", SETTINGS}
_BACKUP_ENDS = ("~", ".bak", ".orig", ".rej", ".swp", ".swo", ".tmp")
#: Word processors keep a pasted picture under such a name.
_PASTED_PICTURE = r"image[0-9]+\.tmp"


def is_junk(name: str) -> bool:
    """Whether a file or folder of this name was left by a system, an editor or a tool."""
    name = name.lower()
    return (
        name.startswith(".")
        or name in _JUNK
        or (name.endswith(_BACKUP_ENDS) and not re.fullmatch(_PASTED_PICTURE, name))
        or (name.startswith("#") and name.endswith("#"))
    )


def has_junk(path: str) -> bool:
    return any(map(is_junk, path.split("/")))


def folded(path: str) -> str:
    """The same for two paths that are one file on macOS or Windows."""
    return unicodedata.normalize("NFC", path).casefold()


def forbidden(path: str) -> str | None:
    """Why a package's zip may not hold the path, by the rules of the Universal Container Format."""
    if found := re.search(r'["*:<>?\\\x00-\x1f\x7f]', path):
        return f"has the character {found[0]!r}"
    if re.search(r"[^/.]\.+(/|$)", path):
        return "ends with a dot"
    longest = max(len(name.encode(errors="replace")) for name in path.split("/"))
    return "is longer than 255 bytes" if longest > 255 else None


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

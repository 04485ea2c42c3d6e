"""From the ways in which MIF names a file to the names of parts."""

from __future__ import annotations

import posixpath
import re

from idml_ls.package import names

_STEP = re.compile(r"<([a-zA-Z])>([^<]*)")


def plain(path: str) -> str:
    """`<u><c>art<c>map.png` as `../art/map.png`. Another computer's path begins with `//`."""
    if not _STEP.match(path):
        return path.replace("\\", "/")
    roots = {"r": "", "h": "/", "u": ".."}
    steps = (
        f"//{name}" if code == "h" else roots.get(code, name) for code, name in _STEP.findall(path)
    )
    joined = "/".join(steps)
    # A volume without a drive's colon is a Macintosh's.
    return f"/{joined}" if path.startswith("<v>") and joined[1:2] != ":" else joined


def is_absolute(path: str) -> bool:
    return path.startswith("/") or path[1:2] == ":"


def included(part: str, path: str) -> str | None:
    """The name of the file that a part includes. None if it is outside the document's folder."""
    path = plain(path)
    return (
        None if is_absolute(path) else names.inside(posixpath.join(posixpath.dirname(part), path))
    )


def documents(part: str, path: str) -> list[str]:
    """The names that a document may have as MIF. FrameMaker goes on calling it `chapter.fm`."""
    path = plain(path)
    name = included(part, posixpath.basename(path) if is_absolute(path) else path)
    return [f"{posixpath.splitext(name)[0]}.mif", f"{name}.mif", name] if name else []

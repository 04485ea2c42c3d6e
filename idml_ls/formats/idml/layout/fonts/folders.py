"""Where font files are kept."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable

from idml_ls.formats.idml.layout.files import File, document_bases, files_in

_SUFFIXES = (".otf", ".ttf", ".otc", ".ttc")
_LARGEST = 256 * 1024**2


def document_folders(folder: str) -> list[str]:
    """For a document's `Store.folder`."""
    found: list[str] = []
    for base in document_bases(folder):
        try:
            names = sorted(os.listdir(base))
        except OSError:
            continue
        found += (os.path.join(base, name) for name in names if name.lower() == "document fonts")
    return found


def system_folders() -> list[str]:
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        places = {
            "LOCALAPPDATA": r"Microsoft\Windows\Fonts",
            "WINDIR": "Fonts",
            "COMMONPROGRAMFILES": r"Adobe\Fonts",
        }
        return [os.path.join(os.environ[k], path) for k, path in places.items() if k in os.environ]
    if sys.platform == "darwin":
        libraries = (f"{home}/Library", "/Library", "/Library/Application Support/Adobe")
        return [f"{library}/Fonts" for library in (*libraries, "/System/Library")]
    own = os.environ.get("XDG_DATA_HOME") or f"{home}/.local/share"
    shared = (os.environ.get("XDG_DATA_DIRS") or "/usr/local/share:/usr/share").split(":")
    return [f"{home}/.fonts", *(f"{base}/fonts" for base in (own, *shared))]


def font_files(folders: Iterable[str]) -> list[File]:
    return [file for file in files_in(folders, _SUFFIXES) if 0 < file.size <= _LARGEST]

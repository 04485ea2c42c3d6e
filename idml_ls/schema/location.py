"""Where vocabularies are kept: ours in the wheel, imported ones in the user's data folder."""

from __future__ import annotations

import os
import sys

_HERE = os.path.dirname(os.path.abspath(__file__))


def data_path(name: str) -> str:
    """A file of `schemas/`, which a wheel carries beside this module."""
    carried = os.path.join(_HERE, "data")
    if os.path.isdir(carried):
        return os.path.join(carried, *name.split("/"))
    return os.path.normpath(os.path.join(_HERE, "..", "..", "schemas", *name.split("/")))


def imported_folder() -> str:
    if home := os.environ.get("IDML_LS_HOME"):
        return os.path.join(home, "vocabularies")
    if sys.platform == "win32":
        base = os.environ.get("APPDATA") or os.path.expanduser("~/AppData/Roaming")
    elif sys.platform == "darwin":
        base = os.path.expanduser("~/Library/Application Support")
    else:
        base = os.environ.get("XDG_DATA_HOME") or os.path.expanduser("~/.local/share")
    return os.path.join(base, "idml-ls", "vocabularies")

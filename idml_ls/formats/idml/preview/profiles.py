"""Finds the ICC profile that a document names."""

from __future__ import annotations

import os
import struct
import sys
from collections.abc import Iterable

from idml_ls.formats.idml.layout.files import files_in

_LARGEST = 16 * 1024**2


def profile_folders() -> list[str]:
    """Where the system and Adobe's programs keep them."""
    home = os.path.expanduser("~")
    if sys.platform == "win32":
        places = [("WINDIR", r"System32\spool\drivers\color")]
        places += ((f"COMMONPROGRAMFILES{bits}", r"Adobe\Color") for bits in ("", "(X86)"))
        return [os.path.join(os.environ[key], path) for key, path in places if key in os.environ]
    if sys.platform == "darwin":
        libraries = (f"{home}/Library", "/Library", "/System/Library")
        return [
            *(f"{each}/ColorSync/Profiles" for each in libraries),
            "/Library/Application Support/Adobe/Color",
        ]
    return [f"{home}/.local/share/icc", f"{home}/.color/icc", "/usr/share/color/icc"]


def cmyk_profile(name: str, near: Iterable[str]) -> bytes:
    """The one whose description is `name`, in a folder of `near` or the system's; or empty."""
    suffixes = (".icc", ".icm")
    for file in (*files_in(near, suffixes, below=False), *files_in(profile_folders(), suffixes)):
        try:
            with open(file.path, "rb") as opened:
                data = opened.read(20)
                if data[16:] == b"CMYK" and file.size <= _LARGEST:
                    data += opened.read()
                    if _is_called(data, name):
                        return data
        except (OSError, struct.error):
            continue
    return b""


def _is_called(profile: bytes, name: str) -> bool:
    (count,) = struct.unpack_from(">I", profile, 128)
    for tag, start, size in struct.iter_unpack(">4sII", profile[132 : 132 + 12 * count]):
        if tag == b"desc":
            # Version 2 has the description in ASCII, and version 4 in UTF-16.
            described = profile[start : start + size]
            return (
                described[12:].startswith(f"{name}\0".encode())
                or name.encode("utf-16-be") in described
            )
    return False

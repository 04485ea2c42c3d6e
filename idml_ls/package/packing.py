"""Turns a folder into a `.idml`: the same bytes for the same files, on any day."""

from __future__ import annotations

import os
import stat
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.discovery import is_package, package_above
from idml_ls.package.store import FolderStore
from idml_ls.package.writing import new_folder, replacing

#: The order in which InDesign begins a zip.
_FIRST = (names.DESIGNMAP, "META-INF/container.xml")
_UNIX = 3
_CHUNK = 1 << 20


class Outcome(NamedTuple):
    files: int
    #: What the user would not expect, such as a file that was left out.
    notes: list[str]


def default_file(folder: str) -> str:
    """Beside the folder, with its name."""
    plain = os.path.normpath(folder)
    if os.path.basename(plain) in (os.curdir, os.pardir):
        plain = os.path.abspath(plain)
    return plain + names.PACKED


def check_paths(folder: str, target: str) -> None:
    """Refuses what is no package, and a target that holds something other than an older zip."""
    if not os.path.isdir(folder):
        reason = "it is not a folder" if os.path.exists(folder) else "no such folder"
        raise InputError(f"cannot pack {folder}: {reason}")
    if not is_package(folder):
        above = package_above(folder)
        advice = f". The package is {above}" if above else ""
        raise InputError(f"cannot pack {folder}: it has no {names.DESIGNMAP}{advice}")
    real = os.path.realpath(target)
    if os.path.isdir(real) or not os.path.basename(target):
        raise InputError(f"{target} is a folder. Name the .idml file to write.")
    if os.path.exists(real) and not real.lower().endswith((names.PACKED, ".zip")):
        raise InputError(f"{target} exists and is no .idml file, so it was left alone")


def pack(folder: str, target: str) -> Outcome:
    check_paths(folder, target)
    store = FolderStore(folder)
    found = store.files()
    known = {names.MIMETYPE, name_in(folder, target)}
    # An earlier output may have had another name than this one.
    members = [name for name in found if name not in known and not names.is_packed(name)]
    members.sort(key=lambda name: (name != names.DESIGNMAP, name not in _FIRST, name))
    if names.DESIGNMAP not in members:
        raise InputError(f"cannot pack {folder}: {names.DESIGNMAP} leads out of the package")
    _check_names(members)
    notes = list(_omissions(store, known.union(members)))

    with (
        new_folder(os.path.dirname(target)),
        replacing(target) as file,
        zipfile.ZipFile(file, "w") as archive,
    ):
        _add(archive, names.MIMETYPE, names.MEDIA_TYPE)
        for name in members:
            _add(archive, name, store.read(name))
    return Outcome(len(members) + 1, notes)


def _add(archive: zipfile.ZipFile, name: str, data: bytes) -> None:
    entry = zipfile.ZipInfo(name, date_time=(1980, 1, 1, 0, 0, 0))
    entry.create_system = _UNIX
    entry.external_attr = (stat.S_IFREG | 0o644) << 16
    if name == names.MIMETYPE:
        entry.extract_version = 10  # a stored entry needs no more, and must not ask for more
    else:
        entry.compress_type = zipfile.ZIP_DEFLATED
    with archive.open(entry, "w") as stream:
        for at in range(0, len(data), _CHUNK):
            stream.write(data[at : at + _CHUNK])


def _check_names(members: list[str]) -> None:
    for name in members:
        undecodable = any(unicodedata.category(char) == "Cs" for char in name)
        if undecodable or names.inside(name) != name:
            raise InputError(f"a zip cannot hold the name {name!r}. Rename the file.")
    if twins := find_twins([names.MIMETYPE, *members]):
        raise InputError(f"{twins}. Rename one of them.")


def find_twins(paths: Iterable[str]) -> str | None:
    """Says which two paths would be one file on macOS or Windows. IDML allows no such pair."""
    seen: dict[str, str] = {}
    for path in paths:
        first = seen.setdefault(unicodedata.normalize("NFD", path).casefold(), path)
        if first != path:
            return f"{first!r} and {path!r} are the same name on macOS or Windows"
    return None


def _omissions(store: FolderStore, packed: set[str]) -> Iterator[str]:
    """A note on each thing that is left out, though it is no junk."""
    entered = {name.rpartition("/")[0] for name in packed}
    for name in contents(store.path):
        path = store.file_path(name)
        if name in packed or name in entered:
            continue
        if not store.holds(name):
            yield f"left out {name}: it is a link that leads out of the package"
        elif os.path.isdir(path):
            if is_package(path):
                yield f"left out {name}: it is a package itself"
        elif os.path.isfile(path):
            yield f"left out {name}: it is a packed document"
        else:
            yield f"left out {name}: it is not a regular file"


def name_in(folder: str, path: str) -> str:
    """The path inside the folder, symbolic links followed. Empty if it is outside."""
    top = os.path.join(os.path.realpath(folder), "")
    real = os.path.realpath(path)
    return real[len(top) :].replace(os.sep, "/") if real.startswith(top) else ""


def contents(folder: str) -> Iterator[str]:
    """The paths of all in a folder but junk. A link or a nested package is one path."""
    for here, folders, files in os.walk(folder):
        paths = {name: os.path.join(here, name) for name in folders}
        whole = [name for name, path in paths.items() if os.path.islink(path) or is_package(path)]
        folders[:] = sorted(name for name in paths.keys() - whole if not names.is_junk(name))
        for name in sorted(files + whole):
            if not names.is_junk(name):
                yield os.path.relpath(os.path.join(here, name), folder).replace(os.sep, "/")

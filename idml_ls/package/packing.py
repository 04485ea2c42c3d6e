"""Turns a folder into a zip: the same bytes for the same files, on any day."""

from __future__ import annotations

import os
import stat
import unicodedata
import zipfile
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.discovery import Found, package_above, package_at
from idml_ls.package.store import FolderStore
from idml_ls.package.writing import new_folder, replacing

if TYPE_CHECKING:
    from idml_ls.format import Format


_UNIX = 3
_CHUNK = 1 << 20


class Outcome(NamedTuple):
    files: int
    #: What the user would not expect, such as a file that was left out.
    notes: list[str]


def package_to_pack(folder: str, formats: Iterable[Format]) -> Found:
    if not os.path.isdir(folder):
        reason = "it is not a folder" if os.path.exists(folder) else "no such folder"
        raise InputError(f"cannot pack {folder}: {reason}")
    if found := package_at(folder, formats):
        return found
    above = package_above(folder, formats)
    main = (above.format if above else next(iter(formats))).main
    advice = f". The package is {above.path}" if above else ""
    raise InputError(f"cannot pack {folder}: it has no {main}{advice}")


def default_file(package: Found) -> str:
    """Beside the folder, with its name."""
    plain = os.path.normpath(package.path)
    if os.path.basename(plain) in (os.curdir, os.pardir):
        plain = os.path.abspath(plain)
    return plain + package.format.packed_ending(package.path)


def check_target(package: Found, target: str) -> None:
    """Refuses a target that holds something other than an older zip."""
    real, ending = os.path.realpath(target), package.format.packed_ending(package.path)
    if os.path.isdir(real) or not os.path.basename(target):
        raise InputError(f"{target} is a folder. Name the {ending} file to write.")
    if os.path.exists(real) and not real.lower().endswith((*package.format.packed_endings, ".zip")):
        raise InputError(f"{target} exists and is no {ending} file, so it was left alone")


def pack(package: Found, target: str) -> Outcome:
    check_target(package, target)
    folder, format = package
    store = FolderStore(folder, format)
    known = {names.MIMETYPE, name_in(folder, target)}
    # An earlier output may have had another name than this one.
    members = [name for name in store.files() if name not in known and not format.is_packed(name)]
    if format.main not in members:
        raise InputError(f"cannot pack {folder}: {format.main} leads out of the package")
    _check_names(members)
    notes = list(_omissions(store, known.union(members)))
    with (
        new_folder(os.path.dirname(target)),
        replacing(target) as file,
        zipfile.ZipFile(file, "w") as archive,
    ):
        for name, data in format.zip_entries(store, members):
            _add(archive, name, data)
    return Outcome(len(archive.filelist), notes)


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
        if why := names.forbidden(name):
            raise InputError(f"a zip cannot hold the name {name!r}: it {why}. Rename the file.")
    if twins := find_twins([names.MIMETYPE, *members]):
        raise InputError(f"{twins}. Rename one of them.")


def find_twins(paths: Iterable[str]) -> str | None:
    """Says which two paths would be one file on macOS or Windows. No package may have them."""
    seen: dict[str, str] = {}
    for path in paths:
        first = seen.setdefault(names.folded(path), path)
        if first != path:
            return f"{first!r} and {path!r} are the same name on macOS or Windows"
    return None


def _omissions(store: FolderStore, packed: set[str]) -> Iterator[str]:
    """A note on each thing that is left out, though it is no junk."""
    entered = {name.rpartition("/")[0] for name in packed}
    for name in contents(store.path, store.format):
        path = store.file_path(name)
        if name in packed or name in entered:
            continue
        if not store.holds(name):
            yield f"left out {name}: it is a link that leads out of the package"
        elif os.path.isdir(path):
            if store.format.is_package(path):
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


def contents(folder: str, format: Format) -> Iterator[str]:
    """The paths of all in a folder but junk. A link or a nested package is one path."""
    for here, folders, files in os.walk(folder):
        paths = {name: os.path.join(here, name) for name in folders}
        single = [
            name for name, path in paths.items() if os.path.islink(path) or format.is_package(path)
        ]
        folders[:] = sorted(name for name in paths.keys() - single if not names.is_junk(name))
        for name in sorted(files + single):
            if not names.is_junk(name):
                yield os.path.relpath(os.path.join(here, name), folder).replace(os.sep, "/")

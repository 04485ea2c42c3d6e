"""Finds documents: the one that a path names or belongs to, and those below a folder."""

from __future__ import annotations

import os
from collections.abc import Iterator

from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.store import FileStore, FolderStore, Store

_NATIVE_ENDS = (".indd", ".indt", ".indb", ".indl")
_NATIVE_MAGIC = bytes.fromhex("0606edf5d81d46e5bd31efe7fe74b71d")


class NoDocumentError(InputError):
    pass


def is_package(folder: str) -> bool:
    return os.path.isfile(os.path.join(folder, names.DESIGNMAP))


def package_above(path: str) -> str | None:
    """The nearest folder with a designmap, from `path` itself upwards."""
    folder = os.path.abspath(path)
    while not is_package(folder):
        folder, name = os.path.split(folder)
        if not name:
            return None
    return folder if os.path.isabs(path) else os.path.relpath(folder)


def documents_below(folder: str) -> Iterator[str]:
    """The documents in and below a folder, in order. Links to folders are not searched."""
    pending = [folder]
    while pending:
        path = pending.pop()
        if is_package(path):
            yield path
            continue
        try:
            with os.scandir(path) as listing:
                entries = sorted(listing, key=lambda entry: entry.name)
        except OSError:
            continue
        folders = []
        for entry in entries:
            if names.is_junk(entry.name):
                continue
            if os.path.isdir(entry.path):
                if not entry.is_symlink() or is_package(entry.path):
                    folders.append(entry.path)
            elif names.is_packed(entry.name) or names.is_one_file(entry.name):
                yield entry.path
        pending.extend(reversed(folders))


def documents_at(path: str) -> list[str]:
    """The documents that a command-line argument means. Raises `InputError` if there is none."""
    if not os.path.exists(path):
        raise InputError("no such file or folder")
    if os.path.isdir(path):
        if found := list(documents_below(path.rstrip("/" + os.sep) or path)):
            return found
    elif names.is_packed(path) or names.is_one_file(path):
        return [path]
    else:
        _refuse_native(path)
    if package := package_above(path):
        return [package]
    raise NoDocumentError(
        f"no document found: expected a folder with {names.DESIGNMAP}, "
        "or a .idml, .icml, .idms or .icma file"
    )


def open_store(path: str) -> Store:
    """Opens a document that `documents_at` or `package_above` found."""
    if os.path.isdir(path):
        return FolderStore(path)
    if not os.path.isfile(path):
        raise InputError("no such file" if not os.path.exists(path) else "not a regular file")
    _refuse_native(path)
    if names.is_one_file(path):
        return FileStore(path)
    from idml_ls.package.archive import ZipStore  # zipfile is slow to import

    return ZipStore(path)


def _refuse_native(path: str) -> None:
    native = path.lower().endswith(_NATIVE_ENDS)
    if not native and os.path.isfile(path):
        try:
            with open(path, "rb") as file:
                native = file.read(len(_NATIVE_MAGIC)) == _NATIVE_MAGIC
        except OSError as error:
            raise InputError(f"cannot read it: {error.strerror}") from None
    if native:
        raise InputError(
            "this is InDesign's own binary format. Open it in InDesign and export IDML: "
            "File > Export, with the format InDesign Markup (IDML)."
        )

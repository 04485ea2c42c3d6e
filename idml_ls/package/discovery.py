"""Finds documents: the one that a path names or belongs to, and those below a folder."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.store import FolderStore, Store

if TYPE_CHECKING:
    from idml_ls.format import Format


class NoDocumentError(InputError):
    pass


class Found(NamedTuple):
    """A document: a package's folder, a zip, or one file."""

    path: str
    format: Format

    @property
    def packed(self) -> bool:
        return self.format.is_packed(self.path) and not os.path.isdir(self.path)

    def open(self) -> Store:
        path, format = self
        if os.path.isdir(path):
            return FolderStore(path, format)
        if not os.path.isfile(path):
            raise InputError("no such file" if not os.path.exists(path) else "not a regular file")
        format.refuse(path)
        if format.is_one_file(path):
            return format.open_file(path)
        from idml_ls.package.archive import ZipStore  # zipfile is slow to import

        return ZipStore(path, format)


def package_at(folder: str, formats: Iterable[Format]) -> Found | None:
    return next((Found(folder, format) for format in formats if format.is_package(folder)), None)


def _file_at(path: str, formats: Iterable[Format]) -> Found | None:
    for format in formats:
        if format.is_packed(path):
            return Found(path, format)
        if format.is_one_file(path):
            return Found(format.main_file(path), format)
    return None


def package_above(path: str, formats: Iterable[Format]) -> Found | None:
    """The nearest package of the first format that has one, from `path` itself upwards."""
    for format in formats:
        folder, name = os.path.abspath(path), "."
        while name and not format.is_package(folder):
            folder, name = os.path.split(folder)
        if name:
            return Found(folder if os.path.isabs(path) else os.path.relpath(folder), format)
    return None


def documents_below(folder: str, formats: Iterable[Format]) -> Iterator[Found]:
    """The documents in and below a folder, in order. Links to folders are not searched."""
    formats = list(formats)
    pending = [folder]
    while pending:
        path = pending.pop()
        if package := package_at(path, formats):
            yield package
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
                if not entry.is_symlink() or package_at(entry.path, formats):
                    folders.append(entry.path)
            elif file := _file_at(entry.path, formats):
                yield file
        pending.extend(reversed(folders))


def documents_at(path: str, searched: Iterable[Format], known: Iterable[Format]) -> list[Found]:
    """The documents that a command-line argument means. Raises `InputError` if there is none.

    A search below a folder takes the formats in `searched`. What is named may be any of `known`.
    """
    if not os.path.exists(path):
        raise InputError("no such file or folder")
    if os.path.isdir(path):
        if found := list(documents_below(path.rstrip("/" + os.sep) or path, searched)):
            return found
    elif document := _document_of(path, known):
        return [document]
    if package := package_above(path, known):
        return [package]
    raise NoDocumentError(f"no document found: expected {', or '.join(map(_forms, searched))}")


def _document_of(file: str, formats: Iterable[Format]) -> Found | None:
    for format in formats:
        if found := _file_at(file, [format]):
            return found
        format.refuse(file)
        if format.is_part(os.path.basename(file)) and (found := package_above(file, [format])):
            return found
    return None


def _forms(format: Format) -> str:
    *endings, last = (*format.packed_endings, *format.one_file_endings) or (format.title,)
    files = f"a {', '.join(endings)}{' or ' * bool(endings)}{last} file"
    return f"a folder with {format.main}, or {files}" if format.main else files

"""Turns a zip into a folder, and writes nothing outside it whatever the zip holds."""

from __future__ import annotations

import os
import re
import shutil
import stat
from collections import Counter
from collections.abc import Iterable, Iterator
from contextlib import ExitStack
from typing import TYPE_CHECKING

from idml_ls.errors import InputError
from idml_ls.package import limits, names, writing
from idml_ls.package.archive import ZipStore
from idml_ls.package.discovery import Found
from idml_ls.package.packing import Outcome, contents, find_twins, name_in

if TYPE_CHECKING:
    from idml_ls.format import Format


#: The longest path that macOS takes.
_LONGEST_NAME = 1024
#: Windows reads these as a stream, a device, or the same name without its last dots and spaces.
_SPECIAL_ON_WINDOWS = re.compile(
    r":|[. ](/|$)|(^|/)(con|conin\$|conout\$|prn|aux|nul|(com|lpt)[0-9¹²³]) *([./]|$)", re.I
)


def default_folder(file: str) -> str:
    """Beside the file, with its stem."""
    return os.path.splitext(file)[0]


def unpack(file: str, folder: str, formats: Iterable[Format], *, force: bool = False) -> Outcome:
    """Raises `InputError` with a message that does not name `file`."""
    fitting = (format for format in formats if format.is_packed(file) or format.is_one_file(file))
    store = Found(file, next(fitting, None) or next(iter(formats))).open()
    if not isinstance(store, ZipStore):
        raise InputError("it is not a packed file. It can be edited as it is.")
    # The main part comes last, as a folder is taken for a package once it is there.
    members = sorted(store.files(), key=lambda name: name == store.main)
    _check_entries(store)
    _check_tree(members)
    notes = list(_oddities(store))

    if not os.path.exists(folder):
        _create(store, members, folder)
    elif not os.path.isdir(folder):
        raise InputError(f"{folder} is a file. Name a folder to unpack into.")
    elif not force and _has_files(folder):
        raise InputError(
            f"{folder} already has files in it. Name another folder, or replace them with --force."
        )
    else:
        _check_links(members, folder, file)
        _write(store, members, folder, shown=folder)
        expected = {*members, name_in(folder, file)}
        others = (name for name in contents(folder, store.format) if name not in expected)
        notes += (f"kept {name}, which is not in the zip" for name in others)
    return Outcome(len(members), notes)


def _check_entries(store: ZipStore) -> None:
    for name, entry in store.entries:
        plain = names.inside(name)
        if plain is None:
            if name.strip("/\\") not in ("", "."):
                raise InputError(f"the entry {name!r} leads out of the package")
        elif names.has_junk(plain):
            continue
        elif stat.S_ISLNK(entry.external_attr >> 16):
            raise InputError(f"the entry {name!r} is a symbolic link, which a package cannot hold")
        elif len(plain) > _LONGEST_NAME:
            raise InputError(f"an entry's name is longer than the limit of 1,024: {name[:40]!r}...")
        elif os.name == "nt" and _SPECIAL_ON_WINDOWS.search(plain):
            raise InputError(f"Windows does not allow the name {name!r}")


def _check_tree(members: list[str]) -> None:
    folders: set[str] = set()
    for name in members:
        while (name := name.rpartition("/")[0]) and name not in folders:
            folders.add(name)
        limits.check_package(len(folders), 0)
    if both := folders.intersection(members):
        raise InputError(f"the zip has {min(both)!r} both as a file and as a folder")
    if twins := find_twins(members):
        raise InputError(twins)


def _oddities(store: ZipStore) -> Iterator[str]:
    """A note on each way in which the folder will differ from the zip."""
    if store.wrapper:
        yield f"took the package out of the folder {store.wrapper} that wraps it in the zip"
    files = (name for name, _ in store.entries if not name.endswith(("/", "\\")))
    counts = Counter(filter(None, map(names.inside, files)))
    for name in dict.fromkeys(_junk_roots(counts)):
        yield f"left out {name}: it is no part of a document"
    for name, count in counts.items():
        if names.has_junk(name):
            continue
        if not name.startswith(store.wrapper):
            yield f"left out {name}: it is outside {store.wrapper}"
        elif count > 1:
            yield f"the zip has {name} {count} times: took the last"


def _junk_roots(paths: Iterable[str]) -> Iterator[str]:
    """`__MACOSX` for all that it holds."""
    for path in paths:
        steps = path.split("/")
        for depth, step in enumerate(steps, 1):
            if names.is_junk(step):
                yield "/".join(steps[:depth])
                break


def _has_files(folder: str) -> bool:
    """What a killed run left does not count, so that it can simply be run again."""
    return any(
        not all(map(writing.is_temporary, files))
        or any(os.path.islink(os.path.join(here, name)) for name in folders)
        for here, folders, files in os.walk(folder)
    )


def _check_links(members: list[str], folder: str, source: str) -> None:
    """Links in the folder must not take a write out of it, or onto some other file."""
    taken = {name_in(folder, source): source}
    for name in members:
        path = os.path.join(folder, *name.split("/"))
        real = name_in(folder, path)
        if not real or names.has_junk(real):
            raise InputError(f"{path} leads out of the package. Remove the link.")
        if taken.setdefault(real, path) != path:
            raise InputError(f"{path} and {taken[real]} are one file")


def _create(store: ZipStore, members: list[str], folder: str) -> None:
    """A new folder appears whole, or not at all."""
    real = os.path.realpath(folder)
    parent = os.path.dirname(real)
    staging = writing.temporary_name(parent)
    with writing.new_folder(parent), writing.plain_failures(folder):
        os.mkdir(staging)
        try:
            _write(store, members, staging, shown=folder)
            os.rename(staging, real)
        finally:
            shutil.rmtree(staging, ignore_errors=True)
    writing.sync_folder(parent)


def _write(store: ZipStore, members: list[str], folder: str, shown: str) -> None:
    """Replaces no file until every entry has been read to its checksum and is on disk."""
    with ExitStack() as stack:
        drafts = []
        for name in members:
            steps = name.split("/")
            draft = writing.Draft(os.path.join(folder, *steps), shown=os.path.join(shown, *steps))
            stack.enter_context(writing.new_folder(os.path.dirname(draft.target)))
            drafts.append(stack.enter_context(draft))
            with draft.open() as file:
                file.writelines(store.chunks(name))
        writing.commit(drafts)

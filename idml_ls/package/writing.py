"""Replaces files so that a failure or a kill leaves each one either old or new."""

from __future__ import annotations

import os
import stat
from collections.abc import Iterable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import BinaryIO, NamedTuple

from idml_ls.errors import InputError
from idml_ls.package import locks
from idml_ls.package.store import Stamp

_WRITABLE = stat.S_IWUSR | stat.S_IWGRP | stat.S_IWOTH


class Change(NamedTuple):
    path: str
    #: What the file must still hold. With None it may hold anything, or be absent.
    old: bytes | None
    new: bytes


def write_file(path: str, data: bytes, *, expected: bytes | None = None) -> None:
    """Creates or replaces a file. Given `expected`, only if the file still holds those bytes."""
    write_files([Change(path, expected, data)])


def write_files(changes: Iterable[tuple[str, bytes | None, bytes]]) -> None:
    """Replaces no file until all the new ones are on disk and all the old ones are as expected."""
    with ExitStack() as stack:
        drafts: dict[str, tuple[Draft, bytes]] = {}
        for path, old, new in changes:
            draft = stack.enter_context(Draft(path, old))
            if draft.target not in drafts:
                drafts[draft.target] = draft, new
                with draft.open() as file:
                    file.write(new)
            elif drafts[draft.target][1] != new:
                first = drafts[draft.target][0].path
                raise InputError(f"{first} and {path} are one file, which cannot take both changes")
        commit([draft for draft, _ in drafts.values()])


@contextmanager
def replacing(path: str) -> Iterator[BinaryIO]:
    """A seekable stream that becomes the file at `path`, if the block ends without an error."""
    with Draft(path) as draft:
        with draft.open() as file:
            yield file
        commit([draft])


def commit(drafts: list[Draft]) -> None:
    """Puts written drafts in place, unless someone has changed any of their files meanwhile."""
    for last in locks.attempts():
        if not (held := [draft.path for draft in drafts if locks.is_open_elsewhere(draft.target)]):
            break
        if last:
            raise InputError(f"nothing was written, as {locks.in_use(held)}")
    for draft in drafts:
        draft.verify()
    for done, draft in enumerate(drafts):
        try:
            draft.rename()
        except InputError as error:
            written = ", ".join(earlier.path for earlier in drafts[:done])
            state = f"Only these were written: {written}" if done else "Nothing was written"
            raise InputError(f"{str(error).rstrip('.')}. {state}.") from None
    for folder in {os.path.dirname(draft.target) for draft in drafts}:
        sync_folder(folder)


class Draft:
    """The next state of a file, under a temporary name beside it until `commit`.

    Leaving its `with` block removes what was not committed.
    """

    def __init__(self, path: str, expected: bytes | None = None, *, shown: str = "") -> None:
        #: What messages call the file.
        self.path = shown or path
        #: The file itself: a symbolic link to it stays a link.
        self.target = os.path.realpath(path)
        self._expected = expected
        self._temporary: str | None = None
        with plain_failures(self.path):
            self._before = self._status()

    def __enter__(self) -> Draft:
        return self

    def __exit__(self, *_: object) -> None:
        if self._temporary:
            with suppress(OSError):
                os.unlink(self._temporary)

    @contextmanager
    def open(self) -> Iterator[BinaryIO]:
        # A private file's new bytes must not be open to others even while they are written.
        mode = 0o600 if self._before else 0o666
        self._temporary = temporary_name(os.path.dirname(self.target))
        with plain_failures(self.path):
            with open(self._temporary, "xb", opener=lambda p, how: os.open(p, how, mode)) as file:
                yield file
                file.flush()
                os.fsync(file.fileno())
            if self._before:
                _copy_rights(self.target, self._before, self._temporary)

    def verify(self) -> None:
        with plain_failures(self.path):
            now = self._status()
            same = (now and Stamp.of(now)) == (self._before and Stamp.of(self._before))
            if same and self._expected is not None:
                same = now is not None and _holds(self.target, self._expected)
        if not same:
            raise InputError(
                f"{self.path} was changed by something else meanwhile, so it was left alone. "
                "Try again."
            )

    def rename(self) -> None:
        assert self._temporary, "the draft was not written"
        with plain_failures(self.path):
            for last in locks.attempts():
                try:
                    os.replace(self._temporary, self.target)
                    break
                except PermissionError as error:
                    if last:
                        advice = "If it is open in another program, close it"
                        raise InputError(
                            f"cannot replace {self.path}: {error.strerror}. {advice}"
                        ) from None
        self._temporary = None

    def _status(self) -> os.stat_result | None:
        """None if the file is absent. Refuses one that must not be replaced."""
        try:
            status = os.stat(self.target)
        except FileNotFoundError:
            return None
        if not stat.S_ISREG(status.st_mode):
            raise InputError(f"cannot write {self.path}: it is not a regular file")
        # A rename asks only for the right to write the folder, and root may write anything.
        if not status.st_mode & _WRITABLE or not os.access(self.target, os.W_OK):
            raise InputError(f"cannot write {self.path}: it is read-only")
        return status


def temporary_name(folder: str) -> str:
    """A fresh path that counts as junk, so that what a kill leaves is never read or packed."""
    return os.path.join(folder, f".idml-ls-{os.urandom(6).hex()}.tmp")


def is_temporary(name: str) -> bool:
    return name.startswith(".idml-ls-") and name.endswith(".tmp")


@contextmanager
def new_folder(path: str) -> Iterator[None]:
    """Makes a folder and its parents where they are absent, and takes them back on an error."""
    absent: list[str] = []
    folder = os.path.abspath(path)
    while not os.path.lexists(folder) and folder not in absent[-1:]:
        absent.append(folder)
        folder = os.path.dirname(folder)
    try:
        with plain_failures(path):
            for folder in reversed(absent):
                os.mkdir(folder)
        yield
    except BaseException:
        for folder in absent:
            with suppress(OSError):
                os.rmdir(folder)
        raise


@contextmanager
def plain_failures(path: str) -> Iterator[None]:
    """Turns a system error into a message about writing `path`."""
    try:
        yield
    except OSError as error:
        raise InputError(f"cannot write {path}: {error.strerror or error}") from None


def sync_folder(folder: str) -> None:
    """Makes a rename outlast a power cut. Windows and some network disks have no way to."""
    with suppress(OSError):
        descriptor = os.open(folder, os.O_RDONLY)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def _holds(path: str, data: bytes) -> bool:
    with open(path, "rb") as file:
        return file.read(len(data) + 1) == data


def _copy_rights(source: str, status: os.stat_result, copy: str) -> None:
    """Owner, group and access lists as far as this user and this disk allow, and the mode."""
    if hasattr(os, "chown"):
        for owner, group in ((-1, status.st_gid), (status.st_uid, -1)):
            with suppress(OSError):
                os.chown(copy, owner, group)
    if hasattr(os, "listxattr"):
        with suppress(OSError):
            for name in os.listxattr(source):
                with suppress(OSError):
                    os.setxattr(copy, name, os.getxattr(source, name))
    # A disk without modes may refuse to set one, and then gives every file the same.
    if os.stat(copy).st_mode != status.st_mode:
        os.chmod(copy, stat.S_IMODE(status.st_mode))

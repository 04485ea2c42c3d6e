"""The Python API. It prints nothing and starts no process."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from idml_ls.checker.findings import Severity
from idml_ls.checker.local import fault
from idml_ls.checker.run import Diagnostic, Job, check_document
from idml_ls.checker.settings import Settings, known_codes
from idml_ls.errors import Error, InputError, LimitError
from idml_ls.formats import Formats
from idml_ls.formats.search import Search
from idml_ls.package import packing, unpacking
from idml_ls.package.archive import ZipStore
from idml_ls.package.discovery import Found, NoDocumentError

_Path = str | os.PathLike[str]
_IN_MEMORY = "<bytes>"


@dataclass(frozen=True)
class Related:
    part: str
    line: int
    column: int
    end_line: int
    end_column: int
    message: str


@dataclass(frozen=True)
class Fix:
    title: str
    safe: bool


@dataclass(frozen=True)
class Finding:
    """Its attributes are the keys of a diagnostic in `check --format json`."""

    path: str
    part: str
    line: int
    column: int
    end_line: int
    end_column: int
    severity: Severity
    code: str
    message: str
    related: list[Related]
    fix: Fix | None

    def __str__(self) -> str:
        where = f"{self.part}:{self.line}:{self.column}" if self.part else self.path
        return f"{where}: {self.severity}[{self.code}]: {self.message}"


class Findings(list[Finding]):
    #: Whether the command would exit with 0: no errors and, with `strict`, no warnings.
    passed = True


def check(
    path: _Path | bytes | bytearray | memoryview,
    *,
    select: Iterable[str] | None = None,
    ignore: Iterable[str] = (),
    strict: bool = False,
    hints: bool = False,
    layout: bool = False,
    types: Iterable[str] = (),
    fix: bool = False,
    unsafe_fixes: bool = False,
    skip_other_files: bool = False,
) -> Findings:
    """Checks a document, the documents below a folder, or the bytes of a packed document.

    The keywords are the flags of `idml-ls check`, and `idml-ls.toml` applies as it does there.
    Raises `Error` where the command would exit with 2.
    """
    with _one_exception():
        if unsafe_fixes and not fix:
            raise InputError("unsafe_fixes goes with fix")
        chosen = None if select is None else known_codes(_words(select), Formats())
        flags = Settings(
            chosen, known_codes(_words(ignore), Formats()), strict, hints, _words(types)
        )._replace(layout=layout)
        if isinstance(path, bytes | bytearray | memoryview):
            data = bytes(path)
            return _run([Job(_packed(data), flags, fix, data=data)])
        name, search = os.fspath(path), Search(flags)
        try:
            documents = search.documents(name, skip_others=skip_other_files)
        except InputError as error:
            if skip_other_files and isinstance(error, NoDocumentError):
                return Findings()
            raise InputError(f"{name}: {error}") from None
        return _run(
            Job(found, search.settings(found.path), fix, unsafe_fixes, named=found.path == name)
            for found in documents
        )


def pack(folder: _Path, file: _Path | None = None, *, force: bool = False) -> Path:
    """Packs a folder, and gives the file. Without `force`, errors in the package raise `Error`."""
    with _one_exception():
        package = packing.package_to_pack(os.fspath(folder), Formats())
        target = packing.default_file(package) if file is None else os.fspath(file)
        packing.check_target(package, target)
        found = [] if force else _run([Job(package, Search().settings(package.path))])
        if errors := [str(finding) for finding in found if finding.severity == "error"]:
            advice = f"{target} was not written. Fix the errors, or pack with force=True."
            raise InputError("\n".join([advice, *errors[:20]]))
        packing.pack(package, target)
        return Path(target)


def unpack(file: _Path, folder: _Path | None = None, *, force: bool = False) -> Path:
    """Unpacks a file, and gives the folder. With `force`, that may have files already."""
    with _one_exception():
        name = os.fspath(file)
        target = unpacking.default_folder(name) if folder is None else os.fspath(folder)
        try:
            unpacking.unpack(name, target, Formats(), force=force)
        except InputError as error:
            raise InputError(f"cannot unpack {name}: {error}") from None
        return Path(target)


@contextmanager
def _one_exception() -> Iterator[None]:
    try:
        yield
    except Error as error:
        raise Error(str(error)) from None
    except TypeError:
        raise  # the caller's own slip
    except (OSError, ValueError) as error:
        raise Error(str(error)) from error
    except MemoryError:
        raise Error("out of memory") from None
    except Exception as error:
        raise Error(fault("idml-ls", error)) from error


def _words(given: Iterable[str]) -> tuple[str, ...]:
    return tuple(word.strip() for word in (given.split(",") if isinstance(given, str) else given))


def _packed(data: bytes) -> Found:
    """Of the first format whose main part the zip has."""
    refusals = []
    for format in Formats():
        try:
            if format.packed_endings and ZipStore(_IN_MEMORY, format, data):
                return Found(_IN_MEMORY, format)
        except LimitError:
            raise
        except InputError as error:
            refusals.append(error)
    raise InputError(f"{_IN_MEMORY}: {refusals[0]}")


def _run(jobs: Iterable[Job]) -> Findings:
    findings = Findings()
    for outcome in map(check_document, jobs):
        if outcome.failures:
            raise InputError(f"{outcome.path}: {outcome.failures[0]}")
        findings.extend(_finding(outcome.path, found) for found in outcome.diagnostics)
        findings.passed &= not outcome.faulty
    return findings


def _finding(path: str, found: Diagnostic) -> Finding:
    related = [Related(*place, message) for place, message in found.related]
    fix = Fix(*found.fix) if found.fix else None
    return Finding(path, *found.location, found.severity, found.code, found.message, related, fix)

"""Checks one document, and turns its findings into lines and columns."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from contextlib import closing
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.checker.engine import Checker
from idml_ls.checker.findings import Finding, Severity
from idml_ls.checker.local import Result, examine, fault
from idml_ls.checker.rules.syntax import UNREADABLE
from idml_ls.checker.settings import Settings
from idml_ls.errors import InputError
from idml_ls.index.places import Locator
from idml_ls.package.discovery import Found
from idml_ls.package.store import Store
from idml_ls.schema.versions import Version
from idml_ls.text.edits import Span
from idml_ls.workers import unordered, worth

if TYPE_CHECKING:
    from idml_ls.format import Format


#: A part takes as long to read as this many more bytes would.
_OVERHEAD = 5_000
_LINE_END = re.compile("[\r\n]")
_BEFORE, _MARKED, _AFTER = 50, 80, 30


class Job(NamedTuple):
    document: Found
    settings: Settings
    fix: bool = False
    unsafe: bool = False
    diff: bool = False
    #: The user named this document, and no search found it.
    named: bool = True
    #: A packed document that is in no file.
    data: bytes | None = None

    @property
    def path(self) -> str:
        return self.document.path


class Location(NamedTuple):
    """Lines and columns count from 1, in code points. The end is exclusive."""

    part: str
    line: int = 1
    column: int = 1
    end_line: int = 1
    end_column: int = 1


class Diagnostic(NamedTuple):
    location: Location
    severity: Severity
    code: str
    message: str
    related: list[tuple[Location, str]]
    #: The title of the best fix, and whether it is safe.
    fix: tuple[str, bool] | None
    #: The line before, in and after the span, cut to a readable length.
    excerpt: tuple[str, str, str] | None
    subject: str


class Outcome(NamedTuple):
    path: str
    #: Why the document, or some of it, could not be checked or fixed.
    failures: list[str]
    diagnostics: list[Diagnostic]
    #: It has errors as it is on disk, or warnings that count as such.
    faulty: bool = False
    fixed: int = 0
    diff: bytes = b""
    packed: bool = False
    one_file: bool = False
    format: Format | None = None

    def file(self, part: str) -> str:
        """The path of a part. In a zip it is the path that the part would have in a folder."""
        if not part or (self.one_file and part == os.path.basename(self.path)):
            return self.path
        folder = os.path.dirname(self.path) if self.one_file else self.path
        return os.path.normpath(os.path.join(folder, part))


#: By all that tells one finding from another.
_Placed = dict[tuple[object, ...], Diagnostic]


def check_document(
    job: Job,
    processes: int = 1,
    progress: Callable[[int, int], None] | None = None,
    keep: list[Checker] | None = None,
) -> Outcome:
    """The index is left in `keep`, so that a process about to end need not free it."""
    try:
        store = job.document.open() if job.data is None else _in_memory(job.document, job.data)
        with closing(store):
            report = progress or (lambda done, total: None)
            return _check(job, store, processes, report, [] if keep is None else keep)
    except InputError as error:
        why = str(error)
    except MemoryError:
        why = "there is not enough memory to check it"
    except Exception as error:
        if os.environ.get("IDML_LS_DEBUG"):
            raise
        why = fault("checking", error)
    return Outcome(job.path, [why], [])


def _in_memory(document: Found, data: bytes) -> Store:
    from idml_ls.package.archive import ZipStore  # zipfile is slow to import

    return ZipStore(document.path, document.format, data)


def _check(
    job: Job,
    store: Store,
    processes: int,
    progress: Callable[[int, int], None],
    keep: list[Checker],
) -> Outcome:
    checker = Checker(store, hints=job.settings.may_hint(store.format.rules()))
    keep[:] = [checker]
    checker.list_files(store.files())
    placed = _read(checker, processes, progress)
    packed = store.packed
    failures = checker.refusals()
    findings = before = _reported(checker, job.settings)
    fixed, diff = 0, b""
    if job.fix and packed:
        if job.named or any(finding.fixes for finding in findings if finding.severity == "error"):
            failures.append(
                f"a packed file cannot be fixed. Unpack it first: idml-ls unpack {job.path}"
            )
    elif job.fix and not failures:
        from idml_ls.checker.writing import fix_package

        try:
            fixed, diff = fix_package(checker, job.settings, unsafe=job.unsafe, write=not job.diff)
        except InputError as error:
            unfixed = _check(job._replace(fix=False), store, 1, progress, keep)
            return unfixed._replace(failures=[str(error), *unfixed.failures])
        findings, placed = _reported(checker, job.settings), {}

    counted = ("error", "warning") if job.settings.strict else ("error",)
    faulty = any(finding.severity in counted for finding in (before if job.diff else findings))
    package = checker.package
    diagnostics = [placed.get(f[:5]) or _diagnostic(package.locator, f) for f in findings]
    diagnostics.sort(key=lambda found: (found.location, found.code, found.message))
    return Outcome(
        job.path,
        failures + checker.faults,
        diagnostics,
        faulty,
        fixed,
        diff,
        packed,
        package.one_file,
        store.format,
    )


def _read(checker: Checker, processes: int, progress: Callable[[int, int], None]) -> _Placed:
    """Does what `Checker.run` does, in as many processes as pay.

    A part's own findings are placed while its text is at hand, so that it need not be read again.
    """
    package = checker.package
    if package.main in checker.pending:
        main = package.main
        checker.accept(*examine(package.store, main, None, hints=checker.hints, keep=checker.kept))
    parts = list(checker.pending)
    work = partial(_read_part, package.store, package.version, checker.hints)
    placed: _Placed = {}
    sizes = [package.files[part].size for part in parts]
    weights = [size + _OVERHEAD for size in sizes]
    for result, diagnostics in unordered(work, parts, weights, min(processes, worth(sum(sizes)))):
        checker.accept(result)
        placed.update(zip((finding[:5] for finding in result.findings), diagnostics, strict=False))
        progress(len(parts) - len(checker.pending), len(parts))
    checker.settle()
    return placed


def _read_part(
    store: Store, version: Version | None, hints: bool, part: str
) -> tuple[Result, list[Diagnostic]]:
    result, document = examine(store, part, version, hints=hints)
    if document is None:
        return result, []
    locator = Locator(document)
    return result, [_diagnostic(lambda _: locator, finding) for finding in result.findings]


def _reported(checker: Checker, settings: Settings) -> list[Finding]:
    found = checker.all_findings()
    if settings.layout:
        found += checker.layout_findings(settings.fonts)
    return [f for f in found if settings.reports(f) and f.code != UNREADABLE.code]


def _diagnostic(locate: Callable[[str], Locator], finding: Finding) -> Diagnostic:
    location, excerpt = Location(""), None
    if finding.part:
        locator = locate(finding.part)
        span = locator.span(finding.place)
        location = _location(locator, finding.part, span)
        excerpt = _excerpt(locator.document.text, span)
    related = [
        (_location(locate(part), part, locate(part).span(place)), message)
        for part, place, message in finding.related
    ]
    grave = finding.severity in ("error", "warning")
    fixes = [fix for fix in finding.fixes if grave and not fix.manual]
    best = min(fixes, key=lambda fix: not fix.safe, default=None)
    fix = (best.title, best.safe) if best else None
    return Diagnostic(
        location,
        finding.severity,
        finding.code,
        finding.message,
        related,
        fix,
        excerpt,
        finding.subject,
    )


def _location(locator: Locator, part: str, span: Span) -> Location:
    start, end = map(locator.document.lines.position, span)
    return Location(part, start[0] + 1, start[1] + 1, end[0] + 1, end[1] + 1)


def _excerpt(text: str, span: Span) -> tuple[str, str, str]:
    """It looks only near the span, as a part may be one line."""
    before = _LINE_END.split(text[max(span.start - 2 * _BEFORE, 0) : span.start])[-1].lstrip()
    rest = _LINE_END.split(text[span.start : span.start + _MARKED + _AFTER + 1])[0]
    marked = rest[: min(span.end - span.start, _MARKED)]
    after = rest[len(marked) :]
    return (
        before if len(before) <= _BEFORE else f"...{before[-_BEFORE:]}",
        marked,
        after if len(after) <= _AFTER else f"{after[:_AFTER]}...",
    )

"""Checks one document, and turns its findings into lines and columns."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.index.package import Package
from idml_ls.package.archive import ZipStore
from idml_ls.package.discovery import open_store
from idml_ls.rules import parallel
from idml_ls.rules.base import Finding, Severity
from idml_ls.rules.checker import Checker
from idml_ls.rules.local import fault
from idml_ls.rules.settings import Settings
from idml_ls.rules.syntax import UNREADABLE
from idml_ls.text.edits import Span

_LINE_END = re.compile("[\r\n]")
_BEFORE, _MARKED, _AFTER = 50, 80, 30


class Job(NamedTuple):
    path: str
    settings: Settings
    fix: bool = False
    unsafe: bool = False
    diff: bool = False
    #: The user named this document, and no search found it.
    named: bool = True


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


class Outcome(NamedTuple):
    path: str
    #: Why the document, or some of it, could not be checked or fixed.
    failures: list[str]
    diagnostics: list[Diagnostic]
    #: It has errors as it is on disk, or warnings that count as such.
    faulty: bool = False
    fixed: int = 0
    diff: str = ""
    packed: bool = False
    one_file: bool = False

    def file(self, part: str) -> str:
        """The path of a part. In a zip it is the path that the part would have in a folder."""
        return (
            self.path
            if self.one_file or not part
            else os.path.normpath(os.path.join(self.path, part))
        )


def check_document(
    job: Job, processes: int = 1, progress: Callable[[int, int], None] | None = None
) -> Outcome:
    try:
        return _check(job, processes, progress or (lambda done, total: None))
    except InputError as error:
        why = str(error)
    except MemoryError:
        why = "there is not enough memory to check it"
    except Exception as error:
        if os.environ.get("IDML_LS_DEBUG"):
            raise
        why = fault("checking", error)
    return Outcome(job.path, [why], [])


def _check(job: Job, processes: int, progress: Callable[[int, int], None]) -> Outcome:
    store = open_store(job.path)
    checker = Checker(store, hints=job.settings.may_hint)
    checker.list_files(store.files())
    parallel.run(checker, processes, progress)
    packed = isinstance(store, ZipStore)
    failures = checker.refusals()
    findings = before = _reported(checker, job.settings)
    fixed, diff = 0, ""
    if job.fix and packed:
        if job.named or any(
            finding.remedies for finding in findings if finding.severity == "error"
        ):
            failures.append(
                f"a packed file cannot be fixed. Unpack it first: idml-ls unpack {job.path}"
            )
    elif job.fix and not failures:
        from idml_ls.cli.mending import mend

        try:
            fixed, diff = mend(checker, job.settings, unsafe=job.unsafe, write=not job.diff)
        except InputError as error:
            unmended = _check(job._replace(fix=False), 1, progress)
            return unmended._replace(failures=[str(error), *unmended.failures])
        findings = _reported(checker, job.settings)

    counted = ("error", "warning") if job.settings.strict else ("error",)
    faulty = any(finding.severity in counted for finding in (before if job.diff else findings))
    package = checker.package
    diagnostics = [_diagnostic(package, finding) for finding in findings]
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
    )


def _reported(checker: Checker, settings: Settings) -> list[Finding]:
    return [f for f in checker.all_findings() if settings.reports(f) and f.code != UNREADABLE.code]


def _diagnostic(package: Package, finding: Finding) -> Diagnostic:
    location, excerpt = Location(""), None
    if finding.part:
        locator = package.locator(finding.part)
        span = locator.span(finding.place)
        location = _location(package, finding.part, span)
        excerpt = _excerpt(locator.document.text, span)
    related = [
        (_location(package, part, package.locator(part).span(place)), message)
        for part, place, message in finding.related
    ]
    remedies = finding.remedies if finding.severity in ("error", "warning") else ()
    best = min(remedies, key=lambda remedy: not remedy.safe, default=None)
    fix = (best.title, best.safe) if best else None
    return Diagnostic(
        location, finding.severity, finding.code, finding.message, related, fix, excerpt
    )


def _location(package: Package, part: str, span: Span) -> Location:
    start, end = map(package.document(part).lines.position, span)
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

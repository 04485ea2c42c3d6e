"""Rules, their findings, and the fixes for those."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import NamedTuple

from idml_ls.index.package import Package
from idml_ls.index.places import Place
from idml_ls.schema.references import Severity as Severity
from idml_ls.text.edits import Edit

SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info", "hint")

#: Edits, each with its part. None where the fix turns out not to be possible.
Edits = list[tuple[str, Edit]] | None


class Fix(NamedTuple):
    """Its edits are made only on demand, as `make(package, finding, *arguments)`."""

    title: str
    #: False if it guesses, or changes what the document means.
    safe: bool
    make: Callable[..., Edits]
    arguments: tuple[object, ...] = ()
    #: One choice of several, or wider than its finding: only an editor offers it.
    manual: bool = False


class Related(NamedTuple):
    part: str
    place: Place
    message: str


class Finding(NamedTuple):
    code: str
    severity: Severity
    part: str
    place: Place
    message: str
    related: tuple[Related, ...]
    #: The best first.
    fixes: tuple[Fix, ...]
    #: The name or value at fault, where that may recur. A report may tell such findings once.
    subject: str = ""

    def edits(self, package: Package, fix: Fix) -> Edits:
        return fix.make(package, self, *fix.arguments)


class Rule(NamedTuple):
    code: str
    severity: Severity
    summary: str
    #: What the application does, and how well that is known.
    explanation: str = ""
    #: `right` stands in the format's example. With `wrong` in its place, this rule finds fault.
    wrong: str = ""
    right: str = ""

    def at(
        self,
        part: str,
        place: Place,
        message: str,
        *fixes: Fix | None,
        related: Iterable[Related] = (),
        severity: Severity | None = None,
        subject: str = "",
    ) -> Finding:
        possible = tuple(fix for fix in fixes if fix)
        grade = severity or self.severity
        return Finding(self.code, grade, part, place, message, tuple(related), possible, subject)

"""What a rule is made of, and the three moments at which a check can run."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Literal, NamedTuple, TypeVar

from idml_ls.index.package import Package
from idml_ls.index.places import Place
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node

if TYPE_CHECKING:
    from idml_ls.checker.package_context import PackageContext
    from idml_ls.checker.part_context import PartContext

Severity = Literal["error", "warning", "info", "hint"]
SEVERITIES: tuple[Severity, ...] = ("error", "warning", "info", "hint")

#: Edits, each with its part. None where the fix turns out not to be possible.
Edits = list[tuple[str, Edit]] | None


class Fix(NamedTuple):
    """A fix whose edits are made only on demand, as `make(package, finding, *arguments)`."""

    title: str
    #: False if it guesses, or changes what the document means.
    safe: bool
    make: Callable[..., Edits]
    arguments: tuple[object, ...] = ()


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

    def edits(self, package: Package, fix: Fix) -> Edits:
        return fix.make(package, self, *fix.arguments)


class Rule(NamedTuple):
    code: str
    severity: Severity
    summary: str
    #: What InDesign does, and how well that is known.
    explanation: str
    #: `right` stands in `examples/brochure`. With `wrong` in its place, this rule finds fault.
    wrong: str
    right: str

    def at(
        self,
        part: str,
        place: Place,
        message: str,
        *fixes: Fix | None,
        related: Iterable[Related] = (),
        severity: Severity | None = None,
    ) -> Finding:
        possible = tuple(fix for fix in fixes if fix)
        grade = severity or self.severity
        return Finding(self.code, grade, part, place, message, tuple(related), possible)


RULES: dict[str, Rule] = {}


def rule(code: str, severity: Severity, summary: str, why: str, *, wrong: str, right: str) -> Rule:
    RULES[code] = Rule(code, severity, summary, why, wrong, right)
    return RULES[code]


ElementCheck = Callable[["PartContext", list[Node]], Iterable[Finding]]
PartCheck = Callable[["PackageContext", str], Iterable[Finding]]
PackageCheck = Callable[["PackageContext"], Iterable[Finding]]
_Check = TypeVar("_Check")

ELEMENT_CHECKS: dict[ElementCheck, tuple[str, ...]] = {}
PART_CHECKS: dict[PartCheck, tuple[str, ...]] = {}
PACKAGE_CHECKS: dict[PackageCheck, tuple[str, ...]] = {}


def _registrar(table: dict[_Check, tuple[str, ...]], *words: str) -> Callable[[_Check], _Check]:
    def register(check: _Check) -> _Check:
        table[check] = words
        return check

    return register


def on_elements(*tags: str) -> Callable[[ElementCheck], ElementCheck]:
    """Runs while a well-formed part is read, on all its elements of each tag."""
    return _registrar(ELEMENT_CHECKS, *tags)


def on_part(*topics: str) -> Callable[[PartCheck], PartCheck]:
    """Runs on a part's summary: when the part changes, when an id that it defines or uses does,
    and on every part when one of the topics does. See `PackageContext` for the topics."""
    return _registrar(PART_CHECKS, *topics)


def on_package(*topics: str) -> Callable[[PackageCheck], PackageCheck]:
    """Runs on the facts of all parts, when one of the topics changes."""
    return _registrar(PACKAGE_CHECKS, *topics)


def quoted(value: str) -> str:
    """A value in a message: on one line, and not too long."""
    shown = value if len(value) <= 120 else f"{value[:117]}..."
    if not shown.isprintable():
        shown = "".join(c if c.isprintable() else f"&#x{ord(c):x};" for c in shown)
    return f'"{shown}"'


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"

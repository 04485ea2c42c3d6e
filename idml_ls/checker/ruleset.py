"""A format's rules, and the moments at which their checks run."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence
from typing import TYPE_CHECKING, Any, NamedTuple, TypeVar

from idml_ls.checker.findings import Finding, Rule, Severity
from idml_ls.checker.package_context import PackageContext
from idml_ls.checker.part_context import PartContext
from idml_ls.index.reading import Reading
from idml_ls.package.store import Store
from idml_ls.text.node import Node

if TYPE_CHECKING:
    from idml_ls.package.archive import ZipStore

# `Any` is the format's own summary, or its own `PackageContext`.
TextCheck = Callable[[Reading], Iterable[Finding]]
TreeCheck = Callable[[PartContext], Iterable[Finding]]
ElementCheck = Callable[[PartContext, list[Node]], Iterable[Finding]]
DiskCheck = Callable[[Store, str, Any], Iterable[Finding]]
PartCheck = Callable[[Any, str], Iterable[Finding]]
PackageCheck = Callable[[Any], Iterable[Finding]]
LayoutCheck = Callable[[Any, Sequence[str]], Iterable[Finding]]
ZipCheck = Callable[["ZipStore"], Iterable[Finding]]
_Check = TypeVar("_Check")


class Schedule(NamedTuple):
    topics: tuple[str, ...]
    #: Topics on which it runs again only where it has findings, whose advice may change.
    advice: tuple[str, ...] = ()
    #: It gives nothing but hints, and is skipped when those are not wanted.
    hints: bool = False


class RuleSet:
    def __init__(
        self,
        preface: str,
        context: Callable[[Any], PackageContext] = PackageContext,
        language: str = "xml",
    ) -> None:
        """`preface` begins the Markdown page of the rules, whose examples are in `language`."""
        self.preface = preface
        self.language = language
        self.context = context
        self.rules: dict[str, Rule] = {}
        #: A part with a finding of one of these codes is not held against the other parts.
        self.isolating: set[str] = set()
        #: The codes of faults that `pack` corrects in what it writes, and so does not stop for.
        self.packing_corrects: set[str] = set()
        #: The kinds of definition with a finding that depends on whether anything uses them.
        self.use_matters: set[str] = set()
        self.text_checks: list[TextCheck] = []
        self.tree_checks: list[TreeCheck] = []
        self.element_checks: dict[str, list[ElementCheck]] = {}
        self.disk_checks: list[DiskCheck] = []
        self.part_checks: dict[PartCheck, Schedule] = {}
        self.package_checks: dict[PackageCheck, Schedule] = {}
        self.layout_checks: list[LayoutCheck] = []
        self.zip_checks: list[ZipCheck] = []

    def rule(
        self, code: str, severity: Severity, summary: str, why: str, *, wrong: str, right: str
    ) -> Rule:
        self.rules[code] = Rule(code, severity, summary, why, wrong, right)
        return self.rules[code]

    def adopt(self, shared: Rule, why: str, *, wrong: str, right: str, summary: str = "") -> Rule:
        """Takes a rule of the core, and explains it for this format."""
        summary = summary or shared.summary
        return self.rule(shared.code, shared.severity, summary, why, wrong=wrong, right=right)

    def on_text(self, check: TextCheck) -> TextCheck:
        """Runs first, on any part. If it finds fault, the tree goes unchecked."""
        self.text_checks.append(check)
        return check

    def on_tree(self, check: TreeCheck) -> TreeCheck:
        """Runs once while a well-formed part is read, before the checks of elements."""
        self.tree_checks.append(check)
        return check

    def on_elements(self, *tags: str) -> Callable[[ElementCheck], ElementCheck]:
        """Runs while a well-formed part is read, on all its elements of each tag."""

        def register(check: ElementCheck) -> ElementCheck:
            for tag in tags:
                self.element_checks.setdefault(tag, []).append(check)
            return check

        return register

    def on_disk(self, check: DiskCheck) -> DiskCheck:
        """Looks outside the package for what a summary names. That is slow, so only for hints."""
        self.disk_checks.append(check)
        return check

    def on_part(
        self, *topics: str, advice: tuple[str, ...] = (), hints: bool = False
    ) -> Callable[[PartCheck], PartCheck]:
        """Runs on a part's summary: when the part changes, when an id that it defines or uses does,
        and on every part when one of the topics does. See `PackageContext` for the topics."""
        return _registrar(self.part_checks, Schedule(topics, advice, hints))

    def on_package(
        self, *topics: str, hints: bool = False
    ) -> Callable[[PackageCheck], PackageCheck]:
        """Runs on the facts of all parts, when one of the topics changes."""
        return _registrar(self.package_checks, Schedule(topics, hints=hints))

    def on_layout(self, check: LayoutCheck) -> LayoutCheck:
        """Sets the text of a package, given the folders of fonts. Only `check --layout` runs it."""
        self.layout_checks.append(check)
        return check

    def on_zip(self, check: ZipCheck) -> ZipCheck:
        """Runs on a packed document. Its findings are in no part."""
        self.zip_checks.append(check)
        return check


def _registrar(table: dict[_Check, Schedule], when: Schedule) -> Callable[[_Check], _Check]:
    def register(check: _Check) -> _Check:
        table[check] = when
        return check

    return register

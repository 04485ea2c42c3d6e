"""Reads a file into its summary. What a statement's children come to is kept with its node."""

from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.checker.findings import Finding
from idml_ls.formats.mif import references
from idml_ls.formats.mif.references import (
    CATALOGS,
    COMPONENT,
    COUNTED,
    INCLUDED,
    NAMING,
    TEXT_FRAME,
)
from idml_ls.formats.mif.rules.base import STATEMENT_CHECKS
from idml_ls.formats.mif.rules.statements import judge
from idml_ls.formats.mif.summary import Facts, MifSummary
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.index.reading import Reading
from idml_ls.index.summary import Definition, Reference
from idml_ls.package.store import Store
from idml_ls.schema.references import Row
from idml_ls.text.parsing import DEPTH, MalformedError, too_deep

if TYPE_CHECKING:
    from idml_ls.formats.mif.rules.statements import Verdict


class _Context(NamedTuple):
    """All that a statement's meaning depends on besides its own text."""

    #: The names that its parent and it are read as. Its own is None if it is not known.
    outer: str
    name: str | None
    #: False inside an unknown statement, where a name may mean anything.
    checked: bool


class _Found(NamedTuple):
    """Numbers count from the statement. No part is named yet."""

    definitions: list[Definition]
    references: list[tuple[int, Reference]]
    findings: list[tuple[Finding, tuple[str, ...]]]
    threads: list[tuple[int, str, str]]


@dataclass(slots=True)
class _Memo:
    context: _Context
    #: For the statement and each one inside it that has anything: its number, and that.
    found: list[tuple[int, _Found]]
    #: How many levels of statements it holds.
    depth: int = 1


class MifReading(Reading):
    document: MifDocument

    def __init__(self, store: Store, name: str, source: bytes | str) -> None:
        super().__init__(store, name, source)
        self._verdicts: dict[tuple[str | None, Node], Verdict] = {}
        self._definitions: list[Definition] = []
        self._references: defaultdict[Reference, list[int]] = defaultdict(list)
        self._findings: list[tuple[Finding, tuple[str, ...]]] = []
        self._threads: list[tuple[int, str, str]] = []
        parsed = self.document.parsed
        if parsed.too_deep:
            raise too_deep()
        if parsed.damage:
            self.error = MalformedError(parsed.damage[0].message)

    def summary(self) -> MifSummary:
        root, part = self.document.parsed.root, self.name
        memo = self._memo(root)
        if memo.depth > DEPTH:
            raise too_deep()
        for base, found in memo.found:
            self._take(base, found)
        held = {
            reference._replace(scopes=(part, *reference.scopes)): sorted(numbers)
            for reference, numbers in self._references.items()
        }

        def paths(row: Row) -> list[tuple[int, str]]:
            return sorted((n, one.value) for one in held if one.row is row for n in held[one])

        names = list(zip(root.numbers, (node.name for node in root.children), strict=True))
        header = [pair for pair in names[:1] if pair[1] in ("MIFFile", "Book")]
        facts = Facts(
            [(number, CATALOGS[name]) for number, name in names if name in CATALOGS],
            paths(INCLUDED),
            # In a document, a `BookComponent` only says what is generated from it.
            paths(COMPONENT) if header and header[0][1] == "Book" else [],
            sorted((n, r.noun, r.value) for r in held if r.noun in COUNTED for n in held[r]),
            header,
        )
        sound = self.error is None and self.document.flaw is None
        definitions = sorted(self._definitions)
        return MifSummary(sound, sound, definitions, held, facts, self._findings, self._threads)

    def _memo(self, root: Node) -> _Memo:
        """Examines only the statements that no earlier reading has seen in the same context."""
        top = _Memo(_Context("", "", True), [])
        pending = [(root, top)]
        examined: list[tuple[Node, _Memo, list[tuple[int, _Memo]]]] = []
        while pending:
            node, memo = pending.pop()
            found, children = self._examine(node, memo.context)
            memo.found += [(0, found)] if any(found) else []
            examined.append((node, memo, inner := []))
            for offset, child, context in children:
                if not isinstance(kept := child.memo, _Memo) or kept.context != context:
                    pending.append((child, kept := _Memo(context, [])))
                inner.append((offset, kept))
        for node, memo, inner in reversed(examined):
            for base, kept in inner:
                memo.found += [(base + offset, found) for offset, found in kept.found]
            memo.depth += max((kept.depth for _, kept in inner), default=0)
            node.memo = memo
        return top

    def _take(self, base: int, found: _Found) -> None:
        part = self.name
        for one in found.definitions:
            self._definitions.append(Definition(base + one.element, *one[1:-1], part))
        for offset, reference in found.references:
            self._references[reference].append(base + offset)
        for offset, own, following in found.threads:
            self._threads.append((base + offset, own, following))
        for finding, words in found.findings:
            place = finding.place._replace(element=base + finding.place.element)
            self._findings.append((finding._replace(part=part, place=place), words))

    def _examine(
        self, node: Node, context: _Context
    ) -> tuple[_Found, list[tuple[int, Node, _Context]]]:
        """What its children come to, and those of them that hold statements themselves."""
        outer, holder, checked = context
        found, inner = _Found([], [], [], []), []
        for offset, child in zip(node.numbers, node.children, strict=True):
            key = (holder, child)
            name, finding = self._verdicts.get(key) or self._judge(holder, child)
            if finding and checked:
                words = (child.name, *([] if child.is_string else re.findall(r"\w+", child.raw)))
                found.findings.append(
                    (finding._replace(place=finding.place._replace(element=offset)), words)
                )
            if child.children:
                inner.append((offset, child, _Context(holder or "", name, checked and bool(name))))
            elif name in NAMING and child.raw:
                wrong = finding is not None and finding.code == "invalid-value"
                names = [] if wrong else references.names_in(outer, holder or "", node, name, child)
                _record(found, offset, child, name, names, checked)
        for check in STATEMENT_CHECKS.get(holder, ()) if checked else ():
            found.findings.extend((finding, ()) for finding in check(node))
        if holder == "TextRect" and (own := node.get("ID").lstrip("0")):
            links = (pair for pair in found.references if pair[1].noun == TEXT_FRAME)
            found.threads.extend((offset, own, reference.value) for offset, reference in links)
        return found, inner

    def _judge(self, holder: str | None, child: Node) -> Verdict:
        """The parser makes one node of equal statements, so most verdicts are asked for again."""
        verdict = self._verdicts[holder, child] = judge(holder, child)
        return verdict


def _record(
    found: _Found, offset: int, leaf: Node, name: str, names: list[references.Name], checked: bool
) -> None:
    for number, (role, _, _, value, file) in enumerate(names):
        attribute = references.attribute_name(name, number)
        if isinstance(role, str):
            if value:
                found.definitions.append(
                    Definition(offset, value, leaf.name, "", "", (value,), role, attribute)
                )
        elif value and value not in role.target.words:
            row = role if checked else Row(role.target._replace(checked=False), role.form)
            found.references.append(
                (offset, Reference(attribute, value, row, scopes=(file,) if file else ()))
            )

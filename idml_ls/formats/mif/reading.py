"""Reads a file into its summary. What a statement's children come to is kept with its node."""

from __future__ import annotations

import re
from collections import defaultdict
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.checker.findings import Finding
from idml_ls.formats.mif import references
from idml_ls.formats.mif.references import CATALOGS, COMPONENT, COUNTED, INCLUDED, NAMING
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


class _Memo(NamedTuple):
    context: _Context
    found: _Found | None
    #: The children that hold statements themselves.
    inner: list[tuple[int, Node, _Context]]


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
        self._collect(root)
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

    def _collect(self, root: Node) -> None:
        pending = [(0, iter([(0, root, _Context("", "", True))]))]
        examined = []
        while pending:
            base, nodes = pending[-1]
            for offset, node, context in nodes:
                memo = node.memo
                if not isinstance(memo, _Memo) or memo.context != context:
                    memo = node.memo = self._examine(node, context)
                    examined.append(node)
                if memo.found:
                    self._take(base + offset, node, memo.found)
                if memo.inner:
                    pending.append((base + offset, iter(memo.inner)))
                    break
            else:
                pending.pop()
            if len(pending) > DEPTH:
                raise too_deep()
        # Most statements define nothing and use nothing, and the next edit need not visit them.
        for node in reversed(examined):
            if isinstance(memo := node.memo, _Memo):
                inner = [child for child in memo.inner if _matters(child[1])]
                node.memo = _Memo(memo.context, memo.found, inner)

    def _take(self, base: int, node: Node, found: _Found) -> None:
        part = self.name
        for one in found.definitions:
            self._definitions.append(Definition(base + one.element, *one[1:-1], part))
        for offset, reference in found.references:
            self._references[reference].append(base + offset)
            if reference.name == "TRNext 0":
                self._threads.append((base + offset, node.get("ID").lstrip("0"), reference.value))
        for finding, words in found.findings:
            place = finding.place._replace(element=base + finding.place.element)
            self._findings.append((finding._replace(part=part, place=place), words))

    def _examine(self, node: Node, context: _Context) -> _Memo:
        outer, holder, checked = context
        found, inner = _Found([], [], []), []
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
        return _Memo(context, found if any(found) else None, inner)

    def _judge(self, holder: str | None, child: Node) -> Verdict:
        """The parser makes one node of equal statements, so most verdicts are asked for again."""
        verdict = self._verdicts[holder, child] = judge(holder, child)
        return verdict


def _matters(node: Node) -> bool:
    return not isinstance(node.memo, _Memo) or bool(node.memo.found or node.memo.inner)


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

"""Repeated ids, told once for each thing that was pasted."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import takewhile

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.rules.duplicates import duplicate
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings.copying import FreshIds, definitions_in, numbers_in
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element
from idml_ls.text.wording import counted

_FROM_PANDOC = frozenset(("Rectangle", "Link", *kinds.GRAPHICS, *kinds.DESTINATIONS))
#: These are looked at for a copy that has been given a new id, while all in it keeps the old ones.
_COPIED = frozenset(("Table", *kinds.PAGE_ITEMS, *kinds.SPREADS, *kinds.STORIES, "Gradient"))


def findings(
    package: Package, part: str, repeats: list[tuple[Definition, Declared]]
) -> Iterator[Finding]:
    """`repeats` are in order, each with the first that has its id."""
    elements = package.document(part).tree.elements
    repeated = {definition.element for definition, _ in repeats}
    verdicts: dict[Element, bool] = {}

    def is_copy(holder: Element) -> bool:
        if holder not in verdicts:
            inner = definitions_in(package, part, holder)[1:]
            verdicts[holder] = len(inner) > 1 and all(one.element in repeated for one in inner)
        return verdicts[holder]

    told = 0
    for definition, first in repeats:
        if definition.element < told:
            continue
        element = elements[definition.element]
        holders = (up for up in ancestors(element) if up.tag in _COPIED and up.get("Self"))
        copy = [element, *takewhile(is_copy, holders)][-1]
        told = numbers_in(copy).stop
        inside = [one for one in definitions_in(package, part, copy) if one.element in repeated]
        yield _finding(package, Declared(part, definition), first, copy, inside)


def _finding(
    package: Package, repeat: Declared, first: Declared, copy: Element, inside: list[Definition]
) -> Finding:
    tag = repeat.definition.tag
    unnamed = not any(package.references(one.id) for one in inside)
    title = "Give it a fresh id" if len(inside) == 1 else "Give the whole copy fresh ids"
    fix = Fix(title, unnamed, _refresh, (copy.index, len(inside) > 1))
    tolerated = package.one_file and tag in _FROM_PANDOC
    if (
        tag in kinds.DESTINATIONS
        and first.part == repeat.part
        and _same(copy, package.element(first))
    ):
        tolerated = True
        fix = Fix("Remove this repeat", tag not in kinds.TEXT_DESTINATIONS, _remove)
    found = duplicate(package, repeat, first, fix, severity="warning" if tolerated else None)
    if len(inside) == 1:
        return found
    told = found.message.rpartition(" Give")[0]
    advice = (
        f"This {kinds.noun(copy.tag)} repeats {counted(len(inside), 'id')}, as a pasted copy does."
    )
    return found._replace(message=f"{told} {advice} Give it fresh ones.")


def _same(one: Element, other: Element | None) -> bool:
    if other is None or other.tag != one.tag:
        return False
    pairs = zip(one.iter(), other.iter(), strict=False)
    return all(
        (a.tag, dict(a.items()), len(a)) == (b.tag, dict(b.items()), len(b)) for a, b in pairs
    )


def _remove(package: Package, finding: Finding) -> Edits:
    return [(finding.part, editing.remove_element(editing.element_of(package, finding)[1]))]


def _refresh(package: Package, finding: Finding, number: int, several: bool) -> Edits:
    """Only the ids that repeat change, and the references to them from inside the copy."""
    part = finding.part
    copy = package.document(part).tree.elements[number]
    if not several:
        fresh = fresh_id(package, f"{part}:{number}")
        return [(part, editing.set_attribute(copy, "Self", fresh))]
    ids = FreshIds(package)
    for definition in definitions_in(package, part, copy):
        if not package.is_repeated(definition.id):
            ids.ids[definition.id] = definition.id
    ids.add(part, copy)
    return editing.in_part(part, *ids.edits(part, copy))

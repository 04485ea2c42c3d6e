"""Definition, references, highlights, links and the other ways from one place to another."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.features.cursor import Cursor, PartSpan
from idml_ls.index.package import Declared, Package, Use
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Span


def span_of(package: Package, declared: Declared) -> PartSpan:
    return PartSpan(declared.part, package.locator(declared.part).span(declared.definition.place))


def spans_of(package: Package, use: Use) -> Iterator[PartSpan]:
    return (PartSpan(use.part, span) for span in package.locator(use.part).spans(use.place))


def definition(cursor: Cursor) -> list[PartSpan]:
    package = cursor.package
    if cursor.reference and cursor.reference[0].form == "path":
        part = package.part_named(cursor.reference[0])
        return [PartSpan(part, Span(0, 0))] if part else []
    return [span_of(package, cursor.symbol)] if cursor.symbol else []


def uses(cursor: Cursor, *, declaration: bool, only: str | None = None) -> list[PartSpan]:
    """Every reference to what is at the cursor, in all parts or `only` in one."""
    package, symbol = cursor.package, cursor.symbol
    if symbol:
        found = package.uses(symbol)
    elif cursor.reference:
        found = list(_alike(package, cursor.reference[0]))
    elif cursor.element and cursor.element.parent is None and cursor.zone == "tag":
        found = [u for u in package.paths() if package.part_at(u.reference.value) == cursor.part]
    else:
        return []
    spots = (
        [spot for spot in definition(cursor) if only in (None, spot.part)] if declaration else []
    )
    found.sort(key=lambda use: use[:2])
    return spots + [
        spot for use in found if only in (None, use.part) for spot in spans_of(package, use)
    ]


def _alike(package: Package, reference: Reference) -> Iterator[Use]:
    """The uses of what has no definition: a built-in, a part, or a mistake."""
    for other in package.references(reference.keys[0]):
        yield from package.uses_of(other)


class Link(NamedTuple):
    span: Span
    #: One of the two is set.
    part: str | None = None
    file: str | None = None


def part_links(package: Package, part: str) -> Iterator[Link]:
    for reference, elements in package.summaries[part].references.items():
        if reference.form == "path" and (target := package.part_at(reference.value)):
            for element in elements:
                yield Link(package.locator(part).span(reference.place(element)), part=target)

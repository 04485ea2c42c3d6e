"""An item's page, position and size, for hover and inlay hints."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.errors import InputError
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.places import ItemPlace, Places
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.units import Units
from idml_ls.text.edits import Span
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, parse
from idml_ls.text.scanner import Element, Tree

_LETTERS = {"x": "X", "y": "Y", "width": "W", "height": "H"}


def places_in(package: Package) -> Places:
    """For one answer: it does not follow later changes."""
    return Places(Source(package.main, lambda part: package.remembered(part, _root)))


def _root(package: Package, part: str) -> Node:
    if part in package.buffers:
        tree = package.document(part).tree
    else:
        try:
            return parse(package.source(part))
        except MalformedError:
            tree = package.document(part).tree
        except InputError:
            tree = Tree("")
    return tree.root or Tree("<Document/>").elements[0]


def place_words(package: Package, item: Element) -> str | None:
    places = places_in(package)
    place = places.of(item)
    return place and _words(place, places.units)


def place_hints(package: Package, part: str, span: Span) -> Iterator[tuple[int, str]]:
    """After an item's id, which is in view when the rest of its long tag is not."""
    locator = package.locator(part)
    places = None
    for definition in package.summaries[part].definitions:
        if definition.tag in kinds.PAGE_ITEMS and definition.tag not in kinds.GRAPHICS:
            item = locator.document.tree.elements[definition.element]
            if item.start <= span.end and span.touches(
                at := locator.span(definition.place).end + 1
            ):
                places = places or places_in(package)
                if place := places.of(item):
                    yield at, _words(place, places.units)


def _words(place: ItemPlace, units: Units) -> str:
    lengths = ", ".join(f"{_LETTERS[name]} {shown}" for name, shown in place.lengths(units).items())
    if place.spread is None:
        return f"Anchored: {lengths}"
    return f"Page {place.page.name}: {lengths}" if place.page and place.page.name else lengths

"""Colour chips on swatches and their uses, and what the picker writes."""

from __future__ import annotations

import math
from collections.abc import Iterator

from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema.references import takes_swatch
from idml_ls.formats.idml.swatches import Color, Rgb, from_rgb, named_color, swatch_color
from idml_ls.index.package import Declared
from idml_ls.index.places import at_value
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Span

_VALUES = {"Color": "ColorValue", "Tint": "TintValue", "MixedInk": "InkPercentages"}


def colour_of(package: Package, reference: Reference) -> Color | None:
    if not takes_swatch(reference.target):
        return None
    found = package.resolve(reference)
    return named_color(
        found.definition.id if found else package.built_in(reference), package.lookup
    )


def chips(package: Package, part: str) -> Iterator[tuple[Span, Rgb]]:
    summary, locator = package.summaries[part], package.locator(part)
    for definition in summary.definitions:
        name = _VALUES.get(definition.tag)
        swatch = package.element(Declared(part, definition)) if name else None
        if (
            name
            and swatch
            and swatch.get(name)
            and (colour := swatch_color(swatch, package.lookup))
        ):
            yield locator.span(at_value(definition.element, name)), colour.rgb()
    for reference, elements in summary.references.items():
        if colour := colour_of(package, reference):
            rgb = colour.rgb()
            yield from ((span, rgb) for e in elements for span in locator.spans(reference.place(e)))


def picked(cursor: Cursor[Package], rgb: Rgb) -> str | None:
    """The value for a picked colour, in the swatch's own space. None on a use."""
    swatch, attribute = cursor.element, cursor.attribute
    if swatch is None or attribute is None or _VALUES.get(swatch.tag) != attribute.name:
        return None
    lookup = cursor.package.lookup
    if swatch.tag == "Tint" and (base := named_color(swatch.get("BaseColor"), lookup)):
        return str(min(range(101), key=lambda percent: math.dist(base.tinted(percent).rgb(), rgb)))
    now = swatch_color(swatch, lookup) if swatch.tag == "Color" else None
    values = from_rgb(rgb, now.space, now.values) if now else None
    if now and values == now.values:
        return attribute.value
    return " ".join(f"{value:g}" for value in values) if values else None

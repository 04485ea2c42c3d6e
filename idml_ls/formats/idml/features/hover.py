"""Hover on what only IDML has: text, markers, transforms and the designmap's entries."""

from __future__ import annotations

from functools import partial

from idml_ls.features.cursor import Cursor
from idml_ls.features.hover import RULE, Hover, child_help, maybe, on_markup, on_reference, plain
from idml_ls.formats.idml.features import characters
from idml_ls.formats.idml.features.descriptions import describe, text_formatting
from idml_ls.formats.idml.features.places import place_words
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.text.edits import Span

_TRANSFORMS = ("ItemTransform", "MasterPageTransform")


def hover(cursor: Cursor[Package]) -> Hover | None:
    text, element, package = cursor.document.text, cursor.element, cursor.package
    misc = cursor.document.tree.misc_at(cursor.offset)
    if misc and misc.kind != "cdata":
        return maybe(Span(misc.start, misc.end), characters.marker(text[misc.start : misc.end]))
    if element is None:
        return None
    described = partial(describe, package)
    if found := on_reference(cursor, described) or _entry(cursor):
        return found
    in_text = cursor.zone == "text" and element.tag == "Content"
    if in_text or cursor.zone == "value":
        if invisible := characters.invisible(text, cursor.offset):
            return Hover(*invisible)
    if in_text:
        return maybe(element.text_span, text_formatting(package, element))
    if (attribute := cursor.attribute) and cursor.zone == "value" and attribute.span:
        if about := _transform(attribute.name, attribute.value):
            return Hover(attribute.span, _after_place(cursor, about))
    if cursor.zone == "text" and cursor.model and cursor.model.type_words and not len(element):
        parent = cursor.model_of(element.parent)
        return maybe(element.text_span, child_help(parent, element.tag, cursor.model))
    found = on_markup(cursor, described)
    if found and element.tag in kinds.PAGE_ITEMS and (not attribute or attribute.name == "Self"):
        return Hover(found.span, _after_place(cursor, found.markdown))
    if found and element.tag in kinds.RANGES and not attribute:
        pieces = (found.markdown, text_formatting(package, element))
        return Hover(found.span, RULE.join(filter(None, pieces)))
    return found


def _after_place(cursor: Cursor[Package], markdown: str) -> str:
    words = cursor.element and place_words(cursor.package, cursor.element)
    return f"{plain(words)}{RULE}{markdown}" if words else markdown


def _entry(cursor: Cursor[Package]) -> Hover | None:
    """On the path of a part, its spread or its story."""
    if cursor.reference is None or cursor.reference[0].form != "path":
        return None
    (reference, span), package = cursor.reference, cursor.package
    part = package.part_at(reference.value) or ""
    first = package.summaries[part].definitions[:1] if part in package.summaries else []
    if first and first[0].tag in (*kinds.SPREADS, *kinds.STORIES):
        return Hover(span, describe(package, Declared(part, first[0])))
    return None


def _transform(name: str, value: str) -> str | None:
    if name not in _TRANSFORMS or (matrix := Matrix.parse(value)) is None:
        return None
    x, y, turn, scale_x, scale_y, shear = (round(number, 2) + 0.0 for number in matrix.decompose())
    way = "" if not turn else " anticlockwise" if turn > 0 else " clockwise"
    lines = [
        f"Move: {abs(x):g} pt {'left' if x < 0 else 'right'}, {abs(y):g} pt "
        f"{'up' if y < 0 else 'down'}",
        f"Turn: {abs(turn):g}°{way}",
        f"Scale: {100 * scale_x:g}% by {100 * abs(scale_y):g}%"
        + (", flipped" if scale_y < 0 else ""),
        *([f"Shear: {shear:g}°"] if shear else []),
    ]
    return "\n".join(f"- {line}" for line in lines)

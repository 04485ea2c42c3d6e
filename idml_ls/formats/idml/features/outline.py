"""The outline of a part, and the symbols of a package, under the names that people know."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.index.reading import first_words
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared, Package
from idml_ls.text.edits import Span
from idml_ls.text.node import PKG, short_name
from idml_ls.text.scanner import Element

_MINOR = frozenset(
    ("Row", "Column", "GradientStop", "XMLAttribute", "Link", "ColorGroupSwatch", "Document")
)
_SEARCHED = (
    *kinds.STYLES, *kinds.STYLE_GROUPS, *kinds.SWATCHES, "Layer", "MasterSpread", "Page", "Story",
    "Condition", "Hyperlink", "TextVariable", "XMLTag",
)  # fmt: skip
_DEEPEST = 50


class Symbol(NamedTuple):
    name: str
    detail: str
    tag: str
    span: Span
    name_span: Span
    children: list[Symbol]


def outline(package: Package, part: str) -> list[Symbol]:
    root = package.document(part).tree.root
    defined = {d.element: Declared(part, d) for d in package.summaries[part].definitions}
    top: list[Symbol] = []
    pending = [(root, top, 0)] if root else []
    while pending:
        element, siblings, depth = pending.pop()
        if described := _describe(package, element, defined.get(element.index)):
            siblings.append(Symbol(*described, element.tag, element.span, element.name_span, []))
            if depth < _DEEPEST:
                siblings, depth = siblings[-1].children, depth + 1
        pending += [
            (inner, siblings, depth)
            for inner in reversed(element.children)
            if inner.tag != "Properties"
        ]
    return top


def _describe(
    package: Package, element: Element, declared: Declared | None
) -> tuple[str, str] | None:
    tag = element.tag
    if declared and tag not in _MINOR:
        if tag.startswith("Root") and tag.endswith("Group"):
            return f"{kinds.noun(tag[4:-5]).capitalize()}s", ""
        if tag == "XMLElement":
            return f"<{element.get('MarkupTag', '').removeprefix('XMLTag/')}>", kinds.noun(tag)
        return caption(package, declared), kinds.noun(tag)
    if tag == "ParagraphStyleRange":
        style = element.get("AppliedParagraphStyle", "").removeprefix("ParagraphStyle/")
        return first_words(element) or "Paragraph", ids.plain_name(ids.unescape_name(style))
    if tag == "Footnote":
        return first_words(element) or "Footnote", "footnote"
    if tag.startswith(PKG) and (src := element.get("src", "").strip()):
        summary = package.summaries.get(part := package.part_at(src) or "")
        first = summary.definitions[0] if summary and summary.definitions else None
        if first and first.tag in (*kinds.SPREADS, "Story"):
            return caption(package, Declared(part, first)), src
        return src, short_name(tag)
    if element.parent and element.parent.tag == f"{PKG}Preferences":
        return kinds.noun(tag).capitalize(), ""
    return None


def search(package: Package, query: str) -> Iterator[tuple[str, Declared]]:
    """Named things that have the query's letters, in order, in their name or their id."""
    for declared in package.of_tags(_SEARCHED):
        definition = declared.definition
        if definition.tag in kinds.SWATCHES and definition.name in ("", ids.KEY_STRING):
            continue
        name = caption(package, declared)
        if has_letters(name, query) or has_letters(definition.id.rpartition("/")[2], query):
            yield name, declared


def has_letters(text: str, query: str) -> bool:
    letters = iter(text.casefold())
    return all(letter in letters for letter in re.sub(r"\s", "", query.casefold()))

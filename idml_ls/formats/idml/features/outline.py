"""The outline of a part, and the symbols of a package, under the names that people know."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.features.outline import SymbolKind, has_letters
from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.reading import first_words
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.markup import PKG, short_name
from idml_ls.index.package import Declared
from idml_ls.text.scanner import Element

_MINOR = frozenset(
    ("Row", "Column", "GradientStop", "XMLAttribute", "Link", "ColorGroupSwatch", "Document")
)
_SEARCHED = (
    *kinds.STYLES, *kinds.STYLE_GROUPS, *kinds.SWATCHES, "Layer", "MasterSpread", "Page", "Story",
    "Condition", "Hyperlink", "TextVariable", "XMLTag",
)  # fmt: skip


_SYMBOL_KINDS: dict[str, SymbolKind] = {
    **dict.fromkeys(kinds.PAGE_ITEMS, "Object"),
    **dict.fromkeys(kinds.STYLES, "Class"),
    **dict.fromkeys(
        (*kinds.STYLE_GROUPS, *(f"Root{group}" for group in kinds.STYLE_GROUPS)), "Namespace"
    ),
    **dict.fromkeys(kinds.SWATCHES, "Constant"),
    **dict.fromkeys((*kinds.SPREADS, *kinds.STORIES), "Module"),
    **dict.fromkeys(("ParagraphStyleRange", "Footnote"), "String"),
    **dict.fromkeys(("Table", "Layer"), "Array"),
    "Page": "Number",
}


def symbol_kind(tag: str) -> SymbolKind:
    return _SYMBOL_KINDS.get(tag, "File" if tag.startswith(PKG) else "Property")


def name_and_detail(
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
    for declared in package.of_kinds(_SEARCHED):
        definition = declared.definition
        if definition.tag in kinds.SWATCHES and definition.name in ("", ids.KEY_STRING):
            continue
        name = caption(package, declared)
        if has_letters(name, query) or has_letters(definition.id.rpartition("/")[2], query):
            yield name, declared

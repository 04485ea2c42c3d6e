"""Where a setting's value comes from: an element, its style, or a style that one is based on."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from idml_ls.formats.idml.schema.ids import escape_name
from idml_ls.formats.idml.schema.markup import setting
from idml_ls.text.node import Node, ancestors

#: From a `Self` to its element.
Lookup = Callable[[str], Node | None]

#: The five kinds of style, each with the style that all others of the kind descend from.
ROOT_STYLES = {
    "ParagraphStyle": "ParagraphStyle/$ID/[No paragraph style]",
    "CharacterStyle": "CharacterStyle/$ID/[No character style]",
    "ObjectStyle": "ObjectStyle/$ID/[None]",
    "TableStyle": "TableStyle/$ID/[No table style]",
    "CellStyle": "CellStyle/$ID/[None]",
}
BASIC_PARAGRAPH = "ParagraphStyle/$ID/NormalParagraphStyle"
# Text in one of these takes nothing from the ranges round it.
_TEXT_HOLDERS = {"Story", "XmlStory", "Cell", "Footnote", "Note"}


class Effective(NamedTuple):
    """A setting's value, and the element that states it."""

    value: str
    source: Node


def find_style(kind: str, name: str | None, lookup: Lookup) -> Node | None:
    """The style of that kind. `BasedOn` as a string leaves out the kind, and at times `$ID/`."""
    if name:
        path = escape_name(name)
        for key in (name, f"{kind}/{name}", f"{kind}/{path}", f"{kind}/$ID/{name}"):
            found = lookup(key)
            if found is not None and found.tag == kind:
                return found
    return None


def style_chain(style: Node | None, lookup: Lookup) -> list[Node]:
    """The style, the one it is `BasedOn`, and so on, each once.

    The chain ends with the root style of the kind, if the document has it, even where `BasedOn` is
    absent, names nothing or runs in a circle.
    """
    return list(lineage(style, lookup))


def lineage(style: Node | None, lookup: Lookup) -> Iterator[Node]:
    """`style_chain`, a style at a time."""
    if style is None:
        return
    kind = style.tag
    seen = set()
    while style is not None and style.get("Self") not in seen:
        seen.add(style.get("Self"))
        yield style
        style = find_style(kind, setting(style, "BasedOn"), lookup)
    root = find_style(kind, ROOT_STYLES.get(kind), lookup)
    if root is not None and root.get("Self") not in seen:
        yield root


def text_sources(node: Node, lookup: Lookup, text_default: Node | None = None) -> list[Node]:
    """The elements that format the text at `node`, a range or anything in one, strongest first.

    They are the character range, its style's chain, the paragraph range, its style's chain, and
    the `TextDefault` of the document's preferences.
    """
    ranges: dict[str, list[Node]] = {"CharacterStyleRange": [], "ParagraphStyleRange": []}
    for above in (node, *ancestors(node)):
        if above.tag in _TEXT_HOLDERS:
            break
        if above.tag in ranges:
            ranges[above.tag].append(above)
    characters, paragraphs = ranges.values()
    defaults = [] if text_default is None else [text_default]
    applied = effective(characters, "AppliedCharacterStyle")
    character_style = find_style("CharacterStyle", applied and applied.value, lookup)
    applied = effective([*paragraphs, *defaults], "AppliedParagraphStyle")
    paragraph_style = find_style("ParagraphStyle", applied and applied.value, lookup)
    if paragraph_style is None:
        paragraph_style = find_style("ParagraphStyle", BASIC_PARAGRAPH, lookup)
    return [
        *characters,
        *style_chain(character_style, lookup),
        *paragraphs,
        *style_chain(paragraph_style, lookup),
        *defaults,
    ]


def effective(sources: Iterable[Node], name: str) -> Effective | None:
    """The attribute or property in the first of `sources` that has it.

    `sources` is what `style_chain` or `text_sources` gives.
    """
    for source in sources:
        if (value := setting(source, name)) is not None:
            return Effective(value, source)
    return None

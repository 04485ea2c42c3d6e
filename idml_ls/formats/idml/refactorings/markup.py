"""New markup that is modelled on an element of the document."""

from __future__ import annotations

from collections.abc import Iterable, Sequence

from idml_ls.checker.editing import lines_of, remove_element, set_attribute, wrapped
from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH, ROOT_STYLES
from idml_ls.formats.idml.schema import kinds
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit, apply
from idml_ls.text.node import ancestors, child
from idml_ls.text.scanner import Element, Tag

_PLAIN = {
    "ParagraphStyleRange": f'AppliedParagraphStyle="{BASIC_PARAGRAPH}"',
    "CharacterStyleRange": f'AppliedCharacterStyle="{ROOT_STYLES["CharacterStyle"]}"',
}


def edited(text: str, start: int, end: int, edits: Iterable[Edit]) -> str:
    """A stretch of a text, with edits that lie inside it."""
    return apply(text[start:end], (Edit(a - start, b - start, new) for a, b, new in edits))


def copy_of(element: Element, edits: Iterable[Edit] = ()) -> str:
    """Its bytes and the space before them, to stand after it or after one of its siblings."""
    return edited(element.source, remove_element(element).start, element.end, edits)


def start_tag(tag: Tag, **values: str) -> str:
    """What stands between the brackets of a start tag, with some attributes set."""
    edits = [set_attribute(tag, name, value) for name, value in values.items()]
    end = tag.attributes[-1].end if tag.attributes else tag.name_span.end
    return edited(tag.source, tag.start + 1, end, edits)


def element_lines(start: str, inner: Sequence[str]) -> list[str]:
    return wrapped(start, inner) if inner else [f"<{start} />"]


def property_lines(document: Document, element: Element) -> list[str]:
    properties = child(element, "Properties")
    return [] if properties is None else lines_of(document, properties)


def lines_like(
    document: Document, like: Element, inner: Sequence[str] = (), **values: str
) -> list[str]:
    """An element with the attributes and properties of another, and other content."""
    return element_lines(start_tag(like, **values), [*property_lines(document, like), *inner])


def empty_paragraph(document: Document, holder: Element | None) -> list[str]:
    """A paragraph with no text, formatted as the text of a cell or a story begins."""
    lines: list[str] = []
    for tag in reversed(kinds.RANGES):
        like = None if holder is None else next(holder.iter(tag), None)
        if like is None:
            lines = element_lines(f"{tag} {_PLAIN[tag]}", lines)
        else:
            lines = lines_like(document, like, lines)
    return lines


def is_placeholder(element: Element) -> bool:
    """An element of the XML structure that only stands for the item or story that it names."""
    above = (each for each in ancestors(element) if each.tag == "XMLElement")
    is_root = next(above, None) is None
    bare = all(inner.tag == "XMLAttribute" for inner in element)
    return element.tag == "XMLElement" and bare and not is_root

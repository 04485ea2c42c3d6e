"""An offset numbers the characters of a story in the order of its XML, shown or not.

Each character of a `Content` counts, and so does each paragraph end, cell, footnote, variable and
page item. So an offset can be turned into a place in the XML with no knowledge of styles.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections.abc import Iterator
from itertools import takewhile

from idml_ls.formats.idml.layout.markers import INSTRUCTION
from idml_ls.formats.idml.layout.spreads import ITEMS
from idml_ls.text.document import Document
from idml_ls.text.edits import Span
from idml_ls.text.escaping import text_value
from idml_ls.text.node import Node, ancestors

OBJECT = "\ufffc"
#: The character that each element other than a `Content` counts as.
COUNTED = dict.fromkeys(("Br", "Cell", "Footnote"), "\r")
COUNTED |= dict.fromkeys((*ITEMS, "TextVariableInstance"), OBJECT)
# What a `Content` is written with: a marker, a CDATA section, what is not text, and a character.
_WRITTEN = re.compile(
    rf"{INSTRUCTION}|<!\[CDATA\[(?P<data>.*?)\]\]>|(?P<none><!--.*?-->|<\?.*?\?>)|&#?\w+;|\r\n|.",
    re.DOTALL,
)


def plain_text(node: Node) -> str:
    """An element's text, with a character for each offset."""
    return "".join(
        COUNTED.get(each.tag) or each.text or "" for each in node.iter("Content", *COUNTED)
    )


def _counted(story: Node) -> Iterator[tuple[int, int]]:
    """Each element of a story that has offsets: its number in its part, and how many it has."""
    root = [story, *ancestors(story)][-1]
    first = next(index for index, node in enumerate(root.iter()) if node is story)
    for index, node in enumerate(story.iter(), first):
        if size := len(node.text or "") if node.tag == "Content" else node.tag in COUNTED:
            yield index, size


def offset_of(story: Node, element: int) -> int:
    """That of the first character at or after the element with that number in the story's part."""
    return sum(size for index, size in _counted(story) if index < element)


def offset_of_item(story: Node, name: str) -> int:
    """That of the anchored item with that `Self`."""
    before = takewhile(lambda node: node.get("Self") != name, story.iter("Content", *COUNTED))
    return sum(len(COUNTED.get(node.tag) or node.text or "") for node in before)


def element_at(story: Node, offset: int) -> tuple[int, int]:
    """The number of the element with that offset, and how far into it that is. Else the end."""
    found = (0, 0)
    for index, size in _counted(story):
        found = index, min(offset, size)
        if offset < size:
            break
        offset -= size
    return found


def _characters(written: str) -> Iterator[Span]:
    """Where each character of a `Content` stands in the text between its tags."""
    for found in _WRITTEN.finditer(written):
        if found["data"] is not None:
            inner = re.compile(r"\r\n|.", re.DOTALL).finditer(written, *found.span("data"))
            yield from (Span(*each.span()) for each in inner)
        elif not found["none"]:
            yield Span(*found.span())


def characters_before(written: str, index: int) -> int:
    return bisect_left(list(_characters(written)), index + 1, key=lambda span: span.end)


def word_span(document: Document, element: int, within: int) -> Span:
    """From what `element_at` gives to the end of the word, or of its `Content`."""
    tag = document.tag(element)
    if tag is None or tag.name != "Content":
        return tag.name_span if tag else Span(0, 0)
    start, end = tag.text_span
    written = document.text[start:end]
    word: list[Span] = []
    for span in list(_characters(written))[within:]:
        if word and text_value(written[span.start : span.end]).isspace():
            break
        word.append(span)
    return Span(start + word[0].start, start + word[-1].end) if word else Span(end, end)

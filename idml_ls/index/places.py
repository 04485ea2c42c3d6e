"""Places in a part that need no offsets until they are shown, as lxml gives none."""

from __future__ import annotations

from typing import Literal, NamedTuple

from idml_ls.text.document import Document
from idml_ls.text.edits import Span
from idml_ls.text.escaping import attribute_value, members
from idml_ls.text.node import local_name
from idml_ls.text.scanner import Attribute, Tag

Piece = Literal["tag", "name", "value", "member", "text", "tail", "span"]


class Place(NamedTuple):
    #: The element's number in document order, or -1.
    element: int
    piece: Piece = "tag"
    #: As a `Node` names it: with its namespace, and not its prefix.
    attribute: str = ""
    #: A list's member, as it is written.
    member: str = ""
    #: For what is no piece of an element.
    span: Span | None = None


def at_span(start: int, end: int) -> Place:
    return Place(-1, "span", span=Span(start, end))


def at_value(element: int, attribute: str) -> Place:
    return Place(element, "value", attribute)


NOWHERE = at_span(0, 0)


class Locator:
    """Finds places in one text. It remembers each tag, so that many places in one stay cheap."""

    def __init__(self, document: Document) -> None:
        self.document = document
        self._tags: dict[int, Tag | None] = {}
        self._members: dict[tuple[int, str], dict[str, list[Span]]] = {}

    def span(self, place: Place) -> Span:
        return self.spans(place)[0]

    def spans(self, place: Place) -> list[Span]:
        """More than one only for a member that its list repeats. What is absent gives its tag."""
        if place.piece == "span" and place.span:
            return [place.span]
        if place.element not in self._tags:
            self._tags[place.element] = self.document.tag(place.element)
        tag = self._tags[place.element]
        if tag is None:
            return [Span(0, 0)]
        text = self.document.text
        if place.piece == "text":
            return [
                tag.name_span if tag.start_tag.kind == "empty" else trimmed(text, tag.text_span)
            ]
        if place.piece == "tail":
            return [trimmed(text, self.document.tree.elements[place.element].tail_span)]
        attribute = self._attribute(tag, place) if place.attribute else None
        if attribute is None:
            return [tag.name_span]
        if place.piece == "name" or attribute.span is None:
            return [attribute.name_span]
        if place.piece == "value":
            return [attribute.span]
        key = (place.element, place.attribute)
        if key not in self._members:
            self._members[key] = {}
            for member, span in list_members(text, attribute.span):
                self._members[key].setdefault(member, []).append(span)
        return self._members[key].get(place.member, [attribute.span])

    def _attribute(self, tag: Tag, place: Place) -> Attribute | None:
        """A tag alone knows no namespaces, so the tree is asked if two prefixes could be meant."""
        if not place.attribute.startswith("{"):
            return tag.attribute(place.attribute)
        ending = f":{local_name(place.attribute)}"
        alike = [found for found in tag.attributes if found.name.endswith(ending)]
        if len(alike) > 1:
            element = self.document.tree.elements[place.element]
            alike = [found for found in alike if element.qualified(found.name) == place.attribute]
        return alike[0] if alike else None


def list_members(text: str, value: Span) -> list[tuple[str, Span]]:
    """The members of a list attribute, each with where it stands."""
    found = members(text[value.start : value.end], value.start)
    return [(attribute_value(text[a:b]), Span(a, b)) for a, b in found]


def trimmed(text: str, span: Span) -> Span:
    """Text without the space round it, or the marks of a CDATA section that is all of it."""
    raw = text[span.start : span.end]
    core = raw.strip(" \t\r\n")
    start = span.start + (raw.index(core) if core else 0)
    if core.startswith("<![CDATA[") and core.find("]]>") == len(core) - 3:
        return Span(start + 9, start + len(core) - 3)
    return Span(start, start + len(core))

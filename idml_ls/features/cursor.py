"""What stands at an offset of a part, however half-typed."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Iterator
from functools import cached_property
from typing import Generic, Literal, NamedTuple

from idml_ls.index.package import Declared, P, Package
from idml_ls.index.places import list_members, trimmed
from idml_ls.index.summary import Reference
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Attribute, Element, Token

#: `tag` is a start tag's name, or the place for one after a lone `<`. `gap` is between attributes.
Zone = Literal["tag", "gap", "attribute", "value", "end-tag", "text", "misc", "outside"]


class PartSpan(NamedTuple):
    """A stretch of a part."""

    part: str
    span: Span


class Cursor(Generic[P]):
    def __init__(self, package: P, part: str, offset: int) -> None:
        self.package = package
        self.part = part
        self.offset = offset
        self.document = package.document(part)
        tree = self.document.tree
        #: The innermost element round the cursor.
        self.element: Element | None = tree.element_at(offset)
        self.attribute: Attribute | None = None
        #: The lone `<`, end tag, comment or instruction that the cursor is in.
        self.token: Token | None = None
        self.zone: Zone = self._find_zone()

    def _find_zone(self) -> Zone:
        tree, offset, element = self.document.tree, self.offset, self.element
        before = bisect_right(tree.strays, offset - 1, key=lambda token: token.start)
        for token in (tree.strays[before - 1] if before else None, element and element.end_tag):
            if token and self._inside(token):
                self.token = token
                return "end-tag" if token.kind == "end" else "tag"
        misc = tree.misc_at(offset)
        if misc and misc.kind != "cdata" and misc.start < offset:
            self.token = misc
            return "misc"
        if element is None:
            return "outside"
        if not self._inside(element.start_tag):
            return "text"
        if offset <= element.name_span.end:
            return "tag"
        for attribute in element.attributes:
            if attribute.span and attribute.span.touches(offset):
                self.attribute = attribute
                return "value"
            if attribute.name_span.touches(offset):
                self.attribute = attribute
                return "attribute"
        return "gap"

    def _inside(self, token: Token) -> bool:
        unfinished = self.document.text[token.end - 1] != ">"
        return token.start < self.offset < token.end + unfinished

    def model_of(self, element: Element | None) -> Model | None:
        if element is None:
            return None
        return self.package.vocabulary.model_of(element, one_file=self.package.one_file)

    @cached_property
    def model(self) -> Model | None:
        return self.model_of(self.element)

    @cached_property
    def row(self) -> Row | None:
        """The reference table's row for the value or text at the cursor."""
        element, model = self.element, self.model
        if element is None or model is None:
            return None
        if self.zone == "value" and self.attribute:
            return self.package.row_of(element, model, self.attribute.name)
        if self.zone == "text" and element.text_span.touches(self.offset):
            return self.package.row_of(element, model, None)
        return None

    @cached_property
    def scopes(self) -> tuple[str, ...]:
        """What a reference at the cursor sees."""
        assert self.element and self.row
        return self.package.scopes_at(self.part, self.element, self.row)

    @cached_property
    def reference(self) -> tuple[Reference, Span] | None:
        """The reference at the cursor: in a list, the one member."""
        element, attribute, row = self.element, self.attribute, self.row
        if element is None or row is None:
            return None
        if attribute is None:
            values = [(element.text or "", trimmed(element.source, element.text_span))]
        elif attribute.span and row.listed:
            values = list_members(element.source, attribute.span)
        else:
            values = [(attribute.value, attribute.span)] if attribute.span else []
        name = element.qualified(attribute.name) if attribute else element.tag
        for value, span in values:
            if span.touches(self.offset):
                for found in self.package.references_in(name, value, row, in_text=not attribute):
                    return found._replace(scopes=self.scopes), span
        return None

    @cached_property
    def definition(self) -> Declared | None:
        """The element whose id or name the cursor is on."""
        element = self.element
        declared = declared_at(self.package, self.part, element)
        if element is None or declared is None:
            return None
        if self.attribute is None:
            return declared if self.zone == "text" and not declared.definition.attribute else None
        naming = (declared.definition.attribute, *self.package.name_attributes)
        return declared if element.qualified(self.attribute.name) in naming else None

    @cached_property
    def symbol(self) -> Declared | None:
        """The definition that the cursor is on, or that the reference under it names."""
        if self.reference is None:
            return self.definition
        return named_by(self.package, self.reference[0])


def declared_at(package: Package, part: str, element: Element | None) -> Declared | None:
    if element is None or part not in package.summaries:
        return None
    definitions = package.summaries[part].definitions
    at = bisect_left(definitions, element.index, key=lambda definition: definition.element)
    found = at < len(definitions) and definitions[at].element == element.index
    return Declared(part, definitions[at]) if found else None


def named_by(package: Package, reference: Reference) -> Declared | None:
    """What a reference names, even if that is of the wrong kind."""
    by_id = package.declared(reference.value) if reference.form == "id" else []
    visible = (found for found in by_id if found.definition.scope in reference.scopes)
    return package.resolve(reference) or next(visible, None)


def references_between(package: Package, part: str, span: Span) -> Iterator[tuple[Reference, Span]]:
    """The references on the elements of a part that reach into a span, from the index."""
    locator = package.locator(part)
    elements = locator.document.tree.elements
    first, last = (bisect_right(elements, at, key=lambda element: element.start) for at in span)
    for reference, numbers in package.summaries[part].references.items():
        for number in numbers:
            if first - 1 <= number < last:
                yield from ((reference, found) for found in locator.spans(reference.place(number)))

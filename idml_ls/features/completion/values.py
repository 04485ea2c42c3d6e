"""Completion inside quotes, and of an element's text."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from typing import Generic

from idml_ls.checker.nearest import Candidates
from idml_ls.features.completion.items import CompletionItem, CompletionList
from idml_ls.features.cursor import Cursor
from idml_ls.features.outline import has_letters
from idml_ls.index.package import Declared, P
from idml_ls.index.places import list_members, trimmed
from idml_ls.schema import rows
from idml_ls.schema.references import Row
from idml_ls.schema.values import List, ValueType
from idml_ls.text.edits import Span
from idml_ls.text.escaping import attribute_value, escape
from idml_ls.text.scanner import Element

_MOST = 1000


class ValueCompleter(Generic[P]):
    def __init__(self, cursor: Cursor[P], caption: Callable[[Declared], str]) -> None:
        self.cursor = cursor
        self.caption = caption

    def in_attribute(self, trigger: str | None) -> CompletionList:
        cursor = self.cursor
        element, attribute, model, row = cursor.element, cursor.attribute, cursor.model, cursor.row
        assert element and attribute and attribute.span
        name = cursor.package.vocabulary.name_of(element.qualified(attribute.name))
        known = model.attribute(name) if model else None
        span = attribute.span
        is_list = bool(known and isinstance(known.type, List))
        if trigger in (" ", ">", "<") and not (is_list and trigger == " "):
            return CompletionList.none(cursor.offset)
        taken: set[str] = set()
        if is_list:
            members = list_members(element.source, span)
            span = next(
                (at for _, at in members if at.touches(cursor.offset)),
                Span(cursor.offset, cursor.offset),
            )
            taken = {member for member, at in members if at != span}

        items = self.targets(row, taken) if row else self.suggestions(element, name)
        if items is None:
            items = _words(known.type) if known else ()
        closer = (
            "" if attribute.closed or span.end != attribute.span.end else attribute.quote or '"'
        )
        return filtered(cursor, span, items, "" if attribute.quote else '"', closer)

    def in_text(self, trigger: str | None) -> CompletionList:
        cursor = self.cursor
        element, model = cursor.element, cursor.model
        assert element and model
        kind = model.texts.get(element.get("type", rows.NOTHING))
        if (
            kind is None
            or trigger in (" ", '"', "'")
            or not element.text_span.touches(cursor.offset)
        ):
            return CompletionList.none(cursor.offset)
        span = trimmed(element.source, element.text_span)
        if not span.touches(cursor.offset):
            span = Span(min(span.start, cursor.offset), max(span.end, cursor.offset))
        items = self.targets(cursor.row, set()) if cursor.row else _words(kind)
        return filtered(cursor, span, items, "", "" if element.closed else f"</{element.name}>")

    def targets(self, row: Row, taken: set[str]) -> Iterable[CompletionItem]:
        """What a reference may name from here. `taken` are the other members of its list."""
        package = self.cursor.package
        for declared in package.visible(row.target.kinds, self.cursor.scopes):
            value, name = declared.definition.id, self.caption(declared)
            if value and value not in taken:
                match = "" if name in value else f"{value} {name}"
                yield CompletionItem(
                    value, "reference", self.cursor.document.escape(value), name, match
                )
        yield from map(word_item, filter(None, row.target.words))

    def suggestions(self, element: Element, attribute: str) -> Iterable[CompletionItem] | None:
        """For an attribute that is no reference. None leaves it to the attribute's type."""
        model = self.cursor.model
        typed = attribute == "type" and model is not None and bool(model.type_words)
        return map(word_item, model.type_words) if model and typed else None


def filtered(
    cursor: Cursor, span: Span, found: Iterable[CompletionItem], opener: str, closer: str
) -> CompletionList:
    """The items to offer for the value in `span`, each between `opener` and `closer`."""
    text = cursor.document.text
    line = cursor.document.lines.span(cursor.document.lines.position(cursor.offset)[0])
    span = Span(max(span.start, line[0]), min(span.end, max(line[1], cursor.offset)))
    items = list({item.label: item for item in found}.values())
    typed = text[span.start : cursor.offset]
    partial = len(items) > _MOST
    matching = (
        [item for item in items if has_letters(item.match or item.label, typed)] if typed else items
    )
    value = attribute_value(text[span.start : span.end])
    if typed and (not matching or any(value in (item.label, item.text) for item in items)):
        # The editor would hide every choice for a typo, and every other one for a finished value.
        near = Candidates((item.label for item in items), cursor.package.bare_name).nearest(value)
        items.sort(key=lambda item: item.label != near)
        items = [
            item._replace(match=f"{typed} {item.match or item.label}") for item in items[:_MOST]
        ]
    elif partial:
        items = matching
    if opener or closer:
        items = [item._replace(text=opener + item.text + closer) for item in items]
    return CompletionList(span, items[:_MOST], partial)


def word_item(word: str, detail: str = "") -> CompletionItem:
    return CompletionItem(word, "word", escape(word), detail)


def _words(kind: ValueType) -> Iterator[CompletionItem]:
    return map(word_item, kind.words())

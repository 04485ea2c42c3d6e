"""Completion of child elements, properties, attributes and end tags."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from itertools import count
from typing import Generic

from idml_ls.features.completion.items import CompletionItem, CompletionList, Kind, literal
from idml_ls.features.cursor import Cursor
from idml_ls.index.package import P
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Edit, Span
from idml_ls.text.scanner import Element

_WORD_BEFORE = re.compile(r"(?:\w[\w:-]*)?\Z")


def end_tag(cursor: Cursor) -> CompletionList:
    token, element = cursor.token, cursor.element
    assert token
    if element is None or cursor.offset < token.start + 2:
        return CompletionList.none(cursor.offset)
    return CompletionList(
        Span(token.start + 2, _on_line(cursor, token.end)), [_closer(element, "")]
    )


def _closer(element: Element, before: str) -> CompletionItem:
    return CompletionItem(
        f"/{element.name}>",
        "element",
        f"{before}{element.name}>",
        "end tag",
        f"{before}{element.name}",
    )


def _on_line(cursor: Cursor, end: int) -> int:
    lines = cursor.document.lines
    return max(cursor.offset, min(end, lines.span(lines.position(cursor.offset)[0])[1]))


class MarkupCompleter(Generic[P]):
    def __init__(self, cursor: Cursor[P]) -> None:
        self.cursor = cursor
        self.vocabulary = cursor.package.vocabulary

    def attributes(self) -> CompletionList:
        cursor, vocabulary, glossary = self.cursor, self.vocabulary, self.vocabulary.glossary
        element, model, typed = cursor.element, cursor.model, cursor.attribute
        assert element
        if (
            model is None
            or model.open
            or not (typed or element.source[cursor.offset - 1].isspace())
        ):
            return CompletionList.none(cursor.offset)
        present = {
            vocabulary.name_of(element.qualified(a.name))
            for a in element.attributes
            if a is not typed
        }
        owner = vocabulary.name_of(element.tag)
        known = filter(
            None, (model.attribute(name) for name in model.attribute_names() if name not in present)
        )
        usable = [attribute for attribute in known if attribute.presence.offered]
        usable.sort(key=lambda a: (not a.required, glossary.commonness(owner, a.name), a.name))
        # With the cursor at the start of a whole attribute, a new one goes before it.
        before = typed is not None and typed.span is not None and typed.start == cursor.offset
        renaming = typed is not None and typed.span is not None and not before

        def item(name: str, detail: str, go_on: bool) -> CompletionItem:
            value = self.initial_value(name, element.index)
            help_text = glossary.describe(owner, name)
            name = vocabulary.written(element, name)
            text = (
                name
                if renaming
                else f'{name}="{f"${{1:{value}}}" if value else "$1"}"{" " * before}'
            )
            return CompletionItem(
                name,
                "attribute",
                text,
                detail,
                snippet=not renaming,
                go_on=go_on and not renaming,
                documentation=help_text,
            )

        items = (
            [item("type", "required", True)] if model.type_words and "type" not in present else []
        )
        for attribute in usable:
            if before and typed and attribute.name == typed.name:
                continue
            row = vocabulary.attribute_row(model, attribute.name)
            detail = row.target.noun if row else attribute.type.describe()[:60]
            items.append(item(attribute.name, detail, bool(row or attribute.type.words())))
        return CompletionList(
            typed.name_span if typed and not before else Span(cursor.offset, cursor.offset), items
        )

    def children(self) -> CompletionList:
        """After `<`, in a start tag's name, or between elements."""
        cursor = self.cursor
        text, offset = cursor.document.text, cursor.offset
        typed = cursor.element if cursor.zone == "tag" and cursor.token is None else None
        parent = typed.parent if typed else cursor.element
        model = cursor.model_of(parent)
        if parent is None or model is None or model.open:
            return CompletionList.none(offset)
        opener = ""
        if typed:
            span = typed.name_span
            if typed.closed or typed.attributes:
                return self._renamed(typed, parent, model)
        elif cursor.token:
            span = Span(offset, offset)
        else:
            word = _WORD_BEFORE.search(text, max(offset - 60, 0), offset)
            span, opener = Span(word.start() if word else offset, offset), "<"
        if not opener and text.startswith(">", span.end):
            span = Span(span.start, span.end + 1)

        items = [
            self._child(parent, model, name, opener) for name in self.allowed(parent, model, typed)
        ]
        items += self.snippets(parent, typed, opener)
        if not parent.closed and not typed:
            items.insert(0, _closer(parent, f"{opener}/"))
        return CompletionList(span, items)

    def _renamed(self, typed: Element, parent: Element, model: Model) -> CompletionList:
        """The element is whole, so only its name changes: in its end tag too."""
        items = []
        for name in self.allowed(parent, model, typed):
            written = self.vocabulary.written(parent, name)
            end_tag = typed.end_tag
            also = (
                (Edit(end_tag.start + 2, end_tag.start + 2 + len(typed.name), written),)
                if end_tag
                else ()
            )
            items.append(CompletionItem(written, "element", written, also=also))
        return CompletionList(typed.name_span, items)

    def allowed(self, parent: Element, model: Model, typed: Element | None) -> Iterator[str]:
        glossary = self.vocabulary.glossary
        present = {self.vocabulary.name_of(inner.tag) for inner in parent if inner is not typed}
        owner = model.key.partition("/")[0]
        for name in sorted(
            model.child_names(), key=lambda name: (glossary.commonness(owner, name), name)
        ):
            child = model.child(name)
            if child and child.presence.offered and not (child.most == 1 and name in present):
                yield name

    def _child(self, parent: Element, above: Model, name: str, opener: str) -> CompletionItem:
        model = above.child_model(name)
        assert model
        start_tag = written = self.vocabulary.written(parent, name)
        stops = count(1)
        if len(words := self.type_words(model)) > 1:
            start_tag += f' type="${{{next(stops)}|{",".join(words)}|}}"'
        elif words:
            start_tag += f' type="{words[0]}"'
        values = {a: self.initial_value(a, self.cursor.offset) for a in model.required_attributes}
        for attribute, value in sorted(values.items(), key=lambda pair: not pair[1]):
            stop = f"${{{next(stops)}:{literal(value)}}}" if value else f"${next(stops)}"
            start_tag += f' {self.vocabulary.written(parent, attribute)}="{stop}"'
        if model.texts:
            text = f"{start_tag}>$0</{written}>"
        elif self.has_children(model):
            text = f"{start_tag}>\n\t$0\n</{written}>"
        else:
            text = f"{start_tag}$0 />" if model.attribute_names() else f"{start_tag} />"
        kind: Kind = "property" if self.vocabulary.role(model) == "property" else "element"
        detail = " or ".join(model.type_words) if kind == "property" else ""
        about = self.vocabulary.glossary.describe(above.key.partition("/")[0], name)
        return CompletionItem(
            written, kind, opener + text, detail, snippet=True, documentation=about
        )

    def initial_value(self, attribute: str, seed: int) -> str:
        """What a new attribute starts with. `seed` tells places in the part apart."""
        return ""

    def type_words(self, model: Model) -> list[str]:
        """The likeliest first."""
        return model.type_words

    def has_children(self, model: Model) -> bool:
        """Whether a new element gets a line for its children."""
        return bool(model.child_names())

    def snippets(
        self, parent: Element, typed: Element | None, opener: str
    ) -> Iterable[CompletionItem]:
        """Constructs of several elements. Each begins with `opener`, and not with its own `<`."""
        return ()

"""Completion of child elements, properties, attributes and end tags."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.features.completion.items import CompletionItem, CompletionList, Kind, literal
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.features.snippets import constructs
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.schema import glossary, references
from idml_ls.schema.vocabulary import PROPERTIES, Model, name_of
from idml_ls.text.edits import Edit, Span
from idml_ls.text.node import PACKAGING, ancestors
from idml_ls.text.scanner import Element

_WORD_BEFORE = re.compile(r"[\w:]*\Z")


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


def attributes(cursor: Cursor) -> CompletionList:
    element, model, typed = cursor.element, cursor.model, cursor.attribute
    assert element
    if model is None or model.open or not (typed or element.source[cursor.offset - 1].isspace()):
        return CompletionList.none(cursor.offset)
    present = {attribute.name for attribute in element.attributes if attribute is not typed}
    owner = model.key.partition("/")[0] if element.tag == PROPERTIES else element.tag
    known = filter(
        None, (model.attribute(name) for name in model.attribute_names() if name not in present)
    )
    usable = [attribute for attribute in known if attribute.presence.offered]
    usable.sort(key=lambda a: (not a.required, glossary.commonness(owner, a.name), a.name))
    # With the cursor at the start of a whole attribute, a new one goes before it.
    before = typed is not None and typed.span is not None and typed.start == cursor.offset
    renaming = typed is not None and typed.span is not None and not before

    def offer(name: str, detail: str, go_on: bool) -> CompletionItem:
        value = fresh_id(cursor.package, f"{cursor.part}:{element.index}") if name == "Self" else ""
        text = (
            name if renaming else f'{name}="{f"${{1:{value}}}" if value else "$1"}"{" " * before}'
        )
        help_text = glossary.describe(owner, name)
        return CompletionItem(
            name,
            "attribute",
            text,
            detail,
            snippet=not renaming,
            go_on=go_on and not renaming,
            documentation=help_text,
        )

    offers = [offer("type", "required", True)] if model.type_words and "type" not in present else []
    for attribute in usable:
        if before and typed and attribute.name == typed.name:
            continue
        row = references.attribute_row(model.key, attribute.name)
        detail = row.target.noun if row else attribute.type.describe()[:60]
        offers.append(offer(attribute.name, detail, bool(row or attribute.type.words())))
    return CompletionList(
        typed.name_span if typed and not before else Span(cursor.offset, cursor.offset), offers
    )


def children(cursor: Cursor) -> CompletionList:
    """After `<`, in a start tag's name, or between elements."""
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
            return _renamed(cursor, typed, parent, model)
    elif cursor.token:
        span = Span(offset, offset)
    else:
        word = _WORD_BEFORE.search(text, max(offset - 60, 0), offset)
        span, opener = Span(word.start() if word else offset, offset), "<"
    if not opener and text.startswith(">", span.end):
        span = Span(span.start, span.end + 1)

    offers = [
        _child(cursor, parent, model, name, opener) for name in _allowed(parent, model, typed)
    ]
    offers += constructs(cursor, parent, typed, opener)
    if not parent.closed and not typed:
        offers.insert(0, _closer(parent, f"{opener}/"))
    return CompletionList(span, offers)


def _renamed(cursor: Cursor, typed: Element, parent: Element, model: Model) -> CompletionList:
    """The element is whole, so only its name changes: in its end tag too."""
    offers = []
    for name in _allowed(parent, model, typed):
        written = _written(parent, name)
        end_tag = typed.end_tag
        also = (
            (Edit(end_tag.start + 2, end_tag.start + 2 + len(typed.name), written),)
            if end_tag
            else ()
        )
        offers.append(CompletionItem(written, "element", written, also=also))
    return CompletionList(typed.name_span, offers)


def _allowed(parent: Element, model: Model, typed: Element | None) -> Iterator[str]:
    present = {name_of(inner.tag) for inner in parent if inner is not typed}
    owner = model.key.partition("/")[0]
    for name in sorted(
        model.child_names(), key=lambda name: (glossary.commonness(owner, name), name)
    ):
        child = model.child(name)
        if (
            child
            and child.presence.offered
            and not (child.most == 1 and name in present)
            and not name.startswith("x:")
        ):
            yield name


def _written(parent: Element, name: str) -> str:
    """With the prefix that this part uses for `idPkg`."""
    if not name.startswith("idPkg:"):
        return name
    declared = (
        a.name[6:]
        for e in (parent, *ancestors(parent))
        for a in e.attributes
        if a.value == PACKAGING
    )
    return next(declared, "idPkg") + name.removeprefix("idPkg")


def _child(cursor: Cursor, parent: Element, above: Model, name: str, opener: str) -> CompletionItem:
    model = above.child_model(name)
    assert model
    written = _written(parent, name)
    stops = iter(range(1, 100))
    start_tag = written
    if len(words := model.type_words) > 1:
        # The likeliest first: what names a thing, else what is not a fixed word.
        row = references.text_row(model.key, "object")
        best = "object" if row and row.form == "id" else "string" if row else "unit"
        ordered = sorted(words, key=lambda word: word != best)
        start_tag += f' type="${{{next(stops)}|{",".join(ordered)}|}}"'
    elif words:
        start_tag += f' type="{words[0]}"'
    for attribute in sorted(model.required_attributes, key=lambda name: name != "Self"):
        value = (
            fresh_id(cursor.package, f"{cursor.part}:{cursor.offset}")
            if attribute == "Self"
            else ""
        )
        start_tag += (
            f' {attribute}="${{{next(stops)}:{literal(value)}}}"'
            if value
            else f' {attribute}="${next(stops)}"'
        )

    if model.texts:
        text = f"{start_tag}>$0</{written}>"
    elif set(model.child_names()) - {PROPERTIES}:
        text = f"{start_tag}>\n\t$0\n</{written}>"
    else:
        text = f"{start_tag}$0 />" if model.attribute_names() else f"{start_tag} />"
    is_property = parent.tag == PROPERTIES
    detail = " or ".join(words) if is_property else ""
    about = glossary.describe(above.key.partition("/")[0], name)
    kind: Kind = "property" if is_property else "element"
    return CompletionItem(written, kind, opener + text, detail, snippet=True, documentation=about)

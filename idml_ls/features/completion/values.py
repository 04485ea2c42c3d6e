"""Completion inside quotes, and of a property's text."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from idml_ls.checker.nearest import Candidates
from idml_ls.features.completion.items import CompletionItem, CompletionList, Kind
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.features.captions import caption, is_opaque
from idml_ls.formats.idml.features.descriptions import text_default
from idml_ls.formats.idml.features.outline import has_letters
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.inheritance import effective, style_chain, text_sources
from idml_ls.formats.idml.schema import ids, kinds, references
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.references import Row
from idml_ls.index.package import Package
from idml_ls.index.places import list_members, trimmed
from idml_ls.index.summary import name_key
from idml_ls.package import names
from idml_ls.schema import rows
from idml_ls.schema.values import List, ValueType
from idml_ls.text.edits import Span
from idml_ls.text.escaping import attribute_value, escape
from idml_ls.text.scanner import Element

_MOST = 1000
#: Where naming nothing is an everyday choice.
_OPTIONAL = (references.FRAME, references.MASTER)
_BY_PATH = frozenset(
    (*kinds.STYLES, "Color", "Tint", "Gradient", "Condition", "XMLTag", "NumberingList")
)


def in_attribute(cursor: Cursor, trigger: str | None) -> CompletionList:
    element, attribute, model, row = cursor.element, cursor.attribute, cursor.model, cursor.row
    assert element and attribute and attribute.span
    known = model.attribute(attribute.name) if model else None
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

    offers: Iterable[CompletionItem] = ()
    if row:
        offers = _targets(cursor, row, taken)
    elif attribute.name == "Self":
        offers = _fresh(cursor, element)
    elif attribute.name == "FontStyle":
        offers = _faces(cursor.package, element)
    elif attribute.name == "type" and model:
        offers = map(_word, model.type_words)
    elif attribute.name == "DOMVersion":
        offers = [_word(cursor.package.stated_version or str(cursor.package.vocabulary.version))]
    elif known:
        offers = _words(known.type)
    closer = "" if attribute.closed or span.end != attribute.span.end else attribute.quote or '"'
    return _offers(cursor, span, offers, "" if attribute.quote else '"', closer)


def in_text(cursor: Cursor, trigger: str | None) -> CompletionList:
    element, model = cursor.element, cursor.model
    assert element and model
    kind = model.texts.get(element.get("type", rows.NOTHING))
    if kind is None or trigger in (" ", '"', "'") or not element.text_span.touches(cursor.offset):
        return CompletionList.none(cursor.offset)
    span = trimmed(element.source, element.text_span)
    if not span.touches(cursor.offset):
        span = Span(min(span.start, cursor.offset), max(span.end, cursor.offset))
    offers = _targets(cursor, cursor.row, set()) if cursor.row else _words(kind)
    return _offers(cursor, span, offers, "", "" if element.closed else f"</{element.name}>")


def _offers(
    cursor: Cursor, span: Span, found: Iterable[CompletionItem], opener: str, closer: str
) -> CompletionList:
    text = cursor.document.text
    line = cursor.document.lines.span(cursor.document.lines.position(cursor.offset)[0])
    span = Span(max(span.start, line[0]), min(span.end, max(line[1], cursor.offset)))
    offers = list({offer.label: offer for offer in found}.values())
    typed = text[span.start : cursor.offset]
    partial = len(offers) > _MOST
    matching = (
        [offer for offer in offers if has_letters(offer.match or offer.label, typed)]
        if typed
        else offers
    )
    whole = attribute_value(text[span.start : span.end])
    if typed and (not matching or any(offer.label == whole for offer in offers)):
        # The editor would hide every choice for a typo, and every other one for a finished value.
        near = Candidates(offer.label for offer in offers).nearest(whole)
        offers.sort(key=lambda offer: offer.label != near)
        offers = [
            offer._replace(match=f"{typed} {offer.match or offer.label}")
            for offer in offers[:_MOST]
        ]
    elif partial:
        offers = matching
    if opener or closer:
        offers = [offer._replace(text=opener + offer.text + closer) for offer in offers]
    return CompletionList(span, offers[:_MOST], partial)


def _word(word: str, detail: str = "") -> CompletionItem:
    return CompletionItem(word, "word", escape(word), detail)


def _words(kind: ValueType) -> Iterator[CompletionItem]:
    return map(_word, kind.words())


def _targets(cursor: Cursor, row: Row, taken: set[str]) -> Iterator[CompletionItem]:
    package, target = cursor.package, row.target
    if row.form == "path":
        yield from _parts(cursor)
        return
    owner = cursor.element
    if owner and cursor.zone == "text" and owner.parent and owner.parent.parent:
        owner = owner.parent.parent
    if owner and (
        target is references.FRAME or (cursor.element and cursor.element.tag == "BasedOn")
    ):
        taken = taken | {owner.get("Self", "")}

    def offer(value: str, detail: str, match: str = "") -> CompletionItem:
        written = ids.as_member(value) if row.form == "list" else value
        kind: Kind = "swatch" if target.is_swatch else "reference"
        return CompletionItem(
            written, kind, escape(written), detail, match and f"{written} {match}"
        )

    for declared in package.of_tags(tag for tag in target.tags if tag != "Font"):
        definition = declared.definition
        if definition.id in taken or not definition.id:
            continue
        if row.form == "name":
            if ids.plain_name(definition.name):
                yield offer(definition.name, kinds.noun(definition.tag))
        elif row.form == "key":
            if definition.number:
                yield offer(definition.number, caption(package, declared))
        elif is_opaque(definition):
            name = caption(package, declared)
            yield offer(definition.id, name, name)
        else:
            name = caption(package, declared)
            yield offer(definition.id, name, "" if name in definition.id else name)
    # These built-ins are often used without being declared.
    if row.form == "id" and (target.is_swatch or target is references.STROKE_STYLE):
        spare = (
            name
            for name, tag in BUILT_INS.items()
            if tag in target.tags and not package.declared(name)
        )
        yield from (offer(name, "built in") for name in spare)
    if row.form == "name":
        yield from map(_word, target.words)
    if target in _OPTIONAL:
        yield _word(ids.NONE, "none")


def _parts(cursor: Cursor) -> Iterator[CompletionItem]:
    """Parts of the entry's kind, those that are not listed yet first."""
    package, element = cursor.package, cursor.element
    assert element
    listed = {entry.src for entry in package.listings if entry.element != element.index}
    fitting = [
        part
        for part, summary in package.summaries.items()
        if names.is_xml_part(part) and summary.root and summary.root.tag == element.tag
    ]
    for part in sorted(fitting, key=lambda part: (part in listed, part)):
        yield CompletionItem(part, "part", escape(part), "listed already" if part in listed else "")


def _fresh(cursor: Cursor, element: Element) -> Iterator[CompletionItem]:
    name = element.get("Name")
    if name and element.tag in _BY_PATH:
        path = f"{element.tag}/{ids.escape_name(name)}"
        if not cursor.package.declared(path):
            yield _word(path, "from its name")
    yield _word(fresh_id(cursor.package, f"{cursor.part}:{element.index}"), "a fresh id")


def _faces(package: Package, element: Element) -> Iterator[CompletionItem]:
    """Those of the font in force. A character style may have none, and then any face may do."""
    if element.tag in kinds.RANGES:
        sources = text_sources(element, package.lookup, text_default(package))
    else:
        sources = style_chain(element, package.lookup) if element.tag in kinds.STYLES else [element]
    font = effective(sources, "AppliedFont")
    families = (
        package.declared(name_key(font.value.strip())) if font else package.of_tags(["FontFamily"])
    )
    for part, definition in families:
        for family in package.summaries[part].facts.families:
            if family.element == definition.element:
                yield from (_word(face, family.name if font else "") for face in family.faces or ())

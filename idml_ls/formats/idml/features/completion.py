"""What IDML adds to completion: its ids, its fonts, its parts and its snippets."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from idml_ls.features.completion.items import CompletionItem, Kind
from idml_ls.features.completion.markup import MarkupCompleter
from idml_ls.features.completion.values import ValueCompleter, word_item
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.features.captions import caption, is_opaque
from idml_ls.formats.idml.features.descriptions import text_default
from idml_ls.formats.idml.features.snippets import constructs
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.inheritance import effective, style_chain, text_sources
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import ids, kinds, references
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.markup import PROPERTIES
from idml_ls.formats.idml.schema.references import takes_swatch
from idml_ls.formats.idml.swatches import hex_code, named_color
from idml_ls.index.summary import name_key
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Model
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element

#: Where naming nothing is an everyday choice.
_OPTIONAL = (references.FRAME, references.MASTER)
_BY_PATH = frozenset(
    (*kinds.STYLES, "Color", "Tint", "Gradient", "Condition", "XMLTag", "NumberingList")
)


class Markup(MarkupCompleter[Package]):
    def allowed(self, parent: Element, model: Model, typed: Element | None) -> Iterator[str]:
        return (name for name in super().allowed(parent, model, typed) if not name.startswith("x:"))

    def initial_value(self, attribute: str, seed: int) -> str:
        cursor = self.cursor
        return fresh_id(cursor.package, f"{cursor.part}:{seed}") if attribute == "Self" else ""

    def type_words(self, model: Model) -> list[str]:
        """What names a thing, else what is not a fixed word."""
        row = references.text_row(model.key, "object")
        best = (
            "object" if row and row.form == "id" and not row.listed else "string" if row else "unit"
        )
        return sorted(model.type_words, key=lambda word: word != best)

    def has_children(self, model: Model) -> bool:
        return bool(set(model.child_names()) - {PROPERTIES})

    def snippets(
        self, parent: Element, typed: Element | None, opener: str
    ) -> Iterable[CompletionItem]:
        return constructs(self.cursor, parent, typed, opener)


class Values(ValueCompleter[Package]):
    def suggestions(self, element: Element, attribute: str) -> Iterable[CompletionItem] | None:
        package = self.cursor.package
        if attribute == "Self":
            return _fresh(self.cursor, element)
        if attribute == "FontStyle":
            return _faces(package, element)
        if attribute == "DOMVersion":
            return [word_item(package.stated_version or str(package.vocabulary.version))]
        return super().suggestions(element, attribute)

    def targets(self, row: Row, taken: set[str]) -> Iterator[CompletionItem]:
        cursor, package, target = self.cursor, self.cursor.package, row.target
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

        def item(value: str, detail: str, match: str = "") -> CompletionItem:
            written = ids.as_member(value) if row.listed else value
            kind: Kind = "swatch" if takes_swatch(target) else "reference"
            # An editor shows a colour's chip when the documentation is its hex code.
            colour = _hex_of(package, value) if kind == "swatch" else None
            matched = match and f"{written} {match}"
            return CompletionItem(
                written, kind, escape(written), detail, matched, documentation=colour
            )

        for declared in package.of_kinds(tag for tag in target.kinds if tag != "Font"):
            definition = declared.definition
            if taken & {definition.id, ids.as_member(definition.id)} or not definition.id:
                continue
            if row.form == "name":
                if ids.plain_name(definition.name):
                    yield item(definition.name, kinds.noun(definition.tag))
            elif row.form == "key":
                if definition.number:
                    yield item(definition.number, caption(package, declared))
            elif is_opaque(definition):
                name = caption(package, declared)
                yield item(definition.id, name, name)
            else:
                name = caption(package, declared)
                yield item(definition.id, name, "" if name in definition.id else name)
        # These built-ins are often used without being declared.
        if (
            row.form == "id"
            and not row.listed
            and (takes_swatch(target) or target is references.STROKE_STYLE)
        ):
            spare = (
                name
                for name, tag in BUILT_INS.items()
                if tag in target.kinds and not package.declared(name)
            )
            yield from (item(name, "built in") for name in spare)
        if row.form == "name":
            yield from map(word_item, target.words)
        if target in _OPTIONAL:
            yield word_item(ids.NONE, "none")


def _hex_of(package: Package, swatch: str) -> str | None:
    colour = named_color(swatch, package.lookup)
    return hex_code(colour.rgb()) if colour else None


def _parts(cursor: Cursor[Package]) -> Iterator[CompletionItem]:
    """Parts of the entry's kind, those that are not listed yet first."""
    package, element = cursor.package, cursor.element
    assert element
    listed = {entry.src for entry in package.listings if entry.element != element.index}
    fitting = [
        part
        for part, summary in package.summaries.items()
        if package.format.is_part(part) and summary.root and summary.root.tag == element.tag
    ]
    for part in sorted(fitting, key=lambda part: (part in listed, part)):
        yield CompletionItem(part, "part", escape(part), "listed already" if part in listed else "")


def _fresh(cursor: Cursor[Package], element: Element) -> Iterator[CompletionItem]:
    name = element.get("Name")
    if name and element.tag in _BY_PATH:
        path = f"{element.tag}/{ids.escape_name(name)}"
        if not cursor.package.declared(path):
            yield word_item(path, "from its name")
    yield word_item(fresh_id(cursor.package, f"{cursor.part}:{element.index}"), "a fresh id")


def _faces(package: Package, element: Element) -> Iterator[CompletionItem]:
    """Those of the font in force. A character style may have none, and then any face may do."""
    if element.tag in kinds.RANGES:
        sources = text_sources(element, package.lookup, text_default(package))
    else:
        sources = style_chain(element, package.lookup) if element.tag in kinds.STYLES else [element]
    font = effective(sources, "AppliedFont")
    families = (
        package.declared(name_key(font.value.strip())) if font else package.of_kinds(["FontFamily"])
    )
    for part, definition in families:
        for family in package.summaries[part].facts.families:
            if family.element == definition.element:
                yield from (
                    word_item(face, family.name if font else "") for face in family.faces or ()
                )

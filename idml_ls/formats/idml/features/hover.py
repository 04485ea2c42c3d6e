"""Hover: on references, text, names, markers and transforms."""

from __future__ import annotations

import re
from collections.abc import Sequence
from typing import NamedTuple

from idml_ls.features.cursor import Cursor, declared_at
from idml_ls.formats.idml.features import characters
from idml_ls.formats.idml.features.descriptions import describe, plain, text_formatting
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.schema import glossary, kinds, references
from idml_ls.formats.idml.schema.references import Row
from idml_ls.index.package import Declared, built_in
from idml_ls.index.summary import Reference
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT, Enum, ValueType
from idml_ls.schema.vocabulary import PROPERTIES, Model, Presence, name_of
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Element

_TRANSFORMS = ("ItemTransform", "MasterPageTransform")


class Hover(NamedTuple):
    span: Span
    markdown: str


def hover(cursor: Cursor) -> Hover | None:
    text, element = cursor.document.text, cursor.element
    misc = cursor.document.tree.misc_at(cursor.offset)
    if misc and misc.kind != "cdata":
        meaning = characters.marker(text[misc.start : misc.end])
        return Hover(Span(misc.start, misc.end), meaning) if meaning else None
    if element is None:
        return None
    if cursor.reference and (about := _named(cursor, cursor.reference[0])):
        return Hover(cursor.reference[1], about)
    in_text = cursor.zone == "text" and element.tag == "Content"
    if in_text or cursor.zone == "value":
        if invisible := characters.invisible(text, cursor.offset):
            return Hover(*invisible)
    if in_text:
        return _maybe(element.text_span, text_formatting(cursor.package, element))
    if attribute := cursor.attribute:
        on_value = cursor.zone == "value" and attribute.span
        about = _value(cursor, attribute.name, attribute.value) if on_value else None
        return _maybe(
            on_value or attribute.name_span,
            about or attribute_help(cursor.model, element.tag, attribute.name),
        )
    if cursor.token is not None and cursor.token is not element.end_tag:
        return None
    if cursor.zone in ("tag", "end-tag") or (
        cursor.zone == "text" and cursor.model and cursor.model.type_words and not len(element)
    ):
        span = (
            element.name_span
            if cursor.zone == "tag"
            else Span(*cursor.token[1:3])
            if cursor.token
            else element.text_span
        )
        return _maybe(span, _element(cursor, element))
    return None


def _maybe(span: Span, markdown: str | None) -> Hover | None:
    return Hover(span, markdown) if markdown else None


def _named(cursor: Cursor, reference: Reference) -> str | None:
    package = cursor.package
    if cursor.symbol:
        return describe(package, cursor.symbol)
    if identifier := built_in(reference):
        return (
            f"**{plain(identifier.rpartition('/')[2])}** ({reference.noun})\n\nBuilt into InDesign."
        )
    part = package.part_at(reference.value) if reference.form == "path" else None
    summary = package.summaries.get(part or "")
    if (
        part
        and summary
        and summary.definitions
        and summary.definitions[0].tag in (*kinds.SPREADS, *kinds.STORIES)
    ):
        return describe(package, Declared(part, summary.definitions[0]))
    return None


def _value(cursor: Cursor, name: str, value: str) -> str | None:
    if name == "Self" and cursor.definition:
        return describe(cursor.package, cursor.definition)
    if name not in _TRANSFORMS or (matrix := Matrix.parse(value)) is None:
        return None
    x, y, turn, scale_x, scale_y, shear = (round(number, 2) + 0.0 for number in matrix.decompose())
    way = "" if not turn else " anticlockwise" if turn > 0 else " clockwise"
    lines = [
        f"Move: {abs(x):g} pt {'left' if x < 0 else 'right'}, {abs(y):g} pt "
        f"{'up' if y < 0 else 'down'}",
        f"Turn: {abs(turn):g}°{way}",
        f"Scale: {100 * scale_x:g}% by {100 * abs(scale_y):g}%"
        + (", flipped" if scale_y < 0 else ""),
        *([f"Shear: {shear:g}°"] if shear else []),
    ]
    return "\n".join(f"- {line}" for line in lines)


def _element(cursor: Cursor, element: Element) -> str | None:
    parent = cursor.model_of(element.parent)
    pieces = [child_help(parent, name_of(element.tag), cursor.model)]
    if element.tag in kinds.RANGES:
        pieces.append(text_formatting(cursor.package, element))
    elif declared := declared_at(cursor.package, cursor.part, element):
        if element.tag != "Document":
            pieces.append(describe(cursor.package, declared))
    return "\n\n---\n\n".join(piece for piece in pieces if piece)


def attribute_help(model: Model | None, tag: str, name: str) -> str | None:
    if model and name == "type" and model.type_words:
        return _help(
            "type",
            "attribute",
            glossary.describe(tag, name),
            [f"Takes {_choices(model.type_words)}"],
        )
    attribute = model.attribute(name) if model else None
    if model is None or attribute is None:
        return None
    takes = _takes(attribute.type, references.attribute_row(model.key, name))
    facts = [f"Takes {takes}", *_about(model, tag, name, attribute.presence)]
    role = "required attribute" if attribute.required else "attribute"
    return _help(name, role, glossary.describe(tag, name), facts)


def child_help(parent: Model | None, name: str, model: Model | None) -> str | None:
    if model is None or model.open:
        return None
    child = parent.child(name) if parent else None
    steps = model.key.split("/")
    owner = steps[0] if len(steps) > 1 else parent.key if parent else ""
    facts = [
        (f'`type="{word}"` takes ' if word != rows.NOTHING else "Takes ")
        + (_takes(kind, references.text_row(model.key, word)) if kind else "child elements")
        for word, kind in model.texts.items()
    ]
    role = "property" if steps[-2:-1] == [PROPERTIES] else "element"
    return _help(
        name,
        role,
        glossary.describe(owner, name),
        facts + _about(model, owner, name, child.presence if child else None),
    )


def _takes(kind: ValueType, row: Row | None) -> str:
    if row and kind is TEXT and row.form != "list":
        by = {"name": "name", "path": "path"}.get(row.form, "id")
        return f"the {by} of {kinds.a(row.target.noun)}"
    if row and row.form == "list":
        return f"a list of ids, each of {kinds.a(row.target.noun)}"
    choices = kind.alternatives()
    return ", or ".join(
        _choices(one.words()) if isinstance(one, Enum) else one.describe() for one in choices
    )


def _choices(words: Sequence[str]) -> str:
    return ("one of " if len(words) > 1 else "") + ", ".join(f"`{word}`" for word in words)


def _about(model: Model, owner: str, name: str, presence: Presence | None) -> list[str]:
    default = glossary.default(owner, name)
    facts = [f"Default: `{default}`"] if default else []
    oldest = model.vocabulary.catalog.versions[0]
    if presence and presence.since:
        return [*facts, f"First known in DOMVersion {presence.since}"]
    return [*facts, f"Since DOMVersion {oldest} or earlier"] if presence else facts


def _help(name: str, role: str, sentence: str | None, facts: list[str]) -> str:
    prose = re.sub(r"([<*_\[])", r"\\\1", sentence or "")
    pieces = [f"**{name}** ({role})", prose, "\n".join(f"- {fact}" for fact in facts)]
    return "\n\n".join(piece for piece in pieces if piece)

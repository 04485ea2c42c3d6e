"""Hover on what every format has: references, definitions, and the names of its vocabulary."""

from __future__ import annotations

import re
from collections.abc import Callable, Sequence
from typing import NamedTuple

from idml_ls.features.cursor import Cursor, declared_at
from idml_ls.index.package import Declared
from idml_ls.schema import rows
from idml_ls.schema.references import Row
from idml_ls.schema.values import TEXT, Enum, ValueType
from idml_ls.schema.vocabulary import Model, Presence
from idml_ls.text.edits import Span
from idml_ls.text.wording import with_article

#: Between two pieces of a hover.
RULE = "\n\n---\n\n"


def plain(text: str) -> str:
    """A document's text in Markdown, as text."""
    return re.sub(r"([\\`*_\[\]<>|#&~!$])", r"\\\1", " ".join(text[:200].split()))


class Hover(NamedTuple):
    span: Span
    markdown: str


def maybe(span: Span, markdown: str | None) -> Hover | None:
    return Hover(span, markdown) if markdown else None


def on_reference(cursor: Cursor, describe: Callable[[Declared], str]) -> Hover | None:
    if cursor.reference is None:
        return None
    (reference, span), package = cursor.reference, cursor.package
    if cursor.symbol:
        return Hover(span, describe(cursor.symbol))
    if identifier := package.built_in(reference):
        title = f"**{plain(identifier.rpartition('/')[2])}** ({reference.noun})"
        return Hover(span, f"{title}\n\nBuilt into {package.format.application}.")
    return None


def on_markup(cursor: Cursor, describe: Callable[[Declared], str]) -> Hover | None:
    element, attribute = cursor.element, cursor.attribute
    if element is None or (cursor.token is not None and cursor.token is not element.end_tag):
        return None
    name_of = cursor.package.vocabulary.name_of
    if attribute:
        span = (cursor.zone == "value" and attribute.span) or attribute.name_span
        name, declared = element.qualified(attribute.name), cursor.definition
        if cursor.zone == "value" and declared and declared.definition.attribute == name:
            return Hover(span, describe(declared))
        return maybe(span, attribute_help(cursor.model, name_of(element.tag), name_of(name)))
    if cursor.definition:
        return Hover(element.text_span, describe(cursor.definition))
    if cursor.zone not in ("tag", "end-tag"):
        return None
    pieces = [child_help(cursor.model_of(element.parent), name_of(element.tag), cursor.model)]
    if element.parent and (declared := declared_at(cursor.package, cursor.part, element)):
        pieces.append(describe(declared))
    span = Span(cursor.token.start, cursor.token.end) if cursor.token else element.name_span
    return maybe(span, RULE.join(filter(None, pieces)))


def attribute_help(model: Model | None, tag: str, name: str) -> str | None:
    if model and name == "type" and model.type_words:
        return entry(
            "type",
            "attribute",
            model.vocabulary.glossary.describe(tag, name),
            [f"Takes {_choices(model.type_words)}"],
        )
    attribute = model.attribute(name) if model else None
    if model is None or attribute is None:
        return None
    takes = _takes(attribute.type, model.vocabulary.attribute_row(model, name))
    facts = [f"Takes {takes}", *_about(model, tag, name, attribute.presence)]
    role = "required attribute" if attribute.required else "attribute"
    return entry(name, role, model.vocabulary.glossary.describe(tag, name), facts)


def child_help(parent: Model | None, name: str, model: Model | None) -> str | None:
    if model is None or model.open:
        return None
    child = parent.child(name) if parent else None
    steps = model.key.split("/")
    owner = steps[0] if len(steps) > 1 else parent.key if parent else ""
    facts = [
        (f'`type="{word}"` takes ' if word != rows.NOTHING else "Takes ")
        + (_takes(kind, model.vocabulary.text_row(model, word)) if kind else "child elements")
        for word, kind in model.texts.items()
    ]
    return entry(
        name,
        model.vocabulary.role(model),
        model.vocabulary.glossary.describe(owner, name),
        facts + _about(model, owner, name, child.presence if child else None),
    )


def _takes(kind: ValueType, row: Row | None) -> str:
    if row and kind is TEXT and not row.listed:
        by = {"name": "name", "path": "path"}.get(row.form, "id")
        return f"the {by} of {with_article(row.target.noun)}"
    if row and row.listed:
        return f"a list of {row.form}s, each of {with_article(row.target.noun)}"
    choices = kind.alternatives()
    return ", or ".join(
        _choices(one.words()) if isinstance(one, Enum) else one.describe() for one in choices
    )


def _choices(words: Sequence[str]) -> str:
    return ("one of " if len(words) > 1 else "") + ", ".join(f"`{word}`" for word in words)


def _about(model: Model, owner: str, name: str, presence: Presence | None) -> list[str]:
    default = model.vocabulary.glossary.default(owner, name)
    facts = [f"Default: `{default}`"] if default else []
    oldest, word = model.vocabulary.catalog.versions[0], model.vocabulary.version_name
    if presence and presence.since:
        return [*facts, f"First known in {word} {presence.since}"]
    return [*facts, f"Since {word} {oldest} or earlier"] if presence else facts


def entry(name: str, role: str, sentence: str | None, facts: list[str]) -> str:
    """The hover on a name of the vocabulary. `facts` are in Markdown."""
    prose = re.sub(r"([<*_\[])", r"\\\1", sentence or "")
    pieces = [f"**{name}** ({role})", prose, "\n".join(f"- {fact}" for fact in facts)]
    return "\n\n".join(piece for piece in pieces if piece)

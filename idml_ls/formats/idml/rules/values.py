"""Values against their types, and a property's `type` against its text."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.editing import assign
from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.values import INVALID_VALUE, NEWER_NAME, invalid
from idml_ls.formats.idml.rules.base import adopt, rule
from idml_ls.formats.idml.schema import ids, references
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT
from idml_ls.schema.vocabulary import Model
from idml_ls.text.node import Node
from idml_ls.text.wording import counted, quoted

adopt(
    INVALID_VALUE,
    "The value says something that cannot be. InDesign has been seen to ignore a wrong enum value, "
    "so that the page is not as written; what it does with others has not been reported. "
    "Lengths are plain numbers of points, with no unit, and enum values are case-sensitive. In a "
    "document newer than every known schema, an enum value that resembles no known one is `info`.",
    wrong='Justification="Left"',
    right='Justification="LeftAlign"',
)
adopt(
    NEWER_NAME,
    "The InDesign of that version does not know the name, and has been seen to drop it. It "
    "arises when pieces of a newer document are pasted into an older one. Raise "
    "`DOMVersion` in every part, or remove the name. The example is for a `DOMVersion` of 7.5.",
    summary="An element, attribute or enum value is newer than the document's `DOMVersion`",
    wrong='<TextFramePreference VerticalJustification="CenterAlign" AutoSizingType="HeightOnly" />',
    right='<TextFramePreference VerticalJustification="CenterAlign" />',
)

WRONG_TYPE = rule(
    "wrong-property-type",
    "warning",
    "A property's `type` is absent, or does not fit the property or its text",
    "InDesign is said to ignore such a property. Many properties take more than one type: "
    "`Leading` is a `unit` when it is a number, and an `enumeration` when it is `Auto`. A font's "
    "name is a `string`.",
    wrong='<Leading type="object">16</Leading>',
    right='<Leading type="unit">16</Leading>',
)


def best_type(model: Model, text: str) -> str | None:
    """The `type` that a property needs for a text: `rows.NOTHING` if it needs none."""
    fitting = {word: kind for word, kind in model.texts.items() if kind and kind.fits(text)}
    strict = [word for word, kind in fitting.items() if kind is not TEXT]
    if strict:
        return min(strict, key=lambda word: word == "boolean" and text.isdigit())
    if "object" in fitting and "string" in fitting:
        row = references.text_row(model.key, "object")
        is_id = "/" in text and not text.startswith(ids.KEY_STRING)
        return "object" if is_id and row and row.form == "id" and not row.listed else "string"
    return next(iter(fitting), None)


def check_text(context: PartContext, node: Node, model: Model) -> Iterator[Finding]:
    """For an element that has a `type`, or text of a type."""
    name = node.tag
    word = node.get("type") if model.type_words else None
    text = (node.text or "").strip()
    kind = model.texts.get(word or rows.NOTHING)
    allowed = (word or rows.NOTHING) in model.texts
    if allowed and (kind.fits(text) if kind else not text):
        return
    if word is None and context.meant(node, "type"):
        return
    better = best_type(model, text)
    if len(node):
        better = next((other for other, held in model.texts.items() if held is None), None)
    # Any text is a string, so that a string would do says nothing about what was meant.
    if allowed and kind and (better is None or model.texts[better] is TEXT):
        yield invalid(context, context.place(node, "text"), name, text, kind)
        return

    choices = " or ".join(f'"{other}"' for other in model.type_words)
    if word is None:
        message = f"<{name}> needs a type"
    elif allowed:
        message = f'{quoted(text)} is no "{word}"'
    else:
        message = f"<{name}> cannot have the type {quoted(word)}"
    number = context.walk.numbers[node]
    fix = None
    if better and better != rows.NOTHING:
        message += f'. Write type="{better}".'
        fix = assign(f'Write type="{better}"', context.part, number, safe=True, type=better)
    else:
        message += f". It takes {choices}."
    yield WRONG_TYPE.at(context.part, Place(number, "value", "type"), message, fix)


def check_length(context: PartContext, node: Node, model: Model) -> Iterator[Finding]:
    """For a list that has a set number of items."""
    items = model.child("ListItem") if node.get("type") == "list" else None
    if items and items.most > 1 and not context.meant(node, items.name):
        count = sum(1 for _ in node.iterchildren(items.name))
        if not items.least <= count <= items.most:
            wanted = counted(items.least if count < items.least else int(items.most), "item")
            message = f"<{node.tag}> takes {wanted}, and has {count}."
            yield INVALID_VALUE.at(context.part, context.place(node), message)

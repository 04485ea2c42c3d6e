"""Values against their types, and a property's `type` against its text."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.editing import assign, rewrite
from idml_ls.checker.findings import Finding, counted, quoted, rule
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.schema import ids, references
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT, Boolean, Enum, List, Number, ValueType
from idml_ls.schema.vocabulary import Model
from idml_ls.text import lazy
from idml_ls.text.node import Node

INVALID_VALUE = rule(
    "invalid-value",
    "error",
    "A value is outside its enum, type, range or list length",
    "The value says something that cannot be. What InDesign then does has not been reported. "
    "Lengths are plain numbers of points, with no unit, and enum values are case-sensitive. In a "
    "document newer than every known schema, an enum value that resembles no known one is `info`.",
    wrong='Justification="Left"',
    right='Justification="LeftAlign"',
)
WRONG_TYPE = rule(
    "wrong-property-type",
    "warning",
    "A property's `type` is absent, or does not fit the property or its text",
    "InDesign is said to ignore such a property. Many properties take more than one type: "
    "`Leading` is a `unit` when it is a number, and an `enumeration` when it is `Auto`.",
    wrong='<Leading type="object">16</Leading>',
    right='<Leading type="unit">16</Leading>',
)
NEWER_NAME = rule(
    "newer-name",
    "warning",
    "An element, attribute or enum value is newer than the document's `DOMVersion`",
    "The InDesign of that version does not know the name, and will probably ignore it; there is no "
    "report. It arises when pieces of a newer document are pasted into an older one. Raise "
    "`DOMVersion` in every part, or remove the name. The example is for a `DOMVersion` of 7.5.",
    wrong='<TextFramePreference VerticalJustification="CenterAlign" AutoSizingType="HeightOnly" />',
    right='<TextFramePreference VerticalJustification="CenterAlign" />',
)

_POINTS = {"pt": 1, "px": 1, "%": 1, "": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pc": 12}
_MEASURE = lazy.pattern(r"\s*([+-]?[0-9]{1,12}(?:[.,][0-9]{1,20})?)\s*(pt|px|%|mm|cm|in|pc|)\s*")
_TRUTH = {"yes": "true", "on": "true", "no": "false", "off": "false"}


def newer(context: PartContext, place: Place, name: str, since: object) -> Finding:
    version = context.walk.vocabulary.version
    message = (
        f"{name} is newer than this document's DOMVersion, {version}: it is known from {since} on. "
        "Remove it, or raise DOMVersion in every part."
    )
    return NEWER_NAME.at(context.part, place, message)


def invalid(context: PartContext, place: Place, name: str, value: str, kind: ValueType) -> Finding:
    """Says why a value does not fit."""
    enums = [choice for choice in kind.alternatives() if isinstance(choice, Enum)]
    for enum in enums:
        if since := enum.newer.get(value):
            return newer(context, place, quoted(value), since)
    better = _better(value, kind)
    wanted = kind.describe()
    if isinstance(kind, Number) and not kind.bounded and kind.is_number(value):
        wanted += f" {kind.range()}"
    elif isinstance(kind, List) and not kind.repeats and len(value.split()) != len(kind.items):
        wanted += f", and has {len(value.split())}"
    message = f"{name} cannot be {quoted(value)}.{did_you_mean(better)} It takes {wanted}."
    fix = rewrite(f'Change to "{better}"', better) if better else None
    unsure = enums and not better and value.isalnum() and context.walk.vocabulary.ahead
    severity = "info" if unsure else INVALID_VALUE.severity
    return INVALID_VALUE.at(context.part, place, message, fix, severity=severity)


def _better(value: str, kind: ValueType) -> str | None:
    for choice in kind.alternatives():
        guess = None
        if isinstance(choice, List):
            members = value.replace(",", " ").replace(";", " ").split()[:20]
            pairs = ((member, choice.item(index)) for index, member in enumerate(members))
            guess = " ".join(m if item.fits(m) else _better(m, item) or m for m, item in pairs)
        elif isinstance(choice, Number) and (measure := _MEASURE.fullmatch(value)):
            number = float(measure[1].replace(",", ".")) * _POINTS[measure[2]]
            guess = str(round(number)) if choice.whole else f"{round(number, 4):.12g}"
        elif isinstance(choice, Boolean) and value.lower() in _TRUTH:
            guess = _TRUTH[value.lower()]
        elif choice.words():
            guess = near_word(value[:100], choice.words())
        if guess and choice.fits(guess):
            return guess
    return None


def best_type(model: Model, text: str) -> str | None:
    """The `type` that a property needs for a text: `rows.NOTHING` if it needs none."""
    fitting = {word: kind for word, kind in model.texts.items() if kind and kind.fits(text)}
    strict = [word for word, kind in fitting.items() if kind is not TEXT]
    if strict:
        return min(strict, key=lambda word: word == "boolean" and text.isdigit())
    if "object" in fitting and "string" in fitting:
        row = references.text_row(model.key, "object")
        is_id = "/" in text and not text.startswith(ids.KEY_STRING)
        return "object" if is_id and row and row.form == "id" else "string"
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

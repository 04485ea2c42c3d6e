"""Values against their types."""

from __future__ import annotations

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding, Rule
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.checker.part_context import PartContext
from idml_ls.index.places import Place
from idml_ls.schema.values import Boolean, Enum, List, Number, ValueType
from idml_ls.text import lazy
from idml_ls.text.wording import quoted

INVALID_VALUE = Rule(
    "invalid-value", "error", "A value is outside its enum, type, range or list length"
)
NEWER_NAME = Rule(
    "newer-name",
    "warning",
    "An element, attribute or enum value is newer than the document's version",
)

_POINTS = {"pt": 1, "px": 1, "%": 1, "": 1, "mm": 72 / 25.4, "cm": 72 / 2.54, "in": 72, "pc": 12}
_MEASURE = lazy.pattern(r"\s*([+-]?[0-9]{1,12}(?:[.,][0-9]{1,20})?)\s*(pt|px|%|mm|cm|in|pc|)\s*")
_TRUTH = {"yes": "true", "on": "true", "no": "false", "off": "false"}


def newer(context: PartContext, place: Place, name: str, since: object) -> Finding:
    version, word = context.walk.vocabulary.version, context.walk.vocabulary.version_name
    message = (
        f"{name} is newer than this document's {word}, {version}: it is known from {since} on. "
        f"Remove it, or raise {word} in every part."
    )
    return NEWER_NAME.at(context.part, place, message, subject=name)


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
    return INVALID_VALUE.at(context.part, place, message, fix, severity=severity, subject=value)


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

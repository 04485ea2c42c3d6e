"""A cell's value is in an attribute. Its text only shows that, and is worked out again."""

from __future__ import annotations

import math
import re
from collections.abc import Iterator
from contextlib import suppress
from typing import Any

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.names import MISSING_ATTRIBUTE
from idml_ls.formats.odf.index.naming import value_of
from idml_ls.formats.odf.rules.base import RULES, rule, vocabulary_of
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.index.package import Package
from idml_ls.text.node import Node, ancestors, local_name
from idml_ls.text.wording import quoted

STALE = rule(
    "cell-text-mismatch",
    "warning",
    "A spreadsheet cell's text says something else than its value",
    "LibreOffice shows the value, so an edit to the text alone is lost. Rounding, separators, "
    "percentages, thousands and a currency's sign are allowed for.",
    wrong="<text:p>15</text:p>",
    right="<text:p>12</text:p>",
)

_VALUES = {
    **dict.fromkeys(("float", "percentage", "currency"), "value"),
    **{kind: f"{kind}-value" for kind in ("date", "time", "boolean")},
}
#: A number with at most a sign and a short unit round it.
_SHOWN = re.compile(
    r"([^\d]{0,5}?)([0-9]+(?:[.,'\u00a0\u202f ][0-9]{3})*(?:[.,][0-9]+)?)([^\d]{0,5})"
)
#: By the number of decimals.
_HALF_STEPS = [0.501 / 10.0**decimals for decimals in range(16)]
_DAY = re.compile(r"([0-9]{1,4})([./-])([0-9]{1,2})\2([0-9]{1,4})")
_WORDS = re.compile(r"(?i)(?!nan$|inf$)[^\W\d]\D*$")
#: Text that can be the value as it is. In `1.234` the point may part thousands.
_PLAIN = {
    **dict.fromkeys(("float", "currency"), r"-?[0-9]+(\.(?![0-9]{3}$)[0-9]+)?"),
    "date": r"[0-9]{4}-[0-9]{2}-[0-9]{2}",
}


@RULES.on_elements("table:table-cell")
def _check(context: PartContext, cells: list[Node]) -> Iterator[Finding]:
    vocabulary = vocabulary_of(context)
    prefix = "table" if vocabulary.openoffice else "office"
    typing, formula, style, paragraph = map(
        vocabulary.qualified,
        (f"{prefix}:value-type", "table:formula", "table:style-name", "text:p"),
    )
    attributes = {kind: vocabulary.qualified(f"{prefix}:{name}") for kind, name in _VALUES.items()}
    unstyled = not any(
        spelt(reference.name) == "table:default-cell-style-name" and reference.value != "Default"
        for reference in context.walk.references
    )
    number = attributes["float"]
    for cell in cells:
        if _is_rounded(cell, number):
            continue
        kind = cell.get(typing)
        if kind not in attributes or len(cell) != 1:
            continue
        (inner,) = cell
        value, text = cell.get(attributes[kind]), inner.text
        if not text or text == value or inner.tag != paragraph or len(inner):
            continue
        if cell.get(formula) is not None or not (text := text.strip()):
            continue
        if value is not None and _may_show(kind, value, text):
            # Only a data style can show a number as words.
            if not (
                unstyled and kind == "float" and cell.get(style) is None and _WORDS.match(text)
            ):
                continue
        if _in_spreadsheet(cell):
            yield from _finding(context, cell, kind, attributes[kind], text)


def _is_rounded(cell: Any, attribute: str) -> bool:
    """The usual case, which is quick to see. `cell` is lxml's, as the part is well-formed."""
    if (value := cell.get(attribute)) is None:
        return False
    try:
        text: str = cell[0].text
        return abs(float(value) - float(text)) <= _HALF_STEPS[len(text.partition(".")[2])]
    except (ValueError, TypeError, IndexError):
        return False


def _in_spreadsheet(cell: Node) -> bool:
    """In a text document's table the text may count, and suites leave old values beside it."""
    for above in ancestors(cell):
        if (name := spelt(above.tag)).startswith("office:") and name != "office:body":
            return "spreadsheet" in (local_name(above.tag), value_of(above, "office:class"))
    return False


def _finding(
    context: PartContext, cell: Node, kind: str, attribute: str, text: str
) -> Iterator[Finding]:
    name, fix = spelt(attribute), None
    if _PLAIN.get(kind) and re.fullmatch(_PLAIN[kind], text):
        fix = Fix(f'Set {name} to "{text}"', False, _set_value, (name, text))
    if (value := cell.get(attribute)) is not None:
        message = f"The cell's value is {quoted(value)}, so its text, {quoted(text)}, is lost."
        yield STALE.at(context.part, context.place(cell, "value", attribute), message, fix)
    elif not context.meant(cell, name):
        message = f"A cell of the type {kind} needs {name}. Its text is not read."
        yield MISSING_ATTRIBUTE.at(context.part, context.place(cell), message, fix)


def _may_show(kind: str, value: str, text: str) -> bool:
    """Whether some locale and data style could show the value so. In doubt, they could."""
    with suppress(ValueError, OverflowError):
        if kind == "boolean":
            return {text.lower(), value} != {"true", "false"}
        if kind == "date":
            return _may_show_day(value, text)
        if _VALUES[kind] == "value" and (shown := _SHOWN.fullmatch(text)):
            return _may_show_number(float(value), shown[2], shown[1] + shown[3])
    return True


def _may_show_day(value: str, text: str) -> bool:
    day, shown = _DAY.fullmatch(value), _DAY.fullmatch(text)
    if not day or not shown:
        return True
    numbers = [int(number) for number in shown.group(1, 3, 4)]
    if any(number > 99 and abs(number - 2000) > 300 for number in numbers):
        return True  # of another calendar
    return sorted(n % 100 for n in numbers) == sorted(int(n) % 100 for n in day.group(1, 3, 4))


def _may_show_number(value: float, number: str, round_it: str) -> bool:
    if not math.isfinite(value):
        return True
    if value > 0 and round_it == "-":
        return False
    *groups, last = re.split(r"\D", number)
    digits = int("".join(groups) + last)
    # The last separator begins the decimals, or else a group of three.
    steps = [10.0 ** -len(last)] if groups else [1.0]
    steps += [1.0] if groups and len(last) == 3 else []
    factors = (100,) if "%" in round_it else ()
    for factor in (*factors, 1, 1e-3, 1e-6, 1e-9):
        scaled = abs(value) * factor
        if any(abs(scaled - digits * step) <= step * 0.501 + scaled * 1e-13 for step in steps):
            # Any small number is 0 in thousands, and few sheets are.
            return factor >= 1 or digits > 0 or abs(value) >= 100
    return False


def _set_value(package: Package, finding: Finding, name: str, value: str) -> Edits:
    _, cell = editing.element_of(package, finding)
    written = package.vocabulary.written(cell, name)
    return editing.in_part(finding.part, editing.set_attribute(cell, written, value))

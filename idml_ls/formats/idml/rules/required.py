"""Attributes that the schemas leave optional, and that an element cannot do without."""

from __future__ import annotations

import math
from collections.abc import Iterator

from idml_ls.checker.editing import assign
from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext, whole_number
from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH, ROOT_STYLES
from idml_ls.formats.idml.index.paths import length, outlines
from idml_ls.formats.idml.rules.base import RULES, on_elements, rule
from idml_ls.formats.idml.schema import constraints, ids
from idml_ls.text.node import Node, child

INCOMPLETE = rule(
    "incomplete-element",
    "warning",
    "An element lacks an attribute that InDesign always writes",
    "The schemas leave it optional, so InDesign has to make a value up. A `TextPath` with no "
    "`EndBracket` has been seen to show no text. The rest has not been reported, and rests on 136 "
    "exports: the message gives the count. Where the page may stay as it is, it is a hint.",
    wrong='Space="RGB" />',
    right='Space="RGB" ColorValue="204 82 58" />',
)

_PLAIN = {
    "AppliedMaster": ids.NONE,
    "AppliedParagraphStyle": BASIC_PARAGRAPH,
    **{f"Applied{kind}": style for kind, style in ROOT_STYLES.items() if kind != "ParagraphStyle"},
}
#: The child that holds the settings of each type of text variable.
_SETTINGS = {
    **dict.fromkeys(("CreationDate", "ModificationDate", "OutputDate"), "DateVariablePreference"),
    **{kind: f"{kind}VariablePreference" for kind in ("ChapterNumber", "CustomText", "FileName")},
    **{kind: f"{kind}Preference" for kind in ("MatchCharacterStyle", "MatchParagraphStyle")},
    "LastPageNumber": "PageNumberVariablePreference",
    "LiveCaption": "CaptionMetadataVariablePreference",
}


@RULES.on_tree
def _check(context: PartContext) -> Iterator[Finding]:
    walk = context.walk
    for node in walk.suspects:
        model = walk.model(node)
        for row in constraints.required(model) if model and not model.open else ():
            if node.get(row.name) is not None or context.meant(node, row.name):
                continue
            if row.package_only and walk.one_file:
                continue
            message = (
                f"<{node.tag}> has no {row.name}. InDesign wrote one on all {row.seen:,} in the "
                "exports that were measured."
            )
            place, fix = context.place(node), None
            if value := _likely(node, row.name):
                title = f'Write {row.name}="{value}"'
                fix = assign(title, context.part, place.element, safe=False, **{row.name: value})
            yield INCOMPLETE.at(
                context.part, place, message, fix, severity=row.severity, subject=row.name
            )


@on_elements("TextVariable")
def _variables(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        wanted = _SETTINGS.get(node.get("VariableType", "").removesuffix("Type"))
        if wanted and child(node, wanted) is None and not context.meant(node, wanted):
            message = f"This variable has no <{wanted}>, which says what it shows."
            yield INCOMPLETE.at(context.part, context.place(node), message, severity="hint")


def _likely(node: Node, name: str) -> str | None:
    """The value, where the element itself shows it or one means "nothing special"."""
    if name == "Space":
        return {3: "RGB", 4: "CMYK"}.get(len(node.get("ColorValue", "").split()))
    if name == "EndBracket" and (shape := node.getparent()) is not None:
        reach = sum(map(length, outlines(shape)))
        return f"{reach:.2f}" if 0 < reach < math.inf else None
    if node.tag == "Table" and name == "ColumnCount":
        return str(len(list(node.iterchildren("Column"))) or "")
    if name == "BodyRowCount":
        others = sum(whole_number(node.get(f"{end}RowCount")) or 0 for end in ("Header", "Footer"))
        return str(max(len(list(node.iterchildren("Row"))) - others, 0) or "")
    return _PLAIN.get(name)

"""Numbers outside a range that the schemas do not state."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.measures import measure
from idml_ls.formats.idml.rules.base import RULES, on_elements, rule
from idml_ls.formats.idml.schema import constraints
from idml_ls.index.places import Place
from idml_ls.schema.values import doubles
from idml_ls.text.node import Node, child
from idml_ls.text.wording import quoted

OUT_OF_RANGE = rule(
    "value-out-of-range",
    "warning",
    "A number is outside the range that InDesign gives it",
    "The schemas take any number for a tint, a type size, a scale or a stroke weight. The range is "
    "the specification's or, where that has none, the one usual in InDesign's dialogs. None of 136 "
    "exports goes outside it, and what InDesign does with such a number has not been reported. "
    "Indents, corner radii and settings that no page shows are hints.",
    wrong='Name="Sun" FillTint="500"',
    right='Name="Sun"',
)


@RULES.on_tree
def _check(context: PartContext) -> Iterator[Finding]:
    for node in context.walk.suspects:
        model = context.walk.model(node)
        if model is None or model.open:
            continue
        for name, value in node.items():
            limits = constraints.range_of(model.key, name)
            attribute = model.attribute(name) if limits else None
            if limits and attribute and attribute.type.fits(value) and not limits.allows(value):
                yield _outside(context, context.place(node, "value", name), name, value, limits)
        limits, text = constraints.text_range(model.key), node.text or ""
        if limits and model.texts and doubles(text) and not limits.allows(text):
            yield _outside(context, context.place(node, "text"), node.tag, text.strip(), limits)


def _outside(
    context: PartContext, place: Place, name: str, value: str, limits: constraints.Range
) -> Finding:
    span = f"from {limits.least:.10g} to {limits.most:.10g}"
    if name.endswith("Tint"):
        span = "from 0 to 100, or -1 for the swatch's own"
    source = "By the specification it" if limits.specified else "In InDesign it"
    message = f"{name} cannot be {quoted(value)}. {source} runs {span}."
    return OUT_OF_RANGE.at(context.part, place, message, severity=limits.severity)


@on_elements("TextPath")
def _brackets(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        start, end = measure(node, "StartBracket") or 0, measure(node, "EndBracket")
        if end is None or end > start:
            continue
        path = child(node.getparent(), "Properties", "PathGeometry", "GeometryPathType")
        # On a closed path, the text may run on past the first point.
        if end == start == 0 or (path is not None and path.get("PathOpen") == "true"):
            message = "The text has no room on its path. EndBracket must be past StartBracket."
            yield OUT_OF_RANGE.at(context.part, context.place(node, "value", "EndBracket"), message)

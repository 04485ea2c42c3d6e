"""Swatches whose values do not make a colour."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.schema.values import doubles
from idml_ls.text.node import Node

INVALID_COLOR = rule(
    "invalid-color",
    "error",
    "A colour's values do not fit its colour space",
    "CMYK takes four values from 0 to 100, and RGB three from 0 to 255. LAB takes one from 0 to "
    "100 and two from -128 to 127. What InDesign does with others has not been reported.",
    wrong='Space="CMYK" ColorValue="20 64 47"',
    right='Space="RGB" ColorValue="20 64 47"',
)
SHORT_GRADIENT = rule(
    "incomplete-gradient",
    "warning",
    "A gradient has fewer than two stops",
    "A gradient runs between stops, so InDesign has to add some of its own. What it adds has not "
    "been reported.",
    wrong='Location="0" />\n</Gradient>',
    right='Location="0" />\n'
    '<GradientStop Self="u97GradientStop1" StopColor="Color/Forest" Location="100" Midpoint="40" '
    "/>\n"
    "</Gradient>",
)

_SPACES = {
    "CMYK": ([(0, 100)] * 4, "four values from 0 to 100"),
    "RGB": ([(0, 255)] * 3, "three values from 0 to 255"),
    "LAB": (
        [(0, 100), (-128, 127), (-128, 127)],
        "one value from 0 to 100 and two from -128 to 127",
    ),
}
# InDesign's own conversions overshoot a range by a little.
_SLACK = 1


@on_elements("Color")
def _colours(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        space, values = node.get("Space", ""), doubles(node.get("ColorValue", "none"))
        if space not in _SPACES or values is None:
            continue
        ranges, wanted = _SPACES[space]
        pairs = zip(values, ranges, strict=False)
        if len(values) != len(ranges) or any(
            not a - _SLACK < v < b + _SLACK for v, (a, b) in pairs
        ):
            place = context.place(node, "value", "ColorValue")
            yield INVALID_COLOR.at(context.part, place, f"A colour in {space} takes {wanted}.")


@on_elements("Gradient")
def _gradients(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        stops = sum(1 for _ in node.iterchildren("GradientStop"))
        if stops < 2 and not context.meant(node, "GradientStop"):
            message = (
                f"A gradient needs at least two <GradientStop> elements, and this has {stops}."
            )
            yield SHORT_GRADIENT.at(context.part, context.place(node), message)

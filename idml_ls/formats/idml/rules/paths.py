"""Paths that are not the shape that their element says."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.measures import measure
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.paths import (
    PathPoint,
    anchors,
    floats,
    parsed,
    path_points,
    paths_in,
)
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.places import at_value
from idml_ls.text.node import Node, child
from idml_ls.text.wording import counted

HANDLES = rule(
    "handles-off-anchor",
    "warning",
    "A point's handles have not moved with its `Anchor`",
    "`LeftDirection` and `RightDirection` are places, not offsets, so a corner that moves without "
    "them bends both its edges. This rests on the exports: all 1,500 rectangles have their handles "
    "on their anchors, and all 567 ovals have each anchor between its handles. Other shapes are "
    "reported only if they have no curve that could be meant, and a text frame with one stray "
    "handle is a hint.",
    wrong='Anchor="400 310" LeftDirection="360 310"',
    right='Anchor="360 310" LeftDirection="360 310"',
)
MISSHAPEN = rule(
    "misshapen-path",
    "warning",
    "A rectangle, an oval, a line or a text frame has lost a point, or crosses itself",
    "InDesign draws the path, whatever the element is called. This rests on the exports: all 2,067 "
    "rectangles and ovals are closed and have four points, all 332 lines have two, and other "
    "shapes are a `Polygon`. A point too many, and an odd text frame, may be meant and are hints.",
    wrong='<PathPointType Anchor="360 250" LeftDirection="360 250" RightDirection="360 250" />',
    right='<PathPointType Anchor="0 250" LeftDirection="0 250" RightDirection="0 250" />\n'
    '<PathPointType Anchor="360 250" LeftDirection="360 250" RightDirection="360 250" />',
)
HANGING = rule(
    "inline-below-baseline",
    "warning",
    "An inline object hangs below its line",
    "In a story, y is 0 on the baseline and grows downwards. An object that runs from 0 down has "
    "been seen to cover the lines that follow. Move it up by its height in its `ItemTransform`.",
    wrong='<AnchoredObjectSetting AnchoredPosition="AboveLine" />\n</TextFrame>\n'
    '<GraphicLine Self="u195" ItemTransform="1 0 0 1 0 0">\n'
    '<Properties><PathGeometry><GeometryPathType PathOpen="true"><PathPointArray>\n'
    '<PathPointType Anchor="0 0" LeftDirection="0 0" RightDirection="0 0" />\n'
    '<PathPointType Anchor="0 30" LeftDirection="0 30" RightDirection="0 30" />\n'
    "</PathPointArray></GeometryPathType></PathGeometry></Properties>\n</GraphicLine>",
    right='<AnchoredObjectSetting AnchoredPosition="AboveLine" />\n</TextFrame>',
)

_POINTS = {"Rectangle": 4, "Oval": 4, "GraphicLine": 2, "TextFrame": 4}
#: In points. Less than this is not seen on the page.
_VISIBLE = 0.5


class _Path(NamedTuple):
    item: Node
    array: Node
    #: The anchor and the two handles of each point.
    written: list[tuple[str, ...]]


@on_elements("PathPointArray")
def _check(context: PartContext, _: list[Node]) -> Iterator[Finding]:
    in_story = "CharacterStyleRange" in context.walk.by_tag
    for item, array, is_box in paths_in(context.walk):
        tag, holder = item.tag, array.getparent()
        if tag not in kinds.SHAPES or holder is None:
            continue
        in_doubt = not is_box or tag == "GraphicLine" or holder.get("PathOpen") == "true"
        # A compound path is a drawing, such as outlined text, and may have any shape.
        if in_doubt and (geometry := holder.getparent()) is not None and len(geometry) == 1:
            path = _Path(item, array, path_points(array))
            straight = all(anchor == left == right for anchor, left, right in path.written)
            finding = None if straight else _handles(context, path)
            if finding is None and tag in _POINTS:
                finding = _shape(context, path, holder, straight=straight)
            if finding:
                yield finding
        if in_story and (parent := item.getparent()) is not None and parent.tag in kinds.RANGES:
            yield from _inline(context, item, array)


def _handles(context: PartContext, path: _Path) -> Finding | None:
    tag = path.item.tag
    least = _VISIBLE
    if tag not in ("Rectangle", "Oval"):
        # Traced drawings have small loops whose handles meet, but not among plain corners.
        least = 4 * _VISIBLE
        if any(left != right for _, left, right in path.written):
            return _lone_handle(context, path)
        if not any(anchor == left for anchor, left, _ in path.written):
            return None
    moves = {}
    for index, point in enumerate(parsed(path.written)):
        if tag == "Oval" and point.left != point.right:
            if _off_the_tangent(point):
                reach = (point.right - point.left) / 2
                moves[index] = (point.anchor - reach, point.anchor + reach)
        elif max(abs(point.left - point.anchor), abs(point.right - point.anchor)) > least:
            moves[index] = (point.anchor, point.anchor)
    if not moves:
        return None
    points = list(path.array.iterchildren("PathPointType"))
    numbered = {context.walk.numbers[points[index]]: pair for index, pair in moves.items()}
    message = "This point has moved without its handles, so the edges beside it are bent."
    if tag == "Rectangle" and (first := path.written[min(moves)])[1] != first[2]:
        message = "A handle is off this corner, so an edge is bent. A curved shape is a <Polygon>."
    fix = Fix("Move the handles to their anchors", False, _move_handles, (numbered,))
    return HANDLES.at(context.part, at_value(min(numbered), "Anchor"), message, fix)


def _lone_handle(context: PartContext, path: _Path) -> Finding | None:
    """A text frame may be curved, though seldom by a single handle."""
    if path.item.tag != "TextFrame":
        return None
    off = [
        (n, at) for n, point in enumerate(path.written) for at in (1, 2) if point[at] != point[0]
    ]
    if len(off) != 1:
        return None
    point = list(path.array.iterchildren("PathPointType"))[off[0][0]]
    place = context.place(point, "value", ("LeftDirection", "RightDirection")[off[0][1] - 1])
    message = "This handle alone is off its anchor, so one edge of the frame is bent."
    fix = editing.rewrite("Move the handle to its anchor", point.get("Anchor", ""))
    return HANDLES.at(context.part, place, message, fix, severity="hint")


def _off_the_tangent(point: PathPoint) -> bool:
    """Whether the anchor is clearly not between its handles."""
    span = abs(point.right - point.left)
    detour = abs(point.anchor - point.left) + abs(point.anchor - point.right) - span
    return detour > max(_VISIBLE / 5, span / 100)


def _move_handles(
    package: Package, finding: Finding, moves: dict[int, tuple[complex, complex]]
) -> Edits:
    elements = package.document(finding.part).tree.elements
    edits = []
    for number, pair in moves.items():
        for name, at in zip(("LeftDirection", "RightDirection"), pair, strict=True):
            on_anchor = elements[number].get("Anchor", "") if pair[0] == pair[1] else ""
            value = on_anchor or f"{at.real:.10g} {at.imag:.10g}"
            edits.append(editing.set_attribute(elements[number], name, value))
    return editing.in_part(finding.part, *edits)


def _shape(context: PartContext, path: _Path, holder: Node, *, straight: bool) -> Finding | None:
    tag, count = path.item.tag, len(path.written)
    xs, ys = anchors(context.walk, path.array) if count == 4 else ([], [])
    wanted, fix, sure = _POINTS[tag], None, tag != "TextFrame"
    place = context.place(holder)
    if count < wanted or (count > wanted and sure):
        message = f"This path has {counted(count, 'point')}, and a <{tag}> has {wanted}."
        message += " Other shapes are a <Polygon>." * sure
        sure = sure and 0 < count < wanted  # InDesign itself writes paths with no points
    elif count != 4:
        return None
    elif holder.get("PathOpen") == "true":
        message = f"The path of this <{tag}> is open, so one side has no stroke."
        place = context.place(holder, "value", "PathOpen")
        fix = editing.rewrite("Close the path", "false")
    elif xs and (straight or tag == "Oval") and _crosses_itself(xs, ys):
        message = "This path crosses itself. Its points must go round the shape in order."
        # No one draws a bow tie that has the very corners of a rectangle.
        sure = sure or len(set(xs)) == len(set(ys)) == 2
    else:
        return None
    if context.meant(path.item, "PathPointType"):
        return None
    return MISSHAPEN.at(context.part, place, message, fix, severity=None if sure else "hint")


def _crosses_itself(xs: list[float], ys: list[float]) -> bool:
    """Of four points: two corners turn one way, and two the other."""
    turns = [
        (xs[at] - xs[at - 1]) * (ys[at - 1] - ys[at - 2])
        - (ys[at] - ys[at - 1]) * (xs[at - 1] - xs[at - 2])
        for at in range(4)
    ]
    return sum(turn > 1 for turn in turns) == sum(turn < -1 for turn in turns) == 2


def _inline(context: PartContext, item: Node, array: Node) -> Iterator[Finding]:
    xs, ys = anchors(context.walk, array)
    if not xs or len(matrix := floats(item.get("ItemTransform", ""))) != 6:
        return
    _, b, _, d, _, ty = matrix
    heights = [b * x + d * y + ty for x, y in zip(xs, ys, strict=True)]
    top, bottom = min(heights), max(heights)
    # InDesign leaves any transform on what it has not set yet, but hardly one of these two.
    if not 2 < bottom < 1e9 or not (abs(top) < 0.001 or (top > 0 and ty == 0)):
        return
    style = item.get("AppliedObjectStyle", ids.KEY_STRING)
    options = child(item, "AnchoredObjectSetting")
    position = None if options is None else options.get("AnchoredPosition")
    is_inline = position == "InlinePosition" if position else ids.KEY_STRING in style
    if is_inline and not measure(options, "AnchorYoffset"):
        raised = f"{item.get('ItemTransform', '').rsplit(None, 1)[0]} {ty - bottom:.10g}"
        message = f"This object hangs {bottom:.4g} pt below its line, over the lines that follow."
        fix = editing.rewrite("Stand it on the baseline", raised)
        yield HANGING.at(context.part, context.place(item, "value", "ItemTransform"), message, fix)

"""What a page item needs in order to have a place and a shape."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.editing import add_property
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.formats.idml.schema import kinds
from idml_ls.schema.values import doubles
from idml_ls.text.node import Node, child

NO_PATH = rule(
    "missing-path-geometry",
    "warning",
    "A frame or shape has no path",
    "Its outline is the `PathGeometry` in its `Properties`. Scripts use `GeometricBounds`, but in "
    "IDML only a `Page` has that; items that had it in place of a path have been seen to leave "
    "their pages blank.",
    wrong='<Oval Self="u126" GeometricBounds="0 0 40 40" ItemTransform="1 0 0 1 0 0" />\n'
    '<Oval Self="u125"',
    right='<Oval Self="u125"',
)
NO_TRANSFORM = rule(
    "missing-item-transform",
    "warning",
    "A page item has no `ItemTransform`",
    "Such an item has been seen to land a page's width from where it was meant. `1 0 0 1 0 0` "
    "leaves its points as they are.",
    wrong='FillColor="Color/Marigold" ItemLayer="uce">',
    right='FillColor="Color/Marigold" ItemLayer="uce" ItemTransform="1 0 0 1 -92 -55">',
)
FLAT_TRANSFORM = rule(
    "flat-item-transform",
    "warning",
    "An `ItemTransform` flattens its item to a line or a point",
    "The six numbers are `a b c d tx ty`. When `a*d - b*c` is 0, nothing of the item is left to "
    "see. It usually comes from writing the position first. What InDesign does has not been "
    "reported.",
    wrong='ItemTransform="-92 -55 0 0 0 0"',
    right='ItemTransform="1 0 0 1 -92 -55"',
)
UNFRAMED = rule(
    "unframed-image",
    "warning",
    "A picture is not inside a frame",
    "An `Image`, `PDF` or `EPS` is the content of a `Rectangle`, `Oval` or `Polygon`. One without "
    "a frame has been seen not to be drawn.",
    wrong='<Image Self="u212" ItemTransform="1 0 0 1 0 0" />\n<Rectangle Self="u210"',
    right='<Rectangle Self="u210"',
)
NO_BOUNDS = rule(
    "missing-graphic-bounds",
    "warning",
    "A picture has no `GraphicBounds`",
    "The bounds give the picture's own size, which its `ItemTransform` then scales. Without them "
    "it has been seen not to fit its frame.",
    wrong="<Properties>\n</Properties>",
    right='<Properties>\n<GraphicBounds Left="0" Top="0" Right="720" Bottom="500" />\n'
    "</Properties>",
)

_IDENTITY = "1 0 0 1 0 0"
_PICTURES = tuple(tag for tag in kinds.GRAPHICS if tag != "Graphic")
_OPEN_GROUND = frozenset(
    (*kinds.SPREADS, *kinds.RANGES, *kinds.STORIES, "Page", "Document", "Cell")
)


def _numbers(text: str | None, count: int) -> list[float] | None:
    found = doubles(text or "")
    return found if found and len(found) == count else None


@on_elements(*kinds.SHAPES)
def _paths(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    # Looking up from the paths is several times as quick as looking down from each shape.
    holders = [
        path.getparent() for path in context.walk.by_tag.get("PathGeometry", ()) if len(path)
    ]
    drawn = {up.getparent() for up in holders if up is not None and up.tag == "Properties"}
    for node in nodes:
        # InDesign itself writes paths that have no points.
        if node in drawn or context.meant(node, "PathGeometry"):
            continue
        path = child(node, "Properties", "PathGeometry")
        message = (
            f"<{node.tag}> has no path. Give it a <PathGeometry> with points inside <Properties>."
        )
        place, fix = context.place(node), None
        if path is None and node.get("GeometricBounds") is not None:
            message = (
                f"<{node.tag}> takes a <PathGeometry> inside <Properties>, not GeometricBounds."
            )
            place = context.place(node, "name", "GeometricBounds")
            if _numbers(node.get("GeometricBounds"), 4):
                fix = Fix("Turn the bounds into a path", False, _bounds_to_path)
        yield NO_PATH.at(context.part, place, message, fix)


def path_markup(points: Sequence[str], *, is_open: bool) -> list[str]:
    """A `PathGeometry` of straight lines."""
    lines = [
        f'<PathPointType Anchor="{at}" LeftDirection="{at}" RightDirection="{at}" />'
        for at in points
    ]
    path = f'GeometryPathType PathOpen="{str(is_open).lower()}"'
    for start in ("PathPointArray", path, "PathGeometry"):
        lines = editing.wrapped(start, lines)
    return lines


def _bounds_to_path(package: Package, finding: Finding) -> Edits:
    document, element = editing.element_of(package, finding)
    top, left, bottom, right = element.get("GeometricBounds", "").split()
    corners = [f"{left} {top}", f"{left} {bottom}", f"{right} {bottom}", f"{right} {top}"]
    is_line = element.tag == "GraphicLine"
    lines = path_markup(corners[:: 2 if is_line else 1], is_open=is_line)
    removal = editing.remove_attribute(element, "GeometricBounds")
    return editing.in_part(finding.part, removal, add_property(document, element, lines))


@on_elements(*kinds.SHAPES, *_PICTURES, "Group")
def _transforms(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        written = node.get("ItemTransform")
        if written is None and not context.meant(node, "ItemTransform"):
            place = context.place(node)
            message = (
                f'<{node.tag}> has no ItemTransform. Write ItemTransform="{_IDENTITY}" to leave '
                "its points as they are."
            )
            fix = editing.assign(
                "Add an ItemTransform",
                context.part,
                place.element,
                safe=False,
                ItemTransform=_IDENTITY,
            )
            yield NO_TRANSFORM.at(context.part, place, message, fix)
        elif written and not written.startswith("1 0 0 1 ") and (m := _numbers(written, 6)):
            if m[0] * m[3] == m[1] * m[2]:
                message = (
                    'This transform leaves the item no area. To move it by x and y, write "1 0 0 1 '
                    'x y".'
                )
                yield FLAT_TRANSFORM.at(
                    context.part, context.place(node, "value", "ItemTransform"), message
                )


def out_of_place(context: PartContext, node: Node, parent: Node) -> Finding | None:
    """A better finding than "misplaced", for a child that the vocabulary does not allow."""
    if node.tag not in _PICTURES or parent.tag not in _OPEN_GROUND:
        return None
    message = f"<{node.tag}> needs a frame. Put it inside a <Rectangle> that has a path."
    return UNFRAMED.at(context.part, context.place(node), message)


@on_elements(*_PICTURES)
def _pictures(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        parent = node.getparent()
        if parent is not None and (unframed := out_of_place(context, node, parent)):
            yield unframed
        elif child(node, "Properties", "GraphicBounds") is None and not context.meant(
            node, "GraphicBounds"
        ):
            message = (
                f'<{node.tag}> has no size. Write <GraphicBounds Left="0" Top="0" Right="..." '
                'Bottom="..." /> inside <Properties>.'
            )
            yield NO_BOUNDS.at(context.part, context.place(node), message)

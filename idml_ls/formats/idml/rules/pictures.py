"""What a picture needs in order to be drawn."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.measures import measure
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.formats.idml.rules.pages import EMPTY_BOUNDS
from idml_ls.formats.idml.schema import kinds
from idml_ls.text.node import Node, child

NO_DATA = rule(
    "picture-without-data",
    "warning",
    "A picture has neither a link nor `Contents`",
    "There is nothing to draw. This rests on the exports: all 585 pictures have a `Link` to a "
    "file, or their bytes in `Contents`, as every embedded one has.",
    wrong='LinkResourceURI="file:Links/glasshouse.png" StoredState="Embedded"',
    right='LinkResourceURI="file:Links/glasshouse.png" StoredState="Normal"',
)
SECOND = rule(
    "two-pictures-in-frame",
    "warning",
    "A frame holds two pictures",
    "A frame shows one. This rests on the exports: none of their 585 pictures shares its frame. "
    "Which of the two InDesign keeps has not been reported.",
    wrong='</Image>\n<Image Self="u212" ItemTransform="1 0 0 1 0 0">\n'
    '<Properties><GraphicBounds Left="0" Top="0" Right="720" Bottom="500" /></Properties>\n'
    '<Link Self="u213" LinkResourceURI="file:Links/glasshouse.png" />\n</Image>',
    right="</Image>",
)


@on_elements("Image", "PDF", "EPS")
def _check(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        frame = node.getparent()
        if frame is None or frame.tag not in kinds.SHAPES:
            continue  # its place is the finding
        first = next(frame.iterchildren(*kinds.GRAPHICS))
        if first is not node and first.get("Self") != node.get("Self"):
            related = [Related(context.part, context.place(first), "The first picture.")]
            message = "This frame has a picture already. Give this one a frame of its own."
            yield SECOND.at(context.part, context.place(node), message, related=related)

        link = child(node, "Link")
        if link is not None and link.get("StoredState") != "Embedded":
            continue
        contents = child(node, "Properties", "Contents")
        if contents is not None or context.meant(node, "Link") or context.meant(node, "Contents"):
            continue
        if link is None:
            place = context.place(node)
            message = (
                f'<{node.tag}> has nothing to show. Give it a <Link LinkResourceURI="file:...">, '
                "or its bytes in <Contents>."
            )
        else:
            place = context.place(link, "value", "StoredState")
            message = 'This picture is embedded, and has no <Contents>. Write "Normal" to link it.'
        yield NO_DATA.at(context.part, place, message)


@on_elements("GraphicBounds")
def _bounds(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        for near, far in (("Left", "Right"), ("Top", "Bottom")):
            start, end = measure(node, near), measure(node, far)
            if start is not None and end is not None and end <= start:
                message = f"This picture has no area: {far} must be more than {near}."
                yield EMPTY_BOUNDS.at(context.part, context.place(node, "value", far), message)
                break

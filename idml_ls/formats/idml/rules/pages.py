"""Pages, their margins, and where sections start."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from idml_ls.checker import editing
from idml_ls.checker.findings import Finding, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.measures import measure
from idml_ls.formats.idml.matrix import Matrix, numbers
from idml_ls.formats.idml.rules.base import on_elements, on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, body_pages
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.places import Place, at_value
from idml_ls.text.node import Node, child
from idml_ls.text.wording import counted, quoted

_UNREPORTED = "What InDesign does has not been reported."
EMPTY_BOUNDS = rule(
    "empty-bounds",
    "warning",
    "The bounds of a page or a picture have no area",
    "A page's `GeometricBounds` are `top left bottom right`, not a corner and a size. This rests "
    f"on the exports: all 430 pages and 585 pictures have a width and a height. {_UNREPORTED}",
    wrong='GeometricBounds="510 360 0 0"',
    right='GeometricBounds="0 0 510 360"',
)
MARGINS = rule(
    "margins-exceed-page",
    "warning",
    "The margins and gutters of a page leave no room",
    f"This rests on the exports: they fit in all 430 pages that state their size. {_UNREPORTED} "
    "`ColumnsPositions` that no longer fit the margins only misplace guides, and are a hint.",
    wrong='Left="3600" Right="36"',
    right='Left="36" Right="36"',
)
MISPLACED = rule(
    "misplaced-page",
    "warning",
    "A page lies on another or far from its spread, or is distorted",
    "A page's `ItemTransform` places it in the spread, and a copied page keeps the place of the "
    "original. This rests on the exports: in all 457 spreads the pages stand side by side, "
    "and none is scaled, sheared or mirrored. The Page tool can scale a page, part two, or lay one "
    "partly over another, so those are hints.",
    wrong='ItemTransform="1 0 0 1 -360 -255" MasterPageTransform',
    right='ItemTransform="1 0 0 1 0 -255" MasterPageTransform',
)
SECTION_START = rule(
    "wrong-section-start",
    "warning",
    "A section starts on a master or where another does, or none starts on the first page",
    "Every page is in one section, which numbers it. This rests on the exports: it is so in all "
    f"130 packages. {_UNREPORTED} A package with no section at all is a hint.",
    wrong='PageStart="udd"',
    right='PageStart="ud6"',
)


class _Box(NamedTuple):
    """A page in its spread."""

    left: float
    top: float
    right: float
    bottom: float
    page: Node


@on_elements(*kinds.SPREADS)
def _pages(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for spread in nodes:
        pages, boxes = list(spread.iterchildren("Page")), []
        distorted = [f for node in (spread, *pages) for f in _distortion(context, node)]
        yield from distorted
        for page in pages:
            if len(bounds := numbers(page.get("GeometricBounds"))) != 4:
                continue
            top, left, bottom, right = bounds
            if bottom <= top or right <= left:
                message = 'This page has no area. Its bounds are "top left bottom right".'
                place = context.place(page, "value", "GeometricBounds")
                yield EMPTY_BOUNDS.at(context.part, place, message)
                continue
            if (margins := child(page, "MarginPreference")) is not None:
                yield from _margins(context, margins, right - left, bottom - top)
            if matrix := Matrix.parse(page.get("ItemTransform")):
                (x1, y1), (x2, y2) = matrix.apply(left, top), matrix.apply(right, bottom)
                boxes.append(_Box(min(x1, x2), min(y1, y2), max(x1, x2), max(y1, y2), page))
        if len(boxes) == len(pages) and not distorted and (finding := _arrangement(context, boxes)):
            yield finding


def _distortion(context: PartContext, node: Node) -> Iterator[Finding]:
    for name in ("ItemTransform", "MasterPageTransform"):
        written = node.get(name, "")
        if written.startswith("1 0 0 1 ") or (matrix := Matrix.parse(written)) is None:
            continue
        shape, place = matrix.decompose(), context.place(node, "value", name)
        scaled = abs(shape.scale_x - 1) + abs(shape.scale_y - 1) > 0.001
        bent = shape.scale_y < 0 or abs(shape.shear) > 0.01
        if matrix.inverse() is None:
            how, sure = "flattens", True
        elif name == "ItemTransform" and (scaled or bent):
            how, sure = "mirrors or shears" if bent else "scales", bent or node.tag != "Page"
        else:
            continue
        what = "the master's items" if name != "ItemTransform" else f"this {kinds.noun(node.tag)}"
        message = f'This transform {how} {what}. One that only moves begins "1 0 0 1".'
        fix = editing.rewrite("Keep only the move", " ".join(["1 0 0 1", *written.split()[4:]]))
        yield MISPLACED.at(context.part, place, message, fix, severity=None if sure else "hint")


def _margins(context: PartContext, node: Node, width: float, height: float) -> Iterator[Finding]:
    gutters = ((measure(node, "ColumnCount") or 1) - 1) * (measure(node, "ColumnGutter") or 0)
    across = node.get("ColumnDirection") != "Vertical"
    for sides, room, word, between in (
        (("Left", "Right"), width, "wide", gutters * across),
        (("Top", "Bottom"), height, "high", gutters * (not across)),
    ):
        taken = {side: measure(node, side) or 0 for side in sides} | {"ColumnGutter": between}
        if (total := sum(taken.values())) > room:
            what = "margins and gutters" if between else "margins"
            message = f"The {what} take {total:.6g} pt, and the page is {room:.6g} pt {word}."
            place = context.place(node, "value", max(taken, key=taken.__getitem__))
            yield MARGINS.at(context.part, place, message)
            return
    edges, count = numbers(node.get("ColumnsPositions")), measure(node, "ColumnCount") or 1
    room = width - (measure(node, "Left") or 0) - (measure(node, "Right") or 0)
    if edges and across and (len(edges) != 2 * count or abs(edges[-1] - room) > 0.5):
        message = (
            f"These column guides do not fit {counted(int(count), 'column')} in the {room:.6g} pt "
            "between the margins."
        )
        place = context.place(node, "value", "ColumnsPositions")
        yield MARGINS.at(context.part, place, message, severity="hint")


def _arrangement(context: PartContext, boxes: list[_Box]) -> Finding | None:
    """The first page that is out of place."""
    size = sum(max(box.right - box.left, box.bottom - box.top) for box in boxes)
    for box in boxes:
        if (away := max(box.left, -box.right, box.top, -box.bottom)) > 2 * size:
            message = f"This page lies {away:.6g} pt from the middle of its spread."
            place = context.place(box.page, "value", "ItemTransform")
            return MISPLACED.at(context.part, place, message)
    ordered = sorted(boxes, key=lambda box: box.left)
    for before, box in pairwise(ordered):
        if abs(gap := box.left - before.right) < 0.5:
            continue
        place = context.place(box.page, "value", "ItemTransform")
        related = [Related(context.part, context.place(before.page), "The other page.")]
        if any(abs(one - other) > 0.5 for one, other in zip(before[:4], box[:4], strict=True)):
            how = f"is {gap:.6g} pt from" if gap > 0 else f"lies {-gap:.6g} pt over"
            message = f"This page {how} the one beside it."
            return MISPLACED.at(context.part, place, message, related=related, severity="hint")
        # Of two pages, one is each side of the spine. More of them grow to the right.
        move = ordered[-1].right - box.left
        if len(boxes) == 2 and box.left > -0.5:
            box, move = before, -move
        *linear, x, y = box.page.get("ItemTransform", "").split()
        moved = " ".join([*linear, f"{float(x) + move:.10g}", y])
        number = context.walk.numbers[box.page]
        fix = editing.assign(
            "Put the pages side by side", context.part, number, safe=False, ItemTransform=moved
        )
        message = "This page lies exactly on another. Give it its own place in the spread."
        return MISPLACED.at(context.part, place, message, fix, related=related)
    return None


@on_package("sections", "pages", "spreads", "reliable", *CONTENTS)
def _section_starts(context: PackageContext) -> Iterator[Finding]:
    if not (pages := body_pages(context)):
        return
    every = {page.id for _, page in context.facts(lambda facts: facts.pages)}
    sections = list(context.facts(lambda facts: facts.sections))
    if not sections and context.sound(main := context.package.main):
        message = "The document has no <Section>, so nothing says how its pages are numbered."
        yield SECTION_START.at(main, Place(0), message, severity="hint")
    if any(section.start not in every for _, section in sections):
        return  # that has its own finding
    body, taken, wrong = set(pages), set(), []
    for part, section in sections:
        if section.start not in body:
            wrong.append((part, section, "This is a page of a master, which is in no section."))
        elif section.start in taken:
            wrong.append((part, section, "Another section starts on this page."))
        taken.add(section.start)
    fix = None
    if sections and pages[0] not in taken:
        fix = editing.rewrite("Start it on the first page", pages[0])
        message = f"No section starts on the first page, {quoted(pages[0])}."
        wrong = wrong or [(*min(sections, key=lambda s: pages.index(s[1].start or "")), message)]
    for part, section, message in wrong:
        yield SECTION_START.at(part, at_value(section.element, "PageStart"), message, fix)
        fix = None

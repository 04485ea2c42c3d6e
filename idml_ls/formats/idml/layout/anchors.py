"""Where an item that is anchored in text lies."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point

_ACROSS = {"LeftAlign": 0.0, "CenterAlign": 0.5, "RightAlign": 1.0}
_DOWN = {"TopAlign": 0.0, "CenterAlign": 0.5, "BottomAlign": 1.0}
_ASCENT = 0.73
# Heights above the baseline, as shares of the point size.
_ON_LINE = {"LineAscent": _ASCENT, "Capheight": 0.68, "LineXheight": 0.47, "TopOfLeading": 1.2}
_ON_LINE |= {"EmboxTop": 0.88, "EmboxMiddle": 0.38, "EmboxBottom": -0.12}


class Anchor(NamedTuple):
    """A place in a line, which is in a column from `start` to `end`."""

    x: float
    baseline: float
    size: float
    start: float
    end: float


def is_inline(settings: Settings) -> bool:
    """Whether an item with this `AnchoredObjectSetting` takes room in its line."""
    return settings.text("AnchoredPosition") != "Anchored"


def anchoring(
    settings: Settings, box: Box, anchor: Anchor, area: Area, to_frame: Matrix = IDENTITY
) -> Matrix:
    """The move that takes an item with bounds `box` to its place, in the space of its line.

    For a line in a table's cell, `to_frame` maps that space to the frame's.
    """
    dy = settings.number("AnchorYoffset")
    if not is_inline(settings):
        x, y = _custom_place(settings, box, anchor, area, to_frame.inverse() or IDENTITY)
    elif settings.text("AnchoredPosition") == "AboveLine":
        across = _ACROSS.get(settings.text("HorizontalAlignment"), 0)
        x = anchor.start + (anchor.end - anchor.start - box.width) * across
        y = anchor.baseline - anchor.size * _ASCENT - dy - box.height
    else:
        x, y = anchor.x, anchor.baseline - dy - box.height
    return Matrix(tx=x - box.left, ty=y - box.top)


def _custom_place(
    settings: Settings, box: Box, anchor: Anchor, area: Area, from_frame: Matrix
) -> Point:
    frame, page = area.box.moved(from_frame), area.page
    boxes = {"TextFrame": frame, "ColumnEdge": frame._replace(left=anchor.start, right=anchor.end)}
    if page and (from_spread := area.matrix.inverse()):
        from_page = page.matrix.then(from_spread).then(from_frame)
        boxes["PageEdge"] = page.box.moved(from_page)
        boxes["PageMargins"] = page.margins.moved(from_page)
    point = settings.text("AnchorPoint") or "BottomRightAnchor"

    own = 0 if "Left" in point else 1 if "Right" in point else 0.5
    across = _ACROSS.get(settings.text("HorizontalAlignment"), 0)
    reference = settings.text("HorizontalReferencePoint") or "TextFrame"
    # The offset points away from the side that the item is aligned to.
    dx = settings.number("AnchorXoffset") * (-1 if across == 0 and reference in boxes else 1)
    if settings.flag("SpineRelative") and page and page.is_left:
        across, own, dx = 1 - across, 1 - own, -dx
    against = boxes.get(reference)
    x = (against.left + against.width * across if against else anchor.x) + dx - box.width * own

    own = 0 if "Top" in point else 1 if "Bottom" in point else 0.5
    reference = settings.text("VerticalReferencePoint")
    y = settings.number("AnchorYoffset") - box.height * own
    if against := boxes.get(reference):
        return x, y + against.top + against.height * _DOWN.get(
            settings.text("VerticalAlignment"), 0
        )
    y += anchor.baseline - anchor.size * _ON_LINE.get(reference, 0)
    if settings.flag("PinPosition"):
        y = max(frame.top, min(y, frame.bottom - box.height))
    return x, y

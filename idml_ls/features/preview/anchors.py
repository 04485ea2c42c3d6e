"""Where an item that is anchored in text lies."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.features.matrix import Point
from idml_ls.features.preview.outlines import Box
from idml_ls.features.preview.settings import Settings

_ACROSS = {"LeftAlign": 0.0, "CenterAlign": 0.5, "RightAlign": 1.0}
_DOWN = {"TopAlign": 0.0, "CenterAlign": 0.5, "BottomAlign": 1.0}
# Heights on the line, against its ascent.
_ON_LINE = {"LineAscent": 1.0, "Capheight": 0.93, "LineXheight": 0.65, "TopOfLeading": 1.6}
_ON_LINE |= {"EmboxTop": 1.2, "EmboxMiddle": 0.52, "EmboxBottom": -0.16}


class Anchor(NamedTuple):
    """A place in a line, and the boxes that an item may be placed against, by their IDML names."""

    x: float
    baseline: float
    ascent: float
    boxes: dict[str, Box]
    on_left_page: bool


def is_inline(settings: Settings) -> bool:
    """Whether an item with this `AnchoredObjectSetting` takes room in its line."""
    return settings.text("AnchoredPosition") != "Anchored"


def top_left(settings: Settings, box: Box, anchor: Anchor) -> Point:
    """Where the top left of the item's bounds goes."""
    dx, dy = settings.number("AnchorXoffset"), settings.number("AnchorYoffset")
    across = _ACROSS.get(settings.text("HorizontalAlignment"), 0)
    if settings.text("AnchoredPosition") == "AboveLine":
        column = anchor.boxes["ColumnEdge"]
        x = column.left + (column.width - box.width) * across
        return x, anchor.baseline - anchor.ascent - dy - box.height
    if is_inline(settings):
        return anchor.x, anchor.baseline - dy - box.height

    point = settings.text("AnchorPoint") or "BottomRightAnchor"
    own_x = 0 if "Left" in point else 1 if "Right" in point else 0.5
    own_y = 0 if "Top" in point else 1 if "Bottom" in point else 0.5
    # The offset points away from the side that the item is aligned to.
    reference = settings.text("HorizontalReferencePoint") or "TextFrame"
    dx = -dx if across == 0 and reference != "AnchorLocation" else dx
    if settings.flag("SpineRelative") and anchor.on_left_page:
        across, own_x, dx = 1 - across, 1 - own_x, -dx
    against = anchor.boxes.get(reference)
    x = against.left + against.width * across if against else anchor.x

    reference = settings.text("VerticalReferencePoint")
    if against := anchor.boxes.get(reference):
        y = against.top + against.height * _DOWN.get(settings.text("VerticalAlignment"), 0)
    else:
        y = anchor.baseline - anchor.ascent * _ON_LINE.get(reference, 0)
    return x + dx - box.width * own_x, y + dy - box.height * own_y

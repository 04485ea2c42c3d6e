"""The marks that would not be printed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import frame_columns
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings, own_settings
from idml_ls.formats.idml.layout.spreads import Page
from idml_ls.formats.idml.matrix import Matrix, Point, numbers
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import (
    Attributes,
    box_path,
    element,
    figures,
    group,
    transform,
)
from idml_ls.text.node import Node, child

_MARGIN, _COLUMN, _EDGE, _THREAD = "#f06ce0", "#a98be8", "#7fb2e5", "#1f6fd0"
_SEVERITIES = {"error": "#e51400", "warning": "#e9a700"}


class Ports(NamedTuple):
    """Where a thread enters and leaves a frame, on the spread."""

    frame: Node
    enters: Point
    leaves: Point

    @classmethod
    def of(cls, frame: Node, box: Box, matrix: Matrix) -> Ports:
        inset = min(8, box.height / 2)
        enters = matrix.apply(box.left, box.top + inset)
        return cls(frame, enters, matrix.apply(box.right, box.bottom - inset))


def _guide(path: str, color: str, **attributes: str | float | None) -> str:
    """A line that would not be printed. It is as thin at any zoom, and clicks go through it."""
    thin: Attributes = {"fill": "none", "stroke_width": 0.6, "class_": "guide"}
    return element(
        "path",
        d=path,
        stroke=color,
        vector_effect="non-scaling-stroke",
        pointer_events="none",
        **(thin | attributes),
    )


def frame_edge(path: str) -> str:
    return _guide(path, _EDGE)


def click_edge(path: str) -> str:
    """It is not seen. It lies over a frame's text, so that the frame can be clicked too."""
    return element(
        "path",
        d=path,
        fill="none",
        stroke_width=4,
        vector_effect="non-scaling-stroke",
        pointer_events="stroke",
        class_="edge",
    )


def finding_outline(box: Box, severity: str) -> str:
    color = _SEVERITIES.get(severity)
    return _guide(box_path(box), color, stroke_width=2, class_="finding") if color else ""


def thread_arrows(ports: Mapping[str | None, Ports], paint: Paint) -> Iterator[str]:
    """From each frame to the next, or a stub where that is on another spread."""
    for frame, enters, leaves in ports.values():
        lines = []
        before, after = frame.get("PreviousTextFrame", "n"), frame.get("NextTextFrame", "n")
        if before != "n" and before not in ports:
            lines.append(((enters[0] - 14, enters[1]), enters))
        if after != "n":
            target = ports.get(after)
            lines.append((leaves, target.enters if target else (leaves[0] + 14, leaves[1])))
        for start, end in lines:
            arrow = paint.marker(color=_THREAD, units="userSpaceOnUse")
            yield _guide(f"M{figures(*start, *end)}", _THREAD, marker_end=arrow, class_="thread")


def page_guides(page: Page) -> str:
    """The page's edge, margins and columns. They lie over the items, as they do in InDesign."""
    margins = page.margins
    settings = Settings(own_settings(child(page.node, "MarginPreference")))
    offsets = numbers(settings.text("ColumnsPositions"))
    if len(offsets) != 2 * settings.count("ColumnCount", 1, 216):
        even = Settings(
            {f"Text{name}": settings.text(name) for name in ("ColumnCount", "ColumnGutter")}
        )
        columns, _ = frame_columns(margins, even, 0)
        offsets = [x - margins.left for column in columns for x in (column.left, column.right)]
    xs = (margins.left + offset for offset in offsets[1:-1])
    gutters = "".join(f"M{figures(x, margins.top, x, margins.bottom)}" for x in xs)
    lines = ((gutters, _COLUMN), (box_path(margins), _MARGIN), (box_path(page.box), "#444"))
    return group(
        "".join(_guide(path, color) for path, color in lines if path),
        transform=transform(page.matrix),
    )


def overset_mark(box: Box) -> str:
    """InDesign's red plus, for text that does not fit."""
    x, y = box.right, box.bottom - min(8, box.height / 2)
    plus = f"M{figures(x - 2, y, x + 2, y)}M{figures(x, y - 2, x, y + 2)}"
    return _guide(
        box_path(Box(x, y, x, y).padded(3.5)) + plus,
        _SEVERITIES["error"],
        fill="#fff",
        class_="overset",
    )

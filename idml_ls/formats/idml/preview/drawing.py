"""Puts a spread's picture together: pages, items, and the marks that would not be printed."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import frame_columns
from idml_ls.formats.idml.layout.budget import Budget
from idml_ls.formats.idml.layout.flow import Tools
from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings, own_settings
from idml_ls.formats.idml.layout.spreads import (
    CONTAINERS,
    NESTING,
    TEXT_FRAMES,
    Page,
    Spread,
    Spreads,
    extent,
    matrix_of,
    members,
)
from idml_ls.formats.idml.layout.story import Reader
from idml_ls.formats.idml.layout.threads import Frame, Threads, text_route
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, numbers
from idml_ls.formats.idml.preview.images import GRAPHICS, Images, graphic_box, labelled_box
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import (
    Attributes,
    Canvas,
    bounds,
    box_path,
    element,
    figures,
    group,
    guide,
    outline_path,
    text_element,
    transform,
)
from idml_ls.formats.idml.preview.text import TextPainter
from idml_ls.text.node import Node, child

_NOTICE = "Line breaks are approximate."
_PASTEBOARD, _MARGIN, _COLUMN, _EDGE, _THREAD = (
    "#e4e4e4",
    "#f06ce0",
    "#a98be8",
    "#7fb2e5",
    "#1f6fd0",
)
_SEVERITIES = {"error": "#e51400", "warning": "#e9a700"}


class _Context(NamedTuple):
    """Where an item is drawn. `matrix` maps its parent's space to the spread's."""

    matrix: Matrix
    shown_on: Page | None
    #: The stories that it is anchored in.
    stories: tuple[str | None, ...] = ()
    depth: int = 0

    def within(self, matrix: Matrix) -> _Context:
        return self._replace(matrix=matrix.then(self.matrix), depth=self.depth + 1)


class _Ports(NamedTuple):
    """Where a thread enters and leaves a frame, on the spread."""

    frame: Node
    enters: Point
    leaves: Point


class Drawing:
    def __init__(
        self,
        spread: Spread,
        spreads: Spreads,
        budget: Budget,
        images: Images,
        severities: Mapping[str, str],
    ) -> None:
        self._spread = spread
        self._source = spreads.source
        self._budget = budget
        self._canvas = Canvas()
        self._images = images
        self._severities = severities
        self._paint = Paint(spreads.source, self._canvas)
        tools = Tools(spreads, Reader(spreads.source, self._paint), budget)
        self._threads = Threads(tools, self._paint)
        self._ports: dict[str | None, _Ports] = {}

    def svg(self) -> str:
        self._budget.poll()
        spread = self._spread
        items = [
            group(self._item(item, _Context(matrix, page)), transform=transform(matrix))
            for item, matrix, page in spread.placed
        ]
        content = self._content_box()
        size = max(content.width, content.height, 240) / 80
        view = content.padded(size * 2.5)
        notice = _NOTICE + (" There is too much to draw it all." if self._budget.exhausted else "")
        paper = self._paint.solid("Color/Paper") or "#fff"
        layers = [
            element(
                "rect",
                fill=_PASTEBOARD if spread.pages else paper,
                class_="pasteboard",
                **bounds(view),
            ),
            *(_paper(page, paper) for page in spread.pages),
            *items,
            *map(_page_guides, spread.pages),
            *self._thread_arrows(),
            text_element(
                "text",
                notice,
                x=content.left,
                y=view.bottom - size * 0.8,
                font_size=size,
                font_family="sans-serif",
                fill="#555",
                class_="notice",
            ),
        ]
        return element(
            "svg",
            "\n".join(
                [
                    text_element("desc", f"{spread.label}. {notice}"),
                    self._canvas.definitions(),
                    *filter(None, layers),
                ]
            ),
            xmlns="http://www.w3.org/2000/svg",
            viewBox=figures(view.left, view.top, view.width, view.height),
            width=view.width,
            height=view.height,
            text_rendering="geometricPrecision",
        )

    def _content_box(self) -> Box:
        """The pages, and as much of the pasteboard as has items and leaves the pages large."""
        boxes = (extent(item, matrix) for item, matrix, _ in self._spread.placed)
        used = [corner for box in boxes if box for corner in box.corners()]
        corners = [corner for page in self._spread.pages for corner in page.on_spread.corners()]
        pages, everything = Box.round(corners), Box.round(corners + used)
        if pages is None or everything is None:
            return everything or Box(0, 0, 240, 240)
        most = pages.padded(max(pages.width, pages.height) / 4)
        return Box(*map(max, most[:2], everything[:2]), *map(min, most[2:], everything[2:]))

    def _item(self, item: Node, context: _Context) -> str:
        if context.depth > NESTING or item.get("Visible") == "false" or not self._budget.step():
            return ""
        matrix = matrix_of(item)
        inner = context.within(matrix)
        if item.tag in CONTAINERS:
            box = extent(item, matrix.inverse() or IDENTITY)
            markup, edge = "".join(self._item(member, inner) for member in members(item)), ""
        else:
            box, markup, edge = self._shape(item, inner)
        return self._wrapped(item, group(markup, **self._paint.effects(item, box)) + edge, box)

    def _wrapped(self, item: Node, markup: str, box: Box | None) -> str:
        """The element that stands for an item, with a mark if it has findings."""
        severity = self._severities.get(item.get("Self", ""))
        if box and severity in _SEVERITIES:
            markup += guide(box_path(box), _SEVERITIES[severity], stroke_width=2, class_="finding")
        place = transform(matrix_of(item))
        return element(
            "g", markup, data_id=item.get("Self"), data_severity=severity, transform=place
        )

    def _shape(self, item: Node, context: _Context) -> tuple[Box | None, str, str]:
        """An item with a path: its bounds, its look, and its edge if nothing else shows it."""
        settings = self._source.item_settings(item)
        if item.tag == "GraphicLine":
            settings = Settings(*settings.layers, {"StrokeColor": "Color/Black"})
        outline = Outline.of(item).with_corners(settings)
        box, path = outline.box(), outline_path(outline)
        if box is None:
            return None, "", ""
        color = self._paint.fill(settings, box)
        # A frame with no fill is clicked like one with; a mere outline only on its line.
        holds = item.tag in TEXT_FRAMES or item.get("ContentType") == "GraphicType"
        stroke = self._paint.stroke(settings, outline, box)
        clicks = "all" if not color and (holds or not stroke) else None
        fill = element(
            "path", d=path, pointer_events=clicks, **self._paint.blended(item, color or "none")
        )
        content = "".join(
            [
                *(self._graphic(graphic, box) for graphic in item.iterchildren(*GRAPHICS)),
                *(self._item(member, context) for member in members(item)),
            ]
        )
        content = content and group(content, clip_path=self._canvas.clip(path))
        texts = [item] if item.tag in TEXT_FRAMES else []
        text = "".join(
            self._text(each, box, context) for each in (*texts, *item.iterchildren("TextPath"))
        )
        layers = (("Fill", fill), ("Content", content), ("Stroke", stroke), ("Content", text))
        look = "".join(
            group(markup, **self._paint.effects(item, box, of)) for of, markup in layers if markup
        )
        return box, look, "" if color or stroke or content else guide(path, _EDGE)

    def _graphic(self, graphic: Node, frame: Box) -> str:
        if graphic.get("Visible") == "false":
            return ""
        inverse = matrix_of(graphic).inverse() or IDENTITY
        box = graphic_box(graphic) or frame.moved(inverse)
        markup = group(self._images.draw(graphic, box), **self._paint.effects(graphic, box))
        markup = markup or group(
            labelled_box(graphic, frame),
            transform=transform(inverse),
            opacity=self._paint.effects(graphic, None)["opacity"],
        )
        return self._wrapped(graphic, markup, frame.moved(inverse))

    def _text(self, node: Node, box: Box, context: _Context) -> str:
        story = node.get("ParentStory")
        if story in context.stories:
            return ""
        enters = context.matrix.apply(box.left, box.top + min(8, box.height / 2))
        leaves = context.matrix.apply(box.right, box.bottom - min(8, box.height / 2))
        if context.shown_on is None:
            self._ports[node.get("Self")] = _Ports(node, enters, leaves)
        frame = Frame(node, self._spread, context.matrix, context.shown_on)
        filled = self._threads.text_of(frame)
        if filled is None:
            return ""

        def draw_item(item: Node, move: Matrix, to_frame: Matrix) -> str:
            inner = context.within(to_frame)._replace(stories=(*context.stories, story))
            return group(self._item(item, inner), transform=transform(move))

        painter = TextPainter(self._source, self._paint, filled.area, draw_item)
        if node.tag == "TextPath":
            return self._wrapped(node, painter.along(filled.blocks, text_route(node)[0]), box)
        return painter.draw(filled.blocks) + (_overset_mark(box) if filled.overset else "")

    def _thread_arrows(self) -> Iterator[str]:
        """From each frame to the next, or a stub where that is on another spread."""
        for frame, enters, leaves in self._ports.values():
            lines = []
            before, after = frame.get("PreviousTextFrame", "n"), frame.get("NextTextFrame", "n")
            if before != "n" and before not in self._ports:
                lines.append(((enters[0] - 14, enters[1]), enters))
            if after != "n":
                target = self._ports.get(after)
                lines.append((leaves, target.enters if target else (leaves[0] + 14, leaves[1])))
            for start, end in lines:
                head = self._paint.marker(color=_THREAD, units="userSpaceOnUse")
                yield guide(f"M{figures(*start, *end)}", _THREAD, marker_end=head, class_="thread")


def _paper(page: Page, color: str) -> str:
    place: Attributes = {"transform": transform(page.matrix), **bounds(page.box)}
    return element("rect", fill=color, class_="page", data_page=page.node.get("Self"), **place)


def _page_guides(page: Page) -> str:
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
        "".join(guide(path, color) for path, color in lines if path),
        transform=transform(page.matrix),
    )


def _overset_mark(box: Box) -> str:
    """InDesign's red plus, for text that does not fit."""
    x, y = box.right, box.bottom - min(8, box.height / 2)
    plus = f"M{figures(x - 2, y, x + 2, y)}M{figures(x, y - 2, x, y + 2)}"
    return guide(
        box_path(Box(x, y, x, y).padded(3.5)) + plus,
        _SEVERITIES["error"],
        fill="#fff",
        class_="overset",
    )

"""Puts a spread's picture together: pages, items, and the marks that would not be printed."""

from __future__ import annotations

import math
from collections.abc import Mapping
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy
from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.layout.frames import Frame, text_route
from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.overset import shown
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.spreads import (
    CONTAINERS,
    NESTING,
    TEXT_FRAMES,
    Page,
    Spread,
    extent,
    matrix_of,
    members,
)
from idml_ls.formats.idml.matrix import IDENTITY, Matrix
from idml_ls.formats.idml.preview.guides import (
    Ports,
    click_edge,
    finding_outline,
    frame_edge,
    overset_mark,
    page_guides,
    thread_arrows,
)
from idml_ls.formats.idml.preview.images import GRAPHICS, Images, graphic_box, labelled_box
from idml_ls.formats.idml.preview.paint import Paint
from idml_ls.formats.idml.preview.svg import (
    Attributes,
    Canvas,
    bounds,
    element,
    figures,
    group,
    outline_path,
    text_element,
    transform,
)
from idml_ls.formats.idml.preview.text import TextPainter
from idml_ls.formats.idml.preview.words import WordPainter
from idml_ls.text.node import Node

_PASTEBOARD = "#e4e4e4"


class _Context(NamedTuple):
    """Where an item is drawn. `matrix` maps its parent's space to the spread's."""

    matrix: Matrix
    shown_on: Page | None
    #: The stories that it is anchored in.
    stories: tuple[str | None, ...] = ()
    depth: int = 0

    def within(self, matrix: Matrix) -> _Context:
        return self._replace(matrix=matrix.then(self.matrix), depth=self.depth + 1)


class Drawing:
    """With `clean`, it leaves out the marks that would not be printed."""

    def __init__(
        self,
        spread: Spread,
        layout: Layout,
        images: Images,
        severities: Mapping[str, str],
        *,
        clean: bool,
    ) -> None:
        self._spread = spread
        self._source = layout.source
        self._threads = layout.threads
        self._budget = layout.budget
        self._canvas = Canvas()
        self._images = images
        self._severities = severities
        self._clean = clean
        self._paint = Paint(layout.source, self._canvas, images.converter.rgb)
        self._words = WordPainter(self._paint)
        self._ports: dict[str | None, Ports] = {}
        self._accuracy = Accuracy.EXACT

    @property
    def missing_fonts(self) -> list[str]:
        return sorted(filter(None, self._words.missing))

    def svg(self) -> str:
        self._budget.poll()
        spread = self._spread
        items = [
            group(self._item(item, _Context(matrix, page)), transform=transform(matrix))
            for item, matrix, page in spread.placed
        ]
        if not self._clean:
            items += (*map(page_guides, spread.pages), *thread_arrows(self._ports, self._paint))
        content = self._content_box()
        size = max(content.width, content.height, 240) / 80
        view = content.padded(size * 2.5)
        notice = self._notice()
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
            text_element(
                "text",
                notice,
                x=content.left,
                y=view.bottom - size * 0.8,
                font_size=min(size, content.width * 1.9 / len(notice)),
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

    def _notice(self) -> str:
        exact = self._accuracy == Accuracy.EXACT
        notice = (
            "A line may break otherwise in InDesign." if exact else "Line breaks are approximate."
        )
        if self.missing_fonts:
            notice += f" Missing fonts: {', '.join(self.missing_fonts)}."
        return notice + (" There is too much to draw it all." if self._budget.exhausted else "")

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
        if box and severity and not self._clean:
            markup += finding_outline(box, severity)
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
                *(self._graphic(graphic, box, context) for graphic in item.iterchildren(*GRAPHICS)),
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
        edge = "" if color or stroke or content or self._clean else frame_edge(path)
        return box, look, edge + (click_edge(path) if texts else "")

    def _graphic(self, graphic: Node, frame: Box, context: _Context) -> str:
        if graphic.get("Visible") == "false":
            return ""
        inverse = matrix_of(graphic).inverse() or IDENTITY
        box = graphic_box(graphic) or frame.moved(inverse)
        scale = math.hypot(*matrix_of(graphic).then(context.matrix)[:2])
        markup = group(self._images.draw(graphic, box, scale), **self._paint.effects(graphic, box))
        markup = markup or group(
            labelled_box(graphic, frame),
            transform=transform(inverse),
            opacity=self._paint.effects(graphic, None)["opacity"],
        )
        return self._wrapped(graphic, markup, frame.moved(inverse))

    def _text(self, node: Node, box: Box, context: _Context) -> str:
        name = node.get("ParentStory")
        if name in context.stories:
            return ""
        if context.shown_on is None:
            self._ports[node.get("Self")] = Ports.of(node, box, context.matrix)
        story = self._threads.story(name or "")
        if story is None:
            return ""
        frame = Frame(node, self._spread, context.matrix)
        if not context.stories:
            frame = Frame(node, self._threads.frames.spreads.holding(node) or self._spread)
        filled, overset = shown(self._threads, story, frame, context.shown_on)
        self._accuracy = max(self._accuracy, filled.accuracy)

        def draw_item(item: Node, move: Matrix, to_frame: Matrix) -> str:
            inner = context.within(to_frame)._replace(stories=(*context.stories, name))
            return group(self._item(item, inner), transform=transform(move))

        painter = TextPainter(
            self._source, self._paint, self._words, self._budget, filled.area, name, draw_item
        )
        if node.tag == "TextPath":
            return self._wrapped(node, painter.along(filled.blocks, text_route(node)[0]), box)
        mark = overset_mark(box) if overset and not self._clean else ""
        inside = [block for block in filled.blocks if block.y <= filled.area.box.bottom + 1]
        below = [block for block in filled.blocks if block.y > filled.area.box.bottom + 1]
        faint = group(painter.draw(below, filled.origin), opacity=0.4)
        return painter.draw(inside, filled.origin) + faint + mark


def _paper(page: Page, color: str) -> str:
    place: Attributes = {"transform": transform(page.matrix), **bounds(page.box)}
    return element("rect", fill=color, class_="page", data_page=page.node.get("Self"), **place)

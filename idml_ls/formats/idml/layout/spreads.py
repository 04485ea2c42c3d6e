"""Spreads and masters: where their pages lie, and which items show on them, in what order."""

from __future__ import annotations

import math
from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.matrix import IDENTITY, Matrix, Point, number, numbers
from idml_ls.text.node import Node, ancestors, child

TEXT_FRAMES = ("TextFrame", "EndnoteTextFrame")
#: The items that have no look of their own, but that of their members.
CONTAINERS = ("Group", "MultiStateObject", "Button", "CheckBox", "RadioButton")
ITEMS = (
    *TEXT_FRAMES,
    *CONTAINERS,
    *("Rectangle", "Oval", "Polygon", "GraphicLine", "FlexObject", "EPSText"),
    *("TextBox", "ComboBox", "ListBox", "SignatureField"),
)
#: How deep items, tables and footnotes may lie in each other. Browsers have limits too.
NESTING = 40


class Page(NamedTuple):
    node: Node
    #: In the page's own space, which `matrix` maps to the spread's.
    box: Box
    matrix: Matrix
    name: str
    facing: bool

    @property
    def on_spread(self) -> Box:
        return self.box.moved(self.matrix)

    @property
    def is_left(self) -> bool:
        return self.on_spread.centre[0] < -1

    @property
    def margins(self) -> Box:
        """The box inside the margins. On a left page, `Left` is the inside one, on the right."""
        left, top, right, bottom = Box.of_sides(child(self.node, "MarginPreference"))
        if self.is_left and self.facing:
            left, right = right, left
        return self.box.grown(-left, -top, -right, -bottom)


class Placed(NamedTuple):
    """An item on a spread. `matrix` maps its parent's space to the spread's."""

    item: Node
    matrix: Matrix
    #: For an item of a master, the page that shows it.
    shown_on: Page | None


def matrix_of(node: Node, name: str = "ItemTransform") -> Matrix:
    return Matrix.parse(node.get(name)) or IDENTITY


def members(item: Node) -> Iterator[Node]:
    """The visible items in an item. A button or the like shows those of its first state."""
    holder = next(item.iterchildren("State"), item)
    return (each for each in holder.iterchildren(*ITEMS) if each.get("Visible") != "false")


def extent(item: Node, matrix: Matrix = IDENTITY, depth: int = 0) -> Box | None:
    """The item's bounds, in its parent's space or in the one that `matrix` maps that to."""
    matrix = matrix_of(item).then(matrix)
    if item.tag in CONTAINERS and depth < NESTING:
        boxes = (extent(member, matrix, depth + 1) for member in members(item))
        return Box.round(corner for box in boxes if box for corner in box.corners())
    return Box.round(matrix.apply(*point) for point in Outline.of(item).points())


class Spread:
    """A spread or a master spread."""

    def __init__(self, node: Node, part: str, name: str, spreads: Spreads) -> None:
        self.node = node
        self.part = part
        self.id = name
        self.is_master = node.tag == "MasterSpread"
        self._spreads = spreads
        self._source = spreads.source

    @property
    def label(self) -> str:
        if self.is_master:
            parts = filter(None, (self.node.get("NamePrefix"), self.node.get("BaseName")))
            return self.node.get("Name") or "-".join(parts) or f"Master {self.id}"
        names = [page.name for page in self.pages]
        if not names or not all(names):
            return f"Spread {self.id}"
        return f"Page {names[0]}" if len(names) == 1 else f"Pages {names[0]}-{names[-1]}"

    @cached_property
    def pages(self) -> list[Page]:
        nodes = list(self.node.iterchildren("Page"))
        pages = []
        for index, node in enumerate(nodes):
            bounds = numbers(node.get("GeometricBounds"))
            if len(bounds) == 4 and bounds[0] < bounds[2] and bounds[1] < bounds[3]:
                box, matrix = Box(bounds[1], bounds[0], bounds[3], bounds[2]), matrix_of(node)
            else:
                box, matrix = self._usual_place(index, len(nodes))
            pages.append(
                Page(node, box, matrix, node.get("Name", ""), self._document.flag("FacingPages"))
            )
        return pages

    @property
    def _document(self) -> Settings:
        return Settings(self._source.preference("DocumentPreference"))

    def _usual_place(self, index: int, count: int) -> tuple[Box, Matrix]:
        """Before DOMVersion 7, pages had the document's size and no geometry of their own."""
        document = self._document
        width, height = document.length("PageWidth", 612), document.length("PageHeight", 792)
        if document.text("PageBinding") == "RightToLeft":
            index = count - 1 - index
        spine = count / 2
        if document.flag("FacingPages"):
            spine = number(self.node.get("BindingLocation"), count // 2)
        return Box(0, 0, width, height), Matrix(tx=(index - spine) * width, ty=-height / 2)

    def page_at(self, point: Point) -> Page | None:
        """The page under a point of the spread, or else the nearest."""

        def away(page: Page) -> float:
            box, (x, y) = page.on_spread, point
            return math.hypot(
                max(box.left - x, x - box.right, 0), max(box.top - y, y - box.bottom, 0)
            )

        return min(self.pages, key=away, default=None)

    @cached_property
    def placed(self) -> list[Placed]:
        """What shows on it, from the back. On each layer, a master's items are the hindmost."""
        inherited = [each for page in self.pages for each in reversed(self._from_masters(page))]
        found = [each for items in inherited for each in items]
        found.extend(Placed(item, IDENTITY, None) for item in self._items)
        layers = self._source.layers
        return sorted(found, key=lambda each: layers.get(each.item.get("ItemLayer"), len(layers)))

    @cached_property
    def _items(self) -> list[Node]:
        def shown(item: Node) -> bool:
            layer = self._source.lookup(item.get("ItemLayer", ""))
            return layer is None or layer.get("Visible") != "false"

        return list(filter(shown, members(self.node)))

    @cached_property
    def _homes(self) -> list[Page | None]:
        """The page that each item belongs to; none for an item on the pasteboard."""
        homes = []
        for box in map(extent, self._items):
            page = box and self.page_at(box.centre)
            homes.append(page if box and page and box.padded(0.01).meets(page.on_spread) else None)
        return homes

    def _from_masters(self, shown_on: Page) -> list[list[Placed]]:
        """The items that a page takes from its master, from that one's master, and so on."""
        levels = []
        spread, page, matrix = self, shown_on, shown_on.matrix
        seen = {self.id}
        overridden: set[str] = set()
        while spread.node.get("ShowMasterItems") != "false":
            master = self._spreads.master(page.node.get("AppliedMaster", "n"))
            if master is None or master.id in seen or not master.pages:
                break
            seen.add(master.id)
            overridden.update(page.node.get("OverrideList", "").split())
            matrix = matrix_of(page.node, "MasterPageTransform").then(matrix)
            spread, page = master, master._counterpart(page)
            onto = (page.matrix.inverse() or IDENTITY).then(matrix)
            pairs = zip(master._items, master._homes, strict=True)
            items = (i for i, home in pairs if home is page and i.get("Self") not in overridden)
            levels.append([Placed(item, onto, shown_on) for item in items])
        return levels

    def _counterpart(self, page: Page) -> Page:
        """This master's page that lies as `page` does to the spine."""
        x = page.on_spread.centre[0]
        return min(reversed(self.pages), key=lambda own: round(abs(own.on_spread.centre[0] - x), 0))

    @cached_property
    def frames(self) -> dict[str | None, Node]:
        return {frame.get("Self"): frame for frame in self.node.iter(*TEXT_FRAMES, "TextPath")}

    def matrix_to(self, item: Node) -> Matrix:
        """From the space of an item in this spread, however deep in groups, to the spread's."""
        matrix = matrix_of(item)
        for above in ancestors(item):
            if above.tag in ITEMS:
                matrix = matrix.then(matrix_of(above))
        return matrix


class Spreads:
    """All the spreads and masters of a document."""

    def __init__(self, source: Source) -> None:
        self.source = source
        self._by_part: dict[str, list[Spread]] = {}
        self._by_id: dict[str, Spread] = {}
        self._by_node: dict[Node, Spread] = {}

    def __iter__(self) -> Iterator[Spread]:
        return self._in(self.source.parts("Spread", "MasterSpread"))

    def _in(self, parts: list[str]) -> Iterator[Spread]:
        for part in parts:
            if part not in self._by_part:
                nodes = self.source.children(part, "Spread", "MasterSpread")
                self._by_part[part] = [self._add(node, part, at) for at, node in enumerate(nodes)]
            yield from self._by_part[part]

    def _add(self, node: Node, part: str, index: int) -> Spread:
        name = node.get("Self")
        if not name or name in self._by_id:
            name = f"{part}#{index}"  # a copied spread can still be drawn
        self._by_node[node] = self._by_id[name] = Spread(node, part, name, self)
        return self._by_id[name]

    def find(self, name: str, *kinds: str) -> Spread | None:
        if name not in self._by_id:
            parts = self.source.parts(*(kinds or ("Spread", "MasterSpread")))
            parts = sorted(parts, key=lambda part: not part.endswith(f"_{name}.xml"))
            return next((spread for spread in self._in(parts) if spread.id == name), None)
        return self._by_id[name]

    def master(self, name: str) -> Spread | None:
        found = None if name == "n" else self.find(name, "MasterSpread")
        return found if found and found.is_master else None

    def frame(self, name: str | None, near: Spread) -> tuple[Node, Spread] | None:
        """The text frame or text path that a thread leads to, and its spread."""
        if name in (None, "", "n"):
            return None
        if name in near.frames:
            return near.frames[name], near
        return self._frames.get(name)

    @cached_property
    def _frames(self) -> dict[str | None, tuple[Node, Spread]]:
        return {name: (frame, spread) for spread in self for name, frame in spread.frames.items()}

    def holding(self, item: Node) -> Spread | None:
        """The spread or master of an item, among those that have been read."""
        return next((self._by_node[n] for n in ancestors(item) if n in self._by_node), None)

    def frames_of(self, story: str) -> list[tuple[Node, Spread]]:
        return self._by_story.get(story, [])

    @cached_property
    def _by_story(self) -> dict[str | None, list[tuple[Node, Spread]]]:
        found: dict[str | None, list[tuple[Node, Spread]]] = {}
        for frame, spread in self._frames.values():
            found.setdefault(frame.get("ParentStory"), []).append((frame, spread))
        return found

    def section_marker(self, page: Page) -> str:
        if not self._any_marker:
            return ""
        return self._markers.get(page.node.get("Self"), "Section")

    @cached_property
    def _any_marker(self) -> bool:
        return any(each.get("Marker") for each in self.source.children(self.source.main, "Section"))

    @cached_property
    def _markers(self) -> dict[str | None, str]:
        sections = self.source.children(self.source.main, "Section")
        starts = {section.get("PageStart"): section.get("Marker", "") for section in sections}
        markers, marker = {}, ""
        for page in (page for spread in self if not spread.is_master for page in spread.pages):
            name = page.node.get("Self")
            markers[name] = marker = starts.get(name, marker)
        return markers

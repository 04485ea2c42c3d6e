"""A document's stories in the order of its pages."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import count
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.layout.markers import parse_part
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.words import pages
from idml_ls.formats.idml.words.paragraphs import Paragraph, read_paragraphs, with_nested
from idml_ls.package.store import Store
from idml_ls.text.node import Node, child
from idml_ls.text.parsing import MalformedError

_WITH_TEXT = frozenset(PKG + kind for kind in ("MasterSpread", "Spread", "Story", "BackingStory"))
_HOLDS_FRAMES = (*kinds.PAGE_ITEMS, "State", "TextPath")
#: What InDesign's panels call the default styles.
_ALIASES = {"NormalParagraphStyle": "Basic Paragraph", "[No character style]": "None"}


@dataclass
class Story:
    id: str
    part: str
    paragraphs: list[Paragraph]
    well_formed: bool
    #: Of its part, as it was read.
    source_hash: int
    #: The names of those that show it, or that show the story it is anchored in.
    pages: list[str] = field(default_factory=list)
    masters: list[str] = field(default_factory=list)


class _Frame(NamedTuple):
    story: str
    on_master: bool
    #: Its page's index in the spread, then where it is on that page.
    order: tuple[int, float, float]
    #: Of its page or its master. Empty in a snippet.
    name: str


class _Part(NamedTuple):
    """What is kept of a part."""

    stories: list[tuple[str, list[Paragraph]]]
    spreads: list[list[_Frame]]
    #: The id and the `Name` of each paragraph or character style.
    styles: list[tuple[str, str]]
    #: The tag and the `src` of each entry of the designmap.
    listings: list[tuple[str, str]]
    #: Why it is not well-formed.
    error: str
    source_hash: int


def open_package(store: Store) -> Package:
    """With its files listed, and none read."""
    package = Package(store)
    package.list_files(store.files())
    return package


def not_well_formed(part: str, error: MalformedError) -> str:
    return f"{part}:{error.line}:{error.column}: not well-formed: {error}"


def listed_parts(package: Package) -> list[str]:
    """Those that `Stories` reads, so that a server can read them a few at a time beforehand."""
    listings = package.remembered(package.main, read_part).listings
    found = (package.part_at(src) for tag, src in listings if tag in _WITH_TEXT)
    return list(dict.fromkeys(filter(None, found)))


class Stories:
    def __init__(self, package: Package) -> None:
        """Raises `InputError` if the main part cannot be read."""
        self.package = package
        self._main = package.remembered(package.main, read_part)
        #: Why some of the text may be missing.
        self.failures = [
            f"{src} is listed in {package.main}, and is missing"
            for tag, src in self._main.listings
            if tag in _WITH_TEXT and not package.part_at(src)
        ]
        found: list[Story] = []
        spreads: list[list[_Frame]] = []
        for name in dict.fromkeys((package.main, *listed_parts(package))):
            try:
                part = package.remembered(name, read_part)
            except InputError as error:
                self.failures.append(str(error))
                continue
            self.failures += filter(None, [part.error])
            for identifier, text in part.stories:
                found.append(Story(identifier, name, text, not part.error, part.source_hash))
            spreads += part.spreads
        self.by_id = {story.id: story for story in reversed(found)}
        self.in_order = self._ordered(found, spreads)

    def _ordered(self, found: list[Story], spreads: list[list[_Frame]]) -> list[Story]:
        """Those of pages, of masters and of neither. Each is followed by those anchored in it."""
        frames = sorted((f for spread in spreads for f in spread), key=lambda f: f.on_master)
        shown: dict[str, dict[tuple[bool, str], None]] = defaultdict(dict)
        for frame in frames:
            shown[frame.story][frame.on_master, frame.name] = None
        anchored = {id(story): list(self._anchored_in(story)) for story in found}
        inner = {id(story) for stories in anchored.values() for story in stories}
        placed = [self.by_id[story] for story in shown if story in self.by_id]
        ordered: dict[int, Story] = {}
        for first in (*placed, *(story for story in found if id(story) not in inner), *found):
            names = shown.get(first.id, {})
            pending = [first]
            while pending:
                if id(story := pending.pop()) not in ordered:
                    ordered[id(story)] = story
                    story.pages = [name for master, name in names if name and not master]
                    story.masters = [name for master, name in names if name and master]
                    pending += reversed(anchored[id(story)])
        return list(ordered.values())

    def _anchored_in(self, story: Story) -> Iterator[Story]:
        for paragraph in with_nested(story.paragraphs):
            for inline in paragraph.inlines:
                if inline.kind == "frame" and inline.value in self.by_id:
                    yield self.by_id[inline.value]

    def styles_called(self, name: str) -> set[str]:
        """The ids of the styles with that name, with their groups or without, or with that id."""
        package, wanted = self.package, name.strip("[]").casefold()
        listed = (package.part_at(src) for tag, src in self._main.listings if tag == f"{PKG}Styles")
        parts = (package.remembered(part, read_part) for part in (package.main, *listed) if part)
        names = dict(style for part in parts for style in part.styles)
        for story in self.in_order:  # a built-in style need not be declared
            for paragraph in with_nested(story.paragraphs):
                for run in paragraph.runs:
                    for used in {run.paragraph_style, run.character_style} - names.keys():
                        names[used] = ids.unescape_name(used.partition("/")[2])
        return {id_ for id_, full in names.items() if id_ == name or wanted in _spellings(full)}


def _spellings(name: str) -> set[str]:
    name = ids.plain_name(name)
    spellings = (name, ids.style_path(name)[-1].replace("\\:", ":"), _ALIASES.get(name, name))
    return {spelling.strip("[]").casefold() for spelling in spellings}


def read_part(package: Package, part: str) -> _Part:
    """Half-typed markup is read as far as it goes."""
    root: Node | None
    source = package.source(part)
    try:
        root, error = parse_part(source), ""
    except MalformedError as malformed:
        root, error = package.document(part).tree.root, not_well_formed(part, malformed)
    found = _Part([], [], [], [], error, hash(source))
    numbers: dict[Node, int] = {}
    if root is None:
        return found
    for node in root:
        tag = node.tag
        if tag in kinds.STORIES:
            numbers = numbers or dict(zip(root.iter(), count()))
            found.stories.append((node.get("Self", ""), read_paragraphs(node, numbers)))
        elif tag in kinds.SPREADS:
            found.spreads.append(_frames(node))
        elif tag.startswith(PKG) and (src := node.get("src")):
            found.listings.append((tag, src))
        elif tag.endswith(("StyleGroup", "Style")):
            styles = node.iter("ParagraphStyle", "CharacterStyle")
            found.styles.extend((style.get("Self", ""), style.get("Name", "")) for style in styles)
    return found


def _frames(spread: Node) -> list[_Frame]:
    """Page by page, from the top down."""
    master = spread.tag == "MasterSpread"
    its_pages = list(spread.iterchildren("Page"))
    boxes = [pages.page_bounds(p.get("GeometricBounds"), p.get("ItemTransform")) for p in its_pages]
    frames = []
    for frame, bounds in _placed(spread, Matrix(), pages.Bounds()):
        page = pages.nearest(boxes, bounds) if boxes else 0
        if master:
            name = spread.get("Name") or f"{spread.get('NamePrefix')}-{spread.get('BaseName')}"
        else:
            name = its_pages[page].get("Name", "") if boxes else ""
        order = page, round(bounds.top), bounds.left
        frames.append(_Frame(frame.get("ParentStory", ""), master, order, name))
    return sorted(frames, key=lambda frame: frame.order)


def _placed(
    parent: Node, outer: Matrix, around: pages.Bounds
) -> Iterator[tuple[Node, pages.Bounds]]:
    """The frames in it. Text on a path has the bounds of what it is written on."""
    for node in parent.iterchildren(*_HOLDS_FRAMES):
        if next(node.iter(*kinds.FRAMES), None) is None:
            continue
        matrix, bounds = pages.transform(node.get("ItemTransform")).then(outer), around
        if node.tag != "TextPath":
            path = child(node, "Properties", "PathGeometry")
            anchors = () if path is None else (p.get("Anchor") for p in path.iter("PathPointType"))
            bounds = pages.Bounds.of(pages.points(anchors), matrix)
        if node.tag in kinds.FRAMES:
            yield node, bounds
        yield from _placed(node, matrix, bounds)

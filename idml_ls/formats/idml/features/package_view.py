"""A package as a tree of the things that people know from InDesign's panels."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.features.frames import frame_place, outer_frames, pages_of, spread_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.links import link_path, linked_file
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.swatches import hex_code, named_color
from idml_ls.index.package import Declared
from idml_ls.index.places import Place, at_value
from idml_ls.text.wording import counted

_KINDS = {
    **dict.fromkeys(kinds.PAGE_ITEMS, "shape"),
    **dict.fromkeys(kinds.GRAPHICS, "image"),
    **dict.fromkeys(kinds.FRAMES, "textFrame"),
    **dict.fromkeys(kinds.STYLE_GROUPS, "styleGroup"),
    **dict.fromkeys(kinds.SWATCHES, "swatch"),
    **{style: style[0].lower() + style[1:] for style in kinds.STYLES},
    "Group": "group",
    "Spread": "spread",
    "MasterSpread": "master",
    "Page": "page",
    "Story": "story",
    "Layer": "layer",
    "FontFamily": "font",
    "Font": "font",
}
_COUNTED = frozenset((*kinds.STYLES, *kinds.SWATCHES, "Layer", "MasterSpread"))
_DEEPEST = 50


class Entry(NamedTuple):
    #: Unique among its siblings, as far as the document's ids are.
    key: str
    kind: str
    label: str
    children: list[Entry]
    detail: str | None = None
    where: tuple[str, Place] | None = None
    colour: str | None = None


def sections(package: Package) -> Iterator[Entry]:
    """The sections that have something in them, one at a time."""
    view = _View(package)
    yield from _section("Spreads", view.entries(("Spread",)))
    yield from _section("Stories", view.stories())
    styles = (
        _section(f"{kinds.noun(tag).capitalize()}s", view.styles(tag)) for tag in kinds.STYLES
    )
    yield from _section("Styles", [entry for section in styles for entry in section])
    yield from _section("Swatches", view.entries(kinds.SWATCHES))
    for label, tag in (("Layers", "Layer"), ("Masters", "MasterSpread"), ("Fonts", "FontFamily")):
        yield from _section(label, view.entries((tag,)))
    yield from _section("Links", list(view.links()))


def _section(label: str, children: list[Entry]) -> list[Entry]:
    return [Entry(label.lower(), "section", label, children)] if children else []


class _View:
    def __init__(self, package: Package) -> None:
        self._package = package
        listed = (package.part_at(entry.src) for entry in package.listings)
        self._rank = {part: rank for rank, part in enumerate(listed)}

    def _in_order(self, tags: tuple[str, ...]) -> list[Declared]:
        found = self._package.of_kinds(tags)
        return sorted(
            found,
            key=lambda d: (self._rank.get(d.part, len(self._rank)), d.part, d.definition.element),
        )

    def entries(self, tags: tuple[str, ...]) -> list[Entry]:
        named = (
            d
            for d in self._in_order(tags)
            if d.definition.tag not in kinds.SWATCHES or ids.plain_name(d.definition.name)
        )
        return [self._entry(declared, 0) for declared in named]

    def stories(self) -> list[Entry]:
        """In the order of the pages, then those of masters, then those that no frame shows."""
        package = self._package
        spreads = [*self._in_order(("Spread",)), *self._in_order(("MasterSpread",))]
        ranks = {spread: rank for rank, spread in enumerate(spreads)}

        def start(story: Declared) -> tuple[object, ...]:
            for frame in outer_frames(package, story.definition.id):
                if (spread := spread_of(package, frame)) in ranks:
                    return ranks[spread], *(frame_place(package, frame) or ())
            return (len(ranks),)

        return [self._entry(story, 0) for story in sorted(self._in_order(("Story",)), key=start)]

    def styles(self, tag: str) -> list[Entry]:
        found = self._in_order((tag, f"{tag}Group"))
        groups = {d.definition.id for d in found if d.definition.tag != tag}
        return [self._entry(d, 0) for d in found if d.definition.holder not in groups]

    def _entry(self, declared: Declared, depth: int) -> Entry:
        package, (part, definition) = self._package, declared
        tag, label = definition.tag, caption(package, declared)
        inside = (
            package.remembered(part, _held).get(definition.element, [])
            if depth < _DEEPEST and tag != "Story"
            else []
        )
        detail = None
        if tag in _COUNTED:
            detail = counted(sum(1 for _ in package.real_uses(declared)), "use")
        elif tag == "Story":
            detail = ", ".join((*_shown_on(package, definition.id), definition.id))
        elif tag in kinds.PAGE_ITEMS:
            detail = definition.id
        colour = named_color(definition.id, package.lookup) if tag in kinds.SWATCHES else None
        children = [self._entry(inner, depth + 1) for inner in inside]
        where = (part, definition.place)
        return Entry(
            definition.id,
            _KINDS[tag],
            label,
            children,
            detail,
            where,
            hex_code(colour.rgb()) if colour else None,
        )

    def links(self) -> Iterator[Entry]:
        package = self._package
        for part in sorted(package.summaries):
            for uri, elements in package.summaries[part].links.items():
                found = package.remembered(part, _found_links)
                name = link_path(uri).rpartition("/")[2] or uri
                where = (part, at_value(elements[0], "LinkResourceURI"))
                yield Entry(
                    uri[-200:], "link", name[:100], [], None if uri in found else "missing", where
                )


def _shown_on(package: Package, story: str) -> list[str]:
    for frame in outer_frames(package, story)[:1]:
        if (spread := spread_of(package, frame)) and spread.definition.tag == "MasterSpread":
            return [f"master {caption(package, spread)}"]
    names = pages_of(package, story)
    if len(names) < 2:
        return [f"page {name}" for name in names]
    return [f"pages {names[0]} {'and' if len(names) == 2 else 'to'} {names[-1]}"]


def _held(package: Package, part: str) -> dict[int, list[Declared]]:
    """What is directly inside each definition, by the number of its element."""
    latest: dict[str, int] = {}
    found = defaultdict(list)
    for definition in package.summaries[part].definitions:
        if definition.tag in _KINDS and definition.holder in latest:
            found[latest[definition.holder]].append(Declared(part, definition))
        latest[definition.id] = definition.element
    return dict(found)


def _found_links(package: Package, part: str) -> set[str]:
    return {
        uri for uri in package.summaries[part].links if linked_file(package.store, link_path(uri))
    }

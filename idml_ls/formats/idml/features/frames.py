"""Where a story is shown: its frames, their spreads and their pages."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable
from typing import NamedTuple

from idml_ls.checker.findings import Finding
from idml_ls.errors import InputError
from idml_ls.formats.idml.features.places import places_in
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Frame
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.text.parsing import MalformedError, parse


def frames_of(package: Package, story: str) -> list[Declared]:
    """In the order of their thread, as far as it is whole."""
    frames = {frame.id: (part, frame) for part, frame in _frames(package, story)}
    ordered: dict[str, None] = {}
    starts = [name for name, (_, frame) in frames.items() if frame.previous not in frames]
    for name in (*starts, *frames):
        step: str | None = name
        while step in frames and step not in ordered:
            ordered[step] = None
            step = frames[step][1].next
    found = (
        d for name in ordered for d in package.declared(name)[:10] if d.part == frames[name][0]
    )
    return [declared for declared in found if declared.definition.tag in kinds.FRAMES]


def _frames(package: Package, story: str) -> list[tuple[str, Frame]]:
    parts = sorted(package.users(story))
    return [(p, f) for p in parts for f in package.summaries[p].facts.frames if f.story == story]


def host_of(package: Package, story: str) -> str:
    """The story that a story's frame is anchored in, or empty."""
    return next((frame.host for _, frame in _frames(package, story) if frame.host), "")


def outer_frames(package: Package, story: str) -> list[Declared]:
    """The frames on spreads. For an anchored frame, those of the story that it is anchored in."""
    seen = set()
    while story not in seen:
        seen.add(story)
        if not (host := host_of(package, story)):
            return frames_of(package, story)
        story = host
    return []


def spread_of(package: Package, item: Declared) -> Declared | None:
    seen = set()
    while item.definition.tag not in kinds.SPREADS:
        seen.add(item)
        holders = package.declared(item.definition.holder)
        holder = next((d for d in holders if d.part == item.part and d not in seen), None)
        if holder is None:
            return None
        item = holder
    return item


class FramePlace(NamedTuple):
    """These sort as a spread is read: page by page, and each from the top."""

    page_index: int
    y: float
    x: float
    page_name: str


def frame_place(package: Package, frame: Declared) -> FramePlace | None:
    return package.remembered(frame.part, _frame_places).get(frame.definition.id)


def pages_of(package: Package, story: str) -> list[str]:
    """The names of the pages that show a story."""
    places = (frame_place(package, frame) for frame in outer_frames(package, story))
    return list(dict.fromkeys(place.page_name for place in places if place and place.page_name))


def _frame_places(package: Package, part: str) -> dict[str, FramePlace]:
    try:
        root = parse(package.source(part))
    except (MalformedError, InputError):
        return {}
    found, places = {}, places_in(package)
    for frame in root.iter(*kinds.FRAMES):
        item = frame.getparent() if frame.tag == "TextPath" else frame
        place = None if item is None else places.of(item)
        if place and place.spread is not None and place.page and place.position:
            index = places.spread(place.spread).pages.index(place.page)
            x, y = place.position
            found[frame.get("Self", "")] = FramePlace(index, round(y), x, place.page.name)
    return found


def item_severities(package: Package, findings: Iterable[Finding]) -> dict[str, str]:
    """The gravest error or warning of each page item: its own, or that of its story."""
    marks: dict[str, str] = {}
    stories: dict[str, str] = {}
    for finding in findings:
        if finding.severity not in ("error", "warning") or finding.part not in package.summaries:
            continue
        owners = package.remembered(finding.part, _owners)
        before = bisect_right(owners, finding.place.element, key=lambda owner: owner.element)
        owner = owners[before - 1] if before else next(iter(owners), None)
        if owner:
            table = stories if owner.tag == "Story" else marks
            name = owner.holder if owner.tag in kinds.GRAPHICS else owner.id
            table[name] = min(finding.severity, table.get(name, "warning"))
    for story, severity in stories.items():
        for _, frame in _frames(package, story):
            marks[frame.id] = min(severity, marks.get(frame.id, "warning"))
    return marks


def _owners(package: Package, part: str) -> list[Definition]:
    """In a story's part its stories, and elsewhere the page items and what ends them."""
    summary = package.summaries[part]
    in_story = summary.root is not None and summary.root.tag == f"{PKG}Story"
    tags = ("Story",) if in_story else (*kinds.PAGE_ITEMS, *kinds.SPREADS, "Page", "Story")
    return [definition for definition in summary.definitions if definition.tag in tags]

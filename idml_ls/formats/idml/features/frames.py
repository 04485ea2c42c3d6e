"""Where a story is shown: its frames, their spreads and their pages."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable

from idml_ls.checker.findings import Finding
from idml_ls.errors import InputError
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Frame
from idml_ls.formats.idml.matrix import Matrix, numbers
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.text.node import Node, ancestors, child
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


def outer_frames(package: Package, story: str) -> list[Declared]:
    """The frames on spreads. For an anchored frame, those of the story that it is anchored in."""
    seen = set()
    while story not in seen:
        seen.add(story)
        hosts = [frame.host for _, frame in _frames(package, story) if frame.host]
        if not hosts:
            return frames_of(package, story)
        story = hosts[0]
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


def pages_of(package: Package, story: str) -> list[str]:
    """The names of the pages that show a story."""
    frames = outer_frames(package, story)
    pages = (package.remembered(part, _frame_pages).get(frame.id) for part, frame in frames)
    return list(dict.fromkeys(page for page in pages if page))


def _frame_pages(package: Package, part: str) -> dict[str, str]:
    """The name of the page nearest to the middle of each frame."""
    try:
        root = parse(package.source(part))
    except (MalformedError, InputError):
        return {}
    found = {}
    for spread in root.iter(*kinds.SPREADS):
        pages = [
            (box, page.get("Name", ""))
            for page in spread.iterchildren("Page")
            if (box := _page_box(page))
        ]
        for frame in spread.iter(*kinds.FRAMES) if pages else ():
            x, y = _middle(frame)
            away = (
                (max(a - x, x - c, 0) + max(b - y, y - d, 0), name) for (a, b, c, d), name in pages
            )
            found[frame.get("Self", "")] = min(away, key=lambda pair: pair[0])[1]
    return found


def _transform(node: Node) -> Matrix:
    return Matrix.parse(node.get("ItemTransform")) or Matrix()


def _page_box(page: Node) -> tuple[float, float, float, float] | None:
    if len(bounds := numbers(page.get("GeometricBounds"))) != 4:
        return None
    top, left, bottom, right = bounds
    (a, b), (c, d) = _transform(page).apply(left, top), _transform(page).apply(right, bottom)
    return min(a, c), min(b, d), max(a, c), max(b, d)


def _middle(frame: Node) -> tuple[float, float]:
    line = [n for n in (frame, *ancestors(frame)) if n.tag in kinds.PAGE_ITEMS]
    path = child(line[0], "Properties", "PathGeometry") if line else None
    anchors = (
        ()
        if path is None
        else (numbers(point.get("Anchor")) for point in path.iter("PathPointType"))
    )
    points = [point for point in anchors if len(point) == 2] or [[0, 0]]
    x, y = (sum(axis) / len(points) for axis in zip(*points, strict=True))
    for item in line:
        x, y = _transform(item).apply(x, y)
    return x, y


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

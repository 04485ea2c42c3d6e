"""The facts of a part that are about sizes and strokes."""

from __future__ import annotations

import math
from collections.abc import Iterator

from idml_ls.formats.idml.index.paths import anchors, paths_in
from idml_ls.formats.idml.index.summary import Column, Table
from idml_ls.formats.idml.matrix import numbers
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.walk import Walk
from idml_ls.text.node import Node, ancestors, child


def measure(node: Node | None, name: str) -> float | None:
    """An attribute's number. None if it is absent or no number, which other rules report."""
    try:
        value = float(node.get(name, "")) if node is not None else math.nan
    except ValueError:
        return None
    return value if abs(value) < 1e9 else None


def room(page: Node) -> float:
    top, left, bottom, right, *_ = [*numbers(page.get("GeometricBounds")), 0, 0, 0, 0]
    return max(2 * (right - left), bottom - top)


def columns(walk: Walk) -> Iterator[Column]:
    if "TextFrame" not in walk.by_tag:
        return
    options = {node.getparent(): node for node in walk.by_tag.get("TextFramePreference", ())}
    for frame, array, _ in paths_in(walk):
        if frame.tag == "TextFrame" and (xs := anchors(walk, array)[0]):
            own = options.get(frame)
            count = max(measure(own, "TextColumnCount") or 1, 1)
            gutters = (count - 1) * (measure(own, "TextColumnGutter") or 0) if count > 1 else 0
            width = (max(xs) - min(xs) - gutters) / count
            stated = measure(own, "TextColumnFixedWidth")
            from_style = count == 1 and frame.get("AppliedObjectStyle") is not None
            as_exported = from_style if stated is None else stated < width + 1
            yield Column(walk.numbers[frame], frame.get("ParentStory", ""), width, as_exported)


def tables(walk: Walk) -> Iterator[Table]:
    for table in walk.by_tag.get("Table", ()):
        around = list(ancestors(table))
        story = next((up for up in around if up.tag in ("Story", "Cell", "Footnote")), None)
        if story is None or story.tag != "Story":
            continue
        options = child(story, "StoryPreference")
        if options is not None and options.get("StoryOrientation") == "Vertical":
            continue
        if all(up.get("SpanColumnType") != "SpanColumns" for up in around):
            widths = (measure(c, "SingleColumnWidth") or 0 for c in table.iterchildren("Column"))
            yield Table(walk.numbers[table], story.get("Self", ""), sum(widths))


def sets_stroke(node: Node) -> bool:
    return node.get("StrokeWeight") is not None or node.get("StrokeColor") is not None


def first_unstroked(walk: Walk) -> list[tuple[int]]:
    """A line is left out, as it is there to be stroked."""
    bare = [
        (walk.numbers[node],)
        for tag in kinds.SHAPES
        if tag in walk.by_tag and tag != "GraphicLine"
        for node in walk.by_tag[tag]
        if node.get("AppliedObjectStyle") is None and not sets_stroke(node)
    ]
    return [min(bare)] if bare else []

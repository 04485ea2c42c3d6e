"""The paths of page items, for the rules and the summary. Reading one here never unfolds it."""

from __future__ import annotations

import math
from collections.abc import Iterator
from itertools import pairwise
from typing import NamedTuple

from idml_ls.formats.idml.index.shortcuts.folding import path_points as path_points
from idml_ls.formats.idml.index.shortcuts.walk import QuickWalk
from idml_ls.index.walk import Walk
from idml_ls.text.node import Node, child

_STEPS = 16


class PathPoint(NamedTuple):
    """Each is `x + yj`."""

    anchor: complex
    left: complex
    right: complex


class Outline(NamedTuple):
    points: list[PathPoint]
    closed: bool


def paths_in(walk: Walk) -> Iterator[tuple[Node, Node, bool]]:
    """Each path: its page item, its `PathPointArray`, and if that is known to be a plain box."""
    boxes = walk.boxes if isinstance(walk, QuickWalk) else ()
    for array in walk.by_tag.get("PathPointArray", ()):
        path = array.getparent()
        geometry = None if path is None else path.getparent()
        properties = None if geometry is None else geometry.getparent()
        if properties is not None and (item := properties.getparent()) is not None:
            yield item, array, array in boxes


def floats(text: str) -> list[float]:
    """Empty if any is no number. Quicker than `doubles`, as it leaves their spelling unchecked."""
    try:
        return list(map(float, text.split()))
    except ValueError:
        return []


def parsed(written: list[tuple[str, ...]]) -> list[PathPoint]:
    """Empty if any point is not three pairs of numbers."""
    pairs = [[floats(text) for text in point] for point in written]
    if any(len(pair) != 2 or not abs(pair[0]) + abs(pair[1]) < 1e9 for p in pairs for pair in p):
        return []
    return [PathPoint(*(complex(*pair) for pair in point)) for point in pairs]


def anchors(walk: Walk, array: Node) -> tuple[list[float], list[float]]:
    """The x and the y of a path's anchors. Both are empty if any is not two numbers."""
    if isinstance(walk, QuickWalk) and (box := walk.boxes.get(array)):
        left, top, bottom, right = map(float, box)
        numbers, count = [left, top, left, bottom, right, bottom, right, top], 4
    else:
        written = [point[0] for point in path_points(array)]
        numbers, count = floats(" ".join(written)), len(written)
    sound = len(numbers) == 2 * count and math.isfinite(sum(numbers))
    return (numbers[::2], numbers[1::2]) if sound else ([], [])


def outlines(item: Node) -> Iterator[Outline]:
    geometry = child(item, "Properties", "PathGeometry")
    for path in () if geometry is None else geometry:
        if (array := child(path, "PathPointArray")) is not None:
            yield Outline(parsed(path_points(array)), path.get("PathOpen") != "true")


def length(outline: Outline) -> float:
    points = outline.points + outline.points[: outline.closed]
    along = (
        (1 - t) ** 3 * a.anchor
        + 3 * t * (1 - t) * ((1 - t) * a.right + t * b.left)
        + t**3 * b.anchor
        for a, b in pairwise(points)
        for t in (step / _STEPS for step in range(_STEPS + 1))
    )
    return sum(abs(b - a) for a, b in pairwise(along))

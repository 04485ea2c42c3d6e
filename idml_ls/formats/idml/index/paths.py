"""The paths of page items, for the rules and the summary. Reading one here never unfolds it."""

from __future__ import annotations

import math
from collections.abc import Collection, Iterator
from itertools import pairwise
from typing import NamedTuple

from idml_ls.formats.idml.index.shortcuts.folding import path_points
from idml_ls.index.walk import Walk
from idml_ls.schema.values import doubles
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


class Path(NamedTuple):
    """One `GeometryPathType` of a page item."""

    item: Node
    array: Node
    #: The anchor and the two handles of each point, as they are written.
    written: list[tuple[str, ...]]


def paths_in(walk: Walk, tags: Collection[str]) -> Iterator[Path]:
    """The paths of the part's page items that have those tags."""
    for array in walk.by_tag.get("PathPointArray", ()):
        path = array.getparent()
        geometry = None if path is None else path.getparent()
        properties = None if geometry is None else geometry.getparent()
        item = None if properties is None else properties.getparent()
        if item is not None and item.tag in tags:
            yield Path(item, array, path_points(array))


def parsed(written: list[tuple[str, ...]]) -> list[PathPoint]:
    """Empty if any point is not three pairs of numbers."""
    pairs = [[doubles(text) or [] for text in point] for point in written]
    if any(len(pair) != 2 or not abs(pair[0]) + abs(pair[1]) < 1e9 for p in pairs for pair in p):
        return []
    return [PathPoint(*(complex(*pair) for pair in point)) for point in pairs]


def anchors(written: list[tuple[str, ...]]) -> tuple[list[float], list[float]]:
    """The anchors' x and y. Both are empty if any anchor is not two numbers."""
    try:
        numbers = list(map(float, " ".join([point[0] for point in written]).split()))
    except ValueError:
        return [], []
    sound = len(numbers) == 2 * len(written) and math.isfinite(sum(numbers))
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

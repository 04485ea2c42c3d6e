"""Keeps the inside of some kinds of element from lxml until something asks for it.

Nearly every page item has a path and groups of options, alike but for the points. They are 40% of a
book. Each is *folded* into an empty element, which unfolds itself when it is looked into.
"""

from __future__ import annotations

import re
from collections.abc import Callable
from functools import lru_cache
from typing import Any
from weakref import ref

from lxml import etree

from idml_ls.formats.idml.index.shortcuts.start_tags import START_TAG, stretches
from idml_ls.index.walk import Walk
from idml_ls.text.node import Node
from idml_ls.text.parsing import parse_utf8

TAGS = (
    "PathPointArray",
    "ObjectExportOption",
    "TextWrapPreference",
    "TextFramePreference",
    "TextFrameFootnoteOptionsObject",
    "BaselineFrameGridOption",
)
# A search stops at the next start tag of its kind, so unclosed ones cost no more than linear time.
_ELEMENTS = b"|".join(
    rb"%b(?: [^>]*[^/>]|)>(?:[^<]*<(?!%b)){1,5000}?/%b>" % (tag, tag, tag)
    for tag in map(str.encode, TAGS)
)
_PIECES = re.compile(b"(<)(%b|%b)" % (_ELEMENTS, START_TAG))
_POINT = re.compile(
    r'<PathPointType Anchor="([^"&]*)" LeftDirection="([^"&]*)" RightDirection="([^"&]*)"'
)
_POINT_NAMES = ("Anchor", "LeftDirection", "RightDirection")
GT = ord(">")


class FoldError(Exception):
    """A folded element may have a fault, so the walk needs all of the part."""


def _unfolding(name: str) -> Callable[..., Any]:
    def method(self: Folded, *arguments: object) -> object:
        self.unfold()
        return getattr(etree.ElementBase, name)(self, *arguments)

    return method


class Folded(etree.ElementBase):
    #: While it is folded: its markup after the `<`, and its walk. That is a weak reference, or
    #: the tree would outlive its walk until the next garbage collection.
    held: tuple[bytes, ref[Walk]] | None = None

    def unfold(self) -> None:
        if self.held:
            (markup, owner), self.held = self.held, None
            read: Any = parse_utf8(b"<" + markup)
            self.attrib.update(read.attrib)
            self.extend(list(read))
            if walk := owner():
                numbers: dict[Any, int] = walk.numbers
                numbers.update((node, at) for at, node in enumerate(self.iter(), numbers[self]))

    def get(self, key: Any, default: Any = None) -> Any:
        """Rules ask this of every text frame's options, so it unfolds nothing."""
        if self.held:
            return _parsed(self.held[0]).get(key, default)
        return super().get(key, default)

    items, iter, iterchildren, __iter__, __len__ = map(
        _unfolding, ("items", "iter", "iterchildren", "__iter__", "__len__")
    )


@lru_cache(maxsize=256)
def _parsed(markup: bytes) -> Any:
    """A folded element by itself. It is shared, so it must not be changed."""
    return parse_utf8(b"<" + markup)


def path_points(array: Node) -> list[tuple[str, ...]]:
    """The anchor and the two handles of each point of a `PathPointArray`, as they are written."""
    if isinstance(array, Folded) and array.held:
        markup = array.held[0].decode()
        points: list[tuple[str, ...]] = _POINT.findall(markup)
        if len(points) + 1 == markup.count("<"):
            return points
    return [
        tuple(point.get(name, "") for name in _POINT_NAMES)
        for point in array.iterchildren("PathPointType")
    ]


_CLASSES = etree.ElementNamespaceClassLookup()
_CLASSES.get_namespace(None).update(dict.fromkeys(TAGS, Folded))


def parse_folded(data: bytes) -> tuple[Node, list[bytes]]:
    """The root, and each element's start tag: for a folded one, all its markup up to `>`."""
    tags: list[bytes] = []
    kept: list[bytes] = []
    done = 0
    for start, end in stretches(data):
        pieces = _PIECES.split(data[start:end])
        found = pieces[2::3]
        pieces[2::3] = [t[t.rindex(b"/") + 1 : -1] + b"/>" if t[-1] == GT else t for t in found]
        kept.append(data[done:start])
        kept += pieces
        tags += found
        done = end
    return parse_utf8(b"".join(kept), _CLASSES), tags

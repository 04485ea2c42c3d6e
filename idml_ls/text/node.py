"""What code may ask of an element, whichever reader made it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Protocol, TypeVar, overload

_Default = TypeVar("_Default")
_Self = TypeVar("_Self", bound="Node")


class Node(Protocol):
    """The part of lxml's element API that the scanner's elements have too.

    Trees hold elements only. `text` is all the text before the first child element, and `tail`
    all the text up to the next tag, with no comment or instruction in either.
    """

    @property
    def tag(self) -> str: ...
    @property
    def text(self) -> str | None: ...
    @property
    def tail(self) -> str | None: ...
    @overload
    def get(self, name: str, /) -> str | None: ...
    @overload
    def get(self, name: str, default: _Default, /) -> str | _Default: ...
    def items(self) -> Sequence[tuple[str, str]]: ...
    def getparent(self: _Self) -> _Self | None: ...
    def iter(self: _Self, *tags: str) -> Iterator[_Self]: ...
    def iterchildren(self: _Self, *tags: str) -> Iterator[_Self]: ...
    def __iter__(self: _Self) -> Iterator[_Self]: ...
    def __len__(self) -> int: ...


def child(node: _Self | None, *path: str) -> _Self | None:
    """The first child of each tag in turn: `child(table, "row", "cell")`."""
    for tag in path:
        if node is None:
            break
        node = next(node.iterchildren(tag), None)
    return node


def ancestors(node: _Self) -> Iterator[_Self]:
    """From the parent to the root."""
    above = node.getparent()
    while above is not None:
        yield above
        above = above.getparent()


def local_name(tag: str) -> str:
    return tag.rpartition("}")[2]

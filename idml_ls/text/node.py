"""What code may ask of an element, whichever of the two readers made it."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import Protocol, TypeVar, overload

PACKAGING = "http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"
#: How the `tag` of an `idPkg:*` element begins, whatever its prefix.
PKG = f"{{{PACKAGING}}}"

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
    """The first child of each tag in turn: `child(style, "Properties", "BasedOn")`."""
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


def setting(node: Node, name: str) -> str | None:
    """The attribute of that name, or else the text of the property."""
    value = node.get(name)
    if value is None and (held := child(node, "Properties", name)) is not None:
        return held.text or ""
    return value


def short_name(tag: str) -> str:
    """A tag as people write it: `idPkg:Story`."""
    if tag.startswith(PKG):
        return f"idPkg:{tag[len(PKG) :]}"
    return tag.rpartition("}")[2]

"""Statements that do not know where they are, so that the next parse can use them again."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import accumulate
from typing import NamedTuple

from idml_ls.formats.mif.syntax.strings import unescape
from idml_ls.text.edits import Edit, Span

#: The names of the nodes for `define (Name, text)` and `include (path)`, which have no brackets.
DEFINE, INCLUDE = "define()", "include()"


class Node:
    """Offsets count from its `<`. The root has no name, and stands for the file."""

    __slots__ = (
        "at", "children", "closed", "length", "memo", "name", "numbers", "raw", "regular", "size",
        "starts",
    )  # fmt: skip

    def __init__(self, name: str, length: int, raw: str, at: int, closed: bool = True) -> None:
        self.name = name
        self.length = length
        #: Its value as it is written, quotes and all, and where that starts.
        self.raw, self.at = raw, at
        self.closed = closed
        self.children: Sequence[Node] = ()
        #: For each child: its offset, and how many statements after this one it comes.
        self.starts: Sequence[int] = ()
        self.numbers: Sequence[int] = ()
        #: The number of statements in it, with itself.
        self.size = 1
        #: Its brackets, comments and indentation agree, so it reads the same wherever it stands.
        self.regular = False
        #: What was worked out from it alone.
        self.memo: object = None

    def hold(self, children: list[Node], starts: list[int]) -> None:
        self.children, self.starts = children, starts
        *self.numbers, self.size = accumulate([child.size for child in children], initial=1)

    @property
    def is_string(self) -> bool:
        return self.raw.startswith("`")

    @property
    def written(self) -> str:
        """Its value without the quotes."""
        return self.raw[1:].removesuffix("'") if self.is_string else self.raw

    @property
    def value(self) -> str:
        return unescape(self.written) if self.is_string else self.raw

    def named(self, *names: str) -> Iterator[tuple[int, Node]]:
        """Its children of those names, each with its entry in `numbers`."""
        return (
            pair for pair in zip(self.numbers, self.children, strict=True) if pair[1].name in names
        )

    def get(self, name: str) -> str:
        """The value of its first child of that name, or nothing."""
        return next((child.value for child in self.children if child.name == name), "")


class Damage(NamedTuple):
    """A syntax error, at offsets into the file."""

    span: Span
    message: str
    #: The title of a fix, its edit, and whether that is surely what was meant.
    repair: tuple[str, Edit, bool] | None = None
    opener: Span | None = None


class Parsed(NamedTuple):
    text: str
    root: Node
    damage: list[Damage]
    #: The parser stopped where the statements nest past the limit.
    too_deep: bool

"""Statements as the core's elements, each made when it is first asked for.

A statement's value is an attribute with the statement's own name. Each name inside the value is
one more attribute, so that it has a place of its own.
"""

from __future__ import annotations

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import overload

from idml_ls.formats.mif.references import NAMING, Name, attribute_name, names_in
from idml_ls.formats.mif.syntax.nodes import DEFINE, INCLUDE, Node, Parsed
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Attribute, Element, Token, Tree

_UP_TO_COMMENT = re.compile(r"(?:`[^'\r\n]*'|[^`#\r\n])*(#[^\r\n]*)?")
_FOR_US = re.compile(r"#\s*idml-ls")


class Statement(Element):
    parent: Statement | None

    def __init__(
        self, source: str, node: Node, start: int, index: int, parent: Statement | None
    ) -> None:
        self.source, self.node, self.index, self.parent = source, node, index, parent
        self.tag = node.name
        self.end = end = start + node.length
        if node.children or parent is None:
            self.start_tag = Token("start", start, start + 1 + len(node.name), node.name)
            self.end_tag = Token("end", end - 1, end) if node.closed and parent else None
        else:
            self.start_tag = Token("empty", start, end, node.name, node.closed)
            self.end_tag = None
        self._made: dict[int, Statement] = {}

    def child(self, position: int) -> Statement:
        if position not in self._made:
            node = self.node
            start, index = self.start + node.starts[position], self.index + node.numbers[position]
            self._made[position] = Statement(
                self.source, node.children[position], start, index, self
            )
        return self._made[position]

    @cached_property
    def children(self) -> list[Element]:  # type: ignore[override]
        return [self.child(position) for position in range(len(self.node.children))]

    @property
    def name_span(self) -> Span:
        if self.tag in (DEFINE, INCLUDE):
            return Span(self.start, self.start + len(self.tag) - 2)
        return Span(self.start + 1, self.start + 1 + len(self.tag))

    @property
    def raw_span(self) -> Span:
        """Its value with the quotes."""
        return Span(self.start + self.node.at, self.start + self.node.at + len(self.node.raw))

    @cached_property
    def names(self) -> dict[str, Name]:
        """What its value defines or uses, by the names of those attributes."""
        holder = self.parent
        if holder is None or self.tag not in NAMING:
            return {}
        outer = holder.parent.tag if holder.parent else ""
        found = names_in(outer, holder.tag, holder.node, self.tag, self.node)
        return {attribute_name(self.tag, number): name for number, name in enumerate(found)}

    @cached_property
    def attributes(self) -> list[Attribute]:
        node = self.node
        if not node.raw:
            return []
        first, quote = self.raw_span.start + node.is_string, "'" * node.is_string
        closed = not node.is_string or node.raw.endswith("'")
        pieces = [(key, *name[1:4]) for key, name in self.names.items()]
        return [
            Attribute(
                key,
                self.start + 1,
                self.raw_span.end,
                Span(first + a, first + b),
                value,
                quote,
                closed,
            )
            for key, a, b, value in (*pieces, (self.tag, 0, len(node.written), node.value))
        ]

    def attribute(self, name: str) -> Attribute | None:
        """A misspelt statement is indexed under the name that was meant, and gives its value."""
        found = self.attributes
        return next((one for one in found if one.name == name), found[-1] if found else None)

    def items(self) -> list[tuple[str, str]]:
        return [(self.tag, self.node.value)] if self.node.raw else []

    def qualified(self, name: str, default: str = "") -> str:
        return name

    @property
    def closed(self) -> bool:
        return self.node.closed

    def _text_from(self, start: int) -> Span:
        return Span(start, start)


class _InOrder(Sequence[Statement]):
    def __init__(self, root: Statement) -> None:
        self._root = root

    def __len__(self) -> int:
        return self._root.node.size

    @overload
    def __getitem__(self, index: int) -> Statement: ...
    @overload
    def __getitem__(self, index: slice) -> list[Statement]: ...
    def __getitem__(self, index: int | slice) -> Statement | list[Statement]:
        wanted = range(len(self))[index]
        if isinstance(wanted, range):
            return [self[number] for number in wanted]
        found = self._root
        while found.index != wanted:
            found = found.child(bisect_right(found.node.numbers, wanted - found.index) - 1)
        return found


class StatementTree(Tree):
    elements: Sequence[Statement]

    def __init__(self, parsed: Parsed) -> None:
        self._text = parsed.text
        self.top = Statement(parsed.text, parsed.root, 0, 0, None)
        self.elements = _InOrder(self.top)
        self.strays = []

    def element_at(self, offset: int) -> Statement | None:
        """None between the statements of the top level."""
        found = self.top
        while position := bisect_left(found.node.starts, offset - found.start):
            inner = found.child(position - 1)
            if offset >= inner.end + (not inner.closed):
                break
            found = inner
        return None if found is self.top else found

    @cached_property
    def misc(self) -> list[Token]:  # type: ignore[override]
        """Only the comments for idml-ls. FrameMaker writes one after every statement."""
        found = (self.misc_at(mark.start()) for mark in _FOR_US.finditer(self._text))
        return list(dict.fromkeys(filter(None, found)))

    def misc_at(self, offset: int) -> Token | None:
        text, floor = self._text, max(offset - 2000, 0)
        line = max(text.rfind("\n", floor, offset), text.rfind("\r", floor, offset)) + 1
        found = _UP_TO_COMMENT.match(text, line) if line or not floor else None
        if found and found[1] and found.start(1) <= offset:
            return Token("comment", *found.span(1))
        return None

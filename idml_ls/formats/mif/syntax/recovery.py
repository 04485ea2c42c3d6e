"""Where a bracket was lost.

FrameMaker goes by brackets alone, and so does the parser. Only when those do not pair off is the
file read again, heeding the `# end of` comments, the indentation and the vocabulary.
"""

from __future__ import annotations

import re
from typing import NamedTuple

from idml_ls.formats.mif.syntax.nodes import Damage, Node
from idml_ls.formats.mif.vocabulary import Grammar
from idml_ls.text.edits import Edit, Span
from idml_ls.text.lines import line_end

#: How many open statements one clue can end.
_REACH = 30
_COMMENT = re.compile(r"(?:[ \t]*#[^\r\n]*)?")


class Open:
    """A statement whose `>` has not come yet."""

    __slots__ = ("children", "indent", "indented", "name", "regular", "start", "starts", "value")

    def __init__(self, name: str, start: int, indent: int | None) -> None:
        """`indent` is None if it does not begin its line."""
        self.name, self.start, self.indent = name, start, indent
        #: Its first child is on a line of its own, further in.
        self.indented = False
        self.regular = True
        self.value: Span | None = None
        self.children: list[Node] = []
        self.starts: list[int] = []

    def node(self, text: str, end: int, closed: bool = True) -> Node:
        first, last = self.value or (self.start, self.start)
        node = Node(self.name, end - self.start, text[first:last], first - self.start, closed)
        node.hold(self.children, self.starts)
        node.regular = self.regular and closed
        return node

    def excludes(self, name: str, indent: int | None, grammar: Grammar) -> bool:
        """Whether anything speaks against a statement's being its child."""
        allowed = grammar.holders.get(self.name)
        if allowed is None:
            return self.has_value(grammar) or self.is_outdented(indent, grammar)
        foreign = name not in allowed and name in grammar.names
        return foreign or self.is_outdented(indent, grammar)

    def has_value(self, grammar: Grammar) -> bool:
        return self.value is not None or self.name in grammar.leaves

    def is_outdented(self, indent: int | None, grammar: Grammar) -> bool:
        if indent is None or self.indent is None or indent > self.indent:
            return False
        return self.indented or not (self.children or self.name in grammar.holders)

    def is_closed_by(self, name: str | None, indent: int | None) -> bool:
        """Whether all speaks for a `>`, whose comment has `name`, being its own."""
        if indent is None or self.indent is None:
            return name == self.name if name else not self.indented
        return indent == self.indent and name in (None, self.name)


class Clues(NamedTuple):
    """What is known to be wrong, and what to heed besides comments. By default, nothing."""

    missing: bool = False
    surplus: bool = False
    indentation: bool = False
    vocabulary: bool = False

    def ended_by(self, stack: list[Open], name: str, indent: int | None, grammar: Grammar) -> int:
        """How many open statements must end before one of that name can begin."""
        if not self.missing:
            return 0
        line = stack[: -_REACH - 1 : -1]
        ended = 0
        for one in line[:-1]:
            outdented = self.indentation and one.is_outdented(indent, grammar)
            if not outdented and not one.has_value(grammar):
                break
            ended += 1
        if not self.vocabulary or ended or line[0].name not in grammar.holders:
            return ended
        homes = (n for n, one in enumerate(line) if name in grammar.holders.get(one.name, ()))
        return next(homes, 0)

    def closed_by(self, stack: list[Open], name: str | None, indent: int | None) -> int:
        """How many open statements end before the one that a `>` closes. -1 if it closes none."""
        top, line = stack[-1], stack[: -_REACH - 1 : -1]
        if name and name != top.name and (self.missing or self.surplus):
            return next((n for n, one in enumerate(line) if one.name == name), -self.surplus)
        if not self.indentation:
            return 0
        if indent is None or top.indent is None or indent > top.indent:
            return -self.surplus
        level = (n for n, one in enumerate(line) if one.indent == indent)
        return next(level, 0) if self.missing else 0


def lost_bracket(text: str, statement: Open, end: int, comment: Span | None) -> Damage:
    """`end` is that of its last content. `comment` is what is left of its closing line."""
    name = Span(statement.start + 1, statement.start + 1 + len(statement.name))
    message, title = f'<{statement.name} is not closed with ">".', 'Add ">"'
    if comment:
        return Damage(
            comment, message, (title, Edit(comment.start, comment.start, "> "), True), name
        )
    if not statement.children:
        return Damage(name, message, (title, Edit(end, end, ">"), statement.value is not None))
    at = _COMMENT.match(text, end).end()  # type: ignore[union-attr]
    indent = text[statement.start - (statement.indent or 0) : statement.start]
    edit = Edit(at, at, f"{line_end(text[at : at + 2000])}{indent}>")
    return Damage(
        Span(end - 1, end), f"{message} It seems to end here.", (title, edit, False), name
    )

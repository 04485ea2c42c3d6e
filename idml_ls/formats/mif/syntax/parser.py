"""One pass from text to statements. It takes any text, in linear time."""

from __future__ import annotations

import re
from collections.abc import Mapping

from idml_ls.formats.mif.syntax.nodes import DEFINE, INCLUDE, Damage, Node, Parsed
from idml_ls.formats.mif.syntax.recovery import Clues, Open, lost_bracket
from idml_ls.formats.mif.syntax.values import lost_backquote, string_at
from idml_ls.formats.mif.vocabulary import grammar
from idml_ls.text.edits import Edit, Span
from idml_ls.text.parsing import DEPTH

_BLANK = r"[ \t\f\x1a\ufeff]"
_TOKEN = re.compile(
    rf"""([ \t\f\x1a\ufeff\r\n]*[\r\n]|\A)?({_BLANK}*)(?:
    (?P<leaf><\w+\b(?:[ \t]*`[^'`\r\n]*'[ \t]*|[^<>`'\\\#\r\n]*)>)
    |(?P<open><\w*)
    |(?P<close>>(?:[ \t]*\#[^\r\n]*)?)
    |(?P<comment>\#[^\r\n]*)
    |(?P<string>`)
    |(?P<macro>(?:define|include)[ \t]*\()
    |(?P<text>[^<>`\#\r\n]+)
    |\Z)""",
    re.X,
)
_WORD = re.compile(r"\w*")
_END_OF = re.compile(r">?[ \t]*#[ \t]*end of <?(\w+)", re.I)
_LINE_END = re.compile(r"[\r\n]")
_FACET_END = re.compile(r"[\r\n](?:(=EndInset)|(?=[ \t]*[<>]))|\Z")
_IN_COMMENT = re.compile(r"`[^'`\r\n]*'|#[^\r\n]*|(<)|(>)")
_IN_MACRO = re.compile(r"`[^'`\r\n]*'|(\()|(\))")


def _word(text: str, at: int) -> str:
    found = _WORD.match(text, at)
    return found[0] if found else ""


class Parser:
    def __init__(self, text: str, known: Mapping[int, Node], clues: Clues) -> None:
        """`known` are `regular` statements by their offsets, which need not be read again."""
        self._text, self._known, self._clues = text, known, clues
        self._grammar = grammar()
        self._stack = [Open("", 0, None)]
        self._leaves: dict[str, Node] = {}
        self._damage: list[Damage] = []
        #: The end of the last thing that was no comment.
        self._end = 0
        #: A search for the end of a macro or a `Comment` has run to the end of the text.
        self._ran_out = False
        #: How many `>` it supplied, and how many it passed over.
        self.missing = self.surplus = 0

    def run(self) -> Parsed:
        text, stack, match, at = self._text, self._stack, _TOKEN.match, 0
        while len(stack) <= DEPTH + 1 and (token := match(text, at)) and token.lastgroup:
            kind = token.lastgroup
            start, at = token.span(kind)
            indent = None if token[1] is None else len(token[2])
            if kind == "leaf":
                leaf = self._leaves.get(token[kind]) or self._leaf(token[kind])
                self._begin(leaf.name, indent)
                self._add(leaf, start)
            elif kind == "open":
                at = self._open(text[start + 1 : at], start, indent)
            elif kind == "close":
                self._close(start, indent)
            elif kind == "comment":
                if indent is not None:
                    self._comment(Span(start, at))
            elif kind == "string":
                at = self._string(start)
            elif kind == "macro" and not self._takes_value():
                at = self._macro(start, at)
            else:
                at = self._bare_text(start, at, indent)
        too_deep = len(stack) > DEPTH + 1
        self._end_of_file()
        return Parsed(text, stack[0].node(text, len(text)), sorted(self._damage), too_deep)

    def _leaf(self, written: str) -> Node:
        name = _word(written, 1)
        rest = written[1 + len(name) : -1].lstrip()
        node = Node(name, len(written), rest.rstrip(), len(written) - 1 - len(rest))
        self._leaves[written] = node
        return node

    def _add(self, node: Node, start: int) -> None:
        top = self._stack[-1]
        top.children.append(node)
        top.starts.append(start - top.start)
        self._end = start + node.length

    def _report(self, damage: Damage) -> None:
        self._damage.append(damage)
        self._stack[-1].regular = False

    # Brackets

    def _begin(self, name: str, indent: int | None) -> None:
        """A statement begins. That may show that the open ones have lost their `>`."""
        top = self._stack[-1]
        if not top.children:
            top.indented = indent is not None and top.indent is not None and indent > top.indent
        if top.excludes(name, indent, self._grammar):
            top.regular = False
            for _ in range(self._clues.ended_by(self._stack, name, indent, self._grammar)):
                self._abandon()

    def _open(self, name: str, start: int, indent: int | None) -> int:
        self._begin(name, indent)
        if known := self._known.get(start):
            self._add(known, start)
            return self._end
        at = self._end = start + 1 + len(name)
        if not name:
            closed = self._text.startswith(">", at)
            self._report(Damage(Span(start, at), 'The name of a statement must follow "<".'))
            self._add(Node("", 1 + closed, "", 1, closed), start)
        elif name == "Comment":
            end = self._matching(_IN_COMMENT, Span(start, at), ">")
            self._add(Node(name, end - start, "", 0), start)
        else:
            self._stack.append(Open(name, start, indent))
            if name in self._grammar.leaves and (found := lost_backquote(self._text, at)):
                self._report(found[1])
                self._value(found[0])
        return self._end

    def _close(self, start: int, indent: int | None) -> None:
        stack = self._stack
        comment = _END_OF.match(self._text, start)
        name, ended = comment[1] if comment else None, 0
        if len(stack) > 1 and not stack[-1].is_closed_by(name, indent):
            stack[-1].regular = False
            ended = self._clues.closed_by(stack, name, indent)
        if len(stack) == 1 or ended < 0:
            self.surplus += 1
            lost = f', or put back the "<{name}" that it ends' if name else ""
            repair = ('Remove ">"', Edit(start, start + 1, ""), False)
            message = f'This ">" closes nothing. Remove it{lost}.'
            self._report(Damage(Span(start, start + 1), message, repair))
            return
        for _ in range(ended):
            self._abandon()
        self._pop(start + 1, closed=True)

    def _comment(self, span: Span) -> None:
        """One that begins its line may be all that is left of `> # end of Para`."""
        top, comment = self._stack[-1], _END_OF.match(self._text, span.start)
        if comment and comment[1] == top.name:
            top.regular = False
            if self._clues.missing:
                self._abandon(span)

    def _pop(self, end: int, *, closed: bool) -> None:
        top = self._stack.pop()
        node = top.node(self._text, end, closed)
        if not node.regular:
            self._stack[-1].regular = False
        self._add(node, top.start)

    def _abandon(self, comment: Span | None = None, *, quietly: bool = False) -> None:
        top, end = self._stack[-1], self._end
        self.missing += 1
        if not quietly:
            self._damage.append(lost_bracket(self._text, top, end, comment))
        while not top.children and self._text.startswith((" ", "\t"), end):
            end += 1  # the cursor is still in it
        self._pop(end, closed=False)

    def _end_of_file(self) -> None:
        count = len(self._stack) - 1
        if count > 1:
            names = ", ".join(f"<{one.name}" for one in self._stack[:0:-1][:5])
            message = f'The file ends inside {names}. Each needs its ">".'
            self._damage.append(Damage(Span(self._end - 1, self._end), message))
        for _ in range(count):
            self._abandon(quietly=count > 1)

    def _matching(self, marks: re.Pattern[str], opener: Span, closer: str) -> int:
        """The end of something whose content is not read, or else the end of its line."""
        line = self._line_end(opener.end) if self._ran_out else len(self._text)
        self._stack[-1].regular = False
        depth = 1
        for mark in marks.finditer(self._text, opener.end, line):
            depth += bool(mark[1]) - bool(mark[2])
            if not depth:
                return mark.end()
        self._ran_out = True
        self._report(Damage(opener, f'This is never closed with "{closer}".'))
        return self._line_end(opener.end)

    def _line_end(self, at: int) -> int:
        found = _LINE_END.search(self._text, at)
        return found.start() if found else len(self._text)

    # What is no bracket

    def _takes_value(self) -> bool:
        top = self._stack[-1]
        return not top.children and top.name not in self._grammar.holders

    def _value(self, span: Span) -> None:
        top = self._stack[-1]
        top.value = Span(top.value.start if top.value else span.start, span.end)
        self._end = span.end

    def _string(self, start: int) -> int:
        end, damage, abandoned = string_at(self._text, start)
        if self._takes_value():
            for one in damage:
                self._report(one)
            self._value(Span(start, end))
            if abandoned:
                self._pop(end, closed=False)
        else:
            # Where an unclosed string ends depends on the lines after it, reported or not.
            self._stack[-1].regular &= not damage
            self._stray(Span(start, end))
        return end

    def _macro(self, start: int, at: int) -> int:
        end = self._matching(_IN_MACRO, Span(start, at), ")")
        defines = self._text.startswith("define", start)
        inner = self._text[at:end].removesuffix(")")
        raw = (inner.partition(",")[0] if defines else inner).strip()
        self._add(
            Node(DEFINE if defines else INCLUDE, end - start, raw, at + inner.find(raw) - start),
            start,
        )
        return end

    def _bare_text(self, start: int, end: int, indent: int | None) -> int:
        text = self._text
        if indent is not None and text[start] in "=&":
            return self._facet(start)
        end = start + (len(text[start:end].rstrip()) or 1)
        name, holder = _word(text, start), self._stack[-1].name
        known = self._grammar.names
        holds = not holder or (holder in known and holder not in self._grammar.leaves)
        likely = name in (self._grammar.holders.get(holder, ()) if indent is None else known)
        if start <= self._end or not (holds and likely):
            (self._value if self._takes_value() else self._stray)(Span(start, end))
            return end
        span = Span(start, start + len(name))
        repair = ('Add "<"', Edit(start, start, "<"), True)
        self._report(Damage(span, f'{name} has no "<" before it.', repair))
        self._stack.append(Open(name, start - 1, None))
        self._end = span.end
        return span.end

    def _stray(self, span: Span) -> None:
        """A statement that is not known may hold anything."""
        if self._stack[-1].name not in self._grammar.holders:
            return
        message = "This text is outside any value. Put it in a statement, or after a #."
        if self._damage and self._damage[-1].message == message:
            if self._damage[-1].span.start >= self._end:
                return
        self._report(Damage(span, message))

    def _facet(self, start: int) -> int:
        """A picture's data, which may hold any character."""
        if self._text.startswith("=EndInset", start):
            self._end = self._line_end(start)
            return self._end
        found = _FACET_END.search(self._text, start)
        assert found
        if not found[1]:
            message = "This picture's data does not end with a line that says =EndInset."
            self._report(Damage(Span(start, self._line_end(start)), message))
        self._end = found.end() if found[1] else found.start()
        return self._end

"""Splits any text into XML's markup, however half-typed. Never raises, and takes linear time."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from idml_ls.text import lazy
from idml_ls.text.edits import Span
from idml_ls.text.escaping import attribute_value

Kind = Literal["start", "empty", "end", "comment", "instruction", "cdata", "doctype"]


class Token(NamedTuple):
    """A piece of markup. What lies between two tokens is text. A lone `<` is a nameless start."""

    kind: Kind
    start: int
    end: int
    #: A tag's name as written.
    name: str = ""
    #: False if it is unfinished or ill-formed.
    sound: bool = True


class Attribute(NamedTuple):
    name: str
    start: int
    #: After the closing quote, or wherever the attribute breaks off.
    end: int
    #: The value without its quotes. None if there is no `=` yet.
    span: Span | None
    value: str
    #: Empty if the value has none.
    quote: str
    closed: bool

    @property
    def name_span(self) -> Span:
        return Span(self.start, self.start + len(self.name))


_S = r"[ \t\r\n]"
_NAME = r"""[^ \t\r\n<>/=!?"'&]+"""
_QUOTED = r""""[^"<]*"|'[^'<]*'"""
_TAG = lazy.pattern(
    rf"<(?:({_NAME})(?:{_S}+{_NAME}{_S}*={_S}*(?:{_QUOTED}))*{_S}*(/?)>|/({_NAME}){_S}*>|)"
)
_SOUND_ATTRIBUTE = lazy.pattern(rf"{_S}({_NAME}){_S}*={_S}*({_QUOTED})")
_OPENING = lazy.pattern(rf"</?({_NAME})?")
_NEXT_IN_TAG = lazy.pattern(rf"(/?>)|(?=<)|\Z|({_NAME})({_S}*=)?")
_TO_QUOTE = lazy.pattern(rf"""{_S}*(["'])""")
_UNQUOTED = lazy.pattern(r"(?:[^ \t\r\n<>/]|/(?!>))*")
_BODY = {q: lazy.pattern(rf"[^{q}<]*") for q in "\"'"}
_BODY_WITH_LT = {q: lazy.pattern(rf"[^{q}\r\n]{{0,500}}(?<!=){q}(?=[ \t\r\n/>])") for q in "\"'"}
_NEXT_NAME = lazy.pattern(rf"{_S}{_NAME}=\Z")
_BREAK = lazy.pattern(r"/?>|[\r\n]")
_DOCTYPE = lazy.pattern(r"<![^<>\[]*(\[|>?)")
_DELIMITED: tuple[tuple[str, str, Kind], ...] = (
    ("<!--", "-->", "comment"),
    ("<![CDATA[", "]]>", "cdata"),
    ("<?", "?>", "instruction"),
)


def tokens(text: str, at: int = 0, last: dict[str, int] | None = None) -> Iterator[Token]:
    """Calls on one text may share `last`, so that they search only once for what it lacks."""
    search = _TAG.search
    last = {} if last is None else last
    while match := search(text, at):
        name, slash, closing = match.groups()
        start, at = match.span()
        if name:
            yield Token("empty" if slash else "start", start, at, name, True)
        elif closing:
            yield Token("end", start, at, closing, True)
        else:
            token = _unusual(text, start, last)
            at = token.end
            yield token


def sound_start_tag(text: str, start: int) -> Token:
    """The tag at `start` in well-formed text. Its attributes are seldom read to find its end."""
    end = text.find(">", start) + 1
    written = text[start:end]
    if "'" in written or written.count('"') % 2:  # that `>` may be inside a value
        return next(tokens(text, start))
    opening = _OPENING.match(written)
    assert opening
    return Token("empty" if written.endswith("/>") else "start", start, end, opening[1])


def attributes(text: str, tag: Token) -> list[Attribute]:
    after_name = tag.start + 1 + len(tag.name)
    if not tag.sound:
        return _damaged_tag(text, after_name)[0] if tag.name else []
    return [_sound(found) for found in _SOUND_ATTRIBUTE.finditer(text, after_name, tag.end)]


def attribute(text: str, tag: Token, name: str) -> Attribute | None:
    """The first of that name in a sound tag. Quicker than `attributes`."""
    written = _SOUND_ATTRIBUTE.finditer(text, tag.start, tag.end)
    return next((_sound(found) for found in written if found[1] == name), None)


def _sound(found: re.Match[str]) -> Attribute:
    span, quoted = Span(found.start(2) + 1, found.end() - 1), found[2]
    value = attribute_value(quoted[1:-1])
    return Attribute(found[1], found.start(1), found.end(), span, value, quoted[0], True)


def pairs(text: str, tag: Token) -> list[tuple[str, str]]:
    """The names and values of a tag's attributes, as far as typed. Quicker than `attributes`."""
    if not tag.sound:
        return [(found.name, found.value) for found in attributes(text, tag) if found.span]
    written = _SOUND_ATTRIBUTE.findall(text, tag.start, tag.end)
    return [(name, attribute_value(quoted[1:-1])) for name, quoted in written]


def _unusual(text: str, start: int, last: dict[str, int]) -> Token:
    """Anything but a sound tag. `last` remembers where a closer that ran out last stands."""

    def find(closer: str, at: int) -> int:
        if at > last.get(closer, at):
            return -1
        found = text.find(closer, at)
        if found < 0:
            last[closer] = text.rfind(closer)
        return found

    for opener, closer, kind in _DELIMITED:
        if text.startswith(opener, start):
            end = find(closer, start + len(opener))
            if end >= 0:
                return Token(kind, start, end + len(closer))
            return Token(kind, start, start + len(opener), sound=False)

    if declaration := _DOCTYPE.match(text, start):
        if declaration[1] == "[" and (end := find("]>", declaration.end())) >= 0:
            return Token("doctype", start, end + 2)
        return Token("doctype", start, declaration.end(), sound=declaration[1] == ">")

    opening = _OPENING.match(text, start)
    assert opening
    name = opening[1] or ""
    if opening[0].startswith("</"):
        return Token("end", start, opening.end() + text.startswith(">", opening.end()), name, False)
    if not name:
        return Token("start", start, start + 1, "", False)
    end = _damaged_tag(text, opening.end())[1]
    return Token("empty" if text.endswith("/>", start, end) else "start", start, end, name, False)


def _damaged_tag(text: str, at: int) -> tuple[list[Attribute], int]:
    """The attributes after a tag's name, and the tag's end: its `>`, or else the next `<`."""
    found: list[Attribute] = []
    while True:
        step = _NEXT_IN_TAG.search(text, at)
        assert step
        at = step.end()
        if not step[2]:
            return found, at
        if step[3]:
            found.append(_damaged_attribute(text, step[2], step.start(), at))
            at = found[-1].end
        else:
            found.append(Attribute(step[2], step.start(), at, None, "", "", False))


def _damaged_attribute(text: str, name: str, start: int, at: int) -> Attribute:
    opening = _TO_QUOTE.match(text, at)
    quote = opening[1] if opening else ""
    at = opening.end() if opening else at
    body = (_BODY[quote] if quote else _UNQUOTED).match(text, at)
    assert body
    end, closed = body.end(), False
    if quote and text.startswith(quote, end):
        # In `A="hal B="x"` the second quote opens B's value: it does not close A's.
        swallowed = _NEXT_NAME.search(text, max(at, end - 200), end)
        if swallowed and text[end + 1 : end + 2] not in " \t\r\n/><":
            end = at + len(text[at : swallowed.start()].rstrip())
        else:
            closed = True
    elif quote:
        stop = _BREAK.search(text, at, end)
        if not stop and (whole := _BODY_WITH_LT[quote].match(text, at)):
            end, closed = whole.end() - 1, True
        elif stop:
            end = stop.start()
    value = attribute_value(text[at:end])
    return Attribute(name, start, end + closed, Span(at, end), value, quote, closed)

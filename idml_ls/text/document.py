"""The text of one part, with its line table and tree made when first needed."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cached_property
from itertools import islice
from operator import attrgetter
from typing import ClassVar

from idml_ls.text import lazy
from idml_ls.text.decoding import Decoded, Encoding, decode
from idml_ls.text.escaping import escape
from idml_ls.text.lines import LineTable, line_end
from idml_ls.text.scanner import Tag, Tree
from idml_ls.text.tokens import sound_start_tag

_START_OR_MISC = lazy.pattern(r"<(?:([^/!?])|!--.*?-->|\?.*?\?>|!\[CDATA\[.*?\]\]>)", re.S)


class Document:
    """It reads XML. A format with another syntax has a subclass that gives the same nodes."""

    #: The namespaces to assume where a declaration is missing or half-typed.
    prefixes: ClassVar[Mapping[str, str]] = {}
    #: A part may have a DOCTYPE. It is never loaded.
    doctype: ClassVar[bool] = False
    #: What a comment begins and ends with.
    comment_marks = ("<!--", "-->")

    def __init__(self, source: bytes | str, *, well_formed: bool = False) -> None:
        """`source` is a file's bytes or an editor's text. `well_formed` allows a short cut."""
        decoded = self.decode(source) if isinstance(source, bytes) else Decoded(source, Encoding())
        self.text, self.encoding, self.flaw = decoded
        self._well_formed = well_formed
        self._starts: list[int] = []
        start_tags = filter(attrgetter("lastindex"), _START_OR_MISC.finditer(self.text))
        self._more_starts = map(re.Match.start, start_tags)

    def decode(self, data: bytes) -> Decoded:
        return decode(data)

    def escape(self, value: str) -> str:
        """A value as this syntax writes it."""
        return escape(value)

    @cached_property
    def lines(self) -> LineTable:
        return LineTable(self.text)

    @cached_property
    def tree(self) -> Tree:
        return Tree(self.text, self.prefixes)

    @cached_property
    def line_end(self) -> str:
        return line_end(self.text)

    def storable(self, markup: str) -> str:
        """Markup that the file can hold when an editor saves it in its declared encoding."""
        if markup.isascii():
            return markup
        codec = decode(self.text[:200].encode("ascii", "replace")).encoding.codec
        return markup.encode(codec, "xmlcharrefreplace").decode(codec)

    def tag(self, index: int) -> Tag | None:
        """The start tag of the element with that number in document order.

        Placing a finding needs no more, and counting tags is ten times as quick as a tree.
        """
        if "tree" in vars(self) or not self._well_formed:
            return self.tree.elements[index] if index < len(self.tree.elements) else None
        starts = self._starts
        starts.extend(islice(self._more_starts, max(index + 1 - len(starts), 0)))
        if index >= len(starts):
            return None
        return Tag(self.text, sound_start_tag(self.text, starts[index]))

    def indent_at(self, offset: int) -> str | None:
        """The space that starts the line, if nothing else stands between it and the offset."""
        start = offset
        while start and self.text[start - 1] in " \t":
            start -= 1
        return self.text[start:offset] if not start or self.text[start - 1] in "\r\n" else None

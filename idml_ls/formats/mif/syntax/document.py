"""The text of a MIF file."""

from __future__ import annotations

from functools import cached_property
from typing import TYPE_CHECKING

from idml_ls.formats.mif.syntax import decoding, strings
from idml_ls.text.decoding import Decoded
from idml_ls.text.document import Document

if TYPE_CHECKING:
    from idml_ls.formats.mif.syntax.nodes import Parsed
    from idml_ls.formats.mif.syntax.tree import Statement, StatementTree


class MifDocument(Document):
    comment_marks = ("#", "")

    def __init__(self, source: bytes | str, *, well_formed: bool = False) -> None:
        super().__init__(source)
        self._is_edited = isinstance(source, str)

    def decode(self, data: bytes) -> Decoded:
        return decoding.decode(data)

    @cached_property
    def is_unicode(self) -> bool:
        """Whether a string may hold any character as it is."""
        return decoding.is_unicode(self.text) or "<MIFEncoding" in self.text

    def escape(self, value: str) -> str:
        return strings.escape(value, unicode=self.is_unicode)

    def storable(self, markup: str) -> str:
        return markup

    @cached_property
    def parsed(self) -> Parsed:
        from idml_ls.formats.mif.syntax import incremental

        return (incremental.EDITED if self._is_edited else incremental.ON_DISK).parse(self.text)

    @cached_property
    def tree(self) -> StatementTree:
        from idml_ls.formats.mif.syntax.tree import StatementTree

        return StatementTree(self.parsed)

    def tag(self, index: int) -> Statement | None:
        elements = self.tree.elements
        return elements[index] if 0 <= index < len(elements) else None

"""Lays a part out as InDesign does: an element a line, a tab a level. Text is never touched."""

from __future__ import annotations

from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.text.edits import Edit, Span
from idml_ls.text.formatting import Formatter
from idml_ls.text.parsing import parse
from idml_ls.text.tokens import Token, tokens

#: Every space in these counts, even where one wrongly holds nothing but elements.
_TEXT_ELEMENTS = ("Content", "Contents")
#: A snippet carries an XMP packet, which starts at the margin and has three spaces a level.
_XMP_ROOT = "x:xmpmeta"
_XMP_END = "<?xpacket end"
_XMP_STEP = "   "


class _Formatter(Formatter):
    def keeps_space(self, tag: Token) -> bool:
        return tag.name in _TEXT_ELEMENTS or super().keeps_space(tag)

    def step_in(self, tag: Token) -> str | None:
        return _XMP_STEP if tag.name == _XMP_ROOT else None

    def at_margin(self, token: Token) -> bool:
        return token.name == _XMP_ROOT or self.text.startswith(_XMP_END, token.start)


def format_edits(text: str, span: Span | None = None) -> list[Edit]:
    """Raises `MalformedError`, or `LimitError` if the elements nest too deep."""
    parse(text)
    return _Formatter(text).edits(span)


def is_other_xml(text: str) -> bool:
    """A package may hold XML that is no IDML, such as linked data, where any space may count."""
    root = next((token for token in tokens(text) if token.kind in ("start", "empty")), None)
    if root is None or not root.sound or root.name.startswith("idPkg:"):
        return False
    return root.name != "Document" and PACKAGING not in text[root.start : root.end]

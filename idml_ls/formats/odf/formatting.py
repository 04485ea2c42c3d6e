"""Lays a part out as LibreOffice lays out a flat file: an element a line, a space a level."""

from __future__ import annotations

from idml_ls.formats.odf.schema.namespaces import is_openoffice, spelt
from idml_ls.formats.odf.schema.vocabulary import takes_text, vocabulary
from idml_ls.text.edits import Edit, Span
from idml_ls.text.formatting import Formatter
from idml_ls.text.node import Node
from idml_ls.text.parsing import parse
from idml_ls.text.tokens import Token, tokens

#: What stands only among a paragraph's text. Its parent is a paragraph, even if an extension's.
_INLINE = ("text:span", "text:a", "text:s", "text:tab", "text:line-break")


class _Formatter(Formatter):
    """All that is inside an element that may hold text is left, down to a paragraph's frames."""

    step = " "

    def __init__(self, text: str, root: Node) -> None:
        super().__init__(text)
        known = vocabulary(None, openoffice=is_openoffice(root.tag))
        tags = (token for token in tokens(text) if token.kind in ("start", "empty"))
        self._kept = set()
        for token, node in zip(tags, root.iter(), strict=True):
            model = known.element(spelt(node.tag))
            if model is None:
                kept = any(spelt(inner.tag) in _INLINE for inner in node)
            else:
                kept = takes_text(model) or model.open
            if kept:
                self._kept.add(token.start)

    def keeps_space(self, tag: Token) -> bool:
        return tag.start in self._kept or super().keeps_space(tag)


def format_edits(text: str, span: Span | None = None) -> list[Edit]:
    """Raises `MalformedError`, or `LimitError` if the elements nest too deep."""
    return _Formatter(text, parse(text, doctype=True)).edits(span)

"""The `<?ACE ...?>` instructions that stand for special characters in text."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.index.places import at_span
from idml_ls.text import lazy
from idml_ls.text.node import Node

WRONG_MARKER = rule(
    "wrong-marker",
    "warning",
    "An `<?ACE ...?>` instruction names no special character, or a footnote lacks its own",
    "The instruction holds the hexadecimal code of a character that XML cannot: `18` is the page "
    "number, and `4` a footnote's. What InDesign does with others has not been reported. A person "
    "may delete a footnote's number, so that is a hint.",
    wrong="<?ACE 99?>",
    right="<?ACE 4?>",
)

#: A control character passes, and so does one that is of private use or beyond.
_ODD = lazy.pattern(r"<\?ACE\s(?!\s*0*(?:1?[0-9a-fA-F]|[d-fD-F][0-9a-fA-F]{3})\s*\?>)")
_FOOTNOTE_NUMBER = "<?ACE 4?>"


def _count(context: PartContext, text: str) -> int:
    """How often the part holds some ASCII, without decoding it where it is UTF-8."""
    source = context.reading.source
    if isinstance(source, bytes) and b"\0" not in source[:4]:
        return source.count(text.encode())
    return context.reading.document.text.count(text)


@on_elements("Content")
def _codes(context: PartContext, _: list[Node]) -> Iterator[Finding]:
    if not _count(context, "<?ACE"):
        return
    document = context.reading.document
    for found in _ODD.finditer(document.text):
        if (token := document.tree.misc_at(found.start() + 1)) and token.start == found.start():
            message = "This is no code of a special character. Those run from 0 to 1f."
            yield WRONG_MARKER.at(context.part, at_span(token.start, token.end), message)


@on_elements("Footnote")
def _footnotes(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    if _count(context, _FOOTNOTE_NUMBER) >= len(nodes):
        return
    document = context.reading.document
    for node in nodes:
        element = document.tree.elements[context.walk.numbers[node]]
        if "<?ACE" not in document.text[element.start : element.end]:
            message = f"This footnote shows no number. Begin its text with {_FOOTNOTE_NUMBER}."
            yield WRONG_MARKER.at(context.part, context.place(node), message, severity="hint")

"""The `<?ACE ...?>` instructions that stand for special characters in text."""

from __future__ import annotations

import re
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
_CODE = lazy.pattern(r"<\?ACE\s+0*(?:1?[0-9a-f]|[d-f][0-9a-f]{3})\s*\?>", re.I)
_FOOTNOTE_NUMBER = "<?ACE 4?>"


def _written(context: PartContext) -> list[str]:
    """What looks like a marker, if only in a comment. One byte is found far sooner than five."""
    data = context.reading.source
    if isinstance(data, str) or b"\0" in data[:4]:
        data = context.reading.document.text.encode("utf-8", "replace")
    found, at = [], 0
    while (at := data.find(b"?", at + 1)) > 0:
        if data.startswith(b"<?ACE", at - 1):
            found.append(data[at - 1 : at + 20].decode("latin-1").partition(">")[0] + ">")
    return found


@on_elements("Content")
def _codes(context: PartContext, _: list[Node]) -> Iterator[Finding]:
    if all(_CODE.fullmatch(marker) for marker in _written(context)):
        return
    document = context.reading.document
    for token in document.tree.misc:
        markup = document.text[token.start : token.end]
        if markup.split(None, 1)[0] == "<?ACE" and not _CODE.fullmatch(markup):
            message = "This is no code of a special character. Those run from 0 to 1f."
            yield WRONG_MARKER.at(context.part, at_span(token.start, token.end), message)


@on_elements("Footnote")
def _footnotes(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    if _written(context).count(_FOOTNOTE_NUMBER) >= len(nodes):
        return
    document = context.reading.document
    for node in nodes:
        element = document.tree.elements[context.walk.numbers[node]]
        if "<?ACE" not in document.text[element.start : element.end]:
            message = f"This footnote shows no number. Begin its text with {_FOOTNOTE_NUMBER}."
            yield WRONG_MARKER.at(context.part, context.place(node), message, severity="hint")

"""What the markers and the invisible characters of a story stand for."""

from __future__ import annotations

import re
import unicodedata

from idml_ls.text.edits import Span
from idml_ls.text.escaping import text_value

#: By the number in `<?ACE n?>`, which is the hexadecimal code of a character that XML forbids.
_MARKERS = {
    0x3: "End Nested Style Here: a nested style stops at this point",
    0x4: "Footnote number: prints the number of the footnote that it is in",
    0x7: "Indent to Here: the later lines of the paragraph start under this point",
    0x8: "Right indent tab: what follows goes to the right edge of the column",
    0x16: "Table anchor: a table stands here",
    0x17: "Table continuation: stands for one more row of a table",
    0x18: "Page number: prints the number of the page",
    0x19: "Section marker: prints the marker text of the page's section",
}
_INVISIBLE = {
    "\t": "Tab",
    "\u00a0": "Non-breaking space",
    "\u00ad": "Discretionary hyphen: prints only where the word breaks",
    "\u2001": "Flush space: takes up what is left of a fully justified last line",
    "\u2002": "En space",
    "\u2003": "Em space",
    "\u2004": "Third space",
    "\u2005": "Quarter space",
    "\u2006": "Sixth space",
    "\u2007": "Figure space: as wide as a digit",
    "\u2008": "Punctuation space: as wide as a full stop",
    "\u2009": "Thin space",
    "\u200a": "Hair space",
    "\u200b": "Discretionary line break: the line may break here, with no hyphen",
    "\u200c": "Non-joiner: keeps its neighbours from forming a ligature",
    "\u2011": "Non-breaking hyphen",
    "\u2028": "Forced line break: a new line in the same paragraph",
    "\u2029": "Paragraph separator. InDesign itself writes `<Br />`",
    "\u202f": "Non-breaking space of fixed width",
    "\u3000": "Ideographic space",
    "\ufeff": "Zero-width placeholder: stands for a marker, such as an XML tag or an index entry",
    "\ufffc": "Placeholder for an anchored object",
}
_REFERENCE = re.compile(r"&#x?[0-9a-fA-F]{1,8};")


def marker(instruction: str) -> str | None:
    if instruction.startswith("<?aid"):
        return "Tells InDesign what kind of file this is, and which version wrote it."
    if not (code := re.fullmatch(r"<\?ACE\s+([0-9a-fA-F]{1,4})\s*\?>", instruction)):
        return None
    number = int(code[1], 16)
    return (
        f"{_MARKERS.get(number, f'The control character U+{number:04X}, which XML cannot hold')}."
    )


def invisible(text: str, offset: int) -> tuple[Span, str] | None:
    """The invisible character at the offset, or any that is written as a character reference."""
    near = _REFERENCE.finditer(text, max(offset - 12, 0), offset + 12)
    written = next((found for found in near if found.start() <= offset < found.end()), None)
    span = Span(*written.span()) if written else Span(offset, offset + 1)
    char = text_value(text[span.start : span.end]) if written else text[span.start : span.end]
    if len(char) != 1:
        return None
    if char in _INVISIBLE:
        return span, f"U+{ord(char):04X} {_INVISIBLE[char]}."
    if written or (unicodedata.category(char) in ("Cf", "Zs") and char != " "):
        return (
            span,
            f"U+{ord(char):04X} {unicodedata.name(char, 'control character').capitalize()}.",
        )
    return None

"""Where a string ends, when its quotes may be wrong."""

from __future__ import annotations

import re

from idml_ls.formats.mif.syntax.nodes import Damage
from idml_ls.text.edits import Edit, Span

# A backquote in a string is only unescaped, unless it opens the value of the next statement.
_ON_ITS_LINE = re.compile(r"`(?![^'`\r\n]*<\w+[ \t]+`)[^'`\r\n]*(?:`[^'\r\n]{0,2000})?'")
_MORE_TEXT = re.compile(r"(?![ \t]*(?:[<>#\r\n]|\Z))[^`\r\n]{0,2000}?'(?=[ \t]*>)")
_OVER_LINES = re.compile(r"`[^'`]*'(?=\s*>)")
_UNCLOSED = re.compile(r"`(?:[^>\\\r\n]+|\\[^\r\n]?)*")
_UNOPENED = re.compile(r"[ \t]+(['‘\"]?)(?![ \t])[^`\r\n]{0,2000}?'(?=[ \t]*>)")  # noqa: RUF001
_WRONG_CLOSERS = '`’"'  # noqa: RUF001


def string_at(text: str, start: int) -> tuple[int, list[Damage], bool]:
    """Its end, what is wrong with it, and whether its statement breaks off with it."""
    if found := _ON_ITS_LINE.match(text, start):
        more = _MORE_TEXT.match(text, found.end())
        if not more:
            return found.end(), [], False
        span = Span(found.end() - 1, more.end() - 1)
        repair = ("Write \\q", Edit(*span, text[span.start : span.end].replace("'", "\\q")), True)
        message = "This ' ends the string. Inside one, write \\q."
        return more.end(), [Damage(Span(span.start, span.start + 1), message, repair)], False
    if found := _OVER_LINES.match(text, start):
        return found.end(), [], False
    end = _UNCLOSED.match(text, start).end()  # type: ignore[union-attr]
    bracket = text.startswith(">", end)
    wrong = end > start + 1 and text[end - 1] in _WRONG_CLOSERS
    edit = Edit(end - wrong, end, "'" if bracket else "'>")
    repair = ("Close the string", edit, bracket and not wrong)
    return end, [Damage(Span(start, end), "This string has no closing '.", repair)], not bracket


def lost_backquote(text: str, at: int) -> tuple[Span, Damage] | None:
    """A string after a statement's name that has only its closing quote."""
    if not (found := _UNOPENED.match(text, at)):
        return None
    span = Span(found.start(1), found.end())
    repair = ("Open the string with `", Edit(*found.span(1), "`"), not found[1])
    return span, Damage(span, "A string opens with a backquote, as in `text'.", repair)

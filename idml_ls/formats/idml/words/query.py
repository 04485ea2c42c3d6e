"""What is searched for, as a pattern that is as lenient as a reader."""

from __future__ import annotations

import re
import warnings
from collections.abc import Iterable, Iterator
from functools import cached_property
from typing import Any

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout import markers

#: What a typed character also finds.
_ALIKE = {
    " ": "\u00a0\u2000-\u200a\u2028\u202f\u205f\u3000",
    '"': "\u201c-\u201f\u00ab\u00bb",
    "'": "\u2018-\u201b\u2039\u203a\u02bc",
    "-": "\u2010\u2011",
}
_ZERO_WIDTH = "\u00ad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff\ufffc"
#: In a regular expression: an escape, a comment, a set, a character that has others like it, or a
#: brace that begins no count.
_PIECE = re.compile(
    r"""\\N\{[^}]*\}|\\.|\(\?\#[^)]*\)|\(\?[a-zA-Z]*-|\[\^?\]?(?:\\.|[^\]\\])*\]|[ "'-]"""
    r"|\{(?![0-9,]+\})",
    re.S,
)
_IN_SET = re.compile(r"(?:\\.|[^\\])-(?:\\.|[^\\\]])|\\N\{[^}]*\}|\\?.", re.S)
_CODE = re.compile(r"\\(?:x[0-9a-fA-F]{2}|u[0-9a-fA-F]{4}|N\{[^}]*\})")
#: For one paragraph. Some expressions would never end, and Find in Text runs each as it is typed.
_SECONDS = 2


class Query:
    def __init__(
        self, text: str, *, regex: bool = False, ignore_case: bool = False, style: str | None = None
    ) -> None:
        """Raises `InputError` on a text that is empty, or is no regular expression."""
        if not text:
            raise InputError("the text to find is empty")
        self.regex = regex
        self.style = style
        flags = re.IGNORECASE if ignore_case else 0
        source = text if regex else re.escape(text)
        try:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")  # of what a later Python may make of `[[`
                verbose = bool(re.compile(source, flags).flags & re.VERBOSE)
                lenient = _PIECE.sub(lambda piece: _widened(piece[0], verbose), source)
                self._pattern = re.compile(lenient, flags)
        except (re.error, OverflowError, RecursionError) as error:
            raise InputError(f"the regular expression is wrong: {error}") from None
        # A zero-width character that is asked for is not passed over.
        codes = [re.compile(code) for code in _CODE.findall(text)] if regex else []
        passed = (c for c in _ZERO_WIDTH if c not in text and not any(k.match(c) for k in codes))
        self._unseen = re.compile(f"[{''.join(passed)}{markers.ANY_MARKER}]")

    def find(self, text: str) -> Iterator[tuple[int, int, re.Match[str]]]:
        """Each match with its offsets in `text`. One of no characters is none."""
        text = text.replace(markers.RIGHT_TAB, "\t")
        seen = self._unseen.sub("", text)
        offsets: list[int] = []
        for match in self._matches(seen):
            start, end = match.span()
            if start == end:
                continue
            if len(seen) < len(text):
                offsets = offsets or [i for i, c in enumerate(text) if not self._unseen.match(c)]
                start, end = offsets[start], offsets[end - 1] + 1
            yield start, end, match

    def _matches(self, text: str) -> Iterable[re.Match[str]]:
        if not self.regex:
            return self._pattern.finditer(text)
        try:
            return list(self._timed.finditer(text, timeout=_SECONDS))
        except TimeoutError:
            raise InputError("the regular expression takes too long. Make it simpler.") from None

    @cached_property
    def _timed(self) -> Any:
        """The same pattern in a library that, unlike `re`, can give up."""
        import regex

        return regex.compile(self._pattern.pattern, self._pattern.flags & re.IGNORECASE)

    def check_replacement(self, new: str) -> None:
        """Raises `InputError` if it names a group that the expression lacks."""
        try:
            if self.regex:
                self._pattern.sub(new, "")
        except (re.error, IndexError) as error:
            raise InputError(f"the new text is wrong: {error}") from None


def _widened(piece: str, verbose: bool) -> str:
    if piece == "{":
        return r"\{"  # to `regex`, `{d}` would allow a deletion
    if piece.startswith("["):
        start = 2 if piece.startswith("[^") else 1
        members = _IN_SET.findall(piece[start:-1])
        more = "".join(_ALIKE.get(member.removeprefix("\\"), "") for member in members)
        if members[-1:] == ["-"]:
            members[-1] = r"\-"
        return f"{piece[:start]}{''.join(members)}{more}]"
    char = piece.removeprefix("\\")
    if char not in _ALIKE or (verbose and piece == " "):
        return piece
    return f"[\\{char}{_ALIKE[char]}]"

"""Changes to a text, at exact offsets."""

from __future__ import annotations

from collections.abc import Iterable
from typing import NamedTuple


class Span(NamedTuple):
    """Offsets in code points. The end is exclusive."""

    start: int
    end: int

    def touches(self, offset: int) -> bool:
        """Whether a cursor at the offset is in the span, or at either end of it."""
        return self.start <= offset <= self.end


class Edit(NamedTuple):
    start: int
    end: int
    text: str


def apply(text: str, edits: Iterable[Edit]) -> str:
    """The edits must not overlap. Insertions at one offset keep their order."""
    pieces = []
    done = 0
    for edit in sorted(edits, key=lambda edit: edit[:2]):
        if edit.start < done:
            raise ValueError(f"edits overlap at offset {edit.start}")
        pieces += [text[done : edit.start], edit.text]
        done = edit.end
    pieces.append(text[done:])
    return "".join(pieces)

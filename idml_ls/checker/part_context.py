"""What a check may ask while one part's tree is alive."""

from __future__ import annotations

from idml_ls.index.places import Piece, Place
from idml_ls.index.reading import Reading
from idml_ls.index.walk import Walk
from idml_ls.text.node import Node, ancestors


class PartContext:
    def __init__(self, reading: Reading, walk: Walk) -> None:
        self.reading = reading
        self.walk = walk
        self.part = reading.name
        #: Each element's number, with a name that a finding on it asks for.
        self.asked: set[tuple[int, str]] = set()
        self._meant: dict[str, set[Node]] = {}

    def place(self, node: Node, piece: Piece = "tag", attribute: str = "") -> Place:
        return Place(self.walk.numbers[node], piece, attribute)

    def note_meant(self, node: Node, name: str) -> None:
        """Says that a finding on `node` already asks for `name` there."""
        self.asked.add((self.walk.numbers[node], name))
        holders = self._meant.setdefault(name, set())
        for holder in (node, *ancestors(node)):
            if holder in holders:
                break
            holders.add(holder)

    def meant(self, node: Node, name: str) -> bool:
        """Whether `name` is misspelt or misplaced in or below `node`, so its absence is no news."""
        return node in self._meant.get(name, ())


def whole_number(text: str | None) -> int | None:
    """None if it is absent or no number, which other rules report."""
    try:
        return int(text) if text and text.isascii() and len(text) < 12 else None
    except ValueError:
        return None

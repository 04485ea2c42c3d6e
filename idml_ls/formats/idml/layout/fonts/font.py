"""What layout asks of a font. Lengths are in ems."""

from __future__ import annotations

from abc import ABC, abstractmethod
from typing import NamedTuple


class Shaping(NamedTuple):
    """How text is to be turned into glyphs."""

    #: OpenType features that are switched on or off.
    features: tuple[tuple[str, int], ...] = ()
    language: str = ""
    right_to_left: bool = False


class Glyph(NamedTuple):
    #: 0 is the glyph for a character that the font lacks.
    id: int
    #: The index of the first character that it stands for.
    cluster: int
    advance: float
    dx: float = 0
    dy: float = 0


class Metrics(NamedTuple):
    ascent: float
    descent: float
    cap_height: float
    x_height: float


class Description(NamedTuple):
    """A face as its names describe it."""

    family: str
    style: str
    #: "serif", "sans-serif" or "monospace".
    kind: str
    weight: int
    italic: bool


#: A command of an outline (m, l, q, c or z), and its points in thousandths of an em, y upwards.
Segment = tuple[str, tuple[float, ...]]


class Font(ABC):
    #: Whether it is the face that the document asks for, and not a stand-in.
    found = False
    has_outlines = False

    def __init__(self, description: Description, metrics: Metrics) -> None:
        self.description = description
        self.metrics = metrics

    @abstractmethod
    def shape(self, text: str, start: int, end: int, shaping: Shaping) -> list[Glyph]:
        """The glyphs of `text[start:end]`, from the left. The text round it is their context."""

    def has_feature(self, tag: str) -> bool:
        return False

    def outline(self, glyph: int) -> list[Segment]:
        return []

    def width(self, text: str) -> float:
        return sum(glyph.advance for glyph in self.shape(text, 0, len(text), Shaping()))

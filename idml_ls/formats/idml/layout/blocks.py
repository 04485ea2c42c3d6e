"""What a column holds: lines, bands of a table's rows, and footnotes."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.lines import Line
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.text.node import Node


class Cell(NamedTuple):
    """Its box is measured from the top left of its band, and its text from its own."""

    box: Box
    settings: Settings
    text: list[Block]
    #: How far its vertical justification moves the text down.
    drop: float
    #: What a graphic cell holds, and where that starts.
    graphic: tuple[Node, float, float] | None = None


@dataclass
class Band:
    """Rows that stay together, as cells span them."""

    cells: list[Cell]
    width: float
    height: float
    accuracy: Accuracy
    #: Whether it is a copy of a header or a footer.
    repeated: bool = False
    x: float = 0
    #: Its bottom, as a line's is its baseline.
    y: float = 0
    #: The offset of its paragraph, from that of whatever holds the band.
    origin: int = 0


@dataclass
class Footnote:
    """Its text is measured from its top left."""

    text: list[Block]
    height: float
    x: float = 0
    #: Its last baseline.
    y: float = 0
    origin: int = 0
    #: Whether it is its column's first, which has the rule over it.
    first: bool = False


Block = Line | Band | Footnote


def lines_in(blocks: Sequence[Block], origin: int = 0) -> Iterator[tuple[Line, int]]:
    """Those in cells and footnotes too, each with what is to be added to its `origin`."""
    for block in blocks:
        if isinstance(block, Line):
            yield block, origin
        elif isinstance(block, Footnote):
            yield from lines_in(block.text, origin + block.origin)
        elif not block.repeated:
            for cell in block.cells:
                yield from lines_in(cell.text, origin + block.origin)


def accuracy_of(block: Block) -> Accuracy:
    if isinstance(block, Line):
        return max(block.paragraph.accuracy, rough_if(block.cut))
    return block.accuracy if isinstance(block, Band) else Accuracy.ROUGH

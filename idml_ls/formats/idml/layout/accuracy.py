"""How far a piece of layout can be trusted to be InDesign's."""

from __future__ import annotations

from enum import IntEnum


class Accuracy(IntEnum):
    """That of several things together is their `max`."""

    #: The fonts were found, and the composer knows all that the text asks for.
    EXACT = 0
    #: Widths or heights may be some per cent off, as with a stand-in font or optical kerning.
    ROUGH = 1
    #: Nothing can be said of what fits, as with vertical text or a frame that grows.
    UNKNOWN = 2


def rough_if(condition: object) -> Accuracy:
    return Accuracy.ROUGH if condition else Accuracy.EXACT

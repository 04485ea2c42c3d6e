"""A column that is being filled, and the state of a story between two of its lines."""

from __future__ import annotations

import math
from typing import NamedTuple

from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.baselines import Above
from idml_ls.formats.idml.layout.blocks import Block, Footnote
from idml_ls.formats.idml.layout.lines import Progress
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.runs import PageNames
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.wraps import Obstacle


class State(NamedTuple):
    """All that decides how the rest of a text falls."""

    #: Of the paragraph.
    number: int = 0
    progress: Progress = Progress()
    #: In a table, how many of its bands are set, and the offset of the next from its paragraph's.
    bands: int = 0
    cell: int = 0
    #: Of the page that the paragraph began on, if it shows them.
    names: PageNames | None = None
    #: A break that is still to be made, such as "NextPage", and the `Self` of the page before it.
    pending: tuple[str, str | None] = ("", None)


class Step(NamedTuple):
    """A row of a column, and how things stand after it."""

    blocks: list[Block]
    above: Above
    state: State
    #: Whether the column may not end before it.
    kept: bool = False
    notes: tuple[Footnote, ...] = ()
    #: The anchored items that later lines may have to wrap round.
    obstacles: tuple[Obstacle, ...] = ()


class Column:
    def __init__(self, box: Box, above: Above | None, state: State, notes: Settings) -> None:
        """`notes` is the document's `FootnoteOption`."""
        self.box = box
        self.steps: list[Step] = []
        #: Whether it ended for want of text, and not of room or at a break.
        self.finished = False
        #: The break that ended it.
        self.pending: tuple[str, str | None] | None = None
        self._start = above, state
        self._note_spaces = notes.length("Spacer"), notes.length("SpaceBetween")
        self._notes: list[Footnote] = []

    @property
    def above(self) -> Above | None:
        return self.steps[-1].above if self.steps else self._start[0]

    @property
    def state(self) -> State:
        state = self.steps[-1].state if self.steps else self._start[1]
        return state._replace(pending=self.pending) if self.pending else state

    def bottom(self, more: tuple[Footnote, ...] = ()) -> float:
        """Of the room for text, over its footnotes and those."""
        if not self._notes and not more:
            return self.box.bottom
        first, between = self._note_spaces
        heights = sum(note.height + between for note in (*self._notes, *more))
        return self.box.bottom - heights - first + between

    def add(self, step: Step) -> None:
        self.steps.append(step)
        self._notes += step.notes

    def give_back(self) -> None:
        """Gives up the rows that must stay with one that does not fit, unless that is all."""
        free = [at for at, step in enumerate(self.steps) if not step.kept]
        if free and (free[-1] or self._start[0]):
            del self.steps[free[-1] :]
            self._notes = [note for step in self.steps for note in step.notes]

    def justify(self, area: Area) -> None:
        """Vertical justification. A cell's is left to its table, which knows its height."""
        settings, steps = area.settings, self.steps
        spare = self.bottom() - self.above.foot if self.above else 0
        spread = settings.text("VerticalJustification") == "JustifyAlign" and len(steps) > 1
        if not 0 < spare < math.inf or not (spread or vertical_share(settings)):
            return
        aligned = (step.above.settings.text("GridAlignment") == "AlignBaseline" for step in steps)
        grid = area.grid if any(aligned) else None
        for at, step in enumerate(steps):
            drop = spare * (at / (len(steps) - 1) if spread else vertical_share(settings))
            for block in step.blocks:
                block.y += drop - (drop % grid[1] if grid else 0)

    def blocks(self, foot: float) -> list[Block]:
        """Its footnotes end at `foot`, or under its text if that reaches further."""
        first, between = self._note_spaces
        y = foot - (self.box.bottom - self.bottom()) if self.box.bottom < math.inf else -math.inf
        y = max(y, self.above.y if self.above else self.box.top) + first - between
        for at, note in enumerate(self._notes):
            y += between + note.height
            note.x, note.y, note.first = self.box.left, y, not at
        return [*(block for step in self.steps for block in step.blocks), *self._notes]


def vertical_share(settings: Settings) -> float:
    """How much of the spare height goes above the text."""
    return {"CenterAlign": 0.5, "BottomAlign": 1.0}.get(settings.text("VerticalJustification"), 0)

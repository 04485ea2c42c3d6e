"""Whether a story's text fits its frames."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy
from idml_ls.formats.idml.layout.columns import State
from idml_ls.formats.idml.layout.frames import Frame
from idml_ls.formats.idml.layout.markers import ANY_MARKER
from idml_ls.formats.idml.layout.spreads import NESTING, Page
from idml_ls.formats.idml.layout.stories import Story
from idml_ls.formats.idml.layout.story import Text
from idml_ls.formats.idml.layout.threads import Filled, Threads
from idml_ls.formats.idml.layout.typesetter import Typesetter

# InDesign may break lines a little otherwise. So text is called overset only if it is so even when
# each line takes all that it can, in a measure that is wider by this share.
_GIVE = {Accuracy.EXACT: 0.003, Accuracy.ROUGH: 0.25, Accuracy.UNKNOWN: 0.25}
_WORD = re.compile(f"[^\\s\u200b\ufeff{ANY_MARKER}]+")


class Overset(NamedTuple):
    #: The offset of the first word that does not fit.
    offset: int
    word: str
    following: int
    #: The `Self` of the last frame.
    frame: str


def shown(threads: Threads, story: Story, frame: Frame, page: Page | None) -> tuple[Filled, bool]:
    """What to show in a frame, and whether its story is overset there.

    Text that only may not fit runs out of the frame's foot, so that none is lost without a mark.
    """
    filled = threads.filled(story, frame, page)
    if frame.node.get("NextTextFrame", "n") != "n" or not any(_left(threads, story, filled)):
        return filled, False
    if filled.area.settings.text("AutoSizingType") not in ("", "Off"):
        return threads.overflowing(story, frame, page), False
    # Text that is all overset has set no line to judge by.
    accuracy = filled.accuracy
    if filled.end.number < len(story.text.paragraphs):
        paragraph = story.text.paragraphs[filled.end.number]
        accuracy = max(accuracy, threads.typesetter.shaped(paragraph, ("", "")).accuracy)
    if any(_left(threads, story, threads.filled(story, frame, page, _GIVE[accuracy]))):
        return filled, accuracy != Accuracy.UNKNOWN
    return threads.overflowing(story, frame, page), False


def overset(threads: Threads, story: Story, frame: Frame) -> Overset | None:
    """For the thread of that frame. None if the text fits, or if that is not known for sure."""
    last = threads.frames.thread(frame)[0][-1]
    filled, is_overset = shown(threads, story, last, None)
    if not is_overset or filled.accuracy != Accuracy.EXACT:
        return None
    if not has_known_styles(threads.typesetter, story.text, shaped=True):
        return None
    words = _left(threads, story, filled)
    offset, word = next(words)
    return Overset(offset, word, sum(1 for _ in words), last.node.get("Self", ""))


def has_known_styles(typesetter: Typesetter, text: Text, *, shaped: bool, depth: int = 0) -> bool:
    """Whether all of a text has its fonts, and asks for nothing that is beyond the composer.

    Without `shaped` it is quick, and passes over glyphs that are missing and over tables.
    """
    for paragraph in text.paragraphs:
        typesetter.budget.poll()
        if not shaped and not paragraph.shaped:
            if typesetter.styler.runs(paragraph, ("", ""))[1] != Accuracy.EXACT:
                return False
            continue
        if typesetter.shaped(paragraph, ("", "")).accuracy != Accuracy.EXACT:
            return False
        tables = (piece.node for piece in paragraph.pieces if piece.node is not None and shaped)
        for cell in (cell for table in tables for cell in table.iterchildren("Cell")):
            inner = typesetter.reader.text(cell)
            if depth > NESTING or not has_known_styles(
                typesetter, inner, shaped=True, depth=depth + 1
            ):
                return False
    return True


def _left(threads: Threads, story: Story, filled: Filled) -> Iterator[tuple[int, str]]:
    """The words that are not all set by the end of that frame, with their offsets."""
    text, end = story.text, filled.end
    for number in range(end.number, len(text.paragraphs)):
        start = offset_in_paragraph(threads.typesetter, text, end) if number == end.number else 0
        for word in _WORD.finditer(text.paragraphs[number].plain):
            if word.end() > start:
                yield text.starts[number] + word.start(), word[0]


def offset_in_paragraph(typesetter: Typesetter, text: Text, state: State) -> int:
    """That of the first character that is not set yet."""
    if not state.progress.at and not state.bands:
        return 0
    shaped = typesetter.shaped(text.paragraphs[state.number], state.names or ("", ""))
    return state.cell or shaped.offset(state.progress.at)

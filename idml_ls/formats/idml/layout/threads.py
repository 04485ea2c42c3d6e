"""Finds the text that each frame shows, by flowing its story from the start of its thread.

A frame keeps its last fill. That still holds if the frame has the same area, and the same
paragraphs come to it in the same state. So an edit is flowed only until the lines fall as before.
"""

from __future__ import annotations

from collections.abc import Hashable
from dataclasses import replace
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.areas import Area
from idml_ls.formats.idml.layout.blocks import Block
from idml_ls.formats.idml.layout.columns import State
from idml_ls.formats.idml.layout.flow import Fill, Flow, Options
from idml_ls.formats.idml.layout.frames import Frame, Frames
from idml_ls.formats.idml.layout.runs import PageNames
from idml_ls.formats.idml.layout.spreads import Page
from idml_ls.formats.idml.layout.stories import Stories, Story
from idml_ls.formats.idml.layout.story import Paragraph, Text
from idml_ls.formats.idml.layout.typesetter import Typesetter


class Filled(NamedTuple):
    area: Area
    blocks: list[Block]
    #: The offset from which those of the blocks count.
    origin: int
    start: State
    end: State
    #: That of the thread as far as here.
    accuracy: Accuracy


class _Kept(NamedTuple):
    conditions: Hashable
    #: The number that its first paragraph had, and the paragraphs that had a say in it.
    number: int
    paragraphs: list[Paragraph | None]
    fill: Fill


class Threads:
    def __init__(self, typesetter: Typesetter, frames: Frames) -> None:
        self.typesetter = typesetter
        self.frames = frames
        self._stories = Stories(typesetter)
        self._kept: dict[Hashable, _Kept] = {}
        self._filled: dict[object, list[Filled]] = {}

    def changed(self, frames: Frames) -> None:
        """To be called when a story or a spread has changed."""
        self.frames = frames
        self._filled.clear()
        self._stories.changed()

    def story(self, name: str) -> Story | None:
        return self._stories.get(name, self.frames.spreads)

    def filled(
        self, story: Story, frame: Frame, shown_on: Page | None = None, give: float = 0
    ) -> Filled:
        """`shown_on` is the page that shows a master's frame. See `Options` for `give`."""
        chain, place = self.frames.thread(frame)
        key = (chain[0].node, frame.anchored, shown_on and shown_on.node, give)
        done = self._filled.setdefault(key, [])
        while len(done) <= place:
            before = done[-1] if done else None
            done.append(self._fill(story, chain[len(done)], before, shown_on, give))
        return done[place]

    def overflowing(self, story: Story, frame: Frame, shown_on: Page | None) -> Filled:
        """A thread's last frame, with what does not fit running out of its foot."""
        chain, place = self.frames.thread(frame)
        before = self.filled(story, chain[place - 1], shown_on) if place else None
        return self._fill(story, frame, before, shown_on, 0, overflow=True)

    def _fill(
        self,
        story: Story,
        frame: Frame,
        before: Filled | None,
        shown_on: Page | None,
        give: float,
        *,
        overflow: bool = False,
    ) -> Filled:
        area, text = self.frames.area(frame), story.text
        if story.settings.text("StoryDirection") == "RightToLeftDirection":
            area = replace(area, columns=area.columns[::-1])
        start = before.end if before else State()
        options = Options(self._names(shown_on or area.page), give, overflow)
        key = (frame.node.get("Self"), shown_on and shown_on.node.get("Self"), give, overflow)
        conditions = (area.key, options, start[1:])
        kept = self._kept.get(key)
        if not (
            kept
            and kept.conditions == conditions
            and kept.paragraphs == _around(text, start.number, kept.fill.seen - kept.number)
        ):
            fill = Flow(self.typesetter, text, area, options).fill(start)
            paragraphs = _around(text, start.number, fill.seen - start.number)
            kept = self._kept[key] = _Kept(conditions, start.number, paragraphs, fill)
        fill = kept.fill
        end = fill.end._replace(number=fill.end.number - kept.number + start.number)
        accuracy = max(fill.accuracy, before.accuracy if before else _accuracy(story, frame))
        return Filled(area, fill.blocks, text.starts[start.number], start, end, accuracy)

    def _names(self, page: Page | None) -> PageNames:
        return (page.name, self.frames.spreads.section_marker(page)) if page else ("#", "")


def _around(text: Text, first: int, more: int) -> list[Paragraph | None]:
    """A paragraph and so many more, with the one before them and the one after."""
    before = text.paragraphs[first - 1] if first else None
    return [before, *text.paragraphs[first : first + more + 2]]


def _accuracy(story: Story, first: Frame) -> Accuracy:
    broken = first.node.get("PreviousTextFrame", "n") != "n"
    upright = story.settings.text("StoryOrientation") != "Vertical"
    if broken or not upright or story.settings.text("FrameType") == "FrameGridType":
        return Accuracy.UNKNOWN
    return rough_if(story.settings.flag("OpticalMarginAlignment"))

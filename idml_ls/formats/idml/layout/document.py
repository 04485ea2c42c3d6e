"""A document's layout, which is kept from one edit to the next."""

from __future__ import annotations

from collections.abc import Callable, Collection, Sequence
from typing import NamedTuple

from idml_ls.formats.idml.layout.budget import Budget
from idml_ls.formats.idml.layout.fonts.folders import font_files
from idml_ls.formats.idml.layout.fonts.library import FontLibrary
from idml_ls.formats.idml.layout.frames import Frame, Frames
from idml_ls.formats.idml.layout.offsets import offset_of_item
from idml_ls.formats.idml.layout.overset import (
    Overset,
    has_known_styles,
    offset_in_paragraph,
    overset,
)
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import TEXT_FRAMES, Spread, Spreads
from idml_ls.formats.idml.layout.threads import Threads
from idml_ls.formats.idml.layout.typesetter import Typesetter
from idml_ls.formats.idml.matrix import IDENTITY
from idml_ls.text.node import Node

_RESOURCES = ("Styles", "Graphic", "Preferences", "Fonts")


class Whereabouts(NamedTuple):
    """Where a piece of text stands. Each is a `Self`."""

    spread: str
    page: str | None


class Layout:
    """It reads a part when it first needs it, and sets a story only as far as it is asked for.

    `tree` gives a part's root, as `parse_part` makes it. Whatever reads a part raises
    `BrokenPartError` if that is not well-formed. It serves one thread.
    """

    def __init__(self, main: str, tree: Callable[[str], Node], font_folders: Sequence[str]) -> None:
        self.source = Source(main, tree)
        self._font_files = font_files(font_folders)
        self._start()

    def _start(self) -> None:
        self._typesetter = Typesetter(self.source, FontLibrary(self.source, self._font_files))
        self.threads = Threads(self._typesetter, Frames(Spreads(self.source)))

    @property
    def spreads(self) -> Spreads:
        return self.threads.frames.spreads

    def update(self, changed: Collection[str], font_folders: Sequence[str]) -> None:
        """Takes the document's new state, in which those parts have changed, come or gone."""
        source, files = self.source, font_files(font_folders)
        source.forget(changed)
        if (
            files != self._font_files
            or source.main in changed
            or not source.has_read(source.main)
            or any(part in changed for part in source.parts(*_RESOURCES))
        ):
            self.source, self._font_files = source.renewed(), files
            self._start()
        elif any(part in changed for part in source.parts("Spread", "MasterSpread")):
            self.threads.changed(Frames(Spreads(source)))
        elif changed:
            self.threads.changed(self.threads.frames)

    @property
    def budget(self) -> Budget:
        return self._typesetter.budget

    def begin(self, cancelled: Callable[[], bool]) -> None:
        """Starts a job, which raises `CancelledError` soon after `cancelled` gives True."""
        self._typesetter.budget = Budget(cancelled)

    def overset(self, story_id: str, host_id: str = "") -> Overset | None:
        """None unless it is sure. `host_id` is the story that its frame is anchored in, if any."""
        story = self.threads.story(story_id)
        # Most often a font is missing, and then no spread need be read.
        if story is None or not has_known_styles(self._typesetter, story.text, shaped=False):
            return None
        frames = self._frames_of(story_id)
        if host_id and (host := self.source.story(host_id)) is not None:
            # Where it is anchored is not worked out, so it has no page and no baseline grid.
            nodes = (n for n in host.iter(*TEXT_FRAMES) if n.get("ParentStory") == story_id)
            frames += (
                Frame(node, Spread(host, self.source.main, host_id, self.spreads), IDENTITY)
                for node in nodes
            )
        if not frames or len(self.threads.frames.thread(frames[0])[0]) != len(frames):
            return None
        return overset(self.threads, story, frames[0])

    def whereabouts(self, story_id: str, offset: int) -> Whereabouts | None:
        """Overset text is said to be in the last frame. None for a story on no spread."""
        story, frames = self.threads.story(story_id), self._frames_of(story_id)
        if story is None or not frames:
            return None
        text = story.text
        for frame in self.threads.frames.thread(frames[0])[0]:
            filled = self.threads.filled(story, frame)
            end = filled.end
            if end.number >= len(text.paragraphs):
                break
            if offset < text.starts[end.number] + offset_in_paragraph(self._typesetter, text, end):
                break
        page = filled.area.page
        return Whereabouts(frame.spread.id, page and page.node.get("Self"))

    def anchor_whereabouts(self, story_id: str, item: str) -> Whereabouts | None:
        """Those of an item that is anchored in a story."""
        node = self.source.story(story_id)
        return None if node is None else self.whereabouts(story_id, offset_of_item(node, item))

    def _frames_of(self, story_id: str) -> list[Frame]:
        return [Frame(*found) for found in self.spreads.frames_of(story_id)]

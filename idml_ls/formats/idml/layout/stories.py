"""A document's stories, each read again only when it may have changed."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.idml.layout.lists import Numbering
from idml_ls.formats.idml.layout.settings import Settings, own_settings
from idml_ls.formats.idml.layout.spreads import Spreads
from idml_ls.formats.idml.layout.story import Text
from idml_ls.formats.idml.layout.typesetter import Typesetter
from idml_ls.text.node import Node, child


class Story(NamedTuple):
    node: Node
    text: Text
    #: Its `StoryPreference`.
    settings: Settings


class Stories:
    def __init__(self, typesetter: Typesetter) -> None:
        self._source = typesetter.source
        self._reader = typesetter.reader
        # An old text is let go only when the new is read, so the reader still knows its paragraphs.
        self._read: dict[str, Story] = {}
        # Those with lists that run on from other stories, and whether their numbers are up to date.
        self._running_on: dict[str, bool] = {}

    def changed(self) -> None:
        self._running_on = dict.fromkeys(self._running_on, False)

    def get(self, name: str, spreads: Spreads) -> Story | None:
        if self._own(name) is None:
            return None
        if not self._running_on.get(name, True):
            self._count(spreads)
            self._running_on[name] = True
        return self._read[name]

    def _own(self, name: str) -> Story | None:
        node = self._source.story(name)
        if node is None:
            return None
        if name not in self._read or self._read[name].node is not node:
            numbering, settings = (
                Numbering(),
                Settings(own_settings(child(node, "StoryPreference"))),
            )
            self._read[name] = Story(node, self._reader.text(node, 0, numbering), settings)
            if numbering.lists and numbering.lists & self._shared_lists():
                self._running_on[name] = False
        return self._read[name]

    def _shared_lists(self) -> set[str]:
        lists = self._source.children(self._source.main, "NumberingList")
        return {n.get("Self", "") for n in lists if n.get("ContinueNumbersAcrossStories") == "true"}

    def _count(self, spreads: Spreads) -> None:
        """Numbers those lists, through the stories in the order of their first frames."""
        frames = (f for spread in spreads if not spread.is_master for f in spread.frames.values())
        numbering, shared = Numbering(), self._shared_lists()
        for name in dict.fromkeys(frame.get("ParentStory", "") for frame in frames):
            if (story := self._own(name)) and name in self._running_on:
                numbering = numbering.carried(shared)
                self._read[name] = story._replace(text=self._reader.text(story.node, 0, numbering))
                self._running_on[name] = True

"""From a character of a `Content` to the markup that writes it."""

from __future__ import annotations

import re
from bisect import bisect_right

from idml_ls.errors import InputError
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.stories import Story
from idml_ls.text.document import Document
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Tag

_MARKUP = re.compile(
    r"<!\[CDATA\[(?P<cdata>.*?)\]\]>|(?P<one><\?ACE\s+[01]?[0-9a-fA-F]\s*\?>|&#?\w+;|\r\n)"
    r"|<!--.*?-->|<\?.*?\?>",
    re.S,
)


class Content:
    """One element's text, as stretches in each of which a character is written equally long."""

    def __init__(self, tag: Tag) -> None:
        self.tag = tag
        self.length = 0
        self._starts: list[int] = []
        #: Each one's offset in the part, the length of a character, and whether it is CDATA.
        self._stretches: list[tuple[int, int, bool]] = []
        done, end = tag.text_span
        for found in _MARKUP.finditer(tag.source, done, end):
            self._add(done, found.start() - done)
            if found["one"]:
                self._add(found.start(), 1, len(found[0]))
            elif found["cdata"]:
                at = found.start("cdata")
                for piece in re.split("(\r\n)", found["cdata"]):
                    width = 2 if piece == "\r\n" else 1
                    self._add(at, len(piece) // width, width, cdata=True)
                    at += len(piece)
            done = found.end()
        self._add(done, end - done)

    def _add(self, offset: int, count: int, width: int = 1, *, cdata: bool = False) -> None:
        if count:
            self._starts.append(self.length)
            self._stretches.append((offset, width, cdata))
            self.length += count

    def span(self, index: int) -> Span:
        if not self._starts:
            return self.tag.text_span
        stretch = bisect_right(self._starts, index) - 1
        offset, width, _ = self._stretches[stretch]
        start = offset + (index - self._starts[stretch]) * width
        return Span(start, start + width)

    def is_cdata(self, index: int) -> bool:
        return self._stretches[bisect_right(self._starts, index) - 1][2]


class Contents:
    """Remembers each element, so that many matches in one stay cheap."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._documents: dict[str, Document] = {}
        self._known: dict[tuple[str, int], Content] = {}

    def document(self, story: Story) -> Document:
        """Of the story's part. Raises `InputError` if that is no longer what was read."""
        if story.part not in self._documents:
            source = self._package.source(story.part)
            if hash(source) != story.source_hash:
                raise InputError(f"{story.part} was changed by something else. Try again.")
            document = self._package.format.document(source, well_formed=story.well_formed)
            self._documents[story.part] = document
        return self._documents[story.part]

    def of(self, story: Story, element: int) -> Content:
        if (story.part, element) not in self._known:
            tag = self.document(story).tag(element)
            assert tag, "both readers number elements alike"
            self._known[story.part, element] = Content(tag)
        return self._known[story.part, element]

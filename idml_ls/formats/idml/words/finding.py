"""Finds text in stories, and says where each match is written."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.formats.idml.words.contents import Contents
from idml_ls.formats.idml.words.paragraphs import Paragraph, Run, with_nested
from idml_ls.formats.idml.words.plain import readable
from idml_ls.formats.idml.words.query import Query
from idml_ls.formats.idml.words.stories import Stories, Story
from idml_ls.text.edits import Span

_CONTEXT = 40


class Piece(NamedTuple):
    """What a match has of one run, by offsets in the run."""

    run: Run
    start: int
    end: int


class Match(NamedTuple):
    story: Story
    paragraph: Paragraph
    start: int
    end: int
    found: re.Match[str]

    @property
    def pieces(self) -> list[Piece]:
        runs = self.paragraph.runs
        first, last = (
            bisect_right(runs, offset, key=lambda run: run.start)
            for offset in (self.start, self.end - 1)
        )
        return [
            Piece(run, max(self.start - run.start, 0), min(self.end - run.start, len(run.text)))
            for run in runs[first - 1 : last]
        ]

    def excerpt(self) -> tuple[str, str, str]:
        """Some text before it, the match itself, and some text after it."""
        text, start, end = self.paragraph.text, self.start, self.end
        before, after = text[max(start - _CONTEXT, 0) : start], text[end : end + _CONTEXT]
        if start > _CONTEXT:
            before = f"…{before.split(' ', 1)[-1]}"
        if end + _CONTEXT < len(text):
            after = f"{after.rsplit(' ', 1)[0]}…"
        return readable(before), readable(text[start:end]), readable(after)

    def span(self, contents: Contents) -> Span:
        """In its part, from the first character to the last, with any markup between."""
        first, *_, last = self.pieces * 2
        return Span(
            contents.of(self.story, first.run.element).span(first.start).start,
            contents.of(self.story, last.run.element).span(last.end - 1).end,
        )


class NoSuchStyleError(InputError):
    pass


def find(stories: Stories, query: Query) -> Iterator[Match]:
    """In page order. A match does not run past the end of a paragraph."""
    styles = None if query.style is None else stories.styles_called(query.style)
    if styles is not None and not styles:
        raise NoSuchStyleError(f'no paragraph or character style is called "{query.style}"')
    for story in stories.in_order:
        for paragraph in with_nested(story.paragraphs):
            for found in query.find(paragraph.text):
                match = Match(story, paragraph, *found)
                if styles is None or all(
                    run.paragraph_style in styles or run.character_style in styles
                    for run, _, _ in match.pieces
                ):
                    yield match

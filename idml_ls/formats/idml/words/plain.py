"""Stories as plain text: a paragraph to a line, with what is anchored in it in its place."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import groupby

from idml_ls.formats.idml.layout import markers
from idml_ls.formats.idml.words.paragraphs import Inline, Paragraph
from idml_ls.formats.idml.words.stories import Stories, Story

#: What takes no room in a line. The joiners are left alone, as they change how letters look.
_UNSEEN = re.compile(f"[\u00ad\u200b\u2060\ufeff\ufffc{markers.ANY_MARKER}]")
_SHOWN = str.maketrans(
    {markers.PAGE_NUMBER: "#", markers.SECTION_MARKER: "§", markers.RIGHT_TAB: "\t"}
    | dict.fromkeys("\r\n\x85\u2028\u2029", " ")
)


def readable(text: str) -> str:
    """On one line, and without what does not print."""
    return _UNSEEN.sub("", text.translate(_SHOWN))


def on_pages(pages: list[str]) -> str:
    """Such as `Pages 2-4, 9`."""
    spans: list[list[str]] = []
    for page in pages:
        last = spans[-1][-1] if spans else ""
        if _is_number(last) and _is_number(page) and int(page) == int(last) + 1:
            spans[-1][1:] = [page]
        else:
            spans.append([page])
    return f"Page{'s' * (len(pages) > 1)} {', '.join('-'.join(span) for span in spans)}"


def _is_number(name: str) -> bool:
    return name.isdecimal() and len(name) < 10


def heading(pages: list[str], masters: list[str]) -> str:
    if pages:
        return on_pages(pages)
    return f"Master {', '.join(masters)}" if masters else "No page"


def story_lines(stories: Stories) -> Iterator[tuple[Story, list[str]]]:
    """Each story that has text, but for those that are shown in the story they are anchored in."""
    writer = _Writer(stories)
    for story in stories.in_order:
        if lines := writer.story(story):
            yield story, lines


class _Writer:
    def __init__(self, stories: Stories) -> None:
        self._stories = stories
        self._written: set[int] = set()

    def story(self, story: Story | None) -> list[str]:
        if story is None or id(story) in self._written:
            return []
        self._written.add(id(story))
        lines = self._lines(story.paragraphs)
        return lines if any(line.strip() for line in lines) else []

    def _lines(self, paragraphs: list[Paragraph]) -> list[str]:
        return [line for paragraph in paragraphs for line in self._paragraph(paragraph)]

    def _paragraph(self, paragraph: Paragraph) -> list[str]:
        """A table has lines of its own."""
        lines, line, done = [], "", 0
        for inline in paragraph.inlines:
            line += readable(paragraph.text[done : inline.offset])
            done = inline.offset
            if inline.kind == "table":
                lines += [line] * bool(line) + self._rows(inline)
                line = ""
            else:
                line += self._inline(inline)
        line += readable(paragraph.text[done:])
        return lines + [line] * bool(line or not lines)

    def _rows(self, table: Inline) -> list[str]:
        rows = groupby(table.cells, key=lambda cell: cell.row)
        texts = ([_joined(self._lines(cell.paragraphs)) for cell in cells] for _, cells in rows)
        return [f"| {' | '.join(cells)} |" for cells in texts]

    def _inline(self, inline: Inline) -> str:
        if inline.kind == "variable":
            return readable(inline.value)
        if inline.kind == "frame":
            label, lines = "Frame", self.story(self._stories.by_id.get(inline.value))
        else:
            label, lines = inline.value, self._lines(inline.cells[0].paragraphs)
        return f"[{label}: {_joined(lines)}]" if lines else ""


def _joined(lines: list[str]) -> str:
    return " ¶ ".join(filter(None, map(str.strip, lines)))

"""A story as paragraphs of plain text, each knowing the `Content` elements that it came from."""

from __future__ import annotations

from collections.abc import Iterator, Mapping
from typing import Literal, NamedTuple

from idml_ls.formats.idml.matrix import number
from idml_ls.formats.idml.schema import kinds
from idml_ls.text.node import Node

#: What would be left holding nothing if all its text were replaced from outside it.
_HOLDERS = frozenset(("HyperlinkTextSource", "CrossReferenceSource", "XMLElement", "EndnoteRange"))
_NOTES = {"Footnote": "Footnote", "Note": "Note", "HiddenText": "Hidden"}
_ITEMS = frozenset(kinds.PAGE_ITEMS)
_NO_TEXT = frozenset(("Properties", "StoryPreference", "InCopyExportOption"))


class Holder(NamedTuple):
    """A hyperlink or the like, round some text."""

    element: int
    tag: str


class Run(NamedTuple):
    """The text of one `Content`."""

    #: In its paragraph.
    start: int
    text: str
    element: int
    paragraph_style: str
    character_style: str
    holders: tuple[Holder, ...]


class Cell(NamedTuple):
    row: int
    column: int
    paragraphs: list[Paragraph]


class Inline(NamedTuple):
    """What stands between two characters, and is no part of the paragraph's own text."""

    offset: int
    kind: Literal["note", "table", "frame", "variable"]
    #: A note's kind, the id of a frame's story, or a variable's text.
    value: str = ""
    #: A note has one.
    cells: tuple[Cell, ...] = ()


class Paragraph(NamedTuple):
    #: With a character for each marker, as `layout.markers` has it.
    text: str
    runs: list[Run]
    inlines: list[Inline]


def read_paragraphs(story: Node, numbers: Mapping[Node, int]) -> list[Paragraph]:
    """Of a story, a cell or a note. `numbers` has each element's number in document order."""
    reader = _Reader(numbers)
    reader.read(story, "", "", ())
    if reader.runs or reader.inlines:
        reader.end_paragraph()
    return reader.paragraphs


def with_nested(paragraphs: list[Paragraph]) -> Iterator[Paragraph]:
    """Each is followed by those of its tables and notes."""
    for paragraph in paragraphs:
        yield paragraph
        for inline in paragraph.inlines:
            for cell in inline.cells:
                yield from with_nested(cell.paragraphs)


class _Reader:
    def __init__(self, numbers: Mapping[Node, int]) -> None:
        self._numbers = numbers
        self.paragraphs: list[Paragraph] = []
        self.runs: list[Run] = []
        self.inlines: list[Inline] = []
        self._length = 0

    def end_paragraph(self) -> None:
        text = "".join([run.text for run in self.runs])
        self.paragraphs.append(Paragraph(text, self.runs, self.inlines))
        self.runs, self.inlines, self._length = [], [], 0

    def read(
        self, parent: Node, paragraph: str, character: str, holders: tuple[Holder, ...]
    ) -> None:
        for node in parent:
            tag = node.tag
            if tag == "Content":
                if text := node.text:
                    element = self._numbers[node]
                    self.runs.append(
                        Run(self._length, text, element, paragraph, character, holders)
                    )
                    self._length += len(text)
            elif tag == "CharacterStyleRange":
                self.read(node, paragraph, node.get("AppliedCharacterStyle", character), holders)
            elif tag == "ParagraphStyleRange":
                self.read(node, node.get("AppliedParagraphStyle", paragraph), character, holders)
            elif tag == "Br":
                self.end_paragraph()
            elif tag in _NO_TEXT or (tag == "Change" and node.get("ChangeType") == "DeletedText"):
                continue
            elif tag in _HOLDERS:
                self.read(node, paragraph, character, (*holders, Holder(self._numbers[node], tag)))
            elif not self._read_inline(node):
                self.read(node, paragraph, character, holders)

    def _read_inline(self, node: Node) -> bool:
        tag, at = node.tag, self._length
        if tag in _ITEMS:
            stories = (frame.get("ParentStory", "") for frame in node.iter(*kinds.FRAMES))
            self.inlines += (Inline(at, "frame", story) for story in stories)
        elif tag in _NOTES:
            note = Cell(0, 0, read_paragraphs(node, self._numbers))
            self.inlines.append(Inline(at, "note", _NOTES[tag], (note,)))
        elif tag == "Table":
            cells = sorted(map(self._cell, _cells(node)), key=lambda cell: cell[:2])
            self.inlines.append(Inline(at, "table", cells=tuple(cells)))
        elif tag == "TextVariableInstance":
            self.inlines.append(Inline(at, "variable", node.get("ResultText", "")))
        else:
            return False
        return True

    def _cell(self, node: Node) -> Cell:
        column, _, row = node.get("Name", "").partition(":")
        return Cell(int(number(row)), int(number(column)), read_paragraphs(node, self._numbers))


def _cells(table: Node) -> Iterator[Node]:
    """A tagged cell may stand in its `XMLElement`."""
    for node in table.iterchildren("Cell", "XMLElement"):
        yield from (node,) if node.tag == "Cell" else _cells(node)

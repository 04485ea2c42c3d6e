"""A story as paragraphs, without what InDesign would not show.

A paragraph that reads as it did before an edit is the same object as before. All that is worked out
from it is kept on it, so an edit costs only the paragraphs that it changes.
"""

from __future__ import annotations

from collections.abc import Hashable, Iterator
from copy import deepcopy
from dataclasses import dataclass, field
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple, cast
from weakref import WeakValueDictionary

from lxml import etree

from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH
from idml_ls.formats.idml.layout.lists import Numbering
from idml_ls.formats.idml.layout.markers import PAGE_NUMBER, SECTION_MARKER
from idml_ls.formats.idml.layout.offsets import COUNTED, plain_text
from idml_ls.formats.idml.layout.settings import Layer, Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS
from idml_ls.formats.idml.schema.ids import from_member
from idml_ls.text.node import Node

if TYPE_CHECKING:
    from idml_ls.formats.idml.layout.shaping import ShapedParagraph

_OBJECTS = {*ITEMS, "Table", "Footnote", "Endnote", "TextVariableInstance"}
_UNSEEN = {"Note", "XMLComment", "XMLInstruction", "HiddenText"}
_RANGES = ("ParagraphStyleRange", "CharacterStyleRange")


@dataclass(eq=False)
class Formatting:
    """What the ranges round a piece of text say. There is one object for each that differs."""

    source: Source
    paragraph: tuple[Layer, ...] = ()
    characters: tuple[Layer, ...] = ()
    hidden: bool = False
    _inner: dict[Hashable, Formatting] = field(default_factory=dict)

    def within(self, node: Node) -> Formatting:
        """That of the text in a range."""
        held = next(node.iterchildren("Properties"), None)
        key = (node.tag, *node.items(), None if held is None else _xml(held))
        if key not in self._inner:
            # Copies, which do not keep the story's tree alive.
            own: dict[str, str | Node] = {
                e.tag: deepcopy(e) for e in (() if held is None else held)
            }
            own.update(node.items())
            inner = Formatting(self.source, self.paragraph, self.characters, self.hidden)
            if node.tag == "ParagraphStyleRange":
                inner.paragraph = (own, *self.paragraph[:2])
            else:
                inner.characters = (own, *self.characters[:2])
            if names := node.get("AppliedConditions", "").split():
                conditions = (self.source.lookup(from_member(name)) for name in names)
                inner.hidden = all(
                    c is not None and c.get("Visible") == "false" for c in conditions
                )
            self._inner[key] = inner
        return self._inner[key]

    @cached_property
    def of_paragraph(self) -> Settings:
        default = self.source.preference("TextDefault")
        applied = Settings(*self.paragraph, default).text("AppliedParagraphStyle")
        if self.source.lookup(applied) is None:
            applied = BASIC_PARAGRAPH
        return Settings(*self.paragraph, self.source.style("ParagraphStyle", applied), default)

    @cached_property
    def is_listed(self) -> bool:
        return self.of_paragraph.text("BulletsAndNumberingListType") in (
            "BulletList",
            "NumberedList",
        )

    def of_characters(self, *automatic: str) -> Settings:
        """In the order of `text_sources`. `automatic` names nested or GREP character styles."""
        applied = Settings(*self.characters).text("AppliedCharacterStyle")
        styles = (self.source.style("CharacterStyle", name) for name in (applied, *automatic))
        return Settings(*self.characters, *styles, *self.of_paragraph.layers)


class Piece(NamedTuple):
    """A `Content`'s text, a paragraph's end, or the `plain_text` of something anchored."""

    text: str
    formatting: Formatting
    #: From the paragraph's start.
    offset: int
    node: Node | None = None
    #: For a table or a footnote, how many footnotes come before it. Likewise for an endnote.
    notes: int = 0


@dataclass(eq=False)
class Paragraph:
    pieces: list[Piece]
    #: Its bullet or number.
    label: str
    #: In a footnote or an endnote, that one's number.
    note: int
    #: By the name and the section marker of the page, if it shows either.
    shaped: dict[tuple[str, str] | None, ShapedParagraph] = field(default_factory=dict)

    @cached_property
    def settings(self) -> Settings:
        return self.pieces[0].formatting.of_paragraph

    @cached_property
    def shows_page(self) -> bool:
        return PAGE_NUMBER in self.plain or SECTION_MARKER in self.plain

    @cached_property
    def break_after(self) -> str:
        """Such as "NextColumn", or empty."""
        last = self.pieces[-1]
        kind = Settings(*last.formatting.characters).text("ParagraphBreakType")
        return kind if last.text == "\r" and kind.startswith("Next") else ""

    @cached_property
    def plain(self) -> str:
        """With a character for each offset: a space for one that is hidden."""
        text = ""
        for piece in self.pieces:
            text += " " * (piece.offset - len(text)) + piece.text
        return text


class Text(NamedTuple):
    """Of a story, a cell or a footnote."""

    paragraphs: list[Paragraph]
    #: The offset of each paragraph, and of the end.
    starts: list[int]


class Reader:
    def __init__(self, source: Source) -> None:
        self._plain = Formatting(source)
        self._known: WeakValueDictionary[object, Paragraph] = WeakValueDictionary()

    def text(self, holder: Node, notes: int = 0, numbering: Numbering | None = None) -> Text:
        """`notes` is how many footnotes come before it. `numbering` has counted earlier stories."""
        note = notes + 1 if holder.tag == "Footnote" else 0
        text = Text([], [len(COUNTED.get(holder.tag, ""))])
        counter = numbering or Numbering()
        pieces: list[Piece] = []
        offset = endnotes = 0

        def end_paragraph() -> None:
            formatting = pieces[0].formatting
            label = counter.label(formatting.of_paragraph) if formatting.is_listed else ""
            text.paragraphs.append(self._paragraph(pieces, label, note))
            text.starts.append(text.starts[-1] + offset)

        for node, formatting in self._leaves(holder):
            tag = node.tag
            if tag == "EndnoteRange":
                note += 1
                continue
            plain = (
                node.text or "" if tag == "Content" else "\r" if tag == "Br" else plain_text(node)
            )
            if formatting and tag == "Endnote":
                pieces.append(Piece(plain, formatting, offset, node, endnotes))
                endnotes += 1
            elif formatting and tag in _OBJECTS:
                counts = tag in ("Table", "Footnote")
                pieces.append(Piece(plain, formatting, offset, node, notes if counts else 0))
                notes += sum(1 for _ in node.iter("Footnote"))
            elif formatting:
                pieces.append(Piece(plain, formatting, offset))
            offset += len(plain)
            if formatting and tag == "Br":
                end_paragraph()
                pieces, offset = [], 0
        if pieces:
            end_paragraph()
        return text

    def _paragraph(self, pieces: list[Piece], label: str, note: int) -> Paragraph:
        key = (
            label,
            note,
            *(p if p.node is None else (*p[:3], _xml(p.node), p.notes) for p in pieces),
        )
        paragraph = self._known.get(key)
        if paragraph is None:
            own = [p if p.node is None else p._replace(node=deepcopy(p.node)) for p in pieces]
            paragraph = self._known[key] = Paragraph(own, label, note)
        return paragraph

    def _leaves(self, holder: Node) -> Iterator[tuple[Node, Formatting | None]]:
        """Text, breaks and objects, with None for what is hidden. Tags may wrap them deeply."""
        pending = [(iter(holder), self._plain)]
        while pending:
            children, formatting = pending[-1]
            for node in children:
                tag = node.tag
                if tag in ("Content", "Br") or tag in _OBJECTS:
                    yield node, None if formatting.hidden else formatting
                elif tag in _UNSEEN or (
                    tag == "Change" and node.get("ChangeType") == "DeletedText"
                ):
                    yield node, None
                elif tag != "Properties":
                    inner = formatting.within(node) if tag in _RANGES else formatting
                    pending.append((iter(node), inner))
                    if tag == "EndnoteRange":
                        yield node, None
                    break
            else:
                pending.pop()


def _xml(node: Node) -> bytes:
    return etree.tostring(cast(Any, node), with_tail=False)

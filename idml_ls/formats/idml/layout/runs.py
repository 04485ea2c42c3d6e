"""A paragraph as the runs of text that it shows, each in one style."""

from __future__ import annotations

import re
from collections.abc import Iterator
from dataclasses import replace
from itertools import groupby
from typing import NamedTuple

from idml_ls.formats.idml.layout.accuracy import Accuracy, rough_if
from idml_ls.formats.idml.layout.anchors import is_inline
from idml_ls.formats.idml.layout.fonts.library import FontLibrary
from idml_ls.formats.idml.layout.lists import numeral
from idml_ls.formats.idml.layout.markers import FOOTNOTE_NUMBER, PAGE_NUMBER, SECTION_MARKER
from idml_ls.formats.idml.layout.nested_styles import automatic_styles
from idml_ls.formats.idml.layout.offsets import OBJECT
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS, extent
from idml_ls.formats.idml.layout.story import Formatting, Paragraph, Piece
from idml_ls.formats.idml.layout.styles import TextStyle, text_style
from idml_ls.formats.idml.layout.wraps import obstacles_of
from idml_ls.formats.idml.matrix import IDENTITY
from idml_ls.text.node import Node

#: A page's name and its section marker.
PageNames = tuple[str, str]

_GENERATED = re.compile(f"([{PAGE_NUMBER}{SECTION_MARKER}{FOOTNOTE_NUMBER}])")
# What a bullet or a number does not take from the first character of its paragraph.
_NOT_OF_LABELS = {"Underline": "false", "StrikeThru": "false", "Position": "Normal"}


class Run(NamedTuple):
    text: str
    style: TextStyle
    #: From the paragraph's start.
    offset: int
    #: Whether the text is the story's, and not a label, a page number or the like.
    literal: bool = True
    #: The page item, table or footnote that it stands for.
    anchor: Piece | None = None
    #: An inline item's.
    width: float = 0
    is_drop_cap: bool = False
    #: Odd where text runs from right to left.
    level: int = 0

    def part(self, start: int, end: int | None = None) -> Run:
        return self._replace(text=self.text[start:end], offset=self.offset + start * self.literal)

    def holds(self, *tags: str) -> Node | None:
        node = None if self.anchor is None else self.anchor.node
        return node if node is not None and node.tag in tags else None


class Styler:
    """Applies one document's styles and fonts."""

    def __init__(self, source: Source, fonts: FontLibrary) -> None:
        self._source = source
        self._fonts = fonts
        self._styles: dict[tuple[Formatting, tuple[str, ...], str], TextStyle] = {}

    def runs(self, paragraph: Paragraph, page: PageNames) -> tuple[list[Run], Accuracy]:
        """There is at least one run, and none is empty."""
        pieces = [piece for piece in paragraph.pieces if piece.text or piece.node is not None]
        text = "".join(piece.text if piece.node is None else OBJECT for piece in pieces)
        applied, complete = automatic_styles(paragraph.settings, text)
        names: list[tuple[str, ...]] = [()] * len(text) if applied else []
        for name, start, end in applied:
            names[start:end] = ((name, *weaker) for weaker in names[start:end])
        generated = {PAGE_NUMBER: page[0], SECTION_MARKER: page[1]}
        generated[FOOTNOTE_NUMBER] = self._note_number(paragraph.note)
        runs: list[Run] = []
        at = 0
        for piece in pieces:
            size = len(piece.text) if piece.node is None else 1
            runs += self._of_piece(piece, names[at : at + size], generated)
            at += size
        first = paragraph.pieces[0].formatting
        if paragraph.label:
            runs.insert(0, Run(paragraph.label, self._label_style(first), 0, literal=False))
        runs = [cased for run in _drop_cap(runs, paragraph) for cased in self._cased(run)]
        runs = [run for run in runs if run.text] or [Run("\r", self._style(first), 0)]
        seen = (run.style.accuracy for run in runs if run.text != "\r")
        return runs, max(rough_if(not complete), *seen, Accuracy.EXACT)

    def _of_piece(
        self, piece: Piece, names: list[tuple[str, ...]], generated: dict[str, str]
    ) -> Iterator[Run]:
        if piece.node is not None:
            yield self._object(piece, piece.node, names[0] if names else ())
            return
        at = 0
        stretches = [(name, len(list(same))) for name, same in groupby(names)]
        for automatic, size in stretches or [((), len(piece.text))]:
            style = self._style(piece.formatting, automatic)
            for text in _GENERATED.split(piece.text[at : at + size]):
                if text in generated:
                    # Their width depends on the page, and on numbering that is not followed.
                    rough = replace(style, accuracy=Accuracy.ROUGH)
                    yield Run(generated[text], rough, piece.offset + at, literal=False)
                elif text:
                    yield Run(text, style, piece.offset + at)
                at += len(text)

    def _style(self, formatting: Formatting, automatic: tuple[str, ...] = ()) -> TextStyle:
        key = (formatting, automatic, "")
        if key not in self._styles:
            self._styles[key] = self._from(formatting.of_characters(*automatic))
        return self._styles[key]

    def _from(self, settings: Settings) -> TextStyle:
        return text_style(
            settings, self._fonts, Settings(self._source.preference("TextPreference"))
        )

    def _label_style(self, first: Formatting) -> TextStyle:
        key = (first, (), "label")
        if key not in self._styles:
            paragraph = first.of_paragraph
            bullet = paragraph.text("BulletsAndNumberingListType") == "BulletList"
            name = paragraph.text("BulletsCharacterStyle" if bullet else "NumberingCharacterStyle")
            font = {}
            if bullet and (family := paragraph.text("BulletsFont").removeprefix("$ID/")):
                style = paragraph.text("BulletsFontStyle").replace("Nothing", "")
                font = {"AppliedFont": family, "FontStyle": style}
            own = self._source.style("CharacterStyle", name)
            self._styles[key] = self._from(
                Settings(font, own, _NOT_OF_LABELS, *first.of_characters().layers)
            )
        return self._styles[key]

    def _note_number(self, count: int) -> str:
        options = Settings(self._source.preference("FootnoteOption"))
        value = count + options.count("StartAt", 1, 99_999) - 1
        return numeral(value, options.text("FootnoteNumberingStyle")) if count else ""

    def _object(self, piece: Piece, node: Node, automatic: tuple[str, ...]) -> Run:
        style = self._style(piece.formatting, automatic)
        if node.tag == "Table":
            return Run(OBJECT, style, piece.offset, False, piece)
        if node.tag in ITEMS:
            return self._item(piece, node, style)
        style = replace(style, accuracy=Accuracy.ROUGH)
        if node.tag == "TextVariableInstance":
            # Its stored text may be that of another page.
            style = replace(style, accuracy=Accuracy.UNKNOWN)
            return Run(node.get("ResultText", ""), style, piece.offset, literal=False)
        if node.tag == "Endnote":
            return Run(str(piece.notes + 1), style, piece.offset, literal=False)
        options = Settings(self._source.preference("FootnoteOption"))
        position = options.text("MarkerPositioning").removesuffix("Marker") or "Superscript"
        marker = self._source.style("CharacterStyle", options.text("FootnoteMarkerStyle"))
        style = self._from(Settings(marker, {"Position": position}, *style.settings.layers))
        style = replace(style, accuracy=Accuracy.ROUGH)
        return Run(self._note_number(piece.notes + 1), style, piece.offset, False, piece)

    def _item(self, piece: Piece, node: Node, style: TextStyle) -> Run:
        settings = self._source.item_settings(node, "AnchoredObjectSetting")
        if any(obstacles_of(node, IDENTITY, self._source)):
            style = replace(style, accuracy=Accuracy.ROUGH)
        box = extent(node) if is_inline(settings) else None
        if box is None:
            return Run(OBJECT, style, piece.offset, False, piece)
        height = box.height + settings.number("AnchorYoffset")
        above = settings.text("AnchoredPosition") == "AboveLine"
        if above:
            height += style.ascent + settings.number("AnchorSpaceAbove")
        if style.auto_leading or above:
            leading = style.leading + max(0, height - (style.ascent if above else style.size))
            style = replace(style, leading=leading, accuracy=Accuracy.ROUGH)
        style = replace(style, ascent=max(style.ascent, height))
        return Run(OBJECT, style, piece.offset, False, piece, 0 if above else box.width)

    def _cased(self, run: Run) -> Iterator[Run]:
        """In capitals, or in small ones made from them if the font has none."""
        kind = run.style.settings.text("Capitalization")
        if kind == "AllCaps":
            yield run._replace(text=run.text.upper())
        elif kind == "SmallCaps" and not run.style.font.has_feature("smcp") and not run.anchor:
            share = Settings(self._source.preference("TextPreference")).length("SmallCap", 70)
            small, at = run.style.scaled(share / 100), 0
            for lower, letters in groupby(run.text, str.islower):
                part = run.part(at, at + len(list(letters)))
                at += len(part.text)
                yield part._replace(text=part.text.upper(), style=small) if lower else part
        else:
            yield run


def _drop_cap(runs: list[Run], paragraph: Paragraph) -> Iterator[Run]:
    """A drop cap reaches from the top of the first line's capitals to a later line's baseline."""
    lines = paragraph.settings.count("DropCapLines", 0, 25)
    letters = paragraph.settings.count("DropCapCharacters", 0, 150) if lines > 1 else 0
    for run in runs:
        if letters <= 0 or run.anchor or run.text == "\r":
            letters = 0
            yield run
            continue
        style, drop = run.style, (lines - 1) * runs[-1].style.leading
        grown = style.scaled(1 + drop / (style.font.metrics.cap_height * style.size))
        grown = replace(grown, rise=style.rise - drop)
        yield run.part(0, letters)._replace(style=grown, is_drop_cap=True)
        yield run.part(letters)
        letters -= len(run.text)

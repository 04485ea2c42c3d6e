"""A story as paragraphs of formatted runs, without what InDesign would not show."""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH
from idml_ls.formats.idml.layout import fonts
from idml_ls.formats.idml.layout.colors import Colors
from idml_ls.formats.idml.layout.markers import FOOTNOTE_NUMBER
from idml_ls.formats.idml.layout.settings import Layer, Settings, own_settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS
from idml_ls.formats.idml.schema.ids import from_member
from idml_ls.text.node import Node

_OBJECTS = {*ITEMS, "Table", "Footnote"}
_UNSEEN = {"Properties", "Note", "XMLComment", "XMLInstruction"}
_POSITIONS = {
    "Superscript": 0.333,
    "OTSuperscript": 0.333,
    "Subscript": -0.333,
    "OTSubscript": -0.15,
}
_ROMAN = {"M": 1000, "CM": 900, "D": 500, "CD": 400, "C": 100, "XC": 90, "L": 50, "XL": 40}
_ROMAN |= {"X": 10, "IX": 9, "V": 5, "IV": 4, "I": 1}
_LIST_CODES = {"t": "\t", "m": "\u2003", ">": "\u2002", "s": "\xa0", "S": "\xa0", "^": "^"}


class Stripe(NamedTuple):
    """An underline or a strikethrough, `drop` below the baseline."""

    color: str | None
    weight: float
    drop: float


class Face(NamedTuple):
    """How a run of text looks. Lengths are in points."""

    font: fonts.Font
    size: float
    #: The height above the baseline that it asks of a line.
    ascent: float
    leading: float
    auto_leading: bool
    color: str | None
    outline: tuple[str, float] | None
    rise: float
    tracking: float
    stretch: float
    capitals: str
    stripes: tuple[Stripe, ...]

    def width(self, text: str) -> float:
        if self.capitals == "SmallCaps":
            small = "".join(filter(str.islower, text))
            ems = self._ems(text.upper()) - 0.3 * self._ems(small.upper())
        else:
            ems = self._ems(text)
        return ems * self.size * self.stretch + self.tracking * len(text)

    def _ems(self, text: str) -> float:
        return fonts.text_width(text, self.font.kind, self.font.breadth)


class Run(NamedTuple):
    """Text, or else a page item, table or footnote that is anchored in the text."""

    text: str
    face: Face
    anchored: Node | None = None


class Paragraph(NamedTuple):
    settings: Settings
    runs: list[Run]
    #: The `ParagraphBreakType` that ends it.
    ends: str


class _Format(NamedTuple):
    """What the ranges round a piece of text say."""

    paragraph: tuple[Layer, ...] = ()
    characters: tuple[Layer, ...] = ()
    hidden: bool = False


class Reader:
    def __init__(self, source: Source, colors: Colors) -> None:
        self._source = source
        self._colors = colors

    def paragraphs(self, holder: Node, note: str = "") -> Iterator[Paragraph]:
        """Of a story, a cell, or the footnote whose number is `note`."""
        runs: list[Run] = []
        counts: dict[int, int] = {}
        notes = 0
        last = None
        for node, form in self._leaves(holder):
            if form is not last:
                last, face = form, self._face(self._settings(form.paragraph, form.characters))
            if not runs:
                settings = self._settings(form.paragraph)
                runs.append(Run(_list_label(settings, counts), face))
            if node.tag == "Br":
                ends = Settings(*form.characters).text("ParagraphBreakType")
                yield Paragraph(settings, runs, ends)
                runs = []
            elif node.tag in _OBJECTS:
                if node.tag == "Footnote":
                    notes += 1
                    raised = face._replace(size=face.ascent * 0.8, rise=face.ascent * 0.45)
                    runs.append(Run(str(notes), raised, node))
                else:
                    runs.append(Run("", face, node))
            else:
                text = node.text if node.tag == "Content" else node.get("ResultText")
                runs.append(Run((text or "").replace(FOOTNOTE_NUMBER, note), face))
        if runs:
            yield Paragraph(settings, runs, "")

    def _leaves(self, holder: Node) -> Iterator[tuple[Node, _Format]]:
        """The text, breaks and objects that show. XML elements may wrap them to any depth."""
        pending = [(iter(holder), _Format())]
        while pending:
            children, form = pending[-1]
            node = next(children, None)
            if node is None:
                pending.pop()
            elif node.tag in ("Content", "Br", "TextVariableInstance") or node.tag in _OBJECTS:
                if not form.hidden:
                    yield node, form
            elif node.tag not in _UNSEEN and node.get("ChangeType") != "DeletedText":
                pending.append((iter(node), self._within(node, form)))

    def _within(self, node: Node, form: _Format) -> _Format:
        if node.tag == "HiddenText":
            return form._replace(hidden=True)
        if node.tag == "ParagraphStyleRange":
            form = form._replace(paragraph=(own_settings(node), *form.paragraph[:2]))
        elif node.tag == "CharacterStyleRange":
            form = form._replace(characters=(own_settings(node), *form.characters[:2]))
        if names := node.get("AppliedConditions", "").split():
            conditions = (self._source.lookup(from_member(name)) for name in names)
            hidden = all(each is not None and each.get("Visible") == "false" for each in conditions)
            return form._replace(hidden=hidden)
        return form

    def _settings(
        self, paragraph: tuple[Layer, ...], characters: tuple[Layer, ...] = ()
    ) -> Settings:
        """The order of `text_sources`, with each style's chain merged once for all its users."""
        default = self._source.preference("TextDefault")
        applied = Settings(*paragraph, default).text("AppliedParagraphStyle")
        if self._source.lookup(applied) is None:
            applied = BASIC_PARAGRAPH
        character_style = Settings(*characters).text("AppliedCharacterStyle")
        return Settings(
            *characters,
            self._source.style("CharacterStyle", character_style),
            *paragraph,
            self._source.style("ParagraphStyle", applied),
            default,
        )

    def _face(self, settings: Settings) -> Face:
        size = settings.length("PointSize", 12) or 12
        leading = settings.length("Leading", -1)
        position = _POSITIONS.get(settings.text("Position"), 0)
        tall = settings.length("VerticalScale", 100) / 100 or 1
        swatch = settings.text("FillColor")
        color = self._colors.solid(swatch, settings.number("FillTint", -1))
        if color is None and swatch != "Swatch/None":
            color = self._colors.solid("Color/Black")
        edge = self._colors.color(settings, "Stroke")
        return Face(
            font=fonts.font(settings.text("AppliedFont"), settings.text("FontStyle")),
            size=size * tall * (0.583 if position else 1),
            ascent=size * tall * fonts.ASCENT,
            leading=size * settings.length("AutoLeading", 120) / 100 if leading < 0 else leading,
            auto_leading=leading < 0,
            color=color,
            outline=(edge, settings.length("StrokeWeight", 1)) if edge else None,
            rise=settings.number("BaselineShift") + position * size,
            tracking=settings.number("Tracking") * size / 1000,
            stretch=settings.length("HorizontalScale", 100) / 100 / tall,
            capitals=settings.text("Capitalization").removeprefix("CapTo"),
            stripes=tuple(self._stripes(settings, size, color)),
        )

    def _stripes(self, settings: Settings, size: float, color: str | None) -> Iterator[Stripe]:
        kinds = ("Underline", "Underline", 0.12, 1), ("StrikeThru", "StrikeThrough", 0.27, -1)
        for switch, name, usual, down in kinds:
            if settings.flag(switch):
                offset = settings.number(f"{name}Offset", -9999)
                yield Stripe(
                    self._colors.color(settings, name) or color,
                    settings.length(f"{name}Weight", size / 18),
                    down * (usual * size if offset == -9999 else offset),
                )


def _list_label(settings: Settings, counts: dict[int, int]) -> str:
    """A paragraph's bullet or number. `counts` holds the last number of each level."""
    kind = settings.text("BulletsAndNumberingListType")
    if kind == "BulletList":
        bullet = settings.element("BulletChar")
        own = Settings(own_settings(bullet))
        char = chr(own.count("BulletCharacterValue", 0, 0xD7FF))
        if not char.isprintable() or own.text("BulletCharacterType") == "GlyphWithFont":
            char = "\u2022"
        pattern = char.replace("^", "^^") + (settings.text("BulletsTextAfter") or "^t")
    elif kind == "NumberedList":
        level = settings.count("NumberingLevel", 1, 9)
        counts[level] = counts.get(level, 0) + 1
        if settings.text("NumberingContinue") == "false":
            counts[level] = settings.count("NumberingStartAt", 1, 99_999)
        for deeper in range(level + 1, 10):
            counts.pop(deeper, None)
        pattern = settings.text("NumberingExpression") or "^#.^t"
    else:
        return ""

    def expand(code: re.Match[str]) -> str:
        if code[1] == "#":
            return _numeral(
                counts.get(settings.count("NumberingLevel", 1, 9), 1),
                settings.text("NumberingFormat"),
            )
        return (
            str(counts.get(int(code[1]), 1))
            if code[1] in "123456789"
            else _LIST_CODES.get(code[1], "")
        )

    return re.sub(r"\^(.)", expand, pattern)


def _numeral(value: int, example: str) -> str:
    """`example` is a `NumberingFormat`, such as "a, b, c, d..."."""
    first = example.partition(",")[0]
    if first in ("a", "A"):
        return chr(ord(first) + (value - 1) % 26)
    if first in ("i", "I"):
        written = ""
        for letters, worth in _ROMAN.items():
            times, value = divmod(value, worth)
            written += letters * times
        return written if first == "I" else written.lower()
    return str(value).zfill(len(first) if first.isdigit() else 0)

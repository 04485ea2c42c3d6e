"""Breaks a paragraph into lines, a line at a time."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import accumulate
from typing import NamedTuple

from idml_ls.formats.idml.layout.anchors import is_inline
from idml_ls.formats.idml.layout.markers import ANY_MARKER, INDENT_TO_HERE, RIGHT_TAB
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.layout.spreads import ITEMS, Page, extent
from idml_ls.formats.idml.layout.story import Face, Paragraph, Run
from idml_ls.formats.idml.matrix import number
from idml_ls.text.node import Node

TABS = ("\t", RIGHT_TAB)
_LINE_ENDS = ("\u2028", "\n", "\u2029", "\r")
_DASHES = "\\-\u2013\u2014\xad\u200b"
# East Asian text may break after any character, but not before closing punctuation.
_WIDE = "\u2e80-\u9fff\uac00-\ud7af\uf900-\ufaff\uff00-\uffef"
_ALONE = f"\t\n\r\u2028\u2029{ANY_MARKER}"
_WORD = re.compile(
    f"[{_ALONE}]|[{_WIDE}][\u3001\u3002\u300d\u300f\uff09\uff0c.,)]? *"
    f"|[^ {_ALONE}{_WIDE}{_DASHES}]{{1,32}}[{_DASHES}]? *|[{_DASHES}] *| +"
)
_MAY_END = re.compile(f"^[{_WIDE}]|[ \t{_DASHES}]$")
_DEFAULT_TAB = 36


class Word(NamedTuple):
    """A piece of a line, with the spaces after it; or a tab, or an anchored object."""

    text: str
    face: Face
    width: float
    #: How much of the width is the spaces.
    space: float = 0
    #: Whether a line may end after it.
    ends: bool = True
    anchored: Node | None = None
    #: A tab's leader.
    leader: str = ""


class Tab(NamedTuple):
    position: float
    alignment: str
    leader: str


@dataclass
class Line:
    """The words between `left` and `right`, in a column from `start` to `end`."""

    words: list[Word]
    settings: Settings
    left: float
    right: float
    start: float
    end: float
    #: Whether it opens and closes its paragraph.
    first: bool
    last: bool
    y: float = 0

    @cached_property
    def ascent(self) -> float:
        return max(word.face.ascent for word in self.words)

    @cached_property
    def leading(self) -> float:
        return max(word.face.leading for word in self.words)

    @property
    def width(self) -> float:
        return sum(word.width for word in self.words) - self.words[-1].space

    def places(self, page: Page | None) -> tuple[list[float], float]:
        """Where each word begins and the last one ends, and what is added to each space."""
        words, room = self.words, self.right - self.left
        spare, kind = room - self.width, self.settings.text("Justification")
        tabs = [at for at, word in enumerate(words) if word.text in TABS]
        first = tabs[-1] if tabs else 0
        gaps = [at >= first and word.space > 0 for at, word in enumerate(words[:-1])] + [False]
        justified = kind == "FullyJustified" or (kind.endswith("Justified") and not self.last)
        x, extra, scale = self.left, 0.0, 1.0
        if self.width > 0 and (spare < 0 or (justified and not any(gaps) and spare < room / 8)):
            # An inline item keeps its size, and hangs out.
            rigid = any(word.anchored is not None and not word.text for word in words)
            scale = 1 if rigid else max(0.3, room / self.width)
        elif justified and any(gaps):
            extra = spare / sum(gaps)
        else:
            x += spare * alignment(self.settings, page)
        widths = [word.width * scale + extra * gap for word, gap in zip(words, gaps, strict=True)]
        widths[-1] -= words[-1].space * scale
        return list(accumulate(widths, initial=x)), extra


class Composer:
    """A paragraph that is being set. `at` is the first word that is on no line yet."""

    def __init__(
        self, paragraph: Paragraph, source: Source, fill_in: Callable[[str], str], squeeze: float
    ) -> None:
        self.settings = paragraph.settings
        self.ends = paragraph.ends
        self.at = 0
        self._source = source
        self._squeeze = squeeze
        self._lines = 0
        # A drop cap or an indent-to-here: where lines start, up to which line.
        self._hang = (0.0, 0)
        self._indents = [self.settings.number(f"{n}Indent") for n in ("Left", "FirstLine", "Right")]
        justified = self.settings.text("Justification").endswith("Justified")
        self._give = 0.01 + 0.025 * (justified + self.settings.flag("Hyphenation"))
        runs = [run._replace(text=fill_in(run.text)) for run in paragraph.runs]
        self.words = [*self._drop_cap(runs), *(word for run in runs for word in self._words(run))]
        self.words = self.words or [Word("", runs[0].face, 0)]

    @property
    def done(self) -> bool:
        return self.at >= len(self.words)

    def _drop_cap(self, runs: list[Run]) -> list[Word]:
        """Takes the first letters from `runs`."""
        lines = self.settings.count("DropCapLines", 0, 25)
        letters = self.settings.count("DropCapCharacters", 0, 150)
        at = next((at for at, run in enumerate(runs) if run.text), None)
        if lines < 2 or not letters or at is None or runs[at].anchored is not None:
            return []
        text, face, _ = runs[at]
        runs[at] = Run(text[letters:], face)
        drop = (lines - 1) * face.leading
        face = face._replace(size=face.size + drop / 0.68, rise=-drop, stripes=())
        text = re.sub(f"[{_ALONE}]", "", text[:letters])
        text = text.upper() if face.capitals == "AllCaps" else text
        self._hang = (face.width(text) + 1, lines)
        return [Word(text, face, self._hang[0], 1), Word("", face, 0)]

    def _words(self, run: Run) -> Iterator[Word]:
        text, face, anchored = run
        if anchored is not None:
            yield self._object(run, anchored)
            return
        if self._squeeze != 1:
            face = face._replace(stretch=face.stretch * self._squeeze)
        space = face.width(" ")
        text = text.replace("\ufeff", "")
        for word in _WORD.findall(text.upper() if face.capitals == "AllCaps" else text):
            bare = word.rstrip(" ")
            if bare in _LINE_ENDS or "\ufdd0" <= bare <= "\ufdef":
                yield Word(bare, face, 0)
            else:
                ends = len(word) >= 32 or bool(_MAY_END.search(word))
                yield Word(word, face, face.width(word), space * (len(word) - len(bare)), ends)

    def _object(self, run: Run, node: Node) -> Word:
        face, width = run.face, run.face.width(run.text)
        settings = self._source.item_settings(node, "AnchoredObjectSetting")
        if node.tag in ITEMS and is_inline(settings) and (box := extent(node)):
            height = box.height + settings.number("AnchorYoffset")
            above = settings.text("AnchoredPosition") == "AboveLine"
            if above:
                height += face.ascent + settings.number("AnchorSpaceAbove")
            leading = face.leading
            if face.auto_leading or above:
                leading = max(leading, height + leading - face.ascent)
            face = face._replace(ascent=max(face.ascent, height), leading=leading)
            width = 0 if above else box.width
        return Word(run.text, face, width, anchored=node)

    def table(self) -> Node | None:
        """The table that comes next, if one does."""
        node = self.words[self.at].anchored
        return node if node is not None and node.tag == "Table" else None

    def line(self, column: tuple[float, float], span: tuple[float, float]) -> Line:
        """The next line, were it set in `span`, a free stretch of the column. It has a word."""
        indent, first_indent, right_indent = self._indents
        if not self._lines:
            indent += first_indent
        elif self._lines < self._hang[1]:
            indent += self._hang[0]
        left, right = max(span[0], column[0] + indent), min(span[1], column[1] - right_indent)
        # InDesign would close up the spaces of justified text, and hyphenate where this cannot.
        limit = right + (right - left) * self._give
        words: list[Word] = []
        x, may_end = left, 0
        for at in range(self.at, len(self.words)):
            word = self.words[at]
            if word.text in TABS:
                word = self._tab(at, x - column[0], right - column[0])
            is_table = word.anchored is not None and word.anchored.tag == "Table"
            if words and (
                is_table or (x + word.width - word.space > limit and word.width > word.space)
            ):
                del words[len(words) if is_table else may_end or len(words) :]
                break
            words.append(word)
            x += word.width
            if word.text in _LINE_ENDS:
                break
            if word.ends:
                may_end = len(words)
        last = self.at + len(words) == len(self.words)
        return Line(words, self.settings, left, right, *column, first=not self.at, last=last)

    def accept(self, line: Line) -> None:
        self.at += len(line.words)
        self._lines += 1
        x = line.left - line.start - self._indents[0]
        for word in line.words:
            if word.text == INDENT_TO_HERE:
                self._hang = (x, len(self.words))
            x += word.width

    @cached_property
    def _tabs(self) -> list[Tab]:
        listed = self.settings.element("TabList")
        records = (
            {field.tag: field.text or "" for field in item}
            for item in (() if listed is None else listed)
        )
        tabs = [
            Tab(number(r.get("Position")), r.get("Alignment", ""), r.get("Leader", ""))
            for r in records
        ]
        # A hanging indent is a tab stop too.
        return sorted([*tabs, Tab(self._indents[0], "", "")])

    def _tab(self, at: int, x: float, right: float) -> Word:
        """The tab at that word with its width, when it comes `x` from the column's edge."""
        word = self.words[at]
        usual = Tab((x // _DEFAULT_TAB + 1) * _DEFAULT_TAB, "", "")
        tab = next((tab for tab in self._tabs if tab.position > x + 0.01), usual)
        if word.text == RIGHT_TAB:
            tab = Tab(right, "RightAlign", self._tabs[-1].leader)
        after = 0.0
        for each in self.words[at + 1 : at + 60]:
            if each.text in TABS or each.text in _LINE_ENDS:
                break
            after += each.width
        share = {"RightAlign": 1, "CharacterAlign": 1, "CenterAlign": 0.5}.get(tab.alignment, 0)
        width = max(0, min(tab.position, right) - x - after * share)
        return word._replace(width=width, leader=tab.leader)


def alignment(settings: Settings, page: Page | None) -> float:
    """How much of a line's spare width goes before it."""
    kind = settings.text("Justification")
    if kind.endswith("BindingSide"):
        return float((kind == "ToBindingSide") == bool(page and page.is_left))
    return 0.5 if kind.startswith("Center") else 1 if kind.startswith("Right") else 0

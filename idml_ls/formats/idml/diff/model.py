"""A document with its parts, its layout of the XML and its cuts between ranges taken away."""

from __future__ import annotations

from bisect import bisect_right
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.words.pages import Bounds

#: Stands for `Br`. No XML can hold it.
BREAK = "\f"
ITEMS = frozenset((*kinds.PAGE_ITEMS, "Guide"))


@dataclass(eq=False, slots=True)
class Settings:
    """An element's attributes, and all below it that has no id, by path."""

    values: dict[str, str] = field(default_factory=dict)
    #: The values that are ids or lists of ids.
    references: dict[str, tuple[str, ...]] = field(default_factory=dict)


class Formatting(NamedTuple):
    """The settings of the innermost range of each kind."""

    paragraph: Settings
    character: Settings


class Run(NamedTuple):
    start: int
    formatting: Formatting
    element: int


class Mark(NamedTuple):
    """Where a thing stands in a text. What holds text, as a hyperlink does, has two."""

    offset: int
    thing: Thing
    #: None for what holds text.
    formatting: Formatting | None
    closing: bool = False


class EmptyRange(NamedTuple):
    offset: int
    formatting: Formatting
    element: int
    #: It is formatted as its neighbour is, and so is only a cut.
    redundant: bool


@dataclass(slots=True)
class Text:
    """Of a story, a cell or a note."""

    string: str = ""
    runs: list[Run] = field(default_factory=list)
    marks: list[Mark] = field(default_factory=list)
    empty_ranges: list[EmptyRange] = field(default_factory=list)

    def run_at(self, offset: int) -> tuple[Run, int]:
        """With its end."""
        runs = self.runs
        after = bisect_right(runs, offset, key=lambda run: run.start)
        return runs[after - 1], runs[after].start if after < len(runs) else len(self.string)


@dataclass(eq=False, repr=False, slots=True)
class Thing:
    """An element that has an id, stands in text, or is a child of a part's root."""

    tag: str
    id: str
    document: Document
    parent: Thing | None
    part: str
    element: int
    settings: Settings
    #: Its index among the things of its document.
    number: int = 0
    #: The values that say where it is, which are not among its settings.
    place: dict[str, str] = field(default_factory=dict)
    children: list[Thing] = field(default_factory=list)
    text: Text | None = None
    #: Where it starts and ends in the text of its parent.
    extent: tuple[int, int] | None = None
    #: Of an item directly on a spread.
    page: Thing | None = None
    #: On the spread, of such an item or of a page.
    bounds: Bounds = Bounds()  # noqa: RUF009 (a tuple)
    #: Its counterpart in the other document, and the number of that pair.
    match: Thing | None = None
    pair: int = 0

    @property
    def name(self) -> str:
        return ids.plain_name(self.settings.values.get("Name") or self.place.get("Name", ""))

    @property
    def story(self) -> Thing | None:
        """Of a frame."""
        named = self.settings.references.get("ParentStory")
        story = self.document.by_id.get(named[0]) if named else None
        return story if story and story.tag in kinds.STORIES else None

    def of_kind(self, *tags: str) -> list[Thing]:
        return [child for child in self.children if child.tag in tags]

    def and_above(self) -> Iterator[Thing]:
        thing: Thing | None = self
        while thing:
            yield thing
            thing = thing.parent

    def and_below(self) -> Iterator[Thing]:
        pending = [self]
        while pending:
            yield (thing := pending.pop())
            pending += reversed(thing.children)


@dataclass(eq=False, repr=False)
class Document:
    #: In document order, from the root.
    things: list[Thing] = field(default_factory=list)
    by_id: dict[str, Thing] = field(default_factory=dict)
    version: str = ""
    #: How many ranges have each of these settings.
    ranges: Counter[Settings] = field(default_factory=Counter)
    #: A digest of each file that is no part, by its name.
    files: dict[str, bytes] = field(default_factory=dict)

    @property
    def root(self) -> Thing:
        return self.things[0]

    @property
    def pages(self) -> list[Thing]:
        return [page for spread in self.root.of_kind("Spread") for page in spread.of_kind("Page")]

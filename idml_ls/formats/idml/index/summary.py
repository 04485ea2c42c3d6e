"""What is kept of an IDML part once its tree is dropped.

Every fact starts with the number of its element, so that facts can be compared without it.
"""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.idml.schema import ids
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.index import summary
from idml_ls.index.summary import Definition, Reference
from idml_ls.schema.references import Row
from idml_ls.text.escaping import split_list

#: References that only keep a list of what there is.
REGISTERS = frozenset(("SwatchItemRef", "UnusedSwatches", "StoryList"))


def name_key(name: str) -> str:
    """Finds what has the `Name`, with `$ID/` before it or without."""
    return summary.name_key(ids.plain_name(name))


def name_keys(name: str) -> tuple[str, str]:
    return name_key(name), summary.name_key(ids.KEY_STRING + ids.plain_name(name))


def references_in(name: str, value: str, row: Row, *, in_text: bool) -> tuple[Reference, ...]:
    if row.listed:
        held = [(ids.from_member(member), member) for member in dict.fromkeys(split_list(value))]
    else:
        held = [(value.strip(" \t\r\n") if in_text else value, "")]
    return tuple(
        Reference(name, one, row, in_text, member)
        for one, member in held
        if one != ids.NONE and one not in row.target.words
    )


class Root(NamedTuple):
    element: int
    tag: str
    version: str | None
    story_list: str | None
    #: It has an entry for a part that cannot be followed, for want of a `src` or the namespace.
    has_bad_entry: bool


class Listing(NamedTuple):
    """An `idPkg:*` entry of the designmap."""

    element: int
    tag: str
    src: str


class Story(NamedTuple):
    element: int
    id: str
    tag: str


class Frame(NamedTuple):
    element: int
    id: str
    #: Its `ParentStory`, or empty if it has none.
    story: str
    previous: str | None
    next: str | None
    #: The story that it is anchored in, or empty.
    host: str


class Column(NamedTuple):
    """The room for a line in a text frame."""

    element: int
    story: str
    #: In points, and at most: insets and what an object style sets are not taken off.
    width: float
    #: As in an export, the frame states a width that fits its path, or leaves that to its style.
    as_exported: bool


class Table(NamedTuple):
    """One that stands directly in a story of horizontal text, and keeps to its column."""

    element: int
    story: str
    width: float


class Named(NamedTuple):
    """An element, and an id that it names."""

    element: int
    id: str


class Spread(NamedTuple):
    """A spread or a master."""

    element: int
    id: str
    tag: str
    #: A master's `NamePrefix` and `BaseName`.
    name: tuple[str, str] | None


class Page(NamedTuple):
    element: int
    id: str
    spread: str
    master: str
    #: The most that fits across it and its like, or along it. 0 if it states no size.
    room: float


class Section(NamedTuple):
    element: int
    length: str | None
    start: str | None


class Style(NamedTuple):
    element: int
    id: str
    tag: str
    name: str
    based_on: Reference | None
    #: How many elements after the style its `BasedOn` is.
    based_on_at: int
    font: str | None
    face: str | None


class Family(NamedTuple):
    element: int
    name: str
    #: None for a composite font.
    faces: tuple[str, ...] | None


class Language(NamedTuple):
    element: int
    name: str


class Facts(NamedTuple):
    """What rules that span parts need to know of one. A rule names the fields that it reads."""

    roots: list[Root]
    listings: list[Listing]
    stories: list[Story]
    frames: list[Frame]
    spreads: list[Spread]
    pages: list[Page]
    sections: list[Section]
    styles: list[Style]
    families: list[Family]
    languages: list[Language]
    columns: list[Column]
    tables: list[Table]
    #: The font properties that have `type="object"`.
    font_objects: list[Named]
    #: The `Source` of each hyperlink.
    sources: list[Named]
    #: The part's first use of each built-in colour that needs a declaration.
    colors: list[Named]
    #: The part's first page item that takes its stroke from the document's defaults.
    unstroked: list[tuple[int]]
    #: A `PageItemDefault` that sets the stroke.
    stroke_defaults: list[tuple[int]]


class FontUse(NamedTuple):
    """What decides the font of a text range that sets a family or a face itself."""

    font: str | None
    face: str | None
    character_style: str | None
    #: What its paragraph range sets.
    paragraph_font: str | None
    paragraph_style: str | None


class Hyperlink(NamedTuple):
    element: int
    key: str | None
    #: None if it has no `Destination`, and empty if that is no id or is out of place.
    destination: str | None


class Summary(NamedTuple):
    well_formed: bool
    definitions: list[Definition]
    #: The numbers of the elements that hold each.
    references: dict[Reference, list[int]]
    facts: Facts
    font_uses: dict[FontUse, list[int]]
    #: The elements that have each `LinkResourceURI` of a file that is not embedded.
    links: dict[str, list[int]]
    hyperlinks: list[Hyperlink]
    #: The first words of each story, by its id.
    captions: dict[str, str]

    @property
    def root(self) -> Root | None:
        return self.facts.roots[0] if self.facts.roots else None

    @property
    def reliable(self) -> bool:
        """Whether its facts can be judged by.

        A story's few facts nearly always survive its being half-typed. They count, so that typing
        a tag in a story does not set off the checks that span the package.
        """
        return self.well_formed or (self.root is not None and self.root.tag == f"{PKG}Story")


def empty_facts() -> Facts:
    return Facts._make([[] for _ in Facts._fields])


#: Of a part that has no element.
NOTHING = Summary(False, [], {}, empty_facts(), {}, {}, [], {})

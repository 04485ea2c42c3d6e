"""What is kept of a part."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.index.summary import Definition, Reference


class Root(NamedTuple):
    element: int
    tag: str
    version: str | None


class Entry(NamedTuple):
    """Of the manifest."""

    element: int
    path: str
    media_type: str | None
    version: str | None


class MediaType(NamedTuple):
    """All that the file `mimetype` holds."""

    element: int
    text: str


class Parent(NamedTuple):
    """A common style that is based on another."""

    element: int
    #: Its own, with its kind and its scope.
    style: tuple[str, str, str]
    parent: str


class Facts(NamedTuple):
    roots: list[Root]
    entries: list[Entry]
    media_types: list[MediaType]
    parents: list[Parent]


class Summary(NamedTuple):
    well_formed: bool
    definitions: list[Definition]
    references: dict[Reference, list[int]]
    facts: Facts
    #: For a definition whose name an earlier one of its kind has, whether both say the same.
    repeats: dict[int, bool]

    @property
    def reliable(self) -> bool:
        return self.well_formed

    @property
    def root(self) -> Root | None:
        return self.facts.roots[0] if self.facts.roots else None

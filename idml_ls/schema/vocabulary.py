"""What each element may hold, in one version of a format.

There are schemas for only some versions. A document between two of them may use what either has,
and is offered what the nearer has.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cached_property
from typing import ClassVar, NamedTuple

from idml_ls.schema import rows
from idml_ls.schema.catalog import Catalog, Entry
from idml_ls.schema.glossary import Glossary
from idml_ls.schema.references import Row
from idml_ls.schema.values import Enum, ValueType, parse_type
from idml_ls.schema.versions import Version, either_side
from idml_ls.text.node import Node, ancestors
from idml_ls.text.scanner import Element


class Presence(NamedTuple):
    #: The first version known to have the name. None if the oldest has it.
    since: Version | None
    #: It came after the document's version.
    newer: bool
    #: The nearest version has it.
    offered: bool


class Attribute(NamedTuple):
    name: str
    type: ValueType
    required: bool
    presence: Presence


class Child(NamedTuple):
    name: str
    key: str
    least: int
    most: float
    presence: Presence


class _View:
    """How one version sees the blocks that a set of versions describes."""

    def __init__(self, known: frozenset[Version], version: Version) -> None:
        self._version = version
        self._oldest = min(known, default=None)
        self._near = either_side(version, known)
        self._selected: dict[frozenset[Version] | None, Presence] = {}
        #: What was worked out for an attribute's entries, which many attributes share.
        self.attributes: dict[tuple[Entry, ...], tuple[ValueType, bool, Presence]] = {}

    def select(self, entries: list[Entry]) -> tuple[list[Entry], Presence]:
        """The entries of one name that apply. A name that was dropped later still applies."""
        near = self._near
        if len(entries) == 1 and (kept := self._selected.get(entries[0].versions)):
            return entries, kept
        if any(entry.versions is None for entry in entries):
            applying = [e for e in entries if e.versions is None or e.versions.intersection(near)]
            return applying, Presence(None, newer=False, offered=True)
        held = {version for entry in entries for version in entry.versions or ()}
        first = min(held, default=None)
        since = None if first == self._oldest else first
        applying = [e for e in entries if e.versions and e.versions.intersection(near)]
        newer = not applying and first is not None and first > self._version
        presence = Presence(since, newer, bool(near) and near[0] in held)
        if len(entries) == 1:
            self._selected[entries[0].versions] = presence
        return applying or entries, presence

    def always(self, entries: list[Entry]) -> bool:
        """Whether the schemas on both sides of the version have the name."""
        return all(any(v in (e.versions or (v,)) for e in entries) for v in self._near)


class Model:
    """One element in one place. Its key is its name, or a path to it."""

    def __init__(self, vocabulary: Vocabulary, key: str) -> None:
        self.vocabulary = vocabulary
        self.key = key
        self._entries, self._view = vocabulary.block(key)
        self._attributes: dict[str, Attribute] = {}
        self._children: dict[str, Child] = {}
        #: Its content is not checked.
        self.open = key == rows.ANYTHING or rows.ANYTHING in self._entries[rows.CHILD]

    def attribute_names(self) -> list[str]:
        return list(self._entries[rows.ATTRIBUTE])

    def child_names(self) -> list[str]:
        return list(self._entries[rows.CHILD])

    def attribute(self, name: str) -> Attribute | None:
        if name not in self._attributes:
            if not (entries := self._entries[rows.ATTRIBUTE].get(name)):
                return None
            shared, key = self._view.attributes, tuple(entries)
            if key not in shared:
                applying, presence = self._view.select(entries)
                required = self._view.always(applying) and all(e.count_ == "1" for e in applying)
                shared[key] = (self._type(applying), required, presence)
            self._attributes[name] = Attribute(name, *shared[key])
        return self._attributes[name]

    def child(self, name: str) -> Child | None:
        if name not in self._children:
            if not (entries := self._entries[rows.CHILD].get(name)):
                return None
            applying, presence = self._view.select(entries)
            try:
                least, most = zip(*(rows.bounds(entry.count_) for entry in applying), strict=True)
            except ValueError:
                raise applying[-1].file.damaged(f"{name} in [{self.key}] has no count") from None
            fewest = min(least) if self._view.always(applying) else 0
            self._children[name] = Child(name, applying[-1].what, fewest, max(most), presence)
        return self._children[name]

    def child_model(self, name: str) -> Model | None:
        child = self.child(name)
        return self.vocabulary.model(child.key) if child else None

    @cached_property
    def required_attributes(self) -> list[str]:
        entries = self._entries[rows.ATTRIBUTE]
        maybe = (self.attribute(name) for name in entries if entries[name][0].count_ == "1")
        return [attribute.name for attribute in maybe if attribute and attribute.required]

    @cached_property
    def required_children(self) -> list[Child]:
        entries = self._entries[rows.CHILD]
        maybe = (self.child(name) for name in entries if entries[name][0].count_[:1] != "0")
        return [child for child in maybe if child and child.least]

    @cached_property
    def texts(self) -> dict[str, ValueType | None]:
        """The type of its text, by the value of its `type` attribute or else `rows.NOTHING`.

        A list or a record has no text. The dictionary is empty if the element never has any.
        """
        found: dict[str, ValueType | None] = {}
        for word, entries in self._entries[rows.TEXT].items():
            typed = [e for e in self._view.select(entries)[0] if e.what != rows.NOTHING]
            found[word] = self._type(typed) if typed else None
        return found

    @cached_property
    def type_words(self) -> list[str]:
        """What its `type` attribute may be."""
        return [word for word in self.texts if word != rows.NOTHING]

    def _type(self, entries: list[Entry]) -> ValueType:
        try:
            return self.vocabulary.type(" | ".join(dict.fromkeys(e.what for e in entries)))
        except ValueError as error:
            raise entries[-1].file.damaged(str(error)) from None


class Vocabulary:
    """A format's subclass adds its reference table, and how its names are spelt."""

    #: What messages call a document's version.
    version_name = "version"
    glossary = Glossary()
    #: The format's own types of value, by the names that its vocabulary files use.
    named_types: ClassVar[Mapping[str, ValueType]] = {}

    def __init__(self, known: Catalog, version: Version) -> None:
        self.catalog = known
        self.version = version
        #: No schema at hand is as new as the document.
        self.ahead = version > known.versions[-1]
        self._models: dict[str, Model] = {}
        self._views: dict[frozenset[Version], _View] = {}
        self._types: dict[str, ValueType] = {}

    def block(self, key: str) -> tuple[dict[str, dict[str, list[Entry]]], _View]:
        entries, known = self.catalog.block(key, self.version)
        if known not in self._views:
            self._views[known] = _View(known, self.version)
        return entries, self._views[known]

    def model(self, key: str) -> Model:
        if key not in self._models:
            self._models[key] = Model(self, key)
        return self._models[key]

    def element(self, name: str) -> Model | None:
        """The model of an element that means the same wherever it stands."""
        return self.model(name) if "/" not in name and self.catalog.has(name) else None

    def name_of(self, tag: str) -> str:
        """The name of an element or an attribute, from a `Node`, as the vocabulary spells it."""
        return tag

    def written(self, element: Element, name: str) -> str:
        """A name of the vocabulary, with the prefix that is in force at an element."""
        return name

    def role(self, model: Model) -> str:
        """What the format calls such an element."""
        return "element"

    def attribute_row(self, model: Model, name: str) -> Row | None:
        """The reference table's row for an attribute."""
        return None

    def text_row(self, model: Model, type_word: str) -> Row | None:
        """The reference table's row for an element's text."""
        return None

    def root(self, tag: str, *, one_file: bool) -> Model | None:
        return self.element(self.name_of(tag))

    def below(self, parent: Model | None, tag: str) -> Model | None:
        """The model of a child. One that is out of place is read as what it is elsewhere."""
        name = self.name_of(tag)
        if parent is None:
            return self.element(name)
        if parent.open:
            return self.model(rows.ANYTHING)
        return parent.child_model(name) or self.misplaced(parent, name)

    def misplaced(self, parent: Model, name: str) -> Model | None:
        """What to read a child as, when its parent does not allow it."""
        return self.element(name)

    def model_of(self, node: Node, *, one_file: bool) -> Model | None:
        *line, root = [node, *ancestors(node)]
        model = self.root(root.tag, one_file=one_file)
        for step in reversed(line):
            model = self.below(model, step.tag)
        return model

    def type(self, written: str) -> ValueType:
        if written not in self._types:
            self._types[written] = parse_type(written, self._enum, self.named_types)
        return self._types[written]

    def _enum(self, name: str) -> Enum:
        entries, view = self.block(rows.enum_key(name))
        words = {word: view.select(held)[1] for word, held in entries[rows.VALUE].items()}
        return Enum(
            [word for word, presence in words.items() if presence.offered],
            {word for word, presence in words.items() if not presence.newer},
            {word: p.since for word, p in words.items() if p.newer and p.since},
        )

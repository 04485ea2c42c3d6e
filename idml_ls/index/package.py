"""The ids and references of one document, across its parts, kept up to date a part at a time."""

from __future__ import annotations

import unicodedata
from abc import ABC, abstractmethod
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar, NamedTuple, TypeVar, cast

from idml_ls.index.places import Locator, Place
from idml_ls.index.summary import GLOBAL, Definition, Reference, Summary
from idml_ls.package import names
from idml_ls.package.store import Stamp, Store
from idml_ls.schema.references import Row
from idml_ls.schema.versions import Version, parse_version
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.document import Document
from idml_ls.text.escaping import split_list
from idml_ls.text.scanner import Element

#: Characters of closed parts whose text is kept at hand, beside the last few whatever their size.
_KEPT_TEXT = 1_500_000
_FEWEST_KEPT, _MOST_KEPT = 3, 30

_Value = TypeVar("_Value")
_Self = TypeVar("_Self", bound="Package")


class Declared(NamedTuple):
    part: str
    definition: Definition


class Use(NamedTuple):
    part: str
    element: int
    reference: Reference

    @property
    def place(self) -> Place:
        return self.reference.place(self.element)


class Package(ABC):
    """A format's subclass says what its documents list, have built in, and can see."""

    #: What every document has, declared or not: the kind of each, by its id.
    built_ins: ClassVar[Mapping[str, str]] = {}
    #: The attributes that hold a definition's `name`.
    name_attributes: tuple[str, ...] = ()

    def __init__(self, store: Store) -> None:
        self.store = store
        self.main = store.main
        self.format = store.format
        self.one_file = store.one_file
        #: As last listed.
        self.files: dict[str, Stamp] = {}
        #: What an editor holds, which wins over the disk.
        self.buffers: dict[str, str | bytes] = {}
        self._summaries: dict[str, Summary] = {}
        self.summaries: Mapping[str, Summary] = self._summaries
        self._by_folded_name: dict[str, str] = {}
        self._defined: dict[str, list[Declared]] = {}
        self._by_kind: dict[str, dict[str, list[Definition]]] = {}
        #: The parts that hold each reference, and the references to each key.
        self._holders: dict[Reference, set[str]] = {}
        self._references: dict[str, list[Reference]] = {}
        self._memos: dict[str, dict[object, object]] = {}
        self._locators: dict[str, Locator] = {}
        #: The lengths of those that no editor holds, the longest unused first.
        self._closed: OrderedDict[str, int] = OrderedDict()

    # What the format says

    @property
    @abstractmethod
    def vocabulary(self) -> Vocabulary: ...

    @property
    def stated_version(self) -> str | None:
        """What the main part says that the whole document is written in."""
        return None

    def listed(self) -> list[str]:
        """The paths by which the main part names other parts."""
        return []

    def resources(self) -> list[str]:
        """The parts that most answers need, which the server reads first."""
        return []

    def linking_parts(self) -> list[str]:
        """The parts to read again when a file that is no part comes or goes."""
        return []

    def holds(self, part: str) -> bool:
        """Whether a part has been read, and is of this format. The rest may be unread."""
        return part in self.summaries

    def noun(self, kind: str) -> str:
        """What people call a definition of that kind."""
        return kind

    def bare_name(self, value: str) -> str:
        """An id without its escapes and its letter case, to find the one that was meant."""
        return value.strip().casefold()

    def built_in(self, reference: Reference) -> str | None:
        """The id of the built-in, of a fitting kind, that a reference names."""
        fits = self.built_ins.get(reference.value) in reference.target.kinds
        return reference.value if fits else None

    def row_of(self, element: Element, model: Model, attribute: str | None) -> Row | None:
        """The reference table's row for an attribute or, without one, for the element's text."""
        if attribute is None:
            return self.vocabulary.text_row(model, element.get("type", ""))
        name = self.vocabulary.name_of(element.qualified(attribute))
        return self.vocabulary.attribute_row(model, name) if model.attribute(name) else None

    def scopes_at(self, part: str, element: Element, row: Row) -> tuple[str, ...]:
        """The `scopes` of a reference there."""
        return (GLOBAL,)

    def references_in(
        self, name: str, value: str, row: Row, *, in_text: bool
    ) -> tuple[Reference, ...]:
        """What a value names, as the reading of a part has it, but for the scopes."""
        values = dict.fromkeys(split_list(value) if row.listed else [value])
        named = (one for one in values if one not in row.target.words)
        return tuple(Reference(name, one, row, in_text, one * row.listed) for one in named)

    def is_use(self, reference: Reference) -> bool:
        """False for a reference that only keeps a register of what there is."""
        return True

    def rivals(self, definition: Definition) -> list[Declared]:
        """The definitions, itself among them, that a reference could not tell from one."""
        same = (definition.kind, definition.scope, definition.id)
        found = self.declared(definition.id)
        return [
            d for d in found if (d.definition.kind, d.definition.scope, d.definition.id) == same
        ]

    # Files

    @property
    def version(self) -> Version | None:
        return parse_version(self.stated_version)

    def has_file(self, name: str) -> bool:
        return name in self.files or name in self.buffers

    def part_at(self, src: str) -> str | None:
        """The file that a listed path names. File systems differ in how they spell accents."""
        if self.has_file(src):
            return src
        plain = None if "\\" in src else names.inside(src)
        for spelling in (plain, names.unquote(plain)) if plain else ():
            forms = unicodedata.normalize("NFC", spelling), unicodedata.normalize("NFD", spelling)
            for name in (spelling,) if self.store.packed else forms:  # a zip's names are exact
                if self.has_file(name):
                    return name
        return None

    def part_in_other_case(self, src: str) -> str | None:
        """The file that a listed path would name on a file system that ignores letter case."""
        return self._by_folded_name.get(names.folded(src))

    def part_named(self, reference: Reference) -> str | None:
        """Where a reference of the form `path` leads."""
        return self.part_at(reference.value) or self.part_in_other_case(reference.value)

    def list_files(self, files: dict[str, Stamp]) -> None:
        self.files = files
        self._by_folded_name = {names.folded(name): name for name in (*files, *self.buffers)}

    # Text

    def source(self, part: str) -> bytes | str:
        return self.buffers[part] if part in self.buffers else self.store.read(part)

    def document(self, part: str) -> Document:
        """Raises `InputError` if the part cannot be read."""
        return self.locator(part).document

    def locator(self, part: str) -> Locator:
        kept = self._locators
        if part in kept:
            if part in self._closed:
                self._closed.move_to_end(part)
            return kept[part]
        summary = self.summaries.get(part)
        well_formed = summary is not None and summary.well_formed
        locator = kept[part] = Locator(
            self.format.document(self.source(part), well_formed=well_formed)
        )
        if part not in self.buffers:
            closed = self._closed
            closed[part] = len(locator.document.text)
            while len(closed) > _FEWEST_KEPT and (
                len(closed) > _MOST_KEPT or sum(closed.values()) > _KEPT_TEXT
            ):
                del kept[closed.popitem(last=False)[0]]
        return locator

    def element(self, declared: Declared) -> Element | None:
        """A definition in its part's tree. None if the file has changed since it was read."""
        elements = self.document(declared.part).tree.elements
        number = declared.definition.element
        found = elements[number] if number < len(elements) else None
        return found if found is not None and found.tag == declared.definition.tag else None

    def lookup(self, identifier: str) -> Element | None:
        found = self.declared(identifier)
        return self.element(found[0]) if found else None

    def remembered(self: _Self, part: str, work: Callable[[_Self, str], _Value]) -> _Value:
        """`work(package, part)`, kept until that part changes."""
        memo = self._memos.setdefault(part, {})
        if work not in memo:
            memo[work] = work(self, part)
        return cast(_Value, memo[work])

    def keep_text(self, part: str, document: Document | None) -> None:
        """Says that the part has changed, and gives its new text if that is at hand."""
        self._locators.pop(part, None)
        self._closed.pop(part, None)
        self._memos.pop(part, None)
        if document is not None and part in self.buffers:
            self._locators[part] = Locator(document)

    # Ids and references

    def declared(self, key: str) -> list[Declared]:
        """Every definition of an id, or of another key, in the order of parts and elements."""
        found = self._defined.get(key, [])
        return sorted(found) if len(found) > 1 else found

    def is_repeated(self, identifier: str) -> bool:
        return len(self._defined.get(identifier, ())) > 1

    def of_kinds(self, kinds: Iterable[str]) -> Iterator[Declared]:
        for kind in kinds:
            for part, definitions in sorted(self._by_kind.get(kind, {}).items()):
                for definition in definitions:
                    yield Declared(part, definition)

    def resolve(self, reference: Reference) -> Declared | None:
        """The definition, of a fitting kind and in sight, that a reference names."""
        kinds = reference.target.kinds
        for key in reference.keys:
            declared = self.declared(key)
            for scope in reference.scopes:
                for found in declared:
                    if found.definition.kind in kinds and found.definition.scope == scope:
                        return found
        identifier = self.built_in(reference)
        if identifier and identifier != reference.value:
            return self.resolve(reference._replace(value=identifier, row=Row(reference.target)))
        return None

    def visible(self, kinds: Iterable[str], scopes: tuple[str, ...]) -> Iterator[Declared]:
        return (found for found in self.of_kinds(kinds) if found.definition.scope in scopes)

    def paths(self) -> list[Use]:
        """Every reference to a part by its path."""
        held = [reference for reference in self._holders if reference.form == "path"]
        return sorted(use for reference in held for use in self.uses_of(reference))

    def users(self, key: str) -> set[str]:
        """The parts that refer to a key."""
        return {part for held in self.references(key) for part in self._holders[held]}

    def references(self, key: str) -> list[Reference]:
        """The different references that look for a key."""
        return self._references.get(key, [])

    def references_to(self, declared: Declared) -> list[Reference]:
        """Those that name a definition, and those of the wrong kind that have its id."""
        held = (one for key in declared.definition.keys for one in self.references(key))
        return [
            reference
            for reference in dict.fromkeys(held)
            if (reference.form == "id" and declared.definition.scope in reference.scopes)
            or self.resolve(reference) == declared
        ]

    def uses_of(self, reference: Reference) -> Iterator[Use]:
        """In no order."""
        for part in self._holders[reference]:
            for element in self.summaries[part].references[reference]:
                yield Use(part, element, reference)

    def uses(self, declared: Declared) -> list[Use]:
        """Where its `references_to` stand, in the order of parts and elements."""
        return sorted(use for held in self.references_to(declared) for use in self.uses_of(held))

    def real_uses(self, declared: Declared) -> Iterator[Use]:
        """Its references, but for registers and its own: a style often names itself as the next.

        They come in no order, so that asking for one costs little.
        """
        itself = (declared.part, declared.definition.element)
        for reference in filter(self.is_use, self.references_to(declared)):
            yield from (use for use in self.uses_of(reference) if use[:2] != itself)

    def put(self, part: str, summary: Summary | None) -> Summary | None:
        """Replaces a part's summary, and gives the old one. None removes the part."""
        old = self._summaries.pop(part, None)
        if summary:
            self._summaries[part] = summary
        before, after = old.definitions if old else [], summary.definitions if summary else []
        if before != after:
            self._remove_definitions(part, before)
            self._add_definitions(part, after)
        references = summary.references if summary else {}
        holders = self._holders
        for reference in old.references.keys() - references.keys() if old else ():
            holders[reference].remove(part)
            if not holders[reference]:
                self._forget(reference)
        for reference in references:
            if (parts := holders.get(reference)) is None:
                parts = holders[reference] = set()
                for key in reference.keys:
                    self._references.setdefault(key, []).append(reference)
            parts.add(part)
        return old

    def _forget(self, reference: Reference) -> None:
        del self._holders[reference]
        for key in reference.keys:
            self._references[key].remove(reference)
            if not self._references[key]:
                del self._references[key]

    def _remove_definitions(self, part: str, definitions: list[Definition]) -> None:
        defined = self._defined
        for key in {key for definition in definitions for key in definition.keys}:
            defined[key] = [found for found in defined[key] if found.part != part]
            if not defined[key]:
                del defined[key]
        for kind in {definition.kind for definition in definitions}:
            del self._by_kind[kind][part]
            if not self._by_kind[kind]:
                del self._by_kind[kind]

    def _add_definitions(self, part: str, definitions: list[Definition]) -> None:
        by_kind: dict[str, list[Definition]] = {}
        for definition in definitions:
            by_kind.setdefault(definition.kind, []).append(definition)
            found = Declared(part, definition)
            for key in definition.keys:
                self._defined.setdefault(key, []).append(found)
        for kind, alike in by_kind.items():
            self._by_kind.setdefault(kind, {})[part] = alike


# What is generic in its package is written without one in the core, and with one in a format.
if TYPE_CHECKING:
    import typing_extensions

    P = typing_extensions.TypeVar("P", bound=Package, default=Package, covariant=True)
else:
    P = TypeVar("P")

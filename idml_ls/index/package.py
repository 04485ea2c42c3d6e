"""The ids and references of one document, across its parts, kept up to date a part at a time."""

from __future__ import annotations

import unicodedata
from collections import OrderedDict
from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple, TypeVar, cast

from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.ids import KEY_STRING, plain_name
from idml_ls.index.places import Locator, Place
from idml_ls.index.summary import NOTHING, Definition, Listing, Reference, Summary
from idml_ls.package import names
from idml_ls.package.store import FileStore, Stamp, Store
from idml_ls.schema.versions import Version, parse_version
from idml_ls.schema.vocabulary import Vocabulary, vocabulary
from idml_ls.text.document import Document
from idml_ls.text.scanner import Element

#: Characters of closed parts whose text is kept at hand, beside the last few whatever their size.
_KEPT_TEXT = 1_500_000
_FEWEST_KEPT, _MOST_KEPT = 3, 30

_Value = TypeVar("_Value")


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


class Package:
    def __init__(self, store: Store) -> None:
        self.store = store
        self.main = store.main
        self.one_file = isinstance(store, FileStore)
        #: As last listed.
        self.files: dict[str, Stamp] = {}
        #: What an editor holds, which wins over the disk.
        self.buffers: dict[str, str | bytes] = {}
        self.summaries: dict[str, Summary] = {}
        self._by_folded_name: dict[str, str] = {}
        self._defined: dict[str, list[Declared]] = {}
        self._by_tag: dict[str, dict[str, list[Definition]]] = {}
        #: The parts that hold each reference, and the references to each key.
        self._holders: dict[Reference, set[str]] = {}
        self._references: dict[str, list[Reference]] = {}
        self._memos: dict[str, dict[object, object]] = {}
        self._locators: dict[str, Locator] = {}
        #: The lengths of those that no editor holds, the longest unused first.
        self._closed: OrderedDict[str, int] = OrderedDict()

    # The document

    @property
    def stated_version(self) -> str | None:
        root = self.summaries[self.main].root if self.main in self.summaries else None
        return root.version if root else None

    @property
    def version(self) -> Version | None:
        return parse_version(self.stated_version)

    @property
    def vocabulary(self) -> Vocabulary:
        return vocabulary(self.version)

    @property
    def listings(self) -> list[Listing]:
        main = None if self.one_file else self.summaries.get(self.main)
        return main.facts.listings if main else []

    def has_file(self, name: str) -> bool:
        return name in self.files or name in self.buffers

    def part_at(self, src: str) -> str | None:
        """The file that a `src` names. File systems differ in how they spell accents."""
        if self.has_file(src):
            return src
        plain = None if "\\" in src else names.inside(src)
        for spelling in (plain, names.unquote(plain)) if plain else ():
            for form in ("NFC", "NFD"):
                if self.has_file(name := unicodedata.normalize(form, spelling)):
                    return name
        return None

    def part_in_other_case(self, src: str) -> str | None:
        """The file that a `src` would name on a file system that ignores letter case."""
        return self._by_folded_name.get(_folded(src))

    def list_files(self, files: dict[str, Stamp]) -> None:
        self.files = files
        self._by_folded_name = {_folded(name): name for name in (*files, *self.buffers)}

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
        locator = kept[part] = Locator(Document(self.source(part), well_formed=well_formed))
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

    def remembered(self, part: str, work: Callable[[Package, str], _Value]) -> _Value:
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

    def of_tags(self, tags: Iterable[str]) -> Iterator[Declared]:
        for tag in tags:
            for part, definitions in sorted(self._by_tag.get(tag, {}).items()):
                for definition in definitions:
                    yield Declared(part, definition)

    def resolve(self, reference: Reference) -> Declared | None:
        """The definition, of a fitting kind, that a reference names."""
        tags = reference.target.tags
        for key in reference.keys:
            for found in self.declared(key):
                if found.definition.tag in tags:
                    return found
        identifier = built_in(reference)
        if identifier and identifier != reference.value:
            return self.resolve(reference._replace(value=identifier, form="id"))
        return None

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
            if reference.form in ("id", "list") or self.resolve(reference) == declared
        ]

    def uses_of(self, reference: Reference) -> Iterator[Use]:
        """In no order."""
        for part in self._holders[reference]:
            for element in self.summaries[part].references[reference]:
                yield Use(part, element, reference)

    def uses(self, declared: Declared) -> list[Use]:
        """Where its `references_to` stand, in the order of parts and elements."""
        return sorted(use for held in self.references_to(declared) for use in self.uses_of(held))

    def put(self, part: str, summary: Summary | None) -> Summary | None:
        """Replaces a part's summary, and gives the old one. None removes the part."""
        old = self.summaries.pop(part, None)
        if summary:
            self.summaries[part] = summary
        before, after = old or NOTHING, summary or NOTHING
        if before.definitions != after.definitions:
            self._remove_definitions(part, before.definitions)
            self._add_definitions(part, after.definitions)
        holders = self._holders
        for reference in before.references.keys() - after.references.keys() if old else ():
            holders[reference].remove(part)
            if not holders[reference]:
                self._forget(reference)
        for reference in after.references:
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
        for tag in {definition.tag for definition in definitions}:
            del self._by_tag[tag][part]
            if not self._by_tag[tag]:
                del self._by_tag[tag]

    def _add_definitions(self, part: str, definitions: list[Definition]) -> None:
        by_tag: dict[str, list[Definition]] = {}
        for definition in definitions:
            by_tag.setdefault(definition.tag, []).append(definition)
            found = Declared(part, definition)
            for key in definition.keys:
                self._defined.setdefault(key, []).append(found)
        for tag, alike in by_tag.items():
            self._by_tag.setdefault(tag, {})[part] = alike


def built_in(reference: Reference) -> str | None:
    """The id of the built-in, of a fitting kind, that a reference names."""
    tags = reference.target.tags
    candidates = [reference.value]
    if reference.form == "name":
        name = plain_name(reference.value)
        candidates += [f"{tag}/{mark}{name}" for tag in tags for mark in (KEY_STRING, "")]
    return next((found for found in candidates if BUILT_INS.get(found) in tags), None)


def _folded(name: str) -> str:
    return unicodedata.normalize("NFC", name).casefold()

"""Fresh ids for copied elements, and the references among them kept."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Callable, Iterator
from itertools import count

from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import name_key
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.places import Locator, Place, at_value
from idml_ls.index.summary import Definition, number_key
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element

_HEX = "0123456789abcdef"
_KEY = "DestinationUniqueKey"
#: InDesign tells these apart by `Name`, though the id may be opaque.
_NAMED = frozenset(
    (*kinds.DESTINATIONS, *kinds.STYLES, "Hyperlink", "HyperlinkTextSource",
     "HyperlinkPageItemSource", "CrossReferenceSource", "Layer", "Condition")
)  # fmt: skip


def with_fresh_ids(package: Package, part: str, element: Element) -> list[Edit]:
    """The edits that give an element, and all in it, ids that nothing else has."""
    fresh = FreshIds(package)
    fresh.add(part, element)
    return fresh.edits(part, element)


def numbers_in(element: Element) -> range:
    """The numbers of an element and of all in it."""
    last = element
    while last.children:
        last = last.children[-1]
    return range(element.index, last.index + 1)


def definitions_in(package: Package, part: str, element: Element) -> list[Definition]:
    definitions, numbers = package.summaries[part].definitions, numbers_in(element)
    first, end = (
        bisect_left(definitions, number, key=lambda definition: definition.element)
        for number in (numbers.start, numbers.stop)
    )
    return definitions[first:end]


def copy_suffix(is_taken: Callable[[str], object]) -> str:
    """The first of " copy", " copy 2" and so on that is free."""
    suffixes = (" copy" if number == 1 else f" copy {number}" for number in count(1))
    return next(suffix for suffix in suffixes if not is_taken(suffix))


class FreshIds:
    """For several elements that are copied together: `add` them all, then ask for `edits`."""

    def __init__(self, package: Package) -> None:
        self._package = package
        #: The new id for each old one.
        self.ids: dict[str, str] = {}
        self._names: dict[str, str] = {}
        self._keys: dict[str, str] = {}
        self._taken: set[str] = set()
        #: The package keeps the text of only a few parts at hand.
        self._locators: dict[str, Locator] = {}

    def add(self, part: str, element: Element) -> None:
        self._locators[part] = self._package.locator(part)
        for definition in definitions_in(self._package, part, element):
            if definition.id in self.ids:
                continue
            suffix = self._suffix(definition)
            if suffix and definition.name:
                self._names[definition.id] = definition.name + suffix
            if suffix and "/" in definition.id:
                self.ids[definition.id] = self._take(iter([definition.id + suffix]))
            else:
                self.ids[definition.id] = self._take(self._candidates(definition.id))
            if definition.number:
                keys = (str(number) for number in count(len(self._keys) + 1))
                self._keys[definition.number] = self._take(keys, number_key)

    def numbered(self, stem: str) -> str:
        """The stem and the lowest number that is free, as the ids in a table are made."""
        return self._take(f"{stem}{number:x}" for number in count())

    def opaque(self, seed: str) -> str:
        return self._take(self._opaque(seed))

    def _opaque(self, seed: str) -> Iterator[str]:
        return (fresh_id(self._package, f"{seed}:{attempt}") for attempt in count())

    def _is_taken(self, key: str) -> bool:
        package = self._package
        return bool(key in self._taken or package.declared(key) or package.references(key))

    def _take(self, candidates: Iterator[str], key: Callable[[str], str] = str) -> str:
        free = next(one for one in candidates if not self._is_taken(key(one)))
        self._taken.add(key(free))
        return free

    def _suffix(self, definition: Definition) -> str:
        if "/" not in definition.id and definition.tag not in _NAMED:
            return ""
        alike = {found.definition.name for found in self._package.of_kinds([definition.kind])}
        return copy_suffix(
            lambda suffix: (
                self._is_taken(definition.id + suffix)
                or self._is_taken(name_key(definition.name + suffix))
                or definition.name + suffix in alike
            )
        )

    def _candidates(self, old: str) -> Iterator[str]:
        """An id that begins with another, as `u1i2Row0` with its table's, follows that one."""
        for cut in range(len(old) - 1, 0, -1):
            if old[cut] not in _HEX and old[:cut] in self.ids:
                yield self.ids[old[:cut]] + old[cut:]
                break
        stem = old.rstrip(_HEX)
        inner = stem[:1] in ("u", "d") and stem.endswith("i")
        yield from (stem + new[1:] if inner else new for new in self._opaque(old))

    def edits(self, part: str, element: Element) -> list[Edit]:
        """They lie inside the element. References to what is not copied stay as they are."""
        locator = self._locators[part]
        return [
            Edit(*span, escape(value))
            for place, value in self._values(part, element)
            for span in locator.spans(place)
        ]

    def _values(self, part: str, element: Element) -> Iterator[tuple[Place, str]]:
        for definition in definitions_in(self._package, part, element):
            yield definition.place, self.ids[definition.id]
            if definition.name and definition.id in self._names:
                yield at_value(definition.element, "Name"), self._names[definition.id]
            if definition.number in self._keys:
                yield at_value(definition.element, _KEY), self._keys[definition.number]
        inside = numbers_in(element)
        for reference, numbers in self._package.summaries[part].references.items():
            table = {"id": self.ids, "key": self._keys}.get(reference.form, {})
            if new := table.get(reference.value):
                written = ids.as_member(new) if reference.row.listed else new
                yield from ((reference.place(n), written) for n in numbers if n in inside)

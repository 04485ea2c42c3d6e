"""Keeps sections and page numbers true when pages come or go."""

from __future__ import annotations

from collections.abc import Collection, Iterator, Sequence
from itertools import count
from typing import NamedTuple

from idml_ls.checker.part_context import whole_number
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.layout.lists import numeral
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, settings, value_of
from idml_ls.formats.idml.refactorings.contents import held_by
from idml_ls.formats.idml.schema.markup import setting
from idml_ls.index.package import Declared
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element


class _Number(NamedTuple):
    section: Element
    number: int

    @property
    def name(self) -> str:
        prefixed = self.section.get("IncludeSectionPrefix") == "true"
        prefix = self.section.get("SectionPrefix", "") if prefixed else ""
        return prefix + numeral(self.number, setting(self.section, "PageNumberStyle") or "")


def spreads_in_order(package: Package) -> list[Declared]:
    listed = (entry for entry in package.listings if entry.tag.endswith("Spread"))
    rank = {package.part_at(entry.src): at for at, entry in enumerate(listed)} | {package.main: -1}
    spreads = (spread for spread in package.of_kinds(["Spread"]) if spread.part in rank)
    return sorted(spreads, key=lambda spread: rank[spread.part])


def pages_in(package: Package, spread: Declared) -> list[Declared]:
    return [Declared(spread.part, d) for d in held_by(package, spread) if d.tag == "Page"]


def repaginate(
    changes: ChangeBuilder, *, removed: Collection[str] = (), copied: Sequence[Declared] = ()
) -> list[Edit]:
    """The copies stand after the last of `copied`. It returns the edits that number them."""
    package = changes.package
    pages = [page for spread in spreads_in_order(package) for page in pages_in(package, spread)]
    before = _sections(changes, pages)
    after: dict[Element, list[tuple[Declared, bool]]] = {section: [] for section in before}
    for section, own in before.items():
        for page in own:
            if page.definition.id not in removed:
                after[section].append((page, False))
            if copied and page == copied[-1]:
                after[section] += [(original, True) for original in copied]
    _resize(changes, before, after)

    old_numbers = _numbers({section: len(own) for section, own in before.items()})
    old = dict(zip((page for own in before.values() for page in own), old_numbers, strict=True))
    new_numbers = _numbers({section: len(own) for section, own in after.items() if own})
    new_pages = (pair for own in after.values() for pair in own)
    of_copies: list[Edit] = []
    for (page, is_copy), number in zip(new_pages, new_numbers, strict=True):
        if page in old and old[page] != number:
            edits = _renumbered(changes, page, old[page], number)
            if is_copy:
                of_copies += edits
            else:
                changes.edit(page.part, *edits)
    return of_copies


def _sections(changes: ChangeBuilder, pages: list[Declared]) -> dict[Element, list[Declared]]:
    """The pages of each section, in order."""
    package = changes.package
    sections = [changes.element(d) for d in package.of_kinds(["Section"]) if d.part == package.main]
    first = pages[0].definition.id if pages else None
    starts = {section.get("PageStart", first): section for section in sections}
    found: dict[Element, list[Declared]] = {}
    own: list[Declared] = []
    for page in pages:
        if page.definition.id in starts:
            own = found[starts[page.definition.id]] = []
        own.append(page)
    return found


def _numbers(lengths: dict[Element, int]) -> Iterator[_Number]:
    start = 1
    for section, length in lengths.items():
        if section.get("ContinueNumbering") == "false":
            start = whole_number(section.get("PageNumberStart")) or 1
        yield from (_Number(section, number) for number in range(start, start + length))
        start += length


def _resize(
    changes: ChangeBuilder,
    before: dict[Element, list[Declared]],
    after: dict[Element, list[tuple[Declared, bool]]],
) -> None:
    package = changes.package
    #: `AlternateLayoutLength` counts from a section to the end of its layout.
    in_layout = 0
    heir = next((section for section in reversed(after) if after[section]), None)
    for section in reversed(before):
        growth = len(after[section]) - len(before[section])
        in_layout += growth
        if after[section]:
            heir = section
            for name, by in (("Length", growth), ("AlternateLayoutLength", in_layout)):
                if by and (stated := whole_number(section.get(name))) is not None:
                    changes.set(package.main, section, **{name: str(stated + by)})
            if (first := after[section][0][0]) != before[section][0]:
                changes.set(package.main, section, PageStart=first.definition.id)
        elif heir is not None:
            changes.remove(package.main, section)
            for reference in package.references(section.get("Self", "")):
                for part, number, _ in package.uses_of(reference):
                    values = {reference.name: heir.get("Self", "")}
                    changes.set(part, changes.tag(part, number), **values)
        if section.get("AlternateLayout"):
            in_layout = 0


def _renumbered(changes: ChangeBuilder, page: Declared, old: _Number, new: _Number) -> list[Edit]:
    """A name that is not the page's number was chosen by someone, and stays."""
    part, definition = page
    edits = []
    if definition.name == old.name:
        edits += settings(changes.tag(part, definition.element), Name=new.name)
    # The page's `Descriptor` repeats its number. Tags are asked for one by one, to need no tree.
    document = changes.document(part)
    in_descriptor = False
    for tag in map(document.tag, count(definition.element + 1)):
        if tag is None or tag.attribute("Self") or (in_descriptor and tag.name != "ListItem"):
            break
        in_descriptor = in_descriptor or tag.name == "Descriptor"
        if in_descriptor and value_of(tag, "type") == "long":
            start, end = tag.text_span
            if (stated := whole_number(document.text[start:end])) is not None:
                edits.append(Edit(start, end, str(stated + new.number - old.number)))
    return edits

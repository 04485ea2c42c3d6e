"""Duplicates a page item, a table, a spread, a master or a style."""

from __future__ import annotations

import uuid
from collections.abc import Iterator
from itertools import chain, count, product
from string import ascii_uppercase

from idml_ls.checker.editing import remove_attribute, remove_element
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.features.captions import own_name
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.index.inheritance import ROOT_STYLES
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings import parts
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, merged, settings
from idml_ls.formats.idml.refactorings.contents import (
    find,
    frame_facts,
    inside,
    named,
    owner_of,
    tally,
)
from idml_ls.formats.idml.refactorings.copying import FreshIds, copy_suffix
from idml_ls.formats.idml.refactorings.markup import copy_of, is_placeholder
from idml_ls.formats.idml.refactorings.pagination import pages_in, repaginate
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element

KIND = "refactor.duplicate"
#: A picture is duplicated with its frame.
TAGS = frozenset((*kinds.PAGE_ITEMS, *kinds.SPREADS, *kinds.STYLES, "Table")) - set(kinds.GRAPHICS)
_SOURCES = ("Source", "SourcePageItem")
_ENDNOTES = ("Endnote", "EndnoteRange")


def duplication(package: Package, thing: Declared) -> Refactoring:
    copy = _Copy(package, thing)
    others = tally(copy.roots[1:])
    title = f"Duplicate {named(package, thing)}" + (f", with {others}" if others else "")
    return Refactoring(title, KIND, copy.refusal() or copy.make)


class _Copy:
    def __init__(self, package: Package, thing: Declared) -> None:
        self._package = package
        self._thing = thing
        #: The thing, the stories of its frames, and the hyperlinks that start in those.
        self.roots = [thing]
        self._held: dict[Declared, None] = {}
        for root in self.roots:
            held = inside(package, root)
            self._held |= dict.fromkeys(held)
            for needed in chain.from_iterable(map(self._needs, held)):
                if needed not in self._held:
                    self._held[needed] = None
                    self.roots.append(needed)
        self._ids = {held.definition.id for held in self._held}

    def _needs(self, held: Declared) -> Iterator[Declared]:
        package = self._package
        if held.definition.tag in kinds.FRAMES:
            if story := find(package, frame_facts(package, held).story, ["Story"]):
                yield story
        for reference in package.references(held.definition.id):
            if reference.name in _SOURCES:
                yield from filter(None, (owner_of(package, u) for u in package.uses_of(reference)))

    def refusal(self) -> str | None:
        package, definition = self._package, self._thing.definition
        if definition.id in ROOT_STYLES.values():
            return "This style stands for no style, so a copy would mean nothing."
        if definition.tag == "Spread" and package.one_file:
            return "A snippet has one spread. Duplicate its items."
        if holder := find(package, definition.holder, (*kinds.SHAPES, "Cell")):
            return (
                f"The {kinds.noun(holder.definition.tag)} that holds this can hold only one item."
            )
        for held in self._held:
            if held.definition.tag in _ENDNOTES:
                if any(owner_of(package, use) not in self._held for use in package.uses(held)):
                    return "An endnote's marker and its text would not both be copied."
        return None

    def make(self) -> Change:
        changes, fresh = ChangeBuilder(self._package), FreshIds(self._package)
        originals = {self._thing: changes.element(self._thing)}
        own = self._own_edits(changes, fresh, originals[self._thing])
        for tagging in self._tagging():
            if (element := changes.element(tagging)) is originals[self._thing].parent:
                originals[self._thing] = element
            elif is_placeholder(element):
                originals[tagging] = element
        for root, element in originals.items():
            fresh.add(root.part, element)
        for root in self.roots[1:]:
            originals[root] = changes.element(root)
            fresh.add(root.part, originals[root])
        for root, element in originals.items():
            edits = chain(
                own if root == self._thing else (),
                self._detached(element, fresh),
                fresh.edits(root.part, element),
            )
            markup = copy_of(element, merged(edits))
            if element.tag == root.definition.tag:
                parts.add_after(changes, root, element, fresh.ids[root.definition.id], markup)
            else:
                changes.edit(root.part, Edit(element.end, element.end, markup))
        return changes.build()

    def _tagging(self) -> Iterator[Declared]:
        """The elements of the XML structure, elsewhere, that name something that is copied."""
        package = self._package
        for held in self._held:
            for reference in package.references(held.definition.id):
                for use in (
                    sorted(package.uses_of(reference)) if reference.name == "XMLContent" else ()
                ):
                    if (owner := owner_of(package, use)) and owner not in self._held:
                        yield owner

    def _detached(self, original: Element, fresh: FreshIds) -> Iterator[Edit]:
        """Undoes the ties of a copy to what is not copied."""
        for frame in original.iter(*kinds.FRAMES):
            thread = frames_of(self._package, frame.get("ParentStory", ""))
            copied = [each.definition.id for each in thread if each.definition.id in self._ids]
            if (own := frame.get("Self")) in copied and len(copied) < len(thread):
                line = [ids.NONE, *(fresh.ids[name] for name in copied), ids.NONE]
                at = copied.index(own)
                for name, new in (("PreviousTextFrame", line[at]), ("NextTextFrame", line[at + 2])):
                    if frame.get(name):
                        yield from settings(frame, **{name: new})
        for tagging in original.iter("XMLElement"):
            if tagging.get("XMLContent", ids.NONE) not in (*self._ids, ids.NONE):
                whole = is_placeholder(tagging)
                yield remove_element(tagging) if whole else remove_attribute(tagging, "XMLContent")

    def _own_edits(self, changes: ChangeBuilder, fresh: FreshIds, original: Element) -> list[Edit]:
        """What the copy of the thing itself must not share with it."""
        if original.tag == "Spread":
            return repaginate(changes, copied=pages_in(self._package, self._thing))
        if original.tag == "MasterSpread":
            return list(_other_prefix(self._package, original))
        if original.tag in kinds.STYLES:
            return self._other_style(fresh, original)
        # No page lists the copy of an item that overrides a master's.
        overriding = (item for item in original.iter() if item.get("OverriddenPageItemProps"))
        return [edit for item in overriding for edit in settings(item, OverriddenPageItemProps="")]

    def _other_style(self, fresh: FreshIds, style: Element) -> list[Edit]:
        package, definition = self._package, self._thing.definition
        values = {}
        if definition.name.startswith(ids.KEY_STRING):
            plain = own_name(definition).strip("[]")
            stem = f"{definition.tag}/{ids.escape_name(plain)}"
            suffix = copy_suffix(lambda suffix: package.declared(stem + suffix))
            fresh.ids[definition.id], values["Name"] = stem + suffix, plain + suffix
        fresh.add(self._thing.part, style)
        if style.get("StyleUniqueId", ids.KEY_STRING) != ids.KEY_STRING:
            values["StyleUniqueId"] = str(uuid.uuid5(uuid.NAMESPACE_OID, fresh.ids[definition.id]))
        for name in ("KeyboardShortcut", "ExtendedKeyboardShortcut"):
            if keys := style.get(name, "").split():
                values[name] = " ".join("0" * len(keys))
        return settings(style, **values)


def _other_prefix(package: Package, master: Element) -> Iterator[Edit]:
    facts = (spread for summary in package.summaries.values() for spread in summary.facts.spreads)
    taken = {spread.name[0] for spread in facts if spread.name}
    prefixes = ("".join(p) for size in count(1) for p in product(ascii_uppercase, repeat=size))
    old, new = master.get("NamePrefix", ""), next(p for p in prefixes if p not in taken)
    base = master.get("BaseName") or master.get("Name", "").removeprefix(f"{old}-")
    yield from settings(master, NamePrefix=new, Name=f"{new}-{base}")
    for page in master.iterchildren("Page"):
        if page.get("Name") == old:
            yield from settings(page, Name=new)

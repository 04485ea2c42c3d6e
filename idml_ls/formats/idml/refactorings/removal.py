"""Deletes things with all that depends on them, and leaves no reference to any of it."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from itertools import groupby

from idml_ls.checker.editing import remove_attribute, remove_element
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Hyperlink
from idml_ls.formats.idml.refactorings import parts
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder
from idml_ls.formats.idml.refactorings.contents import (
    find,
    frame_facts,
    held_by,
    inside,
    owner_of,
)
from idml_ls.formats.idml.refactorings.flow import unwrapped
from idml_ls.formats.idml.refactorings.markup import is_placeholder
from idml_ls.formats.idml.refactorings.pagination import repaginate
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared, Use
from idml_ls.index.places import list_members
from idml_ls.index.summary import number_key
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Tag

#: An element that has one of these references means nothing without what it names.
_VITAL = frozenset(
    ("ParentStory", "Source", "Destination", "DestinationUniqueKey", "DestinationPage",
     "SourcePageItem", "PlaceholderPageItem", "ItemRef", "AnchorItem", "EndnoteTextRange",
     "SourceEndnote", "DynamicTarget", "AnimatedPageItem", "MovieItem", "SoundItem",
     "AssociatedMultiStateObject", "StoryReference", "SwatchItemRef", "CommentDestination",
     "CommentPageDestinationPage", "CommentPageItemDestinationPageItem",
     "CommentTextDestinationStory")
)  # fmt: skip
_THREADS = ("PreviousTextFrame", "NextTextFrame", "PrimaryTextFrame")
_TEXT_SOURCES = ("HyperlinkTextSource", "CrossReferenceSource")
#: Another document may link to a destination in the text, so those stay.
_OWN_DESTINATIONS = frozenset(kinds.DESTINATIONS) - set(kinds.TEXT_DESTINATIONS)


class Removal:
    """Finding what goes asks only the index. `write` then reads the parts that change."""

    def __init__(self, package: Package, things: Iterable[Declared]) -> None:
        self._package = package
        #: Those that were asked for, then those that follow from them.
        self.roots: list[Declared] = []
        #: The roots and all in them, by part and element.
        self._gone: dict[tuple[str, int], Declared] = {}
        self._unwrapped: list[Declared] = []
        pending = list(things)
        while pending:
            added = [inner for each in pending for inner in self._add(each)]
            pending = [*self._dependents(added), *self._unneeded(added)]

    @classmethod
    def of_story_alone(cls, package: Package, thing: Declared) -> Removal:
        """Of a story whose text and frames pass to another, so that nothing else goes."""
        removal = cls(package, [])
        removal.roots.append(thing)
        removal._gone[thing.part, thing.definition.element] = thing
        return removal

    @property
    def gone(self) -> Iterable[Declared]:
        return self._gone.values()

    def _goes(self, declared: Declared | None) -> bool:
        return declared is not None and (declared.part, declared.definition.element) in self._gone

    def _add(self, declared: Declared) -> list[Declared]:
        if self._goes(declared):
            return []
        self.roots.append(declared)
        new = [each for each in inside(self._package, declared) if not self._goes(each)]
        self._gone.update(((each.part, each.definition.element), each) for each in new)
        return new

    def _uses(self, declared: Declared) -> Iterator[Use]:
        """Those that will name nothing. A name may outlive its style, but for `BasedOn`."""
        package = self._package
        is_named = any(map(package.references, declared.definition.keys))  # most things are not
        if is_named and all(map(self._goes, package.declared(declared.definition.id))):
            for reference in package.references_to(declared):
                if reference.form == "id" or reference.target.checked:
                    yield from package.uses_of(reference)
                elif reference.form == "key":
                    uses = package.uses_of(reference)
                    yield from (use for use in uses if self._link(*use[:2]).destination is None)

    def _link(self, part: str, number: int) -> Hyperlink:
        return self._package.remembered(part, _hyperlinks)[number]

    def _dependents(self, added: list[Declared]) -> Iterator[Declared]:
        for declared in added:
            for use in self._uses(declared):
                if use.reference.name in _VITAL and (owner := owner_of(self._package, use)):
                    yield owner

    def _unneeded(self, added: list[Declared]) -> Iterator[Declared]:
        """Stories with no frame left, groups with no member, and the ends of hyperlinks."""
        package = self._package
        frames = (frame_facts(package, d) for d in added if d.definition.tag in kinds.FRAMES)
        for name in dict.fromkeys(frame.story for frame in frames):
            story = find(package, name, ["Story"])
            if story and all(map(self._goes, frames_of(package, name))):
                yield story
        for holder in dict.fromkeys(d.definition.holder for d in added):
            if (group := find(package, holder, ["Group"])) and not self._goes(group):
                members = (d for d in held_by(package, group) if d.tag in kinds.PAGE_ITEMS)
                if all(self._goes(Declared(group.part, member)) for member in members):
                    yield group
        for link in (each for each in added if each.definition.tag == "Hyperlink"):
            for end in self._ends(link):
                if self._goes(end) or end in self._unwrapped:
                    continue
                if all(self._goes(owner_of(package, use)) for use in self._links_to(end)):
                    if end.definition.tag in _TEXT_SOURCES:
                        self._unwrapped.append(end)
                    elif end.definition.tag in (*_OWN_DESTINATIONS, "HyperlinkPageItemSource"):
                        yield end

    def _ends(self, link: Declared) -> list[Declared]:
        """A hyperlink's source and its destination."""
        package, number = self._package, link.definition.element
        _, key, destination = self._link(link.part, number)
        source = package.remembered(link.part, _sources).get(number, "")
        return [*package.declared(source), *package.declared(destination or number_key(key or ""))]

    def _links_to(self, end: Declared) -> Iterator[Use]:
        for use in self._package.real_uses(end):
            if use.reference.form != "key" or self._link(*use[:2]).destination is None:
                yield use

    def write(
        self, changes: ChangeBuilder, successor: Callable[[Use], str | None] = lambda _: None
    ) -> None:
        """`successor` gives the id that a reference names instead, if it has one."""
        for root in self.roots:
            if parts.has_own_part(self._package, root):
                parts.remove(changes, root)
        for root in self.roots:
            if root.part not in changes.deleted:
                parts.remove(changes, root)
        sources = sorted(source for source in self._unwrapped if not self._goes(source))
        for part, own in groupby(sources, key=lambda source: source.part):
            changes.edit(part, *unwrapped(changes.document(part), [*map(changes.element, own)]))
        if pages := {d.definition.id for d in self.gone if d.definition.tag == "Page"}:
            repaginate(changes, removed=pages)
        uses = (use for declared in self.gone for use in self._uses(declared))
        lists: dict[tuple[str, int, str], set[str]] = {}
        # In order, so that each part is read once.
        for use in sorted(uses, key=lambda use: use[:2]):
            if use.part in changes.deleted or use[:2] in self._gone:
                continue
            if use.reference.member:
                lists.setdefault((*use[:2], use.reference.name), set()).add(use.reference.member)
            elif use.reference.name != "PageStart":
                changes.edit(use.part, self._redirected(changes, use, successor(use)))
        for (part, number, name), members in lists.items():
            changes.edit(part, *self._shortened(part, changes.tag(part, number), name, members))

    def _redirected(self, changes: ChangeBuilder, use: Use, new: str | None) -> Edit:
        name, tag = use.reference.name, changes.tag(use.part, use.element)
        if name in _THREADS:
            new = self._neighbour(use.reference.value, back=name == "PreviousTextFrame")
        elif use.reference.target.kinds == ("MasterSpread",):
            new = ids.NONE
        if new is not None and use.reference.form == "name" and use.reference.in_text:
            changes.set(use.part, tag, type="object")
        if new is not None:
            return Edit(*self._package.locator(use.part).span(use.place), escape(new))
        element = changes.document(use.part).tree.elements[use.element]
        if use.reference.in_text or name in _VITAL or is_placeholder(element):
            return remove_element(element)
        if name == "XMLContent" and any(use.reference.value == e.get("Self") for e in element):
            return remove_element(element)
        return remove_attribute(tag, name)

    def _neighbour(self, name: str | None, *, back: bool) -> str:
        """The nearest frame of a thread that stays."""
        seen = set()
        while name not in seen and (frame := find(self._package, name, kinds.FRAMES)):
            if not self._goes(frame):
                return frame.definition.id
            seen.add(name)
            facts = frame_facts(self._package, frame)
            name = facts.previous if back else facts.next
        return ids.NONE

    def _shortened(self, part: str, tag: Tag, name: str, going: set[str]) -> Iterator[Edit]:
        attribute = tag.attribute(name)
        assert attribute and attribute.span
        members = list_members(tag.source, attribute.span)
        dropped = {at for at, (member, _) in enumerate(members) if member in going}
        if name == "OverrideList":
            # Pairs: a master's item, then the page's own item that overrides it, or `n`.
            for at in range(1, len(members), 2):
                member, span = members[at]
                own = find(self._package, member, (*kinds.PAGE_ITEMS, "Guide"))
                if own is None or own.part == part:
                    if at - 1 in dropped:
                        dropped.add(at)
                    elif at in dropped:
                        dropped.remove(at)
                        yield Edit(*span, ids.NONE)
        first = next((at for at in range(len(members)) if at not in dropped), len(members))
        if first:
            end = members[first][1].start if first < len(members) else attribute.span.end
            yield Edit(members[0][1].start, end, "")
        yield from (
            Edit(members[at - 1][1].end, members[at][1].end, "") for at in dropped if at > first
        )


def _hyperlinks(package: Package, part: str) -> dict[int, Hyperlink]:
    return {link.element: link for link in package.summaries[part].hyperlinks}


def _sources(package: Package, part: str) -> dict[int, str]:
    held = package.summaries[part].references.items()
    return {n: source.value for source, numbers in held if source.name == "Source" for n in numbers}

"""What fits where an opaque id names nothing. The look of such an id says nothing of its thing."""

from __future__ import annotations

from bisect import bisect_left
from itertools import islice

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding
from idml_ls.checker.nearest import near_name
from idml_ls.checker.package_context import derived
from idml_ls.formats.idml.features.captions import is_opaque
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Frame
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext
from idml_ls.formats.idml.schema import ids
from idml_ls.index.summary import Definition, Reference

OTHER_WAY = {"NextTextFrame": "PreviousTextFrame", "PreviousTextFrame": "NextTextFrame"}
#: Of up to this many things of a kind, each is offered.
_MOST_CHOICES = 12
#: Things that many others share, so that any of them may be meant.
_SHARED = ("Layer", "MasterSpread", "Section", "DocumentUser")


@derived("frames", *CONTENTS)
def _frames(context: PackageContext) -> dict[str, Frame]:
    """By id, in the order of the document."""
    return {frame.id: frame for _, frame in context.facts(lambda facts: facts.frames)}


@derived("frames", *CONTENTS)
def _mates(context: PackageContext) -> dict[tuple[str, str], str]:
    """For a frame and a link of its that names nothing, the frame across the gap."""
    frames = _frames(context)
    found: dict[tuple[str, str], str] = {}
    for frame in frames.values():
        if frame.next in frames:
            found[frame.next, "PreviousTextFrame"] = frame.id
        if frame.previous in frames:
            found[frame.previous, "NextTextFrame"] = frame.id
    open_ends: dict[str, str] = {}
    for frame in frames.values():
        if _dangles(frame.previous, frames) and (frame.id, "PreviousTextFrame") not in found:
            if before := open_ends.pop(frame.story, None):
                found[before, "NextTextFrame"] = frame.id
                found[frame.id, "PreviousTextFrame"] = before
        if _dangles(frame.next, frames) and (frame.id, "NextTextFrame") not in found:
            open_ends[frame.story] = frame.id
    return found


def _dangles(link: str | None, frames: dict[str, Frame]) -> bool:
    return link not in frames and link not in (None, ids.NONE)


@derived("frames", "ids", *CONTENTS)
def _unshown(context: PackageContext) -> list[str]:
    shown = {frame.story for frame in _frames(context).values()}
    stories = (found.definition.id for found in context.package.of_kinds(["Story"]))
    return [story for story in stories if story not in shown]


def in_thread(context: PackageContext, part: str, element: int, name: str) -> str | None:
    """For a frame's link, its neighbour in its story, or `n`. For its story, that of its thread."""
    own = context.package.summaries[part].facts.frames
    index = bisect_left(own, element, key=lambda frame: frame.element)
    if index == len(own) or (frame := own[index]).element != element:
        return None
    if name in OTHER_WAY:
        mate = _mates(context).get((frame.id, name), ids.NONE)
        return ids.NONE if mate == frame.id else mate
    if name != "ParentStory":
        return None
    neighbours = (_frames(context).get(link or "") for link in (frame.previous, frame.next))
    stories = [
        other.story for other in neighbours if other and context.package.declared(other.story)
    ]
    stories = stories[:1] or _unshown(context)
    return stories[0] if len(stories) == 1 else None


def link_frames(package: Package, finding: Finding, mate: str) -> Edits:
    """Sets the link, and the link back."""
    own, link = package.document(finding.part).tag(finding.place.element), finding.place.attribute
    assert own
    edits = [(finding.part, editing.set_attribute(own, link, mate))]
    identifier = own.attribute("Self")
    for part, definition in package.declared(mate)[:1]:
        other = package.document(part).tag(definition.element)
        back = other.attribute(OTHER_WAY[link]) if other else None
        if other and identifier and not (back and back.value == identifier.value):
            edits.append((part, editing.set_attribute(other, OTHER_WAY[link], identifier.value)))
    return edits


def by_name(context: PackageContext, reference: Reference) -> tuple[str | None, list[Definition]]:
    """The id of what has the value as its name, or is the only one. Else the few to choose from."""
    kinds = reference.target.kinds
    if not set(kinds) & set(_SHARED):
        return None, []
    few = islice(context.package.of_kinds(kinds), _MOST_CHOICES + 1)
    found = [one.definition for one in few if is_opaque(one.definition)]
    names = {definition.name: definition.id for definition in found if definition.name}
    if name := near_name(context.package.bare_name(reference.value), list(names), 0):
        return names[name], []
    if len(found) == 1:
        return found[0].id, []
    return None, found if len(found) <= _MOST_CHOICES else []

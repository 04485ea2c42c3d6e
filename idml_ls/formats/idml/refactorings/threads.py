"""Threads a text frame to another, and cuts a thread."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from idml_ls.checker.editing import append_child, remove_element
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.features.frames import frames_of, spread_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Frame
from idml_ls.formats.idml.refactorings import parts
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, merged, settings
from idml_ls.formats.idml.refactorings.contents import find, frame_facts, inside
from idml_ls.formats.idml.refactorings.copying import FreshIds
from idml_ls.formats.idml.refactorings.flow import append_text, flowing
from idml_ls.formats.idml.refactorings.markup import copy_of, empty_paragraph
from idml_ls.formats.idml.refactorings.pagination import spreads_in_order
from idml_ls.formats.idml.refactorings.removal import Removal
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.text.edits import Edit

KIND = "refactor.rewrite.thread"
_THREADABLE = ("TextFrame", "TextPath")
_ENDNOTES = "InDesign keeps the endnotes in a story of their own."


def cuts(package: Package, frame: Declared) -> Iterator[Refactoring]:
    story = find(package, frame_facts(package, frame).story, ["Story"])
    thread = frames_of(package, story.definition.id) if story else []
    if story and frame in thread:
        for side, at in (("after", thread.index(frame) + 1), ("before", thread.index(frame))):
            if 0 < at < len(thread):
                make = partial(_cut, package, story, thread[at - 1], thread[at:])
                reason = _ENDNOTES if frame.definition.tag not in _THREADABLE else None
                yield Refactoring(f"Cut the thread {side} this frame", KIND, reason or make)


def joins(package: Package, frame: Declared) -> Iterator[Refactoring]:
    """One for each frame that starts another thread: the nearest first, and empty ones first."""
    facts, title = frame_facts(package, frame), "Thread this frame to"
    story, spread = find(package, facts.story, ["Story"]), spread_of(package, frame)
    if frame.definition.tag not in _THREADABLE:
        reason = _ENDNOTES
    elif spread is None:
        reason = "This frame is anchored in text. Only frames on a spread are threaded."
    elif story is None:
        reason = "This frame has no story."
    elif _is_tagged(package, story):
        reason = "This frame's story is in the XML structure, which would lose its order."
    else:
        reason = "No other frame starts a thread that this one could join."
        for home, other, its_story in _starts(package, spread, story):
            where = "" if home == spread else f", on {caption(package, home).lower()}"
            words = f"{title} {other.id} ({caption(package, its_story)}{where})"
            yield Refactoring(words, KIND, partial(_join, package, frame, story, its_story))
            reason = ""
    if reason:
        yield Refactoring(f"{title} another", KIND, reason)


def _is_tagged(package: Package, story: Declared) -> bool:
    return any(held.name == "XMLContent" for held in package.references(story.definition.id))


def _starts(
    package: Package, spread: Declared, story: Declared
) -> Iterator[tuple[Declared, Frame, Declared]]:
    """A thread stays on the pages, or on one master."""
    spreads = spreads_in_order(package)
    at = spreads.index(spread) if spread in spreads else -1
    for home in [spread] if at < 0 else [*spreads[at:], *reversed(spreads[:at])]:
        found = []
        for held in inside(package, home):
            if held.definition.tag in _THREADABLE:
                frame = frame_facts(package, held)
                other = find(package, frame.story, ["Story"])
                if other and other != story and frame.previous in (None, ids.NONE):
                    if not _is_tagged(package, other):
                        found.append((home, frame, other))
        yield from sorted(found, key=lambda start: _has_words(package, start[2]))


def _has_words(package: Package, story: Declared) -> bool:
    return bool(package.summaries[story.part].captions.get(story.definition.id))


def _set(changes: ChangeBuilder, frame: Declared, **values: str) -> None:
    changes.set(frame.part, changes.tag(frame.part, frame.definition.element), **values)


def _link(changes: ChangeBuilder, first: Declared, second: Declared) -> None:
    _set(changes, first, NextTextFrame=second.definition.id)
    _set(changes, second, PreviousTextFrame=first.definition.id)


def _cut(package: Package, story: Declared, last: Declared, rest: list[Declared]) -> Change:
    """As in InDesign, the text stays with the earlier frames, and the later ones are empty."""
    changes = ChangeBuilder(package)
    original, document = changes.element(story), changes.document(story.part)
    identifier = FreshIds(package).opaque(rest[0].definition.id)
    dropped = {*flowing(original), *(inner for inner in original if inner.get("Self"))}
    edits = [
        *settings(original, Self=identifier),
        *map(remove_element, dropped),
        append_child(document, original, empty_paragraph(document, original)),
    ]
    parts.add_after(changes, story, original, identifier, copy_of(original, merged(edits)))
    _set(changes, last, NextTextFrame=ids.NONE)
    _set(changes, rest[0], PreviousTextFrame=ids.NONE)
    for frame in rest:
        _set(changes, frame, ParentStory=identifier)
    return changes.build()


def _join(package: Package, frame: Declared, story: Declared, other: Declared) -> Change:
    """The other story's frames come after this one, and its text after this story's."""
    changes = ChangeBuilder(package)
    joining = frames_of(package, other.definition.id)
    _link(changes, frame, joining[0])
    if following := find(package, frame_facts(package, frame).next, kinds.FRAMES):
        _link(changes, joining[-1], following)
    append_text(changes, story.part, changes.element(story), [(other.part, changes.element(other))])
    Removal.of_story_alone(package, other).write(changes, lambda _: story.definition.id)
    entry, earlier = (parts.entry_of(changes, each.part) for each in (story, other))
    anchoring = any(held.definition.tag in kinds.FRAMES for held in inside(package, other))
    if anchoring and entry and earlier and earlier.start < entry.start:
        # A story is listed before those of the frames that are anchored in it.
        changes.remove(package.main, entry)
        changes.edit(package.main, Edit(earlier.end, earlier.end, copy_of(entry)))
    return changes.build()

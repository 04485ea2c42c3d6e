"""Pairs each thing of the old document with what it has become, by name, content and place.

No id is looked at. Surer signs come first, and each step builds on the pairs of those before it.
"""

from __future__ import annotations

import re
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import pairwise

from idml_ls.formats.idml.diff.geometry import on_page
from idml_ls.formats.idml.diff.model import BREAK, ITEMS, Document, Thing
from idml_ls.formats.idml.diff.names import Names
from idml_ls.formats.idml.diff.pairing import Candidates, Digests, Pairs
from idml_ls.formats.idml.diff.settings import GEOMETRY
from idml_ls.formats.idml.diff.tables import match_table
from idml_ls.formats.idml.schema import kinds

_LAYOUT = frozenset((*kinds.STORIES, "Spread"))
#: These are known by what they name in the layout, and are matched after it.
_LATE = frozenset(("Section", "Hyperlink", "Bookmark", "Article", *kinds.DESTINATIONS))
_WORD = re.compile(r"\w+")


def match(old: Document, new: Document, names: Names) -> None:
    _Matcher(old, new, names).match()


class _Matcher:
    def __init__(self, old: Document, new: Document, names: Names) -> None:
        self._old, self._new, self._names = old, new, names
        self._pairs = Pairs()
        self._digests = Digests(self._pairs)

    def _among(self, old: list[Thing], new: list[Thing]) -> Candidates:
        return Candidates(self._pairs, old, new)

    def match(self) -> None:
        old, new, digests = self._old, self._new, self._digests
        self._pairs.add(old.root, new.root)
        self._resources(self._among(list(_resources(old.root)), list(_resources(new.root))))
        digests.refresh()
        stories = self._among(*(side.root.of_kind(*kinds.STORIES) for side in (old, new)))
        self._stories(stories)
        digests.refresh(keep=True)  # those of all that is in stories, on both sides
        self._layout()
        self._descend()
        stories.by(digests.content, lambda story: story.tag == "XmlStory" or None)
        stories.by_likeness(_words, 0.5)
        stories.by(lambda story: not self._names.where(story).items or None, unique=True)
        self._descend()
        # What has gone into a group or out of one, or from one story to another.
        moved = self._among(*([t for t in side.things if _may_move(t)] for side in (old, new)))
        moved.by(digests.exact, _story_pair)
        moved.by(digests.content, _outline, unique=True)
        self._descend()
        digests.refresh()
        late = self._among(*(side.root.of_kind(*_LATE) for side in (old, new)))
        self._resources(late)
        late.by(lambda thing: frozenset(digests.references(thing)) or None)
        self._descend()

    def _resources(self, found: Candidates) -> None:
        digests = self._digests
        found.by(digests.exact, _name)
        found.by(digests.content)
        # One that was renamed and changed at once is still used as much.
        found.by_likeness(
            lambda thing: (
                {(uses, feature) for feature in self._settings(thing)}
                if (uses := self._names.uses(thing) if thing.name else -1)
                else set()
            ),
            0.6,
        )
        found.by(lambda thing: (not thing.name and thing.tag not in kinds.SWATCHES) or None)

    def _settings(self, thing: Thing) -> set[Hashable]:
        below = map(self._digests.content, thing.children)
        return {*thing.settings.values.items(), *self._digests.references(thing), *below}

    def _stories(self, found: Candidates) -> None:
        """Only those that can be told apart without their frames."""
        content = self._digests.content
        found.by(content, unique=True)
        old, new = ({content(story) for story in side} for side in (found.old, found.new))
        changed = self._among(
            [story for story in found.old if content(story) not in new],
            [story for story in found.new if content(story) not in old],
        )
        changed.by(lambda story: story.text and (story.text.string or None), unique=True)
        changed.by_likeness(lambda story: words if len(words := _words(story)) > 30 else set(), 0.7)

    def _layout(self) -> None:
        old, new = self._old, self._new
        on: dict[Thing, list[Thing]] = defaultdict(list)
        for spread in (*old.root.of_kind(*kinds.SPREADS), *new.root.of_kind(*kinds.SPREADS)):
            for item in spread.children:
                if item.tag != "Page":
                    on[item.page or spread].append(item)
        self._pages(self._among(old.pages, new.pages), on)
        for page in new.pages:
            self._pairs.add(page.match and page.match.parent, page.parent)
        self._among(old.root.of_kind("Spread"), new.root.of_kind("Spread")).in_gaps()
        for master in new.root.of_kind("MasterSpread"):
            if master.match:
                self._pages(self._among(master.match.of_kind("Page"), master.of_kind("Page")), on)

        holders = (thing for thing in list(on) if thing.document is new and thing.match)
        groups = [self._among(on[holder.match], on[holder]) for holder in holders if holder.match]
        content = self._digests.content
        for found in groups:
            found.in_sequence(self._placed)
            found.by(self._placed)
            found.by(lambda item: (content(item), item.name, on_page(item)[2:]), unique=True)
            found.by(lambda item: (content(item), on_page(item)), _name, on_page)
        everywhere = self._among(
            *([i for items in on.values() for i in items if i.document is d] for d in (old, new))
        )
        for found in (*groups, everywhere):
            found.by(lambda item: (content(item), item.name, on_page(item)[2:]))
        for found in groups:
            found.by(content)
            found.by_likeness(self._signs, 0.2)

    def _placed(self, item: Thing) -> Hashable:
        return self._digests.content(item), item.name, on_page(item)

    def _signs(self, item: Thing) -> set[Hashable]:
        """For an item that has changed in several ways."""
        x, y, width, height = on_page(item)
        shown = (self._digests.target(t.story, follow=True) for t in item.and_below() if t.story)
        return {
            ("at", x, y),
            ("size", width, height),
            ("across", x, width, y // 72),
            ("down", y, height, x // 72),
            *shown,
            *map(self._digests.content, item.children),
        }

    def _pages(self, found: Candidates, on: dict[Thing, list[Thing]]) -> None:
        def items(page: Thing) -> Hashable:
            return frozenset(Counter(map(self._placed, on.get(page, ()))).items())

        found.in_sequence(lambda page: (self._digests.content(page), items(page)))
        # With as many pages as before, one item is more likely to have moved than its page.
        fewest = 2 if len(found.old) == len(found.new) else 1
        found.by(lambda page: items(page) if len(on.get(page, ())) >= fewest else None, unique=True)
        found.by_likeness(
            lambda page: (
                {sign for item in on[page] for sign in (self._placed(item), on_page(item))}
                if len(on.get(page, ())) >= fewest
                else set()
            ),
            0.55,
        )
        found.in_gaps()
        if len(found.old) == len(found.new):
            found.by(lambda page: True)

    def _descend(self) -> None:
        """Matches what is in each new pair, and the stories that its frames show."""
        pending = self._pairs.pending
        while pending:
            old, new = pending.popleft()
            self._pairs.add(old.story, new.story)
            if old.children and new.children and old.parent and old.tag not in kinds.SPREADS:
                if old.tag == "Table" and self._digests.exact(old) != self._digests.exact(new):
                    match_table(old, new, self._pairs, self._digests)
                if not _is_style_group(old):
                    self._children(old, new)

    def _children(self, old: Thing, new: Thing) -> None:
        found, digests = self._among(old.children, new.children), self._digests
        if found.exhausted:
            return
        if old.text:
            around = _paragraphs_around(old) | _paragraphs_around(new)
            found.in_sequence(lambda thing: (digests.exact(thing), around.get(thing)))
            found.by(lambda thing: (digests.content(thing), around.get(thing)))
            found.by(digests.exact, unique=True)
            found.by(around.get)
        found.in_sequence(digests.exact)
        found.by(digests.exact, _name, digests.content)
        found.by(lambda thing: digests.place(thing) if thing.place else None)
        found.by_likeness(lambda thing: _words(thing) or self._settings(thing), 0.5)
        if old.tag != "Table":
            found.in_gaps()


def _resources(holder: Thing) -> Iterator[Thing]:
    """Styles are matched across their groups."""
    for thing in holder.children:
        if thing.tag not in _LAYOUT and thing.tag not in _LATE:
            yield thing
            if _is_style_group(thing):
                yield from _resources(thing)


def _is_style_group(thing: Thing) -> bool:
    return thing.tag.endswith("StyleGroup")


def _may_move(thing: Thing) -> bool:
    return not thing.match and thing.tag != "Guide" and (thing.tag in ITEMS or thing.tag == "Table")


def _story_pair(item: Thing) -> int | None:
    """Of the story in it, or on its path."""
    stories = (frame.story for frame in (item, *item.of_kind("TextPath")))
    return next((story.pair for story in stories if story and story.pair), None)


def _outline(item: Thing) -> Hashable:
    return frozenset(pair for pair in item.place.items() if pair[0].startswith(GEOMETRY)) or None


def _name(thing: Thing) -> str | None:
    return thing.name or None


def _words(thing: Thing) -> set[Hashable]:
    """Its words, alone and in twos."""
    texts = (below.text.string for below in thing.and_below() if below.text)
    words = _WORD.findall(" ".join(texts))
    return {*words, *pairwise(words)}


def _paragraphs_around(owner: Thing) -> dict[Thing, int]:
    """For each thing in a text, a digest of its paragraph."""
    string = owner.text.string if owner.text else ""
    ends = [found.start() for found in re.finditer(BREAK, string)]
    digests = list(map(hash, string.split(BREAK)))
    return {t: digests[bisect_left(ends, t.extent[0])] for t in owner.children if t.extent}

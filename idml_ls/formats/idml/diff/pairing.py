"""The ways in which old things are paired with new ones, and the digests that they go by."""

from __future__ import annotations

from collections import defaultdict, deque
from collections.abc import Callable, Hashable, Sequence

from idml_ls.formats.idml.diff.aligning import align, most_alike
from idml_ls.formats.idml.diff.model import Thing
from idml_ls.formats.idml.schema import kinds

#: Things with the same key are paired. None is no key.
Key = Callable[[Thing], Hashable]
_NO_NAME = {"Name": ""}


class Pairs:
    def __init__(self) -> None:
        self.count = 0
        #: The pairs whose children have not been matched yet.
        self.pending: deque[tuple[Thing, Thing]] = deque()

    def add(self, old: Thing | None, new: Thing | None) -> None:
        """Does nothing unless both are free, and of one kind."""
        if old and new and not (old.match or new.match) and old.tag == new.tag:
            self.count += 1
            old.match, new.match = new, old
            old.pair = new.pair = self.count
            self.pending.append((old, new))


class Candidates:
    """Two lists, of which each method pairs some of what is still free."""

    def __init__(self, pairs: Pairs, old: Sequence[Thing], new: Sequence[Thing]) -> None:
        self._pairs = pairs
        self.old, self.new = old, new

    def _free(self) -> tuple[list[Thing], list[Thing]]:
        """Both are empty if either is."""
        old = [thing for thing in self.old if not thing.match]
        new = [thing for thing in self.new if not thing.match] if old else []
        return old if new else [], new

    @property
    def exhausted(self) -> bool:
        return not self._free()[0]

    def in_sequence(self, key: Key) -> None:
        old, new = self._free()
        for i, j in align(list(map(key, old)), list(map(key, new))):
            self._pairs.add(old[i], new[j])

    def by(self, *keys: Key, unique: bool = False) -> None:
        """Those that share a key are paired in their order or, with `unique`, left free."""
        for key in keys:
            groups: dict[Hashable, tuple[list[Thing], list[Thing]]] = defaultdict(lambda: ([], []))
            for side, things in enumerate(self._free()):
                for thing in things:
                    if (value := key(thing)) is not None:
                        groups[thing.tag, value][side].append(thing)
            for old, new in groups.values():
                if not unique or len(old) == len(new) == 1:
                    for pair in zip(old, new, strict=False):
                        self._pairs.add(*pair)

    def by_likeness(self, features: Callable[[Thing], set[Hashable]], least: float) -> None:
        old, new = self._free()
        sets: list[list[set[Hashable]]] = [
            [{(thing.tag, feature) for feature in features(thing)} for thing in side]
            for side in (old, new)
        ]
        for i, j in most_alike(sets[0], sets[1], least):
            self._pairs.add(old[i], new[j])

    def in_gaps(self) -> None:
        """Those that follow the same pair."""
        after = {}
        for side in (self.old, self.new):
            last = 0
            for thing in side:
                after[thing] = last = thing.pair or last
        self.by(after.get)


class Digests:
    """Numbers that are equal for things that are alike, whatever their ids.

    A reference counts as the pair that it names, if that was made before the last `refresh`.
    """

    def __init__(self, pairs: Pairs) -> None:
        self._pairs = pairs
        self._known_pairs = 0
        self._values: dict[Thing, int] = {}
        self._contents: dict[Thing, int] = {}
        self._places: dict[Thing, int] = {}

    def refresh(self, *, keep: bool = False) -> None:
        """With `keep`, the digests that have been worked out stay as they are."""
        self._known_pairs = self._pairs.count
        if not keep:
            self._contents.clear()

    def content(self, thing: Thing) -> int:
        """Of all but its name and where it is."""
        if thing not in self._contents:
            self._contents[thing] = 0  # a story may be anchored in itself
            if thing not in self._values:
                values = thing.settings.values
                own = frozenset((values | _NO_NAME).items())
                self._values[thing] = hash((thing.tag, own, thing.text and thing.text.string))
            below = [(self.content(child), child.name) for child in thing.children]
            named = frozenset(self.references(thing))
            self._contents[thing] = hash((self._values[thing], named, *below))
        return self._contents[thing]

    def references(self, thing: Thing) -> list[tuple[str, Hashable]]:
        by_id = thing.document.by_id
        return [
            (path, self.target(by_id.get(identifier), follow=path == "ParentStory"))
            for path, named in thing.settings.references.items()
            for identifier in named
        ]

    def target(self, thing: Thing | None, *, follow: bool) -> Hashable:
        if thing is None:
            return None
        if is_unnamed_swatch(thing):
            return self.content(thing)
        if 0 < thing.pair <= self._known_pairs:
            return thing.pair
        return self.content(thing) if follow else thing.tag

    def place(self, thing: Thing) -> int:
        """Of where it is in its parent, and where all in it are."""
        if thing not in self._places:
            own = frozenset(thing.place.items())
            self._places[thing] = hash((own, *map(self.place, thing.children)))
        return self._places[thing]

    def exact(self, thing: Thing) -> Hashable:
        return self.content(thing), thing.name, self.place(thing)


def is_unnamed_swatch(thing: Thing) -> bool:
    """A colour that was mixed for an item. A document may hold the same one many times."""
    return thing.tag in kinds.SWATCHES and not thing.name

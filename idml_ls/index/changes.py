"""How two summaries of one part differ, so that only what depends on that is checked again."""

from __future__ import annotations

from idml_ls.index.summary import Definition, Summary


def defined_keys(old: Summary, new: Summary) -> set[str]:
    """The keys that find other definitions than before, the numbers of elements aside."""
    if old.definitions == new.definitions:
        return set()
    before, after = _meanings(old.definitions), _meanings(new.definitions)
    return {key for key in before.keys() | after.keys() if before.get(key) != after.get(key)}


def _meanings(definitions: list[Definition]) -> dict[str, list[object]]:
    found: dict[str, list[object]] = {}
    for definition in definitions:
        for key in definition.keys:
            found.setdefault(key, []).append((definition.kind, definition.scope, definition.keys))
    return found


def used_keys(old: Summary, new: Summary) -> set[str]:
    """The keys that the part began or ceased to refer to in some way."""
    return {
        key for reference in old.references.keys() ^ new.references.keys() for key in reference.keys
    }


def topics(old: Summary, new: Summary) -> tuple[set[str], set[str]]:
    """The topics that say something else, and those that differ if only in numbers."""
    changed = set() if old.reliable == new.reliable else {"reliable"}
    moved = set()
    for topic, before in old.facts._asdict().items():
        after = getattr(new.facts, topic)
        if before != after:
            moved.add(topic)
            if [fact[1:] for fact in before] != [fact[1:] for fact in after]:
                changed.add(topic)
    return changed, moved

"""Folds the notes that repeat in a document into the first of them."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable, Iterator

from idml_ls.checker.findings import Finding

_Key = tuple[str, str]


def _key(finding: Finding) -> _Key:
    return finding.code, finding.subject or finding.message


class Notes:
    def __init__(self) -> None:
        self._by_part: dict[str, Counter[_Key]] = {}
        self._by_key: dict[_Key, dict[str, int]] = {}

    def update(self, part: str, findings: Iterable[Finding]) -> set[str]:
        """Takes all of a part's findings. Gives the parts whose folded notes change by that."""
        keys = [_key(finding) for finding in findings if finding.severity == "info"]
        if not keys and part not in self._by_part:
            return set()
        old = self._by_part.pop(part, None) or Counter()
        if new := Counter(keys):
            self._by_part[part] = new
        changed = set()
        for key in old.keys() | new.keys():
            if old[key] != new[key]:
                counts = self._by_key.setdefault(key, {})
                changed.add(min(counts, default=part))
                counts[part] = new[key]
                if not new[key]:
                    del counts[part]
                changed.add(min(counts, default=part))
                if not counts:
                    del self._by_key[key]
        return changed

    def fold(self, part: str, findings: list[Finding]) -> Iterator[Finding]:
        told: set[_Key] = set()
        yield from (finding for finding in findings if finding.severity != "info")
        notes = (finding for finding in findings if finding.severity == "info")
        for note in sorted(notes, key=lambda note: note.place.element):
            counts = self._by_key.get(key := _key(note), {part: 1})
            if key not in told and min(counts) == part:
                told.add(key)
                others = sum(counts.values()) - 1
                more = f" The document has {others:,} more like it." if others else ""
                yield note._replace(message=note.message + more)

"""Finds what a mistyped word was meant to be."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Sequence


def closest(word: str, words: Sequence[str], most: int) -> int | None:
    """The index of the nearest word within `most` slips. Two swapped letters are one slip."""
    from rapidfuzz import process  # slow to import, and a clean document never needs it
    from rapidfuzz.distance import OSA

    best = process.extractOne(word, words, scorer=OSA.distance, score_cutoff=most)
    return best[2] if best else None


def near_name(name: str, names: Sequence[str], most: int) -> str | None:
    folded = name.casefold()
    alike = [other for other in names if abs(len(other) - len(name)) <= most]
    index = closest(folded, [other.casefold() for other in alike], most) if alike else None
    return None if index is None else alike[index]


def near_word(word: str, words: Sequence[str]) -> str | None:
    """The nearest of an enum's words, or of any fixed set. `Left` is near `LeftAlign`."""
    folded = "".join(filter(str.isalnum, word)).casefold()
    if not folded:
        return None
    plain = {"".join(filter(str.isalnum, other)).casefold(): other for other in words}
    longer = sorted(
        (p for p in plain if folded in p), key=lambda p: (not p.startswith(folded), len(p))
    )
    found = near_name(folded, list(plain), 1 if len(folded) > 2 else 0)
    found = found or next(iter(longer if len(folded) > 2 else ()), None)
    found = found or near_name(
        folded, list(plain), max(2, len(folded) // 3) if len(folded) > 3 else 0
    )
    return plain[found] if found else None


def did_you_mean(word: str | None) -> str:
    return f' Did you mean "{word}"?' if word else ""


class Candidates:
    """Ids or names, compared by what `bare` leaves of them."""

    def __init__(self, values: Iterable[str], bare: Callable[[str], str]) -> None:
        self._bare = bare
        self._values = list(dict.fromkeys(values))
        self._cores = [bare(value) for value in self._values]
        self._by_core = dict(zip(reversed(self._cores), reversed(self._values), strict=True))
        leaves = (core.rpartition(":")[2] for core in reversed(self._cores))
        self._by_leaf = dict(zip(leaves, reversed(self._values), strict=True))
        self._answers: dict[str, str | None] = {}

    def __len__(self) -> int:
        return len(self._values)

    def nearest(self, value: str) -> str | None:
        if value not in self._answers:
            if len(self._answers) > 500:
                self._answers.clear()
            self._answers[value] = self._search(value[:300])
        return self._answers[value]

    def _search(self, value: str) -> str | None:
        core = self._bare(value)
        if not core:
            return None
        # The same name with a slip in its kind, then in the wrong group or in none.
        if same := self._by_core.get(core) or self._by_leaf.get(core.rpartition(":")[2]):
            return same
        index = closest(core, self._cores, max(1, min(len(core) // 3, 5)))
        if index is not None:
            return self._values[index]
        if len(core) < 3:
            return None
        # Tools that merge documents put a prefix on ids, and people stop typing early.
        pairs = zip(self._cores, self._values, strict=True)
        akin = (
            (abs(len(other) - len(core)), found)
            for other, found in pairs
            if len(other) > 2
            if other.endswith(core)
            or other.startswith(core)
            or core.startswith(other)
            or core.endswith(other)
        )
        return min(akin, default=(0, None))[1]

"""What two sequences or two sets have in common, in time that grows in step with their lengths."""

from __future__ import annotations

from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence

from rapidfuzz.distance import LCSseq

#: The most pairs of members for which the longest common subsequence is worked out.
_EXACT = 4_000_000
#: A feature that more sets than this have tells too little to be worth following.
_COMMON = 24


def align(old: Sequence[Hashable], new: Sequence[Hashable]) -> list[tuple[int, int]]:
    """The indexes of equal members, rising in both."""
    if old == new:
        return [(index, index) for index in range(len(old))]
    codes: dict[Hashable, int] = {}
    a, b = ([codes.setdefault(key, len(codes)) for key in keys] for keys in (old, new))
    found = list(_common(a, b, 0, 0, anchored=False))
    if len(a) == len(b):
        # Among members that repeat, one that was changed has not moved the others.
        in_place = [(index, index) for index, code in enumerate(a) if code == b[index]]
        return in_place if len(in_place) >= len(found) else found
    return found


def _common(
    a: list[int], b: list[int], x: int, y: int, *, anchored: bool
) -> Iterator[tuple[int, int]]:
    """`a` and `b` are stretches that start at `x` and `y`."""
    shorter, start, end = min(len(a), len(b)), 0, 0
    while start < shorter and a[start] == b[start]:
        start += 1
    while start + end < shorter and a[-1 - end] == b[-1 - end]:
        end += 1
    yield from ((x + step, y + step) for step in range(start))
    a, b, x, y = a[start : len(a) - end], b[start : len(b) - end], x + start, y + start
    if len(a) * len(b) <= _EXACT:
        for block in LCSseq.editops(a, b).as_matching_blocks() if a and b else ():
            yield from ((x + block.a + step, y + block.b + step) for step in range(block.size))
    else:
        # Too long: cut at the members that each has once or, for want of those, in the middle.
        cuts = [] if anchored else _anchors(a, b)
        i = j = 0
        for to_i, to_j in (*(cuts or [(len(a) // 2, len(b) // 2)]), (len(a), len(b))):
            yield from _common(a[i:to_i], b[j:to_j], x + i, y + j, anchored=True)
            i, j = to_i, to_j
    yield from ((x + len(a) + step, y + len(b) + step) for step in range(end))


def _anchors(a: list[int], b: list[int]) -> list[tuple[int, int]]:
    in_a, in_b = Counter(a), Counter(b)
    places = {code: j for j, code in enumerate(b) if in_a[code] == in_b[code] == 1}
    pairs = [(i, places[code]) for i, code in enumerate(a) if code in places]
    return [pairs[index] for index in rising([j for _, j in pairs])]


def rising(numbers: Sequence[int]) -> list[int]:
    """The indexes of a longest rising subsequence."""
    ends: list[int] = []
    before: list[int] = []
    for index, value in enumerate(numbers):
        length = bisect_left(ends, value, key=numbers.__getitem__)
        before.append(ends[length - 1] if length else -1)
        ends[length : length + 1] = [index]
    found = ends[-1:]
    while found and before[found[-1]] >= 0:
        found.append(before[found[-1]])
    return found[::-1]


def most_alike(
    old: Sequence[set[Hashable]], new: Sequence[set[Hashable]], least: float
) -> Iterator[tuple[int, int]]:
    """Pairs of indexes, the best first, of sets that share at least that part of their features."""
    having: dict[Hashable, list[int]] = defaultdict(list)
    for j, features in enumerate(new):
        for feature in features:
            having[feature].append(j)
    scored = []
    for i, features in enumerate(old):
        telling = (found for f in features if len(found := having.get(f, [])) <= _COMMON)
        shared = Counter(j for found in telling for j in found)
        for j in sorted(shared, key=lambda j: (-shared[j], j))[:_COMMON]:
            score = 2 * len(features & new[j]) / (len(features) + len(new[j]))
            if score >= least:
                scored.append((-score, abs(i - j), i, j))
    taken: tuple[set[int], set[int]] = set(), set()
    for _, _, i, j in sorted(scored):
        if i not in taken[0] and j not in taken[1]:
            taken[0].add(i)
            taken[1].add(j)
            yield i, j

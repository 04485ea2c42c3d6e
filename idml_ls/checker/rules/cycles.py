"""Things that are based on each other."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from idml_ls.checker.findings import Finding, Related, Rule
from idml_ls.index.places import Place

STYLE_CYCLE = Rule("style-cycle", "error", "Styles are based on each other")

SHOWN = 6


def rings(edges: Mapping[str, Sequence[str]]) -> Iterator[list[str]]:
    """Cycles that share no member, each from the member that comes first among the keys."""
    order = {node: index for index, node in enumerate(edges)}
    done: set[str] = set()
    for start in edges:
        path = {} if start in done else {start: iter(edges[start])}
        while path:
            node = next(reversed(path))
            following = next(path[node], None)
            if following is None:
                done.add(path.popitem()[0])
            elif following in path:
                ring = [path.popitem()[0]]
                while ring[-1] != following:
                    ring.append(path.popitem()[0])
                ring.reverse()
                done.update(ring)
                first = ring.index(min(ring, key=order.__getitem__))
                yield ring[first:] + ring[:first]
            elif following not in done and following in edges:
                path[following] = iter(edges[following])


def told(ring: Sequence[str]) -> str:
    shown = ring if len(ring) <= SHOWN else [*ring[: SHOWN - 1], f"{len(ring) - SHOWN + 1:,} more"]
    return " → ".join([*shown, ring[0]])


def style_cycle(ring: Sequence[str], places: Sequence[tuple[str, Place]]) -> Finding:
    """`places` are where each style of the ring names its base."""
    related = [Related(*place, "Part of the ring.") for place in places[1:SHOWN]]
    message = f"This style is based on itself: {told(ring)}. Base one of them on another style."
    return STYLE_CYCLE.at(*places[0], message, related=related)

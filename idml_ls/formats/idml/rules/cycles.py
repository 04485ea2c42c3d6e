"""Styles and masters that are based on each other."""

from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence

from idml_ls.checker.findings import Finding, Related, on_package, rule
from idml_ls.checker.package_context import CONTENTS, PackageContext, derived
from idml_ls.index.places import Place, at_value

STYLE_CYCLE = rule(
    "style-cycle",
    "error",
    "Styles are based on each other",
    "No style of the ring has anything to start from. InDesign is said to loop on opening the "
    "file.",
    wrong='SpaceAfter="7">\n<Properties>\n<BasedOn type="object">ParagraphStyle/Caption</BasedOn>',
    right='SpaceAfter="7">\n<Properties>\n<BasedOn type="string">$ID/[No paragraph '
    "style]</BasedOn>",
)
MASTER_CYCLE = rule(
    "master-cycle",
    "error",
    "Masters are based on each other",
    "A master is based on the `AppliedMaster` of its pages. InDesign is said to loop on opening a "
    "file in which that leads back to the master itself.",
    wrong='<Page Self="udd" Name="A" AppliedMaster="u101"',
    right='<Page Self="udd" Name="A" AppliedMaster="n"',
)

_SHOWN = 6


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
    shown = (
        ring if len(ring) <= _SHOWN else [*ring[: _SHOWN - 1], f"{len(ring) - _SHOWN + 1:,} more"]
    )
    return " → ".join([*shown, ring[0]])


@derived("styles", *CONTENTS)
def style_bases(context: PackageContext) -> dict[str, str]:
    """The id of the declared style that each style is based on."""
    bases: dict[str, str] = {}
    for _, style in context.facts(lambda facts: facts.styles):
        if style.based_on and (base := context.package.resolve(style.based_on)):
            bases.setdefault(style.id, base.definition.id)
    return bases


@on_package("styles", *CONTENTS)
def _styles(context: PackageContext) -> Iterator[Finding]:
    found = list(rings({style: [base] for style, base in style_bases(context).items()}))
    places: dict[str, tuple[str, Place]] = {}
    for part, style in context.facts(lambda facts: facts.styles) if found else ():
        if style.based_on:
            places.setdefault(style.id, (part, Place(style.element + style.based_on_at, "text")))
    for ring in found:
        related = [Related(*places[style], "Part of the ring.") for style in ring[1:_SHOWN]]
        message = f"This style is based on itself: {told(ring)}. Base one of them on another style."
        yield STYLE_CYCLE.at(*places[ring[0]], message, related=related)


@on_package("pages", "spreads", *CONTENTS)
def _masters(context: PackageContext) -> Iterator[Finding]:
    spreads = context.facts(lambda facts: facts.spreads)
    masters = {spread.id: spread for _, spread in spreads if spread.tag == "MasterSpread"}
    bases: dict[str, dict[str, tuple[str, Place]]] = {master: {} for master in masters}
    for part, page in context.facts(lambda facts: facts.pages):
        if page.spread in masters:
            bases[page.spread].setdefault(
                page.master, (part, at_value(page.element, "AppliedMaster"))
            )
    for ring in rings({master: list(based) for master, based in bases.items()}):
        first, *others = (bases[a][b] for a, b in zip(ring, [*ring[1:], ring[0]], strict=True))
        names = ["-".join(masters[master].name or (master,)) for master in ring]
        related = [Related(*place, "Part of the ring.") for place in others[:_SHOWN]]
        message = f'This master is based on itself: {told(names)}. Write "n" for one of them.'
        yield MASTER_CYCLE.at(*first, message, related=related)

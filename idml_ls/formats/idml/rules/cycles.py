"""Styles and masters that are based on each other."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding, Related
from idml_ls.checker.package_context import derived
from idml_ls.checker.rules import cycles
from idml_ls.checker.rules.cycles import rings, told
from idml_ls.formats.idml.rules.base import adopt, on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext
from idml_ls.index.places import Place, at_value

adopt(
    cycles.STYLE_CYCLE,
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
        yield cycles.style_cycle(ring, [places[style] for style in ring])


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
        related = [Related(*place, "Part of the ring.") for place in others[: cycles.SHOWN]]
        message = f'This master is based on itself: {told(names)}. Write "n" for one of them.'
        yield MASTER_CYCLE.at(*first, message, related=related)

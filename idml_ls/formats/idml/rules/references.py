"""References that name nothing, or the wrong kind of thing."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding, Fix, Related, Rule, on_part, quoted, rule
from idml_ls.checker.nearest import Candidates
from idml_ls.checker.package_context import CONTENTS, PackageContext, contents, derived
from idml_ls.formats.idml.rules.creating import creation
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.index.package import Package, built_in
from idml_ls.index.places import Place, at_value, list_members
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Span

DANGLING = rule(
    "dangling-reference",
    "error",
    "A reference names nothing",
    "Text whose style is not declared has been seen to fall back to Basic Paragraph. One "
    "undeclared condition has been seen to drop the whole list, so that hidden text prints. A "
    "missing master is said to stop the file opening. InDesign's built-ins, such as `Color/Black` "
    "and `Swatch/None`, need no declaration, and `n` means none.",
    wrong='AppliedParagraphStyle="ParagraphStyle/Bdage"',
    right='AppliedParagraphStyle="ParagraphStyle/Badge"',
)
WRONG_KIND = rule(
    "wrong-reference-kind",
    "error",
    "A reference names the wrong kind of element",
    "An element's kind comes from its tag, not from the look of its id. What InDesign does with "
    "such a reference has not been reported.",
    wrong='AppliedParagraphStyle="CharacterStyle/Link"',
    right='AppliedParagraphStyle="ParagraphStyle/Badge"',
)
EMPTY = rule(
    "empty-reference",
    "warning",
    "A reference is empty",
    "InDesign probably uses its default; there is no report. pandoc writes an empty paragraph "
    "style at times, and its files are known to open. Name something, write `n`, or leave the "
    "attribute out.",
    wrong='AppliedParagraphStyle=""',
    right='AppliedParagraphStyle="ParagraphStyle/Badge"',
)

#: The kinds of part that hold each kind of element. The rest are in the designmap.
_HOMES = {
    **dict.fromkeys((*kinds.STYLES, "TOCStyle", "TrapPreset"), ("Styles",)),
    **dict.fromkeys((*kinds.SWATCHES, *kinds.STROKE_STYLES, "Ink"), ("Graphic",)),
    **dict.fromkeys(kinds.PAGE_ITEMS, ("Spread", "MasterSpread", "Story")),
    **dict.fromkeys(
        (*kinds.TEXT_DESTINATIONS, "Story", "HyperlinkTextSource", "Endnote", "EndnoteRange"),
        ("Story",),
    ),
    "XmlStory": ("BackingStory",),
    "MasterSpread": ("MasterSpread",),
    "Page": ("Spread", "MasterSpread"),
    "XMLTag": ("Tags",),
}
_OTHER_WAY = {"NextTextFrame": "PreviousTextFrame", "PreviousTextFrame": "NextTextFrame"}
#: Looking for the nearest id costs a pass over all of its kind, so a part gets this many looks.
_COMPARISONS = 2_000_000
_MOST_WORDS = 10


@derived("ids")
def _sound(context: PackageContext) -> set[Reference]:
    """References known to be right. Most parts repeat the same few."""
    return set()


@derived("ids")
def _candidates(context: PackageContext) -> dict[str, Candidates]:
    return {}


@on_part(*CONTENTS)
def check(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    summary = package.summaries[part]
    sound = _sound(context)
    if sound.issuperset(summary.references):
        return
    budget = _COMPARISONS
    spaced = _SpacedIds(package, part)
    for reference, elements in summary.references.items():
        if reference in sound:
            continue
        if is_sound(package, reference):
            sound.add(reference)
            continue
        homes = {home for tag in reference.target.tags for home in _HOMES.get(tag, ())}
        if homes & contents(context).lacking and not package.declared(reference.value):
            continue  # the absent part is the finding
        near = None
        if budget > 0:
            candidates = _candidates_for(context, reference)
            budget -= len(candidates) + 100
            near = candidates.nearest(reference.value)
        if reference.name in _OTHER_WAY:
            near = _neighbour(context, part, elements[0], reference.name, near)
        found, message, fixes, related = _judge(package, reference, near)
        for element in elements:
            if reference.form == "list" and spaced.covers(element, reference):
                continue
            if summary.well_formed or _is_finished(package, part, element, reference):
                yield found.at(part, reference.place(element), message, *fixes, related=related)
    yield from spaced.findings


class _SpacedIds:
    """Finds ids that a list has with their spaces, and that therefore read as several members."""

    def __init__(self, package: Package, part: str) -> None:
        self.findings: list[Finding] = []
        self._package = package
        self._part = part
        self._pieces: dict[tuple[int, str], set[str]] = {}

    def covers(self, element: int, member: Reference) -> bool:
        if (element, member.name) not in self._pieces:
            self._pieces[element, member.name] = set(self._search(element, member))
        return member.value in self._pieces[element, member.name]

    def _search(self, element: int, member: Reference) -> Iterator[str]:
        locator = self._package.locator(self._part)
        members = list_members(locator.document.text, locator.span(at_value(element, member.name)))
        for first, (start, span) in enumerate(members):
            for last in (
                range(first + 1, min(first + _MOST_WORDS, len(members))) if "/" in start else ()
            ):
                words = [word for word, _ in members[first : last + 1]]
                if self._package.resolve(member._replace(value=" ".join(words))):
                    better = ids.as_member(" ".join(words))
                    place = Place(element, "span", span=Span(span.start, members[last][1].end))
                    message = f"In a list, a space inside an id is written %20: {quoted(better)}."
                    fix = rewrite(f'Change to "{better}"', better, safe=True)
                    self.findings.append(DANGLING.at(self._part, place, message, fix))
                    yield from words
                    break


@derived("frames", *CONTENTS)
def _named_by(context: PackageContext) -> dict[tuple[str, str | None], str]:
    """The frame that has each value in each of its two links."""
    frames = [frame for _, frame in context.facts(lambda facts: facts.frames)]
    ahead = {("NextTextFrame", frame.next): frame.id for frame in frames}
    return ahead | {("PreviousTextFrame", frame.previous): frame.id for frame in frames}


def _neighbour(
    context: PackageContext, part: str, element: int, link: str, near: str | None
) -> str | None:
    """For a link of a thread, the frame that names this one is a better guess than a like id."""
    frames = context.package.summaries[part].facts.frames
    index = bisect_left(frames, element, key=lambda frame: frame.element)
    if index == len(frames) or frames[index].element != element:
        return near
    own = frames[index].id
    best = _named_by(context).get((_OTHER_WAY[link], own), near)
    return None if best == own else best


def is_sound(package: Package, reference: Reference) -> bool:
    if not reference.target.checked or package.resolve(reference) or built_in(reference):
        return True
    if reference.form == "name" and reference.name != "BasedOn":
        # Such as `$ID/[Same Style]`: InDesign has many of these, and no list of them.
        if reference.value.startswith(ids.KEY_STRING) or not reference.value:
            return True
    # A tag that is unknown is a plug-in's, or has its own finding.
    known = package.vocabulary.element
    return any(
        known(found.definition.tag) is None for found in package.declared(reference.value)[:1]
    )


def _is_finished(package: Package, part: str, element: int, reference: Reference) -> bool:
    """A value that is still being typed has its syntax error, and needs no other."""
    tag = package.document(part).tree.elements[element]
    if reference.in_text:
        return tag.closed
    attribute = tag.attribute(reference.name)
    return attribute is not None and attribute.closed


def _candidates_for(context: PackageContext, reference: Reference) -> Candidates:
    kept = _candidates(context)
    if reference.noun not in kept:
        tags = reference.target.tags
        declared = [found.definition.id for found in context.package.of_tags(tags)]
        kept[reference.noun] = Candidates(
            [*declared, *(i for i, tag in BUILT_INS.items() if tag in tags)]
        )
    return kept[reference.noun]


def _judge(
    package: Package, reference: Reference, near: str | None
) -> tuple[Rule, str, list[Fix | None], list[Related]]:
    value, noun = reference.value, reference.noun
    if not value.strip():
        return (
            EMPTY,
            f'{reference.name} is empty. Name {kinds.a(noun)}, or write "n" for none.',
            [],
            [],
        )

    if value.casefold() in ("none", "null", "nothing") and not reference.target.is_swatch:
        near = ids.NONE
    if near and reference.form == "name":
        near = ids.unescape_name(near.partition("/")[2] or near)
    elif near and reference.form == "list":
        near = ids.as_member(near)
    guess = f" Did you mean {quoted(near)}?" if near else ""
    fixes = [rewrite(f'Change to "{near}"', near) if near else None]

    other = next(iter(package.declared(value)), None)
    tag = other.definition.tag if other else BUILT_INS.get(value)
    if tag:
        message = (
            f"{quoted(value)} is {kinds.a(kinds.noun(tag))}, and {reference.name} takes "
            f"{kinds.a(noun)}.{guess}"
        )
        related = (
            [Related(other.part, other.definition.place, "It is declared here.")] if other else []
        )
        return WRONG_KIND, message, fixes, related
    return DANGLING, f"No {noun} {quoted(value)}.{guess}", [*fixes, creation(reference)], []

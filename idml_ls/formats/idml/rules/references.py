"""References that name nothing, or the wrong kind of thing."""

from __future__ import annotations

from bisect import bisect_left
from collections.abc import Iterable, Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding, Fix
from idml_ls.checker.package_context import derived
from idml_ls.checker.rules import references
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import adopt, on_part
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.rules.creating import creation
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.references import takes_swatch
from idml_ls.index.places import Place, at_value, list_members
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Span
from idml_ls.text.wording import quoted

adopt(
    references.DANGLING,
    "Text whose style is not declared has been seen to fall back to Basic Paragraph. One "
    "undeclared condition has been seen to drop the whole list, so that hidden text prints. A "
    "missing master is said to stop the file opening. InDesign's built-ins, such as `Color/Black` "
    "and `Swatch/None`, need no declaration, and `n` means none.",
    wrong='AppliedParagraphStyle="ParagraphStyle/Bdage"',
    right='AppliedParagraphStyle="ParagraphStyle/Badge"',
)
adopt(
    references.WRONG_KIND,
    "An element's kind comes from its tag, not from the look of its id. What InDesign does with "
    "such a reference has not been reported.",
    wrong='AppliedParagraphStyle="CharacterStyle/Link"',
    right='AppliedParagraphStyle="ParagraphStyle/Badge"',
)
adopt(
    references.EMPTY,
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
_MOST_WORDS = 10


@on_part(*CONTENTS, advice=("ids", "frames"))
def _check(context: PackageContext, part: str) -> Iterable[Finding]:
    return () if references.all_sound(context, part) else _References(context, part).findings()


class _References(references.ReferenceCheck[PackageContext]):
    def findings(self) -> Iterator[Finding]:
        self._spaced = _SpacedIds(self.context.package, self.part)
        yield from super().findings()
        yield from self._spaced.findings

    def is_sound(self, reference: Reference) -> bool:
        if super().is_sound(reference):
            return True
        if reference.form == "name" and reference.name != "BasedOn":
            # Such as `$ID/[Same Style]`: InDesign has many of these, and no list of them.
            if reference.value.startswith(ids.KEY_STRING) or not reference.value:
                return True
        # A tag that is unknown is a plug-in's, or has its own finding.
        package = self.context.package
        named = package.declared(reference.value)[:1]
        return any(package.vocabulary.element(found.definition.tag) is None for found in named)

    def is_reported(self, reference: Reference, element: int) -> bool:
        if lacking := contents(self.context).lacking:
            homes = {home for tag in reference.target.kinds for home in _HOMES.get(tag, ())}
            if homes & lacking and not self.context.package.declared(reference.value):
                return False  # the absent part is the finding
        if reference.row.listed and self._spaced.covers(element, reference):
            return False
        return super().is_reported(reference, element)

    def guess(self, reference: Reference, element: int) -> str | None:
        near = super().guess(reference, element)
        if reference.name in _OTHER_WAY:
            near = _neighbour(self.context, self.part, element, reference.name, near)
        if reference.value.casefold() in ("none", "null", "nothing"):
            near = near if takes_swatch(reference.target) else ids.NONE
        if near and reference.form == "name":
            return ids.unescape_name(near.partition("/")[2] or near)
        return ids.as_member(near) if near and reference.row.listed else near

    def if_empty(self, wanted: str) -> str:
        return f'Name {wanted}, or write "n" for none.'

    def creation(self, reference: Reference) -> Fix | None:
        return creation(reference)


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
                words = [ids.from_member(word) for word, _ in members[first : last + 1]]
                if self._package.resolve(member._replace(value=" ".join(words))):
                    better = ids.as_member(" ".join(words))
                    place = Place(element, "span", span=Span(span.start, members[last][1].end))
                    message = f"In a list, a space inside an id is written %20: {quoted(better)}."
                    fix = rewrite(f'Change to "{better}"', better, safe=True)
                    self.findings.append(references.DANGLING.at(self._part, place, message, fix))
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

"""References that name nothing, or the wrong kind of thing."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.rules import references
from idml_ls.formats.idml.features.captions import is_opaque
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules import fitting
from idml_ls.formats.idml.rules.base import adopt, on_part
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.rules.creating import creation
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.references import takes_swatch
from idml_ls.index.places import Place, at_value, list_members
from idml_ls.index.summary import Definition, Reference
from idml_ls.text.edits import Edit, Span
from idml_ls.text.wording import quoted

adopt(
    references.DANGLING,
    "Text whose style is not declared has been seen to fall back to Basic Paragraph. One "
    "undeclared condition has been seen to drop the whole list, so that hidden text prints. A "
    "missing master is said to stop the file opening. InDesign's built-ins, such as `Color/Black` "
    "and `Swatch/None`, need no declaration, and `n` means none. It is a warning where the "
    "page does not depend on the reference, as with `StoryList`, or where such files are known "
    "to open: a hyperlink's ends, an XML tag, a built-in without its kind or its `$ID/`. It is "
    "`info` where InDesign itself may leave one behind, as with a data merge `Field`.",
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
_MOST_WORDS = 10


@on_part(*CONTENTS, advice=("ids", "frames"))
def _check(context: PackageContext, part: str) -> Iterable[Finding]:
    return () if references.all_sound(context, part) else _References(context, part).findings()


class _References(references.ReferenceCheck[PackageContext]):
    def findings(self) -> Iterator[Finding]:
        self._choices: list[Definition] = []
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
        if reference.name == "OverrideList" and self._is_override(reference, element):
            return False
        if reference.row.listed and self._spaced.covers(element, reference):
            return False
        return super().is_reported(reference, element)

    def _is_override(self, reference: Reference, element: int) -> bool:
        """The list has pairs: a master's item, and its override, which may be gone."""
        tag = self.context.package.document(self.part).tag(element)
        written = tag.attribute(reference.name) if tag else None
        return written is not None and reference.value not in ids.split_list(written.value)[::2]

    def guess(self, reference: Reference, element: int) -> str | None:
        package, value = self.context.package, reference.value
        self._choices = []
        if value.casefold() in ("none", "null", "nothing") and not takes_swatch(reference.target):
            return ids.NONE
        near = fitting.in_thread(self.context, self.part, element, reference.name)
        if near is None:
            near = super().guess(reference, element)
            named = package.declared(near or "")
            if reference.form == "id" and (not near or (named and is_opaque(named[0].definition))):
                near, self._choices = fitting.by_name(self.context, reference)
        if near and reference.form == "name":
            return ids.unescape_name(near.partition("/")[2] or near)
        return ids.as_member(near) if near and reference.row.listed else near

    def judge(self, reference: Reference, near: str | None) -> Finding:
        found = super().judge(reference, near)
        if near in BUILT_INS and reference.value in _short_forms(near):
            assert near
            message = (
                f"{quoted(reference.value)} is the built-in {quoted(near)}. Write that in full."
            )
            fixes = (found.fixes[0]._replace(safe=True), *found.fixes[1:2])
            return found._replace(severity="warning", message=message, fixes=fixes)
        if reference.name in fitting.OTHER_WAY and near and found.code == references.DANGLING.code:
            way = "after" if reference.name == "NextTextFrame" else "before"
            advice = (
                f'No frame of its story is left to come {way} it. Write "n".'
                if near == ids.NONE
                else f"Did you mean {quoted(near)}, the frame of its story that comes {way} it?"
            )
            return found._replace(message=f"No text frame {quoted(reference.value)}. {advice}")
        return found

    def changes(self, reference: Reference, near: str | None) -> list[Fix]:
        if reference.name in fitting.OTHER_WAY and near:
            return [Fix(f'Change to "{near}"', False, fitting.link_frames, (near,))]
        if reference.row.listed and reference.row.severity != "error":
            removal = Fix("Remove it from the list", near is None, _remove_member)
            return [*super().changes(reference, near), removal]
        choices = (
            rewrite(f'Change to "{one.id}" ({one.name})', one.id)._replace(manual=True)
            for one in self._choices
        )
        return [*super().changes(reference, near), *choices]

    def if_empty(self, wanted: str) -> str:
        return f'Name {wanted}, or write "n" for none.'

    def creation(self, reference: Reference) -> Fix | None:
        return creation(reference)


def _short_forms(built_in: str | None) -> tuple[str, ...]:
    """Without its kind or its `$ID/`. Files with such references are known to open."""
    kind, _, name = (built_in or "").partition("/")
    plain = ids.plain_name(name)
    return (name, plain, f"{kind}/{plain}") if plain != name else ()


def _remove_member(package: Package, finding: Finding) -> Edits:
    locator = package.locator(finding.part)
    text, (start, end) = locator.document.text, locator.span(finding.place)
    if text[end].isspace():
        return [(finding.part, Edit(start, end + 1, ""))]
    return [(finding.part, Edit(start - text[start - 1].isspace(), end, ""))]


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

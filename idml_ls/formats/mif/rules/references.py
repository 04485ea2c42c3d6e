"""Names that name nothing, IDs that name two things, and what must be used exactly once."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding, Related, Severity
from idml_ls.checker.rules.cycles import rings, told
from idml_ls.checker.rules.duplicates import DUPLICATE_ID, duplicate
from idml_ls.checker.rules.references import DANGLING, ReferenceCheck
from idml_ls.formats.mif import references as kinds
from idml_ls.formats.mif.references import ANCHORS, CATALOGS, COUNTED, NUMBERED
from idml_ls.formats.mif.rules.base import LINKS, RULES, Context, adopt, rule
from idml_ls.formats.mif.rules.structure import ORDER
from idml_ls.index.package import Declared
from idml_ls.index.places import at_value
from idml_ls.index.summary import Reference
from idml_ls.text.wording import quoted

adopt(
    DANGLING,
    'For a table, a frame or a footnote it is an error: FrameMaker reports "Cannot find", and the '
    "thing is lost. For a format it is a warning, as the text then keeps the format before it. "
    "Where FrameMaker's own files have dangling names, as for character formats, it is a hint. A "
    "format is looked for only if the file has that catalogue.",
    wrong="<ATbl 2>",
    right="<ATbl 1>",
)
adopt(
    DUPLICATE_ID,
    "A reference can find only one of them. For the name of a format it is a warning. `Unique` is "
    "not checked, as FrameMaker repeats it.",
    wrong="<TextRect <ID 10>>\n <TextRect\n  <ID 10>",
    right="<TextRect\n  <ID 10>",
    summary="Two things have the same ID, or two formats the same name",
)
UNANCHORED = rule(
    "missing-anchor",
    "warning",
    "No text holds a table, an anchored frame or a footnote",
    "It appears only where its `ATbl`, `AFrame` or `FNote` stands, so the document will lack it.",
    wrong="",
    right="<ATbl 1>",
)
REANCHORED = rule(
    "repeated-anchor",
    "error",
    "A table, an anchored frame or a footnote is anchored twice",
    "Each stands in one place. A copied paragraph needs a copy of the thing, with its own ID.",
    wrong="<ATbl 1> <ATbl 1>",
    right="<ATbl 1>",
)
EMPTY_GROUP = rule(
    "empty-group",
    "warning",
    "No object has a group's ID as its `GroupID`",
    'FrameMaker reports "Empty group".',
    wrong="",
    right="<GroupID 21>",
)
CIRCULAR = rule(
    "circular-flow",
    "error",
    "Text frames lead back to one of themselves, or two lead to the same",
    'FrameMaker reports "Circular text flow", and either cuts the flow or says not to use the '
    "document.",
    wrong="<ID 11>\n  <TRNext 10>",
    right="<ID 11>",
)

#: FrameMaker's own files repeat the names of the other kinds.
_REPEATS: dict[str, Severity] = {
    **dict.fromkeys(NUMBERED, "error"),
    **dict.fromkeys(
        (kinds.PARAGRAPH, kinds.CHARACTER, kinds.TABLE_FORMAT, kinds.CONDITION, kinds.VARIABLE,
         kinds.XREF_FORMAT, kinds.MASTER, kinds.ELEMENT, kinds.CHANGE_LIST),
        "warning",
    ),
}  # fmt: skip


class _Check(ReferenceCheck[Context]):
    def is_sound(self, reference: Reference) -> bool:
        return super().is_sound(reference) or not self._can_tell(reference)

    def _can_tell(self, reference: Reference) -> bool:
        package, kind = self.context.package, reference.target.kinds[0]
        if not self.context.is_complete(reference.scopes):
            return False
        parts = package.seen(reference.scopes)
        if kind in (kinds.MASTER, kinds.NAMED_FRAME):
            return next(package.visible([kinds.MASTER], reference.scopes), None) is not None
        catalogs = (kind for part in parts for _, kind in package.summaries[part].facts.catalogs)
        return kind not in CATALOGS.values() or kind in catalogs

    def guess(self, reference: Reference, element: int) -> str | None:
        """One number is as near as another."""
        return None if reference.target.kinds[0] in NUMBERED else super().guess(reference, element)

    def judge(self, reference: Reference, near: str | None) -> Finding:
        value, scopes = reference.value, reference.scopes
        name = f"with the ID {value}" if reference.target.kinds[0] in NUMBERED else quoted(value)
        where = f" in {self.context.package.seen(scopes)[0]}" if len(scopes) > 1 else ""
        guess = f" Did you mean {quoted(near)}?" if near else ""
        return DANGLING.at(
            self.part,
            reference.place(0),
            f"No {reference.noun} {name}{where}.{guess}",
            rewrite(f"Change to {quoted(near)}", near) if near else None,
            severity=reference.row.severity,
        )


@RULES.on_part(*LINKS, "catalogs", "ids")
def _dangling(context: Context, part: str) -> Iterator[Finding]:
    return _Check(context, part).findings()


@RULES.on_part("reliable")
def _duplicates(context: Context, part: str) -> Iterator[Finding]:
    package = context.package
    summary = package.summaries[part]
    firsts: dict[tuple[str, str], Declared] = {}
    # A book gathers the catalogues of its documents.
    for definition in (
        summary.definitions if summary.reliable and not summary.facts.components else ()
    ):
        if severity := _REPEATS.get(kind := definition.kind):
            declared = Declared(part, definition)
            is_object = kind in (kinds.FRAME, kinds.TEXT_FRAME, kinds.GROUP, kinds.OBJECT)
            first = firsts.setdefault(
                (kinds.OBJECT if is_object else kind, definition.id), declared
            )
            if first is not declared:
                same = first.definition.kind == kind != kinds.OBJECT
                yield duplicate(package, declared, first, severity=severity if same else "warning")


@RULES.on_part(*LINKS, "anchors", "ids")
def _anchors(context: Context, part: str) -> Iterator[Finding]:
    package = context.package
    if not context.is_complete((part,)):
        return
    uses: dict[tuple[str, str], list[tuple[str, int]]] = {}
    for other in package.seen((part,)):
        for number, kind, value in package.summaries[other].facts.anchors:
            uses.setdefault((kind, value), []).append((other, number))
    defined = list(package.visible(COUNTED, (part,)))
    ids = [(found.definition.kind, found.definition.id) for found in defined]
    # A reference that names nothing was probably meant for the thing that nothing names.
    astray = {kind for kind, _ in uses.keys() - set(ids)}
    repeated = {key for key, count in Counter(ids).items() if count > 1}
    unseen = bool(context.macros(part))
    for (home, definition), key in zip(defined, ids, strict=True):
        kind, found = definition.kind, sorted(uses.get(key, ()))
        if key in repeated:
            continue
        if not found and home == part and kind not in astray and not unseen:
            if kind == kinds.GROUP:
                yield EMPTY_GROUP.at(part, definition.place, "No object is in this group.")
            else:
                message = f"This {kind} is not in the text. Add <{ANCHORS[kind]} {definition.id}>."
                yield UNANCHORED.at(part, definition.place, message)
        elif found and kind != kinds.GROUP:
            yield from _anchored(part, Declared(home, definition), found)


def _anchored(part: str, declared: Declared, uses: list[tuple[str, int]]) -> Iterator[Finding]:
    (first_part, number), kind = uses[0], declared.definition.kind
    first = at_value(number, ANCHORS[kind])
    if first_part == part == declared.part and number < declared.definition.element:
        related = [Related(part, declared.definition.place, "It is defined here.")]
        yield ORDER.at(
            part, first, f"This {kind} must be defined before its anchor.", related=related
        )
    for other, number in uses[1:]:
        if other == part:
            message = f"The {kind} {declared.definition.id} is already anchored."
            related = [Related(first_part, first, "The first anchor.")]
            yield REANCHORED.at(part, at_value(number, ANCHORS[kind]), message, related=related)


@RULES.on_part()
def _flows(context: Context, part: str) -> Iterator[Finding]:
    summary = context.package.summaries[part]
    threads = summary.threads if summary.reliable else []
    numbers = {own: number for number, own, _ in threads}
    position = {own: index for index, (_, own, _) in enumerate(threads)}
    looped: set[str] = set()
    for ring in rings({own: [following] for _, own, following in threads}):
        looped.update(ring)
        place = at_value(numbers[max(ring, key=position.__getitem__)], "TRNext")
        yield CIRCULAR.at(part, place, f"These text frames form a ring: {told(ring)}.")
    previous: dict[str, str] = {}
    for number, own, following in threads:
        if previous.setdefault(following, own) != own and following not in looped:
            message = (
                f"The text frame {following} already follows the text frame {previous[following]}."
            )
            yield CIRCULAR.at(part, at_value(number, "TRNext"), message)

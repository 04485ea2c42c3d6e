"""The designmap against the parts."""

from __future__ import annotations

from collections.abc import Iterator
from unicodedata import normalize

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.nearest import closest, did_you_mean
from idml_ls.checker.part_context import whole_number
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Listing, Root
from idml_ls.formats.idml.rules.base import on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.rules.wrapper import WRONG_ROOT, declare_prefix
from idml_ls.formats.idml.schema.markup import PACKAGING, PKG, short_name
from idml_ls.index.places import Place, at_value
from idml_ls.package import names
from idml_ls.text.escaping import escape
from idml_ls.text.wording import quoted

MISSING = rule(
    "missing-part",
    "error",
    "The designmap lists a part that is not in the package",
    "InDesign is said to refuse the file, or to go on without the part. References to what the "
    "part would hold are not reported until it is there, or its entry is removed.",
    wrong='src="Stories/Story_titel.xml"',
    right='src="Stories/Story_title.xml"',
)
CASE = rule(
    "part-name-case",
    "error",
    "A `src` differs from its file only in letter case",
    "Windows and macOS find the file in the folder, but names in a zip are compared exactly, so "
    "InDesign probably does not; there is no report.",
    wrong='src="stories/story_title.xml"',
    right='src="Stories/Story_title.xml"',
)
UNLISTED = rule(
    "unlisted-part",
    "warning",
    "A part is in the package and not in the designmap",
    "By the specification, what counts is the designmap's entry: InDesign is said to ignore a part "
    "that has none. It is an error when listed parts refer to something in it.",
    wrong='<idPkg:Story src="Stories/Story_badge.xml" />',
    right='<idPkg:Story src="Stories/Story_badge.xml" />\n<idPkg:Story '
    'src="Stories/Story_lily.xml" />',
)
WRONG_KIND = rule(
    "wrong-part-kind",
    "error",
    "A designmap entry names a part of another kind",
    "The entry and the root of its part have the same tag. What InDesign does otherwise has not "
    "been reported.",
    wrong='<idPkg:Spread src="Stories/Story_title.xml" />',
    right='<idPkg:Story src="Stories/Story_title.xml" />',
)
REPEATED = rule(
    "repeated-part",
    "error",
    "The designmap lists a part twice",
    "Every id of the part is then declared twice. What InDesign does has not been reported.",
    wrong='<idPkg:Story src="Stories/Story_tip.xml" />\n<idPkg:Story src="Stories/Story_tip.xml" '
    "/>",
    right='<idPkg:Story src="Stories/Story_tip.xml" />',
)

#: The order in which InDesign writes a designmap, as far as a new entry needs it.
_SEQUENCE = (
    "Properties", "Language", f"{PKG}Graphic", f"{PKG}Fonts", f"{PKG}Styles", "NumberingList",
    "Condition", f"{PKG}Preferences", "TextVariable", f"{PKG}Tags", "Layer", f"{PKG}MasterSpread",
    f"{PKG}Spread", "Section", "DocumentUser", "CrossReferenceFormat", "Index",
    f"{PKG}BackingStory", f"{PKG}Story", "Hyperlink", f"{PKG}Mapping",
)  # fmt: skip
_MANY = (f"{PKG}MasterSpread", f"{PKG}Spread", f"{PKG}Story")
_MANY_ABSENT = 10


@on_package("reliable", "unlisted", *CONTENTS)
def _entries(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    main, held = package.main, contents(context)
    spare = list(held.unlisted)
    absent = held.absent
    for tag in () if spare else _MANY:
        if len(alike := [entry for entry in absent if entry.tag == tag]) > _MANY_ABSENT:
            yield _many_absent(package, alike)
            absent = [entry for entry in absent if entry.tag != tag]
    for count, entry in enumerate(absent):
        if (
            context.sound(main)
            or package.document(main).tree.elements[entry.element].start_tag.sound
        ):
            yield _absent(package, entry, spare if count < 200 else [])
    for entry in package.listings:
        part = package.part_at(entry.src)
        place = at_value(entry.element, "src")
        if part is None and (part := package.part_in_other_case(entry.src)):
            same = normalize("NFC", part) == normalize("NFC", entry.src)
            how = "its accents are composed otherwise" if same else "the letter case differs"
            message = f"The file is {quoted(part)}: {how}."
            yield CASE.at(
                main, place, message, editing.rewrite(f'Change to "{part}"', part, safe=True)
            )
        elif part == main:
            yield WRONG_KIND.at(main, place, "The designmap cannot list itself.")
        elif part and held.listed[part] != entry:
            related = [
                Related(main, at_value(held.listed[part].element, "src"), "The first entry.")
            ]
            fix = _removal([entry])._replace(safe=not spare, manual=False)
            yield REPEATED.at(main, place, f"{quoted(part)} is listed twice.", fix, related=related)
        elif part and context.sound(part) and (root := package.summaries[part].root):
            if root.tag != entry.tag and entry.tag in _SEQUENCE:
                yield _other_root(package, entry, part, root)
    if context.sound(main) and (top := package.summaries[main].root) and top.tag == "Document":
        yield from _unlisted(context, [] if top.has_bad_entry else spare)


def _absent(package: Package, entry: Listing, spare: list[str]) -> Finding:
    """Takes from `spare` the unlisted part that the entry probably means."""
    place = at_value(entry.element, "src")
    plain = names.inside(entry.src)
    alike = [
        part for part in spare if (root := package.summaries[part].root) and root.tag == entry.tag
    ]
    index = closest(plain or entry.src, alike, 1000) if alike else None
    near = None if index is None else alike[index]
    if near:
        spare.remove(near)
    if entry.src and plain is None:
        message = f"{quoted(entry.src)} leads out of the package."
        message += did_you_mean(near) or " Write a path from the designmap's folder."
    else:
        message = f"The package has no part {quoted(entry.src)}."
        message += did_you_mean(near) or " Add it, or remove this entry."
    fix = editing.rewrite(f'Change to "{near}"', near, safe=near == plain) if near else None
    return MISSING.at(package.main, place, message, fix, _removal([entry]))


def _many_absent(package: Package, entries: list[Listing]) -> Finding:
    """One finding for entries of one kind, as when a folder was left behind."""
    first, *others = (at_value(entry.element, "src") for entry in entries)
    message = (
        f"The package has no part {quoted(entries[0].src)}, nor {len(others):,} more that are "
        f"listed as <{short_name(entries[0].tag)}>. Add them, or remove their entries."
    )
    related = [Related(package.main, place, "Also absent.") for place in others[:_MANY_ABSENT]]
    return MISSING.at(package.main, first, message, _removal(entries), related=related)


def _removal(entries: list[Listing]) -> Fix:
    title = "Remove this entry" if len(entries) == 1 else f"Remove these {len(entries):,} entries"
    return Fix(title, False, _remove, ([entry.element for entry in entries],), manual=True)


def _other_root(package: Package, entry: Listing, part: str, root: Root) -> Finding:
    wanted, found = short_name(entry.tag), short_name(root.tag)
    listed = at_value(entry.element, "src")
    if root.tag.startswith(PKG) and root.tag in _SEQUENCE:
        message = f"{quoted(part)} is an <{found}>, and is listed as an <{wanted}>."
        return WRONG_KIND.at(
            package.main, listed, message, related=[Related(part, Place(0), "Its root.")]
        )
    message = f'The root of this part must be <{wanted} xmlns:idPkg="{PACKAGING}">.'
    return WRONG_ROOT.at(
        part, Place(0), message, related=[Related(package.main, listed, "Its entry.")]
    )


def _remove(package: Package, finding: Finding, numbers: list[int]) -> Edits:
    elements = package.document(finding.part).tree.elements
    return editing.in_part(finding.part, *(editing.remove_element(elements[n]) for n in numbers))


def _unlisted(context: PackageContext, parts: list[str]) -> Iterator[Finding]:
    package = context.package
    rank = contents(context).rank
    for part in parts:
        summary = package.summaries[part]
        assert summary.root
        tag = summary.root.tag
        own = [d.id for d in summary.definitions if not package.is_repeated(d.id)]
        needed = any(user in rank for identifier in own for user in package.users(identifier))
        is_copy = len(own) < len(summary.definitions) and not needed
        taken = tag not in _MANY and any(entry.tag == tag for entry in package.listings)
        message = "The designmap does not list this part, so InDesign will not read it."
        fix = None
        if is_copy or taken or tag not in _SEQUENCE:
            message += " It repeats a listed part: delete it, or make it one of its own."
        else:
            message += f' Add <{short_name(tag)} src="{part}" /> there.'
            # Where a spread goes in the order of pages is a guess.
            fix = Fix("List it in the designmap", needed and tag != f"{PKG}Spread", _list, (tag,))
        related = [Related(package.main, Place(0), "The designmap.")]
        severity = "error" if needed else UNLISTED.severity
        yield UNLISTED.at(part, Place(0), message, fix, related=related, severity=severity)


def _list(package: Package, finding: Finding, tag: str) -> Edits:
    document = package.document(package.main)
    root = document.tree.elements[0]
    prefix = next((a.name[6:] for a in root.attributes if a.value == PACKAGING), None)
    lines = [f'<{prefix or "idPkg"}:{tag.removeprefix(PKG)} src="{escape(finding.part)}" />']
    peers = list(root.iterchildren(tag))
    dependents = _dependents(package, finding.part, tag)
    if later := [peer for peer in peers if package.part_at(peer.get("src", "")) in dependents]:
        edit = editing.insert_before(document, later[0], lines)
    elif earlier := peers or list(root.iterchildren(*_SEQUENCE[: _SEQUENCE.index(tag)])):
        edit = editing.insert_after(document, earlier[-1], lines)
    elif root.children:
        edit = editing.insert_before(document, root.children[0], lines)
    else:
        edit = editing.append_child(document, root, lines)
    return editing.in_part(package.main, *([] if prefix else [declare_prefix(document)]), edit)


def _dependents(package: Package, part: str, tag: str) -> set[str]:
    """The parts that must come after one: the stories of its anchored frames, or later spreads."""
    facts = package.summaries[part].facts
    if tag != f"{PKG}Spread":
        return {
            found.part
            for frame in facts.frames
            if frame.host
            for found in package.declared(frame.story)
        }

    def first_page(name: str) -> float:
        pages = (d.name for d in package.summaries[name].definitions if d.tag == "Page")
        return whole_number(next(pages, None)) or float("nan")

    return {
        found.part
        for found in package.of_kinds(["Spread"])
        if first_page(found.part) > first_page(part)
    }

"""Things that a package states twice, and that must agree."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext, whole_number
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, body_pages, contents
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.places import Place, at_value
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.node import Node
from idml_ls.text.wording import counted, quoted

_UNREPORTED = "No export has this, and what InDesign does has not been reported."
VERSION = rule(
    "version-mismatch",
    "warning",
    "The parts do not all have the same `DOMVersion`",
    f"It comes from putting parts of two documents together. {_UNREPORTED}",
    wrong='DOMVersion="8.0">\n<Story Self="u19a">',
    right='DOMVersion="21.5">\n<Story Self="u19a">',
)
PAGE_COUNT = rule(
    "page-count-mismatch",
    "warning",
    "A spread's `PageCount` is not the number of its pages",
    _UNREPORTED,
    wrong='<Spread Self="ud1" PageCount="3"',
    right='<Spread Self="ud1" PageCount="2"',
)
SECTION_LENGTH = rule(
    "section-length-mismatch",
    "warning",
    "A section's `Length` is not the number of its pages",
    f"A section runs from its `PageStart` to the start of the next. {_UNREPORTED}",
    wrong='PageStart="ud6" Length="2"',
    right='PageStart="ud6" Length="4"',
)
NOT_IN_LIST = rule(
    "story-not-in-list",
    "warning",
    "A story is absent from the document's `StoryList`",
    _UNREPORTED,
    wrong='StoryList="u164 u182',
    right='StoryList="u14c u164 u182',
)
EXTRA_PAGES = rule(
    "extra-pages",
    "warning",
    "`PagesPerDocument` is above 1",
    "It is the number of pages that a new document starts with, not the number that this one has. "
    "InDesign is said to add that many blank pages, less one.",
    wrong='PagesPerDocument="4"',
    right='PagesPerDocument="1"',
)


@on_package("reliable", *CONTENTS)
def _versions(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    stated = package.stated_version
    roots = context.facts(lambda facts: facts.roots)
    others = {
        part: root.version
        for part, root in roots
        if part in contents(context).listed and context.sound(part)
    }
    votes = Counter(version for version in others.values() if version is not None)
    if stated is None or package.version is None or not context.sound(package.main):
        return
    place = at_value(0, "DOMVersion")
    if len(votes) == 1 and stated not in votes and votes.total() > 1:
        (version,) = votes
        message = f"Every other part has the DOMVersion {quoted(version)}."
        related = [Related(next(iter(others)), place, "One of them.")]
        yield VERSION.at(
            package.main,
            place,
            message,
            editing.rewrite(f'Change to "{version}"', version),
            related=related,
        )
        return
    for part, own in others.items():
        if own not in (None, stated):
            message = (
                f"The designmap has the DOMVersion {quoted(stated)}. Every part needs the same."
            )
            related = [Related(package.main, place, "The document's version.")]
            yield VERSION.at(
                part,
                place,
                message,
                editing.rewrite(f'Change to "{stated}"', stated),
                related=related,
            )


@on_elements(*kinds.SPREADS)
def _page_counts(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in () if context.walk.one_file else nodes:
        pages = sum(1 for _ in node.iterchildren("Page"))
        if whole_number(node.get("PageCount")) not in (None, pages) and not context.meant(
            node, "Page"
        ):
            message = f"This spread has {counted(pages, 'page')}."
            fix = (
                editing.rewrite(f'Write PageCount="{pages}"', str(pages), safe=True)
                if pages
                else None
            )
            yield PAGE_COUNT.at(
                context.part, context.place(node, "value", "PageCount"), message, fix
            )


@on_elements("DocumentPreference")
def _starting_pages(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in () if context.walk.one_file else nodes:
        if (whole_number(node.get("PagesPerDocument")) or 1) > 1:
            message = 'The pages come from the spreads, and this adds blank ones. Write "1".'
            place = context.place(node, "value", "PagesPerDocument")
            yield EXTRA_PAGES.at(context.part, place, message, editing.rewrite('Write "1"', "1"))


@on_package("sections", "pages", "spreads", "reliable", *CONTENTS)
def _sections(context: PackageContext) -> Iterator[Finding]:
    if not (pages := body_pages(context)):
        return
    numbers = {page: number for number, page in enumerate(pages)}
    sections = list(context.facts(lambda facts: facts.sections))
    starts = [
        numbers.get(s.start or "", 0 if s.start is None and len(sections) == 1 else -1)
        for _, s in sections
    ]
    if -1 in starts or 0 not in starts or len(set(starts)) < len(starts):
        return  # where they start is the finding
    ordered = sorted(starts)
    ends = dict(zip(ordered, [*ordered[1:], len(pages)], strict=False))
    for (part, section), start in zip(sections, starts, strict=True):
        length = ends[start] - start
        if whole_number(section.length) not in (None, length):
            message = f"This section has {counted(length, 'page')}."
            fix = editing.rewrite(f'Write Length="{length}"', str(length), safe=True)
            yield SECTION_LENGTH.at(part, at_value(section.element, "Length"), message, fix)


@on_package("stories", "frames", "reliable", *CONTENTS)
def _story_list(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    root = package.summaries[package.main].root if context.sound(package.main) else None
    if root is None or root.story_list is None or package.one_file:
        return
    members = set(ids.split_list(root.story_list))
    stories = list(context.facts(lambda facts: facts.stories))
    if members - {story.id for _, story in stories}:
        return  # a member that names nothing has its own finding, and is probably this story
    shown = {frame.story for _, frame in context.facts(lambda facts: facts.frames)}
    for part, story in stories:
        if story.tag == "Story" and story.id not in shown:
            continue  # that no frame shows it is the finding
        if story.id not in members and part in contents(context).rank and story.id.strip():
            message = f"The story {quoted(story.id)} is not in this list. Add it."
            related = [Related(part, at_value(story.element, "Self"), "The story.")]
            fix = Fix(f'Add "{story.id}" to StoryList', True, _add_member, (story.id,))
            yield NOT_IN_LIST.at(
                package.main, Place(0, "name", "StoryList"), message, fix, related=related
            )


def _add_member(package: Package, finding: Finding, identifier: str) -> Edits:
    start, end = package.locator(finding.part).span(at_value(0, "StoryList"))
    member = escape(ids.as_member(identifier))
    return editing.in_part(finding.part, Edit(end, end, f" {member}" if end > start else member))

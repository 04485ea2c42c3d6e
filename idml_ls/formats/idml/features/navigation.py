"""The ways from one place to another that only IDML has."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.features.cursor import Cursor, PartSpan, declared_at, references_between
from idml_ls.features.navigation import Link, span_of
from idml_ls.formats.idml.features.captions import caption, is_opaque
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.links import link_path, linked_file
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.index.places import at_value
from idml_ls.text.edits import Span
from idml_ls.text.node import ancestors

#: The definitions that deserve a count of their uses.
COUNTED = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, "Layer", "MasterSpread", "Condition",
     "NumberingList", "TextVariable", "XMLTag", "CrossReferenceFormat", "Story",
     *kinds.DESTINATIONS)
)  # fmt: skip


def story_at(cursor: Cursor[Package]) -> Declared | None:
    """The story that the cursor names, else the one that it is in."""
    if cursor.symbol and cursor.symbol.definition.tag in kinds.STORIES:
        return cursor.symbol
    return story_around(cursor)


def story_around(cursor: Cursor[Package]) -> Declared | None:
    """The story that the cursor is in, else the part's only one."""
    line = (cursor.element, *ancestors(cursor.element)) if cursor.element else ()
    story = next((element for element in line if element.tag in kinds.STORIES), None)
    if story is None and line and len(stories := list(line[-1].iterchildren(*kinds.STORIES))) == 1:
        story = stories[0]
    return declared_at(cursor.package, cursor.part, story)


def frames(cursor: Cursor[Package]) -> list[PartSpan]:
    story = story_at(cursor)
    found = frames_of(cursor.package, story.definition.id) if story else []
    return [span_of(cursor.package, frame) for frame in found]


def linked_files(package: Package, part: str) -> Iterator[Link]:
    locator = package.locator(part)
    for uri, elements in package.summaries[part].links.items():
        if uri.lower().startswith("file:") and (file := linked_file(package.store, link_path(uri))):
            for element in elements:
                yield Link(locator.span(at_value(element, "LinkResourceURI")), file=file)


def based_on(package: Package, style: Declared) -> list[Declared]:
    """A style's base, if it has one."""
    facts = package.summaries[style.part].facts.styles
    named = (
        fact.based_on
        for fact in facts
        if fact.element == style.definition.element and fact.based_on
    )
    return [base for reference in named if (base := package.resolve(reference))]


def based_upon(package: Package, style: Declared) -> list[Declared]:
    """The styles that are based directly on one."""
    places = {use[:2] for use in package.uses(style) if use.reference.name == "BasedOn"}
    return [
        found
        for part in sorted({part for part, _ in places})
        for fact in package.summaries[part].facts.styles
        if (part, fact.element + fact.based_on_at) in places
        for found in package.declared(fact.id)
        if (found.part, found.definition.element) == (part, fact.element)
    ]


def inlay_hints(package: Package, part: str, span: Span) -> Iterator[tuple[int, str]]:
    """What each opaque id names, to show after it."""
    text = package.document(part).text
    for reference, at in references_between(package, part, span):
        found = (
            package.resolve(reference) if reference.form == "id" and span.touches(at.end) else None
        )
        if found and is_opaque(found.definition) and found.definition.tag != "ColorGroupSwatch":
            label = caption(package, found)
            after_quote = not reference.row.listed and text[at.end : at.end + 1] in ('"', "'")
            yield at.end + after_quote, label if len(label) <= 32 else f"{label[:30].rstrip()}…"

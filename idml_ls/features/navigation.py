"""Definition, references, highlights, links and the other ways from one place to another."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.checker.findings import counted
from idml_ls.features.cursor import Cursor, PartSpan, declared_at, references_between
from idml_ls.formats.idml.features.captions import caption, is_opaque
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.index.usage import real_uses
from idml_ls.formats.idml.links import link_path, linked_file
from idml_ls.formats.idml.schema import kinds, references
from idml_ls.index.package import Declared, Package, Use
from idml_ls.index.places import at_value
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Span
from idml_ls.text.node import ancestors

_COUNTED = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, "Layer", "MasterSpread", "Condition",
     "NumberingList", "TextVariable", "XMLTag", "CrossReferenceFormat", "Story",
     *kinds.DESTINATIONS)
)  # fmt: skip


def span_of(package: Package, declared: Declared) -> PartSpan:
    return PartSpan(declared.part, package.locator(declared.part).span(declared.definition.place))


def spans_of(package: Package, use: Use) -> Iterator[PartSpan]:
    return (PartSpan(use.part, span) for span in package.locator(use.part).spans(use.place))


def _part_named(package: Package, reference: Reference) -> str | None:
    return package.part_at(reference.value) or package.part_in_other_case(reference.value)


def definition(cursor: Cursor) -> list[PartSpan]:
    package = cursor.package
    if cursor.reference and cursor.reference[0].form == "path":
        part = _part_named(package, cursor.reference[0])
        return [PartSpan(part, Span(0, 0))] if part else []
    return [span_of(package, cursor.symbol)] if cursor.symbol else []


def uses(cursor: Cursor, *, declaration: bool, only: str | None = None) -> list[PartSpan]:
    """Every reference to what is at the cursor, in all parts or `only` in one."""
    package, symbol = cursor.package, cursor.symbol
    if symbol:
        found = package.uses(symbol)
    elif cursor.reference:
        found = list(_alike(package, cursor.reference[0]))
    elif cursor.element and cursor.element.parent is None and cursor.zone == "tag":
        entries = (e for e in package.listings if package.part_at(e.src) == cursor.part)
        found = [
            Use(package.main, e.element, Reference("src", e.src, references.PART.noun, "path"))
            for e in entries
        ]
    else:
        return []
    spots = (
        [spot for spot in definition(cursor) if only in (None, spot.part)] if declaration else []
    )
    found.sort(key=lambda use: use[:2])
    return spots + [
        spot for use in found if only in (None, use.part) for spot in spans_of(package, use)
    ]


def _alike(package: Package, reference: Reference) -> Iterator[Use]:
    """The uses of what has no definition: a built-in, a part, or a mistake."""
    for other in package.references(reference.keys[0]):
        yield from package.uses_of(other)


def story_at(cursor: Cursor) -> Declared | None:
    """The story that the cursor names, else the one that it is in."""
    if cursor.symbol and cursor.symbol.definition.tag in kinds.STORIES:
        return cursor.symbol
    return story_around(cursor)


def story_around(cursor: Cursor) -> Declared | None:
    """The story that the cursor is in, else the part's only one."""
    line = (cursor.element, *ancestors(cursor.element)) if cursor.element else ()
    story = next((element for element in line if element.tag in kinds.STORIES), None)
    if story is None and line and len(stories := list(line[-1].iterchildren(*kinds.STORIES))) == 1:
        story = stories[0]
    return declared_at(cursor.package, cursor.part, story)


def frames(cursor: Cursor) -> list[PartSpan]:
    story = story_at(cursor)
    found = frames_of(cursor.package, story.definition.id) if story else []
    return [span_of(cursor.package, frame) for frame in found]


class Link(NamedTuple):
    span: Span
    #: One of the two is set.
    part: str | None = None
    file: str | None = None


def links(package: Package, part: str) -> Iterator[Link]:
    locator = package.locator(part)
    for entry in package.listings if part == package.main else ():
        if target := package.part_at(entry.src):
            yield Link(locator.span(at_value(entry.element, "src")), part=target)
    for uri, elements in package.summaries[part].links.items():
        if uri.lower().startswith("file:") and (file := linked_file(package.store, link_path(uri))):
            yield from (
                Link(locator.span(at_value(e, "LinkResourceURI")), file=file) for e in elements
            )


def lenses(package: Package, part: str) -> list[Span]:
    """The definitions that deserve a count of their uses."""
    worthy = (d for d in package.summaries[part].definitions if d.tag in _COUNTED)
    return [package.locator(part).span(definition.place) for definition in worthy]


def lens(package: Package, declared: Declared) -> tuple[str, Iterator[PartSpan]]:
    """A lens's title, and the places that a click shows."""
    if declared.definition.tag == "Story":
        shown = frames_of(package, declared.definition.id)
        return f"shown in {counted(len(shown), 'frame')}", (
            span_of(package, frame) for frame in shown
        )
    found = sorted(real_uses(package, declared))
    return counted(len(found), "use"), (spot for use in found for spot in spans_of(package, use))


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
            package.resolve(reference)
            if reference.form in ("id", "list") and span.touches(at.end)
            else None
        )
        if found and is_opaque(found.definition) and found.definition.tag != "ColorGroupSwatch":
            label = caption(package, found)
            after_quote = reference.form == "id" and text[at.end : at.end + 1] in ('"', "'")
            yield at.end + after_quote, label if len(label) <= 32 else f"{label[:30].rstrip()}…"

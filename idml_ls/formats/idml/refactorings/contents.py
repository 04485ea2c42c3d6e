"""What a thing holds, and what it is called in a title.

Actions are listed at every move of the cursor, so this asks the index and seldom reads a part.
"""

from __future__ import annotations

from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import takewhile

from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Frame
from idml_ls.formats.idml.refactorings.copying import definitions_in
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared, Use
from idml_ls.index.summary import Definition
from idml_ls.text.wording import counted

#: What usually has a part to itself.
TOP_LEVEL = (*kinds.STORIES, *kinds.SPREADS)
#: In a part of its own a story ends with the part, and elsewhere only its markup can say.
_HOLDING_TEXT = (*TOP_LEVEL, "Table", "Cell", "EndnoteRange")


def inside(package: Package, declared: Declared) -> list[Declared]:
    """A definition and all those in it."""
    part, definition = declared
    definitions = package.summaries[part].definitions
    found = [definition]
    if definition.tag in TOP_LEVEL and part != package.main:
        later = definitions[_after(definitions, definition.element) :]
        found += takewhile(lambda other: other.tag not in TOP_LEVEL, later)
    elif definition.tag in _HOLDING_TEXT and (element := package.element(declared)):
        found = definitions_in(package, part, element)
    else:
        for each in found:
            found += held_by(package, Declared(part, each))
    return [Declared(part, each) for each in found]


def held_by(package: Package, declared: Declared) -> list[Definition]:
    """The definitions that are its children."""
    return package.remembered(declared.part, _children).get(declared.definition.element, [])


def _children(package: Package, part: str) -> dict[int, list[Definition]]:
    latest: dict[str, int] = {}
    found = defaultdict(list)
    for definition in package.summaries[part].definitions:
        if definition.holder and definition.holder in latest:
            found[latest[definition.holder]].append(definition)
        latest[definition.id] = definition.element
    return dict(found)


def _after(definitions: Sequence[Definition], number: int) -> int:
    return bisect_right(definitions, number, key=lambda definition: definition.element)


def owner_of(package: Package, use: Use) -> Declared | None:
    """The definition that has a reference as an attribute or as a property."""
    definitions = package.summaries[use.part].definitions
    if at := _after(definitions, use.element):
        if use.reference.in_text or definitions[at - 1].element == use.element:
            return Declared(use.part, definitions[at - 1])
    return None


def find(package: Package, identifier: str | None, tags: Iterable[str]) -> Declared | None:
    found = package.declared(identifier) if identifier else []
    return next((each for each in found if each.definition.tag in tags), None)


def frame_facts(package: Package, frame: Declared) -> Frame:
    return package.remembered(frame.part, _frames)[frame.definition.element]


def _frames(package: Package, part: str) -> dict[int, Frame]:
    return {frame.element: frame for frame in package.summaries[part].facts.frames}


def named(package: Package, declared: Declared) -> str:
    """Such as `the text frame u1ac`, or `the layer "Text"`."""
    tag, words = declared.definition.tag, caption(package, declared)
    noun = "swatch" if tag in kinds.SWATCHES else kinds.noun(tag)
    if tag in ("Spread", "Page") and words.startswith("Page"):
        return f"{'the spread of ' * (tag == 'Spread')}p{words[1:]}"
    if tag in (*kinds.PAGE_ITEMS, *kinds.STORIES, "Spread", "Table", "TextPath", "Guide"):
        return f"the {noun} {declared.definition.id}"
    if tag in kinds.STYLES and len(ids.style_path(declared.definition.name)) > 1:
        words = ids.plain_name(declared.definition.name)  # with its groups
    return f'the {noun} "{words}"'


def tally(things: Iterable[Declared]) -> str:
    """Such as `2 shapes, 1 story and 1 hyperlink`. It leaves out what nobody would miss."""
    counts = dict.fromkeys(_COUNTED.values(), 0)
    for _, definition in things:
        if definition.tag in _COUNTED:
            counts[_COUNTED[definition.tag]] += 1
    words = [
        counted(count, noun).replace("storys", "stories") for noun, count in counts.items() if count
    ]
    return " and ".join(filter(None, (", ".join(words[:-1]), *words[-1:])))


_COUNTED = {
    "Spread": "spread",
    **{tag: "shape" for tag in (*kinds.PAGE_ITEMS, "TextPath") if tag not in kinds.GRAPHICS},
    **dict.fromkeys(kinds.FRAMES, "text frame"),
    "Group": "group",
    "Story": "story",
    "Table": "table",
    "Tint": "tint",
    "Endnote": "endnote",
    "Hyperlink": "hyperlink",
    "Bookmark": "bookmark",
    **dict.fromkeys(kinds.DESTINATIONS, "destination"),
}

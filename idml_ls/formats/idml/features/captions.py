"""What people call things: a layer's name, a page's number, a story's first words."""

from __future__ import annotations

from idml_ls.errors import InputError
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.text import lazy

_BUILT_IN = {"NormalParagraphStyle": "[Basic Paragraph]", "k[No Trap Preset]": "[No Trap Preset]"}
_THINGS = {
    "18": "Page number",
    "19": "Section marker",
    "Table": "Table",
    "TextVariableInstance": "Text variable",
    "Footnote": "Footnote",
}
_FIRST_THING = lazy.pattern(
    r"<\?ACE (?P<marker>1[89])\?>|<Content>[\s\ufeff]*[^<\s\ufeff]|</(?:Xml)?Story>|"
    rf"<(?P<tag>Table|TextVariableInstance|Footnote|{'|'.join(kinds.PAGE_ITEMS)})\s"
)


def is_opaque(definition: Definition) -> bool:
    """Whether the id does not say what the thing is called."""
    return "/" not in definition.id and not (
        definition.name and definition.id.endswith(f"n{definition.name}")
    )


def caption(package: Package, declared: Declared) -> str:
    """Never empty, and on one line."""
    return (
        " ".join(_caption(package, declared).split())[:100]
        or kinds.noun(declared.definition.tag).capitalize()
    )


def own_name(definition: Definition) -> str:
    """A style's or a group's name without the groups above it."""
    name = ids.plain_name(definition.name)
    if definition.tag in kinds.STYLES or definition.tag in kinds.STYLE_GROUPS:
        name = ids.style_path(name)[-1].replace("\\:", ":")
    return _BUILT_IN.get(name, name)


def _caption(package: Package, declared: Declared) -> str:
    part, definition = declared
    tag, name = definition.tag, own_name(definition)
    if tag in kinds.STORIES:
        return _story(package, declared)
    if tag in ("Page", "Cell", "Row", "Column"):
        return f"{tag} {name}"
    if tag == "Spread":
        pages = package.remembered(part, _pages).get(definition.id, [])
        return (
            f"Pages {pages[0]}-{pages[-1]}"
            if len(pages) > 1
            else f"Page {pages[0]}"
            if pages
            else ""
        )
    if tag in kinds.FRAMES and not name:
        story = package.remembered(part, _stories).get(definition.id, "")
        shown = (
            found for found in package.declared(story) if found.definition.tag in kinds.STORIES
        )
        return next((f"Frame of {_caption(package, found)}" for found in shown), "")
    return name


def _story(package: Package, story: Declared) -> str:
    """Its first words or, if it has none, what it holds."""
    summary, definition = package.summaries[story.part], story.definition
    words = summary.captions.get(definition.id)
    if words and not package.remembered(story.part, _has_table):
        return f"“{words}”"
    first = package.remembered(story.part, _first_things).get(definition.element, "")
    if words:
        return f"Table “{words}”" if first == "Table" else f"“{words}”"
    return first or ("Empty story" if definition.tag == "Story" else "")


def _has_table(package: Package, part: str) -> bool:
    return any(definition.tag == "Table" for definition in package.summaries[part].definitions)


def _first_things(package: Package, part: str) -> dict[int, str]:
    """What each story begins with, unless that is words. It reads no further than it must."""
    try:
        document = package.document(part)
    except InputError:
        return {}
    found = {}
    for story in package.summaries[part].facts.stories:
        if (tag := document.tag(story.element)) and tag.start_tag.kind != "empty":
            thing = _FIRST_THING.search(document.text, tag.start)
            name = (thing and (thing["marker"] or thing["tag"])) or ""
            found[story.element] = _THINGS.get(name, "Anchored item" if name else "")
    return found


def _pages(package: Package, part: str) -> dict[str, list[str]]:
    """The names of each spread's pages."""
    found: dict[str, list[str]] = {}
    for definition in package.summaries[part].definitions:
        if definition.tag == "Page" and definition.name:
            found.setdefault(definition.holder, []).append(definition.name)
    return found


def _stories(package: Package, part: str) -> dict[str, str]:
    return {frame.id: frame.story for frame in package.summaries[part].facts.frames}

"""What people call things: a layer's name, a page's number, a story's first words."""

from __future__ import annotations

from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition

_BUILT_IN = {"NormalParagraphStyle": "[Basic Paragraph]", "k[No Trap Preset]": "[No Trap Preset]"}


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
        words = package.summaries[part].captions.get(definition.id)
        return f"“{words}”" if words else "Empty story" if tag == "Story" else ""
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


def _pages(package: Package, part: str) -> dict[str, list[str]]:
    """The names of each spread's pages."""
    found: dict[str, list[str]] = {}
    for definition in package.summaries[part].definitions:
        if definition.tag == "Page" and definition.name:
            found.setdefault(definition.holder, []).append(definition.name)
    return found


def _stories(package: Package, part: str) -> dict[str, str]:
    return {frame.id: frame.story for frame in package.summaries[part].facts.frames}

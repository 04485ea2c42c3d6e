"""Adds and removes stories and spreads: their parts, designmap entries and `StoryList`."""

from __future__ import annotations

import posixpath
import re

from idml_ls.checker.editing import remove_element
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, settings
from idml_ls.formats.idml.refactorings.contents import TOP_LEVEL
from idml_ls.formats.idml.refactorings.markup import copy_of
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.index.places import Place
from idml_ls.text import lazy
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element, Tag, tokens

_OTHER_ENCODING = lazy.pattern(r"""\A(<\?xml[^>]*encoding\s*=\s*["'])(?!(?i:utf-8))[^"']*""")


def has_own_part(package: Package, declared: Declared) -> bool:
    part, definition = declared
    facts = package.summaries[part].facts
    alone = len(facts.stories) + len(facts.spreads) == 1
    return definition.tag in TOP_LEVEL and part != package.main and alone


def entry_of(changes: ChangeBuilder, part: str) -> Element | None:
    package = changes.package
    number = package.remembered(package.main, _entries).get(part)
    if number is None:
        listed = (entry for entry in package.listings if package.part_at(entry.src) == part)
        number = next((entry.element for entry in listed), None)
    return None if number is None else changes.document(package.main).tree.elements[number]


def _entries(package: Package, _: str) -> dict[str, int]:
    return {entry.src: entry.element for entry in package.listings}


def add_after(
    changes: ChangeBuilder, original: Declared, element: Element, identifier: str, markup: str
) -> None:
    """Puts a new thing after one of its kind. `markup` begins with the space before it."""
    package, (part, definition) = changes.package, original
    if has_own_part(package, original):
        name = posixpath.join(posixpath.dirname(part), f"{definition.tag}_{identifier}.xml")
        while package.part_in_other_case(name):
            name = f"{name.removesuffix('.xml')}_.xml"
        text = element.source
        before = _OTHER_ENCODING.sub(r"\1UTF-8", text[: remove_element(element).start])
        changes.created[name] = before + markup + text[element.end :]
        if entry := entry_of(changes, part):
            listing = copy_of(entry, settings(entry, src=name))
            changes.edit(package.main, Edit(entry.end, entry.end, listing))
    else:
        changes.edit(part, Edit(element.end, element.end, markup))
    root = package.summaries[package.main].root
    if definition.tag in kinds.STORIES and root and root.story_list is not None:
        changes.document(package.main)
        place = Place(0, "member", "StoryList", ids.as_member(definition.id))
        start, end = package.locator(package.main).span(place)
        changes.edit(package.main, Edit(end, end, " " * (start < end) + escape(identifier)))


def remove(changes: ChangeBuilder, declared: Declared) -> None:
    """Removes an element, or its part if that has nothing else. It leaves the references."""
    if not has_own_part(changes.package, declared):
        tag = changes.tag(declared.part, declared.definition.element)
        before = tag.source[max(tag.start - 1000, 0) : tag.start]
        space = len(before) - len(before.rstrip(" \t\r\n"))
        changes.edit(declared.part, Edit(tag.start - space, _end_of(tag), ""))
        return
    changes.deleted.add(declared.part)
    if entry := entry_of(changes, declared.part):
        changes.remove(changes.package.main, entry)


def _end_of(tag: Tag) -> int:
    """Where an element of well-formed text ends. Trees of all a layer's parts cost too much."""
    namesakes = re.compile(rf"(?s)<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|(/?{tag.name}[\s/>]))")
    depth = 0
    for found in namesakes.finditer(tag.source, tag.start):
        if found[1]:
            token = next(tokens(tag.source, found.start()))
            depth += (token.kind == "start") - (token.kind == "end")
            if not depth:
                return token.end
    return len(tag.source)

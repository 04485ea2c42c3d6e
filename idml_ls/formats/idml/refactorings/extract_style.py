"""Makes a style of a range's overrides, or clears them."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import count
from typing import NamedTuple

from idml_ls.checker import editing
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.features.captions import own_name
from idml_ls.formats.idml.index.inheritance import ROOT_STYLES
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import name_key
from idml_ls.formats.idml.matrix import numbers
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, settings
from idml_ls.formats.idml.refactorings.contents import find
from idml_ls.formats.idml.refactorings.copying import FreshIds
from idml_ls.formats.idml.refactorings.markup import element_lines
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.units import decimal
from idml_ls.text import lazy
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.node import child
from idml_ls.text.scanner import Element, Tree
from idml_ls.text.wording import counted

KIND = "refactor.extract.style"
#: A style could hold these, but they belong to the text.
_NOT_FORMATTING = frozenset(("Self", "Name", "Label", "RubyString", "RubyFlag"))
#: A range's start tag with its properties. Finding these is far quicker than making each tree.
_RANGE = lazy.pattern(
    r"(?s)<(?:!--.*?-->|!\[CDATA\[.*?\]\]>|\?.*?\?>|((?:Character|Paragraph)StyleRange)"
    r"""(?:[^>"']+|"[^"]*"|'[^']*')*(?:(?<=/)>|>(?:\s*<Properties>.*?</Properties>)?))"""
)


class _Overrides(NamedTuple):
    """What a range sets that a style could."""

    range: Element
    attributes: dict[str, str]
    properties: list[Element]

    @classmethod
    def of(cls, package: Package, own: Element) -> _Overrides:
        style = package.vocabulary.element(own.tag.removesuffix("Range"))
        held = style and style.child_model("Properties")
        attributes = {
            name: value
            for name, value in own.items()
            if style and style.attribute(name) and name not in _NOT_FORMATTING
        }
        properties = [
            each
            for each in child(own, "Properties") or ()
            if held and held.child(each.tag) and each.tag not in _NOT_FORMATTING
        ]
        return cls(own, attributes, properties)

    @property
    def style_tag(self) -> str:
        return self.range.tag.removesuffix("Range")

    @property
    def applied(self) -> str:
        return self.range.get(f"Applied{self.style_tag}") or ROOT_STYLES[self.style_tag]

    @property
    def meaning(self) -> object:
        """Equal for ranges that have the same style and the same overrides, in any order."""
        properties = {
            top.tag: [(e.tag, dict(e.items()), (e.text or "").strip()) for e in top.iter()]
            for top in self.properties
        }
        return self.applied, self.attributes, properties

    def cleared(self, style: str | None = None) -> list[Edit]:
        edits = [editing.remove_attribute(self.range, name) for name in self.attributes]
        if self.properties and (held := self.properties[0].parent):
            going = [held] if len(held) == len(self.properties) else self.properties
            edits += map(editing.remove_element, going)
        return edits + (
            settings(self.range, **{f"Applied{self.style_tag}": style}) if style else []
        )


def extractions(package: Package, part: str, own: Element) -> Iterator[Refactoring]:
    overrides = _Overrides.of(package, own)
    if not (total := len(overrides.attributes) + len(overrides.properties)):
        return
    noun, name = kinds.noun(overrides.style_tag), _name(package, overrides)
    title = f'Make the {noun} "{name}" of {"these overrides" if total > 1 else "this override"}'
    make = partial(_extract, package, part, overrides, name)
    yield Refactoring(title, KIND, partial(make, everywhere=False))
    everywhere = partial(make, everywhere=True)
    yield Refactoring(f"{title}, and apply it wherever the same stand", KIND, everywhere)
    title = f"Clear {counted(total, noun.replace('style', 'override'))}"
    yield Refactoring(title, KIND, lambda: _clear(package, part, overrides))


def _name(package: Package, overrides: _Overrides) -> str:
    """Its base's name and its first values, such as `Body Italic Coral`. Rename changes it."""
    tag, words = overrides.style_tag, []
    base = find(package, overrides.applied, [tag])
    if base and not base.definition.name.startswith(ids.KEY_STRING):
        words.append(own_name(base.definition))
    values = overrides.attributes | {each.tag: each.text or "" for each in overrides.properties}
    words += [_word(package, *pair) for pair in list(values.items())[:2]]
    stem = " ".join(" ".join(words).replace(":", " ").split())[:60].rstrip()
    names = (stem if number == 1 else f"{stem} {number}" for number in count(1))
    return next(
        name
        for name in names
        if not any(map(package.declared, (name_key(name), f"{tag}/{ids.escape_name(name)}")))
    )


def _word(package: Package, name: str, value: str) -> str:
    setting = kinds.noun(name.removeprefix("Applied")).capitalize()
    if found := package.declared(value):
        return own_name(found[0].definition) or setting
    if len(amounts := numbers(value)) == 1:
        return f"{setting} {decimal(amounts[0], 2)}"
    if value == "false":
        return f"No {setting.lower()}"
    return setting if value.strip() in ("", "true") else ids.plain_name(value)


def _clear(package: Package, part: str, overrides: _Overrides) -> Change:
    changes = ChangeBuilder(package)
    changes.edit(part, *overrides.cleared())
    return changes.build()


def _extract(
    package: Package, part: str, overrides: _Overrides, name: str, *, everywhere: bool
) -> Change:
    changes, tag = ChangeBuilder(package), overrides.style_tag
    identifier = f"{tag}/{ids.escape_name(name)}"
    values = {"Self": identifier, "Name": name} | overrides.attributes
    if tag == "ParagraphStyle":
        values["NextStyle"] = identifier
    if overrides.applied == ROOT_STYLES[tag]:
        based_on = f'<BasedOn type="string">{overrides.applied.partition("/")[2]}</BasedOn>'
    else:
        based_on = f'<BasedOn type="object">{escape(overrides.applied)}</BasedOn>'
    document = changes.document(part)
    held = [line for each in overrides.properties for line in editing.lines_of(document, each)]
    start = " ".join((tag, *(f'{key}="{escape(value)}"' for key, value in values.items())))
    _declare(changes, tag, element_lines(start, editing.wrapped("Properties", [based_on, *held])))
    own = overrides.cleared(identifier)
    changes.edit(part, *own)
    for home, edit in _same_overrides(package, overrides, identifier) if everywhere else ():
        if home != part or edit not in own:
            changes.edit(home, edit)
    return changes.build()


def _declare(changes: ChangeBuilder, tag: str, lines: list[str]) -> None:
    """Puts a style last in the root group of its kind, and makes that if need be."""
    package, group = changes.package, f"Root{tag}Group"
    listed = (package.part_at(e.src) for e in package.listings if e.tag == f"{PKG}Styles")
    part = next(filter(None, listed), package.main)
    document = changes.document(part)
    lines = [document.storable(line) for line in lines]
    root = document.tree.elements[0]
    if (parent := child(root, group)) is not None:
        changes.edit(part, editing.append_child(document, parent, lines))
        return
    lines = editing.wrapped(f'{group} Self="{FreshIds(package).opaque(group)}"', lines)
    first = next((each for each in root if each.tag != "Properties"), None)
    edit = first and editing.insert_before(document, first, lines)
    changes.edit(part, edit or editing.append_child(document, root, lines))


def _same_overrides(
    package: Package, overrides: _Overrides, style: str
) -> Iterator[tuple[str, Edit]]:
    """The edits that apply the style to every range that has them."""
    meaning = overrides.meaning
    signs = [*overrides.attributes, *(each.tag for each in overrides.properties)]
    #: The edits for each spelling of a range's start, from where it starts.
    known: dict[str, list[Edit]] = {}
    for part, summary in package.summaries.items():
        if not summary.facts.stories or not summary.well_formed:
            continue
        text = package.document(part).text
        for found in _RANGE.finditer(text) if all(sign in text for sign in signs) else ():
            if found[1] != overrides.range.tag:
                continue
            if (markup := found[0]) not in known:
                known[markup] = []
                if all(sign in markup for sign in signs):
                    other = _Overrides.of(package, Tree(markup).elements[0])
                    known[markup] = other.cleared(style) if other.meaning == meaning else []
            at = found.start()
            yield from ((part, Edit(at + a, at + b, new)) for a, b, new in known[markup])

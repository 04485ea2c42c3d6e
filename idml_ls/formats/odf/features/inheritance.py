"""What a style is based on, and the formatting that it ends up with."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.odf.index.naming import document_of, value_of
from idml_ls.formats.odf.index.package import Package
from idml_ls.formats.odf.schema.files import STYLES
from idml_ls.formats.odf.schema.namespaces import is_extension, spelt
from idml_ls.index.package import Declared
from idml_ls.text.scanner import Element

_PARENT = "style:parent-style-name"
_LONGEST = 50


class Property(NamedTuple):
    name: str
    value: str
    #: None for the family's default style.
    source: Declared | None


def parent_of(package: Package, style: Declared) -> Declared | None:
    element = package.element(style)
    if element is None or not (name := value_of(element, _PARENT)):
        return None
    attribute = package.vocabulary.qualified(_PARENT)
    named = package.naming(style.part).references(element, attribute, name)
    return package.resolve(named[0]) if named else None


def children_of(package: Package, style: Declared) -> list[Declared]:
    based = (use for use in package.uses(style) if spelt(use.reference.name) == _PARENT)
    places = {use[:2] for use in based}
    return [
        found
        for found in package.of_kinds([style.definition.kind])
        if (found.part, found.definition.element) in places
    ]


def chain(package: Package, style: Declared) -> list[Declared]:
    """From the style to its furthest ancestor. A ring is cut where it closes."""
    found = [style]
    while len(found) < _LONGEST and (parent := parent_of(package, found[-1])):
        if parent in found:
            break
        found.append(parent)
    return found


def effective(package: Package, styles: list[Declared]) -> list[Property]:
    """Of a chain. The nearest style's come first."""
    sources = [(package.element(style), style) for style in styles]
    found: dict[tuple[str, str], Property] = {}
    for element, source in (*sources, (_default_style(package, styles[0]), None)):
        for holder in _properties(element):
            for name, value in holder.items():
                if not is_extension(name):
                    found.setdefault((holder.tag, name), Property(spelt(name), value, source))
    return list(found.values())


def _properties(style: Element | None) -> Iterator[Element]:
    return (one for one in style or () if spelt(one.tag).endswith("properties"))


def _default_style(package: Package, style: Declared) -> Element | None:
    element = package.element(style)
    document = document_of(style.definition.scope)
    part = style.part if package.one_file or "#" in document else document + STYLES
    if element is None or not package.holds(part):
        return None
    family, naming = value_of(element, "style:family"), package.naming(part)
    tag = package.vocabulary.qualified("style:default-style")
    defaults = (one for one in package.document(part).tree.elements if one.tag == tag)
    alike = (one for one in defaults if value_of(one, "style:family") == family)
    return next((one for one in alike if naming.document(one) == document), None)

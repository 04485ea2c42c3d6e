"""The fixes that join two elements, or take one from round its children."""

from __future__ import annotations

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema.markup import PROPERTIES
from idml_ls.text.document import Document
from idml_ls.text.node import child
from idml_ls.text.scanner import Element


def _lines(document: Document, elements: list[Element]) -> list[str]:
    return [line for element in elements for line in editing.lines_of(document, element)]


def merge(package: Package, finding: Finding, first: int) -> Edits:
    """Moves the children into the first of the two. What that has to the letter is not repeated."""
    document, second = editing.element_of(package, finding)
    kept = document.tree.elements[first]
    present = {tuple(editing.lines_of(document, inner)) for inner in kept}
    moved = [inner for inner in second if tuple(editing.lines_of(document, inner)) not in present]
    if child(second, PROPERTIES) in moved and child(kept, PROPERTIES) is None and len(kept):
        return None  # it would have to go first
    added = [editing.append_child(document, kept, _lines(document, moved))] if moved else []
    return editing.in_part(finding.part, *added, editing.remove_element(second))


def unwrap(package: Package, finding: Finding) -> Edits:
    document, wrapper = editing.element_of(package, finding)
    moved = editing.insert_after(document, wrapper, _lines(document, wrapper.children))
    return editing.in_part(finding.part, editing.remove_element(wrapper), moved)

"""Edits that know how IDML is written."""

from __future__ import annotations

from collections.abc import Sequence

from idml_ls.checker.editing import append_child, exclusive, insert_before, wrapped
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element


def add_property(document: Document, owner: Element, lines: Sequence[str]) -> Edit:
    if (properties := next(owner.iterchildren("Properties"), None)) is not None:
        return append_child(document, properties, lines)
    if owner.children:
        edit = insert_before(document, owner.children[0], wrapped("Properties", lines))
    else:
        edit = append_child(document, owner, wrapped("Properties", lines))
    return exclusive(document, edit)

"""The outline of a part, and the matching of symbols."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Literal, NamedTuple

from idml_ls.index.package import Declared, Package
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Element

#: Those of LSP's, which choose the icon.
SymbolKind = Literal[
    "Array", "Class", "Constant", "File", "Module", "Namespace", "Number", "Object", "Property",
    "String",
]  # fmt: skip
_DEEPEST = 50


class Label(NamedTuple):
    name: str
    detail: str
    kind: SymbolKind


class Symbol(NamedTuple):
    label: Label
    span: Span
    name_span: Span
    children: list[Symbol]


def outline(
    package: Package, part: str, label: Callable[[Element, Declared | None], Label | None]
) -> list[Symbol]:
    """The elements that have a label."""
    root = package.document(part).tree.root
    defined = {d.element: Declared(part, d) for d in package.summaries[part].definitions}
    top: list[Symbol] = []
    pending = [(root, top, 0)] if root else []
    while pending:
        element, siblings, depth = pending.pop()
        if found := label(element, defined.get(element.index)):
            siblings.append(Symbol(found, element.span, element.name_span, []))
            if depth < _DEEPEST:
                siblings, depth = siblings[-1].children, depth + 1
        pending += [(inner, siblings, depth) for inner in reversed(element.children)]
    return top


def has_letters(text: str, query: str) -> bool:
    letters = iter(text.casefold())
    return all(letter in letters for letter in re.sub(r"\s", "", query.casefold()))

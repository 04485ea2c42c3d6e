"""The outline and the folds. Both go only as deep as they must, as a file may be very long."""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterator

from idml_ls.features.outline import Label, Symbol, SymbolKind
from idml_ls.formats.mif.references import CATALOGS
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.formats.mif.syntax.nodes import DEFINE, INCLUDE, Node
from idml_ls.formats.mif.syntax.tree import Statement

#: The children that tell a statement from its siblings, the best first.
_NAMES = {
    "Pgf": "PgfTag", "Font": "FTag", "TblFormat": "TblTag", "Color": "ColorTag",
    "Ruling": "RulingTag", "Condition": "CTag", "VariableFormat": "VariableName",
    "XRefFormat": "XRefName", "ElementDef": "EDTag", "FmtChangeList": "FclTag", "Tbl": "TblID",
    "Frame": "ID", "Page": "PageTag PageNum PageType", "TextFlow": "TFTag",
    "BookComponent": "FileName",
}  # fmt: skip
_KINDS: dict[str, SymbolKind] = {
    "Tbl": "Array", "Frame": "Object", "Page": "File", "TextFlow": "Module", "Para": "String",
    "Color": "Constant", "BookComponent": "File",
}  # fmt: skip
_LISTS = (*CATALOGS, "AFrames", "Tbls", "TextFlow")
_CHARACTERS = {
    "HardHyphen": "-",
    "EnDash": "\u2013",
    "EmDash": "\u2014",
    "SoftHyphen": "",
    "DiscHyphen": "",
}


def words(node: Node, most: int = 60) -> str:
    """How the text in a statement begins."""
    text, pending = "", [node]
    while pending and len(text) < most:
        one = pending.pop()
        if one.name == "String":
            text += one.value
        elif one.name in ("Char", "Para"):
            text += _CHARACTERS.get(one.raw, " ")
        if one.name not in ("Pgf", "Font", "TblFormat", "Notes"):
            pending += reversed(one.children)
    return " ".join("".join(c if c.isprintable() else " " for c in text).split())[:most]


def symbols(holder: Statement) -> list[Symbol]:
    """The top level, with the entries of its catalogues and the paragraphs of its flows."""
    found = []
    for position, node in enumerate(holder.node.children):
        if label := _label(node):
            statement = holder.child(position)
            inner = symbols(statement) if node.name in _LISTS and holder.parent is None else []
            found.append(Symbol(label, statement.span, statement.name_span, inner))
    return found


def _label(node: Node) -> Label | None:
    if node.name in (DEFINE, INCLUDE) and node.raw:
        return Label(node.raw, node.name.removesuffix("()"), "Constant")
    if not node.children or node.name == "Notes":
        return None
    if node.name == "Para":
        text = words(node)
        return Label(text, node.get("PgfTag"), "String") if text else None
    values = (node.get(child).strip() for child in _NAMES.get(node.name, "").split())
    name = next(filter(None, values), "").replace("<c>", "/").lstrip("/")
    kind = _KINDS.get(node.name, "Class" if name else "Namespace")
    return Label(name, node.name, kind) if name else Label(node.name, "", kind)


def folds(document: MifDocument) -> Iterator[tuple[int, int, bool]]:
    """The line of a statement's `>` stays in view."""
    lines = document.lines.starts
    pending = [(0, document.parsed.root)]
    while pending:
        base, holder = pending.pop()
        for offset, node in zip(holder.starts, holder.children, strict=True):
            if node.children or node.length > 200:
                start = base + offset
                first = bisect_right(lines, start) - 1
                last = bisect_right(lines, start + node.length - 1) - 1 - node.closed
                if last > first:
                    yield first, last, node.name == "Comment"
                    pending.append((start, node))

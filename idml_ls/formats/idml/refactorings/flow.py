"""The flow of a story's, a cell's or a footnote's text through its ranges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from idml_ls.checker.editing import append_child, insert_after
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder
from idml_ls.formats.idml.refactorings.markup import copy_of
from idml_ls.formats.idml.schema import kinds
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element

#: Each has a flow of its own.
HOLDERS = frozenset((*kinds.STORIES, "Cell", "Footnote", "Note"))
#: Their children are in the flow round them.
WRAPPERS = frozenset(
    (*kinds.RANGES, "XMLElement", "Change", "HiddenText", "HyperlinkTextSource",
     "CrossReferenceSource", "EndnoteRange")
)  # fmt: skip
_IN_FLOW = WRAPPERS | {
    *("Content", "Br", "Table", "Footnote", "Note", "Endnote", "TextVariableInstance"),
    *("PageReference", "XMLComment", "XMLInstruction", *kinds.TEXT_DESTINATIONS, *kinds.PAGE_ITEMS),
}


def flowing(parent: Element) -> list[Element]:
    """Its children but for its settings. All that a range holds beside those is text."""
    if parent.tag in kinds.RANGES:
        return [inner for inner in parent.children if inner.tag != "Properties"]
    return [inner for inner in parent.children if inner.tag in _IN_FLOW]


def pieces(parent: Element) -> Iterator[Element]:
    """Each `Content`, `Br`, table, marker and so on in turn. An empty wrapper is a piece too."""
    pending = flowing(parent)[::-1]
    while pending:
        element = pending.pop()
        if element.tag in WRAPPERS and (inner := flowing(element)):
            pending += reversed(inner)
        else:
            yield element


def around(element: Element) -> Iterator[Element]:
    """The element and those that hold it, as far as its flow reaches."""
    for each in (element, *ancestors(element)):
        if each.tag in HOLDERS:
            return
        yield each


def _written(holder: Element) -> list[Element]:
    return [
        piece
        for piece in pieces(holder)
        if piece.tag not in kinds.RANGES
        and (piece.tag != "Content" or len(range(*piece.text_span)))
    ]


def is_empty(holder: Element) -> bool:
    return not _written(holder)


def append_text(
    changes: ChangeBuilder, part: str, target: Element, sources: Sequence[tuple[str, Element]]
) -> None:
    """Copies the paragraphs of other stories or cells, each with its part, after those of one."""
    sources = [(home, source) for home, source in sources if not is_empty(source)]
    if not sources:
        return
    document = changes.document(part)
    if is_empty(target):
        for paragraph in flowing(target):
            changes.remove(part, paragraph)
    else:
        changes.edit(part, *_ending(document, target))
    copies = []
    for home, source in sources:
        ending = [] if source is sources[-1][1] else _ending(changes.document(home), source)
        for each in flowing(source):
            own = [edit for edit in ending if each.start < edit.start < each.end]
            copies.append(document.storable(copy_of(each, own).lstrip()))
    changes.edit(part, append_child(document, target, copies))


def _ending(document: Document, holder: Element) -> list[Edit]:
    """Ends the last paragraph, outside any hyperlink or tag that holds its last piece."""
    last = _written(holder)[-1]
    if last.tag == "Br":
        return []
    in_range = (e for e in around(last) if e.parent is not None and e.parent.tag in kinds.RANGES)
    return [insert_after(document, next(in_range, last), ["<Br />"])]

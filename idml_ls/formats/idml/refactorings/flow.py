"""The flow of a story's, a cell's or a footnote's text through its ranges."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from itertools import pairwise

from idml_ls.checker.editing import append_child, insert_after, remove_element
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
        if each.tag in HOLDERS and not (each is element and each.tag in _IN_FLOW):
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


def unwrapped(document: Document, wrappers: Sequence[Element]) -> Iterator[Edit]:
    """Takes away wrappers in the text, and keeps what they hold."""
    for wrapper in wrappers:
        yield from _without_tags(document, wrapper)
    # InDesign ends a paragraph's range where a wrapper of whole ranges begins or ends.
    for parent in dict.fromkeys(wrapper.parent for wrapper in wrappers):
        line = (e for each in parent or () for e in (flowing(each) if each in wrappers else [each]))
        for first, second in pairwise(line):
            if (
                first.tag == second.tag == "ParagraphStyleRange"
                and first.parent is not second.parent
            ):
                if not is_empty(first) and _written(first)[-1].tag != "Br" and flowing(second):
                    yield Edit(first.children[-1].end, first.end, "")
                    start = remove_element(second).start
                    yield Edit(start, remove_element(flowing(second)[0]).start, "")


def _without_tags(document: Document, wrapper: Element) -> list[Edit]:
    """Takes a wrapper's tags and properties away, and moves what it held out by a level."""
    held = [inner for inner in wrapper if inner.tag != "Properties"]
    if not held:
        return [remove_element(wrapper)]
    edits = [
        Edit(remove_element(wrapper).start, remove_element(held[0]).start, ""),
        Edit(held[-1].end, wrapper.end, ""),
    ]
    outer, inner = document.indent_at(wrapper.start), document.indent_at(held[0].start)
    step = 0 if outer is None or inner is None else len(inner) - len(outer)
    for element in (each for top in held for each in top.iter()):
        end_tag = element.end_tag if element.children else None
        for at in (element.start, *([end_tag.start] if end_tag else [])):
            if 0 < step <= len(document.indent_at(at) or ""):
                edits.append(Edit(at - step, at, ""))
    return edits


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

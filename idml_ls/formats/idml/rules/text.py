"""The structure of text."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import pairwise
from typing import TypeVar

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, rule
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import short_name
from idml_ls.text import lazy
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node, ancestors, child
from idml_ls.text.scanner import Element
from idml_ls.text.wording import quoted

STRAY_TEXT = rule(
    "stray-text",
    "warning",
    "Text stands outside `Content`",
    "A story's text belongs in `Content` elements. Text outside them has been seen to change the "
    "flow of the story, and elsewhere in a part it means nothing.",
    wrong="<Content>BOTANICAL</Content> GARDEN",
    right="<Content>BOTANICAL GARDEN</Content>",
)
LINE_BREAK = rule(
    "line-break-in-content",
    "warning",
    "`Content` holds a line end of the file",
    "Every character in `Content` is printed. Line ends that an XML formatter put there have been "
    "seen to add lines to the page. A paragraph ends with `<Br/>`, and a forced line break is "
    "`&#x2028;`.",
    wrong="<Content>\n  Fernhollow\n</Content>",
    right="<Content>Fernhollow</Content>",
)
MISSING_BREAK = rule(
    "missing-paragraph-break",
    "warning",
    "A paragraph range does not end in `Br` before the next begins",
    "A `ParagraphStyleRange` applies a style, and only `Br` ends a paragraph. Without it the two "
    "paragraphs have been seen to run together.",
    wrong="<Content>The Palm House</Content>",
    right="<Content>The Palm House</Content>\n<Br />",
)
BREAK_ENDS_CELL = rule(
    "break-at-end-of-cell",
    "hint",
    "A cell ends with `Br`",
    "It has been seen to give the cell an empty last line. InDesign writes it too, where a person "
    "left one.",
    wrong="<Content>Winter</Content>\n<Br />",
    right="<Content>Winter</Content>",
)
DESTINATION = rule(
    "misplaced-text-destination",
    "warning",
    "A text destination is outside a story, or is wrapped round text",
    "A `HyperlinkTextDestination` is an empty marker at a point in a story. In the designmap it "
    "has been seen to give a dead link, and text inside it has been seen to vanish.",
    wrong='DestinationUniqueKey="1">\n<Content>Opening hours</Content>\n'
    "</HyperlinkTextDestination>",
    right='DestinationUniqueKey="1" />\n<Content>Opening hours</Content>',
)
CHANGE_IN_FOOTNOTE = rule(
    "change-in-footnote",
    "error",
    "A tracked change is inside a footnote",
    "InDesign 2026 has been seen to crash on it. Accept or reject the change.",
    wrong='a year.</Content>\n<Change ChangeType="InsertedText"><Content> Or '
    "less.</Content></Change>",
    right="a year.</Content>",
)
BARE_DELETION = rule(
    "deletion-without-ranges",
    "warning",
    "Deleted text stands directly in its `Change`",
    "Inserted text does, but InDesign writes deleted text in ranges of its own, which keep the "
    "formatting that it had. A file without them is said to be refused.",
    wrong='<Change ChangeType="DeletedText"><Content>Both </Content></Change>\n<Content>The wings',
    right="<Content>The wings",
)
OUTSIDE_RANGE = rule(
    "text-outside-range",
    "warning",
    "Text is in no paragraph range",
    "The schemas allow it, but then nothing gives the text a style. This rests on the exports: all "
    "16,657 `Content` elements are inside both kinds of range. Text that lacks only a "
    "`CharacterStyleRange` is a hint.",
    wrong='<Story Self="u19a">\n<Content>New: </Content>',
    right='<Story Self="u19a">',
)

#: Elements whose children are in the flow of the text round them.
_WRAPPERS = frozenset(
    (*kinds.RANGES, "XMLElement", "Change", "HiddenText", "HyperlinkTextSource",
     "CrossReferenceSource", "EndnoteRange", *kinds.TEXT_DESTINATIONS)
)  # fmt: skip
_IN_FLOW = frozenset(
    ("Br", "Content", "Table", "TextVariableInstance", "Footnote", *kinds.PAGE_ITEMS)
)
_Node = TypeVar("_Node", bound=Node)
_LINE_END = lazy.pattern(r"[ \t]*[\r\n][ \t\r\n]*")


def stray(context: PartContext, node: Node) -> Iterator[Finding]:
    """Text in an element that has none, and text after it."""
    model, parent = context.walk.model(node), node.getparent()
    above = context.walk.model(parent)
    for piece, words, holder, around in (
        ("text", node.text, node, model),
        ("tail", node.tail, parent, above),
    ):
        if holder is None or around is None or around.open or not words or words.isspace():
            continue
        if around.texts and (piece == "text" or holder.tag == "Content"):
            continue
        in_flow = around.child("Content") is not None
        advice = "Put it inside <Content>." if in_flow else "Remove it."
        message = (
            f"<{short_name(holder.tag)}> cannot hold the text {quoted(words.strip()[:40])}. "
            f"{advice}"
        )
        place = context.place(node, "text" if piece == "text" else "tail")
        fix = Fix("Put the text inside <Content>", False, _wrap) if in_flow else None
        yield STRAY_TEXT.at(context.part, place, message, fix)


def _wrap(package: Package, finding: Finding) -> Edits:
    start, end = package.locator(finding.part).span(finding.place)
    if package.document(finding.part).text.endswith("<![CDATA[", 0, start):
        start, end = start - len("<![CDATA["), end + len("]]>")
    return editing.in_part(
        finding.part, Edit(start, start, "<Content>"), Edit(end, end, "</Content>")
    )


def out_of_place(context: PartContext, node: Node, parent: Node) -> Finding | None:
    """A better finding than "misplaced", for a child that the vocabulary does not allow."""
    if node.tag in kinds.TEXT_DESTINATIONS and parent.tag == "Document":
        message = (
            f"<{node.tag}> marks a point in the text. Move it into the story, before a <Content>."
        )
        return DESTINATION.at(context.part, context.place(node), message)
    if parent.tag in kinds.TEXT_DESTINATIONS and (node.tag in _WRAPPERS or node.tag in _IN_FLOW):
        message = f"<{parent.tag}> must be empty. Put its text after it."
        fix = Fix("Move the text after the destination", True, _unwrap)
        return DESTINATION.at(context.part, context.place(parent), message, fix)
    if node.tag == "Change" and parent.tag == "Footnote":
        return _change_in_footnote(context, node)
    return None


def _unwrap(package: Package, finding: Finding) -> Edits:
    _, element = editing.element_of(package, finding)
    if not element.end_tag or any(element.iterchildren("Properties")):
        return None
    end = element.start_tag.end
    foot = Edit(element.children[-1].end, element.end_tag.end, "")
    if (element.children[-1].tail or "").strip():
        return None
    return editing.in_part(finding.part, Edit(end - 1, end, " />"), foot)


@on_elements("Change")
def _changes(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        if any(above.tag == "Footnote" for above in ancestors(node)):
            yield _change_in_footnote(context, node)
        elif node.get("ChangeType") == "DeletedText" and list(node.iterchildren("Content", "Br")):
            message = (
                "Deleted text needs ranges of its own. Put it in a <ParagraphStyleRange> and a "
                "<CharacterStyleRange>."
            )
            fix = Fix("Put the deleted text in ranges", True, _add_ranges)
            yield BARE_DELETION.at(context.part, context.place(node), message, fix)


def _add_ranges(package: Package, finding: Finding) -> Edits:
    """They get the attributes of the ranges round the change."""
    document, change = editing.element_of(package, finding)
    if any(inner.tag in (*kinds.RANGES, "Properties") for inner in change):
        return None
    lines = [line for inner in change for line in editing.lines_of(document, inner)]
    for tag in reversed(kinds.RANGES):
        outer = next((above for above in ancestors(change) if above.tag == tag), None)
        start = document.text[outer.start + 1 : outer.start_tag.end - 1] if outer else tag
        lines = editing.wrapped(start, lines)
    first, last = change.children[0], change.children[-1]
    edit = editing.insert_before(document, first, lines)
    return editing.in_part(finding.part, Edit(edit.start, last.end, edit.text))


def _change_in_footnote(context: PartContext, node: Node) -> Finding:
    message = (
        "A tracked change cannot be inside a footnote. Keep or remove its text, and remove "
        "<Change>."
    )
    return CHANGE_IN_FOOTNOTE.at(context.part, context.place(node), message)


@on_elements("Content")
def _line_breaks(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        text = node.text
        if text and ("\n" in text or "\r" in text):
            message = (
                "This line end is part of the text, and is printed. Join the lines, end the "
                "paragraph with <Br />, or write &#x2028; for a forced line break."
            )
            fix = Fix("Join the lines", False, _join_lines)
            yield LINE_BREAK.at(context.part, context.place(node, "text"), message, fix)


@on_elements("Content")
def _ranges(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for parent in dict.fromkeys([node.getparent() for node in nodes]):
        in_range = parent is not None and parent.tag == "CharacterStyleRange"
        holder = parent.getparent() if parent is not None and in_range else parent
        loose = parent if in_range else child(parent, "Content")
        if holder is None or loose is None:
            continue
        if holder.tag in ("Story", "Cell", "Footnote"):
            message = "This text has no paragraph style. Put it in a <ParagraphStyleRange>."
            yield OUTSIDE_RANGE.at(context.part, context.place(loose), message)
        elif not in_range and holder.tag == "ParagraphStyleRange":
            message = "InDesign writes text inside a <CharacterStyleRange>. Put this in one."
            yield OUTSIDE_RANGE.at(context.part, context.place(loose), message, severity="hint")


def _join_lines(package: Package, finding: Finding) -> Edits:
    document, element = editing.element_of(package, finding)
    text = document.text
    start, end = element.text_span
    edits = []
    for gap in _LINE_END.finditer(text, start, end):
        between_words = start < gap.start() and gap.end() < end
        edits.append(Edit(*gap.span(), " " if between_words else ""))
    return editing.in_part(finding.part, *edits) or None


def last_piece(node: _Node) -> _Node | None:
    """The last thing in the flow of a range. Markers and empty text do not count."""
    for inner in reversed(list(node.iterchildren())):
        if inner.tag in _WRAPPERS:
            if (last := last_piece(inner)) is not None:
                return last
        elif inner.tag in _IN_FLOW and (inner.tag != "Content" or inner.text):
            return inner
    return None


@on_elements("ParagraphStyleRange")
def _paragraph_ends(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    parents = [parent for node in nodes if (parent := node.getparent()) is not None]
    for parent in dict.fromkeys(b for a, b in pairwise(parents) if a is b or len(b) > 1):
        for node, following in pairwise(parent):
            if node.tag != "ParagraphStyleRange" or following.tag != node.tag:
                continue
            last = last_piece(node)
            if last is None or last.tag == "Br" or context.meant(node, "Br"):
                continue
            if (last.text or "").endswith("\u2029") or last_piece(following) is None:
                continue
            related = [Related(context.part, context.place(following), "The next begins here.")]
            fix = Fix(
                "End the paragraph with <Br />", False, _add_break, (context.walk.numbers[last],)
            )
            message = "This paragraph runs into the next. End its text with <Br />."
            yield MISSING_BREAK.at(context.part, context.place(node), message, fix, related=related)


def _add_break(package: Package, finding: Finding, after: int) -> Edits:
    document = package.document(finding.part)
    return editing.in_part(finding.part, break_after(document, document.tree.elements[after]))


def break_after(document: Document, last: Element) -> Edit:
    """Ends a paragraph after its last piece, and outside a hyperlink or a tag that holds that."""
    while last.parent and last.parent.tag not in kinds.RANGES:
        last = last.parent
    return editing.insert_after(document, last, ["<Br />"])


@on_elements("Br")
def _cell_ends(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    if "Cell" not in context.walk.by_tag:
        return
    holders = (
        next((up for up in ancestors(node) if up.tag not in _WRAPPERS), node) for node in nodes
    )
    for cell in dict.fromkeys(holder for holder in holders if holder.tag == "Cell"):
        if (last := last_piece(cell)) is not None and last.tag == "Br":
            message = (
                "This <Br /> gives the cell an empty last line. Remove it, if that is not meant."
            )
            yield BREAK_ENDS_CELL.at(context.part, context.place(last), message)

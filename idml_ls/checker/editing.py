"""The edits that fixes are made of. Each changes only what it must, in the layout round it."""

from __future__ import annotations

from collections.abc import Sequence

from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.index.package import Package
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element, Tag


def element_of(package: Package, finding: Finding) -> tuple[Document, Element]:
    document = package.document(finding.part)
    return document, document.tree.elements[finding.place.element]


def in_part(part: str, *edits: Edit) -> Edits:
    return [(part, edit) for edit in edits]


def rewrite(title: str, value: str, *, safe: bool = False) -> Fix:
    """Puts a value where the finding is."""
    return Fix(title, safe, _rewrite, (value,))


def _rewrite(package: Package, finding: Finding, value: str) -> Edits:
    return overwrite(package, finding, package.document(finding.part).escape(value))


def overwrite(package: Package, finding: Finding, markup: str) -> Edits:
    spans = package.locator(finding.part).spans(finding.place)
    if finding.place.piece == "text":
        document, element = element_of(package, finding)
        if element.start_tag.kind == "empty":
            end = element.start_tag.end
            return in_part(
                finding.part, _opened(document, element, f">{markup}</{element.name}>", end)
            )
    return in_part(finding.part, *(Edit(*span, markup) for span in spans))


def assign(title: str, part: str, element: int, *, safe: bool, **values: str) -> Fix:
    """Sets attributes of any element."""
    return Fix(title, safe, _assign, (part, element, values))


def _assign(package: Package, _: Finding, part: str, element: int, values: dict[str, str]) -> Edits:
    tag = package.document(part).tag(element)
    return in_part(part, *(set_attribute(tag, *pair) for pair in values.items())) if tag else None


def set_attribute(tag: Tag, name: str, value: str, *, first: bool = False) -> Edit:
    had = tag.attribute(name)
    if had and had.span:
        return Edit(*had.span, escape(value))
    end = tag.attributes[-1].end if tag.attributes and not first else tag.name_span.end
    return Edit(end, end, f' {name}="{escape(value)}"')


def remove_attribute(tag: Tag, name: str) -> Edit:
    attribute = tag.attribute(name)
    assert attribute
    return Edit(_space_before(tag.source, attribute.start), attribute.end, "")


def remove_element(element: Element) -> Edit:
    return Edit(_space_before(element.source, element.start), element.end, "")


def _space_before(text: str, at: int) -> int:
    while at and text[at - 1] in " \t\r\n":
        at -= 1
    return at


def wrapped(start_tag: str, lines: Sequence[str]) -> list[str]:
    """Lines of markup inside an element. A tab at the start of a line is one level."""
    return [f"<{start_tag}>", *(f"\t{line}" for line in lines), f"</{start_tag.split()[0]}>"]


def insert_after(document: Document, sibling: Element, lines: Sequence[str]) -> Edit:
    return Edit(sibling.end, sibling.end, _laid_out(document, sibling, lines))


def insert_before(document: Document, sibling: Element, lines: Sequence[str]) -> Edit:
    at = _space_before(document.text, sibling.start)
    return Edit(at, at, _laid_out(document, sibling, lines))


def append_child(document: Document, parent: Element, lines: Sequence[str]) -> Edit:
    if parent.children:
        return insert_after(document, parent.children[-1], lines)
    inner = _laid_out(document, parent, [f"\t{line}" for line in lines])
    at = parent.start_tag.end
    if parent.start_tag.kind == "empty":
        end_tag = _laid_out(document, parent, [f"</{parent.name}>"])
        return _opened(document, parent, f">{inner}{end_tag}", at)
    on_one_line = document.text.startswith("</", at)
    return Edit(at, at, inner + (_laid_out(document, parent, [""]) if on_one_line else ""))


def _opened(document: Document, element: Element, markup: str, end: int) -> Edit:
    """Replaces the `/>` of an empty element."""
    return Edit(_space_before(document.text, end - 2), end, markup)


def exclusive(document: Document, edit: Edit) -> Edit:
    """Makes an insertion overlap any other at its place, for a container that must be made once.

    Of overlapping fixes one is applied, and the rest are worked out again.
    """
    if edit.start < edit.end:
        return edit
    return Edit(edit.start - 1, edit.end, document.text[edit.start - 1] + edit.text)


def lines_of(document: Document, element: Element) -> list[str]:
    """An element's markup, to be put elsewhere. Lines that hold text are never split."""
    text = document.text
    lines = []
    start = element.start
    outer = len(document.indent_at(start) or "")
    indent = ""
    tags = [inner.start for inner in element.iter()][1:]
    tags += [inner.end_tag.start for inner in element.iter() if inner.end_tag and inner.children]
    for at in sorted(tags):
        if (space := document.indent_at(at)) is not None:
            lines.append(indent + text[start : _space_before(text, at)])
            start, indent = at, "\t" * (len(space[outer:]) // len(_step(document)))
    return [*lines, indent + text[start : element.end]]


def _step(document: Document) -> str:
    elements = document.tree.elements
    return (document.indent_at(elements[1].start) if len(elements) > 1 else None) or "\t"


def _laid_out(document: Document, like: Element, lines: Sequence[str]) -> str:
    """Each line after a line end, indented as `like` is. If that shares its line, so do these."""
    indent = document.indent_at(like.start)
    pieces = []
    for line in lines:
        markup = line.lstrip("\t")
        if indent is not None:
            pieces.append(document.line_end + indent + _step(document) * (len(line) - len(markup)))
        pieces.append(markup)
    return "".join(pieces)

"""Folding, selection and tag pairs: what follows from a part's tree alone."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.features.cursor import Cursor
from idml_ls.text.document import Document
from idml_ls.text.edits import Span
from idml_ls.text.node import ancestors


def folds(document: Document) -> Iterator[tuple[int, int, bool]]:
    """First line, last line and whether it is a comment. An end tag's line stays in view."""
    line = document.lines.position
    for element in document.tree.elements:
        if element.end_tag and (last := line(element.end_tag.start)[0] - 1) > (
            first := line(element.start)[0]
        ):
            yield first, last, False
    for token in document.tree.misc:
        if token.kind == "comment" and (last := line(token.end)[0]) > (
            first := line(token.start)[0]
        ):
            yield first, last, True


def selections(cursor: Cursor) -> list[Span]:
    """Ever larger stretches round the cursor, each holding the one before."""
    element, attribute = cursor.element, cursor.attribute
    spans = [cursor.reference[1]] if cursor.reference else []
    if attribute:
        spans += [
            attribute.span or attribute.name_span,
            attribute.name_span,
            Span(attribute.start, attribute.end),
        ]
    if cursor.token:
        spans.append(Span(cursor.token.start, cursor.token.end))
    if element:
        spans += [element.name_span, Span(element.start, element.start_tag.end)]
        for holder in (element, *ancestors(element)):
            if holder.end_tag:
                spans.append(Span(holder.start_tag.end, holder.end_tag.start))
            spans.append(holder.span)
    growing = [Span(cursor.offset, cursor.offset)]
    for span in (*spans, Span(0, len(cursor.document.text))):
        if span != growing[-1] and span.start <= growing[-1].start and growing[-1].end <= span.end:
            growing.append(span)
    return growing[1:] or growing


def tag_pair(cursor: Cursor) -> list[Span]:
    """The name in a start tag and in its end tag, if the cursor is on either."""
    element = cursor.element
    if element is None or element.end_tag is None or not element.end_tag.name:
        return []
    start = element.end_tag.start + 2
    pair = [element.name_span, Span(start, start + len(element.name))]
    return pair if any(span.touches(cursor.offset) for span in pair) else []

"""Applies a character style to selected text, or a paragraph style to its paragraphs."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial
from itertools import groupby
from typing import NamedTuple

from idml_ls.checker.editing import insert_after, insert_before, remove_element
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder, settings
from idml_ls.formats.idml.refactorings.contents import named
from idml_ls.formats.idml.refactorings.flow import HOLDERS, around, flowing, pieces
from idml_ls.formats.idml.refactorings.markup import property_lines, start_tag
from idml_ls.formats.idml.refactorings.resources import by_use
from idml_ls.text import lazy
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit, Span
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element

KIND = "refactor.rewrite.applyStyle"
_CHARACTERS, _PARAGRAPHS = "CharacterStyleRange", "ParagraphStyleRange"
#: What a range cannot end in the middle of.
_INDIVISIBLE = lazy.pattern(r"(?s)&[^;<&]*;|<\?.*?\?>|<!--.*?-->|<!\[CDATA\[.*?\]\]>")


class _Run(NamedTuple):
    """Neighbouring pieces of one range. Offsets that fall inside a `Content` divide it."""

    range: Element
    first: Element
    last: Element
    start: int | None = None
    end: int | None = None


def applications(package: Package, part: str, span: Span, style_tag: str) -> Iterator[Refactoring]:
    """One for each style of a kind that would change something, the most used first."""
    document, tag = package.document(part), f"{style_tag}Range"
    select = _characters if tag == _CHARACTERS else _paragraphs
    runs = [run for holder in _holders(document, span) for run in select(holder, span)]
    applied = {run.range.get(f"Applied{style_tag}") for run in runs}
    if tag == _PARAGRAPHS and not all(map(_can_cut, runs)):
        reason = "A hyperlink, a tag or a tracked change goes on into the next paragraph."
        yield Refactoring("Apply a paragraph style", KIND, reason)
        return
    for style in by_use(package, (style_tag,)) if runs else ():
        if applied != {style.definition.id}:
            make = partial(
                _apply, package, part, runs, {f"Applied{style_tag}": style.definition.id}
            )
            yield Refactoring(f"Apply {named(package, style)}", KIND, make)


def _holders(document: Document, span: Span) -> list[Element]:
    """The flows that a selection begins or ends in, and the cells between two of a table."""
    lines = []
    for offset in (span.start + 1, max(span.end - 1, span.start + 1)):
        element = document.tree.element_at(offset)
        lines.append([] if element is None else [element, *ancestors(element)])
    found = [each for line in lines for each in line if each.tag in (*HOLDERS, "Table")]
    shared = [each for each in lines[0] if each in found and each in lines[1]]
    found = [each for each in found if each not in shared[1:]]
    cells = (cell for each in found if each.tag == "Table" for cell in each.iterchildren("Cell"))
    found += [cell for cell in cells if cell.start < span.end and span.start < cell.end]
    return [each for each in dict.fromkeys(found) if each.tag != "Table"]


def _range_of(piece: Element, tag: str) -> Element | None:
    return next((each for each in around(piece) if each.tag == tag), None)


def _is_selected(piece: Element, span: Span) -> bool:
    if piece.tag == "Content":
        start, end = piece.text_span
        if max(start, span.start) < min(end, span.end):
            return True
    return span.start <= piece.start and piece.end <= span.end


def _characters(holder: Element, span: Span) -> Iterator[_Run]:
    selected = [piece for piece in pieces(holder) if _is_selected(piece, span)]
    if not selected:
        return
    start = _division(selected[0], span.start, back=True)
    end = _division(selected[-1], span.end, back=False)
    divided = [piece for piece, at in ((selected[0], start), (selected[-1], end)) if at]
    whole = set(selected) - set(divided)
    units = dict.fromkeys(_outermost(piece, whole) for piece in selected)
    for _, group in groupby(
        units, key=lambda unit: unit if unit.tag == _CHARACTERS else unit.parent
    ):
        run = list(group)
        first, last = run[0], run[-1]
        if own := _range_of(first, _CHARACTERS):
            ends = start if first is selected[0] else None, end if last is selected[-1] else None
            yield _Run(own, first, last, *ends)


def _outermost(piece: Element, whole: set[Element]) -> Element:
    """The hyperlink, tag or change round a piece, if all its text is selected."""
    while piece.tag != _CHARACTERS and (wrapper := piece.parent) and wrapper.tag not in HOLDERS:
        if wrapper.tag in (_CHARACTERS, _PARAGRAPHS) or any(wrapper.iter(_CHARACTERS)):
            break
        if not whole.issuperset(pieces(wrapper)):
            break
        piece = wrapper
    return piece


def _division(piece: Element, offset: int, *, back: bool) -> int | None:
    """Where to divide a `Content`, if the offset is in its text."""
    start, end = piece.text_span
    if piece.tag != "Content":
        return None
    for unit in _INDIVISIBLE.finditer(piece.source, start, end):
        if unit.start() < offset < unit.end():
            offset = unit.start() if back else unit.end()
    return offset if start < offset < end else None


def _paragraphs(holder: Element, span: Span) -> Iterator[_Run]:
    flow = list(pieces(holder))
    touched = [at for at, piece in enumerate(flow) if _is_selected(piece, span)]
    if not touched:
        touched = [at for at, p in enumerate(flow) if p.start < span.end and span.start < p.end]
    if not touched and span.start == span.end:
        touched = [at for at, piece in enumerate(flow) if span.start <= piece.end][:1]
    if not touched:
        return
    first, last = touched[0], touched[-1]
    while first and flow[first - 1].tag != "Br":
        first -= 1
    while last + 1 < len(flow) and flow[last].tag != "Br":
        last += 1
    for own, group in groupby(flow[first : last + 1], key=lambda p: _range_of(p, _PARAGRAPHS)):
        if own is not None:
            run = list(group)
            yield _Run(own, run[0], run[-1])


def _edge(piece: Element, own: Element, side: int) -> Element:
    """The outermost element in a range that a piece begins (0) or ends (-1), or the range."""
    while piece is not own and piece.parent is not None and flowing(piece.parent)[side] is piece:
        piece = piece.parent
    return piece


def _between(inner: Element, own: Element) -> list[Element]:
    """The elements round one, out to its range."""
    line = list(around(inner))
    return line[1 : line.index(own) + 1]


def _can_cut(run: _Run) -> bool:
    edges = _edge(run.first, run.range, 0), _edge(run.last, run.range, -1)
    line = (each for edge in edges for each in _between(edge, run.range))
    return all(each.tag in (_CHARACTERS, _PARAGRAPHS) for each in line)


def _apply(package: Package, part: str, runs: list[_Run], applied: dict[str, str]) -> Change:
    changes = ChangeBuilder(package)
    document = changes.document(part)
    for run in runs:
        if not all(run.range.get(name) == style for name, style in applied.items()):
            nested = run.range.tag == _CHARACTERS and run.range not in (run.first, run.first.parent)
            changes.edit(part, *(_wrapped if nested else _cut)(document, run, applied))
    return changes.build()


def _opening(document: Document, own: Element, values: dict[str, str]) -> list[str]:
    return [f"<{start_tag(own, **values)}>", *(f"\t{x}" for x in property_lines(document, own))]


def _cut(document: Document, run: _Run, applied: dict[str, str]) -> Iterator[Edit]:
    """Ends the range before the run and after it, and starts one like it each time."""
    own = run.range
    for piece, offset, side, values in (
        (run.first, run.start, 0, applied),
        (run.last, run.end, -1, {}),
    ):
        edge = piece if offset else _edge(piece, own, side)
        if edge is own:
            yield from settings(own, **values)
            continue
        line = _between(edge, own)
        lines = ["\t" * (len(line) - 1 - at) + f"</{each.name}>" for at, each in enumerate(line)]
        for depth, each in enumerate(reversed(line)):
            opening = _opening(document, each, values if each is own else {})
            lines += ["\t" * depth + markup for markup in opening]
        if offset:
            yield _divided(document, piece, offset, own, [*lines, "\t<Content>"])
        else:
            at = edge.end if side else remove_element(edge).start
            yield Edit(at, at, insert_after(document, own, lines).text)


def _divided(
    document: Document, content: Element, at: int, like: Element, lines: list[str]
) -> Edit:
    return Edit(at, at, f"</{content.name}>{insert_after(document, like, lines).text}")


def _wrapped(document: Document, run: _Run, applied: dict[str, str]) -> Iterator[Edit]:
    """Part of a hyperlink's or a tag's text gets a range of its own inside that."""
    opening, closing = _opening(document, run.range, applied), [f"</{run.range.name}>"]
    if run.start:
        yield _divided(document, run.first, run.start, run.first, [*opening, "\t<Content>"])
    else:
        yield insert_before(document, run.first, opening)
    step = insert_after(document, run.first, ["\t"]).text.removeprefix(
        insert_after(document, run.first, [""]).text
    )
    assert run.first.parent is not None
    for piece in run.first.parent.children:
        if run.first.start + bool(run.start) <= piece.start <= run.last.start:
            yield Edit(piece.start, piece.start, step)
    if run.end:
        yield _divided(document, run.last, run.end, run.last, [*closing, "<Content>"])
    else:
        yield insert_after(document, run.last, closing)

"""Text outside a paragraph, and space inside one that is not read as it is written."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.odf.rules.base import RULES, rule
from idml_ls.formats.odf.schema.namespaces import is_openoffice, spelt
from idml_ls.index.package import Package
from idml_ls.index.places import Piece
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node
from idml_ls.text.parsing import as_utf8
from idml_ls.text.wording import quoted

STRAY = rule(
    "stray-text",
    "warning",
    "Text stands outside a paragraph",
    "LibreOffice drops it. In a cell, a list item or the body, text must be in a `text:p`.",
    wrong="Bring a trowel.",
    right="<text:p>Bring a trowel.</text:p>",
)
SPACE = rule(
    "collapsed-space",
    "info",
    "Space in a paragraph is not read as it is written",
    "LibreOffice reads any run of spaces, tabs and line ends as one space, also where it only "
    "indents a span. Real ones are `text:s`, `text:tab` and `text:line-break`. A line end between "
    "words is a hint, as it is usually meant as a space.",
    wrong="Saturday   10:00",
    right="Saturday<text:tab/>10:00",
)

_RUNS = ("text:span", "text:a")
_INLINE = ("text:p", "text:h", *_RUNS)
_WHITE = " \t\r\n"
_COLLAPSES = re.compile(r"(?<=[^ \t\r\n])(?:[ \t]{2,}|\t)(?=[^ \t\r\n])")
_WRAPS = re.compile(r"(?<=[^ \t\r\n])[ \t]*\r?\n[ \t\r\n]*(?=[^ \t\r\n])")


@RULES.on_tree
def _stray(context: PartContext) -> Iterator[Finding]:
    for node, piece in context.walk.stray_texts:
        model = context.walk.model(node if piece == "text" else node.getparent())
        words = ((node.text if piece == "text" else node.tail) or "").strip(_WHITE)
        assert model
        fix = (
            Fix("Put it in a paragraph", False, _into_paragraph) if model.child("text:p") else None
        )
        message = f"The text {quoted(words[:40])} is dropped: <{model.key}> cannot hold any."
        yield STRAY.at(context.part, context.place(node, piece), message, fix)


@RULES.on_tree
def _space(context: PartContext) -> Iterator[Finding]:
    """A part as a suite writes it has no such space after its declaration, and is skipped."""
    data = as_utf8(context.reading.source).rstrip()
    if all(data.find(space, data.find(b"xmlns")) < 0 for space in (b"\n", b"\t", b"  ")):
        return
    for holder in (node for name in _INLINE for node in context.walk.by_tag.get(name, ())):
        if text := holder.text:
            yield from _piece(context, holder, "text", text)
        for inner in holder if len(holder) else ():
            if tail := inner.tail:
                yield from _piece(context, inner, "tail", tail)


def _piece(context: PartContext, node: Node, piece: Piece, text: str) -> list[Finding]:
    if not ("  " in text or "\n" in text or "\t" in text):
        return []
    part, place, words = context.part, context.place(node, piece), text.strip(_WHITE)
    if not words and (piece == "text" or spelt(node.tag) not in _RUNS):
        return []
    if _COLLAPSES.search(words):
        message = "Several spaces, or a tab, are read as one space."
        return [SPACE.at(part, place, message, Fix("Keep the spaces and tabs", False, _keep_space))]
    if _WRAPS.search(words):
        fix = Fix("Make it a line break", False, _keep_lines)
        return [SPACE.at(part, place, "A line end is read as a space.", fix, severity="hint")]
    following = getattr(node, "getnext", lambda: None)()
    if not words and "\n" in text and following is not None and spelt(following.tag) in _RUNS:
        message = "The line end after this element is read as a space before the next."
        return [SPACE.at(part, context.place(node), message, Fix("Join the lines", False, _join))]
    return []


def _name(package: Package, finding: Finding, name: str) -> str:
    _, element = editing.element_of(package, finding)
    holder = element.parent if finding.place.piece == "tail" else element
    return package.vocabulary.written(holder or element, name)


def _into_paragraph(package: Package, finding: Finding) -> Edits:
    start, end = package.locator(finding.part).span(finding.place)
    text, name = package.document(finding.part).text, _name(package, finding, "text:p")
    if text.endswith("<![CDATA[", 0, start):
        start, end = start - 9, end + 3
    return editing.in_part(finding.part, Edit(start, end, f"<{name}>{text[start:end]}</{name}>"))


def _keep_space(package: Package, finding: Finding) -> Edits:
    old = is_openoffice(editing.element_of(package, finding)[1].tag)
    tab, space, count = (
        _name(package, finding, f"text:{name}") for name in ("tab-stop" if old else "tab", "s", "c")
    )

    def kept(run: re.Match[str]) -> str:
        pieces = re.findall(r"\t| +", run[0])
        return "".join(
            f"<{tab}/>" if one == "\t" else f'<{space} {count}="{len(one)}"/>' for one in pieces
        )

    return _replaced(package, finding, _COLLAPSES, kept)


def _keep_lines(package: Package, finding: Finding) -> Edits:
    markup = f"<{_name(package, finding, 'text:line-break')}/>"
    return _replaced(package, finding, _WRAPS, lambda _: markup)


def _replaced(
    package: Package, finding: Finding, runs: re.Pattern[str], by: Callable[[re.Match[str]], str]
) -> Edits:
    start, end = package.locator(finding.part).span(finding.place)
    text = package.document(finding.part).text
    if text.find("<", start, end) >= 0 or text.endswith("<![CDATA[", 0, start):
        return None
    found = runs.finditer(text, start, end)
    return editing.in_part(finding.part, *(Edit(*run.span(), by(run)) for run in found))


def _join(package: Package, finding: Finding) -> Edits:
    document, element = editing.element_of(package, finding)
    start, end = element.tail_span
    return editing.in_part(finding.part, Edit(start, end, document.text[start:end].strip()))

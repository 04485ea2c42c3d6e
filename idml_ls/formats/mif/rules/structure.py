"""What FrameMaker asks of a statement's children, beyond their names."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import near_name
from idml_ls.checker.part_context import whole_number
from idml_ls.checker.rules.values import INVALID_VALUE
from idml_ls.formats.mif.rules.base import on_statements, rule
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.formats.mif.vocabulary import grammar, vocabulary
from idml_ls.index.places import Place, at_value
from idml_ls.schema.values import doubles
from idml_ls.text.wording import counted

MISSING = rule(
    "missing-statement",
    "warning",
    "A definition has no name or ID, or a dashed line no dashes",
    'FrameMaker reports "No name was given" or "DashedPattern statement has no DashedSegment '
    'statements". Nothing can refer to a table or an anchored frame without an ID.',
    wrong="<XRefFormats <XRefFormat <XRefDef `<$pagenum\\>'>>",
    right="<XRefFormats",
)
ORDER = rule(
    "statement-order",
    "warning",
    "A statement comes too late to count",
    'FrameMaker reports "Object ignored; must come before <TextFlow> statements", and looks for '
    "an anchor's table, frame or footnote only before the anchor. By the reference, it ignores "
    "the tab stops before a `PgfNumTabs`.",
    wrong="<Rectangle <ShapeRect 0 0 1 1>>\n# End of MIFFile",
    right="# End of MIFFile",
)
NESTING = rule(
    "invalid-nesting",
    "error",
    "A footnote is in a footnote, or frames are nested over ten deep",
    'FrameMaker reports "A footnote cannot contain another footnote" or "Frames are nested too '
    'deeply", and skips the inner one.',
    wrong=f"{'<Frame ' * 10}{'>' * 10}\n  <Math",
    right="<Math",
)
TAB_COUNT = rule(
    "tab-count-mismatch",
    "warning",
    "`PgfNumTabs` is not the number of tab stops",
    "FrameMaker counts the stops itself, and says so. Other programs that read MIF trust the "
    "number.",
    wrong="<PgfNumTabs 2>",
    right="<PgfNumTabs 1>",
)
XREF = rule(
    "broken-cross-reference",
    "warning",
    "`XRef` and `XRefEnd` do not pair off, or the conditions change between them",
    "The text between the two is replaced whenever the cross-reference is updated. FrameMaker "
    'reports "Condition settings must not change between <XRef> and <XRefEnd>".',
    wrong="<String `Watering'>",
    right="<String `Watering'>\n   <XRefEnd>",
)

_NEEDED = {
    "XRefFormat": "XRefName", "VariableFormat": "VariableName", "ElementDef": "EDTag",
    "Tbl": "TblID", "FNote": "ID",
}  # fmt: skip
_DEEPEST = 10


def _lacks(node: Node, name: str) -> bool:
    """A statement that is misspelt has its own finding, and a macro may stand for any."""
    odd = (child for child in node.children if child.name not in grammar().names)
    return next(node.named(name), None) is None and not any(
        not child.raw or near_name(child.name, [name], 1) for child in odd
    )


@on_statements(*_NEEDED)
def _named(node: Node) -> Iterator[Finding]:
    if (needed := _NEEDED.get(node.name)) and _lacks(node, needed):
        yield MISSING.at("", Place(0), f"This {node.name} has no {needed}, so nothing can use it.")


@on_statements("AFrames")
def _anchored_frames(node: Node) -> Iterator[Finding]:
    for offset, frame in node.named("Frame"):
        if _lacks(frame, "ID"):
            yield MISSING.at("", Place(offset), "This Frame has no ID, so nothing can anchor it.")


@on_statements("DashedPattern")
def _dashes(node: Node) -> Iterator[Finding]:
    if node.get("DashedStyle") == "Dashed" and _lacks(node, "DashSegment"):
        yield MISSING.at("", Place(0), "This pattern is Dashed, and has no DashSegment.")


@on_statements("")
def _objects_first(root: Node) -> Iterator[Finding]:
    first_flow = next(root.named("TextFlow"), (root.size,))[0]
    objects = vocabulary().model("graphic objects").child_names()
    for offset, node in root.named("Page", "AFrames", *objects):
        if offset > first_flow:
            yield ORDER.at("", Place(offset), f"{node.name} must come before the first TextFlow.")


@on_statements("Pgf")
def _tabs(node: Node) -> Iterator[Finding]:
    for offset, stated in node.named("PgfNumTabs"):
        stops = [number for number, _ in node.named("TabStop")]
        if stops and stops[0] < offset:
            yield ORDER.at("", Place(offset), "PgfNumTabs must come before the first TabStop.")
        elif whole_number(stated.raw) not in (None, len(stops)):
            if all(child.name in grammar().names for child in node.children):
                message = f"PgfNumTabs is {stated.raw}, and this has {counted(len(stops), 'stop')}."
                fix = rewrite(f"Change to {len(stops)}", str(len(stops)), safe=True)
                yield TAB_COUNT.at("", at_value(offset, stated.name), message, fix)
        break


@on_statements("", "AFrames", "Page")
def _nested_frames(node: Node) -> Iterator[Finding]:
    level = [(0, node)]
    for _ in range(_DEEPEST + 1):
        level = [(base + n, frame) for base, one in level for n, frame in one.named("Frame")]
    for offset, _frame in level:
        yield NESTING.at("", Place(offset), "Frames can be nested only ten deep.")


@on_statements("Frame")
def _frame_angle(frame: Node) -> Iterator[Finding]:
    for offset, angle in frame.named("Angle"):
        if any(degrees % 90 for degrees in doubles(angle.raw) or ()):
            message = "A frame can be turned only in steps of 90 degrees."
            yield INVALID_VALUE.at("", at_value(offset, "Angle"), message, severity="warning")


def _text(paragraph: Node) -> Iterator[tuple[int, Node]]:
    for base, line in paragraph.named("ParaLine"):
        yield from ((base + n, node) for n, node in zip(line.numbers, line.children, strict=True))


@on_statements("FNote")
def _footnotes(note: Node) -> Iterator[Finding]:
    for base, paragraph in note.named("Para"):
        for offset, node in _text(paragraph):
            if node.name == "FNote":
                yield NESTING.at("", Place(base + offset), "A footnote cannot hold a footnote.")


@on_statements("Para")
def _cross_references(paragraph: Node) -> Iterator[Finding]:
    names = {node.name for line in paragraph.children for node in line.children}
    if names.isdisjoint(("XRef", "XRefEnd")) or not names <= grammar().names:
        return
    if not all(child.name in grammar().names for child in paragraph.children):
        return
    opened = change = None
    has_text = False
    for offset, node in _text(paragraph):
        if node.name in ("XRef", "XRefEnd"):
            if node.name == "XRef" and opened:
                yield XREF.at("", Place(opened), "This XRef has no XRefEnd before the next XRef.")
            elif node.name == "XRefEnd" and not opened:
                yield XREF.at("", Place(offset), "This XRefEnd follows no XRef in its paragraph.")
            opened, change, has_text = offset if node.name == "XRef" else None, None, False
        elif node.name in ("Conditional", "Unconditional") and opened and has_text:
            change = offset
        elif node.name in ("String", "Char"):
            if change:
                yield XREF.at("", Place(change), "Conditions cannot change in a cross-reference.")
            change, has_text = None, True
    if opened:
        yield XREF.at("", Place(opened), "This XRef has no XRefEnd in its paragraph.")

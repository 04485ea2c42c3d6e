"""What is dropped because of where it stands."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.names import MISPLACED
from idml_ls.formats.odf.index.naming import value_of
from idml_ls.formats.odf.rules.base import RULES, adopt, rule, vocabulary_of
from idml_ls.formats.odf.schema import definitions
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.formats.odf.schema.vocabulary import takes_text
from idml_ls.index.package import Package
from idml_ls.schema import rows
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node, ancestors

adopt(
    MISPLACED,
    "LibreOffice drops it, and says nothing: a paragraph inside a paragraph, a table in a list "
    "item, a page layout among the common styles, a colour among paragraph properties. What is "
    "not known to be lost is `info`, as suites put some names where the schemas do not.",
    wrong="<text:p>Bring a <text:p>trowel</text:p>.</text:p>",
    right="<text:p>Bring a trowel.</text:p>",
)
FRAME = rule(
    "frame-outside-paragraph",
    "warning",
    "A frame or a shape in a text document is in no paragraph",
    "LibreOffice drops it. Only those at the very start of the text, or of a text box, may stand "
    "outside a paragraph.",
    wrong='<draw:frame text:anchor-type="as-char" svg:width="1cm" svg:height="1cm">'
    '<draw:image xlink:href="Pictures/leaf.svg" xlink:type="simple"/></draw:frame><text:list ',
    right="<text:list ",
)

BASIC_PROPERTIES = ("style:text-properties", "style:paragraph-properties")
_PARAGRAPHS = ("text:p", "text:h")
_BLOCKS = {
    *_PARAGRAPHS,
    *("text:list", "text:ordered-list", "text:unordered-list", "text:section", "table:table"),
}
_INLINE = {"text:span", "text:a", "text:note", "text:tab", "text:line-break"}
#: Out of place, these lose something that a reader would see.
_CONTENT = {
    *_INLINE,
    *definitions.NAMED.keys() - {"text:bookmark", "text:bookmark-start", "text:list-style"},
    *("text:list-item", "table:table-row", "table:table-cell", "table:table-column"),
    *("draw:frame", "draw:image", "draw:text-box", "draw:page", "style:header", "style:footer"),
    *("office:styles", "office:automatic-styles", "office:master-styles", "style:default-style"),
}
_SHAPES = (
    *("draw:frame", "draw:a", "draw:g", "draw:custom-shape", "draw:rect", "draw:ellipse"),
    *("draw:circle", "draw:line", "draw:polygon", "draw:polyline", "draw:path", "draw:connector"),
)
#: The schemas let a frame stand in these.
_MARGINS = ("style:header", "style:footer")
_BODIES = ("text:section", "table:table-cell", "text:note-body")
#: Formatting is often put straight on these, as in HTML.
_FORMATTED = (
    *_PARAGRAPHS,
    "text:span",
    "style:style",
    "style:default-style",
    "table:table-cell",
    "table:table-column",
)
#: The properties that a style of each of these families can have.
_OF_FAMILY = {
    "text": {"text"},
    "paragraph": {"paragraph", "text", "graphic"},
    "table": {"table"},
    "table-column": {"table-column"},
    "table-row": {"table-row"},
}


def _is_lost(name: str, above: Model) -> bool:
    holder = above.key
    if name.endswith("-properties"):
        return holder.endswith(("-properties", "styles")) or holder in _FORMATTED
    if name in _BLOCKS:
        # LibreOffice puts any block in a shape that has a text box.
        return holder == "draw:frame" or holder not in _SHAPES
    in_field = takes_text(above) and holder not in (*_PARAGRAPHS, "text:span")
    return name in _CONTENT and not in_field


def misplaced_child(found: Finding, node: Node, above: Model) -> Finding:
    name, holder = spelt(node.tag), above.key
    if not _is_lost(name, above):
        return found._replace(severity="info")
    fix = None
    if name in _INLINE and holder not in (*_PARAGRAPHS, *_INLINE):
        advice = "Put it in a paragraph."
    elif name in _BLOCKS:
        advice = f"Close the <{holder}> before it."
    elif name in ("style:page-layout", "style:page-master"):
        advice = "It belongs in <office:automatic-styles>."
        fix = Fix("Move it to the automatic styles", False, _to_automatic_styles)
    else:
        return found
    message = f"<{name}> cannot stand in <{holder}>, and is dropped. {advice}"
    return found._replace(message=message, fixes=(fix,) if fix else ())


def _to_automatic_styles(package: Package, finding: Finding) -> Edits:
    document, element = editing.element_of(package, finding)
    root = document.tree.elements[0]
    home = next((one for one in root if spelt(one.tag) == "office:automatic-styles"), None)
    if home is None or home in ancestors(element):
        return None
    moved = editing.append_child(document, home, editing.lines_of(document, element))
    return editing.in_part(finding.part, editing.remove_element(element), moved)


def misplaced_attribute(found: Finding, node: Node, name: str, known: Vocabulary) -> Finding:
    holder = spelt(node.tag)
    homes = [h for h in known.catalog.homes(rows.ATTRIBUTE, name) if h.endswith("properties")]
    basic = [home for home in homes if home in (*BASIC_PROPERTIES, "style:properties")]
    tabular = [home for home in homes if home.startswith("style:table-")]
    if holder in (*BASIC_PROPERTIES, *_FORMATTED):
        home = next(iter(basic + tabular), None)
    elif holder.startswith(("style:table-", "style:graphic-")):
        others = [home for home in homes if home not in basic and "list-level" not in home]
        home = None if others else next(iter(basic), None)
    else:
        home = None
    if home is None:
        return found._replace(severity="info")
    in_style = holder.startswith("style:")
    message = f"{name} is dropped from <{holder}>. It belongs on <{home}>"
    fix = Fix(f"Move it to <{home}>", False, _to_properties, (home,))
    return found._replace(
        message=message + ("." if in_style else ", in a style."), fixes=(fix,) * in_style
    )


def _to_properties(package: Package, finding: Finding, home: str) -> Edits:
    document, element = editing.element_of(package, finding)
    style = element if spelt(element.tag) == "style:style" else element.parent
    attribute = element.attribute(finding.place.attribute)
    assert style and attribute
    if (target := next((one for one in style if spelt(one.tag) == home), None)) is not None:
        if target.attribute(finding.place.attribute):
            return None
        edit = editing.set_attribute(target, attribute.name, attribute.value)
    else:
        markup = document.text[attribute.start : attribute.end]
        lines = [f"<{package.vocabulary.written(style, home)} {markup}/>"]
        last = style.children[-1] if style.children else None
        if last is not None and spelt(last.tag) in ("style:text-properties", "style:map"):
            edit = editing.insert_before(document, last, lines)  # the schemas have those last
        else:
            edit = editing.append_child(document, style, lines)
        edit = editing.exclusive(document, edit)
    removal = editing.remove_attribute(element, attribute.name)
    return editing.in_part(finding.part, removal, edit)


@RULES.on_elements("style:style")
def _properties(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for style in nodes:
        family = value_of(style, "style:family") or ""
        for node in style if family in _OF_FAMILY else ():
            name = spelt(node.tag)
            kind = name.removeprefix("style:").removesuffix("-properties")
            if f"style:{kind}-properties" == name and kind not in _OF_FAMILY[family]:
                if node.items():
                    message = f"A style of the family {family} has no <{name}>, so it is dropped."
                    yield MISPLACED.at(context.part, context.place(node), message)


@RULES.on_elements(*_SHAPES)
def _frames(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    if vocabulary_of(context).openoffice:
        return
    numbers, starts = context.walk.numbers, {}
    for node in nodes:
        if (parent := node.getparent()) is None:
            continue
        holder = spelt(parent.tag)
        if holder == "office:text":
            if parent not in starts:
                blocks = (numbers[one] for one in parent if spelt(one.tag) in _BLOCKS)
                starts[parent] = next(blocks, len(numbers))
            lost = numbers[node] > starts[parent]
        else:
            bodies = (
                name for up in ancestors(node) if (name := spelt(up.tag)).startswith("office:")
            )
            lost = holder in _MARGINS or (holder in _BODIES and next(bodies, "") == "office:text")
        if lost:
            message = f"<{spelt(node.tag)}> is dropped here. Put it in a paragraph."
            fix = Fix("Put it in a paragraph", False, _into_paragraph)
            yield FRAME.at(context.part, context.place(node), message, fix)


def _into_paragraph(package: Package, finding: Finding) -> Edits:
    _, element = editing.element_of(package, finding)
    assert element.parent
    name = package.vocabulary.written(element.parent, "text:p")
    start, end = element.span
    return editing.in_part(
        finding.part, Edit(start, start + 1, f"<{name}><"), Edit(end - 1, end, f"></{name}>")
    )

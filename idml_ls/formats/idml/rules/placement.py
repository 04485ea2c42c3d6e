"""Names that are right, and stand in the wrong place or in the wrong form."""

from __future__ import annotations

from collections.abc import Sequence

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.editing import add_property
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import rule
from idml_ls.formats.idml.rules.values import best_type
from idml_ls.formats.idml.schema.markup import PROPERTIES
from idml_ls.schema import rows
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.node import Node, child
from idml_ls.text.scanner import Element

PROPERTY_AS_ATTRIBUTE = rule(
    "property-as-attribute",
    "warning",
    "A property is written as an attribute",
    "Settings that can take more than one type are children of `Properties`. InDesign has been "
    "seen to ignore them as attributes, without a word, though one source says that `Leading` "
    "works. `Destination` as an attribute beside `DestinationUniqueKey` has been seen to stop the "
    "file opening, and is an error.",
    wrong='SpaceAfter="4" Leading="48">\n<Properties>\n'
    '<BasedOn type="object">ParagraphStyle/Headings%3aH1</BasedOn>',
    right='SpaceAfter="4">\n<Properties>\n'
    '<BasedOn type="object">ParagraphStyle/Headings%3aH1</BasedOn>\n'
    '<Leading type="unit">48</Leading>',
)
ATTRIBUTE_AS_PROPERTY = rule(
    "attribute-as-property",
    "warning",
    "An attribute is written as an element",
    "Settings of one simple type are attributes. InDesign probably ignores them as elements, as it "
    "does other names that it does not expect; there is no report of this case.",
    wrong='Name="Latin name">\n<Properties>\n<FontStyle type="string">Italic</FontStyle>',
    right='Name="Latin name" FontStyle="Italic">\n<Properties>',
)
WRONG_SIDE = rule(
    "wrong-side-of-properties",
    "warning",
    "A child is outside `Properties` and belongs inside, or the reverse",
    "InDesign has been seen to lose an effect whose `TransparencySetting` is inside `Properties`, "
    "and a picture whose `Contents` is outside.",
    wrong='</Properties>\n<GraphicBounds Left="0" Top="0" Right="720" Bottom="500" />',
    right='<GraphicBounds Left="0" Top="0" Right="720" Bottom="500" />\n</Properties>',
)


def property_as_attribute(context: PartContext, node: Node, name: str, model: Model) -> Finding:
    """`model` is the property's."""
    lines = _as_property(name, node.get(name, ""), model)
    message = f"{name} is a property of <{node.tag}>, not an attribute."
    fix = None
    if child(node, PROPERTIES, name) is not None:
        message += " Remove it: <Properties> has it already."
        fix = Fix(f"Remove the attribute {name}", False, _to_property, (None,))
    elif lines:
        shown = lines[0] if len(lines) == 1 and len(lines[0]) < 150 else f"<{name}>"
        message += f" Write {shown} inside <Properties>."
        fix = Fix(f"Move {name} into <Properties>", True, _to_property, (lines,))
    else:
        message += f" Write <{name}> inside <Properties>."
    fatal = name == "Destination" and node.get("DestinationUniqueKey") is not None
    place = context.place(node, "name", name)
    severity = "error" if fatal else PROPERTY_AS_ATTRIBUTE.severity
    return PROPERTY_AS_ATTRIBUTE.at(context.part, place, message, fix, severity=severity)


def _as_property(name: str, value: str, model: Model) -> list[str] | None:
    if word := best_type(model, value):
        start = name if word == rows.NOTHING else f'{name} type="{word}"'
        return [f"<{start}>{escape(value)}</{name}>"]
    item, limits = model.child_model("ListItem"), model.child("ListItem")
    members = value.split()
    if item is None or limits is None or not limits.least <= len(members) <= limits.most:
        return None
    items = [
        _as_property("ListItem", member, item) for member in members if best_type(item, member)
    ]
    if len(items) < len(members):
        return None
    return editing.wrapped(f'{name} type="list"', [line for lines in items for line in lines or ()])


def _to_property(package: Package, finding: Finding, lines: Sequence[str] | None) -> Edits:
    document, element = editing.element_of(package, finding)
    edits = [editing.remove_attribute(element, finding.place.attribute)]
    if lines:
        edits.append(add_property(document, element, lines))
    return editing.in_part(finding.part, *edits)


def attribute_as_property(context: PartContext, node: Node, owner: Node) -> Finding:
    name = node.tag
    value = " ".join(item.text or "" for item in node) if len(node) else (node.text or "").strip()
    message = f"{name} is an attribute of <{owner.tag}>, not an element."
    if owner.get(name) is None:
        message += f' Write {name}="{value[:80]}" on <{owner.tag}>.'
        fix = Fix(f"Make {name} an attribute", True, _to_attribute, (value,))
    else:
        message += f" Remove it: <{owner.tag}> has the attribute already."
        fix = Fix(f"Remove <{name}>", False, _to_attribute, (None,))
    return ATTRIBUTE_AS_PROPERTY.at(context.part, context.place(node), message, fix)


def _owner(element: Element) -> Element:
    assert element.parent
    return (
        element.parent.parent or element.parent
        if element.parent.tag == PROPERTIES
        else element.parent
    )


def _take_out(element: Element) -> Edit:
    """Removes an element, and a `Properties` that held nothing else."""
    parent = element.parent
    if parent and parent.tag == PROPERTIES and len(parent) == 1 and parent.end_tag:
        rest = (
            parent.source[parent.start_tag.end : element.start]
            + parent.source[element.end : parent.end_tag.start]
        )
        if not rest.strip():
            return editing.remove_element(parent)
    return editing.remove_element(element)


def _to_attribute(package: Package, finding: Finding, value: str | None) -> Edits:
    _, element = editing.element_of(package, finding)
    added = [] if value is None else [editing.set_attribute(_owner(element), element.name, value)]
    return editing.in_part(finding.part, *added, _take_out(element))


def wrong_side(context: PartContext, node: Node, owner: Node) -> Finding:
    inward = node.getparent() is owner
    where = "inside <Properties>" if inward else f"directly in <{owner.tag}>, after <Properties>"
    title = f"Move <{node.tag}> {'into' if inward else 'out of'} <Properties>"
    clash = child(owner, *([PROPERTIES] if inward else []), node.tag) is not None
    fix = Fix(title, not clash, _change_sides)
    message = f"<{node.tag}> belongs {where}."
    return WRONG_SIDE.at(context.part, context.place(node), message, fix)


def _change_sides(package: Package, finding: Finding) -> Edits:
    document, element = editing.element_of(package, finding)
    lines = editing.lines_of(document, element)
    assert element.parent
    if element.parent.tag == PROPERTIES:
        moved = editing.insert_after(document, element.parent, lines)
    else:
        moved = add_property(document, element.parent, lines)
    return editing.in_part(finding.part, moved, _take_out(element))

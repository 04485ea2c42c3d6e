"""Styles against their ids and groups, and the settings in them that must be in order."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Severity
from idml_ls.checker.package_context import derived
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.measures import measure
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import name_key
from idml_ls.formats.idml.matrix import numbers
from idml_ls.formats.idml.rules.base import on_elements, on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext
from idml_ls.formats.idml.rules.ranges import OUT_OF_RANGE
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.places import at_value
from idml_ls.index.summary import Definition
from idml_ls.text import lazy
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node, child
from idml_ls.text.wording import quoted

NAME_MISMATCH = rule(
    "name-id-mismatch",
    "warning",
    "A `Name` is not the one in the `Self` beside it",
    "InDesign makes the id of a style from its name and its groups, and knows a style by its name "
    "when text is placed or styles are loaded. This rests on the exports: the two agree in all "
    "2,588 styles. Renaming in the editor changes both, and every use. For a swatch, "
    "a font family, a master or a style that has only changed its group, it is a hint.",
    wrong='Self="ParagraphStyle/Badge" Name="Sticker"',
    right='Self="ParagraphStyle/Badge" Name="Badge"',
)
UNORDERED = rule(
    "stops-out-of-order",
    "warning",
    "The stops of a gradient, or tab stops, do not ascend",
    "This rests on the exports: they ascend in all 245 gradients and 430 lists of tabs. What "
    "InDesign does otherwise has not been reported. Stops all at one end are a hint.",
    wrong='Location="60" />\n'
    '<GradientStop Self="u97GradientStop2" StopColor="Color/Coral" Location="20" />',
    right='Location="0" />',
)
SPACING = rule(
    "spacing-out-of-order",
    "hint",
    "A style's desired spacing is not between its minimum and maximum",
    "InDesign's dialog asks for that order, and all 1,211 such settings in the exports have it.",
    wrong='Name="Body" MinimumWordSpacing="120" DesiredWordSpacing="100"',
    right='Name="Body"',
)

_OPAQUE = lazy.pattern(r"u[0-9a-f]+")
_ESCAPE = lazy.pattern(r"%([0-9a-fA-F]{2})")
_SPACINGS = [
    [limit + what for limit in ("Minimum", "Desired", "Maximum")]
    for what in ("WordSpacing", "LetterSpacing", "GlyphScaling")
]


def _letters(name: str) -> str:
    """What is left of a name or an id, however its other characters are escaped."""
    plain = _ESCAPE.sub(lambda code: chr(int(code[1], 16)), name.replace(ids.KEY_STRING, ""))
    return "".join(filter(str.isalnum, plain))


def _implied(definition: Definition) -> str | None:
    """The name that an id is made from, where that is not the `Name`. Any other id is legal."""
    kind, _, path = definition.id.partition("/")
    implied, name = ids.unescape_name(path), definition.name
    if name == implied or kind != definition.tag or not ids.plain_name(name):
        return None
    return None if _OPAQUE.fullmatch(path) or _letters(name) == _letters(implied) else implied


@derived("ids", "styles", *CONTENTS)
def _misnamed(context: PackageContext) -> list[tuple[str, str]]:
    """Their parts and ids."""
    found = context.package.of_kinds((*kinds.STYLES, "Color", "Gradient"))
    return [(part, definition.id) for part, definition in found if _implied(definition)]


@on_package("ids", "uses", "styles", *CONTENTS)
def _names(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    for part, identifier in _misnamed(context):
        (_, definition), *copies = package.declared(identifier)
        tag, name, implied = definition.tag, definition.name, _implied(definition)
        # A repeated name has its own finding, and so has each use of an id that was changed.
        namesakes = [d for _, d in package.declared(name_key(name)) if d.tag == tag]
        if copies or not implied or len(namesakes) > 1:
            continue
        if not package.references(f"{tag}/{ids.escape_name(name)}"):
            message = (
                f"The id says {quoted(implied)}. Change the Name back, or rename the "
                f"{kinds.noun(tag)}, which also changes its id and its uses."
            )
            fix = editing.rewrite(f'Change to "{implied}"', implied)
            place = at_value(definition.element, "Name")
            severity: Severity = "warning" if tag in kinds.STYLES else "hint"
            yield NAME_MISMATCH.at(part, place, message, fix, severity=severity)


@on_elements(*kinds.STYLES, *kinds.STYLE_GROUPS)
def _groups(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        name = node.get("Name", "")
        if (message := _outside_its_group(node, name)) and node.get("Self") == (
            f"{node.tag}/{ids.escape_name(name)}"
        ):
            place = context.place(node, "value", "Name")
            yield NAME_MISMATCH.at(context.part, place, message, severity="hint")


def _outside_its_group(node: Node, name: str) -> str | None:
    parent = node.getparent()
    if parent is None or not (parent.tag in kinds.STYLE_GROUPS or parent.tag.startswith("Root")):
        return None
    group = ids.plain_name(parent.get("Name", "")) if parent.tag in kinds.STYLE_GROUPS else ""
    if not group and ":" not in name:
        return None
    if ":".join(ids.style_path(ids.plain_name(name))[:-1]) == group:
        return None
    where = f"in the group {quoted(group)}" if group else "in no group"
    return f"This stands {where}, and its name says otherwise. A name is written Group:Style."


@on_elements("MasterSpread")
def _master_names(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        name, prefix, base = (node.get(key) for key in ("Name", "NamePrefix", "BaseName"))
        if name and prefix and base and name != (joined := f"{prefix}-{base}"):
            message = f"NamePrefix and BaseName make {quoted(joined)}."
            fix = editing.rewrite(f'Change to "{joined}"', joined)
            place = context.place(node, "value", "Name")
            yield NAME_MISMATCH.at(context.part, place, message, fix, severity="hint")


@on_elements("ParagraphStyle")
def _spacings(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        left, first = measure(node, "LeftIndent"), measure(node, "FirstLineIndent")
        if left is not None and first is not None and first < -left - 0.01:
            message = f"The first line starts left of the column: LeftIndent is only {left:.6g}."
            place = context.place(node, "value", "FirstLineIndent")
            yield OUT_OF_RANGE.at(context.part, place, message, severity="hint")
        for names in _SPACINGS:
            stated = {name: value for name in names if (value := measure(node, name)) is not None}
            if list(stated.values()) != sorted(stated.values()):
                message = f"These must not fall: {', '.join(stated)}."
                place = context.place(node, "value", next(iter(stated)))
                yield SPACING.at(context.part, place, message)


@on_elements("Gradient", "GradientFeatherSetting")
def _gradient_stops(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        if len(node) > 1:
            held = node.iterchildren("GradientStop", "OpacityGradientStop")
            stops = [(measure(stop, "Location"), stop) for stop in held]
            yield from _in_order(context, stops)
            if len(stops) > 1 and {at for at, _ in stops} in ({0}, {100}):
                message = "Every stop is at one end, so the gradient is one flat colour."
                yield UNORDERED.at(context.part, context.place(node), message, severity="hint")


@on_elements("TabList")
def _tab_stops(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        held = [(child(stop, "Position"), stop) for stop in node]
        stops = [(at, numbers(at.text), stop) for at, stop in held if at is not None]
        if behind := [at for at, values, _ in stops if values and values[0] < -0.001]:
            message = "A tab stop is measured from the left of the column, and cannot be negative."
            yield OUT_OF_RANGE.at(context.part, context.place(behind[0], "text"), message)
        else:
            yield from _in_order(context, [(next(iter(v), None), stop) for _, v, stop in stops])


def _in_order(context: PartContext, stops: list[tuple[float | None, Node]]) -> Iterator[Finding]:
    placed = [(at, context.walk.numbers[stop]) for at, stop in stops if at is not None]
    for index in range(1, len(placed) if len(placed) == len(stops) else 0):
        (before, _), (at, _) = placed[index - 1 : index + 1]
        if at < before - 0.001:
            message = f"This stop is at {at:.6g}, and follows one at {before:.6g}."
            fix = Fix("Sort the stops", False, _sort, ([n for _, n in sorted(placed)],))
            yield UNORDERED.at(context.part, context.place(stops[index][1]), message, fix)
            return


def _sort(package: Package, finding: Finding, order: list[int]) -> Edits:
    document = package.document(finding.part)
    elements, text = document.tree.elements, document.text
    moves = [(elements[old], elements[new]) for old, new in zip(sorted(order), order, strict=True)]
    edits = (Edit(old.start, old.end, text[new.start : new.end]) for old, new in moves)
    return editing.in_part(finding.part, *edits)

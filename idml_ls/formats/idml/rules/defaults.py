"""What goes wrong on the page when a package leaves to InDesign what every export states."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, is_complete
from idml_ls.formats.idml.schema.builtins import INKED_COLORS
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.index.places import Place
from idml_ls.text.wording import quoted

UNDECLARED_COLOR = rule(
    "undeclared-color",
    "warning",
    "A package uses a built-in colour other than black, and does not declare it",
    "An undeclared `Color/Paper` has been seen to give no fill. All 130 packages among the exports "
    "declare the colours that they use. A one-file document takes them from the document that it "
    "is placed in, and is not checked.",
    wrong='Name="Sun" FillColor="Color/Marigold" StrokeColor="Color/Registration"',
    right='Name="Sun" FillColor="Color/Marigold"',
)
DEFAULT_STROKE = rule(
    "default-stroke",
    "warning",
    "Nothing says what stroke a frame has",
    "A frame with no stroke setting and no object style takes its stroke from `PageItemDefault`. "
    "Without that too, it has been seen to get a black outline.",
    wrong='<PageItemDefault FillColor="Swatch/None" />',
    right='<PageItemDefault FillColor="Swatch/None" StrokeColor="Swatch/None" StrokeWeight="0" />',
)


@on_package("colors", "ids", "reliable", *CONTENTS)
def _colors(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    absent = {color for color in INKED_COLORS if not package.declared(color)}
    if not is_complete(context):
        return
    for part, (element, color) in context.facts(lambda facts: facts.colors):
        if color in absent:
            absent.remove(color)
            held = package.summaries[part].references
            use = next(one for one in held if one.value == color and element in held[one])
            message = f"{quoted(color)} is not declared, and may not show. Add it to Graphic.xml."
            fix = Fix(f'Declare "{color}"', True, _declare, (color,))
            yield UNDECLARED_COLOR.at(part, use.place(element), message, fix)


def _resource(package: Package, kind: str) -> str | None:
    entries = (package.part_at(entry.src) for entry in package.listings if entry.tag == PKG + kind)
    return next(filter(None, entries), None)


def _add_first(package: Package, part: str, line: str) -> Edits:
    document = package.document(part)
    root = document.tree.elements[0]
    if root.children:
        return [(part, editing.insert_before(document, root.children[0], [line]))]
    return [(part, editing.exclusive(document, editing.append_child(document, root, [line])))]


def _declare(package: Package, _: Finding, color: str) -> Edits:
    model, inks, override = INKED_COLORS[color]
    line = (
        f'<Color Self="{color}" Name="{color.partition("/")[2]}" Model="{model}" Space="CMYK" '
        f'ColorValue="{inks}" ColorOverride="{override}" />'
    )
    part = _resource(package, "Graphic")
    return _add_first(package, part, line) if part else None


@on_package("unstroked", "stroke_defaults", "reliable", *CONTENTS)
def _strokes(context: PackageContext) -> Iterator[Finding]:
    first = next(context.facts(lambda facts: facts.unstroked), None)
    if first and is_complete(context) and not any(context.facts(lambda f: f.stroke_defaults)):
        message = (
            "This frame, and each other with no stroke setting or object style, gets a black "
            'outline. Write <PageItemDefault StrokeColor="Swatch/None" StrokeWeight="0" /> in '
            "Preferences.xml."
        )
        fix = Fix("Make no stroke the default", False, _no_stroke)
        yield DEFAULT_STROKE.at(first[0], Place(first[1][0]), message, fix)


def _no_stroke(package: Package, _: Finding) -> Edits:
    if (part := _resource(package, "Preferences")) is None:
        return None
    stroke = ' StrokeColor="Swatch/None" StrokeWeight="0"'
    for stated in package.document(part).tree.elements[0].iterchildren("PageItemDefault"):
        return editing.in_part(
            part,
            editing.set_attribute(stated, "StrokeColor", "Swatch/None"),
            editing.set_attribute(stated, "StrokeWeight", "0"),
        )
    return _add_first(package, part, f"<PageItemDefault{stroke} />")

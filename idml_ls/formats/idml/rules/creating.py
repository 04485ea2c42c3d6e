"""The fix that declares a style or a swatch that a reference names."""

from __future__ import annotations

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.schema.references import takes_swatch
from idml_ls.index.summary import Reference
from idml_ls.text import lazy
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element

_NUMBER = r"([0-9]{1,3}(?:\.[0-9]+)?)"
_SPACES = {
    "CMYK": (lazy.pattern(" ".join(f"{ink}={_NUMBER}" for ink in "CMYK")), 100),
    "RGB": (lazy.pattern(" ".join(f"{light}={_NUMBER}" for light in "RGB")), 255),
}
_TINT = lazy.pattern(rf"(.+) {_NUMBER}%")


def creation(reference: Reference) -> Fix | None:
    """It guesses that the name is right and the declaration missing, so it is never safe."""
    target = reference.target
    identifier = reference.value
    if reference.form == "name" and len(target.kinds) == 1:
        identifier = f"{target.kinds[0]}/{ids.escape_name(identifier)}"
    tag, _, escaped = identifier.partition("/")
    name = ids.unescape_name(escaped)
    if tag not in target.kinds or not name or ":" in identifier or name.startswith(ids.KEY_STRING):
        return None
    if tag in kinds.STYLES:
        return Fix(f'Create the {kinds.noun(tag)} "{name}"', False, _style, (tag, identifier, name))
    if takes_swatch(target) and name != "None" and (tag != "Tint" or _TINT.fullmatch(name)):
        if tag in ("Color", "Tint", "Gradient", "Swatch"):
            return Fix(f'Create the swatch "{name}"', False, _swatch, (tag, identifier, name))
    return None


def _home(package: Package, kind: str) -> tuple[str, Element] | None:
    """The part that holds resources of a kind, and its root."""
    entries = (package.part_at(entry.src) for entry in package.listings if entry.tag == PKG + kind)
    part = package.main if package.one_file else next(filter(None, entries), None)
    if part is None or part not in package.summaries or not package.summaries[part].well_formed:
        return None
    return part, package.document(part).tree.elements[0]


def _added(package: Package, part: str, parent: Element, lines: list[str], *after: str) -> Edit:
    """Puts lines after the last child with one of those tags, else first: before what uses them."""
    document = package.document(part)
    if peers := list(parent.iterchildren(*after)):
        return editing.insert_after(document, peers[-1], lines)
    if rest := [node for node in parent if node.tag != "Properties"]:
        return editing.insert_before(document, rest[0], lines)
    return editing.append_child(document, parent, lines)


def _style(package: Package, _: Finding, tag: str, identifier: str, name: str) -> Edits:
    if (home := _home(package, "Styles")) is None:
        return None
    part, parent = home
    steps = ids.style_path(name)[:-1]
    paths = [":".join(steps[: depth + 1]) for depth in range(len(steps))]
    holders = [(f"Root{tag}Group", ""), *((f"{tag}Group", path) for path in paths)]
    while holders:
        kind, path = holders[0]
        groups = (
            g
            for g in parent.iterchildren(kind)
            if ids.plain_name(g.get("Name", "")) == path or not path
        )
        if (group := next(groups, None)) is None:
            break
        parent = group
        del holders[0]

    lines = [f'<{tag} Self="{escape(identifier)}" Name="{escape(name)}" />']
    for kind, path in reversed(holders):
        start = f'{kind} Self="{fresh_id(package, kind)}"'
        if path:
            key = ids.KEY_STRING + path
            start = f'{kind} Self="{kind}/{escape(ids.escape_name(key))}" Name="{escape(key)}"'
        lines = editing.wrapped(start, lines)
    edit = _added(package, part, parent, lines, tag, f"{tag}Group", "RootCharacterStyleGroup")
    return [(part, editing.exclusive(package.document(part), edit) if holders else edit)]


def _swatch(package: Package, _: Finding, tag: str, identifier: str, name: str) -> Edits:
    if (home := _home(package, "Graphic")) is None:
        return None
    named = f'Self="{escape(identifier)}" Name="{escape(name)}"'
    if tag == "Gradient":
        stops = [
            f'<GradientStop Self="{fresh_id(package, identifier + colour)}" StopColor="{colour}" '
            f'Location="{at}" />'
            for colour, at in (("Color/Paper", 0), ("Color/Black", 100))
        ]
        lines = editing.wrapped(f'Gradient {named} Type="Linear"', stops)
        return [(home[0], _added(package, *home, lines, *kinds.SWATCHES))]
    if tag == "Tint" and (tint := _TINT.fullmatch(name)):
        base = f"Color/{ids.escape_name(tint[1].strip('[]'))}"
        base = base if package.declared(base) else "Color/Black"
        line = (
            f'<Tint {named} BaseColor="{escape(base)}" TintValue="{min(float(tint[2]), 100):g}" />'
        )
        return [(home[0], _added(package, *home, [line], "Color", "Tint"))]
    space, values = "CMYK", "0 0 0 100"
    for other, (pattern, most) in _SPACES.items():
        if (stated := pattern.fullmatch(name)) and max(map(float, stated.groups())) <= most:
            space, values = other, " ".join(stated.groups())
    line = f'<Color {named} Model="Process" Space="{space}" ColorValue="{values}" />'
    return [(home[0], _added(package, *home, [line], "Color"))]

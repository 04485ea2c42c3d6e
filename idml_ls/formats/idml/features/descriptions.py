"""What a thing is, in Markdown: a style's settings, a swatch's values, a story's pages."""

from __future__ import annotations

import re
from collections.abc import Sequence
from itertools import islice

from idml_ls.features.hover import plain
from idml_ls.formats.idml.features.captions import caption, own_name
from idml_ls.formats.idml.features.frames import pages_of
from idml_ls.formats.idml.index.inheritance import ROOT_STYLES, effective, lineage, text_sources
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.swatches import hex_code, named_color
from idml_ls.index.package import Declared
from idml_ls.text.node import Node, child
from idml_ls.text.scanner import Element
from idml_ls.text.wording import quoted

_TEXT = {
    "AppliedFont": "Font",
    "FontStyle": "Face",
    "PointSize": "Size",
    "Leading": "Leading",
    "FillColor": "Colour",
}
_SHOWN = {
    "ParagraphStyle": _TEXT | {"Justification": "Alignment"},
    "CharacterStyle": _TEXT,
    "ObjectStyle": {
        "FillColor": "Fill",
        "StrokeColor": "Stroke",
        "StrokeWeight": "Stroke weight",
        "AppliedParagraphStyle": "Paragraph style",
    },
    "CellStyle": {"FillColor": "Fill", "AppliedParagraphStyle": "Paragraph style"},
    "TableStyle": {"BodyRegionCellStyle": "Body cells", "HeaderRegionCellStyle": "Header cells"},
}
_IN_POINTS = ("PointSize", "Leading", "StrokeWeight")
_FACTS = {
    "Layer": ("Visible", "Locked", "Printable"),
    "Condition": ("Visible",),
    "MasterSpread": ("PageCount",),
    "Section": ("Length", "PageNumberStart"),
    "HyperlinkURLDestination": ("DestinationURL",),
    "TextVariable": ("VariableType",),
}
#: The lists by which a paragraph applies character styles, each with the attribute that clears it.
_AUTOMATIC = {
    "AllGREPStyles": ("GREP style", "EmptyGrepStyles"),
    "AllNestedStyles": ("nested style", "EmptyNestedStyles"),
    "AllLineStyles": ("nested line style", "EmptyLineStyles"),
}
_MOST_AUTOMATIC = 4
_LONGEST_CHAIN = 12
_MOST_PAGES = 30


def describe(package: Package, declared: Declared) -> str:
    definition = declared.definition
    tag = definition.tag
    noun, name = kinds.noun(tag), caption(package, declared)
    title = f"**{plain(name)}**" + ("" if name.lower() == noun.lower() else f" ({noun})")
    if tag in kinds.STORIES:
        return f"{title}\n\n{_shown_on(package, definition.id)}"
    element = (
        package.element(declared)
        if tag in _SHOWN or tag in _FACTS or tag in kinds.SWATCHES or tag == "FontFamily"
        else None
    )
    if element is None:
        return title
    if tag in _SHOWN:
        return "\n\n".join([title, *_style(package, element)])
    if tag in kinds.SWATCHES:
        return f"{title}\n\n{_swatch(package, element)}"
    if tag == "FontFamily":
        return f"{title}\n\n" + ", ".join(
            plain(font.get("FontStyleName", "")) for font in element.iterchildren("Font")
        )
    facts = (f"{fact}: {plain(value)}" for fact in _FACTS[tag] if (value := element.get(fact)))
    return f"{title}\n\n{', '.join(facts)}".strip()


def _shown_on(package: Package, story: str) -> str:
    pages = pages_of(package, story)
    more = f" and {len(pages) - _MOST_PAGES:,} more" if len(pages) > _MOST_PAGES else ""
    if not pages:
        return "On no page."
    return f"On page{'s' * (len(pages) > 1)} {', '.join(map(plain, pages[:_MOST_PAGES]))}{more}."


def _style(package: Package, style: Element) -> list[str]:
    chain = list(lineage(style, package.lookup))
    names = [_source(package, base) for base in islice(chain, 1, _LONGEST_CHAIN)]
    if len(chain) > _LONGEST_CHAIN:
        names.append(f"{len(chain) - _LONGEST_CHAIN:,} more")
    defaults = text_default(package) if style.tag == "ParagraphStyle" else None
    table = _table(package, [*chain, *([defaults] if defaults else [])], _SHOWN[style.tag])
    based = f"Based on {' → '.join(names)}" if names else ""
    return [piece for piece in (based, table, _overrides(package, chain)) if piece]


def text_formatting(package: Package, element: Element) -> str:
    """The formatting in force in a text range, and where each setting comes from."""
    sources = text_sources(element, package.lookup, text_default(package))
    pieces = _table(package, sources, _SHOWN["ParagraphStyle"]), _overrides(package, sources)
    return "\n\n".join(filter(None, pieces))


def _overrides(package: Package, sources: Sequence[Node]) -> str:
    """Says what applies character styles by itself, to text that only a composer could pick out."""
    lines = []
    for name, (noun, emptied) in _AUTOMATIC.items():
        for source in sources:
            if (listed := child(source, "Properties", name)) is None:
                if source.get(emptied) == "true":
                    break
                continue
            held = ((item, child(item, "AppliedCharacterStyle")) for item in listed)
            styles = (
                (item, (style.text or "").strip()) for item, style in held if style is not None
            )
            applied = [
                _automatic(package, item, style)
                for item, style in styles
                if style not in ("", ids.NONE, ROOT_STYLES["CharacterStyle"])
            ]
            if applied:
                more = len(applied) - _MOST_AUTOMATIC
                shown = ", ".join(applied[:_MOST_AUTOMATIC]) + f" and {more:,} more" * (more > 0)
                origin = _source(package, source)
                lines.append(f"A {noun} may override this in part: {shown} (from {origin}).")
            break
    return "\n\n".join(lines)


def _automatic(package: Package, item: Node, style: str) -> str:
    shown, pattern = _value(package, "AppliedCharacterStyle", style), child(item, "GrepExpression")
    return shown if pattern is None else f"{shown} on {plain(quoted(pattern.text or ''))}"


def text_default(package: Package) -> Element | None:
    entries = (package.part_at(e.src) for e in package.listings if e.tag == f"{PKG}Preferences")
    part = package.main if package.one_file else next(entries, None)
    root = package.document(part).tree.root if part in package.summaries and part else None
    return next(root.iterchildren("TextDefault"), None) if root else None


def _table(package: Package, sources: Sequence[Node], names: dict[str, str]) -> str:
    lines = [
        f"| {label} | {_value(package, name, found.value.strip())} | "
        f"{_source(package, found.source)} |"
        for name, label in names.items()
        if (found := effective(sources, name)) and found.value != ids.NONE
    ]
    return "\n".join(["| | Value | From |", "| --- | --- | --- |", *lines]) if lines else ""


def _value(package: Package, name: str, value: str) -> str:
    if name in _IN_POINTS and re.fullmatch(r"-?[0-9]{1,9}(\.[0-9]+)?", value):
        return f"{round(float(value), 3):g} pt"
    if name.endswith(("Color", "Style")) and name != "FontStyle":
        found = package.declared(value)
        shown = (own_name(found[0].definition) if found else "") or value.partition("/")[2] or value
        colour = named_color(value, package.lookup) if name.endswith("Color") else None
        return plain(shown) + (f" `{hex_code(colour.rgb())}`" if colour else "")
    return plain(ids.plain_name(value))


def _source(package: Package, node: Node) -> str:
    if node.tag in kinds.RANGES:
        return "local override"
    found = package.declared(node.get("Self", "")) if node.tag != "TextDefault" else []
    return plain(caption(package, found[0])) if found else "document default"


def _swatch(package: Package, swatch: Element) -> str:
    if swatch.tag == "Gradient":
        stops = (
            f"{_value(package, 'StopColor', stop.get('StopColor', ''))} at "
            f"{plain(stop.get('Location', '?'))}%"
            for stop in islice(swatch.iterchildren("GradientStop"), _LONGEST_CHAIN)
        )
        return f"{plain(swatch.get('Type', 'Linear'))}: {', '.join(stops)}"
    colour = named_color(swatch.get("Self"), package.lookup)
    if colour is None:
        return "No colour."
    values = " ".join(f"{round(value, 2):g}" for value in colour.values)
    text = f"{colour.space} {values}, about `{hex_code(colour.rgb())}`"
    if swatch.tag == "Tint":
        base = _value(package, "BaseColor", swatch.get("BaseColor", ""))
        return f"{plain(swatch.get('TintValue', '100'))}% of {base}\n\n{text}"
    return f"{text}, spot colour" if swatch.get("Model") == "PartSpan" else text

"""What defines a name. A kind is spelt as people call it, and each kind has names of its own."""

from __future__ import annotations

import re

FAMILIES = (
    *("paragraph", "text", "section", "ruby", "graphic", "presentation", "drawing-page", "chart"),
    *("table", "table-column", "table-row", "table-cell"),
)
_DATA_STYLES = ("number", "currency", "percentage", "date", "time", "boolean", "text")
_DRAWN = {
    "draw:gradient": "gradient",
    "svg:linearGradient": "gradient",
    "svg:radialGradient": "gradient",
    "draw:hatch": "hatch",
    "draw:fill-image": "fill image",
    "draw:marker": "marker",
    "draw:stroke-dash": "dash",
    "draw:opacity": "opacity gradient",
    "draw:transparency": "opacity gradient",
    "draw:layer": "layer",
}

#: By element, the attribute that holds its name, and its kind. A style's kind is by its family.
NAMED: dict[str, tuple[str, str]] = {
    "style:style": ("style:name", ""),
    "text:list-style": ("style:name", "list style"),
    "text:outline-style": ("style:name", "outline style"),
    **{f"number:{kind}-style": ("style:name", "data style") for kind in _DATA_STYLES},
    "style:master-page": ("style:name", "master page"),
    "style:page-layout": ("style:name", "page layout"),
    "style:page-master": ("style:name", "page layout"),
    "style:presentation-page-layout": ("style:name", "slide layout"),
    "style:font-face": ("style:name", "font"),
    "style:font-decl": ("style:name", "font"),
    **{element: ("draw:name", kind) for element, kind in _DRAWN.items()},
    "text:bookmark": ("text:name", "bookmark"),
    "text:bookmark-start": ("text:name", "bookmark"),
    "text:reference-mark": ("text:name", "reference mark"),
    "text:reference-mark-start": ("text:name", "reference mark"),
    "text:sequence": ("text:ref-name", "sequence number"),
    **dict.fromkeys(("text:note", "text:footnote", "text:endnote"), ("text:id", "note")),
    "text:variable-decl": ("text:name", "variable"),
    "text:user-field-decl": ("text:name", "user field"),
    "text:sequence-decl": ("text:name", "sequence"),
    "table:content-validation": ("table:name", "validation"),
    "presentation:header-decl": ("presentation:name", "header"),
    "presentation:footer-decl": ("presentation:name", "footer"),
    "presentation:date-time-decl": ("presentation:name", "date field"),
}
#: Any other element may have an id, in one of these or in several that agree.
IDS = ("xml:id", "draw:id", "text:id", "form:id", "anim:id")
DISPLAY_NAMES = ("style:display-name", "draw:display-name")

FAMILY_STYLES = frozenset(f"{family} style" for family in FAMILIES)
STYLES = FAMILY_STYLES | {"list style", "data style"}
#: Kinds whose names are escaped in OpenDocument, and may have a display name beside them.
ESCAPED = STYLES | {"master page", "page layout", "slide layout", *_DRAWN.values()} - {"layer"}
#: Kinds that formulas name, where the index does not look.
IN_FORMULAS = frozenset(("variable", "user field", "sequence"))


def style_kind(family: str | None) -> str:
    return f"{'graphic' if family == 'graphics' else family or 'unknown'} style"


def id_kind(element: str, attribute: str) -> str | None:
    """The kind of an element that is known by an id. None if the attribute is no id there."""
    if element == "draw:glue-point" or (element, attribute) == ("draw:control", "form:id"):
        return None
    if element.endswith(("-mark-start", "-mark-end")):
        return None
    if element.startswith("form:"):
        return "control"
    if element.startswith(("draw:", "dr3d:")) or attribute == "draw:id":
        return "shape"
    return {"text:list": "list", "text:changed-region": "tracked change"}.get(element, "element")


def escaped(name: str) -> str:
    """As suites make a style's name from what people call it."""
    unfit = r"^[^A-Za-z\u00c0-\ud7ff]|[^A-Za-z0-9.\-\u00c0-\ud7ff]|[\u00d7\u00f7\u2000-\u3040]"
    return re.sub(unfit, lambda char: f"_{ord(char[0]):x}_", name)


def unescaped(name: str) -> str:
    return re.sub(r"_([0-9a-f]{2}|[0-9a-c][0-9a-f]{2,3})_", lambda c: chr(int(c[1], 16)), name)

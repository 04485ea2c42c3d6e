"""Families of elements, and what people call them."""

from __future__ import annotations

import re

STYLES = ("ParagraphStyle", "CharacterStyle", "ObjectStyle", "TableStyle", "CellStyle")
STYLE_GROUPS = tuple(f"{style}Group" for style in STYLES)
SWATCHES = ("Color", "Swatch", "Tint", "Gradient", "MixedInk", "MixedInkGroup", "PastedSmoothShade")
STROKE_STYLES = ("StrokeStyle", "DashedStrokeStyle", "DottedStrokeStyle", "StripedStrokeStyle")
STORIES = ("Story", "XmlStory")
SPREADS = ("Spread", "MasterSpread")
RANGES = ("ParagraphStyleRange", "CharacterStyleRange")
#: What a story flows through.
FRAMES = ("TextFrame", "EndnoteTextFrame", "TextPath")
#: Page items that have a path of their own.
SHAPES = ("TextFrame", "EndnoteTextFrame", "Rectangle", "Oval", "Polygon", "GraphicLine")
GRAPHICS = ("Image", "PDF", "EPS", "PICT", "WMF", "SVG", "ImportedPage", "Graphic")
FORM_FIELDS = (
    "Button", "CheckBox", "ComboBox", "FormField", "ListBox", "RadioButton", "SignatureField",
    "TextBox",
)  # fmt: skip
PAGE_ITEMS = (
    *SHAPES, *GRAPHICS, *FORM_FIELDS, "Group", "MultiStateObject", "FlexObject", "EPSText",
    "HtmlItem", "MathObject", "Movie", "Sound", "Pumpkin",
)  # fmt: skip
TEXT_DESTINATIONS = ("HyperlinkTextDestination", "ParagraphDestination")
DESTINATIONS = (
    *TEXT_DESTINATIONS, "HyperlinkPageDestination", "HyperlinkURLDestination",
    "HyperlinkExternalPageDestination",
)  # fmt: skip

_NOUNS = {
    "Color": "colour",
    "ColorGroupSwatch": "colour group entry",
    "MasterSpread": "master",
    "XmlStory": "XML story",
}
_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z0-9]+")


def noun(tag: str) -> str:
    """`ParagraphStyle` is a "paragraph style", and `XMLTag` an "XML tag"."""
    words = (word if word.isupper() else word.lower() for word in _WORD.findall(tag))
    return _NOUNS.get(tag) or " ".join(words) or tag

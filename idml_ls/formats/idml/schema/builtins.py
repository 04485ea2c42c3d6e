"""What every InDesign document has, declared or not."""

from __future__ import annotations

from idml_ls.formats.idml.schema.ids import KEY_STRING

_STROKES = (
    "Solid", "Dashed", "Canned Dashed 3x2", "Canned Dashed 4x4", "Canned Dotted", "Japanese Dots",
    "Wavy", "White Diamond", "Straight Hash", "Left Slant Hash", "Right Slant Hash",
    "ThickThick", "ThickThin", "ThickThinThick", "ThinThick", "ThinThickThin", "ThinThin",
    "Triple_Stroke",
)  # fmt: skip
_KEY_NAMES = {
    "CellStyle": ("[None]",),
    "CharacterStyle": ("[No character style]",),
    "CompositeFont": ("[No composite font]",),
    "Ink": ("Process Cyan", "Process Magenta", "Process Yellow", "Process Black"),
    "NamedGrid": ("[Page Grid]",),
    "NumberingList": ("[Default]",),
    "ObjectStyle": ("[None]", "[Normal Graphics Frame]", "[Normal Text Frame]", "[Normal Grid]"),
    "ParagraphStyle": ("[No paragraph style]", "NormalParagraphStyle"),
    "StrokeStyle": _STROKES,
    "TOCStyle": ("DefaultTOCStyleName",),
    "TableStyle": ("[No table style]", "[Basic Table]"),
    "TrapPreset": ("k[No Trap Preset]", "kDefaultTrapStyleName"),
}
_PLAIN_NAMES = {
    "Color": ("Black", "Paper", "Registration", "Cyan", "Magenta", "Yellow"),
    "Swatch": ("None",),
}

#: The tag of each, by its id.
BUILT_INS: dict[str, str] = {
    f"{tag}/{mark}{name}": tag
    for mark, table in ((KEY_STRING, _KEY_NAMES), ("", _PLAIN_NAMES))
    for tag, names in table.items()
    for name in names
}
#: The built-in colours that a package must declare: `Model`, `ColorValue` and `ColorOverride`.
INKED_COLORS = {
    "Color/Paper": ("Process", "0 0 0 0", "Specialpaper"),
    "Color/Registration": ("Registration", "100 100 100 100", "Specialregistration"),
    "Color/Cyan": ("Process", "100 0 0 0", "Hiddenreserved"),
    "Color/Magenta": ("Process", "0 100 0 0", "Hiddenreserved"),
    "Color/Yellow": ("Process", "0 0 100 0", "Hiddenreserved"),
}

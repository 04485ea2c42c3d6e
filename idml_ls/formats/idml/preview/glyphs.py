"""Draws glyphs as paths, since the picture may neither hold a font nor point to one."""

from __future__ import annotations

from collections.abc import Iterable
from functools import lru_cache

from idml_ls.formats.idml.layout.fonts.font import Font
from idml_ls.formats.idml.layout.placing import PlacedGlyph
from idml_ls.formats.idml.layout.styles import TextStyle
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.preview.svg import Attributes, element, figure

_EM = 1000


def glyph_path(
    glyphs: Iterable[PlacedGlyph], style: TextStyle, stretch: float, y: float, paint: Attributes
) -> str:
    """One `path` for glyphs of one style on the baseline `y`. Its unit is a thousandth of an em."""
    across, down = style.em_width * stretch / _EM, style.em_height / _EM
    if not (across > 1e-9 and down > 1e-9):
        return ""
    lean = style.lean * down
    steps = []
    for glyph in glyphs:
        if outline := _outline(style.font, glyph.id):
            rise = round(glyph.rise / down)
            steps.append(f"M{round((glyph.x - rise * lean) / across)} {rise}{outline}")
    if not steps:
        return ""
    weight = paint.get("stroke_width")
    if isinstance(weight, float):
        paint = paint | {"stroke_width": weight / down}
    matrix = " ".join(figure(value, 9) for value in Matrix(across, 0, lean, -down, 0, y))
    # The figures need no escaping, which is worth leaving out.
    start = element("path", transform=f"matrix({matrix})", class_="glyphs", **paint)
    return f'{start.removesuffix("/>")} d="{"".join(steps)}"/>'


@lru_cache(maxsize=8192)
def _outline(font: Font, glyph: int) -> str:
    """In relative steps from the glyph's origin, so that it can be drawn anywhere."""
    steps = []
    x = y = 0
    opened = (0, 0)
    for command, values in font.outline(glyph):
        points = [round(value) for value in values]
        relative = (str(value - (y if at % 2 else x)) for at, value in enumerate(points))
        steps.append(command + " ".join(relative).replace(" -", "-"))
        x, y = points[-2:] or opened
        if command == "m":
            opened = (x, y)
    return "".join(steps)

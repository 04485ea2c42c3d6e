"""Swatches as sRGB, and sRGB as the values of a swatch. None of it is colour-managed."""

from __future__ import annotations

import colorsys
import math
from collections.abc import Callable, Sequence
from typing import NamedTuple

from idml_ls.formats.idml.index.inheritance import Lookup
from idml_ls.formats.idml.matrix import number, numbers
from idml_ls.formats.idml.schema.ids import from_member
from idml_ls.text.node import Node

#: Red, green and blue, from 0 to 1.
Rgb = tuple[float, float, float]

# The range of each value of a `ColorValue`, by `Space`.
_RANGES = {
    "RGB": [(0, 255)] * 3,
    "CMYK": [(0, 100)] * 4,
    "LAB": [(0, 100), (-128, 127), (-128, 127)],
    "HSB": [(0, 360), (0, 100), (0, 100)],
}


class Color(NamedTuple):
    """A `Space` and its `ColorValue`."""

    space: str
    values: tuple[float, ...]

    def rgb(self) -> Rgb:
        red, green, blue = (_within(value, 0, 1) for value in _TO_RGB[self.space](*self.values))
        return red, green, blue

    def tinted(self, percent: float) -> Color:
        """Thinned towards the paper. IDML writes -1 for no tint."""
        if not 0 <= percent < 100:
            return self
        share = percent / 100
        if self.space == "CMYK":
            return Color("CMYK", tuple(value * share for value in self.values))
        return Color("RGB", tuple(255 * (1 - share * (1 - value)) for value in self.rgb()))


class Stop(NamedTuple):
    """Of a gradient, from 0 to 1. `midpoint` is where the stop before it has half faded."""

    location: float
    color: Color
    midpoint: float


_BUILT_IN = {
    "Color/Black": Color("CMYK", (0, 0, 0, 100)),
    "Color/Paper": Color("CMYK", (0, 0, 0, 0)),
    "Color/Registration": Color("CMYK", (100, 100, 100, 100)),
    "Color/Cyan": Color("CMYK", (100, 0, 0, 0)),
    "Color/Magenta": Color("CMYK", (0, 100, 0, 0)),
    "Color/Yellow": Color("CMYK", (0, 0, 100, 0)),
}


def hex_code(rgb: Rgb) -> str:
    return "#" + "".join(f"{round(value * 255):02x}" for value in rgb)


def named_color(swatch_id: str | None, lookup: Lookup) -> Color | None:
    """The one colour that a reference names. None for `Swatch/None`, a gradient or a bad id."""
    swatch = lookup(swatch_id) if swatch_id else None
    return _BUILT_IN.get(swatch_id or "") if swatch is None else swatch_color(swatch, lookup)


def swatch_color(swatch: Node, lookup: Lookup) -> Color | None:
    """The colour of a `Color`, `Tint` or `MixedInk`; None if its values make no sense."""
    if swatch.tag == "MixedInk":
        return _mixed(swatch, lookup)
    if swatch.tag == "Tint":
        base = _base_color(swatch.get("BaseColor", ""), lookup)
        return base and base.tinted(number(swatch.get("TintValue"), 100))
    if swatch.tag != "Color":
        return None
    values = numbers(swatch.get("ColorValue"))
    space = swatch.get("Space") or ("CMYK" if len(values) == 4 else "RGB")
    if space not in _RANGES or len(values) != len(_RANGES[space]):
        return None
    return Color(space, _in_range(space, values))


def gradient_stops(gradient: Node, lookup: Lookup) -> list[Stop]:
    """The stops that have a colour, in order of place."""
    stops = [
        Stop(_share(stop.get("Location"), 0), color, _share(stop.get("Midpoint"), 50))
        for stop in gradient.iterchildren("GradientStop")
        if (color := named_color(stop.get("StopColor"), lookup))
    ]
    return sorted(stops, key=lambda stop: stop.location)


def from_rgb(rgb: Rgb, space: str, near: Sequence[float] = ()) -> tuple[float, ...] | None:
    """The `ColorValue` in `space` that looks most like `rgb`; None for an unknown space.

    Many inks give one colour. `near`, the swatch's present values, is kept if it gives this one,
    and its amount of black is tried first.
    """
    if space not in _RANGES:
        return None
    near = _in_range(space, near) if len(near) == len(_RANGES[space]) else ()
    if near and hex_code(Color(space, near).rgb()) == hex_code(rgb):
        return near
    if space == "CMYK":
        exact: Sequence[float] = _rgb_to_cmyk(rgb, near[3:])
    elif space == "LAB":
        exact = _rgb_to_lab(rgb)
    elif space == "HSB":
        hue, saturation, brightness = colorsys.rgb_to_hsv(*rgb)
        exact = (hue * 360, saturation * 100, brightness * 100)
    else:
        exact = [value * 255 for value in rgb]
    # Whole numbers, unless they would show as another colour.
    wanted = hex_code(Color(space, _in_range(space, exact)).rgb())
    for digits in range(3):
        values = _in_range(space, [round(value, digits) + 0.0 for value in exact])
        if hex_code(Color(space, values).rgb()) == wanted:
            break
    return values


def _within(value: float, low: float, high: float) -> float:
    return float(min(high, max(low, value)))


def _share(percent: str | None, default: float) -> float:
    return _within(number(percent, default) / 100, 0, 1)


def _in_range(space: str, values: Sequence[float]) -> tuple[float, ...]:
    return tuple(_within(value, *ends) for value, ends in zip(values, _RANGES[space], strict=True))


def _base_color(swatch_id: str, lookup: Lookup) -> Color | None:
    """Tints and mixed inks are made of plain colours only, so they cannot run in a circle."""
    base = lookup(swatch_id)
    return named_color(swatch_id, lookup) if base is None or base.tag == "Color" else None


def _mixed(swatch: Node, lookup: Lookup) -> Color | None:
    """Each ink filters the light that the others let through."""
    inks = swatch.get("InkNameList", "").split() or swatch.get("InkList", "").split()
    spots = iter(swatch.get("MixedInkSpotColorList", "").split())
    light = None
    for ink, percent in zip(inks, numbers(swatch.get("InkPercentages")), strict=False):
        name = from_member(ink).removeprefix("Ink/")
        if name.startswith("$ID/Process "):
            color = _BUILT_IN.get(f"Color/{name.removeprefix('$ID/Process ')}")
        else:
            spot = from_member(next(spots, ""))
            color = _base_color(f"Color/{name}", lookup) or _base_color(spot, lookup)
        if color:
            layers = zip(light or (255.0,) * 3, color.tinted(percent).rgb(), strict=True)
            light = tuple(below * above for below, above in layers)
    return Color("RGB", light) if light else None


# CMYK is a blend of the sixteen solid overprints of coated stock, indexed by c + 2m + 4y + 8k, for
# red, green and blue in turn. A negative figure is a colour outside sRGB. `_BENDS` curves each
# ink's ramp. Both are fitted to the sRGB that Adobe's programs show for common swatches.
_OVERPRINTS = (
    (255, -94, 236, 46, 255, -34, 237, 54, 35, 0, 36, -2, 28, -103, 34, 0),
    (255, 174, 0, 49, 242, 166, 28, 54, 31, 15, 0, -20, 26, 19, 0, -30),
    (255, 239, 140, 146, 0, 81, 36, 57, 32, 36, -24, 2, 0, -8, -4, -34),
)
_BENDS = ((-0.32, -0.16, -0.69, -0.08), (0.48, -0.32, 1.0, -0.15), (0.82, 0.21, -0.29, -0.19))
# What the blend lacks where the three inks make a grey, which would otherwise turn teal.
_GREY_BALANCE = (13, -3, -8)


def _cmyk_to_rgb(*inks: float) -> list[float]:
    if inks == (0, 0, 0, 100):
        return [0, 0, 0]  # InDesign shows solid black ink as rich black, but not its tints
    channels = []
    *colours, black = (ink / 100 for ink in inks)
    grey = math.prod(4 * ink * (1 - ink) for ink in colours) * (1 - black)
    for overprints, bends, balance in zip(_OVERPRINTS, _BENDS, _GREY_BALANCE, strict=True):
        blend: Sequence[float] = overprints
        for ink, bend in zip(inks, bends, strict=True):
            cover = ink / 100 * (1 + bend * (1 - ink / 100))
            blend = [a + (b - a) * cover for a, b in zip(blend[::2], blend[1::2], strict=True)]
        channels.append((blend[0] + grey * balance) / 255)
    return channels


def _rgb_to_cmyk(rgb: Rgb, black: Sequence[float]) -> Sequence[float]:
    """Searches for the inks: with the given black, then with as much as possible, then less."""

    def miss(inks: Sequence[float]) -> float:
        return math.dist(Color("CMYK", tuple(inks)).rgb(), rgb)

    grey = min([0.0, 0.0, 0.0, 100.0], _descend([0, 0, 0, 50], [3], miss), key=miss)
    best = grey
    most = round(grey[3])
    for k in (*black, *([most] if max(rgb) - min(rgb) < 0.1 else []), 0, *range(100, 0, -10)):
        if miss(best) < 0.006:
            break
        tried = _descend([*(100 * (1 - value) * (1 - k / 100) for value in rgb), k], range(3), miss)
        if miss(tried) < miss(best) - 0.002:
            best = tried
    return best


def _descend(
    inks: list[float], free: Sequence[int], miss: Callable[[Sequence[float]], float]
) -> list[float]:
    """Moves the free inks, one at a time and in ever smaller steps, while that helps."""
    least = miss(inks)
    for step in (16, 4, 1, 0.25, 0.05):
        for _ in range(20):
            before = least
            for index in free:
                for change in (step, -step):
                    tried = inks.copy()
                    tried[index] = _within(inks[index] + change, 0, 100)
                    if (missed := miss(tried)) < least:
                        inks, least = tried, missed
                        break
            if least == before:
                break
    return inks


# Lab is relative to D50. These go between linear sRGB and XYZ under that white.
_WHITE = (0.96422, 1.0, 0.82521)
_XYZ_TO_LINEAR = (
    (3.1338561, -1.6168667, -0.4906146),
    (-0.9787684, 1.9161415, 0.0334540),
    (0.0719453, -0.2289914, 1.4052427),
)
_LINEAR_TO_XYZ = (
    (0.4360747, 0.3850649, 0.1430804),
    (0.2225045, 0.7168786, 0.0606169),
    (0.0139322, 0.0971045, 0.7141733),
)
_KNEE = 6 / 29


def _times(rows: Sequence[Sequence[float]], column: Sequence[float]) -> list[float]:
    return [sum(a * b for a, b in zip(row, column, strict=True)) for row in rows]


def _lab_to_rgb(lightness: float, a: float, b: float) -> list[float]:
    y = (lightness + 16) / 116
    xyz = [
        white * (t**3 if t > _KNEE else 3 * _KNEE**2 * (t - 4 / 29))
        for white, t in zip(_WHITE, (y + a / 500, y, y - b / 200), strict=True)
    ]
    linear = _times(_XYZ_TO_LINEAR, xyz)
    return [1.055 * v ** (1 / 2.4) - 0.055 if v > 0.0031308 else 12.92 * v for v in linear]


def _rgb_to_lab(rgb: Rgb) -> tuple[float, float, float]:
    linear = [((v + 0.055) / 1.055) ** 2.4 if v > 0.04045 else v / 12.92 for v in rgb]
    shares = (v / white for v, white in zip(_times(_LINEAR_TO_XYZ, linear), _WHITE, strict=True))
    x, y, z = (t ** (1 / 3) if t > _KNEE**3 else t / (3 * _KNEE**2) + 4 / 29 for t in shares)
    return 116 * y - 16, 500 * (x - y), 200 * (y - z)


_TO_RGB: dict[str, Callable[..., Sequence[float]]] = {
    "RGB": lambda *values: [value / 255 for value in values],
    "CMYK": _cmyk_to_rgb,
    "LAB": _lab_to_rgb,
    "HSB": lambda h, s, b: colorsys.hsv_to_rgb(h / 360, s / 100, b / 100),
}

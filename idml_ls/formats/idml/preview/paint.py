"""Fills, strokes and transparency, as SVG attributes."""

from __future__ import annotations

import math
from collections.abc import Callable, Sequence

from idml_ls.formats.idml.layout.outlines import Box, Outline
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.matrix import number, numbers
from idml_ls.formats.idml.preview.svg import (
    Attributes,
    Canvas,
    bounds,
    box_path,
    element,
    figure,
    figures,
    group,
    outline_path,
)
from idml_ls.formats.idml.swatches import Color, Rgb, gradient_stops, hex_code, named_color
from idml_ls.text.node import Node, child

# A stop's place, its red, green, blue and opacity, and the midpoint before it.
_Stop = tuple[float, Sequence[float], float]

# Dashes and gaps of the built-in stroke styles, in stroke weights. A dash of 0 is a dot.
_PATTERNS = {
    "Dashed": (3, 2),
    "Canned Dashed 3x2": (3, 2),
    "Canned Dashed 4x4": (4, 4),
    "Canned Dotted": (0, 3),
    "Japanese Dots": (0, 2),
    "White Diamond": (0, 1.2),
    "Straight Hash": (0.2, 0.3),
    "Left Slant Hash": (0.2, 0.3),
    "Right Slant Hash": (0.2, 0.3),
}
_CAPS = {"RoundEndCap": "round", "ProjectingEndCap": "square"}
_JOINS = {"RoundEndJoin": "round", "BevelEndJoin": "bevel"}
# Line ends, in stroke weights, pointing right with the end of the path at the origin.
_HEADS = {
    "Circle": "M-2 0a2 2 0 0 0 4 0a2 2 0 0 0-4 0",
    "Square": "M-2-2h4v4h-4Z",
    "Bar": "M-.5-2.5h1v5h-1Z",
}
_ARROW = "M1.2 0L-5 2.5V-2.5Z"


class Paint:
    def __init__(self, source: Source, canvas: Canvas, to_rgb: Callable[[Color], Rgb]) -> None:
        self._source = source
        self._canvas = canvas
        self._to_rgb = to_rgb
        self._solids: dict[tuple[str, float], str | None] = {}

    def solid(self, swatch: str, tint: float = -1) -> str | None:
        """One colour for a swatch; for a gradient, that of its middle stop."""
        if (swatch, tint) not in self._solids:
            color = named_color(swatch, self._source.lookup)
            node = self._source.lookup(swatch)
            if node is not None and node.tag == "Tint" and tint >= 0:
                # A tint swatch is a colour with a tint setting, which another one replaces.
                color = named_color(node.get("BaseColor"), self._source.lookup)
            elif node is not None and (stops := gradient_stops(node, self._source.lookup)):
                color = stops[len(stops) // 2].color
            self._solids[swatch, tint] = color and hex_code(self._to_rgb(color.tinted(tint)))
        return self._solids[swatch, tint]

    def color(self, settings: Settings, name: str) -> str | None:
        """From a pair of settings such as `GapColor` and `GapTint`."""
        return self.solid(settings.text(f"{name}Color"), settings.number(f"{name}Tint", -1))

    def fill(self, settings: Settings, box: Box, name: str = "Fill") -> str | None:
        """The colour or gradient of the "Fill" or the "Stroke"."""
        swatch = self._source.lookup(settings.text(f"{name}Color"))
        if swatch is None or swatch.tag != "Gradient":
            return self.color(settings, name)
        stops = gradient_stops(swatch, self._source.lookup)
        return self._gradient(
            [(stop.location, (*self._to_rgb(stop.color), 1), stop.midpoint) for stop in stops],
            swatch.get("Type") == "Radial",
            [settings.text(f"Gradient{name}{each}") for each in ("Start", "Length", "Angle")],
            box,
        )

    def _gradient(self, stops: list[_Stop], radial: bool, place: list[str], box: Box) -> str:
        start, length = numbers(place[0]), number(place[1])
        angle = math.radians(number(place[2]))
        dx, dy = math.cos(angle), -math.sin(angle)
        if len(start) != 2 or length <= 0:
            # With no place of its own, it spans the item.
            length = max(box.width, box.height) / 2
            start = list(box.centre)
            if not radial:
                length = abs(box.width * dx) + abs(box.height * dy)
                start = [start[0] - dx * length / 2, start[1] - dy * length / 2]
        x, y = start
        axis: Attributes = {"x1": x, "y1": y, "x2": x + dx * length, "y2": y + dy * length}
        return self._canvas.define(
            "radialGradient" if radial else "linearGradient",
            _stops(stops),
            gradientUnits="userSpaceOnUse",
            **({"cx": x, "cy": y, "r": length} if radial else axis),
        )

    def dashes(self, kind: str, weight: float, own: str = "") -> Attributes:
        """How a stroke style breaks a line. `own` is an item's `StrokeDashAndGap`."""
        style = self._source.lookup(kind)
        name = kind.rpartition("$ID/")[2]
        pattern = [weight * length for length in _PATTERNS.get(name, ())]
        if name == "Dashed" and any(numbers(own)):
            pattern = numbers(own)
        elif style is not None and style.tag == "DashedStrokeStyle":
            pattern = numbers(style.get("DashArray"))
        elif style is not None and style.tag == "DottedStrokeStyle":
            pattern = [length for gap in numbers(style.get("DotArray")) for length in (0, gap)]
        if not any(pattern) or min(pattern) < 0:
            return {}
        dots: Attributes = {} if pattern[0] else {"stroke_linecap": "round"}
        return {"stroke_dasharray": figures(*pattern), **dots}

    def rule(self, path: str, color: str | None, weight: float, kind: str = "") -> str:
        if not color or weight <= 0:
            return ""
        dashes = self.dashes(kind, weight)
        return element("path", d=path, fill="none", stroke=color, stroke_width=weight, **dashes)

    def stroke(self, settings: Settings, outline: Outline, box: Box) -> str:
        weight = settings.length("StrokeWeight", 1)
        color = self.fill(settings, box, "Stroke")
        if not color or not weight:
            return ""
        path, kind = outline_path(outline), settings.text("StrokeType")
        closed = all(contour.closed for contour in outline.contours)
        dashes = self.dashes(kind, weight, settings.text("StrokeDashAndGap"))
        # SVG centres a stroke, so one to a side is half of one twice as wide.
        side = settings.text("StrokeAlignment") if closed and "stroke_linecap" not in dashes else ""
        clip, around = None, box.padded(weight * 10)
        if side == "InsideAlignment":
            clip = self._canvas.clip(path)
        elif side == "OutsideAlignment":
            clip = self._canvas.clip(box_path(around) + path, "evenodd")
        width = weight * 2 if clip else weight

        def line(color: str, width: float, **more: str | float | None) -> str:
            usual: Attributes = {
                "stroke_linecap": _CAPS.get(settings.text("EndCap")),
                "stroke_linejoin": _JOINS.get(settings.text("EndJoin")),
            }
            return element(
                "path", d=path, fill="none", stroke=color, stroke_width=width, **(usual | more)
            )

        more = dashes if closed else dashes | self._line_ends(settings)
        style = self._source.lookup(kind)
        striped = style is not None and style.tag == "StripedStrokeStyle"
        if striped or ("$ID/" in kind and ("Thi" in kind or "Triple" in kind)):
            bands = (
                [("#fff", 1), ("#000", 2 / 3), ("#fff", 1 / 3)]
                if clip
                else [("#fff", 1), ("#000", 1 / 3)]
            )
            stripes = "".join(line(shade, width * share) for shade, share in bands)
            more = {**more, "mask": self._mask(stripes, around)}
        gap = self.color(settings, "Gap") if dashes or "mask" in more else None
        return group((line(gap, width) if gap else "") + line(color, width, **more), clip_path=clip)

    def _line_ends(self, settings: Settings) -> Attributes:
        ends: Attributes = {}
        for name, marker in (("LeftLineEnd", "marker_start"), ("RightLineEnd", "marker_end")):
            if (kind := settings.text(name)) not in ("", "None"):
                shape = next((path for word, path in _HEADS.items() if word in kind), _ARROW)
                ends[marker] = self.marker(shape, self.color(settings, "Stroke"))
        return ends

    def marker(
        self, shape: str = _ARROW, color: str | None = None, units: str | None = None
    ) -> str:
        head = element("path", d=shape, fill=color)
        return self._canvas.define(
            "marker", head, orient="auto-start-reverse", overflow="visible", markerUnits=units
        )

    def _mask(self, markup: str, box: Box) -> str:
        return self._canvas.define("mask", markup, maskUnits="userSpaceOnUse", **bounds(box))

    def _blend_mode(self, item: Node, of: str) -> str:
        holder = f"{of}TransparencySetting"
        return self._source.item_settings(item, holder, "BlendingSetting").text("BlendMode")

    def blended(self, item: Node, fill: str) -> Attributes:
        """A fill that lets through what its blend mode would. True blending needs a style sheet."""
        modes = {self._blend_mode(item, of) for of in ("", "Fill")} - {"", "Normal"}
        if not modes or fill == "none":
            return {"fill": fill}
        if not fill.startswith("#") or not modes <= {"Multiply", "Darken"}:
            return {"fill": fill, "fill_opacity": 0.5}
        # The thinnest coat that gives this colour on white.
        channels = [value / 255 for value in bytes.fromhex(fill[1:])]
        cover = 1 - min(channels)
        red, green, blue = (1 - (1 - value) / (cover or 1) for value in channels)
        return {"fill": hex_code((red, green, blue)), "fill_opacity": cover}

    def effects(self, item: Node, box: Box | None, of: str = "") -> Attributes:
        """Opacity, shadow and feathers of an item, or `of` its "Fill", "Stroke" or "Content"."""
        holder = f"{of}TransparencySetting"
        blending, shadow, feather, fade = (
            self._source.item_settings(item, holder, f"{name}Setting")
            for name in ("Blending", "DropShadow", "Feather", "GradientFeather")
        )
        opacity = blending.length("Opacity", 100) / 100
        found: Attributes = {"opacity": opacity if opacity < 1 else None}
        if box and shadow.text("Mode") == "Drop":
            found["filter"] = self._shadow(shadow, box)
        elif box and feather.text("Mode") == "Standard":
            found["filter"] = self._feather(feather.length("Width", 9), box)
        if box and fade.flag("Applied"):
            found["mask"] = self._fade(fade, child(item, holder, "GradientFeatherSetting"), box)
        return found

    def _filter(self, steps: str, box: Box) -> str:
        return self._canvas.define(
            "filter",
            steps,
            filterUnits="userSpaceOnUse",
            color_interpolation_filters="sRGB",
            **bounds(box.padded(36)),
        )

    def _feather(self, width: float, box: Box) -> str:
        """A blurred edge is half opaque, so the ramp is moved inwards to start from nothing."""
        blur = element("feGaussianBlur", in_="SourceAlpha", stdDeviation=width / 3)
        ramp = element(
            "feComponentTransfer",
            element("feFuncA", type="linear", slope=1.6, intercept=-0.6),
            result="soft",
        )
        return self._filter(
            blur + ramp + element("feComposite", in_="SourceGraphic", in2="soft", operator="in"),
            box,
        )

    def _shadow(self, shadow: Settings, box: Box) -> str:
        dx, dy = shadow.number("XOffset", 7), shadow.number("YOffset", 7)
        size = shadow.length("Size", 5)
        blur = element(
            "feDropShadow",
            dx=dx,
            dy=dy,
            stdDeviation=size / 2,
            flood_color=self.solid(shadow.text("EffectColor")) or "#000",
            flood_opacity=shadow.length("Opacity", 75) / 100,
        )
        return self._filter(blur, box.padded(abs(dx) + abs(dy) + 2 * size))

    def _fade(self, feather: Settings, own: Node | None, box: Box) -> str:
        stops: list[_Stop] = [
            (
                number(stop.get("Location")) / 100,
                (1, 1, 1, number(stop.get("Opacity"), 100) / 100),
                number(stop.get("Midpoint"), 50) / 100,
            )
            for stop in (() if own is None else own.iterchildren("OpacityGradientStop"))
        ]
        fade = self._gradient(
            stops or [(0, (1, 1, 1, 1), 0.5), (1, (1, 1, 1, 0), 0.5)],
            feather.text("Type") == "Radial",
            [feather.text(name) for name in ("GradientStart", "Length", "Angle")],
            box,
        )
        around = box.padded(36)
        return self._mask(element("rect", fill=fade, **bounds(around)), around)


def _stops(stops: list[_Stop]) -> str:
    """SVG has no midpoints, so one that is off centre becomes a stop."""
    plain: list[tuple[float, Sequence[float]]] = []
    for location, channels, midpoint in stops:
        if plain and abs(midpoint - 0.5) > 0.01:
            start, before = plain[-1]
            half = [(a + b) / 2 for a, b in zip(before, channels, strict=True)]
            plain.append((start + (location - start) * midpoint, half))
        plain.append((location, channels))
    return "".join(
        element(
            "stop",
            offset=figure(location, 4),
            stop_color=hex_code((red, green, blue)),
            stop_opacity=opacity if opacity < 1 else None,
        )
        for location, (red, green, blue, opacity) in plain
    )

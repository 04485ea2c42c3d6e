"""The colours that settings name."""

from __future__ import annotations

from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.source import Source
from idml_ls.formats.idml.swatches import gradient_stops, hex_code, named_color


class Colors:
    def __init__(self, source: Source) -> None:
        self._source = source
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
            self._solids[swatch, tint] = color and hex_code(color.tinted(tint).rgb())
        return self._solids[swatch, tint]

    def color(self, settings: Settings, name: str) -> str | None:
        """From a pair of settings such as `GapColor` and `GapTint`."""
        return self.solid(settings.text(f"{name}Color"), settings.number(f"{name}Tint", -1))

    def stroke_inside(self, settings: Settings) -> float:
        """How far an item's stroke reaches into it."""
        if not self.color(settings, "Stroke"):
            return 0
        shares = {"InsideAlignment": 1, "OutsideAlignment": 0}
        return settings.length("StrokeWeight", 1) * shares.get(
            settings.text("StrokeAlignment"), 0.5
        )

"""Font files, as HarfBuzz reads them."""

from __future__ import annotations

import struct
from collections.abc import Iterator
from functools import cached_property
from typing import Any, NamedTuple

import uharfbuzz as hb

from idml_ls.formats.idml.layout.fonts.font import (
    Description,
    Font,
    Glyph,
    Metrics,
    Segment,
    Shaping,
)

# Entries of the `name` table.
_FAMILY, _STYLE, _POSTSCRIPT, _TYPOGRAPHIC_FAMILY, _TYPOGRAPHIC_STYLE = 1, 2, 6, 16, 17
_MOST_FACES = 256
_CONTEXT = 5


class Face(NamedTuple):
    """A font of a file or a collection, or a named instance of a variable font."""

    path: str
    number: int
    postscript_name: str
    family: str
    style: str
    #: An instance's place on each axis.
    coordinates: tuple[float, ...] = ()


def faces_in(path: str) -> Iterator[Face]:
    """None for a file that is no font."""
    try:
        blob = hb.Blob.from_file_path(path)
    except (hb.HarfBuzzError, UnicodeError):
        return
    for number in range(min(hb.Face(blob).count, _MOST_FACES)):
        face = hb.Face(blob, number)
        family = _name(face, _TYPOGRAPHIC_FAMILY) or _name(face, _FAMILY)
        style = _name(face, _TYPOGRAPHIC_STYLE) or _name(face, _STYLE)
        if not face.glyph_count:
            continue
        for instance in face.named_instances:
            names = (
                _name(face, instance.postscript_name_id),
                _name(face, instance.subfamily_name_id),
            )
            yield Face(path, number, names[0], family, names[1], tuple(instance.design_coords))
        yield Face(path, number, _name(face, _POSTSCRIPT), family, style)


def _name(face: Any, entry: int | None) -> str:
    if entry is None or entry == 0xFFFF:
        return ""
    if english := face.get_name(entry):
        return str(english)
    languages = (each.language for each in face.list_names() if each.name_id == entry)
    return str(face.get_name(entry, next(languages, None)) or "")


class OpenTypeFont(Font):
    has_outlines = True

    def __init__(self, data: bytes, face: Face, description: Description, *, found: bool) -> None:
        self.found = found
        self._face = hb.Face(data, face.number)
        self._font = hb.Font(self._face)
        self._em: int = self._face.upem
        if face.coordinates:
            self._font.set_var_coords_design(list(face.coordinates))
        super().__init__(description, self._metrics())

    def _metrics(self) -> Metrics:
        # InDesign takes the typographic ascender, whether or not the font asks for that.
        table = self._face.reference_table("OS/2").data
        ascent, descent = struct.unpack_from(">hh", table, 68) if len(table) >= 72 else (0, 0)
        if ascent <= 0:
            extents = self._font.get_font_extents("ltr")
            ascent, descent = extents.ascender, extents.descender
        heights = (
            self._font.get_metric_position_with_fallback(tag) or self._em * 0.7
            for tag in (hb.OTMetricsTag.CAP_HEIGHT, hb.OTMetricsTag.X_HEIGHT)
        )
        return Metrics(*(abs(value) / self._em for value in (ascent, descent, *heights)))

    def shape(self, text: str, start: int, end: int, shaping: Shaping) -> list[Glyph]:
        if start >= end:
            return []
        first = max(0, start - _CONTEXT)
        buffer = hb.Buffer()
        buffer.add_codepoints(
            list(map(ord, text[first : end + _CONTEXT])), start - first, end - start
        )
        buffer.direction = "rtl" if shaping.right_to_left else "ltr"
        buffer.language = shaping.language or "und"
        buffer.guess_segment_properties()
        hb.shape(self._font, buffer, dict(shaping.features))
        em = self._em
        return [
            Glyph(
                glyph.codepoint,
                glyph.cluster + first,
                place.x_advance / em,
                place.x_offset / em,
                place.y_offset / em,
            )
            for glyph, place in zip(buffer.glyph_infos, buffer.glyph_positions, strict=True)
        ]

    @cached_property
    def _features(self) -> set[str]:
        scripts = range(len(self._face.get_table_script_tags("GSUB")))
        return {tag for at in scripts for tag in self._face.get_language_feature_tags("GSUB", at)}

    def has_feature(self, tag: str) -> bool:
        return tag in self._features

    def outline(self, glyph: int) -> list[Segment]:
        pen = _Pen(1000 / self._em)
        self._font.draw_glyph_with_pen(glyph, pen)
        return pen.segments


class _Pen:
    """Records an outline. The methods' names are those of the pen protocol."""

    def __init__(self, scale: float) -> None:
        self.segments: list[Segment] = []
        self._scale = scale

    def _add(self, command: str, points: tuple[tuple[float, float], ...]) -> None:
        self.segments.append((command, tuple(v * self._scale for point in points for v in point)))

    def moveTo(self, *points: tuple[float, float]) -> None:
        self._add("m", points)

    def lineTo(self, *points: tuple[float, float]) -> None:
        self._add("l", points)

    def qCurveTo(self, *points: tuple[float, float]) -> None:
        self._add("q", points)

    def curveTo(self, *points: tuple[float, float]) -> None:
        self._add("c", points)

    def closePath(self) -> None:
        self._add("z", ())

"""Placed graphics: embedded, linked from inside the workspace, or else a labelled box."""

from __future__ import annotations

import base64
import hashlib
import os
from collections.abc import Sequence

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout import fonts
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.links import link_candidates, link_path
from idml_ls.formats.idml.preview.rasters import Strip, strips
from idml_ls.formats.idml.preview.svg import (
    bounds,
    element,
    figures,
    text_element,
)
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import setting
from idml_ls.package.store import read_file
from idml_ls.text.node import Node, child

GRAPHICS = (*kinds.GRAPHICS, "Movie", "Sound", "HtmlItem")

_FILE_BYTES = 32 * 1024**2
# The SVG is sent on every keystroke.
_PICTURE_BYTES = 32 * 1024**2
# Converted images outlive a picture, as converting is slow and typing does not change them.
_converted: dict[bytes, list[Strip]] = {}


class Images:
    """The graphics of one picture."""

    def __init__(self, folder: str, roots: Sequence[str]) -> None:
        self._folder = folder
        self._roots = tuple(os.path.join(os.path.normcase(os.path.realpath(r)), "") for r in roots)
        self._room = _PICTURE_BYTES

    def draw(self, graphic: Node, box: Box) -> str:
        """The image, filling `box`; empty if it cannot be had or shown."""
        found = _convert(_embedded(graphic) or self._linked(_link_path(graphic)))
        size = sum(len(strip.data) for strip in found)
        if size > self._room:
            return ""
        self._room -= size
        return "".join(_image(strip, box) for strip in found)

    def _linked(self, path: str) -> bytes:
        for candidate in link_candidates(self._folder, path) if path else ():
            try:
                real = os.path.realpath(candidate)
                inside = os.path.normcase(real).startswith(self._roots)
                if inside and os.path.getsize(real) <= _FILE_BYTES:
                    return read_file(real, path)
            except (OSError, ValueError, InputError):
                continue
        return b""


def graphic_box(graphic: Node) -> Box | None:
    """Its bounds in its own space."""
    box = Box.of_sides(child(graphic, "Properties", "GraphicBounds"))
    return box if box.width > 0 and box.height > 0 else None


def labelled_box(graphic: Node, box: Box) -> str:
    """Stands in for a graphic. It is translucent, as the graphic may be."""
    name = _link_path(graphic).rpartition("/")[2] or graphic.tag
    name = "".join(filter(str.isprintable, name[:80]))
    size = min(
        9, box.height * 0.6, box.width * 0.9 / max(1, fonts.text_width(name, "sans-serif", 1))
    )
    left, top, right, bottom = box
    cross = f"M{figures(left, top, right, bottom)}M{figures(right, top, left, bottom)}"
    x, y = box.centre
    return (
        element("rect", fill="#999", fill_opacity=0.55, **bounds(box))
        + element("path", d=cross, stroke="#999", stroke_width=0.4)
        + text_element(
            "text",
            name,
            x=x,
            y=y + size / 3,
            font_size=size,
            font_family="Helvetica,Arial,sans-serif",
            text_anchor="middle",
            fill="#333",
        )
    )


def _link_path(graphic: Node) -> str:
    link = child(graphic, "Link")
    return "" if link is None else link_path(link.get("LinkResourceURI", ""))


def _embedded(graphic: Node) -> bytes:
    text = setting(graphic, "Contents") or ""
    try:
        return base64.b64decode(text + "==") if len(text) < _FILE_BYTES * 4 / 3 else b""
    except ValueError:
        return b""


def _convert(data: bytes) -> list[Strip]:
    if not data.startswith((b"II", b"MM")):
        return strips(data)
    key = hashlib.sha256(data).digest()
    found = _converted.get(key)
    if found is None:
        if (
            sum(len(strip.data) for held in list(_converted.values()) for strip in held)
            > _PICTURE_BYTES
            or len(_converted) > 500
        ):
            _converted.clear()
        found = _converted[key] = strips(data)
    return found


def _image(strip: Strip, box: Box) -> str:
    # Strips overlap a little, or the joins would show.
    bottom = min(1, strip.bottom + (strip.bottom - strip.top) * 0.1)
    box = box._replace(top=box.top + box.height * strip.top, bottom=box.top + box.height * bottom)
    # Base64 needs no escaping, which for megabytes is worth leaving out.
    start = element("image", preserveAspectRatio="none", **bounds(box)).removesuffix("/>")
    return (
        f'{start} href="data:image/{strip.kind};base64,{base64.b64encode(strip.data).decode()}"/>'
    )

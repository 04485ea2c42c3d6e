"""Placed graphics: embedded, linked from inside the workspace, or else a labelled box."""

from __future__ import annotations

import base64
import os
import re
from collections.abc import Callable, Hashable, Sequence
from contextlib import suppress

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout.files import File
from idml_ls.formats.idml.layout.outlines import Box
from idml_ls.formats.idml.layout.settings import Settings, own_settings
from idml_ls.formats.idml.links import link_candidates, link_path
from idml_ls.formats.idml.preview.converter import Converter, Picture, Request
from idml_ls.formats.idml.preview.svg import bounds, element, figures, text_element
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import setting
from idml_ls.package.store import read_file
from idml_ls.text.node import Node, child

GRAPHICS = (*kinds.GRAPHICS, "Movie", "Sound", "HtmlItem")

_FILE_BYTES = 256 * 1024**2
# The SVG is sent on every keystroke. So it has bounds, and only a small file goes in as it is.
_PICTURE_BYTES = 32 * 1024**2
_SMALL_BYTES = 256 * 1024
_SVG_BYTES = 8 * 1024**2
_PIXELS_A_POINT = 2
_SIDES = (256, 512, 1024, 2048)
_SIGNATURES = {
    "png": rb"\x89PNG",
    "gif": rb"GIF8",
    "bmp": rb"BM",
    "webp": rb"RIFF....WEBP",
    "jpeg": rb"\xff\xd8\xff",
    "svg+xml": rb"(\xef\xbb\xbf)?\s*(<[?!].{0,4000}?)?<svg\b",
}
# The start of a JPEG frame with four components.
_CMYK_JPEG = re.compile(rb"\xff[\xc0-\xc2]\x00\x14\x08....\x04", re.DOTALL)


class Images:
    """The graphics of one picture."""

    def __init__(self, folder: str, roots: Sequence[str], converter: Converter) -> None:
        self.converter = converter
        self._folder = folder
        self._roots = tuple(os.path.join(os.path.normcase(os.path.realpath(r)), "") for r in roots)
        self._room = _PICTURE_BYTES

    def draw(self, graphic: Node, box: Box, scale: float) -> str:
        """The image, filling `box`, which is shown that much larger. Empty if it cannot be had."""
        pdf = Settings(own_settings(child(graphic, "PDFAttribute")))
        wanted = max(box.width, box.height) * scale * _PIXELS_A_POINT
        request = Request(
            side=next((side for side in _SIDES if side >= wanted), _SIDES[-1]),
            page=pdf.count("PageNumber", 1, 99_999),
            bounds=box,
            transparent=pdf.text("TransparentBackground") != "false",
        )
        picture = None
        if (text := setting(graphic, "Contents")) and text.strip():
            picture = self._picture(hash(text), len(text) * 3 // 4, lambda: _decoded(text), request)
        elif file := self._linked(_link_path(graphic)):
            picture = self._picture(file, file.size, lambda: _read(file), request)
        if picture is None or len(picture.data) > self._room:
            return ""
        self._room -= len(picture.data)
        # Base64 needs no escaping, which for megabytes is worth leaving out.
        start = element("image", preserveAspectRatio="none", **bounds(box)).removesuffix("/>")
        encoded = base64.b64encode(picture.data).decode()
        return f'{start} href="data:image/{picture.kind};base64,{encoded}"/>'

    def _picture(
        self, key: Hashable, size: int, read: Callable[[], bytes], request: Request
    ) -> Picture | None:
        if size > _FILE_BYTES:
            return None
        if size <= _SVG_BYTES and not self.converter.knows(key, request):
            data = read()
            kind = next((k for k, s in _SIGNATURES.items() if re.match(s, data, re.DOTALL)), "")
            is_cmyk = kind == "jpeg" and _CMYK_JPEG.search(data)
            if kind == "svg+xml" or (kind and size <= _SMALL_BYTES and not is_cmyk):
                return Picture(kind, data)
        return self.converter.picture(key, read, request)

    def _linked(self, path: str) -> File | None:
        for candidate in link_candidates(self._folder, path) if path else ():
            with suppress(OSError, ValueError):
                real = os.path.realpath(candidate)
                if os.path.normcase(real).startswith(self._roots) and (file := File.at(real)):
                    return file
        return None


def graphic_box(graphic: Node) -> Box | None:
    """Its bounds in its own space."""
    box = Box.of_sides(child(graphic, "Properties", "GraphicBounds"))
    return box if box.width > 0 and box.height > 0 else None


def labelled_box(graphic: Node, box: Box) -> str:
    """Stands in for a graphic. It is translucent, as the graphic may be."""
    name = _link_path(graphic).rpartition("/")[2] or graphic.tag
    name = "".join(filter(str.isprintable, name[:80]))
    size = min(9, box.height * 0.6, box.width * 0.9 / max(1, len(name) * 0.55))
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


def _decoded(text: str) -> bytes:
    try:
        return base64.b64decode(text + "==")
    except ValueError:
        return b""


def _read(file: File) -> bytes:
    try:
        return read_file(file.path, file.path)
    except (OSError, InputError):
        return b""

"""Turns a graphic's file into something that a browser shows.

Pillow and PDFium read the user's bytes in native code, so this runs in a worker: see `Converter`.
"""

from __future__ import annotations

import base64
import io
import re
import struct
from functools import lru_cache

from PIL import Image, ImageChops, ImageCms, ImageFilter, ImageOps

from idml_ls.formats.idml.preview.converter import Picture, Request
from idml_ls.formats.idml.swatches import Color

# Pillow would hand an EPS to Ghostscript, and knows many formats that InDesign does not place.
_FORMATS = ("JPEG", "PNG", "TIFF", "PSD", "GIF", "BMP", "WEBP")
_MOST_PIXELS = 80_000_000
_SRGB = ImageCms.createProfile("sRGB")
_INTENT = ImageCms.Intent.RELATIVE_COLORIMETRIC


def convert(data: bytes, request: Request, profile: bytes) -> Picture | None:
    """`profile` is the document's for CMYK, if it was found."""
    if data.startswith((b"\xc5\xd0\xd3\xc6", b"%!PS")):
        image = _stored_preview(data)
    elif b"%PDF-" in data[:1024]:
        image = _pdf_page(data, request)
    else:
        image = _open(data, request.side)
    if image is None:
        return None
    own = image.info.get("icc_profile")
    if image.mode.startswith("I"):
        image = image.convert("I").point(lambda value: value / 257).convert("L")
    elif image.mode not in ("L", "RGB", "RGBA", "CMYK", "LAB"):
        image = image.convert("RGBA" if image.has_transparency_data else "RGB")
    image.thumbnail((request.side, request.side))
    image = _in_srgb(image, own, profile)
    written = io.BytesIO()
    if image.mode == "RGBA" and image.getchannel("A").getextrema() != (255, 255):
        image.save(written, "WEBP", quality=90, method=1)
        return Picture("webp", written.getvalue())
    image = image.convert("RGB")
    flat = image.getcolors(256) is not None
    image.save(written, "PNG" if flat else "JPEG", quality=88, icc_profile=None)
    return Picture("png" if flat else "jpeg", written.getvalue())


def ink_color(inks: tuple[float, ...], profile: bytes) -> tuple[float, ...]:
    """The sRGB, from 0 to 1, of percentages of CMYK."""
    dot = Image.new("CMYK", (1, 1), tuple(round(ink * 2.55) for ink in inks))
    return tuple(value / 255 for value in _in_srgb(dot, None, profile).tobytes())


def _open(data: bytes, side: int) -> Image.Image | None:
    image: Image.Image = Image.open(io.BytesIO(data), formats=_FORMATS)
    image.draft(None, (side, side))
    if image.width * image.height > _MOST_PIXELS:
        return None
    ImageOps.exif_transpose(image, in_place=True)
    return image


def _pdf_page(data: bytes, request: Request) -> Image.Image:
    import pypdfium2

    with pypdfium2.PdfDocument(data) as document:
        page = document[request.page - 1]
        left, bottom, right, top = page.get_mediabox()
        # A graphic's bounds are the part of the page that was placed, in the page's coordinates.
        x1, y1, x2, y2 = request.bounds
        if left - 1 <= x1 < x2 <= right + 1 and bottom - 1 <= y1 < y2 <= top + 1:
            if not page.get_rotation():
                page.set_cropbox(*request.bounds)
                page = document[request.page - 1]
        bitmap = page.render(
            scale=request.side / max(page.get_size()),
            fill_color=(255, 255, 255, 0 if request.transparent else 255),
            draw_annots=False,
        )
        image: Image.Image = bitmap.to_pil().copy()
        return image


def _stored_preview(data: bytes) -> Image.Image | None:
    """An EPS may have a TIFF after its PostScript, a thumbnail in its XMP, or rows in comments."""
    if data.startswith(b"\xc5"):
        start, size = struct.unpack_from("<II", data, 20)
        if size:
            return _open(data[start : start + size], 4096)
    if found := re.search(rb"GImg:image>([^<]+)<", data):
        return _open(base64.b64decode(found[1].replace(b"&#xA;", b"")), 4096)
    found = re.search(rb"%%BeginPreview: *(\d+) +(\d+) +([18]) +\d+([%\s0-9a-fA-F]*?)%%End", data)
    if found is None or int(found[1]) * int(found[2]) > _MOST_PIXELS:
        return None
    rows = bytes.fromhex(re.sub(rb"[%\s]", b"", found[4]).decode())
    image = Image.frombytes("1" if found[3] == b"1" else "L", (int(found[1]), int(found[2])), rows)
    return ImageOps.invert(image.convert("L"))


def _in_srgb(image: Image.Image, own: bytes | None, of_document: bytes) -> Image.Image:
    if image.mode == "LAB":
        return image.convert("RGB")
    profiles = {"CMYK": (own, of_document), "RGB": (own,)}.get(image.mode, ())
    for profile in filter(None, profiles):
        try:
            return _transform(profile, image.mode).apply(image)
        except (ImageCms.PyCMSError, OSError):
            continue
    return _without_profile(image) if image.mode == "CMYK" else image


@lru_cache(maxsize=8)
def _transform(profile: bytes, mode: str) -> ImageCms.ImageCmsTransform:
    source = ImageCms.ImageCmsProfile(io.BytesIO(profile))
    flags = ImageCms.Flags.BLACKPOINTCOMPENSATION
    return ImageCms.buildTransform(source, _SRGB, mode, "RGB", _INTENT, flags)


def _without_profile(image: Image.Image) -> Image.Image:
    """As swatches are shown: the three coloured inks, darkened by the black."""
    cyan, magenta, yellow, black = image.split()
    table = ImageFilter.Color3DLUT.generate(
        9, lambda *inks: Color("CMYK", (*(ink * 100 for ink in inks), 0)).rgb()
    )
    colors = Image.merge("RGB", (cyan, magenta, yellow)).filter(table)
    shade = black.point(
        [round(255 * Color("CMYK", (0, 0, 0, k / 2.56)).rgb()[1]) for k in range(256)]
    )
    return ImageChops.multiply(colors, shade.convert("RGB"))

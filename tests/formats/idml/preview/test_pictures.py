"""Placed graphics, and colours through a profile."""

import io
import struct

import psutil
import pytest
from formats.idml.preview.small import (
    checked,
    definition,
    draw,
    find,
    image_bytes,
    item,
    lines,
    on_spread,
    picture,
    spread,
)
from PIL import Image
from support.platforms import needs_symlinks

from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.preview import Previewer, converter, parse_part

PNG = b"\x89PNG and so on"


def test_an_embedded_image_is_clipped_to_its_frame():
    root = draw(spread(picture(PNG)))
    assert image_bytes(root) == [PNG]
    assert on_spread(root.find(".//image"), 80, 40) == (155, 80)
    clip = definition(root, find(root, "image").getparent().get("clip-path"))
    assert clip[0].get("d") == find(root, "holder")[0].get("d")


@needs_symlinks
@pytest.mark.parametrize(
    ("place", "uri", "shown"),
    [
        ("work/doc/art/a b.png", "file:art/a%20b.png", True),
        ("work/far/a b.png", "file://{}/work/far/a%20b.png", True),
        ("work/Links/a b.png", "file:C:/Users/designer/a%20b.png", True),
        ("private/a b.png", "file:{}/private/a%20b.png", False),
        ("workshop/a b.png", "file:../../workshop/a%20b.png", False),
        ("private/a b.png", "file:link/a%20b.png", False),
    ],
)
def test_a_linked_image_is_read_only_inside_the_workspace(tmp_path, place, uri, shown):
    folder = tmp_path / "work/doc"
    folder.mkdir(parents=True)
    (folder / "link").symlink_to(tmp_path / "private")
    (tmp_path / place).parent.mkdir(exist_ok=True)
    (tmp_path / place).write_bytes(PNG)
    root = draw(
        spread(picture(uri=uri.format(tmp_path))), folder=folder, roots=[str(folder.parent)]
    )
    assert (image_bytes(root), lines(root)) == (([PNG], []) if shown else ([], ["a b.png"]))


def saved(image, kind, **options):
    written = io.BytesIO()
    image.save(written, kind, **options)
    return written.getvalue()


def shown(data, *more, folder="", **options):
    (found,) = image_bytes(draw(spread(picture(data, **options)), *more, folder=folder))
    return Image.open(io.BytesIO(found)).convert("RGBA")


RED = Image.new("RGB", (4, 2), "red")
PSD = b"8BPS" + struct.pack(">H6xHIIHH12xH", 1, 3, 2, 4, 8, 3, 0) + b"\xff" * 8 + bytes(16)
TIFF = saved(RED, "TIFF", compression="tiff_lzw")
EPS = b"%!PS-Adobe-3.0 EPSF-3.0\n"


@pytest.mark.parametrize(
    ("data", "color"),
    [
        (TIFF, (255, 0, 0)),
        (saved(Image.new("1", (4, 2)), "TIFF", compression="group4"), (0, 0, 0)),
        (saved(Image.new("I;16", (4, 2), 0x8080), "TIFF"), (128, 128, 128)),
        (saved(Image.new("CMYK", (4, 2), (0, 255, 255, 0)), "TIFF"), (237, 28, 36)),
        (saved(Image.new("CMYK", (4, 2), (0, 255, 255, 0)), "JPEG"), (237, 28, 36)),
        (PSD, (255, 0, 0)),
        (
            b"\xc5\xd0\xd3\xc6"
            + struct.pack("<6I2x", 30, len(EPS), 0, 0, 30 + len(EPS), len(TIFF))
            + EPS
            + TIFF,
            (255, 0, 0),
        ),
        (EPS + b"%%BeginPreview: 8 2 1 2\n% ff\n% ff\n%%EndPreview\n", (0, 0, 0)),
    ],
    ids=["lzw", "fax", "16 bits", "cmyk tiff", "cmyk jpeg", "psd", "eps with tiff", "epsi"],
)
def test_what_a_browser_cannot_show_is_converted(data, color):
    assert shown(data).getpixel((1, 1))[:3] == pytest.approx(color, abs=2)


def test_the_placed_part_of_a_pdfs_page():
    blue = Image.new("RGB", (160, 160), "blue")
    blue.paste("lime", (0, 120, 80, 160))
    data = saved(RED, "PDF", save_all=True, append_images=[blue])
    image = shown(data, tag="PDF", inside='<PDFAttribute PageNumber="2"/>')
    assert image.width == 2 * image.height
    assert image.getpixel((image.width - 20, 20)) == pytest.approx((0, 255, 0, 255), abs=30)


HUGE = TIFF.replace(struct.pack("<HHIH", 256, 3, 1, 4), struct.pack("<HHIH", 256, 3, 1, 60_000))
HUGE = HUGE.replace(struct.pack("<HHIH", 257, 3, 1, 2), struct.pack("<HHIH", 257, 3, 1, 2_000))


@pytest.mark.parametrize(
    "data", [TIFF[:20], HUGE, EPS, b"%PDF-1.4 and no more", b"?"], ids=range(5)
)
def test_what_cannot_be_read_is_a_grey_box(data):
    assert lines(draw(spread(picture(data)))) == ["Image"]


@pytest.mark.parametrize("mishap", ["kill", "suspend"])
def test_a_crash_or_a_hang_costs_one_grey_box(mishap, monkeypatch):
    converter.stop_worker()
    others = psutil.Process().children()
    assert shown(TIFF)
    new = (each for each in psutil.Process().children() if each not in others)
    worker = max(
        new, key=lambda each: each.pid if "resource_tracker" not in str(each.cmdline()) else 0
    )
    getattr(worker, mishap)()
    with monkeypatch.context() as patch:
        patch.setattr(converter, "_SECONDS", 0.1)
        assert lines(draw(spread(picture(TIFF)))) == ["Image"]
    assert shown(TIFF)


def profile(name):
    """A CMYK profile in which any ink is one light green, in Lab."""
    described = b"desc" + struct.pack(">4xI", len(name) + 1) + name.encode() + bytes(80)
    matrix = struct.pack(">9i", *(65536 * (at % 4 == 0) for at in range(9)))
    ramp = bytes(range(256))
    table = (
        b"mft1"
        + struct.pack(">4x4B", 4, 3, 2, 0)
        + matrix
        + ramp * 4
        + bytes((230, 68, 178)) * 16
        + ramp * 3
    )
    tags = struct.pack(
        ">I4sII4sII", 2, b"A2B1", 156, len(table), b"desc", 156 + len(table), len(described)
    )
    size = 156 + len(table) + len(described)
    start = struct.pack(">I4xI4s4s4s12x4s", size, 0x2100000, b"prtr", b"CMYK", b"Lab ", b"acsp")
    return start.ljust(128, b"\0") + tags + table + described


@pytest.mark.parametrize(("name", "found"), [("Green Press", True), ("Green", False)])
def test_cmyk_goes_through_the_documents_profile(tmp_path, name, found):
    (tmp_path / "press.icc").write_bytes(profile("Green Press"))
    tiff = saved(Image.new("CMYK", (4, 2), (0, 255, 0, 0)), "TIFF")
    items = spread(item("r", 'FillColor="Color/Magenta"'), picture(tiff))
    root = parse_part(f'<Document CMYKProfile="{name}">{items}</Document>')
    drawer = Previewer(Layout("d", {"d": root}.__getitem__, []), str(tmp_path), [])
    drawn = checked(drawer.draw("spread").svg)
    swatch = bytes.fromhex(find(drawn, "r")[0].get("fill")[1:])
    pixel = Image.open(io.BytesIO(image_bytes(drawn)[0])).getpixel((0, 0))
    assert [green > red for red, green, _ in (swatch, pixel)] == [found, found]

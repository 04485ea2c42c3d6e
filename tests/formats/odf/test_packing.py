"""`unpack`, `pack` and `fmt`."""

import re
import shutil
import zipfile

import pytest
from documents import call, contents, findings, write
from formats.odf.samples import CONTENT, EXAMPLES, MANIFEST, flat, letter, old_letter


def listed(file):
    with zipfile.ZipFile(file) as archive:
        return re.findall('full-path="([^"]*)"', archive.read(MANIFEST).decode())


def test_pack_and_unpack_keep_every_byte(tmp_path):
    assert call("pack", letter(tmp_path / "a")).status == 0
    assert findings(tmp_path / "a.odt") == []
    assert call("unpack", tmp_path / "a.odt", tmp_path / "b").status == 0
    assert contents(tmp_path / "b") == contents(EXAMPLES / "letter")


def test_pack_keeps_the_manifest_true_and_leaves_the_folder_alone(tmp_path):
    stale = '<manifest:file-entry manifest:full-path="{}" manifest:media-type=""/>'
    folder = letter(
        tmp_path / "a",
        (MANIFEST, "</manifest:m", stale.format("gone.png") + stale.format("/") + "</manifest:m"),
        (MANIFEST, '"/" manifest:version="1.2"', '"/" manifest:version="1.1"'),
        ("mimetype", "text", "text-template\n"),
    )
    for name in ("Pictures/R&D.png", "content.xml~", "Object 1/content.xml"):
        write(folder / name, '<math xmlns="http://www.w3.org/1998/Math/MathML"/>')
    before = contents(folder)
    assert call("pack", folder).status == 0
    assert listed(tmp_path / "a.ott")[4:] == [
        "Object 1/",
        "Object 1/content.xml",
        "Pictures/R&amp;D.png",
    ]
    assert (findings(tmp_path / "a.ott"), contents(folder)) == ([], before)


@pytest.mark.parametrize(("make", "ending"), [(letter, "odt"), (old_letter, "sxw")])
def test_pack_writes_a_manifest_and_a_mimetype_where_there_is_none(tmp_path, make, ending):
    folder = make(tmp_path / "a")
    shutil.rmtree(folder / "META-INF")
    (folder / "mimetype").unlink(missing_ok=True)
    assert call("pack", folder).status == 0
    assert findings(tmp_path / f"a.{ending}") == []


@pytest.mark.parametrize("slip", ["txet", "spreadsheet"])
def test_pack_takes_the_media_type_that_fits_the_content(tmp_path, slip):
    assert call("pack", letter(tmp_path / "a", ("mimetype", "text", slip))).status == 0
    with zipfile.ZipFile(tmp_path / "a.odt") as archive:
        assert archive.read("mimetype") == (EXAMPLES / "letter" / "mimetype").read_bytes()


def test_a_pasted_picture_is_no_junk(tmp_path):
    folder = letter(tmp_path / "a", (CONTENT, "leaf.svg", "image1.tmp"))
    (folder / "Pictures" / "leaf.svg").rename(folder / "Pictures" / "image1.tmp")
    assert call("pack", folder).status == 0
    assert listed(tmp_path / "a.odt")[3:] == ["Pictures/image1.tmp"]


def test_pack_stops_for_other_errors(tmp_path):
    assert call("pack", letter(tmp_path / "a", (CONTENT, "_Note", "_Noet"))).status == 1
    assert not (tmp_path / "a.odt").exists()


def test_fmt_never_touches_inline_content(tmp_path):
    spans = "<text:span>a</text:span><text:span>b</text:span>"
    kept = [
        f"<text:p>{spans}</text:p>",
        "<text:h><text:bookmark text:name='a'/>\n\t<text:s/></text:h>",
        "<text:p><text:note><text:note-body><text:p/></text:note-body></text:note></text:p>",
        f"<loext:p>{spans}</loext:p>",
    ]
    file = write(tmp_path / "a.xml", flat("".join(kept)))
    assert call("fmt", file).status == 0
    inner = "".join(f"\n   {paragraph}" for paragraph in kept)
    assert f"\n  <office:text>{inner}\n  </office:text>\n" in file.read_bytes().decode()
    assert call("fmt", "--check", file).status == 0


def test_fmt_keeps_a_doctype_and_leaves_other_xml(tmp_path):
    folder = old_letter(tmp_path)
    math = write(folder / "Object 1" / CONTENT, "<math><mi>x</mi><mi>y</mi></math>")
    assert call("fmt", folder).status == 0
    lines = (folder / CONTENT).read_text("utf-8").splitlines()
    assert (lines[1][:9], lines[3]) == ("<!DOCTYPE", " <office:body>")
    assert math.read_text("utf-8").count("\n") == 0

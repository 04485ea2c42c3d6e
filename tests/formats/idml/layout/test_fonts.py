"""Finding a document's fonts, and shaping its text with them."""

import io

import pytest
from fontTools.ttLib import TTCollection, TTFont
from formats.idml.preview.small import (
    DEFAULTS,
    checked,
    draw,
    find,
    font,
    frame,
    install,
    previewer,
    run,
    spread,
    story,
    words,
)

from idml_ls.formats.idml.layout.fonts import library


def width(folder, rest="", *more):
    return words(draw(DEFAULTS, *more, spread(frame()), story(run("mmmm", rest)), folder=folder))[
        0
    ][2]


def test_real_glyphs_lie_under_text_that_is_not_seen(typeset):
    drawn = find(typeset(story(run("a b"))), "f")
    (glyphs,), (text,) = drawn.xpath(".//*[@class='glyphs']"), drawn.iter("text")
    assert glyphs.get("transform") == "matrix(0.01 0 0 -0.01 0 8)"
    box = "m50 0l0 700l200 0l0-700l-200 0z"
    assert glyphs.get("d") == f"M0 0{box}M1000 0{box}"
    assert [text.get(name) for name in ("x", "y", "fill-opacity")] == ["0", "8", "0"]
    assert words(text) == [("a ", 0, 10), ("b", 10, 5)]


@pytest.mark.parametrize(
    ("text", "rest", "wide"),
    [
        ("AV", "", 8),
        ("AV", 'KerningMethod="$ID/None"', 10),
        ("AV", 'KerningValue="100"', 11),
        ("fi", "", 3),
        ("fi", 'Ligatures="false"', 10),
        ("fi", 'Tracking="100"', 11),
        ("aa", 'OTFStylisticSets="2"', 6),
        ("aa", 'OTFStylisticSets="1"', 10),
        ("av", 'Capitalization="AllCaps"', 8),
        ("mm", 'Capitalization="SmallCaps"', 7),
        ("mm", 'HorizontalScale="50"', 5),
        ("mm", 'Position="Superscript"', 5.83),
        ("m\u2003m\u2009m", "", 26.25),
    ],
)
def test_a_range_is_shaped_as_it_asks(typeset, text, rest, wide):
    assert words(typeset(story(run(text, rest))))[0][2] == wide


def test_a_face_is_found_by_its_postscript_name(tmp_path):
    install(tmp_path, font("Other", "Wide", 900))
    listed = """<FontFamily Name="Boxes">
      <Font FontStyleName="Regular" PostScriptName="Other-Wide"/></FontFamily>"""
    assert width(install(tmp_path, name="another.ttf"), "", listed) == 36


def test_a_face_of_a_collection(tmp_path):
    collection, written = TTCollection(), io.BytesIO()
    collection.fonts = [
        TTFont(io.BytesIO(data)) for data in (font(), font(style="Bold", width=700))
    ]
    collection.save(written)
    assert width(install(tmp_path, written.getvalue(), "both.ttc"), 'FontStyle="Bold"') == 28


def test_the_instances_and_axes_of_a_variable_font(tmp_path):
    install(tmp_path, font(instances=(("Regular", 400), ("Black", 900))))
    ranges = ("", 'FontStyle="Black"', 'DesignAxes="650"')
    assert [width(tmp_path, rest) for rest in ranges] == [20, 40, 30]


def test_the_documents_fonts_come_before_the_systems(tmp_path, monkeypatch):
    system = install(tmp_path, font(width=800)) / "Document fonts"
    monkeypatch.setattr(library, "system_folders", lambda: [str(system)])
    (tmp_path / "job").mkdir()
    assert width(tmp_path / "job") == 32
    assert width(install(tmp_path / "job")) == 20


def test_a_missing_face_is_named_and_has_a_stand_in(tmp_path):
    install(install(tmp_path), b"no font", "broken.otf")
    runs = run("near", 'FontStyle="Medium"'), "<Br/>", run("far", 'AppliedFont="Gone Serif"')
    drawn = previewer(DEFAULTS, spread(frame()), story(*runs), folder=tmp_path).draw("spread")
    assert drawn.missing_fonts == ["Boxes Medium", "Gone Serif Regular"]
    root = checked(drawn.svg)
    assert "Boxes Medium, Gone Serif Regular" in root.xpath("//*[@class='notice']")[0].text
    near, far = find(root, "f").iter("text")
    assert words(near) == [("near", 0, 20)]
    assert far.get("font-family").endswith(",serif") and far.get("fill-opacity") is None

"""The same document gives the same findings, however it was saved."""

import base64
import codecs
import html
import re

import pytest
from documents import (
    BADGE,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    call,
    change,
    contents,
    findings,
    marked,
    marks,
    story,
    write,
    zipped,
)
from support.platforms import needs_symlinks

MISTAKES = [
    (STYLES, 'PointSize="8"', 'Leading="9" PointSize="8"'),
    (STYLES, '<Leading type="unit">11</Leading>', ""),
    (STYLES, ">ParagraphStyle/Caption<", ">ParagraphStyle/Captoin<"),
    (SPREAD, 'PreviousTextFrame="u176"', 'PreviousTextFrame="n"'),
    (WELCOME, "ParagraphStyle/Body", "ParagraphStyle/Bödy"),
    (WELCOME, "%20edition", "%20edition Condition/Members%20editon"),
    (MAP, f'\t<idPkg:Story src="{BADGE}" />\n', ""),
]
EXPECTED = [
    ("property-as-attribute", "Leading"),
    ("dangling-reference", "ParagraphStyle/Captoin"),
    ("one-way-thread", "n"),
    ("unlisted-part", "idPkg:Story"),
    ("dangling-reference", "ParagraphStyle/Bödy"),
    ("dangling-reference", "Condition/Members%20editon"),
]


def declared(text, name):
    return text.replace('encoding="UTF-8"', f'encoding="{name}"')


#: How each form is made from a part's text, and the codec that reads it back.
FORMS = {
    "plain": (str.encode, "utf-8"),
    "byte-order mark": (lambda t: codecs.BOM_UTF8 + t.encode(), "utf-8-sig"),
    "UTF-16": (lambda t: declared(t, "UTF-16").encode("utf-16"), "utf-16"),
    "UTF-16 that says UTF-8": (lambda t: codecs.BOM_UTF16_BE + t.encode("utf-16-be"), "utf-16"),
    "UTF-16 with no mark": (lambda t: declared(t, "UTF-16LE").encode("utf-16-le"), "utf-16-le"),
    "windows-1252": (
        lambda t: declared(t, "windows-1252").encode("cp1252", "xmlcharrefreplace"),
        "cp1252",
    ),
    "macintosh": (
        lambda t: declared(t, "macintosh").encode("mac-roman", "xmlcharrefreplace"),
        "mac-roman",
    ),
    "CRLF": (lambda t: t.replace("\n", "\r\n").encode(), "utf-8"),
    "CR": (lambda t: t.replace("\n", "\r").encode(), "utf-8"),
    "one line": (lambda t: re.sub(r"\n\t*", "", t).encode(), "utf-8"),
    "spaces for tabs": (
        lambda t: re.sub(r"(?m)^\t+", lambda m: "  " * len(m[0]), t).encode(),
        "utf-8",
    ),
    "single quotes": (lambda t: t.replace('"', "'").encode(), "utf-8"),
    "character references": (
        lambda t: t.replace("Style/B", "Style&#47;&#x42;").encode("ascii", "xmlcharrefreplace"),
        "utf-8",
    ),
    "another prefix": (lambda t: t.replace("idPkg", "ns0").encode(), "utf-8"),
    "comments": (
        lambda t: re.sub(r"(\n\t*)(<\w)", r'\1<!-- <A Self="x"> & -->\1\2', t).encode(),
        "utf-8",
    ),
    "CDATA": (
        lambda t: re.sub(r"(<Content>|<BasedOn [^>]*>)([^<&]+)<", r"\1<![CDATA[\2]]><", t).encode(),
        "utf-8",
    ),
}


def saved(folder, form):
    brochure(folder, *MISTAKES)
    for file in folder.rglob("*.xml"):
        write(file, FORMS[form][0](file.read_bytes().decode()))
    return folder


@pytest.mark.parametrize("form", FORMS)
def test_the_same_findings_at_the_right_places(tmp_path, form):
    found = findings(saved(tmp_path, form))
    covered = [
        html.unescape(marked(tmp_path, f, FORMS[form][1])).replace("ns0", "idPkg") for f in found
    ]
    assert list(zip((f["code"] for f in found), covered, strict=True)) == EXPECTED


@pytest.mark.parametrize(
    "form",
    [name for name in FORMS if name not in ("single quotes", "character references", "comments")],
)
def test_fixes_keep_the_form(tmp_path, form):
    plain, other = saved(tmp_path / "plain", "plain"), saved(tmp_path / "other", form)
    for folder in (plain, other):
        assert call("check", "--fix", "--unsafe-fixes", "--strict", folder).status == 0
    for name, data in contents(plain).items():
        assert contents(other)[name] == (
            FORMS[form][0](data.decode()) if name.endswith(".xml") else data
        ), name


@pytest.mark.slow
def test_a_50_mb_embedded_image(tmp_path):
    picture = base64.encodebytes(bytes(range(256)) * 150_000).decode()
    brochure(tmp_path, *MISTAKES, (SPREAD, "<![CDATA[", f"<![CDATA[{picture}"))
    assert (tmp_path / SPREAD).stat().st_size > 50_000_000
    assert marks(tmp_path) == EXPECTED


def test_odd_paths_and_junk(tmp_path):
    folder = brochure(
        tmp_path / "Mes brochures é", *MISTAKES, (MAP, "Story_tip.xml", "Un détail.XML")
    )
    tip = (folder / "Stories/Story_tip.xml").rename(folder / "Stories/Un détail.XML")
    write(folder / "__MACOSX/Stories/._Story_badge.xml", b"\0\5\26\7")
    write(folder / "Stories/._Story_badge.xml", b"\0\5\26\7")
    packed = zipped(folder, tmp_path / "BROCHURE.IDML")
    tip.rename(folder / "Stories/Un de\u0301tail.XML")  # as macOS may spell it on disk
    assert marks(folder) == EXPECTED
    assert [f["code"] for f in findings(packed)] == [code for code, _ in EXPECTED]
    assert marks(write(tmp_path / "TEXT.ICML", story("<br/>"))) == [("misspelt-name", "br")]


@needs_symlinks
def test_a_link_to_a_package(tmp_path):
    (tmp_path / "link").symlink_to(brochure(tmp_path / "b", *MISTAKES))
    assert marks(tmp_path / "link") == EXPECTED


def test_a_part_may_have_any_name_and_several_stories(tmp_path):
    folder = brochure(
        tmp_path,
        (MAP, '\t<idPkg:Story src="Stories/Story_lily.xml" />\n', ""),
        (MAP, BADGE, "two.stories"),
    )
    lily = re.search(
        r"(?s)<Story .*</Story>", (folder / "Stories/Story_lily.xml").read_text("utf-8")
    )[0]
    change(folder / BADGE, "</Story>", "</Story>" + lily.replace("/Caption", "/Nope"))
    (folder / BADGE).rename(folder / "two.stories")
    (folder / "Stories/Story_lily.xml").unlink()
    assert marks(folder) == [("dangling-reference", "ParagraphStyle/Nope")]


@pytest.mark.parametrize(
    ("data", "covered", "message"),
    [
        (
            story("<Content>café</Content>").encode("cp1252"),
            "\ufffd",
            "0xE9 does not fit the file's encoding, UTF-8",
        ),
        (declared(story(""), "UTF-16").encode(), "UTF-16", "its bytes are not in that encoding"),
        (declared(story(""), "UTF-9").encode(), "UTF-9", "is unknown"),
    ],
)
def test_bytes_that_do_not_fit_are_named_and_never_rewritten(tmp_path, data, covered, message):
    data = data.replace(b"<Story", b'<Layer Self="a:b" Name="x" /><Story')
    file = write(tmp_path / "a.icml", data)
    (found,) = (f for f in findings(file) if f["code"] == "wrong-encoding")
    line = data.decode(errors="replace").split("\n")[found["line"] - 1]
    assert line[found["column"] - 1 : found["end_column"] - 1] == covered
    assert message in found["message"]
    call("check", "--fix", "--unsafe-fixes", file)
    assert file.read_bytes() == data


def test_a_src_in_another_letter_case(tmp_path):
    folder = brochure(tmp_path / "b", (MAP, BADGE, BADGE.upper()))
    for document in (folder, zipped(folder, tmp_path / "b.idml")):
        (found,) = findings(document)
        assert (found["code"], found["message"]) == (
            "part-name-case",
            f'The file is "{BADGE}": the letter case differs.',
        )

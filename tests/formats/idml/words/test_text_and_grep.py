"""`idml-ls text` and `idml-ls grep`."""

import json

import pytest
from documents import (
    BROCHURE,
    SPREAD,
    WELCOME,
    brochure,
    call,
    change,
    marked,
    story,
    unpacked,
    write,
    zipped,
)
from lxml import etree


def grep(*arguments):
    return json.loads(call("grep", "--format", "json", *arguments).out)["matches"]


def test_stories_come_in_page_order_with_all_in_its_place(tmp_path):
    ran = call("text", BROCHURE)
    lines = ran.out.splitlines()
    assert [line.strip("= ") for line in lines if line.startswith("==")] == [
        *("Page 2", "Page 2", "Pages 2-3", "Page 3", "Page 4", "Page 5", "Master A-Paper")
    ]
    assert "garden.[Footnote: A trunk gains a few centimetres a year.] Their new" in ran.out
    assert lines[lines.index("Plan your day") - 1].startswith("[Frame: Paths by the water")
    assert lines[lines.index("Getting here") - 1] == "| Winter | Both open from 10:00 until dusk |"
    assert ran.out.count("Paths by the water") == 1
    assert call("text", zipped(BROCHURE, tmp_path / "b.idml")) == ran
    first = json.loads(call("text", "--format", "json", BROCHURE).out)["stories"][0]
    assert (first["pages"], first["paragraphs"]) == (["2"], ["Fernhollow", "BOTANICAL GARDEN"])


def test_a_story_follows_its_frame_to_another_page(tmp_path):
    moved = brochure(tmp_path, (SPREAD, "0.9903 -326 -19", "0.9903 100 200"))
    assert grep("Free entry", moved)[0]["pages"] == ["3"]
    assert call("text", moved).out.index("Free entry") > call("text", moved).out.index("In flower")


def test_deleted_text_and_controls_are_not_printed(tmp_path):
    gone = '<Change ChangeType="DeletedText"><Content>old</Content></Change>'
    file = write(tmp_path / "a.icml", story(f"{gone}<Content>a\u2028b\u00adc\x9b\td</Content>"))
    assert call("text", file).out == "== No page ==\na bc?\td\n"
    assert call("grep", "old", file).status == 1


def test_a_story_that_is_anchored_in_itself_is_printed_once(tmp_path):
    file = write(tmp_path / "a.idms", story('<Content>x</Content><TextFrame ParentStory="s"/>'))
    assert call("text", file).out == "== No page ==\nx\n"


def test_a_match_runs_across_ranges():
    (found,) = grep("ferns, Dicksonia antarctica, some", BROCHURE)
    assert (found["part"], found["pages"]) == (WELCOME, ["2", "3"])
    assert marked(BROCHURE, found).startswith("ferns, </Content>")
    assert marked(BROCHURE, found).endswith("<Content>, some")
    line = call("grep", "Twelve", BROCHURE).out
    assert "Story_welcome.xml:12:14: Pages 2-3: Twelve acres" in line


@pytest.mark.parametrize(
    ("written", "arguments", "covered"),
    [
        ("hy\u00adphen\u200bated", ["hyphenated"], "hy\u00adphen\u200bated"),
        ("a<?ACE 7?>b\ufeffc", ["abc"], "a<?ACE 7?>b\ufeffc"),
        ("10\u00a0km", ["10 km"], "10\u00a0km"),
        ("\u201cit\u2019s\u201d", ['"it\'s"'], "\u201cit\u2019s\u201d"),
        ("\u201ca\u201d", ["\u201d"], "\u201d"),
        ("x\u2009y\u2019", ["--regex", "(?-i:x)[ _-]y'"], "x\u2009y\u2019"),
        ("a\u00adb", ["--regex", r"\u00ad"], "\u00ad"),
        ("&lt;&#x1F33F; R&amp;D", ["R&D"], "R&amp;D"),
        ("a<!-- b --><![CDATA[<c>\r\nd]]>", ["d"], "d"),
        ("CAF\u00c9", ["-i", "caf\u00e9"], "CAF\u00c9"),
        ("a.c abc", ["a.c"], "a.c"),
    ],
)
def test_text_is_found_as_it_is_read(tmp_path, written, arguments, covered):
    file = write(tmp_path / "a.icml", story(f"<Content>{written}</Content>"))
    assert [marked(file, found) for found in grep(*arguments, file)] == [covered]


@pytest.mark.parametrize(
    ("style", "texts"),
    [
        ("Latin name", ["Dicksonia"]),
        ("h2", ["The", "The", "The"]),
        ("Headings:H1", ["The"]),
        ("ParagraphStyle/Headings%3aH1", ["The"]),
    ],
)
def test_a_style_narrows_the_search(style, texts):
    found = grep("--regex", "^The|Dicksonia", "--style", style, BROCHURE)
    assert {match["text"] for match in found} == set(texts)
    assert len(found) < len(grep("--regex", "^The|Dicksonia", BROCHURE))


def test_the_statuses_are_greps(tmp_path):
    assert call("grep", "ferns", BROCHURE).status == 0
    assert call("grep", "zebra", BROCHURE) == (1, "", "")
    for arguments, said in [
        (["--regex", "(", BROCHURE], "regular expression is wrong"),
        (["--style", "Nonesuch", "a", BROCHURE], 'is called "Nonesuch"'),
        (["", BROCHURE], "is empty"),
        (["ferns", tmp_path / "absent", BROCHURE], "no such file"),
    ]:
        ran = call("grep", *arguments)
        assert ran.status == 2
        assert said in ran.err


def test_a_broken_part_is_told_and_still_searched(package):
    change(package / WELCOME, "</Story>", "</Stor>")
    ran = call("grep", "Twelve", package)
    assert (ran.status, "not well-formed" in ran.err, "Twelve" in ran.out) == (2, True, True)


def test_every_word_of_an_export_is_printed_and_found_where_it_is(export, tmp_path):
    path = unpacked(export, tmp_path)
    printed = call("text", path)
    assert printed.status == 0
    for file in [path] if path.is_file() else path.glob("Stories/*.xml"):
        tree = etree.parse(file, etree.XMLParser(huge_tree=True))
        for text in tree.xpath("//Content[not(ancestor::Change)]/text()"):
            assert all(word in printed.out for word in text.split()[:3] if word.isalpha())
    for found in grep("--regex", r"^\w", path)[:20]:
        assert marked(path, found) == found["text"]

"""`idml-ls replace`."""

import json
import shutil
import zipfile

import pytest
from documents import (
    BROCHURE,
    HOURS,
    WELCOME,
    call,
    change,
    contents,
    findings,
    story,
    write,
    zipped,
)

from idml_ls.formats.idml.commands import replace as command

BOLD = '</CharacterStyleRange><CharacterStyleRange FontStyle="Bold">'
PLAIN = "</CharacterStyleRange><CharacterStyleRange>"
LINK = '<HyperlinkTextSource Self="l"><Content>{}</Content></HyperlinkTextSource>'
NOTE = "<Footnote><Content>note</Content></Footnote>"


def content(text):
    return f"<Content>{text}</Content>"


@pytest.mark.parametrize(
    ("before", "arguments", "after"),
    [
        (
            content("a ab") + BOLD + content("cd e"),
            ["abc", "X"],
            content("a X") + BOLD + content("d e"),
        ),
        (
            content("a") + BOLD + content("b") + PLAIN + content("cd"),
            ["abc", "X"],
            content("X") + PLAIN + content("d"),
        ),
        (content("a"), ["a", "<&]]>"], content("&lt;&amp;]]&gt;")),
        (content("a"), ["a", r"\1"], content(r"\1")),
        (content("1-2 3-4"), ["--regex", r"(\d)-(\d)", r"\2/\1"], content("2/1 4/3")),
        (content("a{d} a"), ["--regex", r"(?P<n>a){d}", r"\g<n>!"], content("a! a")),
        (content("a, b"), [", ", "\n"], f"{content('a')}<Br />{content('b')}"),
        (content("a<?ACE 18?>b\ufeffc\u00add!"), ["abcd", "X"], content("X<?ACE 18?>\ufeff!")),
        (content("a") + NOTE + content("bc"), ["ab", "X"], content("X") + NOTE + content("c")),
        (
            content("a") + '<Oval Self="o"/>' + content("b"),
            ["ab", "X"],
            content("X") + '<Oval Self="o"/>',
        ),
        (LINK.format("here"), ["here", "there"], LINK.format("there")),
        (content("a") + LINK.format("bc"), ["ab", "X"], content("X") + LINK.format("c")),
        (content("<![CDATA[a<b]]>"), ["<", "&"], content("<![CDATA[a]]>&amp;<![CDATA[b]]>")),
        (content("&#x61;&amp;b"), ["a&", ""], content("b")),
    ],
)
def test_only_the_matched_characters_change(tmp_path, before, arguments, after):
    file = write(tmp_path / "a.icml", story(before))
    assert call("replace", *arguments, file).status == 0
    assert file.read_bytes().decode() == story(after)


@pytest.mark.parametrize("arguments", [["abc", "X"], ["bc", ""]])
def test_a_match_that_would_empty_a_hyperlink_is_left_and_told(tmp_path, arguments):
    text = story(content("a") + LINK.format("bc") + content(" abc"))
    file = write(tmp_path / "a.icml", text)
    ran = call("replace", *arguments, file)
    assert ran.status == 1
    assert "a hyperlink would be left without text" in ran.out
    assert ran.out.endswith("Replaced 1 match, and left 1.\n")
    assert LINK.format("bc") in file.read_bytes().decode()


def test_the_encoding_and_the_line_ends_are_kept(tmp_path):
    text = story(content("caf\u00e9")).replace("UTF-8", "ISO-8859-1").replace("\n", "\r\n")
    file = write(tmp_path / "a.icml", text.encode("latin-1"))
    call("replace", "caf", "\u20ac", file)
    assert file.read_bytes() == text.replace("caf", "&#8364;").encode("latin-1")


def test_diff_shows_the_change_and_writes_nothing(package):
    ran = call("replace", "--diff", "Twelve", "Fourteen", package)
    assert "+\t\t\t\t<Content>Fourteen acres" in ran.out
    assert (ran.status, ran.err) == (0, "Would replace 1 match.\n")
    answer = json.loads(call("replace", "--diff", "--format", "json", "Twelve", "X", package).out)
    assert ([found["part"] for found in answer["replaced"]], answer["left"]) == ([WELCOME], [])
    assert "<Content>X acres" in answer["diff"]
    assert call("replace", "zebra", "x", package).status == 1
    assert contents(package) == contents(BROCHURE)


def test_a_part_that_is_named_is_the_only_one_changed(package):
    assert call("replace", "garden", "park", package / HOURS).out == "Replaced 2 matches.\n"
    assert [name for name, data in contents(package).items() if b"park" in data] == [HOURS]


def entries(file):
    with zipfile.ZipFile(file) as archive:
        infos = archive.infolist()
        return [(i.filename, i.compress_type, i.date_time, archive.read(i)) for i in infos]


def test_a_packed_file_keeps_all_its_other_entries(tmp_path):
    file = zipped(BROCHURE, tmp_path / "b.idml")
    before = entries(file)
    assert call("replace", "Twelve", "Fourteen", file).status == 0
    assert entries(file) == [
        (*rest, data.replace(b"Twelve", b"Fourteen")) for *rest, data in before
    ]
    assert (list(tmp_path.iterdir()), findings(file)) == ([file], [])


def test_a_zip_that_cannot_be_copied_is_left_alone(tmp_path):
    file = zipped(BROCHURE, tmp_path / "b.idml")
    damaged = write(file, file.read_bytes().replace(b"vnd.adobe", b"vnd.ADOBE", 1)).read_bytes()
    ran = call("replace", "Twelve", "Fourteen", file)
    assert (ran.status, "left alone" in ran.err, "Replaced 0" in ran.out) == (2, True, True)
    assert (file.read_bytes(), list(tmp_path.iterdir())) == (damaged, [file])


def test_no_part_is_written_if_one_changed_meanwhile(package, monkeypatch):
    rewrite = command.rewrite

    def interrupted(store, parts):
        change(package / HOURS, "Access", "Steps")
        rewrite(store, parts)

    monkeypatch.setattr(command, "rewrite", interrupted)
    ran = call("replace", "garden", "park", package)
    assert (ran.status, "changed by something else" in ran.err) == (2, True)
    assert not any(b"park" in data for data in contents(package).values())


@pytest.mark.parametrize(
    ("arguments", "said"),
    [
        (["garden", "\x01"], "XML cannot hold"),
        (["--regex", "garden", r"\1"], "new text is wrong"),
        (["garden", "park"], "not well-formed"),
    ],
)
def test_bad_input_changes_nothing(package, arguments, said):
    change(package / HOURS, "</Story>", "")
    before = contents(package)
    ran = call("replace", *arguments, package)
    assert (ran.status, said in ran.err, contents(package)) == (2, True, before)


def test_an_expression_that_would_never_end_is_given_up(package):
    before = contents(package)
    ran = call("replace", "--regex", r"(.|..)+\1\1\1[#%]", "x", package)
    assert (ran.status, "takes too long" in ran.err, contents(package)) == (2, True, before)


@pytest.mark.slow
def test_replacing_in_exports_changes_their_text_and_nothing_else(exports, tmp_path):
    for export in sorted(exports, key=lambda file: file.stat().st_size)[::5]:
        copy = shutil.copyfile(export, tmp_path / export.name)
        answer = json.loads(call("replace", "--format", "json", "e", "\u0259", copy).out)
        assert (answer["left"], answer["failures"]) == ([], []), export
        assert call("grep", "e", copy).status == 1, export
        call("replace", "\u0259", "e", copy)
        assert call("diff", export, copy) == (0, "", ""), export

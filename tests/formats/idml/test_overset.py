"""`check --layout`, and the editor's note on text that does not fit."""

import subprocess
import sys

import pytest
from documents import brochure, call, findings, marked, snippet, write
from formats.idml.preview.small import (
    DEFAULTS,
    font,
    frame,
    install,
    item,
    page,
    paragraphs,
    run,
    spread,
    story,
)

import idml_ls
from idml_ls.formats.idml.rules.overset import OVERSET

TITLE = "Stories/Story_title.xml"
#: The frame has room for two lines of ten characters.
FITS, LONG = "one two three four", "one two three four five six seven"


def document(folder, text, inside="", rest="", beside=""):
    items = spread(page(), frame(rest=rest, inside=inside, size=(50, 21)), beside)
    write(folder / "d.idms", snippet(DEFAULTS + items + text))
    return folder / "d.idms"


def overset(path):
    return findings(path, "--layout", "--select", OVERSET.code)


def test_it_marks_the_first_word_that_does_not_fit(tmp_path):
    path = document(
        install(tmp_path),
        story(
            run("<Content>a&amp;b <!-- c -->two three four f&#105;ve six</Content>"), run(" seven")
        ),
    )
    (found,) = overset(path)
    assert (found["severity"], marked(path, found)) == ("warning", "f&#105;ve")
    assert found["message"] == 'The text is overset: "five" and the 2 words after it do not fit.'
    assert marked(path, found["related"][0]) == "f"


def test_only_the_flag_looks_and_strict_fails(tmp_path):
    path = document(install(tmp_path), story(run(LONG)))
    chosen = ("check", path, "--select", OVERSET.code)
    flags = ([], ["--strict"], ["--layout"], ["--layout", "--strict"])
    assert [call(*chosen, *each).status for each in flags] == [0, 0, 0, 1]
    assert [len(idml_ls.check(path, select=OVERSET.code, layout=on)) for on in (False, True)] == [
        0,
        1,
    ]


def test_a_plain_check_loads_no_font_or_image_library(tmp_path):
    script = "import sys, idml_ls; idml_ls.check(sys.argv[1]); print(*sys.modules)"
    path = document(install(tmp_path), story(run(LONG)))
    done = subprocess.run([sys.executable, "-c", script, path], capture_output=True, check=True)
    libraries = {b"uharfbuzz", b"pyphen", b"regex", b"PIL", b"pypdfium2", b"lxml"}
    assert libraries & set(done.stdout.split()) == {b"lxml"}


CONTOUR = item("r", inside='<TextWrapPreference TextWrapMode="Contour"/>', at=(45, 0))


@pytest.mark.parametrize(
    ("text", "more"),
    [
        (story(run(FITS)), {}),
        (paragraphs(FITS, "", " "), {}),
        # The paragraph composer might make three lines of it, but need not.
        (story(run("aaa bbb cc dddddddddd")), {}),
        (story(run(LONG), run("late", 'FontStyle="Bold"')), {}),
        (story(run(f"{LONG} \u0416")), {}),
        (story(run(LONG, 'KerningMethod="$ID/Optical"')), {}),
        (paragraphs((LONG, 'Composer="HL Composer J"')), {}),
        (paragraphs((LONG, 'Hyphenation="true" AppliedLanguage="$ID/Klingon"')), {}),
        (story(run(LONG), run(f"<Footnote>{run('note')}</Footnote>")), {}),
        (story(run(LONG)).replace(">", '><StoryPreference StoryOrientation="Vertical"/>', 1), {}),
        (story(run(LONG)), {"inside": '<TextFramePreference AutoSizingType="HeightOnly"/>'}),
        (story(run(LONG)), {"rest": 'NextTextFrame="lost"'}),
        (story(run(LONG)), {"beside": CONTOUR}),
        (story(run(LONG)), {"beside": frame("unthreaded")}),
        (f"<!-- idml-ls: ignore overset-text -->{story(run(LONG))}", {}),
    ],
)
def test_it_is_silent_unless_it_is_sure(tmp_path, text, more):
    assert overset(document(install(tmp_path), text, **more)) == []


def test_a_table_is_overset_from_its_first_row_that_does_not_fit(tmp_path):
    cells = "".join(f'<Cell Name="0:{n}">{run(word)}</Cell>' for n, word in enumerate("abc"))
    table = f'<Table>{"<Row/>" * 3}<Column SingleColumnWidth="40"/>{cells}</Table>'
    path = document(install(tmp_path), story(run(table)))
    assert [marked(path, found) for found in overset(path)] == ["b"]


def test_the_story_of_an_anchored_frame(tmp_path):
    host = story(run(frame("inner", story="t", size=(50, 21))))
    path = document(install(tmp_path), host + story(run(LONG), name="t"))
    assert [marked(path, found) for found in overset(path)] == ["five"]


def test_fonts_from_the_settings(tmp_path):
    path = document(tmp_path, story(run(LONG)))
    (tmp_path / "type/deep").mkdir(parents=True)
    (tmp_path / "type/deep/boxes.otf").write_bytes(font())
    assert overset(path) == []
    write(tmp_path / "idml-ls.toml", 'fonts = ["type"]')
    assert len(overset(path)) == 1
    assert "Missing" not in call("preview", path).err
    write(tmp_path / "idml-ls.toml", 'fonts = "type"')
    assert "fonts takes a list of folders" in call("check", path).err


def example(folder, *changes):
    """The brochure, with fonts of its fonts' names."""
    brochure(folder, *changes)
    for family in ("Times New Roman", "Arial"):
        for style in ("Regular", "Italic", "Bold"):
            install(folder, font(family, style, 400), f"{family} {style}.ttf")
    return folder


def test_the_rules_example(tmp_path):
    assert overset(example(tmp_path / "right")) == []
    wrong = example(tmp_path / "wrong", (TITLE, OVERSET.right, OVERSET.wrong))
    assert [found["part"] for found in overset(wrong)] == [TITLE]


def test_the_editor_gives_a_note_as_one_types(tmp_path, editor_on):
    document(install(tmp_path), story(run(FITS)))
    editor = editor_on(tmp_path)

    def notes():
        return [each for each in editor.diagnostics("d.idms") if each["code"] == OVERSET.code]

    editor.replace("d.idms", FITS, LONG)
    assert notes() == []  # the other diagnostics have not waited for it
    editor.wait(notes)
    (note,) = notes()
    assert (note["severity"], editor.covered("d.idms", note["range"])) == (3, "five")
    editor.replace("d.idms", "one two ", "")
    editor.wait(notes)
    assert editor.covered("d.idms", notes()[0]["range"]) == "seven"


def test_a_closed_storys_note_follows_an_edit_of_the_styles(tmp_path, editor_on):
    editor, styles = editor_on(example(tmp_path / "doc")), "Resources/Styles.xml"

    def codes():
        shown = editor.published.get(editor.uri(TITLE), {}).get("diagnostics", [])
        return [each["code"] for each in shown]

    editor.replace(styles, 'SpaceAfter="4"', 'SpaceAfter="500"')
    editor.wait(codes)
    assert codes() == [OVERSET.code]
    editor.replace(styles, 'SpaceAfter="500"', 'SpaceAfter="4"')
    editor.wait(lambda: not codes())


@pytest.mark.slow
def test_no_document_that_indesign_printed_is_overset(pages_folder):
    documents = sorted(pages_folder.glob("*/doc.idml"))
    assert documents
    assert [found for path in documents for found in overset(path)] == []

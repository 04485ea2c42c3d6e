"""From a word on the page to the story's XML, and back."""

import pytest
from documents import snippet, write
from formats.idml.preview.small import DEFAULTS, checked, frame, install, page, run, spread, story

PART = "d.idms"
TEXT = story(
    run("<Content>one &amp; <![CDATA[two]]> <?ACE 7?>three</Content>"),
    run(f"<Note>{run('unseen')}</Note><Br/>"),
    run(
        f'<Table><Row/><Column SingleColumnWidth="90"/>'
        f'<Cell Name="0:0">{run("cell")}</Cell></Table>'
    ),
    run("<Br/>", 'ParagraphBreakType="NextFrame"'),
    run("\U0001f600 later"),
    run(frame("inner", story="t", size=(50, 12))),
    run(f"<Footnote>{run('footnote')}</Footnote>"),
)


@pytest.fixture
def editor(tmp_path, editor_on):
    first = spread(page("1"), frame("a", 'NextTextFrame="b"'), name="first")
    second = spread(page("2"), frame("b", 'PreviousTextFrame="a"'), name="second")
    stories = TEXT + story(run("anchored"), name="t")
    write(install(tmp_path) / PART, snippet(DEFAULTS + first + second + stories))
    return editor_on(tmp_path)


def preview(editor, name, **more):
    return editor.request("idml/preview", {"uri": editor.uri(PART), "spread": name, **more})


def test_each_word_leads_to_its_place_in_the_story(editor):
    opened = []
    for name in ("first", "second"):
        for word in checked(preview(editor, name)["svg"]).xpath("//*[@data-offset]"):
            asked = {
                "id": word.getparent().get("data-story"),
                "offset": int(word.get("data-offset")),
            }
            found = editor.request("idml/locate", {"uri": editor.uri(PART), **asked})
            opened.append(editor.covered(PART, found["range"]))
    assert sorted(opened) == sorted(
        [
            "one",
            "&amp;",
            "two",
            "<?ACE 7?>three",
            "cell",
            "\U0001f600",
            "later",
            "Footnote",
            "footnote",
            "anchored",
        ]
    )


@pytest.mark.parametrize(
    ("marked", "where", "line"),
    [
        ("th‸ree", ("first", "p1"), "one & two three"),
        ("cell‸</", ("first", "p1"), "cell"),
        ("la‸ter", ("second", "p2"), "\U0001f600 later"),
        ("foot‸note<", ("second", "p2"), "footnote"),
        ("anch‸ored<", ("second", "p2"), "anchored"),
    ],
)
def test_the_cursor_leads_to_its_page_and_line(editor, marked, where, line):
    position = editor.at(PART, marked)["position"]
    found = editor.request("idml/itemAt", {"uri": editor.uri(PART), "position": position})
    assert (found["spread"], found["page"]) == where
    holding = "//text[@data-story=$story][@data-start<=$offset][$offset<@data-end]"
    root = checked(preview(editor, found["spread"])["svg"])
    texts = root.xpath(holding, story=found["story"], offset=found["offset"])
    assert line in ["".join(each.itertext()) for each in texts]


def test_a_clean_page_and_missing_fonts(editor):
    def marks(**more):
        return set(checked(preview(editor, "first", **more)["svg"]).xpath("//@class"))

    assert marks() - marks(clean=True) == {"guide", "thread", "finding"}
    assert preview(editor, "first")["missingFonts"] == []
    editor.replace(PART, 'AppliedFont="Boxes"', 'AppliedFont="Gone"')
    assert preview(editor, "first")["missingFonts"] == ["Gone Regular"]


def test_a_broken_part_is_explained_as_check_does(editor):
    editor.replace(PART, "one &amp;", "one &")
    (found,) = editor.diagnostics(PART)
    line = found["range"]["start"]["line"] + 1
    assert preview(editor, "first")["problem"].endswith(f"(line {line}): {found['message']}")

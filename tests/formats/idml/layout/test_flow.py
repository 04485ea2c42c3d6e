"""Which column and which baseline each line gets."""

import pytest
from formats.idml.preview.small import (
    find,
    frame,
    item,
    lines,
    paragraphs,
    places,
    run,
    story,
)

TWO = 'TextColumnCount="2" TextColumnGutter="0"'


def rows(letters):
    return "\u2028".join(letters)


def placed(root):
    drawn = find(root, "f")
    return dict(zip(lines(drawn), places(drawn), strict=True))


@pytest.mark.parametrize(
    ("kind", "y"), [("AscentOffset", 8), ("CapHeight", 7), ("XHeight", 5), ("LeadingOffset", 12)]
)
def test_the_first_baseline_comes_from_the_font(typeset, kind, y):
    assert placed(typeset(story(run("a")), options=f'FirstBaselineOffset="{kind}"')) == {
        "a": (0, y)
    }


@pytest.mark.parametrize(
    ("first", "second", "moved"),
    [
        ("", "", "e"),
        ("", 'KeepLinesTogether="true" KeepFirstLines="1"', "de"),
        ("", 'KeepLinesTogether="true"', "cde"),
        (
            "",
            'KeepLinesTogether="true" KeepAllLinesTogether="true" KeepWithPrevious="true"',
            "bcde",
        ),
        ('KeepWithNext="3"', "", "bcde"),
        ("", 'StartParagraph="NextColumn"', "cde"),
    ],
)
def test_keep_options(typeset, first, second, moved):
    text = paragraphs((rows("ab"), first), (rows("cde"), second))
    found = placed(typeset(text, size=(100, 45), options=TWO))
    assert "".join(line for line, (x, _) in found.items() if x == 50) == moved


def test_text_is_balanced_over_a_paragraph_that_spans_the_columns(typeset):
    span = 'SpanColumnType="SpanColumns" SpanColumnMinSpaceBefore="3"'
    found = placed(typeset(paragraphs(rows("abc"), ("wide " * 4, span), "d"), options=TWO))
    assert list(found.values()) == [(0, 8), (0, 20), (50, 8), (0, 35), (0, 47)]


def test_split_columns(typeset):
    split = 'SpanColumnType="SplitColumns" SplitColumnInsideGutter="10"'
    found = placed(typeset(paragraphs("a", ("b", split), ("c", split), ("d", split), "e")))
    assert list(found.values()) == [(0, 8), (0, 20), (0, 32), (55, 20), (0, 44)]


def test_space_between_paragraphs_of_one_style(typeset):
    rest = 'AppliedParagraphStyle="P" SpaceAfter="10" SameParaStyleSpacing="1"'
    found = placed(typeset('<ParagraphStyle Self="P"/>', paragraphs(("a", rest), ("b", rest), "c")))
    assert [y for _, y in found.values()] == [8, 21, 43]


def test_centred_text_keeps_to_the_baseline_grid(typeset):
    grid = '<GridPreference BaselineStart="0" BaselineDivision="15"/>'
    text = paragraphs((rows("ab"), 'GridAlignment="AlignBaseline"'))
    found = placed(
        typeset(grid, text, size=(100, 100), options='VerticalJustification="CenterAlign"')
    )
    assert [y for _, y in found.values()] == [45, 60]


@pytest.mark.parametrize(
    ("side", "xs"), [("BothSides", [0, 60]), ("RightSide", [60, 0]), ("LeftSide", [0, 0])]
)
def test_the_side_of_a_wrap(typeset, side, xs):
    wrap = f'<TextWrapPreference TextWrapMode="BoundingBoxTextWrap" TextWrapSide="{side}"/>'
    root = typeset(
        story(run("aaaaaaa bbbbbbb")), beside=item("r", inside=wrap, at=(40, 0), size=(20, 9))
    )
    assert [x for x, _ in placed(root).values()] == xs


def test_a_footnote_in_a_cell_goes_to_the_foot_of_the_frame(typeset):
    def note(text):
        return run(f"<Footnote>{run(f'<Content><?ACE 4?> {text}</Content>')}</Footnote>")

    table = f"""<Table><Row SingleRowHeight="20"/><Column SingleColumnWidth="90"/>
      <Cell Name="0:0">{run("cell")}{note("second")}</Cell></Table>"""
    found = placed(typeset(story(run("text"), note("first"), run(table))))
    assert {"text1", "cell2"} < set(found)
    assert (found["1 first"], found["2 second"]) == ((0, 188), (0, 200))


def test_a_list_runs_on_from_one_story_to_the_next(typeset):
    rest = 'BulletsAndNumberingListType="NumberedList" AppliedNumberingList="L"'
    root = typeset(
        '<NumberingList Self="L" ContinueNumbersAcrossStories="true"/>',
        paragraphs(("a", rest), ("b", rest)),
        paragraphs(("c", rest), name="t"),
        beside=frame("g", story="t"),
    )
    assert lines(find(root, "g")) == ["3.", "c"]


def test_text_that_only_may_not_fit_is_shown_and_not_marked(typeset):
    root = typeset(story(run("aaaaa bbbbb", 'KerningMethod="$ID/Optical"')), size=(50, 10))
    assert lines(root) == ["aaaaa", "bbbbb"]
    assert not root.xpath("//*[@class='overset']")

"""Where lines end, in a font whose characters are all 5 wide."""

import pytest
from formats.idml.preview.small import (
    find,
    lines,
    paragraphs,
    places,
    run,
    story,
    words,
)

SINGLE = 'Composer="HL Single"'
HYPHENS = 'Hyphenation="true"'


def broken(typeset, text, rest="", columns=10):
    return lines(typeset(paragraphs((text, rest)), size=(5 * columns, 200)))


def test_the_paragraph_composer_evens_the_rag(typeset):
    assert broken(typeset, "aaa bb cc ddddd", columns=6) == ["aaa", "bb cc", "ddddd"]
    assert broken(typeset, "aaa bb cc ddddd", SINGLE, 6) == ["aaa bb", "cc", "ddddd"]


def test_balanced_lines(typeset):
    assert broken(typeset, "a b c d e f") == ["a b c d e", "f"]
    assert broken(typeset, "a b c d e f", 'BalanceRaggedLines="FullyBalanced"') == [
        "a b c",
        "d e f",
    ]


@pytest.mark.parametrize(
    ("text", "rest", "first"),
    [
        ("a hyphenation", HYPHENS, "a hyphen-"),
        ("a hyphenation", "", "a"),
        ("a hyphenation", f'{HYPHENS} HyphenateBeforeLast="6"', "a hy-"),
        ("a hyphenation", f'{HYPHENS} HyphenateWordsLongerThan="12"', "a"),
        ("a hyphenation", f'{HYPHENS} HyphenateLastWord="false"', "a"),
        ("a Hyphenation", f'{HYPHENS} HyphenateCapitalizedWords="false"', "a"),
        ("a hyphenation", f'{HYPHENS} AppliedLanguage="$ID/[No Language]"', "a"),
        ("a hyphenation", f'{HYPHENS} {SINGLE} HyphenationZone="60"', "a"),
        ("a hyphenation", f'{HYPHENS} {SINGLE} HyphenationZone="10"', "a hyphen-"),
        ("a hyphe\xadnation", "", "a hyphe-"),
        ("a \xadhyphenation", HYPHENS, "a"),
        ("a tweedeling", f'{HYPHENS} AppliedLanguage="$ID/nl_NL_2005"', "a tweede-"),
        ("aa left.Right", "", "aa left."),
        ("aa well-known", "", "aa well-"),
        ("aaaa bbb\xa0cccc", "", "aaaa"),
        ("aa\u2028bb", "", "aa"),
    ],
)
def test_where_a_word_may_be_parted(typeset, text, rest, first):
    assert broken(typeset, text, rest, 11)[0] == first


def test_no_break(typeset):
    text = story(run("aaaa "), run("bbb cccc", 'NoBreak="true"'))
    assert lines(typeset(text, size=(50, 99))) == ["aaaa", "bbb cccc"]


def test_a_word_wider_than_its_frame_is_cut(typeset):
    assert broken(typeset, "a" * 14) == ["a" * 10, "a" * 4]


def test_a_stand_in_that_is_a_little_too_wide_keeps_its_word(typeset):
    assert broken(typeset, "a" * 12, 'FontStyle="Medium"') == ["a" * 12]


def test_justified_spaces_stretch_and_shrink(typeset):
    text = paragraphs(("aa bb cc ddddddd ee", 'Justification="LeftJustified"'))
    assert [x for _, x, _ in words(typeset(text, size=(50, 99)))] == [0, 20, 40, 0, 40]
    assert [x for _, x, _ in words(typeset(text, size=(38, 99)))][:3] == [0, 14, 28]


def test_letter_spacing_takes_what_word_spacing_cannot(typeset):
    rest = 'Justification="FullyJustified" MaximumWordSpacing="100" MaximumLetterSpacing="100"'
    assert words(typeset(paragraphs(("aa bb", rest)), size=(29, 99))) == [
        ("aa ", 0, 18),
        ("bb", 18, 11),
    ]


def test_desired_word_spacing(typeset):
    assert words(typeset(paragraphs(("a b", 'DesiredWordSpacing="200"'))))[1][1] == 15


def records(name, *rows):
    fields = ("".join(f"<{key}>{value}</{key}>" for key, value in row.items()) for row in rows)
    items = "".join(f"<ListItem>{each}</ListItem>" for each in fields)
    return f"<Properties><{name}>{items}</{name}></Properties>"


def test_tabs_and_indent_to_here(typeset):
    stops = records("TabList", {"Position": 50, "Alignment": "CharacterAlign"})
    text = story(stops, run("a\t12.5<?ACE 8?>end"), "<Br/>", run("ab <?ACE 7?>c\u2028d"))
    assert [x for x, _ in places(find(typeset(text), "f"))] == [0, 40, 85, 0, 15]


def test_a_drop_cap_indents_its_lines(typeset):
    text = paragraphs(("Ab\u2028c\u2028d", 'DropCapLines="2" DropCapCharacters="1"'))
    cap = round(5 * (1 + 12 / 7), 2)
    assert [x for _, x, _ in words(typeset(text))] == [0, cap, cap, 0]


def red(typeset, properties, text):
    root = typeset('<CharacterStyle Self="R" FillColor="red"/>', story(properties, run(text)))
    spans = root.iter("tspan")
    return "".join(
        s.text for s in spans if (s.get("fill") or s.getparent().get("fill")) == "#ff0000"
    )


@pytest.mark.parametrize(
    ("rules", "coloured"),
    [
        ([("R", "AnyWord", 2, "true")], "ab cd: "),
        ([("R", ":", 1, "false")], "ab cd"),
        ([("none", "Sentence", 1, "true"), ("R", "AnyCharacter", 1, "true")], "g"),
        (
            [("R", "AnyWord", 1, "true"), ("none", "AnyWord", 1, "true"), ("", "Repeat", 2, "")],
            "ab e1. ",
        ),
    ],
)
def test_nested_styles(typeset, rules, coloured):
    keys = ("AppliedCharacterStyle", "Delimiter", "Repetition", "Inclusive")
    listed = records("AllNestedStyles", *(dict(zip(keys, rule, strict=True)) for rule in rules))
    assert red(typeset, listed, "ab cd: e1. gh") == coloured


@pytest.mark.parametrize(
    ("expression", "coloured"),
    [(r"\d+", "12"), (r"\u\l+", "Ab"), (r"\d\K[[:alpha:]]", "x"), (r"\x{41}|~8", "A"), ("(", "")],
)
def test_grep_styles(typeset, expression, coloured):
    listed = records("AllGREPStyles", {"AppliedCharacterStyle": "R", "GrepExpression": expression})
    assert red(typeset, listed, "Ab 12xy") == coloured


def test_a_bullet_has_its_character_style(typeset):
    own = "<Properties><BulletsCharacterStyle>R</BulletsCharacterStyle></Properties>"
    text = story(own, run("a"), rest='BulletsAndNumberingListType="BulletList"')
    root = typeset('<CharacterStyle Self="R" FillColor="red"/>', text)
    assert root.xpath("//*[@class='glyphs']/@fill") == ["#ff0000", "#000000"]


def test_right_to_left(typeset):
    rest = 'ParagraphDirection="RightToLeftDirection" Justification="RightAlign" LeftIndent="10"'
    root = typeset(paragraphs(("\u05d0\u05d1 ab 12 \u05d2", rest)))
    assert [(text.strip(), x) for text, x, _ in words(root) if text.strip()] == [
        ("\u05d0\u05d1", 75),
        ("ab", 50),
        ("12", 65),
        ("\u05d2", 40),
    ]

"""Styles and threads."""

from documents import BADGE, HOURS, SPREAD, STYLES, WELCOME, change, story, write
from support.refactoring import Refactorer

APPLY, EXTRACT = "refactor.rewrite.applyStyle", "refactor.extract.style"
THREAD = "refactor.rewrite.thread"
LATIN = "//*[@AppliedCharacterStyle='CharacterStyle/Latin name']//Content/text()"


def paragraphs(user, part):
    return [
        (
            own.get("AppliedParagraphStyle").partition("/")[2],
            "".join(own.xpath(".//Content/text()")),
        )
        for own in user.find("//ParagraphStyleRange", part)
    ]


def test_a_character_style_splits_the_range_and_keeps_its_overrides(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(WELCOME, "Come ‸for an‸ hour", APPLY, "Latin name")
    assert (
        "\t\t\t\t<Content>Come </Content>\n\t\t\t</CharacterStyleRange>\n"
        '\t\t\t<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/Latin name" '
        'FontStyle="Italic" FillColor="Color/Coral">\n\t\t\t\t<Content>for an</Content>\n'
    ) in user.text(WELCOME)


def test_a_selection_may_cross_ranges_links_and_escapes_and_leaves_footnotes_be(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, "Tea &a‸mp; se‸eds", APPLY, "Latin name")
    assert user.find(LATIN, HOURS) == ["& se"]
    text = user.text(WELCOME)
    user.do(WELCOME, f"‸{text[text.index('garden.<') : text.index(' new fronds')]}‸", APPLY, "Link")
    assert user.find("//Footnote//@AppliedCharacterStyle") == [
        "CharacterStyle/$ID/[No character style]"
    ]
    text = user.text(WELCOME)
    user.do(
        WELCOME, f"‸{text[text.index('look at') : text.index(' hours<')]}‸", APPLY, "Latin name"
    )
    assert user.find(LATIN, WELCOME)[1:] == ["look at the ", "opening"]
    assert len(user.find("//HyperlinkTextSource")) == 2


def test_a_paragraph_style_takes_whole_paragraphs(editor_on, package):
    change(
        package / BADGE,
        "Free entry\u2028on",
        "One</Content><Br /><Content>Two</Content><Br /><Content>On",
    )
    user = Refactorer(editor_on, package)
    user.do(BADGE, "T‸wo", APPLY, '"Body"')
    assert paragraphs(user, BADGE) == [("Badge", "One"), ("Body", "Two"), ("Badge", "On Sundays")]
    text = user.text(BADGE)
    user.do(BADGE, f"‸{text[text.index('wo<') : text.index('days')]}‸", APPLY, '"Caption"')
    assert [style for style, _ in paragraphs(user, BADGE)] == ["Badge", "Caption", "Caption"]


def test_a_paragraph_with_a_footnote_stays_in_one_range(editor_on, package):
    user = Refactorer(editor_on, package)
    before = paragraphs(user, WELCOME)
    user.do(WELCOME, "The path ‸begins", APPLY, '"Badge"')
    assert paragraphs(user, WELCOME) == [*before[:4], ("Badge", before[4][1]), *before[5:]]


def test_a_style_is_applied_across_the_cells_of_a_selection(editor_on, package):
    user = Refactorer(editor_on, package)
    text = user.text(HOURS)
    user.do(HOURS, f"‸{text[text.index('Season') : text.index(' House')]}‸", APPLY, '"Badge"')
    styled = "//*[@AppliedParagraphStyle='ParagraphStyle/Badge']//Content/text()"
    assert user.find(styled, HOURS) == ["Season", "Garden", "Palm House"]


def test_overrides_become_a_style_here_or_wherever_they_stand(editor_on, package):
    font = '<Properties><AppliedFont type="string">Times New Roman</AppliedFont></Properties>'
    change(package / WELCOME, 'FillColor="Color/Coral">', f'FillColor="Color/Coral">{font}')
    same = (
        'FillColor="Color/Coral" AppliedConditions="Condition/Members%20edition" FontStyle="Italic"'
    )
    change(package / BADGE, 'style]">', f'style]" {same}>\n{font}')
    change(package / HOURS, 'style]">', f'style]" {same}>')
    user = Refactorer(editor_on, package)
    user.do(WELCOME, "Come ‸for", EXTRACT, "wherever")
    assert user.changed() == [STYLES, BADGE, WELCOME]
    [style] = user.find("//CharacterStyle[@Name='Italic Coral']")
    assert (style.get("FontStyle"), style.findtext("*/AppliedFont")) == (
        "Italic",
        "Times New Roman",
    )
    [own] = user.find("//CharacterStyleRange", BADGE)
    assert own.keys() == ["AppliedCharacterStyle", "AppliedConditions"]
    assert (own.get("AppliedCharacterStyle"), len(own)) == (style.get("Self"), 1)
    user.do(HOURS, "Sea‸son", EXTRACT)
    assert user.find("//*[@AppliedCharacterStyle='CharacterStyle/Bold']/*/text()") == ["Season"]


def test_a_paragraph_style_is_based_on_the_one_that_was_overridden(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(WELCOME, "The fern ‸walk", EXTRACT)
    based_on = user.find("//ParagraphStyle[@StartParagraph='NextFrame']//BasedOn/text()")
    assert based_on == ["ParagraphStyle/Headings%3aH2"]
    assert user.do(WELCOME, "Come ‸for", EXTRACT, "Clear") == "Clear 2 character overrides"
    assert user.find("//*[@FontStyle or @StartParagraph]", WELCOME) == []


def test_a_file_without_styles_gets_its_first(editor_on, tmp_path):
    text = story("<Content>Hi</Content>").replace(
        "<CharacterStyleRange>", '<CharacterStyleRange PointSize="9">'
    )
    user = Refactorer(editor_on, write(tmp_path / "a.icml", text))
    user.do("a.icml", "H‸i", EXTRACT)
    assert user.find("//RootCharacterStyleGroup/*/@Name") == ["Point size 9"]


def test_cutting_a_thread_and_threading_it_again_restores_the_bytes(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸u176"', THREAD, "Cut the thread after")
    [new] = user.find("//*[@Self='u17a']/@ParentStory")
    assert [len(own) for own in user.find(f"//Story[@Self='{new}']//CharacterStyleRange")] == [0]
    assert user.do(SPREAD, 'Self="‸u176"', THREAD) == "Thread this frame to u17a (Empty story)"
    assert user.changed() == []


def test_threading_joins_the_two_stories(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸u1ac"', THREAD, "u176")
    assert user.find("//*[@ParentStory='u19a']/@NextTextFrame") == ["u17a", "n", "u176"]
    assert [words for _, words in paragraphs(user, BADGE)[:2]] == [
        "Free entry\u2028on Sundays",
        "A valley of green",
    ]
    assert not (package / WELCOME).exists()
    assert len(user.find("//Hyperlink")) == 2

import pytest
from documents import GRAPHIC, HOURS, MAP, SPREAD, STYLES, WELCOME, change, contents, snippet, write
from support.refactoring import Refactorer

DUPLICATE, DELETE = "refactor.duplicate", "refactor.delete"
MASTER = "MasterSpreads/MasterSpread_A.xml"
VISIT = "Spreads/Spread_visit.xml"


def delete_the_copy(user, tag, known):
    new = [
        element.get("Self") for element in user.find(f"//{tag}") if element.get("Self") not in known
    ]
    files = {f.relative_to(user.path).as_posix(): f.read_bytes() for f in user.path.rglob("*.xml")}
    homes = [
        (name, one) for name in files for one in new if f'Self="{one}"'.encode() in files[name]
    ]
    part, identifier = min(homes, key=lambda home: home[0] not in user.original)
    user.do(part, f'Self="‸{identifier}"', DELETE)


@pytest.mark.parametrize("line_end", [b"\r\n", b""])
def test_deleting_a_copy_restores_the_bytes(editor_on, package, line_end):
    for file in package.rglob("*.xml"):
        data = file.read_bytes()
        file.write_bytes(
            data.replace(b"\n", line_end) if line_end else data.replace(b"\n\t", b"\t")
        )
    user = Refactorer(editor_on, package)
    for part, tag, identifier in [
        (SPREAD, "TextFrame", "u17a"),
        (SPREAD, "Spread", "ud1"),
        (HOURS, "Table", "u235i24a"),
        (STYLES, "ParagraphStyle", "ParagraphStyle/Headings%3aH1"),
    ]:
        known = user.find(f"//{tag}/@Self")
        user.do(part, f'Self="‸{identifier}"', DUPLICATE)
        delete_the_copy(user, tag, known)
        assert user.changed() == []


def test_a_frame_is_copied_with_its_story_and_what_is_anchored_and_linked_there(editor_on, package):
    user = Refactorer(editor_on, package)
    title = user.do(SPREAD, 'Self="‸u176"', DUPLICATE)
    assert title == "Duplicate the text frame u176, with 2 stories and 2 hyperlinks"
    [copy] = user.find("//*[@Self='u176']/following-sibling::*[1]")
    assert (copy.get("PreviousTextFrame"), copy.get("NextTextFrame")) == ("n", "n")
    [story] = user.find(f"//Story[@Self='{copy.get('ParentStory')}']")
    assert story.xpath("string(.)") == user.find("//Story[@Self='u164']")[0].xpath("string(.)")
    assert len(user.find("//Content[starts-with(., 'Paths by the water')]")) == 2
    links = user.find("//Hyperlink[contains(@Name, ' copy')]/@Source")
    assert links == story.xpath(".//HyperlinkTextSource/@Self")


def test_a_spread_is_copied_with_its_threads_and_the_pages_are_renumbered(editor_on, package):
    change(package / MAP, ">Arabic<", ">LowerRoman<")
    for part, names in ((SPREAD, {"2": "ii", "3": "iii"}), (VISIT, {"4": "iv", "5": "Back"})):
        for old, new in names.items():
            change(package / part, f'Name="{old}"', f'Name="{new}"')
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸ud1"', DUPLICATE)
    parts = user.find("/*/*[local-name() = 'Spread']/@src", MAP)
    names = [name for part in parts for name in user.find("//Page/@Name", part)]
    assert names == ["ii", "iii", "iv", "v", "vi", "Back"]
    assert user.find("//Section/@Length") == ["6"]
    assert len(user.find("//TextFrame[@NextTextFrame != 'n']", parts[1])) == 1


def test_a_copied_master_and_a_copied_style_have_names_of_their_own(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(MASTER, 'Self="‸ud8"', DUPLICATE)
    assert user.find("//MasterSpread[@NamePrefix='C']/Page/@Name") == ["C", "C"]
    for _ in range(2):
        user.do(STYLES, 'Self="‸ParagraphStyle/$ID/NormalParagraphStyle"', DUPLICATE)
    assert user.find("//*[starts-with(@Name, 'Basic')]/@Self") == [
        "ParagraphStyle/Basic Paragraph copy 2",
        "ParagraphStyle/Basic Paragraph copy",
    ]


def test_a_copied_destination_has_its_own_key_and_the_links_to_it_stay(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(VISIT, 'Self="‸u247"', DUPLICATE)
    assert sorted(user.find("//HyperlinkTextDestination/@DestinationUniqueKey")) == ["1", "3"]
    assert user.find("//Hyperlink/@DestinationUniqueKey") == ["1", "2"]
    for table in user.find("//Table"):
        assert table[0].get("Self") == f"{table.get('Self')}Row0"


def test_a_thread_closes_up_and_its_last_frame_takes_the_story(editor_on, package):
    user = Refactorer(editor_on, package)
    assert user.do(SPREAD, 'Self="‸u176"', DELETE) == "Delete the text frame u176"
    assert user.changed() == [SPREAD]
    assert user.find("//*[@Self='u17a']/@PreviousTextFrame") == ["n"]
    assert user.do(SPREAD, 'Self="‸u17a"', DELETE) == (
        "Delete the text frame u17a, with 1 text frame, 2 stories, 2 hyperlinks and 1 destination"
    )
    assert user.changed() == [SPREAD, "Stories/Story_tip.xml", WELCOME, MAP]
    assert user.find("//Hyperlink | //HyperlinkURLDestination") == []


def test_a_story_takes_its_frames_and_a_link_into_it_leaves_its_text(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, '<Story Self="‸', DELETE)
    assert user.find("//*[@Self='u247' or @Self='u260' or @Self='u17e']") == []
    assert '/Link">\n\t\t\t\t<Content>opening hours</Content>\n\t\t\t</Char' in user.text(WELCOME)


def test_a_paragraph_that_a_hyperlink_divided_is_one_range_again(editor_on, tmp_path):
    def paragraph(*texts):
        ranges = (f"<CharacterStyleRange>{text}</CharacterStyleRange>" for text in texts)
        return f"<ParagraphStyleRange>{''.join(ranges)}</ParagraphStyleRange>"

    first, second, third = (
        "<Content>1. </Content>",
        "<Content>A</Content><Br />",
        "<Content>B</Content>",
    )
    source = (
        f'<HyperlinkTextSource Self="t">{paragraph(second)}{paragraph(third)}</HyperlinkTextSource>'
    )
    link = (
        '<HyperlinkURLDestination Self="w" DestinationURL="https://a.example" '
        'DestinationUniqueKey="1" /><Hyperlink Self="h" Source="t" DestinationUniqueKey="1" />'
    )
    text = snippet(f'<Story Self="s">{paragraph(first)}{source}</Story>{link}')
    user = Refactorer(editor_on, write(tmp_path / "a.icml", text))
    user.do("a.icml", 'Self="‸h"', DELETE)
    joined = paragraph(first, second) + paragraph(third)
    assert user.text("a.icml") == snippet(f'<Story Self="s">{joined}</Story>')


def test_a_page_takes_its_items_and_hands_on_its_section(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸ud6"', DELETE)
    assert user.find("//Spread/*/@Self", SPREAD) == ["ud7", "u140", "u17a", "u1f0"]
    assert user.find("//Section/@PageStart | //Section/@Length") == ["ud7", "3"]
    user.do(SPREAD, 'Self="‸ud7"', DELETE, "1 spread")
    assert user.find("//Spread/Page/@Name") == ["2", "3"]
    assert "at least one spread" in user.reason(VISIT, 'Self="‸u200"', DELETE)


def test_a_section_goes_with_its_last_page(editor_on, package):
    second = '<Section Self="s2" PageStart="u205" Length="2" ContinueNumbering="true" />'
    change(package / MAP, 'Length="4"', 'Length="2"')
    change(package / MAP, "</Section>", f"</Section>{second}")
    user = Refactorer(editor_on, package)
    user.do(VISIT, 'Self="‸u200"', DELETE)
    assert user.find("//Section/@Self") == ["ud9"]


def test_a_layer_takes_its_items_or_hands_them_on(editor_on, package):
    user = Refactorer(editor_on, package)
    items = len(user.find("//*[@ItemLayer]"))
    user.do(MAP, 'Self="‸ud0"', DELETE, "move its items")
    assert user.find("//@ItemLayer | //@ActiveLayer") == ["uce"] * (items + 1)
    assert "at least one layer" in user.reason(MAP, 'Self="‸uce"', DELETE)


def test_overrides_of_master_items_stay_in_pairs(editor_on, package):
    change(
        package / SPREAD,
        'Self="ud6"',
        'Self="ud6" OverrideList="ue0 u120 uf3 u15e" TabOrder="u120"',
    )
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸u120"', DELETE)
    assert user.find("//@OverrideList | //@TabOrder") == ["ue0 n uf3 u15e", ""]
    user.do(MASTER, 'Self="‸ue0"', DELETE)
    assert user.find("//@OverrideList") == ["uf3 u15e"]
    user.do(MASTER, 'Self="‸ud8"', DELETE)
    assert user.find("//@OverrideList") == [""]
    assert user.find("//Spread/Page/@AppliedMaster") == ["n", "u101", "u101", "u101"]


def test_what_only_names_a_deleted_item_goes_with_it(editor_on, package):
    extras = (
        '<HyperlinkPageItemSource Self="s" Name="Sun" SourcePageItem="u125" />'
        '<Hyperlink Self="h" Name="Sun" Source="s" DestinationUniqueKey="2" />'
        '<Article Self="a" Name="All"><ArticleMember Self="m1" ItemRef="u125" />'
        '<ArticleMember Self="m2" ItemRef="u120" /></Article>'
    )
    change(package / MAP, "</Document>", f"{extras}</Document>")
    user = Refactorer(editor_on, package)
    user.do(SPREAD, 'Self="‸u125"', DELETE, "1 hyperlink")
    assert user.find("//*[@Name='Sun'] | //ArticleMember/@Self") == ["m2"]
    assert len(user.find("//HyperlinkURLDestination")) == 1


def test_the_uses_of_a_style_pass_to_its_base_or_to_a_choice(editor_on, package):
    user = Refactorer(editor_on, package)
    title = user.do(STYLES, 'Self="‸ParagraphStyle/Badge"', DELETE)
    assert title.endswith('and pass its 1 use to the paragraph style "Caption"')
    user.do(STYLES, 'Self="‸ParagraphStyle/Body"', DELETE, '"Headings:H2"')
    bases = {
        style.get("Name"): style.findtext("*/BasedOn") for style in user.find("//ParagraphStyle")
    }
    assert bases["Caption"] == "ParagraphStyle/Headings%3aH2"
    assert bases["Headings:H1"] == "ParagraphStyle/$ID/[No paragraph style]"


def test_a_colour_takes_its_tints_and_passes_only_to_what_fits_every_use(editor_on, package):
    user = Refactorer(editor_on, package)
    titles = "\n".join(user.titles(GRAPHIC, 'Self="‸Color/Fern"', DELETE))
    assert '"Canopy"' not in titles and '"None"' not in titles
    user.do(GRAPHIC, 'Self="‸Color/Fern"', DELETE, '"Coral"')
    assert user.find("//Tint | //GradientStop/@StopColor") == ["Color/Coral", "Color/Forest"]


def test_what_only_unused_things_use_is_removed_too(editor_on, package):
    before = contents(package)
    spare = (
        '<ParagraphStyle Self="ParagraphStyle/A" Name="A" NextStyle="ParagraphStyle/B" />'
        '<ParagraphStyle Self="ParagraphStyle/B" Name="B" NextStyle="ParagraphStyle/A" '
        'FillColor="Color/Sky" />'
    )
    change(
        package / STYLES, "\n\t</RootParagraphStyleGroup>", f"{spare}\n\t</RootParagraphStyleGroup>"
    )
    sky = '<Color Self="Color/Sky" Name="Sky" Space="RGB" ColorValue="0 0 9" />'
    change(package / GRAPHIC, "\n\t<Tint", f"{sky}{sky.replace('Sky', 'Sea')}\n\t<Tint")
    user = Refactorer(editor_on, package)
    user.original = before
    user.do(WELCOME, "‸<Story", "source.removeUnused")
    assert user.changed() == []
    assert "in use" in user.reason(MAP, "‸<Layer", "source.removeUnused")


def test_a_snippet_keeps_a_copied_story_in_its_one_file(editor_on, package, tmp_path):
    def element(part, tag):
        text = (package / part).read_text("utf-8")
        return text[text.rindex(f"<{tag} ") : text.rindex(f"</{tag}>")] + f"</{tag}>"

    frame = element(VISIT, "TextFrame").replace(' ItemLayer="ud0"', "")
    text = "<ParagraphStyleRange><CharacterStyleRange><Content>Hi</Content></CharacterStyleRange>"
    text += "</ParagraphStyleRange>"
    inner = f'<Spread Self="s">{frame}</Spread>\n<Story Self="u235">{text}</Story>'
    user = Refactorer(editor_on, write(tmp_path / "one" / "a.idms", snippet(inner)))
    user.do("a.idms", 'Self="‸u247"', DUPLICATE)
    assert user.find("//Content/text()") == ["Hi", "Hi"]
    user.do("a.idms", f'Self="‸{user.find("//TextFrame/@Self")[1]}"', DELETE)
    assert user.text("a.idms") == snippet(inner)

"""Valid XML that makes a wrong page is caught, and what a designer may mean is not accused."""

import re

import pytest
from documents import (
    BADGE,
    GRAPHIC,
    HOURS,
    MAP,
    PKG,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    call,
    findings,
    marks,
    part,
    write,
)

VISIT, CONTAINER = "Spreads/Spread_visit.xml", "META-INF/container.xml"
GLASSHOUSE = "Stories/Story_glasshouse.xml"
LEADING = '<Leading type="unit">16</Leading>'
RIGHT_PAGE = 'ItemTransform="1 0 0 1 0 -255" Master'
SECTION = '<Section Self="ud9"'
WINGS = "<Content>The wings"
LILY = '<idPkg:Story src="Stories/Story_lily.xml" />'
STYLES_ENTRY = '<idPkg:Styles src="Resources/Styles.xml" />'
HOURS_FRAME_END = "</Properties>\n\t\t</TextFrame>\n\t</Spread>"


def point(at, left=None, right=None):
    handles = f'LeftDirection="{left or at}" RightDirection="{right or at}"'
    return f'<PathPointType Anchor="{at}" {handles} />'


def shape(tag, *points, inside="", is_open="false"):
    return (
        f'<{tag} Self="new" ItemTransform="1 0 0 1 0 0"><Properties><PathGeometry>'
        f'<GeometryPathType PathOpen="{is_open}"><PathPointArray>{"".join(points)}</PathPointArray>'
        f"</GeometryPathType></PathGeometry></Properties>{inside}</{tag}>"
    )


def added(markup):
    return SPREAD, "</Spread>", f"{markup}</Spread>"


def inline(**options):
    return GLASSHOUSE, WINGS, shape("Rectangle", *BOX, **options) + WINGS


def tabs(*positions):
    stops = "".join(
        '<ListItem type="record"><Alignment type="enumeration">LeftAlign</Alignment>'
        '<AlignmentCharacter type="string">.</AlignmentCharacter><Leader type="string"></Leader>'
        f'<Position type="unit">{at}</Position></ListItem>'
        for at in positions
    )
    return STYLES, LEADING, f'<TabList type="list">{stops}</TabList>'


def columns(stated):
    options = (
        f'</Properties><TextFramePreference TextColumnCount="2" TextColumnFixedWidth="{stated}" />'
    )
    return VISIT, HOURS_FRAME_END, options + "</TextFrame></Spread>"


def graded(folder):
    return [(f["severity"], f["code"]) for f in findings(folder, "--hints")]


A, B, C, D = BOX = [point(at) for at in ("0 0", "0 20", "30 20", "30 0")]
OVAL = [
    point("10 20", "4.5 20", "15.5 20"),
    point("20 10", "20 15.5", "20 4.5"),
    point("10 0", "15.5 0", "4.5 0"),
    point("0 10", "0 4.5", "0 15.5"),
]

FIXED = {
    "a frame's corner": ("handles-off-anchor", (VISIT, 'Anchor="288 188"', 'Anchor="288 220"')),
    "an oval's point": (
        "handles-off-anchor",
        added(shape("Oval", point("10 40", "4.5 20", "15.5 20"), *OVAL[1:])),
    ),
    "a line's end": (
        "handles-off-anchor",
        added(shape("GraphicLine", A, point("90 0", "30 0", "30 0"), is_open="true")),
    ),
    "an open rectangle": ("misshapen-path", added(shape("Rectangle", *BOX, is_open="true"))),
    "a hanging object": ("inline-below-baseline", inline()),
    "a mirrored page": ("misplaced-page", (SPREAD, RIGHT_PAGE, RIGHT_PAGE.replace("0 1", "0 -1"))),
    "a scaled spread": ("misplaced-page", (VISIT, '"1 0 0 1 0 690"', '"10 0 0 1 0 690"')),
    "both pages on the right": (
        "misplaced-page",
        (SPREAD, '"1 0 0 1 -360 -255" Master', '"1 0 0 1 0 -255" Master'),
    ),
    "a late first section": ("wrong-section-start", (MAP, 'PageStart="ud6"', 'PageStart="ud7"')),
    "tabs": ("stops-out-of-order", tabs(90, 30, 60)),
    "no colour space": ("incomplete-element", (GRAPHIC, ' Space="RGB"', "")),
    "no row count": ("incomplete-element", (HOURS, ' BodyRowCount="4"', "")),
    "a font as an object": (
        "wrong-property-type",
        (STYLES, '<AppliedFont type="string">Arial', '<AppliedFont type="object">Arial'),
    ),
    "another prefix on an entry": (
        "namespace-on-entry",
        (MAP, LILY, f'<ns0:Story {PKG.replace("idPkg", "ns0")} src="Stories/Story_lily.xml" />'),
    ),
    "styles last": (
        "designmap-order",
        (MAP, STYLES_ENTRY, ""),
        (MAP, LILY, LILY + STYLES_ENTRY),
    ),
    "a story first": ("designmap-order", (MAP, LILY, ""), (MAP, "<Layer ", LILY + "<Layer ")),
    "a threaded frame's story": (
        "frame-without-story",
        (SPREAD, 'Self="u17a" ParentStory="u164"', 'Self="u17a"'),
    ),
    "no main part in the container": (
        "wrong-container",
        (CONTAINER, ' full-path="designmap.xml"', ""),
    ),
}
UNFIXED = {
    "a bow tie": ("misshapen-path", added(shape("Rectangle", A, C, B, D))),
    "negative leading": ("value-out-of-range", (STYLES, ">16<", ">-16<")),
    "a negative tab": ("value-out-of-range", tabs(-30)),
    "a column of no width": ("value-out-of-range", (HOURS, 'Width="72"', 'Width="0"')),
    "gutters": (
        "margins-exceed-page",
        (SPREAD, 'ColumnCount="1"', 'ColumnCount="5" ColumnGutter="90"'),
    ),
    "a page far away": ("misplaced-page", (SPREAD, RIGHT_PAGE, RIGHT_PAGE.replace("255", "25500"))),
    "two sections": (
        "wrong-section-start",
        (MAP, SECTION, f'<Section Self="s2" PageStart="ud6" Length="4" />{SECTION}'),
    ),
    "a frame's gutters": (
        "value-out-of-range",
        (
            SPREAD,
            "<TextFramePreference ",
            '<TextFramePreference TextColumnCount="9" TextColumnGutter="90" ',
        ),
    ),
    "a flat picture": ("empty-bounds", (VISIT, 'Right="720"', 'Right="0"')),
    "columns added to an export's frame": ("table-wider-than-column", columns(288)),
    "one key twice": (
        "hyperlink-key-mismatch",
        (
            MAP,
            "<Hyperlink ",
            '<HyperlinkURLDestination Self="d2" Name="d2" DestinationURL="https://a.example" '
            'DestinationUniqueKey="2" /><Hyperlink ',
        ),
    ),
    "one source twice": ("hyperlink-source-mismatch", (MAP, 'Source="u17f"', 'Source="u17e"')),
    "a container in no namespace": ("wrong-container", (CONTAINER, ' xmlns="', ' other="')),
}


@pytest.mark.parametrize("kind", [*FIXED, *UNFIXED])
def test_a_slip_is_one_warning_and_its_fix_leaves_the_package_clean(tmp_path, kind):
    code, *changes = (FIXED | UNFIXED)[kind]
    assert graded(brochure(tmp_path, *changes)) == [("warning", code)]
    call("check", "--fix", "--unsafe-fixes", tmp_path)
    assert graded(tmp_path) == ([] if kind in FIXED else [("warning", code)])


MEANT = {
    "an oval": (None, added(shape("Oval", *OVAL))),
    "a traced loop": (
        None,
        added(shape("Polygon", point("0 0", "5 5", "5 5"), point("9 0", "4 -5", "4 -5"))),
    ),
    "a trapezium": (None, added(shape("Rectangle", A, B, point("30 12"), D))),
    "an object lowered on purpose": (
        None,
        inline(inside='<AnchoredObjectSetting AnchorYoffset="-20" />'),
    ),
    "an object anchored elsewhere": (
        None,
        inline(inside='<AnchoredObjectSetting AnchoredPosition="Anchored" />'),
    ),
    "an inherited tint": (None, (SPREAD, 'Name="Sun"', 'Name="Sun" FillTint="-1"')),
    "a turned spread": (None, (VISIT, '"1 0 0 1 0 690"', '"0 1 -1 0 0 690"')),
    "a font by its id": (
        None,
        (STYLES, 'Font type="string">Arial', 'Font type="object">di42'),
    ),
    "a table that sticks out": ("table-wider-than-column", columns(138)),
    "parted pages": ("misplaced-page", (SPREAD, RIGHT_PAGE, RIGHT_PAGE.replace("1 0 -", "1 18 -"))),
    "a corner added": ("misshapen-path", added(shape("Rectangle", *BOX, point("15 -9")))),
    "one curved edge": (
        "handles-off-anchor",
        (VISIT, 'LeftDirection="288 188"', 'LeftDirection="200 220"'),
    ),
    "a footnote with no number": ("wrong-marker", (WELCOME, "<?ACE 4?>", "")),
    "a marker in a comment": (None, (WELCOME, "<?ACE 4?>", "<?ACE 4?><!-- <?ACE 99?> -->")),
    "a flat gradient": ("stops-out-of-order", (GRAPHIC, 'Location="100"', 'Location="0"')),
    "a renamed swatch": ("name-id-mismatch", (GRAPHIC, 'Name="Coral"', 'Name="Brick"')),
    "stale column guides": (
        "margins-exceed-page",
        (SPREAD, 'ColumnCount="1"', 'ColumnCount="1" ColumnsPositions="0 200"'),
    ),
    "a variable with no settings": (
        "incomplete-element",
        (MAP, "<Layer ", '<TextVariable Self="v" Name="v" VariableType="FileNameType" /><Layer '),
    ),
}


@pytest.mark.parametrize("kind", MEANT)
def test_what_may_be_meant_is_a_hint_at_most(tmp_path, kind):
    code, change = MEANT[kind]
    assert graded(brochure(tmp_path, change)) == ([("hint", code)] if code else [])


def test_a_text_path_gets_the_length_of_its_path(tmp_path):
    text = '<TextPath Self="t" ParentStory="new story" />'
    brochure(
        tmp_path,
        added(shape("Rectangle", *BOX, inside=text)),
        (BADGE, "</idPkg:Story>", '<Story Self="new story" /></idPkg:Story>'),
    )
    call("check", "--fix", "--unsafe-fixes", tmp_path)
    assert 'EndBracket="100.00"' in (tmp_path / SPREAD).read_text("utf-8")
    assert graded(tmp_path) == []


def test_a_malformed_container_is_marked(tmp_path):
    (found,) = findings(brochure(tmp_path, (CONTAINER, "</rootfiles>", "")))
    assert (found["code"], found["part"]) == ("malformed-xml", CONTAINER)


def test_entries_that_each_declare_the_namespace_leave_it_to_the_root(package):
    text = (package / MAP).read_text("utf-8").replace(f" {PKG}", "")
    write(package / MAP, re.sub(r"<idPkg:\w+", rf"\g<0> {PKG}", text))
    assert call("check", "--fix", "--strict", package).status == 0
    assert (package / MAP).read_text("utf-8").count(PKG) == 1


def test_many_absent_stories_are_one_finding(tmp_path):
    entries = "".join(f'<idPkg:Story src="Stories/{number}.xml" />' for number in range(30))
    assert marks(brochure(tmp_path, (MAP, LILY, LILY + entries))) == [
        ("missing-part", "Stories/0.xml")
    ]


def test_listed_stories_with_no_frame_are_one_note(tmp_path):
    names = [f"s{number}" for number in range(26)]
    brochure(
        tmp_path,
        (MAP, 'StoryList="', f'StoryList="{" ".join(names)} '),
        (MAP, LILY, f'{LILY}<idPkg:Story src="Stories/More.xml" />'),
    )
    stories = "".join(f'<Story Self="{name}" />' for name in names)
    write(tmp_path / "Stories/More.xml", part("Story", stories))
    assert graded(tmp_path) == [("info", "story-without-frame")]


def test_an_editor_offers_to_remove_the_entry_of_an_absent_part(editor):
    at = editor.replace(MAP, LILY, LILY + '<idPkg:Story src="Stories/Go‸ne.xml" />')
    extent = {"start": at["position"], "end": at["position"]}
    found = editor.ask("codeAction", editor.params(MAP), range=extent, context={"diagnostics": []})
    (removal,) = [action for action in found if action["title"] == "Remove this entry"]
    editor.apply_all(removal["edit"])
    assert editor.settle() == {}


def test_hover_tells_of_a_grep_style_until_a_style_clears_it(editor):
    def hover(name, marked):
        return editor.ask("hover", editor.at(name, marked))["contents"]["value"]

    editor.replace(
        STYLES,
        LEADING,
        '<AllGREPStyles type="list"><ListItem type="record"><AppliedCharacterStyle type="object">'
        'CharacterStyle/Link</AppliedCharacterStyle><GrepExpression type="string">Sun'
        "</GrepExpression></ListItem></AllGREPStyles>",
    )
    told = 'A GREP style may override this in part: Link on "Sun" (from Body).'
    assert told in hover(BADGE, "Free en‸try")
    assert told in hover(BADGE, "ParagraphStyle/Bad‸ge")
    editor.replace(STYLES, 'Name="Caption"', 'Name="Caption" EmptyGrepStyles="true"')
    assert "GREP" not in hover(BADGE, "Free en‸try")

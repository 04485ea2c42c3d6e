"""Slips of a hand edit: each gives one finding where it must be fixed, and its fix fixes it."""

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
    marked,
    marks,
    snippet,
    story,
    write,
)

LEADING = '<Leading type="unit">16</Leading>'
BASE = '<BasedOn type="object">ParagraphStyle/Body'
NEXT = 'NextTextFrame="u17a"'
TIP = 'src="Stories/Story_tip'


@pytest.mark.parametrize(
    ("part", "old", "new", "code", "covered", "advice"),
    [
        (
            WELCOME,
            "Headings%3aH1",
            "Headings:H1",
            "dangling-reference",
            "ParagraphStyle/Headings:H1",
            "Headings%3aH1",
        ),
        (
            WELCOME,
            "Headings%3aH1",
            "H1",
            "dangling-reference",
            "ParagraphStyle/H1",
            "Headings%3aH1",
        ),
        (
            WELCOME,
            "Members%20edition",
            "Members edition",
            "dangling-reference",
            "Condition/Members edition",
            "%20",
        ),
        (WELCOME, "Color/Coral", "Coral", "dangling-reference", "Coral", "Color/Coral"),
        (WELCOME, "Color/Coral", "Color/None", "dangling-reference", "Color/None", "Swatch/None"),
        (STYLES, BASE, '<BasedOn type="string">Bdoy', "dangling-reference", "Bdoy", '"Body"'),
        (SPREAD, 'Self="u17a"', 'Self="other"', "dangling-reference", "u17a", '"other"'),
        (SPREAD, NEXT, 'NextTextFrame="u125"', "wrong-reference-kind", "u125", '"u17a"'),
        (SPREAD, NEXT, 'NextTextFrame="u1f0"', "one-way-thread", "u1f0", '"u17a"'),
        (SPREAD, NEXT, 'NextTxtFrame="u17a"', "misspelt-name", "NextTxtFrame", "NextTextFrame"),
        (STYLES, LEADING, "<Leading>16</Leading>", "wrong-property-type", "Leading", 'type="unit"'),
        (STYLES, LEADING, '<Leading type="unit">5mm</Leading>', "invalid-value", "5mm", "14.1732"),
        (STYLES, LEADING, "<Trakcing>5</Trakcing>", "misspelt-name", "Trakcing", "Tracking"),
        (STYLES, 'Underline="true"', 'Underline="yes"', "invalid-value", "yes", '"true"'),
        (SPREAD, 'Anchor="0 0"', 'Anchor="0,0"', "invalid-value", "0,0", '"0 0"'),
        (WELCOME, "A valley", "A&nbsp;valley", "malformed-xml", "&nbsp;", "&#xa0;"),
        (MAP, TIP, 'scr="Stories/Story_tip', "misspelt-name", "scr", '"src"'),
        (
            MAP,
            TIP,
            'src="/Stories/Story_tip',
            "missing-part",
            "/Stories/Story_tip.xml",
            "leads out",
        ),
        (MAP, TIP, 'src="Stories\\Story_tip', "missing-part", "Stories\\Story_tip.xml", "Stories/"),
        (MAP, 'DOMVersion="21.5"', 'DOMVersion="15.0"', "version-mismatch", "15.0", '"21.5"'),
        (HOURS, 'HeaderRowCount="1"', 'HeaderRowCount="2"', "table-count-mismatch", "4", '"3"'),
    ],
)
def test_a_slip_with_a_fix(tmp_path, part, old, new, code, covered, advice):
    (found,) = findings(brochure(tmp_path, (part, old, new)))
    assert (found["code"], marked(tmp_path, found)) == (code, covered)
    assert advice in found["message"]
    call("check", "--fix", "--unsafe-fixes", tmp_path)
    assert findings(tmp_path) == []


@pytest.mark.parametrize(
    ("part", "old", "new", "code", "covered"),
    [
        (MAP, PKG, 'xmlns:idPkg="x"', "wrong-root", "x"),
        (BADGE, "Free", "<b>Free</b>", "misplaced-name", "b"),
        (BADGE, "<Content>", "<Br><Content>", "malformed-xml", "Br"),
        (
            GRAPHIC,
            'BaseColor="Color/Fern"',
            'BaseColor="Tint/Fern 20%25"',
            "wrong-reference-kind",
            "Tint/Fern 20%25",
        ),
        (
            STYLES,
            LEADING,
            '<TabList type="list"><ListItem type="record" /></TabList>',
            "missing-attribute",
            "ListItem",
        ),
        (
            MAP,
            '"enumeration">Green</LayerColor>',
            '"list"><ListItem type="double">1</ListItem></LayerColor>',
            "invalid-value",
            "LayerColor",
        ),
        (HOURS, 'Name="2:3"', 'Name="1:3"', "broken-table-grid", "1:3"),
        (HOURS, 'Name="2:3"', 'Name="3:2"', "broken-table-grid", "3:2"),
    ],
)
def test_a_slip_that_is_the_users_to_mend(tmp_path, part, old, new, code, covered):
    assert marks(brochure(tmp_path, (part, old, new))) == [(code, covered)]


def test_an_absent_resource_is_one_finding_and_not_one_for_each_use(package):
    (package / STYLES).unlink()
    assert marks(package) == [("missing-part", STYLES)]


def test_an_unlisted_copy_of_a_part_is_one_finding(package):
    write(package / "Spreads/Copy.xml", (package / SPREAD).read_bytes())
    assert marks(package) == [("unlisted-part", "idPkg:Spread")]


def test_built_ins_need_no_declaration(tmp_path):
    uses = (
        'FillColor="Color/Registration" StrokeColor="Swatch/None" '
        'AppliedCharacterStyle="CharacterStyle/$ID/[No character style]"'
    )
    assert (
        marks(
            write(
                tmp_path / "a.icml",
                story(f"<XMLComment Self='c' /><Change><CharacterStyleRange {uses} /></Change>"),
            )
        )
        == []
    )


@pytest.mark.parametrize(
    ("version", "severity"),
    [("7.5", "warning"), ("10.0", "warning"), ("10.2", None), ("11.0", None), ("30.0", None)],
)
def test_a_name_is_newer_only_when_a_schema_shows_that(tmp_path, version, severity):
    file = write(
        tmp_path / "a.idms", snippet('<Story Self="s" ParagraphShadingOn="true" />', version)
    )
    assert [f["severity"] for f in findings(file)] == ([severity] if severity else [])


@pytest.mark.parametrize(("version", "severity"), [("21.5", "error"), ("30.0", "info")])
def test_an_unheard_of_enum_value_may_be_right_in_a_newer_version(tmp_path, version, severity):
    file = write(
        tmp_path / "a.icma", snippet('<Story Self="s" Justification="Diagonal" />', version)
    )
    assert [f["severity"] for f in findings(file)] == [severity]


def test_many_fixes_in_one_element_and_one_run(tmp_path):
    attributes = (
        'Leading="9" AppliedFont="Arial" PointSise="9" PoinSize="8" '
        'AppliedCharacterStyle="CharacterStyle/A%3aB" FillColor="Color/R=1 G=2 B=3"'
    )
    inner = (
        f"<Change><CharacterStyleRange {attributes} /><CharacterStyleRange "
        'AppliedCharacterStyle="CharacterStyle/A%3aZed" /></Change>'
    )
    file = write(tmp_path / "a.icml", story(inner))
    call("check", "--fix", "--unsafe-fixes", file)
    assert marks(file) == [("misspelt-name", "PoinSize")]
    text = file.read_text()
    assert (text.count("<Properties>"), text.count("<CharacterStyleGroup ")) == (1, 1)
    assert 'Space="RGB" ColorValue="1 2 3"' in text

"""MIF's rules, through `check`."""

import pytest
from documents import call, findings, marks, write

from idml_ls.formats.mif.rules.registry import RULES

#: Their examples are described, and not written out. Other tests have them.
DESCRIBED = {"wrong-encoding", "unreadable-part"}


def test_the_example_is_clean(guide):
    assert findings(guide(), "--hints") == []


@pytest.mark.parametrize("code", sorted(RULES.rules.keys() - DESCRIBED))
def test_each_rule_finds_its_own_example_and_nothing_else(guide, code):
    rule = RULES.rules[code]
    found = findings(guide(rule.right, rule.wrong), "--hints")
    assert [(one["code"], one["severity"]) for one in found] == [(code, rule.severity)]


DANGLING = [
    ("<ATbl 1>", "1", "error"),
    ("<AFrame 20>", "20", "error"),
    ("<FNote 30>", "30", "error"),
    ("<TextRectID 10>", "10", "error"),
    ("<TRNext 11>", "11", "error"),
    ("<GroupID 21>", "21", "warning"),
    ("<PgfTag `Heading'>\n  <ParaLine", "Heading", "warning"),
    ("<TblTag `Plain'>\n  <TblNum", "Plain", "warning"),
    ("<XRefName `Heading only'>\n    <XRefSrc", "Heading only", "warning"),
    ("<VariableName `Garden'>\n   >", "Garden", "warning"),
    ("<InCondition `Draft'>", "Draft", "warning"),
    ("<FColor `Leaf'>", "Leaf", "warning"),
    ("<PageBackground `Cover'>", "Cover", "warning"),
    ("<XRefSrcText `12001: Heading: Watering'>", "12001: Heading: Watering", "warning"),
    ("<TblBRuling `Thin'>", "Thin", "warning"),
    ("<FTag `Emphasis'>\n   >", "Emphasis", "hint"),
    ("<PgfNextTag `Body'>", "Body", "hint"),
    ("`<Emphasis\\>", "Emphasis", "hint"),
]


@pytest.mark.parametrize(("old", "name", "severity"), DANGLING)
def test_a_broken_reference_is_one_finding_on_its_name(guide, old, name, severity):
    file = guide(old, old.replace(name, f"{name}9"))
    assert marks(file, "--hints") == [("dangling-reference", f"{name}9")]
    assert findings(file, "--hints")[0]["severity"] == severity


SEEDS = "<String `Seeds'>"
LINK = "<Marker <MType 8> <MText `{}'>>"
ELEMENT = "<ElementBegin <ETag `Section'> <Attributes <Attribute <AttrValue `AB1'>>>>"
TO_ELEMENT = "<XRef <XRefSrcText `{}: Section: x'> <XRefSrcIsElem Yes>> <XRefEnd>"


@pytest.mark.parametrize(
    ("old", "new", "expected"),
    [
        (SEEDS, LINK.format("newlink a") + LINK.format("gotolink a"), []),
        (SEEDS, LINK.format("gotolink b"), [("dangling-reference", "b")]),
        (SEEDS, LINK.format("gotolink lastpage") + LINK.format("gotolink gone.fm:b"), []),
        (SEEDS, ELEMENT + TO_ELEMENT.format("AB1") + "<ElementEnd `NoName'>", []),
        (SEEDS, ELEMENT + TO_ELEMENT.format("AB2"), [("dangling-reference", "AB2")]),
        (SEEDS, "<ElementEnd `Sektion'>", [("dangling-reference", "Sektion")]),
        (SEEDS, "<Variable <VariableName `Page Count'>> <Font <FColor `Black'> <FTag `'>>", []),
        (SEEDS, "<String `a # b <c\\> \\q\\Q\\\\ \\xa5 \\u00e9'> # <not> `read", []),
        (SEEDS, "<Comment <Font <FBold>> # >\n> <Units Upt>", []),
        (SEEDS, "<String `C:\\dir'>", [("unescaped-text", "C:\\dir")]),
        (SEEDS, "<String `\\xd2a'>", [("unescaped-text", "\\xd2a")]),
        (SEEDS, "<String `a\nb'>", [("unescaped-text", "a\nb")]),
        (SEEDS, "<String `a `b'>", [("unescaped-text", "a `b")]),
        (SEEDS, "<String Seeds>", [("invalid-value", "Seeds")]),
        (SEEDS, "<String >", [("invalid-value", "String")]),
        (SEEDS, "<Char EmDsh>", [("invalid-value", "EmDsh")]),
        (SEEDS, "<XRefEnd>", [("broken-cross-reference", "XRefEnd")]),
        (
            "<XRefEnd>",
            "<Unconditional> <Char Tab> <XRefEnd>",
            [("broken-cross-reference", "Unconditional")],
        ),
        ("<PgfTag `Title'>\n  <ParaLine", "<Pgf <PgfTag `Local'>>\n  <ParaLine", []),
        ("<TblBRuling `Thin'>", "<TblBRuling `None'>", []),
        ("<FSize 24 pt>", "<FSize 24pt> <FDX -1.5%>", []),
        ("<FSize 24 pt>", "<FSize 24 miles>", [("invalid-value", "24 miles")]),
        ("<DPageSize 21 cm 29.7 cm>", "<DPageSize 21 cm>", [("invalid-value", "21 cm")]),
        ("<PgfWithNext Yes>", "<PgfWithNext yes>", [("invalid-value", "yes")]),
        ("<ColorCyan 70>", "<ColorCyan 170>", [("invalid-value", "170")]),
        ("<FrameType Below>", "<Angle 45>", [("invalid-value", "45")]),
        ("<TblID 1>", "<TblId 1>", [("misspelt-name", "TblId")]),
        ("<ID 10>", "<D 10>", [("misspelt-name", "D")]),
        ("<Tbl\n", "<Tbll\n", [("misspelt-name", "Tbll")]),
        ("<Cell <CellC", "<Cel <CellC", [("misspelt-name", "Cel")]),
        ("<MIFFile", "<MIFfile", [("misspelt-name", "MIFfile")]),
        ("<Cell <CellC", "<Cell> <Cell <CellC", [("cell-count-mismatch", "Row")]),
        ("<Cell <CellC", "<Cell <CellRows 3> <CellC", [("cell-count-mismatch", "3")]),
        ("<ID 11>", "<ID 11> <TRNext 11>", [("circular-flow", "11")]),
        (
            "<PgfTag `Heading'>",
            "<PgfTag `Heading'>> <Pgf <PgfTag `Title'>",
            [("duplicate-id", "Title")],
        ),
        (
            "best.'>",
            "best.'> <FNote 30>",
            [("invalid-nesting", "FNote"), ("repeated-anchor", "30")],
        ),
        (
            "<Tbls",
            "<Para <ParaLine <ATbl 1>>>\n<Tbls",
            [("statement-order", "1"), ("repeated-anchor", "1")],
        ),
        ("Head, (Item+ | Note)", "Head, (Item", [("invalid-element-definition", "Head, (Item")]),
        ("EDContainer", "EDGraphic", [("invalid-element-definition", "EDGeneralRule")]),
        ("<Tbls", "# idml-ls: ignore unknown-name: ours\n<Mine 1>\n<Tbls", []),
    ],
)
def test_a_change_is_judged(guide, old, new, expected):
    assert marks(guide(old, new), "--hints") == expected


def test_what_a_newer_version_may_write_is_no_error_or_warning(guide):
    file = guide(
        "<MIFFile 2019>", "<MIFFile 2031>",
        "<FSize 24 pt>", "<FLanguage Klingon> <FGlow <FColor `Gone'> <Para 3> words>",
        "<Tbls", "<StyleCatalog <Style <StyleTag `a'>>>\n<Tbls",
        "<TblID 1>", "<TblID 1> <Tag `x'>",
    )  # fmt: skip
    found = [(one["code"], one["severity"]) for one in findings(file, "--hints")]
    assert found == [
        ("invalid-value", "info"),
        ("unknown-name", "hint"),
        ("misplaced-name", "info"),
    ]


def test_a_format_is_looked_for_only_in_a_catalogue_that_exists(tmp_path):
    flow = "<TextFlow <Para <PgfTag `Body'>>>"
    assert marks(write(tmp_path / "a.mif", f"<MIFFile 7.00>\n{flow}")) == []
    file = write(tmp_path / "b.mif", f"<MIFFile 7.00>\n<PgfCatalog>\n{flow}")
    assert marks(file) == [("dangling-reference", "Body")]


@pytest.mark.parametrize(
    ("right", "wrong", "safe"),
    [
        ("File \\> Water", "File > Water", True),
        ("<TSX 4 cm>", "<TSX 4 cm", True),
        ("`Georgia'>", "`Georgia>", True),
        ("`Georgia'>", "Georgia'>", True),
        ("<FSize", "FSize", True),
        ("> # end of TabStop", "# end of TabStop", True),
        ("<PgfNumTabs 1>", "<PgfNumTabs 3>", True),
        ("<PgfAlignment Center>", "<PgfAlignment `Center'>", False),
        ("<RulingPenWidth 0.5 pt>", "<RulingPenWidth 0,5 pt>", False),
        ("<PgfWithNext Yes>", "<PgfWithNxt true>", False),
        ("<InCondition `Draft'>", "<InCondition `Darft'>", False),
        ("<TSX 4 cm>", "<TSX 4 cm>>", False),
    ],
)
def test_a_fix_puts_back_what_was_right(guide, example, right, wrong, safe):
    file = guide(right, wrong)
    call("check", "--fix", file)
    assert (file.read_bytes().decode() == example) == safe
    call("check", "--fix", "--unsafe-fixes", file)
    assert file.read_bytes().decode() == example


def test_fixes_escape_an_apostrophe_and_split_a_long_string(guide):
    file = guide(SEEDS, "<String `It's Jo's'>", "`Beans'", "`" + "a\\t" * 150 + "'")
    assert call("check", "--fix", "--strict", file).status == 0
    text = file.read_text("utf-8")
    assert "`It\\qs Jo\\qs'" in text
    assert "`" + "a\\t" * 100 + "'> <String `" + "a\\t" * 50 + "'" in text

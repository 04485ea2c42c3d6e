"""The real server, on parts that are one line each, as suites write them."""

import re

import pytest
from documents import write
from editor import CURSOR
from formats.odf.samples import (
    CONTENT,
    MANIFEST,
    NOTE,
    STYLES,
    TROWEL,
    flat,
    letter,
    old_letter,
    style,
)

from benchmarks.client import ReplyError

AT_NOTE = f'<text:p text:style-name="Side{CURSOR}_20_Note">'


@pytest.fixture
def editor(editor_on, tmp_path):
    folder = letter(tmp_path / "letter")
    for part in (CONTENT, STYLES):
        write(folder / part, re.sub(rb">\n *<", b"><", (folder / part).read_bytes()))
    return editor_on(folder)


def offered(editor, at):
    items = editor.ask("completion", at)["items"]
    return {item["label"]: item["textEdit"]["newText"] for item in items}


def renamed(editor, part, marked, new):
    editor.apply_all(editor.ask("rename", editor.at(part, marked), newName=new))
    return editor.settle()


def fix(editor, part, title):
    (found,) = (d for d in editor.diagnostics(part) if d["code"] != "unused-style")
    context = {"diagnostics": [found]}
    actions = editor.ask("codeAction", editor.params(part), range=found["range"], context=context)
    editor.apply_all(next(action["edit"] for action in actions if action["title"] == title))


def test_diagnostics_follow_the_typing_across_parts(editor):
    editor.replace(STYLES, 'name="Stress"', 'name="Strong"')
    assert editor.settle() == {CONTENT: [("dangling-reference", "Stress")] * 2}
    editor.replace(STYLES, 'name="Strong"', 'name="Stress"')
    editor.replace(CONTENT, TROWEL, '<text:p text:style-name="Sid')
    editor.replace(CONTENT, 'list text:style-name="L1"', 'list text:style-name="L2"')
    codes = sorted(code for code, _ in editor.settle()[CONTENT])
    assert codes == ["dangling-reference", "malformed-xml"]


def test_a_style_that_loses_its_last_use_is_hinted_at(editor):
    assert editor.diagnostics(STYLES) == []
    editor.replace(CONTENT, ' text:style-name="Letter_20_Heading"', "")
    editor.settle()
    (found,) = editor.diagnostics(STYLES)
    assert found["message"] == 'Nothing uses the paragraph style "Letter Heading".'


def test_the_manifest_is_held_against_the_content(editor):
    editor.replace(CONTENT, 'office:version="1.2"', 'office:version="1.3"')
    assert editor.settle() == {MANIFEST: [("version-mismatch", "1.2")]}


def test_definition_and_references_keep_two_p1_apart(editor):
    at = editor.at(CONTENT, AT_NOTE)
    assert editor.places(editor.ask("definition", at)) == [(STYLES, "Side_20_Note")]
    for part in (CONTENT, STYLES):
        at = editor.at(part, f'text:style-name="P{CURSOR}1"')
        uses = editor.ask("references", at, context={"includeDeclaration": True})
        assert editor.places(uses) == [(part, "P1")] * 2


def test_styles_are_offered_by_family_scope_and_display_name(editor):
    at = editor.replace(CONTENT, TROWEL, f'<text:p text:style-name="{CURSOR}')
    assert offered(editor, at) == {
        "Standard": 'Standard"',
        "Letter Heading": 'Letter_20_Heading"',
        "Side Note": 'Side_20_Note"',
        "P1": 'P1"',
    }
    assert list(offered(editor, editor.at(CONTENT, f'"{CURSOR}Stress"'))) == ["Stress"]
    parents = offered(editor, editor.at(CONTENT, f'parent-style-name="{CURSOR}Side'))
    assert list(parents) == ["Standard", "Letter Heading", "Side Note"]


def test_enums_and_structure_are_offered(editor):
    assert "justify" in offered(editor, editor.at(STYLES, f'align="{CURSOR}center"'))
    at = editor.replace(CONTENT, "<text:p>Beans</text:p>", f"<{CURSOR}")
    children = offered(editor, at)
    assert (children["text:p"], "table:table" in children) == ("text:p>$0</text:p>", False)
    at = editor.replace(CONTENT, "<table:table-column/>", f"<table:table-column {CURSOR}/>")
    assert "table:number-columns-repeated" in offered(editor, at)


def test_completion_uses_the_documents_prefixes(editor_on, tmp_path):
    text = re.sub(r"([< /]|xmlns:)text([:=])(?!1)", r"\1t\2", flat("<text:p />", style("A")))
    editor = editor_on(write(tmp_path / "a.fodt", text).parent)
    assert "t:style-name" in offered(editor, editor.at("a.fodt", f"<t:p {CURSOR}/>"))
    at = editor.replace("a.fodt", "<t:p />", f'<t:p t:style-name="{CURSOR}"/>')
    assert offered(editor, at) == {"A": "A"}


def test_hover_shows_the_chain_and_the_formatting_in_effect(editor):
    hover = editor.ask("hover", editor.at(CONTENT, f'text:style-name="P{CURSOR}1"'))
    lines = hover["contents"]["value"].splitlines()
    assert lines[:3] == ["**P1** (automatic paragraph style)", "", "Based on Side Note → Standard"]
    assert {
        "| `fo:font-style` | italic |  |",
        "| `fo:text-align` | center | Side Note |",
        "| `fo:margin-bottom` | 0.2cm | Standard |",
        "| `fo:font-size` | 11pt | the default style |",
    } < set(lines)


def test_the_outline(editor):
    editor.open(CONTENT)
    top = editor.ask("documentSymbol", editor.params(CONTENT))
    assert {one["name"]: [inner["name"] for inner in one["children"]] for one in top} == {
        "Fonts": ["Serif"],
        "Automatic styles": ["P1", "Wide", "L1"],
        "Body": ["Spring at the Seed Library", "opening", "Prices", "Leaf"],
    }


def test_rename_escapes_the_name_and_keeps_the_display_name(editor):
    assert renamed(editor, CONTENT, AT_NOTE, "Tip: R&D") == {}
    name = "Tip_3a__20_R_26_D"
    assert f'name="{name}" style:display-name="Tip: R&amp;D"' in editor.text(STYLES)
    assert editor.text(CONTENT).count(f'"{name}"') == 2
    assert renamed(editor, CONTENT, f'"St{CURSOR}ress"', "Very Bold") == {}
    assert '"Very_20_Bold" style:family="text" style:display-name="Very Bold"' in editor.text(
        STYLES
    )


def test_rename_of_an_automatic_style_stays_in_its_part(editor):
    assert renamed(editor, STYLES, f'text:style-name="P{CURSOR}1"', "Header") == {}
    assert [editor.text(part).count('"P1"') for part in (STYLES, CONTENT)] == [0, 2]


@pytest.mark.parametrize("taken", ["Letter Heading", "Letter_20_Heading", "P1"])
def test_rename_refuses_a_name_that_is_taken_or_hidden(editor, taken):
    with pytest.raises(ReplyError, match="taken"):
        renamed(editor, CONTENT, AT_NOTE, taken)


def test_rename_of_a_bookmark_follows_links(editor):
    editor.replace(CONTENT, "trowel", '<text:a xlink:href="#opening">trowel</text:a>')
    assert renamed(editor, CONTENT, f'ref-name="open{CURSOR}ing"', "first day") == {}
    assert re.findall('"(#?first day)"', editor.text(CONTENT)) == [
        *["first day"] * 2,
        "#first day",
        "first day",
    ]


def test_rename_follows_an_extension_and_refuses_what_it_cannot_follow(editor_on, tmp_path):
    body = (
        '<text:variable-decls><text:variable-decl text:name="n" office:value-type="float"/>'
        '</text:variable-decls><calcext:condition calcext:apply-style-name="Hot"/>'
        '<text:p><text:expression text:formula="n+1"/></text:p>'
    )
    common = style("Hot", "table-cell") + style("A-title", "presentation")
    editor = editor_on(write(tmp_path / "a.fodt", flat(body, common)).parent)
    assert renamed(editor, "a.fodt", f'style:name="H{CURSOR}ot"', "Too Hot") == {}
    assert 'calcext:apply-style-name="Too Hot"' in editor.text("a.fodt")
    for marked, why in ((f'"n{CURSOR}"', "formula"), (f"A-{CURSOR}title", "master page")):
        with pytest.raises(ReplyError, match=why):
            renamed(editor, "a.fodt", marked, "B")


def test_rename_in_openoffice_xml_escapes_nothing(editor_on, tmp_path):
    editor = editor_on(old_letter(tmp_path / "old"))
    assert renamed(editor, CONTENT, f"Side{CURSOR} Note", "Side Tip") == {}
    assert all('name="Side Tip"' in editor.text(part) for part in (CONTENT, STYLES))


@pytest.mark.parametrize(
    ("before", "title", "after"),
    [
        (
            "&amp; ${<text:span>na</text:span><text:soft-page-break/><text:span>me}!</text:span>",
            "Join it",
            "&amp; ${name}<text:soft-page-break/><text:span>!</text:span>",
        ),
        (
            "<text:span>{d.</text:span>na<text:s/>me} b",
            "Join it",
            "<text:span>{d.na me}</text:span> b",
        ),
        ("a  b\tc", "Keep the spaces and tabs", 'a<text:s text:c="2"/>b<text:tab/>c'),
        ("a\n b", "Make it a line break", "a<text:line-break/>b"),
        ("<text:span/>\n <text:span/>", "Join the lines", "<text:span/><text:span/>"),
    ],
)
def test_fixes_inside_a_paragraph(editor, before, title, after):
    editor.replace(CONTENT, "Bring a trowel.", before)
    fix(editor, CONTENT, title)
    assert f"<text:p>{after}</text:p>{NOTE}" in editor.text(CONTENT)
    assert editor.diagnostics(CONTENT) == []


def test_another_programs_content_xml_is_left_alone(editor_on, tmp_path):
    editor = editor_on(write(tmp_path / CONTENT, "<map><a></map>").parent)
    assert editor.ask("documentSymbol", editor.at(CONTENT, f"<ma{CURSOR}p>")) in (None, [])
    assert editor.marked_files() == set()

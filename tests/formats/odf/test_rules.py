"""Each kind of fault, what only looks like one, and the fixes."""

import re

import pytest
from documents import call, contents, findings, marks, write, zipped
from formats.odf.samples import (
    CONTENT,
    EXAMPLES,
    MANIFEST,
    NOTE,
    RULES,
    STYLES,
    TROWEL,
    flat,
    graves,
    letter,
    old_letter,
    style,
    with_wrong_example,
)

DANGLING = "dangling-reference"


def test_the_examples_are_clean_and_laid_out():
    assert findings(EXAMPLES, "--type", "odf", "--hints") == []
    assert call("fmt", "--check", "--type", "odf", EXAMPLES).status == 0


def test_a_search_takes_no_document_unless_asked(tmp_path):
    letter(tmp_path / "letter", (CONTENT, "_Note", "_Noet"))
    assert call("check", tmp_path).status == 2
    assert call("check", "--type", "odf", tmp_path).status == 1
    assert call("check", tmp_path / "letter" / STYLES).status == 1


def test_other_programs_have_a_content_xml_too(tmp_path):
    write(tmp_path / CONTENT, '<map xmlns="urn:mind-map"/>')
    write(tmp_path / MANIFEST, '<manifest xmlns="urn:mind-map"/>')
    assert "no document found" in call("check", "--type", "odf", tmp_path).err


@pytest.mark.parametrize("code", sorted(RULES.keys() - {"unreadable-part"}))
def test_each_rule_finds_its_wrong_example(code, tmp_path):
    found = findings(with_wrong_example(code, tmp_path), "--hints")
    assert RULES[code].severity in [f["severity"] for f in found if f["code"] == code]


def test_a_part_that_is_too_deep_is_refused(tmp_path):
    ran = call("check", letter(tmp_path, (CONTENT, "trowel", "<a>" * 1100 + "</a>" * 1100)))
    assert (ran.status, "1,000" in ran.err) == (2, True)


FAULTS = [
    (CONTENT, 'table:name="Prices"', 'table:name="6" pots"', "malformed-xml", None),
    (CONTENT, NOTE, NOTE[:-1] + ' text:style-name="P1">', "malformed-xml", "text:style-name"),
    (CONTENT, "<text:list ", '<text:list loext:a="b" ', "undeclared-prefix", "loext:a"),
    (CONTENT, '"L1">\n    <text:list-item', '"L2">\n    <text:list-item', DANGLING, "L2"),
    (CONTENT, 'ref-name="opening"', 'ref-name="closing"', DANGLING, "closing"),
    (CONTENT, '-name="Stress"', '-name="Standard"', "wrong-reference-kind", "Standard"),
    (STYLES, 'font-name="Serif"', 'font-name="Sans"', DANGLING, "Sans"),
    (STYLES, 'layout-name="A5"', 'layout-name="A4"', DANGLING, "A4"),
    (STYLES, '"2cm"', '"2"', "invalid-value", "2"),
    (STYLES, "#7a3c3e", "red", "invalid-value", "red"),
    (STYLES, 'align="center"', 'align="middle"', "invalid-value", "middle"),
    (
        STYLES,
        'fo:text-align="c',
        'fo:color="#000000" fo:text-align="c',
        "misplaced-name",
        "fo:color",
    ),
    (STYLES, 'fo:color="#7a', 'style:color="#7a', "misspelt-name", "style:color"),
    (
        CONTENT,
        "<text:p>Bring",
        '<text:p fo:font-size="9pt">Bring',
        "misplaced-name",
        "fo:font-size",
    ),
    (CONTENT, "<text:p>Beans</text:p>", "<table:table/>", "misplaced-name", "table:table"),
    (CONTENT, TROWEL, "<text:span>Hi</text:span>", "misplaced-name", "text:span"),
    (CONTENT, TROWEL, "<text:paragraph>Hi</text:paragraph>", "unknown-name", "text:paragraph"),
    (CONTENT, TROWEL, "<p>Hi</p>", "misspelt-name", "p"),
    (CONTENT, "<text:p>2 €</text:p>", "2 €", "stray-text", "2 €"),
    (CONTENT, "<text:p>2 €", "<draw:rect/><text:p>2 €", "frame-outside-paragraph", "draw:rect"),
    (
        STYLES,
        '<style:text-properties fo:font-weight="bold"',
        '<style:paragraph-properties fo:text-indent="1cm"',
        "misplaced-name",
        "style:paragraph-properties",
    ),
    (MANIFEST, 'full-path="/"', 'full-path="x/"', "unlisted-file", "manifest:manifest"),
    (CONTENT, ":table:1.0", ":tabel:1.0", "misspelt-name", None),
    ("mimetype", "text", "text\n", "media-type-mismatch", None),
]


@pytest.mark.parametrize(("part", "old", "new", "code", "text"), FAULTS)
def test_a_fault_is_marked_once_at_its_place(tmp_path, part, old, new, code, text):
    ((found, covered),) = graves(letter(tmp_path, (part, old, new)))
    assert (found, covered) == (code, text or covered)


def _map(name):
    return f'<style:map style:condition="cell-content()=1" style:apply-style-name="{name}"/>'


def _object(inner):
    frame = f"<draw:frame><draw:object>{inner}</draw:object></draw:frame>"
    return f"<text:p>{frame}</text:p>"


USE = '<text:p text:style-name="A"/>'
COLUMN = '<table:table><table:table-column table:style-name="A"/></table:table>'
OUT_OF_SIGHT = {
    "takes one in <office:styles>": [
        flat("", automatic=style("A") + style("B", more='style:parent-style-name="A"')),
        flat("", automatic=style("A", "table-cell") + style("B", "table-cell", inner=_map("A"))),
    ],
    "only in this part's <office:automatic-styles>": [flat(COLUMN, style("A", "table-column"))],
    "An embedded object has names of its own": [
        flat(USE + _object(flat(USE)), style("A")),
        flat(_object(flat(USE, style("A"))) + _object(flat(USE))),
    ],
}


@pytest.mark.parametrize(
    ("why", "text"), [(why, text) for why, texts in OUT_OF_SIGHT.items() for text in texts], ids=len
)
def test_a_style_that_cannot_be_seen_is_told_as_that(tmp_path, why, text):
    (found,) = findings(write(tmp_path / "a.fodt", text))
    assert '"A" exists, but cannot be seen from here' in found["message"]
    assert why in found["message"]


def test_an_embedded_folder_is_a_document_of_its_own(tmp_path):
    inner = letter(tmp_path / "letter") / "Object 1" / CONTENT
    write(inner, (tmp_path / "letter" / CONTENT).read_bytes())
    found = [f for f in findings(inner) if f["code"] == DANGLING]
    assert {f["part"] for f in found} == {"Object 1/content.xml"}
    assert all("another document" in f["message"] for f in found)


def _cell(kind, value, text):
    attribute = "value" if kind in ("float", "percentage", "currency") else f"{kind}-value"
    cell = f'office:value-type="{kind}" office:{attribute}="{value}"><text:p>{text}</text:p>'
    row = f"<table:table-row><table:table-cell {cell}</table:table-cell></table:table-row>"
    return flat(f"<table:table>{row}</table:table>", kind="spreadsheet")


@pytest.mark.parametrize(
    ("kind", "value", "right", "wrong"),
    [
        ("float", "1234.567", ["1,234.57", "1.234,6", "1 235", "1.2E+03", "1.2K"], ["1,334.57"]),
        ("float", "7", ["7.00", "007"], ["70", "-7", "0", "7.5", "seven"]),
        ("percentage", "0.125", ["12.5%", "13 %"], ["25%"]),
        ("currency", "-5", ["-$5.00", "(5,00 €)", "5.00"], ["$6.00"]),
        ("date", "2026-01-31", ["01/31/26", "31.1.2026", "31/01/2569", "Jan 31"], ["2026-01-30"]),
        ("boolean", "true", ["TRUE", "WAHR"], ["FALSE"]),
    ],
)
def test_a_cell_shows_its_value_in_any_locale(tmp_path, kind, value, right, wrong):
    for text in (*right, *wrong):
        found = graves(write(tmp_path / "a.fods", _cell(kind, value, text)))
        assert found == [("cell-text-mismatch", value)] * (text in wrong), text


def test_extensions_and_the_habits_of_suites_are_left_in_peace(tmp_path):
    properties = (
        '<style:text-properties loext:opacity="9" fo:font-weight="250"/><loext:fill a="b"/>'
    )
    body = (
        '<text:p text:style-name="A" officeooo:rsid="1"><loext:thing>x<text:p/></loext:thing>'
        '<text:a xlink:href="#gone" text:visited-style-name="Visited_20_Internet_20_Link"/>'
        '<text:date style:data-style-name="N2"/></text:p><text:p text:style-name="Heading 1"/>'
        '<text:p><text:sequence text:name="Figure"/><draw:rect><text:h/></draw:rect></text:p>'
    )
    common = style(
        "A", more='style:master-page-name="" style:default-outline-level=""', inner=properties
    )
    assert graves(write(tmp_path / "a.fodt", flat(body, common * 2))) == []


def test_any_prefix_will_do(tmp_path):
    folder = letter(tmp_path, (CONTENT, NOTE, '<text:p text:style-name="Side_20_Noet">'))
    text = (folder / CONTENT).read_text("utf-8")
    write(folder / CONTENT, re.sub(r"([< /]|xmlns:)text([:=])(?!1)", r"\1t\2", text))
    assert graves(folder) == [(DANGLING, "Side_20_Noet")]
    assert call("check", "--fix", "--unsafe-fixes", folder).status == 0
    assert '<t:p t:style-name="Side_20_Note">' in (folder / CONTENT).read_text("utf-8")


def test_openoffice_xml_is_read_past_its_doctype(tmp_path):
    assert findings(old_letter(tmp_path / "a")) == []
    body = '<text:p text:style-name="Side Noet"><draw:image xlink:href="#Pictures/a.png"/></text:p>'
    assert graves(old_letter(tmp_path / "b", body)) == [
        (DANGLING, "Side Noet"),
        ("missing-file", "#Pictures/a.png"),
    ]


def test_an_entity_is_never_expanded(tmp_path):
    secret = write(tmp_path / "secret.txt", "Side_20_Note")
    doctype = f'<!DOCTYPE a [<!ENTITY s SYSTEM "{secret.as_uri()}"><!ENTITY n "P1">]><office:doc'
    uses = '<text:p text:style-name="&n;">&s;</text:p>'
    folder = letter(tmp_path / "a", (CONTENT, "<office:doc", doctype))
    assert findings(folder) == []
    folder = letter(folder, (CONTENT, "<office:doc", doctype), (CONTENT, TROWEL, uses))
    assert [text for code, text in marks(folder) if code == "malformed-xml"] == ["&n;", "&s;"]


def test_an_encrypted_document_is_refused_by_that_name(tmp_path):
    entry = 'content.xml" manifest:media-type="text/xml"'
    locked = f"{entry}><manifest:encryption-data/></manifest:file-entry>"
    folder = letter(tmp_path / "a", (MANIFEST, f"{entry}/>", locked))
    write(folder / CONTENT, bytes(range(256)))
    write(tmp_path / "b" / "encrypted-package", bytes(range(256)))
    packed = zipped(folder, tmp_path / "old.odt"), zipped(tmp_path / "b", tmp_path / "new.odt", ())
    for ran in (*(call("check", path) for path in (folder, *packed)), call("unpack", packed[0])):
        assert (ran.status, "is encrypted" in ran.err) == (2, True)


def test_junk_in_a_zip_is_an_unlisted_file(tmp_path):
    folder = letter(tmp_path / "a")
    write(folder / "content.xml~", "a backup")
    assert findings(folder) == []
    (found,) = findings(zipped(folder, tmp_path / "a.odt"))
    assert (found["severity"], "content.xml~" in found["message"]) == ("error", True)


@pytest.mark.parametrize(
    ("part", "right", "wrong"),
    [
        (CONTENT, NOTE, '<text:p text:style-name="Side Note">'),
        (CONTENT, TROWEL, "Bring a trowel."),
        (CONTENT, "leaf.svg", "Leaf.svg"),
        (CONTENT, ' xmlns:xlink="http://www.w3.org/1999/xlink"', ""),
        (STYLES, 'left="2cm"', 'left="2"'),
        (STYLES, "#7a3c3e", "7a3c3e"),
        (STYLES, "fo:font-weight", "fo:font-wieght"),
        (MANIFEST, '"/" manifest:version="1.2"', '"/" manifest:version="1.3"'),
        ("mimetype", "text", "text\r\n"),
    ],
)
def test_a_fix_gives_the_example_back(tmp_path, part, right, wrong):
    folder = letter(tmp_path, (part, right, wrong))
    assert graves(folder)
    assert call("check", "--fix", "--unsafe-fixes", folder).status == 0

    def words(files):
        return {name: sorted(data.replace(b">", b" ").split()) for name, data in files.items()}

    assert words(contents(folder)) == words(contents(EXAMPLES / "letter"))


def test_fixes_move_and_copy_what_is_out_of_place(tmp_path):
    layout = '<style:page-layout style:name="A4"/>'
    folder = letter(
        tmp_path,
        (STYLES, "</office:styles>", f"{layout}</office:styles>"),
        (STYLES, 'layout-name="A5"', 'layout-name="A4"'),
        (STYLES, 'bottom="0.2cm"', 'bottom="0.2cm" fo:color="#111111" fo:font-size="9pt"'),
        (STYLES, '<style:style style:name="P1"', '<style:style style:name="P2"'),
        (CONTENT, TROWEL, "<draw:rect/><draw:rect/>"),
    )
    write(folder / "Pictures" / "new.png", "a picture")
    assert call("check", "--fix", "--unsafe-fixes", folder).status == 0
    assert findings(folder) == []
    styles, content = ((folder / part).read_text("utf-8") for part in (STYLES, CONTENT))
    assert '<style:text-properties fo:color="#111111" fo:font-size="9pt"/>' in styles
    assert re.search(f'<office:automatic-styles>.*{layout}.*name="P1".*italic', styles, re.S)
    assert "<text:p><draw:rect/></text:p>" * 2 in content
    assert 'new.png" manifest:media-type="image/png"' in (folder / MANIFEST).read_text("utf-8")

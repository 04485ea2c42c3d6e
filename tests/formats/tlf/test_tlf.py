"""TLF markup, alone and in its hosts."""

import os

import pytest
from documents import ROOT, call, findings, marks, write

from idml_ls.formats.tlf.format import FXG, TLF
from idml_ls.formats.tlf.rules import RULES

NOTICE, POSTER = "notice.xml", "Poster.mxml"
SHED = "<span>Find the shed</span>"


@pytest.fixture
def example(tmp_path):
    def written(name, old="", new=""):
        text = (ROOT / "examples" / "tlf" / name).read_bytes().decode()
        assert old in text
        return write(tmp_path / name, text.replace(old, new, 1))

    return written


@pytest.mark.parametrize("name", [NOTICE, POSTER])
def test_the_examples_are_clean(example, name):
    assert findings(example(name), "--hints") == []


@pytest.mark.parametrize("code", sorted(RULES.rules.keys() - {"unreadable-part"}))
def test_each_rule_finds_its_own_example_and_nothing_else(example, code):
    rule = RULES.rules[code]
    found = findings(example(NOTICE, rule.right, rule.wrong), "--hints")
    assert {(one["code"], one["severity"]) for one in found} == {(code, rule.severity)}


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (NOTICE, 'fontSize="24"', 'fontSize="24px" color="inherit" lineHeight="140%"', []),
        (NOTICE, 'fontSize="24"', 'fontSize="721"', [("invalid-value", "721")]),
        (NOTICE, 'fontSize="24"', 'fontSize="{size}"', [("invalid-value", "{size}")]),
        (NOTICE, 'fontSize="24"', 'tabStops="10 X20"', [("invalid-value", "10 X20")]),
        (NOTICE, 'fontSize="24"', 'href="a"', [("misplaced-name", "href")]),
        (NOTICE, 'version="2.0.0"', 'version="4"', [("invalid-value", "4")]),
        (NOTICE, SHED, "<g><a>b</a></g>", [("misplaced-name", "a")]),
        (NOTICE, SHED, "<li>b</li>", [("misplaced-name", "li")]),
        (NOTICE, SHED, "<spna>b</spna>", [("misspelt-name", "spna")]),
        (NOTICE, SHED, '<br color="#000000"/>', [("misplaced-name", "color")]),
        (NOTICE, SHED, '<span xmlns="">b</span>', [("wrong-namespace", "span")]),
        (NOTICE, SHED, '<x:span xmlns:x="urn:x">b</x:span>', [("wrong-namespace", "x:span")]),
        (NOTICE, "<TextLayoutFormat", '<TextLayoutFormat xmlns=""', []),
        (NOTICE, f' xmlns="{TLF}"', "", [("wrong-namespace", "TextFlow")]),
        (POSTER, 'editable="false"', 'textAlign="middle" fontSzie="3"', []),
        (POSTER, 'textAlign="center"', 'color.over="red" includeIn="a" paddingTop="3"', []),
        (POSTER, "Find the shed", "<s:href>a</s:href><fx:String>b</fx:String>", []),
        (POSTER, 'textAlign="center"', 'textAlgin="center"', [("misspelt-name", "textAlgin")]),
        (POSTER, 'textAlign="center"', 'textAlign="middle"', [("invalid-value", "middle")]),
        (POSTER, "Find the shed", "<s:p/>", [("misplaced-name", "s:p")]),
        (POSTER, "<s:p>", "<s:spn/><s:p>", [("misspelt-name", "s:spn")]),
    ],
)
def test_a_change_is_judged(example, name, old, new, expected):
    assert marks(example(name, old, new), "--hints") == expected


def test_only_the_text_of_fxg_is_checked(tmp_path):
    text = '<RichText x="1"><content><p kerning="no" paddingTop="1">a</p></content></RichText>'
    file = write(tmp_path / "a.fxg", f'<Graphic xmlns="{FXG}" version="2"><Rekt/>{text}</Graphic>')
    assert marks(file, "--hints") == [("invalid-value", "no")]


def test_each_flow_of_xfl_has_its_own_ids_and_version(tmp_path):
    text = '<p id="a" paddingTop="1"><span fontStyleWeight="b"/></p>'
    flow = f'<TextFlow xmlns="{TLF}" {{}}>{text}</TextFlow>'
    flows = flow.format('version="2.0.0"') + flow.format("")
    file = write(
        tmp_path / "DOMDocument.xml", f'<DOMDocument xmlns="urn:xfl"><p/>{flows}</DOMDocument>'
    )
    assert marks(file, "--hints") == [("dropped-property", "paddingTop")]
    assert findings(file, "--fix", "--unsafe-fixes") == []
    assert file.read_text("utf-8").count('version="2.0.0"') == 2


def test_other_xml_is_no_document(tmp_path, example):
    example(NOTICE)
    assert call("check", write(tmp_path / "a.xml", "<p>TextFlow</p>")).status == 2
    assert "Checked 1 document:" in call("check", "--type", "tlf", tmp_path).out


@pytest.mark.parametrize(("name", "prefix"), [(NOTICE, ""), (POSTER, "s:")])
def test_in_the_editor(editor_on, example, name, prefix):
    editor = editor_on(example(name).parent)

    def offers(place):
        return [item["label"] for item in editor.ask("completion", place)["items"]]

    place = editor.replace(name, 'textAlign="center"', 'textAlign="cen‸"')
    assert editor.settle() == {name: [("invalid-value", "cen")]}
    assert {"center", "justify"} <= set(offers(place))
    hover = editor.ask("hover", editor.at(name, "text‸Align"))["contents"]["value"]
    assert "How the lines are aligned" in hover and "Default: `start`" in hover
    names = offers(editor.replace(name, 'textAlign="cen"', "‸"))
    assert "wordSpacing" in names and ("columnBreakBefore" in names) == (name == POSTER)
    children = offers(editor.replace(name, "Seeds", "<‸"))
    assert f"{prefix}span" in children and f"{prefix}div" not in children


def test_the_corpus_has_only_its_known_faults(formats_folder):
    found = findings(formats_folder / "tlf" / "corpus", "--type", "tlf")
    assert {(os.path.basename(one["path"]), one["code"]) for one in found} == {
        ("VA-Justify.xml", "malformed-xml"),
        ("allCounterProps.xml", "malformed-xml"),
        ("special_list_test.xml", "malformed-xml"),
        ("severalPages.xml", "wrong-namespace"),
        ("digits.xml", "invalid-value"),
        ("lotsattributes.xml", "invalid-value"),
        # These state no version, and have padding on a list or a table.
        ("nested_list.xml", "dropped-property"),
        ("tableExample.xml", "dropped-property"),
        # Its tables have HTML's `width` and `cellspacing`.
        ("tableExample.xml", "misplaced-name"),
        ("tableExample.xml", "misspelt-name"),
    }

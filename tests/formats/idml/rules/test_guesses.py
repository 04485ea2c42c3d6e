"""Names that people make up are warnings that say what was meant. A plug-in's are one note."""

import re

import pytest
from documents import (
    BADGE,
    BROCHURE,
    HOURS,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    call,
    findings,
    write,
)
from editor import TEXT_CAPABILITIES

RANGE = (BADGE, "<CharacterStyleRange ")
PARAGRAPH = (BADGE, "<ParagraphStyleRange ")
FRAME = (SPREAD, "<TextFrame ")
CELL = (HOURS, "<Cell ")
TEXT = re.search("<Content>.*</Content>", (BROCHURE / BADGE).read_text("utf-8"))[0]


def with_attribute(folder, where, attribute):
    return brochure(folder, (*where, f"{where[1]}{attribute} "))


@pytest.mark.parametrize(
    ("where", "attribute", "meant", "fixed"),
    [
        (RANGE, 'Bold="true"', 'FontStyle="Bold"', 'FontStyle="Bold"'),
        (RANGE, 'Bold="false"', "FontStyle", None),
        (RANGE, 'FontSize="20"', "PointSize", 'PointSize="20"'),
        (RANGE, 'font-size="12pt"', "PointSize", 'PointSize="12"'),
        (RANGE, 'Superscript="true"', "Position", 'Position="Superscript"'),
        (RANGE, 'TextColour="Color/Fern"', "FillColor", 'FillColor="Color/Fern"'),
        (RANGE, 'ColorFill="Color/Fern"', "FillColor", 'FillColor="Color/Fern"'),
        (RANGE, 'Conditions=""', "AppliedConditions", 'AppliedConditions=""'),
        (RANGE, 'LineHeight="14"', "<Leading> in <Properties>", '<Leading type="unit">14<'),
        (PARAGRAPH, 'TextAlign="CenterAlign"', "Justification", 'Justification="CenterAlign"'),
        (PARAGRAPH, 'IndentLeft="9"', "LeftIndent", 'LeftIndent="9"'),
        (FRAME, 'ObjectStyle="n"', "AppliedObjectStyle", None),
        (FRAME, 'Columns="2"', "TextColumnCount of <TextFramePreference>", None),
        (FRAME, 'Opacity="50"', "Opacity of <BlendingSetting>", None),
        (FRAME, 'X="50"', "ItemTransform", None),
        (CELL, 'BackgroundColor="Color/Fern"', "FillColor", None),
        ((BADGE, "<Content"), ' Italic="true"', "of <CharacterStyleRange>", None),
        (FRAME, 'data-slot="3"', "Remove it", None),
    ],
)
def test_a_guessed_attribute(tmp_path, where, attribute, meant, fixed):
    folder = with_attribute(tmp_path / "b", where, attribute)
    (found,) = findings(folder)
    assert found["severity"] == "warning"
    assert meant in found["message"]
    if fixed:
        assert call("check", "--fix", "--unsafe-fixes", "--strict", folder).status == 0
        assert fixed in (folder / where[0]).read_text("utf-8")


@pytest.mark.parametrize(
    ("part", "old", "new", "says"),
    [
        (BADGE, TEXT, "<Text>Free</Text>", "<Content>"),
        (BADGE, TEXT, TEXT + "<LineBreak />", "<Br>"),
        (STYLES, "<Properties>", "<Properties><TabStops />", "TabList"),
        (STYLES, "</Properties>", "</Properties><NestedGrepStyle />", "AllGREPStyles"),
    ],
)
def test_a_guessed_element(tmp_path, part, old, new, says):
    (found,) = findings(brochure(tmp_path / "b", (part, old, new)))
    assert (found["severity"], says in found["message"]) == ("warning", True)


@pytest.mark.parametrize(
    ("start", "says"), [("Text", ""), ("b", 'FontStyle="Bold"'), ("Run a='1'", "")]
)
def test_a_wrapper_is_one_warning_whose_fix_takes_it_away(tmp_path, package, start, says):
    wrapped = f"<{start}>{TEXT}</{start.split()[0]}>"
    folder = brochure(tmp_path / "b", (BADGE, TEXT, wrapped))
    (found,) = findings(folder)
    assert (found["code"], says in found["message"]) == ("invented-name", True)
    call("check", "--fix", "--unsafe-fixes", folder)
    assert (folder / BADGE).read_bytes() == (package / BADGE).read_bytes()


@pytest.mark.parametrize(
    "name",
    ["MathToolsZone", "CoWareLabel", "AcmeFillColor", "ParagraphBorderLineWeight", "K4ObjectID"],
)
def test_a_plug_ins_name_is_a_note(tmp_path, name):
    (found,) = findings(with_attribute(tmp_path / "b", RANGE, f'{name}="1"'))
    assert (found["severity"], found["code"]) == ("info", "unknown-name")


def test_a_plug_ins_wrapper_has_an_id_and_is_a_note(tmp_path):
    folder = brochure(tmp_path / "b", (BADGE, TEXT, f'<MathZone Self="m1">{TEXT}</MathZone>'))
    assert [found["severity"] for found in findings(folder)] == ["info"]


@pytest.fixture
def plugged(package):
    for part in (BADGE, HOURS, WELCOME):
        text = (package / part).read_bytes()
        write(package / part, text.replace(b"StyleRange ", b'StyleRange MathToolsZone="1" '))
    return package


def test_one_note_for_each_name_in_a_document(plugged):
    uses = sum(file.read_bytes().count(b"MathToolsZone") for file in plugged.rglob("*.xml"))
    (found,) = findings(plugged)
    assert found["part"] == BADGE
    assert found["message"].endswith(f"The document has {uses - 1} more like it.")


def test_the_note_moves_on_when_its_part_loses_the_name(plugged, editor):
    def notes(part):
        return [d for d in editor.published[editor.uri(part)]["diagnostics"] if d["severity"] == 3]

    editor.diagnostics(HOURS)
    assert not notes(HOURS)
    for _ in range(editor.text(BADGE).count("MathToolsZone")):
        editor.replace(BADGE, 'MathToolsZone="1" ', "")
    editor.wait(lambda: notes(HOURS))
    assert editor.diagnostics(BADGE) == []


FILES = {
    "textDocument": TEXT_CAPABILITIES,
    "workspace": {"workspaceEdit": {"documentChanges": True, "resourceOperations": ["create"]}},
}


@pytest.mark.parametrize(
    "settings",
    [None, "strict = true", "known-names = []\n", '# Ours\r\nknown-names = [\r\n "A",\r\n]'],
)
def test_a_quick_fix_makes_a_name_known(plugged, editor_on, settings):
    if settings is not None:
        write(plugged / "idml-ls.toml", settings)
    editor = editor_on(plugged, capabilities=FILES)
    (note,) = editor.diagnostics(BADGE)
    context = {"diagnostics": [note], "only": ["quickfix"]}
    (action,) = editor.ask("codeAction", editor.params(BADGE), range=note["range"], context=context)
    assert action["title"] == 'Add "MathToolsZone" to known-names in idml-ls.toml'
    editor.apply_all(action["edit"])
    write(plugged / "idml-ls.toml", editor.text("idml-ls.toml"))
    assert findings(plugged) == []


def test_known_names_take_wildcards_and_leave_other_names(plugged):
    write(plugged / "idml-ls.toml", 'known-names = ["MathTools*", "Bold"]')
    brochure(
        plugged,
        (*RANGE, RANGE[1] + 'Bold="1" MathToolsA="1" '),
        (MAP, "<Layer ", '<Layer Nme="x" '),
    )
    assert [found["code"] for found in findings(plugged)] == ["misspelt-name"]

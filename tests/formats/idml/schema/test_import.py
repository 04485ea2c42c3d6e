"""`idml-ls schema import`, and what `check` and `serve` make of what it stores.

A process reads the vocabularies once, so each `check` here is a process of its own.
"""

import json
import os
import re
import shutil
from pathlib import Path

import pytest
from documents import MAP, ROOT, WELCOME, brochure, call, change, contents, run, snippet, write
from editor import Editor
from support.platforms import needs_symlinks

RNG = 'xmlns="http://relaxng.org/ns/structure/1.0"'
FORMAT_1 = """\
# A comment
format 1
versions 21.5

[Story]
attribute\tAcmeMood\tenum:Mood\t0..1\t21.5
attribute\tAcmeLevel\tint[1..5]\t0..1\t21.5
child\tAcmeNote\tAcmeNote\t0..\t21.5

[AcmeNote]
text\t-\tlist double double\t-\t21.5

[enum Mood]
value\tCalm\t-\t-\t21.5
value\tStormy\t-\t-\t21.5
"""


def compact(version, root="idPkg:Story", inner="Story_Object*"):
    """A schema with the names of a plug-in, as FORMAT_1 has them."""
    return {
        "datatype.rnc": 'Mood_EnumValue = string "Calm" | string "Stormy"',
        "Stories/Story.rnc": f"""
            namespace idPkg = "http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"
            include "../datatype.rnc"
            start = element {root} {{ attribute DOMVersion {{ "{version}" }}, {inner} }}
            Story_Object = element Story {{
                attribute Self {{ xsd:string }},
                attribute AcmeMood {{ Mood_EnumValue }}?,
                attribute AcmeLevel {{ xsd:int {{ minInclusive = "1" maxInclusive = "5" }} }}?,
                AcmeNote_Object*
            }}
            AcmeNote_Object = element AcmeNote {{ list {{ xsd:double, xsd:double }} }}
        """,
    }


def verbose(version):
    return {
        "Story.rng": f"""<grammar {RNG}>
            <start><element name="idPkg:Story">
                <attribute name="DOMVersion"><value>{version}</value></attribute>
                <zeroOrMore><ref name="Story_Object"/></zeroOrMore>
            </element></start>
            <define name="Story_Object"><element name="Story">
                <attribute name="Self"><data type="string"/></attribute>
                <optional><attribute name="AcmeMood"><ref name="Mood"/></attribute></optional>
                <optional><attribute name="AcmeLevel"><data type="int">
                    <param name="minInclusive">1</param><param name="maxInclusive">5</param>
                </data></attribute></optional>
                <zeroOrMore><ref name="AcmeNote_Object"/></zeroOrMore>
            </element></define>
            <define name="AcmeNote_Object"><element name="AcmeNote">
                <list><data type="double"/><data type="double"/></list>
            </element></define>
            <define name="Mood"><choice><value>Calm</value><value>Stormy</value></choice></define>
        </grammar>"""
    }


def laid(folder, files):
    folder.mkdir(exist_ok=True)
    for name, text in files.items():
        write(folder / name, text)
    return folder


def learn(folder, files):
    ran = call("schema", "import", laid(folder, files))
    assert (ran.status, ran.err) == (0, "")
    return ran.out


def derived(folder, target):
    ran = call("schema", "import", folder, "--output", target)
    assert (ran.status, ran.err) == (0, "")
    return target.read_bytes()


def stored():
    return Path(os.environ["IDML_LS_HOME"], "vocabularies")


def using(folder, version="21.5", mood="Calm", level="5", note="1 2"):
    """The example, in that version, with the plug-in's names in one story."""
    brochure(folder, (WELCOME, "<Story ", f'<Story AcmeMood="{mood}" AcmeLevel="{level}" '))
    change(folder / WELCOME, "</Story>", f"<AcmeNote>{note}</AcmeNote></Story>")
    for file in folder.rglob("*.xml"):
        write(file, file.read_bytes().replace(b'Version="21.5"', f'Version="{version}"'.encode()))
    return folder


def said(path):
    ran = run("check", "--format", "json", path)
    assert ran.status != 2, ran.err
    return [(found["severity"], found["code"]) for found in json.loads(ran.out)["diagnostics"]]


UNKNOWN = [("info", "unknown-name")] * 3
INVALID = [("error", "invalid-value")] * 3


@pytest.mark.parametrize(
    ("schema", "version"), [(compact, "23.0"), (verbose, "23.0"), (compact, "21.5")]
)
def test_an_import_teaches_check_new_names_and_their_values(tmp_path, schema, version):
    right = using(tmp_path / "right", version)
    wrong = using(tmp_path / "wrong", version, mood="Clam", level="6", note="1")
    assert said(wrong) == UNKNOWN

    file = stored() / f"{version}.vocabulary"
    told = learn(tmp_path / "schema", schema(version))
    assert told == f"Learnt 3 elements of DOMVersion {version}: {file}\n"
    assert said(right) == []
    assert said(wrong) == INVALID

    file.unlink()
    assert said(right) == UNKNOWN


def test_a_name_of_a_newer_version_is_too_new_for_an_older_document(tmp_path):
    learn(tmp_path / "schema", compact("23.0"))
    assert said(using(tmp_path / "older")) == [("warning", "newer-name")] * 3
    assert said(using(tmp_path / "between", "22.0")) == []


def test_the_one_file_form_is_stored_beside_the_package_form(tmp_path):
    inner = "attribute Self { text }, attribute AcmeEdition { xsd:boolean }?, Story_Object*"
    text = snippet('<Story Self="s"/>', "23.0").replace('Self="d"', 'Self="d" AcmeEdition="yes"')
    file = write(tmp_path / "story.icml", text)
    learn(tmp_path / "package", compact("23.0"))
    assert said(file) == UNKNOWN[:1]

    learn(tmp_path / "one", compact("23.0", "Document", inner))
    assert set(contents(stored())) == {"23.0.vocabulary", "23.0-one-file.vocabulary"}
    assert said(file) == INVALID[:1]


def test_a_second_import_of_a_version_replaces_the_first(tmp_path):
    learn(tmp_path / "first", compact("23.0"))
    learn(tmp_path / "second", compact("23.0", inner="empty"))
    assert "Acme" not in (stored() / "23.0.vocabulary").read_text()


def test_both_syntaxes_and_any_way_of_saving_give_one_vocabulary(tmp_path):
    files = compact("23.0")
    ways = [
        verbose("23.0"),
        {name: text.replace("\n", "\r").encode("utf-16") for name, text in files.items()},
        {name: text.replace("\n", "\r\n").encode("utf-8-sig") for name, text in files.items()},
        files | {"__MACOSX/._datatype.rnc": b"\0\5\26\7", "notes.txt": "{"},
    ]
    expected = derived(laid(tmp_path / "plain", files), tmp_path / "out")
    for number, way in enumerate(ways):
        assert derived(laid(tmp_path / str(number), way), tmp_path / "out") == expected
    assert not stored().exists()


def test_a_comment_with_a_mark_on_its_first_line_only_is_passed_over(tmp_path):
    files = compact("23.0")
    expected = derived(laid(tmp_path / "plain", files), tmp_path / "out")
    prose = '# A table.\n\nIts keys:\n|| Key || Needed? ||\n| size | no | "1" or {2}, isn\'t it |\n'
    files["datatype.rnc"] = f"A = text\n{prose}{files['datatype.rnc']}\n{prose}"
    assert derived(laid(tmp_path / "prose", files), tmp_path / "out") == expected


def start(pattern, more=""):
    return {"a.rnc": f'start = element A {{ attribute DOMVersion {{"9"}}, {pattern} }}\n{more}'}


def many(template, count, join=", "):
    return join.join(template.replace("N", str(n)) for n in range(count))


BAD = {
    "empty": ({}, "no schema (.rnc or .rng) found"),
    "cut": ({"a.rnc": "start = element A {\n"}, "a.rnc: line 2: expected a name"),
    "binary": ({"a.rnc": b"\0\xff\x80"}, "a.rnc: line 1: expected a name"),
    "malformed": ({"a.rng": "<grammar>"}, "a.rng: line 1"),
    "other XML": ({"a.rng": "<a/>"}, "a.rng: it is no RELAX NG grammar"),
    "entities": ({"a.rng": '<!DOCTYPE a [<!ENTITY e "x">]><a/>'}, "DOCTYPE"),
    "deep XML": ({"a.rng": "<a>" * 1100 + "</a>" * 1100}, "a.rng: elements nest deeper"),
    "no version": ({"a.rnc": "start = element A { empty }"}, "names no DOMVersion"),
    "no element": ({"a.rnc": 'start = element * { attribute DOMVersion {"9"} }'}, "no element"),
    "undefined": (start("B"), '"B" is used and not defined'),
    "absent include": (start("empty", 'include "b.rnc"'), "not in the folder"),
    "circular": (start("B", "B = C\nC = B"), "holds itself"),
    "deep": (start("(" * 5000), "nested at most 100 deep"),
    "range": (start('xsd:int { minInclusive = "low" }'), "not made of numbers"),
    "many words": (
        start("(" + many('attribute type { "N" }', 300, " | ") + ")"),
        "values of `type`",
    ),
    "many types": (start(many('xsd:int { minInclusive = "N" }', 300)), "more than 200 types"),
    "long path": (start(f"element {'B' * 900} {{" * 3 + "}}}"), "longer than 1000"),
    "wide": (start(many("attribute aN { text }", 5000)), "patterns multiply"),
    "long type": (
        start(many("attribute aN { L }", 900), f"L = list {{ {many('xsd:double', 20_000)} }}"),
        "patterns multiply",
    ),
}


@pytest.mark.parametrize("case", BAD)
def test_bad_input_gets_a_message_and_stores_nothing(tmp_path, case):
    files, message = BAD[case]
    good = laid(tmp_path / "schema", compact("23.0") if files else {})
    ran = call("schema", "import", laid(good, files))
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err
    assert ran.err.count("\n") == 1
    assert not stored().exists()


def test_the_argument_must_be_a_folder(tmp_path):
    file = write(tmp_path / "a.rnc", "")
    assert call("schema", "import", tmp_path / "none").err.endswith("none: no such folder\n")
    assert "name the folder that holds this file" in call("schema", "import", file).err


@pytest.mark.parametrize("name", ["../outside.rnc", pytest.param("loop.rnc", marks=needs_symlinks)])
def test_an_include_leads_neither_out_of_the_folder_nor_round_a_loop(tmp_path, name):
    write(tmp_path / "outside.rnc", "B = text")
    folder = laid(tmp_path / "schema", {})
    if name == "loop.rnc":
        (folder / name).symlink_to(name)
    ran = call("schema", "import", laid(folder, start("B", f'include "{name}"')))
    assert f'it includes "{name}", which is not in the folder' in ran.err


def test_definitions_that_double_at_each_step_are_read_once(tmp_path):
    doubling = "\n".join(f"D{n} = D{n + 1}, D{n + 1}" for n in range(40))
    learn(tmp_path / "schema", start("D0", f"{doubling}\nD40 = element B {{ empty }}?"))
    assert "child\tB\tD40/B\t0..\t9.0" in (stored() / "9.0.vocabulary").read_text()


def test_a_stored_file_of_format_1_keeps_opening(tmp_path):
    write(stored() / "21.5.vocabulary", FORMAT_1)
    assert said(using(tmp_path / "right")) == []
    assert said(using(tmp_path / "wrong", mood="Clam", level="6", note="1")) == INVALID


UNREADABLE = {
    "binary": (b"\xff\0", "is damaged"),
    "empty": ("", "is damaged: it does not begin with its format"),
    "cut": (FORMAT_1[: FORMAT_1.index("0..1")], "does not have five columns. Delete it"),
    "type": (FORMAT_1.replace("int[", "whole["), "is no type. Delete it"),
    "newer": (
        FORMAT_1.replace("format 1", "format 2"),
        "has format 2, which needs a newer idml-ls",
    ),
}


@pytest.mark.parametrize("case", UNREADABLE)
def test_a_stored_file_that_cannot_be_read_is_named_by_check(tmp_path, case):
    text, message = UNREADABLE[case]
    file = write(stored() / "21.5.vocabulary", text)
    package = using(tmp_path / "brochure")
    ran = run("check", package)
    assert ran.status == 2
    assert str(file) in ran.err
    assert message in ran.err


@pytest.mark.parametrize(
    "case",
    [pytest.param(case, marks=() if case == "cut" else pytest.mark.slow) for case in UNREADABLE],
)
def test_a_stored_file_that_cannot_be_read_is_named_by_serve(tmp_path, case):
    text, message = UNREADABLE[case]
    write(stored() / "21.5.vocabulary", text)
    with Editor(using(tmp_path / "brochure")) as editor:
        editor.open(MAP)
        editor.open(WELCOME)
        editor.wait(lambda: message in str(editor.published))
        assert editor.request("idml/packageView", {"uri": editor.uri(MAP)})["name"] == "brochure"
        assert "Traceback" not in editor.log()


@pytest.mark.slow
def test_the_vocabulary_that_we_carry_is_what_the_importer_derives(schemas_folder, tmp_path):
    carried = (ROOT / "schemas" / "idml" / "indesign.vocabulary").read_bytes()
    assert derived(schemas_folder, tmp_path / "out").splitlines() == carried.splitlines()


@pytest.mark.slow
def test_the_datatypes_as_indesign_2026_writes_them_give_the_same_vocabulary(
    schemas_folder, tmp_path
):
    folder = shutil.copytree(
        schemas_folder / "21.5", tmp_path / "21.5", copy_function=shutil.copyfile
    )
    expected = derived(folder, tmp_path / "out")
    text = (folder / "datatype.rnc").read_text(encoding="utf-8")
    later_lines = re.search(r"# Metadata information for an exported folio.*\n((?:#.*\n)+)", text)
    change(folder / "datatype.rnc", later_lines[1], re.sub("(?m)^# ?", "", later_lines[1]))
    assert derived(folder, tmp_path / "out") == expected

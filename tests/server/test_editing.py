"""Rename, quick fixes and formatting, over stdio."""

import re

import pytest
from documents import (
    BADGE,
    GRAPHIC,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    change,
    contents,
    unpacked,
    write,
)
from editor import Editor

from benchmarks.client import ReplyError

OPTIONS = {"tabSize": 2, "insertSpaces": True}


def rename(editor, at, name):
    editor.apply_all(editor.ask("rename", at, newName=name))
    return "".join(editor.text(part) for part in contents(editor.folder) if part.endswith(".xml"))


@pytest.mark.parametrize(
    ("part", "marked"),
    [
        (STYLES, 'Self="ParagraphStyle/Headings%3a‸H1"'),
        (STYLES, 'Name="Head‸ings:H1"'),
        (WELCOME, "Headings%3a‸H1"),
    ],
)
def test_a_style_is_renamed_by_its_plain_name(editor, part, marked):
    editor.replace(
        STYLES,
        '<BasedOn type="object">ParagraphStyle/Headings%3aH1',
        '<BasedOn type="string">Headings:H1',
    )
    at = editor.at(part, marked)
    assert editor.ask("prepareRename", at)["placeholder"] == "H1"
    text = rename(editor, at, "Neu & schön: 5%")
    assert (
        'Self="ParagraphStyle/Headings%3aNeu &amp; schön\\%3a 5%25" Name="Headings:Neu &amp; '
        'schön\\: 5%"' in text
    )
    assert '<BasedOn type="string">Headings:Neu &amp; schön\\: 5%<' in text
    assert "H1" not in text
    assert editor.settle() == {}


def test_a_group_takes_its_members_along(editor):
    text = rename(editor, editor.at(STYLES, "$ID/Head‸ings"), "Titel")
    assert 'Self="ParagraphStyleGroup/$ID/Titel" Name="$ID/Titel"' in text
    assert 'Self="ParagraphStyle/Titel%3aH2" Name="Titel:H2"' in text
    assert "Headings" not in text
    assert editor.settle() == {}


def test_a_list_member_has_its_own_escaping(editor):
    text = rename(editor, editor.at(WELCOME, "Mem‸bers%20edition"), "Friends & family")
    assert 'AppliedConditions="Condition/Friends%20&amp;%20family"' in text
    assert 'Self="Condition/Friends &amp; family" Name="Friends &amp; family"' in text


def test_an_opaque_id_is_renamed_as_it_is(editor):
    at = editor.at(SPREAD, 'ParentStory="u1‸64"')
    assert editor.ask("prepareRename", at)["placeholder"] == "u164"
    text = rename(editor, at, "main story")
    assert "u164" not in text
    assert "u14c main%20story u182" in text
    assert editor.settle() == {}


@pytest.mark.parametrize(
    ("part", "marked", "name", "reason"),
    [
        (WELCOME, "[No char‸acter style]", "x", "built into InDesign"),
        (GRAPHIC, 'Self="Color/Bl‸ack"', "x", "built into InDesign"),
        (BADGE, "/Bad‸ge", "Body", "taken"),
        (GRAPHIC, 'Self="Color/Cor‸al"', "Canopy", "taken"),
        (GRAPHIC, 'Self="Color/Cor‸al"', "Registration", "taken"),
        (SPREAD, 'ItemLayer="u‸ce"', "ud0", "taken"),
        (MAP, 'Name="Art‸work"', "Text", "taken"),
        (SPREAD, 'ItemLayer="u‸ce"', "a:b", "colon"),
        (BADGE, "/Bad‸ge", " ", "empty"),
        (BADGE, "Fr‸ee", "x", "Put the cursor on"),
    ],
)
def test_a_rename_is_refused_with_the_reason(editor, part, marked, name, reason):
    with pytest.raises(ReplyError, match=reason):
        editor.ask("rename", editor.at(part, marked), newName=name)


def test_a_rename_sees_a_change_on_disk_that_nobody_told_of(editor, package):
    at = editor.at(STYLES, 'Name="Bad‸ge"')
    editor.settle()
    change(package / BADGE, "<Story ", "<!-- a comment that moves everything -->\n<Story ")
    assert "ParagraphStyle/Badge" not in rename(editor, at, "Seal")
    assert editor.settle() == {}


def test_a_rename_writes_what_a_legacy_encoding_lacks_as_references(editor, package):
    change(package / BADGE, "UTF-8", "ISO-8859-1")
    edits = editor.ask("rename", editor.at(STYLES, 'Name="Bad‸ge"'), newName="é✓")["changes"]
    assert [edit["newText"] for edit in edits[editor.uri(BADGE)]] == ["ParagraphStyle/é&#10003;"]


@pytest.mark.parametrize(
    ("old", "new", "count"), [(BADGE, "Stories/R&D.xml", 1), ("Stories", "Text", 8)]
)
def test_renaming_a_file_or_folder_updates_the_designmap(editor, old, new, count):
    files = [{"oldUri": editor.uri(old), "newUri": editor.uri(new)}]
    editor.apply_all(editor.request("workspace/willRenameFiles", {"files": files}))
    assert editor.text(MAP).count(f'src="{new.replace("&", "&amp;")}') == count
    assert old not in editor.text(MAP)


@pytest.mark.slow
def test_renaming_a_style_of_an_export_and_back_restores_the_bytes(exports, tmp_path):
    renamed = 0
    with Editor(None) as editor:
        for number, export in enumerate(exports):
            document = unpacked(export, tmp_path / str(number))
            styles = document if document.is_file() else document / STYLES
            named = re.findall(r'<\w+Style Self="(\w+Style/(?!\$ID/)[^"]+)"', editor.text(styles))
            if not named:
                continue
            files = [document] if document.is_file() else list(document.rglob("*.xml"))
            before = [editor.text(file) for file in files]
            old = max(named, key=lambda name: sum(text.count(f'"{name}"') for text in before))
            at = editor.at(styles, f'Self="‸{old}"')
            name = editor.ask("prepareRename", at)["placeholder"]

            there = editor.ask("rename", at, newName="Neu & schön")
            editor.apply_all(there)
            assert not any(
                re.search(f'[">]{re.escape(old)}["<]', editor.text(file)) for file in files
            ), export
            assert editor.settle() == {}, export
            editor.apply_all(editor.ask("rename", at, newName=name))
            assert [editor.text(file) for file in files] == before, export
            for uri in list(editor.texts):
                editor.close_file(uri)
            renamed += 1
        assert editor.log() == ""
    assert renamed > 30


def actions(editor, part, at):
    extent = {"start": at["position"], "end": at["position"]}
    found = editor.ask("codeAction", editor.params(part), range=extent, context={"diagnostics": []})
    return {action["title"]: action for action in found}


@pytest.mark.parametrize(
    "title", ['Change to "ParagraphStyle/Body"', 'Create the paragraph style "Bdoy"']
)
def test_each_quick_fix_for_a_typo_leaves_a_clean_package(editor, title):
    found = actions(editor, BADGE, editor.replace(BADGE, "/Badge", "/Bd‸oy"))
    assert len(found) == 2
    editor.apply_all(found[title]["edit"])
    assert editor.settle() == {}


def test_a_quick_fix_in_a_broken_part(editor):
    (action,) = actions(editor, BADGE, editor.replace(BADGE, "Free", "Tea ‸& free")).values()
    editor.apply_all(action["edit"])
    assert "Tea &amp; free" in editor.text(BADGE)


def test_formatting_a_document_and_a_range(editor):
    tidy = editor.text(WELCOME)
    editor.open(WELCOME, re.sub(r"\n\t+", "\n", tidy))
    editor.apply(
        WELCOME,
        editor.ask(
            "rangeFormatting",
            editor.params(WELCOME),
            options=OPTIONS,
            range={"start": {"line": 0, "character": 0}, "end": {"line": 5, "character": 0}},
        ),
    )
    assert editor.text(WELCOME).splitlines()[:5] == tidy.splitlines()[:5]
    assert editor.text(WELCOME) != tidy
    editor.apply(WELCOME, editor.ask("formatting", editor.params(WELCOME), options=OPTIONS))
    assert editor.text(WELCOME) == tidy


def test_formatting_refuses_a_broken_part_and_leaves_meta_inf(editor, package):
    with pytest.raises(ReplyError, match="not well-formed"):
        editor.ask("formatting", editor.replace(BADGE, "</Story>", ""), options=OPTIONS)
    write(package / "META-INF/container.xml", "<a><b/></a>")
    assert (
        editor.ask("formatting", editor.at("META-INF/container.xml", "‸<a>"), options=OPTIONS)
        is None
    )

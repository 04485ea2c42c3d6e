"""Completion, over stdio."""

import re

import pytest
from documents import BADGE, HOURS, MAP, SPREAD, STYLES, WELCOME, part, write

PARAGRAPH_STYLES = [
    f"ParagraphStyle/{name}"
    for name in (
        "$ID/[No paragraph style]",
        "$ID/NormalParagraphStyle",
        "Body",
        "Caption",
        "Footer",
        "Badge",
        "Headings%3aH1",
        "Headings%3aH2",
        "Headings%3aTitle",
    )
]
RANGE = '<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Badge">'


def offers(editor, at, **context):
    found = editor.ask("completion", at, **({"context": context} if context else {}))
    return {
        item["label"]: item for item in sorted(found["items"], key=lambda item: item["sortText"])
    }


def filled(snippet):
    """As an editor fills a snippet in when the user only presses Tab."""
    stop = r"\\(.)|\$\d+|\$\{\d+:((?:\\.|[^\\}])*)\}|\$\{\d+\|([^,|]*)[^}]*\}"
    return re.sub(stop, lambda m: m[1] or filled(m[2] or m[3] or ""), snippet)


def accept(editor, name, item):
    edit = item["textEdit"]
    if item.get("insertTextFormat") == 2:
        edit = edit | {"newText": filled(edit["newText"])}
    editor.apply(name, [edit, *item.get("additionalTextEdits", ())])


@pytest.mark.parametrize(
    "typed",
    [
        '"‸">',
        '"‸',
        '"Para‸>',
        '"ParagraphStyle/Bdoy‸">',
        '"Para‸ Justification="LeftAlign">',
        "'‸'>",
    ],
)
def test_paragraph_styles_and_nothing_else(editor, typed):
    at = editor.replace(BADGE, '"ParagraphStyle/Badge">', typed)
    assert sorted(offers(editor, at)) == sorted(PARAGRAPH_STYLES)


@pytest.mark.parametrize("typed", ['"h1‸">', '"h1‸>', '"h1‸ and more">'])
def test_h1_finds_the_grouped_style_and_replaces_the_whole_value(editor, typed):
    item = offers(editor, editor.replace(BADGE, '"ParagraphStyle/Badge">', typed))[
        "ParagraphStyle/Headings%3aH1"
    ]
    assert "h1" in item.get("filterText", item["label"]).lower()
    accept(editor, BADGE, item)
    assert 'AppliedParagraphStyle="ParagraphStyle/Headings%3aH1">' in editor.text(BADGE)


def test_a_typo_hides_nothing_and_puts_the_nearest_first(editor):
    found = offers(editor, editor.replace(BADGE, "/Badge", "/Bdoy‸"))
    assert next(iter(found)) == "ParagraphStyle/Body"
    assert all(item["filterText"].startswith("ParagraphStyle/Bdoy") for item in found.values())


def test_values_are_escaped(editor):
    editor.replace(
        MAP,
        "<idPkg:Preferences",
        '<Condition Self="Condition/Q &amp; A" Name="Q &amp; A" /><idPkg:Preferences',
    )
    found = offers(editor, editor.replace(WELCOME, "%20edition", "%20edition ‸"))
    assert list(found) == ["Condition/Q%20&%20A"]
    accept(editor, WELCOME, found["Condition/Q%20&%20A"])
    assert '"Condition/Members%20edition Condition/Q%20&amp;%20A"' in editor.text(WELCOME)
    assert editor.settle() == {}


@pytest.mark.parametrize(
    ("name", "old", "new", "expected"),
    [
        (BADGE, RANGE, '<ParagraphStyleRange Hyphenation="‸', ["true", "false"]),
        (
            SPREAD,
            'VerticalJustification="CenterAlign"',
            'VerticalJustification="‸"',
            ["TopAlign", "CenterAlign", "BottomAlign", "JustifyAlign"],
        ),
        (STYLES, ">Auto<", ">‸<", ["Auto"]),
        (STYLES, '<Leading type="unit">16', '<Leading type="‸">16', ["enumeration", "unit"]),
        (STYLES, ">Arial<", ">‸<", ["Times New Roman", "Arial"]),
        (WELCOME, 'FontStyle="Italic"', 'FontStyle="‸"', ["Regular", "Italic", "Bold"]),
        (HOURS, 'FontStyle="Bold"', 'FontStyle="‸"', ["Regular", "Bold"]),
        (MAP, 'Styles src="Resources/Styles.xml"', 'Styles src="‸"', [STYLES]),
        (HOURS, '"CellStyle/Header"', '"‸"', ["CellStyle/$ID/[None]", "CellStyle/Header"]),
        (BADGE, "Free", "Fr‸ee", []),
    ],
)
def test_values(editor, name, old, new, expected):
    assert list(offers(editor, editor.replace(name, old, new))) == expected


@pytest.mark.parametrize(
    ("old", "new", "identifier", "detail"),
    [
        ('ItemLayer="uce"', 'ItemLayer="‸"', "uce", "Artwork"),
        ('ParentStory="u14c"', 'ParentStory="‸"', "u19a", "“Free entry on Sundays”"),
        ('AppliedMaster="u101"', 'AppliedMaster="‸"', "ud8", "A-Paper"),
    ],
)
def test_an_opaque_id_shows_what_it_is(editor, old, new, identifier, detail):
    item = offers(editor, editor.replace(SPREAD, old, new))[identifier]
    assert item["detail"] == detail
    assert detail in item["filterText"]


def test_a_page_shows_its_number(editor):
    assert (
        offers(editor, editor.replace(MAP, 'PageStart="ud6"', 'PageStart="‸"'))["ud7"]["detail"]
        == "Page 3"
    )


def test_a_style_is_not_offered_as_its_own_base(editor):
    found = offers(editor, editor.replace(STYLES, ">ParagraphStyle/Body</BasedOn>", ">‸"))
    assert set(found) == set(PARAGRAPH_STYLES) - {"ParagraphStyle/Caption"}
    accept(editor, STYLES, found["ParagraphStyle/Body"])
    assert editor.settle() == {}


def test_attributes_that_are_absent_with_the_commonest_first(editor):
    found = list(offers(editor, editor.replace(BADGE, 'character style]">', 'character style]" ‸')))
    assert "AppliedCharacterStyle" not in found
    assert "Leading" not in found
    assert found.index("PointSize") < found.index("FillColor") + 10 < found.index("KentenKind")


def test_children_allowed_here(editor):
    found = offers(editor, editor.replace(HOURS, "<Row ", "<‸\n<Row "))
    assert set(found) == {"Properties", "Row", "Column", "Cell"}
    accept(editor, HOURS, found["Row"])
    assert re.search(r'<Row Self="u\w{6}" Name="" />', editor.text(HOURS))


def test_properties_come_with_their_type_and_only_once(editor):
    found = offers(editor, editor.replace(STYLES, '<Leading type="unit">16</Leading>', "<Lea‸"))
    assert "BasedOn" not in found
    accept(editor, STYLES, found["Leading"])
    assert '<Leading type="unit"></Leading>' in editor.text(STYLES)


def test_an_old_document_is_not_offered_new_names(editor):
    at = editor.replace(BADGE, RANGE, "<ParagraphStyleRange ‸>")
    assert "ParagraphShadingOn" in offers(editor, at)
    editor.replace(MAP, 'DOMVersion="21.5"', 'DOMVersion="7.5"')
    assert "ParagraphShadingOn" not in offers(editor, at)


@pytest.mark.parametrize("typed", ["</‸", "</Con‸", "</Cnt‸>"])
def test_closing_tag(editor, typed):
    (item,) = offers(editor, editor.replace(BADGE, "</Content>", typed)).values()
    accept(editor, BADGE, item)
    assert "Sundays</Content>\n" in editor.text(BADGE)


def test_a_fresh_self(editor):
    (item,) = offers(editor, editor.replace(SPREAD, 'Self="u125"', 'Self="‸"')).values()
    accept(editor, SPREAD, item)
    assert re.fullmatch("u[0-9a-f]+", item["label"])
    assert editor.settle() == {}


def test_a_space_in_text_opens_nothing(editor):
    assert offers(editor, editor.at(BADGE, "Free ‸"), triggerKind=2, triggerCharacter=" ") == {}
    assert offers(editor, editor.at(BADGE, f"{RANGE}‸"), triggerKind=2, triggerCharacter=">") == {}


@pytest.mark.parametrize("opener", ["<", ""])
@pytest.mark.parametrize(
    ("name", "before", "label", "tag"),
    [
        (BADGE, RANGE, "paragraph", "<ParagraphStyleRange"),
        (BADGE, "</Story>", "paragraph", "<ParagraphStyleRange"),
        (SPREAD, "</Spread>", "text frame", "<TextFrame"),
        (BADGE, "<Content>", "text frame", "<TextFrame"),
        (BADGE, "<Content>", "table", "<Table"),
        (BADGE, "</CharacterStyleRange>", "footnote", "<Footnote"),
        (BADGE, "<Content>", "hyperlink source", "<HyperlinkTextSource"),
        (MAP, "</Document>", "hyperlink", "<Hyperlink "),
        (STYLES, "</ParagraphStyleGroup>", "paragraph style", "<ParagraphStyle "),
        (STYLES, "</RootCharacterStyleGroup>", "character style", "<CharacterStyle "),
        (STYLES, "</RootObjectStyleGroup>", "object style", "<ObjectStyle "),
    ],
)
def test_each_snippet_checks_clean(editor, name, before, label, tag, opener):
    had = editor.text(name).count(tag)
    accept(
        editor, name, offers(editor, editor.replace(name, before, f"{opener}‸\n{before}"))[label]
    )
    assert editor.text(name).count(tag) == had + 1
    assert editor.settle() == {}


def test_the_frame_snippet_shows_a_story_that_has_no_frame(editor, package):
    write(package / "Stories/New.xml", part("Story", '<Story Self="new" />'))
    editor.wait(lambda: editor.marks("Stories/New.xml"))
    accept(
        editor,
        SPREAD,
        offers(editor, editor.replace(SPREAD, "</Spread>", "<‸</Spread>"))["text frame"],
    )
    assert 'ParentStory="new"' in editor.text(SPREAD)


def test_an_editor_without_snippets_gets_plain_text(editor_on, package):
    editor = editor_on(package, capabilities={"textDocument": {}})
    item = offers(editor, editor.replace(BADGE, "</Story>", "<‸</Story>"))["paragraph"]
    assert "insertTextFormat" not in item
    assert '"CharacterStyle/$ID/[No character style]"' in item["textEdit"]["newText"]
    assert "${" not in item["textEdit"]["newText"]

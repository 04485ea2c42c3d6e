"""Finding one's way: definition, references, symbols, links, hints and lenses, over stdio."""

import pytest
from documents import BADGE, GRAPHIC, HOURS, MAP, SPREAD, STYLES, WELCOME


@pytest.mark.parametrize(
    ("part", "marked", "target"),
    [
        (WELCOME, "ParagraphStyle/Bo‸dy", (STYLES, "ParagraphStyle/Body")),
        (WELCOME, '"‸ParagraphStyle/Headings%3aH1', (STYLES, "ParagraphStyle/Headings%3aH1")),
        (WELCOME, "Members%20edition‸", (MAP, "Condition/Members edition")),
        (MAP, "u164 u1‸82", ("Stories/Story_tip.xml", "u182")),
        (MAP, 'src="Stories/Story_ba‸dge.xml"', (BADGE, "")),
        (
            MAP,
            "HyperlinkTextDestination/Ope‸ning",
            (HOURS, "HyperlinkTextDestination/Opening hours"),
        ),
        (
            MAP,
            'Visible="false" DestinationUniqueKey="‸1"',
            (HOURS, "HyperlinkTextDestination/Opening hours"),
        ),
        (
            STYLES,
            ">$ID/[No para‸graph style]<",
            (STYLES, "ParagraphStyle/$ID/[No paragraph style]"),
        ),
        (STYLES, ">Ari‸al<", ("Resources/Fonts.xml", "di42")),
        (SPREAD, 'ItemLayer="u‸ce"', (MAP, "uce")),
    ],
)
def test_definition(editor, part, marked, target):
    assert editor.places(editor.ask("definition", editor.at(part, marked))) == [target]


def test_definition_from_and_into_half_typed_xml(editor):
    editor.replace(STYLES, 'Name="Badge"', 'Name="Bad')
    at = editor.replace(BADGE, '"ParagraphStyle/Badge">', '"ParagraphStyle/Ba‸dge')
    assert editor.places(editor.ask("definition", at)) == [(STYLES, "ParagraphStyle/Badge")]


def test_no_definition_for_plain_values_and_mistakes(editor):
    assert editor.ask("definition", editor.at(STYLES, 'PointSize="1‸2"')) is None
    assert editor.ask("definition", editor.replace(BADGE, "/Badge", "/Bo‸dge")) is None


def test_references_from_the_definition_and_from_a_use(editor):
    def references(at, declaration):
        return editor.places(
            editor.ask("references", at, context={"includeDeclaration": declaration})
        )

    uses = [(SPREAD, "u164"), (SPREAD, "u164"), (MAP, "u164")]
    assert references(editor.at(WELCOME, 'Self="u1‸64"'), False) == uses
    assert references(editor.at(MAP, "u1‸64"), True) == [(WELCOME, "u164"), *uses]
    assert references(editor.at(BADGE, "<idPkg:St‸ory"), False) == [(MAP, BADGE)]


def test_highlights_stay_in_the_part(editor):
    found = editor.ask("documentHighlight", editor.at(GRAPHIC, 'BaseColor="Color/F‸ern'))
    assert [(editor.covered(GRAPHIC, h["range"]), h["kind"]) for h in found] == [
        ("Color/Fern", 3),
        ("Color/Fern", 2),
        ("Color/Fern", 2),
    ]


def test_from_a_story_to_its_frames(editor):
    found = editor.ask("implementation", editor.at(WELCOME, "Twelve‸ acres"))
    assert editor.places(found) == [(SPREAD, "u176"), (SPREAD, "u17a")]


def test_outline(editor):
    def names(symbols):
        return [(s["name"], names(s["children"])) if s["children"] else s["name"] for s in symbols]

    assert names(editor.ask("documentSymbol", editor.params(BADGE))) == [
        ("“Free entry on Sundays”", ["Free entry on Sundays"])
    ]
    paragraph = names(editor.ask("documentSymbol", editor.params(STYLES)))[1]
    assert paragraph[0] == "Paragraph styles"
    assert paragraph[1][-1] == ("Headings", ["H1", "H2", "Title"])
    ((spread, items),) = names(editor.ask("documentSymbol", editor.params(SPREAD)))
    assert (spread, items[:3]) == ("Pages 2-3", ["Page 2", "Page 3", "Canopy"])


@pytest.mark.parametrize(
    ("query", "name", "place"),
    [
        ("h2", "H2", (STYLES, "ParagraphStyle/Headings%3aH2")),
        ("marig", "Marigold", (GRAPHIC, "Color/Marigold")),
        ("free entry", "“Free entry on Sundays”", (BADGE, "u19a")),
        ("page 3", "Page 3", (SPREAD, "ud7")),
        ("artwork", "Artwork", (MAP, "uce")),
    ],
)
def test_workspace_symbols(editor, query, name, place):
    found = editor.request("workspace/symbol", {"query": query})
    assert editor.places(s["location"] for s in found if s["name"] == name) == [place]
    assert len(found) < 5


def test_links(editor):
    links = editor.ask("documentLink", editor.params(MAP))
    assert len(links) == 16
    assert all(editor.name(link["target"]) == editor.covered(MAP, link["range"]) for link in links)
    (picture,) = editor.ask("documentLink", editor.params("Spreads/Spread_visit.xml"))
    assert editor.name(picture["target"]) == "Links/glasshouse.png"


def test_folding(editor):
    folds = editor.ask("foldingRange", editor.params(BADGE))
    assert [(f["startLine"], f["endLine"]) for f in folds] == [(1, 8), (2, 7), (3, 6), (4, 5)]


def test_selection_grows_from_a_member_to_the_file(editor):
    at = editor.at(MAP, "u1‸64")
    (step,) = editor.ask("selectionRange", editor.params(MAP), positions=[at["position"]])
    texts = []
    while step:
        texts.append(editor.covered(MAP, step["range"]))
        step = step.get("parent")
    members = "u14c u164 u182 u19a u1de u21b u235 ue1"
    assert texts[:3] == ["u164", members, f'StoryList="{members}"']
    assert texts[-1] == editor.text(MAP)


@pytest.mark.parametrize("marked", ["<Con‸tent>", "</Content‸>"])
def test_linked_editing(editor, marked):
    ranges = editor.ask("linkedEditingRange", editor.at(BADGE, marked))["ranges"]
    assert [editor.covered(BADGE, extent) for extent in ranges] == ["Content", "Content"]
    assert ranges[0] != ranges[1]
    assert editor.ask("linkedEditingRange", editor.at(BADGE, "Free‸")) is None


def test_lenses_count_uses(editor):
    def titles(part):
        lenses = [
            editor.request("codeLens/resolve", lens)
            for lens in editor.ask("codeLens", editor.params(part))
        ]
        return {editor.covered(part, lens["range"]): lens["command"] for lens in lenses}

    badge = titles(STYLES)["ParagraphStyle/Badge"]
    assert (badge["title"], editor.places(badge["arguments"][2])) == (
        "1 use",
        [(BADGE, "ParagraphStyle/Badge")],
    )
    assert titles(GRAPHIC)["Color/Marigold"]["title"] == "3 uses"
    assert titles(WELCOME)["u164"]["title"] == "shown in 2 frames"


def test_based_on_as_a_type_hierarchy(editor):
    (item,) = editor.ask("prepareTypeHierarchy", editor.at(WELCOME, "Headings%3aH‸1"))
    assert [i["name"] for i in editor.request("typeHierarchy/supertypes", {"item": item})] == [
        "Body"
    ]
    assert [i["name"] for i in editor.request("typeHierarchy/subtypes", {"item": item})] == [
        "H2",
        "Title",
    ]


def test_inlay_hints_name_opaque_ids_in_the_range_only(editor):
    start = editor.at(SPREAD, '‸<TextFrame Self="u1ac"')["position"]
    hints = editor.ask(
        "inlayHint",
        editor.params(SPREAD),
        range={"start": start, "end": {"line": start["line"] + 1, "character": 0}},
    )
    before = [
        editor.text(SPREAD)[: editor.offset(SPREAD, h["position"])].split()[-1] for h in hints
    ]
    assert before == ['Self="u1ac"', 'ParentStory="u19a"', 'ItemLayer="ud0"']
    assert hints[0]["label"].startswith("Page 2: X 34 pt, Y 236 pt, W 104")
    assert [hint["label"] for hint in hints[1:]] == ["“Free entry on Sundays”", "Text"]

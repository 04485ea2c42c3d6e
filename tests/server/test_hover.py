"""Hover and colour chips, over stdio."""

import pytest
from documents import BADGE, GRAPHIC, MAP, SPREAD, STYLES, WELCOME


@pytest.mark.parametrize(
    ("part", "marked", "expected"),
    [
        (
            WELCOME,
            "Headings%3aH‸2",
            [
                "Based on H1 → Body → ",
                "| Font | Arial | H2 |",
                "| Face | Bold | H1 |",
                "| Size | 11 pt | H2 |",
                "| Leading | 15 pt | H2 |",
                "| Colour | Coral `#cc523a` | H2 |",
            ],
        ),
        (WELCOME, "Color/Co‸ral", ["**Coral**", "RGB 204 82 58"]),
        (SPREAD, "Tint/Fe‸rn", ["20% of Fern"]),
        (SPREAD, "Gradient/Ca‸nopy", ["Fern", "at 0%", "Forest", "at 100%"]),
        (SPREAD, 'ParentStory="u1‸64"', ["A valley of green Twelve acres", "On pages 2, 3."]),
        (WELCOME, 'ParentStory="u1‸82"', ["Paths by the water", "On pages 2, 3."]),
        (SPREAD, 'ItemLayer="u‸ce"', ["**Artwork** (layer)"]),
        (SPREAD, 'AppliedMaster="u‸101"', ["**B-Ruled** (master)"]),
        (MAP, "Story_ba‸dge.xml", ["Free entry", "On page 2."]),
        (
            WELCOME,
            "Dicksonia‸ antarctica",
            [
                "| Font | Times New Roman | Body |",
                "| Face | Italic | Latin name |",
                "| Colour | Black `#000000` | \\[No paragraph style\\] |",
            ],
        ),
        (WELCOME, "Come for‸ an hour", ["| Face | Italic | local override |"]),
        (
            BADGE,
            "<CharacterSt‸yleRange",
            ["**CharacterStyleRange** (element)", "| Size | 11 pt | Badge |"],
        ),
        (
            STYLES,
            " Justifi‸cation=",
            ["`LeftAlign`, `CenterAlign`", "Default: `LeftAlign`", "DOMVersion 7.0"],
        ),
        (GRAPHIC, " Tint‸Value=", ["a number"]),
        (STYLES, "<Lea‸ding ", ["(property)", '`type="unit"` takes a number', "`Auto`"]),
        ("Stories/Story_footer.xml", "<?A‸CE 18?>", ["Page number"]),
        (WELCOME, "hour.‸\u2028", ["U+2028 Forced line break"]),
        (
            SPREAD,
            "0.9903 -0.1392 0.1392 0.9903 ‸-326",
            ["326 pt left, 19 pt up", "Turn: 8° anticlockwise", "100% by 100%"],
        ),
    ],
)
def test_hover(editor, part, marked, expected):
    shown = editor.ask("hover", editor.at(part, marked))["contents"]["value"]
    assert [piece for piece in expected if piece not in shown] == [], shown


def test_hover_gives_range_and_first_version(editor):
    at = editor.replace(
        STYLES, 'Name="Body"', 'Name="Body" ParagraphShading‸Tint="5" DropCapLines="2"'
    )
    assert "First known in DOMVersion 11.0" in editor.ask("hover", at)["contents"]["value"]
    assert (
        "from 0 to 25"
        in editor.ask("hover", editor.at(STYLES, "Drop‸CapLines"))["contents"]["value"]
    )


def test_hover_falls_back_on_the_documents_defaults(editor):
    editor.replace(STYLES, ' FontStyle="Regular" PointSize="12"', "")
    shown = editor.ask("hover", editor.at(WELCOME, "Twelve‸ acres"))["contents"]["value"]
    assert "| Face | Regular | document default |" in shown


def test_a_documents_text_is_not_markdown(editor):
    editor.replace(MAP, 'Name="Artwork"', 'Name="![x](http://x) &lt;b&gt;"')
    shown = editor.ask("hover", editor.at(SPREAD, 'ItemLayer="u‸ce"'))["contents"]["value"]
    assert "\\!\\[x\\](http://x) \\<b\\>" in shown


def chips(editor, part):
    found = editor.ask("documentColor", editor.params(part))
    return {editor.covered(part, chip["range"]): chip for chip in found}


def rgb(chip):
    return [round(255 * chip["color"][name]) for name in ("red", "green", "blue")]


def test_chips_on_swatches_and_their_uses(editor):
    editor.replace(GRAPHIC, 'Space="RGB" ColorValue="20 64 47"', 'Space="LAB" ColorValue="100 0 0"')
    found = chips(editor, GRAPHIC)
    assert rgb(found["204 82 58"]) == [204, 82, 58]
    assert rgb(found["100 0 0"]) == rgb(found["0 0 0 0"]) == [255, 255, 255]
    assert rgb(found["20"]) == rgb(chips(editor, SPREAD)["Tint/Fern 20%25"]) == [220, 235, 224]
    assert "Swatch/None" not in chips(editor, STYLES)


@pytest.mark.parametrize(
    ("part", "chip", "colour", "written"),
    [
        (GRAPHIC, "204 82 58", (1, 0, 0), "255 0 0"),
        (GRAPHIC, "0 28 80 0", (1, 1, 1), "0 0 0 0"),
        (GRAPHIC, "20", (79 / 255, 154 / 255, 98 / 255), "100"),
        (SPREAD, "Color/Marigold", (1, 0, 0), "Color/Marigold"),
    ],
)
def test_the_picker_writes_in_the_swatchs_own_space(editor, part, chip, colour, written):
    picked = dict(zip(("red", "green", "blue"), colour, strict=True), alpha=1)
    extent = chips(editor, part)[chip]["range"]
    (found,) = editor.ask("colorPresentation", editor.params(part), color=picked, range=extent)
    assert found["textEdit"] == {"range": extent, "newText": written}

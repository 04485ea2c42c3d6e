"""Style inheritance, swatches and transforms: what the preview shares with hover."""

import itertools

import pytest

from idml_ls.formats.idml.index.inheritance import effective, style_chain, text_sources
from idml_ls.formats.idml.matrix import Matrix
from idml_ls.formats.idml.swatches import Color, from_rgb, gradient_stops, hex_code, named_color
from idml_ls.text.parsing import parse


def lookup_in(xml):
    return {node.get("Self"): node for node in parse(f"<Document>{xml}</Document>").iter()}.get


def style(kind, name, based_on=None, rest=""):
    base = f"<Properties><BasedOn>{based_on}</BasedOn></Properties>" if based_on else ""
    return f'<{kind} Self="{kind}/{name}" {rest}>{base}</{kind}>'


def names(nodes):
    return [node.get("Self").partition("/")[2] for node in nodes]


@pytest.mark.parametrize("base", ["CellStyle/$ID/Base", "$ID/Base", "Base"])
def test_based_on_in_each_form(base):
    lookup = lookup_in(style("CellStyle", "$ID/Base") + style("CellStyle", "A", base))
    assert names(style_chain(lookup("CellStyle/A"), lookup)) == ["A", "$ID/Base"]


def test_a_long_circle_of_styles_ends_at_the_root():
    circle = [style("ObjectStyle", n, f"ObjectStyle/{(n + 1) % 10_000}") for n in range(10_000)]
    lookup = lookup_in("".join(circle) + style("ObjectStyle", "$ID/[None]"))
    chain = style_chain(lookup("ObjectStyle/0"), lookup)
    assert names(chain) == [*map(str, range(10_000)), "$ID/[None]"]


def test_each_setting_of_a_range_comes_from_the_strongest_source():
    lookup = lookup_in(
        '<TextDefault Self="default" A="6" B="6" C="6" D="6" E="6" F="6"/>'
        + style("ParagraphStyle", "Base", rest='A="5" B="5" C="5" D="5" E="5"')
        + style("ParagraphStyle", "P", "ParagraphStyle/Base", 'A="4" B="4" C="4" D="4"')
        + style("CharacterStyle", "C", rest='A="2" B="2"')
        + """<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/P" A="3" B="3" C="3">
          <CharacterStyleRange AppliedCharacterStyle="CharacterStyle/C">
            <Properties><A>1</A></Properties><Content Self="here"/>
            <Table><Cell><Content Self="cell"/></Cell></Table>
          </CharacterStyleRange></ParagraphStyleRange>"""
    )
    sources = text_sources(lookup("here"), lookup, lookup("default"))
    assert [effective(sources, name).value for name in "ABCDEF"] == list("123456")
    assert effective(sources, "E").source.get("Self") == "ParagraphStyle/Base"
    assert effective(sources, "G") is None
    assert effective(text_sources(lookup("cell"), lookup, lookup("default")), "A").value == "6"


SWATCHES = lookup_in("""
    <Color Self="Color/red" Space="RGB" ColorValue="255 0 0"/>
    <Color Self="cmyk" Space="CMYK" ColorValue="0 100 100 0"/>
    <Color Self="lab" Space="LAB" ColorValue="54.29 80.81 69.89"/>
    <Color Self="hsb" Space="HSB" ColorValue="120 100 100"/>
    <Color Self="short" Space="CMYK" ColorValue="1 2 3"/>
    <Color Self="nan" Space="RGB" ColorValue="1 2 NaN"/>
    <Tint Self="tint" BaseColor="Color/red" TintValue="20"/>
    <Tint Self="circle" BaseColor="circle" TintValue="20"/>
    <MixedInk Self="mixed" InkList="Ink/$ID/Process%20Yellow Ink/red" InkPercentages="100 20"/>
    <Gradient Self="ramp">
      <GradientStop StopColor="Color/Paper" Location="100" Midpoint="25"/>
      <GradientStop StopColor="Color/red" Location="10"/>
    </Gradient>""")


@pytest.mark.parametrize(
    ("swatch", "shown"),
    [
        ("Color/red", "#ff0000"),
        ("cmyk", "#ed1c24"),
        ("lab", "#ff0000"),
        ("hsb", "#00ff00"),
        ("tint", "#ffcccc"),
        ("mixed", "#ffc200"),
        ("Color/Paper", "#ffffff"),
        *((swatch, None) for swatch in ("short", "nan", "circle", "ramp", "Swatch/None")),
    ],
)
def test_swatch_to_srgb(swatch, shown):
    color = named_color(swatch, SWATCHES)
    assert (color and hex_code(color.rgb())) == shown


def test_gradient_stops_are_in_order():
    stops = gradient_stops(SWATCHES("ramp"), SWATCHES)
    assert [(s.location, hex_code(s.color.rgb()), s.midpoint) for s in stops] == [
        (0.1, "#ff0000", 0.5),
        (1, "#ffffff", 0.25),
    ]


@pytest.mark.parametrize("space", ["RGB", "LAB", "HSB"])
def test_srgb_round_trips(space):
    for rgb in itertools.product((0, 77 / 255, 200 / 255, 1), repeat=3):
        assert hex_code(Color(space, from_rgb(rgb, space)).rgb()) == hex_code(rgb)


def test_printable_colours_round_trip_through_cmyk():
    for inks in itertools.product((0, 40, 100), (0, 70), (10, 100), (0, 50)):
        rgb = Color("CMYK", inks).rgb()
        assert Color("CMYK", from_rgb(rgb, "CMYK")).rgb() == pytest.approx(rgb, abs=3 / 255)
        assert from_rgb(rgb, "CMYK", near=inks) == inks


def test_a_grey_of_all_four_inks_is_not_teal():
    shown = Color("CMYK", (60, 50, 50, 20)).rgb()
    assert max(shown) - min(shown) < 0.03


def test_grey_is_made_of_black_ink():
    assert from_rgb(Color("CMYK", (0, 0, 0, 40)).rgb(), "CMYK") == (0, 0, 0, 40)


def test_transforms_compose_inside_out():
    turn, move = Matrix.parse("0 -1 1 0 0 0"), Matrix.parse("1 0 0 1 10 20")
    assert turn.then(move).apply(1, 0) == (10, 19)
    assert turn.then(move).inverse().apply(10, 19) == (1, 0)
    assert Matrix.parse("0 0 0 0 1 1").inverse() is None


@pytest.mark.parametrize("text", [None, "", "1 0 0 1 0", "1 0 0 1 0 NaN", "1 0 0 1 0 1e999"])
def test_not_a_transform(text):
    assert Matrix.parse(text) is None


def test_decompose():
    scale, shear, turn = Matrix(a=2, d=-3), Matrix(c=-1), Matrix(0, -1, 1, 0, 5, 6)
    assert scale.then(shear).then(turn).decompose() == pytest.approx((5, 6, 90, 2, -3, 45))

"""What has been found to fit is passed over when it recurs. That must hide and shift nothing."""

import pytest
from documents import findings, marks, snippet, write

POINT = '<PathPointType Anchor="{0}" LeftDirection="{0}" RightDirection="{0}" />\n'
OPTIONS = (
    '<TextWrapPreference Inverse="false" TextWrapMode="None"><Properties>'
    '<TextWrapOffset Top="0" Left="0" Bottom="0" Right="0" /></Properties></TextWrapPreference>\n'
    '<TransparencySetting><DropShadowSetting Mode="Drop" EffectColor="Color/Black" />'
    "</TransparencySetting>"
)


def shape(number, points):
    path = "".join(POINT.format(f"{n}.5 -{number}.25e-14") for n in range(points))
    return (
        f'<Polygon Self="p{number}" ItemTransform="1 0 0 1 {number} 0" FillColor="Color/Black">\n'
        '<Properties><PathGeometry><GeometryPathType PathOpen="false"><PathPointArray>\n'
        f"{path}</PathPointArray></GeometryPathType></PathGeometry></Properties>\n"
        f"{OPTIONS}</Polygon>\n"
    )


def document(folder, *shapes):
    return write(folder / "shapes.idms", snippet(f'<Spread Self="s">{"".join(shapes)}</Spread>'))


@pytest.mark.parametrize("points", [1, 3, 200, pytest.param(6000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    ("old", "new", "found"),
    [
        ('Anchor="0.5 ', 'Anchor="0,5 ', ("invalid-value", "0,5 -3.25e-14")),
        ('Anchor="0.5 -3.25e-14"', 'Anchor="0.5"', ("invalid-value", "0.5")),
        ("<PathPointType A", '<PathPointType Anchr="0 0" A', ("misspelt-name", "Anchr")),
        ('PathOpen="false"', 'PathOpen="no"', ("invalid-value", "no")),
        ('Bottom="0"', 'Bottom="low"', ("invalid-value", "low")),
        ('"1 0 0 1 3 0"', '"1 0 0 1 3"', ("invalid-value", "1 0 0 1 3")),
        ('EffectColor="Color/Black"', 'EffectColor="Blak"', ("dangling-reference", "Blak")),
        ('FillColor="Color/Black"', 'Name="a>b" FillColor="Blak"', ("dangling-reference", "Blak")),
    ],
)
def test_a_slip_in_one_of_many_like_shapes(tmp_path, points, old, new, found):
    slip = shape(3, points)
    assert old in slip
    file = document(
        tmp_path, shape(1, 4), shape(2, points), slip.replace(old, new, 1), shape(4, points + 1)
    )
    assert marks(file) == [found]


def test_a_bad_reference_that_recurs_is_marked_each_time(tmp_path):
    shapes = [
        shape(n, n).replace('EffectColor="Color/Black"', 'EffectColor="Blak"') for n in (2, 9, 5)
    ]
    assert marks(document(tmp_path, *shapes)) == [("dangling-reference", "Blak")] * 3


@pytest.mark.parametrize(
    ("old", "new", "code"),
    [
        ("<TextWrapOffset ", '<TextWrapOffset Top="1" ', "malformed-xml"),
        ("</Properties></TextWrap", "</TextWrap", "malformed-xml"),
        ("<TransparencySetting>", "<>><TransparencySetting>", "malformed-xml"),
        (
            "</TransparencySetting>",
            "</TransparencySetting>" + OPTIONS.split("\n")[0],
            "repeated-element",
        ),
    ],
)
def test_a_fault_in_the_markup_of_settings_is_found_on_its_line(tmp_path, old, new, code):
    file = document(tmp_path, shape(1, 4), shape(2, 4).replace(old, new, 1), shape(3, 4))
    before = snippet(shape(1, 4) + shape(2, 4).partition(old)[0] + "‸").partition("‸")[0]
    (found,) = findings(file)
    assert (found["code"], found["line"]) == (code, before.count("\n") + 1)

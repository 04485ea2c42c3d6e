"""The pictures that `idml-ls preview` and the editor show, from small documents."""

import os
import re
import subprocess
import sys

import pytest
from documents import ROOT
from formats.idml.preview.small import (
    checked,
    definition,
    draw,
    find,
    frame,
    ids,
    image_bytes,
    item,
    layout,
    lines,
    on_spread,
    page,
    picture,
    places,
    run,
    spread,
    story,
)

from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.preview import BrokenPartError, CancelledError, Previewer, parse_part
from idml_ls.package.discovery import Found

BROCHURE = ROOT / "examples" / "brochure"


def test_an_item_lies_where_its_groups_put_it():
    turned = item("r", 'ItemTransform="0 1 -1 0 10 0"')
    root = draw(spread(f'<Group Self="g" ItemTransform="2 0 0 2 5 7">{turned}</Group>'))
    path = find(root, "r").find("path")
    assert path.get("d") == "M0 0L0 50L100 50L100 0L0 0Z"
    assert on_spread(path, 100, 0) == (25, 207)


def test_margins_are_mirrored_on_a_left_page():
    margins = '<MarginPreference Top="1" Bottom="2" Left="40" Right="10" ColumnCount="2"/>'
    root = draw('<DocumentPreference FacingPages="true"/>', spread(page("2", -300, inside=margins)))
    gutters, margin, _ = root.xpath("//*[@class='guide']/@d")
    assert margin == "M10 1 260 1 260 398 10 398Z"
    assert gutters == "M129 1 129 398M141 1 141 398"


def test_pages_of_old_documents_have_the_documents_size():
    root = draw(
        '<DocumentPreference FacingPages="true" PageWidth="200" PageHeight="100"/>',
        '<Spread Self="spread" BindingLocation="1"><Page/><Page/></Spread>',
    )
    assert [on_spread(each) for each in root.xpath("//*[@class='page']")] == [(-200, -50), (0, -50)]


def test_layers_order_and_hide_items():
    root = draw(
        '<Layer Self="back"/><Layer Self="off" Visible="false"/><Layer Self="front"/>',
        spread(page("A"), item("master", 'ItemLayer="front"'), name="m", tag="MasterSpread"),
        spread(
            page(rest='AppliedMaster="m"'),
            item("c", 'ItemLayer="front"'),
            item("unseen", 'ItemLayer="off"'),
            item("a", 'ItemLayer="back"'),
            item("hidden", 'ItemLayer="back" Visible="false"'),
            item("b", 'ItemLayer="back"'),
        ),
    )
    assert ids(root) == ["a", "b", "master", "c"]


def test_master_items_follow_sides_bases_overrides_and_transforms():
    based = 'AppliedMaster="base"'
    moved = 'AppliedMaster="m" OverrideList="gone n" MasterPageTransform="1 0 0 1 3 4"'
    root = draw(
        spread(page("A", rest='AppliedMaster="m"'), item("deep"), name="base", tag="MasterSpread"),
        spread(
            *(page("B", -300), page("C", rest=based)),
            *(item("left", at=(-200, 0)), item("gone"), frame("right", at=(20, 30))),
            name="m",
            tag="MasterSpread",
        ),
        spread(page("7", 10, moved)),
        story(run("Page <?ACE 18?>.")),
    )
    assert ids(root) == ["deep", "right"]
    assert on_spread(find(root, "right")) == (33, 34)
    assert lines(root) == ["Page 7."]


def test_paint_comes_through_the_object_style():
    root = draw(
        """<ObjectStyle Self="base" FillColor="red" StrokeColor="blue" StrokeWeight="3"
          StrokeType="dashes" CornerOption="RoundedCorner" CornerRadius="10">
          <TransparencySetting><BlendingSetting Opacity="40"/></TransparencySetting></ObjectStyle>
        <ObjectStyle Self="o"><Properties><BasedOn>base</BasedOn></Properties></ObjectStyle>
        <DashedStrokeStyle Self="dashes" DashArray="5 2"/>""",
        spread(item("r", 'AppliedObjectStyle="o" FillTint="20"')),
    )
    look = find(root, "r")[0]
    fill, stroke = look
    assert (look.get("opacity"), fill.get("fill")) == ("0.4", "#ffcccc")
    assert [stroke.get(f"stroke{n}") for n in ("", "-width", "-dasharray")] == [
        "#0000ff",
        "3",
        "5 2",
    ]
    assert fill.get("d").startswith("M10 0C4.48 0 0 4.48 0 10L0 40C")


def test_a_gradient_has_its_axis_and_midpoint():
    axis = 'GradientFillStart="0 50" GradientFillLength="50" GradientFillAngle="90"'
    root = draw(spread(item("r", f'FillColor="ramp" {axis}')))
    ramp = definition(root, find(root, "r")[0].get("fill"))
    assert [ramp.get(name) for name in ("x1", "y1", "x2", "y2")] == ["0", "50", "0", "0"]
    stops = [(stop.get("offset"), stop.get("stop-color")) for stop in ramp]
    assert stops == [("0", "#ff0000"), ("0.25", "#800080"), ("1", "#0000ff")]


def test_findings_mark_their_items():
    root = draw(spread(item("a"), item("b")), severities={"b": "error"})
    assert root.xpath("//*[@data-severity='error'][*[@class='finding']]/@data-id") == ["b"]


def test_text_has_its_look_and_place():
    insets = "".join(f"<ListItem>{n}</ListItem>" for n in (10, 20, 0, 30))
    options = f"""<TextFramePreference FirstBaselineOffset="LeadingOffset">
      <Properties><InsetSpacing>{insets}</InsetSpacing></Properties></TextFramePreference>"""
    root = draw(
        """<ParagraphStyle Self="P" PointSize="10" FillColor="red" Justification="RightAlign"
          RightIndent="5" SpaceAfter="4"><Properties><Leading>15</Leading></Properties>
        </ParagraphStyle><CharacterStyle Self="C" FontStyle="Bold Italic"/>""",
        spread(frame(inside=options, size=(200, 100))),
        story(
            run("One"),
            "<Br/>",
            run("Two", 'AppliedCharacterStyle="C" PointSize="8"'),
            rest='AppliedParagraphStyle="P"',
        ),
    )
    one, two = find(root, "f").iter("text")
    assert [y for _, y in places(find(root, "f"))] == [25, 44]
    assert float(one.get("x")) + float(one.get("textLength")) == pytest.approx(165, abs=0.01)
    assert [one.get(n) for n in ("font-size", "fill")] == ["10", "#ff0000"]
    assert [two.get(f"font-{n}") for n in ("size", "weight", "style")] == ["8", "700", "italic"]


def test_vertical_justification():
    options = '<TextFramePreference VerticalJustification="BottomAlign"/>'
    assert places(find(draw(spread(frame(inside=options)), story(run("Low"))), "f")) == [(0, 50)]


def test_a_story_flows_through_columns_frames_and_spreads():
    words = [f"word{n}" for n in range(40)]
    columns = '<TextFramePreference TextColumnCount="2" TextColumnGutter="20"/>'
    document = (
        spread(
            frame("b", 'PreviousTextFrame="a" NextTextFrame="c"', at=(0, 100)),
            frame("a", 'NextTextFrame="b"', inside=columns, size=(220, 50)),
        ),
        spread(frame("c", 'PreviousTextFrame="b"', size=(200, 300)), name="next"),
        story(run(" ".join(words))),
    )
    first, second = draw(*document), draw(*document, name="next")
    shown = [lines(find(first, "a")), lines(find(first, "b")), lines(second)]
    assert all(shown)
    assert [word for part in shown for line in part for word in line.split()] == words
    assert {x for x, _ in places(find(first, "a"))} == {0, 120}
    assert "M220 42 0 108" in first.xpath("//*[@class='thread'][@marker-end]/@d")


def test_a_frame_break_and_overset_text():
    root = draw(
        spread(frame("a", 'NextTextFrame="b"'), frame("b", 'PreviousTextFrame="a"')),
        story(run("One"), run("<Br/>", 'ParagraphBreakType="NextFrame"'), run("More " * 99)),
    )
    assert lines(find(root, "a")) == ["One"]
    assert root.xpath("//*[*[@class='overset']]/@data-id") == ["b"]


def test_text_wraps_round_an_item():
    wrap = '<TextWrapPreference TextWrapMode="BoundingBoxTextWrap"/>'
    root = draw(
        spread(frame(size=(200, 99)), item("r", inside=wrap, size=(80, 20))),
        story(run("word " * 20)),
    )
    assert [x for x, _ in places(find(root, "f"))][:3] == [80, 80, 0]


def test_hidden_and_deleted_text_is_left_out():
    root = draw(
        '<Condition Self="off one" Visible="false"/><Condition Self="on" Visible="true"/>',
        spread(frame()),
        story(
            run("a"),
            run("X", 'AppliedConditions="off%20one"'),
            run("b", 'AppliedConditions="off%20one on"'),
            run('<Change ChangeType="DeletedText"><Content>X</Content></Change>'),
            run('<Change ChangeType="InsertedText"><Content>c</Content></Change>'),
            run(f"<Note>{run('X')}</Note>"),
        ),
    )
    assert lines(root) == ["abc"]


def test_lists_and_tabs():
    root = draw(
        spread(frame()),
        story(
            run("a"),
            "<Br/>",
            run("b"),
            rest='BulletsAndNumberingListType="NumberedList" LeftIndent="20" FirstLineIndent="-20"',
        ),
    )
    assert lines(root) == ["1.", "a", "2.", "b"]
    assert [x for x, _ in places(find(root, "f"))] == [0, 20, 0, 20]


def table(span=2):
    return f"""<Table><Row SingleRowHeight="20"/><Row SingleRowHeight="30"/>
      <Column SingleColumnWidth="40"/><Column SingleColumnWidth="60"/>
      <Cell Name="0:0" ColumnSpan="{span}" FillColor="red">{run("Head")}</Cell>
      <Cell Name="1:1" FillColor="blue" LeftInset="7">{run("Body")}</Cell></Table>"""


def test_a_table_has_its_grid():
    drawn = find(draw(spread(frame(size=(100, 51))), story(run(table()))), "f")
    cells = [[rect.get(n) for n in ("x", "y", "width", "height")] for rect in drawn.iter("rect")]
    assert cells == [["0.5", "0.5", "100", "20"], ["40.5", "20.5", "60", "30"]]
    assert [x for x, _ in places(drawn)] == [4.5, 47.5]


def test_an_inline_item_stands_on_its_line():
    inline = item("inline", at=(500, 500), size=(30, 20))
    root = draw(spread(frame(at=(5, 5))), story(run(inline), run("After")))
    assert on_spread(find(root, "inline")) == (5, 5)
    assert places(find(root, "f")) == [(35, 25)]


def test_the_documents_text_stays_text():
    nasty = "&quot;&apos;&gt;&lt;script&gt;&amp;"
    root = draw(
        spread(page(nasty), frame(nasty, size=(300, 50)), picture(uri=f"file:%00{nasty}")),
        story(run(nasty, f'AppliedFont="url(x){nasty}"')),
    )
    assert lines(root) == ["\"'><script>&"] * 2
    assert lines(find(root, "\"'><script>&")) == ["\"'><script>&"]
    assert root.xpath("//@font-family")[0].startswith("'urlxscript',")
    assert "approximate" in root.xpath("//*[@class='notice']")[0].text


def test_circles_and_dangling_references_do_not_stop_the_drawing():
    root = draw(
        spread(
            page(rest='AppliedMaster="nothing"'),
            frame("a", 'PreviousTextFrame="b" NextTextFrame="b"'),
            frame("b", 'PreviousTextFrame="a" NextTextFrame="a"'),
            frame("lost", 'PreviousTextFrame="x" FillColor="x" AppliedObjectStyle="x"', story="x"),
            "<Group>" * 200 + "</Group>" * 200,
        ),
        story(run("Text"), run(frame("itself", size=(9, 9))), run(table(span=10**9))),
    )
    assert {"a", "b", "lost", "itself"} <= set(ids(root))
    assert "Text" in lines(root)


@pytest.mark.parametrize("nonsense", ["NaN", "1e999", "-999999999", "999999999", "0", "1e-320", ""])
@pytest.mark.parametrize(
    "every", [3, *(pytest.param(n, marks=pytest.mark.slow) for n in (1, 2, 7))]
)
def test_nonsense_numbers_do_not_stop_the_drawing(nonsense, every):
    store = Found(str(BROCHURE), FORMAT).open()

    def tree(part):
        count = iter(range(10**9))
        text = re.sub(
            r'(?<=[">\s])-?[\d.]+(?=["<\s])',
            lambda number: number[0] if next(count) % every else nonsense,
            store.read(part).decode().partition("?>")[2],
        )
        return parse_part(text)

    drawer = Previewer(Layout(store.main, tree, []), store.folder(), [])
    for each in drawer.spreads():
        assert ids(checked(drawer.draw(each.id).svg))


def test_a_drawing_can_be_cancelled():
    polls = iter([False, False, True])
    pages = layout(spread(frame()), story(run("word " * 99)))
    pages.begin(polls.__next__)
    with pytest.raises(CancelledError):
        Previewer(pages, "", []).draw("spread")


@pytest.fixture
def package(tmp_path):
    parts = {
        "Spread": spread(page(), frame(), name="../../escape"),
        "Story": story(run("Hello")),
        "MasterSpread": '<MasterSpread Self="m" Name="A-Master"/>',
    }
    listed = "".join(f'<p:{kind} src="{kind}.xml"/>' for kind in ("Styles", *parts))
    space = 'xmlns:p="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"'
    folder = tmp_path / "doc"
    folder.mkdir()
    (folder / "designmap.xml").write_text(
        f'<Document {space}><p:Story src="Other.xml"/>{listed}</Document>'
    )
    (folder / "Other.xml").write_text("<broken")
    for kind, xml in parts.items():
        (folder / f"{kind}.xml").write_text(f"<p:{kind} {space}>{xml}</p:{kind}>")
    return folder


def opened(path):
    store = Found(str(path), FORMAT).open()
    layout = Layout(store.main, lambda part: parse_part(store.read(part)), [])
    return Previewer(layout, store.folder(), [])


def test_only_a_broken_part_that_is_needed_stops_the_drawing(package):
    assert opened(package).spreads() == [
        ("../../escape", "Page 1", False, "Spread.xml"),
        ("m", "A-Master", True, "MasterSpread.xml"),
    ]
    assert lines(checked(opened(package).draw("../../escape").svg)) == ["Hello"]
    (package / "Other.xml").unlink()
    (package / "Story.xml").write_text("<Story")
    with pytest.raises(BrokenPartError, match=r"^Story\.xml is not well-formed"):
        opened(package).draw("../../escape")


def command(*args, cwd):
    line = [sys.executable, "-m", "idml_ls", "preview", *args]
    return subprocess.run(line, cwd=cwd, capture_output=True, text=True)


def test_the_command_writes_a_file_for_each_spread(package):
    assert command(".", cwd=package).returncode == 0
    output = package.parent / "doc-preview"
    assert sorted(os.listdir(output)) == ["master-1.svg", "spread-1.svg"]
    assert lines(checked((output / "spread-1.svg").read_bytes())) == ["Hello"]


def test_the_command_draws_the_examples_linked_image(tmp_path):
    assert command(str(BROCHURE), "--output", "out", cwd=tmp_path).returncode == 0
    drawn = [
        data for file in tmp_path.glob("out/*") for data in image_bytes(checked(file.read_bytes()))
    ]
    assert (BROCHURE / "Links/glasshouse.png").read_bytes() in drawn


def test_the_command_says_when_there_is_nothing_to_draw(tmp_path):
    (tmp_path / "text.icml").write_text(f"<Document>{story(run('Hello'))}</Document>")
    done = command("text.icml", cwd=tmp_path)
    assert (done.returncode, done.stderr) == (
        2,
        "idml-ls: text.icml: the document has no spread to draw\n",
    )
    assert os.listdir(tmp_path) == ["text.icml"]


def test_every_spread_of_an_export_draws(export):
    drawer, store = opened(export), Found(str(export), FORMAT).open()
    spreads = drawer.spreads()
    assert bool(spreads) != (export.suffix == ".icml")
    layers = parse_part(store.read(store.main)).iter("Layer")
    hidden = {layer.get("Self") for layer in layers if layer.get("Visible") == "false"}
    for each in spreads:
        root = checked(drawer.draw(each.id).svg)
        assert "too much" not in root.findtext("desc")
        wanted = parse_part(store.read(each.part)).xpath(
            "*[@Self=$id]/*[Properties/PathGeometry][not(@Visible='false')]", id=each.id
        )
        assert {n.get("Self") for n in wanted if n.get("ItemLayer") not in hidden} <= set(ids(root))

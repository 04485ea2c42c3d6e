"""The requests of docs/protocol.md."""

import pytest
from documents import BADGE, SPREAD, STYLES, WELCOME, story, write
from lxml import etree

from benchmarks.client import ReplyError


def below(node, *labels):
    for label in labels:
        node = next(inner for inner in node["children"] if inner["label"] == label)
    return node


def every(node):
    for inner in node["children"]:
        yield inner
        yield from every(inner)


def test_the_package_view(editor):
    view = editor.request("idml/packageView", {"uri": editor.uri(BADGE)})
    assert view["uri"] == editor.uri("")
    sections = ["Spreads", "Stories", "Styles", "Swatches", "Layers", "Masters", "Fonts", "Links"]
    assert [section["label"] for section in view["children"]] == sections
    assert [spread["label"] for spread in below(view, "Spreads")["children"]] == [
        "Pages 2-3",
        "Pages 4-5",
    ]
    assert len(below(view, "Spreads", "Pages 2-3", "Sprig")["children"]) == 8
    title = below(view, "Styles", "Paragraph styles", "Headings", "Title")
    assert (title["kind"], title["detail"]) == ("paragraphStyle", "1 use")
    assert editor.places([title["location"]]) == [(STYLES, "ParagraphStyle/Headings%3aTitle")]
    assert below(view, "Swatches", "Coral")["color"] == "#cc523a"
    assert "detail" not in below(view, "Links", "glasshouse.png")
    ids = [node["id"] for node in every(view)]
    assert len(ids) == len(set(ids))


def test_the_view_follows_edits(editor):
    editor.replace(BADGE, "Free entry", "No charge")
    editor.replace(BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Headings%3aTitle")
    editor.until(lambda message: message.get("method") == "idml/didChangePackage")
    view = editor.request("idml/packageView", {"uri": editor.uri("")})
    assert below(view, "Stories", "“No charge on Sundays”")["kind"] == "story"
    assert below(view, "Styles", "Paragraph styles", "Headings", "Title")["detail"] == "2 uses"


def test_status(editor):
    ready = editor.until(
        lambda m: m.get("method") == "idml/status" and m["params"]["state"] == "ready"
    )
    assert ready["params"]["packages"] == [
        {"uri": editor.uri(""), "name": "brochure", "domVersion": "21.5", "state": "ready"}
    ]


def items(svg):
    return {
        node.get("data-id"): node for node in etree.fromstring(svg).iter() if node.get("data-id")
    }


def test_the_preview_follows_unsaved_edits_and_marks_findings(editor):
    first = editor.request("idml/preview", {"uri": editor.uri("Stories/Story_hours.xml")})
    assert (first["spread"], [s["id"] for s in first["spreads"]]) == (
        "u200",
        ["ud1", "u200", "ud8", "u101"],
    )
    editor.replace(BADGE, "Free", "Gratis")
    editor.replace(BADGE, "ParagraphStyle/Badge", "nope")
    editor.replace(SPREAD, 'Name="Sun"', 'Name="Sun" FilColor="x"')
    svg = editor.request("idml/preview", {"uri": editor.uri(""), "spread": "ud1"})["svg"]
    assert "Gratis" in svg
    marked = {
        name: node.get("data-severity")
        for name, node in items(svg).items()
        if node.get("data-severity")
    }
    assert marked == {"u1ac": "error", "u125": "warning"}


def test_the_preview_says_why_it_has_no_picture(editor, tmp_path):
    editor.replace(SPREAD, "</Spread>", "")
    answer = editor.request("idml/preview", {"uri": editor.uri(SPREAD)})
    assert answer["svg"] is None
    assert SPREAD in answer["problem"]
    text = write(tmp_path / "a.icml", story(""))
    assert "no spread" in editor.request("idml/preview", {"uri": text.as_uri()})["problem"]


def test_a_newer_preview_overtakes_an_older(editor):
    editor.diagnostics(SPREAD)
    older, newer = (editor.send("idml/preview", {"uri": editor.uri(SPREAD)}) for _ in range(2))
    with pytest.raises(ReplyError) as error:
        editor.answer(older)
    assert error.value.code == -32800
    assert editor.answer(newer)["svg"]


@pytest.mark.parametrize(
    ("part", "marked", "expected"),
    [
        (SPREAD, 'Name="S‸un"', ["u125"]),
        (SPREAD, '<Image Self="u1‸41"', ["u140"]),
        (WELCOME, "Twelve‸", ["u176", "u17a"]),
        ("Stories/Story_tip.xml", "Paths‸", ["u176", "u17a"]),
        (STYLES, "Bo‸dy", None),
    ],
)
def test_from_the_cursor_to_the_item(editor, part, marked, expected):
    found = editor.request(
        "idml/itemAt", {"uri": editor.uri(part), "position": editor.at(part, marked)["position"]}
    )
    assert (found and (found["spread"], found["items"])) == (expected and ("ud1", expected))


def test_from_an_item_to_its_xml(editor):
    assert editor.places(
        [editor.request("idml/locate", {"uri": editor.uri(""), "id": "u125"})]
    ) == [(SPREAD, "u125")]
    assert editor.request("idml/locate", {"uri": editor.uri(""), "id": "nope"}) is None


@pytest.mark.parametrize(
    "method", ["idml/packageView", "idml/preview", "idml/locate", "idml/itemAt"]
)
def test_other_files_and_bad_parameters(editor_on, tmp_path, method):
    other = write(tmp_path / "pom.xml", "<project />").as_uri()
    editor = editor_on(tmp_path)
    assert (
        editor.request(method, {"uri": other, "id": "x", "position": {"line": 0, "character": 0}})
        is None
    )
    for params in (None, {}, {"uri": 3}, [1]):
        with pytest.raises(ReplyError) as error:
            editor.request(method, params)
        assert error.value.code == -32602

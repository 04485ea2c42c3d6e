"""An item's place: in hover, in an inlay hint, and through `idml/place`."""

import math

import pytest
from documents import MAP, SPREAD, change
from support.refactoring import Refactorer

from benchmarks.client import ReplyError

PREFERENCES = "Resources/Preferences.xml"


def set_units(package, across, down):
    view = f'HorizontalMeasurementUnits="{across}" VerticalMeasurementUnits="{down}"'
    change(package / PREFERENCES, "<FootnoteOption", f"<ViewPreference {view} /><FootnoteOption")


def place(editor, identifier, **more):
    return editor.request("idml/place", {"uri": editor.uri(MAP), "id": identifier, **more})


def put(user, identifier, **more):
    user.apply(place(user.editor, identifier, **more)["edit"])
    return place(user.editor, identifier)


def lengths(answer):
    return [answer[name] for name in ("x", "y", "width", "height")]


def test_hover_and_a_hint_give_the_page_and_the_documents_units(editor, package):
    set_units(package, "Millimeters", "Picas")
    words = "Page 3: X 12.7 mm, Y 30p6, W 32.456 mm, H 7p8"
    for marked in ('<Rect‸angle Self="u140"', 'Self="u1‸40"', '"1 0 0 1 36 ‸111"'):
        assert words in editor.ask("hover", editor.at(SPREAD, marked))["contents"]["value"].replace(
            "\\", ""
        )
    hints = editor.ask("inlayHint", editor.params(SPREAD), range=editor.whole(SPREAD))
    assert words in [hint["label"] for hint in hints]


def test_lengths_are_absolute_or_relative_and_in_any_unit(editor_on, package):
    set_units(package, "Millimeters", "Millimeters")
    user = Refactorer(editor_on, package)
    answer = put(user, "u140", x="12mm", y="2,5 cm", width="1in", height="40")
    assert lengths(answer) == ["12 mm", "25 mm", "25.4 mm", "40 mm"]
    answer = put(user, "u140", x="+10mm", y="=-3mm", width="-0p36", height="40 mm")
    assert lengths(answer) == ["22 mm", "-3 mm", "12.7 mm", "40 mm"]
    assert user.find("//Image[@Self='u141']/@ItemTransform") == ["1 0 0 1 0 0"]
    assert place(user.editor, "u140", y="-3 mm", x="+0")["edit"] is None


def test_a_move_changes_only_the_numbers_that_it_must(editor_on, package):
    user = Refactorer(editor_on, package)
    put(user, "u1ac", move=[1.5, 0])
    assert user.text(SPREAD).encode() == user.original[SPREAD].replace(b" -326 -19", b" -324.5 -19")


@pytest.mark.parametrize("item", ["u1ac", "u12f", "u133", "u125", "u141"])
def test_handles_follow_the_pointer_under_rotation_and_in_groups(editor_on, package, item):
    user = Refactorer(editor_on, package)
    corners = place(user.editor, item)["corners"]
    moved = put(user, item, move=[7, -3])["corners"]
    assert moved == [pytest.approx([x + 7, y - 3]) for x, y in corners]
    resized = put(user, item, move=[2, 3], handle="se")["corners"]
    assert resized[0] == pytest.approx(moved[0])
    assert resized[2] == pytest.approx([moved[2][0] + 2, moved[2][1] + 3])
    wider = put(user, item, move=[-2, 1], handle="w")["corners"]
    assert wider[1:3] == [pytest.approx(corner) for corner in resized[1:3]]
    assert math.dist(wider[0], wider[3]) == pytest.approx(math.dist(resized[0], resized[3]))


def test_the_handles_of_a_curve_go_with_its_anchors(editor_on, package):
    user = Refactorer(editor_on, package)
    put(user, "u125", width="+124pt")
    assert 'Anchor="62 62" LeftDirection="130.4 62" RightDirection="-6.4 62"' in user.text(SPREAD)


def test_the_stated_width_of_a_frames_columns_follows(editor_on, package):
    options = '<TextFramePreference TextColumnCount="2" TextColumnFixedWidth="80" '
    change(package / SPREAD, "<TextFramePreference ", options)
    user = Refactorer(editor_on, package)
    put(user, "u1f0", width="+10")
    assert user.find("//*[@Self='u1f0']//@TextColumnFixedWidth") == ["85"]


def test_an_anchored_item_has_only_a_size(editor_on, package):
    answer = put(Refactorer(editor_on, package), "u194", height="+6")
    assert [answer["page"], answer["corners"], *lengths(answer)] == [*[None] * 4, "286 pt", "36 pt"]


def test_what_cannot_be_done_is_refused_with_the_reason(editor, package):
    change(package / MAP, 'Name="Text" Visible="true" Locked="false"', 'Name="Text" Locked="true"')
    for item, more, words in [
        ("u140", {"x": "twelve"}, '"twelve" is not a length'),
        ("u140", {"x": "9" * 400}, "longer than any page"),
        ("u140", {"width": "-1000"}, "more than 0"),
        ("u140", {"move": [1]}, "two numbers"),
        ("u140", {"move": [1, 1], "handle": "up"}, "nw, n"),
        ("u108", {"height": "3"}, "straight line"),
        ("u194", {"x": "3"}, "anchored"),
        ("u15e", {"move": [1, 1]}, 'locked layer "Text"'),
        ("u164", {}, "No page item"),
    ]:
        with pytest.raises(ReplyError, match=words):
            place(editor, item, **more)

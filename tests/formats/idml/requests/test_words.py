"""Finding, replacing and comparing through the server."""

import pytest
from documents import BROCHURE, HOURS, SPREAD, WELCOME, zipped
from editor import uri_of


def search(editor, text, method="idml/findText", part=WELCOME, **more):
    return editor.request(method, {"uri": editor.uri(part), "text": text, **more})


def covered(editor, location):
    return editor.covered(editor.name(location["uri"]), location["range"])


def test_matches_come_from_unsaved_and_half_typed_text(editor):
    editor.open(WELCOME)
    editor.replace(WELCOME, "Twelve acres", "\U0001f33f Palm acres")
    editor.replace(WELCOME, "</Story>", "<Par")
    found = search(editor, "palm", ignoreCase=True)
    assert found["total"] == len(found["matches"]) == 5
    assert [match["where"] for match in found["matches"]][1:3] == ["Pages 2-3", "Page 4"]
    assert {covered(editor, match["location"]) for match in found["matches"]} == {"Palm", "palm"}
    left = search(editor, "Palm acres", "idml/replaceText", newText="x")["left"]
    assert [match["reason"] for match in left] == ["its part is not well-formed"]


def test_all_matches_or_one_are_replaced_by_one_edit(editor):
    second = search(editor, "garden")["matches"][1]["location"]
    position, part = second["range"]["start"], editor.name(second["uri"])
    one = search(editor, "garden", "idml/replaceText", part, newText="park", position=position)
    assert (one["replaced"], list(one["edit"]["changes"])) == (1, [second["uri"]])
    editor.apply_all(one["edit"])
    assert "The park is open" in editor.text(HOURS)
    rest = search(editor, "(gar)den", "idml/replaceText", newText=r"\1age & yard", regex=True)
    editor.apply_all(rest["edit"])
    assert (rest["replaced"], search(editor, "garden")["total"]) == (2, 0)
    assert "the garage &amp; yard." in editor.text(WELCOME)


def test_a_wrong_expression_is_refused(shared_editor):
    with pytest.raises(Exception, match="regular expression is wrong"):
        search(shared_editor, "(", regex=True)


def test_workspace_symbols_find_words(shared_editor):
    (symbol,) = shared_editor.request("workspace/symbol", {"query": "ferns, dicksonia"})
    assert symbol["name"].startswith("ferns, Dicksonia antarctica")
    assert symbol["containerName"] == "Pages 2-3 of brochure"
    assert covered(shared_editor, symbol["location"]).endswith("<Content>Dicksonia")


def test_changes_have_their_places_and_their_items(editor, tmp_path):
    params = {"uri": editor.uri(WELCOME), "base": uri_of(zipped(BROCHURE, tmp_path / "b.idml"))}
    assert editor.request("idml/changes", params)["changes"] == []
    editor.open(WELCOME)
    editor.replace(WELCOME, "Twelve acres", "Twelve hectares")
    editor.open(SPREAD)
    text = editor.text(SPREAD)
    editor.replace(SPREAD, text[text.index("<Oval") : text.index("<Group")], "")
    removed, edited = editor.request("idml/changes", params)["changes"]
    assert (removed["action"], removed["items"]) == ("removed", [])
    assert covered(editor, removed["location"]) == "Page"
    assert (edited["items"], covered(editor, edited["location"])) == (["u176", "u17a"], "h")
    with pytest.raises(Exception, match="no such file"):
        editor.request("idml/changes", params | {"base": uri_of(tmp_path / "absent.idml")})

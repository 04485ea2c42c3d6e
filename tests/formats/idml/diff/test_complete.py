"""What is no difference is never reported, and what is one always is."""

import pytest
from documents import BROCHURE
from hypothesis import given, settings
from hypothesis import strategies as st

#: Ids, part names and stamps.
NO_VALUES = {"Self", "src", "DOMVersion", "StyleUniqueId", "LinkImportTime", "DestinationUniqueKey"}
ITEMS = ("TextFrame", "Rectangle", "Oval", "Polygon", "GraphicLine")


def values_of(copy):
    return [
        (node, name)
        for node, name in copy.values()
        if name not in NO_VALUES and (node.tag, name) != ("Document", "Name")
    ]


def put(node, name, value):
    if name is None:
        node.text = value
    else:
        node.set(name, value)


def add_word(copy):
    if found := [node for node in copy.all("Content") if (node.text or "").strip()]:
        copy.random.choice(found).text += " zebra "
        return "zebra"
    return None


def move_item(copy):
    if found := [node for node in copy.all(*ITEMS) if node.get("ItemTransform")]:
        item = copy.random.choice(found)
        *linear, x, y = item.get("ItemTransform").split()
        item.set("ItemTransform", " ".join([*linear, x, str(float(y) + 7)]))
        return "moved"
    return None


def set_value(copy):
    kinds = ("ParagraphStyle", "Color", "Layer", "Page", "Cell", "CharacterStyleRange", *ITEMS)
    kind = copy.random.choice([kind for kind in kinds if copy.all(kind)])
    copy.random.choice(copy.all(kind)).set("Seeded", "1")
    return "Seeded"


def test_a_disguised_export_is_the_same(export, copy_of, changes, tmp_path):
    assert changes(export, copy_of(export).disguise().save(tmp_path)) == []


def test_one_edit_among_shuffled_ids_is_all_that_is_found(export, copy_of, changes, tmp_path):
    copy = copy_of(export, seed=export.name).shuffle_ids()
    word = copy.random.choice([add_word, move_item, set_value])(copy) or set_value(copy)
    (found,) = changes(export, copy.save(tmp_path))
    assert word in found["message"]


@settings(max_examples=40, deadline=None, derandomize=True, database=None)
@given(st.randoms(use_true_random=True), st.text("ab1 .-\u00a0&", max_size=4) | st.none())
def test_no_change_of_a_value_or_of_text_goes_unreported(
    copy_of, changes, tmp_path_factory, random, value
):
    copy = copy_of(BROCHURE, seed=random.random()).shuffle_ids()
    node, name = random.choice(values_of(copy))
    old = (node.text or "") if name is None else node.get(name)
    if value is None and name:
        del node.attrib[name]
    else:
        put(node, name, f"{old}x" if value in (None, old) else value)
    assert changes(BROCHURE, copy.save(tmp_path_factory.mktemp("copy"))), (node.tag, name)


@pytest.mark.slow
def test_no_value_of_any_kind_in_the_exports_goes_unreported(exports, copy_of, changes, tmp_path):
    """All the kinds that an export brings are changed at once, each to a word of its own."""
    seen = set()
    for export in sorted(exports, key=lambda file: file.stat().st_size)[:100]:
        copy, words = copy_of(export), {}
        for node, name in values_of(copy):
            kind = node.getparent() is not None and node.getparent().tag, node.tag, name
            # Another name or type makes another thing, in which no value is compared.
            if kind not in seen and name not in ("Name", "type", "Key", "ChangeType"):
                seen.add(kind)
                words[f"w{len(seen)}w"] = kind
                put(node, name, f"w{len(seen)}w")
        if words:
            found = changes(export, copy.save(tmp_path))
            told = str(found)
            if all(change["action"] == "changed" for change in found):
                assert [kind for word, kind in words.items() if word not in told] == [], export
    assert len(seen) > 2000

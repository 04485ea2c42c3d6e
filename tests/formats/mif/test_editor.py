"""MIF in the real server."""

import pytest
from documents import write

from benchmarks.client import ReplyError

FILE = "guide.mif"
SEEDS = "<String `Seeds'>"


@pytest.fixture
def editor(editor_on, guide):
    return editor_on(guide().parent)


def offers(editor, place):
    return {item["label"]: item for item in editor.ask("completion", place)["items"]}


def line_of(editor, place):
    return editor.text(FILE).split("\n")[place["line"]].strip()


def test_a_typo_is_seen_completed_and_followed(editor):
    place = editor.replace(FILE, "<PgfTag `Title'>\n  <ParaLine", "<PgfTag `Tilt‸'>\n  <ParaLine")
    assert editor.settle() == {FILE: [("dangling-reference", "Tilt")]}
    items = offers(editor, place)
    assert list(items) == ["Title", "Heading", "Body"]
    editor.apply(FILE, [items["Heading"]["textEdit"]])
    assert editor.settle() == {}
    (target,) = editor.ask("definition", place)
    assert target["range"]["start"] == editor.at(FILE, "`‸Heading'>\n  <PgfSp")["position"]


@pytest.mark.parametrize(
    ("old", "new", "label", "result"),
    [
        (SEEDS, "<‸", "String", "<String `$1'>"),
        (SEEDS, "<‸>", "XRefEnd", "<XRefEnd>"),
        (SEEDS, "<Cha‸>", "Char", "<Char $1>"),
        (SEEDS, "<Mark‸", "Marker", "<Marker"),
        (SEEDS, "Cha‸", "Char", "<Char $1>"),
        (SEEDS, "<Strnig‸ `a'>", "String", "<String `a'>"),
        (SEEDS, "<Char ‸>", "EmDash", "<Char EmDash>"),
        (SEEDS, "<Char Em‸", "EmDash", "<Char EmDash"),
        ("<ATbl 1>", "<ATbl ‸>", "1", "<ATbl 1>"),
        ("<FColor `Leaf'>", "<FColor ‸>", "Leaf", "<FColor `Leaf'>"),
        ("<FColor `Leaf'>", "<FColor `‸>", "Leaf", "<FColor `Leaf'>"),
        ("<FColor `Leaf'>", "<FColor `Bl‸'>", "Black", "<FColor `Black'>"),
        ("[Heading]", "[Heading,B‸]", "Body", "<XRefDef `<$paratext[Heading,Body]\\>'>"),
        ("<Units Ucm>", "<Dict‸", "Dictionary", "<Dictionary"),
    ],
)
def test_completion(editor, old, new, label, result):
    place = editor.replace(FILE, old, new)
    items = offers(editor, place)
    assert "PgfAlignment" not in items
    editor.apply(FILE, [items[label]["textEdit"]])
    assert line_of(editor, place["position"]) == result


@pytest.mark.parametrize("place", ["`See‸ds", "# end of ‸ParaLine"])
def test_nothing_is_offered_in_text_or_in_a_comment(editor, place):
    assert offers(editor, editor.at(FILE, place)) == {}


def test_hover(editor):
    def hover(place):
        return editor.ask("hover", editor.at(FILE, place))["contents"]["value"]

    assert "one of Left, Center, Right, LeftRight" in hover("<PgfAl‸ignment")
    assert "How the lines are aligned" in hover("<PgfAl‸ignment")
    assert "Defines a colour" in hover("<Color‸Tag")
    assert "<ColorCyan 70>" in hover("<FColor `Le‸af")


def test_references_and_rename_reach_the_kinds_that_are_not_checked(editor):
    place = editor.at(FILE, "`Hea‸ding'>\n  <PgfSp")
    found = editor.ask("references", place, context={"includeDeclaration": False})
    assert [line_of(editor, one["range"]["start"])[:8] for one in found] == ["<XRefDef", "<PgfTag "]
    editor.apply_all(editor.ask("rename", place, newName="Jo's"))
    assert editor.text(FILE).count("Jo\\qs") == 3
    assert editor.settle() == {}


@pytest.mark.parametrize(
    ("place", "name", "why"),
    [
        ("`Hea‸ding'", "Body", "taken"),
        ("`Hea‸ding'", "A,B", "a meaning of its own"),
        ("`Th‸in'", "None", "taken"),
        ("<AFrame 2‸0", "11", "taken"),
        ("<AFrame 2‸0", "x", "whole number"),
        ("`See‸ds", "x", "Put the cursor"),
    ],
)
def test_a_rename_is_refused(editor, place, name, why):
    with pytest.raises(ReplyError, match=why):
        editor.ask("rename", editor.at(FILE, place), newName=name)


def test_a_rename_in_an_old_file_writes_codes(editor):
    editor.replace(FILE, "2019", "7.00")
    editor.apply_all(editor.ask("rename", editor.at(FILE, "`Dr‸aft"), newName="Café"))
    assert editor.text(FILE).count("`Caf\\x8e '") == 2
    with pytest.raises(ReplyError, match="older than version 8"):
        editor.ask("rename", editor.at(FILE, "`Le‸af"), newName="ж")


def test_outline_and_folds(editor):
    editor.open(FILE)
    symbols = {one["name"]: one for one in editor.ask("documentSymbol", editor.params(FILE))}
    assert [one["name"] for one in symbols["PgfCatalog"]["children"]] == [
        "Title",
        "Heading",
        "Body",
    ]
    first = symbols["A"]["children"][0]
    assert (first["name"], first["detail"]) == ("Seeds", "Title")
    folds = {
        (one["startLine"], one["endLine"])
        for one in editor.ask("foldingRange", editor.params(FILE))
    }
    assert {(2, 9), (3, 8)} <= folds
    assert editor.ask("linkedEditingRange", editor.at(FILE, "<Color‸Catalog")) is None


@pytest.fixture
def chapters(tmp_path):
    xref = "<XRef <XRefSrcText `7: a'> <XRefSrcFile `<c\\>two.fm'>> <XRefEnd>"
    write(tmp_path / "one.mif", f"<MIFFile 9>\n<Para <ParaLine {xref}>>\n")
    write(
        tmp_path / "two.mif", "<MIFFile 9>\n<Para <ParaLine <Marker <MType 9> <MText `7: a'>>>>\n"
    )
    return tmp_path


def test_the_files_of_a_book_follow_each_others_edits(editor_on, chapters):
    listed = "".join(f"<BookComponent <FileName `<c\\>{name}.fm'>>\n" for name in ("one", "two"))
    write(chapters / "book.mif", f"<Book 9>\n{listed}")
    editor = editor_on(chapters)
    assert editor.places(editor.ask("definition", editor.at("one.mif", "`7‸"))) == [
        ("two.mif", "7: a")
    ]
    assert editor.places(editor.ask("definition", editor.at("book.mif", "t‸wo"))) == [
        ("two.mif", "")
    ]
    editor.apply_all(editor.ask("rename", editor.at("two.mif", "`7‸"), newName="8: b"))
    assert "`8: b'" in editor.text("one.mif")
    editor.replace("two.mif", "8: b", "9: c")
    assert editor.settle() == {"one.mif": [("dangling-reference", "8: b")]}


def test_a_rename_leaves_alone_a_file_that_is_open_as_another_document(editor_on, chapters):
    editor = editor_on(chapters)
    editor.replace("two.mif", "<Para", "\n\n<Para")
    with pytest.raises(ReplyError, match=r"two\.mif would change"):
        editor.ask("rename", editor.at("one.mif", "`7‸"), newName="8")

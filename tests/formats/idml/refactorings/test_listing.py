"""Which refactorings are offered, and to whom."""

from documents import BADGE, GRAPHIC, HOURS, MAP, SPREAD, STYLES, WELCOME, change
from support.refactoring import FILE_OPERATIONS, Refactorer


def test_the_nearest_thing_comes_first_and_an_id_means_its_own_thing(editor_on, package):
    user = Refactorer(editor_on, package)
    assert user.titles(SPREAD, 'Self="u131" Applied‸', "refactor.duplicate") == [
        "Duplicate the polygon u131",
        "Duplicate the group u12f",
        "Duplicate the spread of pages 2-3, with 5 stories and 2 hyperlinks",
    ]
    assert user.titles(SPREAD, 'Self="‸u131"') == [
        "Duplicate the polygon u131",
        "Delete the polygon u131",
    ]
    assert user.titles(SPREAD, '‸\t\t<Oval Self="u125"')[0] == "Duplicate the oval u125"
    assert user.titles(MAP, "MasterSpread_‸B")[0] == 'Duplicate the master "B-Ruled"'
    assert user.titles(BADGE, "‸<?xml") == ["Delete the story u19a, with 1 text frame"]
    assert [
        action["kind"].removeprefix("refactor.") for action in user.actions(HOURS, "Spr‸ing")
    ] == [
        *("table.insertRow", "table.insertRow", "table.insertColumn", "table.insertColumn"),
        *("table.deleteRow", "table.deleteColumn", "table.merge", "table.merge"),
        *("table.split", "table.split", "duplicate", "delete", "delete"),
    ]


def test_all_choices_are_listed_when_their_kind_is_asked_for(editor_on, package):
    user = Refactorer(editor_on, package)
    few = user.titles(GRAPHIC, '"Color/‸Coral"', "refactor")
    every = user.titles(GRAPHIC, '"Color/‸Coral"', "refactor.delete")
    assert (len(few), len(every)) == (4, 9)
    assert every[:4] == few


def test_a_client_that_cannot_resolve_gets_the_edits_at_once(editor_on, package):
    user = Refactorer(editor_on, package, FILE_OPERATIONS)
    actions = user.actions(SPREAD, 'Self="‸u1ac"')
    assert len(actions) == 6
    assert all("edit" in action for action in actions)
    user.apply(actions[0]["edit"])
    assert len(user.find("//Content[starts-with(., 'Free entry')]")) == 2


def test_what_cannot_be_done_says_why(editor_on, package):
    user = Refactorer(editor_on, package)
    assert "built into InDesign" in user.reason(GRAPHIC, '"Color/‸Black"', "refactor.delete")
    root = 'Self="‸ParagraphStyle/$ID/[No paragraph'
    assert "no style" in user.reason(STYLES, root, "refactor.duplicate")
    assert "anchored" in user.reason(WELCOME, 'Self="‸u194"', "refactor.rewrite.thread")
    assert (
        "last row"
        in user.actions(HOURS, "Win‸ter", "refactor.table.merge")[1]["disabled"]["reason"]
    )


def test_a_fault_that_is_in_the_way_is_named(editor_on, package):
    change(package / HOURS, 'Name="1:1"', 'Name="1:9"')
    change(package / BADGE, "</Content>", "</Cont")
    user = Refactorer(editor_on, package)
    assert "grid" in user.reason(HOURS, "Spr‸ing", "refactor.table.insertRow")
    assert f"{BADGE} is not well-formed" in user.reason(BADGE, "Free‸", "refactor.delete")
    assert f"{BADGE} is not well-formed" in user.reason(MAP, "‸<Layer", "source.removeUnused")

"""Clients that declare little, or more than we know, and files that change behind their backs."""

import sys

import pytest
from documents import BADGE, MAP, SPREAD, STYLES, WELCOME, brochure, change, findings, part, write
from editor import TEXT_CAPABILITIES, Editor
from lsprotocol import types

from benchmarks.client import ReplyError

TYPO = (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Bdage")
ON_STYLE = 'AppliedParagraphStyle="Para‸graphStyle/Body"'
ODD = {
    "textDocument": {
        **TEXT_CAPABILITIES,
        "publishDiagnostics": {"tagSupport": {"valueSet": [-1, 1]}},
        "documentSymbol": {"tagSupport": {"valueSet": [2]}, "symbolKind": {"valueSet": [99]}},
        "hover": {"contentFormat": ["asciidoc", "plaintext", "markdown"]},
        "completion": {"insertTextMode": 7, "completionItemKind": {"valueSet": [0, 118]}},
        "rename": {"prepareSupportDefaultBehavior": 9},
    },
    "workspace": {"workspaceEdit": {"resourceOperations": ["copy"], "failureHandling": "shrug"}},
}


def quick_fixes(editor, name, **context):
    params = editor.params(name) | {"range": editor.whole(name)}
    return editor.ask(
        "codeAction", params, context={"diagnostics": [], "only": ["quickfix"]} | context
    )


def test_no_message_fails_for_an_unknown_enum_value(package):
    change(package / BADGE, *TYPO[1:])
    with Editor(package, capabilities=ODD, trace="compact") as editor:
        at = editor.at(WELCOME, ON_STYLE)
        assert editor.ask("hover", at)["contents"]["kind"] == "plaintext"
        assert editor.ask("completion", at, context={"triggerKind": 9})["items"]
        (found,) = editor.diagnostics(BADGE)
        theirs = [found | {"severity": 9, "tags": [-1]}]
        assert quick_fixes(editor, BADGE, diagnostics=theirs, triggerKind=7)
        events = [{"uri": editor.uri(MAP), "type": 8}]
        editor.notify("workspace/didChangeWatchedFiles", {"changes": events})
        editor.notify("$/setTrace", {"value": "compact"})
        assert editor.ask("definition", at)
        assert editor.log() == ""


@pytest.fixture
def bare(editor_on, package):
    return editor_on(package, usual=False)


def test_every_request_of_a_client_that_declares_nothing(bare):
    bare.replace(BADGE, *TYPO[1:])
    at, file = bare.at(WELCOME, ON_STYLE), bare.params(WELCOME)
    stretch = file | {"range": bare.whole(WELCOME)}
    layout = {"options": {"tabSize": 4, "insertSpaces": False}}
    colour = {"color": {"red": 0, "green": 0, "blue": 0, "alpha": 1}}
    asked = {
        **dict.fromkeys(("hover", "completion", "definition", "implementation"), at),
        **dict.fromkeys(("documentHighlight", "linkedEditingRange", "prepareRename"), at),
        **dict.fromkeys(("documentSymbol", "documentLink", "documentColor", "codeLens"), file),
        "prepareTypeHierarchy": at,
        "foldingRange": file,
        "inlayHint": stretch,
        "references": at | {"context": {"includeDeclaration": True}},
        "rename": at | {"newName": "Text"},
        "selectionRange": file | {"positions": [at["position"]]},
        "formatting": file | layout,
        "rangeFormatting": stretch | layout,
        "colorPresentation": stretch | colour,
        "codeAction": stretch | {"context": {"diagnostics": []}},
    }
    answers = {name: bare.ask(name, params) for name, params in asked.items()}
    offered = {
        key.removesuffix("Provider") for key in bare.capabilities if key.endswith("Provider")
    }
    called = {"color", "documentFormatting", "documentRangeFormatting", "typeHierarchy"}
    assert offered - called - asked.keys() == {"workspaceSymbol", "executeCommand"}

    hover = answers["hover"]["contents"]
    assert hover["kind"] == "plaintext"
    assert hover["value"].startswith("Body (paragraph style)")
    assert not set("*|`\\") & set(hover["value"])
    assert "[No paragraph style]" in hover["value"]
    symbols = answers["documentSymbol"] + bare.request("workspace/symbol", {"query": ""})
    symbols += bare.ask("documentSymbol", bare.params(SPREAD))
    assert all("location" in s and "children" not in s and s["kind"] <= 18 for s in symbols)
    assert any("containerName" in symbol for symbol in answers["documentSymbol"])
    words = bare.ask("completion", bare.at(STYLES, 'Justification="‸'))["items"]
    names = bare.ask("completion", bare.at(WELCOME, "<Story ‸"))["items"]
    assert all(i["kind"] <= 18 and "insertTextFormat" not in i for i in words + names)
    assert list(answers["rename"]) == ["changes"]
    assert bare.capabilities["codeActionProvider"] is True
    assert bare.capabilities["renameProvider"] is True
    assert quick_fixes(bare, BADGE) == []
    assert not {"tags", "relatedInformation"} & {k for d in bare.diagnostics(STYLES) for k in d}
    assert not [message for message in bare.heard if "id" in message]


def test_a_client_without_literals_gets_commands(editor_on, package):
    editor = editor_on(package, capabilities={"workspace": {"applyEdit": True}}, usual=False)
    editor.replace(BADGE, *TYPO[1:])
    first, *_ = quick_fixes(editor, BADGE)
    assert first["title"] == 'Change to "ParagraphStyle/Badge"'
    assert first["command"] in editor.capabilities["executeCommandProvider"]["commands"]
    run = {"command": first["command"], "arguments": first["arguments"]}
    editor.request("workspace/executeCommand", run)
    (sent,) = [m for m in editor.heard if m["method"] == types.WORKSPACE_APPLY_EDIT]
    editor.apply_all(sent["params"]["edit"])
    assert editor.diagnostics(BADGE) == []
    with pytest.raises(ReplyError, match="has changed"):
        editor.request("workspace/executeCommand", run)


@pytest.mark.parametrize("accepts", [True, False])
def test_progress_waits_for_its_token(tmp_path, accepts):
    folder = brochure(tmp_path / "b")
    for number in range(1500):
        write(folder / f"Stories/{number}.xml", part("Story", f'<Story Self="s{number}" />'))

    class Answering(Editor):
        def reply(self):
            return {"result": None} if accepts else {"error": {"code": -32603, "message": "No."}}

    with Answering(None, capabilities={"window": {"workDoneProgress": True}}) as editor:
        editor.open(folder / BADGE)
        editor.diagnostics(folder / BADGE)
        kinds = [m["params"]["value"]["kind"] for m in editor.heard if m["method"] == "$/progress"]
        assert types.WINDOW_WORK_DONE_PROGRESS_CREATE in [m["method"] for m in editor.heard]
        assert kinds[:1] + kinds[-1:] == (["begin", "end"] if accepts else [])


def save(editor):
    for uri, text in editor.texts.items():
        (editor.folder / editor.name(uri)).write_bytes(text.encode())


def test_a_quick_fix_follows_a_closed_file_that_has_just_changed(editor, package):
    editor.replace(BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Label")
    assert quick_fixes(editor, BADGE)
    change(package / STYLES, "<RootCharacterStyleGroup", "<!--\n\n\n-->\n<RootCharacterStyleGroup")
    (create,) = [a for a in quick_fixes(editor, BADGE) if a["title"].startswith("Create")]
    editor.apply_all(create["edit"])
    save(editor)
    assert findings(package) == []


def test_formatting_and_moving_a_file_follow_it_too(editor, package):
    layout = {"tabSize": 4, "insertSpaces": False}
    assert editor.ask("formatting", editor.params(MAP), options=layout) == []
    change(package / MAP, "\t<Layer", "\n\n<Layer")
    assert editor.ask("formatting", editor.params(MAP), options=layout)
    change(package / MAP, "\n\n<Layer", "\t<Layer")
    moved = {"oldUri": editor.uri(BADGE), "newUri": editor.uri("Stories/New.xml")}
    edit = editor.request("workspace/willRenameFiles", {"files": [moved]})
    assert [editor.covered(MAP, e["range"]) for e in edit["changes"][editor.uri(MAP)]] == [BADGE]


@pytest.mark.skipif(sys.platform == "linux", reason="needs a file system that ignores letter case")
@pytest.mark.parametrize("spelt", ["brochure/stories/STORY_badge.xml", f"BROCHURE/{BADGE}"])
def test_a_part_that_is_opened_under_another_letter_case(editor_on, package, spelt):
    change(package / BADGE, *TYPO[1:])
    editor = editor_on(package.parent)
    editor.request("workspace/symbol", {"query": ""})
    editor.open(spelt)
    assert editor.settle() == {spelt: [("dangling-reference", "ParagraphStyle/Bdage")]}


def test_a_part_whose_name_the_disk_has_decomposed(editor, package):
    (package / BADGE).rename(package / "Stories/e\u0301te\u0301.xml")
    change(package / MAP, BADGE, "Stories/été.xml")
    editor.open("Stories/été.xml", (package / "Stories/e\u0301te\u0301.xml").read_bytes().decode())
    assert editor.diagnostics("Stories/été.xml") == []
    moved = {"oldUri": editor.uri("Stories/été.xml"), "newUri": editor.uri("Stories/New.xml")}
    edit = editor.request("workspace/willRenameFiles", {"files": [moved]})
    assert [e["newText"] for e in edit["changes"][editor.uri(MAP)]] == ["Stories/New.xml"]


def test_a_client_that_resolves_code_actions_is_told_that_it_may(package, editor_on):
    assert editor_on(package).capabilities["codeActionProvider"]["resolveProvider"] is True

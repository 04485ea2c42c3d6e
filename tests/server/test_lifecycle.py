"""The server keeps going, answers everything, and ends with its editor."""

import io
import json
import random
import subprocess
import sys
from contextlib import closing

import psutil
import pytest
from documents import (
    BADGE,
    BROCHURE,
    MAP,
    STYLES,
    WELCOME,
    brochure,
    change,
    part,
    run,
    unpacked,
    write,
)
from editor import Editor

from benchmarks.client import SERVER, Client, ReplyError

AT_A_POSITION = {
    "hover": {},
    "definition": {},
    "implementation": {},
    "references": {"context": {"includeDeclaration": True}},
    "documentHighlight": {},
    "completion": {},
    "linkedEditingRange": {},
    "prepareTypeHierarchy": {},
    "prepareRename": {},
    "rename": {"newName": "x"},
}
OPTIONS = {"options": {"tabSize": 4, "insertSpaces": False}}
ON_A_RANGE = {
    "codeAction": {"context": {"diagnostics": []}},
    "inlayHint": {},
    "rangeFormatting": OPTIONS,
    "colorPresentation": {"color": {"red": 1, "green": 0, "blue": 0, "alpha": 1}},
}
ON_A_PART = {
    "documentSymbol": {},
    "documentLink": {},
    "foldingRange": {},
    "codeLens": {},
    "documentColor": {},
    "formatting": OPTIONS,
}
REFUSED = -32803


def ask_everything(editor, name, offsets):
    uri, whole = editor.uri(name), editor.params(name)
    requests = [(f"textDocument/{method}", whole | more) for method, more in ON_A_PART.items()]
    for offset in offsets:
        at = editor.params(name, offset)
        extent = {"range": {"start": at["position"], "end": editor.position(name, offset + 200)}}
        requests += [
            (f"textDocument/{method}", at | more) for method, more in AT_A_POSITION.items()
        ]
        requests += [
            (f"textDocument/{method}", whole | extent | more) for method, more in ON_A_RANGE.items()
        ]
        requests += [("textDocument/selectionRange", whole | {"positions": [at["position"]]})]
        requests += [
            ("codeLens/resolve", extent | {"data": uri}),
            ("idml/itemAt", {"uri": uri, "position": at["position"]}),
        ]
    for method, params in [
        *requests,
        ("idml/packageView", {"uri": uri}),
        ("idml/preview", {"uri": uri}),
    ]:
        try:
            editor.answer(editor.send(method, params))
        except ReplyError as error:
            assert (error.code, method.lower().endswith(("rename", "formatting"))) == (
                REFUSED,
                True,
            ), (error, params)


def try_whole_and_truncated(editor, name, count):
    chance = random.Random(name.name)
    text = editor.text(name)
    editor.open(name)
    ask_everything(
        editor, name, [0, len(text), *(chance.randrange(len(text)) for _ in range(count))]
    )
    for cut in sorted(chance.sample(range(len(text)), count // 3), reverse=True):
        editor.splice(name, cut, len(editor.text(name)), "")
        ask_everything(editor, name, [cut, max(cut - 3, 0)])
    editor.close_file(name)


@pytest.mark.parametrize("count", [3, pytest.param(12, marks=pytest.mark.slow)])
def test_every_request_at_many_offsets_of_the_example(editor, package, count):
    for file in sorted(package.rglob("*.xml")):
        try_whole_and_truncated(editor, file, count)


@pytest.mark.parametrize(
    "name",
    ["idml2xml/testdokument.idml", "okapi/Bullets_Test_EN.icml", "idmllib/Snippet_31F27A2D0.idms"],
)
@pytest.mark.slow
def test_every_request_at_many_offsets_of_real_parts(editor_on, corpus, tmp_path, name):
    document = unpacked(corpus / "exports" / name, tmp_path)
    largest = [
        max(document.glob(f"{folder}/*.xml"), key=lambda f: f.stat().st_size)
        for folder in ("Stories", "Spreads", "Resources")
        if document.is_dir()
    ]
    editor = editor_on(tmp_path)
    for file in [*largest, document / MAP] if largest else [document]:
        try_whole_and_truncated(editor, file, 9)


@pytest.fixture(scope="module")
def ill_used():
    """A server that may log what it is sent."""
    with Editor(BROCHURE) as editor:
        yield editor


@pytest.mark.parametrize(
    ("body", "request_id", "code"),
    [
        (b"{not json", None, -32700),
        (b"\xff\xfe\x00", None, -32700),
        (b"[1, 2]", None, -32600),
        ({"id": 7}, 7, -32600),
        ({"id": 7, "method": "textDocument/hover"}, 7, -32602),
        (
            {
                "id": 7,
                "method": "textDocument/hover",
                "params": {"textDocument": {"uri": "file:///a"}},
            },
            7,
            -32602,
        ),
        (
            {
                "id": 7,
                "method": "textDocument/hover",
                "params": {
                    "textDocument": {"uri": "file:///a"},
                    "position": {"line": -1, "character": 0},
                },
            },
            7,
            -32602,
        ),
        ({"id": 7, "method": "no/such"}, 7, -32601),
        ({"id": 7, "method": "initialize", "params": {"capabilities": {}}}, 7, -32600),
    ],
)
def test_a_bad_request_gets_an_error_reply(ill_used, body, request_id, code):
    ill_used.write(
        body if isinstance(body, bytes) else json.dumps({"jsonrpc": "2.0", **body}).encode()
    )
    with pytest.raises(ReplyError) as error:
        ill_used.answer(request_id)
    assert error.value.code == code
    ill_used.notify("textDocument/didChange", {"textDocument": 3})
    ill_used.open(BADGE)
    assert ill_used.diagnostics(BADGE) == []
    assert "Traceback" not in ill_used.log()


def test_a_position_past_the_end_means_the_end(editor):
    editor.open(BADGE, editor.text(BADGE).rstrip()[:-1])
    end = {"line": editor.text(BADGE).count("\n"), "character": 999}
    changes = [{"range": {"start": end, "end": {"line": 999, "character": 0}}, "text": ">"}]
    editor.versions[editor.uri(BADGE)] = 2
    editor.notify(
        "textDocument/didChange",
        {"textDocument": {"uri": editor.uri(BADGE), "version": 2}, "contentChanges": changes},
    )
    assert editor.diagnostics(BADGE) == []


def test_a_uri_of_another_scheme_reads_nothing_from_disk(editor, package):
    uri = (package / BADGE).as_uri().replace("file:", "git:")
    assert editor.ask("documentSymbol", {"textDocument": {"uri": uri}}) is None


WITH_A_BUG = (
    "from idml_ls.cli import main; from idml_ls.formats.idml.rules import tables, threads;"
    "tables._structure = threads._loops = None; main.run()"
)


def test_a_fault_in_one_rule_is_logged_and_the_rest_works(tmp_path):
    brochure(tmp_path, (BADGE, "/Badge", "/Bodge"))
    with Editor(tmp_path, command=[sys.executable, "-c", WITH_A_BUG, "serve"]) as editor:
        assert [d["code"] for d in editor.diagnostics(BADGE)] == ["dangling-reference"]
        assert editor.log().count("internal error in idml_ls.formats.idml.rules") == 2
    ran = subprocess.run(
        [sys.executable, "-c", WITH_A_BUG, "check", tmp_path], capture_output=True, text=True
    )
    assert (ran.returncode, "Bodge" in ran.stdout, "Traceback" in ran.stderr) == (2, True, False)


@pytest.mark.parametrize(("shutdown", "status"), [(True, 0), (False, 1)])
def test_exit_status(package, shutdown, status):
    with Editor(package, command=[*SERVER, "--stdio"]) as editor:
        if shutdown:
            assert editor.request("shutdown") is None
            with pytest.raises(ReplyError, match="shut down"):
                editor.ask("hover", editor.params(BADGE, 0))
        editor.notify("exit")
        assert editor.process.wait(60) == status


def test_it_ends_when_its_input_does():
    assert run("serve", input="") == (1, "", "")
    with Editor(BROCHURE) as editor:
        assert editor.close() == 1


def test_it_ends_when_the_editors_process_does():
    with subprocess.Popen([sys.executable, "-c", "input()"], stdin=subprocess.PIPE) as owner:
        client = Client()
        client.request("initialize", {"processId": owner.pid, "rootUri": None, "capabilities": {}})
        client.notify("initialized", {})
        client.request("workspace/symbol", {"query": ""})
        owner.kill()
    with closing(client):
        assert client.process.wait(60) == 1


@pytest.mark.slow
def test_memory_is_flat_over_10_000_edits(editor):
    def edit(numbers):
        for number in numbers:
            name, old = ((BADGE, 'ParagraphStyle="'), (STYLES, '<ParagraphStyle Self="'))[
                number % 10 == 0
            ]
            start = editor.text(name).index(old) + len(old)
            editor.splice(
                name, start, editor.text(name).index('"', start), f"ParagraphStyle/x{number}"
            )
            editor.diagnostics(name)
            editor.heard.clear()
        return psutil.Process(editor.process.pid).memory_info().rss

    warm = edit(range(1000))
    assert edit(range(1000, 11_000)) - warm < 3_000_000


def large_package(folder, count):
    """Large enough for a second process to read some of it."""
    brochure(folder)
    text = (
        "<ParagraphStyleRange "
        'AppliedParagraphStyle="ParagraphStyle/Caption"><Content>Leaves</Content><Br '
        "/></ParagraphStyleRange>\n"
    )
    for number in range(count):
        write(
            folder / f"Stories/{number}.xml",
            part("Story", f'<Story Self="s{number}">{text * 150}</Story>'),
        )
    entries = "".join(f'<idPkg:Story src="Stories/{number}.xml" />' for number in range(count))
    change(folder / MAP, "<HyperlinkURL", f"{entries}<HyperlinkURL")
    change(folder / MAP, ' StoryList="u14c u164 u182 u19a u1de u21b u235 ue1"', "")
    write(folder / "idml-ls.toml", 'ignore = ["story-without-frame"]')
    for number in (0, count - 1):
        change(folder / f"Stories/{number}.xml", "/Caption", "/Captoin")
    return folder


@pytest.mark.parametrize("in_workspace", [True, False])
@pytest.mark.slow
def test_a_large_package_with_an_unsaved_buffer(tmp_path, in_workspace):
    folder = large_package(tmp_path, 150)
    progress = {"window": {"workDoneProgress": True}}
    with Editor(folder if in_workspace else None, capabilities=progress) as editor:
        editor.open(folder / WELCOME, editor.text(folder / WELCOME).replace("/Body", "/Bdoy", 1))
        assert sorted(marks[0][1] for marks in editor.settle().values()) == [
            "ParagraphStyle/Bdoy",
            "ParagraphStyle/Captoin",
            "ParagraphStyle/Captoin",
        ]
        steps = [m["params"]["value"]["kind"] for m in editor.heard if m["method"] == "$/progress"]
        assert in_workspace or (steps[0], steps[-1]) == ("begin", "end")
    assert "Checked 1 document: 2 errors." in run("check", folder).out


def test_an_answer_does_not_wait_for_the_index(tmp_path):
    folder = large_package(tmp_path, 600)
    with Editor(None) as editor:
        found = editor.ask("definition", editor.at(folder / WELCOME, "ParagraphStyle/Bo‸dy"))
        assert found[0]["uri"].endswith(STYLES)
        assert editor.published == {}


def test_edits_in_a_row_get_one_answer(editor):
    editor.diagnostics(BADGE)
    pipe, burst = editor.process.stdin, io.BytesIO()
    editor.process.stdin = burst
    for _ in range(100):
        editor.replace(BADGE, "Free", "Freee")
    editor.process.stdin = pipe
    pipe.write(burst.getvalue())
    pipe.flush()
    editor.diagnostics(BADGE)
    assert sum(m["method"].endswith("publishDiagnostics") for m in editor.heard) < 50

"""`idml-ls check`: arguments, formats, settings and exit status."""

import contextlib
import json
import os
import re
import subprocess
import sys
from pathlib import Path

import pytest
from documents import (
    BADGE,
    BROCHURE,
    GRAPHIC,
    ROOT,
    STYLES,
    WELCOME,
    brochure,
    call,
    change,
    contents,
    findings,
    marks,
    run,
    story,
    write,
    zipped,
)
from support.platforms import needs_program, needs_pty

TYPO = (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Bdoy")
WARNING = (STYLES, 'PointSize="8"', 'PointSze="8"')
SUGGESTION = 'No paragraph style "ParagraphStyle/Bdoy". Did you mean "ParagraphStyle/Body"?'


def test_the_examples():
    assert run("check", "--hints", "--strict", BROCHURE) == (
        0,
        "Checked 1 document: no findings.\n",
        "",
    )
    assert marks(ROOT / "examples" / "brochure-with-mistakes") == [
        ("property-as-attribute", "Leading"),
        ("dangling-reference", "Color/Sunflower"),
        ("one-way-thread", "n"),
        ("invalid-value", "Center"),
        ("dangling-reference", "ParagraphStyle/Bdoy"),
    ]


def test_text_shows_the_line_with_the_span_marked(tmp_path):
    brochure(tmp_path / "b", TYPO)
    assert run("check", "b", cwd=tmp_path) == (
        1,
        f"{Path('b', BADGE)}:4:47: error[dangling-reference]: {SUGGESTION}\n"
        '  4 | <ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Bdoy">\n'
        "    |                                             ^^^^^^^^^^^^^^^^^^^\n"
        '    = unsafe fix: Change to "ParagraphStyle/Body"\n\n'
        "Checked 1 document: 1 error. Fixable: 1 with --fix --unsafe-fixes.\n",
        "",
    )


def test_json_on_a_folder_a_zip_and_one_file(tmp_path):
    zipped(brochure(tmp_path / "all" / "b", TYPO), tmp_path / "all" / "c.idml")
    write(tmp_path / "all" / "a.icml", story('<Note AppliedDocumentUser="x" />'))
    ran = run("check", "--format", "json", "all", cwd=tmp_path)
    first, second, third = json.loads(ran.out)["diagnostics"]
    assert (ran.status, first["path"], first["part"]) == (
        1,
        os.path.normpath("all/a.icml"),
        "a.icml",
    )
    assert second == {
        "path": os.path.normpath("all/c.idml"),
        "part": BADGE,
        "line": 4,
        "column": 47,
        "end_line": 4,
        "end_column": 66,
        "severity": "error",
        "code": "dangling-reference",
        "message": SUGGESTION,
        "related": [],
        "fix": {"title": 'Change to "ParagraphStyle/Body"', "safe": False},
    }
    assert third == second | {"path": os.path.normpath("all/b")}


def test_parts_of_one_package_check_it_once(tmp_path):
    brochure(tmp_path, TYPO)
    ran = call("check", tmp_path / WELCOME, tmp_path / "Resources", tmp_path)
    assert "Checked 1 document: 1 error." in ran.out


def test_github(tmp_path):
    brochure(tmp_path / "a,b", (BADGE, "/Badge", "/100%"))
    line = run("check", "--format", "github", "a,b", cwd=tmp_path).out
    assert line == (
        f"::error file=a%2Cb/{BADGE},line=4,endLine=4,col=47,endColumn=66,title=dangling-reference"
        '::No paragraph style "ParagraphStyle/100%25".\n'
    )


def test_sarif_is_valid(tmp_path, sarif_schema):
    import jsonschema  # which takes long, and no other test needs

    folder = brochure(tmp_path / "a b", TYPO, (GRAPHIC, 'Self="Color/Cream"', 'Self="Color/Coral"'))
    zipped(folder, tmp_path / "c.idml", first=())
    ran = run("check", "--format", "sarif", "--hints", "a b", "c.idml", "absent", cwd=tmp_path)
    log = json.loads(ran.out)
    jsonschema.validate(log, sarif_schema, format_checker=jsonschema.FormatChecker())
    (only,) = log["runs"]
    assert not only["invocations"][0]["executionSuccessful"]
    assert {result["ruleId"] for result in only["results"]} <= {
        rule["id"] for rule in only["tool"]["driver"]["rules"]
    }
    typo = next(result for result in only["results"] if result["message"]["text"] == SUGGESTION)
    assert typo["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": f"a%20b/{BADGE}"},
        "region": {"startLine": 4, "startColumn": 47, "endLine": 4, "endColumn": 66},
    }


@pytest.mark.parametrize(
    ("flags", "settings", "status", "codes"),
    [
        ([], "", 1, ["misspelt-name", "dangling-reference"]),
        (["--ignore", "dangling-reference"], "", 0, ["misspelt-name"]),
        (["--ignore", "dangling-reference", "--strict"], "", 1, ["misspelt-name"]),
        (["--select", "misspelt-name,unused-style"], "", 0, ["misspelt-name", "unused-style"]),
        (["--hints"], "", 1, ["misspelt-name", "unused-style", "dangling-reference"]),
        ([], 'select = ["misspelt-name"]\nstrict = true', 1, ["misspelt-name"]),
        ([], 'ignore = ["dangling-reference", "misspelt-name"]\nhints = true', 0, ["unused-style"]),
        (
            ["--select", "dangling-reference"],
            'ignore = ["dangling-reference"]',
            1,
            ["dangling-reference"],
        ),
    ],
)
def test_choosing_rules(tmp_path, flags, settings, status, codes):
    folder = brochure(tmp_path / "deep" / "er", TYPO, WARNING)
    write(tmp_path / "idml-ls.toml", settings)
    assert call("check", *flags, folder).status == status
    assert [finding["code"] for finding in findings(folder, *flags)] == codes


@pytest.mark.parametrize(
    ("flags", "settings", "message"),
    [
        (["--select", "dangling-refrence"], "", 'Did you mean "dangling-reference"?'),
        (["--ignore", "unused"], "", 'Did you mean "unused-style"?'),
        ([], "strikt = true", 'idml-ls.toml: there is no setting "strikt". Did you mean "strict"?'),
        ([], 'ignore = ["unusd-swatch"]', 'Did you mean "unused-swatch"?'),
        ([], 'ignore = "unused-swatch"', "takes a list"),
        ([], "strict = 1", "takes true or false"),
        ([], "strict =", "line 1"),
        (["--unsafe-fixes"], "", "goes with --fix"),
    ],
)
def test_a_bad_choice_fails_the_run(package, flags, settings, message):
    write(package / "idml-ls.toml", f"{settings}\n")
    ran = call("check", *flags, package)
    assert (ran.status, ran.out) == (2, "")
    assert message in ran.err


def test_a_comment_silences_the_next_element_only(tmp_path):
    inner = (
        "<!-- idml-ls: ignore dangling-reference, misspelt-name: made by the importer -->\n"
        '<Note AppliedDocumentUser="a" Colapsed="true"><ParagraphStyleRange '
        'AppliedParagraphStyle="b" PointSize="x" /></Note>\n'
        '<Note AppliedDocumentUser="c" />'
    )
    assert marks(write(tmp_path / "a.icml", story(inner))) == [
        ("invalid-value", "x"),
        ("dangling-reference", "c"),
    ]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("absent", None, "no such file or folder"),
        ("notes.xml", "<a/>", "no document found"),
        ("book.indd", "x", "export IDML"),
        ("renamed.idml", bytes.fromhex("0606edf5d81d46e5bd31efe7fe74b71d"), "export IDML"),
        ("empty.idml", "", "is empty"),
        ("text.idml", "<Document/>", "not a zip"),
    ],
)
def test_one_bad_argument_fails_the_run_and_stops_nothing(tmp_path, name, data, message):
    if data is not None:
        write(tmp_path / name, data)
    ran = call("check", "--format", "json", tmp_path / name, brochure(tmp_path / "b", TYPO))
    report = json.loads(ran.out)
    assert (ran.status, len(report["diagnostics"])) == (2, 1)
    assert message in ran.err
    assert message in report["failures"][0]["message"]


@needs_program("patch")
def test_diff_shows_what_fix_then_does(tmp_path):
    folder = brochure(tmp_path / "b", TYPO, (WELCOME, "Twelve acres", "Twelve & more acres"))
    before = contents(folder)
    ran = run("check", "--diff", "--unsafe-fixes", "b", cwd=tmp_path)
    assert (ran.status, contents(folder)) == (1, before)
    assert ran.out.endswith("Would fix 2 findings. Checked 1 document: no findings.\n")
    subprocess.run(["patch", "-p0"], input=ran.out.encode(), cwd=tmp_path, check=True)
    twin = brochure(tmp_path / "c", TYPO, (WELCOME, "Twelve acres", "Twelve & more acres"))
    assert call("check", "--fix", "--unsafe-fixes", twin).status == 0
    assert contents(twin) == contents(folder)


def test_a_packed_file_is_not_fixed(tmp_path):
    packed = zipped(brochure(tmp_path / "b", TYPO), tmp_path / "b.idml")
    before = packed.read_bytes()
    ran = call("check", "--fix", packed)
    assert (ran.status, packed.read_bytes()) == (2, before)
    assert "Unpack it first" in ran.err
    assert SUGGESTION in ran.out


def on_a_terminal(*arguments, **variables):
    reading, writing = os.openpty()
    environment = {key: value for key, value in os.environ.items() if key != "NO_COLOR"} | {
        "TERM": "xterm"
    }
    # A run counts as long from its start, so that no test depends on how long it takes.
    program = "from idml_ls.cli import main, terminal; terminal._PATIENCE = 0; main.run()"
    command = [sys.executable, "-c", program, "check", *map(str, arguments)]
    with subprocess.Popen(command, stdout=writing, stderr=writing, env=environment | variables):
        os.close(writing)
        shown = b""
        with contextlib.suppress(OSError):
            while chunk := os.read(reading, 4096):
                shown += chunk
    os.close(reading)
    return shown.decode()


@needs_pty
def test_colour_and_progress_on_a_terminal(tmp_path):
    brochure(tmp_path / "a", TYPO)
    brochure(tmp_path / "b")
    shown = on_a_terminal(tmp_path)
    assert "\x1b[1;31merror[dangling-reference]" in shown
    assert "] 50% of the documents" in shown
    assert "\x1b" not in on_a_terminal(tmp_path, NO_COLOR="1")


def test_a_documents_text_cannot_steer_the_terminal(package):
    change(package / BADGE, "<Content>", "<Content>\x1b[2J")
    ran = run("check", package)
    assert "U+001B" in ran.out
    assert "\x1b" not in ran.out


def test_check_imports_no_lsp_library():
    program = (
        "import sys; from idml_ls.cli.main import main; main(['check', sys.argv[1]]); "
        "print(sorted({'pygls', 'lsprotocol'} & set(sys.modules)))"
    )
    out = subprocess.check_output([sys.executable, "-c", program, BROCHURE], text=True)
    assert out.splitlines() == ["Checked 1 document: no findings.", "[]"]


@needs_program("git")
def test_the_pre_commit_hook(tmp_path):
    hook = dict(re.findall(r"(\w+): (.+)", (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")))
    brochure(tmp_path / "b", TYPO)
    staged = [f"b/{BADGE}", f"b/{STYLES}", "pom.xml"]
    write(tmp_path / "pom.xml", "<project />")
    subprocess.run(["git", "init"], cwd=tmp_path, check=True, capture_output=True)
    assert all(re.search(hook["files"].strip("'"), name) for name in staged)
    ran = run(*hook["entry"].split()[1:], *staged, cwd=tmp_path)
    assert (ran.status, ran.err, ran.out.count(SUGGESTION)) == (1, "", 1)
    assert run(*hook["entry"].split()[1:], "pom.xml", cwd=tmp_path).status == 0

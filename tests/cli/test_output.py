"""What the commands print: in any code page, and whatever a document holds."""

import json
import os
import subprocess
import sys
import zipfile

import pytest
from documents import BADGE, BROCHURE, brochure, call, contents, findings, story, write, zipped
from hypothesis import given, settings
from hypothesis import strategies as st
from support.platforms import WINDOWS, needs_program

from idml_ls.checker.patches import unified_diff

BARE = story("<Content>Café & thé</Content>\n<Br />")
HOSTILE = "a\x1b[2J\x9b\u202e\n::error::forged ##[error]too"


def piped(*arguments, cwd):
    """Elsewhere, the variable gives Python the pipes that it has on Windows."""
    environment = os.environ | ({} if WINDOWS else {"PYTHONIOENCODING": "cp1252"})
    command = [sys.executable, "-m", "idml_ls", *arguments]
    return subprocess.run(command, cwd=cwd, env=environment, capture_output=True).stdout


SAVED = {
    "utf-8": BARE.encode(),
    "crlf and a mark": BARE.replace("\n", "\r\n").encode("utf-8-sig"),
    "latin-1": BARE.replace("UTF-8", "ISO-8859-1").encode("latin-1"),
    "utf-16": BARE.encode("utf-16"),
    "cr": BARE.replace("\n", "\r").encode(),
}


def test_a_diff_keeps_each_files_own_bytes(tmp_path):
    for name, data in SAVED.items():
        write(tmp_path / f"{name} é.icml", data)
    patch = piped("check", "--diff", ".", cwd=tmp_path)
    assert "--- utf-8 é.icml\t\n+++ utf-8 é.icml\t\n@@".encode() in patch
    assert "\n+<Content>Café &amp; thé</Content>\n".encode() in patch
    assert "\n+<Content>Café &amp; thé</Content>\r\n".encode() in patch
    assert "\n+<Content>Café &amp; thé</Content>\n".encode("latin-1") in patch


@needs_program("git")
def test_git_applies_the_diff(tmp_path):
    for folder in ("patched", "fixed"):
        for name, data in SAVED.items():
            write(tmp_path / folder / "in" / f"{name} é.icml", data)
    patch = piped("check", "--diff", ".", cwd=tmp_path / "patched")
    command = ["git", "-c", "core.autocrlf=false", "apply", "-p0", "--whitespace=nowarn"]
    subprocess.run(command, input=patch, cwd=tmp_path / "patched", check=True)
    assert call("check", "--fix", tmp_path / "fixed").status == 0
    assert contents(tmp_path / "patched") == contents(tmp_path / "fixed")


def patched(old, patch):
    lines, result, done = old.splitlines(keepends=True), [], 0
    for line in patch.splitlines(keepends=True)[2:]:
        if line.startswith(b"@@"):
            first, _, length = line.split()[1][1:].partition(b",")
            start = int(first) - (length != b"0")
            result += lines[done:start]
            done = start
            continue
        if line[:1] in b" -":
            assert lines[done] == line[1:]
            done += 1
        if line[:1] in b" +":
            result.append(line[1:])
    return b"".join(result + lines[done:])


LINES = st.lists(st.sampled_from([b"a\n", b"b\n", b"c\n" * 5, b"d\ne\n" * 40])).map(b"".join)


@settings(max_examples=150, derandomize=True, deadline=None, database=None)
@given(LINES, LINES)
def test_any_diff_turns_the_old_into_the_new(old, new):
    assert patched(old, unified_diff("f", old, new)) == new


def test_a_diff_of_thousands_of_like_lines_has_just_those(tmp_path):
    file = write(tmp_path / "a.icml", story("<Content>a & b</Content>\n<Br />\n" * 4000))
    lines = call("check", "--diff", file).out.splitlines()
    assert lines.count("+<Content>a &amp; b</Content>") == 4000
    assert sum(line.startswith(("+<", "-<")) for line in lines) == 8000


def test_annotations_are_utf8_with_forward_slashes(tmp_path):
    brochure(tmp_path / "été", (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/森"))
    out = piped("check", "--format", "github", "été", cwd=tmp_path)
    assert out.decode().startswith(f"::error file=été/{BADGE},")
    assert "森" in out.decode()
    assert b"\r" not in out


def test_wildcards_that_the_shell_left(tmp_path):
    for name in ("a.icml", "b [1].icml", "deep/er/c.icml"):
        write(tmp_path / name, story("<Br />"))
    for pattern, count in (("*.icml", 2), ("b [?].icml", 1), ("**/*.icml", 3)):
        assert call("check", pattern, cwd=tmp_path).out.startswith(f"Checked {count} document")
    assert call("fmt", "--check", "*.icml", cwd=tmp_path).out.count("Would format") == 2
    assert "*.idms: no such file" in call("check", "*.idms", cwd=tmp_path).err
    assert "matches 2 paths" in call("unpack", "*.icml", cwd=tmp_path).err
    zipped(BROCHURE, tmp_path / "only.idml")
    assert call("unpack", "*.idml", cwd=tmp_path).status == 0


@pytest.mark.skipif(not WINDOWS, reason="only a console of Windows must be told")
def test_colour_turns_on_the_consoles_escape_codes_or_stays_off(monkeypatch):
    import ctypes

    from idml_ls.cli.terminal import Painter

    modes = []
    with open(os.devnull, "w") as no_console:  # which Windows calls a terminal
        monkeypatch.delenv("NO_COLOR", raising=False)
        monkeypatch.setenv("TERM", "xterm")
        monkeypatch.setattr(no_console, "isatty", lambda: True)
        assert Painter(no_console)("bold", "x") == "x"
        kernel = ctypes.windll.kernel32
        monkeypatch.setattr(kernel, "GetConsoleMode", lambda *_: 1)
        monkeypatch.setattr(kernel, "SetConsoleMode", lambda _, mode: modes.append(mode) or 1)
        assert Painter(no_console)("bold", "x") == "\x1b[1mx\x1b[0m"
    assert modes == [4]


@pytest.mark.parametrize(
    "command",
    [
        ["check"],
        ["check", "--format", "github"],
        ["check", "--format", "sarif"],
        ["fmt", "--check"],
        ["unpack"],
    ],
)
def test_a_documents_text_steers_nothing(tmp_path, command):
    odd = "x&#x9b;&#x202e;&#xa;::error::forged"
    folder = brochure(tmp_path / "b", (BADGE, "ParagraphStyle/Badge", odd))
    file = zipped(folder, tmp_path / "hostile.idml")
    with zipfile.ZipFile(file, "a") as archive:
        archive.writestr(
            f"Stories/{HOSTILE}.xml", (folder / BADGE).read_bytes().replace(b"\t", b"")
        )
        archive.writestr(f"Stories/{HOSTILE}2.xml", b"<idPkg:Story")
        archive.writestr(f".{HOSTILE}", b"")
    ran = call(*command, file)
    text = ran.out + ran.err
    if "sarif" in command:
        results = json.loads(ran.out)["runs"][0]["results"]
        text = "\n".join(result["message"]["text"] for result in results)
    assert "forged" in text
    assert not {"\x1b", "\x9b", "\u202e"} & set(text)
    assert "##[" not in text
    assert not [line for line in text.split("\n") if line.lstrip().startswith("::error::")]


def test_a_sarif_message_holds_no_link_and_no_placeholder(tmp_path):
    folder = brochure(tmp_path / "b", (BADGE, "ParagraphStyle/Badge", "[x](https://a.example) {0}"))
    (result,) = json.loads(call("check", "--format", "sarif", folder).out)["runs"][0]["results"]
    assert r'"\[x\] (https://a.example) {{0}}"' in result["message"]["text"]


@pytest.mark.parametrize("line_end", ["\n", "\r", "\r\n"])
def test_fmt_tells_a_syntax_error_as_check_does(tmp_path, line_end):
    file = write(tmp_path / "a.icml", BARE.replace("\n", line_end))
    (found,) = findings(file)
    told = f"a.icml:{found['line']}:{found['column']}: not well-formed: {found['message']}"
    assert found["line"] == 7
    assert told in call("fmt", file).err

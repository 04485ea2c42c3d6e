import os
import shutil
import zipfile
from pathlib import Path

import pytest
from documents import ROOT
from failures import FULL_DISK, KILL, KILLED, files_in, make_files, run_after
from support.platforms import (
    needs_fifos,
    needs_letter_case,
    needs_rlimits,
    needs_symlinks,
    not_on_windows,
)

from idml_ls.cli.main import main
from idml_ls.formats.idml.format import MEDIA_TYPE

EXAMPLES = ROOT / "examples"
BROCHURE = files_in(EXAMPLES / "brochure")


@pytest.fixture(autouse=True)
def _beside_a_package(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    make_files("book", BROCHURE)


def entries(path="book.idml"):
    with zipfile.ZipFile(path) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def test_the_zip_is_laid_out_as_the_format_asks(capsys):
    assert main(["pack", "book"]) == 0
    assert capsys.readouterr() == (f"Packed {len(BROCHURE)} files into book.idml\n", "")
    assert entries() == BROCHURE
    assert list(entries())[:3] == ["mimetype", "designmap.xml", "META-INF/container.xml"]
    data = Path("book.idml").read_bytes()
    # Version 1.0, no flags, stored; then no extra field between the name and the media type.
    assert data.startswith(b"PK\3\4\x0a\0\0\0\0\0")
    assert data[26:].startswith(b"\x08\0\0\0mimetype" + MEDIA_TYPE + b"PK\3\4")
    assert len(data) < sum(map(len, BROCHURE.values())) / 2
    assert main(["check", "--strict", "book.idml"]) == 0


@pytest.mark.parametrize(
    ("inside", "argument"), [(".", "v1.2/"), ("v1.2", "."), ("v1.2/Links", "..")]
)
def test_the_default_file_is_beside_the_folder(tmp_path, monkeypatch, inside, argument):
    os.rename("book", "v1.2")
    monkeypatch.chdir(inside)
    assert main(["pack", argument]) == 0
    assert entries(tmp_path / "v1.2.idml") == BROCHURE


def test_the_same_files_give_the_same_bytes():
    make_files("copy", dict(reversed(BROCHURE.items())))
    os.utime("copy/designmap.xml", (0, 0))
    os.chmod("copy/designmap.xml", 0o700)
    assert main(["pack", "book"]) == main(["pack", "copy", "new/folder/copy.idml"]) == 0
    assert Path("book.idml").read_bytes() == Path("new/folder/copy.idml").read_bytes()


def test_errors_stop_it_unless_forced(capsys):
    wrong = str(EXAMPLES / "brochure-with-mistakes")
    Path("book.idml").write_bytes(b"old")
    assert main(["pack", wrong, "book.idml"]) == 1
    output = capsys.readouterr()
    assert "ParagraphStyle/Bdoy" in output.out + output.err
    assert "--force" in output.err
    assert Path("book.idml").read_bytes() == b"old"
    assert main(["pack", "--force", wrong, "book.idml"]) == 0
    assert entries() == files_in(wrong)


def test_junk_stays_out_and_all_else_goes_in(capsys):
    junk = [".DS_Store", "__MACOSX/a", ".git/HEAD", "Stories/a.xml~", "a.bak", "idml-ls.toml"]
    others = {"Links/Stück 1.bin": bytes(range(256)) * 9000, "Links/empty": b""}
    make_files("book", dict.fromkeys(junk, b"") | others)
    assert main(["pack", "book"]) == 0
    assert entries() == BROCHURE | others
    assert capsys.readouterr().err == ""


@pytest.mark.parametrize("target", ["book/out.idml", "book/Links/out.zip"])
def test_its_own_output_stays_out(target):
    assert main(["pack", "book", "book/earlier.idml"]) == 0
    for _ in range(2):
        assert main(["pack", "book", target]) == 0
        assert Path(target).read_bytes() == Path("book/earlier.idml").read_bytes()


def test_the_media_type_is_always_right():
    Path("book/mimetype").write_bytes(MEDIA_TYPE + b"\n")
    assert main(["pack", "--force", "book", "a.idml"]) == 0
    os.remove("book/mimetype")
    assert main(["pack", "--force", "book", "b.idml"]) == 0
    assert entries("a.idml") == entries("b.idml") == BROCHURE


@needs_symlinks
@needs_fifos
def test_what_is_left_out_is_named(capsys):
    make_files(".", {"outside/private.txt": b"private", "book/old/designmap.xml": b""})
    os.symlink("../outside/private.txt", "book/file")
    os.symlink("../outside", "book/folder")
    os.symlink("Links", "book/Pictures")
    os.mkfifo("book/pipe")
    assert main(["pack", "--force", "book"]) == 0
    assert entries() == BROCHURE | {"Pictures/glasshouse.png": BROCHURE["Links/glasshouse.png"]}
    assert capsys.readouterr().err.splitlines() == [
        "idml-ls: left out file: it is a link that leads out of the package",
        "idml-ls: left out folder: it is a link that leads out of the package",
        "idml-ls: left out old: it is a package itself",
        "idml-ls: left out pipe: it is not a regular file",
    ]


@pytest.mark.parametrize(
    ("args", "message"),
    [
        (["absent"], "no such folder"),
        (["book/designmap.xml"], "not a folder"),
        (["book/Stories"], "The package is book"),
        (["book", "book"], "is a folder"),
        (["book", "book/designmap.xml"], "is no .idml file"),
        (["book", "book/mimetype/a.idml"], "cannot write"),
    ],
)
def test_wrong_paths(args, message, capsys):
    assert main(["pack", *args]) == 2
    assert message in capsys.readouterr().err
    assert os.listdir() == ["book"]
    assert files_in("book") == BROCHURE


@pytest.mark.parametrize(
    "name",
    [
        pytest.param("a\\b", marks=not_on_windows("backslash in a file's name")),
        pytest.param("\udcff.png", marks=not_on_windows("file names that are bytes")),
        pytest.param("MIMETYPE", marks=needs_letter_case),
    ],
    ids=ascii,
)
def test_names_that_a_zip_cannot_hold(name, capsys):
    make_files("book", {name: b""})
    assert main(["pack", "--force", "book"]) == 2
    assert "Rename" in capsys.readouterr().err


def test_a_file_past_the_limit(capsys):
    with open("book/Links/huge.tif", "wb") as file:
        file.truncate(513 << 20)
    assert main(["pack", "--force", "book"]) == 2
    assert "huge.tif is larger than the limit of 512 MB" in capsys.readouterr().err
    assert os.listdir() == ["book"]


def test_the_target_keeps_its_permissions_and_may_be_read_only(capsys):
    Path("book.idml").touch()
    os.chmod("book.idml", 0o440)
    assert main(["pack", "--force", "book"]) == 2
    assert "read-only" in capsys.readouterr().err
    os.chmod("book.idml", 0o640)
    mode = os.stat("book.idml").st_mode
    assert main(["pack", "book"]) == 0
    assert os.stat("book.idml").st_mode == mode


@needs_rlimits
def test_a_full_disk_leaves_the_old_file():
    Path("book.idml").write_bytes(b"old")
    full = run_after(FULL_DISK, "pack", "--force", "book")
    assert (full.returncode, full.stderr) == (
        2,
        "idml-ls: cannot write book.idml: File too large\n",
    )
    assert sorted(os.listdir()) == ["book", "book.idml"]
    assert Path("book.idml").read_bytes() == b"old"


def test_a_kill_leaves_the_old_file():
    Path("book.idml").write_bytes(b"old")
    assert run_after(KILL, "pack", "--force", "book").returncode == KILLED
    assert Path("book.idml").read_bytes() == b"old"


def test_an_export_comes_back_entry_for_entry(packed_export):
    assert main(["unpack", str(packed_export), "export"]) == 0
    assert main(["pack", "--force", "export"]) == 0
    assert entries("export.idml") == files_in("export") == entries(packed_export)
    shutil.rmtree("export")

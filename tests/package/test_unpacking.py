import os
import stat
import struct
import warnings
import zipfile
from pathlib import Path

import pytest
from failures import FULL_DISK, KILL, KILLED, files_in, make_files, run_after
from support.platforms import WINDOWS, needs_rlimits, needs_symlinks

from idml_ls.cli.main import main
from idml_ls.formats.idml.format import MEDIA_TYPE
from idml_ls.package import limits, names

PARTS = {"mimetype": MEDIA_TYPE, "designmap.xml": b"<Document/>", "Stories/ä b.xml": b"<a/>"}


@pytest.fixture(autouse=True)
def _in_empty_folder(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


def make_zip(*extra, parts=PARTS, prefix="", method=zipfile.ZIP_DEFLATED):
    with zipfile.ZipFile("book.idml", "w", method) as archive, warnings.catch_warnings():
        warnings.simplefilter("ignore")  # of duplicate names
        for name, data in [*((prefix + n, d) for n, d in parts.items()), *extra]:
            archive.writestr(name, data)


def patch_last_entry(offset, layout, value):
    data = bytearray(Path("book.idml").read_bytes())
    struct.pack_into(layout, data, data.rindex(b"PK\1\2") + offset, value)
    Path("book.idml").write_bytes(data)


def refusal(capsys, *args):
    """The message of an unpack that fails and leaves nothing behind."""
    before = files_in("."), sorted(Path().rglob("*"))
    assert main(["unpack", *(args or ["book.idml", "out/book"])]) == 2
    assert (files_in("."), sorted(Path().rglob("*"))) == before
    message = capsys.readouterr().err
    assert "internal error" not in message
    return message


def test_the_default_folder_is_beside_the_file(capsys):
    make_zip(("Spreads/", b""), ("./", b""))
    os.mkdir("jobs")
    os.rename("book.idml", "jobs/Bücher v1.2.IDML")
    assert main(["unpack", "jobs/Bücher v1.2.IDML"]) == 0
    assert files_in("jobs/Bücher v1.2") == PARTS
    assert len(os.listdir("jobs")) == 2
    assert os.stat("jobs/Bücher v1.2").st_mode == os.stat("jobs").st_mode
    assert capsys.readouterr() == ("Unpacked 3 files into jobs/Bücher v1.2\n", "")


@pytest.mark.parametrize(
    "folder", ["empty", pytest.param("link", marks=needs_symlinks), "new/deeper/"]
)
def test_a_named_folder(folder):
    make_zip()
    os.mkdir("empty")
    if folder == "link":
        os.symlink("empty", "link")
    assert main(["unpack", "book.idml", folder]) == 0
    assert files_in(folder) == PARTS


@pytest.mark.parametrize("name", ["designmap.xml", ".git/HEAD", "notes/a.txt"])
def test_a_folder_with_files_needs_force(name, capsys):
    make_zip()
    make_files("book", {name: b"mine"})
    assert "--force" in refusal(capsys, "book.idml")


def test_force_keeps_other_files_and_names_them(capsys):
    make_zip((".git/HEAD", b"theirs"))
    mine = {".git/HEAD": b"mine", "idml-ls.toml": b"", "Stories/old.xml": b"old", "notes.txt": b""}
    make_files("book", mine | {"designmap.xml": b"edited"})
    os.chmod("book/designmap.xml", 0o600)
    mode = os.stat("book/designmap.xml").st_mode
    assert main(["unpack", "--force", "book.idml"]) == 0
    assert files_in("book") == mine | PARTS
    assert os.stat("book/designmap.xml").st_mode == mode
    assert capsys.readouterr().err.splitlines() == [
        "idml-ls: left out .git: it is no part of a document",
        "idml-ls: kept notes.txt, which is not in the zip",
        "idml-ls: kept Stories/old.xml, which is not in the zip",
    ]


def test_force_changes_nothing_if_a_file_is_read_only(capsys):
    make_zip()
    make_files("book", {"mimetype": b"old", "designmap.xml": b"old"})
    os.chmod("book/designmap.xml", 0o444)
    assert f"{Path('book/designmap.xml')}: it is read-only" in refusal(
        capsys, "--force", "book.idml"
    )


@pytest.mark.parametrize(
    ("link", "target", "message"),
    [
        ("Stories", "../outside", "leads out"),
        ("designmap.xml", "../outside/a.xml", "leads out"),
        ("designmap.xml", "../outside/absent.xml", "leads out"),
        ("designmap.xml", ".git/HEAD", "leads out"),
        ("designmap.xml", "mimetype", "are one file"),
    ],
)
@needs_symlinks
def test_force_does_not_write_through_stray_links(link, target, message, capsys):
    make_zip()
    make_files(".", {"outside/a.xml": b"mine", "book/.git/HEAD": b"mine"})
    os.symlink(target, f"book/{link}")
    assert message in refusal(capsys, "--force", "book.idml")


def test_the_zip_does_not_replace_itself(capsys):
    make_zip(("book.idml", b""))
    assert "are one file" in refusal(capsys, "--force", "book.idml", ".")


@pytest.mark.parametrize("name", ["../x.xml", "a/../../x.xml", "..\\x.xml", "C:/x.xml", "../x/"])
def test_an_entry_that_leads_out_is_refused(name, capsys):
    make_zip((name, b""))
    assert "leads out of the package" in refusal(capsys)


def test_an_absolute_entry_is_refused(tmp_path, capsys):
    make_zip((str(tmp_path / "x.xml"), b""))
    assert "leads out of the package" in refusal(capsys)


def test_a_link_entry_is_refused(capsys):
    link = zipfile.ZipInfo("Links")
    link.external_attr = (stat.S_IFLNK | 0o777) << 16
    make_zip((link, b".."), ("Links/x.xml", b""))
    assert "symbolic link" in refusal(capsys)


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("Stories", "both as a file and as a folder"),
        ("DesignMap.xml", "the same name on macOS or Windows"),
        ("Stories/a\u0308 b.xml", "the same name on macOS or Windows"),
        ("a/" * 600 + "x", "longer than the limit"),
        ("x" * 300, "cannot write" if WINDOWS else "File name too long"),
    ],
    ids=["folder", "case", "accent", "path", "name"],
)
def test_names_that_a_folder_cannot_hold(name, message, capsys):
    make_zip((name, b""))
    assert message in refusal(capsys)


def test_a_zip_from_another_tool_is_tidied(capsys):
    extra = [
        ("__MACOSX/job/._a", b""),
        ("__MACOSX/job/._b", b""),
        ("read\x1bme.txt", b""),
        ("job/designmap.xml", b"<Document />"),
        ("job\\XML\\Tags.xml", b"tags"),
    ]
    make_zip(*extra, prefix="job/")
    assert main(["unpack", "book.idml"]) == 0
    assert files_in("book") == PARTS | {"designmap.xml": b"<Document />", "XML/Tags.xml": b"tags"}
    assert capsys.readouterr().err.splitlines() == [
        "idml-ls: took the package out of the folder job/ that wraps it in the zip",
        "idml-ls: left out __MACOSX: it is no part of a document",
        "idml-ls: the zip has job/designmap.xml 2 times: took the last",
        "idml-ls: left out read?me.txt: it is outside job/",
    ]


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        ("a.idml", b"", "empty"),
        ("a.idml", b"<Document/>", "not a zip"),
        ("a.idml", b"PK\3\4 and no more", "cut short"),
        ("a.indd", b"", "export IDML"),
        ("a.icml", b"<Document/>", "not a packed"),
        ("a.idml/designmap.xml", b"", "not a packed"),
        ("b.idml", b"", "no such file"),
    ],
)
def test_what_is_no_packed_document(name, data, message, capsys):
    make_files(".", {name: data})
    assert message in refusal(capsys, "a" + name[1:6])


def test_a_file_is_no_folder(capsys):
    make_zip()
    assert "is a file" in refusal(capsys, "--force", "book.idml", "book.idml")


@pytest.mark.parametrize(
    ("field", "message"),
    [((8, "<H", 0x801), "encrypted"), ((16, "<I", 0), "damaged"), ((24, "<I", 2**30), "512 MB")],
    ids=["flags", "checksum", "size"],
)
def test_a_bad_last_entry_replaces_nothing(field, message, capsys):
    make_zip(("XML/z.xml", b"z"))
    patch_last_entry(*field)
    assert message in refusal(capsys)
    make_files("book", {"mimetype": b"old"})
    assert message in refusal(capsys, "--force", "book.idml")


def test_a_declared_size_is_not_trusted(monkeypatch, capsys):
    monkeypatch.setattr(limits, "PART_BYTES", 3 << 20)
    make_zip(("bomb.xml", bytes(20 << 20)))
    patch_last_entry(24, "<I", 10)
    assert "bomb.xml is larger than the limit" in refusal(capsys)


@pytest.mark.parametrize(("limit", "value"), [("PARTS", 3), ("PARTS", 4), ("PACKAGE_BYTES", 50)])
def test_the_limits_of_a_package(limit, value, monkeypatch, capsys):
    monkeypatch.setattr(limits, limit, value)
    make_zip(("a/b/c/d/e.xml", b""))
    assert "a package" in refusal(capsys)


def test_too_many_entries_are_refused_before_they_are_listed(monkeypatch, capsys):
    make_zip(*((f"{number}.xml", b"") for number in range(20)))
    data = Path("book.idml").read_bytes()
    Path("book.idml").write_bytes(data[:-14] + struct.pack("<HH", 3, 3) + data[-10:])
    monkeypatch.setattr(limits, "PARTS", 10)
    monkeypatch.delattr(zipfile, "ZipFile")
    assert "200,000 parts" in refusal(capsys)


@pytest.mark.parametrize("old", [{}, {"designmap.xml": b"old", "mimetype": b"old"}])
@needs_rlimits
def test_a_full_disk_changes_nothing(old):
    make_zip(("XML/big.xml", bytes(50_000)))
    make_files("book", old)
    before = sorted(Path().rglob("*"))
    result = run_after(FULL_DISK, "unpack", "--force", "book.idml")
    assert result.returncode == 2
    assert result.stderr.endswith(": cannot write book/XML/big.xml: File too large\n")
    assert sorted(Path().rglob("*")) == before
    assert files_in("book") == old


@pytest.mark.parametrize("exists", [False, True])
def test_after_a_kill_it_can_be_run_again(exists):
    make_zip()
    if exists:
        os.mkdir("book")
    assert run_after(KILL, "unpack", "book.idml").returncode == KILLED
    assert [name for name in files_in(".") if not names.has_junk(name)] == ["book.idml"]
    assert main(["unpack", "book.idml"]) == 0
    assert PARTS.items() <= files_in("book").items()

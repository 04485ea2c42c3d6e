"""`idml_ls.check`, `pack` and `unpack`."""

import dataclasses
import subprocess
import sys

import pytest
from documents import BADGE, BROCHURE, ROOT, brochure, contents, findings, write, zipped

import idml_ls

TYPO = (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Bdage")
BARE = (BADGE, "<Content>", "<Content>& ")
WARNING = (BADGE, "<Story ", '<Story Selff="x" ')


def codes(found):
    return [finding.code for finding in found]


def test_a_sound_document_has_no_findings():
    assert idml_ls.check(BROCHURE, hints=True) == []
    assert idml_ls.check(str(BROCHURE)).passed


def test_the_attributes_are_the_json_keys():
    path = ROOT / "examples" / "brochure-with-mistakes"
    found = idml_ls.check(path, hints=True)
    assert any(finding.related for finding in found)
    assert any(finding.fix for finding in found)
    assert [dataclasses.asdict(finding) for finding in found] == findings(path, "--hints")
    assert not found.passed


def test_the_choices_of_check(tmp_path):
    folder = brochure(tmp_path / "b", TYPO, WARNING)
    assert codes(idml_ls.check(folder)) == ["misspelt-name", "dangling-reference"]
    assert codes(idml_ls.check(folder, select=["misspelt-name"])) == ["misspelt-name"]
    assert idml_ls.check(folder, ignore="dangling-reference").passed
    assert not idml_ls.check(folder, ignore="dangling-reference", strict=True).passed
    write(folder / "idml-ls.toml", 'ignore = ["misspelt-name"]')
    assert codes(idml_ls.check(folder)) == ["dangling-reference"]
    assert idml_ls.check(write(tmp_path / "pom.xml", "<a/>"), skip_other_files=True) == []


def test_fixing(tmp_path):
    folder = brochure(tmp_path / "b", TYPO, BARE)
    assert codes(idml_ls.check(folder, fix=True)) == ["dangling-reference"]
    assert idml_ls.check(folder, fix=True, unsafe_fixes=True) == []
    assert b"&amp; " in (folder / BADGE).read_bytes()


def test_the_bytes_of_a_packed_document(tmp_path):
    data = zipped(brochure(tmp_path / "b", TYPO), tmp_path / "b.idml").read_bytes()
    (found,) = idml_ls.check(data)
    assert (found.path, found.part, found.code) == ("<bytes>", BADGE, "dangling-reference")
    assert str(found).startswith(f"{BADGE}:{found.line}:{found.column}: error[dangling-reference]")
    late = zipped(BROCHURE, tmp_path / "late.idml", first=("designmap.xml",))
    assert codes(idml_ls.check(bytearray(late.read_bytes()))) == ["zip-mimetype"]


def test_pack_and_unpack(tmp_path):
    file = idml_ls.pack(brochure(tmp_path / "b"))
    assert file == tmp_path / "b.idml"
    assert contents(idml_ls.unpack(file, tmp_path / "again")) == contents(BROCHURE)
    with pytest.raises(idml_ls.Error, match="already has files"):
        idml_ls.unpack(file)
    assert idml_ls.unpack(file, force=True) == tmp_path / "b"


def test_errors_stop_pack_unless_it_is_forced(tmp_path):
    folder, file = brochure(tmp_path / "b", TYPO), tmp_path / "out.idml"
    with pytest.raises(idml_ls.Error, match="dangling-reference"):
        idml_ls.pack(folder, file)
    assert not file.exists()
    assert codes(idml_ls.check(idml_ls.pack(folder, file, force=True))) == ["dangling-reference"]


@pytest.mark.parametrize(
    ("attempt", "says"),
    [
        (lambda here: idml_ls.check(here / "none"), "no such file"),
        (lambda here: idml_ls.check(here), "no document found"),
        (lambda here: idml_ls.check("a\0b"), ""),
        (lambda here: idml_ls.check(b""), "empty"),
        (lambda here: idml_ls.check(b"PK\3\4 cut short"), "cut short"),
        (lambda here: idml_ls.check(BROCHURE, select=["danglin-reference"]), "Did you mean"),
        (lambda here: idml_ls.check(BROCHURE, types=["pdf"]), "no type"),
        (lambda here: idml_ls.check(BROCHURE, unsafe_fixes=True), "goes with fix"),
        (lambda here: idml_ls.pack(here), "it has no designmap.xml"),
        (lambda here: idml_ls.unpack(write(here / "a.idml", "text")), "not a zip"),
    ],
)
def test_one_exception_and_no_output(tmp_path, capfd, attempt, says):
    with pytest.raises(idml_ls.Error) as raised:
        attempt(tmp_path)
    assert says in str(raised.value)
    assert capfd.readouterr() == ("", "")


def test_it_starts_no_process_and_imports_no_lsp_library(tmp_path):
    padding = (BADGE, "<Content>", "<Content>" + "fern " * 3_000_000)
    program = (
        "import sys, idml_ls; idml_ls.check(idml_ls.pack(sys.argv[1]));"
        "print({'pygls', 'lsprotocol', 'multiprocessing', 'subprocess'} & set(sys.modules))"
    )
    command = [sys.executable, "-c", program, brochure(tmp_path / "b", padding)]
    assert subprocess.check_output(command).strip() == b"set()"


def test_the_public_names():
    assert all(getattr(idml_ls, name) for name in idml_ls.__all__)
    assert (ROOT / "idml_ls" / "py.typed").is_file()
    page = (ROOT / "docs" / "stability.md").read_text("utf-8")
    assert [name for name in idml_ls.__all__ if f"`{name}`" not in page] == []

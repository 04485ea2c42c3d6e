"""An editor's working copy of a `.idml` file has that file's surroundings."""

import shutil

import pytest
from documents import BADGE, brochure, call, write


@pytest.fixture
def copy(tmp_path, monkeypatch):
    """Its picture lies beside the packed file, and it names a style that it lacks."""
    folder = brochure(
        tmp_path / "copies" / "key" / "a.idml", (BADGE, "ParagraphStyle/Badge", "ParagraphStyle/No")
    )
    shutil.move(folder / "Links", tmp_path / "Brochüre" / "Links")
    write(folder.parent / "origin", str(tmp_path / "Brochüre" / "a.idml"))
    monkeypatch.setenv("IDML_LS_WORKING_COPIES", str(tmp_path / "copies"))
    return folder


def misses_picture(folder):
    return "missing-linked-file" in call("check", "--select=missing-linked-file", folder).out


def test_links_start_beside_the_packed_file(copy):
    assert not misses_picture(copy)


def test_a_folder_elsewhere_cannot_name_an_origin(copy, tmp_path):
    shutil.copytree(tmp_path / "copies", tmp_path / "workspace")
    assert misses_picture(tmp_path / "workspace" / "key" / "a.idml")


def test_a_copy_without_an_origin_is_a_plain_package(copy):
    (copy.parent / "origin").unlink()
    assert misses_picture(copy)


def test_pack_obeys_the_settings_beside_the_packed_file(copy, tmp_path):
    assert call("pack", copy, tmp_path / "out.idml").status == 1
    write(tmp_path / "Brochüre" / "idml-ls.toml", 'select = ["missing-linked-file"]')
    assert call("pack", copy, tmp_path / "out.idml").status == 0

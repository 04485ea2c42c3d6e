"""Files that another program holds, names that a zip may not have, and want of memory."""

import os
import threading
import zipfile

import pytest
from documents import (
    BADGE,
    HOURS,
    MAP,
    WELCOME,
    brochure,
    call,
    change,
    contents,
    marks,
    write,
    zipped,
)
from failures import run_after
from support.platforms import WINDOWS, needs_rlimits, not_on_windows

import idml_ls
from idml_ls.package import locks

PARTS = (BADGE, HOURS, WELCOME)
on_windows = pytest.mark.skipif(
    not WINDOWS, reason="only Windows keeps an open file from being replaced"
)


@pytest.fixture
def faulty(tmp_path):
    return brochure(tmp_path / "b", *((name, "<Content>", "<Content>& ") for name in PARTS))


@pytest.fixture
def impatient(monkeypatch):
    monkeypatch.setattr(locks, "_PAUSES", (0, 0))


@on_windows
def test_a_part_that_is_open_elsewhere_stops_a_fix_before_any_file(faulty, impatient):
    before = contents(faulty)
    with open(faulty / WELCOME, "rb"):
        ran = call("check", "--fix", faulty)
    assert ran.status == 2
    assert "Story_welcome.xml is open in another program. Close it" in ran.err
    assert contents(faulty) == before


@on_windows
def test_a_file_that_is_let_go_in_time_is_written(faulty):
    threading.Timer(0.1, open(faulty / WELCOME, "rb").close).start()  # noqa: SIM115
    assert call("check", "--fix", faulty).status == 0


@on_windows
def test_pack_names_the_file_that_is_open(package, impatient):
    file = write(package.with_suffix(".idml"), b"old")
    with open(file, "rb"):
        ran = call("pack", package)
    assert (ran.status, file.read_bytes()) == (2, b"old")
    assert "brochure.idml is open in another program" in ran.err


@on_windows
def test_the_api_leaves_no_zip_open(package, impatient):
    file = idml_ls.pack(package)
    assert idml_ls.check(file) == []
    assert idml_ls.pack(package) == file


@pytest.mark.parametrize("refusals", [2, 99])
def test_a_file_that_is_taken_at_the_last_moment(faulty, impatient, monkeypatch, refusals):
    replace, left = os.replace, iter(range(refusals))

    def denied(source, target):
        if target.endswith("hours.xml") and next(left, None) is not None:
            raise PermissionError(13, "Access is denied")
        replace(source, target)

    monkeypatch.setattr(os, "replace", denied)
    ran = call("check", "--fix", faulty)
    assert ran.status == (0 if refusals == 2 else 2)
    if ran.status:
        assert "Story_hours.xml: Access is denied. If it is open in another program" in ran.err
        assert ran.err.split("Only these were written: ")[1].strip().endswith("Story_badge.xml.")
        assert len(marks(faulty)) == 2


FORBIDDEN = [
    "what?.png",
    "a*.png",
    'a".png',
    "ab:c.png",
    "a<b>.png",
    "dot.",
    "dot./a.png",
    "a\x01b",
]


@not_on_windows("such names")
@pytest.mark.parametrize("name", FORBIDDEN)
def test_pack_refuses_a_name_that_the_zips_rules_forbid(package, name):
    write(package / "Links" / name, b"")
    ran = call("pack", package)
    assert (ran.status, package.with_suffix(".idml").exists()) == (2, False)
    assert "Rename the file" in ran.err


@pytest.mark.parametrize("name", [*FORBIDDEN, "é" * 130])
def test_check_finds_such_a_name_in_a_zip(package, name):
    with zipfile.ZipFile(zipped(package, package.with_suffix(".idml")), "a") as archive:
        archive.writestr(f"Links/{name}", b"")
    assert "error[zip-entry-name]" in call("check", package.with_suffix(".idml")).out


@not_on_windows("carriage return in a file's name")
def test_a_folders_icon_is_junk(package):
    write(package / "Icon\r", b"")
    assert call("pack", package).status == 0
    assert "Icon\r" not in zipfile.ZipFile(package.with_suffix(".idml")).namelist()


@pytest.mark.parametrize(("disk", "src"), [("e\u0301", "é"), ("é", "e\u0301")])
def test_an_entry_is_spelt_as_its_src(package, disk, src):
    (package / BADGE).rename(package / f"Stories/{disk}.xml")
    change(package / MAP, BADGE, f"Stories/{src}.xml")
    assert call("check", zipped(package, package.with_suffix(".idml"))).status == 1
    assert call("pack", package).status == 0
    with zipfile.ZipFile(package.with_suffix(".idml")) as archive:
        assert f"Stories/{src}.xml" in archive.namelist()
    assert marks(package.with_suffix(".idml")) == []


@pytest.mark.skipif(not WINDOWS, reason="needs a file system that ignores letter case")
def test_a_designmap_in_other_letters_is_not_called_clean(package):
    (package / MAP).rename(package / "moved").rename(package / "DesignMap.xml")
    ran = call("check", package)
    assert (ran.status, "must be named designmap.xml" in ran.err) == (2, True)


@needs_rlimits
@pytest.mark.slow
@pytest.mark.parametrize("command", ["check", "fmt", "preview", "pack"])
def test_want_of_memory_is_told_as_that(package, command):
    picture = f"<Contents><![CDATA[{'QUJD' * 15_000_000}]]></Contents><GraphicBounds "
    change(package / "Spreads/Spread_welcome.xml", "<GraphicBounds ", picture)
    failed = 0
    for megabytes in range(160, 520, 60):
        cap = f"import resource; resource.setrlimit(resource.RLIMIT_AS, ({megabytes} << 20,) * 2)"
        ran = run_after(cap, command, str(package))
        assert ran.returncode == 0 or (ran.returncode, "memory" in ran.stderr) == (2, True), ran
        assert "well-formed" not in ran.stderr and "malformed" not in ran.stdout
        failed += ran.returncode == 2
    assert failed

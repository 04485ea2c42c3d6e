import errno
import os
import subprocess
import sys

import pytest
from failures import KILLED
from support.platforms import needs_fifos, needs_modes, needs_symlinks

from idml_ls.errors import InputError
from idml_ls.package import names
from idml_ls.package.writing import replacing, write_file, write_files


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "a.xml"
    path.write_bytes(b"old")
    return path


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def test_a_new_file_gets_the_usual_permissions(tmp_path, file):
    write_file(str(tmp_path / "b.xml"), b"new")
    assert contents(tmp_path) == {"a.xml": b"old", "b.xml": b"new"}
    assert (tmp_path / "b.xml").stat().st_mode == file.stat().st_mode


@pytest.mark.parametrize("mode", [0o600, 0o664, 0o755])
@needs_modes
def test_permissions_are_kept(tmp_path, file, mode):
    file.chmod(mode)
    write_file(str(file), b"new", expected=b"old")
    assert contents(tmp_path) == {"a.xml": b"new"}
    assert file.stat().st_mode & 0o777 == mode


@needs_modes
def test_the_owner_is_kept(file):
    try:
        os.chown(file, 1234, 5678)
    except OSError:
        pytest.skip("only root can give a file away")
    write_file(str(file), b"new")
    assert (file.stat().st_uid, file.stat().st_gid) == (1234, 5678)


@needs_symlinks
def test_a_link_stays_a_link(tmp_path, file):
    link = tmp_path / "link.xml"
    link.symlink_to("a.xml")
    write_file(str(link), b"new", expected=b"old")
    assert link.is_symlink()
    assert file.read_bytes() == b"new"


def test_a_name_of_the_greatest_length(tmp_path):
    write_file(str(tmp_path / ("x" * 255)), b"new")
    assert contents(tmp_path) == {"x" * 255: b"new"}


def test_a_read_only_file_is_refused(tmp_path, file):
    file.chmod(0o444)
    with pytest.raises(InputError, match=r"a\.xml: it is read-only"):
        write_file(str(file), b"new")
    assert contents(tmp_path) == {"a.xml": b"old"}


@pytest.mark.parametrize("make", ["mkdir", pytest.param("mkfifo", marks=needs_fifos)])
def test_what_is_no_file_is_refused(tmp_path, make):
    getattr(os, make)(tmp_path / "other")
    with pytest.raises(InputError, match="not a regular file"):
        write_file(str(tmp_path / "other"), b"new")


def test_a_file_in_an_absent_folder_is_refused(tmp_path):
    with pytest.raises(InputError, match=r"cannot write .*No such file"):
        write_file(str(tmp_path / "absent" / "a.xml"), b"new")


@pytest.mark.parametrize("expected", [b"odd", b"ol", b"older", b""])
def test_a_changed_file_is_left_alone(tmp_path, file, expected):
    with pytest.raises(InputError, match="changed by something else"):
        write_file(str(file), b"new", expected=expected)
    assert contents(tmp_path) == {"a.xml": b"old"}


def test_a_deleted_file_is_not_brought_back(tmp_path):
    with pytest.raises(InputError, match="changed by something else"):
        write_file(str(tmp_path / "a.xml"), b"new", expected=b"old")
    assert contents(tmp_path) == {}


def test_several_files_change_together_or_not_at_all(tmp_path, file):
    other = tmp_path / "b.xml"
    other.write_bytes(b"theirs")
    with pytest.raises(InputError, match=r"b\.xml was changed"):
        write_files([(str(file), b"old", b"1"), (str(other), b"old", b"2")])
    assert contents(tmp_path) == {"a.xml": b"old", "b.xml": b"theirs"}
    write_files([(str(file), b"old", b"1"), (str(other), b"theirs", b"2")])
    assert contents(tmp_path) == {"a.xml": b"1", "b.xml": b"2"}


@needs_symlinks
def test_two_names_of_one_file_must_agree(tmp_path, file):
    link = tmp_path / "link.xml"
    link.symlink_to("a.xml")
    with pytest.raises(InputError, match="are one file"):
        write_files([(str(file), b"old", b"1"), (str(link), b"old", b"2")])
    write_files([(str(file), b"old", b"1"), (str(link), b"old", b"1")])
    assert contents(tmp_path) == {"a.xml": b"1", "link.xml": b"1"}


def test_a_disk_that_fills_at_the_second_file(tmp_path, file, monkeypatch):
    room = [1]

    def sync(_):
        if not room:
            raise OSError(errno.ENOSPC, os.strerror(errno.ENOSPC))
        room.pop()

    monkeypatch.setattr(os, "fsync", sync)
    with pytest.raises(InputError, match=r"cannot write .*b\.xml: No space left"):
        write_files([(str(file), b"old", b"1"), (str(tmp_path / "b.xml"), None, b"2")])
    assert contents(tmp_path) == {"a.xml": b"old"}


def test_a_stream_takes_effect_at_its_end(tmp_path, file):
    with replacing(str(file)) as stream:
        stream.write(b"new")
        stream.flush()
        assert file.read_bytes() == b"old"
    assert contents(tmp_path) == {"a.xml": b"new"}


def test_an_interrupted_stream_leaves_nothing(tmp_path, file):
    with pytest.raises(KeyboardInterrupt), replacing(str(file)) as stream:
        stream.write(b"new")
        raise KeyboardInterrupt
    assert contents(tmp_path) == {"a.xml": b"old"}


@pytest.mark.parametrize("name", ["a.xml", "absent.xml"])
def test_a_stream_yields_to_a_file_written_meanwhile(tmp_path, file, name):
    with pytest.raises(InputError, match="changed by"), replacing(str(tmp_path / name)):
        (tmp_path / name).write_bytes(b"theirs")
    assert contents(tmp_path) == {"a.xml": b"old", name: b"theirs"}


def test_a_kill_leaves_the_old_file_and_junk(tmp_path, file):
    program = (
        "import os, sys; from idml_ls.package.writing import write_file\n"
        "os.fsync = lambda _: os.kill(os.getpid(), 9)\n"
        "write_file(sys.argv[1], b'new')"
    )
    assert subprocess.run([sys.executable, "-c", program, file]).returncode == KILLED
    left = contents(tmp_path)
    assert left.pop("a.xml") == b"old"
    assert [names.is_junk(name) for name in left] == [True]

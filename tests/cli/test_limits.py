"""Input past the limits, input that points outside, and very large input below the limits."""

import os
import re
import struct
import sys
import zipfile
import zlib

import pytest
from documents import (
    BADGE,
    BROCHURE,
    MAP,
    STYLES,
    Ran,
    brochure,
    call,
    change,
    contents,
    findings,
    marks,
    snippet,
    story,
    write,
    zipped,
)
from failures import FULL_DISK, KILLED, run_after
from support.platforms import needs_fifos, needs_modes, needs_rlimits, needs_symlinks

from idml_ls.checker import writing

MB = 1024**2


def capped(*arguments):
    """With 2 GB of memory at most, where the system has such a limit."""
    cap = f"import resource; resource.setrlimit(resource.RLIMIT_AS, ({2048 * MB},) * 2)"
    done = run_after(cap if sys.platform == "linux" else "", *arguments)
    assert "Traceback" not in done.stderr
    return Ran(done.returncode, done.stdout, done.stderr)


def refused(path):
    ran = capped("check", path)
    assert ran.status == 2
    return ran.err


def sparse(path, size):
    with open(write(path, b""), "r+b") as file:
        file.truncate(size)


def test_a_part_of_more_than_512_mb(package):
    sparse(package / BADGE, 513 * MB)
    assert "limit of 512 MB a part" in refused(package)


def test_a_package_of_more_than_4_gb(package):
    for number in range(9):
        sparse(package / f"Stories/{number}.xml", 500 * MB)
    assert "limit of 4 GB a package" in refused(package)


@pytest.mark.slow
def test_more_than_200_000_parts(tmp_path):
    with zipfile.ZipFile(tmp_path / "a.idml", "w") as archive:
        for name in (MAP, *map(str, range(200_000))):
            archive.writestr(zipfile.ZipInfo(name), b"")
    assert "limit of 200,000 parts" in refused(tmp_path / "a.idml")


@pytest.mark.parametrize(("depth", "allowed"), [(996, True), (997, False), (100_000, False)])
def test_nesting(tmp_path, depth, allowed):
    file = write(tmp_path / "a.icml", story("<HiddenText>" * depth + "</HiddenText>" * depth))
    assert findings(file) == [] if allowed else "limit of 1,000" in refused(file)


@pytest.mark.slow
def test_a_zip_that_lies_about_a_size(tmp_path):
    packer = zlib.compressobj(9, wbits=-15)
    block = packer.compress(b" " * (16 * MB)) + packer.flush(zlib.Z_FULL_FLUSH)
    with zipfile.ZipFile(tmp_path / "a.idml", "w") as archive:
        archive.writestr(MAP, block * 200 + packer.flush())
    data = bytearray((tmp_path / "a.idml").read_bytes())
    for at in (8, data.rindex(b"PK\1\2") + 10):  # the method, and 14 bytes on the size
        struct.pack_into("<H", data, at, zipfile.ZIP_DEFLATED)
        struct.pack_into("<I", data, at + 14, 1000)
    assert "limit of 512 MB a part" in refused(write(tmp_path / "a.idml", bytes(data)))


@pytest.mark.parametrize(
    ("spoil", "message"),
    [
        (lambda data: data[: len(data) // 2], "cut short"),
        (
            lambda data: re.sub(rb"(PK\x01\x02\x14.\x14\0)\0", b"\\1\1", data),
            "is encrypted",
        ),
        (lambda data: data.replace(MAP.encode(), b"designmop.xml"), "has no designmap.xml"),
        (
            lambda data: (
                data[: data.index(BADGE.encode()) + 40]
                + bytes(30)
                + data[data.index(BADGE.encode()) + 70 :]
            ),
            "is damaged",
        ),
    ],
)
def test_an_unreadable_zip(tmp_path, spoil, message):
    packed = zipped(BROCHURE, tmp_path / "a.idml")
    assert message in refused(write(packed, spoil(packed.read_bytes())))


@pytest.mark.parametrize("entity", ['"{big}"', 'SYSTEM "{secret}"'])
def test_entities_are_never_expanded_or_fetched(tmp_path, entity):
    secret = write(tmp_path / "secret.txt", "swordfish")
    laughs = "".join(f'<!ENTITY e{n} "{f"&e{n + 1};" * 10}">' for n in range(12))
    doctype = (
        f"<!DOCTYPE Document [{laughs}<!ENTITY e12 "
        f"{entity.format(big='swordfish', secret=secret.as_uri())}>]>"
    )
    text = story('<Note AppliedDocumentUser="&e12;" UserName="&e0;" /><Content>&e0;</Content>')
    ran = capped(
        "check", write(tmp_path / "a.icml", text.replace("<Document", f"{doctype}\n\n<Document"))
    )
    assert (ran.status, "cannot have a DOCTYPE" in ran.out) == (1, True)
    assert 'No document user "&e12;"' in ran.out


@pytest.mark.parametrize(
    "way",
    [
        "../outside.xml",
        "absolute",
        *(pytest.param(way, marks=needs_symlinks) for way in ("link", "linked folder")),
    ],
)
def test_nothing_leads_a_read_or_a_write_out_of_the_package(tmp_path, way):
    folder = brochure(tmp_path / "b")
    outside = write(
        tmp_path / "outside.xml",
        (folder / BADGE).read_bytes().replace(b"Free", b"swordfish & free"),
    )
    before = outside.read_bytes()
    (folder / BADGE).unlink()
    if way == "link":
        (folder / BADGE).symlink_to(outside)
    elif way == "linked folder":
        (folder / "Away").symlink_to(tmp_path)
        change(folder / MAP, BADGE, "Away/outside.xml")
    else:
        change(folder / MAP, BADGE, str(outside) if way == "absolute" else way)
    assert [code for code, _ in marks(folder)] == ["missing-part"]
    assert "swordfish" not in call("check", folder).out
    ran = call("check", "--fix", "--unsafe-fixes", folder)
    assert "swordfish" not in ran.out
    assert outside.read_bytes() == before


@needs_fifos
def test_a_named_pipe_is_not_opened(package):
    (package / BADGE).unlink()
    os.mkfifo(package / BADGE)
    assert marks(package) == [("missing-part", BADGE)]


@pytest.mark.slow
def test_100_000_findings_in_one_file(tmp_path):
    notes = "".join(f'<Note AppliedDocumentUser="é{number}"/>' for number in range(100_000))
    ran = capped("check", "--format", "json", write(tmp_path / "a.icml", story(notes)))
    assert ran.out.count('"dangling-reference"') == 100_000
    assert f'"column": {notes.rindex("é") + 1},' in ran.out.splitlines()[-1]


@pytest.mark.parametrize("ring", [False, True])
@pytest.mark.slow
def test_a_chain_of_10_000_styles(editor_on, package, ring):
    first = "ParagraphStyle/s9999" if ring else "ParagraphStyle/Body"
    bases = [first, *(f"ParagraphStyle/s{n}" for n in range(9999))]
    styles = "".join(
        f'<ParagraphStyle Self="ParagraphStyle/s{n}" Name="s{n}" FontStyle="Bold"><Properties>'
        f'<BasedOn type="object">{bases[n]}</BasedOn></Properties></ParagraphStyle>'
        for n in range(10_000)
    )
    change(package / STYLES, "</RootParagraphStyleGroup>", f"{styles}</RootParagraphStyleGroup>")
    assert marks(package) == ([("style-cycle", first)] if ring else [])
    editor = editor_on(package)
    shown = editor.ask("hover", editor.at(STYLES, 'Self="ParagraphStyle/s9‸999"'))["contents"][
        "value"
    ]
    assert "Based on s9998 → s9997" in shown
    assert len(shown) < 1000


@pytest.mark.slow
def test_a_20_mb_part_on_one_line(tmp_path):
    run_of_text = (
        '<CharacterStyleRange PointSize="9"><Content>Grüße 🌿 aus dem '
        "Garten</Content></CharacterStyleRange>"
    )
    inner = (
        "<Story "
        f'Self="s"><ParagraphStyleRange>{run_of_text * 200_000}<br/></ParagraphStyleRange></Story>'
    )
    file = write(tmp_path / "a.icml", snippet(inner).replace("\n", ""))
    assert file.stat().st_size > 20_000_000
    assert marks(file) == [("misspelt-name", "br")]
    assert len(capped("check", file).out) < 1000


def test_a_fix_that_cannot_be_written_changes_nothing(tmp_path):
    folder = brochure(tmp_path, (BADGE, "Free", "&"), (STYLES, 'Name="Body"', 'Name="Bo&dy"'))
    before = contents(folder)
    (folder / BADGE).chmod(0o444)
    ran = call("check", "--fix", folder)
    assert (ran.status, contents(folder)) == (2, before)
    assert "read-only" in ran.err
    assert "2 errors" in ran.out


@needs_rlimits
@needs_modes
def test_a_fix_on_a_full_disk_changes_nothing_and_a_later_one_keeps_the_mode(tmp_path):
    folder = brochure(
        tmp_path, (BADGE, "Free", "&"), (STYLES, 'Name="Body"', 'Name="Bo&dy"' + " " * 10_000)
    )
    before = contents(folder)
    (folder / BADGE).chmod(0o640)
    full = run_after(FULL_DISK, "check", "--fix", folder)
    assert "Traceback" not in full.stderr
    assert (full.returncode, contents(folder)) == (2, before)
    call("check", "--fix", folder)
    assert b"&amp;" in (folder / BADGE).read_bytes()
    assert (folder / BADGE).stat().st_mode & 0o777 == 0o640


def test_a_fix_does_not_overwrite_what_someone_else_changed(tmp_path, monkeypatch):
    folder = brochure(tmp_path, (BADGE, "Free", "&"))
    write_files = writing.write_files

    def after_a_colleague(changes):
        change(folder / BADGE, "Sundays", "Mondays")
        write_files(changes)

    monkeypatch.setattr(writing, "write_files", after_a_colleague)
    assert call("check", "--fix", folder).status == 2
    assert b"Mondays" in (folder / BADGE).read_bytes()


@pytest.mark.parametrize("renames", [0, 1])
def test_a_kill_during_a_fix_leaves_every_file_old_or_new(tmp_path, renames):
    mistakes = [(BADGE, "Free", "&"), (STYLES, 'Name="Body"', 'Name="Bo&dy"')]
    folder, whole = (
        brochure(tmp_path / "killed", *mistakes),
        brochure(tmp_path / "whole", *mistakes),
    )
    old = contents(folder)
    call("check", "--fix", whole)
    program = (
        "import os\n"
        f"steps = iter([os.replace] * {renames} + [lambda *_, **__: os.kill(os.getpid(), 9)])\n"
        "os.replace = lambda *a, **k: next(steps)(*a, **k)"
    )
    assert run_after(program, "check", "--fix", folder).returncode == KILLED
    assert all(contents(folder)[name] in (old[name], new) for name, new in contents(whole).items())
    assert len(marks(folder)) == 2 - renames

"""LibreOffice is the judge of what we write, and of what the rules say that it does."""

import re
import shutil
import subprocess

import pytest
from documents import call, write
from editor import CURSOR
from formats.odf.samples import (
    CONTENT,
    EXAMPLES,
    RULES,
    STYLES,
    letter,
    old_letter,
    real_files,
    with_wrong_example,
)
from lxml import etree
from support.platforms import needs_program

pytestmark = [pytest.mark.slow, needs_program("soffice")]

REFUSED, SAME = "refused", "the same as the example"
#: What LibreOffice makes of each wrong example. Else a pattern that its copy of the example has,
#: and its copy of the wrong example lacks.
OUTCOMES = {
    **dict.fromkeys(("malformed-xml", "wrong-encoding", "wrong-root", "missing-file"), REFUSED),
    **dict.fromkeys(("unlisted-file", "file-in-meta-inf", "version-mismatch"), REFUSED),
    **dict.fromkeys(("media-type-mismatch", "zip-wrapper-folder", "zip-entry-name"), REFUSED),
    **dict.fromkeys(("zip-mimetype", "needless-entry", "display-name-as-reference"), SAME),
    **dict.fromkeys(("invalid-ignore-comment", "unknown-name", "repeated-element"), SAME),
    **dict.fromkeys(("newer-name", "unused-style", "split-placeholder"), SAME),
    # The wrong example adds a frame, or changes a cell's text.
    **dict.fromkeys(("frame-outside-paragraph", "cell-text-mismatch"), SAME),
    "dangling-reference": r'"Side_20_Note">Children',
    "wrong-reference-kind": r'"Side_20_Note">Children',
    "duplicate-id": r'"Stress"[^>]*>\s*<[^>]*"bold"',
    "style-cycle": r'name="Side_20_Note"[^>]*parent-style-name="Standard"',
    "misspelt-name": r'"Stress"[^>]*>\s*<[^>]*"bold"',
    "invalid-value": r'"Side Note"[^>]*>\s*<[^>]*"center"',
    "misplaced-name": "trowel",
    "stray-text": "trowel",
    "collapsed-space": "Saturday(<text:tab/>| <text:s)",
    "missing-attribute": 'office:value="12"',
    "undeclared-prefix": 'office:value="42"',
}


@pytest.fixture(scope="module")
def convert(tmp_path_factory):
    """Gives each file as LibreOffice saves it, flat, by its stem. One that it refuses is absent."""
    profile = tmp_path_factory.mktemp("profile").as_uri()

    def flat_copies(files):
        folder = tmp_path_factory.mktemp("converted")
        kinds = {"t": "fodt", "w": "fodt", "s": "fods", "c": "fods", "p": "fodp", "i": "fodp"}
        for kind in ("fodt", "fods", "fodp", "fodg"):
            if alike := [file for file in files if kinds.get(file.suffix[-1], "fodg") == kind]:
                command = ["soffice", f"-env:UserInstallation={profile}", "--headless"]
                command += ["--convert-to", kind, "--outdir", folder, *alike]
                subprocess.run(command, capture_output=True, timeout=600, check=True)
        return {file.stem: file.read_text("utf-8") for file in folder.iterdir()}

    return flat_copies


def text_of(flat):
    """Of the body and the headers, without pictures and the fields that tell the time or a path."""
    root = etree.fromstring(flat.encode(), etree.XMLParser(huge_tree=True))
    etree.strip_elements(root, "{*}binary-data", "{*}date", "{*}time", "{*}file-name", "{*}meta")
    return ["".join(paragraph.itertext()) for paragraph in root.iter("{*}p", "{*}h")]


def test_each_wrong_example_does_what_its_explanation_says(convert, tmp_path):
    assert OUTCOMES.keys() == RULES.keys() - {"unreadable-part"}
    files = {code: with_wrong_example(code, tmp_path) for code in OUTCOMES}
    assert call("pack", EXAMPLES / "letter", tmp_path / "letter.odt").status == 0
    copies = convert([*files.values(), tmp_path / "letter.odt", EXAMPLES / "stock.fods"])
    untrue = []
    for code, outcome in OUTCOMES.items():
        right, wrong = (
            copies["letter" if files[code].suffix == ".odt" else "stock"],
            copies.get(code),
        )
        if outcome == REFUSED or wrong is None:
            holds = outcome == REFUSED and wrong is None
        elif outcome == SAME:
            holds = text_of(wrong) == text_of(right) and all(
                wrong.count(mark) == right.count(mark) for mark in ("<draw:frame", "Side_20_Note")
            )
        else:
            holds = re.search(outcome, right) and not re.search(outcome, wrong)
        if not holds or (outcome == REFUSED) != ("LibreOffice refuses" in RULES[code].explanation):
            untrue.append(code)
    assert untrue == []
    assert "Err:510" in copies["undeclared-prefix"]


def test_what_we_fix_and_pack_opens_with_the_same_text(convert, tmp_path):
    codes = ["malformed-xml", "unlisted-file", "version-mismatch", "missing-file", "stray-text"]
    codes += ["zip-wrapper-folder", "dangling-reference", "invalid-value", "misspelt-name"]
    for code in codes:
        folder = tmp_path / "fixed" / code
        assert call("unpack", with_wrong_example(code, tmp_path), folder).status == 0
        assert call("check", "--strict", "--fix", "--unsafe-fixes", folder).status == 0
    for make in (letter, old_letter):
        shutil.rmtree(make(tmp_path / "fixed" / make.__name__) / "META-INF")
    for folder in list((tmp_path / "fixed").iterdir()):
        assert call("pack", folder).status == 0
    copies = convert(list((tmp_path / "fixed").glob("*.*")))
    assert text_of(copies["old_letter"]) == ["Hello"]
    for code in codes:
        assert text_of(copies[code]) == text_of(copies["letter"]), code
        kept = ("dangling-reference", "invalid-value", "misspelt-name")
        assert all(re.search(OUTCOMES[one], copies[code]) for one in kept), code


def test_real_files_keep_their_text_through_unpack_fmt_rename_and_pack(
    convert, editor_on, formats_folder, tmp_path
):
    small = [f for f in real_files(formats_folder) if f.stat().st_size < 30_000]
    files = [file for file in small if file.suffix != ".fods"][::3]
    editor, pairs, renames = editor_on(tmp_path), [], 0
    for number, file in enumerate(files):
        folder = tmp_path / str(number)
        assert call("unpack", file, folder).status == call("fmt", folder).status == 0
        part = f"{number}/{CONTENT}"
        if used := re.search(r'style:parent-style-name="(?=[^"-]*")', editor.text(part)):
            at = editor.at(part, editor.text(part)[: used.end()] + CURSOR)
            editor.apply_all(editor.ask("rename", at, newName="Neu & schön"))
            for name in (CONTENT, STYLES):
                write(folder / name, editor.text(f"{number}/{name}"))
            renames += 1
        after = tmp_path / "packed" / f"{number}-after{file.suffix}"
        assert call("pack", folder, after).status == 0
        pairs += [after, write(after.with_stem(f"{number}-before"), file.read_bytes())]
    copies = convert(pairs)
    assert renames > 6
    for number, file in enumerate(files):
        before, after = (text_of(copies[f"{number}-{when}"]) for when in ("before", "after"))
        assert after == before, file.name

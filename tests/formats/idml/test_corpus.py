"""What InDesign wrote is never accused, and every reference in it is checked."""

import re
import shutil
import subprocess
import sys
from collections import defaultdict
from xml.sax.saxutils import unescape

import pytest
from documents import BROCHURE, ROOT, call, contents, findings, marked, unpacked, write
from support.platforms import needs_program


def test_an_export_is_not_accused_and_has_few_notes(export):
    found = findings(export)
    assert [f["message"] for f in found if f["severity"] != "info"] == []
    assert len(found) <= 20


@pytest.mark.slow
def test_nor_are_the_documents_with_pages(pages_folder):
    assert [f["message"] for f in findings(pages_folder) if f["severity"] != "info"] == []


@pytest.mark.slow
def test_the_constraints_are_what_their_script_derives(corpus, pages_folder):
    specification = corpus.parent / "spec" / "idml-specification-8.0.txt"
    if not specification.is_file():
        pytest.skip("there is no spec/ beside IDML_CORPUS: it holds the specification's text")
    script = ROOT / "scripts" / "derive_constraints.py"
    command = [sys.executable, script, specification, corpus / "exports", pages_folder]
    derived = subprocess.run(command, capture_output=True, check=True).stdout
    assert derived == (ROOT / "schemas" / "idml" / "constraints.txt").read_bytes()


@pytest.mark.slow
def test_generic_slips_break_no_check_and_repeat_with_their_seed(corpus):
    command = [sys.executable, "-m", "fuzz.slips", corpus / "exports" / "okapi", "--count", "40"]
    first, second = (
        subprocess.run(command, capture_output=True, check=True, cwd=ROOT).stdout for _ in range(2)
    )
    assert first == second
    assert first.split()[-6:-4] == [b"all", b"40"]


def test_no_fix_changes_an_export(export, tmp_path):
    document = unpacked(export, tmp_path)
    before = contents(document)
    assert call("check", "--fix", "--unsafe-fixes", "--hints", document).status == 0
    assert contents(document) == before


@pytest.mark.slow
def test_the_other_files_are_all_read(corpus):
    ran = call("check", "--hints", corpus / "other")
    assert (ran.status, ran.err) == (1, "")


_TAG = re.compile(r"<(\w+)((?: \w+=\"[^\"]*\")*) ?/?>([^<]*)")
_VALUE = re.compile(r" (\w+)=\"([^\"]*)\"")


def references_by_value(parts):
    """Every value that is the id of something, as (kind, part, start, end). No table is asked."""
    ids = {
        unescape(found) for text in parts.values() for found in re.findall(r' Self="([^"]+)"', text)
    }
    ids.discard("d")  # the document's own id is also a word
    for name, text in parts.items():
        for tag in _TAG.finditer(text):
            if tag[1] != "Content" and unescape(tag[3]) in ids:
                yield (tag[1], "text"), name, *tag.span(3)
            for value in _VALUE.finditer(text, *tag.span(2)):
                if value[1] in ("Self", "Name", "Value"):
                    continue
                members = list(re.compile(r"[^ ]+").finditer(text, *value.span(2)))
                named = [m for m in members if unescape(m[0]).replace("%20", " ") in ids]
                if unescape(value[2]) in ids:
                    yield (tag[1], value[1]), name, *value.span(2)
                elif named and all(m in named or m[0] == "n" for m in members):
                    # The last of an OverrideList is an override, which InDesign may leave stale.
                    member = named[0 if value[1] == "OverrideList" else -1]
                    yield (tag[1], value[1]), name, *member.span()


@pytest.mark.slow
def test_one_broken_reference_of_every_kind_is_marked_at_its_place(exports, tmp_path):
    seen = set()
    for number, export in enumerate(sorted(exports, key=lambda file: file.stat().st_size)):
        document = unpacked(export, tmp_path / str(number))
        files = (
            [document]
            if document.is_file()
            else [f for f in document.rglob("*.xml") if f.parent.name != "META-INF"]
        )
        parts = {file: file.read_bytes().decode() for file in files}
        breaks = defaultdict(list)
        for kind, file, start, end in references_by_value(parts):
            if kind not in seen:
                seen.add(kind)
                breaks[file].append((start, end, f"broken-{kind[0]}-{kind[1]}"))
        for file, spans in breaks.items():
            text = parts[file]
            for start, end, value in sorted(spans, reverse=True):
                text = text[:start] + value + text[end:]
            write(file, text)
        if breaks:
            found = [
                marked(document, f) for f in findings(document) if f["code"] == "dangling-reference"
            ]
            assert sorted(found) == sorted(
                value for spans in breaks.values() for *_, value in spans
            )
        shutil.rmtree(tmp_path / str(number))
    assert (
        len({name for kind in seen for name in [kind[0] if kind[1] == "text" else kind[1]]}) > 125
    )


MARKDOWN = """\
# One

*Text* with a [link](https://example.com/a:b?c=1&d=2), [another](#two) and a note.[^1]

- first
- second
  1. inner

## Two

| Left | Right |
| ---- | ----: |
| a    |     1 |

: Caption

![A figure](picture.png)

Inline ![too](picture.png), and `code`.

> A quotation.

[^1]: One paragraph.

    And another.
"""


@needs_program("pandoc")
def test_icml_from_pandoc(tmp_path):
    shutil.copy(BROCHURE / "Links" / "glasshouse.png", tmp_path / "picture.png")

    def converted(*flags):
        subprocess.run(
            ["pandoc", *flags, "-t", "icml", "-o", "a.icml"],
            input=MARKDOWN.encode(),
            cwd=tmp_path,
            check=True,
        )
        return {(f["severity"], f["code"]) for f in findings(tmp_path / "a.icml")}

    assert converted("-s") == {("warning", "duplicate-id"), ("warning", "missing-column-width")}
    assert converted() == {("error", "wrong-root")}

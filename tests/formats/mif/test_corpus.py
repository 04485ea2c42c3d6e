"""Real files."""

import csv
import re

import pytest
from documents import findings, marked, write

from idml_ls.checker.engine import Checker
from idml_ls.formats.mif.format import FORMAT
from idml_ls.formats.mif.vocabulary import grammar, vocabulary


def accused(file):
    return [one for one in findings(file, "--hints") if one["severity"] != "hint"]


def test_some_exports_are_not_accused(mif_exports):
    assert [accused(file) for file in mif_exports[:20:7]] == [[], [], []]


@pytest.mark.slow
def test_no_export_is_accused_or_has_an_unknown_statement(mif_exports):
    assert len(mif_exports) > 40
    for file in mif_exports:
        found = {(one["code"], one["severity"]) for one in findings(file, "--hints")}
        assert found <= {("dangling-reference", "hint"), ("missing-linked-file", "hint")}, file


def test_the_vocabulary_has_all_that_exports_were_seen_to_have(formats_folder):
    with open(formats_folder / "mif" / "observed-vocabulary.tsv", encoding="utf-8") as table:
        rows = list(csv.DictReader(table, delimiter="\t"))
    assert {row["statement"] for row in rows} <= grammar().names
    for row in rows:
        for parent in row["parents"].replace("(top)", "file").split():
            model, name = vocabulary().model(parent), row["statement"]
            assert model.child(name) or model.attribute(name), (parent, name)
            for word in row["keywords seen"].split():
                choices = model.attribute(name).type.alternatives()
                assert word in model.attribute(name).type.words() or not choices[0].words(), word


@pytest.mark.slow
def test_one_broken_reference_of_every_kind_that_is_used_is_marked(mif_exports, tmp_path):
    done = set()
    for file in mif_exports:
        checker = Checker(FORMAT.open_file(str(file)))
        checker.list_files(checker.package.store.files())
        checker.run()
        package = checker.package
        locator = package.locator(file.name)
        text = locator.document.text
        for reference, numbers in package.summaries[file.name].references.items():
            kind = (reference.name.split()[0], reference.noun)
            if kind in done or not reference.target.checked or len(reference.scopes) > 1:
                continue
            done.add(kind)
            start, end = locator.span(reference.place(numbers[0]))
            wrong = "64999" if re.fullmatch(r"\d+", reference.value) else "Nowhere"
            broken = write(tmp_path / "a.mif", text[:start] + wrong + text[end:])
            found = [f for f in findings(broken, "--hints") if marked(broken, f) == wrong]
            expected = (reference.row.severity, text.count("\n", 0, start) + 1)
            assert [(f["severity"], f["line"]) for f in found] == [expected], kind
            assert accused(broken) in ([], found), kind
    assert len(done) >= 35

"""Every rule's own examples, and the page that is made from them."""

import re
import zipfile

import pytest
from documents import BROCHURE, ROOT, brochure, call, contents, findings, write

from idml_ls.formats.idml.format import FORMAT

RULES = FORMAT.rules().rules

ON_PARTS = sorted(
    code
    for code in RULES
    if not code.startswith("zip-") and code not in ("unreadable-part", "overset-text")
)


def pattern(example):
    """Examples are not indented."""
    return re.compile(r"\n\s*".join(map(re.escape, example.split("\n"))))


def seeded(folder, code):
    rule = RULES[code]
    brochure(folder)
    parts = {
        name: data.decode()
        for name, data in sorted(contents(folder).items())
        if name.endswith(".xml")
    }
    if code == "newer-name":
        parts = {
            name: text.replace('DOMVersion="21.5"', 'DOMVersion="7.5"')
            for name, text in parts.items()
        }
        for name, text in parts.items():
            write(folder / name, text)
        assert findings(folder, "--hints") == []
    name = next((name for name, text in parts.items() if pattern(rule.right).search(text)), None)
    assert name, f"the right example of {code} is not in the brochure"
    write(folder / name, pattern(rule.right).sub(lambda _: rule.wrong, parts[name], count=1))
    return folder


def test_the_right_examples_are_clean():
    assert findings(BROCHURE, "--hints") == []


@pytest.mark.parametrize("code", ON_PARTS)
def test_the_wrong_example_gives_one_finding(tmp_path, code):
    found = findings(seeded(tmp_path, code), "--hints")
    assert [
        f["code"] for f in found if f["severity"] != "hint" or RULES[code].severity == "hint"
    ] == [code]


@pytest.mark.parametrize("code", ON_PARTS)
def test_a_fix_mends_its_example_and_a_second_run_changes_nothing(tmp_path, code):
    folder = seeded(tmp_path, code)
    (found,) = findings(folder, "--select", code)
    before = contents(folder)
    if not found["fix"]:
        call("check", "--hints", "--fix", "--unsafe-fixes", folder)
        assert contents(folder) == before
        return
    call("check", "--hints", "--fix", folder)
    assert (contents(folder) != before) == found["fix"]["safe"]
    if not found["fix"]["safe"]:
        call("check", "--hints", "--fix", "--unsafe-fixes", folder)
    after = contents(folder)
    assert findings(folder) == []
    call("check", "--hints", "--fix", "--unsafe-fixes", folder)
    assert contents(folder) == after


@pytest.mark.parametrize("code", sorted(code for code in RULES if code.startswith("zip-")))
def test_the_examples_of_zip_rules(tmp_path, code):
    def packed(listing):
        first = listing.split("\n")
        wrapper = first[0].rpartition("/")[0]
        plain = [name.replace("\\", "/").removeprefix(f"{wrapper}/") for name in first]
        rest = {
            name: f"{wrapper}/{name}".lstrip("/")
            for name in contents(BROCHURE)
            if name not in plain
        }
        with zipfile.ZipFile(tmp_path / "a.idml", "w") as archive:
            for name, entry in (dict(zip(plain, first, strict=True)) | rest).items():
                info = zipfile.ZipInfo()
                info.filename = entry  # Windows would turn a backslash round
                archive.writestr(info, (BROCHURE / name).read_bytes())
        return [(f["code"], f["part"]) for f in findings(tmp_path / "a.idml")]

    assert packed(RULES[code].right) == []
    assert packed(RULES[code].wrong) == [(code, "")]


def test_the_example_of_an_unreadable_part(tmp_path):
    rule = RULES["unreadable-part"]
    deep = rule.wrong.split()[0] + "<Group>" * 1000 + "</Group>" * 1003
    ran = call(
        "check", brochure(tmp_path, ("Spreads/Spread_welcome.xml", rule.right, deep + rule.right))
    )
    assert ran.status == 2
    assert "Spread_welcome.xml: elements nest deeper than the limit of 1,000" in ran.err


def test_the_page_is_not_stale():
    page = (ROOT / "docs" / "rules.md").read_text(encoding="utf-8")
    assert page == call("explain", "--markdown").out, (
        "run: idml-ls explain --markdown > docs/rules.md"
    )


def test_explain():
    assert len(call("explain").out.splitlines()) == len(RULES)
    one = call("explain", "dangling-reference").out
    assert all(piece in one for piece in ("(error)", "seen", "Wrong:", "Bdage", "Right:"))
    wrong = call("explain", "danglin-reference")
    assert (wrong.status, wrong.out) == (2, "")
    assert 'Did you mean "dangling-reference"?' in wrong.err

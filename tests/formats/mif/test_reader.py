"""What holds for any text, and where a lost bracket or quote is reported."""

import re

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from fuzz.mif import WORDS, compare, read
from idml_ls.checker.engine import Checker
from idml_ls.formats.mif.format import FORMAT
from idml_ls.formats.mif.syntax import incremental
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.formats.mif.syntax.incremental import Recent
from idml_ls.formats.mif.syntax.strings import escape, unescape

quick = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
TYPED = st.lists(st.sampled_from(WORDS), max_size=3).map("".join)
NAMES = st.sampled_from(["Para", "ParaLine", "Odd", "Frame"])
LEAVES = st.tuples(st.sampled_from(["String", "Odd"]), st.text(max_size=8))
TREES = st.recursive(
    LEAVES, lambda inner: st.tuples(NAMES, st.lists(inner, min_size=1, max_size=3))
)


def written(tree, gap):
    name, content = tree
    if isinstance(content, str):
        return f"<{name} `{escape(content)}'>"
    return f"<{name}{gap}{gap.join(written(inner, gap) for inner in content)}{gap}>"


def shape(node):
    return node.name, [shape(inner) for inner in node.children] or node.value


@quick
@given(TREES, st.sampled_from(["", " ", "\n", "\r\n\t", " # end of Para <`\r"]))
def test_what_is_written_is_read_back_in_any_layout(tree, gap):
    parsed = MifDocument(written(tree, gap)).parsed
    assert (shape(parsed.root.children[0]), parsed.damage) == (tree, [])


@quick
@given(st.text(), st.booleans())
def test_escaping_loses_nothing(value, unicode):
    assert unescape(escape(value, unicode=unicode)) == value


@quick
@given(st.binary() | st.lists(st.sampled_from(WORDS), max_size=30).map("".join).map(str.encode))
def test_anything_is_read_checked_and_edited(data):
    read(data)


@quick
@given(st.integers(0, 5000), st.integers(0, 40), TYPED)
def test_a_parse_that_keeps_statements_equals_a_fresh_one(example, at, cut, typed):
    edited = example[:at] + typed + example[at + cut :]
    compare(example, edited)
    compare(edited, example)


def test_a_statement_is_read_again_if_a_later_line_closes_its_string():
    compare("<Odd <A> `>\n>", "<Odd <A> `>\nb'>")


def checked(checker, text):
    checker.set_buffer("a.mif", text)
    checker.run()
    assert checker.faults == []
    return sorted(f[:6] for f in checker.findings("a.mif")), checker.package.summaries["a.mif"][:5]


@settings(quick, max_examples=25)
@given(st.lists(st.tuples(st.integers(0, 200), st.integers(0, 200), st.integers(0, 2)), max_size=5))
def test_findings_after_edits_equal_a_fresh_runs(example, moves):
    """Each edit puts a copy of one line in place of none, one or two others."""
    lines, checker = example.splitlines(keepends=True), Checker(FORMAT.open_file("a.mif"))
    checked(checker, example)
    for source, target, cut in moves:
        lines[target : target + cut] = lines[source : source + 1]
        kept = checked(checker, "".join(lines))
        with pytest.MonkeyPatch.context() as patch:
            patch.setattr(incremental, "EDITED", Recent(1))
            assert kept == checked(Checker(FORMAT.open_file("a.mif")), "".join(lines))


def test_an_edit_keeps_the_other_statements(example):
    recent = Recent(1)
    old, new = (recent.parse(text).root for text in (example, example.replace("Seeds", "Seed")))
    assert [
        b.name for a, b in zip(old.children, new.children, strict=True) if a is not b and b.children
    ] == ["TextFlow"]


@pytest.mark.parametrize("comments", [True, False])
@pytest.mark.parametrize("lost", [r"(?<!\\)>", "'", "`", r"(?<= )<(?=\w+[ \n])"])
def test_any_lost_character_is_one_finding_near_it(example, lost, comments):
    text = example if comments else re.sub(" # end of.*", "", example)
    if lost != "'":  # with several statements on a line, any of their brackets may be the lost one
        text = re.sub(r"(?m)^ +<Cell .*\n", "", text)
    recent = Recent(1)
    for found in re.finditer(lost, text):
        damaged = text[: found.start()] + text[found.end() :]
        lines = [
            damaged.count("\n", 0, one.span.start) - text.count("\n", 0, found.start())
            for one in recent.parse(damaged).damage
        ]
        assert lines in ([0], [-1]), text[found.start() - 40 : found.end()]


def test_a_file_that_breaks_off_is_one_finding(example):
    (damage,) = MifDocument(example[: example.index("<XRefEnd>")]).parsed.damage
    assert "ends inside <ParaLine, <Para, <TextFlow" in damage.message

"""One mistake is one finding, as grave as the evidence says, with advice that is right."""

import re
import subprocess

import pytest
from documents import (
    BADGE,
    BROCHURE,
    HOURS,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    call,
    change,
    findings,
    marks,
    snippet,
    write,
)
from support.platforms import needs_program


def source(part):
    return (BROCHURE / part).read_bytes().decode()


def element(part, start):
    """The markup of the first element that starts so, and holds none of its own tag."""
    tag = start.split()[0]
    return re.search(rf"<{start}[^>]*/>|<{start}.*?</{tag}>", source(part), re.S)[0]


def fixed(folder):
    ran = call("check", "--fix", "--unsafe-fixes", "--strict", folder)
    assert ran.status == 0, ran.out
    return folder


def quick_fixes(editor, part):
    context = {"diagnostics": [], "only": ["quickfix"]}
    editor.diagnostics(part)
    actions = editor.ask(
        "codeAction", editor.params(part), range=editor.whole(part), context=context
    )
    return {action["title"]: action["edit"] for action in actions}


@pytest.mark.parametrize(
    ("part", "old", "new", "severities"),
    [
        (SPREAD, '<Page Self="ud6"', '<Page Self="ud6" OverrideList="u108 gone"', []),
        (SPREAD, '<Page Self="ud6"', '<Page Self="ud6" OverrideList="gone n"', ["error"]),
        (SPREAD, '<Page Self="ud6"', '<Page Self="ud6" TabOrder="gone"', ["info"]),
        (MAP, 'StoryList="', 'StoryList="gone ', ["warning"]),
        (MAP, 'Source="u17e"', 'Source="gone"', ["warning"]),
        (BADGE, "CharacterStyle/$ID/[No", "$ID/[No", ["warning"]),
        (BADGE, "CharacterStyle/$ID/[No", "CharacterStyle/[No", ["warning"]),
        (BADGE, "CharacterStyle/$ID/[No", "CharacterStyle/$ID/[Know", ["error"]),
        (SPREAD, 'Self="u125"', 'Self="a:b"', ["warning"]),
        (SPREAD, 'Self="u125"', 'Self="a:b:c"', ["error"]),
    ],
)
def test_severity_by_evidence(tmp_path, part, old, new, severities):
    found = findings(brochure(tmp_path / "b", (part, old, new)))
    codes = ("dangling-reference", "invalid-id")
    assert [one["severity"] for one in found if one["code"] in codes] == severities


def test_bookkeeping_has_safe_fixes(tmp_path):
    slips = (MAP, 'StoryList="', 'StoryList="gone '), (BADGE, "CharacterStyle/$ID/[No", "$ID/[No")
    folder = brochure(tmp_path / "b", *slips)
    assert call("check", "--fix", "--strict", folder).status == 0
    assert [(folder / part).read_bytes().decode() for part in (MAP, BADGE)] == [
        source(MAP),
        source(BADGE),
    ]


@needs_program("pandoc")
def test_pandocs_links_and_styles_are_no_errors(tmp_path):
    text = '[a](http://a.example/x:y) [b](http://a.example/x:y) [c](#gone) [d]{custom-style="A: B"}'
    command = ["pandoc", "-s", "-t", "icml"]
    icml = subprocess.run(command, input=text.encode(), capture_output=True, check=True).stdout
    found = findings(write(tmp_path / "a.icml", icml))
    assert found
    assert [one["message"] for one in found if one["severity"] == "error"] == []


TABLE = element(HOURS, "Table ")
GROUP = element(SPREAD, "Group ")


@pytest.mark.parametrize(
    ("part", "original", "copy"),
    [
        (HOURS, TABLE, TABLE),
        (HOURS, TABLE, TABLE.replace('Self="u235i24a"', 'Self="mine"')),
        (SPREAD, GROUP, GROUP),
    ],
    ids=["table", "table with a new id", "group"],
)
def test_a_pasted_copy_is_one_finding_with_one_fix(tmp_path, part, original, copy):
    folder = brochure(tmp_path / "b", (part, original, original + copy))
    (found,) = findings(folder)
    assert found["fix"]["title"] == "Give the whole copy fresh ids"
    assert original in (fixed(folder) / part).read_bytes().decode()


def test_a_copys_inner_references_follow_it(tmp_path):
    path = re.search("<Properties>.*?</Properties>", GROUP, re.S)[0]
    timing = '<TimingSetting><TimingList Self="l"><TimingGroup Self="g"><TimingTarget Self="t" DynamicTarget="r" /></TimingGroup></TimingList></TimingSetting>'  # noqa: E501
    group = f'<Group Self="all" ItemTransform="1 0 0 1 0 0"><Oval Self="r" StrokeWeight="0" ItemTransform="1 0 0 1 0 0">{path}{timing}</Oval></Group>'  # noqa: E501
    file = write(tmp_path / "a.idms", snippet(f'<Spread Self="s">{group}{group}</Spread>'))
    call("check", "--fix", "--unsafe-fixes", "--select", "duplicate-id", file)
    text = file.read_text("utf-8")
    ovals = re.findall('Oval Self="(.*?)"', text)
    assert len(set(ovals)) == 2
    assert re.findall('DynamicTarget="(.*?)"', text) == ovals


@pytest.fixture
def misspelt(package):
    for part in (HOURS, WELCOME):
        write(package / part, source(part).replace("Style/$ID/[No character style]", "Style/Lnk"))
    return package


def test_text_tells_one_missing_style_once(misspelt):
    uses = len(findings(misspelt))
    out = call("check", misspelt).out
    assert out.count("error[dangling-reference]") == 1
    assert f"{uses} times in all" in out
    assert f"and {uses - 11} more" in out
    assert f"{uses} errors" in out


def test_a_quick_fix_changes_every_use(misspelt, editor):
    editor.apply_all(quick_fixes(editor, HOURS)['Change every use to "CharacterStyle/Link"'])
    assert editor.settle() == {}


@pytest.mark.parametrize(
    ("old", "new", "says", "becomes"),
    [
        (
            "<Story ",
            '<Story StoryTitle="The "Palm" House" ',
            "&quot;",
            '"The &quot;Palm&quot; House"',
        ),
        ("<Story ", '<Story StoryTitle="A 5" pot" ', "&quot;", '"A 5&quot; pot"'),
        ("<Story ", "<Story StoryTitle='Jo's' ", "&apos;", "'Jo&apos;s'"),
        ("Free entry", "if a <b then", "&lt;", "if a &lt;b then"),
        ("Free entry", "a <b and c> d", "&lt;", "a &lt;b and c> d"),
        ("Free entry", "to <jo@a.example>", "&lt;", "to &lt;jo@a.example>"),
        ('Self="u19a">', 'Self="u19a>', "no closing quote", 'Self="u19a">'),
        ("<Story ", '<Story StoryTitle="Open ', "no closing quote", 'StoryTitle="Open" Self'),
        ('Self="u19a"', "Self=u19a", "needs quotes", 'Self="u19a"'),
        ("<Story ", '<Story StoryTitle="a"', "space is missing", '"a" Self'),
    ],
)
def test_broken_markup(tmp_path, old, new, says, becomes):
    folder = brochure(tmp_path / "b", (BADGE, old, new))
    (found,) = findings(folder)
    assert says in found["message"]
    assert becomes in (fixed(folder) / BADGE).read_text("utf-8")


def test_a_bare_quote_in_a_reference_is_not_also_a_missing_style(tmp_path):
    folder = brochure(tmp_path / "b", (BADGE, "ParagraphStyle/Badge", 'ParagraphStyle/5" pot'))
    assert [code for code, _ in marks(folder)] == ["malformed-xml"]


def test_a_gap_in_a_thread_is_closed_with_the_next_frame_of_its_story(tmp_path):
    gap = (
        ('NextTextFrame="u17a"', 'NextTextFrame="u1ab"'),
        ('PreviousTextFrame="u176"', 'PreviousTextFrame="u1ab"'),
    )
    folder = brochure(tmp_path / "b", *((SPREAD, *pair) for pair in gap))
    assert [found["fix"]["title"] for found in findings(folder)] == [
        'Change to "u17a"',
        'Change to "u176"',
    ]
    assert (fixed(folder) / SPREAD).read_bytes().decode() == source(SPREAD)


def test_a_thread_whose_end_is_gone_is_ended(tmp_path):
    folder = brochure(tmp_path / "b", (SPREAD, element(SPREAD, 'TextFrame Self="u17a"'), ""))
    (found,) = findings(folder)
    assert found["fix"]["title"] == 'Change to "n"'


def test_an_opaque_id_is_not_guessed_by_its_spelling(editor):
    editor.replace(SPREAD, 'ItemLayer="uce"', 'ItemLayer="ucf"')
    (found,) = editor.diagnostics(SPREAD)
    assert "Did you mean" not in found["message"]
    layers = re.findall('<Layer Self="(.*?)" Name="(.*?)"', source(MAP))
    assert list(quick_fixes(editor, SPREAD)) == [f'Change to "{i}" ({name})' for i, name in layers]
    editor.replace(SPREAD, 'ItemLayer="ucf"', f'ItemLayer="{layers[1][1]}"')
    assert f'Did you mean "{layers[1][0]}"?' in editor.diagnostics(SPREAD)[0]["message"]


def test_fix_does_not_choose_among_layers(tmp_path):
    folder = brochure(tmp_path / "b", (SPREAD, 'ItemLayer="uce"', 'ItemLayer="ucf"'))
    assert call("check", "--fix", "--unsafe-fixes", folder).status == 1


ROW, LAST_ROW = (element(HOURS, f'Row Self="u235i24aRow{n}"') for n in (1, 4))
COLUMN = element(HOURS, 'Column Self="u235i24aColumn1"')


@pytest.mark.parametrize(
    ("old", "new", "cells"),
    [
        (LAST_ROW, LAST_ROW + '<Row Self="new" Name="5" SingleRowHeight="22" />', 3),
        (ROW, ROW * 2, 3),
        (COLUMN, COLUMN + COLUMN.replace("Column1", "New"), 4),
        (LAST_ROW, "", 0),
        (element(HOURS, 'Cell Self="u235i24ai3"'), "", 0),
    ],
    ids=["a row more", "a pasted row", "a column through a span", "a row less", "a cell less"],
)
def test_a_table_is_completed(tmp_path, old, new, cells):
    folder = brochure(tmp_path / "b", (HOURS, old, new))
    assert "Complete the table" in [
        found["fix"]["title"] for found in findings(folder) if found["fix"]
    ]
    tables = "table-count-mismatch,broken-table-grid,duplicate-id"
    assert call("check", "--fix", "--unsafe-fixes", "--select", tables, folder).status == 0
    assert call("check", folder).status == 0
    assert (folder / HOURS).read_text("utf-8").count("<Cell ") == source(HOURS).count(
        "<Cell "
    ) + cells


def test_a_second_root_group_is_merged(package):
    end = "</RootCharacterStyleGroup>"
    style = '<CharacterStyle Self="CharacterStyle/Spare" Name="Spare" />'
    change(
        package / STYLES,
        end,
        f'{end}\n\t<RootCharacterStyleGroup Self="two">\n\t\t{style}\n\t{end}',
    )
    assert call("check", "--fix", "--strict", package).status == 0
    merged = source(STYLES).replace(f"\t{end}", f"\t\t{style}\n\t{end}")
    assert (package / STYLES).read_bytes().decode() == merged

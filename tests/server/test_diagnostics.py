"""Diagnostics while typing, over stdio."""

import shutil
import subprocess

import pytest
from documents import (
    BADGE,
    GRAPHIC,
    HOURS,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    change,
    findings,
    story,
    write,
)
from editor import Editor, uri_of
from support.platforms import needs_program, needs_symlinks

DANGLING = "dangling-reference"
WATCHING = {"workspace": {"didChangeWatchedFiles": {"dynamicRegistration": True}}}


def test_a_typo_is_marked_before_it_is_saved_and_cleared_when_mended(editor):
    assert editor.diagnostics(WELCOME) == []
    editor.replace(WELCOME, "ParagraphStyle/Body", "ParagraphStyle/Bdoy")
    (found,) = editor.diagnostics(WELCOME)
    assert editor.covered(WELCOME, found["range"]) == "ParagraphStyle/Bdoy"
    assert (
        found["message"]
        == 'No paragraph style "ParagraphStyle/Bdoy". Did you mean "ParagraphStyle/Body"?'
    )
    editor.replace(WELCOME, "Bdoy", "Body")
    assert editor.diagnostics(WELCOME) == []


def test_the_wrong_kind_points_to_what_it_names(editor):
    editor.replace(BADGE, "ParagraphStyle/Badge", "CharacterStyle/Link")
    (found,) = editor.diagnostics(BADGE)
    assert found["code"] == "wrong-reference-kind"
    assert editor.places([found["relatedInformation"][0]["location"]]) == [
        (STYLES, "CharacterStyle/Link")
    ]


def test_a_changed_self_marks_and_then_clears_users_that_are_not_open(editor):
    editor.replace(STYLES, 'Self="ParagraphStyle/Badge"', 'Self="ParagraphStyle/Badges"')
    assert editor.settle() == {BADGE: [(DANGLING, "ParagraphStyle/Badge")]}
    editor.replace(STYLES, "Badges", "Badge")
    assert editor.settle() == {}


def test_closing_without_saving_goes_back_to_the_disk(editor):
    editor.replace(STYLES, 'Self="ParagraphStyle/Badge"', 'Self="x"')
    assert BADGE in editor.settle()
    editor.close_file(STYLES)
    editor.wait(lambda: not editor.marked_files())


def test_a_buffer_wins_over_the_disk(editor, package):
    editor.open(STYLES)
    editor.settle()
    change(package / STYLES, 'Self="ParagraphStyle/Badge"', 'Self="x"')
    change(package / HOURS, "TableStyle/Hours", "TableStyle/Ours")
    editor.wait(lambda: editor.marks(HOURS))
    assert editor.settle() == {HOURS: [(DANGLING, "TableStyle/Ours")]}


@pytest.mark.parametrize(
    ("old", "new", "covered"),
    [
        ('SpaceAfter="7">', 'SpaceAfter="7"', "ParagraphStyle"),
        (
            'Self="ParagraphStyle/Body" Name',
            'Self="ParagraphStyle/Body Name',
            'Self="ParagraphStyle/Body',
        ),
        ("</RootCharacterStyleGroup>", "", "RootCharacterStyleGroup"),
        ("</CharacterStyle>", "</CharacterStlye>", "CharacterStlye"),
        ('<RootParagraphStyleGroup Self="u81">', '<RootParagraphStyleGroup Self="u81"><', "<"),
        (
            '<RootParagraphStyleGroup Self="u81">',
            '<!-- <RootParagraphStyleGroup Self="u81">',
            "<!--",
        ),
        ('Name="Body"', 'Name="Body" Name="Body"', "Name"),
        ('Name="Body"', 'Name="R&D"', "&"),
        ('PointSize="12" Just', "PointSize=12 Just", "PointSize=12"),
    ],
)
def test_a_broken_part_has_one_error_and_keeps_its_ids(editor, old, new, covered):
    editor.replace(STYLES, old, new)
    assert editor.settle() == {STYLES: [("malformed-xml", covered)]}


def test_a_broken_part_still_has_its_references_checked(editor):
    editor.replace(WELCOME, "ParagraphStyle/Body", "ParagraphStyle/Bdoy")
    editor.replace(WELCOME, '"CharacterStyle/Link">', '"CharacterStyle/Li>')
    assert sorted(editor.settle()[WELCOME]) == [
        (DANGLING, "ParagraphStyle/Bdoy"),
        ("malformed-xml", 'AppliedCharacterStyle="CharacterStyle/Li'),
    ]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "utf-32"])
@pytest.mark.parametrize("line_end", ["\n", "\r\n", "\r"])
def test_positions_after_odd_characters(editor_on, tmp_path, encoding, line_end):
    inner = '<Content>a\u2028b\x85 🌿é</Content><Note AppliedDocumentUser="nobody" />'
    write(tmp_path / "a.icml", story(inner).replace("\n", line_end))
    editor = editor_on(tmp_path, encoding)
    assert editor.capabilities["positionEncoding"] == encoding
    editor.open("a.icml")
    assert editor.settle() == {"a.icml": [(DANGLING, "nobody")]}
    editor.replace("a.icml", "nobody", "n🌿ne")
    editor.replace("a.icml", "🌿ne", "🌿body")
    assert editor.settle() == {"a.icml": [(DANGLING, "n🌿body")]}


def test_the_editor_and_check_agree(editor_on, tmp_path):
    folder = brochure(tmp_path)
    change(folder / SPREAD, 'PreviousTextFrame="u176"', 'PreviousTextFrame="n" Colour="red"')
    change(folder / GRAPHIC, 'Self="Color/Cream"', 'Self="Color/Creme"')
    editor = editor_on(folder, "utf-32")
    editor.open(MAP)
    editor.settle()
    shown = [
        (
            editor.name(uri),
            d["range"]["start"]["line"] + 1,
            d["range"]["start"]["character"] + 1,
            d["code"],
            d["message"],
        )
        for uri, last in editor.published.items()
        for d in last["diagnostics"]
    ]
    printed = [
        (f["part"], f["line"], f["column"], f["code"], f["message"])
        for f in findings(folder, "--hints")
    ]
    assert len(printed) == 4
    assert sorted(shown) == sorted(printed)


@pytest.mark.parametrize("events", [True, False])
def test_files_created_changed_and_deleted_outside(package, events):
    def happened(part, kind):
        if events:
            editor.notify(
                "workspace/didChangeWatchedFiles",
                {"changes": [{"uri": editor.uri(part), "type": kind}]},
            )

    with Editor(package, capabilities=WATCHING if events else {}) as editor:
        editor.open(MAP)
        assert editor.settle() == {}
        assert any(m["method"] == "client/registerCapability" for m in editor.heard) == events
        badge = (package / BADGE).read_text("utf-8")
        (package / BADGE).unlink()
        happened(BADGE, 3)
        editor.wait(lambda: editor.marks(MAP) == [("missing-part", BADGE)])
        write(package / BADGE, badge.replace("ParagraphStyle/Badge", "ParagraphStyle/Bodge"))
        happened(BADGE, 1)
        editor.wait(lambda: editor.marks(BADGE) and not editor.marks(MAP))
        write(package / BADGE, badge)
        happened(BADGE, 2)
        editor.wait(lambda: not editor.marked_files())


def test_a_workspace_above_several_packages_keeps_their_ids_apart(editor_on, tmp_path):
    brochure(tmp_path / "one")
    brochure(tmp_path / "deep" / "two", (STYLES, 'Self="ParagraphStyle/Badge"', 'Self="x"'))
    editor = editor_on(tmp_path)
    editor.wait(lambda: editor.marks(f"deep/two/{BADGE}"))
    assert editor.diagnostics(f"one/{BADGE}") == []


@pytest.mark.parametrize("folder", ["Stories", None])
def test_a_part_finds_its_package_from_anywhere(editor_on, package, folder):
    editor = editor_on(folder and package / folder)
    editor.replace(package / BADGE, "ParagraphStyle/Badge", "ParagraphStyle/Badg")
    (found,) = editor.diagnostics(package / BADGE)
    assert 'Did you mean "ParagraphStyle/Badge"' in found["message"]


def test_other_xml_is_left_alone(editor_on, tmp_path):
    package = brochure(tmp_path / "brochure")
    others = [
        "pom.xml",
        "brochure/data.xml",
        "brochure/META-INF/other.xml",
        "brochure/__MACOSX/x.xml",
    ]
    editor = editor_on(tmp_path)
    for name in others:
        write(tmp_path / name, '<project FillColor="nope"><a></project>')
        editor.open(name)
        assert editor.ask("hover", editor.params(name, 3)) is None
        assert (
            editor.ask(
                "formatting", editor.params(name), options={"tabSize": 2, "insertSpaces": True}
            )
            is None
        )
    editor.open("untitled://x/a.icml", "<")
    assert editor.diagnostics(package / BADGE) == []
    assert set(editor.published) == {editor.uri(package / BADGE)}


def test_a_package_that_is_deleted_or_renamed_leaves_nothing_stale(editor_on, tmp_path):
    brochure(tmp_path / "old", (BADGE, "ParagraphStyle/Badge", "nope"))
    editor = editor_on(tmp_path)
    editor.open(f"old/{BADGE}")
    editor.wait(lambda: editor.marked_files())
    (tmp_path / "old").rename(tmp_path / "new")
    editor.wait(lambda: editor.marked_files() == {editor.uri(f"new/{BADGE}")})
    shutil.rmtree(tmp_path / "new")
    editor.wait(lambda: not editor.marked_files())


@needs_program("git")
def test_a_git_checkout_under_the_server(editor_on, package):
    def git(*arguments):
        identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
        subprocess.run(["git", *identity, *arguments], cwd=package, check=True, capture_output=True)

    git("init", "-b", "good")
    git("add", ".")
    git("commit", "-m", "good")
    git("checkout", "-b", "bad")
    change(package / STYLES, 'Self="TableStyle/Hours"', 'Self="x"')
    git("mv", BADGE, "Stories/Moved.xml")
    git("commit", "-am", "bad")
    editor = editor_on(package)
    bad = {editor.uri(HOURS), editor.uri(MAP)}
    editor.wait(lambda: editor.marked_files() == bad)
    git("checkout", "good")
    editor.wait(lambda: not editor.marked_files())
    git("checkout", "bad")
    editor.wait(lambda: editor.marked_files() == bad)


@needs_symlinks
def test_a_symbolic_link_to_the_folder_keeps_the_editors_spelling(editor_on, package, tmp_path):
    link = tmp_path / "Bücher & mehr"
    link.symlink_to(package)
    editor = editor_on(link)
    editor.replace(STYLES, 'Self="ParagraphStyle/Badge"', 'Self="x"')
    assert editor.settle() == {BADGE: [(DANGLING, "ParagraphStyle/Badge")]}
    assert all(uri.startswith(uri_of(link)) for uri in editor.published)


def test_a_windows_uri():
    with Editor(None) as editor:
        uri = "file:///c%3A/Meine%20B%C3%BCcher/TEXT.ICML"
        editor.open(uri, story('<Note AppliedDocumentUser="nobody" />'))
        assert [d["code"] for d in editor.diagnostics(uri)] == [DANGLING]


def test_bytes_that_the_editor_could_not_decode(editor, package):
    data = (package / BADGE).read_bytes().replace(b"Free", b"Fr\xe9e")
    write(package / BADGE, data)
    editor.open(BADGE, data.decode(errors="replace"))
    assert editor.settle() == {BADGE: [("wrong-encoding", "\ufffd")]}


def test_the_editor_obeys_the_settings_file(editor, package):
    editor.replace(BADGE, "ParagraphStyle/Badge", "nope")
    assert BADGE in editor.settle()
    write(package.parent / "idml-ls.toml", f'ignore = ["{DANGLING}"]')
    editor.wait(lambda: not editor.marked_files())
    write(package.parent / "idml-ls.toml", "ignor = []")
    shown = editor.until(lambda message: message.get("method") == "window/showMessage")
    assert 'Did you mean "ignore"?' in shown["params"]["message"]
    editor.wait(lambda: editor.marks(BADGE))


def test_a_file_shows_a_bounded_number_of_findings_and_says_so(editor_on, tmp_path):
    write(
        tmp_path / "a.icml",
        story("\n".join(f'<Note AppliedDocumentUser="x{n}" />' for n in range(620))),
    )
    editor = editor_on(tmp_path)
    *shown, last = editor.diagnostics("a.icml")
    assert len(shown) == 500
    assert last["message"].startswith("120 more findings")


def test_a_part_past_a_limit_says_so_and_the_rest_works(editor):
    editor.replace(BADGE, "<Content>", "<Group>" * 1100 + "</Group>" * 1100 + "<Content>")
    editor.replace(WELCOME, "ParagraphStyle/Body", "ParagraphStyle/Bdoy")
    assert "limit of 1,000" in editor.diagnostics(BADGE)[0]["message"]
    assert editor.settle()[WELCOME] == [(DANGLING, "ParagraphStyle/Bdoy")]

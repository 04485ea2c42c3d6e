"""What `idml-ls diff` says of the edits that designers make."""

import re
import shutil
from copy import deepcopy

import pytest
from documents import (
    BADGE,
    BROCHURE,
    GRAPHIC,
    HOURS,
    MAP,
    SPREAD,
    STYLES,
    WELCOME,
    brochure,
    call,
    change,
    story,
    write,
    zipped,
)

VALLEY = 'Page 2, "A valley of green"'
LATER = 'Pages 2-3, "A valley of green"'
TABLE = 'Page 5, "Opening hours", table "Season"'
PLAIN = '<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No character style]"'
CUT = f"</Content></CharacterStyleRange>{PLAIN}"


def said(old, new):
    ran = call("diff", old, new)
    assert (ran.status, ran.err) == (int(bool(ran.out)), "")
    return ran.out.splitlines()


@pytest.mark.parametrize(
    ("edit", "line"),
    [
        ((WELCOME, "Twelve", "Fourteen"), f"{VALLEY}: [-Twelve-]{{+Fourteen+}} acres of ferns"),
        (
            (WELCOME, "four c", "four\u00a0c"),
            f"{LATER}: pass through four[- -]{{+<no-break space>+}}climates before lunch.",
        ),
        (
            (WELCOME, "Come for", "Hello.</Content><Br/><Content>Come for"),
            f"{LATER}: {{+Hello.¶+}}",
        ),
        (
            (WELCOME, "a few", "ten"),
            f'{LATER}, footnote "A trunk gains ten centimetres a…": '
            "A trunk gains [-a few-]{+ten+} centimetres a year.",
        ),
        (
            (WELCOME, "Color/Coral", "Color/Marigold"),
            f'{LATER}: "Come for an hour. Stay until…": FillColor Coral → Marigold',
        ),
        (
            (WELCOME, "Headings%3aH1", "Body"),
            f'{VALLEY}: paragraph "A valley of green": paragraph style Headings:H1 → Body',
        ),
        (
            (
                WELCOME,
                "Twelve acres",
                f"Twelve {CUT} FontStyle='Bold'><Content>acres{CUT}><Content>",
            ),
            f'{VALLEY}: "acres": FontStyle (not set) → Bold',
        ),
        (
            (SPREAD, "0.9903 -326 -19", "0.9903 -297.654 -19"),
            'Page 2, frame "Badge": moved 10 mm right',
        ),
        (
            (SPREAD, '"1 0 0 1 -92 -55"', '"1 0 0 1 268 -55"'),
            'Page 3, oval "Sun": came from page 2',
        ),
        (
            (SPREAD, '"1 0 0 1 -92 -55"', '"0 -1 1 0 -92 -55"'),
            'Page 2, oval "Sun": rotated from 0° to 90°',
        ),
        ((SPREAD, '"34.2 62"', '"20 62"'), 'Page 2, oval "Sun": reshaped'),
        (
            (SPREAD, "iVBORw0K", "iVBORw0L"),
            'Page 3, rectangle "Water lily", picture: Contents changed',
        ),
        (
            (SPREAD, 'Marigold" ItemLayer="uce"', 'Marigold" ItemLayer="ud0"'),
            'Page 2, oval "Sun": ItemLayer Artwork → Text',
        ),
        (
            (SPREAD, 'Name="3" AppliedMaster="u101"', 'Name="3" AppliedMaster="n"'),
            "Page 3: AppliedMaster B-Ruled → none",
        ),
        ((SPREAD, 'Top="36"', 'Top="40"'), "Page 2: MarginPreference/Top 36 → 40"),
        (
            (SPREAD, 'Top="36"', 'Top="36.00000001"'),
            "Document: only rounding or notation differs in Page/MarginPreference/Top",
        ),
        ((HOURS, "8:00 to", "7:30 to"), f"{TABLE}, row 3, column 2: [-8:00-]{{+7:30+}} to 21:00"),
        ((MAP, 'Name="Artwork"', 'Name="Art"'), "Layer Art: renamed from Artwork (N uses)"),
        ((MAP, "<Section ", '<Plugin Mode="1"/><Section '), "Plugin: added"),
        (
            (STYLES, 'Name="Body"', 'Name="Body" Tracking="5"'),
            "Paragraph style Body: Tracking (not set) → 5 (N uses)",
        ),
        (
            (GRAPHIC, 'Name="Coral"', 'Name="Coral" Visible="false"'),
            "Colour Coral: Visible (not set) → false (N uses)",
        ),
        (
            (BADGE, "</Story>", "stray</Story>"),
            'Page 2, "Free entry on Sundays": text (not set) → stray',
        ),
    ],
)
def test_one_edit_is_one_line(tmp_path, edit, line):
    found = said(BROCHURE, brochure(tmp_path, edit))
    assert [re.sub(r"\(\d+ uses?\)", "(N uses)", one) for one in found] == [line]


def by_id(copy, identifier):
    return next(node for node in copy.all() if node.get("Self") == identifier)


def test_a_style_counts_its_uses_and_a_new_name_changes_no_text(copy_of, tmp_path):
    copy = copy_of(BROCHURE)
    uses = 0
    for node, name in copy.values():
        if (node.get(name) if name else node.text) == "CharacterStyle/Latin name":
            node.set(name, "CharacterStyle/Species")
            uses += name != "Self"
    by_id(copy, "CharacterStyle/Species").set("Name", "Species")
    line = f"Character style Species: renamed from Latin name ({uses} uses)"
    assert said(BROCHURE, copy.save(tmp_path)) == [line]


def test_an_old_id_may_name_something_else(copy_of, tmp_path):
    copy = copy_of(BROCHURE)
    by_id(copy, "uce").set("Self", "other")
    by_id(copy, "ud0").set("Self", "uce")
    by_id(copy, "other").set("Self", "ud0")
    told = "\n".join(said(BROCHURE, copy.save(tmp_path)))
    assert "ItemLayer Artwork → Text" in told
    assert "ItemLayer Text → Artwork" in told


def test_a_row_that_is_removed_does_not_change_those_below(copy_of, tmp_path):
    copy = copy_of(BROCHURE)
    (table,) = copy.all("Table")
    table.set("BodyRowCount", "3")
    for node in table.findall("Row") + table.findall("Cell"):
        column, colon, row = node.get("Name").rpartition(":")
        if row == "1":
            table.remove(node)
        elif row > "1":
            node.set("Name", f"{column}{colon}{int(row) - 1}")
    smaller, row = copy.shuffle_ids().save(tmp_path), "Spring | 9:00 to 18:00 | 10:00 to 17:00"
    assert said(BROCHURE, smaller) == [f"{TABLE}, row 2: removed [-{row}-]"]
    assert said(smaller, BROCHURE) == [f"{TABLE}, row 2: added {{+{row}+}}"]


def test_pages_that_are_put_in_only_renumber_the_rest(copy_of, tmp_path):
    copy = copy_of(BROCHURE)
    first = by_id(copy, "ud1")
    blank = deepcopy(first)
    blank[:] = blank.findall("Page")
    for node in (blank, *blank):
        node.set("Self", f"{node.get('Self')}new")
    for page in (page for spread in copy.all("Spread") for page in spread.findall("Page")):
        page.set("Name", str(int(page.get("Name")) + 2))
    first.addprevious(blank)
    first.set("ItemTransform", "1 0 0 1 0 700")
    by_id(copy, "ud9").set("Length", "6")
    assert said(BROCHURE, copy.shuffle_ids().save(tmp_path)) == [
        *("Page 2: added", "Page 3: added", "Pages 4-7: renumbered from 2-5")
    ]


def test_items_come_go_are_restacked_and_are_grouped(copy_of, tmp_path):
    copy = copy_of(BROCHURE)
    spread = by_id(copy, "ud1")
    spread.remove(by_id(copy, "u1f0"))
    spread.append(by_id(copy, "u120"))
    group = spread.makeelement("Group", Self="g", Name="Offer", ItemLayer="ud0")
    spread.append(group)
    group.append(by_id(copy, "u1ac"))
    assert sorted(said(BROCHURE, copy.shuffle_ids().save(tmp_path))) == [
        'Page 2, group "Offer", frame "Badge": was in the spread and is now in group "Offer"',
        'Page 2, group "Offer": added',
        'Page 2, rectangle "Canopy": changed its place in the stacking order',
        'Page 3, frame "In flower now": removed',
    ]


def test_a_frame_is_resized_in_the_documents_unit(package):
    text = (package / SPREAD).read_bytes().decode()
    write(package / SPREAD, text.replace('"104 ', '"140 '))
    old = brochure(package.with_name("old"))
    for folder in (old, package):
        view = '<ViewPreference HorizontalMeasurementUnits="Points"/>'
        change(folder / "Resources/Preferences.xml", "<FootnoteOption", f"{view}<FootnoteOption")
    assert said(old, package) == [
        'Page 2, frame "Badge": resized from 104 pt \u00d7 14.11 mm to 140 pt \u00d7 14.11 mm'
    ]


@pytest.mark.parametrize(
    ("old", "new", "line"),
    [
        ("a [b c] d", "a [b] c d", 'moved in the text, and now ends after "a b"'),
        ("[a] b", "[a x] b", "a{+ x+} b"),
        ("[a x] b", "[a] b", "a[- x-] b"),
        ("a b c", "a [b] c", 'hyperlink "b": added'),
        ("a^ b", "a b^", 'moved in the text, and now is after "a b"'),
        ("a^ b", "a b", 'footnote "note": removed'),
        ("\u6625\u306e\u5ead", "\u590f\u306e\u5ead", "[-\u6625-]{+\u590f+}\u306e\u5ead"),
    ],
)
def test_what_stands_in_text_is_followed(tmp_path, old, new, line):
    def file(name, text):
        text = text.replace("[", '</Content><HyperlinkTextSource Self="l"><Content>')
        text = text.replace("]", "</Content></HyperlinkTextSource><Content>")
        text = text.replace("^", "</Content><Footnote><Content>note</Content></Footnote><Content>")
        return write(tmp_path / name, story(f"<Content>{text}</Content>"))

    (found,) = said(file("old.icml", old), file("new.icml", new))
    assert found.endswith(line)


def test_a_long_text_with_edits_all_over_has_a_line_for_each(tmp_path):
    def file(name, word):
        lines = (f"<Content>Line {n} is {word(n)}</Content><Br/>" for n in range(2500))
        return write(tmp_path / name, story("".join(lines)))

    old, new = (
        file("a.icml", lambda n: "old"),
        file("b.icml", lambda n: "old" if n % 500 != 1 else "new"),
    )
    assert [line.partition(": ")[2] for line in said(old, new)] == [
        f"Line {n} is [-old-]{{+new+}}" for n in range(1, 2500, 500)
    ]


def test_many_alike_share_a_line_but_not_in_json(package, changes):
    text = (package / SPREAD).read_bytes().decode()
    write(package / SPREAD, text.replace('Style/Leaf"', 'Style/Leaf" Visible="false"'))
    assert said(BROCHURE, package) == ["Page 2, 7 polygons: Visible (not set) → false"]
    found = changes(BROCHURE, package)
    assert len(found) == 7
    assert found[0]["values"] == [{"path": "Visible", "old": None, "new": "false"}]
    line = (package / SPREAD).read_bytes().decode().splitlines()[found[0]["new"]["line"] - 1]
    assert line[found[0]["new"]["column"] - 1 :].startswith('false"')


def test_other_files_and_what_a_person_wrote_in_the_metadata_count(package):
    def describe(folder, title, date):
        write(
            folder / "META-INF/metadata.xml",
            '<x:xmpmeta xmlns:x="adobe:ns:meta/" xmlns:dc="http://purl.org/dc/elements/1.1/">'
            '<RDF xmlns="http://www.w3.org/1999/02/22-rdf-syntax-ns#"><Description>'
            f'<ModifyDate xmlns="http://ns.adobe.com/xap/1.0/">{date}</ModifyDate>'
            f"<dc:title><Alt><li>{title}</li></Alt></dc:title></Description></RDF></x:xmpmeta>",
        )
        return folder

    old = describe(shutil.copytree(package, package.with_name("old")), "Ferns", "2025")
    assert said(old, describe(package, "Ferns", "2026")) == []
    write(package / "Links/glasshouse.png", b"other")
    assert said(old, describe(package, "Palms", "2026")) == [
        *("Document: Metadata/title Ferns → Palms", "File Links/glasshouse.png: changed")
    ]


def test_a_folder_is_the_same_as_its_zip_and_bad_input_fails(package, tmp_path):
    assert said(zipped(package, tmp_path / "b.idml"), package) == []
    change(package / BADGE, "</Story>", "")
    for new, reason in [
        (package, "Story_badge.xml:"),
        (tmp_path / "absent.idml", "no such file"),
        (write(tmp_path / "empty.idml", b""), "the file is empty"),
    ]:
        ran = call("diff", BROCHURE, new)
        assert (ran.status, ran.out, reason in ran.err) == (2, "", True)

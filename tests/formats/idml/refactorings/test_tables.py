from documents import HOURS, change, story, write
from support.refactoring import Refactorer

TABLE = "refactor.table."


def grid(user):
    """Each cell's name, its spans if it is merged, and the start of its text."""

    def shown(cell):
        spans = f"{cell.get('ColumnSpan', '1')}x{cell.get('RowSpan', '1')}".replace("1x1", "")
        words = "/".join(text[:3] for text in cell.xpath(".//Content/text()"))
        return " ".join(filter(None, (cell.get("Name"), spans, words)))

    return [shown(cell) for cell in user.find("//Cell")]


def counts(user):
    [table] = user.find("//Table")
    return [int(table.get(f"{name}Count")) for name in ("HeaderRow", "BodyRow", "Column")]


def test_a_new_row_looks_like_its_neighbour_and_deleting_it_restores_the_bytes(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, "Sea‸son", f"{TABLE}insertRow", "below")
    assert counts(user) == [2, 4, 3]
    assert grid(user)[2:7] == ["2:0 Pal", "0:1", "1:1", "2:1", "0:2 Spr"]
    assert (
        "\t\t\t\t\t</Cell>\n"
        '\t\t\t\t\t<Cell Self="u235i24aie" Name="0:1" RowSpan="1" ColumnSpan="1" '
        'AppliedCellStyle="CellStyle/Header">\n'
        '\t\t\t\t\t\t<ParagraphStyleRange AppliedParagraphStyle="ParagraphStyle/Caption">\n'
        '\t\t\t\t\t\t\t<CharacterStyleRange AppliedCharacterStyle="CharacterStyle/$ID/[No '
        'character style]" FontStyle="Bold" />\n'
    ) in user.text(HOURS)
    user.do(HOURS, 'Self="u235i24aie‸"', f"{TABLE}deleteRow")
    assert user.changed() == []


def test_a_merged_cell_spans_a_column_that_is_put_through_it(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, 'Self="u235i24a‸Column2"', f"{TABLE}insertColumn", "before")
    assert counts(user) == [1, 4, 4]
    assert grid(user)[-3:] == ["3:3 10:", "0:4 Win", "1:4 3x1 Bot"]
    assert user.find("//Column/@SingleColumnWidth") == ["52.3636", *["78.5455"] * 3]
    user.do(HOURS, "Gar‸den<", f"{TABLE}deleteColumn")
    assert grid(user)[-1] == "1:4 2x1 Bot"


def test_a_table_that_has_room_grows_by_a_column_and_shrinks_back(editor_on, package):
    for _ in range(2):
        change(package / HOURS, 'Width="108"', 'Width="36"')
    user = Refactorer(editor_on, package)
    user.do(HOURS, "Spr‸ing", f"{TABLE}insertColumn", "after")
    assert user.find("//Column/@SingleColumnWidth") == ["72", "72", "36", "36"]
    user.do(HOURS, 'Name="‸1:0"', f"{TABLE}deleteColumn")
    assert user.changed() == []


def test_merging_keeps_all_the_text_and_splitting_gives_the_places_back(editor_on, package):
    user = Refactorer(editor_on, package)
    text = user.text(HOURS)
    selection = text[text.index("Spring") : text.index("8:00 to")]
    assert user.do(HOURS, f"‸{selection}‸", f"{TABLE}merge") == "Merge these 4 cells"
    assert grid(user)[3:6] == ["0:1 2x2 Spr/9:0/Sum/8:0", "2:1 10:", "2:2 10:"]
    assert len(user.find("//Cell[@Name='0:1']//Br")) == 3
    user.do(HOURS, "Spr‸ing", f"{TABLE}split")
    assert grid(user)[3:9] == ["0:1 Spr/9:0/Sum/8:0", "1:1", "2:1 10:", "0:2", "1:2", "2:2 10:"]


def test_a_merged_cell_outlives_its_first_row_and_takes_its_place_in_the_next(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, "9:00 ‸to 18:00", f"{TABLE}merge", "below")
    user.do(HOURS, "Spr‸ing", f"{TABLE}deleteRow")
    assert grid(user)[3:6] == ["0:1 Sum", "1:1 9:0/8:0", "2:1 10:"]


def test_splitting_a_single_cell_halves_its_column(editor_on, package):
    user = Refactorer(editor_on, package)
    user.do(HOURS, "Spr‸ing", f"{TABLE}split", "two columns")
    assert user.find("//Column/@SingleColumnWidth") == ["36", "36", "108", "108"]
    assert grid(user)[:6] == ["0:0 2x1 Sea", "2:0 Gar", "3:0 Pal", "0:1 Spr", "1:1", "2:1 9:0"]


def test_selected_rows_go_together_but_never_the_whole_body(editor_on, package):
    link = '<HyperlinkTextDestination Self="HyperlinkTextDestination/S" Name="S" />'
    change(package / HOURS, "<Content>Summer", f"{link}<Content>Summer")
    user = Refactorer(editor_on, package)
    text = user.text(HOURS)
    title = user.do(
        HOURS, f"‸{text[text.index('Spring') : text.index('Autumn')]}‸", f"{TABLE}deleteRow"
    )
    assert (title, counts(user)) == ("Delete these 3 rows, with 1 destination", [1, 1, 3])
    assert "one body row" in user.reason(HOURS, "Win‸ter", f"{TABLE}deleteRow")
    assert "header" in user.actions(HOURS, "Sea‸son", f"{TABLE}merge")[1]["disabled"]["reason"]


def test_a_generated_table_without_rows_or_ids(editor_on, tmp_path):
    table = (
        '<Table HeaderRowCount="0" BodyRowCount="1" ColumnCount="1">'
        '<Column Name="0" SingleColumnWidth="9" /><Cell Name="0:0" /></Table>'
    )
    user = Refactorer(editor_on, write(tmp_path / "a.icml", story(table)))
    user.do("a.icml", "<Cell ‸", f"{TABLE}insertRow", "above")
    user.do("a.icml", "<Cell ‸", f"{TABLE}insertColumn", "after")
    assert (grid(user), counts(user)) == (["0:0", "1:0", "0:1", "1:1"], [0, 2, 2])

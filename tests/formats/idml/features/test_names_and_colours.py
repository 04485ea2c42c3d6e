from documents import BADGE, HOURS, MAP, SPREAD, change


def stories(editor):
    sections = editor.request("idml/packageView", {"uri": editor.uri(MAP)})["children"]
    [section] = [section for section in sections if section["label"] == "Stories"]
    return [(entry["detail"], entry["label"]) for entry in section["children"]]


def test_the_package_view_lists_stories_in_page_order_with_their_pages(shared_editor):
    assert [detail for detail, _ in stories(shared_editor)] == [
        "page 2, u14c",
        "page 2, u19a",
        "pages 2 and 3, u164",
        "pages 2 and 3, u182",
        "page 3, u1de",
        "page 4, u21b",
        "page 5, u235",
        "master A-Paper, ue1",
    ]


def test_a_story_without_words_of_its_own_is_called_by_what_it_holds(editor, package):
    change(package / BADGE, "Free entry\u2028on Sundays", "<?ACE 18?>")
    text = (package / HOURS).read_text("utf-8")
    before_table = text.rindex("<ParagraphStyleRange", 0, text.index("<Table"))
    change(package / HOURS, text[text.index("<ParagraphStyleRange") : before_table], "")
    labels = {detail.split()[-1]: label for detail, label in stories(editor)}
    assert labels["u19a"] == "Page number"
    assert labels["u235"].startswith("Table “Season")


def test_a_swatch_is_completed_with_its_colour(shared_editor):
    answer = shared_editor.ask(
        "completion", shared_editor.at(SPREAD, 'FillColor="‸Color/Marigold"')
    )
    items = {item["label"]: item for item in answer["items"]}
    assert (items["Color/Coral"]["kind"], items["Color/Coral"]["documentation"]) == (16, "#cc523a")
    assert "documentation" not in items["Swatch/None"]

"""A layout that is kept through edits equals a new one, and sets little again."""

import random

import pytest
from formats.idml.preview.small import (
    DEFAULTS,
    checked,
    frame,
    lines,
    page,
    paragraphs,
    run,
    spread,
)

from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.layout.flow import Flow
from idml_ls.formats.idml.preview import Previewer, parse_part

PAGES = 8
SPACE = 'xmlns:p="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"'
RANGES = ("", 'KeepWithNext="1"', 'KeepLinesTogether="true"', 'SpanColumnType="SpanColumns"')


def spread_part(number, height=60):
    before, after = (f"f{n}" if 0 <= n < PAGES else "n" for n in (number - 1, number + 1))
    links = f'PreviousTextFrame="{before}" NextTextFrame="{after}"'
    columns = '<TextFramePreference TextColumnCount="2"/>'
    own = frame(f"f{number}", links, inside=columns, size=(200, height))
    return f"<Part>{spread(page(str(number)), own, name=f's{number}')}</Part>"


class Edited:
    def __init__(self, fonts, texts):
        self.folders = [str(fonts)]
        self.parts = {f"{n}.xml": spread_part(n) for n in range(PAGES)}
        listed = "".join(f'<p:Spread src="{name}"/>' for name in self.parts)
        self.parts["main"] = (
            f'<Document {SPACE}>{DEFAULTS}{listed}<p:Story src="story"/></Document>'
        )
        self.parts["story"] = f"<Part>{paragraphs(*texts)}</Part>"
        self.layout = self.new()

    def tree(self, part):
        return parse_part(self.parts[part])

    def new(self):
        return Layout("main", self.tree, self.folders)

    def edit(self, part, xml):
        self.parts[part] = xml
        self.layout.update([part], self.folders)


def picture(layout, number):
    return Previewer(layout, "", []).draw(f"s{number}").svg


@pytest.mark.parametrize(
    "seed", [0, *(pytest.param(n, marks=pytest.mark.slow) for n in range(1, 20))]
)
def test_edits_give_what_a_new_layout_does(fonts, seed):
    chance = random.Random(seed)

    def paragraph():
        text = " ".join("x" * chance.randint(1, 7) for _ in range(chance.randint(1, 16)))
        cell = f'<Cell Name="0:0">{run(text)}</Cell>'
        table = f'<Table><Row/><Column SingleColumnWidth="90"/>{cell}</Table>'
        return chance.choice([text] * 5 + [f"{text}<?ACE 18?>", table]), chance.choice(RANGES)

    texts = [paragraph() for _ in range(20)]
    edited = Edited(fonts, texts)
    for _ in range(12):
        at, number = chance.randrange(len(texts)), chance.randrange(PAGES)
        if chance.random() < 0.25:
            edited.edit(f"{number}.xml", spread_part(number, chance.randint(30, 90)))
        else:
            texts[at : at + chance.randint(0, 2)] = [
                paragraph() for _ in range(chance.randint(0, 2))
            ]
            edited.edit("story", f"<Part>{paragraphs(*texts)}</Part>")
        for number in (chance.randrange(PAGES), PAGES - 1):
            assert picture(edited.layout, number) == picture(edited.new(), number)


def test_an_edit_is_flowed_only_until_the_lines_fall_as_before(fonts, monkeypatch):
    texts = [f"paragraph {n}" for n in range(10 * PAGES)]
    edited = Edited(fonts, texts)
    picture(edited.layout, PAGES - 1)
    filled, fill = [], Flow.fill
    monkeypatch.setattr(Flow, "fill", lambda flow, *more: filled.append(flow) or fill(flow, *more))
    texts[35] += " more"
    edited.edit("story", f"<Part>{paragraphs(*texts)}</Part>")
    assert "paragraph 79" in lines(checked(picture(edited.layout, PAGES - 1)))
    assert [flow.area.page.name for flow in filled] == ["3"]

"""Every refactoring, at places all over every file that InDesign wrote.

The changes to a file pile up, and it is checked after each. They go through the editor's hook and
stay in memory, with no server, so that thousands of them are cheap.
"""

import random
import re
from collections import Counter, defaultdict

import pytest
from documents import unpacked

from idml_ls.checker.engine import Checker
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.features.places import places_in
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.refactorings import moving
from idml_ls.formats.idml.schema import kinds
from idml_ls.package.discovery import documents_at
from idml_ls.text.edits import Span, apply

#: How many sorts of everyday things are tried in a file. Every difficult sort is tried as well.
EVERYDAY = 3
#: In the order of deleting, so that the large things are still there when their turn comes.
THINGS = (
    "Cell", "Row", "Column", "Hyperlink", "Table", "TextPath", *kinds.PAGE_ITEMS, *kinds.STYLES,
    *kinds.SWATCHES, "Story", "Page", *kinds.SPREADS, "Layer",
)  # fmt: skip
_WIDTHS = re.compile(r'SingleColumnWidth="[^"]*"')
DIFFICULT = {"merged", "anchored", "OverrideList", "XMLContent", "TabOrder", "NextTextFrame"}


class Workbench:
    def __init__(self, path):
        [found] = documents_at(str(path), [FORMAT], [FORMAT])
        self.checker = Checker(store := found.open(), hints=False)
        self.package = self.checker.package
        self.checker.list_files(store.files())
        self.tolerated = self.findings()
        self.random = random.Random(path.name)
        self.done = Counter()

    def findings(self):
        self.checker.run()
        assert self.checker.faults == []
        grave = (f for f in self.checker.all_findings() if f.severity in ("error", "warning"))
        return Counter((finding.code, finding.message) for finding in grave)

    def some(self, found, most=1):
        return self.random.sample(found, min(most, len(found)))

    def actions(self, part, span, kind):
        cursor = Cursor(self.package, part, span.start)
        found = FORMAT.editor(self.package).refactorings(cursor, span, [kind])
        return [action for action in found if action.kind == kind and callable(action.make)]

    def at(self, identifier, kind):
        """There are none if an earlier change took the thing away."""
        for part, definition in self.package.declared(identifier)[:1]:
            start = self.package.locator(part).span(definition.place).start
            return self.actions(part, Span(start, start), f"refactor.{kind}")
        return []

    def do(self, action):
        """Gives the former text of each part that changes, or None for a new one."""
        package, change, edits = self.package, action.make(), defaultdict(list)
        assert any(change), action.title
        assert not any(map(package.has_file, change.created))
        for part, edit in change.edits:
            edits[part].append(edit)
        before = {part: self.text(part) for part in (*edits, *change.created, *change.deleted)}
        texts = {part: apply(before[part], edits[part]) for part in edits}
        for part, text in (texts | dict(change.created) | dict.fromkeys(change.deleted)).items():
            self.checker.set_buffer(part, text)
        if package.files.keys() & change.deleted:
            left = package.files.items()
            self.checker.list_files({part: s for part, s in left if part not in change.deleted})
        assert not self.findings() - self.tolerated, action.title
        self.done[action.kind] += 1
        return before

    def text(self, part):
        return self.package.document(part).text if self.package.has_file(part) else None

    def do_and_reverse(self, action, tag, inverse):

        known = {found.definition.id for found in self.package.of_kinds([tag])}
        before = self.do(action)
        new = [found for found in self.package.of_kinds([tag]) if found.definition.id not in known]
        # Of copies inside a copy, the outer one is in a part that was there before.
        outer = min(new, key=lambda found: before[found.part] is None)
        before = self.do(self.at(outer.definition.id, inverse)[0]) | before
        after = {part: self.text(part) for part in before}
        if tag == "Column":  # the others may have been narrowed to make room for it
            after, before = (_WIDTHS.sub("", "".join(texts.values())) for texts in (after, before))
        assert after == before, action.title

    def things(self):
        package, sorts = self.package, defaultdict(list)
        for found in package.of_kinds(THINGS):
            part, definition = found
            traits = {reference.name for reference in package.references(definition.id)}
            if definition.tag in kinds.STYLES or definition.tag in kinds.SWATCHES:
                if not traits or definition.id in package.built_ins:
                    continue
                traits = set()
            elif definition.tag == "Cell":
                tag = package.document(part).tag(definition.element)
                spans = [tag.attribute(name).value for name in ("RowSpan", "ColumnSpan")]
                traits |= {"merged", *spans} if spans != ["1", "1"] else set()
            elif definition.tag in kinds.PAGE_ITEMS and not definition.holder:
                traits.add("anchored")
            sorts[definition.tag, frozenset(traits)].append(definition)
        difficult = [s for s in sorts if s[1] & DIFFICULT or s[0] in ("Cell", "Table", "Hyperlink")]
        everyday = [sort for sort in sorts if sort not in difficult]
        chosen = self.some(difficult, 3 * EVERYDAY) + self.some(everyday, EVERYDAY)
        return [self.some(sorts[sort])[0] for sort in sorts if sort in chosen]

    def selections(self):
        stories = sorted({found.part for found in self.package.of_kinds(["Story"])})
        for part in self.some(stories, EVERYDAY):
            texts = [e for e in self.package.document(part).tree.elements if e.tag == "Content"]
            for first in self.some(range(len(texts))):
                last = min(first + self.random.choice((0, 1, 5)), len(texts) - 1)
                ends = (self.random.randint(*texts[at].text_span) for at in (first, last))
                yield part, Span(*sorted(ends))

    def words(self, part):
        pieces = self.package.document(part).tree.root.iter("Content", "Br")
        return "".join("¶" if piece.tag == "Br" else piece.text or "" for piece in pieces)


def restyle(bench):
    for kind in ("refactor.extract.style", "refactor.rewrite.applyStyle"):
        for part, span in bench.selections():
            for action in bench.some(bench.actions(part, span, kind)):
                words = bench.words(part)
                bench.do(action)
                assert bench.words(part) == words, action.title


def add_and_take_away(bench, thing):
    for action in bench.at(thing.id, "duplicate")[:1]:
        if action.title.startswith(f"Duplicate the {kinds.noun(thing.tag)} "):
            bench.do_and_reverse(action, thing.tag, "delete")
    for track in ("Row", "Column") if thing.tag in ("Cell", "Row", "Column") else ():
        for action in bench.some(bench.at(thing.id, f"table.insert{track}")):
            bench.do_and_reverse(action, track, f"table.delete{track}")


def change(bench, thing):
    if thing.tag in ("Cell", "Row", "Column"):
        asked = bench.some(["merge", "split", "deleteRow", "deleteColumn"], 4)
        asked = [f"table.{kind}" for kind in asked]
    else:
        asked = ["rewrite.thread", "delete"]
    for kind in asked:
        for action in bench.some(bench.at(thing.id, kind)):
            bench.do(action)


def move_and_resize(bench):
    package = bench.package
    for found in bench.some(list(package.of_kinds(kinds.PAGE_ITEMS)), 2 * EVERYDAY):
        places, item = places_in(package), package.element(found)
        if (old := places.of(item)) is None or min(old.size) < 1:
            continue
        typed = {"width": "+10pt", "height": "50pt"} | ({"y": "+1in"} if old.position else {})
        edits = moving.set_lengths(item, old, places.units, typed)
        text = apply(item.source, edits)
        new = places.of(FORMAT.document(text).tree.elements[item.index])
        assert new.size == pytest.approx((old.size[0] + 10, 50), abs=1e-4)
        (x, y), moved = old.corners[old.reference_corner], new.corners[old.reference_corner]
        assert moved == pytest.approx((x, y + 72 * ("y" in typed)), abs=1e-4)


@pytest.mark.slow
def test_each_result_checks_clean_and_each_inverse_restores_the_bytes(export, tmp_path):
    bench = Workbench(unpacked(export, tmp_path))
    move_and_resize(bench)
    things = bench.things()
    for thing in things:
        add_and_take_away(bench, thing)
    restyle(bench)
    for thing in things:
        change(bench, thing)
    for action in bench.actions(bench.package.main, Span(0, 0), "source.removeUnused"):
        bench.do(action)
        assert bench.actions(bench.package.main, Span(0, 0), "source.removeUnused") == []
    assert bench.done

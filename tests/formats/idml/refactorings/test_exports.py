"""Every refactoring, at places all over every file that InDesign wrote.

It asks the editor's hook and not a server, and edits in memory, so that thousands stay cheap.
"""

import random
from collections import Counter, defaultdict

from documents import unpacked

from idml_ls.checker.engine import Checker
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.schema import kinds
from idml_ls.package.discovery import documents_at
from idml_ls.text.edits import Span, apply

#: How many places of each sort in a file, and how many of the choices at each.
PLACES, CHOICES = 1, 2
THINGS = {
    *kinds.PAGE_ITEMS, *kinds.SPREADS, *kinds.STYLES, *kinds.SWATCHES,
    "TextPath", "Table", "Page", "Story", "Layer", "Hyperlink", "Cell", "Row", "Column",
}  # fmt: skip


class Workbench:
    """A document that can be changed, checked and put back."""

    def __init__(self, path):
        [found] = documents_at(str(path), [FORMAT], [FORMAT])
        self.checker = Checker(store := found.open(), hints=False)
        self.package = self.checker.package
        self.files = store.files()
        self.checker.list_files(self.files)
        self.before = self.findings()
        self.random = random.Random(path.name)

    def findings(self):
        self.checker.run()
        assert self.checker.faults == []
        grave = (f for f in self.checker.all_findings() if f.severity in ("error", "warning"))
        return Counter((finding.code, finding.message) for finding in grave)

    def actions(self, part, span, kind):
        cursor = Cursor(self.package, part, span.start)
        found = FORMAT.editor(self.package).refactorings(cursor, span, [kind])
        return [a for a in found if a.kind.startswith(kind) and callable(a.make)]

    def at(self, declared, kind):
        start = self.package.locator(declared.part).span(declared.definition.place).start
        return self.actions(declared.part, Span(start, start), kind)

    def do(self, action):
        change, edits = action.make(), defaultdict(list)
        assert any(change), action.title
        for part, edit in change.edits:
            edits[part].append(edit)
        texts = {part: apply(self.package.document(part).text, edits[part]) for part in edits}
        assert not any(map(self.package.has_file, change.created))
        for part, text in (texts | dict(change.created) | dict.fromkeys(change.deleted)).items():
            self.checker.set_buffer(part, text)
        if change.deleted:
            left = self.package.files.items()
            self.checker.list_files({part: s for part, s in left if part not in change.deleted})
        assert not self.findings() - self.before, action.title

    def changed(self):
        package = self.package
        edited = (
            part
            for part, text in package.buffers.items()
            if part not in self.files or FORMAT.document(package.store.read(part)).text != text
        )
        return [*edited, *(self.files.keys() - package.files.keys())]

    def undo(self):
        for part in list(self.package.buffers):
            self.checker.set_buffer(part, None)
        self.checker.list_files(self.files)
        self.checker.run()

    def some(self, found, most):
        return self.random.sample(found, min(most, len(found)))

    def things(self):
        """Some of each sort, where the difficult ones are sorts of their own."""
        package, sorts = self.package, defaultdict(list)
        for found in package.of_kinds(sorted(THINGS)):
            part, definition = found
            traits = {reference.name for reference in package.references(definition.id)}
            if definition.tag in kinds.STYLES or definition.tag in kinds.SWATCHES:
                traits = {bool(traits), "BasedOn" in traits, "StopColor" in traits}
            elif definition.tag == "Cell":
                cell = package.element(found)
                traits |= {(name, cell.get(name) == "1") for name in ("RowSpan", "ColumnSpan")}
            anchored = part.startswith("Stories") and not definition.holder
            sorts[definition.tag, anchored, frozenset(traits)].append(found)
        return [found for alike in sorts.values() for found in self.some(alike, PLACES)]

    def selections(self):
        stories = sorted({found.part for found in self.package.of_kinds(["Story"])})
        for part in self.some(stories, 3 * PLACES):
            texts = [e for e in self.package.document(part).tree.elements if e.tag == "Content"]
            for first in self.some(range(len(texts)), PLACES):
                last = min(first + self.random.choice((0, 1, 5)), len(texts) - 1)
                ends = (self.random.randint(*texts[at].text_span) for at in (first, last))
                yield part, Span(*sorted(ends))

    def words(self, part):
        elements = self.package.document(part).tree.elements
        return "".join(
            e.text or "" if e.tag == "Content" else "¶" * (e.tag == "Br") for e in elements
        )

    def added(self, tag, before):
        return [
            found for found in self.package.of_kinds([tag]) if found.definition.id not in before
        ]

    def ids(self, tag):
        return {found.definition.id for found in self.package.of_kinds([tag])}


def duplicate_and_delete(bench, thing):
    tag = thing.definition.tag
    for action in bench.at(thing, "refactor.duplicate")[: tag not in ("Page", *kinds.GRAPHICS)]:
        if action.title.startswith(f"Duplicate the {kinds.noun(tag)} "):
            before = bench.ids(tag)
            bench.do(action)
            copies = bench.added(tag, before)
            near = [copy for copy in copies if copy.part == thing.part]
            bench.do(bench.at((near or copies)[0], "refactor.delete")[0])
            assert bench.changed() == [], action.title
            bench.undo()


def insert_and_delete(bench, thing):
    for track in ("Row", "Column"):
        for action in bench.some(bench.at(thing, f"refactor.table.insert{track}"), 1):
            before = bench.ids(track)
            bench.do(action)
            [new] = bench.added(track, before)
            bench.do(bench.at(new, f"refactor.table.delete{track}")[0])
            assert bench.changed() == [], action.title
            bench.undo()


def test_each_result_checks_clean_and_each_inverse_restores_the_bytes(export, tmp_path):
    bench = Workbench(unpacked(export, tmp_path))
    for thing in bench.things():
        if thing.definition.tag in ("Cell", "Row", "Column"):
            insert_and_delete(bench, thing)
            asked = [f"table.{name}" for name in ("deleteRow", "deleteColumn", "merge", "split")]
        else:
            duplicate_and_delete(bench, thing)
            asked = ["delete", "rewrite.thread"]
        for kind in asked:
            for action in bench.some(bench.at(thing, f"refactor.{kind}"), CHOICES):
                bench.do(action)
                bench.undo()
    for part, span in bench.selections():
        words = bench.words(part)
        for kind in ("refactor.extract.style", "refactor.rewrite.applyStyle"):
            for action in bench.some(bench.actions(part, span, kind), 2 * CHOICES):
                bench.do(action)
                assert bench.words(part) == words, action.title
                bench.undo()
    for action in bench.actions(bench.package.main, Span(0, 0), "source.removeUnused"):
        bench.do(action)
        assert bench.actions(bench.package.main, Span(0, 0), "source.removeUnused") == []

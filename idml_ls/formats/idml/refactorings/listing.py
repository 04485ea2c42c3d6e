"""The refactorings at a cursor, those of the nearest thing first."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from itertools import islice

from idml_ls.features.cursor import Cursor, declared_at
from idml_ls.features.refactoring import Refactoring
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings import (
    apply_style,
    delete,
    duplicate,
    extract_style,
    resources,
    tables,
    threads,
)
from idml_ls.formats.idml.refactorings.changes import not_well_formed
from idml_ls.formats.idml.refactorings.contents import TOP_LEVEL, owner_of
from idml_ls.formats.idml.refactorings.flow import HOLDERS, around
from idml_ls.formats.idml.refactorings.grid import TRACKS
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.text.edits import Span
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element

#: How many choices are listed, unless the client asks for their very kind.
_FEW = {delete.KIND: 4, threads.KIND: 4, apply_style.KIND: 10}


def refactorings(cursor: Cursor[Package], span: Span, only: Sequence[str]) -> Iterator[Refactoring]:
    if not cursor.package.summaries[cursor.part].well_formed:
        for kind in only:
            if kind.startswith("refactor") or kind == resources.REMOVE_UNUSED:
                yield Refactoring("Refactor", kind, not_well_formed(cursor.part))
        return
    yield from _Listing(cursor, span, only).actions()


class _Listing:
    def __init__(self, cursor: Cursor[Package], span: Span, only: Sequence[str]) -> None:
        self._cursor = cursor
        self._package, self._part = cursor.package, cursor.part
        self._span = span
        self._only = only

    def _wants(self, kind: str) -> bool:
        related = (f"{kind}.".startswith(f"{o}.") or o.startswith(f"{kind}.") for o in self._only)
        return not self._only or any(related)

    def _best(self, kind: str, choices: Iterable[Refactoring]) -> Iterable[Refactoring]:
        return choices if kind in self._only else islice(choices, _FEW[kind])

    def actions(self) -> Iterator[Refactoring]:
        package, line = self._package, self._line()
        if line and self._wants(apply_style.KIND) and any(e.tag in HOLDERS for e in line):
            # With nothing selected these would crowd the list at every place in a story.
            if self._span.start < self._span.end or apply_style.KIND in self._only:
                for tag in ("CharacterStyle", "ParagraphStyle"):
                    choices = apply_style.applications(package, self._part, self._span, tag)
                    yield from self._best(apply_style.KIND, choices)
        if line and self._wants(extract_style.KIND):
            for tag in reversed(kinds.RANGES):
                if own := next((each for each in around(line[0]) if each.tag == tag), None):
                    yield from extract_style.extractions(package, self._part, own)
        for named in self._named(line):
            yield from self._of(named)
        in_table = on_id = False
        for element in line:
            parent = element.parent
            if element.tag in (*TRACKS, "Cell") and parent is not None and parent.tag == "Table":
                if not in_table and self._wants(tables.KIND):
                    yield from tables.table_actions(
                        package, self._part, element, self._last(parent)
                    )
                in_table = True
            elif not on_id and (thing := declared_at(package, self._part, element)):
                own_actions = list(self._of(thing))
                yield from own_actions
                # A menu asks at an id, and means that thing and not those round it.
                on_id = bool(own_actions) and self._cursor.definition == thing
        at_home = self._part in (package.main, *package.resources())
        if self._wants(resources.REMOVE_UNUSED) and (self._only or at_home):
            removal = resources.removal_of_unused(package)
            if self._only or not isinstance(removal.make, str):
                yield removal

    def _line(self) -> list[Element]:
        """The element at the cursor and those round it. A part stands for its story or spread."""
        tree, offset = self._cursor.document.tree, self._cursor.offset
        element = self._cursor.element
        text = self._cursor.document.text
        if element is None or element.tag != "Content":
            # A cursor just before a tag, or in its indentation, means that element.
            while text[offset : offset + 1] in (" ", "\t"):
                offset += 1
            if text.startswith("<", offset) and not text.startswith("</", offset):
                element = tree.element_at(offset + 1)
        element = element or tree.root
        if element is not None and element.parent is None:
            if len(element) == 1 and element.children[0].tag in TOP_LEVEL:
                element = element.children[0]
        return [] if element is None else [element, *ancestors(element)]

    def _last(self, table: Element) -> Element | None:
        """The child of a table that the selection ends in."""
        if self._span.start == self._span.end:
            return None
        return next(
            (each for each in reversed(table.children) if each.start < self._span.end), None
        )

    def _named(self, line: list[Element]) -> Iterator[Declared]:
        """What a designmap entry lists, and the hyperlink of a source in the text."""
        package = self._package
        if line and self._part == package.main and (src := line[0].get("src")):
            if summary := package.summaries.get(part := package.part_at(src) or ""):
                first = summary.definitions[:1]
                yield from (Declared(part, each) for each in first if each.tag in TOP_LEVEL)
        for element in around(line[0]) if line else ():
            for reference in package.references(element.get("Self", "")):
                if reference.name == "Source":
                    yield from filter(
                        None, (owner_of(package, u) for u in package.uses_of(reference))
                    )

    def _of(self, thing: Declared) -> Iterator[Refactoring]:
        package, tag = self._package, thing.definition.tag
        if tag in duplicate.TAGS and self._wants(duplicate.KIND):
            yield duplicate.duplication(package, thing)
        if self._wants(delete.KIND):
            for module in (delete, resources):
                if tag in module.TAGS:
                    yield from self._best(delete.KIND, module.deletions(package, thing))
        if tag in kinds.FRAMES and self._wants(threads.KIND):
            yield from threads.cuts(package, thing)
            yield from self._best(threads.KIND, threads.joins(package, thing))

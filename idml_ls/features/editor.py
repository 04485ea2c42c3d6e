"""What an editor may ask of a document. Most answers follow from the index and the vocabulary."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence
from typing import Generic

from idml_ls.features import hover, navigation, structure
from idml_ls.features.completion import CompletionList, complete
from idml_ls.features.completion.markup import MarkupCompleter
from idml_ls.features.completion.values import ValueCompleter
from idml_ls.features.cursor import Cursor, PartSpan
from idml_ls.features.hover import Hover
from idml_ls.features.navigation import Link
from idml_ls.features.outline import Label, Symbol, SymbolKind, has_letters, outline
from idml_ls.features.refactoring import Refactoring
from idml_ls.features.rename import Renamer
from idml_ls.index.package import Declared, P
from idml_ls.index.summary import Definition
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Element
from idml_ls.text.wording import counted

#: Red, green and blue, from 0 to 1.
Rgb = tuple[float, float, float]


class Editor(Generic[P]):
    """A format's subclass overrides what it can do better."""

    def __init__(self, package: P) -> None:
        self.package = package

    # What things are called

    def caption(self, declared: Declared) -> str:
        """Never empty, and on one line."""
        definition = declared.definition
        name = " ".join((definition.name or definition.id).split())[:100]
        return name or self.package.noun(definition.kind)

    def describe(self, declared: Declared) -> str:
        """In Markdown."""
        noun = self.package.noun(declared.definition.kind)
        return f"**{hover.plain(self.caption(declared))}** ({noun})"

    def symbol_kind(self, kind: str) -> SymbolKind:
        return "Class"

    def label(self, element: Element, declared: Declared | None) -> Label | None:
        """How the outline shows an element, if it does."""
        if declared is None:
            return None
        kind = declared.definition.kind
        return Label(self.caption(declared), self.package.noun(kind), self.symbol_kind(kind))

    def search(self, query: str) -> Iterator[tuple[str, Declared]]:
        """The workspace symbols, with their names."""
        for part, summary in sorted(self.package.summaries.items()):
            for definition in summary.definitions:
                name = self.caption(declared := Declared(part, definition))
                if has_letters(name, query) or has_letters(definition.id, query):
                    yield name, declared

    def search_text(self, query: str) -> Iterable[tuple[str, str, PartSpan]]:
        """More workspace symbols, from the document's words: a name, where it is, and its place."""
        return ()

    # At the cursor

    def hover(self, cursor: Cursor[P]) -> Hover | None:
        return hover.on_reference(cursor, self.describe) or hover.on_markup(cursor, self.describe)

    def complete(self, cursor: Cursor[P], trigger: str | None) -> CompletionList:
        return complete(MarkupCompleter(cursor), ValueCompleter(cursor, self.caption), trigger)

    def renamer(self, cursor: Cursor[P]) -> Renamer[P]:
        return Renamer(cursor)

    def implementations(self, cursor: Cursor[P]) -> list[PartSpan]:
        return []

    def refactorings(
        self, cursor: Cursor[P], span: Span, only: Sequence[str]
    ) -> Iterable[Refactoring]:
        """For a selection that starts at the cursor. Those of the nearest thing come first.

        `only` has the kinds that were asked for, if any were. Others may be left out.
        """
        return ()

    # In a part

    def outline(self, part: str) -> list[Symbol]:
        return outline(self.package, part, self.label)

    def folds(self, part: str) -> Iterable[tuple[int, int, bool]]:
        """As `structure.folds`."""
        return structure.folds(self.package.document(part))

    def links(self, part: str) -> Iterable[Link]:
        return navigation.part_links(self.package, part)

    def inlay_hints(self, part: str, span: Span) -> Iterable[tuple[int, str]]:
        """Labels, each after an offset."""
        return ()

    def has_lens(self, definition: Definition) -> bool:
        return False

    def lens(self, declared: Declared) -> tuple[str, Iterator[PartSpan]]:
        """Its title, and the places that a click shows."""
        uses = sorted(self.package.real_uses(declared))
        spans = (span for use in uses for span in navigation.spans_of(self.package, use))
        return counted(len(uses), "use"), spans

    def colours(self, part: str) -> Iterable[tuple[Span, Rgb]]:
        return ()

    def picked(self, cursor: Cursor[P], rgb: Rgb) -> str | None:
        """What to write for a colour that was picked. None leaves the text as it is."""
        return None

    # Inheritance

    def bases(self, declared: Declared) -> list[Declared] | None:
        """What a thing is based on. None if things of its kind do not inherit."""
        return None

    def heirs(self, declared: Declared) -> list[Declared]:
        """What is based directly on a thing."""
        return []

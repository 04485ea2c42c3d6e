"""IDML's answers to an editor."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from idml_ls.features.completion import CompletionList, complete
from idml_ls.features.cursor import Cursor, PartSpan
from idml_ls.features.editor import Editor, Rgb
from idml_ls.features.hover import Hover
from idml_ls.features.navigation import Link, span_of
from idml_ls.features.outline import Label, SymbolKind
from idml_ls.features.refactoring import Refactoring
from idml_ls.formats.idml.features import colours, completion, navigation, outline
from idml_ls.formats.idml.features.captions import caption
from idml_ls.formats.idml.features.descriptions import describe
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.features.hover import hover
from idml_ls.formats.idml.features.places import place_hints
from idml_ls.formats.idml.features.rename import IdmlRenamer
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.text.edits import Span
from idml_ls.text.scanner import Element
from idml_ls.text.wording import counted


class IdmlEditor(Editor[Package]):
    def caption(self, declared: Declared) -> str:
        return caption(self.package, declared)

    def describe(self, declared: Declared) -> str:
        return describe(self.package, declared)

    def symbol_kind(self, kind: str) -> SymbolKind:
        return outline.symbol_kind(kind)

    def label(self, element: Element, declared: Declared | None) -> Label | None:
        found = outline.name_and_detail(self.package, element, declared)
        return found and Label(*found, self.symbol_kind(element.tag))

    def search(self, query: str) -> Iterator[tuple[str, Declared]]:
        return outline.search(self.package, query)

    def search_text(self, query: str) -> Iterable[tuple[str, str, PartSpan]]:
        from idml_ls.formats.idml.words.symbols import symbols  # not needed at the start

        return symbols(self.package, query)

    def hover(self, cursor: Cursor[Package]) -> Hover | None:
        return hover(cursor)

    def complete(self, cursor: Cursor[Package], trigger: str | None) -> CompletionList:
        return complete(completion.Markup(cursor), completion.Values(cursor, self.caption), trigger)

    def renamer(self, cursor: Cursor[Package]) -> IdmlRenamer:
        return IdmlRenamer(cursor)

    def implementations(self, cursor: Cursor[Package]) -> list[PartSpan]:
        return navigation.frames(cursor)

    def refactorings(
        self, cursor: Cursor[Package], span: Span, only: Sequence[str]
    ) -> Iterable[Refactoring]:
        from idml_ls.formats.idml.refactorings.listing import refactorings

        return refactorings(cursor, span, only)

    def links(self, part: str) -> Iterable[Link]:
        return (*super().links(part), *navigation.linked_files(self.package, part))

    def inlay_hints(self, part: str, span: Span) -> Iterable[tuple[int, str]]:
        names = navigation.inlay_hints(self.package, part, span)
        return sorted((*names, *place_hints(self.package, part, span)))

    def has_lens(self, definition: Definition) -> bool:
        return definition.tag in navigation.COUNTED

    def lens(self, declared: Declared) -> tuple[str, Iterator[PartSpan]]:
        if declared.definition.tag != "Story":
            return super().lens(declared)
        frames = frames_of(self.package, declared.definition.id)
        spans = (span_of(self.package, frame) for frame in frames)
        return f"shown in {counted(len(frames), 'frame')}", spans

    def colours(self, part: str) -> Iterable[tuple[Span, Rgb]]:
        return colours.chips(self.package, part)

    def picked(self, cursor: Cursor[Package], rgb: Rgb) -> str | None:
        return colours.picked(cursor, rgb)

    def bases(self, declared: Declared) -> list[Declared] | None:
        inherits = declared.definition.tag in kinds.STYLES
        return navigation.based_on(self.package, declared) if inherits else None

    def heirs(self, declared: Declared) -> list[Declared]:
        return navigation.based_upon(self.package, declared)

"""MIF in an editor."""

from __future__ import annotations

import os
import textwrap
from collections.abc import Iterable, Iterator

from idml_ls.features import hover
from idml_ls.features.completion import CompletionList
from idml_ls.features.cursor import Cursor
from idml_ls.features.editor import Editor
from idml_ls.features.hover import Hover
from idml_ls.features.navigation import Link
from idml_ls.features.outline import Symbol, has_letters
from idml_ls.formats.mif.features import completion, outline
from idml_ls.formats.mif.features.rename import MifRenamer
from idml_ls.formats.mif.package import MifPackage
from idml_ls.formats.mif.references import ATTRIBUTE, LINKED, MACRO, NUMBERED
from idml_ls.formats.mif.rules.files import linked_file
from idml_ls.formats.mif.syntax.tree import Statement
from idml_ls.formats.mif.vocabulary import ANYWHERE, grammar, homes, takes
from idml_ls.index.package import Declared
from idml_ls.schema.references import Row
from idml_ls.text.wording import with_article

_SHOWN_LINES = 14


class MifEditor(Editor[MifPackage]):
    def _definer(self, declared: Declared) -> Statement:
        """The statement that a name is the name of."""
        named = self.package.document(declared.part).tree.elements[declared.definition.element]
        return named if declared.definition.kind == MACRO else named.parent or named

    def caption(self, declared: Declared) -> str:
        kind = declared.definition.kind
        if kind not in NUMBERED:
            return kind
        text = outline.words(self._definer(declared).node, 40)
        return f"{kind}: {text}" if text else kind

    def describe(self, declared: Declared) -> str:
        definition, statement = declared.definition, self._definer(declared)
        indent = self.package.document(declared.part).indent_at(statement.start) or ""
        source = statement.source[statement.start : min(statement.end, statement.start + 2000)]
        lines = [line[:100] for line in textwrap.dedent(indent + source).splitlines()]
        shown = lines if len(lines) <= _SHOWN_LINES else [*lines[: _SHOWN_LINES - 1], " ..."]
        where = f" in {hover.plain(declared.part)}" if len(self.package.summaries) > 1 else ""
        excerpt = "\n".join(shown).replace("~~~", "~ ~ ~")
        return (
            f"**{hover.plain(definition.id)}** ({definition.kind}{where})\n\n~~~mif\n{excerpt}\n~~~"
        )

    def search(self, query: str) -> Iterator[tuple[str, Declared]]:
        for part, summary in sorted(self.package.summaries.items()):
            for one in summary.definitions:
                if one.kind not in (*NUMBERED, ATTRIBUTE) and has_letters(one.id, query):
                    yield " ".join(one.id.split()) or one.kind, Declared(part, one)

    def hover(self, cursor: Cursor[MifPackage]) -> Hover | None:
        statement = cursor.element
        if found := hover.on_reference(cursor, self.describe):
            return found
        if not isinstance(statement, Statement) or not statement.name_span.touches(cursor.offset):
            return None
        for macro in self.package.visible([MACRO], (cursor.part,)):
            if macro.definition.id == statement.tag:
                return Hover(statement.name_span, self.describe(macro))
        return hover.maybe(statement.name_span, self._help(cursor, statement))

    def _help(self, cursor: Cursor[MifPackage], statement: Statement) -> str | None:
        name, model = statement.tag, cursor.model
        if name not in grammar().names:
            return None
        facts = []
        if model and (attribute := model.attribute(name)):
            facts.append(f"Takes {hover.plain(takes(attribute.type))}")
        roles = (found.role for found in statement.names.values())
        facts += dict.fromkeys(
            f"Names {with_article(role.target.noun)}"
            if isinstance(role, Row)
            else f"Defines {with_article(role)}"
            for role in roles
        )
        facts.append(
            "Stands anywhere" if name in ANYWHERE else f"Stands in {', '.join(homes(name))}"
        )
        holder = statement.parent.tag if statement.parent else ""
        return hover.entry(
            name, "statement", self.package.vocabulary.glossary.describe(holder, name), facts
        )

    def complete(self, cursor: Cursor[MifPackage], trigger: str | None) -> CompletionList:
        return completion.complete(cursor, trigger, self.caption)

    def renamer(self, cursor: Cursor[MifPackage]) -> MifRenamer:
        return MifRenamer(cursor)

    def outline(self, part: str) -> list[Symbol]:
        return outline.symbols(self.package.document(part).tree.top)

    def folds(self, part: str) -> Iterable[tuple[int, int, bool]]:
        return outline.folds(self.package.document(part))

    def links(self, part: str) -> Iterator[Link]:
        package = self.package
        for reference, numbers in package.summaries[part].references.items():
            target = package.part_named(reference) if reference.form == "path" else None
            file = (
                linked_file(package.store, part, reference.value)
                if reference.row is LINKED
                else None
            )
            if target or (file and os.path.isfile(file)):
                for number in numbers:
                    yield Link(package.locator(part).span(reference.place(number)), target, file)

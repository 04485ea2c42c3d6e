"""Completion of statements, keywords and names."""

from __future__ import annotations

import re
from collections.abc import Callable, Iterator, Sequence

from idml_ls.features.completion.items import CompletionItem, CompletionList
from idml_ls.features.completion.values import filtered, word_item
from idml_ls.features.cursor import Cursor
from idml_ls.formats.mif.package import MifPackage
from idml_ls.formats.mif.references import role_of
from idml_ls.formats.mif.syntax.tree import Statement
from idml_ls.formats.mif.vocabulary import FILE, STRING, takes, vocabulary
from idml_ls.index.package import Declared
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Span

_WORD_BEFORE = re.compile(r"\w*\Z")
_CLOSER = re.compile(r"[ \t]*>")


def complete(
    cursor: Cursor[MifPackage], trigger: str | None, caption: Callable[[Declared], str]
) -> CompletionList:
    statement, offset, text = cursor.element, cursor.offset, cursor.document.text
    assert statement is None or isinstance(statement, Statement)
    if cursor.zone == "misc" or trigger not in (None, "<", "`", " "):
        return CompletionList.none(offset)
    if statement and statement.name_span.touches(offset) and text[statement.start] == "<":
        return _in_name(cursor, statement)
    if statement and cursor.model and (known := cursor.model.attribute(statement.tag)):
        if trigger == "<" or (trigger == " " and statement.node.raw) or statement.node.children:
            return CompletionList.none(offset)
        return _in_value(
            cursor, statement, known.type.words(), STRING in known.type.alternatives(), caption
        )
    if trigger:
        return CompletionList.none(offset)
    word = _WORD_BEFORE.search(text, max(offset - 60, 0), offset)
    model = cursor.model if statement else vocabulary().model(FILE)
    span = Span(word.start() if word else offset, offset)
    return CompletionList(span, list(_statements(model, statement, "<")))


def _in_name(cursor: Cursor[MifPackage], typed: Statement) -> CompletionList:
    span, node = typed.name_span, typed.node
    items = _statements(cursor.model_of(typed.parent), typed.parent, "")
    if node.raw or (node.children and node.closed):
        return CompletionList(span, [i._replace(text=i.label, snippet=False) for i in items])
    closer = _CLOSER.match(typed.source, span.end)
    return CompletionList(Span(span.start, closer.end() if closer else span.end), list(items))


def _statements(
    model: Model | None, holder: Statement | None, opener: str
) -> Iterator[CompletionItem]:
    if model is None:
        return
    glossary = vocabulary().glossary
    outer = holder.parent.tag if holder and holder.parent else ""
    names = (*model.attribute_names(), *model.child_names())
    for name in sorted(names, key=lambda name: (glossary.commonness(model.key, name), name)):
        about = glossary.describe(model.key, name)
        if not (attribute := model.attribute(name)):
            text = f"{opener}{name}\n\t$0\n> # end of {name}"
            yield CompletionItem(name, "element", text, snippet=True, documentation=about)
            continue
        row = role_of(outer, model.key, name)
        detail = row.target.noun if isinstance(row, Row) else takes(attribute.type)[:60]
        value = " `$1'" if attribute.type.alternatives()[0] is STRING else " $1"
        yield CompletionItem(
            name,
            "property",
            f"{opener}{name}{'' if detail == 'no value' else value}>",
            detail,
            snippet=True,
            go_on=isinstance(row, Row) or bool(attribute.type.words()) or name == "XRefSrcText",
            documentation=about,
        )


def _in_value(
    cursor: Cursor[MifPackage],
    statement: Statement,
    words: Sequence[str],
    wants_string: bool,
    caption: Callable[[Declared], str],
) -> CompletionList:
    node, offset, package = statement.node, cursor.offset, cursor.package
    first = statement.raw_span.start + node.is_string if node.raw else offset
    for name in statement.names.values():
        span = Span(first + name.start, first + name.end)
        if isinstance(row := name.role, Row) and span.touches(offset):
            scopes = package.scopes_at(cursor.part, statement, row)
            items = [
                CompletionItem(
                    one.definition.id,
                    "reference",
                    cursor.document.escape(one.definition.id),
                    caption(one),
                )
                for one in package.visible(row.target.kinds, scopes)
            ]
            declared = {item.label for item in items}
            built_in = (n for n, kind in package.built_ins.items() if kind in row.target.kinds)
            items += (word_item(n) for n in (*built_in, *row.target.words) if n not in declared)
            opener = "`" if wants_string and not node.is_string else ""
            unclosed = wants_string and not node.raw[1:].endswith("'")
            return filtered(cursor, span, items, opener, "'" * unclosed)
    span = Span(first, first + len(node.raw))
    if node.is_string or not span.touches(offset):
        return CompletionList.none(offset)
    return filtered(cursor, span, map(word_item, words), "", "")

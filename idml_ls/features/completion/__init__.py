"""Completion of values and of structure, from the vocabulary and the index."""

from __future__ import annotations

from idml_ls.features.completion import markup
from idml_ls.features.completion.items import CompletionItem, CompletionList
from idml_ls.features.completion.markup import MarkupCompleter
from idml_ls.features.completion.values import ValueCompleter

__all__ = ["CompletionItem", "CompletionList", "complete"]


def complete(names: MarkupCompleter, values: ValueCompleter, trigger: str | None) -> CompletionList:
    """`trigger` is the character that asked, if the user did not."""
    cursor = names.cursor
    if trigger == "`":  # it opens a value in another syntax
        return CompletionList.none(cursor.offset)
    if cursor.zone == "value":
        return values.in_attribute(trigger)
    if cursor.zone == "end-tag":
        return markup.end_tag(cursor)
    if cursor.zone == "tag":
        return names.children()
    if cursor.zone in ("gap", "attribute") and trigger in (None, " "):
        return names.attributes()
    if cursor.zone == "text" and cursor.element and cursor.model:
        if any(cursor.model.texts.values()) and cursor.element.get("type") != "list":
            return values.in_text(trigger)
        if trigger is None:
            return names.children()
    return CompletionList.none(cursor.offset)

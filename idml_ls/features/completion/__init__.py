"""Completion of values, of structure, and of whole constructs."""

from __future__ import annotations

from idml_ls.features.completion import markup, values
from idml_ls.features.completion.items import CompletionItem, CompletionList
from idml_ls.features.cursor import Cursor

__all__ = ["CompletionItem", "CompletionList", "complete"]


def complete(cursor: Cursor, trigger: str | None = None) -> CompletionList:
    """`trigger` is the character that asked, if the user did not."""
    if cursor.zone == "value":
        return values.in_attribute(cursor, trigger)
    if cursor.zone == "end-tag":
        return markup.end_tag(cursor)
    if cursor.zone == "tag":
        return markup.children(cursor)
    if cursor.zone in ("gap", "attribute") and trigger in (None, " "):
        return markup.attributes(cursor)
    if cursor.zone == "text" and cursor.element and cursor.model:
        if any(cursor.model.texts.values()) and cursor.element.get("type") != "list":
            return values.in_text(cursor, trigger)
        if trigger is None:
            return markup.children(cursor)
    return CompletionList.none(cursor.offset)

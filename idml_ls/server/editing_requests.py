"""Requests that lead to edits: completion, rename, colours and formatting."""

from __future__ import annotations

import os
import re

from lsprotocol import types

from idml_ls.checker.rules.syntax import first_fault
from idml_ls.errors import InputError
from idml_ls.features import rename, structure
from idml_ls.features.completion import CompletionItem
from idml_ls.server import uris
from idml_ls.server.requests import RequestContext, find, on_part, request
from idml_ls.server.session import Json
from idml_ls.server.workspace import Workspace
from idml_ls.text.edits import Span
from idml_ls.text.parsing import MalformedError

_Kind = types.CompletionItemKind
_KINDS = {
    "word": _Kind.EnumMember,
    "reference": _Kind.Reference,
    "swatch": _Kind.Color,
    "part": _Kind.File,
    "element": _Kind.Class,
    "property": _Kind.Property,
    "attribute": _Kind.Field,
    "snippet": _Kind.Snippet,
}
_KIND_LIST = "text_document.completion.completion_item_kind"
_TAB_STOP = re.compile(r"\\(.)|\$\d+|\$\{\d+:((?:\\.|[^\\}])*)\}|\$\{\d+\|([^,|]*)[^}]*\}")
_SUGGEST = {"title": "Suggest", "command": "editor.action.triggerSuggest"}
_ANY_FILE = types.FileOperationFilter(types.FileOperationPattern("**/*"), scheme="file")


def _without_stops(snippet: str) -> str:
    return _TAB_STOP.sub(lambda m: m[1] or _without_stops(m[2] or "") or m[3] or "", snippet)


@on_part(
    types.TEXT_DOCUMENT_COMPLETION,
    types.CompletionOptions(trigger_characters=list("\"'</ >`")),
    full_index=None,
)
def _completion(context: RequestContext, params: types.CompletionParams) -> Json | None:
    client, session, document = context.workspace.client, context.session, context.document
    trigger = params.context
    by_character = trigger and trigger.trigger_kind == types.CompletionTriggerKind.TriggerCharacter
    found = context.editor.complete(
        context.cursor(params.position),
        trigger.trigger_character if trigger and by_character else None,
    )
    snippets = client.can("text_document.completion.completion_item.snippet_support")
    details = client.can("text_document.completion.completion_item.label_details_support")
    extent = context.range(found.span)

    def item(number: int, one: CompletionItem) -> Json:
        text = document.storable(one.text)
        shown: Json = {
            "label": one.label,
            "kind": client.kind(_KIND_LIST, _KINDS[one.kind].value, _Kind.Value.value),
            "sortText": f"{number:04}",
        }
        if one.snippet and snippets:
            shown["insertTextFormat"] = types.InsertTextFormat.Snippet.value
            if one.go_on and client.is_vs_code:
                shown["command"] = _SUGGEST
        elif one.snippet:
            text = _without_stops(text).replace("\n", document.line_end)
        shown["textEdit"] = {"range": extent, "newText": text}
        if one.match:
            shown["filterText"] = one.match
        if one.detail:
            shown["detail"] = one.detail
            if details:
                shown["labelDetails"] = {"description": one.detail}
        if one.documentation:
            shown["documentation"] = one.documentation
        if one.also:
            shown["additionalTextEdits"] = [
                session.text_edit(context.part, edit) for edit in one.also
            ]
        return shown

    unread = bool(session.checker.pending)
    if unread and not found.items:
        return None
    return {
        "isIncomplete": found.partial or unread,
        "items": [item(*pair) for pair in enumerate(found.items)],
    }


@on_part(types.TEXT_DOCUMENT_PREPARE_RENAME, full_index=True)
def _prepare_rename(context: RequestContext, params: types.PrepareRenameParams) -> Json:
    subject = context.editor.renamer(context.cursor(params.position)).subject()
    return {"range": context.range(subject.span), "placeholder": subject.current}


@on_part(types.TEXT_DOCUMENT_RENAME, types.RenameOptions(prepare_provider=True), full_index=True)
def _rename(context: RequestContext, params: types.RenameParams) -> Json:
    context.refresh()
    if refusals := context.session.checker.refusals():
        raise InputError(f"Not every use can be found: {refusals[0]}.")
    edits = context.editor.renamer(context.cursor(params.position)).edits(params.new_name)
    for part in sorted({part for part, _ in edits}):
        if context.workspace.open_elsewhere(context.session, part):
            raise InputError(f"{part} would change, and is open as another document. Close it.")
    return context.session.workspace_edit(edits)


@request(types.WORKSPACE_WILL_RENAME_FILES, types.FileOperationRegistrationOptions([_ANY_FILE]))
async def _rename_files(workspace: Workspace, params: types.RenameFilesParams) -> Json | None:
    changes: dict[str, list[Json]] = {}
    for file in params.files:
        session, old = await find(workspace, file.old_uri, full_index=False) or (None, "")
        old_path, new_path = uris.to_path(file.old_uri), uris.to_path(file.new_uri)
        if not (session and old and old_path and new_path) or session.package.one_file:
            continue
        # Counted in steps, as the editor may spell the part's name otherwise than the disk.
        root = old_path.rsplit(os.sep, old.count("/") + 1)[0] + os.sep
        if new_path.startswith(root):
            new = new_path[len(root) :].replace(os.sep, "/")
            edits = rename.moved_parts(session.package, old, new)
            for uri, found in session.workspace_edit(edits)["changes"].items():
                changes.setdefault(uri, []).extend(found)
    return {"changes": changes} if changes else None


@on_part(types.TEXT_DOCUMENT_LINKED_EDITING_RANGE)
def _tag_pair(context: RequestContext, params: types.LinkedEditingRangeParams) -> Json | None:
    pair = structure.tag_pair(context.cursor(params.position))
    return (
        {"ranges": [context.range(span) for span in pair], "wordPattern": r"[\w:.\-]+"}
        if pair
        else None
    )


@on_part(types.TEXT_DOCUMENT_DOCUMENT_COLOR)
def _colours(context: RequestContext, _: types.DocumentColorParams) -> list[Json]:
    return [
        {
            "range": context.range(span),
            "color": {"red": red, "green": green, "blue": blue, "alpha": 1},
        }
        for span, (red, green, blue) in sorted(context.editor.colours(context.part))
    ]


@on_part(types.TEXT_DOCUMENT_COLOR_PRESENTATION)
def _picked(context: RequestContext, params: types.ColorPresentationParams) -> list[Json]:
    span = context.session.span(context.part, params.range)
    red, green, blue = (
        min(max(part, 0.0), 1.0)
        for part in (params.color.red, params.color.green, params.color.blue)
    )
    # The editor writes the label if it is given nothing else, so a use gets its own text back.
    text = (
        context.editor.picked(context.cursor(params.range.start), (red, green, blue))
        or context.document.text[span.start : span.end]
    )
    return [{"label": text, "textEdit": {"range": context.range(span), "newText": text}}]


def _formatted(context: RequestContext, span: Span | None) -> list[Json]:
    try:
        edits = context.package.format.format_edits(context.document.text, span)
    except MalformedError as error:
        line, _, message = first_fault(context.document, error)
        raise InputError(f"Not formatted, as line {line} is not well-formed. {message}") from None
    return [context.session.text_edit(context.part, edit) for edit in edits]


@on_part(types.TEXT_DOCUMENT_FORMATTING)
def _format(context: RequestContext, _: types.DocumentFormattingParams) -> list[Json]:
    return _formatted(context, None)


@on_part(types.TEXT_DOCUMENT_RANGE_FORMATTING)
def _format_range(
    context: RequestContext, params: types.DocumentRangeFormattingParams
) -> list[Json]:
    return _formatted(context, context.session.span(context.part, params.range))

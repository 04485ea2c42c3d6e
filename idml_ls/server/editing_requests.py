"""Requests that lead to edits: completion, fixes, rename, colours and formatting."""

from __future__ import annotations

import os
import re
from itertools import islice

from lsprotocol import types

from idml_ls.errors import InputError
from idml_ls.features import rename, structure
from idml_ls.features.completion import CompletionItem
from idml_ls.index.places import NOWHERE
from idml_ls.server import uris
from idml_ls.server.diagnostics import MOST, diagnostic, findings_of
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
_TAB_STOP = re.compile(r"\\(.)|\$\d+|\$\{\d+:((?:\\.|[^\\}])*)\}|\$\{\d+\|([^,|]*)[^}]*\}")
_SUGGEST = {"title": "Suggest", "command": "editor.action.triggerSuggest"}
_MOST_ACTIONS = 20
_ANY_FILE = types.FileOperationFilter(types.FileOperationPattern("**/*"), scheme="file")


def _without_stops(snippet: str) -> str:
    return _TAB_STOP.sub(lambda m: m[1] or _without_stops(m[2] or "") or m[3] or "", snippet)


@on_part(
    types.TEXT_DOCUMENT_COMPLETION,
    types.CompletionOptions(trigger_characters=list("\"'</ >")),
    full_index=None,
)
def _completion(context: RequestContext, params: types.CompletionParams) -> Json | None:
    client, session, document = context.workspace.client, context.session, context.document
    trigger = params.context
    by_character = trigger and trigger.trigger_kind == types.CompletionTriggerKind.TriggerCharacter
    offers = context.editor.complete(
        context.cursor(params.position),
        trigger.trigger_character if trigger and by_character else None,
    )
    snippets = client.can("text_document.completion.completion_item.snippet_support")
    details = client.can("text_document.completion.completion_item.label_details_support")
    extent = context.range(offers.span)

    def item(number: int, offer: CompletionItem) -> Json:
        text = document.storable(offer.text)
        found: Json = {
            "label": offer.label,
            "kind": _KINDS[offer.kind].value,
            "sortText": f"{number:04}",
        }
        if offer.snippet and snippets:
            found["insertTextFormat"] = types.InsertTextFormat.Snippet.value
            if offer.go_on and client.is_vs_code:
                found["command"] = _SUGGEST
        elif offer.snippet:
            text = _without_stops(text).replace("\n", document.line_end)
        found["textEdit"] = {"range": extent, "newText": text}
        if offer.match:
            found["filterText"] = offer.match
        if offer.detail:
            found["detail"] = offer.detail
            if details:
                found["labelDetails"] = {"description": offer.detail}
        if offer.documentation:
            found["documentation"] = offer.documentation
        if offer.also:
            found["additionalTextEdits"] = [
                session.text_edit(context.part, edit) for edit in offer.also
            ]
        return found

    unread = bool(session.checker.pending)
    if unread and not offers.items:
        return None
    return {
        "isIncomplete": offers.partial or unread,
        "items": [item(*pair) for pair in enumerate(offers.items)],
    }


@on_part(
    types.TEXT_DOCUMENT_CODE_ACTION,
    types.CodeActionOptions(code_action_kinds=[types.CodeActionKind.QuickFix]),
    full_index=True,
)
def _fixes(context: RequestContext, params: types.CodeActionParams) -> list[Json]:
    session, package = context.session, context.package
    if params.context.only is not None and not {"", types.CodeActionKind.QuickFix} & set(
        params.context.only
    ):
        return []
    start, end = session.span(context.part, params.range)
    fixable = (
        f for f in findings_of(session, context.part)[:MOST] if f.fixes and f.place != NOWHERE
    )
    spans = ((finding, package.locator(context.part).span(finding.place)) for finding in fixable)
    actions = []
    for finding in islice(
        (f for f, span in spans if span.start <= end and start <= span.end), _MOST_ACTIONS
    ):
        for number, fix in enumerate(finding.fixes):
            if edits := finding.edits(package, fix):
                actions.append(
                    {
                        "title": fix.title,
                        "kind": types.CodeActionKind.QuickFix.value,
                        "diagnostics": [diagnostic(session, finding)],
                        "isPreferred": number == 0,
                        "edit": session.workspace_edit(edits),
                    }
                )
    return actions


@on_part(types.TEXT_DOCUMENT_PREPARE_RENAME, full_index=True)
def _prepare_rename(context: RequestContext, params: types.PrepareRenameParams) -> Json:
    subject = context.editor.renamer(context.cursor(params.position)).subject()
    return {"range": context.range(subject.span), "placeholder": subject.current}


@on_part(types.TEXT_DOCUMENT_RENAME, types.RenameOptions(prepare_provider=True), full_index=True)
def _rename(context: RequestContext, params: types.RenameParams) -> Json:
    session = context.session
    # Edits at the offsets of a file that has changed on disk would damage it.
    if session.take_files(session.list_files()):
        session.unpublished |= session.checker.run()
        context.workspace.work.set()
    if refusals := session.checker.refusals():
        raise InputError(f"Not every use can be found: {refusals[0]}.")
    return session.workspace_edit(
        context.editor.renamer(context.cursor(params.position)).edits(params.new_name)
    )


@request(types.WORKSPACE_WILL_RENAME_FILES, types.FileOperationRegistrationOptions([_ANY_FILE]))
async def _rename_files(workspace: Workspace, params: types.RenameFilesParams) -> Json | None:
    changes: dict[str, list[Json]] = {}
    for file in params.files:
        session, old = await find(workspace, file.old_uri, full_index=False) or (None, "")
        old_path, new_path = uris.to_path(file.old_uri), uris.to_path(file.new_uri)
        if not (session and old and old_path and new_path):
            continue
        root = old_path[: -len(old)]
        if new_path.startswith(root) and old_path.replace(os.sep, "/").endswith(f"/{old}"):
            edits = rename.moved_parts(
                session.package, old, new_path[len(root) :].replace(os.sep, "/")
            )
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
        raise InputError(f"Not formatted, as the XML is not well-formed: {error}") from None
    return [context.session.text_edit(context.part, edit) for edit in edits]


@on_part(types.TEXT_DOCUMENT_FORMATTING)
def _format(context: RequestContext, _: types.DocumentFormattingParams) -> list[Json]:
    return _formatted(context, None)


@on_part(types.TEXT_DOCUMENT_RANGE_FORMATTING)
def _format_range(
    context: RequestContext, params: types.DocumentRangeFormattingParams
) -> list[Json]:
    return _formatted(context, context.session.span(context.part, params.range))

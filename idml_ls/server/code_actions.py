"""Quick fixes and refactorings, in the form that the client can take.

A refactoring's edits are made when it is chosen, if the client can ask for them then. A client that
knows no code action literals gets commands, which send their edits when they are run.
"""

from __future__ import annotations

import os
from collections import Counter
from collections.abc import Callable, Iterator
from functools import partial
from itertools import islice
from typing import Any, NamedTuple

from lsprotocol import types

from idml_ls.checker.findings import Finding, Fix
from idml_ls.checker.rules.names import NAME_CODES
from idml_ls.checker.settings import adding_known_name, settings_file
from idml_ls.errors import InputError
from idml_ls.features.cursor import Cursor
from idml_ls.features.refactoring import Change
from idml_ls.index.places import NOWHERE
from idml_ls.package import names
from idml_ls.package.store import read_file
from idml_ls.server import uris
from idml_ls.server.client import Client
from idml_ls.server.diagnostics import MOST, diagnostic, findings_of
from idml_ls.server.protocol import INVALID_PARAMS, Refusal
from idml_ls.server.requests import CONTENT_MODIFIED, RequestContext, on_part, prepare, request
from idml_ls.server.session import Json, StaleError
from idml_ls.server.workspace import Workspace
from idml_ls.text.document import Document
from idml_ls.text.edits import Span

APPLY = "idml-ls.applyAction"
LITERALS = "text_document.code_action.code_action_literal_support"
_QUICK_FIX = types.CodeActionKind.QuickFix.value
_MOST_FINDINGS = 20


class _Action(NamedTuple):
    title: str
    kind: str
    #: Makes the workspace edit, or raises `InputError`. Or why there can be none.
    edit: Callable[[], Json] | str
    #: Of a quick fix.
    finding: Finding | None = None
    preferred: bool = False


def _covers(only: list[str] | None, kind: str) -> bool:
    return only is None or any(not asked or f"{kind}.".startswith(f"{asked}.") for asked in only)


def _has_fix(finding: Finding) -> bool:
    return bool(finding.fixes or (finding.code in NAME_CODES and finding.subject))


def _fixable(context: RequestContext, span: Span) -> list[Finding]:
    found = findings_of(context.session, context.part)[:MOST]
    locator = context.package.locator(context.part)
    placed = ((f, locator.span(f.place)) for f in found if _has_fix(f) and f.place != NOWHERE)
    near = (finding for finding, at in placed if at.start <= span.end and span.start <= at.end)
    return list(islice(near, _MOST_FINDINGS))


def _fixed(context: RequestContext, finding: Finding, fix: Fix) -> Json:
    return _edit(context, lambda: Change(finding.edits(context.package, fix) or ()))


def _actions(context: RequestContext, span: Span, only: list[str] | None) -> Iterator[_Action]:
    if _covers(only, _QUICK_FIX) and _fixable(context, span):
        context.refresh()
        for finding in _fixable(context, span):
            for number, fix in enumerate(finding.fixes):
                make = partial(_fixed, context, finding, fix)
                yield _Action(fix.title, _QUICK_FIX, make, finding, not number and not fix.manual)
            if finding.code in NAME_CODES and finding.subject:
                title = f'Add "{finding.subject}" to known-names in {names.SETTINGS}'
                yield _Action(
                    title, _QUICK_FIX, partial(_known_name, context, finding.subject), finding
                )
    if only != [_QUICK_FIX]:
        cursor = Cursor(context.package, context.part, span.start)
        found = context.editor.refactorings(cursor, span, only or ())
        for title, kind, change in (one for one in found if _covers(only, one.kind)):
            yield _Action(
                title, kind, change if isinstance(change, str) else partial(_edit, context, change)
            )


def _allow(client: Client, operation: str) -> None:
    if not client.takes("workspace.workspace_edit.resource_operations", operation):
        raise InputError(f"It needs to {operation} files, which this editor does not allow.")


def _known_name(context: RequestContext, name: str) -> Json:
    """In the document's settings or, if it has none, in a new file beside its main part."""
    session = context.session
    found = settings_file(session.path)
    uri = uris.from_path(found or os.path.join(context.package.store.folder(), names.SETTINGS))
    if buffer := context.workspace.buffers.get(uri):
        document = Document(buffer.text)
    else:
        document = Document(read_file(found, names.SETTINGS) if found else "")
    edit = adding_known_name(document.text, name)
    at = session.position(document, edit.start)
    edits = [{"range": {"start": at, "end": at}, "newText": edit.text}]
    if found:
        return {"changes": {uri: edits}}
    _allow(context.client, "create")
    filled = {"textDocument": {"uri": uri, "version": None}, "edits": edits}
    return {"documentChanges": [{"kind": "create", "uri": uri}, filled]}


def _edit(context: RequestContext, make: Callable[[], Change]) -> Json:
    change = make()
    if not any(change):
        raise InputError("There is nothing to change.")
    if change.created:
        _allow(context.client, "create")
    if change.deleted:
        _allow(context.client, "delete")
    return context.session.workspace_change(change)


def _made(edit: Callable[[], Json] | str) -> Json:
    if isinstance(edit, str):
        raise InputError(edit)
    return edit()


def _resolves(client: Client) -> bool:
    return client.takes("text_document.code_action.resolve_support.properties", "edit")


def _state(context: RequestContext) -> str:
    """Tells the part's text from an earlier one."""
    buffer = context.session.buffers.get(context.part)
    return str(buffer.version if buffer else context.package.files.get(context.part))


def _literal(context: RequestContext, action: _Action, data: Json) -> Json | None:
    client, (title, kind, edit, finding, preferred) = context.client, action
    literal: Json = {"title": title, "kind": kind}
    if finding:
        literal["diagnostics"] = [diagnostic(client, context.session, finding)]
        if client.can("text_document.code_action.is_preferred_support"):
            literal["isPreferred"] = preferred
    elif callable(edit) and _resolves(client):
        return literal | {"data": data}
    try:
        return literal | {"edit": _made(edit)}
    except StaleError:
        raise
    except InputError as error:
        told = not finding and client.can("text_document.code_action.disabled_support")
        return literal | {"disabled": {"reason": str(error)}} if told else None


@on_part(
    types.TEXT_DOCUMENT_CODE_ACTION,
    types.CodeActionOptions(
        code_action_kinds=[_QUICK_FIX, "refactor", "source"], resolve_provider=True
    ),
    full_index=True,
)
def _list(context: RequestContext, params: types.CodeActionParams) -> list[Json]:
    client, span = context.client, context.session.span(context.part, params.range)
    only = params.context.only and [getattr(kind, "value", kind) for kind in params.context.only]
    if not client.can(LITERALS) and not client.can("workspace.apply_edit"):
        return []  # there is no way to get an edit to it
    if not _resolves(client):
        context.refresh()
    listed: list[Json | None] = []
    seen: Counter[tuple[str, str]] = Counter()
    for action in _actions(context, span, list(only) if only else None):
        title, kind, make = action[:3]
        place = {"uri": params.text_document.uri, "span": span, "state": _state(context)}
        data = place | {"title": title, "kind": kind, "nth": seen[title, kind]}
        seen[title, kind] += 1
        if client.can(LITERALS):
            listed.append(_literal(context, action, data))
        elif callable(make):
            listed.append({"title": title, "command": APPLY, "arguments": [data]})
    return [found for found in listed if found]


async def _chosen(workspace: Workspace, data: Any) -> Json:
    """The edit of an action that was listed."""
    try:
        uri, title, kind = (str(data[key]) for key in ("uri", "title", "kind"))
        span, nth, state = Span(*map(int, data["span"])), int(data["nth"]), data["state"]
    except (LookupError, TypeError, ValueError):
        raise Refusal("This is no action that idml-ls offered.", INVALID_PARAMS) from None
    if context := await prepare(workspace, uri, full_index=True):
        context.refresh()
        if state == _state(context):
            alike = _actions(context, span, [kind])
            found = [one for one in alike if (one.title, one.kind) == (title, kind)]
            if 0 <= nth < len(found):
                return _made(found[nth].edit)
    raise Refusal("The document has changed since this was offered.", CONTENT_MODIFIED)


@request(types.CODE_ACTION_RESOLVE)
async def _resolve(workspace: Workspace, action: types.CodeAction) -> Json:
    same: Json = workspace.client.protocol.plain(action)
    return same if action.data is None else same | {"edit": await _chosen(workspace, action.data)}


async def apply(workspace: Workspace, data: Any) -> None:
    edit = await _chosen(workspace, data)
    workspace.client.protocol.ask(
        types.WORKSPACE_APPLY_EDIT, {"label": data["title"], "edit": edit}
    )

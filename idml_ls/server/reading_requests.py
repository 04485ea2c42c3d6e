"""Requests that only show things: navigation, hover, symbols, hints and lenses."""

from __future__ import annotations

import asyncio
from collections.abc import Iterable, Iterator
from itertools import islice

from lsprotocol import types

from idml_ls.features import navigation, outline, structure
from idml_ls.features.cursor import Cursor, PartSpan, declared_at
from idml_ls.index.package import Declared
from idml_ls.server import uris
from idml_ls.server.client import Client
from idml_ls.server.requests import RequestContext, on_part, request
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace

_MOST = 1000


def _locations(context: RequestContext, spots: Iterable[PartSpan]) -> list[Json]:
    return [context.session.location(spot) for spot in spots]


@on_part(types.TEXT_DOCUMENT_DEFINITION, full_index=None)
def _definition(context: RequestContext, params: types.DefinitionParams) -> list[Json] | None:
    return _locations(context, navigation.definition(context.cursor(params.position))) or None


@on_part(types.TEXT_DOCUMENT_REFERENCES, full_index=True)
def _references(context: RequestContext, params: types.ReferenceParams) -> list[Json]:
    cursor = context.cursor(params.position)
    return _locations(
        context, navigation.uses(cursor, declaration=params.context.include_declaration)
    )


@on_part(types.TEXT_DOCUMENT_IMPLEMENTATION, full_index=True)
def _frames(context: RequestContext, params: types.ImplementationParams) -> list[Json]:
    return _locations(context, context.editor.implementations(context.cursor(params.position)))


@on_part(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def _highlights(context: RequestContext, params: types.DocumentHighlightParams) -> list[Json]:
    cursor = context.cursor(params.position)
    if spots := navigation.uses(cursor, declaration=True, only=context.part):
        symbol = cursor.symbol
        written = (
            navigation.span_of(context.package, symbol)
            if symbol and symbol.part == context.part
            else None
        )
        return [
            {"range": context.range(spot.span), "kind": 3 if spot == written else 2}
            for spot in spots
        ]
    return [{"range": context.range(span), "kind": 1} for span in structure.tag_pair(cursor)]


@on_part(types.TEXT_DOCUMENT_HOVER, full_index=None)
def _hover(context: RequestContext, params: types.HoverParams) -> Json | None:
    cursor = context.cursor(params.position)
    if cursor.reference and not cursor.symbol and context.session.checker.pending:
        return None  # what it names may not have been read yet
    found = context.editor.hover(cursor)
    return found and {
        "contents": context.client.markup("text_document.hover.content_format", found.markdown),
        "range": context.range(found.span),
    }


@on_part(types.TEXT_DOCUMENT_INLAY_HINT, full_index=True)
def _inlay_hints(context: RequestContext, params: types.InlayHintParams) -> list[Json]:
    session = context.session
    hints = context.editor.inlay_hints(context.part, session.span(context.part, params.range))
    return [
        {
            "position": session.position(context.document, offset),
            "label": label,
            "paddingLeft": True,
        }
        for offset, label in sorted(hints)
    ]


@on_part(types.TEXT_DOCUMENT_DOCUMENT_LINK)
def _links(context: RequestContext, _: types.DocumentLinkParams) -> list[Json]:
    return [
        {
            "range": context.range(span),
            "target": context.session.uri_of(part) if part else uris.from_path(file or ""),
        }
        for span, part, file in context.editor.links(context.part)
    ]


@on_part(types.TEXT_DOCUMENT_FOLDING_RANGE)
def _folds(context: RequestContext, _: types.FoldingRangeParams) -> list[Json]:
    return [
        {"startLine": first, "endLine": last} | ({"kind": "comment"} if comment else {})
        for first, last, comment in context.editor.folds(context.part)
    ]


@on_part(types.TEXT_DOCUMENT_SELECTION_RANGE)
def _selections(context: RequestContext, params: types.SelectionRangeParams) -> list[Json]:
    def nested(cursor: Cursor) -> Json:
        outer: Json = {}
        for span in reversed(structure.selections(cursor)[:100]):
            outer = {"range": context.range(span)} | ({"parent": outer} if outer else {})
        return outer

    return [nested(context.cursor(position)) for position in params.positions]


def _symbol_kind(client: Client, request: str, kind: outline.SymbolKind) -> int:
    wanted, otherwise = types.SymbolKind[kind].value, types.SymbolKind.Field.value
    return client.kind(f"{request}.symbol_kind", wanted, otherwise)


@on_part(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, full_index=True)
def _outline(context: RequestContext, params: types.DocumentSymbolParams) -> list[Json]:
    capability = "text_document.document_symbol"

    def named(symbol: outline.Symbol) -> Json:
        kind = _symbol_kind(context.client, capability, symbol.label.kind)
        return {"name": symbol.label.name, "kind": kind}

    def nested(symbol: outline.Symbol) -> Json:
        return named(symbol) | {
            "detail": symbol.label.detail,
            "range": context.range(symbol.span),
            "selectionRange": context.range(symbol.name_span),
            "children": [nested(inner) for inner in symbol.children],
        }

    def flat(symbols: list[outline.Symbol], container: Json) -> Iterator[Json]:
        for symbol in symbols:
            location = {"uri": params.text_document.uri, "range": context.range(symbol.span)}
            yield named(symbol) | {"location": location} | container
            yield from flat(symbol.children, {"containerName": symbol.label.name})

    symbols = context.editor.outline(context.part)
    if context.client.can(f"{capability}.hierarchical_document_symbol_support"):
        return [nested(symbol) for symbol in symbols]
    return list(flat(symbols, {}))


@request(types.WORKSPACE_SYMBOL)
async def _symbols(workspace: Workspace, params: types.WorkspaceSymbolParams) -> list[Json]:
    await workspace.searched.wait()
    found: list[Json] = []
    for session in sorted(workspace.sessions.values(), key=lambda session: not session.buffers):
        await session.catch_up(full_index=True)
        for name, declared in list(islice(session.editor.search(params.query), _MOST - len(found))):
            kind = declared.definition.kind
            found.append(
                {
                    "name": name,
                    "kind": _symbol_kind(
                        workspace.client, "workspace.symbol", session.editor.symbol_kind(kind)
                    ),
                    "containerName": f"{session.package.noun(kind)} in {session.name}",
                    "location": session.place(declared),
                }
            )
        in_text = _symbol_kind(workspace.client, "workspace.symbol", "String")
        for name, where, spot in islice(
            session.editor.search_text(params.query), _MOST - len(found)
        ):
            symbol = {"name": name, "kind": in_text, "containerName": f"{where} of {session.name}"}
            found.append({**symbol, "location": session.location(spot)})
        await asyncio.sleep(0)
    return found


@on_part(types.TEXT_DOCUMENT_CODE_LENS, types.CodeLensOptions(resolve_provider=True))
def _lenses(context: RequestContext, params: types.CodeLensParams) -> list[Json]:
    definitions = filter(
        context.editor.has_lens, context.package.summaries[context.part].definitions
    )
    spans = (context.package.locator(context.part).span(one.place) for one in definitions)
    return [{"range": context.range(span), "data": params.text_document.uri} for span in spans]


@on_part(types.CODE_LENS_RESOLVE, full_index=True, uri=lambda lens: str(lens.data))
def _lens(context: RequestContext, lens: types.CodeLens) -> Json:
    cursor = context.cursor(lens.range.start)
    extent = context.range(context.session.span(context.part, lens.range))
    declared = declared_at(context.package, context.part, cursor.element)
    title, spots = context.editor.lens(declared) if declared else ("", iter(()))
    arguments = [lens.data, extent["start"], _locations(context, islice(spots, _MOST))]
    command = {"title": title, "command": "idml.showReferences", "arguments": arguments}
    return {"range": extent, "command": command, "data": lens.data}


def _style_item(session: Session, style: Declared) -> Json:
    location = session.place(style)
    return {
        "name": session.editor.caption(style),
        "kind": types.SymbolKind.Class.value,
        "detail": style.definition.id,
        "selectionRange": location["range"],
        "data": style.definition.id,
        **location,
    }


@on_part(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY, full_index=None)
def _hierarchy(
    context: RequestContext, params: types.TypeHierarchyPrepareParams
) -> list[Json] | None:
    cursor = context.cursor(params.position)
    style = cursor.symbol or declared_at(context.package, context.part, cursor.element)
    return (
        [_style_item(context.session, style)]
        if style and context.editor.bases(style) is not None
        else None
    )


def _styles_of(context: RequestContext, item: types.TypeHierarchyItem) -> list[Declared]:
    """Things of several kinds or scopes may have the item's id. It is the one at its place."""
    named = context.package.declared(str(item.data))
    there = declared_at(context.package, context.part, context.cursor(item.range.start).element)
    return [there] if there and there in named else named[:1]


@on_part(types.TYPE_HIERARCHY_SUPERTYPES, uri=lambda params: params.item.uri)
def _bases(context: RequestContext, params: types.TypeHierarchySupertypesParams) -> list[Json]:
    styles = _styles_of(context, params.item)
    return [
        _style_item(context.session, base)
        for style in styles
        for base in context.editor.bases(style) or ()
    ]


@on_part(types.TYPE_HIERARCHY_SUBTYPES, full_index=True, uri=lambda params: params.item.uri)
def _heirs(context: RequestContext, params: types.TypeHierarchySubtypesParams) -> list[Json]:
    styles = _styles_of(context, params.item)
    return [
        _style_item(context.session, heir)
        for style in styles
        for heir in context.editor.heirs(style)
    ]

"""Requests that only show things: navigation, hover, symbols, hints and lenses."""

from __future__ import annotations

import asyncio
from collections.abc import Iterable
from itertools import islice

from lsprotocol import types

from idml_ls.features import navigation, outline, structure
from idml_ls.features.captions import caption
from idml_ls.features.cursor import Cursor, Spot, declared_at
from idml_ls.features.hover import hover
from idml_ls.index.package import Declared
from idml_ls.schema import kinds
from idml_ls.server import uris
from idml_ls.server.requests import Asked, on_part, request
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import PKG

_MOST = 1000
_Kind = types.SymbolKind
_SYMBOL_KINDS = {
    **dict.fromkeys(kinds.PAGE_ITEMS, _Kind.Object),
    **dict.fromkeys(kinds.STYLES, _Kind.Class),
    **dict.fromkeys(
        (*kinds.STYLE_GROUPS, *(f"Root{group}" for group in kinds.STYLE_GROUPS)), _Kind.Namespace
    ),
    **dict.fromkeys(kinds.SWATCHES, _Kind.Constant),
    **dict.fromkeys((*kinds.SPREADS, *kinds.STORIES), _Kind.Module),
    **dict.fromkeys(("ParagraphStyleRange", "Footnote"), _Kind.String),
    **dict.fromkeys(("Table", "Layer"), _Kind.Array),
    "Page": _Kind.Number,
}


def _symbol_kind(tag: str) -> int:
    return _SYMBOL_KINDS.get(tag, _Kind.File if tag.startswith(PKG) else _Kind.Property).value


def _locations(asked: Asked, spots: Iterable[Spot]) -> list[Json]:
    return [asked.session.location(spot) for spot in spots]


@on_part(types.TEXT_DOCUMENT_DEFINITION, whole=None)
def _definition(asked: Asked, params: types.DefinitionParams) -> list[Json] | None:
    return _locations(asked, navigation.definition(asked.cursor(params.position))) or None


@on_part(types.TEXT_DOCUMENT_REFERENCES, whole=True)
def _references(asked: Asked, params: types.ReferenceParams) -> list[Json]:
    cursor = asked.cursor(params.position)
    return _locations(
        asked, navigation.uses(cursor, declaration=params.context.include_declaration)
    )


@on_part(types.TEXT_DOCUMENT_IMPLEMENTATION, whole=True)
def _frames(asked: Asked, params: types.ImplementationParams) -> list[Json]:
    return _locations(asked, navigation.frames(asked.cursor(params.position)))


@on_part(types.TEXT_DOCUMENT_DOCUMENT_HIGHLIGHT)
def _highlights(asked: Asked, params: types.DocumentHighlightParams) -> list[Json]:
    cursor = asked.cursor(params.position)
    if spots := navigation.uses(cursor, declaration=True, only=asked.part):
        symbol = cursor.symbol
        written = (
            navigation.spot_of(asked.package, symbol)
            if symbol and symbol.part == asked.part
            else None
        )
        return [
            {"range": asked.range(spot.span), "kind": 3 if spot == written else 2} for spot in spots
        ]
    return [{"range": asked.range(span), "kind": 1} for span in structure.tag_pair(cursor)]


@on_part(types.TEXT_DOCUMENT_HOVER, whole=None)
def _hover(asked: Asked, params: types.HoverParams) -> Json | None:
    cursor = asked.cursor(params.position)
    if cursor.reference and not cursor.symbol and asked.session.checker.pending:
        return None  # what it names may not have been read yet
    found = hover(cursor)
    return found and {
        "contents": {"kind": "markdown", "value": found.markdown},
        "range": asked.range(found.span),
    }


@on_part(types.TEXT_DOCUMENT_INLAY_HINT, whole=True)
def _inlay_hints(asked: Asked, params: types.InlayHintParams) -> list[Json]:
    session = asked.session
    hints = navigation.inlay_hints(
        asked.package, asked.part, session.span(asked.part, params.range)
    )
    return [
        {"position": session.position(asked.document, offset), "label": label, "paddingLeft": True}
        for offset, label in sorted(hints)
    ]


@on_part(types.TEXT_DOCUMENT_DOCUMENT_LINK)
def _links(asked: Asked, _: types.DocumentLinkParams) -> list[Json]:
    return [
        {
            "range": asked.range(span),
            "target": asked.session.uri_of(part) if part else uris.from_path(file or ""),
        }
        for span, part, file in navigation.links(asked.package, asked.part)
    ]


@on_part(types.TEXT_DOCUMENT_FOLDING_RANGE)
def _folds(asked: Asked, _: types.FoldingRangeParams) -> list[Json]:
    return [
        {"startLine": first, "endLine": last} | ({"kind": "comment"} if comment else {})
        for first, last, comment in structure.folds(asked.document)
    ]


@on_part(types.TEXT_DOCUMENT_SELECTION_RANGE)
def _selections(asked: Asked, params: types.SelectionRangeParams) -> list[Json]:
    def nested(cursor: Cursor) -> Json:
        outer: Json = {}
        for span in reversed(structure.selections(cursor)[:100]):
            outer = {"range": asked.range(span)} | ({"parent": outer} if outer else {})
        return outer

    return [nested(asked.cursor(position)) for position in params.positions]


@on_part(types.TEXT_DOCUMENT_DOCUMENT_SYMBOL, whole=True)
def _outline(asked: Asked, _: types.DocumentSymbolParams) -> list[Json]:
    def nested(symbol: outline.Symbol) -> Json:
        return {
            "name": symbol.name,
            "detail": symbol.detail,
            "kind": _symbol_kind(symbol.tag),
            "range": asked.range(symbol.span),
            "selectionRange": asked.range(symbol.name_span),
            "children": [nested(inner) for inner in symbol.children],
        }

    return [nested(symbol) for symbol in outline.outline(asked.package, asked.part)]


@request(types.WORKSPACE_SYMBOL)
async def _symbols(workspace: Workspace, params: types.WorkspaceSymbolParams) -> list[Json]:
    await workspace.searched.wait()
    found: list[Json] = []
    for session in sorted(workspace.sessions.values(), key=lambda session: not session.buffers):
        await session.catch_up(whole=True)
        for name, declared in list(
            islice(outline.search(session.package, params.query), _MOST - len(found))
        ):
            found.append(
                {
                    "name": name,
                    "kind": _symbol_kind(declared.definition.tag),
                    "containerName": f"{kinds.noun(declared.definition.tag)} in {session.name}",
                    "location": session.place(declared),
                }
            )
        await asyncio.sleep(0)
    return found


@on_part(types.TEXT_DOCUMENT_CODE_LENS, types.CodeLensOptions(resolve_provider=True))
def _lenses(asked: Asked, params: types.CodeLensParams) -> list[Json]:
    spans = navigation.lenses(asked.package, asked.part)
    return [{"range": asked.range(span), "data": params.text_document.uri} for span in spans]


@on_part(types.CODE_LENS_RESOLVE, whole=True, uri=lambda lens: str(lens.data))
def _lens(asked: Asked, lens: types.CodeLens) -> Json:
    cursor = asked.cursor(lens.range.start)
    extent = asked.range(asked.session.span(asked.part, lens.range))
    declared = declared_at(asked.package, asked.part, cursor.element)
    title, spots = navigation.lens(asked.package, declared) if declared else ("", iter(()))
    arguments = [lens.data, extent["start"], _locations(asked, islice(spots, _MOST))]
    command = {"title": title, "command": "idml.showReferences", "arguments": arguments}
    return {"range": extent, "command": command, "data": lens.data}


def _style_item(session: Session, style: Declared) -> Json:
    location = session.place(style)
    return {
        "name": caption(session.package, style),
        "kind": _Kind.Class.value,
        "detail": style.definition.id,
        "selectionRange": location["range"],
        "data": style.definition.id,
        **location,
    }


@on_part(types.TEXT_DOCUMENT_PREPARE_TYPE_HIERARCHY, whole=None)
def _hierarchy(asked: Asked, params: types.TypeHierarchyPrepareParams) -> list[Json] | None:
    cursor = asked.cursor(params.position)
    style = cursor.symbol or declared_at(asked.package, asked.part, cursor.element)
    return (
        [_style_item(asked.session, style)]
        if style and style.definition.tag in kinds.STYLES
        else None
    )


@on_part(types.TYPE_HIERARCHY_SUPERTYPES, uri=lambda params: params.item.uri)
def _bases(asked: Asked, params: types.TypeHierarchySupertypesParams) -> list[Json]:
    styles = asked.package.declared(str(params.item.data))[:1]
    return [
        _style_item(asked.session, base)
        for style in styles
        for base in navigation.based_on(asked.package, style)
    ]


@on_part(types.TYPE_HIERARCHY_SUBTYPES, whole=True, uri=lambda params: params.item.uri)
def _heirs(asked: Asked, params: types.TypeHierarchySubtypesParams) -> list[Json]:
    styles = asked.package.declared(str(params.item.data))[:1]
    return [
        _style_item(asked.session, heir)
        for style in styles
        for heir in navigation.based_upon(asked.package, style)
    ]

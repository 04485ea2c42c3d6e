"""`idml/place`: an item's page, position and size, and the edit that changes them."""

from __future__ import annotations

from typing import Any

from idml_ls.errors import InputError
from idml_ls.features.refactoring import Change
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.matrix import Point
from idml_ls.formats.idml.requests.common import locate
from idml_ls.formats.idml.schema import kinds
from idml_ls.server.protocol import INVALID_PARAMS, Refusal
from idml_ls.server.requests import request, text_field
from idml_ls.server.session import Json
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element
from idml_ls.text.wording import quoted

_LENGTHS = ("x", "y", "width", "height")


@request("idml/place")
async def _place(workspace: Workspace, params: Any) -> Json | None:
    from idml_ls.formats.idml.features.places import places_in
    from idml_ls.formats.idml.refactorings import moving

    identifier = text_field(params, "id")
    typed = {name: text_field(params, name) for name in _LENGTHS if _given(params, name)}
    by = _step(params.move) if _given(params, "move") else None
    handle = getattr(params, "handle", None)
    if (by and typed) or (handle is not None and not (by and handle in moving.HANDLES)):
        message = f"Give lengths or a move, and with a move one of {', '.join(moving.HANDLES)}."
        raise Refusal(message, INVALID_PARAMS)
    if (located := await locate(workspace, params)) is None:
        return None
    session, package, _ = located
    part, item = _item(package, identifier)
    places = places_in(package)
    if (place := places.of(item)) is None:
        raise InputError("This item has no path, so it has no place.")
    if by:
        _refuse_if_locked(package, item)
        edits = moving.drag(item, place, by, handle)
    else:
        edits = moving.set_lengths(item, place, places.units, typed) if typed else []
    change = Change([(part, edit) for edit in edits])
    return {
        "spread": None if place.spread is None else place.spread.get("Self"),
        "page": place.page.name if place.page else None,
        **dict.fromkeys(_LENGTHS),
        **place.lengths(places.units),
        "corners": None if place.spread is None else [list(corner) for corner in place.corners],
        "edit": session.workspace_change(change) if edits else None,
    }


def _given(params: Any, name: str) -> bool:
    return getattr(params, name, None) is not None


def _step(move: object) -> Point:
    match move:
        case [int() | float() as dx, int() | float() as dy] if abs(dx) + abs(dy) < 1e6:
            return dx, dy
    raise Refusal("The parameter move must be two numbers of points.", INVALID_PARAMS)


def _item(package: Package, identifier: str) -> tuple[str, Element]:
    for found in package.declared(identifier):
        if found.definition.tag in kinds.PAGE_ITEMS and (item := package.element(found)):
            if not package.summaries[found.part].well_formed:
                raise InputError(f"{found.part} is not well-formed. Correct that first.")
            return found.part, item
    raise InputError(f"No page item has the id {quoted(identifier)}.")


def _refuse_if_locked(package: Package, item: Element) -> None:
    for each in (item, *ancestors(item)):
        if each.get("Locked") == "true":
            raise InputError('This item is locked. Write Locked="false" to drag it.')
        layer = package.lookup(each.get("ItemLayer", ""))
        if layer is not None and layer.get("Locked") == "true":
            raise InputError(f"This item is on the locked layer {quoted(layer.get('Name', ''))}.")

"""Our own requests for the package view, and from an id to its place. See docs/protocol.md."""

from __future__ import annotations

import asyncio
from collections import Counter
from typing import Any

from idml_ls.features.cursor import Cursor, declared_at
from idml_ls.formats.idml.features import navigation, package_view
from idml_ls.formats.idml.features.frames import outer_frames, spread_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.common import locate
from idml_ls.formats.idml.requests.preview_text import with_text_at, word_at
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.server.protocol import INVALID_PARAMS, Refusal
from idml_ls.server.requests import position_field, request, text_field
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import ancestors


@request("idml/packageView")
async def _package_view(workspace: Workspace, params: Any) -> Json | None:
    while located := await locate(workspace, params):
        session = located[0]
        if (children := await _sections(session, located.package)) is not None:
            return {
                "uri": session.uri,
                "name": session.name,
                "children": children,
            }
    return None


async def _sections(session: Session, package: Package) -> list[Json] | None:
    """None if the package changed on the way. Other messages are handled between the entries."""
    state = session.changes
    sections = []
    for section in package_view.sections(package):
        node = _node(session, section._replace(children=[]), section.key)
        seen: Counter[str] = Counter()
        for number, entry in enumerate(section.children):
            if number % 10 == 0:
                await asyncio.sleep(0)
                if session.changes != state:
                    return None
            node["children"].append(_node(session, entry, _unique(section.key, entry, seen)))
        sections.append(node)
    return sections


def _unique(above: str, entry: package_view.Entry, seen: Counter[str]) -> str:
    seen[entry.key] += 1
    return f"{above}/{entry.key}" + (f"#{seen[entry.key]}" if seen[entry.key] > 1 else "")


def _node(session: Session, entry: package_view.Entry, key: str) -> Json:
    seen: Counter[str] = Counter()
    children = [_node(session, inner, _unique(key, inner, seen)) for inner in entry.children]
    optional = {
        "detail": entry.detail,
        "location": entry.where and session.location_of(*entry.where),
        "color": entry.colour,
    }
    node = {"id": key, "kind": entry.kind, "label": entry.label, "children": children}
    return node | {name: value for name, value in optional.items() if value}


@request("idml/locate")
async def _locate(workspace: Workspace, params: Any) -> Json | None:
    identifier = text_field(params, "id")
    located = await locate(workspace, params)
    if (offset := getattr(params, "offset", None)) is not None:
        if type(offset) is not int or offset < 0:
            raise Refusal("The parameter offset must be a whole number.", INVALID_PARAMS)
        if located and (word := await word_at(workspace, located.session, identifier, offset)):
            return word
    found = located[0].package.declared(identifier) if located else []
    return located[0].place(found[0]) if located and found else None


@request("idml/itemAt")
async def _item_at(workspace: Workspace, params: Any) -> Json | None:
    position = position_field(params, "position")
    located = await locate(workspace, params)
    if located is None or not located.package.holds(located.part):
        return None
    session, package, part = located
    cursor = Cursor(package, part, session.offset(part, position))
    items = _items_at(cursor)
    spread = next(filter(None, (spread_of(package, item) for item in items)), None)
    if spread is None:
        return None
    answer = {"spread": spread.definition.id, "items": [item.definition.id for item in items]}
    return await with_text_at(workspace, session, cursor, answer)


def _items_at(cursor: Cursor[Package]) -> list[Declared]:
    """The page item round the cursor and, in a story, the frames that show it."""
    line = (cursor.element, *ancestors(cursor.element)) if cursor.element else ()
    framing = (e for e in line if e.tag in kinds.PAGE_ITEMS and e.tag not in kinds.GRAPHICS)
    item = declared_at(cursor.package, cursor.part, next(framing, None))
    if item and not any(element.tag in kinds.STORIES for element in line):
        return [item]
    story = navigation.story_around(cursor)
    frames = outer_frames(cursor.package, story.definition.id) if story else []
    return [item, *frames] if item else frames

"""The answers to the requests of `words.py`."""

from __future__ import annotations

import asyncio
from itertools import islice
from typing import Any

from idml_ls.features.cursor import PartSpan
from idml_ls.formats.idml.requests.common import locate
from idml_ls.formats.idml.words.contents import Contents
from idml_ls.formats.idml.words.finding import Match, find
from idml_ls.formats.idml.words.plain import heading
from idml_ls.formats.idml.words.query import Query
from idml_ls.formats.idml.words.replacing import check_replacement, replace
from idml_ls.formats.idml.words.stories import Stories, listed_parts, read_part
from idml_ls.server.requests import position_field, text_field
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace

_MOST = 500


def _query(params: Any) -> Query:
    return Query(
        text_field(params, "text"),
        regex=getattr(params, "regex", None) is True,
        ignore_case=getattr(params, "ignoreCase", None) is True,
    )


async def _stories(workspace: Workspace, params: Any) -> tuple[Session, Stories] | None:
    """The first time, other messages are handled between the parts."""
    if (located := await locate(workspace, params)) is None:
        return None
    for number, part in enumerate(listed_parts(located.package)):
        if located.package.has_file(part):
            located.package.remembered(part, read_part)
        if number % 20 == 19:
            await asyncio.sleep(0)
    return located.session, Stories(located.package)


def _described(session: Session, match: Match, contents: Contents) -> Json:
    before, text, after = match.excerpt()
    return {
        "location": session.location(PartSpan(match.story.part, match.span(contents))),
        "where": heading(match.story.pages, match.story.masters),
        "before": before,
        "text": text,
        "after": after,
    }


async def find_text(workspace: Workspace, params: Any) -> Json | None:
    query = _query(params)
    if (read := await _stories(workspace, params)) is None:
        return None
    session, stories = read
    contents, matches = Contents(stories.package), find(stories, query)
    first = [_described(session, match, contents) for match in islice(matches, _MOST)]
    return {"matches": first, "total": len(first) + sum(1 for _ in matches)}


async def replace_text(workspace: Workspace, params: Any) -> Json | None:
    query, new = _query(params), text_field(params, "newText")
    check_replacement(query, new)
    position = position_field(params, "position") if getattr(params, "position", None) else None
    if (read := await _stories(workspace, params)) is None:
        return None
    session, stories = read
    contents, matches = Contents(stories.package), list(find(stories, query))
    if position:
        located = workspace.locate(params.uri)
        matches = [
            match
            for match in matches
            if located
            and match.story.part == located[1]
            and match.span(contents).start == session.offset(located[1], position)
        ]
    edits, done, left = replace(matches, query, new, contents)
    return {
        "edit": session.workspace_edit((part, edit) for part in edits for edit in edits[part]),
        "replaced": len(done),
        "left": [_described(session, match, contents) | {"reason": why} for match, why in left],
    }

"""Our own request for what changed against another document. See docs/protocol.md."""

from __future__ import annotations

import asyncio
from typing import Any

from idml_ls.errors import InputError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.common import locate
from idml_ls.package.discovery import Found
from idml_ls.server import uris
from idml_ls.server.requests import request, text_field
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace


@request("idml/changes")
async def _changes(workspace: Workspace, params: Any) -> Json | None:
    if (base := uris.to_path(text_field(params, "base"))) is None:
        raise InputError("The document to compare with must be on a disk.")
    if (located := await locate(workspace, params)) is None:
        return None
    session = located.session
    # The thread gets a package of its own, as the session's changes while one types.
    package = Package(Found(session.path, FORMAT).open())
    package.buffers.update(located.package.buffers)
    package.list_files(dict(located.package.files))
    return {
        "uri": session.uri,
        "changes": await asyncio.to_thread(_compare, session, base, package),
    }


def _compare(session: Session, base: str, package: Package) -> list[Json]:
    # Imported here, so that the server does not start later for it.
    from idml_ls.formats.idml.diff.loading import read
    from idml_ls.formats.idml.diff.report import Report, Spots
    from idml_ls.formats.idml.words.stories import open_package

    try:
        old = open_package(Found(base, FORMAT).open())
    except InputError as error:
        raise InputError(f"{base}: {error}") from None
    report, spots = Report(read(old), read(package)), Spots(package)
    found = []
    for change in report.changes:
        location = None
        if spot := report.nearest_spot(change):
            document = spots.locator(spot.part).document
            start, end = (session.position(document, offset) for offset in spots.span(spot))
            location = {"uri": session.uri_of(spot.part), "range": {"start": start, "end": end}}
        told = {"action": change.action, "where": change.where, "message": change.message}
        found.append({**told, "location": location, "items": report.items(change)})
    return found

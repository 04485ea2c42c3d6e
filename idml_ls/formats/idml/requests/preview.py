"""`idml/preview`: the picture of a spread."""

from __future__ import annotations

from functools import partial
from typing import Any
from weakref import WeakKeyDictionary

from idml_ls.errors import InputError
from idml_ls.formats.idml.features.frames import item_severities, outer_frames, spread_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.common import locate
from idml_ls.formats.idml.requests.preview_thread import Pages, Snapshot, in_thread
from idml_ls.formats.idml.schema import kinds
from idml_ls.server.diagnostics import findings_of
from idml_ls.server.protocol import Refusal
from idml_ls.server.requests import request
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace

REQUEST_CANCELLED = -32800

_latest: WeakKeyDictionary[Session, object] = WeakKeyDictionary()


@request("idml/preview")
async def _preview(workspace: Workspace, params: Any) -> Json | None:
    located = await locate(workspace, params)
    if located is None:
        return None
    session, package, part = located
    turn = _latest[session] = object()
    wanted = [getattr(params, "spread", None), _spread_for(package, part)]
    findings = (finding for name in package.summaries for finding in findings_of(session, name))
    marks = item_severities(package, findings)
    roots = [*workspace.folders, package.store.folder()]
    job = partial(_draw, wanted, marks, roots, getattr(params, "clean", None) is True)

    def latest() -> bool:
        return _latest.get(session) is turn

    answer = await in_thread(workspace, session, Snapshot(session), job, latest)
    if answer is None or not latest():
        raise Refusal("A newer preview was asked for.", REQUEST_CANCELLED)
    return {"uri": session.uri, **answer}


def _spread_for(package: Package, part: str) -> str | None:
    for definition in package.summaries[part].definitions if part in package.summaries else ():
        if definition.tag in kinds.SPREADS:
            return definition.id
        if definition.tag == "Story":
            spreads = (spread_of(package, frame) for frame in outer_frames(package, definition.id))
            return next((spread.definition.id for spread in spreads if spread), None)
    return None


def _draw(
    wanted: list[object], marks: dict[str, str], roots: list[str], clean: bool, pages: Pages
) -> Json:
    from idml_ls.formats.idml.preview import BrokenPartError

    answer: Json = {"spreads": [], "spread": None, "svg": None, "problem": None, "missingFonts": []}
    previewer = pages.previewer
    previewer.image_roots = roots
    try:
        spreads = previewer.spreads()
        answer["spreads"] = [{"id": s.id, "label": s.label, "master": s.master} for s in spreads]
        known = [spread.id for spread in spreads]
        answer["spread"] = chosen = next(
            (name for name in (*wanted, *known) if name in known), None
        )
        if isinstance(chosen, str):
            answer["svg"], answer["missingFonts"] = previewer.draw(chosen, marks, clean=clean)
        else:
            answer["problem"] = "This document has no spread."
    except BrokenPartError as error:
        answer["problem"] = error.explained(pages.snapshot.source(error.part))
    except InputError as error:
        answer["problem"] = str(error)
    return answer

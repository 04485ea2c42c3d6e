"""`idml/preview`: drawn in a thread, from a snapshot, and giving way to everything else."""

from __future__ import annotations

import asyncio
import time
from collections import OrderedDict
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any
from weakref import WeakKeyDictionary

from idml_ls.errors import InputError
from idml_ls.formats.idml.features.frames import item_severities, outer_frames, spread_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.common import locate
from idml_ls.formats.idml.schema import kinds
from idml_ls.server.diagnostics import findings_of
from idml_ls.server.protocol import Refusal
from idml_ls.server.requests import request
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import Node

REQUEST_CANCELLED = -32800
#: Bytes of XML whose trees are kept for the next redraw. A tree is several times larger.
_KEPT = 4_000_000
_YIELD = 0.02

_thread = ThreadPoolExecutor(1, "preview")
_latest: WeakKeyDictionary[Session, object] = WeakKeyDictionary()
#: Used by the thread alone: a part's tree and size, by its path and its text or stamp.
_trees: OrderedDict[str, tuple[object, Node, int]] = OrderedDict()


@request("idml/preview")
async def _preview(workspace: Workspace, params: Any) -> Json | None:
    located = await locate(workspace, params)
    if located is None:
        return None
    session, package, part = located
    turn = _latest[session] = object()

    def cancelled() -> bool:
        # Python runs one thread at a time, so drawing would halve the speed of the answers.
        while time.monotonic() - workspace.last_heard < _YIELD and _latest.get(session) is turn:
            time.sleep(_YIELD)
        return _latest.get(session) is not turn

    wanted = [getattr(params, "spread", None), _spread_for(package, part)]
    findings = (finding for name in package.summaries for finding in findings_of(session, name))
    marks = item_severities(package, findings)
    stories = {d.definition.id: d.part for d in package.of_kinds(kinds.STORIES)}
    roots = [*workspace.folders, package.store.folder()]
    arguments = (package.main, _snapshot(session), package.store.folder(), roots)
    try:
        answer = await asyncio.get_running_loop().run_in_executor(
            _thread, _draw, arguments, wanted, marks, stories, cancelled
        )
    finally:
        overtaken = _latest.get(session) is not turn
        if not overtaken:
            del _latest[session]  # also stops the thread, if the editor cancelled
    if overtaken:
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


def _snapshot(session: Session) -> Callable[[str], Node]:
    store, files, buffers = (
        session.package.store,
        session.package.files,
        dict(session.package.buffers),
    )

    def tree(part: str) -> Node:
        from idml_ls.formats.idml.preview import parse_part

        path, state = store.file_path(part), buffers.get(part, files.get(part))
        if state is None:
            raise InputError(f"the package has no part {part}")
        if path not in _trees or _trees[path][0] != state:
            source = buffers[part] if part in buffers else store.read(part)
            _trees[path] = (state, parse_part(source), len(source))
        _trees.move_to_end(path)
        return _trees[path][1]

    return tree


def _draw(
    arguments: tuple[str, Callable[[str], Node], str, list[str]],
    wanted: list[object],
    marks: dict[str, str],
    stories: dict[str, str],
    cancelled: Callable[[], bool],
) -> Json:
    from idml_ls.formats.idml.preview import CancelledError, Previewer

    answer: Json = {"spreads": [], "spread": None, "svg": None, "problem": None}
    try:
        previewer = Previewer(*arguments)
        spreads = [] if cancelled() else previewer.spreads()
        answer["spreads"] = [{"id": s.id, "label": s.label, "master": s.master} for s in spreads]
        known = [spread.id for spread in spreads]
        answer["spread"] = chosen = next(
            (name for name in (*wanted, *known) if name in known), None
        )
        if isinstance(chosen, str):
            answer["svg"] = previewer.draw(chosen, marks, stories, cancelled)
        else:
            answer["problem"] = "This document has no spread."
    except CancelledError:
        pass
    except InputError as error:
        answer["problem"] = str(error)
    size = sum(kept[2] for kept in _trees.values())
    while size > _KEPT:
        size -= _trees.popitem(last=False)[1][2]
    return answer

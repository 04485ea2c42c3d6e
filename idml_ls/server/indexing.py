"""Reads what has changed and publishes the findings, in slices between the editor's messages."""

from __future__ import annotations

import asyncio
import time
from contextlib import suppress

from idml_ls.checker.nearest import closest
from idml_ls.errors import InputError
from idml_ls.server.diagnostics import publications
from idml_ls.server.garbage import Collector
from idml_ls.server.requests import AFTER_CHANGE
from idml_ls.server.session import LARGE, Session
from idml_ls.server.workspace import Workspace

_SLICE = 0.002
#: Progress is shown for this many parts or more.
_LONG = 100
#: How long the editor must be silent before work that it may never ask for.
_QUIET = 0.02


async def run(workspace: Workspace) -> None:
    collector = Collector()
    while True:
        await workspace.work.wait()
        workspace.work.clear()
        worked = await _work(workspace)
        _tell_status(workspace)
        with suppress(asyncio.TimeoutError):
            await asyncio.wait_for(workspace.work.wait(), _QUIET)
        while workspace.awaited and not workspace.work.is_set():
            await asyncio.sleep(_QUIET / 4)
        if _is_quiet(workspace):
            collector.collect(workspace.sessions.values(), edited=bool(worked))
        while worked:
            await _get_ready(workspace, worked.pop())


async def _work(workspace: Workspace) -> set[Session]:
    """Does all that there is to do. Gives the documents that needed it."""
    worked = set()
    while session := _neediest(workspace):
        try:
            await _step(workspace, session)
        except Exception as error:
            workspace.client.log_fault(f"internal error in {session.path}: {error!r}")
            await asyncio.sleep(1)
        worked.add(session)
        await asyncio.sleep(0)
    return worked


def _is_quiet(workspace: Workspace) -> bool:
    return not workspace.work.is_set() and workspace.caught_up()


def _tell_status(workspace: Workspace) -> None:
    if workspace.sessions or workspace.searched.is_set():
        workspace.client.status(workspace.sessions.values())


def _neediest(workspace: Workspace) -> Session | None:
    """An edit comes before a first index, and an open document before the rest."""
    needy = (
        session
        for session in workspace.sessions.values()
        if session.listed.is_set()
        and (session.unsettled or session.unpublished or session.checker.pending)
    )
    return min(needy, key=lambda session: (not session.buffers, not session.indexed), default=None)


async def _step(workspace: Workspace, session: Session) -> None:
    client, checker = workspace.client, session.checker
    deadline = time.perf_counter() + _SLICE
    if checker.pending:
        if not session.indexed:
            _tell_status(workspace)
        while checker.pending and time.perf_counter() < deadline:
            await session.read_next()
        if len(checker.pending) > _LONG or client.shows_progress(session):
            total = max(len(session.package.files), len(checker.pending))
            client.progress(session, total - len(checker.pending), total)
        if checker.pending or not workspace.caught_up():
            return  # a newer edit would make the findings stale before they were sent
    if session.unsettled:
        session.settle()
    client.end_progress(session)
    while checker.faults:
        client.log_fault(checker.faults.pop(0))
    if session not in workspace.sessions.values():
        return

    deadline = time.perf_counter() + _SLICE
    opened = [part for part in session.buffers if part in session.unpublished]
    while session.unpublished and (opened or time.perf_counter() < deadline):
        part = opened.pop() if opened else session.unpublished.pop()
        session.unpublished.discard(part)
        if not workspace.open_elsewhere(session, part):
            client.publish(publications(client, session, part))
    if not session.unpublished:
        client.package_changed(session)
        for handler in AFTER_CHANGE:
            handler(workspace, session)


async def _get_ready(workspace: Workspace, session: Session) -> None:
    """Prepares what the next hover, completion or typo will need, unless there is real work."""
    package = session.package
    for part in (*session.buffers, *package.resources()) if session.buffers else ():
        if not _is_quiet(workspace):
            return
        if part in package.summaries:
            with suppress(InputError):
                if len((document := package.document(part)).text) < LARGE:
                    _ = document.tree, document.lines.starts
            await asyncio.sleep(0)
    if session.buffers and _is_quiet(workspace):
        closest("", [], 0)  # loads its library, which the first typo would wait for
        _ = session.editor

"""Finds overset text in the layout thread, once a change's other diagnostics have been sent."""

from __future__ import annotations

import asyncio
from collections.abc import Iterable
from functools import partial
from weakref import WeakKeyDictionary

from idml_ls.checker.findings import Finding
from idml_ls.checker.local import fault
from idml_ls.errors import InputError
from idml_ls.formats.idml.features.frames import host_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.preview_thread import Pages, Snapshot, in_thread
from idml_ls.formats.idml.rules import overset
from idml_ls.server.diagnostics import publications
from idml_ls.server.requests import after_change
from idml_ls.server.session import Session
from idml_ls.server.workspace import Workspace

#: Seconds without a change before the work starts.
_PAUSE = 0.15
#: In a document with more bytes of XML than this, only the open stories are set.
_SMALL = 8_000_000

_tasks: WeakKeyDictionary[Session, asyncio.Task[None]] = WeakKeyDictionary()


@after_change
def _start(workspace: Workspace, session: Session) -> None:
    if running := _tasks.pop(session, None):
        running.cancel()
    if isinstance(session.package, Package) and (session.buffers or session.layout_findings):
        task = _tasks[session] = asyncio.create_task(_run(workspace, session, session.package))
        task.add_done_callback(lambda _: _tasks.get(session) is task and _tasks.pop(session))


async def _run(workspace: Workspace, session: Session, package: Package) -> None:
    changes = session.changes
    await asyncio.sleep(_PAUSE)

    def current() -> bool:
        return session.changes == changes

    snapshot = Snapshot(session)
    parts = _stories_to_set(session, snapshot)
    for part in session.layout_findings.keys() - parts.keys():
        _publish(workspace, session, part, [])
    for part, stories in parts.items():
        job = partial(_find, part, [(story, host_of(package, story)) for story in stories])
        found = None
        while found is None and current():
            try:
                found = await in_thread(workspace, session, snapshot, job, current, urgent=False)
            except Exception as error:
                workspace.client.log_fault(fault(f"the layout of {part}", error))
                found = []
            if found is None:
                await asyncio.sleep(_PAUSE)
        if not current():
            return
        _publish(workspace, session, part, (overset.finding(package, part, f) for f in found or ()))


def _stories_to_set(session: Session, snapshot: Snapshot) -> dict[str, list[str]]:
    """By part, the open ones first."""
    package, settings, code = session.package, session.settings, overset.OVERSET.code
    if code in settings.ignore or (settings.select is not None and code not in settings.select):
        return {}
    size = sum(stamp.size for name, stamp in package.files.items() if name in package.summaries)
    parts: dict[str, list[str]] = {}
    for story, part in snapshot.story_parts.items():
        if part in session.buffers or (session.buffers and size <= _SMALL):
            parts.setdefault(part, []).append(story)
    return dict(sorted(parts.items(), key=lambda pair: pair[0] not in session.buffers))


def _find(part: str, stories: list[tuple[str, str]], pages: Pages) -> list[overset.Found]:
    try:
        read = partial(pages.snapshot.source, part)
        return [f for each in stories if (f := overset.find(pages.layout, *each, read))]
    except InputError:
        return []  # other diagnostics say what is wrong


def _publish(workspace: Workspace, session: Session, part: str, found: Iterable[Finding]) -> None:
    findings = [finding for finding in found if not session.checker.is_silenced(finding)]
    if not session.layout_findings.pop(part, None) and not findings:
        return
    if findings:
        session.layout_findings[part] = findings
    if session in workspace.sessions.values() and not workspace.open_elsewhere(session, part):
        workspace.client.publish(publications(workspace.client, session, part))

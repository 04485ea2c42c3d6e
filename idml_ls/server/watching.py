"""Follows the disk: new and vanished packages, changed files, and `idml-ls.toml`.

The editor's events only make it look sooner. It also looks unasked, as some editors send none, and
none sends any for a file outside its folders.
"""

from __future__ import annotations

import asyncio
import math
import os
import time
from collections.abc import Callable
from contextlib import suppress
from itertools import islice

from idml_ls.checker.settings import Settings, read_settings, settings_file
from idml_ls.errors import InputError
from idml_ls.formats import Formats, default
from idml_ls.formats.search import Search
from idml_ls.package import names
from idml_ls.package.discovery import Found, documents_below, package_above
from idml_ls.server.prefetch import Prefetch
from idml_ls.server.session import Session
from idml_ls.server.workspace import Workspace

#: Documents with no open file that are indexed all the same.
MOST_UNOPENED = 200
_PAUSE = 1.0
#: Looking takes at most about one part in this many of the time.
_THRIFT = 50


class Watcher:
    def __init__(self, workspace: Workspace, prefetch: Prefetch | None) -> None:
        self._workspace = workspace
        self._prefetch = prefetch
        self._search_due = 0.0
        self._complaints: set[str] = set()
        self._searching: asyncio.Task[None] | None = None

    def notice(self, paths: list[str] | None) -> None:
        """Something happened to these paths. None for a change of the workspace's folders."""
        roots = [os.path.join(session.path, "") for session in self._workspace.sessions.values()]
        for path in paths or ():
            inner = next((path[len(root) :] for root in roots if path.startswith(root)), None)
            if path.endswith(names.SETTINGS) or (inner and not names.has_junk(inner)):
                self._workspace.look.set()
            if (
                path.endswith(default().main)
                or default().is_one_file(path)
                or (inner is None and not os.path.isfile(path) and f"{os.sep}.git" not in path)
            ):
                paths = None
        if paths is None:
            self._search_due = 0
            self._workspace.look.set()

    async def run(self) -> None:
        workspace = self._workspace
        pause = 0.0
        while True:
            with suppress(asyncio.TimeoutError):
                await asyncio.wait_for(workspace.look.wait(), pause)
            workspace.look.clear()
            started = time.process_time()
            try:
                await self._look()
            except Exception as error:
                workspace.client.log_fault(f"internal error in looking at the disk: {error!r}")
            pause = min(max(_PAUSE, _THRIFT * (time.process_time() - started)), 5 * _PAUSE)

    async def _look(self) -> None:
        workspace = self._workspace
        # What has just been opened comes before a search that may be long.
        await self._list(lambda session: not session.listed.is_set())
        if time.monotonic() >= self._search_due and (not self._searching or self._searching.done()):
            self._search_due = math.inf
            self._searching = asyncio.ensure_future(self._search())
        workspace.found = [
            found
            for found in workspace.found
            if os.path.isfile(found.path) or found.format.is_package(found.path)
        ]
        workspace.regroup()
        await self._list(lambda session: True)

    async def _search(self) -> None:
        workspace = self._workspace
        started = time.monotonic()
        found = await asyncio.to_thread(_documents, list(workspace.folders))
        if self._search_due:
            self._search_due = time.monotonic() + max(
                _PAUSE, _THRIFT * (time.monotonic() - started)
            )
        if found != workspace.found or not workspace.searched.is_set():
            workspace.found = found
            workspace.regroup()
            workspace.searched.set()

    async def _list(self, chosen: Callable[[Session], bool]) -> None:
        workspace = self._workspace
        for real, session in sorted(
            workspace.sessions.items(), key=lambda item: not item[1].buffers
        ):
            if not chosen(session):
                continue
            files = await asyncio.to_thread(session.list_files)
            changed = session.take_files(files)
            changed = self._read_settings(session) or changed
            if not session.listed.is_set():
                if self._prefetch and self._prefetch.path == real:
                    session.prefetch, self._prefetch = self._prefetch, None
                session.listed.set()
                changed = True
            if changed:
                workspace.work.set()

    def _read_settings(self, session: Session) -> bool:
        try:
            settings = read_settings(settings_file(session.path), Formats())
        except InputError as error:
            settings = Settings()
            if str(error) not in self._complaints:
                self._complaints.add(str(error))
                self._workspace.client.show_error(f"{error} Until it is fixed, every rule is on.")
        # The editor shows hints faintly, so it does not wait to be asked for them.
        settings = settings._replace(hints=True)
        if settings == session.settings:
            return False
        session.settings = settings
        session.unpublished.update(session.package.summaries)
        return True


def _documents(folders: list[str]) -> list[Found]:
    """Of the formats that a search takes. The others are read when a file of theirs is opened."""
    found: dict[Found, None] = {}
    for folder in folders:
        formats = [default()]
        with suppress(InputError):  # each document's own settings are complained of
            formats = list(Search().searched(folder))
        above = package_above(folder, formats)
        unpacked = (one for one in documents_below(folder, formats) if not one.packed)
        found.update(dict.fromkeys([above] if above else islice(unpacked, MOST_UNOPENED)))
    return list(found)[:MOST_UNOPENED]

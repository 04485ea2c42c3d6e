"""The one thread that sets and draws pages. It works from snapshots, and gives way to all else."""

from __future__ import annotations

import asyncio
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from functools import cached_property
from typing import TYPE_CHECKING, TypeVar
from weakref import WeakKeyDictionary

from idml_ls.errors import InputError
from idml_ls.formats.idml.schema import kinds
from idml_ls.server.session import Session
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import Node

if TYPE_CHECKING:
    from idml_ls.formats.idml.layout.document import Layout
    from idml_ls.formats.idml.preview import Previewer

_Result = TypeVar("_Result")

#: Bytes of stories, beside the largest, whose layout is kept. That is many times as large.
_KEPT = 5_000_000
_YIELD = 0.02

_thread = ThreadPoolExecutor(1, "layout")


class Snapshot:
    """A document as it is now. Nothing in it changes, so the thread may read it."""

    def __init__(self, session: Session) -> None:
        package = session.package
        self.store = package.store
        self.fonts = session.settings.fonts
        self.story_parts = {d.definition.id: d.part for d in package.of_kinds(kinds.STORIES)}
        self._buffers = dict(package.buffers)
        #: Each part's text, or its stamp.
        self.states: dict[str, object] = {**package.files, **package.buffers}

    def source(self, part: str) -> bytes | str:
        if part not in self.states:
            raise InputError(f"the package has no part {part}")
        return self._buffers[part] if part in self._buffers else self.store.read(part)


class Pages:
    """One document's layout and pictures. Only the thread uses it."""

    def __init__(self, snapshot: Snapshot) -> None:
        from idml_ls.formats.idml.layout.document import Layout

        self.snapshot = snapshot
        self._sizes: dict[str, int] = {}
        self.layout: Layout = Layout(snapshot.store.main, self._tree, self._font_folders())
        self.layout.source.story_parts = snapshot.story_parts

    @cached_property
    def previewer(self) -> Previewer:
        from idml_ls.formats.idml.preview import Previewer

        return Previewer(self.layout, self.snapshot.store.folder(), [])

    def is_overgrown(self) -> bool:
        sizes = [self._sizes.get(part, 0) for part in set(self.snapshot.story_parts.values())]
        return sum(sizes) - max(sizes, default=0) > _KEPT

    def update(self, snapshot: Snapshot) -> None:
        old, new = self.snapshot.states, snapshot.states
        self.snapshot = snapshot
        changed = {part for part in old.keys() | new.keys() if old.get(part) != new.get(part)}
        self.layout.update(changed, self._font_folders())
        self.layout.source.story_parts = snapshot.story_parts

    def _font_folders(self) -> list[str]:
        from idml_ls.formats.idml.layout.fonts.folders import document_folders

        return [*document_folders(self.snapshot.store.folder()), *self.snapshot.fonts]

    def _tree(self, part: str) -> Node:
        from idml_ls.formats.idml.layout.markers import parse_part

        source = self.snapshot.source(part)
        self._sizes[part] = len(source)
        return parse_part(source)


#: For each document, a list that holds its `Pages` once the thread has made them.
_kept: WeakKeyDictionary[Session, list[Pages]] = WeakKeyDictionary()


async def in_thread(
    workspace: Workspace,
    session: Session,
    snapshot: Snapshot,
    job: Callable[[Pages], _Result],
    wanted: Callable[[], bool] = lambda: True,
    *,
    urgent: bool = True,
) -> _Result | None:
    """None if it stopped, as it was no longer `wanted` or, not being `urgent`, was in the way."""
    kept, ticket, ended = _kept.setdefault(session, []), object(), False

    def stopped() -> bool:
        return ended or not wanted() or (not urgent and bool(workspace.awaited))

    def cancelled() -> bool:
        # Python runs one thread at a time, so this one would halve the speed of the answers.
        while time.monotonic() - workspace.last_heard < _YIELD and not stopped():
            time.sleep(_YIELD / 4)
        return stopped()

    def work() -> _Result | None:
        if cancelled():
            return None
        from idml_ls.formats.idml.layout.budget import CancelledError

        if kept and kept[0].snapshot is not snapshot:
            if kept[0].is_overgrown():
                kept.clear()
            else:
                kept[0].update(snapshot)
        if not kept:
            kept.append(Pages(snapshot))
        kept[0].layout.begin(cancelled)
        try:
            return job(kept[0])
        except CancelledError:
            return None

    if urgent:
        workspace.awaited.add(ticket)
    try:
        return await asyncio.get_running_loop().run_in_executor(_thread, work)
    finally:
        ended = True  # stops the thread, if the editor cancelled
        workspace.awaited.discard(ticket)

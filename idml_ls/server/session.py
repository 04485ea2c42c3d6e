"""One document while the server runs: its index, its open parts, and their positions and URIs."""

from __future__ import annotations

import asyncio
import math
import os
from collections.abc import Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import groupby
from operator import itemgetter
from typing import Any

from lsprotocol import types

from idml_ls.checker.engine import Checker
from idml_ls.checker.findings import Finding
from idml_ls.checker.local import examine
from idml_ls.checker.settings import Settings
from idml_ls.errors import InputError
from idml_ls.features.cursor import PartSpan
from idml_ls.features.editor import Editor
from idml_ls.features.refactoring import Change
from idml_ls.index.package import Declared, Package
from idml_ls.index.places import Place
from idml_ls.package.discovery import Found
from idml_ls.package.store import FolderStore, Stamp
from idml_ls.server import uris
from idml_ls.server.prefetch import Prefetch
from idml_ls.text.decoding import Flaw
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit, Span
from idml_ls.text.lines import Units

Json = dict[str, Any]

#: A part this large is read in a thread, so that the editor's other questions need not wait.
LARGE = 2_000_000


class StaleError(InputError):
    """A file has changed on disk, so that edits at the known offsets would damage it."""


@dataclass
class Buffer:
    """A file that is open in the editor, whether or not it is of a document."""

    uri: str
    path: str
    text: str
    version: int
    session: Session | None = None
    part: str = ""
    #: What is wrong with its bytes on disk, which the editor has hidden by decoding them.
    flaw: Flaw | None = None


class Session:
    def __init__(self, document: Found, units: Units) -> None:
        """Its path is spelt as the editor spells it, symbolic links and all."""
        path, format = document
        self.path = path
        self.name = os.path.basename(path)
        self.uri = uris.from_path(path)
        self.units = units
        self.checker = Checker(
            FolderStore(path, format) if os.path.isdir(path) else format.open_file(path)
        )
        self.package: Package = self.checker.package
        self.settings = Settings(hints=True)
        self.buffers: dict[str, Buffer] = {}
        #: Parts whose diagnostics are to be sent, and what was last sent under each URI.
        self.unpublished: set[str] = set()
        self.published: dict[str, dict[str, object]] = {}
        #: What has been found in the background by setting the text, for each part.
        self.layout_findings: dict[str, list[Finding]] = {}
        #: Why the document as a whole cannot be read.
        self.refusal: str | None = None
        #: Its files have been listed.
        self.listed = asyncio.Event()
        #: Another process that reads its parts, until all have been read.
        self.prefetch: Prefetch | None = None
        #: Every part has been read at least once.
        self.indexed = False
        self.unsettled = True
        #: Counts changes, for work that spans several turns of the event loop.
        self.changes = 0
        self.last_asked = -math.inf
        self._reading = asyncio.Lock()

    @cached_property
    def editor(self) -> Editor:
        """Made when first needed, so that the first diagnostics do not wait for its modules."""
        return self.package.format.editor(self.package)

    # Keeping up

    def list_files(self) -> dict[str, Stamp] | InputError:
        """Only looks at the disk, so it may run in a thread."""
        try:
            return self.package.store.files()
        except InputError as error:
            return error

    def take_files(self, files: dict[str, Stamp] | InputError) -> bool:
        """Says whether anything differs."""
        refusal = str(files) if isinstance(files, InputError) else None
        found = {} if isinstance(files, InputError) else files
        if found == self.package.files and refusal == self.refusal:
            return False
        self.refusal = refusal
        self.unpublished.add(self.package.main)
        self.checker.list_files(found)
        self._changed()
        return True

    def refresh(self) -> bool:
        """Catches up with the disk, here and now. Says whether anything differed."""
        if changed := self.take_files(self.list_files()):
            self.unpublished |= self.checker.run()
        return changed

    def is_stale(self, part: str) -> bool:
        """Whether a closed part is no longer as it was listed."""
        if part in self.buffers:
            return False
        try:
            now = Stamp.of(os.stat(self.package.store.file_path(part)))
        except OSError:
            now = None
        return now != self.package.files.get(part)

    def _changed(self) -> None:
        self.unsettled = True
        self.changes += 1

    def _adopt(self) -> bool:
        """Takes some of what the prefetch has read, where nothing has changed since."""
        if not self.prefetch or not self.prefetch.prepared:
            return False
        package, checker = self.package, self.checker
        version, results = self.prefetch.prepared.popleft()
        for stamp, result in results if version == package.version else ():
            part = result.part
            if part in checker.pending and part not in package.buffers:
                if package.files.get(part) == stamp:
                    checker.accept(result)
        return True

    def set_text(self, part: str, text: str | None) -> None:
        self.checker.set_buffer(part, text)
        self.layout_findings.pop(part, None)
        self.unpublished.add(part)
        self._changed()

    def urgent_part(self) -> str | None:
        """A part that most answers need: the main one, an open one or a resource."""
        pending, package = self.checker.pending, self.package
        if package.main in pending:
            return package.main
        urgent = (*self.buffers, *package.resources()) if pending else ()
        return next((part for part in urgent if part in pending), None)

    async def read_next(self) -> None:
        async with self._reading:
            checker, package = self.checker, self.package
            urgent = self.urgent_part()
            if not urgent and self._adopt():
                return
            if (part := urgent or checker.next_part()) is None:
                return
            text = package.buffers.get(part)
            if (package.files[part].size if text is None else len(text)) < LARGE:
                checker.read(part)
                return
            before = (package.version, package.files.get(part), text)
            result = await asyncio.to_thread(examine, package.store, part, package.version, text)
            if before == (package.version, package.files.get(part), package.buffers.get(part)):
                checker.accept(*result)

    def settle(self) -> None:
        self.unpublished |= self.checker.settle()
        self.unsettled = False
        self.indexed = True
        if self.prefetch:
            self.prefetch.wanted, self.prefetch = False, None

    async def catch_up(self, *, full_index: bool) -> None:
        """Reads what is pending: all of it, or only what most answers need."""
        await self.listed.wait()
        full_index = full_index or self._little_is_left()
        turn = 0
        while self.checker.pending and (full_index or self.urgent_part()):
            await self.read_next()
            if (turn := turn + 1) > 4:
                await asyncio.sleep(0)
        if self.unsettled and not self.checker.pending:
            self.settle()

    def _little_is_left(self) -> bool:
        """Whether all that is pending takes too little time to be worth a partial answer."""
        pending, files = self.checker.pending, self.package.files
        return len(pending) < 100 and sum(files[p].size for p in pending if p in files) < 500_000

    # Positions and URIs

    def uri_of(self, part: str) -> str:
        if part in self.buffers:
            return self.buffers[part].uri
        return uris.from_path(self.package.store.file_path(part))

    def offset(self, part: str, position: types.Position) -> int:
        return self.package.document(part).lines.offset(
            position.line, position.character, self.units
        )

    def span(self, part: str, extent: types.Range) -> Span:
        return Span(*sorted((self.offset(part, extent.start), self.offset(part, extent.end))))

    def position(self, document: Document, offset: int) -> Json:
        line, character = document.lines.position(offset, self.units)
        return {"line": line, "character": character}

    def range(self, part: str, span: tuple[int, int]) -> Json:
        document = self.package.document(part)
        return {"start": self.position(document, span[0]), "end": self.position(document, span[1])}

    def location(self, spot: PartSpan) -> Json:
        return {"uri": self.uri_of(spot.part), "range": self.range(*spot)}

    def range_of(self, part: str, place: Place) -> Json:
        """For a place that is asked for again and again. Only its range is kept, not the text."""
        kept = self.package.remembered(part, _ranges)
        if place not in kept:
            locator = self.package.locator(part)
            start, end = locator.span(place)
            position = locator.document.lines.position
            kept[place] = position(start, self.units) + position(end, self.units)
        line, column, end_line, end_column = kept[place]
        return {
            "start": {"line": line, "character": column},
            "end": {"line": end_line, "character": end_column},
        }

    def location_of(self, part: str, place: Place) -> Json:
        return {"uri": self.uri_of(part), "range": self.range_of(part, place)}

    def place(self, declared: Declared) -> Json:
        return self.location_of(declared.part, declared.definition.place)

    def text_edit(self, part: str, edit: Edit) -> Json:
        text = self.package.document(part).storable(edit.text)
        return {"range": self.range(part, edit[:2]), "newText": text}

    def workspace_edit(self, edits: Iterable[tuple[str, Edit]]) -> Json:
        """Raises `StaleError`, on which a request starts again."""
        ordered = sorted(edits, key=lambda pair: (pair[0], *pair[1][:2]))
        changes: dict[str, list[Json]] = {}
        for part, pairs in groupby(ordered, key=itemgetter(0)):
            changes[self.uri_of(part)] = [self.text_edit(*pair) for pair in pairs]
            self._verify(part)
        return {"changes": changes}

    def workspace_change(self, change: Change) -> Json:
        """As `workspace_edit`, with parts that come and go."""
        edit = self.workspace_edit(pair for pair in change.edits if pair[0] not in change.deleted)
        if not change.created and not change.deleted:
            return edit
        versions = {buffer.uri: buffer.version for buffer in self.buffers.values()}
        steps: list[Json] = []
        start = {"line": 0, "character": 0}
        for part, text in change.created.items():
            self._verify(part)
            steps.append({"kind": "create", "uri": self.uri_of(part)})
            edit["changes"][self.uri_of(part)] = [
                {"range": {"start": start, "end": start}, "newText": text}
            ]
        for uri, edits in edit["changes"].items():
            steps.append(
                {"textDocument": {"uri": uri, "version": versions.get(uri)}, "edits": edits}
            )
        for part in change.deleted:
            self._verify(part)
            steps.append({"kind": "delete", "uri": self.uri_of(part)})
        return {"documentChanges": steps}

    def _verify(self, part: str) -> None:
        if self.is_stale(part):
            self.refresh()
            raise StaleError(f"{part} keeps changing on disk. Try again.")


def _ranges(package: Package, part: str) -> dict[Place, tuple[int, ...]]:
    return {}

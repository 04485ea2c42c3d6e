"""Which documents there are, which files are open, and which document each belongs to."""

from __future__ import annotations

import asyncio
import math
import os
import time
from collections.abc import Iterable, Sequence
from contextlib import suppress

from lsprotocol import types

from idml_ls.errors import InputError
from idml_ls.formats import Formats
from idml_ls.package import names
from idml_ls.package.discovery import Found
from idml_ls.package.spelling import as_on_disk
from idml_ls.server import uris
from idml_ls.server.client import Client
from idml_ls.server.session import Buffer, Session
from idml_ls.text.lines import LineTable, Units

#: Seconds for which a document outside the folders is kept after a request that named it.
_LINGER = 300


class Workspace:
    def __init__(self, client: Client) -> None:
        self.client = client
        self.units: Units = "utf-16"
        self.folders: list[str] = []
        #: By the real path of the package's folder, or of the one file.
        self.sessions: dict[str, Session] = {}
        self.buffers: dict[str, Buffer] = {}
        #: Documents in the folders that are indexed whether or not a file of theirs is open.
        self.found: list[Found] = []
        #: Set once the folders have been searched for them.
        self.searched = asyncio.Event()
        #: The editor's messages, and None when it has gone.
        self.inbox: asyncio.Queue[bytes | None] = asyncio.Queue()
        self.last_heard = 0.0
        #: The jobs in a thread that the editor waits for. Idle work would halve their speed.
        self.awaited: set[object] = set()
        #: Set when there is something to index or to publish.
        self.work = asyncio.Event()
        #: Set when the disk is to be looked at now.
        self.look = asyncio.Event()

    def caught_up(self) -> bool:
        return self.inbox.empty()

    # Documents

    def document_of(self, path: str, text: str | None) -> Found | None:
        """The document that a path belongs to. `text` is what the editor holds for it."""
        held = {buffer.path for buffer in self.buffers.values()}
        for format in Formats():
            if format.is_one_file(path, text) and not os.path.isdir(path):
                return Found(format.main_file(path), format)
            folder, name = path, format.main
            while (
                name
                and not format.is_package(folder)
                and not (format.main_suffices and os.path.join(folder, format.main) in held)
            ):
                folder, name = os.path.split(folder)
            if name and (folder == path or format.is_part(path) or not _is_document(path, text)):
                return Found(folder, format)
        return None

    def session_of(self, document: Found) -> Session:
        real = os.path.realpath(document.path)
        if real not in self.sessions and (real := as_on_disk(real)) not in self.sessions:
            self.sessions[real] = Session(document, self.units)
            self.look.set()
        return self.sessions[real]

    def locate(self, uri: str) -> tuple[Session, str] | None:
        """The document and the part of any URI. The part is empty for a package's own."""
        if buffer := self.buffers.get(uri):
            return (buffer.session, buffer.part) if buffer.session else None
        path = uris.to_path(uri)
        return self._locate(path) if path and os.path.exists(path) else None

    def _locate(self, path: str, text: str | None = None) -> tuple[Session, str] | None:
        if (document := self.document_of(path, text)) is None:
            return None
        folder = os.path.dirname(document.path) if os.path.isfile(document.path) else document.path
        part = "" if document.path == path else os.path.relpath(path, folder).replace(os.sep, "/")
        if part and names.has_junk(part):
            return None
        session = self.session_of(document)
        if session.package.one_file:
            return session, part or session.package.main
        if part and part not in session.package.files:
            part = "/".join(as_on_disk(path).split(os.sep)[-part.count("/") - 1 :])
        return session, part

    def open_elsewhere(self, session: Session, part: str) -> bool:
        """Whether the editor holds a part for another document. Two books may share a chapter."""
        if part in session.buffers or not session.package.one_file:
            return False
        path = os.path.normcase(session.package.store.file_path(part))
        return any(b.session and os.path.normcase(b.path) == path for b in self.buffers.values())

    def regroup(self) -> None:
        """Follows packages that came or went: moves open files, and drops what is not needed."""
        for buffer in self.buffers.values():
            self._attach(buffer)
        wanted = {self.session_of(document) for document in self.found}
        for real, session in list(self.sessions.items()):
            main = session.package.store.file_path(session.package.main)
            recent = time.monotonic() - session.last_asked < _LINGER and os.path.exists(main)
            if not (session.buffers or session in wanted or recent):
                del self.sessions[real]
                self._retire(session)
        self.work.set()

    def let_go(self, paths: Iterable[str | None]) -> None:
        """These documents are no longer kept just because a request named them."""
        named = {os.path.realpath(path) for path in paths if path}
        for session in self.sessions.values():
            if os.path.realpath(session.path) in named:
                session.last_asked = -math.inf

    def _retire(self, session: Session) -> None:
        self.client.end_progress(session)
        session.listed.set()
        for sent in session.published.values():
            for uri in sent:
                self.client.protocol.tell(
                    types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, {"uri": uri, "diagnostics": []}
                )
                # A package that took the file over may have published for it already.
                if (buffer := self.buffers.get(uri)) and buffer.session:
                    buffer.session.published.pop(buffer.part, None)
                    buffer.session.unpublished.add(buffer.part)
        self.client.protocol.tell("idml/didChangePackage", {"uri": session.uri})

    # Open files

    def open(self, uri: str, text: str, version: int) -> None:
        if (path := uris.to_path(uri)) is None:
            return
        self.close(uri)
        buffer = self.buffers[uri] = Buffer(uri, path, text, version)
        self._attach(buffer)
        self.saved(uri)
        if buffer.session and buffer.part == buffer.session.package.main:
            self.regroup()

    def change(
        self, uri: str, version: int, changes: Sequence[types.TextDocumentContentChangeEvent]
    ) -> None:
        if (buffer := self.buffers.get(uri)) is None:
            return
        text = buffer.text
        for change in changes:
            if isinstance(change, types.TextDocumentContentChangePartial):
                lines = self._lines(buffer) if text is buffer.text else LineTable(text)
                ends = (change.range.start, change.range.end)
                start, end = sorted(lines.offset(at.line, at.character, self.units) for at in ends)
                text = text[:start] + change.text + text[end:]
            else:
                text = change.text
        buffer.text, buffer.version, buffer.flaw = text, version, None
        self._hand_over(buffer)

    def _lines(self, buffer: Buffer) -> LineTable:
        session = buffer.session
        if session and session.buffers.get(buffer.part) is buffer:
            return session.package.document(buffer.part).lines
        return LineTable(buffer.text)

    def saved(self, uri: str) -> None:
        buffer = self.buffers.get(uri)
        if buffer and buffer.session:
            package = buffer.session.package
            with suppress(InputError):
                buffer.flaw = package.format.document(package.store.read(buffer.part)).flaw
            buffer.session.unpublished.add(buffer.part)
            self.work.set()

    def close(self, uri: str) -> None:
        if buffer := self.buffers.pop(uri, None):
            self._detach(buffer)
            self.look.set()

    def _attach(self, buffer: Buffer) -> None:
        session, part = self._locate(buffer.path, buffer.text) or (None, "")
        if not part:
            session = None
        if (session, part) != (buffer.session, buffer.part):
            self._detach(buffer)
            buffer.session, buffer.part = session, part
            self._hand_over(buffer)

    def _hand_over(self, buffer: Buffer) -> None:
        """Of two URIs for one file, the one that was last edited counts."""
        if buffer.session:
            buffer.session.buffers[buffer.part] = buffer
            buffer.session.set_text(buffer.part, buffer.text)
            self.work.set()

    def _detach(self, buffer: Buffer) -> None:
        session, part = buffer.session, buffer.part
        buffer.session = None
        if session and session.buffers.get(part) is buffer:
            del session.buffers[part]
            session.set_text(part, None)
            self.work.set()
            for twin in self.buffers.values():
                if (twin.session, twin.part) == (session, part):
                    self._hand_over(twin)


def _is_document(path: str, text: str | None) -> bool:
    return any(format.is_one_file(path, text) for format in Formats())

"""Puts the server together, and runs it until the editor goes."""

from __future__ import annotations

import asyncio
import gc
import logging
import os
import sys
import threading
import time
from collections.abc import Awaitable, Callable
from contextlib import suppress
from typing import BinaryIO, cast

from lsprotocol import types
from pygls.io_ import StdoutWriter
from pygls.lsp.server import LanguageServer

from idml_ls import __version__, formats
from idml_ls.server import (
    code_actions,
    editing_requests,  # noqa: F401 (importing a module of requests registers them)
    indexing,
    reading_requests,  # noqa: F401 (importing a module of requests registers them)
    uris,
)
from idml_ls.server.client import Client
from idml_ls.server.framing import read_message
from idml_ls.server.prefetch import Prefetch
from idml_ls.server.protocol import Protocol, converter
from idml_ls.server.requests import HANDLERS, Handler, guard
from idml_ls.server.watching import Watcher
from idml_ls.server.workspace import Workspace
from idml_ls.text.lines import Units

_EDITOR_CHECK = 2.0


class _Server(LanguageServer):
    def report_server_error(self, error: Exception, source: object) -> None:
        """To the log, and not in a box in front of the user."""
        logging.getLogger(__name__).error("%s", error)


def serve(first: bytes, stdin: BinaryIO, stdout: BinaryIO, prefetch: Prefetch | None) -> int:
    """`first` is a message that has been read already. Gives the status that LSP asks for."""
    logging.basicConfig(stream=sys.stderr, level=logging.ERROR, format="idml-ls: %(message)s")
    # pygls logs a traceback for each message that does not fit. `Protocol` says it in one line.
    logging.getLogger("pygls.protocol.json_rpc").addFilter(
        lambda r: "Unable to deserialize" not in str(r.msg)
    )
    logging.getLogger("idml_ls").setLevel(logging.WARNING)
    format = formats.default()
    for name in format.requests:
        format.module(f"requests.{name}")
    server = _Server("idml-ls", __version__, protocol_cls=Protocol, converter_factory=converter)
    server.protocol.set_writer(StdoutWriter(stdout))
    gc.freeze()  # what was imported stays, so no collection need look at it
    gc.set_threshold(20_000)
    gc.enable()
    sys.setswitchinterval(0.001)
    with suppress(SystemExit, BrokenPipeError, KeyboardInterrupt):
        asyncio.new_event_loop().run_until_complete(_run(server, first, stdin, prefetch))
    return 0 if cast(Protocol, server.protocol).shut_down else 1


async def _run(
    server: LanguageServer, first: bytes, stdin: BinaryIO, prefetch: Prefetch | None
) -> None:
    workspace = Workspace(Client(server))
    inbox = workspace.inbox
    tasks: list[asyncio.Future[None]] = []
    _follow_the_editor(server, workspace, Watcher(workspace, prefetch), tasks)
    for method, (handler, options) in HANDLERS.items():
        server.feature(method, options)(_bound(handler, workspace))

    loop = asyncio.get_running_loop()

    def listen() -> None:
        try:
            while (body := read_message(stdin)) is not None:
                workspace.last_heard = time.monotonic()
                loop.call_soon_threadsafe(inbox.put_nowait, body)
        finally:
            loop.call_soon_threadsafe(inbox.put_nowait, None)

    inbox.put_nowait(first)
    threading.Thread(target=listen, daemon=True).start()
    while (message := await inbox.get()) is not None:
        # A request starts before the next edit is taken. Edits in a row are taken together.
        if workspace.client.protocol.receive(message):
            await asyncio.sleep(0)


def _bound(handler: Handler, workspace: Workspace) -> Callable[..., Awaitable[object]]:
    async def answer(ls: LanguageServer, params: object) -> object:
        return await handler(workspace, params)

    return answer


def _offer_commands(server: LanguageServer, workspace: Workspace) -> None:
    """Such a client may not be told the options of code actions either."""
    del server.protocol.fm.feature_options[types.TEXT_DOCUMENT_CODE_ACTION]
    del server.protocol.fm.features[types.CODE_ACTION_RESOLVE]

    @server.command(code_actions.APPLY)
    async def apply(data):  # type: ignore[no-untyped-def]  # pygls would convert it to its type
        return await guard(code_actions.apply, workspace, data)


def _follow_the_editor(
    server: LanguageServer,
    workspace: Workspace,
    watcher: Watcher,
    tasks: list[asyncio.Future[None]],
) -> None:
    def take_folders() -> None:
        known = [folder.uri for folder in server.workspace.folders.values()]
        workspace.folders = [path for uri in known if (path := uris.to_path(uri))]

    @server.feature(types.INITIALIZE)
    def initialize(params: types.InitializeParams) -> None:
        encoding = server.workspace.position_encoding
        workspace.units = cast(Units, getattr(encoding, "value", encoding))
        workspace.client.name = params.client_info.name if params.client_info else ""
        if not workspace.client.can(code_actions.LITERALS):
            _offer_commands(server, workspace)
        take_folders()
        if not workspace.folders and (root := uris.to_path(server.workspace.root_uri or "")):
            workspace.folders = [root]

    @server.feature(types.INITIALIZED)
    def initialized(_: types.InitializedParams) -> None:
        workspace.client.watch_files()
        start_working()

    def start_working() -> None:
        if not tasks:
            work = (
                watcher.run(),
                indexing.run(workspace),
                _end_with_editor(server.process_id, workspace),
            )
            tasks.extend(map(asyncio.ensure_future, work))

    @server.feature(types.TEXT_DOCUMENT_DID_OPEN)
    def opened(params: types.DidOpenTextDocumentParams) -> None:
        start_working()
        workspace.open(
            params.text_document.uri, params.text_document.text, params.text_document.version
        )

    @server.feature(types.TEXT_DOCUMENT_DID_CHANGE)
    def changed(params: types.DidChangeTextDocumentParams) -> None:
        workspace.change(
            params.text_document.uri, params.text_document.version, params.content_changes
        )

    @server.feature(types.TEXT_DOCUMENT_DID_SAVE)
    def saved(params: types.DidSaveTextDocumentParams) -> None:
        workspace.saved(params.text_document.uri)
        workspace.look.set()

    @server.feature(types.TEXT_DOCUMENT_DID_CLOSE)
    def closed(params: types.DidCloseTextDocumentParams) -> None:
        workspace.close(params.text_document.uri)

    @server.feature(types.WORKSPACE_DID_CHANGE_WATCHED_FILES)
    def watched(params: types.DidChangeWatchedFilesParams) -> None:
        watcher.notice([path for event in params.changes if (path := uris.to_path(event.uri))])

    @server.feature(types.WORKSPACE_DID_CHANGE_WORKSPACE_FOLDERS)
    def folders(params: types.DidChangeWorkspaceFoldersParams) -> None:
        workspace.let_go(uris.to_path(folder.uri) for folder in params.event.removed)
        take_folders()
        watcher.notice(None)


async def _end_with_editor(process: int | None, workspace: Workspace) -> None:
    """An editor that is killed may leave the pipe open in a process that it started."""
    if not process or process < 0 or not _is_alive(process):
        return  # in a container the editor's process cannot be seen
    while _is_alive(process):
        await asyncio.sleep(_EDITOR_CHECK)
    workspace.inbox.put_nowait(None)


def _is_alive(process: int) -> bool:
    if sys.platform == "win32":  # where `os.kill` has no signal that only asks
        import _winapi

        try:
            handle = _winapi.OpenProcess(_winapi.SYNCHRONIZE, False, process)
        except (OSError, OverflowError) as error:
            return isinstance(error, PermissionError)
        try:
            return _winapi.WaitForSingleObject(handle, 0) == _winapi.WAIT_TIMEOUT
        finally:
            _winapi.CloseHandle(handle)
    try:
        os.kill(process, 0)
    except ProcessLookupError:
        return False
    except (PermissionError, OverflowError):
        pass
    return True

"""The way from a request to a feature: finds its part, and waits for as much index as it needs."""

from __future__ import annotations

import time
from collections.abc import Awaitable, Callable
from typing import Any, NamedTuple, TypeVar

from lsprotocol import types

from idml_ls.errors import InputError
from idml_ls.features.cursor import Cursor
from idml_ls.features.editor import Editor
from idml_ls.index.package import Package
from idml_ls.server.client import Client
from idml_ls.server.protocol import INVALID_PARAMS, Refusal
from idml_ls.server.session import Json, Session, StaleError
from idml_ls.server.workspace import Workspace
from idml_ls.text.document import Document

_Handler = TypeVar("_Handler", bound=Callable[..., Any])
Handler = Callable[[Workspace, Any], Awaitable[object]]

#: Every request that we answer, with the options that announce it.
HANDLERS: dict[str, tuple[Handler, object]] = {}
#: Each is called when the diagnostics of a change have all been sent, and must not take long.
AFTER_CHANGE: list[Callable[[Workspace, Session], None]] = []
CONTENT_MODIFIED, REQUEST_FAILED = -32801, -32803


class RequestContext(NamedTuple):
    """The part that a request is about."""

    session: Session
    part: str
    workspace: Workspace

    @property
    def package(self) -> Package:
        return self.session.package

    @property
    def editor(self) -> Editor:
        return self.session.editor

    @property
    def document(self) -> Document:
        return self.package.document(self.part)

    @property
    def client(self) -> Client:
        return self.workspace.client

    def refresh(self) -> None:
        """Before edits that depend on all parts: one may just have changed on disk."""
        if self.session.refresh():
            self.workspace.work.set()
            if not self.package.holds(self.part):
                raise InputError(f"{self.part} is no longer there.")

    def cursor(self, position: types.Position) -> Cursor:
        return Cursor(self.package, self.part, self.session.offset(self.part, position))

    def range(self, span: tuple[int, int]) -> Json:
        return self.session.range(self.part, span)


async def guard(handler: Handler, workspace: Workspace, params: object) -> object:
    try:
        try:
            return await handler(workspace, params)
        except StaleError:  # the index has caught up meanwhile
            workspace.work.set()
            return await handler(workspace, params)
    except InputError as error:
        raise Refusal(str(error), REQUEST_FAILED) from None


def request(method: str, options: object = None) -> Callable[[_Handler], _Handler]:
    """Registers `async handler(workspace, params)`."""

    def register(handler: _Handler) -> _Handler:
        async def guarded(workspace: Workspace, params: object) -> object:
            return await guard(handler, workspace, params)

        HANDLERS[method] = (guarded, options)
        return handler

    return register


def after_change(handler: _Handler) -> _Handler:
    AFTER_CHANGE.append(handler)
    return handler


def on_part(
    method: str,
    options: object = None,
    *,
    full_index: bool | None = False,
    uri: Callable[[Any], str] = lambda params: params.text_document.uri,
) -> Callable[[_Handler], _Handler]:
    """Registers `handler(context, params)`. A file of no document gets a null answer.

    With `full_index`, it waits for every part to be read. Without, it is answered from the open
    parts and the resources; with None, it then waits after all if that gave nothing.
    """

    def register(handler: _Handler) -> _Handler:
        async def answer(workspace: Workspace, params: object) -> object:
            context = await prepare(workspace, uri(params), full_index=bool(full_index))
            result = handler(context, params) if context else None
            if full_index is None and not result and context and context.session.checker.pending:
                context = await prepare(workspace, uri(params), full_index=True)
                return handler(context, params) if context else None
            return result

        request(method, options)(answer)
        return handler

    return register


async def prepare(workspace: Workspace, uri: str, *, full_index: bool) -> RequestContext | None:
    located = await find(workspace, uri, full_index=full_index)
    if located is None:
        return None
    session, part = located
    if part and session.is_stale(part) and session.refresh():
        workspace.work.set()
    if part in session.checker.pending:
        session.checker.read(part)
    return RequestContext(session, part, workspace) if session.package.holds(part) else None


async def find(workspace: Workspace, uri: str, *, full_index: bool) -> tuple[Session, str] | None:
    """The document and the part of a URI, brought up to date."""
    located = workspace.locate(uri)
    if located is None:
        return None
    buffer = workspace.buffers.get(uri)
    text = buffer and buffer.text
    if buffer is None:
        located[0].last_asked = time.monotonic()
    await located[0].catch_up(full_index=full_index)
    if buffer and (buffer.text is not text or buffer.session is not located[0]):
        raise Refusal("The file has changed since this was asked.", CONTENT_MODIFIED)
    return located


def text_field(params: Any, name: str) -> str:
    value = getattr(params, name, None)
    if not isinstance(value, str):
        raise Refusal(f"The parameter {name} must be a string.", INVALID_PARAMS)
    return value


def position_field(params: Any, name: str) -> types.Position:
    try:
        position = getattr(params, name)
        return types.Position(position.line + 0, position.character + 0)
    except (AttributeError, TypeError, ValueError):
        raise Refusal(f"The parameter {name} must be a Position.", INVALID_PARAMS) from None

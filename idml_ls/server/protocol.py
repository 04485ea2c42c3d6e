"""pygls's protocol, with its traps fixed. This relies on internals, so pygls is pinned."""

from __future__ import annotations

import json
import logging
import uuid
from collections.abc import Callable
from concurrent.futures import Future
from enum import Enum, EnumMeta
from typing import Any

from cattrs import Converter
from lsprotocol import types
from pygls.exceptions import JsonRpcException
from pygls.protocol import LanguageServerProtocol, default_converter
from pygls.protocol.language_server import lsp_method

log = logging.getLogger(__name__)

PARSE_ERROR, INVALID_REQUEST, INVALID_PARAMS, NOT_INITIALIZED = -32700, -32600, -32602, -32002


class Refusal(JsonRpcException):
    """An error reply that is no fault of ours, so nothing is logged."""


def converter() -> Converter:
    """LSP lets a sender use enum values that the receiver does not know. They stay as they are."""
    made: Converter = default_converter()  # type: ignore[no-untyped-call]
    for known in vars(types).values():
        if isinstance(known, EnumMeta) and known.__module__ == types.__name__:
            made.register_structure_hook(known, _member)
    return made


def _member(value: object, enum: type[Enum]) -> object:
    try:
        return enum(value)
    except ValueError:
        return value


class Protocol(LanguageServerProtocol):
    def __init__(self, *arguments: Any) -> None:
        super().__init__(*arguments)
        #: What to call with the answer to each request of ours: whether it succeeded.
        self._waiting: dict[int | str | None, Callable[[bool], None]] = {}

    # pygls would keep a copy of each document, and split its lines at U+2028.

    @lsp_method(types.TEXT_DOCUMENT_DID_OPEN)
    def lsp_text_document__did_open(self, params: types.DidOpenTextDocumentParams) -> None:
        self.fm.features[types.TEXT_DOCUMENT_DID_OPEN](params)

    @lsp_method(types.TEXT_DOCUMENT_DID_CHANGE)
    def lsp_text_document__did_change(self, params: types.DidChangeTextDocumentParams) -> None:
        self.fm.features[types.TEXT_DOCUMENT_DID_CHANGE](params)

    @lsp_method(types.TEXT_DOCUMENT_DID_CLOSE)
    def lsp_text_document__did_close(self, params: types.DidCloseTextDocumentParams) -> None:
        self.fm.features[types.TEXT_DOCUMENT_DID_CLOSE](params)

    @property
    def shut_down(self) -> bool:
        return self._shutdown

    def receive(self, body: bytes) -> bool:
        """Handles one message, and says if it was a request. pygls leaves bad ones unanswered."""
        try:
            data = json.loads(body)
        except (ValueError, RecursionError):
            self._refuse(None, PARSE_ERROR, "The message is not JSON.")
            return False
        if not isinstance(data, dict) or not isinstance(data.get("id", 0), int | str):
            self._refuse(None, INVALID_REQUEST, "The message is not a JSON-RPC object.")
            return False
        method = data.get("method")
        if method is None and ("result" in data or "error" in data):
            if answered := self._waiting.pop(data.get("id"), None):
                answered(data.get("error") is None)
            return False
        if fault := self._fault(data):
            if "id" in data:
                self._refuse(data["id"], *fault)
            return False
        if method == types.EXIT:
            raise SystemExit  # pygls would first close stdout, which is not its own
        try:
            data["params"] = None if method == types.SHUTDOWN else data.get("params")
            message = self.structure_message(data)
        except JsonRpcException:
            if "id" in data:
                self._refuse(data["id"], INVALID_PARAMS, f"The parameters do not fit {method}.")
            log.warning("The parameters of a message do not fit %s", method)
            return False
        self.handle_message(message)
        return "id" in data

    def _fault(self, data: dict[str, Any]) -> tuple[int, str] | None:
        method = data.get("method")
        if data.get("jsonrpc") != self.VERSION or not isinstance(method, str):
            return INVALID_REQUEST, "The message is not a JSON-RPC 2.0 request."
        if method == types.EXIT:
            return None
        if self._shutdown:
            return INVALID_REQUEST, "The server has been shut down."
        if self._workspace is None and method != types.INITIALIZE:
            return NOT_INITIALIZED, "The server has not been initialized."
        if self._workspace is not None and method == types.INITIALIZE:
            return INVALID_REQUEST, "The server has been initialized already."
        return None

    def _refuse(self, request: int | str | None, code: int, message: str) -> None:
        self._send({"id": request, "error": {"code": code, "message": message}})

    # Answers are plain dictionaries, and go out as they are: converting typed objects takes longer
    # than working most answers out.

    def _send(self, message: dict[str, Any]) -> None:
        self._send_data({"jsonrpc": self.VERSION, **message})

    def plain(self, value: object) -> Any:
        return self._converter.unstructure(value)

    def tell(self, method: str, params: object) -> None:
        self._send({"method": method, "params": params})

    def ask(
        self, method: str, params: object = None, answered: Callable[[bool], None] | None = None
    ) -> None:
        request = {"id": uuid.uuid4().hex, "method": method}
        if answered:
            self._waiting[request["id"]] = answered
        self._send(request if params is None else {**request, "params": params})

    def _send_handler_result(self, future: Future[Any], *, msg_id: int | str) -> None:
        error = None if future.cancelled() else future.exception()
        if not future.cancelled() and (error is None or isinstance(error, Refusal)):
            self._request_futures.pop(msg_id, None)
            if error:
                self._refuse(msg_id, error.code, error.message)
            else:
                self._send({"id": msg_id, "result": future.result()})
        else:
            super()._send_handler_result(future, msg_id=msg_id)

"""What the server tells the editor unasked."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Iterable
from dataclasses import dataclass
from functools import partial
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from idml_ls.server.markdown import plain_text
from idml_ls.server.protocol import Protocol
from idml_ls.server.session import Json, Session

log = logging.getLogger(__name__)

_REFRESHES = {
    "workspace.code_lens.refresh_support": types.WORKSPACE_CODE_LENS_REFRESH,
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
}
_REFRESH_DELAY = 0.5


#: A client that lists no kinds of symbol or of completion knows those up to this one.
_FIRST_KINDS = 18


@dataclass
class _Progress:
    token: str
    #: The editor has accepted the token.
    created: bool = False
    #: The percentage last sent.
    shown: int | None = None


class Client:
    def __init__(self, server: LanguageServer) -> None:
        assert isinstance(server.protocol, Protocol)
        self.protocol = server.protocol
        self.name = ""
        self._server = server
        self._status: object = None
        self._tokens = count()
        self._progress: dict[Session, _Progress] = {}
        self._refresh: asyncio.TimerHandle | None = None

    @property
    def is_vs_code(self) -> bool:
        """Or one of its kin, which have its commands."""
        return any(word in self.name.lower() for word in ("code", "codium", "cursor"))

    def shows_progress(self, session: Session) -> bool:
        return session in self._progress

    def can(self, capability: str) -> bool:
        return bool(self._declared(capability))

    def takes(self, capability: str, value: object) -> bool:
        """Whether a capability that is a list has the value."""
        return value in (self._declared(capability) or ())

    def kind(self, capability: str, kind: int, otherwise: int) -> int:
        """A kind of symbol or of completion. A client that lists its kinds copes with any."""
        return kind if kind <= _FIRST_KINDS or self.can(f"{capability}.value_set") else otherwise

    def markup(self, capability: str, markdown: str) -> dict[str, str]:
        """In the first of the client's formats that we know."""
        known = (
            kind for kind in self._declared(capability) or () if kind in list(types.MarkupKind)
        )
        if next(known, None) == types.MarkupKind.Markdown:
            return {"kind": "markdown", "value": markdown}
        return {"kind": "plaintext", "value": plain_text(markdown)}

    def _declared(self, capability: str) -> Any:
        return get_capability(self._server.client_capabilities, capability, None)

    def log_fault(self, message: str) -> None:
        log.error("%s", message)

    def show_error(self, message: str) -> None:
        self.protocol.tell(types.WINDOW_SHOW_MESSAGE, {"type": 1, "message": f"idml-ls: {message}"})

    def watch_files(self) -> None:
        """Asks to be told of changes on disk. Everything, as a deleted folder matches no ending."""
        if not self.can("workspace.did_change_watched_files.dynamic_registration"):
            return
        registration = {
            "id": "idml-files",
            "method": types.WORKSPACE_DID_CHANGE_WATCHED_FILES,
            "registerOptions": {"watchers": [{"globPattern": "**/*"}]},
        }
        self.protocol.ask(types.CLIENT_REGISTER_CAPABILITY, {"registrations": [registration]})

    def status(self, sessions: Iterable[Session]) -> None:
        packages = [
            {
                "uri": session.uri,
                "name": session.name,
                "domVersion": session.package.stated_version,
                "state": "ready" if session.indexed else "indexing",
            }
            for session in sessions
        ]
        ready = all(package["state"] == "ready" for package in packages)
        status = {"state": "ready" if ready else "indexing", "packages": packages}
        if status != self._status:
            self._status = status
            self.protocol.tell("idml/status", status)

    def progress(self, session: Session, done: int, total: int) -> None:
        """Nothing is sent under a token until the editor has accepted it."""
        if session not in self._progress and self.can("window.work_done_progress"):
            new = self._progress[session] = _Progress(f"idml-index-{next(self._tokens)}")
            create = types.WINDOW_WORK_DONE_PROGRESS_CREATE
            self.protocol.ask(create, {"token": new.token}, partial(setattr, new, "created"))
        if (state := self._progress.get(session)) is None or not state.created:
            return
        percentage = 100 * done // max(total, 1)
        value: dict[str, object] = {"kind": "report", "percentage": percentage}
        if state.shown is None:
            value |= {"kind": "begin", "title": f"Indexing {session.name}"}
        elif percentage < state.shown + 5:
            return
        state.shown = percentage
        self.protocol.tell(types.PROGRESS, {"token": state.token, "value": value})

    def end_progress(self, session: Session) -> None:
        if (state := self._progress.pop(session, None)) and state.shown is not None:
            self.protocol.tell(types.PROGRESS, {"token": state.token, "value": {"kind": "end"}})

    def publish(self, publications: Iterable[Json]) -> None:
        for params in publications:
            self.protocol.tell(types.TEXT_DOCUMENT_PUBLISH_DIAGNOSTICS, params)

    def package_changed(self, session: Session) -> None:
        self.protocol.tell("idml/didChangePackage", {"uri": session.uri})
        if self._refresh:
            self._refresh.cancel()
        self._refresh = asyncio.get_running_loop().call_later(_REFRESH_DELAY, self._ask_to_refresh)

    def _ask_to_refresh(self) -> None:
        """Lenses and hints in one file show what other files say."""
        for capability, method in _REFRESHES.items():
            if self.can(capability) and not self.protocol.shut_down:
                self.protocol.ask(method)

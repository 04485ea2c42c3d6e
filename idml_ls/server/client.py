"""What the server tells the editor unasked."""

from __future__ import annotations

import asyncio
import logging
from collections.abc import Iterable
from itertools import count
from typing import Any

from lsprotocol import types
from pygls.capabilities import get_capability
from pygls.lsp.server import LanguageServer

from idml_ls.server.protocol import Protocol
from idml_ls.server.session import Session

log = logging.getLogger(__name__)

_REFRESHES = {
    "workspace.code_lens.refresh_support": types.WORKSPACE_CODE_LENS_REFRESH,
    "workspace.inlay_hint.refresh_support": types.WORKSPACE_INLAY_HINT_REFRESH,
}
_REFRESH_DELAY = 0.5


class Client:
    def __init__(self, server: LanguageServer) -> None:
        assert isinstance(server.protocol, Protocol)
        self.protocol = server.protocol
        self.name = ""
        self._server = server
        self._status: object = None
        self._tokens = count()
        self._progress: dict[Session, tuple[str, int]] = {}
        self._refresh: asyncio.TimerHandle | None = None

    @property
    def is_vs_code(self) -> bool:
        """Or one of its kin, which have its commands."""
        return any(word in self.name.lower() for word in ("code", "codium", "cursor"))

    def shows_progress(self, session: Session) -> bool:
        return session in self._progress

    def can(self, capability: str) -> bool:
        return bool(get_capability(self._server.client_capabilities, capability, False))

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
        percentage = 100 * done // max(total, 1)
        if session in self._progress:
            token, shown = self._progress[session]
            if percentage >= shown + 5:
                self._report(session, token, {"kind": "report", "percentage": percentage})
        elif self.can("window.work_done_progress"):
            token = f"idml-index-{next(self._tokens)}"
            self.protocol.ask(types.WINDOW_WORK_DONE_PROGRESS_CREATE, {"token": token})
            title = f"Indexing {session.name}"
            self._report(
                session, token, {"kind": "begin", "title": title, "percentage": percentage}
            )

    def _report(self, session: Session, token: str, value: dict[str, Any]) -> None:
        self._progress[session] = (token, value["percentage"])
        self.protocol.tell(types.PROGRESS, {"token": token, "value": value})

    def end_progress(self, session: Session) -> None:
        if session in self._progress:
            token, _ = self._progress.pop(session)
            self.protocol.tell(types.PROGRESS, {"token": token, "value": {"kind": "end"}})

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

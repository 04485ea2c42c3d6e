"""A small LSP client that drives the real server over stdio. The tests build on it too."""

from __future__ import annotations

import json
import os
import queue
import subprocess
import sys
import threading
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path
from typing import IO, Any

from idml_ls.server.framing import read_message

Json = dict[str, Any]
SERVER = (sys.executable, "-m", "idml_ls", "serve")
PATIENCE = 120


class ReplyError(Exception):
    def __init__(self, error: Json) -> None:
        super().__init__(error["message"])
        self.code = error["code"]


class Client:
    def __init__(self, command: Sequence[str] = SERVER, stderr: IO[bytes] | None = None) -> None:
        pipe = subprocess.PIPE
        self.process = subprocess.Popen(command, stdin=pipe, stdout=pipe, stderr=stderr)
        #: The latest that was published for each URI.
        self.published: dict[str, Json] = {}
        self._inbox: queue.SimpleQueue[bytes | None] = queue.SimpleQueue()
        self._requests = 0
        threading.Thread(target=self._listen, daemon=True).start()

    def _listen(self) -> None:
        stream: Any = self.process.stdout
        with stream:
            while (body := read_message(stream)) is not None:
                self._inbox.put(body)
        self._inbox.put(None)

    def write(self, body: bytes) -> None:
        assert self.process.stdin
        self.process.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.process.stdin.flush()

    def notify(self, method: str, params: object = None, **more: object) -> None:
        self.write(
            json.dumps({"jsonrpc": "2.0", "method": method, "params": params, **more}).encode()
        )

    def send(self, method: str, params: object = None) -> int:
        self._requests += 1
        self.notify(method, params, id=self._requests)
        return self._requests

    def answer(self, request: int | None) -> Any:
        reply = self.until(lambda message: "method" not in message and message["id"] == request)
        if "error" in reply:
            raise ReplyError(reply["error"])
        return reply["result"]

    def request(self, method: str, params: object = None) -> Any:
        return self.answer(self.send(method, params))

    def until(self, wanted: Callable[[Json], object]) -> Json:
        """Takes the server's messages up to one that is wanted."""
        while not wanted(message := self.receive()):
            pass
        return message

    def receive(self) -> Json:
        body = self._inbox.get(timeout=PATIENCE)
        if body is None:
            raise EOFError("the server has ended")
        message: Json = json.loads(body)
        if message.get("method") == "textDocument/publishDiagnostics":
            self.published[message["params"]["uri"]] = message["params"]
        elif "method" in message and "id" in message:
            self.write(json.dumps({"jsonrpc": "2.0", "id": message["id"], **self.reply()}).encode())
        return message

    def reply(self) -> Json:
        """To any request of the server's."""
        return {"result": None}

    def initialize(self, folder: Path | None, capabilities: Json) -> Json:
        root = folder and folder.as_uri()
        params = {"processId": os.getpid(), "rootUri": root, "capabilities": capabilities}
        result: Json = self.request("initialize", params)
        self.notify("initialized", {})
        return result

    def close(self) -> int:
        """Ends the server as an editor that vanishes does."""
        assert self.process.stdin
        with suppress(BrokenPipeError):
            self.process.stdin.close()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()

"""Servers that one test after another uses, as starting one costs more than most tests do.

Between two tests a server's workspace is an idle folder with one small document. `idml/status`
lists that document alone once the last test's are forgotten, and drops it once the next test's
folder has been searched.
"""

import json
import os
from contextlib import suppress

from documents import story, write
from editor import Editor, path_of

#: After one of these, a server is no longer as good as new.
_LASTING = {
    "shutdown",
    "exit",
    "workspace/didChangeConfiguration",
    "workspace/didChangeWorkspaceFolders",
}
_SET_FOR_EACH_TEST = ("IDML_LS_HOME", "PYTEST_CURRENT_TEST")


class ReusedEditor(Editor):
    """Opens its folder at its first message, so the server sees all that was written till then."""

    def __init__(self, idle, **options):
        self._idle = idle
        self._waiting = False
        self._reusable = True
        self._unread = []
        super().__init__(None, **options)
        self._change_folder(None, idle.parent)
        self._status(lambda paths: paths == [idle])

    def lend(self, folder):
        self.folder, self._waiting = folder, True

    def notify(self, method, params=None, **more):
        self._reusable &= method not in _LASTING
        super().notify(method, params, **more)

    def write(self, body):
        self._open_folder()
        super().write(body)

    def receive(self):
        self._open_folder()
        return self._unread.pop() if self._unread else super().receive()

    def leave(self, scratch):
        """Forgets the documents in `scratch`, which has been moved. Tells if no others are left."""
        if not self._reusable:
            return False
        if not self._waiting:
            self._unread.clear()
            for uri in list(self.texts):
                self.close_file(uri)
            self._change_folder(self.folder, self._idle.parent)
            status = self._status(
                lambda paths: (
                    self._idle in paths and not any(p.is_relative_to(scratch) for p in paths)
                )
            )
            self._reusable = len(status["params"]["packages"]) == 1
        return self._reusable and not self.log()

    def _open_folder(self):
        if self._waiting:
            self._waiting = False
            self._change_folder(self._idle.parent, self.folder)
            status = self._status(lambda paths: self._idle not in paths)
            self._unread, self.heard, self.published = [status], [status], {}

    def _change_folder(self, old, new):
        event = {
            key: [{"uri": folder.as_uri(), "name": folder.name}] if folder else []
            for key, folder in (("removed", old), ("added", new))
        }
        super().notify("workspace/didChangeWorkspaceFolders", {"event": event})

    def _status(self, wanted):
        return self.until(
            lambda message: (
                message.get("method") == "idml/status"
                and wanted([path_of(p["uri"]) for p in message["params"]["packages"]])
            )
        )


class Servers:
    """Keeps an idle server for each kind of client and each environment."""

    def __init__(self, folder):
        self._document = write(folder / "idle.icml", story(""))
        self._idle = {}
        self._lent = []

    def lend(self, folder, encoding="utf-16", capabilities=None, **options):
        options |= {"encoding": encoding, "capabilities": capabilities}
        environment = {k: v for k, v in os.environ.items() if k not in _SET_FOR_EACH_TEST}
        kind = json.dumps([options, environment], sort_keys=True)
        editor = self._idle.pop(kind, None) or ReusedEditor(self._document, **options)
        self._lent.append((kind, editor))
        editor.lend(folder)
        return editor

    def take_back(self, scratch):
        """Gives what the servers logged. A server keeps a document as long as it is on disk."""
        lent, self._lent = self._lent, []
        log = "".join(editor.log() for _, editor in lent)
        with suppress(OSError):  # Windows moves no folder that is in use
            scratch.rename(f"{scratch}-done")
        for kind, editor in lent:
            with suppress(OSError, EOFError):
                if kind not in self._idle and not scratch.exists() and editor.leave(scratch):
                    self._idle[kind] = editor
                    continue
            editor.end()
        return log

    def close(self):
        for editor in self._idle.values():
            editor.end()

"""Reads the workspace's main package in a second process, while the first imports pygls.

That import takes about as long as a book takes to index. After it, the two processes work towards
each other. This module must not import pygls or lsprotocol.
"""

from __future__ import annotations

import json
import os
import pickle
import sys
import threading
from collections import deque
from contextlib import suppress
from itertools import islice, takewhile
from typing import BinaryIO, NamedTuple

from idml_ls.checker.local import Result, examine
from idml_ls.package import names
from idml_ls.package.discovery import documents_below, package_above
from idml_ls.package.store import FolderStore, Stamp
from idml_ls.schema.versions import Version, parse_version
from idml_ls.server.uris import to_path

_LOOKED_AT = 50
_BATCH = 16
#: A package outside these sizes is not worth a process, or is too much to hold if it is not opened.
_SIZES = range(1_000_000, 200_000_000)


class Prepared(NamedTuple):
    """Some parts, each with the stamp that its file had before it was read."""

    version: Version | None
    results: list[tuple[Stamp, Result]]


class Prefetch:
    def __init__(self, process: int, descriptor: int) -> None:
        #: The real path of the package, once it is known.
        self.path: str | None = None
        #: What has come and has not been taken.
        self.prepared: deque[Prepared] = deque()
        #: Unset it to end the process.
        self.wanted = True
        threading.Thread(target=self._receive, args=(process, descriptor), daemon=True).start()

    def _receive(self, process: int, descriptor: int) -> None:
        with open(descriptor, "rb") as pipe:
            messages = iter(lambda: pipe.read(int.from_bytes(pipe.read(8), "big")), b"")
            with suppress(EOFError, pickle.UnpicklingError):
                self.path = pickle.loads(next(messages, b""))
                for message in takewhile(lambda _: self.wanted, messages):
                    self.prepared.append(pickle.loads(message))
        os.waitpid(process, 0)


def begin(initialize: bytes) -> Prefetch | None:
    """Call it before any thread is started."""
    if sys.platform == "win32" or not (folders := _folders(initialize)):
        return None
    reading, writing = os.pipe()
    try:
        process = os.fork()
    except OSError:
        return None
    if process == 0:
        try:
            for descriptor in (0, 1, reading):
                os.close(descriptor)  # the editor must not wait for this process
            with open(writing, "wb") as pipe:
                _prepare(folders, pipe)
        finally:
            os._exit(0)
    os.close(writing)
    return Prefetch(process, reading)


def _folders(initialize: bytes) -> list[str]:
    try:
        params = json.loads(initialize)["params"]
        uris = [folder["uri"] for folder in params.get("workspaceFolders") or ()]
        return [path for uri in uris or [params["rootUri"]] if (path := to_path(uri))]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return []  # pygls will say what is wrong with it


def _prepare(folders: list[str], pipe: BinaryIO) -> None:
    below = (path for folder in folders for path in documents_below(folder) if os.path.isdir(path))
    above = package_above(folders[0])
    paths = [above] if above else list(islice(below, _LOOKED_AT))
    # The designmap lists every part, so its size stands for the package's.
    path = max(paths, key=lambda found: os.path.getsize(os.path.join(found, names.DESIGNMAP)))
    store = FolderStore(path)
    files = store.files()
    parts = [name for name in files if names.is_xml_part(name) and name != store.main]
    if sum(files[part].size for part in parts) not in _SIZES:
        return
    _send(pipe, os.path.realpath(path))
    main = examine(store, store.main, None)[0].summary
    version = parse_version(main.root.version) if main and main.root else None
    while parts:  # from the end, as the server starts at the beginning
        batch, parts = parts[-_BATCH:], parts[:-_BATCH]
        results = [(files[part], examine(store, part, version)[0]) for part in batch]
        _send(pipe, Prepared(version, results))


def _send(pipe: BinaryIO, message: object) -> None:
    data = pickle.dumps(message, pickle.HIGHEST_PROTOCOL)
    pipe.write(len(data).to_bytes(8, "big") + data)
    pipe.flush()

"""Reads the workspace's main package in a second process, while the first imports pygls.

That import takes about as long as a book takes to index. After it, the two processes work towards
each other. This module must not import pygls or lsprotocol.
"""

from __future__ import annotations

import json
import os
import threading
from collections import deque
from contextlib import suppress
from itertools import islice
from typing import NamedTuple

from idml_ls.checker.local import Result, examine
from idml_ls.formats import default
from idml_ls.package.discovery import documents_below, package_above
from idml_ls.package.spelling import as_on_disk
from idml_ls.package.store import FolderStore, Stamp
from idml_ls.schema.versions import Version
from idml_ls.server.uris import to_path
from idml_ls.workers import Channel, Worker

_LOOKED_AT = 50
_BATCH = 16
#: A package outside these sizes is not worth a process, or is too much to hold if it is not opened.
_SIZES = range(1_000_000, 200_000_000)


class Prepared(NamedTuple):
    """Some parts, each with the stamp that its file had before it was read."""

    version: Version | None
    results: list[tuple[Stamp, Result]]


class Prefetch:
    def __init__(self, worker: Worker) -> None:
        #: The real path of the package, once it is known.
        self.path: str | None = None
        #: What has come and has not been taken.
        self.prepared: deque[Prepared] = deque()
        #: Unset it to end the process.
        self.wanted = True
        threading.Thread(target=self._receive, args=(worker,), daemon=True).start()

    def _receive(self, worker: Worker) -> None:
        with worker, suppress(EOFError):
            self.path = worker.receive()
            while self.wanted:
                self.prepared.append(worker.receive())


def begin(initialize: bytes) -> Prefetch | None:
    """Call it before any thread is started."""
    with suppress(OSError):
        if folders := _folders(initialize):
            return Prefetch(Worker(_prepare, folders))
    return None


def _folders(initialize: bytes) -> list[str]:
    try:
        params = json.loads(initialize)["params"]
        uris = [folder["uri"] for folder in params.get("workspaceFolders") or ()]
        return [path for uri in uris or [params["rootUri"]] if (path := to_path(uri))]
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return []  # pygls will say what is wrong with it


def _prepare(channel: Channel, folders: list[str]) -> None:
    format = default()
    below = (found for folder in folders for found in documents_below(folder, [format]))
    above = package_above(folders[0], [format])
    paths = (
        [above.path]
        if above
        else islice((f.path for f in below if os.path.isdir(f.path)), _LOOKED_AT)
    )
    # The main part lists the others, so its size stands for the package's.
    path = max(paths, key=lambda found: os.path.getsize(os.path.join(found, format.main)))
    store = FolderStore(path, format)
    files = store.files()
    parts = [name for name in files if format.is_part(name) and name != store.main]
    if sum(files[part].size for part in parts) not in _SIZES:
        return
    channel.send(as_on_disk(os.path.realpath(path)))
    package = format.index(store)
    package.put(store.main, examine(store, store.main, None)[0].summary)
    while parts:  # from the end, as the server starts at the beginning
        batch, parts = parts[-_BATCH:], parts[:-_BATCH]
        results = [(files[part], examine(store, part, package.version)[0]) for part in batch]
        channel.send(Prepared(package.version, results))

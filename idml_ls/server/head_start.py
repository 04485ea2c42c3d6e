"""Reads the workspace's main package in a second process, while the first imports pygls.

That import takes longer than a book takes to index, so the index then costs almost no time. This
module must not import pygls or lsprotocol.
"""

from __future__ import annotations

import json
import os
import pickle
import sys
import threading
from concurrent.futures import Future
from contextlib import suppress
from itertools import islice
from typing import BinaryIO, NamedTuple

from idml_ls.package import names
from idml_ls.package.discovery import documents_below, package_above
from idml_ls.package.store import FolderStore, Stamp
from idml_ls.rules.local import Result, examine
from idml_ls.schema.versions import Version, parse_version
from idml_ls.server.uris import to_path

_LOOKED_AT = 50
#: A package outside these sizes is not worth a process, or is better read with progress shown.
_SIZES = range(1_000_000, 64_000_000)


class Prepared(NamedTuple):
    version: Version | None
    files: dict[str, Stamp]
    results: list[Result]


class HeadStart:
    def __init__(self, process: int, descriptor: int) -> None:
        #: The real path of the package, once it is known.
        self.path: str | None = None
        self.prepared: Future[Prepared | None] = Future()
        threading.Thread(target=self._receive, args=(process, descriptor), daemon=True).start()

    def _receive(self, process: int, descriptor: int) -> None:
        prepared = None
        with open(descriptor, "rb") as pipe, suppress(EOFError, pickle.UnpicklingError):
            self.path = pickle.load(pipe)
            prepared = pickle.loads(pipe.read())
        self.prepared.set_result(prepared)
        os.waitpid(process, 0)


def begin(initialize: bytes) -> HeadStart | None:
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
    return HeadStart(process, reading)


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
    pickle.dump(os.path.realpath(path), pipe)
    pipe.flush()
    main = examine(store, store.main, None)[0]
    version = (
        parse_version(main.summary.root.version) if main.summary and main.summary.root else None
    )
    results = [main, *(examine(store, part, version)[0] for part in parts)]
    pipe.write(pickle.dumps(Prepared(version, files, results), pickle.HIGHEST_PROTOCOL))

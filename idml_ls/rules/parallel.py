"""Reads the parts of one large package on several cores."""

from __future__ import annotations

import os
import pickle
import signal
import sys
from collections.abc import Callable
from typing import BinaryIO

from idml_ls.rules.checker import Checker
from idml_ls.rules.local import Result, examine

#: The bytes of XML for which another process pays.
_SHARE = 1_000_000
_MOST = 6


def cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1


def run(checker: Checker, processes: int, progress: Callable[[int, int], None]) -> None:
    """Does what `Checker.run` does. Call it only in a process that has one thread.

    It forks, as a new interpreter takes longer to start than a book takes to read.
    """
    package = checker.package
    if package.main in checker.pending:
        checker.read(package.main)
    sizes = {part: package.files[part].size for part in checker.pending}
    count = min(processes, _MOST, sum(sizes.values()) // _SHARE) if sys.platform != "win32" else 1
    own, *shares = _shares(sizes, max(count, 1))
    children = [child for share in shares if (child := _start(checker, share))]
    try:
        for done, part in enumerate(own):
            progress(done, len(own))
            checker.read(part)
        for _, pipe in children:
            _collect(checker, pipe)
    finally:
        for process, pipe in children:
            pipe.close()
            os.kill(process, signal.SIGTERM)
            os.waitpid(process, 0)
    checker.run()  # also reads what a child that died left undone


def _shares(sizes: dict[str, int], count: int) -> list[list[str]]:
    """Runs of neighbours, as parts of a kind repeat each other's values and are then quicker."""
    shares: list[list[str]] = [[] for _ in range(count)]
    total, done = sum(sizes.values()) + 1, 0
    for part, size in sizes.items():
        shares[(done + size // 2) * count // total].append(part)
        done += size
    return shares


def _start(checker: Checker, parts: list[str]) -> tuple[int, BinaryIO] | None:
    if sys.platform == "win32":
        return None
    reading, writing = os.pipe()
    try:
        process = os.fork()
    except OSError:
        process = -1
    if process:
        os.close(writing)
        if process > 0:
            return process, open(reading, "rb")
        os.close(reading)
        return None
    try:
        os.close(reading)
        store, version = checker.package.store, checker.package.version
        results = [examine(store, part, version)[0] for part in parts]
        with open(writing, "wb") as stream:
            stream.write(pickle.dumps(results, pickle.HIGHEST_PROTOCOL))
    finally:
        os._exit(0)


def _collect(checker: Checker, pipe: BinaryIO) -> None:
    try:
        results: list[Result] = pickle.loads(pipe.read())
    except (EOFError, pickle.UnpicklingError):
        return
    for result in results:
        checker.accept(result)

"""Reads the parts of one large package on several cores."""

from __future__ import annotations

import os
import pickle
import select
import signal
import sys
from collections.abc import Callable, Iterator
from io import FileIO

from idml_ls.rules.checker import Checker
from idml_ls.rules.local import examine

#: The bytes of XML for which another process pays.
_SHARE = 1_000_000
_MOST_PROCESSES = 6
#: Parts are dealt out in this many batches at most, each known by one byte.
_BATCHES = 120
_HEADER = 8


def cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def run(checker: Checker, processes: int, progress: Callable[[int, int], None]) -> None:
    """Does what `Checker.run` does. Call it only in a process that has one thread.

    It forks, as a new interpreter takes longer to start than a book takes to read.
    """
    package = checker.package
    if package.main in checker.pending:
        checker.read(package.main)
    sizes = {part: package.files[part].size for part in checker.pending}
    helpers = min(processes, _MOST_PROCESSES, sum(sizes.values()) // _SHARE) - 1
    if helpers > 0 and sys.platform != "win32":
        _share(
            checker,
            _batches(sizes),
            helpers,
            lambda: progress(len(sizes) - len(checker.pending), len(sizes)),
        )
    while part := checker.next_part():  # also what a helper that died left undone
        progress(len(sizes) - len(checker.pending), len(sizes))
        checker.read(part)
    checker.settle()


def _batches(sizes: dict[str, int]) -> list[list[str]]:
    batches: list[list[str]] = [[] for _ in range(_BATCHES)]
    total, done = sum(sizes.values()) + 1, 0
    for part, size in sizes.items():
        batches[done * _BATCHES // total].append(part)
        done += size
    return [batch for batch in batches if batch]


def _share(
    checker: Checker, batches: list[list[str]], helpers: int, progress: Callable[[], None]
) -> None:
    """Each process takes the next batch from a pipe, so all finish at about the same time."""
    queue, filler = os.pipe()
    os.write(filler, bytes(range(len(batches))))
    os.close(filler)

    def taken() -> Iterator[list[str]]:
        while number := os.read(queue, 1):
            yield batches[number[0]]

    children = dict(filter(None, (_start(checker, taken()) for _ in range(helpers))))
    pipes = list(children.values())
    try:
        for batch in taken():
            for part in batch:
                checker.read(part)
            _collect(checker, pipes, wait=False)
            progress()
        _collect(checker, pipes, wait=True)
    finally:
        os.close(queue)
        for process, pipe in children.items():
            pipe.close()
            os.kill(process, signal.SIGTERM)
            os.waitpid(process, 0)


def _start(checker: Checker, batches: Iterator[list[str]]) -> tuple[int, FileIO] | None:
    assert sys.platform != "win32"
    reading, writing = os.pipe()
    try:
        process = os.fork()
    except OSError:
        process = -1
    if process:
        os.close(writing)
        if process > 0:
            return process, FileIO(reading)
        os.close(reading)
        return None
    try:
        os.close(reading)
        store, version = checker.package.store, checker.package.version
        with open(writing, "wb") as stream:
            for batch in batches:
                data = pickle.dumps([examine(store, part, version)[0] for part in batch], -1)
                stream.write(len(data).to_bytes(_HEADER, "big") + data)
                stream.flush()
    finally:
        os._exit(0)


def _collect(checker: Checker, pipes: list[FileIO], *, wait: bool) -> None:
    """Takes the results that have come or, with `wait`, all. A pipe that ends leaves the list."""
    while pipes and (ready := select.select(pipes, [], [], None if wait else 0)[0]):
        size = int.from_bytes(_read(ready[0], _HEADER), "big")
        if size and len(data := _read(ready[0], size)) == size:
            for result in pickle.loads(data):
                checker.accept(result)
        else:
            pipes.remove(ready[0])


def _read(pipe: FileIO, size: int) -> bytearray:
    data = bytearray()
    while len(data) < size and (chunk := pipe.read(min(size - len(data), 1 << 16))):
        data += chunk
    return data

"""Spreads work over the cores by forking, as a new interpreter takes longer to start than a book
takes to read. Use it only in a process that has one thread."""

from __future__ import annotations

import io
import os
import pickle
import select
import signal
import sys
from collections.abc import Callable, Iterator, Sequence
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

#: Items are dealt out in this many batches at most, each known by one byte.
_BATCHES = 200
_MOST_PROCESSES = 6


def cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def spread(
    work: Callable[[_Item], _Result], items: Sequence[_Item], weights: Sequence[int], processes: int
) -> Iterator[_Result]:
    """The result for each item, in any order. What a process that died left undone is done here."""
    batches = _batches(items, weights)
    undone = dict(enumerate(batches))
    if processes > 1 and sys.platform != "win32":
        for number, results in _in_processes(work, batches, min(processes, _MOST_PROCESSES) - 1):
            del undone[number]
            yield from results
    for batch in undone.values():
        yield from map(work, batch)


def _batches(items: Sequence[_Item], weights: Sequence[int]) -> list[list[_Item]]:
    """The heaviest items come first, so that no process is left with one at the end."""
    batches: list[list[_Item]] = [[] for _ in range(_BATCHES)]
    total, done = sum(weights) + 1, 0
    for item, weight in sorted(zip(items, weights, strict=True), key=lambda pair: -pair[1]):
        batches[done * _BATCHES // total].append(item)
        done += weight
    return [batch for batch in batches if batch]


def _in_processes(
    work: Callable[[_Item], _Result], batches: list[list[_Item]], helpers: int
) -> Iterator[tuple[int, list[_Result]]]:
    """Each process takes the next batch from a pipe, so all finish at about the same time."""
    queue, filler = os.pipe()
    os.write(filler, bytes(range(len(batches))))
    os.close(filler)

    def results() -> Iterator[tuple[int, list[_Result]]]:
        while taken := os.read(queue, 1):
            yield taken[0], [work(item) for item in batches[taken[0]]]

    started = [helper for _ in range(helpers) if (helper := _Helper.start(results()))]
    alive = list(started)
    try:
        for own in results():
            yield own
            yield from _arrived(alive, wait=False)
        yield from _arrived(alive, wait=True)
    finally:
        os.close(queue)
        for helper in started:
            helper.end()


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        """A named tuple is rebuilt without its class's `__new__`, which is slow."""
        if isinstance(value, tuple):
            return tuple.__new__, (type(value), tuple(value))
        return NotImplemented


class _Helper:
    """A forked process that sends what an iterator gives. One pickler serves the whole stream, so
    an object that recurs is sent once."""

    def __init__(self, process: int, descriptor: int) -> None:
        self._process = process
        self._pipe = io.FileIO(descriptor)
        self._message = io.BytesIO()
        self._unpickler = pickle.Unpickler(self._message)

    @classmethod
    def start(cls, messages: Iterator[object]) -> _Helper | None:
        assert sys.platform != "win32"
        reading, writing = os.pipe()
        try:
            process = os.fork()
        except OSError:
            process = -1
        if process:
            os.close(writing)
            if process > 0:
                return cls(process, reading)
            os.close(reading)
            return None
        try:
            os.close(reading)
            cls._send(messages, writing)
        finally:
            os._exit(0)

    @staticmethod
    def _send(messages: Iterator[object], descriptor: int) -> None:
        buffer = io.BytesIO()
        pickler = _Pickler(buffer, pickle.HIGHEST_PROTOCOL)
        with open(descriptor, "wb") as pipe:
            for message in messages:
                pickler.dump(message)
                pipe.write(buffer.tell().to_bytes(8, "big") + buffer.getvalue())
                pipe.flush()
                buffer.truncate(buffer.seek(0))

    def fileno(self) -> int:
        return self._pipe.fileno()

    def receive(self) -> Any:
        """The next message. None when there are no more."""
        size = int.from_bytes(self._read(8), "big")
        if not size or len(data := self._read(size)) < size:
            return None
        self._message.truncate(self._message.seek(0))
        self._message.write(data)
        self._message.seek(0)
        return self._unpickler.load()

    def _read(self, size: int) -> bytearray:
        data = bytearray()
        while len(data) < size and (chunk := self._pipe.read(min(size - len(data), 1 << 16))):
            data += chunk
        return data

    def end(self) -> None:
        self._pipe.close()
        os.kill(self._process, signal.SIGTERM)
        os.waitpid(self._process, 0)


def _arrived(alive: list[_Helper], *, wait: bool) -> Iterator[Any]:
    """The messages that have come or, with `wait`, all. A helper that ends leaves the list."""
    while alive and (ready := select.select(alive, [], [], None if wait else 0)[0]):
        if (message := ready[0].receive()) is None:
            alive.remove(ready[0])
        else:
            yield message

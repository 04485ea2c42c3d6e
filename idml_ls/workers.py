"""The one way to use several cores: worker processes, on `multiprocessing`.

A worker is forked where that is safe, as a new interpreter takes as long to start as a book takes
to read. Elsewhere it is spawned, and its arguments must pickle. It ends with its parent.
"""

from __future__ import annotations

import io
import os
import pickle
import signal
import sys
import threading
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import ExitStack, suppress
from typing import Any, TypeVar

_Item = TypeVar("_Item")
_Result = TypeVar("_Result")

#: macOS can fork, but its system libraries may then crash.
MAY_FORK = sys.platform == "linux"
#: The bytes of XML for which a process pays, forked and spawned.
_FORK_SHARE, _SPAWN_SHARE = 1_000_000, 6_000_000
#: Windows waits for no more at once.
_MOST_PROCESSES = 60
#: Of `unordered`, where one process takes in all the results.
_MOST_SHARING = 6
_BATCHES = 100
#: The batches that a worker has in hand, so that it need not wait while its parent works.
_AHEAD = 3


def cores() -> int:
    if sys.platform == "linux":
        return len(os.sched_getaffinity(0))
    return min(os.cpu_count() or 1, _MOST_PROCESSES)


def forks() -> bool:
    return MAY_FORK and threading.active_count() == 1


def worth(size: int) -> int:
    """How many processes that many bytes of XML pay for."""
    return size // (_FORK_SHARE if forks() else _SPAWN_SHARE)


class _Pickler(pickle.Pickler):
    def reducer_override(self, value: object) -> Any:
        """A named tuple is rebuilt without its class's `__new__`, which is slow."""
        if isinstance(value, tuple):
            return tuple.__new__, (type(value), tuple(value))
        return NotImplemented


class Channel:
    """One end of the pipe between a worker and its parent."""

    def __init__(self, connection: Any) -> None:
        self.connection = connection

    def send(self, message: object) -> None:
        """Raises `OSError` if the other end has gone."""
        buffer = io.BytesIO()
        _Pickler(buffer, pickle.HIGHEST_PROTOCOL).dump(message)
        self.connection.send_bytes(buffer.getbuffer())

    def receive(self, timeout: float | None = None) -> Any:
        """Raises `EOFError` if the other end has gone, and `TimeoutError`."""
        try:
            if timeout is None or self.connection.poll(timeout):
                return pickle.loads(self.connection.recv_bytes())
        except OSError:
            raise EOFError from None
        raise TimeoutError


class Worker(Channel):
    """A process that runs `serve(channel, *arguments)`. Starting one may raise `OSError`."""

    def __init__(self, serve: Callable[..., None], *arguments: object) -> None:
        import multiprocessing  # slow to import

        context: Any = multiprocessing.get_context("fork" if forks() else "spawn")
        ours, theirs = context.Pipe()
        super().__init__(ours)
        with theirs:
            start = (theirs, sys.getrecursionlimit(), serve, arguments)
            self._process = context.Process(target=_run, args=start, daemon=True)
            self._process.start()

    def __enter__(self) -> Worker:
        return self

    def __exit__(self, *_: object) -> None:
        self.stop()

    def stop(self) -> None:
        self._process.kill()
        self._process.join()
        self.connection.close()


def _run(
    connection: Any, depth: int, serve: Callable[..., None], arguments: tuple[object, ...]
) -> None:
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # the parent reports it, once
    sys.setrecursionlimit(depth)
    os.dup2(os.open(os.devnull, os.O_WRONLY), 1)  # whoever reads the parent must not wait for this
    threading.Thread(target=_end_with_parent, daemon=True).start()
    try:
        serve(Channel(connection), *arguments)
    finally:
        os._exit(0)  # to the parent, any failure is a worker that has gone


def _end_with_parent() -> None:
    import multiprocessing

    if parent := multiprocessing.parent_process():
        parent.join()
        os._exit(1)


def _ready(workers: Iterable[Worker], timeout: float | None) -> list[Worker]:
    from multiprocessing.connection import wait

    by_connection = {worker.connection: worker for worker in workers}
    return [by_connection[one] for one in wait(list(by_connection), timeout)]


def _serve_batches(
    channel: Channel, work: Callable[[_Item], object], batches: list[list[_Item]]
) -> None:
    channel.send(None)  # it has started
    while True:
        channel.send([work(item) for item in batches[channel.receive()]])


def unordered(
    work: Callable[[_Item], _Result], items: Sequence[_Item], weights: Sequence[int], processes: int
) -> Iterator[_Result]:
    """The result for each item. This process works too, and does what one that died left undone."""
    batches = _batches(items, weights)
    waiting = deque(range(len(batches)))
    with ExitStack() as stack:
        held: dict[Worker, deque[int]] = {}
        with suppress(OSError):
            for _ in range(min(processes, _MOST_SHARING) - 1):
                worker = stack.enter_context(Worker(_serve_batches, work, batches))
                held[worker] = deque()
                if forks():  # it is there at once. A spawned one gets work when it says that it is.
                    _feed(worker, held[worker], waiting)
        while waiting or any(held.values()):
            if not (ready := _ready(held, 0 if waiting else None) if held else []):
                yield from map(work, batches[waiting.popleft()])
            for worker in ready:
                results, numbers = None, held[worker]
                try:
                    if (results := worker.receive()) is not None:
                        numbers.popleft()
                    _feed(worker, numbers, waiting)
                except (EOFError, OSError):
                    waiting.extend(held.pop(worker))
                yield from results or ()


def _feed(worker: Worker, held: deque[int], waiting: deque[int]) -> None:
    """Near the end it gets fewer, or its parent would wait for it."""
    while len(held) < min(_AHEAD, len(waiting)):
        held.append(waiting.popleft())
        worker.send(held[-1])


def _batches(items: Sequence[_Item], weights: Sequence[int]) -> list[list[_Item]]:
    """The heaviest items come first, so that no process is left with one at the end."""
    batches: list[list[_Item]] = [[] for _ in range(_BATCHES)]
    total, done = sum(weights) + 1, 0
    for item, weight in sorted(zip(items, weights, strict=True), key=lambda pair: -pair[1]):
        batches[done * _BATCHES // total].append(item)
        done += weight
    return [batch for batch in batches if batch]


def _serve_items(channel: Channel, work: Callable[[Any], object]) -> None:
    while True:
        channel.send(work(channel.receive()))


def in_order(
    work: Callable[[_Item], _Result],
    items: Sequence[_Item],
    processes: int,
    killed: Callable[[_Item], _Result],
) -> Iterator[_Result]:
    """The result for each item, of which only a few are under way or waiting to be taken.

    An item whose process dies is tried again alone, as it may only have lacked memory. If that one
    dies too, its result is `killed(item)`.
    """
    waiting = deque(range(len(items)))
    done: dict[int, _Result] = {}
    busy: dict[Worker, int] = {}
    idle: list[Worker] = []
    retried: set[int] = set()
    with ExitStack() as stack:
        for turn in range(len(items)):
            while turn not in done:
                while waiting and len(busy) < processes and waiting[0] < turn + 8 * processes:
                    worker = idle.pop() if idle else stack.enter_context(Worker(_serve_items, work))
                    busy[worker] = waiting.popleft()
                    with suppress(OSError):
                        worker.send(items[busy[worker]])
                for worker in _ready(busy, None):
                    number = busy.pop(worker)
                    try:
                        done[number] = worker.receive()
                        idle.append(worker)
                    except EOFError:
                        if number in retried:
                            done[number] = killed(items[number])
                        else:
                            retried.add(number)
                            waiting, processes = deque(sorted((number, *waiting))), 1
            yield done.pop(turn)

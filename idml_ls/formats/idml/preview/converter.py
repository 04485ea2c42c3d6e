"""Converts graphics and inks in a worker, so that a crash or a hang costs one grey box."""

from __future__ import annotations

import os
import sys
from collections import OrderedDict
from collections.abc import Callable, Hashable
from contextlib import suppress
from typing import Any, NamedTuple

from idml_ls.formats.idml.swatches import Color, Rgb
from idml_ls.workers import Channel, Worker

_MEMORY = 2 * 1024**3
_SECONDS = 20
# Pictures are kept, as converting is slow and typing does not change them.
_KEPT_BYTES = 48 * 1024**2
_KEPT_PICTURES = 2000

#: The one worker, while it runs.
_workers: list[Worker] = []


class Request(NamedTuple):
    #: The most pixels on the longer side.
    side: int
    #: For a PDF: its page from 1, the part of that to show, and whether the paper is left out.
    page: int
    bounds: tuple[float, float, float, float]
    transparent: bool


class Picture(NamedTuple):
    #: What follows "image/" in its media type.
    kind: str
    data: bytes


class Converter:
    def __init__(self) -> None:
        self._profile = b""
        self._pictures: OrderedDict[Hashable, Picture | None] = OrderedDict()
        self._size = 0
        self._inks: dict[tuple[float, ...], Rgb] = {}

    def use(self, profile: bytes) -> None:
        """Takes the document's CMYK profile, which is empty if it was not found."""
        if profile != self._profile:
            self._profile, self._size = profile, 0
            self._pictures.clear()
            self._inks.clear()

    def knows(self, key: Hashable, request: Request) -> bool:
        return (key, request) in self._pictures

    def picture(self, key: Hashable, read: Callable[[], bytes], request: Request) -> Picture | None:
        """`key` stands for the bytes that `read` gives. A failure is remembered too."""
        key = (key, request)
        if key not in self._pictures:
            found = self._pictures[key] = self._call("convert", read(), request)
            self._size += len(found.data) if found else 0
        self._pictures.move_to_end(key)
        picture = self._pictures[key]
        while self._size > _KEPT_BYTES or len(self._pictures) > _KEPT_PICTURES:
            dropped = self._pictures.popitem(last=False)[1]
            self._size -= len(dropped.data) if dropped else 0
        return picture

    def rgb(self, color: Color) -> Rgb:
        # InDesign shows solid black ink as rich black.
        if color.space != "CMYK" or not self._profile or color.values == (0, 0, 0, 100):
            return color.rgb()
        if color.values not in self._inks:
            found = self._call("ink_color", color.values)
            if found is None:
                self.use(b"")
            self._inks[color.values] = found or color.rgb()
        return self._inks[color.values]

    def _call(self, function: str, *arguments: object) -> Any:
        """The result of that function of `rasters`, or None if it fails in any way."""
        try:
            if not _workers:
                _workers.append(Worker(_serve))
            _workers[0].send((function, (*arguments, self._profile)))
            return _workers[0].receive(_SECONDS)
        except (EOFError, OSError):
            stop_worker()
            return None


def stop_worker() -> None:
    """The next conversion starts another."""
    while _workers:
        _workers.pop().stop()


def _serve(channel: Channel) -> None:
    import warnings

    from idml_ls.formats.idml.preview import rasters

    warnings.simplefilter("ignore")
    # The libraries print their complaints.
    os.dup2(os.open(os.devnull, os.O_WRONLY), 2)
    if sys.platform == "linux":
        import resource

        with suppress(OSError, ValueError):
            resource.setrlimit(resource.RLIMIT_DATA, (_MEMORY, _MEMORY))
    while True:
        function, arguments = channel.receive()
        try:
            channel.send(getattr(rasters, function)(*arguments))
        except Exception:  # a damaged file can raise almost anything
            channel.send(None)

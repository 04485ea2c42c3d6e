"""P, the unit of every benchmark: the time that lxml takes only to parse the book's parts."""

from __future__ import annotations

import time
import zipfile
from collections.abc import Callable
from pathlib import Path
from statistics import median

from lxml import etree


def timed(work: Callable[[], object]) -> float:
    started = time.perf_counter()
    work()
    return time.perf_counter() - started


class Unit:
    """A shared machine changes speed from minute to minute, so measure P beside each figure."""

    def __init__(self, packed: Path) -> None:
        with zipfile.ZipFile(packed) as archive:
            names = (n for n in archive.namelist() if n.endswith(".xml") and "META-INF" not in n)
            self.parts = list(map(archive.read, names))

    def _parse(self) -> None:
        for data in self.parts:
            etree.fromstring(data)

    def seconds(self, runs: int = 1) -> float:
        return median(timed(self._parse) for _ in range(runs))

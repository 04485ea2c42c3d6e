"""Prints the table of docs/performance.md: `python -m benchmarks`."""

from __future__ import annotations

import argparse
import compileall
import os
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Iterable
from contextlib import closing
from functools import partial
from pathlib import Path
from statistics import median

import idml_ls
from benchmarks import jing, packages, words
from benchmarks.client import Client
from benchmarks.refactoring import Refactorings, Timing
from benchmarks.session import KEYSTROKES, REQUESTS, MemoryWatch, Session, commonest_style
from benchmarks.unit import Unit, timed

_RUNS = 11


def _check(path: Path) -> float:
    command = [sys.executable, "-m", "idml_ls", "check", "--hints", str(path)]
    return timed(lambda: subprocess.run(command, stdout=subprocess.DEVNULL, check=True))


def _start(folder: Path) -> float:
    with closing(Session(folder)) as session:
        return session.start


def _first_self_keystroke(folder: Path, style: str) -> float:
    with closing(Session(folder)) as session:
        return session.self_keystroke(style, rounds=1)


def _memory(folder: Path, style: str) -> int:
    """The watch takes a core, so this has a session of its own."""
    with tempfile.TemporaryDirectory() as empty, MemoryWatch() as idle:
        client = Client()
        client.initialize(Path(empty), {})
        client.request("workspace/symbol", {"query": ""})
        time.sleep(0.2)
        client.close()
    with MemoryWatch() as busy, closing(Session(folder)) as session:
        for kind in KEYSTROKES:
            session.keystroke(kind)
        for method in REQUESTS:
            session.request(method)
        session.self_keystroke(style)
    return busy.peak - idle.peak


class _Table:
    def __init__(self, unit: Unit) -> None:
        self._unit = unit
        self.missed = False
        print("\n| | Measured | Time | P | Must | Aim |\n| --- | --- | --- | --- | --- | --- |")

    def measure(self, work: Callable[[], float], runs: int) -> tuple[float, float]:
        """The median of the work's times, and of P taken before, between and after them."""
        units, times = [], []
        for _ in range(runs):
            units += [self._unit.seconds() for _ in range(1 if runs > 1 else 3)]
            times.append(work())
        units += [self._unit.seconds() for _ in range(1 if runs > 1 else 3)]
        return median(times), median(units)

    def time(
        self, label: str, work: Callable[[], float], must: float, aim: float | None, runs: int = 1
    ) -> None:
        seconds, unit = self.measure(work, runs)
        self.row(label, seconds / unit, must, aim, "P", f"{_ms(seconds)} | {_ms(unit)}")

    def row(
        self,
        label: str,
        value: float,
        must: float,
        aim: float | None,
        unit: str = "times",
        raw: str = "|",
    ) -> None:
        self.missed |= value > must
        shown = f"{value:.{3 if value < 0.1 else 2}f} {unit}{' MISSED' if value > must else ''}"
        hoped = f"{aim:g} {unit}" if aim else ""
        print(f"| {label} | {shown} | {raw} | {must:g} {unit} | {hoped} |", flush=True)


def _ms(seconds: float) -> str:
    return f"{1000 * seconds:,.{0 if seconds > 0.01 else 1}f} ms"


def _server_rows(table: _Table, folder: Path, size: int) -> None:
    style, users = commonest_style(folder)
    with closing(Session(folder)) as session:
        for kind in KEYSTROKES:
            label = f"Keystroke in the largest story, {kind}"
            table.time(label, partial(session.keystroke, kind), 0.5, 0.1)
        for method in REQUESTS:
            table.time(method.capitalize(), partial(session.request, method), 0.1, 0.02)
        label = f"Keystroke in a `Self` that {users} stories use"
        table.time(label, partial(session.self_keystroke, style), 1, 0.3)
    first = partial(_first_self_keystroke, folder, style)
    table.time("The first such keystroke after the start", first, 1, 0.3, _RUNS)
    table.time("Server start to the open file's diagnostics", partial(_start, folder), 8, 4, _RUNS)
    memory = _memory(folder, style)
    label = f"Peak memory beyond an idle server's ({memory / 1e6:.0f} MB), against the XML"
    table.row(label, memory / size, 5, 2)


def _editing_rows(table: _Table, folder: Path, packed: Path) -> None:
    with closing(Refactorings(folder)) as server:
        listing, making = (partial(_slowest, work) for work in (server.listing, server.making))
        table.time("Listing the refactorings, at the slowest place", listing, 0.1, None)
        table.time("Making the slowest refactoring", making, 1, None)
    for (label, work), must in zip(words.commands(folder, packed).items(), (4, 12), strict=True):
        table.time(label, work, must, None, 5)


def _slowest(timings: Callable[[], Iterable[Timing]]) -> float:
    return max(timing.seconds for timing in timings())


def _tenfold_rows(table: _Table, folder: Path, packed: Path) -> None:
    """Each is a median of ratios, of measurements made one straight after the other."""
    tenfold = packages.multiply(shutil.copytree(folder, folder.with_name("tenfold")), 10)
    with closing(Session(folder)) as small, closing(Session(tenfold)) as large:
        growth = max(
            median(large.keystroke(kind, 3) / small.keystroke(kind, 3) for _ in range(_RUNS))
            for kind in KEYSTROKES
        )
    table.row("Ten times the stories: a keystroke, worst of the three", growth, 1.3, 1)
    large_packed = packages.to_zip(tenfold)
    growth = median(_check(large_packed) / _check(packed) for _ in range(5))
    table.row("Ten times the stories: `check`, packed", growth, 11, 6)


def _run(scratch: Path, corpus: Path | None, schemas: Path | None) -> bool:
    book = corpus and corpus / packages.BOOK
    if book and book.is_file():
        name, folder, packed = "The book", packages.from_zip(book, scratch / "book"), book
    else:
        name, folder = "A generated package", packages.stand_in(scratch / "book")
        packed = packages.to_zip(folder)
    parse = Unit(packed)
    size = sum(map(len, parse.parts))
    print(f"{name}: {len(parse.parts)} XML parts, {size / 1e6:.1f} MB.")

    table = _Table(parse)
    table.time("`check`, whole process, packed", partial(_check, packed), 4, 2, _RUNS)
    table.time("`check`, whole process, unpacked", partial(_check, folder), 4, 2, _RUNS)
    _server_rows(table, folder, size)
    if packed == book:  # these look for what the example lacks
        _editing_rows(table, folder, packed)
    _tenfold_rows(table, folder, packed)

    other = jing.measure(folder, schemas or (corpus or scratch).parent / "schemas" / "21.5")
    if isinstance(other, str):
        shown = f"{other} | |"
    else:
        _, unit = table.measure(lambda: 0, 1)
        shown = f"{other / unit:.0f} P | {_ms(other)} | {_ms(unit)}"
    print(f"| Jing, unpacked, which checks no references | {shown} | | |")
    return table.missed


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m benchmarks", description=__doc__)
    parser.add_argument(
        "--schemas", type=Path, metavar="DIR", help="InDesign's .rnc schemas, for Jing"
    )
    args = parser.parse_args()
    corpus = os.environ.get("IDML_CORPUS")
    compileall.compile_dir(Path(idml_ls.__file__).parent, quiet=1)  # as an install does
    with tempfile.TemporaryDirectory() as scratch:
        return int(
            _run(Path(scratch).resolve(), Path(corpus).resolve() if corpus else None, args.schemas)
        )


if __name__ == "__main__":
    sys.exit(main())

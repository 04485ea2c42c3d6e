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
from collections.abc import Callable
from pathlib import Path
from statistics import median

from lxml import etree

import idml_ls
from benchmarks import jing, packages
from benchmarks.client import Client
from benchmarks.session import MemoryWatch, Session

_RUNS = 7


def _timed(work: Callable[[], object], runs: int = _RUNS) -> float:
    times = []
    for _ in range(runs):
        started = time.perf_counter()
        work()
        times.append(time.perf_counter() - started)
    return median(times)


def _parse(parts: list[bytes]) -> None:
    for data in parts:
        etree.fromstring(data)


def _check(path: Path, runs: int = _RUNS) -> float:
    def once() -> None:
        command = [sys.executable, "-m", "idml_ls", "check", "--hints", str(path)]
        assert subprocess.run(command, stdout=subprocess.DEVNULL).returncode == 0, (
            f"{path} has errors"
        )

    return _timed(once, runs)


def _start(folder: Path) -> float:
    session = Session(folder)
    session.client.close()
    return session.start


def _memory(folder: Path, empty: Path) -> int:
    """The watch takes a core, so this has a session of its own."""
    with MemoryWatch() as idle:
        client = Client()
        client.initialize(empty, {})
        client.request("workspace/symbol", {"query": ""})
        time.sleep(0.2)
        client.close()
    with MemoryWatch() as busy:
        session = Session(folder)
        session.keystrokes()
        session.requests()
        session.self_keystroke()
        session.client.close()
    return busy.peak - idle.peak


class _Table:
    def __init__(self, unit: float) -> None:
        self._unit = unit
        self.missed = False
        print("\n| | Measured | Must | Aim |\n| --- | --- | --- | --- |")

    def ratio(
        self, label: str, value: float, must: float, aim: float, unit: str = "times", note: str = ""
    ) -> None:
        self.missed |= value > must
        verdict = " MISSED" if value > must else ""
        print(
            f"| {label} | {value:.{3 if value < 0.1 else 2}f} {unit}{note}{verdict} | {must:g} "
            f"{unit} | {aim:g} {unit} |",
            flush=True,
        )

    def time(self, label: str, seconds: float, must: float, aim: float) -> None:
        self.ratio(
            label,
            seconds / self._unit,
            must,
            aim,
            "P",
            f" ({1000 * seconds:.{0 if seconds > 0.1 else 1}f} ms)",
        )


def _run(scratch: Path, corpus: Path | None, schemas: Path | None) -> bool:
    book = corpus and corpus / packages.BOOK
    if book and book.is_file():
        name, folder, packed = "The book", packages.from_zip(book, scratch / "book"), book
    else:
        name, folder = "A generated package", packages.stand_in(scratch / "book")
        packed = packages.to_zip(folder)
    parts = [file.read_bytes() for file in folder.rglob("*.xml")]
    size = sum(map(len, parts))
    unit = _timed(lambda: _parse(parts), 15)
    print(f"{name}: {len(parts)} XML parts, {size / 1e6:.1f} MB. P is {1000 * unit:.0f} ms.")

    table = _Table(unit)
    check = _check(packed)
    table.time("`check`, whole process, packed", check, 4, 2)
    table.time("`check`, whole process, unpacked", _check(folder), 4, 2)
    session = Session(folder)
    keystrokes = session.keystrokes()
    for where, seconds in keystrokes.items():
        table.time(f"Keystroke in the largest story, {where}", seconds, 0.5, 0.1)
    for method, seconds in session.requests().items():
        table.time(method.capitalize(), seconds, 0.1, 0.02)
    seconds, users = session.self_keystroke()
    table.time(f"Keystroke in a `Self` that {users} stories use", seconds, 1, 0.3)
    session.client.close()
    table.time(
        "Server start to the open file's diagnostics",
        median(_start(folder) for _ in range(_RUNS)),
        8,
        4,
    )
    (scratch / "empty").mkdir()
    memory = _memory(folder, scratch / "empty")
    table.ratio(
        "Peak memory beyond an idle server's, against the XML",
        memory / size,
        5,
        2,
        note=f" ({memory / 1e6:.0f} MB)",
    )

    tenfold = packages.multiply(shutil.copytree(folder, scratch / "tenfold"), 10)
    session = Session(tenfold)
    growth = max(seconds / keystrokes[where] for where, seconds in session.keystrokes().items())
    session.client.close()
    table.ratio("Ten times the stories: a keystroke, worst of the three", growth, 1.3, 1)
    table.ratio(
        "Ten times the stories: `check`, packed", _check(packages.to_zip(tenfold), 3) / check, 11, 6
    )

    other = jing.measure(folder, schemas or (corpus or scratch).parent / "schemas" / "21.5")
    shown = other if isinstance(other, str) else f"{other / unit:.0f} P ({other:.1f} s)"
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

"""The rows for `grep` and `diff` on the book: `python -m benchmarks.words [--growth]`."""

from __future__ import annotations

import os
import re
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from functools import partial
from pathlib import Path
from statistics import median

from benchmarks import packages
from benchmarks.unit import Unit

_RUNS = 5
_ID = re.compile(rb'(?<=[" >/])u(?=[0-9a-f]{2}[0-9a-zA-Z]*[" <])')


def _timed(status: int, *arguments: object) -> float:
    command = [sys.executable, "-m", "idml_ls", *map(str, arguments)]
    started = time.perf_counter()
    done = subprocess.run(command, stdout=subprocess.DEVNULL, check=False)
    assert done.returncode == status, command
    return time.perf_counter() - started


def _exported_again(folder: Path) -> Path:
    """Packed, with every generated id another, and a word put into every tenth story."""
    copy = shutil.copytree(folder, folder.with_name(f"{folder.name}-again"))
    for number, file in enumerate(sorted(copy.rglob("*.xml"))):
        data = (
            file.read_bytes()
            if file.parent.name == "META-INF"
            else _ID.sub(b"uf", file.read_bytes())
        )
        file.write_bytes(data.replace(b"<Content>", b"<Content>zebra ", int(number % 10 == 0)))
    return packages.to_zip(copy)


def commands(folder: Path, packed: Path) -> dict[str, Callable[[], float]]:
    """Each row's label, with what times its whole process."""
    again = _exported_again(folder)
    return {
        "`grep`, packed": partial(_timed, 0, "grep", "zebra", again),
        "`diff`, packed, with new ids": partial(_timed, 1, "diff", packed, again),
    }


def main(book: Path, *, growth: bool) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = packages.from_zip(book, Path(scratch, "book"))
        parse = Unit(book)
        rows = commands(folder, book)
        for label, work in rows.items():
            runs = [(work(), parse.seconds()) for _ in range(_RUNS)]
            seconds, unit = map(median, zip(*runs, strict=True))
            print(f"{label}: {seconds / unit:.2f} P ({1000 * seconds:,.0f} ms)")
        if growth:
            large = packages.multiply(shutil.copytree(folder, Path(scratch, "tenfold")), 10)
            for label, work in commands(large, packages.to_zip(large)).items():
                print(f"Ten times the stories: {label}: {work() / rows[label]():.1f} times")


if __name__ == "__main__":
    if not (corpus := os.environ.get("IDML_CORPUS")):
        sys.exit("Set IDML_CORPUS to the corpus, which has the book.")
    main(Path(corpus, packages.BOOK), growth="--growth" in sys.argv)

"""Prints the preview's speed: `python -m benchmarks.preview`."""

from __future__ import annotations

import os
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from statistics import median

from benchmarks import packages, preview_documents
from benchmarks.client import Client
from benchmarks.unit import Unit, timed

_FONT = "pages/fula/Document fonts/Montserrat-Regular.ttf"
_PAGES = 300
_ROUNDS = 10


def keystrokes(folder: Path, pages: tuple[int, ...]) -> Iterator[float]:
    """For each page, the median time from a keystroke on it until its picture has come."""
    story = folder / preview_documents.STORY
    uri, version = story.as_uri(), 1
    with closing(Client()) as client:
        client.initialize(folder, {})
        item = {"uri": uri, "languageId": "xml", "version": 1, "text": story.read_text("utf-8")}
        client.notify("textDocument/didOpen", {"textDocument": item})
        for page in pages:
            asked = {"uri": uri, "spread": f"s{page - 1}"}
            svg = client.request("idml/preview", asked)["svg"]
            offset = int(re.findall(r'data-offset="(\d+)"', svg)[40])
            word = client.request("idml/locate", {"uri": uri, "id": "long", "offset": offset})
            at = word["range"]["start"]
            times = []
            for _ in range(_ROUNDS):
                time.sleep(0.3)
                version += 1
                started = time.perf_counter()
                client.notify(
                    "textDocument/didChange",
                    {
                        "textDocument": {"uri": uri, "version": version},
                        "contentChanges": [{"range": {"start": at, "end": at}, "text": "m"}],
                    },
                )
                before, svg = svg, client.request("idml/preview", asked)["svg"]
                times.append(time.perf_counter() - started)
                if svg == before:
                    raise RuntimeError(f"a keystroke did not change page {page}")
            yield median(times)


def command(folder: Path) -> float:
    """The time of `idml-ls preview`, as a process."""
    line = [sys.executable, "-m", "idml_ls", "preview", str(folder)]
    return timed(lambda: subprocess.run(line, check=True, capture_output=True))


def rows(scratch: Path, corpus: Path) -> Iterator[tuple[str, float, str, str]]:
    """Each one's label, figure and unit, and the times behind it."""
    font = corpus.parent / _FONT
    long = preview_documents.thread(scratch / "long", _PAGES, font)
    pages = (1, _PAGES // 2, _PAGES - 20)
    for page, seconds in zip(pages, keystrokes(long, pages), strict=True):
        unit = Unit(corpus / packages.BOOK).seconds(5)
        label = f"Keystroke to the picture of page {page} of {_PAGES}"
        yield label, seconds / unit, "P", f"{seconds * 1000:.0f} ms; P {unit * 1000:.0f} ms"
    pairs = {
        "pages": (preview_documents.thread(scratch / "short", _PAGES // 10, font), long),
        "frames with wraps": [
            preview_documents.wraps(scratch / f"w{n}", n, font) for n in (100, 1000)
        ],
    }
    for name, folders in pairs.items():
        small, large = map(command, folders)
        yield (
            f"`preview` of ten times the {name}",
            large / small,
            "times",
            f"{small:.1f} s, {large:.1f} s",
        )


def main() -> int:
    corpus = Path(os.environ.get("IDML_CORPUS", "")).resolve()
    if not (corpus / packages.BOOK).is_file() or not (corpus.parent / _FONT).is_file():
        print(
            "IDML_CORPUS must name the corpus, with the folder `pages` beside it.", file=sys.stderr
        )
        return 2
    print("| | Measured | Times |\n| --- | --- | --- |")
    with tempfile.TemporaryDirectory() as scratch:
        for label, figure, unit, times in rows(Path(scratch).resolve(), corpus):
            print(f"| {label} | {figure:.2f} {unit} | {times} |", flush=True)
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""A keystroke in a large MIF file, and how `check` grows: `python -m benchmarks.mif`.

It needs `IDML_CORPUS`, for the book that gives P and for the MIF files beside it.
"""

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

from benchmarks.client import Client
from benchmarks.packages import BOOK
from benchmarks.unit import Unit

#: Those of the largest export that is known. The corpus's largest is filled up to both.
SIZE, STATEMENTS = 2_000_000, 79_000
_PARAGRAPH = " <Para\n  <PgfTag `P'>\n  <ParaLine\n   <String `{}'>\n  >\n >\n"
#: What to type, and after what.
KEYSTROKES = {
    "in text": ("x", "<String `"),
    "in a reference": ("x", "\n  <PgfTag `"),
    "that breaks the brackets": ("<", "<ParaLine"),
    "in a paragraph format's name": ("x", ""),
}
_ROUNDS = 11
_PAUSE = 0.15
_ID = re.compile(r"(<(?:ID|TblID|ATbl|AFrame|FNote|TextRectID|TRNext|GroupID) )([1-9]\d*)>")


def _statements(text: str) -> int:
    return len(re.findall(r"(?m)^ *<", text))


def grown(text: str, times: int) -> str:
    """Repeats a document's frames, tables, pages and flows under new IDs, and adds a long flow."""
    frames, flows = text.index("<AFrames"), text.index("\n<TextFlow") + 1
    copies = range(1, max(round((times * SIZE - frames) / (len(text) - frames)), 1))

    def repeated(piece: str) -> str:
        piece = piece.replace("# End of MIFFile", "")
        new = (_ID.sub(rf"\g<1>{copy}0000\2>", piece) for copy in copies)
        return piece + "".join(
            re.sub(r"<PageTag `", f"\\g<0>{n}", one) for n, one in enumerate(new)
        )

    copied = text[:frames] + repeated(text[frames:flows]) + repeated(text[flows:])
    lacking = range((times * STATEMENTS - _statements(copied)) // _statements(_PARAGRAPH) + 1)
    return f"{copied}<TextFlow\n{''.join(map(_PARAGRAPH.format, lacking))}>\n"


def _check(file: Path) -> float:
    started = time.perf_counter()
    command = [sys.executable, "-m", "idml_ls", "check", str(file)]
    subprocess.run(command, stdout=subprocess.DEVNULL, check=True)
    return time.perf_counter() - started


def keystrokes(file: Path) -> Iterator[tuple[str, float]]:
    """Types a character and deletes it, in turn. Gives the slower of the two medians."""
    text, uri, version = file.read_bytes().decode(), file.as_uri(), 0

    def published(_: object) -> bool:
        return bool(client.published.get(uri, {}).get("version") == version)

    with closing(Client()) as client:
        client.initialize(file.parent, {})
        item = {"uri": uri, "languageId": "mif", "version": version, "text": text}
        client.notify("textDocument/didOpen", {"textDocument": item})
        client.until(published)
        for kind, (key, mark) in KEYSTROKES.items():
            start = len(text) * 19 // 20 if mark else text.index("<PgfCatalog")
            before = text[: text.index(mark or "<PgfTag `", start) + len(mark or "<PgfTag `")]
            at = {"line": before.count("\n"), "character": len(before.rpartition("\n")[2])}
            after = at | {"character": at["character"] + 1}
            times: list[list[float]] = [[], []]
            for turn in range(2 * _ROUNDS):
                time.sleep(_PAUSE)
                version += 1
                extent = {"start": at, "end": after if turn % 2 else at}
                changes = [{"range": extent, "text": "" if turn % 2 else key}]
                document = {"uri": uri, "version": version}
                started = time.perf_counter()
                client.notify(
                    "textDocument/didChange", {"textDocument": document, "contentChanges": changes}
                )
                client.until(published)
                times[turn % 2].append(time.perf_counter() - started)
            yield kind, max(map(median, times))


def main() -> int:
    if not (corpus := os.environ.get("IDML_CORPUS")):
        sys.exit("Set IDML_CORPUS to the corpus, with formats/mif beside it.")
    parse = Unit(Path(corpus, BOOK))
    exports = Path(corpus).parent.glob("formats/mif/corpus/exports/*/*.mif")
    text = max(exports, key=lambda file: file.stat().st_size).read_bytes().decode()
    missed = False
    with tempfile.TemporaryDirectory() as scratch:
        small, large = Path(scratch, "small.mif"), Path(scratch, "large", "large.mif")
        small.write_bytes(grown(text, 1).encode())
        size, statements = small.stat().st_size, _statements(small.read_text("utf-8"))
        print(f"MIF: {size / 1e6:.1f} MB, {statements:,} statements.\n")
        print("| | Measured | Time | P |\n| --- | --- | --- | --- |")
        for kind, seconds in keystrokes(small):
            unit = parse.seconds(3)
            missed |= seconds > unit
            shown = f"{seconds / unit:.2f} P | {1000 * seconds:.0f} ms | {1000 * unit:.0f} ms"
            print(f"| Keystroke {kind} | {shown} |", flush=True)
        large.parent.mkdir()
        large.write_bytes(grown(text, 10).encode())
        once, tenfold = (median(_check(file) for _ in range(3)) for file in (small, large))
        scale = large.stat().st_size / size
        missed |= tenfold / once > 1.1 * scale
        print(f"| `check` | {once / unit:.1f} P | {1000 * once:,.0f} ms | {1000 * unit:.0f} ms |")
        shown = f"{tenfold / once:.1f} times | {1000 * tenfold:,.0f} ms"
        print(f"| `check` at {scale:.1f} times the size | {shown} | |")
    return int(missed)


if __name__ == "__main__":
    sys.exit(main())

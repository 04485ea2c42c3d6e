"""Holds the preview against InDesign's own PDFs: `python -m benchmarks.pages`.

The folder `pages`, beside the corpus, has the documents, their PDFs and fonts, and `lines.py`,
which scores them. That needs Chromium and pdftotext.
"""

from __future__ import annotations

import os
import subprocess
import sys
import sysconfig
import tempfile
from pathlib import Path

import idml_ls


def scores(folder: Path, pairs: list[Path]) -> dict[str, dict[str, str]]:
    """The scorer's row for each pair, and one named "ALL"."""
    command = os.path.join(sysconfig.get_path("scripts"), "idml-ls")
    line = [sys.executable, str(folder / "lines.py"), "--command", command, *map(str, pairs)]
    names, *rows = (
        row.split("\t") for row in subprocess.check_output(line, text=True).splitlines()
    )
    return {row[0]: dict(zip(names, row, strict=True)) for row in rows}


def overset(pair: Path) -> tuple[int, int]:
    """How many findings a document gets, and how many marks in its pictures. All are false."""
    document = pair / "doc.idml"
    with tempfile.TemporaryDirectory() as output:
        line = [sys.executable, "-m", "idml_ls", "preview", str(document), "-o", output]
        subprocess.run(line, check=True, capture_output=True)
        marks = sum(file.read_bytes().count(b'class="overset"') for file in Path(output).iterdir())
    return len(idml_ls.check(document, select=["overset-text"], layout=True)), marks


def main() -> int:
    folder = Path(os.environ.get("IDML_CORPUS", "")).resolve().parent / "pages"
    pairs = sorted(file.parent for file in folder.glob("*/doc.idml"))
    if not pairs:
        print(
            "IDML_CORPUS must name the corpus, with the folder `pages` beside it.", file=sys.stderr
        )
        return 2
    print("| | Wrapped lines | InDesign's | Median error | Overset findings, marks |")
    print("| --- | --- | --- | --- | --- |")
    for present in (True, False):
        chosen = [pair for pair in pairs if (pair / "Document fonts").is_dir() == present]
        for name, row in scores(folder, chosen).items():
            label, wrong = f"All with{'' if present else 'out'} their fonts", ""
            if name != "ALL":
                label, wrong = name, ", ".join(map(str, overset(folder / name)))
            print(
                f"| {label} | {row['wrapped']} | {row['same_w']}% | {row['error']} pt | {wrong} |",
                flush=True,
            )
    return 0


if __name__ == "__main__":
    sys.exit(main())

"""`idml-ls preview`: writes an SVG file for each spread."""

from __future__ import annotations

import argparse
import os
import sys
from collections import Counter

from idml_ls.cli.arguments import one_document
from idml_ls.cli.terminal import printable
from idml_ls.errors import InputError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.layout.fonts.folders import document_folders
from idml_ls.formats.idml.preview import BrokenPartError, Previewer, parse_part
from idml_ls.formats.idml.preview.converter import stop_worker
from idml_ls.formats.search import Search
from idml_ls.package.discovery import Found
from idml_ls.package.writing import write_file


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="PATH", help="a package's folder, or a .idml or .idms file")
    parser.add_argument(
        "-o",
        "--output",
        metavar="DIR",
        help="the folder for the pictures (default: NAME-preview, beside the document)",
    )
    parser.add_argument(
        "--clean", action="store_true", help="leave out guides, frame edges and thread arrows"
    )


def run(args: argparse.Namespace) -> int:
    try:
        _write_pictures(one_document(args.path, FORMAT), args.output, clean=args.clean)
    except InputError as error:
        raise InputError(f"{args.path}: {error}") from None
    finally:
        stop_worker()
    return 0


def _write_pictures(document: Found, output: str | None, *, clean: bool) -> None:
    store = document.open()
    store.files()  # refuses a package that is past the limits
    folder = store.folder()
    fonts = [*document_folders(folder), *Search().settings(document.path).fonts]
    layout = Layout(store.main, lambda part: parse_part(store.read(part)), fonts)
    try:
        missing = _write(
            Previewer(layout, folder, [os.getcwd(), folder]),
            output or _beside(document.path),
            clean,
        )
    except BrokenPartError as error:
        raise InputError(error.explained(store.read(error.part))) from None
    if missing:
        sys.stdout.flush()
        print(printable(f"Missing fonts: {', '.join(sorted(missing))}"), file=sys.stderr)


def _write(previewer: Previewer, output: str, clean: bool) -> set[str]:
    """Gives the fonts that the pictures lack."""
    missing: set[str] = set()
    spreads = previewer.spreads()
    if not spreads:
        raise InputError("the document has no spread to draw")
    counts: Counter[str] = Counter()
    digits = len(str(len(spreads)))
    for spread in spreads:
        svg, lacking = previewer.draw(spread.id, clean=clean)
        missing.update(lacking)
        # Files are numbered, so that nothing in the document chooses a path.
        kind = "master" if spread.master else "spread"
        counts[kind] += 1
        target = os.path.join(output, f"{kind}-{counts[kind]:0{digits}}.svg")
        os.makedirs(output, exist_ok=True)
        write_file(target, f"{svg}\n".encode())
        print(f"{target}: {''.join(filter(str.isprintable, spread.label))}")
    return missing


def _beside(path: str) -> str:
    """Never inside a package, where `pack` would take the pictures along."""
    absolute = os.path.abspath(path)
    name = f"{absolute if os.path.isdir(absolute) else os.path.splitext(absolute)[0]}-preview"
    return name if os.path.isabs(path) else os.path.relpath(name)

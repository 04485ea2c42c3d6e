"""`idml-ls preview`: writes an SVG file for each spread."""

from __future__ import annotations

import argparse
import os
from collections import Counter

from idml_ls.cli.arguments import one_document
from idml_ls.errors import InputError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.preview import Previewer, parse_part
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


def run(args: argparse.Namespace) -> int:
    try:
        _write_pictures(one_document(args.path, FORMAT), args.output)
    except InputError as error:
        raise InputError(f"{args.path}: {error}") from None
    return 0


def _write_pictures(document: Found, output: str | None) -> None:
    store = document.open()
    store.files()  # refuses a package that is past the limits
    folder = store.folder()
    previewer = Previewer(
        store.main, lambda part: parse_part(store.read(part)), folder, [os.getcwd(), folder]
    )
    spreads = previewer.spreads()
    if not spreads:
        raise InputError("the document has no spread to draw")
    output = output or _beside(document.path)
    counts: Counter[str] = Counter()
    digits = len(str(len(spreads)))
    for spread in spreads:
        svg = previewer.draw(spread.id)
        # Files are numbered, so that nothing in the document chooses a path.
        kind = "master" if spread.master else "spread"
        counts[kind] += 1
        target = os.path.join(output, f"{kind}-{counts[kind]:0{digits}}.svg")
        os.makedirs(output, exist_ok=True)
        write_file(target, f"{svg}\n".encode())
        print(f"{target}: {''.join(filter(str.isprintable, spread.label))}")


def _beside(path: str) -> str:
    """Never inside a package, where `pack` would take the pictures along."""
    whole = os.path.abspath(path)
    name = f"{whole if os.path.isdir(whole) else os.path.splitext(whole)[0]}-preview"
    return name if os.path.isabs(path) else os.path.relpath(name)

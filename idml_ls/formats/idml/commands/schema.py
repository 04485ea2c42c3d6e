"""`idml-ls schema import`."""

from __future__ import annotations

import argparse
import os
from pathlib import Path

from idml_ls.cli.terminal import say
from idml_ls.formats.idml.schema.importing import as_file, import_folders
from idml_ls.formats.idml.schema.markup import ONE_FILE_ROOT
from idml_ls.package.writing import write_file
from idml_ls.schema.importer.table import Table
from idml_ls.schema.location import imported_folder


def configure(parser: argparse.ArgumentParser) -> None:
    actions = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    summary = "learn the vocabulary of a schema that InDesign generated"
    learn = actions.add_parser("import", help=summary, description=f"{summary.capitalize()}.")
    learn.add_argument("folder", metavar="DIR", type=Path, help="holds .rnc or .rng files")
    learn.add_argument(
        "--output", metavar="FILE", help="write the vocabulary to this file instead of storing it"
    )


def run(args: argparse.Namespace) -> int:
    table = import_folders([args.folder])
    versions = sorted({v for block in table.values() for held in block.values() for v in held})
    if args.output:
        _write(args.output, table, ", ".join(map(str, versions)))
        return 0
    os.makedirs(imported_folder(), exist_ok=True)
    for version in versions:
        blocks = (
            (key, {row: {version} for row, held in block.items() if version in held})
            for key, block in table.items()
        )
        own = {key: block for key, block in blocks if block}
        # The two forms of one version are stored apart, so that neither replaces the other.
        form = "" if "Document" in own or ONE_FILE_ROOT not in own else "-one-file"
        _write(os.path.join(imported_folder(), f"{version}{form}.vocabulary"), own, str(version))
    return 0


def _write(path: str, table: Table, versions: str) -> None:
    write_file(path, as_file(table).encode())
    elements = sum(not set(key) & set("/ ") for key in table)
    say(f"Learnt {elements} elements of DOMVersion {versions}: {path}")

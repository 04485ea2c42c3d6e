"""`idml-ls unpack`."""

from __future__ import annotations

import argparse

from idml_ls.cli.terminal import complain, say
from idml_ls.errors import InputError
from idml_ls.formats import Formats
from idml_ls.package.packing import Outcome
from idml_ls.package.unpacking import default_folder, unpack


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("path", metavar="FILE", help="the packed document")
    parser.add_argument(
        "folder",
        metavar="DIR",
        nargs="?",
        help="where to put it (default: beside the file, with its name)",
    )
    parser.add_argument(
        "--force",
        action="store_true",
        help="unpack into a folder that has files: those that the zip has too are replaced",
    )


def run(args: argparse.Namespace) -> int:
    folder = args.folder or default_folder(args.path)
    try:
        outcome = unpack(args.path, folder, Formats(), force=args.force)
    except InputError as error:
        raise InputError(f"cannot unpack {args.path}: {error}") from None
    report("Unpacked", outcome, folder)
    return 0


def report(verb: str, outcome: Outcome, target: str) -> None:
    for note in outcome.notes:
        complain(note)
    say(f"{verb} {outcome.files:,} {'file' if outcome.files == 1 else 'files'} into {target}")

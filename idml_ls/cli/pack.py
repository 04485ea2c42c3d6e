"""`idml-ls pack`."""

from __future__ import annotations

import argparse
import sys

from idml_ls.cli.check import report_errors
from idml_ls.cli.unpack import report
from idml_ls.package.packing import check_paths, default_file, pack


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="the folder with designmap.xml")
    parser.add_argument(
        "file",
        metavar="FILE.idml",
        nargs="?",
        help="the file to write or replace (default: DIR.idml, beside the folder)",
    )
    parser.add_argument("--force", action="store_true", help="pack even if there are errors")


def run(args: argparse.Namespace) -> int:
    target = args.file or default_file(args.folder)
    check_paths(args.folder, target)
    if not args.force and report_errors(args.folder):
        print(
            f"idml-ls: {target} was not written. Fix the errors, or pack with --force.",
            file=sys.stderr,
        )
        return 1
    report("Packed", pack(args.folder, target), target)
    return 0

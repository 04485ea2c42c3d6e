"""`idml-ls pack`."""

from __future__ import annotations

import argparse

from idml_ls.cli.check import report_errors
from idml_ls.cli.terminal import complain
from idml_ls.cli.unpack import report
from idml_ls.formats import Formats
from idml_ls.package.packing import check_target, default_file, pack, package_to_pack


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("folder", metavar="DIR", help="the unpacked package")
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?",
        help="the file to write or replace (default: beside the folder, with its name)",
    )
    parser.add_argument("--force", action="store_true", help="pack even if there are errors")


def run(args: argparse.Namespace) -> int:
    package = package_to_pack(args.folder, Formats())
    target = args.file or default_file(package)
    check_target(package, target)
    if not args.force and report_errors(package):
        complain(f"{target} was not written. Fix the errors, or pack with --force.")
        return 1
    report("Packed", pack(package, target), target)
    return 0

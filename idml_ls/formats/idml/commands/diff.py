"""`idml-ls diff`: tells what changed between two documents."""

from __future__ import annotations

import argparse
import os
import sys

from idml_ls.cli.arguments import one_document
from idml_ls.cli.terminal import Painter, printable
from idml_ls.errors import InputError
from idml_ls.formats.idml.commands.searching import Json, add_format, print_json, shown
from idml_ls.formats.idml.diff.changes import Spot
from idml_ls.formats.idml.diff.loading import read_both
from idml_ls.formats.idml.diff.report import Report, Spots
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.stories import open_package

#: What git gives in place of a file that is new or deleted. On Windows it may be either.
_NOTHING = ("/dev/null", os.devnull)


def configure(parser: argparse.ArgumentParser) -> None:
    parser.usage = "%(prog)s [--format {text,json}] OLD NEW\n       %(prog)s --git -- ARGUMENT..."
    parser.add_argument(
        "files", metavar="OLD NEW", nargs="+", help="each a package's folder, or a document's file"
    )
    parser.add_argument(
        "--git", action="store_true", help="take the arguments that git gives to a diff driver"
    )
    add_format(parser)


def run(args: argparse.Namespace) -> int:
    if args.git:
        return _for_git(args.files, args.format)
    if len(args.files) != 2:
        raise InputError("name two documents: idml-ls diff OLD NEW")
    return int(_compare(args.files[0], args.files[1], args.format))


def _for_git(arguments: list[str], format: str) -> int:
    """git stops at a driver that fails or finds a difference, and shows no further file."""
    if len(arguments) not in (1, 7, 9):
        raise InputError("--git takes the 1, 7 or 9 arguments that git gives to a diff driver")
    path, *rest = arguments
    print(
        Painter(sys.stdout)("bold", printable(f"idml-ls diff a/{path} b/{(*rest[6:7], path)[0]}"))
    )
    try:
        if not rest:
            print("It has a merge conflict.")
        elif not _compare(rest[0], rest[3], format) and format == "text":
            print("The documents are the same.")
    except InputError as error:
        print(printable(f"They cannot be compared: {error}"))
    return 0


def _compare(old_path: str, new_path: str, format: str) -> bool:
    old_package, new_package = _open(old_path), _open(new_path)
    old, new = read_both(old_package, new_package)
    old_spots, new_spots = (Spots(one) if one else None for one in (old_package, new_package))
    if format == "text" and (old_spots is None) != (new_spots is None):
        print(f"Document: {'added' if new_spots else 'removed'}")
        return True
    report = Report(old, new)
    if format == "json":
        changes = [
            {
                "action": change.action,
                "kind": change.kind,
                "where": change.where,
                "message": change.message,
                "pages": report.pages(change),
                "values": [value._asdict() for value in change.values],
                "old": _location(old_spots, change.old),
                "new": _location(new_spots, change.new),
            }
            for change in report.changes
        ]
        print_json({"changes": changes})
    else:
        paint = Painter(sys.stdout)
        for where, message in report.lines():
            print(f"{paint('bold', shown(where))}: {shown(message)}")
    return bool(report.changes)


def _open(path: str) -> Package | None:
    try:
        return None if path in _NOTHING else open_package(one_document(path, FORMAT).open())
    except InputError as error:
        raise InputError(f"{path}: {error}") from None


def _location(spots: Spots | None, spot: Spot | None) -> Json | None:
    if spots is None or spot is None:
        return None
    line, column = spots.locator(spot.part).document.lines.position(spots.span(spot).start)
    return {"part": spot.part, "line": line + 1, "column": column + 1}

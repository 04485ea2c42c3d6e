"""Arguments that several commands take."""

from __future__ import annotations

import argparse
import os

from idml_ls.errors import InputError
from idml_ls.format import Format
from idml_ls.formats import NAMES
from idml_ls.package.discovery import Found, documents_at


def words(arguments: list[str] | None) -> tuple[str, ...]:
    """Of a flag that may be repeated, and takes words with commas between."""
    return tuple(word.strip() for argument in arguments or () for word in argument.split(","))


def add_types(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--type",
        action="append",
        metavar="TYPES",
        help=f"the formats that a search takes, of {', '.join(NAMES)} (default: {NAMES[0]})",
    )


def one_document(path: str, format: Format) -> Found:
    """For a command that one format has. The error does not name `path`."""
    first, *others = documents_at(path, [format], [format])
    if others:
        raise InputError(f"it holds {len(others) + 1} documents: name one, such as {first.path}")
    return first


def expand_wildcards(args: argparse.Namespace) -> None:
    """cmd and PowerShell leave that to the program. What exists, or matches nothing, stays."""
    if hasattr(args, "paths"):
        args.paths = [match for path in args.paths for match in _matches(path)]
    if path := getattr(args, "path", None):
        args.path, *others = _matches(path)
        if others:
            raise InputError(
                f"{path} matches {len(others) + 1} paths: name one, such as {args.path}"
            )


def _matches(path: str) -> list[str]:
    if not {"*", "?"} & set(path) or os.path.lexists(path):
        return [path]
    import glob

    return sorted(glob.glob(path.replace("[", "[[]"), recursive=True)) or [path]

"""Arguments that several commands take."""

from __future__ import annotations

import argparse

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

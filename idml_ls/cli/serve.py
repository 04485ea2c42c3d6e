"""`idml-ls serve`."""

from __future__ import annotations

import argparse
import gc
import sys

from idml_ls.server import prefetch
from idml_ls.server.framing import read_message


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument("--stdio", action="store_true", help="ignored: it always uses stdio")
    parser.add_argument("--clientProcessId", help=argparse.SUPPRESS)


def run(args: argparse.Namespace) -> int:
    stdin, stdout = sys.stdin.buffer, sys.stdout.buffer
    if sys.stdin.isatty():
        print(
            "idml-ls: this speaks LSP to an editor. To check files, run `idml-ls check`.",
            file=sys.stderr,
        )
    if (first := read_message(stdin)) is None:
        return 1
    gc.disable()  # until all is imported
    started = prefetch.begin(first)
    from idml_ls.server.main import serve

    return serve(first, stdin, stdout, started)

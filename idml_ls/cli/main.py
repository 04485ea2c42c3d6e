"""The `idml-ls` program: picks a command, and turns every failure into a message and a status."""

from __future__ import annotations

import argparse
import gc
import importlib
import os
import sys
from collections.abc import Sequence
from contextlib import suppress

from idml_ls import __version__, formats
from idml_ls.cli.arguments import expand_wildcards
from idml_ls.cli.terminal import complain, prepare_streams
from idml_ls.errors import InputError

# Each is a module beside this one, with `configure(parser)` and `run(args) -> int`. Only the
# chosen one is imported, as start-up is a good part of the time that `check` takes.
COMMANDS = {
    "check": "check documents, and fix what can be fixed",
    "fmt": "lay the XML out, an element to a line",
    "unpack": "turn a packed document into a folder",
    "pack": "turn a folder into a packed document",
    "explain": "list the rules, or explain one",
    "serve": "run the language server on stdio",
}
FAILED = 2
INTERRUPTED = 130


def main(argv: Sequence[str]) -> int:
    # Elements may nest 1,000 deep, and some features recurse with a few frames a level.
    sys.setrecursionlimit(max(sys.getrecursionlimit(), 8000))
    try:
        return _dispatch(argv)
    except InputError as error:
        message = str(error)
    except BrokenPipeError:
        # The reader, such as `head`, has gone: the flush at exit must not fail again.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return FAILED
    except OSError as error:
        reason = error.strerror or str(error)
        message = f"{error.filename}: {reason}" if error.filename else reason
    except MemoryError:
        message = "there is not enough memory"
    except KeyboardInterrupt:
        return INTERRUPTED
    except Exception as error:
        if os.environ.get("IDML_LS_DEBUG"):
            raise
        message = f"internal error: {error!r}. Set IDML_LS_DEBUG=1 to see where it arose."
    complain(message)
    return FAILED


def _dispatch(argv: Sequence[str]) -> int:
    format = formats.default()
    known = {**COMMANDS, **format.commands}
    about = f"Check and edit {format.title}, the XML form of {format.application} documents."
    parser = argparse.ArgumentParser(prog="idml-ls", description=about)
    parser.add_argument("--version", action="version", version=f"idml-ls {__version__}")
    commands = parser.add_subparsers(title="commands", metavar="COMMAND", required=True)
    chosen = [name for name in argv[:1] if name in known]
    for name in chosen or known:
        summary = known[name]
        sentence = f"{summary[0].upper()}{summary[1:]}."
        command = commands.add_parser(name, help=summary, description=sentence, allow_abbrev=False)
        if chosen:
            module = (
                importlib.import_module(f"idml_ls.cli.{name}")
                if name in COMMANDS
                else format.module(f"commands.{name}")
            )
            module.configure(command)
            command.set_defaults(run=module.run)
    args = parser.parse_args(argv)
    expand_wildcards(args)
    status: int = args.run(args)
    sys.stdout.flush()
    return status


def run() -> None:
    prepare_streams()
    # What a run makes is freed by reference counts or lives to the end, so collect seldom.
    gc.set_threshold(1_000_000)
    status = main(sys.argv[1:])
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    # All is written. Freeing memory would only take time, and the server's threads may be waiting.
    os._exit(status)

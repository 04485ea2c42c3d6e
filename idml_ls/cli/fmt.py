"""`idml-ls fmt`."""

from __future__ import annotations

import argparse
import os
from collections.abc import Iterator
from contextlib import contextmanager

from idml_ls.checker.rules.syntax import first_fault
from idml_ls.checker.settings import Settings
from idml_ls.cli.arguments import add_types, words
from idml_ls.cli.terminal import complain, say
from idml_ls.errors import InputError, LimitError
from idml_ls.formats.search import Search
from idml_ls.package import limits, names
from idml_ls.package.discovery import Found
from idml_ls.package.store import Store
from idml_ls.package.writing import write_file
from idml_ls.text.edits import apply
from idml_ls.text.parsing import MalformedError


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "paths", metavar="PATH", nargs="+", help="a document, one part, or a folder to search"
    )
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and exit with 1 if a file would change"
    )
    add_types(parser)


def run(args: argparse.Namespace) -> int:
    job = _Job(check=args.check)
    search = Search(Settings(types=words(args.type)))
    for path in args.paths:
        with job.reporting(path):
            for document in search.documents(path):
                with job.reporting(document.path):
                    job.format_document(document, path)
    print(job.summary())
    return 2 if job.failed else int(args.check and job.changed > 0)


class _Job:
    def __init__(self, *, check: bool) -> None:
        self.check = check
        self.changed = self.unchanged = self.failed = 0
        self._seen: set[str] = set()

    @contextmanager
    def reporting(self, path: str) -> Iterator[None]:
        """A failure is told, and stops nothing but the block."""
        try:
            yield
        except MemoryError:
            self._fail(f"{path}: there is not enough memory to format it")
        except InputError as error:
            self._fail(f"{path}: {error}")

    def _fail(self, message: str) -> None:
        self.failed += 1
        complain(message)

    def format_document(self, document: Found, argument: str) -> None:
        if not self.check and document.path != argument and document.packed:
            return  # a search came upon it, perhaps beside its own unpacked folder
        store = document.open()
        if not self.check and store.packed:
            raise InputError("a packed file cannot be formatted. Run `idml-ls unpack` first.")
        for name in _parts(store, argument):
            path = os.path.normpath(store.file_path(name))
            if (real := os.path.realpath(path)) not in self._seen:
                self._seen.add(real)
                with self.reporting(path):
                    self._format_part(store, name, path)

    def _format_part(self, store: Store, name: str, path: str) -> None:
        old = store.read(name)
        document = store.format.document(old)
        text, encoding = document.text, document.encoding
        if not store.format.lays_out(text, main=name == store.main):
            if store.one_file:
                raise InputError(f"there is no formatter for {store.format.title}")
            return
        if document.flaw:
            raise InputError(document.flaw.message)
        try:
            edits = store.format.format_edits(text)
        except MalformedError as error:
            line, column, message = first_fault(document, error)
            self._fail(f"{path}:{line}:{column}: not well-formed: {message}")
            return
        if not edits:
            self.unchanged += 1
            return
        if not self.check:
            if encoding.encode(text) != old:
                raise InputError(
                    "its encoding would not give the same bytes back. Save it as UTF-8."
                )
            growth = sum(len(edit.text) - (edit.end - edit.start) for edit in edits)
            if len(old) + growth > limits.PART_BYTES:
                raise LimitError("laid out, it would be larger than the limit of 512 MB a part")
            write_file(store.file_path(name), encoding.encode(apply(text, edits)), expected=old)
        self.changed += 1
        say(f"{'Would format' if self.check else 'Formatted'} {path}")

    def summary(self) -> str:
        files = "file" if self.changed == 1 else "files"
        done = "would be formatted" if self.check else "formatted"
        failed = f", {self.failed:,} refused" if self.failed else ""
        return f"{self.changed:,} {files} {done}, {self.unchanged:,} already laid out{failed}."


def _parts(store: Store, argument: str) -> list[str]:
    """The document's parts, or those of them that the argument names."""
    if store.one_file:
        return [store.main]
    within = names.inside(os.path.relpath(argument, store.path))
    if within and os.path.isfile(argument):
        found = [within]
    else:
        found = [name for name in store.files() if not within or name.startswith(f"{within}/")]
    return [name for name in found if store.format.is_part(name)]

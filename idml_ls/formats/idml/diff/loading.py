"""Reads the two documents, at the same time where a second process pays."""

from __future__ import annotations

from contextlib import ExitStack, suppress

from idml_ls import workers
from idml_ls.errors import InputError
from idml_ls.formats.idml.diff.model import Document
from idml_ls.formats.idml.diff.reading import empty_document, read_document
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.stories import open_package
from idml_ls.package.store import Store


def read_both(old: Package | None, new: Package | None) -> tuple[Document, Document]:
    """None is a document that holds nothing. `old` is read as it is on disk."""
    with ExitStack() as stack:
        worker = None
        if old and workers.cores() > 1 and workers.worth(sum(s.size for s in old.files.values())):
            with suppress(OSError):
                worker = stack.enter_context(workers.Worker(_serve, old.store))
        second = read(new)
        with suppress(EOFError):  # what made the worker fail is met again here
            if worker:
                return worker.receive(), second
        return read(old), second


def read(package: Package | None) -> Document:
    """The error names the document."""
    if package is None:
        return empty_document()
    try:
        return read_document(package)
    except InputError as error:
        raise InputError(f"{package.store.path}: {error}") from None


def _serve(channel: workers.Channel, store: Store) -> None:
    channel.send(read_document(open_package(store)))

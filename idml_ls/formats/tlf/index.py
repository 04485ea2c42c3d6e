"""Reads a file. TLF has no references, so the index stays empty."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.formats.tlf.vocabulary import LATEST, TlfVocabulary, vocabulary
from idml_ls.index.package import Package
from idml_ls.index.reading import Reading
from idml_ls.index.summary import Definition, Reference
from idml_ls.index.walk import Walk
from idml_ls.package.store import Store
from idml_ls.text.parsing import MalformedError, parse


class _Facts(NamedTuple):
    pass


class _Summary(NamedTuple):
    well_formed: bool
    reliable: bool
    definitions: list[Definition]
    references: dict[Reference, list[int]]
    facts: _Facts


class TlfReading(Reading):
    def __init__(self, store: Store, name: str, source: bytes | str) -> None:
        """The importer knows every name, whatever version a flow states."""
        super().__init__(store, name, source)
        try:
            self.walk = Walk(parse(source, doctype=True), vocabulary(LATEST), one_file=True)
        except MalformedError as error:
            self.error = error.with_traceback(None)
        else:
            self.walk.run()

    def summary(self) -> _Summary:
        return _Summary(self.error is None, self.error is None, [], {}, _Facts())


class TlfPackage(Package):
    @property
    def vocabulary(self) -> TlfVocabulary:
        return vocabulary(LATEST)

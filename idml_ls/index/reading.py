"""A part while its tree is alive."""

from __future__ import annotations

from abc import ABC, abstractmethod
from functools import cached_property

from idml_ls.index.summary import Summary
from idml_ls.index.walk import Walk
from idml_ls.package.store import Store
from idml_ls.text.document import Document
from idml_ls.text.parsing import MalformedError


class Reading(ABC):
    """A format's subclass parses the part as it is made, and sets `error` and `walk`.

    A part that is not well-formed is walked too, on the tolerant `document.tree`.
    """

    def __init__(self, store: Store, name: str, source: bytes | str) -> None:
        self.store = store
        self.name = name
        self.source = source
        self.main = name == store.main
        self.error: MalformedError | None = None
        #: None if the part has no element at all.
        self.walk: Walk | None = None

    @cached_property
    def document(self) -> Document:
        return self.store.format.document(self.source, well_formed=self.error is None)

    @abstractmethod
    def summary(self) -> Summary: ...

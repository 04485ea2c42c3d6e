"""Collects garbage while the editor is silent, and keeps the index out of the collector's sight.

Each edit drops a scanner's tree, whose elements refer to each other. Left alone, those pile up
until a full collection, which looks at the whole index and holds up a keystroke.
"""

from __future__ import annotations

import gc
from collections.abc import Iterable

from idml_ls.server.session import Session


class Collector:
    def __init__(self) -> None:
        self._frozen: set[Session] = set()

    def collect(self, sessions: Iterable[Session], *, edited: bool) -> None:
        indexed = {session for session in sessions if session.indexed}
        if indexed != self._frozen:
            if not self._frozen <= indexed:
                gc.unfreeze()  # a document has gone, and its index can go too
            self._frozen = indexed
            gc.collect()
            gc.freeze()
        elif edited:
            gc.collect()

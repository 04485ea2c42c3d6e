"""Draws a spread as SVG. Read the parts with `parse_part`, which keeps page-number markers."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout.budget import Budget, CancelledError
from idml_ls.formats.idml.layout.markers import parse_part
from idml_ls.formats.idml.layout.source import BrokenPartError, Source
from idml_ls.formats.idml.layout.spreads import Spreads
from idml_ls.formats.idml.preview.drawing import Drawing
from idml_ls.formats.idml.preview.images import Images
from idml_ls.text.node import Node

__all__ = ["BrokenPartError", "CancelledError", "Previewer", "SpreadInfo", "parse_part"]


class SpreadInfo(NamedTuple):
    id: str
    label: str
    master: bool
    part: str


class Previewer:
    """Pictures of one state of a document. It reads a part when it first needs it, and once.

    `tree` gives a part's root. `main` and `folder` are those of the document's `Store`. A linked
    image is read only if its real path is under one of `image_roots`. Both methods raise
    `BrokenPartError` if a part that they need is not well-formed.
    """

    def __init__(
        self, main: str, tree: Callable[[str], Node], folder: str, image_roots: Sequence[str]
    ) -> None:
        self._source = Source(main, tree)
        self._spreads = Spreads(self._source)
        self._folder = folder
        self._image_roots = image_roots

    def spreads(self) -> list[SpreadInfo]:
        """The document's spreads in order, then its masters."""
        spreads = sorted(self._spreads, key=lambda spread: spread.is_master)
        return [
            SpreadInfo(spread.id, spread.label, spread.is_master, spread.part) for spread in spreads
        ]

    def draw(
        self,
        spread_id: str,
        severities: Mapping[str, str] | None = None,
        stories: Mapping[str, str] | None = None,
        cancelled: Callable[[], bool] = lambda: False,
    ) -> str:
        """The SVG of a spread. Raises `CancelledError` soon after `cancelled` gives True.

        `severities` maps an item's `Self` to "error" or "warning", and `stories` a story's to its
        part; without it, the stories are found through the designmap.
        """
        self._source.story_parts = stories
        spread = self._spreads.find(spread_id)
        if spread is None:
            raise InputError(f"the document has no spread {spread_id}")
        images = Images(self._folder, self._image_roots)
        return Drawing(spread, self._spreads, Budget(cancelled), images, severities or {}).svg()

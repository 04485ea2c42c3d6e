"""Draws a spread as SVG. Read the parts with `parse_part`, which keeps page-number markers."""

from __future__ import annotations

import os
from collections.abc import Mapping, Sequence
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout.budget import CancelledError
from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.layout.files import document_bases
from idml_ls.formats.idml.layout.markers import parse_part
from idml_ls.formats.idml.layout.source import BrokenPartError
from idml_ls.formats.idml.preview.converter import Converter
from idml_ls.formats.idml.preview.drawing import Drawing
from idml_ls.formats.idml.preview.images import Images
from idml_ls.formats.idml.preview.profiles import cmyk_profile

__all__ = ["BrokenPartError", "CancelledError", "Previewer", "SpreadInfo", "parse_part"]


class SpreadInfo(NamedTuple):
    id: str
    label: str
    master: bool
    part: str


class Drawn(NamedTuple):
    svg: str
    missing_fonts: list[str]


class Previewer:
    """Pictures of a document's layout.

    `folder` is that of the document's `Store`. A linked image is read only if its real path is
    under one of `image_roots`. Its methods raise `BrokenPartError` if a part that they need is not
    well-formed.
    """

    def __init__(self, layout: Layout, folder: str, image_roots: Sequence[str]) -> None:
        self.image_roots = image_roots
        self._layout = layout
        self._folder = folder
        self._converter = Converter()
        self._profile_name = ""

    def spreads(self) -> list[SpreadInfo]:
        """The document's spreads in order, then its masters."""
        spreads = sorted(self._layout.spreads, key=lambda spread: spread.is_master)
        return [
            SpreadInfo(spread.id, spread.label, spread.is_master, spread.part) for spread in spreads
        ]

    def draw(
        self,
        spread_id: str,
        severities: Mapping[str, str] | None = None,
        *,
        clean: bool = False,
    ) -> Drawn:
        """`severities` maps an item's `Self` to "error" or "warning"."""
        layout = self._layout
        spread = layout.spreads.find(spread_id)
        if spread is None:
            raise InputError(f"the document has no spread {spread_id}")
        self._find_profile()
        images = Images(self._folder, self.image_roots, self._converter)
        layout.budget.restart()
        drawing = Drawing(spread, layout, images, severities or {}, clean=clean)
        return Drawn(drawing.svg(), drawing.missing_fonts)

    def _find_profile(self) -> None:
        source = self._layout.source
        root = source.root(source.main)
        name = "" if root is None else root.get("CMYKProfile", "").removeprefix("$ID/")
        if name != self._profile_name:
            bases = document_bases(self._folder)
            near = [*bases, *(os.path.join(base, "Links") for base in bases)]
            self._profile_name = name
            self._converter.use(cmyk_profile(name, near) if name else b"")

"""What a name means, its default value, and how common it is. Each file is read on first use."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from functools import cached_property

#: The rank of a name that real files hardly have on the element.
RARE = 9999


class Glossary:
    """In each method, `element` is the one that has the attribute or the child `name`."""

    def __init__(self, folder: str = "", heirs: Mapping[str, str] | None = None) -> None:
        """`folder` has any of the three files. `heirs` says whose defaults an element has too."""
        self._folder = folder
        self._heirs = heirs or {}

    def describe(self, element: str, name: str) -> str | None:
        """One sentence, in plain text."""
        return self._sentences.get(f"{element}.{name}") or self._sentences.get(name)

    def default(self, element: str, name: str) -> str | None:
        """The value, as it is written, that applies when neither document nor style has one."""
        values = self._defaults
        return values.get((element, name)) or values.get((self._heirs.get(element, ""), name))

    def commonness(self, element: str, name: str) -> int:
        """A sort key: 0 for the name that the element has most often, up to `RARE`."""
        return self._ranks.get((element, name), RARE)

    @cached_property
    def _sentences(self) -> dict[str, str]:
        return dict(self._rows("glossary.txt"))

    @cached_property
    def _defaults(self) -> dict[tuple[str, str], str]:
        return {(element, name): value for element, name, value in self._rows("defaults.txt")}

    @cached_property
    def _ranks(self) -> dict[tuple[str, str], int]:
        return {
            (element, name): rank
            for element, names in self._rows("frequency.txt")
            for rank, name in enumerate(names.split())
        }

    def _rows(self, file: str) -> Iterator[list[str]]:
        if self._folder and os.path.isfile(path := os.path.join(self._folder, file)):
            with open(path, encoding="utf-8") as lines:
                for line in lines:
                    if line.strip() and not line.startswith("#"):
                        yield line.rstrip("\n").split("\t")

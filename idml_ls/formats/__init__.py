"""The one list of formats. Each is loaded when it is first asked for."""

from __future__ import annotations

import importlib
from collections.abc import Iterable, Iterator

from idml_ls.format import Format

#: In the order in which they are asked about a file. A search takes the first alone, unless told.
NAMES = ("idml", "odf", "mif", "tlf")


def load(name: str) -> Format:
    found: Format = importlib.import_module(f"{__name__}.{name}.format").FORMAT
    return found


def default() -> Format:
    return load(NAMES[0])


class Formats:
    """Some formats, or all. A loop over them that ends early does not load the rest."""

    def __init__(self, names: Iterable[str] = NAMES) -> None:
        self._names = tuple(names)

    def __iter__(self) -> Iterator[Format]:
        return map(load, self._names)

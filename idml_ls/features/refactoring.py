"""What a refactoring is to the server."""

from __future__ import annotations

from collections.abc import Callable, Mapping, Sequence
from typing import NamedTuple

from idml_ls.text.edits import Edit


class Change(NamedTuple):
    """One undo step."""

    #: Each with its part. They do not overlap.
    edits: Sequence[tuple[str, Edit]]
    #: The text of each new part.
    created: Mapping[str, str] = {}
    deleted: Sequence[str] = ()


class Refactoring(NamedTuple):
    title: str
    #: LSP's, such as `refactor.extract.style`.
    kind: str
    #: Works the change out, which may raise `InputError`. Or why there can be none.
    make: Callable[[], Change] | str

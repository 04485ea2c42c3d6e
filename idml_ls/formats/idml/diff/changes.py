"""A change, as it is reported."""

from __future__ import annotations

from typing import Literal, NamedTuple

from idml_ls.formats.idml.diff.model import Thing

Action = Literal["added", "removed", "changed"]


class Value(NamedTuple):
    """A setting that differs. None where a document does not have it."""

    path: str
    old: str | None
    new: str | None


class Spot(NamedTuple):
    """Where a change is written."""

    part: str
    element: int
    #: The name of an attribute of that element, or the index of a character in its text.
    within: str | int = ""


class Change(NamedTuple):
    action: Action
    #: `text`, `formatting`, `file`, or the noun of what changed.
    kind: str
    #: Such as `Page 2, frame "Badge"`, and `moved 10 mm right`.
    where: str
    message: str
    #: What it is about: of the new document, if that has it.
    thing: Thing | None = None
    old: Spot | None = None
    new: Spot | None = None
    values: tuple[Value, ...] = ()


def spot(thing: Thing | None, within: str = "") -> Spot | None:
    return Spot(thing.part, thing.element, within) if thing and thing.part else None

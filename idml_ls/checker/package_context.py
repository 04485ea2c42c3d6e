"""What a check may ask of the whole package.

A check names the *topics* that it reads, and runs again only when one changes. A topic is a field
of the format's `Facts`, or `reliable` (of any part), `files` (their names), `ids`
(any definition) or `uses` (which references a part has).
"""

from __future__ import annotations

from collections.abc import Callable, Collection
from typing import Generic, TypeVar, cast

from idml_ls.index.package import P

_Value = TypeVar("_Value")
_Context = TypeVar("_Context", bound="PackageContext")


class PackageContext(Generic[P]):
    #: The topics that `members` depends on.
    membership: tuple[str, ...] = ("files",)

    def __init__(self, package: P) -> None:
        self.package = package
        self.derived: dict[object, tuple[tuple[str, ...], object]] = {}

    def forget(self, topics: set[str]) -> None:
        self.derived = {
            key: kept for key, kept in self.derived.items() if topics.isdisjoint(kept[0])
        }

    def members(self) -> Collection[str] | None:
        """The parts of the document, if the package may hold XML that has nothing to do with it."""
        return None

    def topics_of(self, parts: set[str]) -> set[str]:
        """The format's own topics that change when those parts' ids, or their uses, do."""
        return set()

    def sound(self, part: str) -> bool:
        summary = self.package.summaries.get(part)
        return summary is not None and summary.reliable


def derived(*topics: str) -> Callable[[Callable[[_Context], _Value]], Callable[[_Context], _Value]]:
    """Keeps a function's result until one of the topics changes."""

    def decorate(function: Callable[[_Context], _Value]) -> Callable[[_Context], _Value]:
        def kept(context: _Context) -> _Value:
            if function not in context.derived:
                context.derived[function] = (topics, function(context))
            return cast(_Value, context.derived[function][1])

        return kept

    return decorate

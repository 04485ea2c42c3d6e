"""What a check may ask of the whole package.

A check names the *topics* that it reads, and runs again only when one changes. A topic is a field
of `Facts`, or `reliable` (of any part), `files` (their names), `ids` (any definition) or `unlisted`
(the ids of parts that the designmap lacks, and their uses).
"""

from __future__ import annotations

from collections.abc import Callable, Iterator
from typing import NamedTuple, TypeVar, cast

from idml_ls.index.package import Package
from idml_ls.index.summary import Facts, Listing
from idml_ls.text.node import PKG

_Value = TypeVar("_Value")
_Fact = TypeVar("_Fact")


class PackageContext:
    def __init__(self, package: Package) -> None:
        self.package = package
        self.derived: dict[object, tuple[tuple[str, ...], object]] = {}

    def forget(self, topics: set[str]) -> None:
        self.derived = {
            key: kept for key, kept in self.derived.items() if topics.isdisjoint(kept[0])
        }

    def facts(self, pick: Callable[[Facts], list[_Fact]]) -> Iterator[tuple[str, _Fact]]:
        """Facts with their parts, in the designmap's order. Unlisted parts come last."""
        summaries = self.package.summaries
        for part in contents(self).order:
            for fact in pick(summaries[part].facts):
                yield part, fact

    def sound(self, part: str) -> bool:
        summary = self.package.summaries.get(part)
        return summary is not None and summary.reliable


def derived(
    *topics: str,
) -> Callable[[Callable[[PackageContext], _Value]], Callable[[PackageContext], _Value]]:
    """Keeps a function's result until one of the topics changes."""

    def decorate(
        function: Callable[[PackageContext], _Value],
    ) -> Callable[[PackageContext], _Value]:
        def kept(context: PackageContext) -> _Value:
            if function not in context.derived:
                context.derived[function] = (topics, function(context))
            return cast(_Value, context.derived[function][1])

        return kept

    return decorate


class Contents(NamedTuple):
    """The designmap held against the files."""

    #: The first entry of each part that has one. Letter case aside, its `src` names the part.
    listed: dict[str, Listing]
    #: Entries whose file is not there.
    absent: list[Listing]
    #: Parts with an `idPkg` root and no entry.
    unlisted: list[str]
    #: The main part and the listed parts, numbered in order.
    rank: dict[str, int]
    #: Those and the unlisted.
    members: frozenset[str]
    #: The members that could be read.
    order: list[str]
    #: The kinds of part, such as `Story`, of which a listed one is absent or holds nothing.
    lacking: frozenset[str]


CONTENTS = ("listings", "files", "roots")


@derived(*CONTENTS)
def contents(context: PackageContext) -> Contents:
    package = context.package
    summaries = package.summaries
    listed: dict[str, Listing] = {}
    absent = []
    for listing in package.listings:
        part = package.part_at(listing.src) or package.part_in_other_case(listing.src)
        if part is None:
            absent.append(listing)
        elif part != package.main:
            listed.setdefault(part, listing)
    unlisted = sorted(
        part
        for part, summary in summaries.items()
        if part not in listed and part != package.main
        if summary.root and summary.root.tag.startswith(PKG)
    )
    hollow = [e for part, e in listed.items() if part not in summaries or not summaries[part].root]
    order = [part for part in (package.main, *listed, *unlisted) if part in summaries]
    lacking = frozenset(entry.tag.removeprefix(PKG) for entry in absent + hollow)
    rank = {part: number for number, part in enumerate((package.main, *listed))}
    return Contents(listed, absent, unlisted, rank, frozenset((*rank, *unlisted)), order, lacking)

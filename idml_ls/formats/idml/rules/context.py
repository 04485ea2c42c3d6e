"""What a check may ask of a whole IDML package.

Its own topic is `unlisted`: the ids of parts that the designmap lacks, and their uses.
"""

from __future__ import annotations

from collections.abc import Callable, Collection, Iterator
from typing import NamedTuple, TypeVar, cast

from idml_ls.checker import package_context
from idml_ls.checker.package_context import derived
from idml_ls.formats.idml.format import CONTAINER
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import Facts, Listing
from idml_ls.formats.idml.schema.markup import PKG

_Fact = TypeVar("_Fact")

CONTENTS = ("listings", "files", "roots")
#: Each field holds its own name, so that picking one gives its topic.
_TOPICS = Facts._make(Facts._fields)


class PackageContext(package_context.PackageContext[Package]):
    membership = CONTENTS

    def members(self) -> Collection[str]:
        return contents(self).members

    def topics_of(self, parts: set[str]) -> set[str]:
        return set() if parts.isdisjoint(contents(self).unlisted) else {"unlisted"}

    def facts(self, pick: Callable[[Facts], list[_Fact]]) -> Iterator[tuple[str, _Fact]]:
        """Facts with their parts, in the designmap's order. Unlisted parts come last."""
        topic = cast(str, pick(_TOPICS))
        if topic not in self.derived:
            summaries, order = self.package.summaries, contents(self).order
            found = [(part, fact) for part in order for fact in pick(summaries[part].facts)]
            self.derived[topic] = ((topic, *CONTENTS), found)
        return iter(cast("list[tuple[str, _Fact]]", self.derived[topic][1]))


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
    #: Those, the unlisted, and `container.xml`.
    members: frozenset[str]
    #: The main, listed and unlisted parts that could be read.
    order: list[str]
    #: The kinds of part, such as `Story`, of which a listed one is absent or holds nothing.
    lacking: frozenset[str]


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
    members = frozenset((*rank, *unlisted, CONTAINER))
    return Contents(listed, absent, unlisted, rank, members, order, lacking)


def is_complete(context: PackageContext) -> bool:
    """Whether it is a package with every part listed and sound, so what they lack is absent."""
    held = contents(context)
    if context.package.one_file or held.lacking or held.unlisted:
        return False
    return all(map(context.sound, held.rank))


@derived("pages", "spreads", "reliable", *CONTENTS)
def body_pages(context: PackageContext) -> list[str]:
    """The ids of the pages that are not of a master, in order. Empty if there is no telling."""
    held = contents(context)
    spreads = [(p, s) for p, s in context.facts(lambda facts: facts.spreads) if s.tag == "Spread"]
    if context.package.one_file or "Spread" in held.lacking:
        return []
    if any(part not in held.rank or not context.sound(part) for part, _ in spreads):
        return []
    body = {spread.id for _, spread in spreads}
    return [page.id for _, page in context.facts(lambda facts: facts.pages) if page.spread in body]

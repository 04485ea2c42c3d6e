"""The changes between two documents, in the order in which a reader meets them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from idml_ls.formats.idml.diff.changes import Change, Spot, spot
from idml_ls.formats.idml.diff.comparing import Comparison
from idml_ls.formats.idml.diff.matching import match
from idml_ls.formats.idml.diff.model import Document, Thing
from idml_ls.formats.idml.diff.names import Names, capital, own_name
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.contents import Content
from idml_ls.formats.idml.words.plain import heading
from idml_ls.index.places import Locator, Place, at_value
from idml_ls.text.edits import Span

#: So many things that changed alike are told in one line.
_MANY = 4


class Report:
    def __init__(self, old: Document, new: Document) -> None:
        self._new = new
        self._names = Names(old, new)
        match(old, new, self._names)
        self._ranks: dict[Thing, int] = {page: n for n, page in enumerate(new.pages)}
        rank = 0
        for page in old.pages:
            rank = self._ranks[page] = self._ranks.get(page.match or page, rank)
        self.changes = sorted(Comparison(old, new, self._names).changes(), key=self._order)

    def _order(self, change: Change) -> tuple[int, int]:
        """Pages, masters, stories that are on neither, and then the rest."""
        if change.thing is None:
            return 4, 0
        pages, masters, _ = self._names.where(change.thing)
        if pages:
            return 0, self._ranks.get(pages[0], 0)
        return 1 if masters else 2 if any(t.text for t in change.thing.and_above()) else 3, 0

    def pages(self, change: Change) -> list[str]:
        return [page.name for page in self._names.where(change.thing).pages] if change.thing else []

    def _nearest(self, change: Change) -> Thing | None:
        """In the new document: the thing itself or, if that was removed, what held it."""
        thing = change.thing
        above = (thing, thing.page, *thing.and_above()) if thing else ()
        kept = (t if t.document is self._new else t.match for t in above if t)
        return next(filter(None, kept), None)

    def nearest_spot(self, change: Change) -> Spot | None:
        return change.new or spot(self._nearest(change))

    def items(self, change: Change) -> list[str]:
        """The ids of the items of the new document that show a change."""
        thing = self._nearest(change)
        return [item.id for item in self._names.where(thing).items if item.id] if thing else []

    def lines(self) -> Iterator[tuple[str, str]]:
        """Where, and what. Many things that changed alike share a line."""
        alike: dict[object, list[Change]] = defaultdict(list)
        for number, change in enumerate(self.changes):
            alone = change.kind == "text" or change.thing is None
            alike[number if alone else (change.kind, change.message)].append(change)
        shared = {id(c): group for group in alike.values() if len(group) >= _MANY for c in group}
        for change in self.changes:
            if (group := shared.get(id(change))) is None:
                yield change.where, change.message
            elif group[0] is change:
                yield self._where_all(group), change.message

    def _where_all(self, group: list[Change]) -> str:
        things = [change.thing for change in group if change.thing]
        kind = "place" if group[0].kind == "formatting" else group[0].kind
        plural = (
            f"{kind[:-1]}ies"
            if kind.endswith("ry")
            else kind + "e" * kind.endswith(("ch", "x")) + "s"
        )
        wheres = [self._names.where(thing) for thing in things]
        pages = list(dict.fromkeys(page.name for where in wheres for page in where.pages))
        masters = list(dict.fromkeys(own_name(m) for where in wheres for m in where.masters))
        places = [heading(pages, [])] * bool(pages) + [heading([], masters)] * bool(masters)
        if kind in ("page", "master"):
            return ", ".join(places)
        named = (self._names.phrase(thing).removeprefix(kind).strip() for thing in things)
        names = list(dict.fromkeys(filter(None, named)))
        most = 3 if places else 12
        names = names[:most] + ["…"] * (len(names) > most)
        listed = f" ({', '.join(names)})" * bool(names)
        return capital(", ".join((*places, f"{len(group):,} {plural}{listed}")))


class Spots:
    """Finds where the changes of one document are written."""

    def __init__(self, package: Package) -> None:
        self._package = package
        self._locators: dict[str, Locator] = {}
        self._contents: dict[tuple[str, int], Content] = {}

    def locator(self, part: str) -> Locator:
        if part not in self._locators:
            document = self._package.format.document(self._package.source(part), well_formed=True)
            self._locators[part] = Locator(document)
        return self._locators[part]

    def span(self, spot: Spot) -> Span:
        part, element, within = spot
        locator = self.locator(part)
        if isinstance(within, str):
            return locator.span(at_value(element, within))
        if (part, element) not in self._contents:
            tag = locator.document.tag(element)
            if tag is None or tag.name != "Content":
                return locator.span(Place(element))
            self._contents[part, element] = Content(tag)
        return self._contents[part, element].span(within)

"""Deletes a page item, a table, a page, a spread, a master, a story, a layer or a hyperlink."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from idml_ls.checker.part_context import whole_number
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.features.frames import frames_of
from idml_ls.formats.idml.features.places import places_in
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder
from idml_ls.formats.idml.refactorings.contents import find, held_by, named, owner_of, tally
from idml_ls.formats.idml.refactorings.pagination import pages_in
from idml_ls.formats.idml.refactorings.removal import Removal
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Declared
from idml_ls.text.wording import counted

KIND = "refactor.delete"
TAGS = frozenset(
    (*kinds.PAGE_ITEMS, *kinds.SPREADS, "TextPath", "Guide", "Table", "Page", "Story", "Layer",
     "Hyperlink")
)  # fmt: skip


def deletions(package: Package, thing: Declared) -> Iterator[Refactoring]:
    """The best first."""
    tag = thing.definition.tag
    title = f"Delete {named(package, thing)}"
    if reason := _refusal(package, thing):
        yield Refactoring(title, KIND, reason)
    elif tag == "Layer":
        yield from _of_layer(package, thing, title)
    elif tag == "Page" and (spread := find(package, thing.definition.holder, kinds.SPREADS)):
        alone = len(pages_in(package, spread)) == 1
        removal = Removal(
            package, [spread] if alone else [thing, *_items_on(package, spread, thing)]
        )
        make = partial(_delete_page, package, removal, spread, thing)
        yield Refactoring(title + also(removal, thing), KIND, make)
    else:
        removal = Removal(package, [thing])
        title += also(removal, thing)
        if tag == "MasterSpread" and (uses := sum(1 for _ in package.real_uses(thing))):
            title += f" (it is applied to {counted(uses, 'page')})"
        yield Refactoring(title, KIND, partial(_delete, package, removal))


def also(removal: Removal, *asked: Declared) -> str:
    """The end of a title, which says what else goes."""
    others = tally(each for each in removal.gone if each not in asked)
    return f", with {others}" if others else ""


def _refusal(package: Package, thing: Declared) -> str | None:
    _, _, tag, _, holder, *_ = thing.definition
    alone = all(other == thing for other in package.of_kinds([tag]))
    if tag in ("Spread", "Layer") and alone:
        return f"A document needs at least one {kinds.noun(tag)}."
    if tag == "Story" and package.one_file and not frames_of(package, thing.definition.id):
        return "This story is the whole document."
    if tag == "Page" and (spread := find(package, holder, kinds.SPREADS)):
        if len(pages_in(package, spread)) == 1:
            if spread.definition.tag == "MasterSpread":
                return "A master needs at least one page. Delete the master."
            return _refusal(package, spread) and "A document needs at least one page."
    if tag in kinds.SHAPES and find(package, holder, ["Cell"]):
        return "A graphic cell needs its frame. Delete the picture in it."
    return None


def _delete(package: Package, removal: Removal, successor: str | None = None) -> Change:
    changes = ChangeBuilder(package)
    removal.write(changes, lambda use: successor if use.reference.noun == "layer" else None)
    return changes.build()


def _of_layer(package: Package, layer: Declared, title: str) -> Iterator[Refactoring]:
    others = [other for other in package.of_kinds(["Layer"]) if other != layer]
    others.sort(key=lambda other: abs(other.definition.element - layer.definition.element))
    uses = (use for use in package.uses(layer) if use.reference.name == "ItemLayer")
    owners = filter(None, (owner_of(package, use) for use in uses))
    items = [owner for owner in owners if owner.definition.tag in (*kinds.PAGE_ITEMS, "Guide")]

    def delete(going: list[Declared], heir: Declared) -> Change:
        return _delete(package, Removal(package, [layer, *going]), heir.definition.id)

    # A layer may hold a whole book, which is too much to count for a title.
    held = f", with its {counted(len(items), 'item')} and any stories that only they show"
    yield Refactoring(title + held * bool(items), KIND, partial(delete, items, others[0]))
    for other in others if items else ():
        moving = f"{title}, and move its items to {named(package, other)}"
        yield Refactoring(moving, KIND, partial(delete, [], other))


def _items_on(package: Package, spread: Declared, page: Declared) -> Iterator[Declared]:
    """Those that are mostly on the page. Items on the pasteboard stay with the spread."""
    places, element = places_in(package), package.element(page)
    for definition in held_by(package, spread):
        item = package.element(declared := Declared(spread.part, definition))
        place = None if item is None else places.of(item)
        if place and place.page and place.page.node is element:
            if place.box.moved(place.matrix).padded(0.01).meets(place.page.on_spread):
                yield declared


def _delete_page(package: Package, removal: Removal, spread: Declared, page: Declared) -> Change:
    changes = ChangeBuilder(package)
    removal.write(changes)
    pages, element = pages_in(package, spread), changes.element(spread)
    if element.get("PageCount"):
        changes.set(spread.part, element, PageCount=str(len(pages) - 1))
    if pages.index(page) < (spine := whole_number(element.get("BindingLocation")) or 0):
        changes.set(spread.part, element, BindingLocation=str(spine - 1))
    return changes.build()

"""Says how the two things of each pair differ, and what has no counterpart."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from typing import cast

from lxml import etree

from idml_ls.formats.idml.diff import geometry
from idml_ls.formats.idml.diff.aligning import rising
from idml_ls.formats.idml.diff.changes import Action, Change, Value, spot
from idml_ls.formats.idml.diff.formatting import Reformatting
from idml_ls.formats.idml.diff.minor import Minor
from idml_ls.formats.idml.diff.model import BREAK, ITEMS, Document, Thing
from idml_ls.formats.idml.diff.names import Names, first_words, noun, own_name, shortened
from idml_ls.formats.idml.diff.settings import POINTS
from idml_ls.formats.idml.diff.tables import LINES, cells_of
from idml_ls.formats.idml.diff.text import EditedText
from idml_ls.formats.idml.diff.values import Values, differing, worded
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.units import Units
from idml_ls.formats.idml.words.plain import on_pages
from idml_ls.text.node import Node
from idml_ls.text.wording import counted

_WITH_USES = frozenset((*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES))
_WITH_USES |= {"Layer", "MasterSpread", "Condition"}
#: Of the children of the document, only these have an order that means something.
_ORDERED = ("Layer", "MasterSpread")
_UNORDERED = ("Font", "Cell", "XMLAttribute", "ColorGroupSwatch", "Guide")
#: The characters of a new or a removed text that are shown.
_SHOWN = 200


class Comparison:
    def __init__(self, old: Document, new: Document, names: Names) -> None:
        self._old, self._new, self._names = old, new, names
        self._values = Values(old, new, names)
        self._units = _units(new)
        self._minor = Minor(old, new)
        self._out_of_order = _out_of_order(new.pages)
        self._repaged = _is_rearranged(old.pages, new.pages)
        #: The tables in which rows or columns came, went or moved.
        self._regridded: set[Thing | None] = set()
        #: What the change of another thing has told of.
        self._told: set[Thing] = set()
        self._cells: dict[Thing, dict[Thing, list[Thing]]] = {}
        for thing in new.things:
            if thing.match and thing.children:
                self._note_order(thing.match, thing)

    def _note_order(self, old: Thing, new: Thing) -> None:
        siblings: dict[object, list[Thing]] = defaultdict(list)
        for child in new.children:
            ordered = child.tag in _ORDERED if new.parent is None else child.tag not in _UNORDERED
            if ordered and not child.extent and child.match and child.match.parent is old:
                if child.tag != "Page" or new.tag == "MasterSpread":
                    siblings[self._stack(child) if child.tag in ITEMS else child.tag].append(child)
        for things in siblings.values():
            self._out_of_order |= _out_of_order(things)
        if new.tag == "Table" and any(
            _is_rearranged(old.of_kind(t), new.of_kind(t)) for t in LINES
        ):
            self._regridded.add(new)

    def _stack(self, item: Thing) -> object:
        """Items lie on one another only within a layer, and only if they stayed together."""
        sides = (item, item.match or item)
        layers = (side.settings.references.get("ItemLayer", ("",))[0] for side in sides)
        named = [side.document.by_id.get(layer) for side, layer in zip(sides, layers, strict=True)]
        return *named, item.page if self._repaged else None

    def changes(self) -> Iterator[Change]:
        things = (*self._old.things, *self._new.things)
        for thing in sorted(things, key=lambda thing: thing.tag in kinds.STORIES):
            if thing.match is None:
                yield from self._alone(thing)
            elif thing.document is self._new:
                yield from self._changed(thing.match, thing)
        yield from self._renumbered()
        yield from _files(self._old, self._new)
        yield from self._minor.changes()

    def _alone(self, thing: Thing) -> Iterator[Change]:
        parent, tag = thing.parent, thing.tag
        if thing in self._told or parent is None:
            return
        if tag == "Spread" and thing.of_kind("Page") and self._repaged:
            return
        if tag in kinds.STORIES and not first_words(thing) and self._names.where(thing).items:
            return
        if not parent.match and parent.tag != "Spread":
            return
        if (thing.page and not thing.page.match) or self._goes_with_its_swatch(thing):
            return
        action: Action = "added" if thing.document is self._new else "removed"
        message = str(action)
        values: tuple[Value, ...] = ()
        if tag == "Page" and (items := sum(item.page is thing for item in parent.children)):
            message += f", with {counted(items, 'item')}"
        if text := self._text_of(thing):
            shown = shortened(text, _SHOWN)
            if f'"{shown}"' not in self._names.phrase(thing):
                message += f" {{+{shown}+}}" if action == "added" else f" [-{shown}-]"
            values = (Value("text", *((None, text) if action == "added" else (text, None))),)
        old, new = (None, spot(thing)) if action == "added" else (spot(thing), None)
        yield Change(
            action, noun(thing), self._names.title(thing), message, thing, old, new, values
        )

    def _goes_with_its_swatch(self, entry: Thing) -> bool:
        named = entry.settings.references.get("SwatchItemRef", ())
        return any((s := entry.document.by_id.get(one)) and not s.match for one in named)

    def _text_of(self, thing: Thing) -> str:
        """Of what has no counterpart. Its story or its cells then need no change of their own."""
        if thing.tag in LINES and thing.parent:
            if thing.parent not in self._cells:
                self._cells[thing.parent] = cells_of(thing.parent)
            held = [cell for cell in self._cells[thing.parent].get(thing, ()) if not cell.match]
        else:
            held = [thing.story] if thing.story and not thing.story.match else [thing]
        held = [one for one in held if one not in self._told]
        self._told.update(held)
        texts = (t.text.string for one in held for t in one.and_below() if t.text and t.text.string)
        return " | ".join(texts).replace(BREAK, " ¶ ").strip("¶ ")

    def _changed(self, old: Thing, new: Thing) -> Iterator[Change]:
        said = list(self._rearranged(old, new))
        values = self._values.between(old.settings, new.settings)
        if old.parent and old.parent.match is not new.parent:  # a group has these for its members
            values = [v for v in values if v.path not in ("ItemLayer", "Locked") or None not in v]
        placed = list(differing(old.place, new.place))
        if new.tag in ITEMS and (placed or said or (new.page and old.page and self._repaged)):
            moved = (
                geometry.describe(old, new, self._units) if self._may_have_moved(old, new) else []
            )
            said += moved
            # What words do not cover is still told.
            covered = ("ItemTransform", POINTS) if moved or said or self._repaged else ()
            values += (v for v in placed if not v.path.endswith(covered))
            placed = [v for v in placed if v.path.endswith(covered)] if said else []
        else:
            values += (v for v in placed if not self._follows(old, new, v))
            placed = []
        values = [value for value in values if not self._minor.takes(new, value)]
        if said or values:
            named = [v for v in values if v.path == "Name" and new.name]
            said += (f"renamed from {own_name(old)}" if old.name else "named" for _ in named)
            said += worded(value for value in values if value not in named)
            message = ", ".join(said)
            if new.tag in _WITH_USES:
                message += f" ({counted(self._names.uses(new), 'use')})"
            values += placed
            first = values[0].path if values else ""
            spots = spot(old, first), spot(new, first)
            yield Change(
                "changed", noun(new), self._names.title(new), message, new, *spots, tuple(values)
            )
        if old.text or new.text:
            text = EditedText(old, new, self._names)
            yield from text.words()
            yield from Reformatting(text, self._values).changes()
            yield from text.moved_things()

    def _may_have_moved(self, old: Thing, new: Thing) -> bool:
        """Not where only its page changed in size."""
        return (
            old.place != new.place
            or self._repaged
            or bool(old.parent and old.parent.match is not new.parent)
        )

    def _rearranged(self, old: Thing, new: Thing) -> Iterator[str]:
        """How it changed its parent, its page or its place among its siblings."""
        if new.page and old.page:
            if old.page.match is not new.page:
                title = self._names.title(old.page)
                yield f"came from {title[:1].lower()}{title[1:]}"
        elif old.parent and new.parent and old.parent.match is not new.parent:
            if new.tag != "Page":
                yield f"was in {self._holder(old.parent)} and is now in {self._holder(new.parent)}"
            elif not self._repaged:
                yield "moved to another spread"
        if new in self._out_of_order:
            if new.tag in ITEMS:
                yield "changed its place in the stacking order"
            elif new.tag in ("Page", *LINES):
                yield f"moved, and was {self._names.phrase(old)}"
            else:
                yield "changed its place in the list"

    def _holder(self, thing: Thing) -> str:
        return "the spread" if thing.tag in kinds.SPREADS else self._names.phrase(thing)

    def _follows(self, old: Thing, new: Thing, value: Value) -> bool:
        """Whether a value of its place follows from a change that is told elsewhere."""
        if new.tag in ("Table", "Cell", *LINES):
            return (new if new.tag == "Table" else new.parent) in self._regridded
        if new.tag == "Page" and new.parent and new.parent.tag == "Spread":
            if value.path != "ItemTransform" and old.name != new.name:
                return True
        return self._repaged and all(above.tag != "MasterSpread" for above in new.and_above())

    def _renumbered(self) -> Iterator[Change]:
        pairs = [(p.match, p) for p in self._new.pages if p.match and p.match.name != p.name]
        pairs = [(old, new) for old, new in pairs if new not in self._out_of_order]
        if pairs:
            before, after = (on_pages([pair[side].name for pair in pairs]) for side in (0, 1))
            values = tuple(
                Value("Name", old.place.get("Name"), new.place.get("Name")) for old, new in pairs
            )
            spots = spot(pairs[0][0], "Name"), spot(pairs[0][1], "Name")
            message = f"renumbered from {before.partition(' ')[2]}"
            yield Change("changed", "page", after, message, pairs[0][1], *spots, values)


def _units(document: Document) -> Units:
    """Those of its rulers, or else millimetres."""
    views = document.root.of_kind("ViewPreference")
    names = (f"{ruler}MeasurementUnits" for ruler in ("Horizontal", "Vertical"))
    stated = views[0].settings.values if views else {}
    view = etree.Element("ViewPreference", {n: stated.get(n, "Millimeters") for n in names})
    return Units.of(cast(Node, view))


def _out_of_order(things: list[Thing]) -> set[Thing]:
    """The fewest whose moves explain the new order."""
    paired = [(thing, thing.match.number) for thing in things if thing.match]
    kept = set(rising([number for _, number in paired]))
    return {thing for index, (thing, _) in enumerate(paired) if index not in kept}


def _is_rearranged(old: list[Thing], new: list[Thing]) -> bool:
    return [thing.match for thing in old] != new


def _files(old: Document, new: Document) -> Iterator[Change]:
    """Files that are no part, such as pictures that were packed with the document."""
    for name in sorted(old.files | new.files):
        before, after = old.files.get(name), new.files.get(name)
        if before != after:
            action: Action = "changed" if before and after else "added" if after else "removed"
            yield Change(action, "file", f"File {name}", action)

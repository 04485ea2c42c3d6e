"""What things are called, and which page they are on."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from functools import cached_property
from typing import NamedTuple

from idml_ls.formats.idml.diff.model import BREAK, ITEMS, Document, Thing
from idml_ls.formats.idml.diff.settings import KEY
from idml_ls.formats.idml.matrix import numbers
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.units import decimal
from idml_ls.formats.idml.words.plain import heading, readable
from idml_ls.package.names import unquote

_CAPTION = 32
#: A character takes less room than this, in square points, in all but headlines.
_ROOM = 400
_REGISTERS = ("SwatchItemRef", "UnusedSwatches", "StoryList")
_NOUNS = {
    "TextFrame": "frame",
    "GraphicLine": "line",
    "HyperlinkTextSource": "hyperlink",
    "CrossReferenceSource": "cross-reference",
    "Change": "tracked change",
    "TextVariableInstance": "text variable",
    "PageReference": "index entry",
    "Link": "picture link",
    **dict.fromkeys(kinds.GRAPHICS, "picture"),
}
_BUILT_IN = {"NormalParagraphStyle": "[Basic Paragraph]"}


class Where(NamedTuple):
    """A thing's pages, or else its masters, and the items on them that show it."""

    pages: list[Thing]
    masters: list[Thing]
    items: list[Thing]


def noun(thing: Thing) -> str:
    return _NOUNS.get(thing.tag) or kinds.noun(thing.tag)


def capital(phrase: str) -> str:
    return phrase[:1].upper() + phrase[1:]


def shortened(text: str, most: int = _CAPTION) -> str:
    words = " ".join(readable(text[: 8 * most].replace(BREAK, " ¶ ")).split()).strip("¶ ")
    return words if len(words) <= most else f"{words[:most].rsplit(' ', 1)[0]}…"


def first_words(thing: Thing) -> str:
    """Those of its first paragraph that has any."""
    texts = (below.text.string for below in thing.and_below() if below.text)
    lines = (shortened(line[0]) for text in texts for line in re.finditer(f"[^{BREAK}]+", text))
    return next(filter(None, lines), "")


def own_name(thing: Thing) -> str:
    """Empty if it has none."""
    values = thing.settings.values
    if thing.tag == "Color" and not thing.name:
        parts = (decimal(value, 1) for value in numbers(values.get("ColorValue")))
        return f"{values.get('Space', '')} {' '.join(parts)}"
    if thing.tag == "MasterSpread" and not thing.name:
        return f"{values.get('NamePrefix', '')}-{values.get('BaseName', '')}"
    return _BUILT_IN.get(thing.name, thing.name)


class Names:
    def __init__(self, *documents: Document) -> None:
        self._documents = documents
        self._wheres: dict[Thing, Where] = {}
        self._phrases: dict[Thing, str] = {}

    @cached_property
    def _uses(self) -> Counter[Thing | None]:
        uses: Counter[Thing | None] = Counter()
        for document in self._documents:
            users = ((thing.settings, 1, thing.id) for thing in document.things)
            ranges = ((settings, count, "") for settings, count in document.ranges.items())
            for settings, count, itself in (*users, *ranges):
                for path, named in settings.references.items():
                    for identifier in named if path not in _REGISTERS else ():
                        uses[document.by_id.get(identifier)] += count * (identifier != itself)
        return uses

    def uses(self, thing: Thing) -> int:
        return self._uses[thing]

    @cached_property
    def _frames(self) -> dict[Thing | None, list[Thing]]:
        frames = defaultdict(list)
        for document in self._documents:
            for thing in document.things:
                if thing.tag in kinds.FRAMES:
                    frames[thing.story].append(thing)
        return frames

    def where(self, thing: Thing) -> Where:
        top = next((t for t in thing.and_above() if t.page or _is_top(t)), thing)
        if top not in self._wheres:
            self._wheres[top] = Where([], [], [])  # a story may be anchored in itself
            self._wheres[top] = self._where(top)
        return self._wheres[top]

    def _where(self, top: Thing) -> Where:
        if top.tag in kinds.STORIES:
            found = [self.where(frame) for frame in self._frames.get(top, ())]
            return Where(*(list(dict.fromkeys(t for w in found for t in w[n])) for n in range(3)))
        items = [top] if top.tag in ITEMS else []
        if master := next((t for t in top.and_above() if t.tag == "MasterSpread"), None):
            return Where([], [master], items)
        pages = [top.page] if top.page else [top] if top.tag == "Page" else top.of_kind("Page")
        return Where(pages, [], items)

    def pages(self, thing: Thing, offset: int | None = None) -> list[Thing]:
        """Without setting the text, only a story's start is known to be on its first page."""
        pages = self.where(thing).pages
        if offset is not None and len(pages) > 1 and thing.tag in kinds.STORIES:
            for frame in self._frames[thing]:
                if frame.page and frame.settings.references.get("PreviousTextFrame") == (ids.NONE,):
                    left, top, right, bottom = frame.bounds
                    return (
                        [frame.page] if offset * _ROOM < (right - left) * (bottom - top) else pages
                    )
        return pages

    def title(self, thing: Thing, offset: int | None = None) -> str:
        """Such as `Page 2, frame "Badge"`. `offset` is in its text."""
        names = [page.name for page in self.pages(thing, offset)]
        masters = list(map(own_name, self.where(thing).masters))
        steps = [heading(names, masters)] if names or masters else []
        line = [t for t in thing.and_above() if t is thing or _is_worth_naming(t)]
        steps += (self.phrase(t) for t in reversed(line) if t.tag not in _SAID_BY_PAGE)
        if thing.tag == "Spread" or (thing.tag == "Page" and masters):
            steps.append(self.phrase(thing))
        return capital(", ".join(steps))

    def phrase(self, thing: Thing) -> str:
        """Such as `frame "Badge"` or `paragraph style Body`."""
        if thing not in self._phrases:
            self._phrases[thing] = self._phrase(thing)
        return self._phrases[thing]

    def _phrase(self, thing: Thing) -> str:
        tag, name, kind = thing.tag, own_name(thing), noun(thing)
        if tag in kinds.STORIES:
            words = first_words(thing)
            return (
                "XML structure"
                if tag == "XmlStory"
                else f'"{words}"'
                if words
                else "story without text"
            )
        if tag in ("Row", "Column", "Cell"):
            counts = [int(n) + 1 if n.isdecimal() and len(n) < 9 else n for n in name.split(":")]
            return (
                f"row {counts[1]}, column {counts[0]}"
                if len(counts) == 2
                else f"{kind} {counts[0]}"
            )
        if tag == "Page" and thing.parent and thing.parent.tag == "MasterSpread":
            return f"page {thing.parent.of_kind('Page').index(thing) + 1}"
        if tag in ("XMLElement", "ColorGroupSwatch"):
            named = thing.settings.references
            name = self.value(
                thing.document, named.get("MarkupTag") or named.get("SwatchItemRef", ())
            )
        elif tag in ITEMS or thing.extent or tag in ("Link", "TextPath"):
            result = shortened(thing.settings.values.get("ResultText", ""))
            name = _covered(thing) or result or name or self._shown(thing)
            return f'{kind} "{name}"' if name else kind
        return f"{kind} {name}".rstrip()

    def _shown(self, item: Thing) -> str:
        """The first words or the picture's file in it."""
        for thing in item.and_below():
            if uri := thing.settings.values.get("LinkResourceURI"):
                return unquote(uri).replace("\\", "/").rpartition("/")[2]
            if words := first_words(thing.story or thing) if thing.story or thing.text else "":
                return words
        return ""

    def value(self, document: Document, named: tuple[str, ...]) -> str:
        """What some ids name."""
        return ", ".join(self._target(document, identifier) for identifier in named) or "none"

    def _target(self, document: Document, identifier: str) -> str:
        thing = document.by_id.get(identifier)
        if thing is None:
            return "none" if identifier == ids.NONE else identifier.removeprefix(KEY)
        if thing.tag in ITEMS and (pages := self.where(thing).pages):
            return f"{self.phrase(thing)} on page {pages[0].name}"
        return own_name(thing) if own_name(thing) and thing.tag != "Page" else self.phrase(thing)


_SAID_BY_PAGE = (*kinds.SPREADS, "Page")


def _is_top(thing: Thing) -> bool:
    """Whether its parent does not say which page it is on."""
    return thing.parent is None or thing.parent.tag in ("Document", *kinds.SPREADS)


def _is_worth_naming(above: Thing) -> bool:
    """Of what holds the thing that is being named."""
    if above.tag in ITEMS:
        return above.tag not in kinds.GRAPHICS and bool(above.name)
    return above.parent is not None and not above.tag.endswith("StyleGroup")


def _covered(holder: Thing) -> str:
    """The words of a hyperlink or the like."""
    text = holder.parent and holder.parent.text
    if not (text and holder.extent):
        return ""
    start, end = holder.extent
    return shortened(text.string[start : min(end, start + 8 * _CAPTION)])

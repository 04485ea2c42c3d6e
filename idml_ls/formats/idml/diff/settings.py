"""Reads attributes, and elements that have no id, into settings by path."""

from __future__ import annotations

from collections import Counter
from functools import lru_cache
from typing import Any, NamedTuple

from lxml import etree

from idml_ls.formats.idml.diff import metadata
from idml_ls.formats.idml.diff.model import ITEMS, Settings
from idml_ls.formats.idml.schema import ids, references
from idml_ls.formats.idml.schema.markup import short_name
from idml_ls.schema.references import Row

#: An lxml element: this reader leans on lxml's serialiser, and takes no half-typed markup.
Element = Any

#: How the path of an item's outline begins, and how that of its points ends.
GEOMETRY, POINTS = "Properties/PathGeometry", "/PathPointArray"
#: A destination's key is an id too, with this before it.
KEY = "\0"
#: Ids that nothing names, and what an export writes anew each time.
_STAMPS = frozenset(("Self", "DOMVersion", "StyleUniqueId", "LinkImportTime"))
_PLACES = dict.fromkeys(ITEMS, (GEOMETRY,)) | {"Page": ("Properties/Descriptor",)}
_POINT = ("Anchor", "LeftDirection", "RightDirection")
_SPACE = " \t\r\n"


class Subtree(NamedTuple):
    settings: Settings
    #: What of it belongs to the place of an item or a page.
    place: dict[str, str]
    elements: int


class SettingsReader:
    """Most such elements recur, and each is read once."""

    def __init__(self) -> None:
        self._known: dict[tuple[str, int, bytes], Subtree | None] = {}

    def subtree(self, node: Element, owner: str, nth: int) -> Subtree | None:
        """For the `nth` child with its tag. None if something in it has an id."""
        markup = etree.tostring(node, with_tail=False, encoding="utf-8")
        key = owner, nth, markup
        if key not in self._known:
            self._known[key] = None
            if b' Self="' not in markup or node.find(".//*[@Self]") is None:
                settings = Settings()
                count = _flatten(node, _step(node, nth), owner, settings)
                starts = _PLACES.get(owner, ())
                placed = [path for path in settings.values if path.startswith(starts)]
                self._known[key] = Subtree(
                    settings, {p: settings.values.pop(p) for p in placed}, count
                )
        return self._known[key]


def attributes(node: Element, tag: str) -> Settings:
    names, special = _attribute_names(tag, tuple(node.keys()))
    values = dict(zip(names, node.values(), strict=True))
    settings = Settings(values, {})
    for name, row in special:
        value = values.pop(name)
        if row:
            settings.references[name] = _named(value, row)
    return settings


@lru_cache(4096)
def _attribute_names(
    tag: str, names: tuple[str, ...]
) -> tuple[tuple[str, ...], list[tuple[str, Row | None]]]:
    """Strings for all such elements to share. Then the names that hold ids, or are left out."""
    found: list[tuple[str, Row | None]] = []
    for name in names:
        row = references.attribute_row(tag, name)
        if row and row.form in ("id", "key"):
            found.append((name, row))
        elif name in _STAMPS or name == "DestinationUniqueKey":
            found.append((name, None))
    return names, found


def _named(value: str, row: Row) -> tuple[str, ...]:
    if row.listed:
        return tuple(ids.split_list(value))
    return (KEY + value if row.form == "key" else value,)


def add_stray_text(settings: Settings, text: str | None) -> None:
    """Text between elements is a fault, and still a value."""
    if text and (text := text.strip(_SPACE)):
        settings.values["text"] = settings.values.get("text", "") + text


def _step(node: Element, nth: int) -> str:
    tag = short_name(node.tag)
    return tag if nth == 1 else f"{tag}[{nth}]"


def _flatten(node: Element, path: str, owner: str, into: Settings) -> int:
    """Gives the number of elements."""
    tag = node.tag
    if tag == "PathPointArray" and (points := _points(node)) is not None:
        into.values[path] = points
        return 1 + len(node)
    if tag == "Contents" and owner == "MetadataPacketPreference":
        if not len(node) and (packet := metadata.read(node.text or "")) is not None:
            into.values.update((f"Metadata/{name}", value) for name, value in packet.items())
            return 1
    own = attributes(node, tag)
    kind, text = own.values.get("type"), node.text or ""
    into.values.update((f"{path}/{name}", value) for name, value in own.values.items())
    into.references.update((f"{path}/{name}", named) for name, named in own.references.items())
    if not len(node):
        row = references.attribute_row(owner, tag)
        if kind == "object":
            into.references[path] = _named(text.strip(_SPACE), row) if row else (text,)
        elif text.strip(_SPACE) or (kind == "string" and "\n" not in text):
            into.values[path] = text
        elif tag != "Properties" and (kind or not (own.values or own.references)):
            into.values[path] = ""
        return 1
    count, seen = 1, Counter[str]()
    for child in node:
        text += child.tail or ""
        name = child.tag
        if name == "KeyValuePair":  # a label is known by its key
            name = f"KeyValuePair[{child.get('Key')}]"
        seen[name] += 1
        step = short_name(name) if seen[name] == 1 else f"{short_name(name)}[{seen[name]}]"
        count += _flatten(child, f"{path}/{step}", owner, into)
    if text := text.strip(_SPACE):
        into.values[path] = text
    return count


def _points(array: Element) -> str | None:
    """A line for each, as a value apiece would be most of a document. None if they are unusual."""
    lines = []
    for point in array:
        values = tuple(map(point.get, _POINT))
        if None in values or len(point.attrib) != 3 or len(point) or point.tag != "PathPointType":
            return None
        lines.append(",".join(values))
    plain = not array.attrib and not "".join(array.itertext()).strip(_SPACE)
    return "\n".join(lines) if plain else None

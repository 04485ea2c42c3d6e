"""Reads a document's parts into things."""

from __future__ import annotations

import hashlib

from idml_ls.errors import InputError
from idml_ls.formats.idml.diff import geometry, metadata
from idml_ls.formats.idml.diff.model import (
    BREAK,
    ITEMS,
    Document,
    EmptyRange,
    Formatting,
    Mark,
    Run,
    Settings,
    Text,
    Thing,
)
from idml_ls.formats.idml.diff.settings import (
    KEY,
    Element,
    SettingsReader,
    add_stray_text,
    attributes,
)
from idml_ls.formats.idml.format import CONTAINER
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.layout.markers import parse_part
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import PKG, short_name
from idml_ls.formats.idml.words.stories import not_well_formed
from idml_ls.package.names import MIMETYPE
from idml_ls.text.parsing import MalformedError

#: In a text, these hold some of that text.
_HOLDERS = frozenset(
    ("HyperlinkTextSource", "CrossReferenceSource", "XMLElement", "EndnoteRange", "Change")
)
#: These have a text of their own, as a holder has anywhere else.
_WITH_TEXT = frozenset((*kinds.STORIES, "Cell", "Footnote", "Note", "HiddenText", *_HOLDERS))
_IN_TEXT = frozenset((*kinds.RANGES, "Content", "Br", "Table", *_WITH_TEXT, *kinds.PAGE_ITEMS))
_THINGS = frozenset((*_WITH_TEXT, *ITEMS, "Page", "Table", "Row", "Column"))
#: The attributes that say where a thing is.
_PLACES: dict[str, tuple[str, ...]] = {
    **dict.fromkeys(ITEMS, ("ItemTransform",)),
    **dict.fromkeys(("Row", "Column", "Cell"), ("Name",)),
    "Page": ("Name", "ItemTransform"),
    "Spread": ("ItemTransform", "PageCount", "BindingLocation"),
    "Section": ("Length", "AlternateLayoutLength"),
    "Table": ("BodyRowCount", "ColumnCount"),
}
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_PLAIN = Formatting(Settings(), Settings())


def empty_document() -> Document:
    document = Document()
    document.things.append(Thing("Document", "", document, None, "", 0, Settings()))
    return document


def read_document(package: Package) -> Document:
    """Raises `InputError` on a part that is missing or not well-formed."""
    return _Reader(package).read()


class _Reader:
    def __init__(self, package: Package) -> None:
        self._package = package
        self._settings = SettingsReader()
        self._document = empty_document()
        self._formats: dict[object, Settings] = {}
        self._read = {package.main}
        self.part = package.main
        #: The number of the next element of that part.
        self.element = 1

    def read(self) -> Document:
        document, root = self._document, self._parse(self.part)
        if root.tag != "Document":
            raise InputError(f"{self.part} holds {short_name(root.tag)}, and no Document")
        document.version = root.get("DOMVersion", "")
        document.root.part, document.root.settings = self.part, attributes(root, "Document")
        document.root.settings.values.pop("Name", None)  # that of the file it was exported from
        document.by_id[root.get("Self", "")] = document.root
        self._top_level(root)
        self._other_files()
        for spread in document.root.of_kind(*kinds.SPREADS):
            geometry.put_on_pages(spread)
        return document

    def _parse(self, part: str) -> Element:
        try:
            return parse_part(self._package.source(part))
        except MalformedError as error:
            raise InputError(not_well_formed(part, error)) from None

    def _top_level(self, parent: Element) -> None:
        root = self._document.root
        add_stray_text(root.settings, parent.text)
        for node in parent:
            add_stray_text(root.settings, node.tail)
            if node.tag.startswith(PKG) and node.get("src") and not self._package.one_file:
                self._listed(node.get("src"))
                self.element += sum(1 for _ in node.iter())
            elif node.tag == metadata.ROOT:
                self._metadata(metadata.fields(node))
                self.element += sum(1 for _ in node.iter())
            elif node.tag != "Properties" or not self.merge(root.settings, node, "Document", {}):
                self.thing(node, root)

    def _listed(self, src: str) -> None:
        if (part := self._package.part_at(src)) is None:
            raise InputError(f"{src} is listed in {self.part}, and is missing")
        if part in self._read:
            return
        self._read.add(part)
        before, root = (self.part, self.element), self._parse(part)
        self.part, self.element = part, 0
        if root.tag.startswith(PKG):
            self.element = 1
            self._top_level(root)
        else:
            self.thing(root, self._document.root)
        self.part, self.element = before

    def _metadata(self, fields: dict[str, str]) -> None:
        values = self._document.root.settings.values
        values.update((f"Metadata/{name}", value) for name, value in fields.items())

    def _other_files(self) -> None:
        package = self._package
        for name in sorted(package.files.keys() - self._read - {MIMETYPE, CONTAINER}):
            if package.format.is_packed(name):
                continue
            data = package.store.read(name)
            if name == metadata.PART and (fields := metadata.read(data)) is not None:
                self._metadata(fields)
            else:
                self._document.files[name] = hashlib.sha256(data).digest()

    def begin(self, node: Element, parent: Thing) -> Thing:
        """With its attributes only."""
        document, tag, identifier = self._document, node.tag, node.get("Self", "")
        settings = attributes(node, tag)
        thing = Thing(
            short_name(tag), identifier, document, parent, self.part, self.element, settings
        )
        self.element += 1
        thing.number = len(document.things)
        parent.children.append(thing)
        document.things.append(thing)
        if identifier:
            document.by_id.setdefault(identifier, thing)
        if tag != "Hyperlink" and (key := node.get("DestinationUniqueKey")):
            document.by_id.setdefault(KEY + key, thing)
        return thing

    def thing(self, node: Element, parent: Thing) -> Thing:
        thing = self.begin(node, parent)
        tag, settings = thing.tag, thing.settings
        if tag in _WITH_TEXT:
            thing.text = _TextReader(self, thing).read(node)
        else:
            seen: dict[str, int] = {}
            add_stray_text(settings, node.text)
            for child in node:
                add_stray_text(settings, child.tail)
                if _is_thing(child) or not self.merge(thing, child, tag, seen):
                    self.thing(child, thing)
        for name in _PLACES.get(tag, ()):
            if name in settings.values:
                thing.place[name] = settings.values.pop(name)
        return thing

    def merge(
        self, into: Thing | Settings, node: Element, owner: str, seen: dict[str, int]
    ) -> bool:
        """Adds an element to its parent's settings, unless something in it has an id."""
        tag = node.tag
        nth = seen[tag] = seen.get(tag, 0) + 1
        if (subtree := self._settings.subtree(node, owner, nth)) is None:
            return False
        if isinstance(into, Thing):
            into.place.update(subtree.place)
            into = into.settings
        into.values.update(subtree.settings.values)
        into.references.update(subtree.settings.references)
        self.element += subtree.elements
        return True

    def range_settings(self, node: Element) -> tuple[Settings, list[Element]]:
        """Equal ones are one object. It also gives the range's other children."""
        self.element += 1
        children = list(node)
        properties = Settings()
        seen: dict[str, int] = {}
        add_stray_text(properties, node.text)
        for child in children:
            add_stray_text(properties, child.tail)
        while children and children[0].tag == "Properties":
            if not self.merge(properties, children[0], node.tag, seen):
                break
            del children[0]
        written = (*node.items(), *properties.values.items(), *properties.references.items())
        if (settings := self._formats.get(written)) is None:
            settings = attributes(node, node.tag)
            settings.values |= properties.values
            settings.references |= properties.references
            key = frozenset(settings.values.items()), frozenset(settings.references.items())
            settings = self._formats[written] = self._formats.setdefault(key, settings)
        self._document.ranges[settings] += 1
        return settings, children


def _is_thing(node: Element) -> bool:
    return node.tag in _THINGS or node.get("Self") is not None


class _TextReader:
    def __init__(self, reader: _Reader, owner: Thing) -> None:
        self._reader = reader
        self._owner = owner
        self._text = Text()
        self._pieces: list[str] = []
        self._length = 0
        #: The formatting of each run, mark and empty range so far.
        self._used: list[Formatting] = []
        #: The index of an empty range that nothing has followed yet.
        self._last_empty: int | None = None

    def read(self, node: Element) -> Text:
        self._held(node, self._owner, _PLAIN)
        self._text.string = "".join(self._pieces)
        return self._text

    def _held(self, parent: Element, holder: Thing, formatting: Formatting) -> None:
        """Outside a range, text stands among the settings of what holds it."""
        reader, settings = self._reader, holder.settings
        seen: dict[str, int] = {}
        add_stray_text(settings, parent.text)
        for node in parent:
            add_stray_text(settings, node.tail)
            if node.tag == "XMLAttribute":
                reader.thing(node, holder)
            elif (
                node.tag in _IN_TEXT
                or _is_thing(node)
                or not reader.merge(settings, node, holder.tag, seen)
            ):
                self._node(node, formatting)

    def _node(self, node: Element, formatting: Formatting) -> None:
        reader, tag, start = self._reader, node.tag, self._length
        if tag in ("Content", "Br") and not len(node):
            element = reader.element
            if any(name != _XML_SPACE for name in node.keys()):  # noqa: SIM118 (no dict)
                self._mark(reader.begin(node, self._owner), formatting)
            reader.element = element + 1
            string = (node.text or "") if tag == "Content" else BREAK + (node.text or "").strip()
            if self._owner.tag == "XmlStory":  # each import of a document adds placeholders
                string = string.replace("\ufeff", "")
            if string:
                self._use(formatting)
                self._text.runs.append(Run(start, formatting, element))
                self._pieces.append(string)
                self._length += len(string)
        elif tag in kinds.RANGES:
            self._range(node, formatting)
        elif tag in _HOLDERS and node.get("ChangeType") != "DeletedText":
            holder = reader.begin(node, self._owner)
            self._text.marks.append(Mark(start, holder, None))
            self._held(node, holder, formatting)
            self._text.marks.append(Mark(self._length, holder, None, closing=True))
            holder.extent = start, self._length
        else:
            self._mark(reader.thing(node, self._owner), formatting)

    def _mark(self, thing: Thing, formatting: Formatting) -> None:
        thing.extent = self._length, self._length
        self._use(formatting)
        self._text.marks.append(Mark(self._length, thing, formatting))

    def _range(self, node: Element, outer: Formatting) -> None:
        element, used, before = self._reader.element, self._used, len(self._used)
        settings, children = self._reader.range_settings(node)
        kind = kinds.RANGES.index(node.tag)
        formatting = Formatting(outer[0], settings) if kind else Formatting(settings, outer[1])
        for child in children:
            self._node(child, formatting)
        if not any(used[index][kind] is settings for index in range(before, len(used))):
            neighbour = used[before - 1] if before else None
            redundant = neighbour is not None and neighbour[: kind + 1] == formatting[: kind + 1]
            empty = self._text.empty_ranges
            if redundant:
                used.append(formatting)
            else:
                self._use(formatting)
                self._last_empty = len(empty)
            empty.append(EmptyRange(self._length, formatting, element, redundant))

    def _use(self, formatting: Formatting) -> None:
        """An empty range before something that is formatted alike is only a cut."""
        if self._last_empty is not None:
            empty = self._text.empty_ranges[self._last_empty]
            paragraph, character = empty.formatting
            if paragraph is formatting[0] and character in (formatting[1], _PLAIN[1]):
                self._text.empty_ranges[self._last_empty] = empty._replace(redundant=True)
            self._last_empty = None
        self._used.append(formatting)

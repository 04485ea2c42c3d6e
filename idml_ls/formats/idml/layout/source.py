"""A document's parts, resources and stories, each read when it is first needed."""

from __future__ import annotations

import posixpath
from collections.abc import Callable, Collection, Iterator, Mapping
from functools import cached_property

from idml_ls.checker.rules.syntax import explain
from idml_ls.errors import InputError, LimitError
from idml_ls.formats.idml.format import FORMAT
from idml_ls.formats.idml.index.inheritance import ROOT_STYLES, find_style, lineage
from idml_ls.formats.idml.layout.settings import Layer, Settings, own_settings
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.index.places import Locator
from idml_ls.package.names import inside
from idml_ls.text.node import Node, child
from idml_ls.text.parsing import MalformedError

_RESOURCES = (
    *ROOT_STYLES,
    *("Color", "Tint", "MixedInk", "Gradient", "Swatch", "Layer", "Condition"),
    *("DashedStrokeStyle", "DottedStrokeStyle", "StripedStrokeStyle"),
)
_NOTHING: Layer = {}


class BrokenPartError(InputError):
    """A part that the picture needs is not well-formed."""

    def __init__(self, part: str, cause: MalformedError) -> None:
        super().__init__(f"{part} is not well-formed")
        self.part = part
        self._cause = cause

    def explained(self, source: bytes | str) -> str:
        """With the words and the line that `check` has for the first mistake in that part."""
        document = FORMAT.document(source)
        first = next(explain(self.part, document, self._cause, ("Content",)))
        line = document.lines.position(Locator(document).span(first.place).start)[0] + 1
        return f"{self} (line {line}): {first.message}"


class Source:
    def __init__(self, main: str, tree: Callable[[str], Node]) -> None:
        self.main = main
        #: The part of each story, where the caller knows it.
        self.story_parts: Mapping[str, str] | None = None
        self._tree = tree
        self._roots: dict[str, Node | None] = {}
        self._stories: dict[str | None, tuple[Node, str]] = {}
        self._listed: dict[tuple[str, ...], list[str]] = {}
        self._searched: set[str] = set()
        self._styles: dict[tuple[str, ...], Layer] = {}
        self._bases: dict[tuple[Node, tuple[str, ...]], Layer] = {}
        self._preferences: dict[str, Layer] = {}

    def forget(self, parts: Collection[str]) -> None:
        """Reads those parts again when they are next needed."""
        for part in parts:
            self._roots.pop(part, None)
        self._searched.difference_update(parts)
        self._stories = {name: held for name, held in self._stories.items() if held[1] not in parts}

    def has_read(self, part: str) -> bool:
        return part in self._roots

    def renewed(self) -> Source:
        """One that keeps the parts, and nothing that was worked out from them."""
        source = Source(self.main, self._tree)
        source._roots = self._roots
        return source

    def root(self, part: str) -> Node | None:
        """None for a part that is missing, other than the main one."""
        if part not in self._roots:
            try:
                self._roots[part] = self._tree(part)
            except MalformedError as error:
                raise BrokenPartError(part, error) from None
            except InputError as error:
                if part == self.main or isinstance(error, LimitError):
                    raise
                self._roots[part] = None
        return self._roots[part]

    def parts(self, *kinds: str) -> list[str]:
        """The main part, which may hold anything, then the parts of those kinds that it lists."""
        if kinds not in self._listed:
            entries = self.children(self.main, *(PKG + kind for kind in kinds))
            listed = (inside(entry.get("src", "")) for entry in entries)
            self._listed[kinds] = list(dict.fromkeys([self.main, *filter(None, listed)]))
        return self._listed[kinds]

    def children(self, part: str, *tags: str) -> Iterator[Node]:
        root = self.root(part)
        return iter(()) if root is None else root.iterchildren(*tags)

    def lookup(self, key: str) -> Node | None:
        """A style, swatch, stroke style, layer or condition."""
        return self._resources.get(key)

    @cached_property
    def _resources(self) -> dict[str | None, Node]:
        roots = (self.root(part) for part in self.parts("Graphic", "Styles"))
        nodes = [node for root in roots if root is not None for node in root.iter(*_RESOURCES)]
        return {node.get("Self"): node for node in reversed(nodes)}

    @cached_property
    def layers(self) -> dict[str | None, int]:
        """Each layer's place, from the back."""
        return {node.get("Self"): at for at, node in enumerate(self.children(self.main, "Layer"))}

    def story(self, story_id: str) -> Node | None:
        broken = None
        for part in () if story_id in self._stories else self._story_candidates(story_id):
            if part in self._searched:
                continue
            try:
                self._stories.update(
                    (s.get("Self"), (s, part)) for s in self.children(part, "Story")
                )
            except BrokenPartError as error:
                # It matters only if the story is nowhere else.
                broken = broken or error
                continue
            self._searched.add(part)
            if story_id in self._stories:
                return self._stories[story_id][0]
        if broken:
            raise broken
        return self._stories[story_id][0] if story_id in self._stories else None

    def _story_candidates(self, story_id: str) -> Iterator[str]:
        if self.story_parts is not None:
            yield self.story_parts.get(story_id, self.main)
            return
        if likely := self._listed_stories.get(f"Story_{story_id}.xml"):
            yield likely
        yield from self.parts("Story")

    @cached_property
    def _listed_stories(self) -> dict[str, str]:
        return {posixpath.basename(part): part for part in self.parts("Story")}

    def preference(self, tag: str) -> Layer:
        """The settings of a child of `Preferences`, such as `TextDefault`."""
        if tag not in self._preferences:
            found = (n for part in self.parts("Preferences") for n in self.children(part, tag))
            self._preferences[tag] = own_settings(next(found, None))
        return self._preferences[tag]

    def style(self, kind: str, name: str, *path: str) -> Layer:
        """All that a style sets or inherits, on itself or on its descendant at `path`."""
        key = (kind, name, *path)
        if key not in self._styles:
            style = find_style(kind, name, self.lookup)
            if style is None:
                style = find_style(kind, ROOT_STYLES[kind], self.lookup)
            self._styles[key] = self._merged(style, path)
        return self._styles[key]

    def _merged(self, style: Node | None, path: tuple[str, ...]) -> Layer:
        chain = []
        merged: dict[str, str | Node] = {}
        for each in lineage(style, self.lookup):
            if (each, path) in self._bases:
                merged.update(self._bases[each, path])
                break
            chain.append(each)
        for count, each in enumerate(reversed(chain)):
            merged.update(own_settings(child(each, *path)))
            # Kept now and then, so that many styles on one long chain do not each walk it all.
            if not count % 32:
                self._bases[each, path] = merged.copy()
        return merged

    def item_settings(self, item: Node, *path: str) -> Settings:
        """Of a page item, or of its descendant at `path`, with what its object style gives."""
        own = own_settings(child(item, *path))
        applied = item.get("AppliedObjectStyle")
        if applied is None and not path:
            return Settings(own, self.preference("PageItemDefault"))
        styled = self.style("ObjectStyle", applied, *path) if applied else _NOTHING
        return Settings(own, styled, self.preference(path[0]) if len(path) == 1 else _NOTHING)

    def stroke(self, settings: Settings) -> tuple[float, float]:
        """How far an item's stroke reaches into it, and out of it."""
        if settings.text("StrokeColor") in ("", "n", "Swatch/None"):
            return 0, 0
        weight = settings.length("StrokeWeight", 1)
        shares = {"InsideAlignment": 1, "OutsideAlignment": 0}
        within = weight * shares.get(settings.text("StrokeAlignment"), 0.5)
        return within, weight - within

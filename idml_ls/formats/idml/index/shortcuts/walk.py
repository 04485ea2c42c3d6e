"""The walk over an IDML part, where `check` spends most of its time."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from threading import get_ident
from typing import cast
from weakref import ref

from idml_ls.formats.idml.index.shortcuts.folding import GT, Folded, FoldError
from idml_ls.formats.idml.index.shortcuts.start_tags import start_tags
from idml_ls.formats.idml.index.shortcuts.verdicts import Cache, Contents, caches_for
from idml_ls.formats.idml.index.summary import name_keys
from idml_ls.formats.idml.schema import kinds, references
from idml_ls.index.summary import Definition, number_key
from idml_ls.index.walk import Walk
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node
from idml_ls.text.parsing import parse_utf8

_FOUND_BY_NAME = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, *references.FONT.kinds)
) | {"NumberingList", "Language", "Ink", "DataMergeField"}
_FOUND_BY_KEY = frozenset(kinds.DESTINATIONS)
_NUMBER = rb"-?[0-9]+(?:\.[0-9]+(?:e-[0-9]+|)|)"
_POINT = b'<PathPointType Anchor="%b" LeftDirection="%b" RightDirection="%b"%b/>'
_ANY_POINT = _POINT % (*[b"%b %b" % (_NUMBER, _NUMBER)] * 3, b" ?")
#: Where one point fits, any run of points does. So a path is remembered with one point.
_POINTS = re.compile(rb"%b(?:[ \t\r\n]*%b)*" % (_ANY_POINT, _ANY_POINT))
_ORIGIN = _POINT % (b"0 0", b"0 0", b"0 0", b"")
#: Most paths are upright rectangles, whose twelve pairs repeat four numbers.
_BOX = re.compile(
    rb"PathPointArray>\s*%b\s*%b\s*%b\s*%b\s*</PathPointArray>"
    % (
        _POINT % (b"(%b) (%b)" % (_NUMBER, _NUMBER), rb"\1 \2", rb"\1 \2", b" ?"),
        _POINT % (rb"\1 (%b)" % _NUMBER, rb"\1 \3", rb"\1 \3", b" ?"),
        _POINT % (rb"(%b) \3" % _NUMBER, rb"\4 \3", rb"\4 \3", b" ?"),
        _POINT % (rb"\4 \2", rb"\4 \2", rb"\4 \2", b" ?"),
    )
)
_ONE_POINT = b"PathPointArray>%b</PathPointArray>" % _ORIGIN


class QuickWalk(Walk):
    def __init__(
        self,
        root: Node,
        tags: Sequence[bytes | None],
        vocabulary: Vocabulary,
        *,
        one_file: bool,
        above: Cache | None = None,
    ) -> None:
        """`tags` has one for each element, or None where the tag is damaged.

        `above` is for the root's parent, where the tree is a piece of a part.
        """
        super().__init__(root, vocabulary, one_file=one_file)
        #: The element of each definition.
        self.defined: list[Node] = []
        #: The paths known to be upright rectangles: left, top, bottom and right, or their mirror.
        self.boxes: dict[Node, tuple[bytes, ...]] = {}
        above = above or caches_for(vocabulary, get_ident()).above(root.tag, one_file=one_file)
        self._caches: dict[Node | None, Cache] = {None: above}
        self._start_tags = tags
        #: The folded elements, by the tags that are inside them.
        self._folded_round: defaultdict[frozenset[str], list[Node]] = defaultdict(list)
        self.run()

    def model(self, node: Node | None) -> Model | None:
        if node is not None and node not in self._caches:  # it was inside a folded element
            return self.vocabulary.below(self.model(node.getparent()), node.tag)
        return self._caches[node].model

    def elements(self, tags: Collection[str]) -> dict[str, list[Node]]:
        found = super().elements(tags)
        for inside, outers in self._folded_round.items():
            for tag in sorted(tag for tag in inside if tag in tags):
                nodes = [node for outer in outers for node in outer.iter(tag)]
                found[tag] = sorted({*nodes, *found.get(tag, ())}, key=self.numbers.__getitem__)
        return found

    def run(self) -> None:
        by_tag, caches, numbers, found = self.by_tag, self._caches, self.numbers, self.references
        seen: dict[tuple[Node | None, str], Node] = {}
        itself: ref[Walk] = ref(self)
        number = -1
        for start_tag, node in zip(self._start_tags, self.root.iter(), strict=True):
            tag = node.tag
            parent = node.getparent()
            above = caches[parent]
            cache, odd, once = above.steps.get(tag) or above.step(tag)
            caches[node] = cache
            numbers[node] = number = number + 1
            by_tag[tag].append(node)
            if once and seen.setdefault((parent, tag), node) is not node:
                odd = True
            if (tail := node.tail) and not tail.isspace() and not above.any_text:
                odd = True

            verdict = cache.verdicts.get(start_tag)
            if verdict is None and start_tag and start_tag[-1] == GT:
                if odd or not cache.textless:
                    raise FoldError
                count, inside, placed = cache.folded.get(start_tag) or self._folded(
                    above, cache, start_tag, node
                )
                self._folded_round[inside].append(node)
                for reference, offset in placed:
                    found[reference].append(number + offset)
                cast(Folded, node).held = (start_tag, itself)
                number += count
                continue

            fits, held, has_id = verdict or cache.attributes(start_tag, node)
            for reference in held:
                found[reference].append(number)
            if has_id:
                self._define(number, node, tag, parent)

            if cache.textless:
                text = node.text
                if (text and not text.isspace()) or (
                    cache.children and len(node) != cache.children
                ):
                    odd = True
            elif cache.typed:
                word = node.get("type")
                text_fits, held, _ = cache.text(word, node.text)
                for reference in held:
                    found[reference].append(number)
                if not text_fits or (
                    word in ("list", "record") and 0 < cache.children != len(node)
                ):
                    odd = True
            if odd or not fits:
                self.suspects.append(node)

    def _folded(self, above: Cache, cache: Cache, markup: bytes, node: Node) -> Contents:
        """Reads by itself a folded element, unless only its points are new."""
        if box := _BOX.fullmatch(markup):
            self.boxes[node] = box.groups()
        outline = _ONE_POINT if box else _POINTS.sub(_ORIGIN, markup)
        if (contents := cache.folded.get(outline)) is None:
            root, tags = parse_utf8(b"<" + outline), start_tags(b"<" + outline)
            walk = QuickWalk(root, tags, self.vocabulary, one_file=self.one_file, above=above)
            if walk.suspects or walk.definitions:
                raise FoldError
            placed = [(held, at) for held, places in walk.references.items() for at in places]
            contents = (len(tags) - 1, frozenset(walk.by_tag.keys() - {root.tag}), placed)
            cache.remember(outline, contents)
        mark = b"<PathPointType "
        points = 3 if box else markup.count(mark) - outline.count(mark)
        count, inside, placed = contents
        if points and placed:
            raise FoldError
        return count + points, inside, placed

    def _define(self, number: int, node: Node, tag: str, parent: Node | None) -> None:
        identifier, name = node.get("Self", ""), node.get("Name", "")
        keys: tuple[str, ...] = (identifier,)
        if tag in _FOUND_BY_NAME:
            keys += name_keys(name)
        elif tag in _FOUND_BY_KEY and (key := node.get("DestinationUniqueKey")):
            keys += (number_key(key),)
        holder = "" if parent is None else parent.get("Self", "")
        self.definitions.append(
            Definition(number, identifier, tag, name, holder, keys, tag, "Self")
        )
        self.defined.append(node)

"""The one pass over a part's elements, where `check` spends most of its time.

It collects ids and references, and sets aside each element that does not plainly fit the
vocabulary. Saying what is wrong with those is left to the rules, which can afford to be slow.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Sequence
from threading import get_ident

from idml_ls.formats.idml.index.start_tags import GT
from idml_ls.formats.idml.index.verdicts import Plan, Whole, planner
from idml_ls.formats.idml.schema import kinds, references
from idml_ls.index.summary import Definition, Reference, name_key, number_key
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node
from idml_ls.text.parsing import parse_for_walk

_FOUND_BY_NAME = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, *references.FONT.tags)
) | {"NumberingList", "Language", "Ink", "DataMergeField"}
_FOUND_BY_KEY = frozenset(kinds.DESTINATIONS)
_NUMBER = rb"-?[0-9]+(?:\.[0-9]+(?:e-[0-9]+|)|)"
_POINT = b'<PathPointType Anchor="%b" LeftDirection="%b" RightDirection="%b"%b/>'
_ANY_POINT = _POINT % (*[b"%b %b" % (_NUMBER, _NUMBER)] * 3, b" ?")
#: Where one point fits, any run of points does. So a path is remembered with one point.
_POINTS = re.compile(rb"%b(?:[ \t\r\n]*%b)*" % (_ANY_POINT, _ANY_POINT))
_ORIGIN = _POINT % (b"0 0", b"0 0", b"0 0", b"")


class ShortenedError(Exception):
    """An element that was left out of the tree may have a fault, so the walk needs all of it."""


class Walk:
    """What one pass over a tree found. It holds the tree, so it is short-lived."""

    def __init__(
        self,
        root: Node,
        heads: Sequence[bytes | None],
        vocabulary: Vocabulary,
        *,
        one_file: bool,
        above: Plan | None = None,
    ) -> None:
        """`heads` is as `parse_for_walk` gives it. A damaged tag has None.

        `above` is the plan of the root's parent, where the tree is a piece of a part.
        """
        self.root = root
        self.vocabulary = vocabulary
        self.one_file = one_file
        #: Each element's place in document order. Holding one makes lxml hand out the same object.
        self.numbers: dict[Node, int] = {}
        self.by_tag: defaultdict[str, list[Node]] = defaultdict(list)
        self.definitions: list[Definition] = []
        #: The element of each definition.
        self.defined: list[Node] = []
        self.references: defaultdict[Reference, list[int]] = defaultdict(list)
        #: Elements that may not fit the vocabulary.
        self.suspects: list[Node] = []
        above = above or planner(vocabulary, get_ident()).above(root.tag, one_file=one_file)
        self._plans: dict[Node | None, Plan] = {None: above}
        self._run(heads)

    def model(self, node: Node | None) -> Model | None:
        return None if node is None else self._plans[node].model

    def _run(self, heads: Sequence[bytes | None]) -> None:
        by_tag, plans, numbers, found = self.by_tag, self._plans, self.numbers, self.references
        seen: dict[tuple[Node | None, str], Node] = {}
        number = -1
        for head, node in zip(heads, self.root.iter(), strict=True):
            tag = node.tag
            parent = node.getparent()
            above = plans[parent]
            plan, odd, once = above.steps.get(tag) or above.step(tag)
            plans[node] = plan
            numbers[node] = number = number + 1
            by_tag[tag].append(node)
            if once and seen.setdefault((parent, tag), node) is not node:
                odd = True
            if (tail := node.tail) and not tail.isspace() and not above.any_text:
                odd = True

            verdict = plan.heads.get(head)
            if verdict is None and head and head[-1] == GT:
                if odd or not plan.textless:
                    raise ShortenedError
                inside, placed = plan.wholes.get(head) or self._whole(above, plan, head)
                for reference, offset in placed:
                    found[reference].append(number + offset)
                number += inside
                continue

            fits, held, has_id = verdict or plan.attributes(head, node)
            for reference in held:
                found[reference].append(number)
            if has_id:
                self._define(number, node, tag, parent)

            if plan.textless:
                text = node.text
                if (text and not text.isspace()) or (plan.children and len(node) != plan.children):
                    odd = True
            elif plan.typed:
                key = (node.get("type"), node.text)
                text_fits, held, _ = plan.texts.get(key) or plan.text(*key)
                for reference in held:
                    found[reference].append(number)
                if not text_fits or (
                    key[0] in ("list", "record") and 0 < plan.children != len(node)
                ):
                    odd = True
            if odd or not fits:
                self.suspects.append(node)

    def _whole(self, above: Plan, plan: Plan, markup: bytes) -> Whole:
        """Reads by itself an element that the tree lacks, unless only its points are new."""
        outline = _POINTS.sub(_ORIGIN, markup)
        if (whole := plan.wholes.get(outline)) is None:
            root, heads, _ = parse_for_walk(b"<" + outline, shorten=False)
            walk = Walk(root, heads, self.vocabulary, one_file=self.one_file, above=above)
            if walk.suspects or walk.definitions:
                raise ShortenedError
            placed = [(held, at) for held, places in walk.references.items() for at in places]
            whole = (len(heads) - 1, placed)
            plan.remember(outline, whole)
        points = markup.count(b"<PathPointType ") - outline.count(b"<PathPointType ")
        if points and whole[1]:
            raise ShortenedError
        return whole[0] + points, whole[1]

    def _define(self, number: int, node: Node, tag: str, parent: Node | None) -> None:
        identifier, name = node.get("Self", ""), node.get("Name", "")
        keys: tuple[str, ...] = (identifier,)
        if tag in _FOUND_BY_NAME:
            keys += (name_key(name),)
        elif tag in _FOUND_BY_KEY and (key := node.get("DestinationUniqueKey")):
            keys += (number_key(key),)
        holder = "" if parent is None else parent.get("Self", "")
        self.definitions.append(Definition(number, identifier, tag, name, holder, keys))
        self.defined.append(node)

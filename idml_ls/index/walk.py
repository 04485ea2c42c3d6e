"""The one pass over a part's elements, where `check` spends most of its time.

It collects ids and references, and sets aside each element that does not plainly fit the
vocabulary. Saying what is wrong with those is left to the rules, which can afford to be slow.
"""

from __future__ import annotations

import re
import threading
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import chain, count, islice

from idml_ls.index.plans import Plan, Verdict, planner
from idml_ls.index.summary import Definition, Reference, name_key, number_key
from idml_ls.schema import kinds, references
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node
from idml_ls.text.parsing import HEADS

_FOUND_BY_NAME = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, *references.FONT.tags)
) | {"NumberingList", "Language", "Ink", "DataMergeField"}
_FOUND_BY_KEY = frozenset(kinds.DESTINATIONS)
_NUMBER = rb"-?[0-9]+(?:\.[0-9]+(?:e-[0-9]+|)|)"
_POINT = b'<PathPointType Anchor="%b" LeftDirection="%b" RightDirection="%b" />'
_ANY_POINT = _POINT % ((b"%b %b" % (_NUMBER, _NUMBER),) * 3)
#: Where one point fits, any run of points does. So a path is remembered with one point.
_POINTS = re.compile(rb"%b(?:[ \t\r\n]*%b)*" % (_ANY_POINT, _ANY_POINT))
_ORIGIN = _POINT % ((b"0 0",) * 3)
_GT = ord(">")
_FITS: Verdict = (True, (), False)

_Found = defaultdict[Reference, list[int]]


class Walk:
    """What one pass over a tree found. It holds the tree, so it is short-lived."""

    def __init__(
        self, root: Node, heads: Sequence[bytes | None], vocabulary: Vocabulary, *, one_file: bool
    ) -> None:
        """`heads` is as `parse_for_walk` gives it. A damaged tag has None."""
        self.root = root
        self.vocabulary = vocabulary
        self.one_file = one_file
        #: In document order. Holding them makes lxml hand out the same object for an element.
        self.nodes = list(root.iter())
        #: It may lack what is inside a path or a group of settings, which is often passed over.
        self.by_tag: defaultdict[str, list[Node]] = defaultdict(list)
        self.definitions: list[Definition] = []
        self.references: defaultdict[Reference, list[int]] = defaultdict(list)
        #: Elements that may not fit the vocabulary.
        self.misfits: list[Node] = []
        above = planner(vocabulary, threading.get_ident()).above(root.tag, one_file=one_file)
        self._plans: dict[Node | None, Plan] = {None: above}
        self._seen: dict[tuple[Node | None, str], Node] = {}
        self._pending = enumerate(self.nodes)
        self._run(heads, self._pending, self.references)
        assert next(self._pending, None) is None, "an element had no head"

    def model(self, node: Node | None) -> Model | None:
        return None if node is None else self._plans[node].model

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return dict(zip(self.nodes, count(), strict=False))

    def _run(
        self, heads: Iterable[bytes | None], pending: Iterator[tuple[int, Node]], found: _Found
    ) -> None:
        by_tag, plans, seen = self.by_tag, self._plans, self._seen
        for head, (number, node) in zip(heads, pending, strict=False):
            tag = node.tag
            parent = node.getparent()
            above = plans[parent]
            plan, odd, once = above.steps.get(tag) or above.step(tag)
            verdict = plan.heads.get(head)
            if verdict is None and head and head[-1] == _GT:
                if not self._recall(number, node, plan, head, found):
                    self._learn(number, node, plan, head, found)
                    continue
                verdict = _FITS
            plans[node] = plan
            by_tag[tag].append(node)
            if once and seen.setdefault((parent, tag), node) is not node:
                odd = True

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
            tail = node.tail
            if odd or not fits or (tail and not tail.isspace() and not above.any_text):
                self.misfits.append(node)

    def _recall(self, number: int, node: Node, plan: Plan, markup: bytes, found: _Found) -> bool:
        """Passes over all that is inside an element, if the same has been found to fit."""
        if markup.startswith(b"Path") or (whole := plan.wholes.get(markup)) is None:
            whole = plan.wholes.get(_POINTS.sub(_ORIGIN, markup))
            if whole is None or whole[1]:
                return False
            whole = (len(list(node.iter())) - 1, [])
        inside, held = whole
        next(islice(self._pending, inside, inside), None)
        for reference, offset in held:
            found[reference].append(number + offset)
        return True

    def _learn(self, number: int, node: Node, plan: Plan, markup: bytes, found: _Found) -> None:
        heads = HEADS.findall(b"<" + _POINTS.sub(lambda run: _ORIGIN * run[0].count(b"<"), markup))
        before = len(self.definitions), len(self.misfits)
        inner: _Found = defaultdict(list)
        self._run(heads, chain([(number, node)], self._pending), inner)
        held = [(reference, at - number) for reference, places in inner.items() for at in places]
        for reference, offset in held:
            found[reference].append(number + offset)
        plain = before == (len(self.definitions), len(self.misfits))
        if plain and len(heads) == len(list(node.iter())):
            known = markup if held else _POINTS.sub(_ORIGIN, markup)
            plan.remember(known, (len(HEADS.findall(b"<" + known)) - 1, held))

    def _define(self, number: int, node: Node, tag: str, parent: Node | None) -> None:
        identifier, name = node.get("Self", ""), node.get("Name", "")
        keys: tuple[str, ...] = (identifier,)
        if tag in _FOUND_BY_NAME:
            keys += (name_key(name),)
        elif tag in _FOUND_BY_KEY and (key := node.get("DestinationUniqueKey")):
            keys += (number_key(key),)
        holder = "" if parent is None else parent.get("Self", "")
        self.definitions.append(Definition(number, identifier, tag, name, holder, keys))

"""The one pass over a part's elements, where `check` spends most of its time.

It collects ids and references, and sets aside each element that does not plainly fit the
vocabulary. Saying what is wrong with those is left to the rules, which can afford to be slow.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from idml_ls.index.summary import Definition, Reference, name_key, number_key
from idml_ls.schema import ids, kinds, references, rows
from idml_ls.schema.references import Row
from idml_ls.schema.values import TEXT
from idml_ls.schema.vocabulary import Model, Vocabulary, name_of
from idml_ls.text.node import Node

# Each attribute gets a score, so that one `sum` in C says whether an element needs more thought.
_REQUIRED = 1
_NOTED = 1 << 20  # it is a `Self` or a reference
_MISFIT = 1 << 40
_NOTED_BITS = _MISFIT - _NOTED
_MEMORY = 1500  # distinct values remembered for one kind of element
_LONGEST = 200  # characters in a value that is worth remembering
_SELDOM_REPEATED = frozenset(("Self", "Anchor", "LeftDirection", "RightDirection"))

_FOUND_BY_NAME = frozenset(
    (*kinds.STYLES, *kinds.SWATCHES, *kinds.STROKE_STYLES, *references.FONT.tags)
) | {"NumberingList", "Language", "Ink", "DataMergeField"}
_FOUND_BY_KEY = frozenset(kinds.DESTINATIONS)


def references_in(name: str, value: str, row: Row, *, in_text: bool) -> tuple[Reference, ...]:
    if row.form == "list":
        values = list(dict.fromkeys(ids.split_list(value)))
    else:
        values = [value.strip(" \t\r\n") if in_text else value]
    return tuple(
        Reference(name, one, row.target.noun, row.form, in_text)
        for one in values
        if one != ids.NONE and one not in row.target.words
    )


class _Scores(dict[tuple[str, str], int]):
    """The score of each (name, value) on one kind of element."""

    def __init__(self, model: Model | None) -> None:
        self._model = model
        self._names: dict[str, tuple[Callable[[str], object], int, bool]] = {}

    def __missing__(self, pair: tuple[str, str]) -> int:
        name, value = pair
        fits, score, repeats = self._names.get(name) or self._learn(name)
        if not fits(value):
            score = _MISFIT + (score & _NOTED_BITS)
        if repeats and len(value) < _LONGEST:
            if len(self) > _MEMORY:
                self.clear()
            self[pair] = score
        return score

    def _learn(self, name: str) -> tuple[Callable[[str], object], int, bool]:
        """A name's test for values, its score if that passes, and whether values tend to repeat."""
        model = self._model
        attribute = model.attribute(name) if model else None
        score = _NOTED if name == "Self" else 0
        fits: Callable[[str], object] = TEXT.fits
        if model and attribute:
            score += _REQUIRED * attribute.required
            score += _NOTED * bool(references.attribute_row(model.key, name))
            fits = ().__contains__ if attribute.presence.newer else attribute.type.fits
        elif model:
            fits = (model.type_words if name == "type" else ()).__contains__
        known = (fits, score, name not in _SELDOM_REPEATED)
        if len(self._names) < _MEMORY:
            self._names[name] = known
        return known


class _Step(NamedTuple):
    plan: _Plan
    #: The child is unknown here, or too new.
    odd: bool
    once: bool


class _Plan:
    """What to do with one kind of element, worked out once."""

    def __init__(self, walker: _Walker, model: Model | None) -> None:
        self._walker = walker
        self.model = model
        checked = model if model and not model.open else None
        self.score = _Scores(checked).__getitem__
        self.required = len(checked.required_attributes) if checked else 0
        self.children = sum(child.least for child in checked.required_children) if checked else 0
        self.steps: dict[str, _Step] = {}
        self.held: dict[tuple[str, str], tuple[Reference, ...]] = {}
        self.texts: dict[tuple[str | None, str | None], tuple[bool, tuple[Reference, ...]]] = {}
        self.textless = checked is not None and not checked.texts
        # `Content` takes any text, and that of `Contents` is too large to copy for nothing.
        self.typed = checked is not None and any(
            word != rows.NOTHING or kind is not TEXT for word, kind in checked.texts.items()
        )
        self.any_text = not self.textless and not self.typed

    def step(self, tag: str) -> _Step:
        model = self.model
        plan = self._walker.plan(self._walker.vocabulary.below(model, tag))
        if model is None or model.open:
            return _Step(plan, odd=False, once=False)
        child = model.child(name_of(tag))
        if child is None:
            return _Step(plan, odd=True, once=False)
        self.steps[tag] = _Step(plan, child.presence.newer, child.most == 1)
        return self.steps[tag]

    def references(self, pair: tuple[str, str]) -> tuple[Reference, ...]:
        name, value = pair
        model = self.model
        row = model and model.attribute(name) and references.attribute_row(model.key, name)
        found = references_in(name, value, row, in_text=False) if row else ()
        if len(self.held) > _MEMORY:
            self.held.clear()
        if len(value) < _LONGEST:
            self.held[pair] = found
        return found

    def text(self, word: str | None, text: str | None) -> tuple[bool, tuple[Reference, ...]]:
        """Whether a property's text fits its `type`, and what it refers to."""
        assert self.model
        key, texts = self.model.key, self.model.texts
        kind = texts.get(word or rows.NOTHING)
        value = text or ""
        fits = kind.fits(value) if kind else (word or rows.NOTHING) in texts and not value.strip()
        row = references.text_row(key, word or "") if kind else None
        found = references_in(key.rpartition("/")[2], value, row, in_text=True) if row else ()
        if len(self.texts) > _MEMORY:
            self.texts.clear()
        if len(value) < _LONGEST:
            self.texts[word, text] = fits, found
        return fits, found


class _Walker:
    def __init__(self, vocabulary: Vocabulary) -> None:
        self.vocabulary = vocabulary
        self._plans: dict[Model | None, _Plan] = {}

    def plan(self, model: Model | None) -> _Plan:
        if model not in self._plans:
            self._plans[model] = _Plan(self, model)
        return self._plans[model]


_walker = lru_cache(maxsize=4)(_Walker)


class Walk:
    """What one pass over a tree found. It holds the tree, so it is short-lived."""

    def __init__(self, root: Node, vocabulary: Vocabulary, *, one_file: bool) -> None:
        self.root = root
        self.vocabulary = vocabulary
        self.one_file = one_file
        #: In document order. Holding them makes lxml hand out the same object for an element.
        self.nodes = list(root.iter())
        self.by_tag: defaultdict[str, list[Node]] = defaultdict(list)
        self.definitions: list[Definition] = []
        self.references: defaultdict[Reference, list[int]] = defaultdict(list)
        #: Elements that may not fit the vocabulary. One can be here more than once.
        self.misfits: list[Node] = []
        self._plans: dict[Node | None, _Plan] = {}
        self._run()

    def model(self, node: Node | None) -> Model | None:
        return None if node is None else self._plans[node].model

    @cached_property
    def numbers(self) -> dict[Node, int]:
        return dict(zip(self.nodes, range(len(self.nodes)), strict=True))

    def _run(self) -> None:
        by_tag, plans, found = self.by_tag, self._plans, self.references
        misfit = self.misfits.append
        seen: set[tuple[Node | None, str]] = set()
        above = plans[None] = _Plan(_walker(self.vocabulary), None)
        top = self.vocabulary.root(self.root.tag, one_file=self.one_file)
        above.steps[self.root.tag] = _Step(_walker(self.vocabulary).plan(top), False, False)

        for number, node in enumerate(self.nodes):
            tag = node.tag
            parent = node.getparent()
            above = plans[parent]
            plan, odd, once = above.steps.get(tag) or above.step(tag)
            plans[node] = plan
            by_tag[tag].append(node)
            if once:
                if (parent, tag) in seen:
                    odd = True
                seen.add((parent, tag))

            items = node.items()
            score = sum(map(plan.score, items)) if items else 0
            if score != plan.required:
                if score & ~_NOTED_BITS != plan.required:
                    odd = True
                if score & _NOTED_BITS:
                    self._note(number, node, tag, plan, items)

            if plan.textless:
                text = node.text
                if text and not text.isspace():
                    odd = True
                if plan.children and len(node) != plan.children:
                    odd = True
            elif plan.typed:
                key = (node.get("type"), node.text)
                fits, held = plan.texts.get(key) or plan.text(*key)
                for reference in held:
                    found[reference].append(number)
                if not fits or (plan.children and key[0] == "list") or key[0] == "record":
                    odd = odd or not fits or len(node) != plan.children
            tail = node.tail
            if odd or (tail and not tail.isspace() and not above.any_text):
                misfit(node)

    def _note(
        self, number: int, node: Node, tag: str, plan: _Plan, items: Sequence[tuple[str, str]]
    ) -> None:
        found, known = self.references, plan.held
        for pair in items:
            if pair[0] == "Self":
                name = node.get("Name", "")
                keys: tuple[str, ...] = (pair[1],)
                if tag in _FOUND_BY_NAME:
                    keys += (name_key(name),)
                elif tag in _FOUND_BY_KEY and (key := node.get("DestinationUniqueKey")):
                    keys += (number_key(key),)
                parent = node.getparent()
                holder = "" if parent is None else parent.get("Self", "")
                self.definitions.append(Definition(number, pair[1], tag, name, holder, keys))
            elif pair[0] in references.NAMES:
                held = known.get(pair)
                for reference in plan.references(pair) if held is None else held:
                    found[reference].append(number)

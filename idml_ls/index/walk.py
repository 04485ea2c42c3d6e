"""The one pass over a part's elements.

It collects definitions and references, and notes each element that does not plainly fit the
vocabulary. Saying what is wrong with those is left to the rules, which can afford to be slow.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Collection

from idml_ls.index.summary import Definition, Reference
from idml_ls.schema import rows
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node


class Walk:
    """What one pass over a tree found. It holds the tree, so it is short-lived."""

    def __init__(self, root: Node, vocabulary: Vocabulary, *, one_file: bool) -> None:
        self.root = root
        self.vocabulary = vocabulary
        self.one_file = one_file
        #: Each element's place in document order. Holding one makes lxml hand out the same object.
        self.numbers: dict[Node, int] = {}
        self.by_tag: defaultdict[str, list[Node]] = defaultdict(list)
        self.definitions: list[Definition] = []
        self.references: defaultdict[Reference, list[int]] = defaultdict(list)
        #: Elements that may not fit the vocabulary.
        self.suspects: list[Node] = []
        self._models: dict[Node | None, Model | None] = {}

    def model(self, node: Node | None) -> Model | None:
        return self._models.get(node)

    def elements(self, tags: Collection[str]) -> dict[str, list[Node]]:
        """The elements of each of those tags that the part has."""
        return {tag: self.by_tag[tag] for tag in sorted(self.by_tag) if tag in tags}

    def visit(self, node: Node, number: int, model: Model | None) -> None:
        """Here a format adds an element's `definitions` and `references`."""

    def run(self) -> None:
        vocabulary, models = self.vocabulary, self._models
        seen: set[tuple[Node, str]] = set()
        for number, node in enumerate(self.root.iter()):
            tag, parent = node.tag, node.getparent()
            self.numbers[node] = number
            self.by_tag[tag].append(node)
            above = models.get(parent)
            if parent is None:
                model = vocabulary.root(tag, one_file=self.one_file)
            else:
                model = vocabulary.below(above, tag)
            models[node] = model
            self.visit(node, number, model)
            fits = model is None or model.open or self._fits(node, model)
            if parent is not None and above and not above.open:
                child = above.child(vocabulary.name_of(tag))
                if child is None or child.presence.newer or (parent, tag) in seen:
                    fits = False
                elif child.most == 1:
                    seen.add((parent, tag))
            if not fits:
                self.suspects.append(node)

    def _fits(self, node: Node, model: Model) -> bool:
        required = 0
        for name, value in node.items():
            attribute = model.attribute(self.vocabulary.name_of(name))
            if attribute is None or attribute.presence.newer or not attribute.type.fits(value):
                return False
            required += attribute.required
        kind = model.texts.get(rows.NOTHING)
        return (
            required == len(model.required_attributes)
            and not model.required_children
            and (kind is None or kind.fits(node.text or ""))
        )

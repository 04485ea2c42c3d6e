"""The one pass over a part's elements.

It collects definitions and references, and notes each element that does not plainly fit the
vocabulary. Saying what is wrong with those is left to the rules, which can afford to be slow.

A large part repeats a few paths of tags, and a few attributes at each. What follows from those
is worked out once.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Collection, Iterable

from idml_ls.index.places import Piece
from idml_ls.index.summary import Definition, Reference
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node

#: Values for each attribute at each path. The numbers in a table may never repeat.
_REMEMBERED = 1000
_SPACE = " \t\r\n"


# These two are no dataclasses, so that `check` need not import that module.
class _Attribute:
    """An attribute of the elements at one path."""

    def __init__(self, fits: Callable[[str], bool], required: bool, names: bool) -> None:
        self.fits = fits
        self.required = required
        self.names = names
        self.fitting: set[str] = set()
        #: For each value, the lists in `Walk.references` that its elements go into.
        self.records: dict[str, list[list[int]]] = {}


class _Path:
    """The elements that have the same tags from the root down."""

    def __init__(self, model: Model | None, same_tag: list[Node], *, visited: bool) -> None:
        self.model = model
        self.same_tag = same_tag
        self.visited = visited
        #: Its parent may hold it.
        self.allowed = True
        self.once = False
        #: Its model asks for children or a typed text.
        self.has_content_rules = False
        self.refuses_text = False
        self.required = 0
        self.below: dict[str, _Path] = {}
        self.attributes: dict[str, _Attribute] = {}


class Walk:
    """What one pass over a tree found. It holds the tree, so it is short-lived."""

    #: Elements that each begin a scope of their own, so that two of them share no references.
    scoping: Collection[str] = ()

    def __init__(self, root: Node, vocabulary: Vocabulary, *, one_file: bool) -> None:
        self.root = root
        self.vocabulary = vocabulary
        self.one_file = one_file
        #: Each element's place in document order. Holding one makes lxml hand out the same object.
        self.numbers: dict[Node, int] = {}
        #: By their names as the vocabulary spells them.
        self.by_tag: defaultdict[str, list[Node]] = defaultdict(list)
        self.definitions: list[Definition] = []
        self.references: defaultdict[Reference, list[int]] = defaultdict(list)
        #: Elements that may not fit the vocabulary.
        self.suspects: list[Node] = []
        #: Where there is more than space in an element that `refuses_text`.
        self.stray_texts: list[tuple[Node, Piece]] = []
        #: By the elements' numbers.
        self._paths: list[_Path] = []
        self._attribute_names: set[str] = set()

    def model(self, node: Node | None) -> Model | None:
        return self._paths[self.numbers[node]].model if node in self.numbers else None

    def elements(self, tags: Collection[str]) -> dict[str, list[Node]]:
        """The elements of each of those tags that the part has."""
        return {tag: self.by_tag[tag] for tag in sorted(self.by_tag) if tag in tags}

    def has_attribute(self, name: str) -> bool:
        """Whether any element of the part has it."""
        return name in self._attribute_names

    # What the format says

    def visit(self, node: Node, number: int, model: Model | None) -> None:
        """Here a format adds an element's `definitions` and `references`."""

    def visits(self, node: Node) -> bool:
        """Whether `visit` is wanted for the elements with this one's path of tags."""
        return True

    def names(self, node: Node, attribute: str) -> bool:
        """Whether `named_by` is wanted for an attribute of the elements with this one's path."""
        return False

    def named_by(self, node: Node, attribute: str, value: str) -> Iterable[Reference]:
        """What an attribute names on any element with this one's path. Quicker than `visit`."""
        return ()

    def is_unique(self, attribute: str) -> bool:
        """Whether `named_by` is to be asked for every element that has it, as for an id."""
        return False

    def refuses_text(self, model: Model) -> bool:
        return False

    def is_extension(self, name: str) -> bool:
        """Whether an element or attribute, as a `Node` names it, may stand anywhere."""
        return False

    # The pass

    def run(self) -> None:
        paths, numbers = self._paths, self.numbers
        outside = _Path(None, [], visited=False)
        seen: set[tuple[Node | None, str]] = set()
        for number, node in enumerate(self.root.iter()):
            parent = node.getparent()
            above = outside if parent is None else paths[numbers[parent]]
            path = above.below.get(node.tag) or self._new_path(node, above)
            paths.append(path)
            numbers[node] = number
            path.same_tag.append(node)
            if path.visited:
                self.visit(node, number, path.model)
            fits, missing = path.allowed, path.required
            for name, value in node.items():
                attribute = path.attributes.get(name) or self._learn(node, path, name)
                if attribute.required:
                    missing -= 1
                if attribute.names:
                    records = attribute.records.get(value)
                    for record in records or self._records(node, name, value, attribute):
                        record.append(number)
                if value not in attribute.fitting:
                    if not attribute.fits(value):
                        fits = False
                    elif len(attribute.fitting) < _REMEMBERED:
                        attribute.fitting.add(value)
            if path.refuses_text and (text := node.text) and text.strip(_SPACE):
                self.stray_texts.append((node, "text"))
            if above.refuses_text and (text := node.tail) and text.strip(_SPACE):
                self.stray_texts.append((node, "tail"))
            if path.once:
                fits = fits and (parent, node.tag) not in seen
                seen.add((parent, node.tag))
            if not fits or missing or (path.has_content_rules and not self._holds_enough(node)):
                self.suspects.append(node)

    def _new_path(self, node: Node, above: _Path) -> _Path:
        vocabulary, name = self.vocabulary, self.vocabulary.name_of(node.tag)
        if node.getparent() is None:
            model = vocabulary.root(node.tag, one_file=self.one_file)
        else:
            model = vocabulary.below(above.model, node.tag)
        path = _Path(model, self.by_tag[name], visited=self.visits(node))
        if above.model and not above.model.open and not self.is_extension(node.tag):
            child = above.model.child(name)
            path.allowed = child is not None and not child.presence.newer
            path.once = child is not None and child.most == 1
        if model and not model.open:
            path.refuses_text = self.refuses_text(model)
            path.required = len(model.required_attributes)
            typed = model.texts.get(rows.NOTHING) not in (None, TEXT)
            path.has_content_rules = typed or bool(model.required_children)
        if name not in self.scoping:
            above.below[node.tag] = path
        return path

    def _records(self, node: Node, name: str, value: str, attribute: _Attribute) -> list[list[int]]:
        records = [self.references[found] for found in self.named_by(node, name, value)]
        if not self.is_unique(name):
            attribute.records[value] = records
        return records

    def _learn(self, node: Node, path: _Path, name: str) -> _Attribute:
        self._attribute_names.add(name)
        model = path.model
        known = model.attribute(self.vocabulary.name_of(name)) if model else None
        free = not model or model.open or (not known and self.is_extension(name))
        fitting = known is not None and not free and not known.presence.newer
        fits = known.type.fits if known and fitting else lambda _: free
        required = known is not None and known.required and not free
        path.attributes[name] = _Attribute(fits, required, self.names(node, name))
        return path.attributes[name]

    def _holds_enough(self, node: Node) -> bool:
        model = self.model(node)
        assert model
        present = {self.vocabulary.name_of(inner.tag) for inner in node}
        kind = model.texts.get(rows.NOTHING)
        return all(child.name in present for child in model.required_children) and (
            kind is None or kind.fits(node.text or "")
        )

"""Element and attribute names against the vocabulary."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related, Rule
from idml_ls.checker.nearest import did_you_mean, near_name
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import values
from idml_ls.index.package import Package
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT, ValueType
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node

MISSPELT = Rule(
    "misspelt-name", "warning", "A name is unknown, and close to one that is allowed here"
)
UNKNOWN = Rule("unknown-name", "info", "A name is in no known schema, and resembles no allowed one")
MISSING_ATTRIBUTE = Rule(
    "missing-attribute", "warning", "A required attribute, or a field of a record, is absent"
)
REPEATED = Rule("repeated-element", "warning", "An element that may stand once stands twice")
MISPLACED = Rule("misplaced-name", "warning", "An element or attribute belongs on another element")
INVENTED = Rule("invented-name", "warning", "A name is unknown, and looks like a guess at another")
#: The findings that `known-names` silences. Their subject is the name.
NAME_CODES = frozenset(rule.code for rule in (MISSPELT, UNKNOWN, MISPLACED, INVENTED))

_XML = "{http://www.w3.org/XML/1998/namespace}"
# Looking for a name's meaning costs a search of the whole vocabulary.
_SEARCHES = 300
#: A finding on a name, and the name that was meant.
Verdict = tuple[Finding, str | None]


class NameCheck:
    """Says what is wrong with each of the walk's suspects. A format's subclass knows better."""

    def __init__(self, context: PartContext) -> None:
        self.context = context
        self.walk = context.walk
        self.name_of = context.walk.vocabulary.name_of
        self._inside: dict[Node | None, bool] = {None: False}
        self._verdicts: dict[tuple[str, str, bool], Verdict] = {}
        self._firsts: dict[tuple[Node, str], Node] = {}

    def findings(self) -> Iterator[Finding]:
        suspects = [node for node in self.walk.suspects if not self._in_unknown(node)]
        for node in suspects:
            yield from self._place(node)
            if (model := self.walk.model(node)) and not model.open:
                yield from self._attributes(node, model)
        # After all names, so that what is absent because it is misspelt goes unmentioned.
        for node in suspects:
            model = self.walk.model(node)
            yield from self.content(node, model if model and not model.open else None)

    def _in_unknown(self, node: Node) -> bool:
        """Whether it is inside an element of an extension, where a name may mean anything."""
        line = []
        above = node.getparent()
        while above is not None and above not in self._inside:
            line.append(above)
            above = above.getparent()
        inside = self._inside[above]
        for step in reversed(line):
            inside = self._inside[step] = inside or self.walk.model(step) is None
        return inside

    def _place(self, node: Node) -> Iterator[Finding]:
        context, parent = self.context, node.getparent()
        above = self.walk.model(parent)
        if parent is None or above is None or above.open:
            return
        name = self.name_of(node.tag)
        if (allowed := above.child(name)) is None:
            yield from self.odd_child(node, parent, above)
        elif allowed.presence.newer:
            yield values.newer(context, context.place(node), f"<{name}>", allowed.presence.since)
        elif allowed.most == 1:
            if (parent, name) not in self._firsts:
                self._firsts[parent, name] = next(parent.iterchildren(node.tag))
            if (first := self._firsts[parent, name]) is not node:
                yield self.repeated(node, first)

    def _attributes(self, node: Node, model: Model) -> Iterator[Finding]:
        context = self.context
        for name, value in node.items():
            shown = self.name_of(name)
            if (attribute := model.attribute(shown)) is None:
                if not name.startswith(_XML):
                    yield from self.odd_attribute(node, name, model)
            elif attribute.presence.newer:
                place = context.place(node, "name", name)
                yield values.newer(context, place, shown, attribute.presence.since)
            elif not attribute.type.fits(value):
                yield from self.odd_value(node, name, value, attribute.type)

    # What the element has, and its model does not

    def odd_child(self, node: Node, parent: Node, above: Model) -> Iterable[Finding]:
        return [self._unknown(node, self.name_of(node.tag), above, attribute=False)]

    def odd_attribute(self, node: Node, name: str, model: Model) -> Iterable[Finding]:
        return [self._unknown(node, name, model, attribute=True)]

    def odd_value(self, node: Node, name: str, value: str, kind: ValueType) -> Iterable[Finding]:
        place = self.context.place(node, "value", name)
        return [values.invalid(self.context, place, self.name_of(name), value, kind)]

    def repeated(self, node: Node, first: Node, advice: str = "Remove one") -> Finding:
        context = self.context
        related = [Related(context.part, context.place(first), "The first is here.")]
        message = f"<{self.shown(node.tag)}> may stand only once here. {advice}."
        return REPEATED.at(context.part, context.place(node), message, related=related)

    def _unknown(self, node: Node, name: str, model: Model, *, attribute: bool) -> Finding:
        """`model` is of the element that has the attribute, or the child."""
        key = (model.key, name, attribute)
        if key not in self._verdicts:
            place = self.context.place(node, *(("name", name) if attribute else ("tag", "")))
            self._verdicts[key] = self._verdict(node, name, model, place)
        finding, meant = self._verdicts[key]
        finding = finding._replace(subject=self.shown(name))
        self.context.note_meant(node, meant or self.name_of(name))
        if attribute and any(self.name_of(other) == meant for other, _ in node.items()):
            finding = finding._replace(fixes=())
        if finding.place.element == 0:
            return finding  # it is about the root, whichever element showed it
        return finding._replace(place=finding.place._replace(element=self.walk.numbers[node]))

    def _verdict(self, node: Node, name: str, model: Model, place: Place) -> Verdict:
        attribute = bool(place.attribute)
        if meant := self.near(name, model, 1, attribute=attribute):
            return self.guessed(name, model, place, meant)
        search = len(self._verdicts) < _SEARCHES
        if search and (verdict := self.invented(node, name, model, place)):
            return verdict
        if search and (found := self._misplaced(node, name, model, place)):
            return found, None
        return self.guessed(name, model, place, self.near(name, model, 2, attribute=attribute))

    def invented(self, node: Node, name: str, model: Model, place: Place) -> Verdict | None:
        """The finding for a name that is no slip of the keys, but says what was meant."""
        return None

    def guessed(self, name: str, model: Model, place: Place, meant: str | None) -> Verdict:
        """The finding for a name that no element has."""
        shown, part = self.shown(name), self.context.part
        lacked = f"attribute {shown}" if place.attribute else f"child <{shown}>"
        subject = f"<{self.holder(model.key)}> has no {lacked}"
        if meant:
            fix = Fix(f'Change to "{meant}"', False, respell, (meant,))
            return MISSPELT.at(part, place, f"{subject}.{did_you_mean(meant)}", fix), meant
        application = self.context.reading.store.format.application
        message = f"{subject} in any known version. A plug-in or a newer {application} may know it."
        return UNKNOWN.at(part, place, message), None

    def near(self, name: str, model: Model, slips: int, *, attribute: bool) -> str | None:
        shown = self.shown(name)
        short = len(shown) < (3 if slips == 1 else 8)
        return near_name(shown, self.allowed(model, attribute=attribute), 0 if short else slips)

    def allowed(self, model: Model, *, attribute: bool) -> Sequence[str]:
        """The names to compare with, the best first."""
        return model.attribute_names() if attribute else model.child_names()

    def _misplaced(self, node: Node, name: str, model: Model, place: Place) -> Finding | None:
        """None if no element anywhere has the name."""
        name, attribute = self.name_of(name), bool(place.attribute)
        kind, homes = self.homes(node, name, model, attribute=attribute)
        if not homes:
            return None
        places = list(dict.fromkeys(map(self.described, homes)))
        others = f" and {len(places) - 3} more" if len(places) > 3 else ""
        role = "an attribute" if kind == rows.ATTRIBUTE else "a child"
        subject = f"{name} is no attribute of" if attribute else f"<{name}> cannot stand in"
        listed = ", ".join(places[:3]) + others
        message = f"{subject} {self.described(model.key)}. It is {role} of {listed}."
        return MISPLACED.at(self.context.part, place, message)

    def homes(
        self, node: Node, name: str, model: Model, *, attribute: bool
    ) -> tuple[str, list[str]]:
        """The kind of row that a name has elsewhere, and those blocks, the likeliest first."""
        catalog = self.walk.vocabulary.catalog
        kinds = (rows.ATTRIBUTE, rows.CHILD) if attribute else (rows.CHILD, rows.ATTRIBUTE)
        return next(((k, found) for k in kinds if (found := catalog.homes(k, name))), ("", []))

    # What the model has, and the element does not

    def content(self, node: Node, model: Model | None) -> Iterator[Finding]:
        """`model` is None if the element is unknown, or may hold anything."""
        if model:
            yield from self.missing(node, model)
            kind, text = model.texts.get(rows.NOTHING), node.text or ""
            if kind and not kind.fits(text):
                place = self.context.place(node, "text")
                yield values.invalid(self.context, place, self.shown(node.tag), text, kind)

    def missing(self, node: Node, model: Model) -> Iterator[Finding]:
        context = self.context
        present = {self.name_of(name) for name, _ in node.items()}
        for name in model.required_attributes:
            if name not in present and not context.meant(node, name):
                yield from self.missing_attribute(node, name, model)
        if node.get("type") == "record" or not model.type_words:
            present = {self.name_of(inner.tag) for inner in node}
            wanted = (field.name for field in model.required_children)
            if absent := [n for n in wanted if n not in present and not context.meant(node, n)]:
                names = ", ".join(f"<{name}>" for name in absent)
                message = f"<{self.shown(node.tag)}> needs {names} inside it."
                yield MISSING_ATTRIBUTE.at(context.part, context.place(node), message)

    def missing_attribute(self, node: Node, name: str, model: Model) -> Iterator[Finding]:
        attribute = model.attribute(name)
        assert attribute
        takes = "" if attribute.type is TEXT else f", which takes {attribute.type.describe()}"
        message = f"<{self.shown(node.tag)}> needs the attribute {name}{takes}."
        yield MISSING_ATTRIBUTE.at(self.context.part, self.context.place(node), message)

    # Names in messages

    def shown(self, name: str) -> str:
        return self.name_of(name).rpartition("}")[2]

    def holder(self, key: str) -> str:
        return key.rpartition("/")[2]

    def described(self, key: str) -> str:
        return f"<{self.holder(key)}>"


def respell(package: Package, finding: Finding, name: str) -> Edits:
    _, element = editing.element_of(package, finding)
    span = package.locator(finding.part).span(finding.place)
    name = package.vocabulary.written(element, name)
    if finding.place.attribute:
        return editing.in_part(finding.part, Edit(*span, name))
    starts = [span.start, *([element.end_tag.start + 2] if element.end_tag else [])]
    return editing.in_part(finding.part, *(Edit(at, at + len(element.name), name) for at in starts))

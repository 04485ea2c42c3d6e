"""Element and attribute names: what IDML adds to the core's check."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator, Sequence

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import names
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules import geometry, guesses, ids, placement, text, values
from idml_ls.formats.idml.rules.base import RULES, adopt
from idml_ls.formats.idml.rules.merging import merge, unwrap
from idml_ls.formats.idml.rules.wrapper import WRONG_ROOT
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import (
    ONE_FILE_ROOT,
    PACKAGING,
    PROPERTIES,
    name_of,
    short_name,
)
from idml_ls.formats.idml.schema.vocabulary import property_model
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import List
from idml_ls.schema.vocabulary import Model
from idml_ls.text.edits import Edit
from idml_ls.text.node import Node, child

adopt(
    names.MISSPELT,
    "InDesign has been seen to ignore a name that it does not know, without a word. Names are "
    "case-sensitive: the specification's own `<br/>` is a slip for `<Br/>`.",
    wrong='<Cell Self="u235i24ai3" CellFillColor="Color/Cream"',
    right='<Cell Self="u235i24ai3"',
)
adopt(
    names.UNKNOWN,
    "Plug-ins and newer versions of InDesign write such names, so idml-ls cannot tell whether it "
    "is a mistake, and checks nothing inside it. `idml-ls schema import` teaches it the names of "
    "your InDesign. An InDesign that does not know a name has been seen to ignore it.",
    wrong='<Oval Self="u125" PlugInWeather="sunny"',
    right='<Oval Self="u125"',
)
adopt(
    names.MISSING_ATTRIBUTE,
    "InDesign's schema requires it. What InDesign does without it has not been "
    "reported; it has to make a value up, or drop the element.",
    wrong='<Color Self="Color/Cream"',
    right='<Color Self="Color/Cream" Name="Cream"',
)
adopt(
    names.REPEATED,
    "Only one of the two can take effect. Which one has not been reported.",
    wrong='<Leading type="unit">16</Leading>\n<Leading type="unit">18</Leading>',
    right='<Leading type="unit">16</Leading>',
)
adopt(
    names.MISPLACED,
    "InDesign has been seen to ignore a name that it does not expect where it stands.",
    wrong='<Row Self="u235i24aRow0" SingleColumnWidth="72"',
    right='<Row Self="u235i24aRow0"',
)
adopt(
    names.INVENTED,
    "People and generators use what HTML, CSS or InDesign's scripting DOM call a thing, leave out "
    "a name's prefix, or put an element of their own round known ones. InDesign has been seen to "
    "ignore such a name, and all that is inside such an element: nested styles and conditions were "
    "lost so. In a document newer than every known schema, a guess from shared words alone is "
    "`info`. To accept a name, list it under `known-names` in `idml-ls.toml`.",
    wrong='Name="Latin name" Italic="true"',
    right='Name="Latin name" FontStyle="Italic"',
)

_COMMON = {
    "Document", "Spread", "Story", "ParagraphStyleRange", "CharacterStyleRange", "ParagraphStyle",
    "TextFrame", "Rectangle", "Table", "Cell",
}  # fmt: skip


@RULES.on_tree
def _check(context: PartContext) -> Iterable[Finding]:
    return _Names(context).findings() if context.walk.suspects else ()


class _Names(names.NameCheck):
    def odd_child(self, node: Node, parent: Node, above: Model) -> Iterable[Finding]:
        context, name = self.context, name_of(node.tag)
        if special := text.out_of_place(context, node, parent) or geometry.out_of_place(
            context, node, parent
        ):
            return [special]
        owner = parent.getparent() if parent.tag == PROPERTIES else parent
        model = self.walk.model(owner)
        assert owner is not None and model
        if model.child(name) or property_model(model, name):
            context.note_meant(node, name)
            if name != PROPERTIES:
                return [placement.wrong_side(context, node, owner)]
        if model.attribute(name):
            context.note_meant(node, name)
            return [placement.attribute_as_property(context, node, owner)]
        if self._wraps(node, above):
            return [self._wrapper(node, parent, model)]
        return super().odd_child(node, parent, above)

    def _wraps(self, node: Node, above: Model) -> bool:
        """Whether it is a made-up element round what belongs in its place.

        What a plug-in or a newer InDesign puts round known elements has a `Self`.
        """
        tags = {inner.tag for inner in node} - {PROPERTIES}
        made_up = node.get("Self") is None or re.fullmatch("Root.*Group", node.tag)
        return bool(
            made_up
            and tags
            and not self.walk.vocabulary.element(name_of(node.tag))
            and all(above.child(name_of(tag)) for tag in tags)
            and not self.near(node.tag, above, 1, attribute=False)
        )

    def _wrapper(self, node: Node, parent: Node, model: Model) -> Finding:
        name, context = self.shown(node.tag), self.context
        for inner in node:
            context.note_meant(node, name_of(inner.tag))
        message = (
            f"<{name}> cannot stand in <{short_name(parent.tag)}>, so InDesign skips all that is "
            "inside it. Take its children out of it."
        )
        paths, value = guesses.alias(name)
        if paths and (value or model.attribute(paths[0][0])):
            message += f" For the effect, use {_advice(guesses.Guess(paths[0], value), model)}."
        bare = child(node, PROPERTIES) is None and not "".join(_loose_text(node)).strip()
        fix = Fix(f"Remove <{name}>, and keep its children", False, unwrap) if bare else None
        return names.INVENTED.at(context.part, context.place(node), message, fix, subject=name)

    def repeated(self, node: Node, first: Node, advice: str = "Remove one") -> Finding:
        if node.tag != PROPERTIES and not re.fullmatch("Root.*Group", node.tag):
            return super().repeated(node, first, advice)
        fix = Fix("Merge it into the first", True, merge, (self.walk.numbers[first],))
        return super().repeated(node, first, "Merge the two")._replace(fixes=(fix,))

    def invented(self, node: Node, name: str, model: Model, place: Place) -> names.Verdict | None:
        in_text = not place.attribute and self.holder(model.key) == "Content"
        slip = self.near(name, model, 2, attribute=bool(place.attribute))
        if name.startswith("{") or in_text or (slip and not guesses.alias(name)[0]):
            return None
        holder = node if place.attribute else node.getparent()
        while holder is not None and holder.tag in (PROPERTIES, "Content", "Br"):
            holder = holder.getparent()
        owner = self.walk.model(holder)
        found = guesses.guess(name, owner) if owner else None
        kind, elsewhere = self.homes(node, name, model, attribute=bool(place.attribute))
        if not found or not owner:
            if elsewhere or not (paths := guesses.alias(name)[0]):
                return None
            advice = f"IDML calls it {paths[0][-1]}, and has it on other elements."
            return self._ignored(name, model, place, advice), None
        if kind == rows.CHILD and not place.attribute and not found.sure:
            return None  # an element in the wrong place is no guess at a setting like it
        where = (
            "" if owner.key == model.key.removesuffix(f"/{PROPERTIES}") else f" of <{owner.key}>"
        )
        finding = self._ignored(name, model, place, f"Did you mean {_advice(found, owner)}{where}?")
        if not where and (fix := _replacement(node, found, model, place)):
            finding = finding._replace(fixes=(fix,))
        if elsewhere:
            finding = finding._replace(code=names.MISPLACED.code)
        elif self.walk.vocabulary.ahead and not found.sure:
            finding = finding._replace(severity="info")
        return finding, found.path[0]

    def _ignored(self, name: str, model: Model, place: Place, advice: str) -> Finding:
        lacked = f"attribute {name}" if place.attribute else f"child <{name}>"
        message = f"<{self.holder(model.key)}> has no {lacked}, and InDesign ignores it. {advice}"
        return names.INVENTED.at(self.context.part, place, message)

    def _foreign(self, name: str, model: Model, place: Place, meant: str | None) -> names.Verdict:
        """InDesign capitalises a plug-in's names too, so one in HTML's manner is none."""
        if meant or not re.fullmatch("[a-z][a-z0-9-]*", name):
            return super().guessed(name, model, place, meant)
        return self._ignored(name, model, place, "Remove it."), None

    def odd_attribute(self, node: Node, name: str, model: Model) -> Iterable[Finding]:
        if held := property_model(model, name):
            self.context.note_meant(node, name)
            return [placement.property_as_attribute(self.context, node, name, held)]
        if name == "GeometricBounds" and node.tag in kinds.SHAPES:
            excused = child(node, PROPERTIES, "PathGeometry") is None  # that is the finding
        else:
            excused = name == "type" and bool(model.texts)
        return () if excused else super().odd_attribute(node, name, model)

    def guessed(self, name: str, model: Model, place: Place, meant: str | None) -> names.Verdict:
        shown, part = self.shown(name), self.context.part
        if place.attribute:
            return self._foreign(name, model, place, meant)
        if name.startswith("{") and f"idPkg:{shown}" in self.allowed(model, attribute=False):
            message = f'The entries of the designmap need xmlns:idPkg="{PACKAGING}".'
            return WRONG_ROOT.at(part, Place(0, "value", "xmlns:idPkg"), message), None
        if self.holder(model.key) == "Content":
            message = f"<Content> holds only text. End it before <{shown}>, or write &lt; for a <."
            return names.MISPLACED.at(part, place, message), None
        return self._foreign(name, model, place, meant)

    def near(self, name: str, model: Model, slips: int, *, attribute: bool) -> str | None:
        if name.startswith("{"):
            return None
        allowed = self.allowed(model, attribute=attribute)
        for meant in (name.removeprefix(self.holder(model.key)), f"{name}Type"):
            if slips == 2 and meant in allowed:
                return meant
        return super().near(name, model, slips, attribute=attribute)

    def allowed(self, model: Model, *, attribute: bool) -> Sequence[str]:
        """A name in the wrong form is fixed in two steps."""
        if attribute:
            own = [*model.attribute_names(), *(["type"] if model.type_words else [])]
            properties = model.child_model(PROPERTIES)
            return own + (properties.child_names() if properties else [])
        owner = model.vocabulary.model(model.key.removesuffix(f"/{PROPERTIES}"))
        properties = owner.child_model(PROPERTIES) or owner
        known = (*model.child_names(), *properties.child_names(), *owner.child_names())
        return list(dict.fromkeys((*known, *owner.attribute_names())))

    def homes(
        self, node: Node, name: str, model: Model, *, attribute: bool
    ) -> tuple[str, list[str]]:
        kind, homes = super().homes(node, name, model, attribute=attribute)
        if attribute and kind == rows.CHILD:
            homes = [home for home in homes if home.endswith(f"/{PROPERTIES}")]
        holder = node if attribute else node.getparent()
        parent = None if holder is None else holder.getparent()

        def distance(home: str) -> int:
            owner = home.partition("/")[0]
            near = model.child(owner) or (parent is not None and parent.tag == owner)
            return 0 if near else 1 if owner in _COMMON else 2

        return kind, sorted(homes, key=distance)

    def content(self, node: Node, model: Model | None) -> Iterator[Finding]:
        yield from text.stray(self.context, node)
        if model:
            yield from self.missing(node, model)
            yield from values.check_length(self.context, node, model)
            if model.texts:
                yield from values.check_text(self.context, node, model)

    def missing_attribute(self, node: Node, name: str, model: Model) -> Iterator[Finding]:
        if name == "Self":
            return ids.missing(self.context, node)
        return super().missing_attribute(node, name, model)

    def shown(self, name: str) -> str:
        return short_name(name)

    def holder(self, key: str) -> str:
        return super().holder(key).replace(ONE_FILE_ROOT, "Document")

    def described(self, key: str) -> str:
        owner, _, last = key.rpartition("/")
        if last == PROPERTIES and owner:
            return f"the <Properties> of <{self.holder(owner)}>"
        return super().described(key)


def _loose_text(node: Node) -> list[str]:
    return [node.text or "", *(inner.tail or "" for inner in node)]


def _advice(found: guesses.Guess, owner: Model) -> str:
    *way, name = found.path
    if way:
        return f"{name} of <{way[-1]}>"
    if found.value:
        return f'{name}="{found.value}"'
    if property_model(owner, name):
        return f"<{name}> in <Properties>"
    return f"<{name}>" if owner.child(name) else name


def _replacement(node: Node, found: guesses.Guess, model: Model, place: Place) -> Fix | None:
    """Where the new name alone is enough, or leaves a fault that has a fix of its own."""
    meant = found.path[-1]
    if len(found.path) > 1:
        return None
    if not place.attribute:
        fits = model.child(meant) is not None and not node.items()
        return Fix(f'Change to "{meant}"', False, names.respell, (meant,)) if fits else None
    return Fix(f'Change to "{meant}"', False, _reword, (meant, found.value))


def _reword(package: Package, finding: Finding, meant: str, if_true: str) -> Edits:
    """One fix serves each use of the name, so the value is judged only now."""
    _, element = editing.element_of(package, finding)
    attribute = element.attribute(finding.place.attribute)
    model = package.vocabulary.model_of(element, one_file=package.one_file)
    assert attribute and attribute.span and model
    edits = [Edit(*attribute.name_span, meant)]
    if if_true:
        edits.append(Edit(*attribute.span, if_true))
        fits = attribute.value.lower() in ("true", "1", "yes", if_true.lower())
    elif known := model.attribute(meant):
        fits = known.type.fits(attribute.value) or not isinstance(known.type, List)
    else:
        held = property_model(model, meant)
        fits = held is not None and values.best_type(held, attribute.value) is not None
    return editing.in_part(finding.part, *edits) if fits else None

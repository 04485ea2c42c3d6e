"""Element and attribute names: what IDML adds to the core's check."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Sequence

from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import names
from idml_ls.formats.idml.rules import geometry, ids, placement, text, values
from idml_ls.formats.idml.rules.base import RULES, adopt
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
from idml_ls.schema.vocabulary import Model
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
        return super().odd_child(node, parent, above)

    def odd_attribute(self, node: Node, name: str, model: Model) -> Iterable[Finding]:
        if held := property_model(model, name):
            self.context.note_meant(node, name)
            return [placement.property_as_attribute(self.context, node, name, held)]
        if name == "GeometricBounds" and node.tag in kinds.SHAPES:
            excused = child(node, PROPERTIES, "PathGeometry") is None  # that is the finding
        else:
            excused = name == "type" and bool(model.texts)
        return () if excused else super().odd_attribute(node, name, model)

    def repeated(self, node: Node, first: Node, advice: str = "Remove one") -> Finding:
        return super().repeated(node, first, "Join the two" if node.tag == PROPERTIES else advice)

    def guessed(self, name: str, model: Model, place: Place, meant: str | None) -> names.Verdict:
        shown, part = self.shown(name), self.context.part
        if place.attribute:
            return super().guessed(name, model, place, meant)
        if name.startswith("{") and f"idPkg:{shown}" in self.allowed(model, attribute=False):
            message = f'The entries of the designmap need xmlns:idPkg="{PACKAGING}".'
            return WRONG_ROOT.at(part, Place(0, "value", "xmlns:idPkg"), message), None
        if self.holder(model.key) == "Content":
            message = f"<Content> holds only text. End it before <{shown}>, or write &lt; for a <."
            return names.MISPLACED.at(part, place, message), None
        return super().guessed(name, model, place, meant)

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

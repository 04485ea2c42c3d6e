"""Element and attribute names against the vocabulary."""

from __future__ import annotations

from collections.abc import Iterator, Sequence

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related, rule
from idml_ls.checker.nearest import did_you_mean, near_name
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.rules import geometry, ids, placement, text, values
from idml_ls.formats.idml.rules.wrapper import WRONG_ROOT
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.package import Package
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import TEXT
from idml_ls.schema.vocabulary import PROPERTIES, Model, name_of
from idml_ls.text.edits import Edit
from idml_ls.text.node import PACKAGING, Node, child, short_name

MISSPELT = rule(
    "misspelt-name",
    "warning",
    "A name is unknown, and close to one that is allowed here",
    "InDesign has been seen to ignore a name that it does not know, without a word. Names are "
    "case-sensitive: the specification's own `<br/>` is a slip for `<Br/>`.",
    wrong='<Cell Self="u235i24ai3" CellFillColor="Color/Cream"',
    right='<Cell Self="u235i24ai3"',
)
UNKNOWN = rule(
    "unknown-name",
    "info",
    "A name is in no known schema, and resembles no allowed one",
    "Plug-ins and newer versions of InDesign write such names, so idml-ls cannot tell whether it "
    "is a mistake, and checks nothing inside it. `idml-ls schema import` teaches it the names of "
    "your InDesign. An InDesign that does not know a name has been seen to ignore it.",
    wrong='<Oval Self="u125" PlugInWeather="sunny"',
    right='<Oval Self="u125"',
)
MISSING_ATTRIBUTE = rule(
    "missing-attribute",
    "warning",
    "A required attribute, or a field of a record, is absent",
    "InDesign's schema requires it. What InDesign does without it has not been "
    "reported; it has to make a value up, or drop the element.",
    wrong='<Color Self="Color/Cream"',
    right='<Color Self="Color/Cream" Name="Cream"',
)
REPEATED = rule(
    "repeated-element",
    "warning",
    "An element that may stand once stands twice",
    "Only one of the two can take effect. Which one has not been reported.",
    wrong='<Leading type="unit">16</Leading>\n<Leading type="unit">18</Leading>',
    right='<Leading type="unit">16</Leading>',
)

_XML = "{http://www.w3.org/XML/1998/namespace}"
# Looking for a name's meaning costs a search of the whole vocabulary.
_SEARCHES = 300


def check(context: PartContext) -> Iterator[Finding]:
    """Says what is wrong with each element that the walk set aside."""
    walk = context.walk
    judge = _Judge(context)
    suspects = [node for node in walk.suspects if not judge.in_unknown(node)]
    for node in suspects:
        yield from judge.place(node)
        if (model := walk.model(node)) and not model.open:
            yield from judge.attributes(node, model)
    # After all names, so that what is absent because it is misspelt goes unmentioned.
    for node in suspects:
        yield from text.stray(context, node)
        if (model := walk.model(node)) and not model.open:
            yield from _missing(context, node, model)
            yield from values.check_length(context, node, model)
            if model.texts:
                yield from values.check_text(context, node, model)


class _Judge:
    def __init__(self, context: PartContext) -> None:
        self._context = context
        self._walk = context.walk
        self._inside: dict[Node | None, bool] = {None: False}
        self._verdicts: dict[tuple[Node | str, str, bool], tuple[Finding, str | None]] = {}
        self._firsts: dict[tuple[Node, str], Node] = {}

    def in_unknown(self, node: Node) -> bool:
        """Whether it is inside an element of a plug-in, where a name may mean anything."""
        line = []
        above = node.getparent()
        while above is not None and above not in self._inside:
            line.append(above)
            above = above.getparent()
        inside = self._inside[above]
        for step in reversed(line):
            inside = self._inside[step] = inside or self._walk.model(step) is None
        return inside

    def place(self, node: Node) -> Iterator[Finding]:
        context = self._context
        parent = node.getparent()
        above = self._walk.model(parent)
        if parent is None or above is None or above.open:
            return
        name = name_of(node.tag)
        if allowed := above.child(name):
            if allowed.presence.newer:
                yield values.newer(
                    context, context.place(node), f"<{name}>", allowed.presence.since
                )
            elif allowed.most == 1:
                if (parent, name) not in self._firsts:
                    self._firsts[parent, name] = next(parent.iterchildren(node.tag))
                if (first := self._firsts[parent, name]) is not node:
                    yield _repeated(context, node, first)
            return
        if special := text.out_of_place(context, node, parent) or geometry.out_of_place(
            context, node, parent
        ):
            yield special
            return

        owner = parent.getparent() if parent.tag == PROPERTIES else parent
        model = self._walk.model(owner)
        assert owner is not None and model
        if model.child(name) or model.property_model(name):
            context.note_meant(node, name)
            if name != PROPERTIES:
                yield placement.wrong_side(context, node, owner)
                return
        if model.attribute(name):
            context.note_meant(node, name)
            yield placement.attribute_as_property(context, node, owner)
        else:
            yield self._unknown(node, name, above, attribute=False)

    def attributes(self, node: Node, model: Model) -> Iterator[Finding]:
        context = self._context
        for name, value in node.items():
            if attribute := model.attribute(name):
                if attribute.presence.newer:
                    place = context.place(node, "name", name)
                    yield values.newer(context, place, name, attribute.presence.since)
                elif not attribute.type.fits(value):
                    place = context.place(node, "value", name)
                    yield values.invalid(context, place, name, value, attribute.type)
            elif held := model.property_model(name):
                context.note_meant(node, name)
                yield placement.property_as_attribute(context, node, name, held)
            elif not _excused(node, name, model):
                yield self._unknown(node, name, model, attribute=True)

    def _unknown(self, node: Node, name: str, model: Model, *, attribute: bool) -> Finding:
        """`model` is of the element that has the attribute, or the child."""
        context = self._context
        key = (model.key, name, attribute)
        if key not in self._verdicts:
            search = len(self._verdicts) < _SEARCHES
            self._verdicts[key] = _verdict(context, node, name, model, attribute, search)
        finding, meant = self._verdicts[key]
        context.note_meant(node, meant or name)
        if attribute and meant and node.get(meant) is not None:
            finding = finding._replace(fixes=())
        if finding.place.element == 0:
            return finding  # it is about the root, whichever element showed it
        return finding._replace(place=finding.place._replace(element=self._walk.numbers[node]))


def _excused(node: Node, name: str, model: Model) -> bool:
    if name == "GeometricBounds" and node.tag in kinds.SHAPES:
        return child(node, PROPERTIES, "PathGeometry") is None  # that is the finding
    return name.startswith(_XML) or (name == "type" and bool(model.texts))


def _verdict(
    context: PartContext, node: Node, name: str, model: Model, attribute: bool, search: bool
) -> tuple[Finding, str | None]:
    """The finding for a name that its element does not have, and the name that was meant."""
    shown = short_name(name)
    place = context.place(node, "name", name) if attribute else context.place(node)
    allowed = _allowed(model, attribute)
    holder = model.key.rpartition("/")[2].replace(rows.ONE_FILE_ROOT, "Document")
    foreign = name.startswith("{")
    meant = None if foreign else _near(shown, allowed, holder, 1)
    if (
        not meant
        and search
        and (found := placement.misplaced(context, node, name, attribute=attribute))
    ):
        return found, None
    meant = meant or (None if foreign else _near(shown, allowed, holder, 2))
    if foreign and not attribute and f"idPkg:{shown}" in allowed:
        message = f'The entries of the designmap need xmlns:idPkg="{PACKAGING}".'
        return WRONG_ROOT.at(context.part, Place(0, "value", "xmlns:idPkg"), message), None
    if holder == "Content" and not attribute:
        message = f"<Content> holds only text. End it before <{shown}>, or write &lt; for a <."
        return placement.MISPLACED.at(context.part, place, message), None
    subject = (
        f"<{holder}> has no attribute {shown}"
        if attribute
        else f"<{holder}> has no child <{shown}>"
    )
    if meant:
        fix = Fix(f'Change to "{meant}"', False, _respell, (meant,))
        return MISSPELT.at(context.part, place, f"{subject}.{did_you_mean(meant)}", fix), meant
    message = f"{subject} in any known version. A plug-in or a newer InDesign may know it."
    return UNKNOWN.at(context.part, place, message), None


def _allowed(model: Model, attribute: bool) -> list[str]:
    """The names to compare with, the best first. One in the wrong form is fixed in two steps."""
    if attribute:
        own = [*model.attribute_names(), *(["type"] if model.type_words else [])]
        properties = model.child_model(PROPERTIES)
        return own + (properties.child_names() if properties else [])
    owner = model.vocabulary.model(model.key.removesuffix(f"/{PROPERTIES}"))
    properties = owner.child_model(PROPERTIES) or owner
    names = (*model.child_names(), *properties.child_names(), *owner.child_names())
    return list(dict.fromkeys((*names, *owner.attribute_names())))


def _near(name: str, allowed: Sequence[str], holder: str, slips: int) -> str | None:
    if len(name) < (3 if slips == 1 else 8):
        slips = 0
    shorter = name.removeprefix(holder)
    if slips == 2 and shorter in allowed:
        return shorter
    if slips == 2 and f"{name}Type" in allowed:
        return f"{name}Type"
    return near_name(name, allowed, slips)


def _respell(package: Package, finding: Finding, name: str) -> Edits:
    _, element = editing.element_of(package, finding)
    span = package.locator(finding.part).span(finding.place)
    if finding.place.attribute:
        return editing.in_part(finding.part, Edit(*span, name))
    if name.startswith("idPkg:") and ":" in element.name:
        name = element.name.partition(":")[0] + name.removeprefix("idPkg")
    starts = [span.start, *([element.end_tag.start + 2] if element.end_tag else [])]
    return editing.in_part(finding.part, *(Edit(at, at + len(element.name), name) for at in starts))


def _repeated(context: PartContext, node: Node, first: Node) -> Finding:
    name = short_name(node.tag)
    advice = "Join the two" if name == PROPERTIES else "Remove one"
    related = [Related(context.part, context.place(first), "The first is here.")]
    message = f"<{name}> may stand only once here. {advice}."
    return REPEATED.at(context.part, context.place(node), message, related=related)


def _missing(context: PartContext, node: Node, model: Model) -> Iterator[Finding]:
    for name in model.required_attributes:
        if node.get(name) is not None or context.meant(node, name):
            continue
        place = Place(context.walk.numbers[node])
        if name == "Self":
            yield from ids.missing(context, node)
        else:
            attribute = model.attribute(name)
            assert attribute
            takes = "" if attribute.type is TEXT else f", which takes {attribute.type.describe()}"
            message = f"<{short_name(node.tag)}> needs the attribute {name}{takes}."
            yield MISSING_ATTRIBUTE.at(context.part, place, message)
    if node.get("type") == "record" or not model.type_words:
        wanted = (field.name for field in model.required_children)
        if absent := [n for n in wanted if child(node, n) is None and not context.meant(node, n)]:
            message = f"<{node.tag}> needs {', '.join(f'<{name}>' for name in absent)} inside it."
            yield MISSING_ATTRIBUTE.at(context.part, context.place(node), message)

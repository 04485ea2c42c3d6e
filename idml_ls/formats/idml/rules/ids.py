"""`Self` ids that are repeated, ill-formed or absent, and names that must not repeat."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.duplicates import DUPLICATE_ID
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import adopt, on_elements, on_package, on_part, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared
from idml_ls.index.places import Place, at_value
from idml_ls.index.summary import Definition
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.node import Node
from idml_ls.text.wording import quoted

adopt(
    DUPLICATE_ID,
    "The specification requires an id to be unique in its package, and a reference to a repeated "
    "one can mean only one of them. Two hyperlinks with one id have both been seen to be dropped. "
    "A pasted table or group is one finding. InDesign itself repeats ids in the XML structure and "
    "the index, so those pass. A destination that is repeated to the letter is a warning, and so, "
    "in a one-file document, is any repeat on a destination, a picture or its frame: pandoc writes "
    "them, and its files are known to open.",
    summary="Two elements have the same `Self`",
    wrong='<Oval Self="u120"',
    right='<Oval Self="u125"',
)

INVALID = rule(
    "invalid-id",
    "error",
    "A `Self` is empty, is `n`, or holds a raw colon",
    "A colon in an id is written `%3a`. InDesign has been seen to crash on more than one, and "
    "is said to crash on one in a `Topic`; any other single colon is a warning. As a reference, "
    "`n` "
    "means none, so nothing could name an element that has it as its id.",
    wrong='<Language Self="Language/$ID/English: UK"',
    right='<Language Self="Language/$ID/English%3a UK"',
)
MISSING = rule(
    "missing-id",
    "error",
    "An element that needs a `Self` has none",
    "InDesign is said to refuse a file whose `GradientStop` has none. `Document` and the elements "
    "of a table are a warning, and pass in a one-file document: pandoc leaves their ids out, and "
    "its files are known to open.",
    wrong='<GradientStop StopColor="Color/Fern"',
    right='<GradientStop Self="u97GradientStop0" StopColor="Color/Fern"',
)
SAME_MASTER = rule(
    "duplicate-master-name",
    "error",
    "Two masters have the same `NamePrefix` and `BaseName`",
    "InDesign 2026 has been seen to crash on it. It comes from copying a master's part.",
    wrong='NamePrefix="A" BaseName="Paper" PageCount="2" ShowMasterItems="true" '
    'ItemTransform="1 0 0 1 0 0">\n<Page Self="u106"',
    right='NamePrefix="B" BaseName="Ruled" PageCount="2" ShowMasterItems="true" '
    'ItemTransform="1 0 0 1 0 0">\n<Page Self="u106"',
)
SAME_NAME = rule(
    "duplicate-name",
    "warning",
    "Two styles, layers or conditions of one kind have the same `Name`",
    "InDesign tells these apart by name, so it has to rename or merge one. Which it does has not "
    "been reported. It comes from copying an element and changing only its `Self`.",
    wrong='Self="ParagraphStyle/Badge" Name="Body"',
    right='Self="ParagraphStyle/Badge" Name="Badge"',
)

_REPEATABLE = frozenset(
    ("XMLElement", "XMLAttribute", "XMLComment", "XMLInstruction", "Topic", "CrossReference")
)
_OPEN_WITHOUT = frozenset(("Document", "Table", "Row", "Column", "Cell"))


@on_part(*CONTENTS)
def _definitions(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    counted_parts = contents(context).rank
    firsts: dict[str, Declared | None] = {}
    repeats: list[tuple[Definition, Declared]] = []
    for definition in package.summaries[part].definitions:
        identifier = definition.id
        if ":" in identifier or identifier == ids.NONE or not identifier.strip():
            yield _invalid(part, definition)
        elif package.is_repeated(identifier) and definition.tag not in _REPEATABLE:
            if identifier not in firsts:
                # An unlisted copy of a part has one finding, and not one for each of its ids.
                rivals = [d for d in package.rivals(definition) if d.part in counted_parts]
                firsts[identifier] = min(rivals, key=lambda d: counted_parts[d.part], default=None)
            first = firsts[identifier]
            if first and part in counted_parts and first != (part, definition):
                repeats.append((definition, first))
    if repeats:
        from idml_ls.formats.idml.rules import pasted  # a clean document never needs it

        yield from pasted.findings(package, part, repeats)


def _invalid(part: str, definition: Definition) -> Finding:
    if ":" not in definition.id:
        fix = Fix("Give it a fresh id", True, _give_fresh_id)
        return INVALID.at(part, definition.place, f"{quoted(definition.id)} cannot be an id.", fix)
    better = definition.id.replace(":", "%3a")
    fix = Fix('Write "%3a" here and in its uses', True, _escape_colons, (definition,))
    message = f"An id cannot hold a colon. Write {quoted(better)}."
    crashes = definition.id.count(":") > 1 or definition.tag == "Topic"
    return INVALID.at(part, definition.place, message, fix, severity=None if crashes else "warning")


def _give_fresh_id(package: Package, finding: Finding) -> Edits:
    tag = package.document(finding.part).tag(finding.place.element)
    identifier = fresh_id(package, f"{finding.part}:{finding.place.element}")
    return (
        editing.in_part(finding.part, editing.set_attribute(tag, "Self", identifier, first=True))
        if tag
        else None
    )


def _escape_colons(package: Package, finding: Finding, definition: Definition) -> Edits:
    better = definition.id.replace(":", "%3a")
    if package.declared(better):
        return None
    places = [(finding.part, finding.place, better)]
    for use in package.uses(Declared(finding.part, definition)):
        if use.reference.value == definition.id:
            places.append(
                (use.part, use.place, ids.as_member(better) if use.place.member else better)
            )
    return [
        (part, Edit(*span, escape(value)))
        for part, place, value in places
        for span in package.locator(part).spans(place)
    ]


def missing(context: PartContext, node: Node) -> Iterator[Finding]:
    tolerated = node.tag in _OPEN_WITHOUT
    if not (tolerated and context.walk.one_file):
        message = f"<{node.tag}> needs a Self that nothing else in the document has."
        fix = Fix("Give it a fresh id", True, _give_fresh_id)
        severity = "warning" if tolerated else MISSING.severity
        yield MISSING.at(context.part, context.place(node), message, fix, severity=severity)


@on_package("spreads", *CONTENTS)
def _master_names(context: PackageContext) -> Iterator[Finding]:
    firsts: dict[tuple[str, str], tuple[str, Place]] = {}
    for part, master in context.facts(lambda facts: facts.spreads):
        if master.tag == "MasterSpread" and master.name and part in contents(context).rank:
            place = at_value(master.element, "BaseName")
            first = firsts.setdefault(master.name, (part, place))
            if first != (part, place):
                message = (
                    f"Another master is named {quoted('-'.join(master.name))}. Change NamePrefix "
                    "or BaseName."
                )
                yield SAME_MASTER.at(
                    part, place, message, related=[Related(*first, "The other master.")]
                )


@on_elements(*kinds.STYLES, "Layer", "Condition")
def _names(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    firsts: dict[tuple[Node | None, str], Node] = {}
    for node in nodes:
        if (name := node.get("Name")) and not name.startswith(ids.KEY_STRING):
            first = firsts.setdefault((node.getparent(), name), node)
            if first.get("Self") != node.get("Self"):
                message = (
                    f"Another {kinds.noun(node.tag)} is named {quoted(name)}. Give this one its "
                    "own name."
                )
                related = [
                    Related(context.part, context.place(first, "value", "Name"), "The first.")
                ]
                yield SAME_NAME.at(
                    context.part,
                    context.place(node, "value", "Name"),
                    message,
                    related=related,
                )

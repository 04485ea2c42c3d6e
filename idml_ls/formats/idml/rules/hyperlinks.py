"""Hyperlinks against their sources and destinations."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.editing import append_child, rewrite, wrapped
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, on_package, on_part, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.index.places import at_value
from idml_ls.index.summary import number_key
from idml_ls.text.escaping import escape
from idml_ls.text.node import Node
from idml_ls.text.wording import quoted

NO_DESTINATION = rule(
    "hyperlink-without-destination",
    "warning",
    "A hyperlink has no `Destination`, and its key pairs it with none",
    "A hyperlink finds its destination by the `Destination` property or by `DestinationUniqueKey`. "
    "With neither it can lead nowhere. What InDesign does has not been reported.",
    wrong='DestinationUniqueKey="7">\n<Properties>',
    right='DestinationUniqueKey="1">\n<Properties>\n'
    '<Destination type="object">HyperlinkTextDestination/Opening hours</Destination>',
)
KEY_MISMATCH = rule(
    "hyperlink-key-mismatch",
    "warning",
    "A hyperlink's `DestinationUniqueKey` is not that of its `Destination`",
    "Both pair the hyperlink with a destination, so they must agree, and no two destinations of a "
    "package may share a key. Which of the two InDesign follows has not been reported.",
    wrong='Source="u17e" Visible="false" DestinationUniqueKey="2"',
    right='Source="u17e" Visible="false" DestinationUniqueKey="1"',
)
SOURCE = rule(
    "hyperlink-source-mismatch",
    "warning",
    "A hyperlink source has no `Hyperlink`, or has two",
    "A source only marks the text or the item. Its `Hyperlink`, in the designmap, makes it lead "
    "somewhere. This rests on the exports: each of their 210 sources has exactly one. One that "
    "still has its id as its name, as the editor's snippet leaves it, is `info`, as is one in a "
    "one-file document, whose destination may lie outside it.",
    wrong='<HyperlinkTextSource Self="u180" Name="Wings">\n<Content>The wings</Content>\n'
    "</HyperlinkTextSource>\n<Content>",
    right="<Content>The wings",
)

_SOURCES = ("HyperlinkTextSource", "HyperlinkPageItemSource", "CrossReferenceSource")


@on_part(*CONTENTS)
def _hyperlinks(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    summary = package.summaries[part]
    if not summary.hyperlinks or not summary.well_formed or contents(context).lacking:
        return
    for element, key, destination in summary.hyperlinks:
        place = at_value(element, "DestinationUniqueKey")
        if destination is None and not (key and package.declared(number_key(key))):
            message = (
                'This hyperlink leads nowhere. Write <Destination type="object"> inside '
                "<Properties>, "
                "or give it the DestinationUniqueKey of a destination."
            )
            yield NO_DESTINATION.at(part, place, message)
        elif destination and key and len(found := package.declared(destination)) == 1:
            own = found[0].definition.number
            if own and own != key:
                message = f"The key of its destination is {quoted(own)}."
                related = [Related(found[0].part, found[0].definition.place, "The destination.")]
                yield KEY_MISMATCH.at(
                    part, place, message, rewrite(f'Change to "{own}"', own), related=related
                )


@on_elements("HyperlinkURLDestination", "HyperlinkPageDestination")
def _keys(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    """pandoc gives every destination of its ICML one key, and its links work."""
    firsts: dict[str, Node] = {}
    for node in () if context.walk.one_file else nodes:
        if key := node.get("DestinationUniqueKey"):
            first = firsts.setdefault(key, node)
            if first.get("Self") != node.get("Self"):
                message = "Another destination has this key, so a hyperlink may lead to either."
                related = [Related(context.part, context.place(first), "The other destination.")]
                place = context.place(node, "value", "DestinationUniqueKey")
                yield KEY_MISMATCH.at(context.part, place, message, related=related)


@on_package("sources", "ids", "reliable", *CONTENTS)
def _sources(context: PackageContext) -> Iterator[Finding]:
    package, held = context.package, contents(context)
    sources = [found for found in package.of_kinds(_SOURCES) if found.part in held.rank]
    if not sources or not context.sound(package.main):
        return
    known = {found.definition.id for found in sources}
    firsts: dict[str, tuple[str, int]] = {}
    explained = False
    for part, (element, source) in context.facts(lambda facts: facts.sources):
        first = firsts.setdefault(source, (part, element))
        if source in known and first != (part, element):
            message = "Another hyperlink has this source, and a source leads to one place."
            related = [Related(first[0], at_value(first[1], "Source"), "The other hyperlink.")]
            yield SOURCE.at(part, at_value(element, "Source"), message, related=related)
        # A hyperlink that names the wrong source is why the right one has none.
        explained |= source not in known or first != (part, element)
    for part, definition in () if explained else sources:
        if definition.id not in firsts:
            message = (
                f'No hyperlink has this source, so it leads nowhere. Add a <Hyperlink Source="'
                f'{definition.id}"> after the stories, or remove the source.'
            )
            fix = Fix(
                "Add a hyperlink to a web address",
                False,
                _add_hyperlink,
                (definition.id,),
                manual=True,
            )
            unsure = package.one_file or definition.name == definition.id
            yield SOURCE.at(
                part,
                definition.place,
                message,
                fix if definition.tag != "CrossReferenceSource" else None,
                severity="info" if unsure else None,
            )


def hyperlink_markup(own: str, name: str, source: str, target: str, url: str) -> list[str]:
    """A hyperlink to a web address, after its destination. The arguments are markup."""
    destination = wrapped("Properties", [f'<Destination type="object">{target}</Destination>'])
    return [
        f'<HyperlinkURLDestination Self="{target}" Name="{target}" DestinationURL="{url}" />',
        *wrapped(f'Hyperlink Self="{own}" Name="{name}" Source="{source}"', destination),
    ]


def _add_hyperlink(package: Package, _: Finding, source: str) -> Edits:
    document = package.document(package.main)
    own, target = (fresh_id(package, f"{source}:{role}") for role in ("hyperlink", "destination"))
    lines = hyperlink_markup(own, own, escape(source), target, "https://example.com")
    return [(package.main, append_child(document, document.tree.elements[0], lines))]

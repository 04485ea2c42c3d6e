"""Definitions that are repeated, based on each other, or unused."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.rules import cycles, duplicates, unused
from idml_ls.formats.odf.rules.base import RULES, PackageContext, adopt
from idml_ls.formats.odf.schema import definitions
from idml_ls.index.package import Declared, Package
from idml_ls.index.places import at_value
from idml_ls.index.summary import Definition
from idml_ls.text.wording import quoted, with_article

DUPLICATE = adopt(
    duplicates.DUPLICATE_ID,
    "Where two styles of one name disagree, LibreOffice takes the last. Suites repeat a style "
    "word for word, and repeat fonts, master pages and ids, so those are `info`.",
    wrong='<style:style style:name="Stress" style:family="text">'
    '<style:text-properties fo:font-weight="normal"/></style:style></office:styles>',
    right="</office:styles>",
    summary="A name is defined twice in one family and scope",
)
adopt(
    cycles.STYLE_CYCLE,
    "LibreOffice opens the document, and drops one of the links in the ring.",
    wrong='style:name="Standard" style:parent-style-name="Side_20_Note" style:family="paragraph"',
    right='style:name="Standard" style:family="paragraph"',
)
adopt(
    unused.UNUSED_STYLE,
    "It does no harm, and suites write many. It can point to a reference that names another style "
    "by mistake.",
    wrong='<style:style style:name="Spare" style:family="text"/></office:styles>',
    right="</office:styles>",
)
RULES.use_matters.update(definitions.STYLES)

_LOST_IF_REPEATED = definitions.ESCAPED - {"master page"}
#: What has no style of its own gets these.
_DEFAULTS = ("Standard", "Default", "standard")


@RULES.on_part()
def _repeated(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    summary = package.summaries[part]
    firsts: dict[tuple[str, str, str], Definition] = {}
    for definition in summary.definitions if summary.repeats and summary.well_formed else ():
        first = firsts.setdefault((definition.id, definition.kind, definition.scope), definition)
        if first is not definition:
            same = summary.repeats[definition.element]
            lost = not same and definition.kind in _LOST_IF_REPEATED
            kind = with_article(definition.kind)
            advice = "Both say the same." if same else "Rename one, or join them."
            yield DUPLICATE.at(
                part,
                definition.place,
                f"{quoted(definition.id)} is already the name of {kind}. {advice}",
                _REMOVE if same and definition.kind in definitions.ESCAPED else None,
                related=[Related(part, first.place, "The first with this name.")],
                severity=None if lost else "info",
            )


@RULES.on_package("parents")
def _cycles(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    attribute = package.vocabulary.qualified("style:parent-style-name")
    for part, summary in sorted(package.summaries.items()):
        # Styles of two families, or of two documents, are never each other's parents.
        groups: dict[tuple[str, ...], dict[str, tuple[str, int]]] = {}
        for element, (name, *group), parent in summary.facts.parents:
            groups.setdefault(tuple(group), {})[name] = (parent, element)
        for styles in groups.values():
            for ring in cycles.rings({name: [parent] for name, (parent, _) in styles.items()}):
                places = [(part, at_value(styles[name][1], attribute)) for name in ring]
                yield cycles.style_cycle(ring, places)


@RULES.on_part("files", hints=True)
def _unused(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    for definition in package.summaries[part].definitions:
        if definition.kind in definitions.STYLES and definition.id not in _DEFAULTS:
            for found in unused.if_unused(package, Declared(part, definition), unused.UNUSED_STYLE):
                yield found._replace(fixes=(_REMOVE,))


def _remove(package: Package, finding: Finding) -> Edits:
    _, element = editing.element_of(package, finding)
    return editing.in_part(finding.part, editing.remove_element(element))


_REMOVE = Fix("Remove it", False, _remove)

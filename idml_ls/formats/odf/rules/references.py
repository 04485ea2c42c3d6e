"""References that name nothing, or a style that cannot be seen from where they stand."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.nearest import near_name
from idml_ls.checker.rules import references
from idml_ls.formats.odf.index.naming import document_of, is_local, written
from idml_ls.formats.odf.rules import excuses
from idml_ls.formats.odf.rules.base import RULES, PackageContext, adopt, rule
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.formats.odf.schema.references import LINK, ONLY_AUTOMATIC, ONLY_COMMON
from idml_ls.index.package import Declared, Package
from idml_ls.index.summary import Reference
from idml_ls.text.wording import quoted

adopt(
    references.DANGLING,
    "LibreOffice opens the document without the formatting, the font or the numbering, and says "
    "nothing. It does the same for a style that cannot be seen from here: an automatic style or a "
    "font of another part, an automatic style as a parent or as the target of a `style:map`, or a "
    "common style on a table, a column or a row. The few names that suites leave undefined "
    "are `info`.",
    wrong='<text:p text:style-name="Side_20_Noet">',
    right='<text:p text:style-name="Side_20_Note">',
    summary="A reference names nothing that can be seen from where it stands",
)
adopt(
    references.WRONG_KIND,
    "Each family has names of its own, so LibreOffice finds no style, and drops the formatting.",
    wrong='<text:p text:style-name="Stress">',
    right='<text:p text:style-name="Side_20_Note">',
    summary="A reference names a style of another family, or another kind of thing",
)
DISPLAY_NAME = rule(
    "display-name-as-reference",
    "warning",
    "A reference has a style's display name, and not its name",
    "LibreOffice finds the style all the same. The standard does not, and nor do programs that "
    "look a style up by `style:name`.",
    wrong='<text:p text:style-name="Side Note">',
    right='<text:p text:style-name="Side_20_Note">',
)


@RULES.on_part("files", advice=("ids",))
def _check(context: PackageContext, part: str) -> Iterator[Finding]:
    """If a part cannot be read at all, what it defines is unknown."""
    package = context.package
    if all(name in package.summaries for name in package.files if package.format.is_part(name)):
        yield from _References(context, part).findings()


class _References(references.ReferenceCheck[PackageContext]):
    def placed(self, found: Finding, reference: Reference, element: int) -> Finding:
        found = super().placed(found, reference, element)
        tag = self.context.package.document(self.part).tag(element)
        own = document_of(reference.scopes[0])
        defined = any(document_of(d.definition.scope) == own for d in self._namesakes(reference))
        supplied = found.code != DISPLAY_NAME.code and (not defined or reference.noun == "font")
        if supplied and (why := excuses.excuse(self.context.package, reference, tag)):
            message = f"No {reference.noun} {quoted(reference.value)}. {why}"
            return references.DANGLING.at(self.part, found.place, message, severity="info")
        return found

    def is_sound(self, reference: Reference) -> bool:
        found = self.context.package.resolve(reference) if reference.target.checked else None
        return found.definition.id == reference.value if found else super().is_sound(reference)

    def judge(self, reference: Reference, near: str | None) -> Finding:
        package, value, place = self.context.package, reference.value, reference.place(0)
        if found := package.resolve(reference):
            name = found.definition.id
            message = f"{quoted(value)} is a display name. The {reference.noun} is {quoted(name)}."
            fix = editing.rewrite(f'Change to "{name}"', name, safe=True)
            return DISPLAY_NAME.at(self.part, place, message, fix)

        if alike := self._namesakes(reference):
            return self._out_of_sight(reference, alike[0])
        finding = super().judge(reference._replace(name=spelt(reference.name)), near)
        if near and reference.row is LINK:
            change = editing.rewrite(f'Change to "#{near}"', written(reference, near))
            finding = finding._replace(fixes=(change,))
        if excuses.outlives_its_target(reference) and not _is_slip(value, near):
            return finding._replace(severity="info")
        return finding

    def _namesakes(self, reference: Reference) -> list[Declared]:
        """Of the right kind, wherever they are. Those of its own document come first."""
        own, declared = document_of(reference.scopes[0]), self.context.package.declared
        alike = (
            d for d in declared(reference.value) if d.definition.kind in reference.target.kinds
        )
        return sorted(alike, key=lambda found: document_of(found.definition.scope) != own)

    def _out_of_sight(self, reference: Reference, other: Declared) -> Finding:
        definition, fix = other.definition, None
        if document_of(definition.scope) != document_of(reference.scopes[0]):
            why = "it is in another document. An embedded object has names of its own"
        elif reference.target in ONLY_COMMON:
            why = f"it is automatic, and {spelt(reference.name)} takes one in <office:styles>"
        elif reference.target in ONLY_AUTOMATIC and not is_local(definition.scope):
            why = "it counts only in this part's <office:automatic-styles>"
        else:
            what = "declared in" if definition.kind == "font" else "an automatic style of"
            why = f"it is {what} {other.part}, and only that part sees it"
            fix = Fix("Copy it into this part", False, _copy, (other,))
        message = (
            f"The {definition.kind} {quoted(definition.id)} exists, but cannot be seen from here: "
            f"{why}."
        )
        related = [Related(other.part, definition.place, "It is defined here.")]
        place, severity = reference.place(0), reference.row.severity
        return references.DANGLING.at(
            self.part, place, message, fix, related=related, severity=severity
        )


def _is_slip(value: str, near: str | None) -> bool:
    """Names that suites make up differ only in their numbers."""
    if near is None or re.sub(r"\d", "", value) == re.sub(r"\d", "", near):
        return False
    return near_name(value, [near], 2) is not None


def _copy(package: Package, finding: Finding, other: Declared) -> Edits:
    """Only between parts that give each prefix the same meaning, as suites do."""
    source, target = package.document(other.part), package.document(finding.part)
    element = package.element(other)
    if element is None or element.parent is None:
        return None
    root = target.tree.elements[0]
    home = next((one for one in root if one.tag == element.parent.tag), None)
    if home is None:
        return None
    for inner in element.iter():
        for name in (inner.name, *(attribute.name for attribute in inner.attributes)):
            declared = root.attribute(f"xmlns:{name.partition(':')[0]}")
            if not declared or not inner.qualified(name).startswith(f"{{{declared.value}}}"):
                return None
    edit = editing.append_child(target, home, editing.lines_of(source, element))
    return editing.in_part(finding.part, edit)

"""Names and values against the vocabulary.

Every suite departs from the schemas, so only what is known to be lost is more than `info`.
"""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import near_name
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import names, values
from idml_ls.formats.odf.rules import placement
from idml_ls.formats.odf.rules.base import RULES, adopt, rule, vocabulary_of
from idml_ls.formats.odf.rules.guesses import with_guesses
from idml_ls.formats.odf.schema import definitions
from idml_ls.formats.odf.schema.namespaces import is_extension
from idml_ls.formats.odf.schema.vocabulary import vocabulary
from idml_ls.schema import rows
from idml_ls.schema.values import ValueType
from idml_ls.schema.vocabulary import Model
from idml_ls.text.node import Node

adopt(
    names.MISSPELT,
    "LibreOffice skips a name that it does not know, and says nothing.",
    wrong='fo:font-wieght="bold"',
    right='fo:font-weight="bold"',
)
adopt(
    names.UNKNOWN,
    "LibreOffice skips it. It is a warning on an element between paragraphs that has text in it, "
    "as that text is lost. Names in other namespaces are extensions, and are never reported.",
    wrong='text:mood="sunny" text:outline-level="1"',
    right='text:outline-level="1"',
)
adopt(
    names.MISSING_ATTRIBUTE,
    "LibreOffice reads a number cell that has no `office:value` as 0, whatever its text, and "
    "cannot apply a style that has no name or family. Suites leave out other attributes that the "
    "schemas require, so those are `info`.",
    wrong='office:value-type="float">',
    right='office:value-type="float" office:value="12">',
    summary="A required attribute is absent",
)
adopt(
    values.INVALID_VALUE,
    "LibreOffice drops the property, or misreads it: a margin of `2` becomes 2%. In charts, forms "
    "and animations, where suites write values of their own, it is `info` unless it looks like a "
    "slip.",
    wrong='fo:text-align="centre"',
    right='fo:text-align="center"',
    summary="A value is outside its enum or its type",
)
rule(
    names.REPEATED.code,
    "info",
    names.REPEATED.summary,
    "LibreOffice reads both, and other programs may read only one.",
    wrong='<style:text-properties/><style:text-properties fo:font-weight="bold"',
    right='<style:text-properties fo:font-weight="bold"',
)
rule(
    values.NEWER_NAME.code,
    "info",
    values.NEWER_NAME.summary,
    "LibreOffice reads it in any version, and suites write such names. A strict validator refuses "
    "the document.",
    wrong='<style:page-layout-properties style:margin-gutter="0cm" ',
    right="<style:page-layout-properties ",
)

_ONLY_INFO = (names.REPEATED.code, values.NEWER_NAME.code)
#: Without these a definition, or the reference that an element is, means nothing.
_ESSENTIAL = {
    *((element, attribute) for element, (attribute, _) in definitions.NAMED.items()),
    ("style:style", "style:family"),
    ("office:document", "office:mimetype"),
    ("text:bookmark-end", "text:name"),
    ("manifest:file-entry", "manifest:full-path"),
} - {("text:list-style", "style:name"), ("text:outline-style", "style:name")}
#: The elements, by how their names start, whose values suites keep to the schemas.
_DEPENDABLE = ("style:", "text:", "table:", "draw:", "number:")
_NOT_DEPENDABLE = ("style:chart-", "style:drawing-page-", "draw:enhanced-", "table:data")
#: Where a name with the wrong prefix is surely a slip.
_HAND_WRITTEN = (*placement.BASIC_PROPERTIES, "style:style", "text:p", "text:h", "text:span")


@RULES.on_tree
def _check(context: PartContext) -> Iterator[Finding]:
    for finding in _Names(context).findings():
        yield _as_info(finding) if finding.code in _ONLY_INFO else finding


def _as_info(finding: Finding) -> Finding:
    return finding._replace(severity="info")


class _Names(names.NameCheck):
    def __init__(self, context: PartContext) -> None:
        super().__init__(context)
        self._own = vocabulary_of(context)
        self._newest = vocabulary(None, openoffice=False)
        self._both = (self._newest, vocabulary(None, openoffice=True))
        self._known: dict[str, bool] = {}

    def _exists(self, name: str) -> bool:
        """Anywhere, in either generation."""
        if name not in self._known:
            self._known[name] = any(
                known.catalog.has(name) or known.catalog.homes(rows.ATTRIBUTE, name)
                for known in self._both
            )
        return self._known[name]

    def near(self, name: str, model: Model, slips: int, *, attribute: bool) -> str | None:
        name = self.name_of(name)
        if model.key in _HAND_WRITTEN or (":" not in name and not attribute):
            ending = f":{name.rpartition(':')[2]}"
            alike = [n for n in self.allowed(model, attribute=attribute) if n.endswith(ending)]
            catalog = self._newest.catalog
            homes = catalog.homes(rows.ATTRIBUTE, name) if name.startswith("style:") else []
            no_property = homes and not any(home.endswith("-properties") for home in homes)
            if alike and (no_property or not self._exists(name)):
                return alike[0]
        return None if self._exists(name) else super().near(name, model, slips, attribute=attribute)

    def odd_child(self, node: Node, parent: Node, above: Model) -> Iterator[Finding]:
        if is_extension(node.tag):
            return
        name = self.name_of(node.tag)
        for found in super().odd_child(node, parent, above):
            if found.code == names.MISPLACED.code:
                yield placement.misplaced_child(found, node, above)
            elif found.code != names.UNKNOWN.code:
                yield found
            elif self._own.openoffice and self._exists(name):
                yield _from_opendocument(found, f"<{name}>")
            elif not above.texts and any((inner.text or "").strip() for inner in node.iter()):
                lost = f"<{above.key}> has no child <{name}>, so the text in it is lost."
                yield found._replace(severity="warning", message=lost)
            else:
                yield found

    def odd_attribute(self, node: Node, name: str, model: Model) -> Iterator[Finding]:
        if is_extension(name):
            return
        shown = self.name_of(name)
        for found in super().odd_attribute(node, name, model):
            if found.code == names.MISPLACED.code:
                yield placement.misplaced_attribute(found, node, shown, self._own)
            elif found.code == names.UNKNOWN.code and self._own.openoffice and self._exists(shown):
                yield _from_opendocument(found, shown)
            else:
                yield found

    def odd_value(self, node: Node, name: str, value: str, kind: ValueType) -> Iterator[Finding]:
        """Suites write an empty value for none."""
        element, shown = self.name_of(node.tag), self.name_of(name)
        if not value or (shown.endswith(":version") and self._own.ahead):
            return
        for found in super().odd_value(node, name, value, kind):
            slip = len(value) > 4 and near_name(value, kind.words(), 2)
            dependable = element.startswith(_DEPENDABLE) and not element.startswith(_NOT_DEPENDABLE)
            if self._fits_newest(element, shown, value):
                yield _as_info(found)
            elif slip or dependable:
                yield with_guesses(found, value, kind)
            else:
                yield _as_info(found)

    def _fits_newest(self, element: str, name: str, value: str) -> bool:
        """Later suites write OpenDocument's values into older files."""
        homes = self._newest.catalog.homes(rows.ATTRIBUTE, name)
        keys = homes if self._own.openoffice else [element]
        known = (self._newest.model(key).attribute(name) for key in keys)
        return any(attribute and attribute.type.fits(value) for attribute in known)

    def missing(self, node: Node, model: Model) -> Iterator[Finding]:
        """A child that is absent loses nothing."""
        present = {self.name_of(name) for name, _ in node.items()}
        for name in model.required_attributes:
            if name not in present and not self.context.meant(node, name):
                found = self.missing_attribute(node, name, model)
                yield from found if (model.key, name) in _ESSENTIAL else map(_as_info, found)


def _from_opendocument(found: Finding, name: str) -> Finding:
    message = f"{name} is from OpenDocument. OpenOffice.org 1 does not know it."
    return found._replace(code=values.NEWER_NAME.code, message=message)

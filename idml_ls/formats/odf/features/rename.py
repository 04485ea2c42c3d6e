"""Rename by what people call a style. Its name follows, escaped as suites do it."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.features.rename import Renamed, RenameError, Renamer
from idml_ls.formats.odf.index import naming
from idml_ls.formats.odf.index.package import Package
from idml_ls.formats.odf.schema import definitions
from idml_ls.formats.odf.schema.namespaces import EXTENSIONS, spelt
from idml_ls.index.package import Declared
from idml_ls.index.places import Place, at_value
from idml_ls.index.summary import Definition, Reference, name_key
from idml_ls.text.edits import Edit

_IS_ID = re.compile(r"[^\W\d][\w.-]*").fullmatch
_FORMULA = re.compile(r""":(?:formula|condition)\s*=\s*("[^"]*"|'[^']*')""")


class OdfRenamer(Renamer[Package]):
    def _is_escaped(self, definition: Definition) -> bool:
        return definition.kind in definitions.ESCAPED and not self.package.vocabulary.openoffice

    def _has_display_name(self, definition: Definition) -> bool:
        """People never see an automatic style's name."""
        unseen = naming.is_local(definition.scope) or definition.kind == "data style"
        return self._is_escaped(definition) and (bool(definition.name) or not unseen)

    def current(self, definition: Definition) -> str:
        return definition.name or definition.id

    def changes(self, declared: Declared, new: str) -> list[Renamed]:
        definition = declared.definition
        if definition.kind in definitions.IN_FORMULAS and self._in_formula(definition.id):
            raise RenameError("A formula uses this name, and formulas are not renamed.")
        if self._ties_slide_styles(definition):
            raise RenameError(
                "Suites tie a master page to its presentation styles by how their names begin."
            )
        if spelt(definition.attribute) in definitions.IDS and not _IS_ID(new):
            raise RenameError("An id begins with a letter, and has no spaces or punctuation.")
        if not self._is_escaped(definition) or _IS_ID(new):
            shown = definitions.unescaped(new) if self._is_escaped(definition) else new
            name = new
        else:
            shown, name = new, definitions.escaped(new)
        needed = self._has_display_name(definition) and (definition.name or shown != name)
        return [Renamed(declared, name, shown if needed else "")]

    def _ties_slide_styles(self, definition: Definition) -> bool:
        if definition.kind == "master page":
            styles = self.package.visible(["presentation style"], (definition.scope,))
            return any(style.definition.id.startswith(f"{definition.id}-") for style in styles)
        return definition.kind == "presentation style" and not naming.is_local(definition.scope)

    def _in_formula(self, name: str) -> bool:
        word = re.compile(rf"(?<!\w){re.escape(name)}(?!\w)")
        texts = (self.package.document(part).text for part in self.package.summaries)
        return any(word.search(found) for text in texts for found in _FORMULA.findall(text))

    def refuse_if_taken(self, change: Renamed) -> None:
        """Suites know a style by its display name, so two of one would become one."""
        super().refuse_if_taken(change)
        own, shown = change.declared.definition, change.name or change.id
        for other in (*self.package.declared(name_key(shown)), *self.package.declared(shown)):
            alike = (other.definition.kind, other.definition.scope) == (own.kind, own.scope)
            if alike and other != change.declared and self.current(other.definition) == shown:
                raise RenameError(f'Another {own.kind} is called "{shown}".')

    def edits(self, new: str) -> list[tuple[str, Edit]]:
        if not (edits := super().edits(new)):
            return edits
        (change,) = self.changes(self.subject().declared, new)
        part, definition = change.declared
        if change.name != definition.name and (element := self.package.element(change.declared)):
            attribute = element.attribute(definition.attribute)
            assert attribute
            written = attribute.name.removesuffix("name") + "display-name"
            edits.append((part, editing.set_attribute(element, written, change.name)))
        return edits

    def places(self, change: Renamed) -> Iterator[tuple[str, Place, str]]:
        """The display name may have to be added, so `edits` writes that."""
        part, definition = change.declared
        shown = self.package.name_attributes
        yield from (where for where in super().places(change) if where[1].attribute not in shown)
        element = self.package.element(change.declared)
        for name, value in element.items() if element else ():
            if spelt(name) in definitions.IDS and value == definition.id:
                yield part, at_value(definition.element, name), change.id

    def written(self, reference: Reference, change: Renamed) -> str:
        if reference.name.startswith(f"{{{EXTENSIONS['calcext']}}}"):
            return change.name or change.id  # LibreOffice has display names there
        return naming.written(reference, change.id)

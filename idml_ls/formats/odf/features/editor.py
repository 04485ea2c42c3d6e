"""The answers to an editor."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from idml_ls.features.completion import CompletionItem, CompletionList, complete
from idml_ls.features.completion.markup import MarkupCompleter
from idml_ls.features.completion.values import ValueCompleter
from idml_ls.features.cursor import Cursor
from idml_ls.features.editor import Editor
from idml_ls.features.hover import plain
from idml_ls.features.outline import Label, SymbolKind
from idml_ls.formats.odf.features import inheritance
from idml_ls.formats.odf.features.rename import OdfRenamer
from idml_ls.formats.odf.index.naming import is_local, value_of
from idml_ls.formats.odf.index.package import Package
from idml_ls.formats.odf.schema import definitions
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.formats.odf.schema.references import FILE, LINK
from idml_ls.index.package import Declared
from idml_ls.index.summary import Definition
from idml_ls.schema.references import Row
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element

#: What the outline shows besides definitions: the attribute with its name, its noun and its icon.
_SECTIONS: dict[str, tuple[str, str, SymbolKind]] = {
    "office:font-face-decls": ("", "Fonts", "Namespace"),
    "office:font-decls": ("", "Fonts", "Namespace"),
    "office:styles": ("", "Common styles", "Namespace"),
    "office:automatic-styles": ("", "Automatic styles", "Namespace"),
    "office:master-styles": ("", "Master pages", "Namespace"),
    "office:body": ("", "Body", "Namespace"),
    "table:table": ("table:name", "table", "Array"),
    "text:section": ("text:name", "section", "Module"),
    "draw:page": ("draw:name", "page", "File"),
    "draw:frame": ("draw:name", "frame", "Object"),
}
_UNLISTED = ("element", "list", "shape", "control", "tracked change", "sequence number")
_MOST_PROPERTIES = 40


class OdfEditor(Editor[Package]):
    def describe(self, declared: Declared) -> str:
        lines = [f"**{plain(self.caption(declared))}** ({_noun(declared.definition)})"]
        styles = inheritance.chain(self.package, declared)
        if len(styles) > 1:
            lines += ["", "Based on " + " → ".join(plain(self.caption(s)) for s in styles[1:])]
        if properties := inheritance.effective(self.package, styles):
            lines += ["", "| Property | Value | From |", "| --- | --- | --- |"]
            for name, value, source in properties[:_MOST_PROPERTIES]:
                origin = plain(self.caption(source)) if source else "the default style"
                lines.append(f"| `{name}` | {plain(value)} | {origin * (source != declared)} |")
            if len(properties) > _MOST_PROPERTIES:
                lines += ["", f"And {len(properties) - _MOST_PROPERTIES} more."]
        return "\n".join(lines)

    def symbol_kind(self, kind: str) -> SymbolKind:
        return "Class" if kind in definitions.ESCAPED else "Constant"

    def label(self, element: Element, declared: Declared | None) -> Label | None:
        name = spelt(element.tag)
        if name == "text:h":
            level = value_of(element, "text:outline-level") or value_of(element, "text:level")
            words = " ".join("".join(_words(element)).split())[:100]
            return Label(words or "(empty heading)", f"heading {level or 1}", "String")
        if name in _SECTIONS:
            attribute, noun, icon = _SECTIONS[name]
            own = (value_of(element, attribute) or "").strip()
            return Label(own, noun, icon) if own else Label(noun, "", icon)
        listed = declared and declared.definition.kind not in _UNLISTED
        return super().label(element, declared if listed else None)

    def complete(self, cursor: Cursor[Package], trigger: str | None) -> CompletionList:
        return complete(MarkupCompleter(cursor), _Values(cursor, self.caption), trigger)

    def renamer(self, cursor: Cursor[Package]) -> OdfRenamer:
        return OdfRenamer(cursor)

    def has_lens(self, definition: Definition) -> bool:
        return definition.kind in definitions.STYLES and not is_local(definition.scope)

    def bases(self, declared: Declared) -> list[Declared] | None:
        if declared.definition.kind not in definitions.FAMILY_STYLES:
            return None
        parent = inheritance.parent_of(self.package, declared)
        return [parent] if parent else []

    def heirs(self, declared: Declared) -> list[Declared]:
        return inheritance.children_of(self.package, declared)


class _Values(ValueCompleter[Package]):
    def targets(self, row: Row, taken: set[str]) -> Iterable[CompletionItem]:
        """Listed by their display names. Common styles come first."""
        cursor, package = self.cursor, self.cursor.package
        if row.form == "path":
            mark = "#" * (package.vocabulary.openoffice and row is FILE)
            files = () if package.one_file else sorted(package.files)
            pictures = (mark + name for name in files if not package.format.is_part(name))
            return [CompletionItem(name, "part", escape(name)) for name in pictures]
        assert cursor.element and cursor.attribute
        here = (cursor.part, cursor.element.index)
        visible = package.visible(row.target.kinds, cursor.scopes)
        items = []
        for declared in sorted(visible, key=lambda found: is_local(found.definition.scope)):
            definition = declared.definition
            name, caption = "#" * (row is LINK) + definition.id, self.caption(declared)
            is_self = (declared.part, definition.element) == here
            if name not in taken and not (is_self and "parent" in cursor.attribute.name):
                detail = name if caption != name else _noun(definition)
                match = f"{caption} {name}" if caption != name else ""
                items.append(CompletionItem(caption, "reference", escape(name), detail, match))
        return items


def _noun(definition: Definition) -> str:
    automatic = is_local(definition.scope) and definition.kind in definitions.STYLES
    return f"automatic {definition.kind}" if automatic else definition.kind


def _words(heading: Element) -> Iterator[str]:
    """Without the text of its notes and frames."""
    pending: list[Element | str] = [heading]
    while pending:
        element = pending.pop()
        if isinstance(element, str):
            yield element
            continue
        name = spelt(element.tag)
        if name in ("text:s", "text:tab", "text:tab-stop", "text:line-break"):
            yield " "
        elif name.startswith("text:") and not name.endswith("note"):
            yield element.text or ""
            for inner in reversed(element.children):
                pending += [inner.tail or "", inner]

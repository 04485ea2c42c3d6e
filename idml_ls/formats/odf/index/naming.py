"""What an element defines and names, and in which scope. The walk and the cursor both ask here.

A document has one scope for its common styles, master pages, bookmarks and ids, and one in each
part for automatic styles and fonts. An embedded object is a document of its own.
"""

from __future__ import annotations

import posixpath
from collections.abc import Iterator
from functools import cached_property

from idml_ls.formats.odf.schema import definitions, references
from idml_ls.formats.odf.schema.namespaces import spelt
from idml_ls.index.summary import Definition, Reference, name_key
from idml_ls.package.names import unquote
from idml_ls.schema.references import Row
from idml_ls.text.escaping import split_list
from idml_ls.text.node import Node, ancestors

FLAT_ROOT = "office:document"
#: Between a document's scope and the name of a part. No path has it.
_IN_PART = "\0"
_LOCAL = ("office:automatic-styles", "office:font-face-decls", "office:font-decls")


def value_of(node: Node, attribute: str) -> str | None:
    """By the attribute's usual prefix, in either generation."""
    return next((value for name, value in node.items() if spelt(name) == attribute), None)


def document_of(scope: str) -> str:
    """A folder with its slash, and then the number of a flat document inside a part."""
    return scope.partition(_IN_PART)[0]


def is_local(scope: str) -> bool:
    return _IN_PART in scope


def row_at(node: Node, attribute: str) -> Row | None:
    name = spelt(attribute)
    if name not in references.BY_FAMILY:
        return references.row_for(spelt(node.tag), name)
    holder = node.getparent() if spelt(node.tag) == "style:map" else node
    if holder is None:
        return None
    return references.family_row(spelt(holder.tag), value_of(holder, "style:family"))


def references_in(
    attribute: str, value: str, row: Row, scopes: tuple[str, ...]
) -> tuple[Reference, ...]:
    if row is references.LINK:
        # `#name|table` and the like lead to things that have no definition.
        name = unquote(value[1:]) if value.startswith("#") else ""
        return (Reference(attribute, name, row, scopes=scopes),) if name and "|" not in name else ()
    values = dict.fromkeys(split_list(value)) if row.listed else [value]
    named = (one for one in values if one not in row.target.words)
    return tuple(Reference(attribute, one, row, False, one * row.listed, scopes) for one in named)


def written(reference: Reference, name: str) -> str:
    """How a reference spells a name."""
    return f"#{name.replace('%', '%25')}" if reference.row is references.LINK else name


class Naming:
    """For one tree of one part."""

    def __init__(self, part: str, root: Node) -> None:
        self._folder, self._part = posixpath.split(part)
        self._root = root

    @cached_property
    def _embedded(self) -> dict[Node, int]:
        tag = f"{self._root.tag.partition('}')[0]}}}document"
        return {node: number for number, node in enumerate(self._root.iter(tag), 1)}

    def _scopes(self, node: Node) -> tuple[str, str, bool]:
        """The part's, the document's, and whether what is defined here is in the part's."""
        document, local = self._folder and f"{self._folder}/", False
        for above in ancestors(node):
            name = spelt(above.tag)
            local = local or name in _LOCAL
            if name == FLAT_ROOT and above is not self._root:
                document += f"{self._part}#{self._embedded.get(above)}"
                break
        return f"{document}{_IN_PART}{self._part}", document, local

    def document(self, node: Node) -> str:
        return self._scopes(node)[1]

    def seen_from(self, node: Node, row: Row) -> tuple[str, ...]:
        part, document, _ = self._scopes(node)
        if row.target in references.ONLY_AUTOMATIC:
            return (part,)
        common = row.form == "path" or row.target in references.ONLY_COMMON
        return (document,) if common else (part, document)

    def references(self, node: Node, attribute: str, value: str) -> tuple[Reference, ...]:
        row = row_at(node, attribute)
        return references_in(attribute, value, row, self.seen_from(node, row)) if row else ()

    def definitions(self, node: Node, number: int) -> Iterator[Definition]:
        element = spelt(node.tag)
        held = {spelt(name): (name, value) for name, value in node.items() if value}
        if element in definitions.NAMED:
            naming, kind = definitions.NAMED[element]
            kind = kind or definitions.style_kind(value_of(node, "style:family"))
            found = {held[naming][1]: (held[naming][0], kind)} if naming in held else {}
        else:
            found = {}
            for naming in definitions.IDS:
                if naming in held and (its_kind := definitions.id_kind(element, naming)):
                    found.setdefault(held[naming][1], (held[naming][0], its_kind))
        shown = next((held[name][1] for name in definitions.DISPLAY_NAMES if name in held), "")
        for name, (attribute, kind) in found.items():
            part, document, local = self._scopes(node)
            keys = (name, name_key(shown)) if shown and shown != name else (name,)
            scope = part if local else document
            yield Definition(number, name, node.tag, shown, "", keys, kind, attribute, scope)

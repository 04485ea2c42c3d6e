"""The index of a document."""

from __future__ import annotations

import posixpath
import re
from collections.abc import Mapping
from typing import TYPE_CHECKING, ClassVar, cast

from idml_ls.formats.odf.index import naming
from idml_ls.formats.odf.index.naming import Naming
from idml_ls.formats.odf.index.summary import Root, Summary
from idml_ls.formats.odf.schema.definitions import unescaped
from idml_ls.formats.odf.schema.files import CONTENT, STYLES
from idml_ls.formats.odf.schema.namespaces import OPENDOCUMENT, is_openoffice
from idml_ls.formats.odf.schema.references import FILE
from idml_ls.formats.odf.schema.vocabulary import OdfVocabulary, vocabulary
from idml_ls.index import package
from idml_ls.index.summary import GLOBAL, Reference
from idml_ls.package import names
from idml_ls.schema.references import Row
from idml_ls.schema.vocabulary import Model
from idml_ls.text.scanner import Element

if TYPE_CHECKING:
    from idml_ls.package.archive import ZipStore

_ELSEWHERE = re.compile(r"[A-Za-z][\w+.-]*:|[/\\#]")
_LAYERS = ("layout", "background", "backgroundobjects", "controls", "measurelines")


class Package(package.Package):
    built_ins: ClassVar[Mapping[str, str]] = dict.fromkeys(_LAYERS, "layer")
    name_attributes = tuple(f"{{{OPENDOCUMENT[p]}}}display-name" for p in ("style", "draw"))
    summaries: Mapping[str, Summary]

    @property
    def root(self) -> Root | None:
        return self.summaries[self.main].root if self.main in self.summaries else None

    @property
    def vocabulary(self) -> OdfVocabulary:
        return vocabulary(self.version, openoffice=bool(self.root and is_openoffice(self.root.tag)))

    @property
    def stated_version(self) -> str | None:
        return self.root.version if self.root else None

    def resources(self) -> list[str]:
        return [STYLES]

    def holds(self, part: str) -> bool:
        return part in self.summaries and self.summaries[part].root is not None

    def bare_name(self, value: str) -> str:
        return unescaped(value.strip()).replace("_", " ").casefold()

    def all_files(self) -> set[str]:
        """In a zip, all. In a folder, those that `pack` takes."""
        members = cast("ZipStore", self.store).members if self.store.packed else ()
        own = (name for name in self.files if not self.format.is_packed(name))
        return {*own, *self.buffers, *members}

    def path_of(self, reference: Reference) -> str | None:
        """Where in the package a picture or an object should be. None if it is outside."""
        href = reference.value
        if self.vocabulary.openoffice and reference.row is FILE:
            href = href[1:] if href.startswith("#") else ""
        if self.one_file or not href or _ELSEWHERE.match(href):
            return None
        folder = reference.scopes[0].rpartition("/")[0] if reference.row is FILE else ""
        return names.inside(posixpath.join(folder, href))

    def part_named(self, reference: Reference) -> str | None:
        path = self.path_of(reference)
        return path and (self.part_at(path) or self.part_at(f"{path}/{CONTENT}"))

    def row_of(self, element: Element, model: Model, attribute: str | None) -> Row | None:
        return naming.row_at(element, element.qualified(attribute)) if attribute else None

    def naming(self, part: str) -> Naming:
        return self.remembered(part, _naming)

    def scopes_at(self, part: str, element: Element, row: Row) -> tuple[str, ...]:
        return self.naming(part).seen_from(element, row)

    def references_in(
        self, name: str, value: str, row: Row, *, in_text: bool
    ) -> tuple[Reference, ...]:
        return naming.references_in(name, value, row, (GLOBAL,))


def _naming(package: Package, part: str) -> Naming:
    root = package.document(part).tree.root
    assert root
    return Naming(part, root)

"""OpenDocument and OpenOffice.org XML, as the core sees them."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar

from idml_ls.format import Format
from idml_ls.formats.odf import recognising
from idml_ls.formats.odf.schema.files import CONTENT, ENDINGS, PARTS
from idml_ls.formats.odf.schema.namespaces import OPENDOCUMENT
from idml_ls.package.store import Store
from idml_ls.text.document import Document

if TYPE_CHECKING:
    from idml_ls.checker.ruleset import RuleSet
    from idml_ls.features.editor import Editor
    from idml_ls.index.package import Package
    from idml_ls.index.reading import Reading
    from idml_ls.schema.versions import Version
    from idml_ls.text.edits import Edit, Span


class _Document(Document):
    prefixes: ClassVar[Mapping[str, str]] = OPENDOCUMENT
    doctype = True


class Odf(Format):
    name = "odf"
    title = "OpenDocument"
    application = "LibreOffice"
    main = CONTENT
    main_suffices = False
    packed_endings = tuple(ENDINGS.values())
    one_file_endings = (".fodt", ".fods", ".fodp", ".fodg")
    document = _Document

    def is_package(self, folder: str) -> bool:
        return recognising.is_package(folder)

    def is_one_file(self, path: str, text: str | None = None) -> bool:
        return super().is_one_file(path) or recognising.is_flat_xml(path, text)

    def refuse(self, path: str) -> None:
        if self.is_packed(path):
            from idml_ls.formats.odf.encryption import refuse_zip

            refuse_zip(path)

    def is_part(self, name: str) -> bool:
        """In any folder, as an embedded object has parts of its own."""
        return os.path.basename(name) in PARTS

    def packed_ending(self, folder: str) -> str:
        from idml_ls.formats.odf.packing import ending_of

        return ending_of(self, folder)

    def zip_entries(self, store: Store, members: list[str]) -> Iterator[tuple[str, bytes]]:
        from idml_ls.formats.odf.packing import zip_entries

        return zip_entries(store, members)

    def read(
        self, store: Store, part: str, source: bytes | str, version: Version | None
    ) -> Reading:
        from idml_ls.formats.odf.index.reading import OdfReading

        return OdfReading(store, part, source, version)

    def index(self, store: Store) -> Package:
        from idml_ls.formats.odf.index.package import Package

        return Package(store)

    def rules(self) -> RuleSet:
        from idml_ls.formats.odf.rules.registry import RULES

        return RULES

    def editor(self, package: Package) -> Editor:
        from idml_ls.formats.odf.features.editor import OdfEditor
        from idml_ls.formats.odf.index.package import Package

        assert isinstance(package, Package)
        return OdfEditor(package)

    def lays_out(self, text: str, *, main: bool) -> bool:
        return recognising.has_namespace(text)

    def format_edits(self, text: str, span: Span | None = None) -> list[Edit]:
        from idml_ls.formats.odf.formatting import format_edits

        return format_edits(text, span)


FORMAT = Odf()

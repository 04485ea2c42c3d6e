"""IDML, as the core sees it."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping
from typing import TYPE_CHECKING, ClassVar
from unicodedata import normalize

from idml_ls.errors import InputError
from idml_ls.format import Format
from idml_ls.formats.idml.schema.markup import PACKAGING
from idml_ls.package.names import MIMETYPE, inside, unquote
from idml_ls.package.store import Store
from idml_ls.text.document import Document

if TYPE_CHECKING:
    from idml_ls.checker.ruleset import RuleSet
    from idml_ls.features.editor import Editor
    from idml_ls.index.package import Package
    from idml_ls.index.reading import Reading
    from idml_ls.schema.versions import Version
    from idml_ls.text.edits import Edit, Span

DESIGNMAP = "designmap.xml"
CONTAINER = "META-INF/container.xml"
MEDIA_TYPE = b"application/vnd.adobe.indesign-idml-package"
_NATIVE_ENDS = (".indd", ".indt", ".indb", ".indl")
_NATIVE_MAGIC = bytes.fromhex("0606edf5d81d46e5bd31efe7fe74b71d")


class _Document(Document):
    prefixes: ClassVar[Mapping[str, str]] = {"idPkg": PACKAGING}


class Idml(Format):
    name = "idml"
    title = "IDML"
    application = "InDesign"
    main = DESIGNMAP
    packed_endings = (".idml",)
    one_file_endings = (".icml", ".idms", ".icma")
    document = _Document
    commands: ClassVar[Mapping[str, str]] = {
        "text": "print the stories as plain text",
        "grep": "find text, however its formatting cuts it",
        "replace": "replace text, and keep its formatting",
        "diff": "tell what changed between two documents",
        "preview": "draw each spread as an SVG file",
        "schema": "learn the vocabulary of another InDesign",
    }
    requests = ("overset", "place", "preview", "views", "words", "changes")

    def refuse(self, path: str) -> None:
        native = path.lower().endswith(_NATIVE_ENDS)
        if not native and os.path.isfile(path):
            try:
                with open(path, "rb") as file:
                    native = file.read(len(_NATIVE_MAGIC)) == _NATIVE_MAGIC
            except OSError as error:
                raise InputError(f"cannot read it: {error.strerror}") from None
        if native:
            raise InputError(
                "this is InDesign's own binary format. Open it in InDesign and export IDML: "
                "File > Export, with the format InDesign Markup (IDML)."
            )

    def is_part(self, name: str) -> bool:
        """`META-INF` holds other XML."""
        return name.lower().endswith(".xml") and not name.upper().startswith("META-INF/")

    def zip_entries(self, store: Store, members: list[str]) -> Iterator[tuple[str, bytes]]:
        """It begins as InDesign's zips do."""
        yield MIMETYPE, MEDIA_TYPE
        listed = {} if all(map(str.isascii, members)) else self._spellings(store)
        entries = {listed.get(normalize("NFC", name), name): name for name in members}
        for entry in sorted(entries, key=lambda n: (n != DESIGNMAP, n != CONTAINER, n)):
            yield entry, store.read(entries[entry])

    def _spellings(self, store: Store) -> dict[str, str]:
        """How the designmap spells each path. A disk may have taken the accents of a name apart."""
        package = self.index(store)
        package.put(DESIGNMAP, self.read(store, DESIGNMAP, store.read(DESIGNMAP), None).summary())
        paths = (inside(path) or "" for src in package.listed() for path in (src, unquote(src)))
        return {normalize("NFC", path): path for path in paths}

    def read(
        self, store: Store, part: str, source: bytes | str, version: Version | None
    ) -> Reading:
        from idml_ls.formats.idml.index.reading import IdmlReading

        return IdmlReading(store, part, source, version)

    def index(self, store: Store) -> Package:
        from idml_ls.formats.idml.index.package import Package

        return Package(store)

    def rules(self) -> RuleSet:
        from idml_ls.formats.idml.rules.registry import RULES

        return RULES

    def editor(self, package: Package) -> Editor:
        from idml_ls.formats.idml.features.editor import IdmlEditor
        from idml_ls.formats.idml.index.package import Package

        assert isinstance(package, Package)
        return IdmlEditor(package)

    def lays_out(self, text: str, *, main: bool) -> bool:
        from idml_ls.formats.idml.formatting import is_other_xml

        return main or not is_other_xml(text)

    def format_edits(self, text: str, span: Span | None = None) -> list[Edit]:
        from idml_ls.formats.idml.formatting import format_edits

        return format_edits(text, span)


FORMAT = Idml()

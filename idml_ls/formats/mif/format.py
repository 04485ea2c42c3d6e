"""MIF, as the core sees it."""

from __future__ import annotations

from typing import TYPE_CHECKING

from idml_ls.errors import InputError
from idml_ls.format import Format
from idml_ls.formats.mif import files
from idml_ls.formats.mif.syntax import decoding
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.package.discovery import NoDocumentError
from idml_ls.package.store import Store
from idml_ls.text import lazy

if TYPE_CHECKING:
    from idml_ls.checker.ruleset import RuleSet
    from idml_ls.features.editor import Editor
    from idml_ls.index.package import Package
    from idml_ls.index.reading import Reading
    from idml_ls.schema.versions import Version

_BINARY = ("<MakerFile", "<BookFile")
_FRAGMENT = lazy.pattern(r"(?:[\s\ufeff]|#.*\n)*(?:<(?![?!])|MIFFile\s|(?:define|include)\s*\()")


class Mif(Format):
    name = "mif"
    title = "MIF"
    application = "FrameMaker"
    one_file_endings = (".mif",)
    document = MifDocument

    def is_one_file(self, path: str, text: str | None = None) -> bool:
        """By its first statement, under any name. Only a `.mif` may lack the header."""
        start = files.start_of(path) if text is None else text[: decoding.START]
        if decoding.header(start):
            return True
        if not super().is_one_file(path) or start.startswith(_BINARY):
            return False
        return bool(_FRAGMENT.match(start)) or (text is not None and not text.strip())

    def main_file(self, path: str) -> str:
        return files.main_file(path, self)

    def refuse(self, path: str) -> None:
        if files.start_of(path).startswith(_BINARY):
            raise InputError(
                "this is FrameMaker's own binary format. Open it in FrameMaker and save it as MIF."
            )
        if super().is_one_file(path) and not self.is_one_file(path):
            raise NoDocumentError(
                "it does not begin with <MIFFile or <Book, so it is not FrameMaker's MIF. Other "
                "programs use .mif too."
            )

    def is_part(self, name: str) -> bool:
        return True

    def open_file(self, path: str) -> Store:
        return files.MifStore(path, self)

    def read(
        self, store: Store, part: str, source: bytes | str, version: Version | None
    ) -> Reading:
        from idml_ls.formats.mif.reading import MifReading

        return MifReading(store, part, source)

    def index(self, store: Store) -> Package:
        from idml_ls.formats.mif.package import MifPackage

        return MifPackage(store)

    def rules(self) -> RuleSet:
        from idml_ls.formats.mif.rules.registry import RULES

        return RULES

    def editor(self, package: Package) -> Editor:
        from idml_ls.formats.mif.features.editor import MifEditor
        from idml_ls.formats.mif.package import MifPackage

        assert isinstance(package, MifPackage)
        return MifEditor(package)


FORMAT = Mif()

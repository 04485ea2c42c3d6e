"""TLF markup, as the core sees it."""

from __future__ import annotations

from contextlib import suppress
from typing import TYPE_CHECKING

from idml_ls.errors import InputError
from idml_ls.format import Format
from idml_ls.package.store import Store, read_file
from idml_ls.text import lazy
from idml_ls.text.decoding import decode
from idml_ls.text.document import Document

if TYPE_CHECKING:
    from idml_ls.checker.ruleset import RuleSet
    from idml_ls.index.package import Package
    from idml_ls.index.reading import Reading
    from idml_ls.schema.versions import Version

TLF = "http://ns.adobe.com/textLayout/2008"
FXG = "http://ns.adobe.com/fxg/2008"
SPARK = "library://ns.adobe.com/flex/spark"

_ROOT = lazy.pattern(r"(?:\s|<\?[^>]*>|<!--(?:[^-]|-(?!->))*-->)*<(?:\w+:)?TextFlow\b")


class _Document(Document):
    doctype = True


class Tlf(Format):
    name = "tlf"
    title = "TLF"
    application = "Flex"
    one_file_endings = (".xml", ".mxml", ".fxg")
    document = _Document

    def is_one_file(self, path: str, text: str | None = None) -> bool:
        """By a namespace that it declares or, as that may be what is wrong, by its root."""
        if not super().is_one_file(path):
            return False
        if text is None:
            text = ""
            with suppress(InputError):
                text = decode(read_file(path, path)).text
        declared = (f"{quote}{uri}{quote}" for uri in (TLF, FXG, SPARK) for quote in "\"'")
        return any(uri in text for uri in declared) or bool(_ROOT.match(text, 0, 20_000))

    def read(
        self, store: Store, part: str, source: bytes | str, version: Version | None
    ) -> Reading:
        from idml_ls.formats.tlf.index import TlfReading

        return TlfReading(store, part, source)

    def index(self, store: Store) -> Package:
        from idml_ls.formats.tlf.index import TlfPackage

        return TlfPackage(store)

    def rules(self) -> RuleSet:
        from idml_ls.formats.tlf.rules import RULES

        return RULES


FORMAT = Tlf()

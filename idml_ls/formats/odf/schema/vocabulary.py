"""The vocabularies of both generations."""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache, lru_cache
from typing import ClassVar

from idml_ls.formats.odf.schema import namespaces, references
from idml_ls.schema import rows
from idml_ls.schema.catalog import Catalog
from idml_ls.schema.glossary import Glossary
from idml_ls.schema.location import data_path
from idml_ls.schema.references import Row
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.values import Pattern, ValueType
from idml_ls.schema.versions import Version
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.scanner import Element

_NUMBER = r"[+-]?(?:\d+\.?\d*|\.\d+)(?:[eE][+-]?\d+)?"
_ZERO = r"[+-]?0+(?:\.0*)?"
LENGTH = Pattern(
    rf"{_NUMBER}(?i:cm|mm|in|inch|pt|pc|px)|{_ZERO}", "a length with its unit, such as 2cm or 12pt"
)
COLOR = Pattern(r"#[0-9a-fA-F]{6}", "a colour such as #1a2b3c")


class OdfVocabulary(Vocabulary):
    version_name = "office:version"
    glossary = Glossary(data_path("odf"))
    named_types: ClassVar[Mapping[str, ValueType]] = {
        "length": LENGTH,
        "color": COLOR,
        "transparent": Pattern("transparent", "transparent"),
        "percent": Pattern(rf"{_NUMBER}%|{_ZERO}", "a percentage such as 50%"),
        "integer": Pattern(r"[+-]?\d+", "a whole number"),
        "number": Pattern(rf"{_NUMBER}|-?(?i:inf|nan)", "a number such as 1234.5"),
        "date": Pattern(r"-?\d+-\d\d?-\d\d?(?:[TZ+-].*)?", "a date such as 2026-01-31"),
    }

    def __init__(self, version: Version | None, *, openoffice: bool) -> None:
        known = _catalog("openoffice" if openoffice else "opendocument")
        super().__init__(known, version or known.versions[-1])
        self.openoffice = openoffice
        self.namespaces = namespaces.OPENOFFICE if openoffice else namespaces.OPENDOCUMENT

    def name_of(self, tag: str) -> str:
        return namespaces.spelt(tag)

    def qualified(self, name: str) -> str:
        """The opposite of `name_of`."""
        prefix, _, local = name.partition(":")
        return f"{{{self.namespaces[prefix]}}}{local}" if prefix in self.namespaces else name

    def written(self, element: Element, name: str) -> str:
        return element.written(self.qualified(name), attribute=not self.catalog.has(name)) or name

    def attribute_row(self, model: Model, name: str) -> Row | None:
        return references.row_for(model.key, name)

    def below(self, parent: Model | None, tag: str) -> Model | None:
        if namespaces.is_extension(tag):
            return self.model(rows.ANYTHING)
        return super().below(parent, tag)


def takes_text(model: Model) -> bool:
    return model.texts.get(rows.NOTHING) is not None


@cache
def _catalog(name: str) -> Catalog:
    corrections = VocabularyFile(data_path(f"odf/{name}-corrections.vocabulary"))
    return Catalog([VocabularyFile(data_path(f"odf/{name}.vocabulary"))], corrections)


def vocabulary(version: Version | None, *, openoffice: bool) -> OdfVocabulary:
    """OpenOffice.org XML has one version, whatever its files claim."""
    return _vocabulary(None if openoffice else version, openoffice)


@lru_cache(maxsize=16)
def _vocabulary(version: Version | None, openoffice: bool) -> OdfVocabulary:
    return OdfVocabulary(version, openoffice=openoffice)

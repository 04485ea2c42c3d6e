"""IDML's vocabulary: ours and the imported ones, with the reference table and the glossary."""

from __future__ import annotations

import os
from functools import cache, lru_cache

from idml_ls.formats.idml.schema import kinds, references
from idml_ls.formats.idml.schema.markup import ONE_FILE_ROOT, PACKAGING, PROPERTIES, name_of
from idml_ls.schema.catalog import Catalog
from idml_ls.schema.glossary import Glossary
from idml_ls.schema.location import data_path, imported_folder
from idml_ls.schema.references import Row
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.versions import Version
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element

#: It knows a property by the element that has it, and never by `Properties`.
GLOSSARY = Glossary(
    data_path("idml"),
    {
        **dict.fromkeys((*kinds.RANGES, "CharacterStyle", "ParagraphStyle"), "TextDefault"),
        **dict.fromkeys((*kinds.PAGE_ITEMS, "ObjectStyle"), "PageItemDefault"),
        "Table": "TableStyle",
        "Story": "XmlStory",
    },
)


class _Vocabulary(Vocabulary):
    version_name = "DOMVersion"
    glossary = GLOSSARY

    def name_of(self, tag: str) -> str:
        return name_of(tag)

    def written(self, element: Element, name: str) -> str:
        if not name.startswith("idPkg:"):
            return name
        around = (a for outer in (element, *ancestors(element)) for a in outer.attributes)
        prefix = next((a.name[6:] for a in around if a.value == PACKAGING), "idPkg")
        return prefix + name.removeprefix("idPkg")

    def role(self, model: Model) -> str:
        return "property" if model.key.split("/")[-2:-1] == [PROPERTIES] else "element"

    def attribute_row(self, model: Model, name: str) -> Row | None:
        return references.attribute_row(model.key, name)

    def text_row(self, model: Model, type_word: str) -> Row | None:
        return references.text_row(model.key, type_word)

    def root(self, tag: str, *, one_file: bool) -> Model | None:
        if one_file and tag == "Document":
            return self.model(ONE_FILE_ROOT)
        return super().root(tag, one_file=one_file)

    def misplaced(self, parent: Model, name: str) -> Model | None:
        return property_model(parent, name) or self.element(name)


def property_model(owner: Model, name: str) -> Model | None:
    properties = owner.child_model(PROPERTIES)
    return properties.child_model(name) if properties else None


@cache
def catalog() -> Catalog:
    folder = imported_folder()
    imported = sorted(os.listdir(folder)) if os.path.isdir(folder) else []
    paths = [os.path.join(folder, name) for name in imported if name.endswith(".vocabulary")]
    files = [VocabularyFile(path) for path in (data_path("idml/indesign.vocabulary"), *paths)]
    return Catalog(files, VocabularyFile(data_path("idml/corrections.vocabulary")))


@lru_cache(maxsize=8)
def vocabulary(version: Version | None) -> Vocabulary:
    """A document that states no version is read with the newest vocabulary."""
    return _Vocabulary(catalog(), version or catalog().versions[-1])

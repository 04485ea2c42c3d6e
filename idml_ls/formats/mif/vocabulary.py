"""What each statement may hold.

A statement with a value is an attribute of its parent's model, and has that model itself.
"""

from __future__ import annotations

from collections.abc import Mapping
from functools import cache
from typing import ClassVar, NamedTuple

from idml_ls.schema.catalog import Catalog
from idml_ls.schema.glossary import Glossary
from idml_ls.schema.location import data_path
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.values import TEXT, Either, Pattern, ValueType
from idml_ls.schema.vocabulary import Model, Vocabulary

#: The model of the top level.
FILE = "file"
#: These may stand in any statement.
ANYWHERE = frozenset(("Comment", "Units", "CharUnits", "Verbose"))

_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_UNIT = r'"|%|in|pt|point|mm|millimeter|cm|centimeter|pc|pica|dd|didot|cc|cicero|px|Q'
_DIMENSION = rf"{_NUMBER}(?![\d.])(?:\s*(?:{_UNIT}))?"
STRING = Pattern(r"`[^']*'", "a string, as in `text'")


class MifVocabulary(Vocabulary):
    glossary = Glossary(data_path("mif"))
    named_types: ClassVar[Mapping[str, ValueType]] = {
        "any": TEXT,
        "none": Pattern("", "no value"),
        "string": STRING,
        "integer": Pattern(r"[+-]?\d+", "a whole number"),
        "integers": Pattern(r"[+-]?\d+(?:\s+[+-]?\d+)*", "whole numbers"),
        "number": Pattern(rf"{_NUMBER}(?:\s*%)?", "a number"),
        "dimension": Pattern(_DIMENSION, 'a dimension, such as 12 pt, 2.5 cm or 1"'),
        "pair": Pattern(rf"{_DIMENSION}\s*{_DIMENSION}", "two dimensions"),
        "rectangle": Pattern(rf"{_DIMENSION}(?:\s*{_DIMENSION}){{3}}", "four dimensions"),
    }

    def root(self, tag: str, *, one_file: bool) -> Model:
        return self.model(FILE)

    def below(self, parent: Model | None, tag: str) -> Model | None:
        if parent is None:
            return None
        if tag in ANYWHERE:
            return self.model(FILE)
        if parent.attribute(tag):
            return parent
        return parent.child_model(tag) or (self.model(tag) if tag in grammar().holders else None)


@cache
def vocabulary() -> MifVocabulary:
    """One serves every version, as FrameMaker skips what it does not know."""
    file = VocabularyFile(data_path("mif/framemaker.vocabulary"))
    return MifVocabulary(Catalog([], file), file.versions[0])


class Grammar(NamedTuple):
    """The names alone, for the parser."""

    #: What each statement may hold that never has a value. The top level has no name.
    holders: Mapping[str, frozenset[str]]
    #: The statements that never hold others.
    leaves: frozenset[str]
    names: frozenset[str]


@cache
def grammar() -> Grammar:
    known = vocabulary()
    holders: dict[str, frozenset[str]] = {}
    valued: set[str] = set()
    pending = [FILE]
    while pending:
        if (key := pending.pop()) not in holders:
            model = known.model(key)
            holders[key] = ANYWHERE.union(model.attribute_names(), model.child_names())
            valued.update(model.attribute_names())
            pending += model.child_names()
    leaves, names = frozenset(valued - holders.keys()), frozenset(valued | holders.keys()) - {FILE}
    holders[""] = holders.pop(FILE)
    return Grammar({key: held for key, held in holders.items() if key not in valued}, leaves, names)


def takes(kind: ValueType) -> str:
    """What is known to fit, in words."""
    known = [choice for choice in kind.alternatives() if choice is not TEXT]
    return Either(known).describe() if known else "a value"


def homes(name: str) -> list[str]:
    """The statements that may hold one, in words."""
    return sorted(key or "the top level" for key, held in grammar().holders.items() if name in held)

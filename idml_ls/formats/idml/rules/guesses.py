"""What was meant by a name that someone made up.

A plug-in's names have words of their own, and those of a version between two schemas have words
that no neighbour has, so neither passes for a guess.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from idml_ls.formats.idml.schema.markup import PROPERTIES
from idml_ls.formats.idml.schema.vocabulary import GLOSSARY, property_model
from idml_ls.schema.location import data_path
from idml_ls.schema.vocabulary import Model

_WORD = re.compile(r"[A-Z]+(?![a-z])|[A-Z]?[a-z]+|[0-9]+")
_SYNONYMS = {
    "colour": "color", "align": "alignment", "thru": "through", "para": "paragraph",
    "char": "character", "col": "column", "prev": "previous", "min": "minimum", "max": "maximum",
    "setting": "preference", "option": "preference", "pref": "preference", "number": "count",
}  # fmt: skip
#: Words that people add to a name, and that tell nothing apart.
_FILLERS = frozenset(("is", "text", "font", "value", "applied", "name", "ref", "id"))
_PREFIXES = frozenset(("applied", "item", "all", "single", "text"))


class Guess(NamedTuple):
    #: The children that lead to it, if any, and then the name.
    path: tuple[str, ...]
    #: What `true` becomes.
    value: str = ""
    #: The table of other names has it.
    sure: bool = True


def guess(name: str, model: Model) -> Guess | None:
    """`model` is of the element that should have it, as an attribute, a property or a child."""
    paths, value = alias(name)
    if path := next((path for path in paths if _has(model, path)), None):
        return Guess(path, value)
    owner = model.key.partition("/")[0]
    words, own = _words(name), _words(owner) | _FILLERS
    ranked = [
        (len(theirs ^ words), len(path), GLOSSARY.commonness(owner, path[0]), path)
        for path in _paths(model)
        if _is_near(words, theirs := _words(path[-1]), own)
    ]
    return Guess(min(ranked)[-1], sure=False) if ranked else None


def alias(name: str) -> tuple[list[tuple[str, ...]], str]:
    return _aliases().get(re.sub(r"[-_]", "", name).lower().replace("colour", "color"), ([], ""))


def _is_near(guessed: frozenset[str], real: frozenset[str], idle: frozenset[str]) -> bool:
    """It lacks some words, or has idle ones too many, or has the words in another order."""
    if not guessed - idle or not guessed - real <= idle:
        return False
    lacking = real - guessed
    if lacking <= _PREFIXES:
        return True
    # InDesign has had long names that later gained a word, as `ParagraphBorderLineWeight` did.
    return guessed <= real and len(guessed) <= 2 and len(lacking) <= 2


def _paths(model: Model) -> Iterator[tuple[str, ...]]:
    """Its own names, and the attributes of the children that hold its settings."""
    properties = model.child_model(PROPERTIES)
    own = (
        *model.attribute_names(),
        *model.child_names(),
        *(properties.child_names() if properties else ()),
    )
    yield from ((name,) for name in own)
    for name in model.child_names():
        if name.endswith("Preference") and (settings := model.child_model(name)):
            yield from ((name, inner) for inner in settings.attribute_names())


def _has(model: Model, path: tuple[str, ...]) -> bool:
    name, *rest = path
    below = model.child_model(name) or property_model(model, name)
    if rest:
        return below is not None and _has(below, tuple(rest))
    return below is not None or model.attribute(name) is not None


@cache
def _words(name: str) -> frozenset[str]:
    singular = (word.lower().removesuffix("s" * (len(word) > 3)) for word in _WORD.findall(name))
    return frozenset(_SYNONYMS.get(word, word) for word in singular)


@cache
def _aliases() -> dict[str, tuple[list[tuple[str, ...]], str]]:
    with open(data_path("idml/aliases.txt"), encoding="utf-8") as lines:
        rows = [[*line.rstrip("\n").split("\t"), ""] for line in lines if not line.startswith("#")]
    return {
        other: ([tuple(path.split("/")) for path in paths.split()], value)
        for others, paths, value, *_ in rows
        for other in others.split()
    }

"""Derives a vocabulary in which an element means the same wherever it stands.

Where a grammar defines one name several times, the element may have what any of them allows.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from typing import NamedTuple

from idml_ls.schema import rows
from idml_ls.schema.importer.patterns import ANY_NAME, Grammar, Pattern, SchemaError
from idml_ls.schema.importer.table import Table, add
from idml_ls.schema.rows import Row
from idml_ls.schema.versions import Version

#: Marks a fixed word among the names of types.
_WORD = "="
_REPEATS = {"optional": (0, 1), "zeroOrMore": (0, math.inf), "oneOrMore": (1, math.inf)}


class _Item(NamedTuple):
    """An attribute, a child or the text of an element."""

    least: int
    most: float
    types: tuple[str, ...] = ()


#: By the kind of row, and the name.
_Content = dict[tuple[str, str], _Item]


def derive(grammars: Mapping[Version, Sequence[Grammar]], types: Mapping[str, str]) -> Table:
    """`types` gives the vocabulary's type for a definition or a datatype. The rest are strings."""
    versions: dict[Version, dict[str, _Content]] = defaultdict(dict)
    for version, its_grammars in grammars.items():
        for grammar in its_grammars:
            versions[version].update(_Elements(grammar, types).contents())
    varied = {name for elements in versions.values() for name in _varied_enums(elements)}
    table: Table = {}
    for version, elements in versions.items():
        add(table, version, _blocks(elements, varied))
    return table


class _Elements:
    def __init__(self, grammar: Grammar, types: Mapping[str, str]) -> None:
        self._definitions = grammar.definitions
        self._types = types
        self._known: dict[Pattern, _Content] = {}
        self._found: list[Pattern] = []

    def contents(self) -> dict[str, _Content]:
        """Of each element that the start leads to."""
        self._content(self._named("start"))
        variants = defaultdict(list)
        for element in self._found:  # which grows meanwhile
            variants[element.name].append(_all_of([*map(self._content, element.parts)]))
        return {name: _one_of(found) for name, found in variants.items()}

    def _named(self, name: str) -> Pattern:
        if name not in self._definitions:
            raise SchemaError(f'"{name}" is not defined')
        return self._definitions[name]

    def _content(self, pattern: Pattern) -> _Content:
        if pattern not in self._known:
            self._known[pattern] = self._work_out(pattern)
        return self._known[pattern]

    def _work_out(self, pattern: Pattern) -> _Content:
        kind, name = pattern.kind, pattern.name
        if kind == "element":
            if name != ANY_NAME:
                self._found.append(pattern)
            return {(rows.CHILD, name): _Item(1, 1)}
        if kind == "attribute":
            types = tuple(one for part in pattern.parts for one in self._type(part))
            return {} if name == ANY_NAME else {(rows.ATTRIBUTE, name): _Item(1, 1, types)}
        if kind in ("text", "data", "value", "list"):
            return {(rows.TEXT, rows.NOTHING): _Item(0, 1, ("string",))}
        if kind == "ref":
            return self._content(self._named(name))
        parts = [*map(self._content, pattern.parts)]
        if kind == "choice":
            return _one_of(parts)
        least, most = _REPEATS.get(kind, (1, 1))
        return {
            key: _Item(item.least * least, item.most * most, item.types)
            for key, item in _all_of(parts).items()
        }

    def _type(self, pattern: Pattern) -> Iterator[str]:
        kind, name = pattern.kind, pattern.name
        if kind in ("ref", "data") and name in self._types:
            yield self._types[name]
        elif kind == "ref":
            yield from self._type(self._named(name))
        elif kind == "value":
            yield _WORD + name
        elif kind == "choice" or (kind == "group" and len(pattern.parts) == 1):
            yield from (one for part in pattern.parts for one in self._type(part))
        elif kind != "empty":
            yield "string"


def _all_of(parts: list[_Content]) -> _Content:
    return {
        key: _Item(sum(i.least for i in items), sum(i.most for i in items), _types_of(items))
        for key, items in _by_key(parts).items()
    }


def _one_of(parts: list[_Content]) -> _Content:
    return {
        key: _Item(
            min(item.least for item in items) if len(items) == len(parts) else 0,
            max(item.most for item in items),
            _types_of(items),
        )
        for key, items in _by_key(parts).items()
    }


def _by_key(parts: list[_Content]) -> dict[tuple[str, str], list[_Item]]:
    found = defaultdict(list)
    for part in parts:
        for key, item in part.items():
            found[key].append(item)
    return found


def _types_of(items: list[_Item]) -> tuple[str, ...]:
    return tuple(dict.fromkeys(one for item in items for one in item.types))


def _words(item: _Item) -> list[str]:
    return [one[1:] for one in dict.fromkeys(item.types) if one.startswith(_WORD) and one[1:]]


def _varied_enums(elements: dict[str, _Content]) -> set[str]:
    """The attributes that take other words on one element than on another."""
    enums = defaultdict(set)
    for content in elements.values():
        for (_, name), item in content.items():
            if words := _words(item):
                enums[name].add(frozenset(words))
    return {name for name, found in enums.items() if len(found) > 1}


def _blocks(elements: dict[str, _Content], varied: set[str]) -> dict[str, list[Row]]:
    blocks: dict[str, list[Row]] = {}
    for element, content in elements.items():
        # A block with no row would not be found.
        block = blocks[element] = [] if content else [Row(rows.TEXT, rows.NOTHING)]
        for (kind, name), item in content.items():
            types = [one for one in dict.fromkeys(item.types) if not one.startswith(_WORD)]
            if words := _words(item):
                enum = f"{element}@{name}" if name in varied else name
                blocks[rows.enum_key(enum)] = [Row(rows.VALUE, word) for word in words]
                types.insert(0, f"enum:{enum}")
            what = " | ".join(types) or "string"
            if kind == rows.CHILD:
                block.append(Row(kind, name, name, rows.count(item.least, item.most)))
            elif kind == rows.ATTRIBUTE:
                block.append(Row(kind, name, what, rows.count(min(item.least, 1), 1)))
            else:
                block.append(Row(kind, name, what))
    return blocks

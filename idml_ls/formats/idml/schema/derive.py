"""Turns a grammar's patterns into the rows of a vocabulary."""

from __future__ import annotations

import math
import re
from collections.abc import Iterable
from dataclasses import dataclass, field
from functools import reduce

from idml_ls.formats.idml.schema.markup import ONE_FILE_ROOT
from idml_ls.schema import rows
from idml_ls.schema.importer.patterns import ANY_NAME, NESTING, Pattern, SchemaError
from idml_ls.schema.rows import Row
from idml_ls.schema.values import INTEGERS

_NUMBERS = {"double", *INTEGERS}
_TYPES = {"boolean", "dateTime", *_NUMBERS}
_PLAIN = re.compile(r"[\w:.*-]+")
_MOST_TYPES = 200
_LONGEST_NAME = 1000
#: Patterns multiply, so a small grammar can describe a vast vocabulary.
_MOST_STEPS = 5_000_000


@dataclass(frozen=True)
class _Use:
    """An attribute's types or a child's block, and how often it may stand."""

    what: tuple[str, ...]
    least: int = 1
    most: float = 1


@dataclass
class _Shape:
    """What an element may hold, for one value of its `type` attribute or for none."""

    uses: dict[tuple[str, str], _Use] = field(default_factory=dict)
    text: tuple[str, ...] = ()


#: By the value of `type`, or `rows.NOTHING`.
_Shapes = dict[str, _Shape]


def derive(definitions: dict[str, Pattern]) -> dict[str, list[Row]]:
    """The blocks of every element and enum that the start pattern reaches."""
    return _Deriver(definitions).blocks()


class _Deriver:
    def __init__(self, definitions: dict[str, Pattern]) -> None:
        self._definitions = definitions
        self._shapes: dict[str, _Shapes] = {}
        self._types: dict[str, tuple[str, ...]] = {}
        self._enums: dict[str, dict[str, None]] = {}
        self._pending: list[tuple[str, Pattern]] = []
        self._depth = 0
        self._steps = 0

    def blocks(self) -> dict[str, list[Row]]:
        self._shape(Pattern("ref", "start"), "")
        elements: dict[str, _Shapes] = {}
        while self._pending:
            key, element = self._pending.pop()
            shapes = self._shape(Pattern("group", parts=element.parts), key)
            self._spend(len(shapes) * _size(shapes) + _letters(shapes) // 20)
            elements[key] = self._join("choice", [elements.get(key, {}), shapes])
        if not elements:
            raise SchemaError("it describes no element")
        blocks = {key: _rows(shapes) for key, shapes in elements.items()}
        if "Document" in blocks and not any(
            r.name.startswith("idPkg:") for r in blocks["Document"]
        ):
            blocks[ONE_FILE_ROOT] = blocks.pop("Document")
        for name, values in self._enums.items():
            blocks[rows.enum_key(name)] = [Row(rows.VALUE, value) for value in values]
        return blocks

    def _definition(self, name: str) -> Pattern:
        if name not in self._definitions:
            raise SchemaError(f'"{name}" is used and not defined')
        return self._definitions[_plain(name)]

    def _deeper(self, step: int) -> None:
        self._depth += step
        if self._depth > NESTING:
            raise SchemaError("a definition holds itself, or patterns nest too deep")

    def _spend(self, steps: int) -> None:
        self._steps += steps
        if self._steps > _MOST_STEPS:
            raise SchemaError("its patterns multiply beyond anything that InDesign generates")

    def _join(self, kind: str, parts: list[_Shapes]) -> _Shapes:
        choice = kind == "choice" and bool(parts)
        shapes: _Shapes = {} if choice else {rows.NOTHING: _Shape()}
        for part in parts:
            self._spend(_size(shapes) * len(part) + _size(part) * len(shapes) + _size(part))
            shapes = _either([shapes, part]) if choice else _both(shapes, part)
        return shapes

    def _shape(self, pattern: Pattern, owner: str) -> _Shapes:
        self._deeper(1)
        shapes = self._shape_of(pattern, owner)
        self._deeper(-1)
        return shapes

    def _shape_of(self, pattern: Pattern, owner: str) -> _Shapes:
        kind, name = pattern.kind, pattern.name
        if kind == "ref":
            return self._named_shape(name)
        if kind == "element":
            return self._child(pattern, _below(owner, name))
        if kind == "attribute":
            return self._attribute(pattern, owner)
        if kind == "empty":
            return {rows.NOTHING: _Shape()}
        if kind in ("data", "value", "text", "list") or _literals(pattern):
            return {rows.NOTHING: _Shape(text=self._type(pattern, owner))}
        shapes = self._join(kind, [self._shape(part, owner) for part in pattern.parts])
        if kind in ("group", "choice"):
            return shapes
        return {word: _repeated(shape, kind) for word, shape in shapes.items()}

    def _named_shape(self, name: str) -> _Shapes:
        if name not in self._shapes:
            pattern = self._definition(name)
            if pattern.kind == "element":
                self._shapes[name] = self._child(pattern, _plain(pattern.name))
            else:
                self._shapes[name] = self._shape(pattern, _short(name))
        return self._shapes[name]

    def _child(self, element: Pattern, key: str) -> _Shapes:
        if element.name == ANY_NAME:
            key = rows.ANYTHING
        else:
            self._pending.append((key, element))
        return {rows.NOTHING: _Shape({(rows.CHILD, element.name): _Use((key,))})}

    def _attribute(self, attribute: Pattern, owner: str) -> _Shapes:
        name, inner = _plain(attribute.name), attribute.parts[0]
        if inner.kind == "value":
            if name == "type":
                return {_plain(inner.name): _Shape()}
            if name in ("DOMVersion", "src"):
                inner = Pattern("text")  # pinned to the one value that this InDesign writes
        types = self._type(inner, _below(owner, name))
        return {rows.NOTHING: _Shape({(rows.ATTRIBUTE, name): _Use(types)})}

    def _type(self, pattern: Pattern, owner: str) -> tuple[str, ...]:
        """The alternatives of a simple type. An enum with no name takes its owner's."""
        self._deeper(1)
        kind = pattern.kind
        types: tuple[str, ...]
        if values := _literals(pattern):
            self._enums.setdefault(owner, {}).update(dict.fromkeys(values))
            types = (f"enum:{owner}",)
        elif kind == "ref":
            if pattern.name not in self._types:
                named = self._type(self._definition(pattern.name), _short(pattern.name))
                self._types[pattern.name] = named
            types = self._types[pattern.name]
        elif kind == "choice" or (kind == "group" and len(pattern.parts) == 1):
            types = _unique(t for part in pattern.parts for t in self._type(part, owner))
        elif kind == "list":
            types = (self._list_type(pattern, owner),)
        else:
            types = (_data_type(pattern),)
        self._deeper(-1)
        return types or ("string",)

    def _list_type(self, pattern: Pattern, owner: str) -> str:
        items = pattern.parts
        if len(items) == 1 and items[0].kind == "group":
            items = items[0].parts
        repeats = len(items) == 1 and items[0].kind in ("zeroOrMore", "oneOrMore")
        types = [self._type(item, owner) for item in (items[0].parts if repeats else items)]
        if not types or any(len(t) > 1 or t[0].startswith("list ") for t in types):
            return "list string*"
        if repeats:
            return f"list {types[0][0]}*" if len(types) == 1 else "list string*"
        return " ".join(["list", *(t[0] for t in types)])


def _plain(name: str) -> str:
    if len(name) > _LONGEST_NAME or not _PLAIN.fullmatch(name):
        raise SchemaError(f'"{name[:40]}" is not a name')
    return name


def _below(owner: str, name: str) -> str:
    if len(owner) > _LONGEST_NAME:
        raise SchemaError(f'the path "{owner[:40]}..." is longer than {_LONGEST_NAME} characters')
    return f"{owner}/{_plain(name)}"


def _size(shapes: _Shapes) -> int:
    return sum(1 + len(shape.uses) for shape in shapes.values())


def _letters(shapes: _Shapes) -> int:
    """About how long the rows will be. Each repeats in full a type that the grammar names once."""
    types = (t for s in shapes.values() for t in (s.text, *(use.what for use in s.uses.values())))
    return sum(len(one) for alternatives in types for one in alternatives)


def _short(definition: str) -> str:
    return definition.removesuffix("_EnumValue") or definition


def _unique(items: Iterable[str]) -> tuple[str, ...]:
    alternatives = tuple(dict.fromkeys(items))
    if len(alternatives) > _MOST_TYPES:
        raise SchemaError(f"a name has more than {_MOST_TYPES} types")
    return alternatives


def _literals(pattern: Pattern) -> list[str]:
    parts = pattern.parts if pattern.kind == "choice" else (pattern,)
    if all(part.kind == "value" and part.name and part.name.isprintable() for part in parts):
        return [part.name for part in parts]
    return []


def _data_type(pattern: Pattern) -> str:
    name = pattern.name if pattern.kind == "data" and pattern.name in _TYPES else "string"
    facets = dict(pattern.facets)
    bounds = [facets.get("minInclusive", ""), facets.get("maxInclusive", "")]
    if name not in _NUMBERS or not any(bounds):
        return name
    if not all(re.fullmatch(r"(-?[0-9]+(\.[0-9]+)?([eE][+-]?[0-9]+)?)?", b) for b in bounds):
        raise SchemaError(f"the range {bounds} is not made of numbers")
    return f"{name}[{bounds[0]}..{bounds[1]}]"


def _repeated(shape: _Shape, kind: str) -> _Shape:
    uses = {
        key: _Use(
            use.what,
            use.least if kind == "oneOrMore" else 0,
            use.most if kind == "optional" or key[0] == rows.ATTRIBUTE else math.inf,
        )
        for key, use in shape.uses.items()
    }
    return _Shape(uses, shape.text)


def _both(first: _Shapes, second: _Shapes) -> _Shapes:
    joined = []
    for word, one in first.items():
        for other_word, other in second.items():
            uses = dict(one.uses)
            for key, use in other.uses.items():
                if had := uses.get(key):
                    use = _Use(
                        _unique(had.what + use.what), had.least + use.least, had.most + use.most
                    )
                uses[key] = _Use(
                    use.what, min(use.least, 999), use.most if use.most < 999 else math.inf
                )
            shape = _Shape(uses, _unique(one.text + other.text))
            joined.append({other_word if word == rows.NOTHING else word: shape})
    return _either(joined)


def _either(choices: list[_Shapes]) -> _Shapes:
    merged: _Shapes = {}
    for shapes in choices:
        for word, shape in shapes.items():
            merged[word] = _widest(merged[word], shape) if word in merged else shape
    if len(merged) > _MOST_TYPES:
        raise SchemaError(f"an element has more than {_MOST_TYPES} values of `type`")
    return merged


def _widest(one: _Shape, other: _Shape) -> _Shape:
    absent = _Use((), 0, 0)
    uses = {}
    for key in one.uses | other.uses:
        a, b = one.uses.get(key, absent), other.uses.get(key, absent)
        uses[key] = _Use(_unique(a.what + b.what), min(a.least, b.least), max(a.most, b.most))
    return _Shape(uses, _unique(one.text + other.text))


def _rows(shapes: _Shapes) -> list[Row]:
    # A property that is a list or else a word has children only as a list: count them for that.
    holding = [shape for shape in shapes.values() if shape.uses]
    found = []
    for (kind, name), use in (reduce(_widest, holding) if holding else _Shape()).uses.items():
        what = " | ".join(use.what)
        if kind == rows.CHILD and len(use.what) > 1:
            what = rows.ANYTHING
        found.append(Row(kind, name, what, rows.count(use.least, use.most)))
    for word, shape in shapes.items():
        if shape.text or word != rows.NOTHING:
            found.append(Row(rows.TEXT, word, " | ".join(shape.text) or rows.NOTHING))
    return found

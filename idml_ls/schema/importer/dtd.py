"""Reads a DTD, as far as element and attribute declarations and parameter entities go.

A DTD has no datatypes, but says `%length;` where an entity of that name stands for `CDATA`. Such
a name is kept, as a reference to a definition.
"""

from __future__ import annotations

import re
from collections.abc import Callable

from idml_ls.schema.importer.patterns import ANY_NAME, NESTING, Grammar, Pattern, SchemaError

_QUOTED = r""""[^"]*"|'[^']*'"""
_ITEM = re.compile(rf"<!--.*?-->|<\?.*?\?>|<!(\w+)((?:[^>\"']|{_QUOTED})*)>|%([\w.-]+);|(\S)", re.S)
_ENTITY = re.compile(rf"\s*%\s+(\S+)\s+(SYSTEM\s+)?({_QUOTED})\s*")
_ATTRIBUTE = re.compile(
    rf"(\S+)\s+(\([^)]*\)|\S+)\s*(#REQUIRED|#IMPLIED|(?:#FIXED\s+)?(?:{_QUOTED}))"
)
_TYPED = "CDATA="
_REPEATS = {"?": "optional", "*": "zeroOrMore", "+": "oneOrMore"}
_ANYTHING = Pattern("zeroOrMore", parts=(Pattern("element", ANY_NAME),))
_LONGEST = 1 << 20


def read(name: str, load: Callable[[str], str]) -> Grammar:
    """`load` gives the text of the DTD and of its modules. Any element may be the root."""
    reader = _Reader(load)
    reader.read(load(name), 0)
    grammar = reader.grammar
    for element, content in reader.contents.items():
        parts = (content, *reader.attributes.get(element, {}).values())
        grammar.define(f"<{element}>", Pattern("element", element, parts))
    roots = (Pattern("ref", f"<{element}>") for element in reader.contents)
    grammar.define("start", Pattern("choice", parts=tuple(roots)))
    for element in reader.mentioned - reader.contents.keys():
        grammar.define(f"<{element}>", Pattern("element", element, (_ANYTHING,)))
    return grammar


class _Reader:
    """Of two declarations of one name, the first holds."""

    def __init__(self, load: Callable[[str], str]) -> None:
        self._load = load
        self._entities: dict[str, str] = {}
        self.grammar = Grammar()
        self.contents: dict[str, Pattern] = {}
        self.attributes: dict[str, dict[str, Pattern]] = {}
        self.mentioned: set[str] = set()

    def read(self, text: str, depth: int) -> None:
        if depth > NESTING:
            raise SchemaError(f"modules nest more than {NESTING} deep")
        for kind, body, module, stray in _ITEM.findall(text):
            if stray:
                raise SchemaError(f'"{stray}" begins no declaration')
            if module:
                self.read(self._entity(module), depth + 1)
            elif kind == "ENTITY" and (entity := _ENTITY.fullmatch(body)):
                self._declare(entity[1], entity[3][1:-1], external=bool(entity[2]))
            elif kind in ("ELEMENT", "ATTLIST"):
                element, _, rest = " ".join(self._expanded(body).split()).partition(" ")
                if kind == "ELEMENT":
                    self.contents.setdefault(element, self._content(rest))
                else:
                    self._list_attributes(element, rest)

    def _declare(self, name: str, value: str, *, external: bool) -> None:
        if value.strip() == "CDATA":
            value = _TYPED + name
            self.grammar.define(name, Pattern("data", "string"))
        self._entities.setdefault(name, self._load(value) if external else self._expanded(value))

    def _entity(self, name: str) -> str:
        if name not in self._entities:
            raise SchemaError(f"%{name}; is not declared")
        return self._entities[name]

    def _expanded(self, text: str) -> str:
        text = re.sub(r"%([\w.-]+);", lambda found: f" {self._entity(found[1])} ", text)
        if len(text) > _LONGEST:
            raise SchemaError("a declaration is longer than the limit of 1 MB")
        return text

    def _list_attributes(self, element: str, text: str) -> None:
        for name, kind, default in _ATTRIBUTE.findall(text):
            if kind.startswith("("):
                words = (Pattern("value", word.strip()) for word in kind[1:-1].split("|"))
                value = Pattern("choice", parts=tuple(words))
            elif kind.startswith(_TYPED):
                value = Pattern("ref", kind.removeprefix(_TYPED))
            else:
                value = Pattern("text")
            attribute = Pattern("attribute", name, (value,))
            if default != "#REQUIRED":
                attribute = Pattern("optional", parts=(attribute,))
            if not name.startswith("xmlns"):
                self.attributes.setdefault(element, {}).setdefault(name, attribute)

    def _content(self, text: str) -> Pattern:
        if text in ("EMPTY", "ANY"):
            return _ANYTHING if text == "ANY" else Pattern("empty")
        open_groups: list[list[Pattern]] = [[]]
        kinds = ["group"]
        for token in re.findall(r"[()|,?*+]|[^\s()|,?*+]+", text):
            parts = open_groups[-1]
            if token == "(":
                open_groups.append([])
                kinds.append("group")
            elif token == ")" and len(open_groups) > 1:
                open_groups.pop()
                open_groups[-1].append(Pattern(kinds.pop(), parts=tuple(parts)))
            elif token in "|,":
                kinds[-1] = "choice" if token == "|" else "group"
            elif token in _REPEATS and parts:
                parts.append(Pattern(_REPEATS[token], parts=(parts.pop(),)))
            elif token == "#PCDATA":
                parts.append(Pattern("text"))
            elif token in (")", *_REPEATS):
                raise SchemaError(f'"{token}" is out of place in {text[:60]}')
            else:
                self.mentioned.add(token)
                parts.append(Pattern("ref", f"<{token}>"))
        if len(open_groups) > 1:
            raise SchemaError(f"a bracket is never closed in {text[:60]}")
        return Pattern("group", parts=tuple(open_groups[0]))

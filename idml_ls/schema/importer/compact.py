"""Reads RELAX NG's compact syntax (`.rnc`), as far as generated schemas use it."""

from __future__ import annotations

import re

from idml_ls.schema.importer.patterns import ANY_NAME, NESTING, Grammar, Pattern, SchemaError

_GAP = re.compile(r"(?:\s|#[^\n]*)*")
_NAME = r"\\?[^\W\d][\w.-]*"
_TOKEN = re.compile(rf"""{_NAME}(?::(?:{_NAME}|\*))?|"[^"\n]*"|'[^'\n]*'|[|&]=|.|\Z""")
_DEFINITION = re.compile(rf"{_NAME}[ \t]*[|&]?=|include[ \t]+[\"']|\}}[ \t]*$", re.M)
_NEXT_DEFINITION = re.compile(rf"^(?:{_DEFINITION.pattern})", re.M)
_REPEATS = {"?": "optional", "*": "zeroOrMore", "+": "oneOrMore"}
_JOINS = {",": "group", "&": "group", "|": "choice"}


def read(text: str) -> Grammar:
    return _Reader(re.sub(r"\r\n?", "\n", text)).grammar()


class _Reader:
    def __init__(self, text: str) -> None:
        self._text = text
        self._depth = 0
        self._move_to(0)

    def _move_to(self, at: int) -> None:
        gap = _GAP.match(self._text, at)
        assert gap
        token = _TOKEN.match(self._text, gap.end())
        assert token
        self._after_comment = "#" in gap[0]
        self._start, self._end = token.span()
        self._token = token[0]

    def _take(self) -> str:
        token = self._token
        self._move_to(self._end)
        return token

    def _accept(self, token: str) -> bool:
        return self._token == token and bool(self._take())

    def _error(self, wanted: str) -> SchemaError:
        line = self._text.count("\n", 0, self._start) + 1
        found = f'"{self._token[:40]}"' if self._token else "the end of the file"
        return SchemaError(f"line {line}: expected {wanted}, found {found}")

    def _expect(self, token: str) -> None:
        if not self._accept(token):
            raise self._error(f'"{token}"')

    def _name(self) -> str:
        if not re.match(_NAME, self._token):
            raise self._error("a name")
        return self._take().lstrip("\\")

    def _at_literal(self) -> bool:
        return len(self._token) > 1 and self._token[0] in "\"'"

    def _literal(self) -> str:
        if not self._at_literal():
            raise self._error("a quoted string")
        return self._take()[1:-1]

    def grammar(self) -> Grammar:
        while self._token in ("datatypes", "namespace", "default"):
            while self._token not in ("=", ""):
                self._take()
            self._expect("=")
            self._literal()
        braced = self._accept("grammar")
        if braced:
            self._expect("{")
        grammar = Grammar()
        while self._skip_prose() not in ("}", ""):
            if self._accept("include"):
                grammar.includes.append(self._literal())
                continue
            name = self._name()
            if self._token not in ("=", "|=", "&="):
                raise self._error('"="')
            sign = self._take()
            grammar.define(name, self._pattern(), choice=sign == "|=", more=sign != "=")
        if braced:
            self._expect("}")
        if self._token:
            raise self._error("the end of the file")
        return grammar

    def _skip_prose(self) -> str:
        """Some generators put a `#` only on the first line of a comment that has several."""
        if self._after_comment and self._token and not _DEFINITION.match(self._text, self._start):
            following = _NEXT_DEFINITION.search(self._text, self._end)
            self._move_to(following.start() if following else len(self._text))
        return self._token

    def _pattern(self) -> Pattern:
        self._depth += 1
        if self._depth > NESTING:
            raise self._error(f"patterns nested at most {NESTING} deep")
        parts = [self._particle()]
        join = self._token
        while join in _JOINS and self._accept(join):
            parts.append(self._particle())
        self._depth -= 1
        return Pattern(_JOINS[join], parts=tuple(parts)) if len(parts) > 1 else parts[0]

    def _particle(self) -> Pattern:
        pattern = self._primary()
        if self._token in _REPEATS:
            return Pattern(_REPEATS[self._take()], parts=(pattern,))
        return pattern

    def _primary(self) -> Pattern:
        if self._at_literal():
            return Pattern("value", self._literal())
        if self._accept("("):
            # An element that has no children in this version is written with empty brackets.
            inner = Pattern("empty") if self._token == ")" else self._pattern()
            self._expect(")")
            return inner
        if self._token in ("element", "attribute"):
            kind = self._take()
            name = ANY_NAME if self._accept("*") else self._name()
            return Pattern(kind, name, (self._braced(),))
        if self._accept("list"):
            return Pattern("list", parts=(self._braced(),))
        if self._token in ("text", "empty"):
            return Pattern(self._take())
        name = self._name()
        if name not in ("string", "token") and ":" not in name:
            return Pattern("ref", name)
        if self._at_literal():
            return Pattern("value", self._literal())
        return Pattern("data", name.rpartition(":")[2], facets=self._facets())

    def _braced(self) -> Pattern:
        self._expect("{")
        inner = Pattern("empty") if self._token == "}" else self._pattern()
        self._expect("}")
        return inner

    def _facets(self) -> tuple[tuple[str, str], ...]:
        facets = []
        if self._accept("{"):
            while not self._accept("}"):
                name = self._name()
                self._expect("=")
                facets.append((name, self._literal()))
        return tuple(facets)

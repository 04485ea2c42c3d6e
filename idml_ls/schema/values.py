"""The types of values: what fits each, and how to say so."""

from __future__ import annotations

import math
import re
from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence

from idml_ls.schema.versions import Version

INTEGERS = {"short": 2**15, "int": 2**31, "long": 2**63}

_SPACE = " \t\r\n"
_DOUBLE = r"[+-]?(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][+-]?[0-9]+)?"
_IS_DOUBLE = re.compile(rf"\s*{_DOUBLE}\s*", re.ASCII).fullmatch
_ARE_DOUBLES = re.compile(rf"{_DOUBLE}(?: {_DOUBLE}){{0,9}}").fullmatch
_IS_INTEGER = re.compile(r"\s*[+-]?[0-9]{1,30}\s*", re.ASCII).fullmatch
_DATE = (
    r"\s*-?\d{4,}-(0\d|1[0-2])-([0-2]\d|3[01])"
    r"T([01]\d|2[0-4])(:[0-5]\d){2}(\.\d+)?(Z|[+-]\d\d:\d\d)?\s*"
)


class ValueType(ABC):
    @abstractmethod
    def fits(self, value: str) -> bool: ...

    @abstractmethod
    def describe(self) -> str:
        """A noun phrase: "a number from 0 to 100"."""

    def words(self) -> Sequence[str]:
        """The fixed words that fit, or that fit as a member."""
        return ()

    def alternatives(self) -> Sequence[ValueType]:
        return (self,)


class Text(ValueType):
    def fits(self, value: str) -> bool:
        return True

    def describe(self) -> str:
        return "text"


class Boolean(ValueType):
    def fits(self, value: str) -> bool:
        return value.strip(_SPACE) in ("true", "false", "1", "0")

    def describe(self) -> str:
        return "true or false"

    def words(self) -> Sequence[str]:
        return ("true", "false")


class Date(ValueType):
    def fits(self, value: str) -> bool:
        return re.fullmatch(_DATE, value, re.ASCII) is not None

    def describe(self) -> str:
        return "a date and time such as 2026-01-31T09:30:00"


class Pattern(ValueType):
    def __init__(self, expression: str, description: str) -> None:
        self._match = re.compile(rf"\s*(?:{expression})\s*", re.ASCII).fullmatch
        self._description = description

    def fits(self, value: str) -> bool:
        return self._match(value) is not None

    def describe(self) -> str:
        return self._description


class Number(ValueType):
    def __init__(self, name: str, least: str = "", most: str = "") -> None:
        self.whole = name in INTEGERS
        self._match = _IS_INTEGER if self.whole else _IS_DOUBLE
        self.bounded = bool(least or most)
        size = INTEGERS.get(name, math.inf)
        self.least = float(least) if least else -size
        self.most = float(most) if most else size - 1

    def is_number(self, value: str) -> bool:
        return self._match(value) is not None

    def fits(self, value: str) -> bool:
        return self._match(value) is not None and self.least <= float(value) <= self.most

    def describe(self) -> str:
        noun = "a whole number" if self.whole else "a number"
        return f"{noun} {self.range()}" if self.bounded else noun

    def range(self) -> str:
        if self.most == math.inf:
            return f"of at least {self.least:.12g}"
        if self.least == -math.inf:
            return f"of at most {self.most:.12g}"
        return f"from {self.least:.12g} to {self.most:.12g}"


class Enum(ValueType):
    def __init__(self, offered: list[str], allowed: set[str], newer: dict[str, Version]) -> None:
        self._offered = offered
        self._allowed = allowed
        #: Words that came after the document's version, with the first version known to have them.
        self.newer = newer

    def fits(self, value: str) -> bool:
        return value.strip(_SPACE) in self._allowed

    def describe(self) -> str:
        words = self._offered
        if len(words) == 1:
            return words[0]
        more = f" and {len(words) - 10} more" if len(words) > 12 else ""
        return f"one of {', '.join(words[:10] if more else words)}{more}"

    def words(self) -> Sequence[str]:
        return self._offered


class List(ValueType):
    """Members with spaces between: exactly one of each item or, if it repeats, any number."""

    def __init__(self, items: list[ValueType], *, repeats: bool) -> None:
        self.items = items
        self.repeats = repeats
        self._any_doubles = all(
            isinstance(item, Number) and not item.whole and not item.bounded for item in items
        )

    def fits(self, value: str) -> bool:
        if self._any_doubles and _ARE_DOUBLES(value):  # a matrix or a point: each one is new
            return self.repeats or value.count(" ") + 1 == len(self.items)
        members = value.split()
        if self.repeats:
            return all(map(self.items[0].fits, members))
        pairs = zip(self.items, members, strict=False)
        return len(members) == len(self.items) and all(item.fits(m) for item, m in pairs)

    def item(self, index: int) -> ValueType:
        return self.items[min(index, len(self.items) - 1)]

    def describe(self) -> str:
        count = "a list of" if self.repeats else str(len(self.items))
        each = self.items[0].describe()
        if isinstance(self.items[0], Number):
            return f"{count} {each[2:].replace('number', 'numbers')} with spaces between"
        return f"{count} words with spaces between" + ("" if each == "text" else f", each {each}")

    def words(self) -> Sequence[str]:
        return self.items[0].words()


class Either(ValueType):
    def __init__(self, choices: list[ValueType]) -> None:
        self._choices = choices

    def fits(self, value: str) -> bool:
        return any(choice.fits(value) for choice in self._choices)

    def describe(self) -> str:
        return ", or ".join(dict.fromkeys(choice.describe() for choice in self._choices))

    def words(self) -> Sequence[str]:
        return list(dict.fromkeys(word for choice in self._choices for word in choice.words()))

    def alternatives(self) -> Sequence[ValueType]:
        return self._choices


TEXT = Text()
_SIMPLE: dict[str, ValueType] = {"string": TEXT, "boolean": Boolean(), "dateTime": Date()}


def doubles(text: str) -> list[float] | None:
    """The numbers in a list. None if anything else is in it."""
    words = text.split()
    return list(map(float, words)) if _ARE_DOUBLES(text) or all(map(_IS_DOUBLE, words)) else None


def parse_type(
    written: str, enum: Callable[[str], Enum], named: Mapping[str, ValueType]
) -> ValueType:
    """Reads a type as a vocabulary file writes it. Raises `ValueError` on anything else."""
    if " | " in written:
        return Either([parse_type(one, enum, named) for one in dict.fromkeys(written.split(" | "))])
    if written.startswith("list "):
        items = [parse_type(item.removesuffix("*"), enum, named) for item in written[5:].split(" ")]
        return List(items, repeats=written.endswith("*"))
    if written.startswith("enum:"):
        return enum(written.removeprefix("enum:"))
    if simple := named.get(written) or _SIMPLE.get(written):
        return simple
    name, _, ends = written.removesuffix("]").partition("[")
    if name != "double" and name not in INTEGERS:
        raise ValueError(f'"{written}" is no type')
    least, _, most = ends.partition("..")
    return Number(name, least, most)

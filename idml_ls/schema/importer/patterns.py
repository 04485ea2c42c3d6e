"""RELAX NG patterns, whichever syntax they were read from. A DTD is read as patterns too."""

from __future__ import annotations

from dataclasses import dataclass, field

from idml_ls.errors import InputError

NESTING = 100
ANY_NAME = "*"


class SchemaError(InputError):
    pass


@dataclass(frozen=True, eq=False)
class Pattern:
    #: element, attribute, group, choice, optional, zeroOrMore, oneOrMore, list, ref, data, value,
    #: text or empty. An interleave is a group, as a vocabulary records no order.
    kind: str
    #: Of the element, attribute, definition or datatype; or the value itself.
    name: str = ""
    parts: tuple[Pattern, ...] = ()
    facets: tuple[tuple[str, str], ...] = ()


@dataclass
class Grammar:
    """One file. The start pattern is the definition named `start`."""

    definitions: dict[str, Pattern] = field(default_factory=dict)
    includes: list[str] = field(default_factory=list)

    def define(
        self, name: str, pattern: Pattern, *, choice: bool = False, more: bool = False
    ) -> None:
        if more and name in self.definitions:
            pattern = Pattern(
                "choice" if choice else "group", parts=(self.definitions[name], pattern)
            )
        self.definitions[name] = pattern

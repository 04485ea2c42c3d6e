"""The terms of a reference table, which says what names what. Each format has its own."""

from __future__ import annotations

from functools import cache
from typing import Literal, NamedTuple

Severity = Literal["error", "warning", "info", "hint"]
#: How a value names its target: by an id, which things of all kinds share, by a name, which tells
#: apart things of one kind, by a number that pairs the two, or by the path of a part.
Form = Literal["id", "name", "key", "path"]


class Target(NamedTuple):
    """What a reference may name. The noun is unique in its format."""

    noun: str
    kinds: tuple[str, ...]
    #: Values that name nothing and are right.
    words: tuple[str, ...] = ()
    #: False where the application may leave what it names undeclared, or another rule checks it.
    checked: bool = True


class Row:
    """One kind of reference. Rows that say the same are one object, which is quick to hash."""

    __slots__ = ("form", "listed", "severity", "target")

    target: Target
    form: Form
    #: The value is a list, with spaces between its members.
    listed: bool
    #: Of a reference that names nothing.
    severity: Severity

    def __new__(
        cls, target: Target, form: Form = "id", listed: bool = False, severity: Severity = "error"
    ) -> Row:
        return _row(target, form, listed, severity)

    def __reduce__(self) -> tuple[object, ...]:
        return Row, (self.target, self.form, self.listed, self.severity)


@cache
def _row(target: Target, form: Form, listed: bool, severity: Severity) -> Row:
    row = object.__new__(Row)
    row.target, row.form, row.listed, row.severity = target, form, listed, severity
    return row

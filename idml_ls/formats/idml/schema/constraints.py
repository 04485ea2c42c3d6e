"""What InDesign always writes, and its schemas do not ask for: `schemas/idml/constraints.txt`."""

from __future__ import annotations

from functools import cache
from typing import NamedTuple, cast

from idml_ls.schema.location import data_path
from idml_ls.schema.references import Severity
from idml_ls.schema.versions import Version, parse_version
from idml_ls.schema.vocabulary import Model

#: InDesign's own arithmetic overshoots a limit by a little.
_SLACK = 1e-3


class Required(NamedTuple):
    name: str
    severity: Severity
    #: How many such elements the exports have.
    seen: int
    since: Version | None
    package_only: bool


class Range(NamedTuple):
    severity: Severity
    least: float
    most: float
    #: The specification states it.
    specified: bool

    def allows(self, value: str) -> bool:
        """True also of what is no number, which is a matter of its type."""
        try:
            number = float(value)
        except ValueError:
            return True
        return not (number < self.least - _SLACK or number > self.most + _SLACK)


@cache
def _table() -> tuple[dict[str, list[Required]], dict[tuple[str, str], Range]]:
    always: dict[str, list[Required]] = {}
    ranges = {}
    with open(data_path("idml/constraints.txt"), encoding="utf-8") as file:
        rows = [line.split() for line in file if line[0] not in "#\n"]
    for kind, element, name, grade, first, second, last in rows:
        severity = cast(Severity, grade)
        if kind == "range":
            specified = last == "specification"
            ranges[element, name] = Range(severity, float(first), float(second), specified)
        else:
            row = Required(name, severity, int(first), parse_version(second), last == "package")
            always.setdefault(element, []).append(row)
    return always, ranges


def required(model: Model) -> list[Required]:
    """The attributes that an element always has, beyond those that its schema requires."""
    return [
        row
        for row in _table()[0].get(model.key.rpartition("/")[2], ())
        if row.since is None or row.since <= model.vocabulary.version
        if (attribute := model.attribute(row.name)) and not attribute.required
    ]


def range_of(key: str, name: str) -> Range | None:
    """The range of an attribute, on the element whose model has that key."""
    ranges = _table()[1]
    return ranges.get(("*", name)) or ranges.get((key, name))


def text_range(key: str) -> Range | None:
    """The range of a property's text."""
    return range_of("", key.rpartition("/")[2])

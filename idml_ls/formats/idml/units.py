"""Lengths as a designer writes and reads them. A document stores them all in points."""

from __future__ import annotations

import re
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.text import lazy
from idml_ls.text.node import Node
from idml_ls.text.wording import quoted

_MM = 72 / 25.4
#: InDesign's pages and pasteboard are far smaller.
_LONGEST = 1e6
_NUMBER = r"[0-9]+[.,]?[0-9]*|[.,][0-9]+"
_LENGTH = lazy.pattern(rf'(-?)\s*({_NUMBER})?\s*([a-z"]*)\s*({_NUMBER})?', re.I)


class Unit(NamedTuple):
    symbol: str
    points: float
    #: It has twelve parts, which are written after the symbol: `3p6`.
    in_twelfths: bool = False

    def format(self, points: float) -> str:
        if not self.in_twelfths:
            return f"{decimal(points / self.points, 4 if self.symbol == 'in' else 3)} {self.symbol}"
        twelfths = round(12 * points / self.points, 3)
        whole, rest = divmod(abs(twelfths), 12)
        return f"{'-' * (twelfths < 0)}{whole:.0f}{self.symbol}{decimal(rest, 3)}"

    def parse(self, text: str) -> float:
        """The points of `12mm`, `-0.5 in` or `3p6`. A bare number is in this unit."""
        sign, number, symbol, rest = (
            found.groups("") if (found := _LENGTH.fullmatch(text.strip())) else ("",) * 4
        )
        unit = _BY_SYMBOL.get(symbol.lower()) if symbol else self
        if unit is None or not (number or rest) or (rest and not (symbol and unit.in_twelfths)):
            raise InputError(
                f"{quoted(text)} is not a length. Write one such as 12mm, 0.5in, 10pt or 3p6."
            )
        whole, twelfths = (float(digits.replace(",", ".") or 0) for digits in (number, rest))
        if (points := (whole + twelfths / 12) * unit.points) > _LONGEST:
            raise InputError(f"{quoted(text)} is longer than any page.")
        return -points if sign else points


POINTS = Unit("pt", 1)
_INCHES = Unit("in", 72)
_BY_NAME = {
    "Points": POINTS,
    "Picas": Unit("p", 12, in_twelfths=True),
    "Inches": _INCHES,
    "InchesDecimal": _INCHES,
    "Millimeters": Unit("mm", _MM),
    "Centimeters": Unit("cm", 10 * _MM),
    "Ciceros": Unit("c", 12.7872, in_twelfths=True),
    "Agates": Unit("ag", 72 / 14),
    "Pixels": Unit("px", 1),
    "Q": Unit("Q", _MM / 4),
    "Ha": Unit("H", _MM / 4),
    "AmericanPoints": Unit("ap", 0.3514 * _MM),
    "Mils": Unit("mils", 0.072),
}
_BY_SYMBOL = {unit.symbol.lower(): unit for unit in _BY_NAME.values()} | dict.fromkeys(
    ("i", "inch", '"'), _INCHES
)


class Units(NamedTuple):
    """Those of a document's two rulers."""

    horizontal: Unit = POINTS
    vertical: Unit = POINTS

    @classmethod
    def of(cls, view_preference: Node | None) -> Units:
        """Points, where the document does not say or has a unit of its own."""
        if view_preference is None:
            return cls()
        names = (f"{ruler}MeasurementUnits" for ruler in ("Horizontal", "Vertical"))
        return cls(*(_BY_NAME.get(view_preference.get(name, ""), POINTS) for name in names))


def decimal(value: float, places: int) -> str:
    """With no exponent, no zeros at the end and no sign on zero."""
    return f"{round(value, places) + 0.0:.{places}f}".rstrip("0").rstrip(".")

"""The six numbers of an `ItemTransform`, and the other numbers of a layout."""

from __future__ import annotations

import math
from typing import NamedTuple

Point = tuple[float, float]

# Far past InDesign's pasteboard, and small enough that sums and products stay finite.
_LARGEST = 1e9


def number(text: str | None, default: float = 0.0) -> float:
    """The number, or `default` for text that is none or is beyond all reason."""
    try:
        value = float(text) if text else default
    except ValueError:
        return default
    return value if abs(value) <= _LARGEST else default


def numbers(text: str | None) -> list[float]:
    """A list of numbers; empty if any member is not one."""
    values = [number(word, math.inf) for word in (text or "").split()]
    return [] if math.inf in values else values


class Decomposed(NamedTuple):
    """A transform as scale, then shear, then turn, then move.

    Angles are in degrees, as InDesign shows them: a positive turn is anticlockwise, and a positive
    shear leans the top to the right. A flip is a negative `scale_y`.
    """

    move_x: float
    move_y: float
    turn: float
    scale_x: float
    scale_y: float
    shear: float


class Matrix(NamedTuple):
    """Maps (x, y) to (a x + c y + tx, b x + d y + ty), with y downwards, as SVG's does."""

    a: float = 1.0
    b: float = 0.0
    c: float = 0.0
    d: float = 1.0
    tx: float = 0.0
    ty: float = 0.0

    @classmethod
    def parse(cls, text: str | None) -> Matrix | None:
        """None unless the text is six numbers."""
        values = numbers(text)
        return cls(*values) if len(values) == 6 else None

    def then(self, outer: Matrix) -> Matrix:
        """This transform followed by `outer`: `item.then(group)`."""
        return Matrix(
            self.a * outer.a + self.b * outer.c,
            self.a * outer.b + self.b * outer.d,
            self.c * outer.a + self.d * outer.c,
            self.c * outer.b + self.d * outer.d,
            *outer.apply(self.tx, self.ty),
        )

    def apply(self, x: float, y: float) -> Point:
        return self.a * x + self.c * y + self.tx, self.b * x + self.d * y + self.ty

    def inverse(self) -> Matrix | None:
        """None if the transform flattens the plane."""
        area = self.a * self.d - self.b * self.c
        if not abs(area) > 1e-12:
            return None
        linear = Matrix(self.d / area, -self.b / area, -self.c / area, self.a / area)
        return Matrix(tx=-self.tx, ty=-self.ty).then(linear)

    def decompose(self) -> Decomposed:
        angle = math.atan2(self.b, self.a)
        cos, sin = math.cos(angle), math.sin(angle)
        lean, scale_y = self.c * cos + self.d * sin, self.d * cos - self.c * sin
        shear = math.degrees(math.atan(-lean / scale_y)) if scale_y else 0.0
        # Adding zero turns -0.0, which would be shown with its sign, into 0.0.
        turn = -math.degrees(angle) + 0.0
        return Decomposed(self.tx, self.ty, turn, math.hypot(self.a, self.b), scale_y, shear + 0.0)


IDENTITY = Matrix()

"""Writes SVG. Every value and text is escaped here."""

from __future__ import annotations

import math

from idml_ls.formats.idml.layout.outlines import Box, Contour, Outline, is_straight
from idml_ls.formats.idml.matrix import IDENTITY, Matrix
from idml_ls.text.escaping import escape

Attributes = dict[str, str | float | None]


def figure(value: float, digits: int = 2) -> str:
    return f"{round(value, digits) + 0.0:.12g}" if math.isfinite(value) else "0"


def figures(*values: float) -> str:
    return " ".join(map(figure, values))


def transform(matrix: Matrix) -> str | None:
    if matrix == IDENTITY:
        return None
    return f"matrix({' '.join(figure(value, 6) for value in matrix[:4])} {figures(*matrix[4:])})"


def box_path(box: Box) -> str:
    return f"M{figures(*(value for point in box.corners() for value in point))}Z"


def outline_path(outline: Outline) -> str:
    return "".join(map(_contour_path, outline.contours))


def _contour_path(contour: Contour) -> str:
    steps = (
        f"L{figures(*end.at)}"
        if is_straight(start, end)
        else f"C{figures(*start.after, *end.before, *end.at)}"
        for start, end in contour.segments()
    )
    return f"M{figures(*contour.knots[0].at)}{''.join(steps)}{'Z' if contour.closed else ''}"


def bounds(box: Box) -> dict[str, float]:
    """The attributes that place a `rect` or the like."""
    return {"x": box.left, "y": box.top, "width": max(0, box.width), "height": max(0, box.height)}


def element(tag: str, markup: str = "", /, **attributes: str | float | None) -> str:
    """An underscore in a name is written as a hyphen. An attribute that is None is left out."""
    written = "".join(
        f" {name.rstrip('_').replace('_', '-')}="
        f'"{escape(value) if isinstance(value, str) else figure(value)}"'
        for name, value in attributes.items()
        if value is not None
    )
    return f"<{tag}{written}>{markup}</{tag}>" if markup else f"<{tag}{written}/>"


def text_element(tag: str, text: str, /, **attributes: str | float | None) -> str:
    return element(tag, escape(text), **attributes)


def group(markup: str, /, **attributes: str | float | None) -> str:
    """The markup in a `g`, if there is any and the attributes say anything."""
    needed = markup and any(value is not None for value in attributes.values())
    return element("g", markup, **attributes) if needed else markup


class Canvas:
    """The definitions that the parts of one picture share."""

    def __init__(self) -> None:
        self._definitions: dict[tuple[str, str], str] = {}

    def define(self, tag: str, markup: str, /, **attributes: str | float | None) -> str:
        """Adds a gradient, clip path or the like, and gives the value that refers to it."""
        key = (tag, element(tag, markup, **attributes))
        return f"url(#{self._definitions.setdefault(key, f'd{len(self._definitions)}')})"

    def clip(self, path: str, rule: str | None = None) -> str:
        return self.define("clipPath", element("path", d=path, clip_rule=rule))

    def definitions(self) -> str:
        named = (
            f'<{tag} id="{name}"{markup[len(tag) + 1 :]}'
            for (tag, markup), name in self._definitions.items()
        )
        return element("defs", "".join(named))

"""Settings read through layers of overrides, styles and defaults."""

from __future__ import annotations

from collections.abc import Mapping

from idml_ls.formats.idml.matrix import number
from idml_ls.text.node import Node, child

Layer = Mapping[str, str | Node]


def own_settings(node: Node | None) -> dict[str, str | Node]:
    """An element's attributes and properties, by name."""
    if node is None:
        return {}
    held = child(node, "Properties")
    found: dict[str, str | Node] = {} if held is None else {each.tag: each for each in held}
    found.update(node.items())
    return found


class Settings:
    """The first layer that has a name gives its value."""

    __slots__ = ("layers",)

    def __init__(self, *layers: Layer) -> None:
        self.layers = layers

    def raw(self, *names: str) -> str | Node | None:
        """Several names are one setting as different versions of InDesign call it."""
        for layer in self.layers:
            for name in names:
                if name in layer:
                    return layer[name]
        return None

    def text(self, *names: str) -> str:
        value = self.raw(*names)
        return "" if value is None else value if isinstance(value, str) else value.text or ""

    def element(self, name: str) -> Node | None:
        value = self.raw(name)
        return None if isinstance(value, str) else value

    def flag(self, name: str) -> bool:
        return self.text(name) == "true"

    def number(self, name: str, default: float = 0.0) -> float:
        return number(self.text(name), default)

    def length(self, name: str, default: float = 0.0) -> float:
        """A number that cannot be negative."""
        value = self.number(name, default)
        return value if value >= 0 else default

    def count(self, name: str, low: int, high: int, default: int = 0) -> int:
        return min(high, max(low, int(self.number(name, default))))

    def records(self, name: str) -> list[dict[str, str]]:
        """A list of records, such as a `TabList`."""
        listed = self.element(name)
        items = () if listed is None else listed
        return [{field.tag: field.text or "" for field in item} for item in items]

"""Names and values against the vocabulary, as the importer, or MXML's compiler, takes them."""

from __future__ import annotations

from collections.abc import Iterable, Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import did_you_mean
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.names import MISPLACED, UNKNOWN, NameCheck, Verdict
from idml_ls.formats.tlf.format import SPARK
from idml_ls.formats.tlf.vocabulary import namespace
from idml_ls.index.places import Place
from idml_ls.schema import rows
from idml_ls.schema.values import ValueType
from idml_ls.schema.vocabulary import Model
from idml_ls.text.node import Node, local_name

#: What the classes behind MXML's elements have besides their formats.
_MEMBERS = ("text", "format", "mxmlChildren", "userStyles", "tracking", "click")


def is_mxml(context: PartContext) -> bool:
    root = namespace(context.walk.root.tag)
    return context.part.lower().endswith(".mxml") or root == SPARK


class TlfNames(NameCheck):
    def odd_child(self, node: Node, parent: Node, above: Model) -> Iterator[Finding]:
        name = local_name(node.tag)
        if namespace(node.tag) != namespace(parent.tag):
            self.context.note_meant(node, name)
            return  # MXML's own, or else another rule's
        if namespace(node.tag) == SPARK and (name in _MEMBERS or above.attribute(name)):
            return  # a property, written as an element
        for finding in super().odd_child(node, parent, above):
            if finding.code != UNKNOWN.code or namespace(node.tag) != SPARK:
                yield finding._replace(severity="error")

    def odd_attribute(self, node: Node, name: str, model: Model) -> Iterator[Finding]:
        compiled = namespace(node.tag) == SPARK
        if name.startswith("{") or (compiled and (name in _MEMBERS or "." in name)):
            return  # another program's, or for one state of a component
        if model.key in ("br", "tab"):
            if not compiled:
                place = self.context.place(node, "name", name)
                message = f"<{model.key}> takes no attributes. Put it in a <span> that has them."
                yield MISPLACED.at(self.context.part, place, message, severity="error")
            return
        for finding in super().odd_attribute(node, name, model):
            if finding.code != UNKNOWN.code or not compiled:
                yield finding

    def odd_value(self, node: Node, name: str, value: str, kind: ValueType) -> Iterable[Finding]:
        bound = is_mxml(self.context) and ("{" in value or value.startswith("@"))
        return () if bound else super().odd_value(node, name, value, kind)

    def guessed(self, name: str, model: Model, place: Place, meant: str | None) -> Verdict:
        if meant:
            return super().guessed(name, model, place, meant)
        if not place.attribute:
            return UNKNOWN.at(self.context.part, place, f"TLF has no element <{name}>."), None
        longer = (n for n in model.attribute_names() if len(name) > 3 and name.lower() in n.lower())
        message = (
            f"{name} is no property of TLF, so it does nothing unless the program reads it as a "
            f"user style.{did_you_mean(next(longer, None))}"
        )
        return UNKNOWN.at(self.context.part, place, message, severity="hint", subject=name), None

    def homes(
        self, node: Node, name: str, model: Model, *, attribute: bool
    ) -> tuple[str, list[str]]:
        kind = rows.ATTRIBUTE if attribute else rows.CHILD
        return kind, [
            key for key in self.walk.vocabulary.catalog.homes(kind, name) if key != "content"
        ]

    def missing(self, node: Node, model: Model) -> Iterator[Finding]:
        """MXML may give a format as any object, or bind it."""
        if namespace(node.tag) != SPARK:
            yield from (found._replace(severity="error") for found in super().missing(node, model))

"""The element definitions of a structured document."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.formats.mif.rules.base import on_statements, rule
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.index.places import Place, at_value

DEFINITION = rule(
    "invalid-element-definition",
    "warning",
    "An element's name or general rule is ill-formed, or an object has rules for its content",
    'FrameMaker reports "Bad general rule", "General rule not allowed for object element '
    'definition" or "Element name contains characters that are not allowed".',
    wrong="<EDGeneralRule `Head, Item+ | Note'>",
    right="<EDGeneralRule `Head, (Item+ | Note)'>",
)

_OBJECTS = ("EDEquation", "EDGraphic", "EDMarker", "EDSystemVariable", "EDXRef")
_TOKEN = re.compile(r"[,|&()*+?]|[^\s,|&()*+?][^,|&()*+?]*")


@on_statements("ElementDef")
def _definition(node: Node) -> Iterator[Finding]:
    for offset, tag in node.named("EDTag"):
        if odd := re.search(r"[,|&()*+?]", tag.value):
            message = f'The name of an element cannot hold "{odd[0]}".'
            yield DEFINITION.at("", at_value(offset, tag.name), message)
    kind = node.get("EDObject")
    for offset, content in node.named("EDGeneralRule", "EDExclusions", "EDInclusions"):
        if kind in _OBJECTS and (content.value or content.children):
            message = f"An {kind} holds nothing, so it cannot have {content.name}."
            yield DEFINITION.at("", Place(offset), message)
        elif why := _fault_in_rule(content.value):
            yield DEFINITION.at("", at_value(offset, content.name), f"This general rule {why}.")


def _fault_in_rule(written: str) -> str | None:
    connectors = [""]
    wants_name = True
    tokens = _TOKEN.findall(written)
    for token in tokens:
        if token in ",|&)*+?" and wants_name:
            return f'needs a name or "(" before "{token}"'
        if token in ",|&":
            if connectors[-1] not in ("", token):
                return f'mixes "{connectors[-1]}" and "{token}" in one group'
            connectors[-1], wants_name = token, True
        elif token == ")":
            connectors.pop()
            if not connectors:
                return 'has a ")" too many'
        elif token not in "*+?":
            if not wants_name:
                return f'needs ",", "|" or "&" before "{token.strip()[:40]}"'
            wants_name = token == "("
            connectors += [""] * wants_name
    if tokens and wants_name:
        return "ends where a name should come"
    return 'lacks a ")"' if len(connectors) > 1 else None

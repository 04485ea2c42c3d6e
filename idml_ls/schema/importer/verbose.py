"""Reads RELAX NG's XML syntax (`.rng`)."""

from __future__ import annotations

from idml_ls.schema.importer.patterns import ANY_NAME, NESTING, Grammar, Pattern, SchemaError
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, parse

_RNG = "{http://relaxng.org/ns/structure/1.0}"
_HOLDERS = ("group", "choice", "optional", "zeroOrMore", "oneOrMore", "list")


def read(data: bytes) -> Grammar:
    try:
        root = parse(data)
    except MalformedError as error:
        raise SchemaError(f"line {error.line}: {error}") from None
    if root.tag != f"{_RNG}grammar":
        raise SchemaError("it is no RELAX NG grammar")
    grammar = Grammar()
    for node in root:
        if _kind(node) == "include":
            grammar.includes.append(node.get("href", ""))
        elif _kind(node) in ("start", "define"):
            combine = node.get("combine")
            parts = _parts(node, 0)
            pattern = parts[0] if len(parts) == 1 else Pattern("group", parts=parts)
            grammar.define(
                node.get("name", "start"), pattern, choice=combine == "choice", more=bool(combine)
            )
    return grammar


def _kind(node: Node) -> str:
    return node.tag.removeprefix(_RNG)


def _parts(node: Node, depth: int) -> tuple[Pattern, ...]:
    if depth > NESTING:
        raise SchemaError(f"patterns nest more than {NESTING} deep")
    inner = (n for n in node if n.tag.startswith(_RNG) and _kind(n) != "anyName")
    return tuple(_pattern(n, depth + 1) for n in inner)


def _pattern(node: Node, depth: int) -> Pattern:
    kind = _kind(node).replace("interleave", "group")
    if kind in ("element", "attribute"):
        parts = _parts(node, depth) or (Pattern("text" if kind == "attribute" else "empty"),)
        return Pattern(kind, node.get("name", ANY_NAME), parts)
    if kind in _HOLDERS:
        return Pattern(kind, parts=_parts(node, depth))
    if kind in ("ref", "text", "empty"):
        return Pattern(kind, node.get("name", ""))
    if kind == "value":
        return Pattern(kind, node.text or "")
    if kind == "data":
        facets = tuple((facet.get("name", ""), facet.text or "") for facet in node)
        return Pattern(kind, node.get("type", "string"), facets=facets)
    raise SchemaError(f"<{kind}> is not a pattern that idml-ls reads")

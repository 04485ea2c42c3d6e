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
                _name(node, "start"), pattern, choice=combine == "choice", more=bool(combine)
            )
    return grammar


def _kind(node: Node) -> str:
    return node.tag.removeprefix(_RNG)


def _name(node: Node, default: str) -> str:
    return node.get("name", default).strip()


def _parts(node: Node, depth: int) -> tuple[Pattern, ...]:
    if depth > NESTING:
        raise SchemaError(f"patterns nest more than {NESTING} deep")
    return tuple(_pattern(n, depth + 1) for n in _inner(node) if not _names(n))


def _inner(node: Node) -> list[Node]:
    """Without annotations."""
    return [n for n in node if n.tag.startswith(_RNG)]


def _names(node: Node) -> list[str]:
    """The names of a name class. Empty for a pattern."""
    if _kind(node) == "choice":
        return [name for n in _inner(node) if _kind(n) != "choice" for name in _names(n)]
    if _kind(node) == "name":
        return [(node.text or "").strip()]
    return [ANY_NAME] if _kind(node) in ("anyName", "nsName") else []


def _pattern(node: Node, depth: int) -> Pattern:
    kind = _kind(node).replace("interleave", "group")
    if kind in ("element", "attribute"):
        parts = _parts(node, depth) or (Pattern("text" if kind == "attribute" else "empty"),)
        names = [name for n in _inner(node)[:1] for name in _names(n)]
        named = [Pattern(kind, name, parts) for name in names or [_name(node, ANY_NAME)]]
        return named[0] if len(named) == 1 else Pattern("choice", parts=tuple(named))
    if kind == "mixed":
        return Pattern("group", parts=(Pattern("text"), *_parts(node, depth)))
    if kind in _HOLDERS:
        return Pattern(kind, parts=_parts(node, depth))
    if kind in ("ref", "text", "empty"):
        return Pattern(kind, _name(node, ""))
    if kind == "value":
        return Pattern(kind, node.text or "")
    if kind == "data":
        facets = tuple((facet.get("name", ""), facet.text or "") for facet in node)
        return Pattern(kind, node.get("type", "string"), facets=facets)
    raise SchemaError(f"<{kind}> is not a pattern that idml-ls reads")

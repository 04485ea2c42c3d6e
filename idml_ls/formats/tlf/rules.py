"""TLF's rules."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing, silence
from idml_ls.checker.findings import Finding, Fix, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import names, syntax, values
from idml_ls.checker.rules.duplicates import DUPLICATE_ID
from idml_ls.checker.ruleset import RuleSet
from idml_ls.formats.tlf.format import SPARK, TLF
from idml_ls.formats.tlf.names import TlfNames, is_mxml
from idml_ls.formats.tlf.vocabulary import FLOW, LATEST, VERSIONS, namespace, vocabulary
from idml_ls.index.reading import Reading
from idml_ls.schema.versions import Version
from idml_ls.text.node import Node, ancestors, local_name
from idml_ls.text.wording import quoted

RULES = RuleSet("""\
# Rules for TLF

Nothing here was tried in Flash or Flex. What the importer does was read in the source of Apache
Flex TLF. The examples are excerpts from `examples/tlf/notice.xml`.
""")
rule, adopt = RULES.rule, RULES.adopt

adopt(
    syntax.MALFORMED,
    "The importer gives no flow at all.",
    wrong="Seeds & cuttings",
    right="Seeds &amp; cuttings",
)
adopt(
    syntax.ENCODING,
    "The text would be misread.",
    wrong='encoding="UTF-16"',
    right='encoding="UTF-8"',
)
adopt(
    syntax.UNREADABLE,
    "idml-ls could not read the file, or refused it as too large or too deeply nested.",
    wrong="<div><div><div> ... 1,000 more",
    right="<list",
)
adopt(
    silence.BAD_COMMENT,
    "The importer skips comments. This one would silence nothing.",
    wrong="<!-- idml-ls: ignore unknwn-name --><list",
    right="<list",
)
adopt(
    names.MISSPELT,
    "The importer keeps an unknown attribute as a user style, and says nothing. An unknown element "
    "is an error, and is dropped with its text.",
    wrong='fontWieght="bold"',
    right='fontWeight="bold"',
)
adopt(
    names.UNKNOWN._replace(severity="error"),
    "The importer drops an unknown element with its text. An unknown attribute is only a hint, as "
    "the program may read it as a user style.",
    wrong="<strong>Label</strong> each packet.",
    right="Label each packet.",
    summary="A name is not TLF's, and resembles none that is allowed here",
)
adopt(
    names.MISPLACED._replace(severity="error"),
    "The importer drops the element. An attribute of another element does nothing, and is a "
    "warning.",
    wrong="<span><p>Find the shed</p></span>",
    right="<span>Find the shed</span>",
)
adopt(
    names.MISSING_ATTRIBUTE._replace(severity="error"),
    "The importer wants exactly one format in a link format or a list marker format.",
    wrong="",
    right='<TextLayoutFormat color="#2E6B2E"/>',
    summary="A link format or a list marker format is empty",
)
adopt(
    names.REPEATED,
    "The importer wants exactly one format in a link format or a list marker format.",
    wrong='<TextLayoutFormat/><TextLayoutFormat color="#2E6B2E"/>',
    right='<TextLayoutFormat color="#2E6B2E"/>',
)
adopt(
    values.INVALID_VALUE,
    'The importer reports "Property ... is out of range". A binding in MXML is not checked.',
    wrong='textAlign="centre"',
    right='textAlign="center"',
)
NEWER = adopt(
    values.NEWER_NAME._replace(severity="info"),
    "Today's importer reads it all the same. That of the stated version does not.",
    wrong='id="title" columnBreakBefore="always"',
    right='id="title"',
    summary="An element or attribute is newer than the version that its flow states",
)
DUPLICATE = adopt(
    DUPLICATE_ID._replace(severity="warning"),
    "The importer says nothing, and a program that looks the id up gets only the first.",
    wrong='id="title"',
    right='id="opening"',
    summary="Two elements of one flow have the same `id`",
)
NAMESPACE = rule(
    "wrong-namespace",
    "error",
    "An element is not in TLF's namespace, or there is no `TextFlow`",
    "The importer gives no flow for such a root, and drops any other such element.",
    wrong='xmlns="http://ns.adobe.com/textLayout/2009"',
    right=f'xmlns="{TLF}"',
)
DROPPED = rule(
    "dropped-property",
    "warning",
    "Padding below the root, in a flow of version 1",
    "In version 1 only the root had padding, so the importer drops it elsewhere, and says nothing. "
    "A flow without `version` is of version 1.",
    wrong=' fontFamily="Georgia"',
    right=' version="2.0.0" fontFamily="Georgia"',
)

_FORMATS = ("TextLayoutFormat", "ListMarkerFormat")
_PADDING = ("paddingLeft", "paddingTop", "paddingRight", "paddingBottom")


@RULES.on_text
def _syntax(reading: Reading) -> Iterator[Finding]:
    if reading.error:
        yield from syntax.explain(reading.name, reading.document, reading.error)


@RULES.on_tree
def _names(context: PartContext) -> Iterator[Finding]:
    return TlfNames(context).findings()


def _is_tlf(context: PartContext, node: Node | None) -> bool:
    model = context.walk.model(node)
    return model is not None and not model.open


@RULES.on_tree
def _islands(context: PartContext) -> Iterator[Finding]:
    """Checks each stretch of TLF in the host's markup."""
    root = context.walk.root
    has_flow = False
    for node in root.iter():
        has_flow |= local_name(node.tag) == "TextFlow"
        if _is_tlf(context, node):
            above = context.walk.model(node.getparent())
            if node is root or (above and above.open):
                yield from _island(context, node)
        elif local_name(node.tag) == "TextFlow" and not is_mxml(context):
            message = f'<TextFlow> must be in the namespace "{TLF}".'
            yield NAMESPACE.at(context.part, context.place(node), message)
    if namespace(root.tag) == TLF and not has_flow:
        yield NAMESPACE.at(context.part, context.place(root), "The root must be <TextFlow>.")


def _island(context: PartContext, top: Node) -> Iterator[Finding]:
    part, own = context.part, namespace(top.tag)
    firsts: dict[str, Node] = {}
    pending = [top]
    while pending:
        node = pending.pop()
        name = local_name(node.tag)
        if namespace(node.tag) != own and node.tag not in _FORMATS:
            if own != SPARK:
                message = f'<{name}> must be in the namespace "{own}", as its parent is.'
                yield NAMESPACE.at(part, context.place(node), message)
            continue
        if not _is_tlf(context, node):
            continue
        pending += reversed(list(node))
        if name in ("a", "tcy") and any(above.tag == node.tag for above in ancestors(node)):
            message = f"<{name}> cannot stand in another <{name}>, at any depth."
            yield names.MISPLACED.at(part, context.place(node), message, severity="error")
        if (value := node.get("id")) and (first := firsts.setdefault(value, node)) is not node:
            related = [
                Related(part, context.place(first, "value", "id"), "The first with this id.")
            ]
            message = f"{quoted(value)} is already the id of a <{local_name(first.tag)}>."
            yield DUPLICATE.at(part, context.place(node, "value", "id"), message, related=related)
        if top.tag == FLOW:
            yield from _version(context, top, node)


def _version(context: PartContext, flow: Node, node: Node) -> Iterator[Finding]:
    stated, name = flow.get("version"), local_name(node.tag)
    version = VERSIONS.get("1.0.0" if stated is None else stated, LATEST)
    if version == LATEST:
        return
    if version < Version(2, 0) and node is not flow and name not in _FORMATS:
        for padding in (one for one in _PADDING if node.get(one) is not None):
            message = f'{padding} is dropped here, unless <TextFlow> has version="2.0.0" or later.'
            place = context.place(node, "name", padding)
            yield DROPPED.at(context.part, place, message, _raise(context, flow, "2.0.0"))
    if stated is None:
        return
    parent, known = node.getparent(), vocabulary(version)
    child = known.model(local_name(parent.tag)).child(name) if parent is not None else None
    found = [(f"<{name}>", context.place(node), child.presence)] if child else []
    for key, _ in node.items():
        if attribute := known.model(name).attribute(key):
            found.append((key, context.place(node, "name", key), attribute.presence))
    for shown, place, presence in found:
        if presence.newer:
            message = (
                f"{shown} came with version {presence.since}.0, and this flow states {stated}."
            )
            fix = _raise(context, flow, f"{presence.since}.0")
            yield NEWER.at(context.part, place, message, fix, subject=shown)


def _raise(context: PartContext, flow: Node, version: str) -> Fix:
    number = context.walk.numbers[flow]
    return editing.assign(
        f"Set the version to {version}", context.part, number, safe=False, version=version
    )

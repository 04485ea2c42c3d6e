"""Parts whose tree cannot be checked, prefixes that are not declared, and comments for idml-ls."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker import editing, silence
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.nearest import did_you_mean, near_name
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import syntax
from idml_ls.checker.rules.names import MISSPELT
from idml_ls.formats.odf.index.naming import FLAT_ROOT
from idml_ls.formats.odf.rules.base import RULES, adopt, rule, vocabulary_of
from idml_ls.formats.odf.schema import namespaces
from idml_ls.formats.odf.schema.files import MANIFEST, ROOTS
from idml_ls.index.package import Package
from idml_ls.index.places import Place, at_span
from idml_ls.index.reading import Reading
from idml_ls.text.node import Node
from idml_ls.text.wording import quoted

adopt(
    syntax.MALFORMED,
    "LibreOffice refuses the document, and gives no reason or place. Until the part is fixed, "
    "only its references are checked. A `DOCTYPE` is allowed, but is never loaded, so the "
    "entities that it declares are unknown.",
    wrong="Tea & seeds",
    right="Tea &amp; seeds",
)
adopt(
    syntax.ENCODING,
    "LibreOffice refuses the document. It usually comes from a program that writes a legacy code "
    "page and declares UTF-8.",
    wrong='encoding="US-ASCII"?>\n<office:document-content',
    right='encoding="UTF-8"?>\n<office:document-content',
)
adopt(
    syntax.UNREADABLE,
    "This says nothing of what LibreOffice does: idml-ls could not read the file, or refused it "
    "as encrypted, too large or too deeply nested. `check` then exits with 2.",
    wrong="<text:span><text:span><text:span> ... 1,000 more",
    right="<text:span ",
)
adopt(
    silence.BAD_COMMENT,
    "LibreOffice skips comments. This one would silence nothing, so it is reported.",
    wrong="<!-- idml-ls: ignore unused-stile --><office:body>",
    right="<office:body>",
)
PREFIX = rule(
    "undeclared-prefix",
    "error",
    "A prefix in a name or a formula is not declared",
    "A formula names its language by a prefix inside the value, so tools that drop unused "
    "namespaces drop that too. LibreOffice then gives Err:510 for the formula. On a name, such a "
    "prefix makes the part ill-formed.",
    wrong=' office:mimetype="',
    right=f' xmlns:of="{namespaces.FORMULAS["of"]}" office:mimetype="',
)
ROOT = rule(
    "wrong-root",
    "error",
    "A part's root is not the element that its file must have",
    "LibreOffice refuses the document if it is `content.xml`, or a flat file.",
    wrong='<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:office"',
    right=f'<office:document-content xmlns:office="{namespaces.OPENDOCUMENT["office"]}"',
)

_UNDECLARED = re.compile(r"Namespace prefix (\S+) (?:for \S+ )?on \S+ is not defined")
_LANGUAGE = re.compile(rf"({'|'.join(namespaces.FORMULAS)}|[a-z]\w*(?=:=)):")


@RULES.on_text
def _check(reading: Reading) -> Iterator[Finding]:
    if not reading.error:
        return
    undeclared = _UNDECLARED.match(str(reading.error))
    if undeclared and (found := _first_use(reading, undeclared[1])):
        yield found
    else:
        yield from syntax.explain(reading.name, reading.document, reading.error)


def _first_use(reading: Reading, prefix: str) -> Finding | None:
    elements = reading.document.tree.elements
    for element in elements:
        if element.attribute(f"xmlns:{prefix}"):
            return None  # some uses are right, and lxml knows which is not
        written = ((one.name, one.name_span) for one in element.attributes)
        for name, span in ((element.name, element.name_span), *written):
            if name.startswith(f"{prefix}:"):
                old = namespaces.is_openoffice(elements[0].tag)
                usual = namespaces.OPENOFFICE if old else namespaces.OPENDOCUMENT
                uri = {**usual, **namespaces.EXTENSIONS}.get(prefix)
                return _undeclared(reading.name, at_span(*span), prefix, uri)
    return None


def _undeclared(part: str, place: Place, prefix: str, uri: str | None) -> Finding:
    declaration = f'xmlns:{prefix}="{uri or "..."}"'
    fix = Fix(f"Declare xmlns:{prefix}", True, _declare, (prefix, uri)) if uri else None
    message = f'The prefix "{prefix}" is not declared. Add {declaration} to the root.'
    return PREFIX.at(part, place, message, fix)


def _declare(package: Package, finding: Finding, prefix: str, uri: str) -> Edits:
    root = package.document(finding.part).tag(0)
    assert root
    return editing.in_part(finding.part, editing.set_attribute(root, f"xmlns:{prefix}", uri))


@RULES.on_elements("table:table-cell", "text:variable-set", "text:expression", "text:sequence")
def _formulas(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    """One finding for each prefix, as one declaration puts all its formulas right."""
    vocabulary = vocabulary_of(context)
    holder = vocabulary.name_of(nodes[0].tag).partition(":")[0]
    attribute = vocabulary.qualified(f"{holder}:formula")
    seen = set()
    for node in (
        nodes if context.walk.has_attribute(attribute) and not vocabulary.openoffice else ()
    ):
        formula = node.get(attribute)
        if formula and (language := _LANGUAGE.match(formula)) and language[1] not in seen:
            seen.add(prefix := language[1])
            if prefix not in getattr(node, "nsmap", ()):
                place = context.place(node, "value", attribute)
                yield _undeclared(context.part, place, prefix, namespaces.FORMULAS.get(prefix))


@RULES.on_tree
def _namespaces(context: PartContext) -> Iterator[Finding]:
    """A slip in one would make all its names those of an extension. Any version number is read."""
    usual = vocabulary_of(context).namespaces
    for prefix, uri in getattr(context.walk.root, "nsmap", {}).items():
        meant = usual.get(prefix)
        if meant and namespaces.is_extension(f"{{{uri}}}name") and near_name(uri, [meant], 3):
            if re.sub(r"\d", "", uri) != re.sub(r"\d", "", meant):
                message = f"No namespace {quoted(uri)}.{did_you_mean(meant)}"
                place = context.place(context.walk.root, "value", f"xmlns:{prefix}")
                fix = editing.rewrite(f'Change to "{meant}"', meant)
                yield MISSPELT.at(context.part, place, message, fix)


@RULES.on_tree
def _root(context: PartContext) -> Iterator[Finding]:
    """An embedded object's parts may be anything, and a formula's content is MathML."""
    part, root = context.part, context.walk.root
    wanted = ROOTS.get("manifest.xml" if part == MANIFEST else part)
    wanted = FLAT_ROOT if context.walk.one_file else wanted
    found = namespaces.spelt(root.tag)
    if wanted and found not in (wanted, "math:math") and part != "manifest.xml":
        namespace = namespaces.OPENDOCUMENT[wanted.partition(":")[0]]
        known = context.walk.model(root) is not None
        message = f"The root must be <{wanted}>" + ("." if known else f", in {namespace}.")
        yield ROOT.at(part, context.place(root), message)

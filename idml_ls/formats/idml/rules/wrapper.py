"""What must stand round a document: the `aid` instruction and the root element."""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator

from idml_ls.checker.editing import exclusive, in_part, remove_attribute, rewrite, set_attribute
from idml_ls.checker.findings import Edits, Finding, Fix
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules.values import INVALID_VALUE
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import RULES, rule
from idml_ls.formats.idml.schema.markup import PACKAGING, PKG, short_name
from idml_ls.index.places import Place, at_span, at_value
from idml_ls.index.reading import Reading
from idml_ls.schema.versions import parse_version
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.tokens import tokens
from idml_ls.text.wording import quoted

MISSING_AID = rule(
    "missing-aid",
    "error",
    "The `<?aid ...?>` instruction is absent or wrong",
    "InDesign tells the kind of a file from this instruction, and has been seen to refuse a file "
    "without it as an unknown format. XML libraries often drop it when they write a tree.",
    wrong='standalone="yes"?>\n<Document',
    right='standalone="yes"?>\n'
    '<?aid style="50" type="document" readerVersion="6.0" featureSet="257" product="21.5(64)" ?>\n'
    "<Document",
)
WRONG_ROOT = rule(
    "wrong-root",
    "error",
    "The root element is not the one that this file needs",
    "A designmap and a one-file document have `Document` as their root, and every other part an "
    "`idPkg` element in Adobe's packaging namespace. InDesign has been seen to refuse ICML without "
    "its `Document`, which pandoc leaves out unless it is run with `-s`.",
    wrong='<idPkg:Fonts xmlns:idPkg="http://ns.adobe.com/idml"',
    right='<idPkg:Fonts xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"',
)
ENTRY_NAMESPACE = rule(
    "namespace-on-entry",
    "warning",
    "A designmap entry declares the packaging namespace itself",
    "To XML it means the same, and XML libraries write it when they add an element. InDesign 2026 "
    "has been seen to open such a story empty. The declaration belongs on `Document` alone.",
    wrong=f'<idPkg:Story xmlns:idPkg="{PACKAGING}" src="Stories/Story_lily.xml" />',
    right='<idPkg:Story src="Stories/Story_lily.xml" />',
)
# A part with the wrong root is a fragment, whose declarations went with its wrapper.
RULES.isolating.add(WRONG_ROOT.code)

_TYPES = {".icml": "snippet", ".idms": "snippet", ".icma": "assignment"}
_SNIPPETS = {".icml": "InCopyInterchange", ".idms": "PageItem"}
_TYPE = re.compile(r"""\stype\s*=\s*["']([^"']*)["']""")


def is_fragment(reading: Reading) -> bool:
    """Whether a main part is elements of a story with no `Document` round them."""
    walk = reading.walk
    if not reading.main or walk is None or walk.root.tag == "Document":
        return False
    return reading.error is None or walk.vocabulary.element(walk.root.tag) is not None


@RULES.on_tree
def _main(context: PartContext) -> Iterable[Finding]:
    return check_main(context.reading) if context.reading.main else ()


def check_main(reading: Reading) -> Iterator[Finding]:
    assert reading.walk
    part, root = reading.name, reading.walk.root
    if root.tag != "Document":
        advice = " If pandoc wrote this, run it with -s." if reading.walk.one_file else ""
        if short_name(root.tag) == "Document":
            message = "<Document> must be in no namespace. Remove its xmlns attribute."
        else:
            message = f"The root must be <Document>, not <{short_name(root.tag)}>.{advice}"
        yield WRONG_ROOT.at(part, Place(0), message)
        return

    ending = part[-5:].lower()
    wanted = _TYPES.get(ending, "document")
    text = reading.document.text
    stated = None
    for token in tokens(text):
        if token.name:
            break
        if re.match(r"<\?aid\s", text[token.start : token.end]):
            stated = stated or _TYPE.search(text, token.start, token.end)
    if stated is None:
        message = f'<?aid style="50" type="{wanted}" ...?> must stand before <Document>.'
        fix = Fix("Add the aid instruction", True, _add_aid, (ending,))
        yield MISSING_AID.at(part, Place(0), message, fix)
    elif stated[1] not in ("document", *(_TYPES.values() if ending in _TYPES else ())):
        message = f'The aid instruction has the type {quoted(stated[1])}. Write "{wanted}".'
        yield MISSING_AID.at(
            part, at_span(*stated.span(1)), message, rewrite(f'Write "{wanted}"', wanted, safe=True)
        )

    version = root.get("DOMVersion")
    if version is not None and parse_version(version) is None:
        message = f'{quoted(version)} is no DOMVersion. Write one such as "21.5".'
        yield INVALID_VALUE.at(part, at_value(0, "DOMVersion"), message)


def _add_aid(package: Package, finding: Finding, ending: str) -> Edits:
    document = package.document(finding.part)
    text, tree = document.text, document.tree
    features = 513 if ending == ".icml" else 257
    lines = [
        f'<?aid style="50" type="{_TYPES.get(ending, "document")}" readerVersion="6.0" '
        f'featureSet="{features}" product="{package.vocabulary.version}(0)" ?>'
    ]
    at = tree.elements[0].start
    prolog = [token for token in tree.misc if token.start < at]
    others = [token.start for token in prolog if text.startswith("<?aid", token.start)]
    if ending in _SNIPPETS and "SnippetType" not in text[:at]:
        lines.append(f'<?aid SnippetType="{_SNIPPETS[ending]}"?>')
    at = min([at, *others])
    return in_part(finding.part, Edit(at, at, "".join(line + document.line_end for line in lines)))


@RULES.on_tree
def _entries(context: PartContext) -> Iterator[Finding]:
    reading = context.reading
    if not reading.main or context.walk.one_file:
        return
    document = reading.document
    if document.text.count(PACKAGING) < 2 and document.text.find(PACKAGING) < _root_end(document):
        return
    for number, element in enumerate(document.tree.elements):
        own = [a.name for a in element.attributes if a.value == PACKAGING and "xmlns" in a.name]
        if own and element.tag.startswith(PKG):
            message = "InDesign may not read this part. Declare the namespace on <Document> alone."
            fix = Fix("Leave the declaration to <Document>", True, _undeclare, (own[0],))
            place = Place(number, "name", own[0])
            yield ENTRY_NAMESPACE.at(context.part, place, message, fix)


def _root_end(document: Document) -> int:
    root = document.tag(0)
    return root.start_tag.end if root else 0


def declare_prefix(document: Document) -> Edit:
    """Puts the packaging namespace on the root, once however many fixes ask for it."""
    root = document.tree.elements[0]
    return exclusive(document, set_attribute(root, "xmlns:idPkg", PACKAGING, first=True))


def _undeclare(package: Package, finding: Finding, declaration: str) -> Edits:
    document = package.document(finding.part)
    root, entry = document.tree.elements[0], document.tree.elements[finding.place.element]
    edits = [remove_attribute(entry, declaration)]
    prefix = next((a.name[6:] for a in root.attributes if a.value == PACKAGING), None)
    if prefix is None:
        edits.append(declare_prefix(document))
    name = f"{prefix or 'idPkg'}:{entry.tag.removeprefix(PKG)}"
    if name != entry.name:
        starts = [entry.start + 1, *([entry.end_tag.start + 2] if entry.end_tag else [])]
        edits += [Edit(at, at + len(entry.name), name) for at in starts]
    return in_part(finding.part, *edits)

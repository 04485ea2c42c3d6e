"""What a person wrote into XMP metadata, without what an export writes by itself."""

from __future__ import annotations

from idml_ls.text.node import Node, local_name
from idml_ls.text.parsing import MalformedError, parse

PART = "META-INF/metadata.xml"
ROOT = "{adobe:ns:meta/}xmpmeta"
_RDF = "{http://www.w3.org/1999/02/22-rdf-syntax-ns#}"
_XMP = "{http://ns.adobe.com/xap/1.0/"
#: The file's history and ids, lists of its fonts and swatches, dates and thumbnails.
_STAMPS = (
    *(_XMP + schema for schema in ("mm/}", "t/pg/}")),
    *(f"{_XMP}}}{name}Date" for name in ("Create", "Modify", "Metadata")),
    *(f"{_XMP}}}{name}" for name in ("CreatorTool", "Thumbnails", "PageInfo")),
    "{http://ns.adobe.com/xmp/InDesign/private}",
    "{http://purl.org/dc/elements/1.1/}format",
    _RDF,
)


def read(packet: bytes | str) -> dict[str, str] | None:
    """None if it is no XMP."""
    try:
        root = parse(packet.strip())
    except MalformedError:
        return None
    return fields(root) if root.tag in (ROOT, f"{_RDF}RDF") else None


def fields(root: Node) -> dict[str, str]:
    found: dict[str, str] = {}
    for rdf in root.iter(f"{_RDF}RDF"):
        for description in rdf:
            held = [(node.tag, _words(node)) for node in description if not _is_stamp(node.tag)]
            for tag, value in sorted((*description.items(), *held)):
                if value and not _is_stamp(tag):
                    name = local_name(tag)
                    found[name] = f"{found[name]}; {value}" if name in found else value
    return found


def _is_stamp(tag: str) -> bool:
    return tag.startswith(_STAMPS)


def _words(field: Node) -> str:
    words = []
    for node in field.iter():
        words += [v for name, v in sorted(node.items()) if not name.endswith(("}lang", "Type"))]
        words.append((node.text or "").strip())
    return "; ".join(filter(None, words))

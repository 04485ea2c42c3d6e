"""Links to files, and embedded pictures."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.summary import Summary
from idml_ls.formats.idml.links import link_path, linked_file
from idml_ls.formats.idml.rules.base import RULES, on_elements, rule
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.places import at_value
from idml_ls.package.store import Store
from idml_ls.text.node import Node, child
from idml_ls.text.wording import quoted

NOT_A_FILE_URI = rule(
    "invalid-link-uri",
    "warning",
    "A link to a picture is not a `file:` URI",
    "A bare path, a path with backslashes and a `data:` URI have each been seen to give no "
    "picture. To embed a picture, put its bytes as base64 in a `Contents` property. Asset managers "
    "and Adobe's libraries link through addresses of their own, which are `info`.",
    wrong='LinkResourceURI="Links\\glasshouse.png"',
    right='LinkResourceURI="file:Links/glasshouse.png"',
)
MISSING_FILE = rule(
    "missing-linked-file",
    "hint",
    "A linked file is not on this computer",
    "By the specification, InDesign then lists the link as missing. It is usual, as the path is "
    "from the designer's disk. idml-ls looks at the path, and for the file's name in and beside "
    "the document and in a `Links` folder there.",
    wrong='LinkResourceURI="file:Links/greenhouse.png"',
    right='LinkResourceURI="file:Links/glasshouse.png"',
)
NOT_BASE64 = rule(
    "invalid-embedded-image",
    "warning",
    "An embedded picture is not base64",
    "`Contents` holds the bytes of the picture's file as base64, and nothing else. What InDesign "
    "does with other text has not been reported.",
    wrong="<Contents><![CDATA[data:image/png;base64,iVBORw0KGgo",
    right="<Contents><![CDATA[iVBORw0KGgo",
)

_NOT_BASE64 = re.compile(r"[^A-Za-z0-9+/=\s]")
_SCHEME = re.compile(r"([A-Za-z][A-Za-z0-9+.-]+):")
_WEB = ("http", "https", "ftp")


@on_elements("Link")
def _uris(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        uri, parent = node.get("LinkResourceURI"), node.getparent()
        if not uri or parent is None or parent.tag not in kinds.GRAPHICS:
            continue
        scheme = found[1].lower() if (found := _SCHEME.match(uri)) else ""
        place = context.place(node, "value", "LinkResourceURI")
        if scheme == "data":
            message = "A link cannot hold the picture. Link to a file, or embed it in <Contents>."
            yield NOT_A_FILE_URI.at(context.part, place, message)
        elif not scheme or (scheme == "file" and "\\" in uri):
            from urllib.parse import quote  # slow to import

            path = uri[len("file:") :] if scheme else quote(uri, safe="/\\:%")
            better = "file:" + path.replace("\\", "/")
            message = f"A link takes a file: URI, with forward slashes. Write {quoted(better)}."
            fix = rewrite("Make it a file: URI", better, safe=True)
            yield NOT_A_FILE_URI.at(context.part, place, message, fix)
        elif scheme != "file":
            managed = scheme not in _WEB or "adobe" in uri or node.get("AssetID", "$ID/") != "$ID/"
            message = "This is no file: URI, so InDesign needs a service or a plug-in to follow it."
            severity = "info" if managed else NOT_A_FILE_URI.severity
            yield NOT_A_FILE_URI.at(context.part, place, message, severity=severity)


@RULES.on_disk
def _missing_files(store: Store, part: str, summary: Summary) -> Iterator[Finding]:
    for uri, elements in summary.links.items():
        if not uri.lower().startswith("file:") or "\\" in uri:
            continue
        if not linked_file(store, path := link_path(uri)):
            name = path.rpartition("/")[2]
            message = f"The linked file {quoted(name)} is not on this computer."
            yield from (
                MISSING_FILE.at(part, at_value(e, "LinkResourceURI"), message) for e in elements
            )


@on_elements(*kinds.GRAPHICS)
def _embedded(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        held = child(node, "Properties", "Contents")
        if held is not None and (odd := _NOT_BASE64.search(held.text or "")):
            message = (
                f"<Contents> holds {quoted(odd[0])}, which is not base64. Keep only the encoded "
                "bytes."
            )
            yield NOT_BASE64.at(context.part, context.place(held), message)

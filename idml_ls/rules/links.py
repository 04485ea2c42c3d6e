"""Links to files, and hyperlinks that lead nowhere."""

from __future__ import annotations

import re
from collections.abc import Iterator
from urllib.parse import quote

from idml_ls.index.places import at_value
from idml_ls.package.links import linked_file
from idml_ls.rules.base import Finding, on_elements, on_part, quoted, rule
from idml_ls.rules.editing import rewrite
from idml_ls.rules.inspection import Inspection
from idml_ls.rules.survey import CONTENTS, Survey, contents
from idml_ls.schema import kinds
from idml_ls.text.node import Node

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
NO_DESTINATION = rule(
    "hyperlink-without-destination",
    "warning",
    "A hyperlink has no `Destination`, and its key pairs it with none",
    "A hyperlink finds its destination by the `Destination` property or by `DestinationUniqueKey`. "
    "With neither it can lead nowhere. What InDesign does has not been reported.",
    wrong='DestinationUniqueKey="7">\n<Properties>',
    right='DestinationUniqueKey="1">\n<Properties>\n'
    '<Destination type="object">HyperlinkTextDestination/Opening hours</Destination>',
)

_SCHEME = re.compile(r"([A-Za-z][A-Za-z0-9+.-]+):")
_WEB = ("http", "https", "ftp")


@on_elements("Link")
def _uris(inspection: Inspection, nodes: list[Node]) -> Iterator[Finding]:
    for node in nodes:
        uri, parent = node.get("LinkResourceURI"), node.getparent()
        if not uri or parent is None or parent.tag not in kinds.GRAPHICS:
            continue
        scheme = found[1].lower() if (found := _SCHEME.match(uri)) else ""
        place = inspection.place(node, "value", "LinkResourceURI")
        if scheme == "data":
            message = "A link cannot hold the picture. Link to a file, or embed it in <Contents>."
            yield NOT_A_FILE_URI.at(inspection.part, place, message)
        elif not scheme or (scheme == "file" and "\\" in uri):
            path = uri[len("file:") :] if scheme else quote(uri, safe="/\\:%")
            better = "file:" + path.replace("\\", "/")
            message = f"A link takes a file: URI, with forward slashes. Write {quoted(better)}."
            remedy = rewrite("Make it a file: URI", better, safe=True)
            yield NOT_A_FILE_URI.at(inspection.part, place, message, remedy)
        elif scheme != "file":
            managed = scheme not in _WEB or "adobe" in uri or node.get("AssetID", "$ID/") != "$ID/"
            message = "This is no file: URI, so InDesign needs a service or a plug-in to follow it."
            severity = "info" if managed else NOT_A_FILE_URI.severity
            yield NOT_A_FILE_URI.at(inspection.part, place, message, severity=severity)


@on_part("files")
def missing_files(survey: Survey, part: str) -> Iterator[Finding]:
    for uri, elements in survey.package.summaries[part].links.items():
        if (
            uri.lower().startswith("file:")
            and "\\" not in uri
            and not linked_file(survey.package.store, uri)
        ):
            for element in elements:
                message = (
                    f"The linked file {quoted(uri.rpartition('/')[2])} is not on this computer."
                )
                yield MISSING_FILE.at(part, at_value(element, "LinkResourceURI"), message)


@on_part(*CONTENTS)
def _hyperlinks(survey: Survey, part: str) -> Iterator[Finding]:
    summary = survey.package.summaries[part]
    if not summary.bare_hyperlinks or not summary.well_formed or contents(survey).lacking:
        return
    paired = {
        element
        for reference, elements in summary.references.items()
        if reference.form == "key" and survey.package.resolve(reference)
        for element in elements
    }
    for element in summary.bare_hyperlinks:
        if element not in paired:
            message = (
                'This hyperlink leads nowhere. Write <Destination type="object"> inside '
                "<Properties>, "
                "or give it the DestinationUniqueKey of a destination."
            )
            yield NO_DESTINATION.at(part, at_value(element, "DestinationUniqueKey"), message)

"""The layout of the zip, and `META-INF/container.xml`."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from idml_ls.checker.editing import assign
from idml_ls.checker.findings import Finding, Severity
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.rules import archive
from idml_ls.formats.idml.format import CONTAINER, DESIGNMAP, MEDIA_TYPE
from idml_ls.formats.idml.rules.base import RULES, adopt, rule
from idml_ls.index.places import Place
from idml_ls.text.node import child
from idml_ls.text.wording import quoted

if TYPE_CHECKING:
    from idml_ls.package.archive import ZipStore

adopt(
    archive.MIMETYPE,
    "By appendix A of the specification, `mimetype` is the first entry, is stored without "
    "compression or an extra field, and holds only the media type. InDesign is said to refuse "
    "other files, but many tools write them. `idml-ls pack` does it right.",
    wrong="designmap.xml\nmimetype",
    right="mimetype\ndesignmap.xml",
)
adopt(
    archive.WRAPPER,
    "It comes from compressing the folder, and not what is in it. InDesign is said to refuse the "
    "file. `idml-ls unpack` and then `pack` fix it.",
    wrong="brochure/mimetype\nbrochure/designmap.xml",
    right="mimetype\ndesignmap.xml",
)
adopt(
    archive.ENTRY,
    "The specification forbids such names, and names that differ only in letter case. What "
    "InDesign does has not been reported. idml-ls never follows a name out of the package.",
    wrong="mimetype\nResources\\Styles.xml",
    right="mimetype\nResources/Styles.xml",
)
WRONG_CONTAINER = rule(
    "wrong-container",
    "warning",
    "`META-INF/container.xml` does not lead to the designmap",
    "By appendix A of the specification the file is optional, and names the document's main part. "
    "All 130 packages among the exports have the same one. What InDesign does with another has not "
    "been reported.",
    wrong='full-path="Designmap.xml"',
    right='full-path="designmap.xml"',
)

_UCF = "urn:oasis:names:tc:opendocument:xmlns:container"


@RULES.on_tree
def _container(context: PartContext) -> Iterator[Finding]:
    if context.part != CONTAINER:
        return
    root = context.walk.root
    first = child(root, f"{{{_UCF}}}rootfiles", f"{{{_UCF}}}rootfile")
    if root.tag != f"{{{_UCF}}}container":
        yield WRONG_CONTAINER.at(
            CONTAINER, Place(0), f'The root must be <container xmlns="{_UCF}">.'
        )
        return
    if first is None:
        message = f'This needs <rootfiles> with <rootfile full-path="{DESIGNMAP}" ... /> inside it.'
        yield WRONG_CONTAINER.at(CONTAINER, Place(0), message)
        return
    for node, name, wanted in (
        (root, "version", "1.0"),
        (first, "full-path", DESIGNMAP),
        (first, "media-type", "text/xml"),
    ):
        if (stated := node.get(name)) != wanted:
            place = context.place(node, "value", name)
            message = f"{name} is {'absent' if stated is None else quoted(stated)}. "
            title = f'Write {name}="{wanted}"'
            fix = assign(title, CONTAINER, place.element, safe=True, **{name: wanted})
            severity: Severity = "hint" if name == "media-type" and stated else "warning"
            yield WRONG_CONTAINER.at(CONTAINER, place, f"{message}{title}.", fix, severity=severity)


@RULES.on_zip
def _check(store: ZipStore) -> Iterator[Finding]:
    return archive.check(store, MEDIA_TYPE)

"""The layout of the zip."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from idml_ls.checker.findings import Finding
from idml_ls.checker.rules import archive
from idml_ls.formats.idml.format import MEDIA_TYPE
from idml_ls.formats.idml.rules.base import RULES, adopt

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


@RULES.on_zip
def _check(store: ZipStore) -> Iterator[Finding]:
    return archive.check(store, MEDIA_TYPE)

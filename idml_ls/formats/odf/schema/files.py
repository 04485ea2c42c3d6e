"""The files of a package, and its media types."""

from __future__ import annotations

from idml_ls.package.names import MIMETYPE
from idml_ls.schema.versions import Version

CONTENT = "content.xml"
STYLES = "styles.xml"
MANIFEST = "META-INF/manifest.xml"
#: The XML parts of a document or of an embedded object, each with its root.
ROOTS = {
    CONTENT: "office:document-content",
    STYLES: "office:document-styles",
    "meta.xml": "office:document-meta",
    "settings.xml": "office:document-settings",
    "manifest.xml": "manifest:manifest",
}
PARTS = frozenset((*ROOTS, MIMETYPE))

NEW_TYPES = "application/vnd.oasis.opendocument."
OLD_TYPES = "application/vnd.sun.xml."
#: The ending of a file of each media type.
ENDINGS = {
    f"{NEW_TYPES}text": ".odt",
    f"{NEW_TYPES}spreadsheet": ".ods",
    f"{NEW_TYPES}presentation": ".odp",
    f"{NEW_TYPES}graphics": ".odg",
    f"{NEW_TYPES}text-template": ".ott",
    f"{NEW_TYPES}spreadsheet-template": ".ots",
    f"{NEW_TYPES}presentation-template": ".otp",
    f"{NEW_TYPES}graphics-template": ".otg",
    f"{OLD_TYPES}writer": ".sxw",
    f"{OLD_TYPES}calc": ".sxc",
    f"{OLD_TYPES}impress": ".sxi",
    f"{OLD_TYPES}draw": ".sxd",
    f"{OLD_TYPES}writer.template": ".stw",
    f"{OLD_TYPES}calc.template": ".stc",
    f"{OLD_TYPES}impress.template": ".sti",
    f"{OLD_TYPES}draw.template": ".std",
}


def is_strict(version: Version | None) -> bool:
    """From 1.2 on, a package is refused unless its manifest is true to its files."""
    return version is not None and version >= (1, 2)


def is_intruder(name: str) -> bool:
    """`META-INF` is for the manifest and signatures. No entry makes another file right there."""
    return name.startswith("META-INF/") and name != MANIFEST and "signatures" not in name


def needs_entry(name: str) -> bool:
    """Whether the manifest must list a file."""
    return name != MIMETYPE and not name.startswith("META-INF/")

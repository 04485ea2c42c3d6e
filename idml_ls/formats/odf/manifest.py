"""Edits to a manifest, for fixes and for `pack`."""

from __future__ import annotations

import posixpath
from collections.abc import Iterable

from idml_ls.checker import editing
from idml_ls.formats.odf.schema.namespaces import OPENDOCUMENT, OPENOFFICE, is_openoffice
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.scanner import Element

_MEDIA_TYPES = {
    **{f".{kind}": f"image/{kind}" for kind in ("png", "jpeg", "gif", "tiff", "bmp", "webp")},
    ".jpg": "image/jpeg",
    ".tif": "image/tiff",
    ".svg": "image/svg+xml",
    ".emf": "image/x-emf",
    ".wmf": "image/x-wmf",
    ".pdf": "application/pdf",
    ".xml": "text/xml",
    ".rdf": "application/rdf+xml",
    ".txt": "text/plain",
}


def media_type_of(name: str) -> str:
    """Suites leave it empty where they do not know."""
    return _MEDIA_TYPES.get(posixpath.splitext(name)[1].lower(), "")


def attribute_name(element: Element, local: str) -> str:
    namespace = (OPENOFFICE if is_openoffice(element.tag) else OPENDOCUMENT)["manifest"]
    return element.written(f"{{{namespace}}}{local}", attribute=True) or f"manifest:{local}"


def add_entries(manifest: Document, entries: Iterable[tuple[str, str, str | None]]) -> Edit:
    """Each has its path, its media type and perhaps a version."""
    root = manifest.tree.elements[0]
    tag = root.name.removesuffix("manifest") + "file-entry"
    lines = []
    for path, media_type, version in entries:
        values = {"full-path": path, "version": version, "media-type": media_type}
        written = (
            f'{attribute_name(root, name)}="{escape(value)}"'
            for name, value in values.items()
            if value is not None
        )
        lines.append(f"<{tag} {' '.join(written)}/>")
    return editing.append_child(manifest, root, lines)

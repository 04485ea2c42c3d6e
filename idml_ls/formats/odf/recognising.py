"""Tells documents from other files. Many programs have a `content.xml`."""

from __future__ import annotations

import os

from idml_ls.formats.odf.schema.files import CONTENT, MANIFEST, NEW_TYPES, OLD_TYPES
from idml_ls.package.names import MIMETYPE
from idml_ls.text import lazy
from idml_ls.text.decoding import decode
from idml_ls.text.tokens import tokens

_NAMESPACE = (
    r"""["'](?:urn:oasis:names:tc:opendocument:xmlns:(?:office|manifest):1\.0"""
    r"""|http://openoffice\.org/(?:2000/office|2001/manifest))["']"""
)
_DECLARED = lazy.pattern(rf"xmlns(?::[\w.-]+)?\s*=\s*{_NAMESPACE}")
#: Enough for a root's start tag, with all its namespaces.
_START = 16_384


def has_namespace(text: str) -> bool:
    return _DECLARED.search(text, 0, _START) is not None


def is_package(folder: str) -> bool:
    """An embedded object's folder has a `content.xml` too, but no manifest and no `mimetype`."""
    content = os.path.join(folder, CONTENT)
    if not os.path.isfile(content):
        return False
    if _start_of(os.path.join(folder, MIMETYPE)).lstrip().startswith((NEW_TYPES, OLD_TYPES)):
        return True
    if has_namespace(_start_of(os.path.join(folder, MANIFEST))):
        return True
    outer = os.path.dirname(os.path.abspath(folder))
    return has_namespace(_start_of(content)) and not os.path.isfile(os.path.join(outer, CONTENT))


def is_flat_xml(path: str, text: str | None) -> bool:
    """A flat document that is saved as `.xml`, as OpenOffice.org's always were."""
    if not path.lower().endswith(".xml"):
        return False
    start = _start_of(path) if text is None else text[:_START]
    if not has_namespace(start):
        return False
    names = (token.name for token in tokens(start) if token.kind in ("start", "empty"))
    return next(names, "").rpartition(":")[2] == "document"


def _start_of(path: str) -> str:
    try:
        if not os.path.isfile(path):
            return ""
        with open(path, "rb") as file:
            return decode(file.read(_START)).text
    except OSError:
        return ""

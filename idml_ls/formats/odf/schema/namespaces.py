"""The namespaces of both generations, by their usual prefixes. Our names are spelt with those."""

from __future__ import annotations

from functools import lru_cache

_OASIS = "urn:oasis:names:tc:opendocument:xmlns:{}:1.0"
_RENAMED = {"draw": "drawing", "number": "datastyle"}
_SHARED = ("office", "style", "text", "table", "meta", "script", "draw", "chart", "number", "dr3d")
_BORROWED = {
    "xml": "http://www.w3.org/XML/1998/namespace",
    "xlink": "http://www.w3.org/1999/xlink",
    "dc": "http://purl.org/dc/elements/1.1/",
    "math": "http://www.w3.org/1998/Math/MathML",
}

OPENDOCUMENT = {
    **_BORROWED,
    **{prefix: _OASIS.format(_RENAMED.get(prefix, prefix)) for prefix in (*_SHARED, "form")},
    **{prefix: _OASIS.format(prefix) for prefix in ("config", "presentation", "manifest")},
    "fo": _OASIS.format("xsl-fo-compatible"),
    "svg": _OASIS.format("svg-compatible"),
    "smil": _OASIS.format("smil-compatible"),
    "anim": _OASIS.format("animation"),
    "db": _OASIS.format("database"),
    "xforms": "http://www.w3.org/2002/xforms",
    "xhtml": "http://www.w3.org/1999/xhtml",
    "grddl": "http://www.w3.org/2003/g/data-view#",
}
OPENOFFICE = {
    **_BORROWED,
    **{p: f"http://openoffice.org/2000/{_RENAMED.get(p, p)}" for p in (*_SHARED, "form")},
    **{p: f"http://openoffice.org/2001/{p}" for p in ("config", "manifest")},
    "presentation": "http://openoffice.org/2000/presentation",
    "fo": "http://www.w3.org/1999/XSL/Format",
    "svg": "http://www.w3.org/2000/svg",
}
#: The languages of formulas, which name theirs by a prefix inside the value.
FORMULAS = {
    "of": "urn:oasis:names:tc:opendocument:xmlns:of:1.2",
    "oooc": "http://openoffice.org/2004/calc",
    "ooow": "http://openoffice.org/2004/writer",
    "msoxl": "http://schemas.microsoft.com/office/excel/formula",
}
EXTENSIONS = {
    "loext": "urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0",
    "calcext": "urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0",
    "officeooo": "http://openoffice.org/2009/office",
}

_PREFIXES = {
    **{uri: prefix for prefix, uri in (*OPENDOCUMENT.items(), *OPENOFFICE.items())},
    # The DTD has this, though no suite wrote it.
    "http://openoffice.org/2001/presentation": "presentation",
}


@lru_cache(maxsize=8192)
def spelt(name: str) -> str:
    """A `Node`'s name with its usual prefix. One of an extension keeps its braces."""
    namespace, _, local = name[1:].partition("}")
    return f"{_PREFIXES[namespace]}:{local}" if namespace in _PREFIXES else name


def is_extension(name: str) -> bool:
    return spelt(name).startswith("{")


def is_openoffice(root_tag: str) -> bool:
    return root_tag.startswith("{http://openoffice.org/200")

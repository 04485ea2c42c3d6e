"""The names that IDML's markup is built on."""

from __future__ import annotations

from idml_ls.text.node import Node, child, local_name

PACKAGING = "http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging"
#: How the `tag` of an `idPkg:*` element begins, whatever its prefix.
PKG = f"{{{PACKAGING}}}"
PROPERTIES = "Properties"
#: The vocabulary's block for `Document` in an ICML, IDMS or ICMA file.
ONE_FILE_ROOT = "Document (one file)"


def setting(node: Node, name: str) -> str | None:
    """The attribute of that name, or else the text of the property."""
    value = node.get(name)
    if value is None and (held := child(node, "Properties", name)) is not None:
        return held.text or ""
    return value


def short_name(tag: str) -> str:
    """A tag as people write it: `idPkg:Story`."""
    if tag.startswith(PKG):
        return f"idPkg:{tag[len(PKG) :]}"
    return local_name(tag)


def name_of(tag: str) -> str:
    """A tag as the vocabulary spells it."""
    if tag.startswith(PKG):
        return short_name(tag)
    return "x:xmpmeta" if tag == "{adobe:ns:meta/}xmpmeta" else tag

"""The references that suites leave dangling, at no loss. They are `info`."""

from __future__ import annotations

import re

from idml_ls.formats.odf.schema import references
from idml_ls.formats.odf.schema.definitions import unescaped
from idml_ls.index.package import Package
from idml_ls.index.summary import Reference
from idml_ls.text.node import local_name
from idml_ls.text.scanner import Tag

#: By kind, the names that LibreOffice supplies when they are written as people read them.
_SUPPLIED = {
    "paragraph style": r"Standard|Title|Subtitle|Heading( \d+)?|Text [Bb]ody|Header|Footer|Caption"
    r"|Table (Contents|Heading)|Footnote|Endnote|Quotations|Index|List|Illustration",
    "text style": r"Emphasis|Strong Emphasis|Internet [Ll]ink",
    "graphic style": r"Frame|Graphics|OLE|Formula|standard",
    "table-cell style": r"Default",
    "master page": r"Standard|Default",
}
#: By kind, the names that suites write and do not define. Only for rows that are warnings.
_HABITS = {
    "paragraph style": r"(Contents|Index|(User|Illustration|Table|Object|Figure) [Ii]ndex"
    r"|Bibliography) (\d+|[Hh]eading|Separator)|TOC\d|Footnote|Endnote",
    "text style": r"(Visited )?Internet [Ll]ink|Index Link|Default Style|Zeichenformat"
    r"|(Bullet|Numbering) Symbols|(Foot|End)note (Symbol|[Aa]nchor)|Line [Nn]umbering"
    r"|Main index entry|WW_CharLFO\d+LVL\d+|ListLabel \d+",
    "data style": r"N2",
    "table-row style": r"TableLine\d+",
    "table-cell style": r"standard",
}
#: For each kind of fill, what `draw:fill` says when it is in use, and suites' own names.
_FILLS = {
    "gradient": ("gradient", r"Gradient \d+|gradient"),
    "hatch": ("hatch", r"Hatch(ing)? \d+|hatch"),
    "fill image": ("bitmap", r"Bitmape? \d+"),
}


def excuse(package: Package, reference: Reference, tag: Tag | None) -> str | None:
    """Why it does no harm that a reference names nothing. `tag` is where it stands."""
    kind, value = reference.target.kinds[0], reference.value
    beside = {a.name.rpartition(":")[2]: a.value for a in tag.attributes} if tag else {}
    if re.fullmatch(_SUPPLIED.get(kind, ""), value):
        return "LibreOffice has one of this name built in."
    if reference.row.severity == "warning" and re.fullmatch(
        _HABITS.get(kind, ""), unescaped(value)
    ):
        return "Suites leave this one undefined."
    if kind == "sequence" and next(package.visible([kind], reference.scopes), None) is None:
        return "This document declares none, and LibreOffice does so as it meets them."
    if kind == "font":
        family = beside.get(local_name(reference.name).replace("name", "family"), "").strip("'\"")
        if family and re.fullmatch(rf"{re.escape(family)}\d?", value):
            return "The font's family is named beside it."
    if kind in _FILLS and beside.get("fill") != _FILLS[kind][0]:
        if re.fullmatch(_FILLS[kind][1], unescaped(value)):
            return "This fill is not in use."
    return None


def outlives_its_target(reference: Reference) -> bool:
    """Suites keep these when the user deletes what they name, so only a slip is a fault."""
    return reference.row in (references.LINK, references.SOURCE_STYLE)

"""The reference table: which attribute, on which element, names what."""

from __future__ import annotations

from functools import lru_cache

from idml_ls.formats.odf.schema.definitions import FAMILIES, style_kind
from idml_ls.formats.odf.schema.namespaces import EXTENSIONS
from idml_ls.schema.references import Row, Severity, Target

#: An empty value always means none.
_NONE = ("",)


def _row(noun: str, *kinds: str, severity: Severity = "error", listed: bool = False) -> Row:
    return Row(Target(noun, kinds or (noun,), _NONE), "name", listed, severity)


def _doubtful(noun: str, *kinds: str) -> Row:
    """Suites leave some of these dangling. `rules/excuses.py` says which."""
    return _row(noun, *kinds, severity="warning")


def _minor(noun: str, *kinds: str) -> Row:
    """Nothing is known to be lost if it dangles."""
    return _row(noun, *kinds, severity="info")


def _unchecked(row: Row) -> Row:
    return Row(row.target._replace(checked=False), row.form, row.listed, row.severity)


_PARAGRAPH, _TEXT, _CELL = _row("paragraph style"), _row("text style"), _row("table-cell style")
_LIST = _row("list style", "list style", "outline style")
_DATA, _MASTER = _row("data style"), _row("master page")
_SHAPE = _row("shape", "shape", "element")
_BACKGROUND = _row("background style", "table-cell style", "drawing-page style")
_TABLE_STYLE = _row("automatic table style", "table style")
_COLUMN = _row("automatic table-column style", "table-column style")
_TABLE_ROW = _doubtful("automatic table-row style", "table-row style")
_LAYOUT = _row("automatic page layout", "page layout")
_COMMON = {style_kind(f): _row(f"common {f} style", style_kind(f)) for f in FAMILIES}
#: `#name`, with the name escaped as in a URI.
LINK = _doubtful("linked bookmark", "bookmark")
#: Of the paragraphs that an index collects.
SOURCE_STYLE = _doubtful("source style", "paragraph style")
FILE = Row(Target("file", (), _NONE, checked=False), "path")
LISTED_FILE = Row(Target("listed file", (), ("", "/"), checked=False), "path")

ONLY_COMMON = frozenset(row.target for row in _COMMON.values())
ONLY_AUTOMATIC = frozenset(row.target for row in (_TABLE_STYLE, _COLUMN, _TABLE_ROW, _LAYOUT))
#: They name a common style of the family that they stand in, or that their parent does.
BY_FAMILY = ("style:parent-style-name", "style:next-style-name", "style:apply-style-name")

_INDEXES = "table-of-content illustration-index table-index object-index user-index bibliography"
_INDEX_TAGS = [f"text:{name}" for name in (*_INDEXES.split(), "alphabetical-index")]
_TEMPLATES = " ".join(f"{index}-entry-template" for index in _INDEX_TAGS)
_PICTURES = "draw:image draw:fill-image style:background-image text:list-level-style-image"

#: The attributes, the elements that they stand on (any other, if empty), and the row.
_TABLE: list[tuple[str, str, Row]] = [
    ("text:style-name", "text:p text:h", _PARAGRAPH),
    ("text:style-name", f"text:index-title-template {_TEMPLATES}", _doubtful("paragraph style")),
    ("text:style-name", "text:index-source-style", SOURCE_STYLE),
    ("text:style-name", "text:span text:ruby-text", _TEXT),
    ("text:style-name", "text:list text:numbered-paragraph", _LIST),
    ("text:style-name", "text:ordered-list text:unordered-list", _LIST),
    ("text:style-name", " ".join(_INDEX_TAGS), _row("section style")),
    ("text:style-name", "text:section text:index-title", _row("section style")),
    ("text:style-name", "text:ruby", _row("ruby style")),
    ("text:style-name text:visited-style-name", "", _doubtful("text style")),
    ("text:citation-style-name text:citation-body-style-name", "", _doubtful("text style")),
    ("text:main-entry-style-name style:style-name", "", _doubtful("text style")),
    ("text:default-style-name", "", _doubtful("paragraph style")),
    ("text:cond-style-name draw:text-style-name form:text-style-name", "", _PARAGRAPH),
    ("table:paragraph-style-name style:register-truth-ref-style-name", "", _PARAGRAPH),
    ("text:class-names", "text:span", _row("text style", listed=True)),
    ("text:class-names", "", _row("paragraph style", listed=True)),
    ("draw:class-names", "", _row("graphic style", listed=True)),
    ("presentation:class-names", "", _row("presentation style", listed=True)),
    ("style:list-style-name text:style-override", "", _LIST),
    ("table:style-name", "table:table table:sub-table", _TABLE_STYLE),
    ("table:style-name", "table:table-column", _COLUMN),
    ("table:style-name", "table:table-row", _TABLE_ROW),
    ("table:style-name", "table:background", _BACKGROUND),
    ("table:style-name", "", _CELL),
    ("table:default-cell-style-name", "", _doubtful("table-cell style")),
    ("draw:style-name", "draw:page style:master-page", _row("drawing-page style")),
    ("draw:style-name", "presentation:notes style:handout-master", _row("drawing-page style")),
    ("draw:style-name", "", _row("graphic style")),
    ("presentation:style-name", "", _row("presentation style")),
    ("chart:style-name", "", _row("chart style")),
    ("style:data-style-name", "text:date text:time", _doubtful("data style")),
    ("style:data-style-name style:percentage-data-style-name", "", _DATA),
    ("style:master-page-name draw:master-page-name text:master-page-name", "", _MASTER),
    ("style:page-layout-name style:page-master-name", "", _LAYOUT),
    ("presentation:presentation-page-layout-name", "", _row("slide layout")),
    ("style:font-name style:font-name-asian style:font-name-complex", "", _doubtful("font")),
    ("draw:fill-gradient-name", "", _row("gradient")),
    ("draw:fill-hatch-name", "", _row("hatch")),
    ("draw:fill-image-name", "", _row("fill image")),
    ("draw:marker-start draw:marker-end", "", _row("marker")),
    ("draw:stroke-dash", "", _row("dash")),
    ("draw:stroke-dash-names", "", _row("dash", listed=True)),
    ("draw:opacity-name draw:transparency-name", "", _row("opacity gradient")),
    ("draw:layer", "", _row("layer")),
    ("text:ref-name", "text:bookmark-ref", _row("bookmark")),
    ("text:ref-name", "text:reference-ref", _row("reference mark")),
    ("text:ref-name", "text:sequence-ref", _row("sequence number")),
    ("text:ref-name", "text:note-ref text:footnote-ref text:endnote-ref", _row("note")),
    ("text:name", "text:bookmark-end", _row("bookmark")),
    ("text:name", "text:reference-mark-end", _row("reference mark")),
    ("text:name", "text:variable-set text:variable-get text:variable-input", _row("variable")),
    ("text:name", "text:user-field-get text:user-field-input", _row("user field")),
    ("text:name", "text:sequence", _row("sequence")),
    ("text:change-id", "", _row("tracked change")),
    ("text:continue-list", "", _doubtful("list")),
    ("draw:start-shape draw:end-shape draw:shape-id smil:targetElement", "", _SHAPE),
    ("draw:control", "", _row("control")),
    ("form:id", "draw:control", _row("control")),
    ("table:content-validation-name table:validation-name", "", _row("validation")),
    ("presentation:use-header-name", "", _row("header")),
    ("presentation:use-footer-name", "", _row("footer")),
    ("presentation:use-date-time-name", "", _row("date field")),
    ("style:leader-text-style style:text-line-through-text-style", "", _minor("text style")),
    ("draw:caption-id", "", _minor("caption", "shape", "element")),
    # StarOffice 6.0 wrote these two.
    ("text:list-style-name", "", _minor("list style")),
    ("table:master-page-name", "", _minor("master page")),
    ("xlink:href", f"{_PICTURES} draw:object draw:object-ole svg:font-face-uri", FILE),
    ("xlink:href", "text:a draw:a", LINK),
    ("manifest:full-path", "", LISTED_FILE),
]
_ROWS = {
    (element, attribute): row
    for attributes, elements, row in _TABLE
    for attribute in attributes.split()
    for element in elements.split() or [""]
}
#: An extension is not checked, but a rename must not leave it behind.
_EXTENDED = {
    f"{{{EXTENSIONS[prefix]}}}{attribute}": _unchecked(row)
    for prefix, attribute, row in (
        ("calcext", "apply-style-name", _COMMON["table-cell style"]),
        ("calcext", "style", _COMMON["table-cell style"]),
        ("loext", "marker-style-name", _TEXT),
        ("loext", "linked-style-name", _row("linked style", "paragraph style", "text style")),
        ("loext", "fill-image-name", _row("fill image")),
    )
}


@lru_cache(maxsize=8192)
def row_for(element: str, attribute: str) -> Row | None:
    """For all but the attributes `BY_FAMILY` of a style."""
    if not element.startswith("{"):
        row = _ROWS.get((element, attribute)) or _ROWS.get(("", attribute))
        return row or _EXTENDED.get(attribute)
    # LibreOffice's `loext:table-row` and the like stand in for the standard's.
    prefix, local = attribute.partition(":")[0], element.rpartition("}")[2]
    row = row_for(f"{prefix}:{local}" if prefix.isalpha() else "", attribute)
    return row and _unchecked(row)


def family_row(holder: str, family: str | None) -> Row | None:
    """For an attribute `BY_FAMILY` in the style, or the master page, of the element `holder`."""
    if holder == "style:master-page":
        return _MASTER
    return _DATA if holder.startswith("number:") else _COMMON.get(style_kind(family))

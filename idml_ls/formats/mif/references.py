"""The reference table: which statements define a name, and which use one.

A key is a statement with as many of its ancestors as tell it from its namesakes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import NamedTuple

from idml_ls.formats.mif.syntax.nodes import DEFINE, INCLUDE, Node
from idml_ls.formats.mif.syntax.strings import unescape
from idml_ls.schema.references import Row, Severity, Target

# The kinds of definition, which are also what messages call them.
PARAGRAPH, CHARACTER, TABLE_FORMAT = "paragraph format", "character format", "table format"
COLOUR, RULING, CONDITION, VARIABLE = "colour", "ruling", "condition", "variable"
XREF_FORMAT, MARKER_TYPE, MASTER = "cross-reference format", "marker type", "master page"
ELEMENT, CHANGE_LIST, ATTRIBUTE = "element definition", "format change list", "element ID"
TABLE, FRAME, FOOTNOTE, TEXT_FRAME = "table", "anchored frame", "footnote", "text frame"
GROUP, OBJECT, NAMED_FRAME = "group", "graphic object", "reference frame"
SOURCE, DESTINATION, MACRO = "cross-reference marker", "link destination", "macro"

#: The kinds that a number names, and those of them that stand in the text exactly once.
NUMBERED = (TABLE, FRAME, FOOTNOTE, TEXT_FRAME, GROUP, OBJECT)
ANCHORS = {TABLE: "ATbl", FRAME: "AFrame", FOOTNOTE: "FNote"}
#: The kinds whose uses are counted.
COUNTED = (*ANCHORS, GROUP)

#: Without its catalogue, a file has the formats of FrameMaker's template, which cannot be known.
CATALOGS = {
    "PgfCatalog": PARAGRAPH, "FontCatalog": CHARACTER, "TblCatalog": TABLE_FORMAT,
    "ColorCatalog": COLOUR, "RulingCatalog": RULING, "ConditionCatalog": CONDITION,
    "VariableFormats": VARIABLE, "XRefFormats": XREF_FORMAT, "MarkerTypeCatalog": MARKER_TYPE,
    "ElementDefCatalog": ELEMENT, "FmtChangeListCatalog": CHANGE_LIST,
}  # fmt: skip

_SYSTEM_VARIABLES = (
    "Current Page #", "Page Count", "Current Date (Long)", "Current Date (Short)",
    "Modification Date (Long)", "Modification Date (Short)", "Creation Date (Long)",
    "Creation Date (Short)", "Filename (Long)", "Filename (Short)", "Table Continuation",
    "Table Sheet", "Volume Number", "Chapter Number", *(f"Running H/F {n}" for n in range(1, 5)),
)  # fmt: skip
_COLOURS = ("Black", "White", "Red", "Green", "Blue", "Cyan", "Magenta", "Yellow")
BUILT_INS = dict.fromkeys(_COLOURS, COLOUR) | dict.fromkeys(_SYSTEM_VARIABLES, VARIABLE)


def _row(kind: str, severity: Severity | None, *words: str) -> Row:
    """Without a severity it is never reported, as FrameMaker itself leaves such names dangling."""
    return Row(
        Target(kind, (kind,), words, severity is not None), "name", False, severity or "hint"
    )


def _each(keys: str, row: Row) -> dict[str, Row]:
    return dict.fromkeys(keys.split(), row)


def _path(noun: str) -> Row:
    return Row(Target(noun, (), checked=False), "path")


INCLUDED, COMPONENT = _path("included file"), _path("file of a book")
SOURCE_FILE, LINKED = _path("document"), _path("linked file")

#: A string is the kind that the statement defines.
_TABLE: dict[str, str | Row] = {
    "PgfCatalog/Pgf/PgfTag": PARAGRAPH,
    "FontCatalog/Font/FTag": CHARACTER,
    "TblCatalog/TblFormat/TblTag": TABLE_FORMAT,
    "Color/ColorTag": COLOUR,
    "Ruling/RulingTag": RULING,
    "Condition/CTag": CONDITION,
    "VariableFormat/VariableName": VARIABLE,
    "XRefFormat/XRefName": XREF_FORMAT,
    "MarkerTypeCatalog/MTypeName": MARKER_TYPE,
    "ElementDef/EDTag": ELEMENT,
    "FmtChangeList/FclTag": CHANGE_LIST,
    "Attribute/AttrValue": ATTRIBUTE,
    "Tbl/TblID": TABLE,
    "AFrames/Frame/ID": FRAME,
    "FNote/ID": FOOTNOTE,
    "TextRect/ID": TEXT_FRAME,
    "Group/ID": GROUP,
    "ID": OBJECT,
    "Frame/Tag": NAMED_FRAME,
    DEFINE: MACRO,
    "ATbl": _row(TABLE, "error"),
    "AFrame": _row(FRAME, "error"),
    "ParaLine/FNote": _row(FOOTNOTE, "error"),
    "TextRectID": _row(TEXT_FRAME, "error"),
    "TRNext": _row(TEXT_FRAME, "error", "0"),
    "GroupID": _row(GROUP, "warning", "0"),
    "Para/PgfTag": _row(PARAGRAPH, "warning"),
    "Tbl/TblTag": _row(TABLE_FORMAT, "warning"),
    "XRef/XRefName": _row(XREF_FORMAT, "warning"),
    "Variable/VariableName": _row(VARIABLE, "warning"),
    "InCondition": _row(CONDITION, "warning"),
    "PageBackground": _row(MASTER, "warning", "Default", "None"),
    "FmtChangeListTag": _row(CHANGE_LIST, "warning"),
    **_each(
        "FColor ObColor CColor CellColor RulingColor TblBodyColor TblHFColor TblXColor "
        "DChBarColor DLineNumColor DNoPrintSepColor DPrintProcessColor ViewCutout ViewInvisible "
        "ViewOverprint",
        _row(COLOUR, "warning"),
    ),
    **_each("FBackgroundColor PgfBoxColor", _row(COLOUR, "warning", "NoColor")),
    "ColorTintBaseColor": _row(COLOUR, None),
    **_each(
        "TblLRuling TblRRuling TblTRuling TblBRuling TblColumnRuling TblXColumnRuling "
        "TblBodyRowRuling TblXRowRuling TblHFRowRuling TblSeparatorRuling CellLRuling CellRRuling "
        "CellTRuling CellBRuling",
        _row(RULING, "warning", "None"),
    ),
    **_each("ETag ElementEnd", _row(ELEMENT, "warning", "NoName")),
    # These tell of the book round the document, which has a catalogue of its own.
    **_each("ElementContext/Element/ETag PrevElement/ETag NextElement/ETag", _row(ELEMENT, None)),
    **_each(
        "EDTag Exclusion Inclusion AlsoInsert CountElement StopCountingAt", _row(ELEMENT, None)
    ),
    **_each("Font/FTag PgfNumberFont", _row(CHARACTER, "hint")),
    "FTag": _row(CHARACTER, None),
    "PgfNextTag": _row(PARAGRAPH, "hint"),
    **_each("PgfTopSeparator PgfBotSeparator", _row(NAMED_FRAME, "hint")),
    **_each("PgfTag DFNoteTag DTblFNoteTag EDPgfFormat FclPgfCatalogRef", _row(PARAGRAPH, None)),
    **_each("TblTag TiTblTag", _row(TABLE_FORMAT, None)),
    "MTypeName": _row(MARKER_TYPE, None),
    "DeriveTag": Row(Target("tag", (PARAGRAPH, MARKER_TYPE, ELEMENT), checked=False), "name"),
    INCLUDE: INCLUDED,
    "BookComponent/FileName": COMPONENT,
    "XRefSrcFile": SOURCE_FILE,
    **_each("ImportObFileDI TiSrcFile", LINKED),
}
_TO_DESTINATION = _row(DESTINATION, "warning", "firstpage", "lastpage")
_CHARACTER_BLOCK = _row(CHARACTER, "hint", "Default ¶ Font", "Default Para Font", "/")
_IN_NUMBER = _row(CHARACTER, None)

#: The statements whose values have building blocks.
BLOCKS = ("XRefDef", "VariableDef", "PgfNumFormat")
_RULES = ("EDGeneralRule", "Context", "EDInitialTablePattern")
#: The statements that `names_in` has anything to say of.
NAMING = frozenset(
    (
        *(key.rpartition("/")[2] for key in _TABLE),
        *BLOCKS,
        *_RULES,
        "PageTag",
        "MText",
        "XRefSrcText",
    )
)

_BLOCK = re.compile(r"<(?:\$(para|elem)\w+\[([^\]<>]*)\]|([^$<>\\][^<>]{0,255}?)\\>)")
_COUNTER = re.compile(r"(?:[a-zA-Z ]|(?:zenkaku|kanji|daiji|full-width)[^=+]*)(?:\+|=\d*)?")
_MEMBER = re.compile(r"[^,\s](?:[^,]*[^,\s])?")
_IN_RULE = re.compile(
    r"\[[^\][]*\]|\{[^{}]*\}|<[A-Z]+\\>|([^\s,|&()*+?<\[\]{}][^,|&()*+?<\[\]{}]*)"
)
_LINK = re.compile(r"(newlink|gotolink|openlink) +(?=\S)")


class Name(NamedTuple):
    """A name in a statement's value."""

    #: The kind that it defines, or its row.
    role: str | Row
    #: In the value as it is written, without the quotes.
    start: int
    end: int
    value: str
    #: The path of the document in which to look for it, if that is another.
    file: str = ""


def role_of(outer: str, holder: str, name: str) -> str | Row | None:
    paths = (f"{outer}/{holder}/{name}", f"{holder}/{name}", name)
    return next((_TABLE[path] for path in paths if path in _TABLE), None)


def names_in(outer: str, holder_name: str, holder: Node, name: str, leaf: Node) -> list[Name]:
    """`leaf` stands in `holder`, and that in an `outer`. Both are read as the names given."""
    written = leaf.written

    def piece(role: str | Row, start: int = 0, end: int = len(written), file: str = "") -> Name:
        value = unescape(written[start:end]) if leaf.is_string else written[start:end]
        if not leaf.is_string and value.isascii() and value.isdigit():
            value = value.lstrip("0") or "0"
        return Name(role, start, end, value, file)

    if role := role_of(outer, holder_name, name):
        return [piece(role)]
    if name in BLOCKS:
        return [piece(*found) for found in _blocks(written, numbering=name == "PgfNumFormat")]
    if name in _RULES:
        words = (word for word in _IN_RULE.finditer(written) if word[1])
        return [
            piece(_row(ELEMENT, None), w.start(), w.start() + len(w[1].rstrip())) for w in words
        ]
    if name == "PageTag" and holder.get("PageType").endswith("MasterPage"):
        return [piece(MASTER)]
    if name == "XRefSrcText":
        file = holder.get("XRefSrcFile")
        is_element = holder.get("XRefSrcIsElem") == "Yes"
        # A `BookXRef` is only the book's memory of one, and outlives what it names.
        row = _row(
            ATTRIBUTE if is_element else SOURCE, "warning" if holder_name == "XRef" else None
        )
        return [piece(row, 0, len(written.partition(":")[0] if is_element else written), file)]
    if name == "MText":
        kinds = (holder.get("MType"), holder.get("MTypeName"))
        if "9" in kinds or "Cross-Ref" in kinds:
            return [piece(SOURCE)]
        if ("8" in kinds or "Hypertext" in kinds) and (link := _LINK.match(written)):
            start, end = link.end(), len(written.rstrip())
            if link[1] == "newlink":
                return [piece(DESTINATION, start, end)]
            if (colon := written.rfind(":", start)) >= 0:
                return [piece(_TO_DESTINATION, colon + 1, end, unescape(written[start:colon]))]
            if link[1] == "gotolink" and not written.lower().endswith((".fm", ".mif", ".pdf")):
                return [piece(_TO_DESTINATION, start, end)]
    return []


def _blocks(written: str, *, numbering: bool) -> Iterator[tuple[Row, int, int]]:
    """Building blocks: `<Emphasis\\>`, and `<$paratext[Heading,Title]\\>` with its kin."""
    for block in _BLOCK.finditer(written):
        if block[1]:
            row = _row(PARAGRAPH if block[1] == "para" else ELEMENT, None)
            for member in _MEMBER.finditer(written, *block.span(2)):
                yield row, member.start() + member[0].startswith("+"), member.end()
        elif not (numbering and _COUNTER.fullmatch(block[3])):
            yield (_IN_NUMBER if numbering else _CHARACTER_BLOCK), *block.span(3)


def attribute_name(statement: str, number: int) -> str:
    """What a `Place` calls one of the names in a statement's value."""
    return f"{statement} {number}"

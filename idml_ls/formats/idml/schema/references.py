"""The reference table: which attribute or property of which element names which kinds of element.

The schemas type all of these as plain strings. Diagnostics, navigation, completion and rename read
this table and nothing else, so a new kind of reference is a new row.
"""

from __future__ import annotations

from idml_ls.formats.idml.schema import kinds
from idml_ls.schema.references import Form, Row, Severity, Target


def _one(tag: str) -> Target:
    return Target(kinds.noun(tag), (tag,))


PARAGRAPH_STYLE, CHARACTER_STYLE, OBJECT_STYLE, TABLE_STYLE, CELL_STYLE = map(_one, kinds.STYLES)
SWATCH = Target("swatch", kinds.SWATCHES, ("Text Color",))
STROKE_STYLE = Target("stroke style", kinds.STROKE_STYLES)
STORY = Target("story", kinds.STORIES)
FRAME = Target("text frame", kinds.FRAMES)
MASTER = _one("MasterSpread")
PAGE_ITEM = Target("page item", (*kinds.PAGE_ITEMS, "Guide", "TextPath"))
DESTINATION = Target("hyperlink destination", kinds.DESTINATIONS)
FONT = Target("font", ("FontFamily", "CompositeFont", "Font"), checked=False)
PART = Target("part", (), checked=False)
_KEYED = Target("destination", kinds.DESTINATIONS, checked=False)
_ANCHOR = Target("destination or bookmark", (*kinds.DESTINATIONS, "Bookmark", "Page"))
_SOURCE = Target(
    "hyperlink source", ("HyperlinkTextSource", "HyperlinkPageItemSource", "CrossReferenceSource")
)
_TAGGED = Target("story, page item or table", (*kinds.STORIES, *PAGE_ITEM.kinds, "Table", "Cell"))
_COMMENTED = Target(
    "comment destination",
    tuple(f"PDFComment{place}Destination" for place in ("Page", "PageItem", "Text")),
)

ANY = "*"
_TABLE: dict[tuple[str, str], Row] = {}


def _add(
    target: Target, names: str, *, on: str = ANY, form: Form = "id", listed: bool = False
) -> None:
    for element in on.split():
        for name in names.split():
            _TABLE[element, name] = Row(target, form, listed)


# Styles
_add(
    PARAGRAPH_STYLE,
    "AppliedParagraphStyle NextStyle AnchoredParagraphStyle FootnoteTextStyle EndnoteTextStyle "
    "EndnoteTitleStyle TitleStyle SectionHeadingStyle Level1Style Level2Style Level3Style "
    "Level4Style FormatStyle PageReferenceLimit",
)
_add(
    CHARACTER_STYLE,
    "AppliedCharacterStyle BulletsCharacterStyle NumberingCharacterStyle FootnoteMarkerStyle "
    "EndnoteMarkerStyle CrossReferenceStyle CrossReferenceTopicStyle PageNumberStyleOverride "
    "SeparatorStyle",
)
_add(CHARACTER_STYLE, "PageNumberStyle", on="IndexOptions TOCStyleEntry")
_add(
    OBJECT_STYLE,
    "AppliedObjectStyle AnchoredObjectStyle AppliedGraphicObjectStyle AppliedTextObjectStyle "
    "AppliedGridObjectStyle",
)
_add(TABLE_STYLE, "AppliedTableStyle")
_add(
    CELL_STYLE,
    "AppliedCellStyle BodyRegionCellStyle HeaderRegionCellStyle FooterRegionCellStyle "
    "LeftColumnRegionCellStyle RightColumnRegionCellStyle HeaderColumnCellStyle",
)
for _style in (PARAGRAPH_STYLE, CHARACTER_STYLE, OBJECT_STYLE, TABLE_STYLE, CELL_STYLE):
    _add(_style, "BasedOn", on=_style.kinds[0])
_add(Target("style", kinds.STYLES), "MappedStyle")
_add(_one("TOCStyle"), "AppliedTOCStyle")
_add(_one("NamedGrid"), "AppliedNamedGrid")
_add(_one("TrapPreset"), "AppliedTrapPreset")
# These hold a style's name, and outlive the style.
_NAMED_STYLE = Target("named paragraph style", ("ParagraphStyle",), checked=False)
_add(_NAMED_STYLE, "Name", on="TOCStyleEntry", form="name")
_add(_NAMED_STYLE, "ParagraphStyleName", on="EPubExportPreference", form="name")

# Swatches and stroke styles
_add(
    SWATCH,
    "FillColor EffectColor HighlightColor ShadowColor SwatchItemRef "
    "StartRowFillColor EndRowFillColor StartColumnFillColor EndColumnFillColor "
    "ParagraphShadingColor KentenFillColor KentenStrokeColor RubyFill RubyStroke QrCodeSwatch "
    "AppliedMathMLSwatch SpotInkAliasSpotColorReference GapColor",
)
_add(Target("colour", ("Color", "MixedInk", "MixedInkGroup", "Swatch")), "BaseColor")
_add(Target("flat swatch", ("Color", "Tint", "MixedInk", "Swatch")), "StopColor")
_add(SWATCH, "UnusedSwatches", listed=True)
_INK = Target("ink", ("Ink", *kinds.SWATCHES))
_add(_INK, "InkList MixedInkSpotColorList SpotColorList", listed=True)
_add(Target("named ink", ("Ink",), checked=False), "AliasInkName", form="name")
_add(_one("ColorGroupSwatch"), "SwatchColorGroupReference")
_SIDES = ("Top", "Bottom", "Left", "Right")
_STROKED = (
    "",
    "DiagonalLine",
    "ColumnRule",
    *(side + line for side in _SIDES for line in ("Border", "Edge")),
    *(which + line for which in ("Start", "End", "Inner", "Default") for line in ("Row", "Column")),
)
for _line in (
    *(f"{stroked}Stroke" for stroked in _STROKED),
    *("Rule", "RuleAbove", "RuleBelow", "ContinuingRule"),
    *("Underline", "StrikeThrough", "ParagraphBorder"),
):
    _add(SWATCH, f"{_line}Color {_line}GapColor")
    _add(STROKE_STYLE, f"{_line}Type")
_add(STROKE_STYLE, "EndColumnLineStyle")

# Layout
_add(_one("Layer"), "ItemLayer ActiveLayer BeforeGroupingLayerReference")
_add(MASTER, "AppliedMaster PaginationMaster")
_add(_one("Page"), "PageStart DestinationPage CommentPageDestinationPage")
_add(_one("Section"), "AppliedAlternateLayout")
_add(
    PAGE_ITEM,
    "SourcePageItem PlaceholderPageItem ItemRef AnimatedPageItem DynamicTarget "
    "CommentPageItemDestinationPageItem",
)
_add(PAGE_ITEM, "OverrideList TabOrder ArticleChildrenList SelectedPageItems", listed=True)
_add(Target("form field", kinds.FORM_FIELDS), "FieldsToShow FieldsToHide", listed=True)
_add(_one("MultiStateObject"), "AssociatedMultiStateObject")
_add(_one("Movie"), "MovieItem")
_add(_one("Sound"), "SoundItem")
_add(_one("MotionPreset"), "Preset", on="AnimationSetting")
_add(_one("DataMergeField"), "Field", form="name")

# Stories and text
_add(STORY, "ParentStory CommentTextDestinationStory")
_add(STORY, "Story", on="IndexInstanceType")
_add(STORY, "StoryList", listed=True)
_add(Target("story or frame", (*kinds.STORIES, *kinds.PAGE_ITEMS)), "StoryReference")
_add(FRAME, "NextTextFrame PreviousTextFrame PrimaryTextFrame")
_add(_one("Condition"), "AppliedConditions", listed=True)
_add(_one("Condition"), "Condition", on="VisibilityPair")
_add(_one("ConditionSet"), "ActiveConditionSet")
_add(_one("NumberingList"), "AppliedNumberingList")
_add(_one("TextVariable"), "AssociatedTextVariable")
_add(_one("DocumentUser"), "AppliedDocumentUser")
_add(_one("EndnoteRange"), "EndnoteTextRange")
_add(_one("Endnote"), "SourceEndnote")
_add(_one("KinsokuTable"), "KinsokuSet")
_add(_one("MojikumiTable"), "Mojikumi")
_add(FONT, "AppliedFont BulletsFont KentenFont RubyFont", form="name")
_add(Target("language", ("Language",), checked=False), "AppliedLanguage", form="name")

# Hyperlinks, the index and XML structure
_add(_SOURCE, "Source", on="Hyperlink")
_add(DESTINATION, "Destination", on="Hyperlink")
_add(_KEYED, "DestinationUniqueKey", on="Hyperlink", form="key")
_add(_ANCHOR, "Destination", on="Bookmark")
_add(_ANCHOR, "AnchorItem")
_add(_one("CrossReferenceFormat"), "AppliedFormat")
_add(_one("Topic"), "ReferencedTopic")
_add(_one("XMLTag"), "MarkupTag")
_add(_TAGGED, "XMLContent")
_add(_COMMENTED, "CommentDestination")
_add(PART, "src", form="path")


def _grade(severity: Severity, names: str) -> None:
    graded = set(names.split())
    for (element, name), row in _TABLE.items():
        if name in graded or f"{element}.{name}" in graded:
            _TABLE[element, name] = Row(row.target, row.form, row.listed, severity)


# A reference that names nothing is an error where the page depends on it. These only keep a
# register, or the state of a panel, or say what happens while one edits.
_grade(
    "warning",
    "StoryList UnusedSwatches SwatchItemRef SwatchColorGroupReference ActiveLayer NextStyle "
    "ActiveConditionSet AppliedDocumentUser AppliedTrapPreset AppliedTOCStyle MappedStyle "
    "PrimaryTextFrame AppliedAlternateLayout StoryReference AppliedGraphicObjectStyle "
    "AppliedTextObjectStyle AppliedGridObjectStyle AnchoredParagraphStyle AnchoredObjectStyle "
    "ArticleChildrenList PaginationMaster VisibilityPair.Condition",
)
# pandoc and SimpleIDML leave these dangling, and their files are known to open.
_grade("warning", "Hyperlink.Source Hyperlink.Destination Bookmark.Destination MarkupTag")
# Exports have a dangling `Field`, and the rest outlive what they name in the same way.
_grade(
    "info",
    "Field BeforeGroupingLayerReference SelectedPageItems TabOrder CommentDestination "
    "CommentPageDestinationPage CommentPageItemDestinationPageItem CommentTextDestinationStory",
)

#: As `type="string"` these hold the name of something that InDesign itself provides.
_OWN_NAMES = {"Preset", "KinsokuSet", "Mojikumi"}


def takes_swatch(target: Target) -> bool:
    return target.kinds[:1] == ("Color",)


def attribute_row(element: str, name: str) -> Row | None:
    """The row for an attribute. `element` is a tag, or the key of its model."""
    return _TABLE.get((element.rpartition("/")[2], name)) or _TABLE.get((ANY, name))


def text_row(key: str, type_word: str) -> Row | None:
    """The row for a property's text, from the key of its model and its `type`."""
    owner, nested, _ = key.partition("/")
    name = key.rpartition("/")[2]
    row = attribute_row(owner, name) if nested else None
    if row is None or type_word == "object":
        return row
    return Row(row.target, "name") if type_word == "string" and name not in _OWN_NAMES else None

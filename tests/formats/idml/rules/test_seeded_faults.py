"""Each kind of fault, seeded into real exports, gives one finding. Its fix leaves them clean."""

# ruff: noqa: E501 (a seed reads best on one line)

import re
import zipfile
from functools import cache

import pytest
from documents import call, contents, findings, unpacked, write

pytestmark = pytest.mark.slow

MAP, STYLES, GRAPHIC, STORY, SPREAD = (
    "designmap",
    "Styles.xml",
    "Graphic.xml",
    "Stories/",
    "Spreads/Spread",
)
_FRAME = r'(<TextFrame Self="(\w+)" ParentStory="\w+" PreviousTextFrame=")'
_RANGE = "<CharacterStyleRange "

#: The code, the part, a pattern and what its first match becomes.
SEEDS = {
    "undeclared style": ("dangling-reference", STORY, r'(AppliedParagraphStyle="ParagraphStyle/)[^"]+', r"\1Zzyzx &amp; co"),
    "undeclared style in a group": ("dangling-reference", STORY, r'(AppliedCharacterStyle="CharacterStyle/)[^"]+', r"\1Qq%3aWw%3aZzyzx"),
    "undeclared swatch": ("dangling-reference", SPREAD, r'( FillColor=")[^"]+', r"\1Color/R=1 G=2 B=3"),
    "Color/None": ("dangling-reference", SPREAD, r'"Swatch/None"', '"Color/None"'),
    "misspelt built-in": ("dangling-reference", STORY, r"No character style", "No charcter style"),
    "misspelt base": ("dangling-reference", STYLES, r'(<BasedOn type="string">\$ID/\[No )paragraph', r"\1paragrph"),
    "prefixed layer": ("dangling-reference", MAP, r'ActiveLayer="', 'ActiveLayer="old'),
    "deleted master": ("dangling-reference", SPREAD, r'AppliedMaster="u\w+"', 'AppliedMaster="gone"'),
    "frame left behind": ("dangling-reference", SPREAD, r'NextTextFrame="u', 'NextTextFrame="oldu'),
    "story left behind": ("dangling-reference", SPREAD, r'ParentStory="u', 'ParentStory="oldu'),
    "list member": ("dangling-reference", STORY, r'(AppliedConditions="[^"]+)', r"\1 Condition/Zzyzx"),
    "wrong kind": ("wrong-reference-kind", STORY, r'(AppliedParagraphStyle=")[^"]+', r"\1CharacterStyle/$ID/[No character style]"),
    "style cycle": ("style-cycle", STYLES, r'(<ParagraphStyle Self="([^"]+)"[^>]*>\s*<Properties>\s*)<BasedOn.*', r'\1<BasedOn type="object">\2</BasedOn>'),
    "master cycle": ("master-cycle", "MasterSpreads/", r'(?s)(<MasterSpread Self="(\w+)".*?AppliedMaster=")n', r"\1\2"),
    "font": ("undeclared-font", STORY, r'(<AppliedFont type="string">\w)', r"\1q"),
    "face": ("undeclared-font-style", STYLES, r'(<ParagraphStyle [^>]* FontStyle=")Regular', r"\1Reguler"),
    "repeated id": ("duplicate-id", GRAPHIC, r'(?s)(<GradientStop Self="(\w+)".*?<GradientStop Self=")\w+', r"\1\2"),
    "raw colon": ("invalid-id", MAP, r'(<Language Self="[^"]*)%3a', r"\1:"),
    "no Self": ("missing-id", GRAPHIC, r'<GradientStop Self="\w+"', "<GradientStop"),
    "Leading as attribute": ("property-as-attribute", STORY, r"(<CharacterStyleRange [^>]*)(>\s*<Content)", r'\1 Leading="14"\2'),
    "BasedOn as attribute": ("property-as-attribute", STYLES, r'(<ParagraphStyle [^>]*)(>\s*<Properties>)\s*<BasedOn type="\w+">(.*)</BasedOn>', r'\1 BasedOn="\3"\2'),
    "Destination as attribute": ("property-as-attribute", MAP, r'(<Hyperlink [^>]*)(>\s*<Properties>\s*.*)\s*<Destination type="object">(.*)</Destination>', r'\1 Destination="\3"\2'),
    "list as attribute": ("property-as-attribute", SPREAD, r"(<TextFramePreference [^>]*?) ?/>", r'\1 InsetSpacing="1 2 3 4" />'),
    "attribute as property": ("attribute-as-property", MAP, r'(<Layer [^>]*) Visible="(\w+)"([^>]*>\s*<Properties>)', r'\1\3<Visible type="boolean">\2</Visible>'),
    "effect inside Properties": ("wrong-side-of-properties", SPREAD, r"(?s)(</Properties>)\s*(<TransparencySetting>.*?</TransparencySetting>)", r"\2\1"),
    "bounds outside Properties": ("wrong-side-of-properties", SPREAD, r"(<GraphicBounds [^>]*>)\s*(</Properties>)", r"\2\1"),
    "lower-case Br": ("misspelt-name", STORY, r"<Br ?/>(\s*</CharacterStyleRange>\s*</ParagraphStyleRange>\s*<Para)", r"<br/>\1"),
    "CellFillColor": ("misspelt-name", STORY, r"<Cell ((?:(?! FillColor)[^>])*>)", r'<Cell CellFillColor="Color/Black" \1'),
    "misspelt element": ("misspelt-name", SPREAD, r"(?s)<PathGeometry>(.*?)</PathGeometry>", r"<PathGeomtry>\1</PathGeomtry>"),
    "misspelt required name": ("misspelt-name", GRAPHIC, r"(<Color [^>]*) Name=", r"\1 name="),
    "misplaced attribute": ("misplaced-name", STORY, _RANGE, f'{_RANGE}ItemLayer="n" '),
    "misplaced element": ("misplaced-name", SPREAD, r"</TextFrame>", "<Content>x</Content></TextFrame>"),
    "no required attribute": ("missing-attribute", GRAPHIC, r'(<GradientStop [^>]*|<Color [^>]*) Name="[^"]*"', r"\1"),
    "newer name": ("newer-name", STYLES, r'(?s)(DOMVersion="[678]\..*?<ParagraphStyle )', r'\1ParagraphBorderOn="true" '),
    "number as object": ("wrong-property-type", STYLES, r'<Leading type="unit">', '<Leading type="object">'),
    "word as unit": ("wrong-property-type", STYLES, r'<Leading type="enumeration">', '<Leading type="unit">'),
    "enum": ("invalid-value", STYLES, r'Justification="LeftAlign"', 'Justification="Left"'),
    "unit": ("invalid-value", STYLES, r'PointSize="12"', 'PointSize="12pt"'),
    "range": ("invalid-value", STYLES, r'DropCapLines="0"', 'DropCapLines="26"'),
    "five numbers": ("invalid-value", SPREAD, r'(ItemTransform="[^"]*) [^ "]+"', r'\1"'),
    "unlisted story": ("unlisted-part", MAP, r'\s*<idPkg:Story src="[^"]*" ?/>', ""),
    "unlisted spread": ("unlisted-part", MAP, r'\s*<idPkg:Spread src="[^"]*" ?/>', ""),
    "unlisted styles": ("unlisted-part", MAP, r'\s*<idPkg:Styles src="[^"]*" ?/>', ""),
    "absent part": ("missing-part", MAP, r"<idPkg:Story ", '<idPkg:Story src="Stories/Gone.xml" /><idPkg:Story '),
    "hyperlink first": ("designmap-order", MAP, r"(?s)(<idPkg:Story .*?)(<Hyperlink .*?</Hyperlink>)", r"\2\1"),
    "no aid": ("missing-aid", MAP, r"<\?aid .*\s*", ""),
    "PageCount": ("page-count-mismatch", SPREAD, r'PageCount="', 'PageCount="1'),
    "Length": ("section-length-mismatch", MAP, r'(<Section [^>]* Length=")', r"\g<1>1"),
    "StoryList": ("story-not-in-list", MAP, r'StoryList="\w+ ', 'StoryList="'),
    "two versions": ("version-mismatch", STORY, r'DOMVersion="', 'DOMVersion="1'),
    "PagesPerDocument": ("extra-pages", "Preferences", r'PagesPerDocument="1"', 'PagesPerDocument="8"'),
    "bare ampersand": ("malformed-xml", STORY, r"<Content>", "<Content>Q & A "),
    "bare less-than": ("malformed-xml", STORY, r"<Content>", "<Content>1 < 2 "),
    "attribute twice": ("malformed-xml", STORY, _RANGE, f'{_RANGE}Skew="1" Skew="1" '),
    "no Br": ("missing-paragraph-break", STORY, r"(\w</Content>)\s*<Br ?/>(\s*</CharacterStyleRange>\s*</ParagraphStyleRange>\s*<Para)", r"\1\2"),
    "pretty-printed": ("line-break-in-content", "Stor", r"<Content>(<\?ACE 18\?>)", r"<Content>\n  \1"),
    "text outside Content": ("stray-text", STORY, r"<Content>(\w[^<]*)</Content>", r"\1"),
    "destination in designmap": ("misplaced-text-destination", MAP, "</Document>", '<HyperlinkTextDestination Self="x" Name="x" /></Document>'),
    "destination round text": ("misplaced-text-destination", STORY, r"<Content>[^<]*</Content>", r'<HyperlinkTextDestination Self="x" Name="x">\g<0></HyperlinkTextDestination>'),
    "change in footnote": ("change-in-footnote", STORY, r"(?s)(<Footnote>.*?</Content>)", r'\1<Change ChangeType="DeletedText"><Content>x</Content></Change>'),
    "no link back": ("one-way-thread", SPREAD, _FRAME + r"u\w+", r"\1n"),
    "no link on": ("one-way-thread", SPREAD, r'NextTextFrame="u\w+', 'NextTextFrame="n'),
    "loop": ("thread-loop", SPREAD, r'(PreviousTextFrame="(u\w+)" NextTextFrame=")n', r"\1\2"),
    "two stories": ("thread-story-mismatch", SPREAD, r'(?s)(ParentStory="(\w+)" PreviousTextFrame="n" NextTextFrame="n".*?ParentStory=")\w+(" PreviousTextFrame="u)', r"\1\2\3"),
    "two chains": ("story-in-two-threads", SPREAD, r'(?s)<TextFrame Self="\w+"( ParentStory="\w+" PreviousTextFrame="n" NextTextFrame="n".*?</TextFrame>)', r'\g<0><TextFrame Self="copy"\1'),
    "GeometricBounds": ("missing-path-geometry", SPREAD, r"(?s)(<TextFrame [^>]*)(>\s*<Properties>)\s*<PathGeometry>.*?</PathGeometry>", r'\1 GeometricBounds="0 0 9 9"\2'),
    "no ItemTransform": ("missing-item-transform", SPREAD, r'(<TextFrame [^>]*) ItemTransform="[^"]*"', r"\1"),
    "no frame for image": ("unframed-image", SPREAD, r"</Spread>", '<Image Self="x" ItemTransform="1 0 0 1 0 0" /></Spread>'),
    "no GraphicBounds": ("missing-graphic-bounds", SPREAD, r"<GraphicBounds [^>]*>", ""),
    "bare path": ("invalid-link-uri", SPREAD, r'LinkResourceURI="file:', 'LinkResourceURI="'),
    "data link": ("invalid-link-uri", SPREAD, r'LinkResourceURI="file:', 'LinkResourceURI="data:'),
    "row count": ("table-count-mismatch", STORY, r'BodyRowCount="', 'BodyRowCount="1'),
    "column count": ("table-count-mismatch", STORY, r'(<Table [^>]*ColumnCount=")', r"\g<1>1"),
    "lost Row": ("table-count-mismatch", STORY, r"<Row [^>]*/>(\s*<Row )", r"\1"),
    "overlap": ("broken-table-grid", STORY, r'(Name="0:0" RowSpan="1" ColumnSpan=")1', r"\g<1>2"),
    "hole": ("broken-table-grid", STORY, r'(?s)<Cell Self="\w+" Name="1:0".*?</Cell>', ""),
    "past the edge": ("broken-table-grid", STORY, r'(Name="0:0" RowSpan=")1', r"\g<1>999999999"),
    "no width": ("missing-column-width", STORY, r' SingleColumnWidth="[^"]*"', ""),
}  # fmt: skip
#: Where the fix is left to the user.
UNFIXABLE = {
    "deleted master", "list member", "wrong kind", "style cycle", "master cycle", "misplaced attribute",
    "misplaced element", "no required attribute", "newer name", "range", "five numbers", "absent part",
    "attribute twice", "destination in designmap", "change in footnote", "two chains",
    "no frame for image", "no GraphicBounds", "data link", "lost Row", "overlap", "hole", "past the edge",
    "no width",
}  # fmt: skip


@cache
def texts(export):
    with zipfile.ZipFile(export) as archive:
        return {
            name: archive.read(name).decode()
            for name in archive.namelist()
            if name.endswith(".xml")
        }


def victims(exports, where, pattern):
    """The smallest export of each of three versions that has a place for the fault."""
    chosen = {}
    packed = (
        export
        for export in exports
        if export.suffix == ".idml" and export.stat().st_size < 1_000_000
    )
    for export in sorted(packed, key=lambda file: file.stat().st_size):
        version = re.search(r'DOMVersion="(\d+)', texts(export)["designmap.xml"])[1]
        if version not in chosen and len(chosen) < 3:
            names = (
                name
                for name, text in texts(export).items()
                if where in name and re.search(pattern, text)
            )
            if name := next(names, None):
                chosen[version] = export, name
    return list(chosen.values())


def grave(folder):
    return [finding for finding in findings(folder) if finding["severity"] in ("error", "warning")]


@pytest.mark.parametrize("kind", SEEDS)
def test_a_seeded_fault(exports, tmp_path, kind):
    code, where, pattern, replacement = SEEDS[kind]
    chosen = victims(exports, where, pattern)
    assert chosen, "no export has a place for this fault"
    for export, name in chosen:
        folder = unpacked(export, tmp_path / export.parent.name)
        write(folder / name, re.sub(pattern, replacement, texts(export)[name], count=1))
        assert [finding["code"] for finding in grave(folder)] == [code], export
        if kind not in UNFIXABLE:
            call("check", "--fix", "--unsafe-fixes", folder)
            assert grave(folder) == [], export
            fixed = contents(folder)
            call("check", "--fix", "--unsafe-fixes", folder)
            assert contents(folder) == fixed


def test_a_copied_master(exports, tmp_path):
    export, name = victims(exports, "MasterSpreads/", r"</Page>\s*</MasterSpread>")[0]
    folder = unpacked(export, tmp_path)
    write(folder / "MasterSpreads/Copy.xml", texts(export)[name].replace(' Self="', ' Self="copy'))
    entry = '<idPkg:MasterSpread src="MasterSpreads/Copy.xml" /><idPkg:Spread '
    write(
        folder / "designmap.xml", texts(export)["designmap.xml"].replace("<idPkg:Spread ", entry, 1)
    )
    assert [(f["code"], f["part"]) for f in grave(folder)] == [
        ("duplicate-master-name", "MasterSpreads/Copy.xml")
    ]


def test_an_anchored_story_before_its_host(exports, tmp_path):
    export, host = victims(exports, STORY, "<TextFrame ")[0]
    folder = unpacked(export, tmp_path)
    entry = re.search(f'<idPkg:Story src="{host}" ?/>', texts(export)["designmap.xml"])[0]
    text = texts(export)["designmap.xml"].replace(entry, "")
    write(
        folder / "designmap.xml", re.sub(r"(?s).*<idPkg:Story [^>]*>", lambda m: m[0] + entry, text)
    )
    assert {finding["code"] for finding in grave(folder)} == {"designmap-order"}
    assert call("check", "--fix", "--strict", folder).status == 0


def test_bytes_outside_the_declared_encoding(exports, tmp_path):
    export, name = victims(exports, STORY, "<Content>")[0]
    folder = unpacked(export, tmp_path)
    write(
        folder / name, texts(export)[name].encode().replace(b"<Content>", b"<Content>\xe9t\xe9", 1)
    )
    assert [finding["code"] for finding in grave(folder)] == ["wrong-encoding"]


@pytest.mark.parametrize(
    ("wrapper", "method", "code"),
    [
        ("", zipfile.ZIP_DEFLATED, "zip-mimetype"),
        ("book/", zipfile.ZIP_STORED, "zip-wrapper-folder"),
    ],
)
def test_a_repacked_export(exports, tmp_path, wrapper, method, code):
    export, _ = victims(exports, MAP, "")[0]
    with (
        zipfile.ZipFile(export) as source,
        zipfile.ZipFile(tmp_path / "a.idml", "w", method) as copy,
    ):
        for name in source.namelist():
            copy.writestr(wrapper + name, source.read(name))
    assert [finding["code"] for finding in grave(tmp_path / "a.idml")] == [code]

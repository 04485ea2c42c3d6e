"""Small documents and fonts, and what their pictures hold."""

import base64
import io
import re
from functools import cache

from fontTools.fontBuilder import FontBuilder
from fontTools.pens.ttGlyphPen import TTGlyphPen
from fontTools.ttLib.tables.TupleVariation import TupleVariation
from lxml import etree

from idml_ls.formats.idml.layout.document import Layout
from idml_ls.formats.idml.layout.fonts.folders import document_folders
from idml_ls.formats.idml.matrix import IDENTITY, Matrix
from idml_ls.formats.idml.preview import Previewer, parse_part

#: With `font`, each character of such text is 5 wide, and the baselines are at 8, 20, 32 and so on.
DEFAULTS = """<TextDefault AppliedFont="Boxes" FontStyle="Regular" PointSize="10"
  AppliedLanguage="$ID/English: USA" Composer="HL Composer"/>"""
_FEATURES = """
feature kern { pos u41 u56 -200; } kern;
feature liga { sub u66 u69 by narrow; } liga;
feature ss02 { sub u61 by narrow; } ss02;"""
SVG = "{http://www.w3.org/2000/svg}"
SWATCHES = """
<Color Self="red" Space="RGB" ColorValue="255 0 0"/>
<Color Self="blue" Space="RGB" ColorValue="0 0 255"/>
<Gradient Self="ramp">
  <GradientStop StopColor="red" Location="0"/>
  <GradientStop StopColor="blue" Location="100" Midpoint="25"/>
</Gradient>"""


def item(name, rest="", inside="", tag="Rectangle", at=(0, 0), size=(100, 50)):
    corners = ("0 0", f"0 {size[1]}", f"{size[0]} {size[1]}", f"{size[0]} 0")
    points = "".join(f'<PathPointType Anchor="{corner}"/>' for corner in corners)
    place = "" if "ItemTransform" in rest else f'ItemTransform="1 0 0 1 {at[0]} {at[1]}"'
    return f"""<{tag} Self="{name}" {place} {rest}><Properties><PathGeometry><GeometryPathType>
      <PathPointArray>{points}</PathPointArray></GeometryPathType></PathGeometry></Properties>
      {inside}</{tag}>"""


def frame(name="f", rest="", story="s", **more):
    return item(name, f'ParentStory="{story}" {rest}', tag="TextFrame", **more)


def page(name="1", x=0, rest="", inside=""):
    return f"""<Page Self="p{name}" Name="{name}" GeometricBounds="0 0 400 300"
      ItemTransform="1 0 0 1 {x} 0" {rest}>{inside}</Page>"""


def spread(*items, name="spread", tag="Spread"):
    return f'<{tag} Self="{name}">{"".join(items)}</{tag}>'


def run(text, rest=""):
    text = text if text.startswith("<") else f"<Content>{text}</Content>"
    return f"<CharacterStyleRange {rest}>{text}</CharacterStyleRange>"


def story(*runs, rest="", name="s"):
    text = f"<ParagraphStyleRange {rest}>{''.join(runs)}</ParagraphStyleRange>"
    return f'<Story Self="{name}">{text}</Story>'


def document(*children):
    return f"<Document>{SWATCHES}{''.join(children)}</Document>"


def layout(*children, folder=""):
    root = parse_part(document(*children))
    return Layout("d.idms", {"d.idms": root}.__getitem__, document_folders(str(folder)))


def previewer(*children, folder="", roots=()):
    return Previewer(layout(*children, folder=folder), str(folder), roots)


def draw(*children, name="spread", severities=None, clean=False, **more):
    return checked(previewer(*children, **more).draw(name, severities, clean=clean).svg)


def checked(svg):
    """The picture's root, once it is seen to keep the promises of docs/protocol.md."""
    root = etree.fromstring(svg, etree.XMLParser(huge_tree=True))
    for node in root.iter():
        node.tag = node.tag.removeprefix(SVG)
        assert node.tag not in ("script", "style", "foreignObject", "a")
        assert not [name for name in node.attrib if name == "style" or name.startswith("on")]
        assert node.get("href", "data:image/").startswith("data:image/")
        for name in ("d", "transform", "x", "y", "viewBox", "textLength"):
            assert not re.search("nan|inf", node.get(name, ""))
    return root


def find(root, name):
    return root.xpath("//*[@data-id=$name]", name=name)[0]


def ids(root):
    return root.xpath("//@data-id")


def on_spread(node, x=0, y=0):
    matrix = IDENTITY
    for each in (node, *node.iterancestors()):
        matrix = matrix.then(Matrix.parse(each.get("transform", "")[7:-1]) or IDENTITY)
    return matrix.apply(x, y)


def lines(node):
    return ["".join(text.itertext()) for text in node.iter("text") if not text.get("class")]


def places(node):
    return [on_spread(t, float(t.get("x")), float(t.get("y"))) for t in node.iter("text")]


def definition(root, reference):
    return root.xpath("//*[@id=$name]", name=reference[5:-1])[0]


@cache
def font(family="Boxes", style="Regular", width=500, instances=()):
    """A font of boxes. "AV" is kerned by 0.2 em, and "fi" and the second set's "a" are 0.3 em."""
    codes = {
        code: f"u{code:x}"
        for code in (
            *range(32, 127),
            *range(0xA1, 0x100),
            *range(0x2013, 0x2027),
            *range(0x5D0, 0x5EB),
        )
    }
    names = [".notdef", "narrow", *codes.values()]
    pen = TTGlyphPen(None)
    pen.moveTo((50, 0))
    for corner in ((50, 700), (250, 700), (250, 0)):
        pen.lineTo(corner)
    pen.closePath()
    box, builder = pen.glyph(), FontBuilder(1000)
    builder.setupGlyphOrder(names)
    builder.setupCharacterMap(codes)
    builder.setupGlyf(dict.fromkeys(names, box) | {"u20": pen.glyph()})
    builder.setupHorizontalMetrics(dict.fromkeys(names, (width, 50)) | {"narrow": (300, 50)})
    builder.setupHorizontalHeader(ascent=950, descent=-250)
    builder.setupNameTable(
        {"familyName": family, "styleName": style, "psName": f"{family}-{style}"}
    )
    builder.setupOS2(sTypoAscender=800, sTypoDescender=-200, sCapHeight=700, sxHeight=500)
    builder.setupPost()
    builder.addOpenTypeFeatures(_FEATURES)
    if instances:
        named = [{"location": {"wght": weight}, "stylename": name} for name, weight in instances]
        builder.setupFvar([("wght", 400, 400, 900, "Weight")], named)
        # At the greatest weight, each glyph is 0.5 em wider.
        wider = TupleVariation({"wght": (0, 1, 1)}, [*[(0, 0)] * 5, (500, 0), (0, 0), (0, 0)])
        builder.setupGvar({name: [wider] for name in names if name != "u20"})
    written = io.BytesIO()
    builder.save(written)
    return written.getvalue()


def install(folder, data=None, name="boxes.ttf"):
    """Puts a font beside the documents in that folder."""
    (folder / "Document fonts").mkdir(exist_ok=True)
    (folder / "Document fonts" / name).write_bytes(data or font())
    return folder


def paragraphs(*texts, name="s"):
    """A story. Each text is a paragraph's, or a pair of that and its range's attributes."""
    pairs = ((each, "") if isinstance(each, str) else each for each in texts)
    ranges = (
        f"<ParagraphStyleRange {rest}>{run(text)}{run('<Br/>')}</ParagraphStyleRange>"
        for text, rest in pairs
    )
    return f'<Story Self="{name}">{"".join(ranges)}</Story>'


def words(node):
    """Each word's text, left end and width."""
    spans = node.iter("tspan")
    return [(each.text, float(each.get("x")), float(each.get("textLength"))) for each in spans]


def picture(data=b"", uri="", tag="Image", inside=""):
    return item(
        "holder",
        inside=f"""<{tag} Self="image" ItemTransform="2 0 0 2 -5 0"><Properties>
          <Contents>{base64.b64encode(data).decode()}</Contents>
          <GraphicBounds Left="0" Top="0" Right="80" Bottom="40"/></Properties>
          <Link LinkResourceURI="{uri}"/>{inside}</{tag}>""",
    )


def image_bytes(root):
    return [base64.b64decode(href.partition(",")[2]) for href in root.xpath("//image/@href")]

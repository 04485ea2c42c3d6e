"""Documents for the preview's benchmark: a long thread, and a spread crowded with wraps."""

from __future__ import annotations

import math
import random
import re
import shutil
from pathlib import Path

EXAMPLE = Path(__file__).parent.parent / "examples" / "brochure"
STORY = "Stories/Story_long.xml"
_SPACE = 'xmlns:idPkg="http://ns.adobe.com/AdobeInDesign/idml/1.0/packaging" DOMVersion="21.5"'
_BODY = (
    'AppliedParagraphStyle="ParagraphStyle/Body" PointSize="10" Hyphenation="true" '
    'Justification="LeftJustified" KeepLinesTogether="true"'
)
_WRAP = '<TextWrapPreference TextWrapMode="BoundingBoxTextWrap"/>'
_PARAGRAPHS_A_PAGE = 6


def thread(folder: Path, pages: int, font: Path | None) -> Path:
    """One story of justified, hyphenated text, through a frame on each page."""
    spreads = []
    for page in range(pages):
        before, after = (f"f{n}" if 0 <= n < pages else "n" for n in (page - 1, page + 1))
        links = f'ParentStory="long" PreviousTextFrame="{before}" NextTextFrame="{after}"'
        spreads.append(_item("TextFrame", f"f{page}", links, (50, 50, 400, 640)))
    return _package(folder, spreads, _story("long", pages * _PARAGRAPHS_A_PAGE, 85), font)


def wraps(folder: Path, frames: int, font: Path | None) -> Path:
    """One spread with that many frames, each of which wraps round an item of its own."""
    items, across = [], math.isqrt(frames)
    for at in range(frames):
        x, y = at % across * 130, at // across * 70
        links = f'ParentStory="t{at}" PreviousTextFrame="n" NextTextFrame="n"'
        items.append(_item("TextFrame", f"f{at}", links, (x, y, 120, 60)))
        items.append(_item("Rectangle", f"r{at}", "", (x, y, 30, 20), _WRAP))
    stories = "".join(_story(f"t{at}", 1, 8) for at in range(frames))
    return _package(folder, ["".join(items)], stories, font)


def _item(tag: str, name: str, rest: str, box: tuple[int, int, int, int], inner: str = "") -> str:
    x, y, width, height = box
    corners = ((0, 0), (0, height), (width, height), (width, 0))
    points = "".join(f'<PathPointType Anchor="{x + a} {y + b}"/>' for a, b in corners)
    path = f"<GeometryPathType><PathPointArray>{points}</PathPointArray></GeometryPathType>"
    geometry = f"<Properties><PathGeometry>{path}</PathGeometry></Properties>"
    return f'<{tag} Self="{name}" StrokeWeight="0" {rest}>{geometry}{inner}</{tag}>'


_WORDS = re.findall(
    r"[a-z]+",
    " ".join(
        text
        for story in sorted(EXAMPLE.glob("Stories/*.xml"))
        for text in re.findall("<Content>([^<&]*)", story.read_text("utf-8"))
    ).lower(),
)


def _story(name: str, paragraphs: int, words: int) -> str:
    chance = random.Random(name)
    ranges = (
        f"<ParagraphStyleRange {_BODY}>\n<CharacterStyleRange>\n"
        f"<Content>{' '.join(chance.choices(_WORDS, k=words))}</Content>\n"
        "<Br/>\n</CharacterStyleRange>\n</ParagraphStyleRange>\n"
        for _ in range(paragraphs)
    )
    return f'<Story Self="{name}">\n{"".join(ranges)}</Story>'


def _package(folder: Path, spreads: list[str], stories: str, font: Path | None) -> Path:
    """It has the example's resources. `font`, a regular face of Montserrat, sets its text."""
    shutil.copytree(EXAMPLE / "Resources", folder / "Resources")
    parts = {STORY: ("Story", stories)}
    for at, items in enumerate(spreads):
        page = f'<Page Self="p{at}" Name="{at + 1}" GeometricBounds="0 0 740 500"/>'
        parts[f"Spreads/Spread_s{at}.xml"] = (
            "Spread",
            f'<Spread Self="s{at}">{page}{items}</Spread>',
        )
    listed = [(file.stem, f"Resources/{file.name}") for file in folder.glob("Resources/*.xml")]
    for name, (kind, xml) in parts.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(f"<idPkg:{kind} {_SPACE}>{xml}</idPkg:{kind}>".encode())
        listed.append((kind, name))
    entries = "".join(f'<idPkg:{kind} src="{name}"/>' for kind, name in listed)
    (folder / "designmap.xml").write_bytes(f"<Document {_SPACE}>{entries}</Document>".encode())
    if font:
        (folder / "Document fonts").mkdir()
        shutil.copy(font, folder / "Document fonts")
        fonts = folder / "Resources/Fonts.xml"
        fonts.write_bytes(fonts.read_bytes().replace(b"TimesNewRomanPSMT", font.stem.encode()))
    return folder

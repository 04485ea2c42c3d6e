"""The packages that the benchmark measures: the book or a stand-in, and one ten times as large."""

from __future__ import annotations

import re
import shutil
import zipfile
from pathlib import Path

BOOK = "exports/indesign-to-something/physics-1.idml"
_EXAMPLE = Path(__file__).parent.parent / "examples" / "brochure"
_VALUE = re.compile(r'(?<==")[^"]*(?=")')


def from_zip(packed: Path, folder: Path) -> Path:
    with zipfile.ZipFile(packed) as archive:
        archive.extractall(folder)
    return folder


def stand_in(folder: Path) -> Path:
    """About the book's size, made from the example."""
    shutil.copytree(_EXAMPLE, folder)
    story = folder / "Stories" / "Story_glasshouse.xml"
    text = story.read_bytes().decode()
    start, end = text.index("\t\t<ParagraphStyleRange"), text.rindex("\t\t<ParagraphStyleRange")
    story.write_bytes((text[:start] + text[start:end] * 130 + text[end:]).encode())
    multiply(folder, 95)
    story.write_bytes((text[:start] + text[start:end] * 360 + text[end:]).encode())
    return folder


def multiply(folder: Path, times: int) -> Path:
    """Repeats the stories, and the spreads that show them, under new ids."""
    files = [
        file for kind in ("Spreads", "Stories") for file in sorted(folder.glob(f"{kind}/*.xml"))
    ]
    texts = {file.relative_to(folder).as_posix(): file.read_bytes().decode() for file in files}
    ids = {found for text in texts.values() for found in re.findall(r' Self="([^"]+)"', text)}
    designmap = (folder / "designmap.xml").read_bytes().decode()
    listed = re.findall(r'<idPkg:(Spread|Story) src="([^"]+)"', designmap)
    stories = [
        found for text in texts.values() for found in re.findall(r'<Story Self="([^"]+)"', text)
    ]
    marks = [f"x{times}x{copy}" for copy in range(1, times)]
    for mark in marks:
        new = {old: old + mark for old in ids}
        for name, text in texts.items():
            (folder / f"{name[:-4]}{mark}.xml").write_bytes(_renamed(text, new).encode())
    for kind in ("Spread", "Story"):
        entries = (
            f'\n\t<idPkg:{k} src="{name[:-4]}{mark}.xml" />'
            for mark in marks
            for k, name in listed
            if k == kind
        )
        at = designmap.index(">", designmap.rindex(f"<idPkg:{kind} ")) + 1
        designmap = designmap[:at] + "".join(entries) + designmap[at:]
    members = "".join(f"{story}{mark} " for mark in marks for story in stories)
    (folder / "designmap.xml").write_bytes(
        designmap.replace('StoryList="', f'StoryList="{members}').encode()
    )
    return folder


def _renamed(text: str, new: dict[str, str]) -> str:
    return _VALUE.sub(lambda value: new.get(value[0], value[0]), text)


def to_zip(folder: Path) -> Path:
    packed = folder.with_suffix(".idml")
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        archive.write(folder / "mimetype", "mimetype", zipfile.ZIP_STORED)
        for file in sorted(folder.rglob("*")):
            if file.is_file() and file.name != "mimetype":
                archive.write(file, file.relative_to(folder).as_posix())
    return packed

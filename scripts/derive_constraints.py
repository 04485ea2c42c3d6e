"""Derives schemas/idml/constraints.txt: what InDesign always writes, and its schemas do not ask.

    python scripts/derive_constraints.py SPECIFICATION.txt EXPORTS... > schemas/idml/constraints.txt

The first argument is the text of Adobe's IDML specification, with a tab between a table's columns.
The others are folders of files that InDesign wrote. What one of those contradicts is left out.
"""

from __future__ import annotations

import math
import re
import sys
import zipfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from idml_ls.schema.location import data_path
from idml_ls.schema.values import doubles
from idml_ls.schema.versions import Version, parse_version
from idml_ls.text.node import Node
from idml_ls.text.parsing import as_utf8, parse_utf8

PREFACE = """\
# What InDesign always writes, and its schemas do not ask for. scripts/derive_constraints.py writes
# this file from Adobe's IDML specification and {} files that InDesign wrote. Do not edit it.
#
# Columns, separated by a tab:
#   required, element, attribute, severity, how many such elements the exports have, the first
#     DOMVersion that writes it, and "package" if a one-file document may do without
#   range, element or *, attribute or property, severity, least, most, and the range's source
"""

#: Attributes without which the page changes. Which those are is a judgement; the exports say only
#: that InDesign never leaves them out.
VISIBLE = {
    "BulletChar": "BulletCharacterType BulletCharacterValue",
    "Color": "ColorValue Space",
    "DocumentPreference": "PageWidth PageHeight",
    "FontFamily": "Name",
    "GradientStop": "StopColor Location",
    "HyperlinkPageDestination": "DestinationPage",
    "HyperlinkURLDestination": "DestinationURL",
    "Page": "GeometricBounds ItemTransform AppliedMaster",
    "ParagraphStyleRange": "AppliedParagraphStyle",
    "Section": "PageStart",
    "Table": "BodyRowCount ColumnCount",
    "TextPath": "EndBracket",
    "TextVariableInstance": "AssociatedTextVariable",
    "Tint": "TintValue",
    "XMLElement": "MarkupTag",
}
#: Attributes without which InDesign has to make something up, and the page may stay as it is.
UNSEEN = {
    "Change": "ChangeType",
    "CharacterStyleRange": "AppliedCharacterStyle",
    "DocumentPreference": "FacingPages",
    "Font": "FontFamily FontStyleName PostScriptName",
    "GeometryPathType": "PathOpen",
    "Guide": "Orientation Location",
    "Layer": "Name",
    "MarginPreference": "Top Bottom Left Right",
    "MasterSpread": "NamePrefix BaseName",
    "Table": "AppliedTableStyle",
    "TextVariable": "VariableType",
}
#: In a one-file document these come from the document that it is placed in.
FROM_HOST = {
    "ParagraphStyleRange",
    "CharacterStyleRange",
    "Page",
    "Table",
    "HyperlinkPageDestination",
}
#: With fewer elements than this to go by, a row is a hint, unless the element is nothing without.
MANY = 100
DEFINING = {"TintValue", "DestinationURL"}

#: Ranges that the specification does not state, by a pattern for `Element/Name`: those of
#: InDesign's dialogs, and sizes that cannot be negative.
USUAL: tuple[tuple[str, float, float, str], ...] = (
    (r"\*/\w*Tint", -1, 100, "warning"),
    (r"\*/PointSize", 0.1, 1296, "warning"),
    (r"\*/Leading", 0, 5000, "warning"),
    (r"\*/Tracking", -1000, 10000, "warning"),
    (r"\*/BaselineShift", -5000, 5000, "warning"),
    (r"\*/Skew", -85, 85, "warning"),
    (r"\*/VerticalScale", 1, 1000, "warning"),
    (r"\*/\w*(Stroke|Line)Weight", 0, 1000, "warning"),
    (r"\*/(Text|Graphic)?(Top|Left|Bottom|Right)Inset", 0, 8640, "warning"),
    (r"\*/Single(ColumnWidth|RowHeight)", 0.1, 15552, "warning"),
    (r"\*/Page(Width|Height)", 0.1, 15552, "warning"),
    (r"\*/(LeftIndent|RightIndent|SpaceBefore|SpaceAfter)", 0, 8640, "hint"),
    (r"\*/\w*CornerRadius", 0, 15552, "hint"),
    (r"\*/BulletCharacterValue", 0, 0x10FFFF, "hint"),
    (r"\*/BindingLocation", 0, 10, "hint"),
    (r"MarginPreference/(Top|Bottom|Left|Right)", 0, 15552, "warning"),
)
#: Settings of printing and of the window, which no page shows.
OFF_THE_PAGE = re.compile("Frequency|Threshold|MinimumScale|^Scale|PagesPerDocument")
_NUMBER = r"(-?[\d.]*\d)"
_STATED = re.compile(rf"ange(?::| of|) *{_NUMBER} to {_NUMBER}")
_UNBOUNDED = {"double", "short", "int"}
OLDEST = parse_version("6.0")

Range = tuple[float, float, str, str]


class Exports:
    def __init__(self, folders: list[str]) -> None:
        self.files = 0
        self.elements: defaultdict[str, Counter[Version]] = defaultdict(Counter)
        self.attributes: defaultdict[tuple[str, str], Counter[Version]] = defaultdict(Counter)
        self.values: defaultdict[tuple[str, str], set[str]] = defaultdict(set)
        for file in (file for folder in folders for file in sorted(Path(folder).rglob("*.i???"))):
            if file.suffix in (".idml", ".icml", ".idms", ".icma"):
                self.files += 1
                for root in _roots(file):
                    self._count(root)

    def _count(self, root: Node) -> None:
        version = parse_version(root.get("DOMVersion"))
        for node in root.iter() if version else ():
            assert version
            self.elements[node.tag][version] += 1
            if node.get("type") == "unit":
                self.values["", node.tag].add(node.text or "")
            for name, value in node.items():
                self.attributes[node.tag, name][version] += 1
                self.values[node.tag, name].add(value)

    def numbers(self, element: str, name: str) -> list[float]:
        held = (v for key, v in self.values.items() if key[1] == name and element in ("*", key[0]))
        return [number for values in held for one in values for number in doubles(one) or ()]


def _roots(file: Path) -> Iterator[Node]:
    if file.suffix != ".idml":
        yield parse_utf8(as_utf8(file.read_bytes()))
        return
    with zipfile.ZipFile(file) as archive:
        for name in archive.namelist():
            if name.endswith(".xml") and not name.startswith("META-INF"):
                yield parse_utf8(archive.read(name))


def required_rows(exports: Exports) -> Iterator[str]:
    for table in (VISIBLE, UNSEEN):
        for element, names in table.items():
            for name in names.split():
                having = exports.attributes[element, name]
                lacking = exports.elements[element] - having
                since = min(having, default=None) if lacking else OLDEST
                if since is None or not having or any(version >= since for version in lacking):
                    yield f"# Not always written: {name} on {element}"
                    continue
                sure = table is VISIBLE and (having.total() >= MANY or name in DEFINING)
                where = "package" if element in FROM_HOST and "Count" not in name else "any"
                columns = element, name, "warning" if sure else "hint", having.total(), since, where
                yield "\t".join(map(str, ("required", *columns)))


def unbounded_names() -> set[str]:
    """The attributes that are numbers, and have a range on no element in any schema."""
    types = defaultdict(set)
    for line in Path(data_path("idml/indesign.vocabulary")).read_text("utf-8").splitlines():
        if line.startswith("attribute\t"):
            _, name, kind, *_ = line.split("\t")
            types[name].add(kind)
    return {name for name, kinds in types.items() if kinds <= _UNBOUNDED}


def stated_ranges(specification: str, names: set[str]) -> dict[str, Range]:
    """Where two tables give a name different ranges, it gets one that holds both."""
    spelt = {name.lower(): name for name in names}
    found: dict[str, Range] = {}
    for line in specification.splitlines():
        name = spelt.get(re.sub(r"[\s-]", "", line.partition("\t")[0]).lower())
        # Any angle means something, and InDesign writes them past a half turn.
        if name and not name.endswith("Angle") and (stated := _STATED.search(line)):
            least, most, *_ = found.get(name, (math.inf, -math.inf))
            least = min(least, float(stated[1]), -1 if name.endswith("Tint") else math.inf)
            severity = "hint" if OFF_THE_PAGE.search(name) else "warning"
            found[name] = (least, max(most, float(stated[2])), severity, "specification")
    return found


def range_rows(specification: str, exports: Exports) -> Iterator[str]:
    names = unbounded_names()
    ranges = {f"*/{name}": row for name, row in stated_ranges(specification, names).items()}
    margins = [f"MarginPreference/{side}" for side in ("Top", "Bottom", "Left", "Right")]
    for key in (*(f"*/{name}" for name in (*names, "Leading")), *margins):
        for pattern, least, most, severity in USUAL:
            if re.fullmatch(pattern, key):
                ranges.setdefault(key, (least, most, severity, "usual"))
    for key, (least, most, severity, source) in sorted(ranges.items()):
        element, _, name = key.partition("/")
        if outside := [n for n in exports.numbers(element, name) if not least <= n <= most]:
            yield f"# {name} is written as {min(outside):g}, outside {least:g} to {most:g}"
        else:
            yield f"range\t{element}\t{name}\t{severity}\t{least:.10g}\t{most:.10g}\t{source}"


def main(specification: str, *folders: str) -> None:
    exports = Exports(list(folders))
    stated = Path(specification).read_text("utf-8")
    lines = [PREFACE.format(exports.files), *required_rows(exports), ""]
    sys.stdout.buffer.write("\n".join([*lines, *range_rows(stated, exports), ""]).encode())


if __name__ == "__main__":
    if len(sys.argv) < 3:
        sys.exit(__doc__)
    main(*sys.argv[1:])

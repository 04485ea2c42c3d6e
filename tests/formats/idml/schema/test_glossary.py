import re
import zipfile
from collections import Counter, defaultdict
from pathlib import Path

import pytest
from lxml import etree

from idml_ls.formats.idml.schema.markup import short_name
from idml_ls.formats.idml.schema.vocabulary import GLOSSARY
from idml_ls.schema.glossary import RARE
from idml_ls.schema.location import data_path


def rows(file):
    lines = Path(data_path(f"idml/{file}")).read_text(encoding="utf-8").splitlines()
    return [line.split("\t") for line in lines if line and not line.startswith("#")]


def test_a_name_may_mean_another_thing_on_one_element():
    assert "Pages" in GLOSSARY.describe("idPkg:Spread", "Spread")
    assert "effect" in GLOSSARY.describe("DropShadowSetting", "Spread")
    assert GLOSSARY.describe("Story", "Nonsense") is None


@pytest.mark.parametrize(
    ("element", "name", "value"),
    [
        ("TextFramePreference", "TextColumnCount", "1"),
        ("CharacterStyleRange", "PointSize", "12"),
        ("ParagraphStyle", "Leading", "Auto"),
        ("Oval", "StrokeWeight", "1"),
        ("ObjectStyle", "StrokeWeight", "0"),
        ("ObjectStyle", "EndCap", "ButtEndCap"),
        ("Table", "TopBorderStrokeColor", "Color/Black"),
        ("Layer", "PointSize", None),
        ("Rectangle", "Self", None),
    ],
)
def test_defaults(element, name, value):
    assert GLOSSARY.default(element, name) == value


def test_the_commonest_names_sort_first():
    names = ["AppliedCharacterStyle", "PointSize", "Underline", "BaselineShift", "Nonsense"]
    ranks = [GLOSSARY.commonness("CharacterStyleRange", name) for name in names]
    assert ranks == sorted(set(ranks))
    assert ranks[-1] == RARE


def test_each_row_of_the_glossary_is_one_sentence():
    names, sentences = zip(*rows("glossary.txt"), strict=True)
    assert len(set(names)) == len(names)
    assert [text for text in sentences if not re.fullmatch(r"[A-Z](?!.*\. [A-Z]).*\.", text)] == []


def test_every_name_is_in_the_vocabulary():
    vocabularies = Path(data_path("idml")).glob("*.vocabulary")
    known = set(re.findall(r"[\w:]+", " ".join(f.read_text("utf-8") for f in vocabularies)))
    used = {word for name, _ in rows("glossary.txt") for word in name.split(".")}
    used.update(word for row in rows("defaults.txt") for word in row[:2])
    used.update(word for row in rows("frequency.txt") for word in " ".join(row).split())
    assert used - known <= {"type"}


def parts_of(export):
    if export.suffix != ".idml":
        return [export.read_bytes()]
    with zipfile.ZipFile(export) as archive:
        names = [n for n in archive.namelist() if n.endswith(".xml") and "META-INF" not in n]
        return [archive.read(name) for name in names]


def uses_in(part):
    """The owner, name and value of every element and attribute."""
    root = etree.fromstring(part, etree.XMLParser(huge_tree=True))
    etree.strip_elements(root, "{adobe:ns:meta/}xmpmeta")
    for element in root.iter("*"):
        tag = short_name(element.tag)
        owner = next((e.tag for e in element.iterancestors() if e.tag != "Properties"), "")
        yield short_name(owner), tag, element.text if "type" in element.attrib else None
        yield from ((tag, name, value) for name, value in element.items())


@pytest.fixture(scope="module")
def census(exports):
    """Three counts of each name, and the values that it has on each element."""
    occurrences, parts, documents, values = Counter(), Counter(), Counter(), defaultdict(set)
    for export in exports:
        in_document = {}
        for part in parts_of(export):
            uses = list(uses_in(part))
            names = Counter(name for _, name, _ in uses)
            occurrences.update(names)
            parts.update(names.keys())
            in_document |= names
            for owner, name, value in uses:
                values[owner, name].add(value)
        documents.update(in_document.keys())
    return (occurrences, parts, documents), values


@pytest.mark.slow
def test_the_200_commonest_names_have_a_sentence_wherever_they_stand(census):
    counts, values = census
    occurrences = counts[0]
    for count in counts:
        common = set(sorted(count, key=lambda name: (count[name], occurrences[name]))[-200:])
        assert len(common) == 200
        assert [use for use in values if use[1] in common and not GLOSSARY.describe(*use)] == []


@pytest.mark.slow
def test_every_default_is_a_value_that_indesign_writes(census):
    _, values = census
    unseen = [
        (element, name, value)
        for element, name, value in rows("defaults.txt")
        if value.replace("&#x9;", "\t") not in values.get((element, name), ())
    ]
    assert unseen == []

"""Fuzzes the schema importer, from a `.rnc` or `.rng` file to the vocabulary that is read back.

From the repository's root, in an environment that has the project and `pip install atheris`:

    python -m fuzz.schema_import FOLDER

It runs for ten minutes, or `-max_total_time=SECONDS`. It leaves a failing input in FOLDER.
"""

from __future__ import annotations

import tempfile
from pathlib import Path

from fuzz.engine import fuzz
from idml_ls.errors import InputError
from idml_ls.formats.idml.schema.importing import as_file, import_folders
from idml_ls.schema.catalog import Catalog
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.vocabulary import Vocabulary

_WORDS = (
    "element ", "attribute ", "start", " = ", " |= ", " &= ", "list {", "{", "}", "(", ")", "?",
    "*", "+", ", ", " | ", " & ", "text", "empty", "string ", "xsd:int", "xsd:double", '"x"', '""',
    "minInclusive", "maxInclusive", "type", "DOMVersion", "Document", "idPkg:", "#", "\n", "\\",
    'include "s.rnc"', "grammar {", "element A {text}", 'attribute type {"b"}', "_EnumValue",
    "<text/>", "<empty/>", "<choice/>", "<group/>", "<list/>", "<anyName/>", "<value/>", "&#9;",
    "&#10;", '<ref name="A"/>', '<element name="B"/>', '<attribute name="c"/>', ' combine="choice"',
    '<data type="int"/>', "<value>x</value>", '<include href="s.rng"/>', "<optional/>", "1e999",
)  # fmt: skip
_COMPACT = b"""\
namespace idPkg = "u"
start = element Document { attribute DOMVersion { "22.0" }, A*, element idPkg:B { empty }? }
# A comment
that goes on
A = element A { attribute c { E_EnumValue | xsd:int { minInclusive = "1" } }?, P, element * {A}+ }
E_EnumValue = string "x" | string "y"
P = element P { (attribute type { "a" }, list { xsd:double, E_EnumValue }) | () }
P |= attribute d { list { xsd:short* } } & text
"""
_VERBOSE = b"""\
<grammar xmlns="http://relaxng.org/ns/structure/1.0"><start><element name="Document">
<attribute name="DOMVersion"><value>22.0</value></attribute>
<zeroOrMore><ref name="A"/></zeroOrMore></element></start>
<define name="A"><element name="A"><interleave><optional><attribute name="c"><ref name="E"/>
</attribute></optional><choice><attribute name="type"><value>a</value></attribute><list>
<data type="int"><param name="maxInclusive">9</param></data></list></choice>
<element><anyName/><text/></element></interleave></element></define>
<define name="E"><choice><value>x</value><value>y</value></choice></define></grammar>
"""
_SMALL = b'start = element A { attribute DOMVersion { "9" }, attribute b { text } }'


def learn(data: bytes) -> None:
    """A schema may be refused. One that is accepted must give a file that reads without error."""
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        (folder / ("s.rng" if data.startswith(b"<") else "s.rnc")).write_bytes(data)
        try:
            table = import_folders([folder])
        except InputError:
            return
        (folder / "learnt").write_bytes(as_file(table).encode())
        (folder / "none").write_text("format 1\nversions\n")
        learnt = VocabularyFile(str(folder / "learnt"))
        catalog = Catalog([learnt], VocabularyFile(str(folder / "none")))
    assert learnt.blocks.keys() == table.keys()
    vocabulary = Vocabulary(catalog, catalog.versions[-1])
    for key in table:
        model = vocabulary.model(key)
        attributes = [model.attribute(name) for name in model.attribute_names()]
        for found in (*(one.type for one in attributes if one), *model.texts.values()):
            if found is not None:
                found.fits("1 x")
                assert found.describe()
        for name in model.child_names():
            assert model.child_model(name)
            assert key in catalog.homes("child", name)


if __name__ == "__main__":
    fuzz(learn, (_COMPACT, _VERBOSE, _SMALL), _WORDS)

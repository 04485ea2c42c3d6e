"""Derives the vocabularies in schemas/odf: `python scripts/derive_odf.py SCHEMAS [OUTPUT]`.

SCHEMAS has OpenOffice.org's DTD in `ooo1.0/`, and the OASIS schemas in `odf1.0/` and so on.
"""

from __future__ import annotations

import sys
from pathlib import Path

from idml_ls.schema.importer import dtd, verbose
from idml_ls.schema.importer.by_name import derive
from idml_ls.schema.importer.table import render
from idml_ls.schema.rows import ANYTHING, CHILD, Row
from idml_ls.schema.versions import Version, parse_version

#: The schemas' names for each of our types. Suites do not keep to the ranges, so those are dropped.
_SPELLINGS = {
    "boolean": "boolean",
    "color": "color",
    "length": "length positiveLength nonNegativeLength coordinate distance nonNegativePixelLength",
    "percent": "percent percentage zeroToHundredPercent signedZeroToHundredPercent",
    "length | percent": "lengthOrPercentage positiveLengthOrPercentage coordinateOrPercentage",
    "color | transparent": "transparentOrColor",
    "integer": "integer nonNegativeInteger positiveInteger",
    "number": "double decimal float",
    "date": "date dateTime dateOrDateTime",
    "list string*": "styleNameRefs IDREFS",
}
_TYPES = {name: ours for ours, names in _SPELLINGS.items() for name in names.split()}
_ABOUT = "The vocabulary of {}, derived by scripts/derive_odf.py. See docs/odf.md."


def vocabularies(schemas: Path) -> dict[str, str]:
    """The text of each file, by its name."""
    old = [
        dtd.read(name, lambda module: (schemas / "ooo1.0" / module).read_text("utf-8"))
        for name in ("office.dtd", "Manifest.dtd")
    ]
    new = {
        version: [
            verbose.read(file.read_bytes())
            for file in sorted(folder.glob("*.rng"))
            if "strict" not in file.name and "dsig" not in file.name
        ]
        for folder in sorted(schemas.glob("odf*"))
        if (version := parse_version(folder.name.removeprefix("odf")))
    }
    # The strict schemas differ in this: the others let any element stand among properties.
    for grammar in (grammar for grammars in new.values() for grammar in grammars):
        for name, pattern in list(grammar.definitions.items()):
            if name.endswith("-properties-content-strict") or name == "office-meta-content-strict":
                grammar.definitions[name.removesuffix("-strict")] = pattern
    table = derive({Version(1, 0): old}, _TYPES)
    # The DTD lets it hold anything, which would leave its attributes unchecked.
    del table["style:properties"][Row(CHILD, ANYTHING, ANYTHING, "0..")]
    return {
        "openoffice.vocabulary": render(table, _ABOUT.format("OpenOffice.org XML")),
        "opendocument.vocabulary": render(derive(new, _TYPES), _ABOUT.format("OpenDocument")),
    }


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        sys.exit(__doc__)
    output = Path(sys.argv[2]) if sys.argv[2:] else Path(__file__).parent.parent / "schemas" / "odf"
    for file, text in vocabularies(Path(sys.argv[1])).items():
        (output / file).write_bytes(text.encode())

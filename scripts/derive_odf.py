"""Derives the data in schemas/odf: `python scripts/derive_odf.py SCHEMAS [DOCUMENTS]`.

SCHEMAS has OpenOffice.org's DTD in `ooo1.0/`, and the OASIS schemas in `odf1.0/` and so on.
Below DOCUMENTS are files that suites wrote, which give the order of completions.
"""

from __future__ import annotations

import sys
from collections import Counter, defaultdict
from contextlib import suppress
from pathlib import Path

from idml_ls.errors import InputError
from idml_ls.formats import load
from idml_ls.formats.odf.schema.files import STYLES
from idml_ls.formats.odf.schema.namespaces import is_extension, spelt
from idml_ls.package.discovery import documents_below
from idml_ls.schema.importer import dtd, verbose
from idml_ls.schema.importer.by_name import derive
from idml_ls.schema.importer.table import render
from idml_ls.schema.rows import ANYTHING, CHILD, Row
from idml_ls.schema.versions import Version, parse_version
from idml_ls.text.parsing import parse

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


def frequency(documents: Path) -> str:
    """A name counts once in each file."""
    counts: defaultdict[str, Counter[str]] = defaultdict(Counter)
    for found in documents_below(str(documents), [load("odf")]):
        with suppress(InputError):
            store = found.open()
            parts = (n for n in store.files() if n in (store.main, STYLES))
            nodes = (node for n in parts for node in parse(store.read(n), doctype=True).iter())
            pairs = {
                (spelt(node.tag), spelt(name))
                for node in nodes
                for name in (*(name for name, _ in node.items()), *(inner.tag for inner in node))
                if not is_extension(node.tag) and not is_extension(name)
            }
            for element, name in sorted(pairs):
                counts[element][name] += 1
    lines = [
        "# An element, and its attributes and children: those that most real files have first."
    ]
    for element, names in sorted(counts.items()):
        lines.append(f"{element}\t{' '.join(name for name, _ in names.most_common())}")
    return "\n".join(lines) + "\n"


if __name__ == "__main__":
    if not 2 <= len(sys.argv) <= 3:
        sys.exit(__doc__)
    texts = vocabularies(Path(sys.argv[1]))
    if sys.argv[2:]:
        texts["frequency.txt"] = frequency(Path(sys.argv[2]))
    for file, text in texts.items():
        (Path(__file__).parent.parent / "schemas" / "odf" / file).write_bytes(text.encode())

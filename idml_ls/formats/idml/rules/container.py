"""The layout of the zip."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from idml_ls.checker.findings import Finding, quoted, rule
from idml_ls.index.places import NOWHERE
from idml_ls.package import names
from idml_ls.package.archive import ZipStore

MIMETYPE = rule(
    "zip-mimetype",
    "warning",
    "The zip does not begin with a plain `mimetype`",
    "By appendix A of the specification, `mimetype` is the first entry, is stored without "
    "compression or an extra field, and holds only the media type. InDesign is said to refuse "
    "other files, but many tools write them. `idml-ls pack` does it right.",
    wrong="designmap.xml\nmimetype",
    right="mimetype\ndesignmap.xml",
)
WRAPPER = rule(
    "zip-wrapper-folder",
    "error",
    "Everything in the zip is inside a folder",
    "It comes from compressing the folder, and not what is in it. InDesign is said to refuse the "
    "file. `idml-ls unpack` and then `pack` fix it.",
    wrong="brochure/mimetype\nbrochure/designmap.xml",
    right="mimetype\ndesignmap.xml",
)
ENTRY = rule(
    "zip-entry-name",
    "error",
    "An entry's name is repeated, has a backslash, or leads out of the package",
    "The specification forbids such names, and names that differ only in letter case. What "
    "InDesign does has not been reported. idml-ls never follows a name out of the package.",
    wrong="mimetype\nResources\\Styles.xml",
    right="mimetype\nResources/Styles.xml",
)

_REPACK = "Unpack it, and pack it with idml-ls."
_STORED = 0


def check(store: ZipStore) -> Iterator[Finding]:
    if store.wrapper:
        message = f"Everything is inside the folder {quoted(store.wrapper)}. {_REPACK}"
        yield WRAPPER.at("", NOWHERE, message)
    elif fault := _mimetype(store):
        yield MIMETYPE.at("", NOWHERE, f"The entry mimetype {fault}. {_REPACK}")

    files = [name for name, _ in store.entries if not name.endswith("/")]
    counts = Counter(name.casefold() for name in files)
    faults = {
        "leads out of the package": [name for name in files if names.inside(name) is None],
        "has a backslash for a slash": [name for name in files if "\\" in name],
        "is in the zip more than once": [name for name in files if counts[name.casefold()] > 1],
    }
    for fault, found in faults.items():
        if found := list(dict.fromkeys(found)):
            more = f" (the first of {len(found):,})" if len(found) > 1 else ""
            yield ENTRY.at("", NOWHERE, f"The entry {quoted(found[0])} {fault}{more}.")


def _mimetype(store: ZipStore) -> str | None:
    entry = store.members.get(names.MIMETYPE)
    if entry is None:
        return "is missing"
    if entry.header_offset:
        return "is not the first"
    if entry.compress_type != _STORED:
        return "is compressed"
    if entry.file_size != len(names.MEDIA_TYPE) or store.read(names.MIMETYPE) != names.MEDIA_TYPE:
        return f"does not hold exactly {names.MEDIA_TYPE.decode()}"
    with open(store.path, "rb") as file:
        header = file.read(30)
    return "has an extra field" if header[28:] != b"\0\0" else None

"""The layout of a zip that begins with its media type."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator
from typing import TYPE_CHECKING

from idml_ls.checker.findings import Finding, Rule
from idml_ls.index.places import NOWHERE
from idml_ls.package import names
from idml_ls.text.wording import quoted

if TYPE_CHECKING:
    from idml_ls.package.archive import ZipStore

MIMETYPE = Rule("zip-mimetype", "warning", "The zip does not begin with a plain `mimetype`")
WRAPPER = Rule("zip-wrapper-folder", "error", "Everything in the zip is inside a folder")
ENTRY = Rule(
    "zip-entry-name",
    "error",
    "An entry's name is repeated, is not allowed, or leads out of the package",
)

_REPACK = "Unpack it, and pack it with idml-ls."
_STORED = 0


def check(store: ZipStore, media_type: bytes) -> Iterator[Finding]:
    if store.wrapper:
        message = f"Everything is inside the folder {quoted(store.wrapper)}. {_REPACK}"
        yield WRAPPER.at("", NOWHERE, message)
    elif fault := _mimetype(store, media_type):
        yield MIMETYPE.at("", NOWHERE, f"The entry mimetype {fault}. {_REPACK}")

    files = [name for name, _ in store.entries if not name.endswith("/")]
    counts = Counter(map(names.folded, files))
    inside = {name: names.inside(name) for name in files}
    faults = {
        "leads out of the package": [name for name in files if inside[name] is None],
        "has a backslash for a slash": [name for name in files if "\\" in name],
        "has a character or an ending that is not allowed": [
            name
            for name in files
            if inside[name] == name and names.forbidden(name) and not names.has_junk(name)
        ],
        "is in the zip more than once": [name for name in files if counts[names.folded(name)] > 1],
    }
    for fault, found in faults.items():
        if found := list(dict.fromkeys(found)):
            more = f" (the first of {len(found):,})" if len(found) > 1 else ""
            yield ENTRY.at("", NOWHERE, f"The entry {quoted(found[0])} {fault}{more}.")


def _mimetype(store: ZipStore, media_type: bytes) -> str | None:
    entry = store.members.get(names.MIMETYPE)
    if entry is None:
        return "is missing"
    if entry.header_offset:
        return "is not the first"
    if entry.compress_type != _STORED:
        return "is compressed"
    if entry.file_size != len(media_type) or store.read(names.MIMETYPE) != media_type:
        return f"does not hold exactly {media_type.decode()}"
    with store.raw() as file:
        header = file.read(30)
    return "has an extra field" if header[28:] != b"\0\0" else None

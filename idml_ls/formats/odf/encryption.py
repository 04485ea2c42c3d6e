"""Refuses a document that was saved with a password. Its manifest stays readable, and says so."""

from __future__ import annotations

from contextlib import suppress

from idml_ls.errors import InputError
from idml_ls.formats.odf.schema.files import MANIFEST
from idml_ls.package.store import Store
from idml_ls.text import lazy

_ENCRYPTED = "this document is encrypted. Save a copy without a password, and use that."
_MARK = lazy.pattern(r"<(?:[\w.-]+:)?encryption-data[\s/>]")
_ENOUGH = 1 << 22


def refuse_zip(path: str) -> None:
    """A damaged zip is left for the core to explain."""
    import zipfile  # slow to import

    encrypted = False
    with suppress(Exception), zipfile.ZipFile(path) as archive:
        encrypted = "encrypted-package" in archive.namelist()
        with archive.open(MANIFEST) as manifest:
            encrypted |= _says_so(manifest.read(_ENOUGH))
    if encrypted:
        raise InputError(_ENCRYPTED)


def refuse_store(store: Store) -> None:
    """For a document that another tool unzipped, or that is in memory."""
    try:
        manifest = store.read(MANIFEST)
    except InputError:
        return
    if _says_so(manifest):
        raise InputError(_ENCRYPTED)


def _says_so(manifest: bytes) -> bool:
    return _MARK.search(manifest.decode("utf-8", "replace")) is not None

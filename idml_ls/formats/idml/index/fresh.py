"""Ids that a document does not have yet."""

from __future__ import annotations

import zlib

from idml_ls.formats.idml.index.package import Package


def fresh_id(package: Package, seed: str) -> str:
    """An id in InDesign's style that nothing has or names.

    It follows from the seed, so that fixes made apart from each other choose different ones.
    """
    number = zlib.crc32(seed.encode("utf-8", "replace")) % 0xF00000 + 0x100000
    while package.declared(identifier := f"u{number:x}") or package.references(identifier):
        number += 1
    return identifier

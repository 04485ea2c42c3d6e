"""Reads the schema files of a folder, and joins what they say."""

from __future__ import annotations

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from idml_ls.errors import InputError
from idml_ls.formats.idml.schema.derive import derive
from idml_ls.schema.importer import compact, verbose
from idml_ls.schema.importer.patterns import Grammar, Pattern, SchemaError
from idml_ls.schema.importer.table import Table, add, render
from idml_ls.schema.rows import Row
from idml_ls.schema.versions import Version, parse_version

_LARGEST = 32 * 1024**2


def import_folders(folders: Iterable[Path]) -> Table:
    table: Table = {}
    for folder in folders:
        for version, blocks in _schemas(folder):
            add(table, version, blocks)
    return table


def _schemas(folder: Path) -> Iterator[tuple[Version, dict[str, list[Row]]]]:
    if not folder.is_dir():
        why = "name the folder that holds this file" if folder.exists() else "no such folder"
        raise SchemaError(f"{folder}: {why}")
    files = sorted(f for f in folder.rglob("*") if f.suffix.lower() in (".rnc", ".rng"))
    # macOS puts a `._` twin, which is no schema, beside each file that it zips or copies.
    grammars = {f.resolve(): _read(f) for f in files if f.is_file() and f.name[:2] != "._"}
    starts = [file for file, grammar in grammars.items() if "start" in grammar.definitions]
    if not starts:
        raise SchemaError(
            f"{folder}: no schema (.rnc or .rng) found. In InDesign, run the script "
            'app.generateIDMLSchema(Folder("~/idml-schema"), true);'
        )
    for file in starts:
        try:
            definitions = _with_includes(file, grammars)
            yield _version(definitions), derive(definitions)
        except SchemaError as error:
            raise SchemaError(f"{file}: {error}") from None


def _read(file: Path) -> Grammar:
    try:
        if file.stat().st_size > _LARGEST:
            raise SchemaError("it is larger than the limit of 32 MB a schema file")
        data = file.read_bytes()
        if file.suffix.lower() == ".rng":
            return verbose.read(data)
        utf16 = data.startswith((b"\xff\xfe", b"\xfe\xff"))
        return compact.read(data.decode("utf-16" if utf16 else "utf-8-sig", "replace"))
    except InputError as error:
        raise SchemaError(f"{file}: {error}") from None


def _with_includes(start: Path, grammars: dict[Path, Grammar]) -> dict[str, Pattern]:
    files, seen = [start], {start}
    for file in files:
        for name in grammars[file].includes:
            included = Path(os.path.realpath(file.parent / name)) if name.isprintable() else None
            if included is None or included not in grammars:
                raise SchemaError(f'it includes "{name}", which is not in the folder')
            if included not in seen:
                seen.add(included)
                files.append(included)
    # A file's own definition outranks one that it includes.
    return {n: p for file in reversed(files) for n, p in grammars[file].definitions.items()}


def _version(definitions: dict[str, Pattern]) -> Version:
    """The value to which the schema pins `DOMVersion`."""
    pending = list(definitions.values())
    while pending:
        pattern = pending.pop()
        if pattern.kind == "attribute" and pattern.name == "DOMVersion":
            if version := parse_version(pattern.parts[0].name):
                return version
        else:
            pending += pattern.parts
    raise SchemaError("it names no DOMVersion, so InDesign did not generate it")


def as_file(table: Table) -> str:
    about = "The vocabulary of IDML, derived by `idml-ls schema import`. See docs/vocabulary.md."
    return render(table, about)

"""Every vocabulary file at hand, read as one."""

from __future__ import annotations

import re
from functools import cached_property
from typing import NamedTuple

from idml_ls.schema import rows
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.versions import Version


class Entry(NamedTuple):
    """One row, without its kind and name."""

    what: str
    count_: str
    #: None for a correction.
    versions: frozenset[Version] | None
    file: VocabularyFile


class Block(NamedTuple):
    #: By kind, then by name.
    entries: dict[str, dict[str, list[Entry]]]
    #: The versions that describe this block at all.
    versions: frozenset[Version]


class Catalog:
    def __init__(self, files: list[VocabularyFile], corrections: VocabularyFile) -> None:
        #: Most rows differ only in their names, so each file keeps the entries made from it.
        self._derived: dict[VocabularyFile, dict[str, Entry]] = {file: {} for file in files}
        self._corrections = corrections
        self._files = [*files, corrections]
        self.versions = sorted({version for file in self._files for version in file.versions})

    def has(self, key: str) -> bool:
        return any(key in file.blocks for file in self._files)

    def block(self, key: str, version: Version) -> Block:
        """A block's rows of every version, and the corrections that hold in this one."""
        kinds = (rows.ATTRIBUTE, rows.CHILD, rows.TEXT, rows.VALUE)
        entries: dict[str, dict[str, list[Entry]]] = {kind: {} for kind in kinds}
        seen = set()
        for file, known in self._derived.items():
            for kind, name, rest in file.lines(key):
                if kind not in entries:
                    raise file.damaged(f'"{kind}" is no kind of row')
                if rest not in known:
                    what, count, runs = file.columns(rest)
                    known[rest] = Entry(what, count, file.held_in(runs), file)
                entry = known[rest]
                seen.add(entry.versions)
                entries[kind].setdefault(name, []).append(entry)

        file = self._corrections
        for kind, name, rest in file.lines(key):
            what, count, run = file.columns(rest)
            ends = [version] if run == rows.ANYTHING else file.ends(run)
            if not ends[0] <= version <= ends[-1]:
                continue
            if kind == rows.CHILDREN_OF:
                others = self.block(name, version).entries[rows.CHILD]
                for child in others.keys() - {what}:
                    entry = others[child][-1]._replace(versions=None)
                    entries[rows.CHILD].setdefault(child, []).append(entry)
            else:
                entries[kind].setdefault(name, []).append(Entry(what, count, None, file))
        return Block(entries, frozenset(version for held in seen for version in held or ()))

    @cached_property
    def _text(self) -> str:
        return "".join(f"\n[{key}]{text}" for f in self._files for key, text in f.blocks.items())

    def homes(self, kind: str, name: str) -> list[str]:
        """The blocks that have an attribute or a child of that name, in any version."""
        text = self._text
        found = []
        for row in re.finditer(re.escape(f"\n{kind}\t{name}\t"), text):
            start = text.rindex("\n[", 0, row.start()) + 2
            key = text[start : text.index("]", start)]
            found += (kind != rows.INCLUDE and self.homes(rows.INCLUDE, key)) or [key]
        return list(dict.fromkeys(found))

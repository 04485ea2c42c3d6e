"""The vocabulary file format, which docs/vocabulary.md describes: blocks of tab-separated rows."""

from __future__ import annotations

import math
import re
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.schema.versions import Version, parse_version

FORMAT = 1

ATTRIBUTE, CHILD, TEXT, VALUE = "attribute", "child", "text", "value"
#: Only in the corrections: the element may have every child of the block that the row names,
#: but for the one in its third column.
CHILDREN_OF = "children-of"
#: The block also has the rows of the block that the row names, which must include none itself.
INCLUDE = "include"
#: In a column that does not apply, and as the `type` of text that has none.
NOTHING = "-"
#: As a name, any name. As a child's block, content that is not checked.
ANYTHING = "*"


class Row(NamedTuple):
    kind: str
    name: str
    #: An attribute's or a text's type, or a child's block.
    what: str = NOTHING
    count_: str = NOTHING


def enum_key(name: str) -> str:
    return f"enum {name}"


def count(least: int, most: float) -> str:
    if least == most:
        return str(least)
    return f"{least}..{'' if most == math.inf else int(most)}"


def bounds(written: str) -> tuple[int, float]:
    least, dots, most = written.partition("..")
    return int(least), (float(most or math.inf) if dots else int(least))


class VocabularyFile:
    """Splits a file into blocks. Their rows are read only when asked for, to start quickly."""

    def __init__(self, path: str) -> None:
        self.path = path
        try:
            with open(path, encoding="utf-8-sig") as file:
                head, *blocks = file.read().split("\n[")
        except (OSError, UnicodeError) as error:
            raise self.damaged(str(error)) from None
        stated = re.search(r"^format ([0-9]{1,9})$", head, re.M)
        if stated and int(stated[1]) > FORMAT:
            raise InputError(f"{path} has format {stated[1]}, which needs a newer idml-ls")
        listed = re.search(r"^versions(.*)$", head, re.M)
        if not stated or not listed:
            raise self.damaged("it does not begin with its format and versions")
        self.versions = [self._version(word) for word in listed[1].split()]
        self.blocks = dict(block.partition("]")[::2] for block in blocks)
        self._held: dict[str, frozenset[Version]] = {}

    def damaged(self, why: str) -> InputError:
        return InputError(f"{self.path} is damaged: {why}. Delete it, and import the schema again.")

    def _version(self, word: str) -> Version:
        if version := parse_version(word):
            return version
        raise self.damaged(f'"{word}" is no version')

    def lines(self, key: str) -> list[list[str]]:
        """A block's rows, each as its kind, its name and its other three columns in one."""
        found = self._own_lines(key)
        if f"\n{INCLUDE}\t" not in self.blocks.get(key, ""):
            return found
        groups = (self._own_lines(row[1]) if row[0] == INCLUDE else [row] for row in found)
        return [row for group in groups for row in group]

    def _own_lines(self, key: str) -> list[list[str]]:
        text = self.blocks.get(key, "")
        found = [line.split("\t", 2) for line in text.split("\n") if line and line[0] != "#"]
        if set(map(len, found)) - {3}:
            raise self._short_row()
        return found

    def columns(self, rest: str) -> list[str]:
        """The type or block, the count and the versions of a row from `lines`."""
        if len(found := rest.split("\t")) != 3:
            raise self._short_row()
        return found

    def _short_row(self) -> InputError:
        return self.damaged("a row does not have five columns")

    def ends(self, run: str) -> list[Version]:
        """The first and last version of a run such as `7.0-15.0`, or its only one."""
        return [self._version(word) for word in run.split("-")]

    def held_in(self, runs: str) -> frozenset[Version]:
        """The versions that a row's last column names."""
        if runs not in self._held:
            ends = [self.ends(run) for run in runs.split(",")]
            held = (v for v in self.versions if any(run[0] <= v <= run[-1] for run in ends))
            self._held[runs] = frozenset(held)
        return self._held[runs]

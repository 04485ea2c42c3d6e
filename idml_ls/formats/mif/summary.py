"""What is kept of a MIF file."""

from __future__ import annotations

from typing import NamedTuple

from idml_ls.checker.findings import Finding
from idml_ls.index.summary import Definition, Reference


class Facts(NamedTuple):
    #: The kind of definition that each catalogue holds.
    catalogs: list[tuple[int, str]]
    #: The path of each `include`, and of each file of a book.
    includes: list[tuple[int, str]]
    components: list[tuple[int, str]]
    #: The kind and the ID of each anchor, and of each `GroupID`.
    anchors: list[tuple[int, str, str]]
    #: Its first statement, if that is `MIFFile` or `Book`.
    header: list[tuple[int, str]]


class MifSummary(NamedTuple):
    well_formed: bool
    reliable: bool
    definitions: list[Definition]
    references: dict[Reference, list[int]]
    facts: Facts
    #: What is wrong with single statements, each with the words that would be right as macros.
    findings: list[tuple[Finding, tuple[str, ...]]]
    #: For each `TRNext`: its number, its text frame's ID and the next one's.
    threads: list[tuple[int, str, str]]

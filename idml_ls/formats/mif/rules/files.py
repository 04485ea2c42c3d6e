"""The first line, and the files that a document names."""

from __future__ import annotations

import os
import posixpath
from collections.abc import Iterator

from idml_ls.checker.findings import Finding
from idml_ls.formats.mif import paths
from idml_ls.formats.mif.files import MifStore
from idml_ls.formats.mif.references import LINKED
from idml_ls.formats.mif.rules.base import LINKS, RULES, Context, rule
from idml_ls.formats.mif.summary import MifSummary
from idml_ls.formats.mif.syntax.nodes import INCLUDE
from idml_ls.index.places import Place, at_value
from idml_ls.package.store import Store
from idml_ls.text.wording import quoted

HEADER = rule(
    "missing-header",
    "warning",
    "The file does not begin with `MIFFile` or `Book`, and nothing includes it",
    "FrameMaker knows MIF by that statement. The references of such a fragment are not checked.",
    wrong="",
    right="<MIFFile 2019>",
)
BAD_INCLUDE = rule(
    "invalid-include",
    "error",
    "An included file is not there, or includes itself",
    'FrameMaker reports "Cannot open" or "Macro/IncludeFile nesting too deep". A file outside the '
    "document's folder is never read, which is a note. Without it, references are not checked.",
    wrong="include (formats.mif)\n<Tbls",
    right="<Tbls",
)
MISSING_FILE = rule(
    "missing-linked-file",
    "hint",
    "An imported graphic or the source of a text inset is not on this computer",
    "It is usual, as the path is that on the author's computer.",
    wrong="<ImportObject <ImportObFileDI `<c\\>can.png'>>\n  <Math",
    right="<Math",
)


@RULES.on_part(*LINKS)
def _files(context: Context, part: str) -> Iterator[Finding]:
    package = context.package
    summary, store = package.summaries[part], package.store
    assert isinstance(store, MifStore)
    if not summary.reliable:
        return
    if part == package.main and not summary.facts.header and not _has_misspelt_header(summary):
        yield HEADER.at(part, Place(1), "A MIF file begins with a line such as <MIFFile 2019>.")
    for number, path in summary.facts.includes:
        place, name = at_value(number, INCLUDE), paths.included(part, path)
        if found := package.included(part, path):
            if part in package.with_includes([found]):
                yield BAD_INCLUDE.at(part, place, f"{quoted(path)} includes this file again.")
        elif name is None or not store.holds(name):
            message = (
                f"{quoted(path)} is outside the document's folder, so it is not read, and "
                "references are not checked."
            )
            yield BAD_INCLUDE.at(part, place, message, severity="info")
        elif not os.path.isfile(store.file_path(name)):  # or it is read once this file is saved
            yield BAD_INCLUDE.at(part, place, f"There is no file {quoted(path)}.")


def _has_misspelt_header(summary: MifSummary) -> bool:
    return any(f.place.element == 1 and f.code == "misspelt-name" for f, _ in summary.findings)


@RULES.on_disk
def _linked(store: Store, part: str, summary: MifSummary) -> Iterator[Finding]:
    for reference, numbers in summary.references.items() if summary.reliable else ():
        if reference.row is LINKED and (file := linked_file(store, part, reference.value)):
            if not os.path.exists(file):
                message = (
                    f"There is no file {quoted(paths.plain(reference.value))} on this computer."
                )
                yield from (MISSING_FILE.at(part, reference.place(n), message) for n in numbers)


def linked_file(store: Store, part: str, written: str) -> str | None:
    """None for a path on another computer, which is never looked at."""
    path = paths.plain(written)
    if path.startswith(("//", "/??/")) or "\0" in path or "://" in path:
        return None
    return os.path.normpath(os.path.join(store.folder(), posixpath.dirname(part), path))

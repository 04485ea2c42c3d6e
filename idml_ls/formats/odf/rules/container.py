"""The layout of the zip, and the files that parts name."""

from __future__ import annotations

from collections.abc import Iterator
from typing import TYPE_CHECKING

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import did_you_mean, near_name
from idml_ls.checker.rules import archive
from idml_ls.formats.odf.rules.base import RULES, PackageContext, adopt, rule
from idml_ls.formats.odf.schema.references import FILE
from idml_ls.package import names
from idml_ls.text.wording import quoted

if TYPE_CHECKING:
    from idml_ls.package.archive import ZipStore

MIMETYPE = rule(
    archive.MIMETYPE.code,
    "info",
    archive.MIMETYPE.summary,
    "By the standard, `mimetype` is the first entry, and is stored without compression or an extra "
    "field. LibreOffice opens the file all the same, and early suites wrote none. Programs that "
    "tell a file's type by its first bytes need it. `idml-ls pack` does it right.",
    wrong="content.xml\nmimetype",
    right="mimetype\ncontent.xml",
)
adopt(
    archive.WRAPPER,
    "It comes from compressing the folder, and not what is in it. LibreOffice refuses the file. "
    "`idml-ls unpack` and then `pack` fix it.",
    wrong="letter/mimetype\nletter/content.xml",
    right="mimetype\ncontent.xml",
)
adopt(
    archive.ENTRY,
    "LibreOffice refuses a file with a backslash in a name. idml-ls never follows a name out of "
    "the package.",
    wrong="mimetype\nPictures\\leaf.svg",
    right="mimetype\nPictures/leaf.svg",
)
MISSING = rule(
    "missing-file",
    "error",
    "A picture or an object is not in the package",
    "LibreOffice refuses the document if the folder is there and the picture is not. Otherwise it "
    "opens it with an empty frame. Suites leave out the picture that stands in for an object, so "
    "that is `info`.",
    wrong='xlink:href="Pictures/laef.svg"',
    right='xlink:href="Pictures/leaf.svg"',
)


@RULES.on_zip
def _zip(store: ZipStore) -> Iterator[Finding]:
    """What `mimetype` holds has a rule of its own."""
    held = store.read(names.MIMETYPE) if names.MIMETYPE in store.members else b""
    for found in archive.check(store, held):
        yield found._replace(severity=MIMETYPE.severity) if found.code == MIMETYPE.code else found


@RULES.on_part("files")
def _files(context: PackageContext, part: str) -> Iterator[Finding]:
    package = context.package
    summary = package.summaries[part]
    named = [reference for reference in summary.references if reference.row is FILE]
    if not named or not summary.well_formed:
        return
    files = package.all_files()
    present = {*files, *(name[:at] for name in files for at, c in enumerate(name) if c == "/")}
    for reference in named:
        path = package.path_of(reference)
        if path is None or present & {path, names.unquote(path)} or package.part_at(path):
            continue
        near = near_name(path, sorted(present), 3) if len(present) < 2000 else None
        fix = None
        if near and reference.value.endswith(path):
            written = reference.value.removesuffix(path) + near
            fix = rewrite(f'Change to "{written}"', written)
        message = f"The package has no {quoted(path)}.{did_you_mean(near)}"
        harmless = "ObjectReplacements/" in path
        for element in summary.references[reference]:
            place = reference.place(element)
            yield MISSING.at(part, place, message, fix, severity="info" if harmless else None)

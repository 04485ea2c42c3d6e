"""The manifest against the files, `mimetype` and the content's version."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.formats.odf import manifest
from idml_ls.formats.odf.index.package import Package
from idml_ls.formats.odf.index.summary import Entry
from idml_ls.formats.odf.rules.base import RULES, PackageContext, rule
from idml_ls.formats.odf.schema import files
from idml_ls.formats.odf.schema.files import MANIFEST
from idml_ls.index.places import Place, at_span, at_value
from idml_ls.package.names import MIMETYPE
from idml_ls.text.wording import quoted

_ENTRY = '<manifest:file-entry manifest:full-path="{}" manifest:media-type="{}"/>'
_LEAF = _ENTRY.format("Pictures/leaf.svg", "image/svg+xml")
_TEXT = f"{files.NEW_TYPES}text"

UNLISTED = rule(
    "unlisted-file",
    "error",
    "The manifest lacks a file or the document itself, or there is no manifest",
    "LibreOffice refuses the document. Before version 1.2 it accepts a file that is not listed, "
    "which is then `info`. `idml-ls pack` lists every file.",
    wrong="<!-- no entry for the picture -->",
    right=_LEAF,
)
INTRUDER = rule(
    "file-in-meta-inf",
    "error",
    "`META-INF` holds a file that is neither the manifest nor a signature",
    "From version 1.2 on LibreOffice refuses the document, even if the manifest lists the file.",
    wrong="mimetype\nMETA-INF/notes.txt",
    right="mimetype\nMETA-INF/manifest.xml",
)
NEEDLESS = rule(
    "needless-entry",
    "info",
    "The manifest lists a file that is not there, or lists one twice",
    "LibreOffice 7.4 opens the document. Later versions are reported to refuse one that lists `/` "
    "twice, so that is a warning. `idml-ls pack` leaves such entries out.",
    wrong=_LEAF + _ENTRY.format("Pictures/gone.png", "image/png"),
    right=_LEAF,
)
VERSION = rule(
    "version-mismatch",
    "error",
    "The manifest gives the document another version than its content does",
    "LibreOffice refuses the document, if the content is of version 1.2 or later. `idml-ls pack` "
    "writes the content's version.",
    wrong='manifest:full-path="/" manifest:version="1.1"',
    right='manifest:full-path="/" manifest:version="1.2"',
)
MEDIA_TYPE = rule(
    "media-type-mismatch",
    "error",
    "`mimetype` does not hold exactly the media type that the manifest gives",
    "LibreOffice refuses the document, even for the line end that editors add. `idml-ls pack` "
    "writes the one that fits the content to both.",
    wrong=f'manifest:media-type="{_TEXT}-template"',
    right=f'manifest:media-type="{_TEXT}"',
)
RULES.packing_corrects.update((UNLISTED.code, VERSION.code, MEDIA_TYPE.code))


@RULES.on_package("files", "entries", "roots", "media_types", "reliable")
def _check(context: PackageContext) -> Iterator[Finding]:
    package = context.package
    if package.one_file or package.root is None:
        return
    if not package.has_file(MANIFEST):
        message = f"The package has no {MANIFEST}. `idml-ls pack` writes one."
        yield UNLISTED.at(package.main, Place(0), message)
    summary = package.summaries.get(MANIFEST)
    if summary is None or not summary.well_formed:
        return
    if summary.root is None:
        yield UNLISTED.at(MANIFEST, Place(0), "The manifest is empty. Delete it, and pack again.")
        return
    entries = summary.facts.entries
    yield from _listing(package, entries)
    if root := next((entry for entry in entries if entry.path == "/"), None):
        yield from _version(package, root)
        yield from _media_type(package, root)
    else:
        message = 'The manifest has no entry for "/", the document itself.'
        yield UNLISTED.at(MANIFEST, Place(0), message)


def _is_strict(package: Package) -> bool:
    return files.is_strict(package.version) and not package.vocabulary.openoffice


def _at(package: Package, entry: Entry, name: str) -> Place:
    return at_value(entry.element, package.vocabulary.qualified(f"manifest:{name}"))


def _listing(package: Package, entries: list[Entry]) -> Iterator[Finding]:
    present, strict = package.all_files(), _is_strict(package)
    listed = set()
    for entry in entries:
        path, place = entry.path, _at(package, entry, "full-path")
        remove = Fix("Remove the entry", True, _remove)
        if path in listed:
            message = f"{quoted(path)} is listed twice."
            yield NEEDLESS.at(
                MANIFEST, place, message, remove, severity="warning" if path == "/" else None
            )
        elif path and not path.endswith("/") and not (path in present or package.part_at(path)):
            yield NEEDLESS.at(MANIFEST, place, f"The package has no {quoted(path)}.", remove)
        listed.add(path)
    listed.update(filter(None, [package.part_at(path) for path in listed if not path.isascii()]))
    for name in sorted(present):
        if strict and files.is_intruder(name):
            yield INTRUDER.at(MANIFEST, Place(0), f"Move {quoted(name)} out of META-INF.")
        elif name not in listed and files.needs_entry(name):
            fix = Fix(f'List "{name}"', True, _list, (name,))
            message = f"The manifest does not list {quoted(name)}."
            yield UNLISTED.at(MANIFEST, Place(0), message, fix, severity=None if strict else "info")


def _list(package: Package, _: Finding, name: str) -> Edits:
    document = package.document(MANIFEST)
    edit = manifest.add_entries(document, [(name, manifest.media_type_of(name), None)])
    opens = not document.tree.elements[0].children
    return editing.in_part(MANIFEST, editing.exclusive(document, edit) if opens else edit)


def _remove(package: Package, finding: Finding) -> Edits:
    return editing.in_part(
        MANIFEST, editing.remove_element(editing.element_of(package, finding)[1])
    )


def _version(package: Package, root: Entry) -> Iterator[Finding]:
    stated = package.stated_version
    if stated and _is_strict(package) and root.version and root.version != stated:
        at = at_value(0, package.vocabulary.qualified("office:version"))
        yield VERSION.at(
            MANIFEST,
            _at(package, root, "version"),
            f"The manifest says version {root.version}, and {package.main} says {stated}.",
            editing.rewrite(f'Change to "{stated}"', stated, safe=True),
            related=[Related(package.main, at, "The content's version.")],
        )


def _media_type(package: Package, root: Entry) -> Iterator[Finding]:
    summary = package.summaries.get(MIMETYPE)
    for _, text in summary.facts.media_types if summary else ():
        stated = text.strip().removeprefix("\ufeff")
        if stated != text:
            message = "Nothing may stand round the media type, not even a line end."
            fix = editing.rewrite("Leave only the media type", stated, safe=True)
            if text.startswith("\ufeff"):
                message = "This file must be saved without a byte-order mark."
                yield MEDIA_TYPE.at(MIMETYPE, at_span(0, 0), message)
            else:
                yield MEDIA_TYPE.at(MIMETYPE, at_span(0, len(text)), message, fix)
        if stated and stated != root.media_type:
            message = f"The file mimetype says {quoted(stated)}. The two must agree."
            change = editing.rewrite(f'Change to "{stated}"', stated) if root.media_type else None
            yield MEDIA_TYPE.at(MANIFEST, _at(package, root, "media-type"), message, change)

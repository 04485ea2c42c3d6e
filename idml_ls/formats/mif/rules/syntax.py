"""Files whose statements cannot be told apart, and text that is in the wrong encoding."""

from __future__ import annotations

import re
from collections.abc import Iterator

from idml_ls.checker import silence
from idml_ls.checker.editing import in_part
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.rules import syntax
from idml_ls.formats.mif.rules.base import RULES, adopt, rule
from idml_ls.formats.mif.rules.text import UNESCAPED
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.index.package import Package
from idml_ls.index.places import at_span
from idml_ls.index.reading import Reading
from idml_ls.text.edits import Edit

MALFORMED = rule(
    "malformed-mif",
    "error",
    "A bracket or a quote is missing, or stands where it should not",
    'FrameMaker reports "Invalid opcode" or "Unbalanced right angle bracket", often on a later '
    "statement that is right, and may open an empty document. Until this is fixed, nothing else "
    "in the file is reported.",
    wrong="<PgfTag `Title'\n  <ParaLine",
    right="<PgfTag `Title'>\n  <ParaLine",
)
adopt(
    syntax.ENCODING,
    "From version 8 on, MIF is UTF-8. This usually comes from a program that writes a code page.",
    wrong="<String `Caf? ... with é as the one byte 0xE9",
    right="<String `Café",
    summary="The bytes are not in the encoding of the file's version",
)
adopt(
    syntax.UNREADABLE,
    "idml-ls could not read the file, or refused it as too large or too deeply nested. `check` "
    "prints this as a failure and exits with 2.",
    wrong="<Frame <Frame <Frame ... 1,000 more",
    right="<Frame",
)
adopt(
    silence.BAD_COMMENT,
    "`# idml-ls: ignore CODE` silences a rule in the next statement. This one would silence "
    "nothing.",
    wrong="# idml-ls: ignore unknwn-name\n<Tbls",
    right="<Tbls",
)

_RUN = re.compile(r"[^\x00-\x7f]+")


@RULES.on_text
def _check(reading: Reading) -> Iterator[Finding]:
    document, part = reading.document, reading.name
    assert isinstance(document, MifDocument)
    if flaw := document.flaw:
        yield syntax.ENCODING.at(part, at_span(flaw.start, flaw.end), flaw.message)
        return
    for span, message, repair, opener in document.parsed.damage:
        fix = Fix(repair[0], repair[2], _edit, (repair[1],)) if repair else None
        related = [Related(part, at_span(*opener), "It opens here.")] if opener else []
        yield MALFORMED.at(part, at_span(*span), message, fix, related=related)
    if not (reading.error or document.text.isascii() or document.is_unicode):
        yield from _unicode_in_old_file(document, part)


def _unicode_in_old_file(document: MifDocument, part: str) -> Iterator[Finding]:
    """Bytes that are not UTF-8 are taken for FrameMaker's own codes, which it reads as they are."""
    if document.encoding.codec != "utf-8":
        return
    for run in _RUN.finditer(document.text):
        statement = document.tree.element_at(run.start())
        # An editor puts U+FFFD for such bytes.
        if statement is None or not statement.node.is_string or "\ufffd" in run[0]:
            continue
        written = document.escape(run[0])
        edit = Edit(*run.span(), written)
        fix = Fix(f"Write {written.rstrip()}", True, _edit, (edit,)) if written.isascii() else None
        advice = "Write it as \\x and its code" if fix else "Its character set lacks this"
        message = f"Before version 8, FrameMaker does not read UTF-8. {advice}."
        yield UNESCAPED.at(
            part, at_span(*run.span())._replace(element=statement.index), message, fix
        )


def _edit(package: Package, finding: Finding, edit: Edit) -> Edits:
    return in_part(finding.part, edit)

"""Fuzzes the MIF reader: decoding, parsing and its recovery, the index, the rules and the editor.

From the repository's root, in an environment that has the project and `pip install atheris`:

    python -m fuzz.mif FOLDER

It runs for ten minutes, or `-max_total_time=SECONDS`. It leaves a failing input in FOLDER.
"""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path

from fuzz.engine import fuzz
from idml_ls.checker.engine import Checker
from idml_ls.errors import InputError
from idml_ls.features import navigation, structure
from idml_ls.features.cursor import Cursor
from idml_ls.formats.mif.format import FORMAT
from idml_ls.formats.mif.syntax.document import MifDocument
from idml_ls.formats.mif.syntax.incremental import Recent, parse
from idml_ls.formats.mif.syntax.nodes import Node
from idml_ls.text.edits import apply

_PART = "nowhere.mif"
WORDS = (
    "<", ">", "`", "'", "#", " ", "\t", "\n", "\r\n", "\r", "\n ", "\\", "\\>", "\\q", "\\x",
    "\\xa5 ", "\\u00e9", "<PgfTag `a'>",
    "<MIFFile 7.00>", "<Book 9>", "<Para", "<ParaLine", "<String `", "'>",
    "<Pgf", "<PgfCatalog", "<Frame", "<ID 1>", "<ATbl 1>", "<Tbl", "<TblID 1>", "<Row", "<Cell",
    "<TRNext 1>", "<TextRect", "<FNote", "<XRef", "<XRefEnd>", "<XRefDef `<$paratext[a,b]\\>'>",
    "<MText `gotolink a:b'>", "<MType 8>", "<EDGeneralRule `(a|b)'>", "<Odd", "<Comment", "Para",
    "> # end of Para", " # end of ParaLine", "\n=TIFF\n&%v\n", "\n=EndInset\n", "define(A,", ")",
    "include (", "<A>", "# idml-ls: ignore unknown-name", "<MIFEncoding `", "12 pt", "Yes", "é",
    "\0", "\ufeff", "\u2028", "\U0001f600",
)  # fmt: skip


def read(data: bytes) -> None:
    document = MifDocument(data)
    if not document.flaw and document.encoding.codec in ("utf-8", "mac-roman"):
        assert document.encoding.encode(document.text) == data
    walk(document)
    text = document.text
    cut = sum(data) % (len(text) + 1)
    compare(text[:cut] + text[cut + 1 + len(data) % 3 :], text)
    use(data, cut)


def walk(document: MifDocument) -> None:
    """Statements nest, in order, and are where the tree says."""
    text, tree = document.text, document.tree
    for number, statement in enumerate(tree.top.iter()):
        assert tree.elements[number] is statement and statement.index == number
        end = statement.start
        for inner in statement.children:
            assert end <= inner.start < inner.end <= statement.end
            assert tree.element_at(inner.start + 1) or inner.end == inner.start + 1
            end = inner.end
    for statement in tree.elements[1:]:
        assert text[slice(*statement.raw_span)] == statement.node.raw
        assert statement.tag.startswith(text[slice(*statement.name_span)])
    assert all(0 <= one.span.start <= one.span.end <= len(text) for one in document.parsed.damage)


def compare(old: str, new: str) -> None:
    """A parse that keeps statements of an earlier one equals a fresh one."""
    recent = Recent(1)
    recent.parse(old)
    kept, fresh = recent.parse(new), parse(new)
    if not fresh.too_deep:
        assert (list(_flat(kept.root)), kept.damage) == (list(_flat(fresh.root)), fresh.damage)


def _flat(root: Node) -> Iterator[tuple[object, ...]]:
    pending = [root]
    while pending:
        node = pending.pop()
        yield node.name, node.length, node.raw, node.at, node.closed, tuple(node.starts)
        pending += node.children


def use(source: bytes | str, offset: int) -> None:
    """No rule, fix or feature raises."""
    checker = Checker(FORMAT.open_file(_PART))
    checker.set_buffer(_PART, source)
    checker.run()
    package = checker.package
    assert not checker.faults and all("limit" in why for why in checker.refusals())
    if _PART not in package.summaries:
        return
    for finding in checker.findings(_PART):
        package.locator(_PART).span(finding.place)
        for fix in finding.fixes:
            apply(package.document(_PART).text, (e for _, e in finding.edits(package, fix) or ()))
    editor, cursor = FORMAT.editor(package), Cursor(package, _PART, offset)
    assert editor.complete(cursor, None).span.touches(offset)
    editor.hover(cursor)
    editor.outline(_PART)
    list(editor.folds(_PART))
    navigation.uses(cursor, declaration=True)
    structure.selections(cursor)
    with suppress(InputError):
        editor.renamer(cursor).edits("7")


def _seeds() -> Iterator[bytes]:
    example = (Path(__file__).parent.parent / "examples" / "mif" / "guide.mif").read_bytes()
    yield from (
        b"<MIFFile 9>\n" + piece for piece in example.replace(b"\n<", b"\n\0<").split(b"\0")
    )
    yield "<MIFFile 7.00>\r\n<MIFEncoding `日本語'>\r\n<Para <ParaLine <String `表'>>>".encode(
        "cp932"
    )
    yield "<MIFFile 9>\r<Para <ParaLine <String `é'>>>".encode("utf-16")
    yield b"<MIFFile 9>\n<ImportObject\n=TIFF\n&%v\n&<`\xff\n=EndInset\n>\ndefine(A, <B>)\n<A>"


if __name__ == "__main__":
    fuzz(read, _seeds(), WORDS)

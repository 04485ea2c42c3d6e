"""Parts whose tree cannot be checked, and comments for idml-ls."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker import silence
from idml_ls.checker.findings import Finding
from idml_ls.checker.rules import syntax
from idml_ls.formats.idml.rules import wrapper
from idml_ls.formats.idml.rules.base import RULES, adopt
from idml_ls.index.reading import Reading

adopt(
    syntax.MALFORMED,
    "InDesign has been seen to refuse the whole document for one bare `&` or `<`, or one "
    "attribute written twice. Until the part is fixed, only its ids and references are checked. "
    "A `DOCTYPE` counts too, as idml-ls never expands an entity and could not tell what the part "
    "says.",
    wrong="<Content>Tea & seeds</Content>",
    right="<Content>Tea &amp; seeds</Content>",
)
adopt(
    syntax.ENCODING,
    "InDesign has been seen to refuse such a file. It usually comes from a program that writes a "
    "legacy code page and declares UTF-8.",
    wrong='<?xml version="1.0" encoding="US-ASCII" standalone="yes"?>\n<?aid',
    right='<?xml version="1.0" encoding="UTF-8" standalone="yes"?>\n<?aid',
)
adopt(
    syntax.UNREADABLE,
    "This says nothing of what InDesign does: idml-ls could not read the file, or refused it as "
    "too large or too deeply nested. The editor shows it as a finding. `check` prints it as a "
    "failure and exits with 2.",
    wrong="<Group><Group><Group> ... 1,000 more",
    right='<Group Self="u12f"',
)
adopt(
    silence.BAD_COMMENT,
    "InDesign skips comments. This one would silence nothing, so it is reported.",
    wrong='<!-- idml-ls: ignore unused-swach -->\n<Color Self="Color/Cream"',
    right='<Color Self="Color/Cream"',
)


@RULES.on_text
def _check(reading: Reading) -> Iterator[Finding]:
    if wrapper.is_fragment(reading):
        yield from wrapper.check_main(reading)
    elif reading.error:
        yield from syntax.explain(reading.name, reading.document, reading.error, ("Content",))

"""Languages against those that the designmap declares."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.checker.package_context import derived
from idml_ls.formats.idml.rules.base import on_part, rule
from idml_ls.formats.idml.rules.context import PackageContext
from idml_ls.formats.idml.schema import ids
from idml_ls.text.wording import quoted

UNDECLARED = rule(
    "undeclared-language",
    "info",
    "A language is not among those that the document declares",
    "InDesign itself uses languages that it does not declare, so idml-ls cannot tell a misspelt "
    "one from one that InDesign has. A document that declares none is not checked.",
    wrong='AppliedLanguage="$ID/Englsh: UK"',
    right='AppliedLanguage="$ID/English: UK"',
)

_NO_LANGUAGE = "[No Language]"


@derived("languages")
def _declared(context: PackageContext) -> list[str]:
    summaries = context.package.summaries
    return sorted({one.name for summary in summaries.values() for one in summary.facts.languages})


@on_part("languages")
def _check(context: PackageContext, part: str) -> Iterator[Finding]:
    summary, declared = context.package.summaries[part], _declared(context)
    for reference, elements in (
        summary.references.items() if declared and summary.well_formed else ()
    ):
        name = reference.value
        if reference.name != "AppliedLanguage" or ids.plain_name(name) == _NO_LANGUAGE:
            continue
        if not context.package.resolve(reference):
            near = near_word(name[:100], declared)
            message = f"The document declares no language {quoted(name)}.{did_you_mean(near)}"
            fix = rewrite(f'Change to "{near}"', near) if near else None
            yield from (UNDECLARED.at(part, reference.place(e), message, fix) for e in elements)

"""What MIF's rules are declared with."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator

from idml_ls.checker.findings import Finding
from idml_ls.checker.package_context import PackageContext, derived
from idml_ls.checker.ruleset import RuleSet
from idml_ls.formats.mif.package import MifPackage
from idml_ls.formats.mif.references import MACRO
from idml_ls.formats.mif.syntax.nodes import Node

_PREFACE = """\
# Rules for MIF

Nothing here was tried in FrameMaker. Its messages are those that Adobe's MIF Reference 6.0 lists.
The examples are excerpts from `examples/mif/guide.mif`.
"""
#: The topics that say which parts make a document, and what those parts are like.
LINKS = ("files", "includes", "components", "header", "reliable")


class Context(PackageContext[MifPackage]):
    membership = LINKS

    def forget(self, topics: set[str]) -> None:
        """Whether a reference is sound also depends on what is included, and on the catalogues."""
        super().forget(topics if topics.isdisjoint((*LINKS, "catalogs")) else topics | {"ids"})

    @derived(*LINKS)
    def members(self) -> set[str]:
        """A document that is only referred to is read, and not checked."""
        package = self.package
        found = [package.main]
        for part in found:
            listed = package.summaries[part].facts.components if part in package.summaries else []
            inner = [package.document_at(part, path) for _, path in listed] + package.includes(part)
            found += [one for one in dict.fromkeys(inner) if one and one not in found]
        return set(found)

    def is_complete(self, scopes: tuple[str, ...]) -> bool:
        """Whether all that a reference could name there has been read."""
        package = self.package
        parts = package.seen(scopes)
        summaries = [package.summaries[part] for part in parts]
        return (
            any(summary.facts.header for summary in summaries)
            and all(summary.reliable for summary in summaries)
            and all(
                package.included(part, path) in parts
                for part in parts
                for _, path in package.summaries[part].facts.includes
            )
        )

    def macros(self, part: str) -> set[str]:
        return {found.definition.id for found in self.package.visible([MACRO], (part,))}


RULES = RuleSet(_PREFACE, Context, "text")
rule, adopt = RULES.rule, RULES.adopt

#: It sees one statement, and runs again only when that changes. Its findings are in no part, and
#: their places count from the statement.
StatementCheck = Callable[[Node], Iterable[Finding]]
STATEMENT_CHECKS: dict[str | None, list[StatementCheck]] = {}


def on_statements(*names: str) -> Callable[[StatementCheck], StatementCheck]:
    """The top level has the empty name."""

    def register(check: StatementCheck) -> StatementCheck:
        for name in names:
            STATEMENT_CHECKS.setdefault(name, []).append(check)
        return check

    return register


@RULES.on_part(*LINKS, "ids")
def _of_statements(context: Context, part: str) -> Iterator[Finding]:
    """A name or a value that seems wrong may be a macro."""
    summary = context.package.summaries[part]
    if summary.findings and summary.well_formed:
        macros = context.macros(part)
        yield from (finding for finding, words in summary.findings if macros.isdisjoint(words))

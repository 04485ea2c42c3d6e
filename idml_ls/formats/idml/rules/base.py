"""What IDML's rules are declared with. `RuleSet` says when each kind of check runs."""

from __future__ import annotations

from idml_ls.checker.ruleset import RuleSet
from idml_ls.formats.idml.rules.context import PackageContext

_PREFACE = """\
# Rules

`idml-ls explain --markdown` writes this page from the rules' own explanations. Do not edit it.

Nothing here was tried in InDesign by this project. *Seen* means that a public report says its
author saw the effect, and *said* that a report only states it. The examples are excerpts from
`examples/brochure`; those of the `zip-` rules list a zip's entries.
"""

RULES = RuleSet(_PREFACE, PackageContext)
rule, adopt = RULES.rule, RULES.adopt
on_elements, on_part, on_package = RULES.on_elements, RULES.on_part, RULES.on_package

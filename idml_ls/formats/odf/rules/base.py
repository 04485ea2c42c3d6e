"""What the rules are declared with. `RuleSet` says when each kind of check runs."""

from __future__ import annotations

from idml_ls.checker import package_context
from idml_ls.checker.part_context import PartContext
from idml_ls.checker.ruleset import RuleSet
from idml_ls.formats.odf.index.package import Package
from idml_ls.formats.odf.schema.vocabulary import OdfVocabulary

_PREFACE = """\
# Rules for OpenDocument

What LibreOffice is said to do here was tried in version 7.4, and the tests try it again. The
examples are excerpts from `examples/odf`; those of the `zip-` rules list a zip's entries.
"""

RULES = RuleSet(_PREFACE)
rule, adopt = RULES.rule, RULES.adopt
PackageContext = package_context.PackageContext[Package]


def vocabulary_of(context: PartContext) -> OdfVocabulary:
    vocabulary = context.walk.vocabulary
    assert isinstance(vocabulary, OdfVocabulary)
    return vocabulary

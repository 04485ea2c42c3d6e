"""Definitions that nothing uses."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.checker.findings import Finding, Rule
from idml_ls.index.package import Declared, Package
from idml_ls.text.wording import quoted

UNUSED_STYLE = Rule("unused-style", "hint", "Nothing uses a style")


def if_unused(package: Package, declared: Declared, rule: Rule) -> Iterator[Finding]:
    """Its kind must be among the rule set's `use_matters`."""
    part, definition = declared
    if definition.id not in package.built_ins and next(package.real_uses(declared), None) is None:
        name = quoted(definition.name or definition.id)
        message = f"Nothing uses the {package.noun(definition.kind)} {name}."
        yield rule.at(part, definition.place, message)

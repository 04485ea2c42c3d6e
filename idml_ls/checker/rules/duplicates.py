"""Definitions that a reference cannot tell apart."""

from __future__ import annotations

from idml_ls.checker.findings import Finding, Fix, Related, Rule, Severity
from idml_ls.index.package import Declared, Package
from idml_ls.text.wording import quoted, with_article

DUPLICATE_ID = Rule("duplicate-id", "error", "Two elements have the same id")


def duplicate(
    package: Package,
    repeat: Declared,
    first: Declared,
    *fixes: Fix,
    severity: Severity | None = None,
) -> Finding:
    """`first` is one of its `rivals`."""
    part, definition = repeat
    where = "" if first.part == part else f" in {first.part}"
    other = with_article(package.noun(first.definition.kind))
    message = f"{quoted(definition.id)} is already the id of {other}{where}. Give this one its own."
    related = [Related(first.part, first.definition.place, "The first with this id.")]
    return DUPLICATE_ID.at(
        part, definition.place, message, *fixes, related=related, severity=severity
    )

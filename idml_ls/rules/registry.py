"""Importing a family of rules registers its checks. This imports them all."""

from __future__ import annotations

from idml_ls.rules import (  # noqa: F401
    agreement,
    container,
    cycles,
    designmap,
    fonts,
    geometry,
    ids,
    languages,
    links,
    names,
    placement,
    references,
    silence,
    swatches,
    syntax,
    tables,
    text,
    threads,
    unused,
    values,
    wrapper,
)
from idml_ls.rules.base import ELEMENT_CHECKS, PACKAGE_CHECKS, PART_CHECKS, RULES

__all__ = ["ELEMENT_CHECKS", "PACKAGE_CHECKS", "PART_CHECKS", "RULES"]

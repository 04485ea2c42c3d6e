"""Importing a family of rules registers its checks. This imports them all."""

from __future__ import annotations

from idml_ls.checker import silence  # noqa: F401
from idml_ls.checker.findings import ELEMENT_CHECKS, PACKAGE_CHECKS, PART_CHECKS, RULES
from idml_ls.checker.rules import syntax  # noqa: F401
from idml_ls.formats.idml.rules import (
    agreement,  # noqa: F401
    container,  # noqa: F401
    cycles,  # noqa: F401
    designmap,  # noqa: F401
    fonts,  # noqa: F401
    geometry,  # noqa: F401
    ids,  # noqa: F401
    languages,  # noqa: F401
    links,  # noqa: F401
    names,  # noqa: F401
    placement,  # noqa: F401
    references,  # noqa: F401
    swatches,  # noqa: F401
    tables,  # noqa: F401
    text,  # noqa: F401
    threads,  # noqa: F401
    unused,  # noqa: F401
    values,  # noqa: F401
    wrapper,  # noqa: F401
)

__all__ = ["ELEMENT_CHECKS", "PACKAGE_CHECKS", "PART_CHECKS", "RULES"]

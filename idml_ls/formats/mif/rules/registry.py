"""Importing a family of rules registers its checks. This imports them all."""

from __future__ import annotations

from idml_ls.formats.mif.rules import (  # noqa: F401
    elements,
    files,
    references,
    statements,
    structure,
    syntax,
    tables,
)
from idml_ls.formats.mif.rules.base import RULES

__all__ = ["RULES"]

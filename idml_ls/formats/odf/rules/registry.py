"""Importing a family of rules registers its checks. This imports them all."""

from __future__ import annotations

from idml_ls.formats.odf.rules import (  # noqa: F401
    cells,
    container,
    manifest,
    names,
    placeholders,
    placement,
    references,
    styles,
    syntax,
    text,
)
from idml_ls.formats.odf.rules.base import RULES

__all__ = ["RULES"]

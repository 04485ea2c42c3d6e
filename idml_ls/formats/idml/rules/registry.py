"""Importing a family of rules registers its checks. This imports them all."""

from __future__ import annotations

from idml_ls.formats.idml.rules import (  # noqa: F401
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
    swatches,
    syntax,
    tables,
    text,
    threads,
    unused,
    values,
    wrapper,
)
from idml_ls.formats.idml.rules.base import RULES

__all__ = ["RULES"]

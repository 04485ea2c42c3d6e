"""Importing a family of rules registers its checks. This imports them all.

`required` must follow `names`, which says what is absent only because it is misspelt.
"""

from __future__ import annotations

from idml_ls.formats.idml.rules import (  # noqa: F401
    agreement,
    container,
    cycles,
    defaults,
    designmap,
    fonts,
    geometry,
    hyperlinks,
    ids,
    languages,
    links,
    markers,
    names,
    order,
    overset,
    pages,
    paths,
    pictures,
    placement,
    ranges,
    references,
    required,
    styles,
    swatches,
    syntax,
    tables,
    text,
    threads,
    unused,
    values,
    widths,
    wrapper,
)
from idml_ls.formats.idml.rules.base import RULES

__all__ = ["RULES"]

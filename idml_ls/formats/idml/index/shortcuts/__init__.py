"""Walks a part quickly. What it gives is an ordinary `Walk`, so nothing else knows of these.

Each short cut saves at least 5% of a cold check (docs/performance.md), and `fuzz/scanner.py` holds
them against a walk without them.
"""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress

from idml_ls.formats.idml.index.shortcuts.folding import FoldError, parse_folded
from idml_ls.formats.idml.index.shortcuts.start_tags import start_tags
from idml_ls.formats.idml.index.shortcuts.walk import QuickWalk
from idml_ls.schema.vocabulary import Vocabulary
from idml_ls.text.node import Node
from idml_ls.text.parsing import MalformedError, as_utf8, parse_utf8
from idml_ls.text.scanner import Element

#: From a part's root.
Chooser = Callable[[Node], Vocabulary]


def walk_source(source: bytes | str, choose: Chooser, *, one_file: bool) -> QuickWalk:
    """Raises `MalformedError`."""
    data = as_utf8(source)
    with suppress(MalformedError, FoldError):  # the place of an error would be wrong
        root, tags = parse_folded(data)
        return QuickWalk(root, tags, choose(root), one_file=one_file)
    root = parse_utf8(data)
    return QuickWalk(root, start_tags(data), choose(root), one_file=one_file)


def walk_tree(root: Element, choose: Chooser, *, one_file: bool) -> QuickWalk:
    tags = [element.raw_start_tag() for element in root.iter()]
    return QuickWalk(root, tags, choose(root), one_file=one_file)

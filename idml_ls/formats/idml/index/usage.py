"""Which references count as using a thing."""

from __future__ import annotations

from collections.abc import Iterator

from idml_ls.index.package import Declared, Package, Use

#: These only keep a register of what there is.
_REGISTERS = frozenset(("SwatchItemRef", "UnusedSwatches", "StoryList"))


def real_uses(package: Package, declared: Declared) -> Iterator[Use]:
    """Its references, but for registers and its own: a style is often its own `NextStyle`.

    They come in no order, so that asking for one costs little.
    """
    itself = (declared.part, declared.definition.element)
    for reference in package.references_to(declared):
        if reference.name not in _REGISTERS:
            yield from (use for use in package.uses_of(reference) if use[:2] != itself)

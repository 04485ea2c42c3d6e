"""Deletes styles and swatches: one, whose uses pass to another, or all that nothing uses."""

from __future__ import annotations

from collections.abc import Iterator
from functools import partial

from idml_ls.features.cursor import declared_at
from idml_ls.features.refactoring import Change, Refactoring
from idml_ls.formats.idml.features.navigation import based_on
from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH, ROOT_STYLES
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.index.summary import name_key
from idml_ls.formats.idml.refactorings.changes import ChangeBuilder
from idml_ls.formats.idml.refactorings.contents import find, named, owner_of
from idml_ls.formats.idml.refactorings.delete import KIND as DELETE
from idml_ls.formats.idml.refactorings.delete import also
from idml_ls.formats.idml.refactorings.removal import Removal
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.index.package import Declared, Use
from idml_ls.text.node import ancestors
from idml_ls.text.wording import counted

REMOVE_UNUSED = "source.removeUnused"
TAGS = frozenset((*kinds.STYLES, *kinds.SWATCHES))
_REMOVABLE = (*kinds.STYLES, "Color", "Tint", "Gradient", "MixedInk")
_BLACK, _NO_SWATCH = "Color/Black", "Swatch/None"


def by_use(package: Package, tags: tuple[str, ...]) -> list[Declared]:
    """Those that have a name: the ones that most parts use first, then as the file lists them."""
    found = (d for d in package.of_kinds(tags) if ids.plain_name(d.definition.name))
    return sorted(found, key=lambda declared: -len(package.users(declared.definition.id)))


def deletions(package: Package, thing: Declared) -> Iterator[Refactoring]:
    """One for each thing that its uses could pass to, its base first."""
    title = f"Delete {named(package, thing)}"
    if _is_built_in(package, thing):
        yield Refactoring(title, DELETE, "This is built into InDesign.")
        return
    tints = (owner_of(package, u) for u in _uses(package, thing, "BaseColor"))
    going = [thing, *(tint for tint in tints if tint and tint.definition.tag == "Tint")]
    removal = Removal(package, [*going, *_inks(package, going)])
    title += also(removal, thing)
    count = sum(1 for each in going for _ in package.real_uses(each)) - (len(going) - 1)
    base = _base(package, thing)
    if not count:
        yield Refactoring(title, DELETE, partial(_delete, package, removal, base, base))
        return
    for successor in _successors(package, going, base):
        found = package.declared(successor)
        words = named(package, found[0]) if found else f'"{package.bare_name(successor)}"'
        make = partial(_delete, package, removal, successor, base)
        yield Refactoring(f"{title}, and pass its {counted(count, 'use')} to {words}", DELETE, make)


def _is_built_in(package: Package, thing: Declared) -> bool:
    name = thing.definition.name
    keyed = name.startswith(ids.KEY_STRING) and name != ids.KEY_STRING
    return keyed or thing.definition.id in package.built_ins


def _uses(package: Package, thing: Declared, name: str) -> Iterator[Use]:
    for reference in package.references_to(thing):
        if reference.name == name:
            yield from package.uses_of(reference)


def _inks(package: Package, swatches: list[Declared]) -> Iterator[Declared]:
    """A spot colour's ink goes with it, unless a mixed ink needs it."""
    for swatch in swatches:
        for ink in package.declared(name_key(swatch.definition.name)):
            if swatch.definition.tag == "Color" and ink.definition.tag == "Ink":
                if not _is_built_in(package, ink) and not any(package.real_uses(ink)):
                    yield ink


def _base(package: Package, thing: Declared) -> str:
    tag = thing.definition.tag
    if tag in kinds.STYLES:
        bases = (base.definition.id for base in based_on(package, thing) if base != thing)
        return next(bases, ROOT_STYLES[tag])
    element = package.element(thing) if tag == "Tint" else None
    return _BLACK if element is None else element.get("BaseColor", _BLACK)


def _successors(package: Package, going: list[Declared], base: str) -> Iterator[str]:
    """Only those that every use can take: a gradient's stop cannot be a gradient, or no swatch."""
    tag = going[0].definition.tag
    references = [r for each in going for r in package.references_to(each) if package.is_use(r)]
    references = [r for r in references if r.name != "BaseColor" or len(going) == 1]
    tags = (tag,) if tag in kinds.STYLES else kinds.SWATCHES
    unfit = {base, *(each.definition.id for each in going)}
    if any(reference.name in ("StopColor", "BaseColor") for reference in references):
        unfit.add(_NO_SWATCH)
    yield base
    usual = find(package, BASIC_PARAGRAPH if tag in kinds.STYLES else _NO_SWATCH, tags)
    for _, other in dict.fromkeys([*filter(None, [usual]), *by_use(package, tags)]):
        if other.id not in unfit and all(other.tag in r.target.kinds for r in references):
            yield other.id


def _delete(package: Package, removal: Removal, successor: str, base: str) -> Change:
    line: list[Declared] = []
    step = package.declared(successor)[:1]
    while step and step[0] not in line:
        line += step
        step = based_on(package, step[0])

    def passed(use: Use) -> str:
        """A style cannot be based on itself, or on one that is based on it."""
        in_circle = use.reference.name == "BasedOn" and owner_of(package, use) in line
        return base if in_circle else successor

    changes = ChangeBuilder(package)
    removal.write(changes, passed)
    return changes.build()


def removal_of_unused(package: Package) -> Refactoring:
    unused = (d for d in _removable(package) if not any(package.real_uses(d)))
    reason = None if next(unused, None) else "Every style and swatch is in use."
    if any(package.part_at(entry.src) is None for entry in package.listings):
        reason = "A part is missing, and may use them."
    for part in (p for p, summary in package.summaries.items() if not summary.well_formed):
        if package.holds(part):
            reason = f"{part} is not well-formed, and may use them."
    make = reason or partial(_remove_unused, package)
    return Refactoring("Remove unused styles and swatches", REMOVE_UNUSED, make)


def _removable(package: Package) -> Iterator[Declared]:
    for found in package.of_kinds(_REMOVABLE):
        if ids.plain_name(found.definition.name) and not _is_built_in(package, found):
            yield found


def _remove_unused(package: Package) -> Change:
    """What only unused things use is unused too."""
    changes = ChangeBuilder(package)
    candidates = dict.fromkeys(_removable(package))
    homes = {candidate.part for candidate in candidates}
    needs: dict[Declared | None, list[Declared]] = {}

    def user(use: Use) -> Declared | None:
        if use.part not in homes:
            return None
        element = changes.document(use.part).tree.elements[use.element]
        line = (declared_at(package, use.part, each) for each in (element, *ancestors(element)))
        return next((each for each in line if each in candidates), None)

    for candidate in candidates:
        for use in package.real_uses(candidate):
            needs.setdefault(needer := user(use), []).append(candidate)
            if needer is None:
                break
    used = needs.pop(None, [])
    for each in used:
        used += needs.pop(each, [])
    unused = sorted(candidates.keys() - used)
    Removal(package, [*unused, *_inks(package, unused)]).write(changes)
    return changes.build()

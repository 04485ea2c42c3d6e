"""References that name nothing, the wrong kind of thing, or one that is out of sight."""

from __future__ import annotations

from collections.abc import Iterator
from typing import Generic, TypeVar

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Edits, Finding, Fix, Related, Rule
from idml_ls.checker.nearest import Candidates
from idml_ls.checker.package_context import PackageContext, derived
from idml_ls.checker.rules.syntax import AFTER_VALUE
from idml_ls.index.package import Package
from idml_ls.index.summary import Reference
from idml_ls.text.edits import Edit
from idml_ls.text.wording import quoted, with_article

DANGLING = Rule("dangling-reference", "error", "A reference names nothing")
WRONG_KIND = Rule("wrong-reference-kind", "error", "A reference names the wrong kind of element")
EMPTY = Rule("empty-reference", "warning", "A reference is empty")

#: Looking for the nearest id costs a pass over all of its kind, so a part gets this many looks.
_COMPARISONS = 2_000_000
_Context = TypeVar("_Context", bound=PackageContext)


@derived("ids")
def _sound(context: PackageContext) -> set[Reference]:
    """References known to be right. Most parts repeat the same few."""
    return set()


@derived("ids")
def _candidates(context: PackageContext) -> dict[object, Candidates]:
    return {}


def all_sound(context: PackageContext, part: str) -> bool:
    """Whether a part has only references that were found right in other parts."""
    return _sound(context).issuperset(context.package.summaries[part].references)


class ReferenceCheck(Generic[_Context]):
    """Checks one part's references. Run it `on_part`, with `ids` among the topics of its advice."""

    def __init__(self, context: _Context, part: str) -> None:
        self.context = context
        self.part = part
        self._package = context.package
        self._budget = _COMPARISONS

    def findings(self) -> Iterator[Finding]:
        sound = _sound(self.context)
        for reference, elements in self._package.summaries[self.part].references.items():
            if reference in sound:
                continue
            if self.is_sound(reference):
                sound.add(reference)
            elif reported := [e for e in elements if self.is_reported(reference, e)]:
                found = self.judge(reference, self.guess(reference, elements[0]))
                found = found._replace(subject=reference.value)
                yield from (self.placed(found, reference, e) for e in reported)

    def placed(self, found: Finding, reference: Reference, element: int) -> Finding:
        """What `judge` found, on one of the elements that hold the reference."""
        return found._replace(place=reference.place(element))

    def is_sound(self, reference: Reference) -> bool:
        package = self._package
        return not reference.target.checked or bool(
            package.resolve(reference) or package.built_in(reference)
        )

    def is_reported(self, reference: Reference, element: int) -> bool:
        """A value that is still being typed has its syntax error, and needs no other."""
        if self._package.summaries[self.part].well_formed:
            return True
        tag = self._package.document(self.part).tree.elements[element]
        if reference.in_text:
            return tag.closed
        attribute = tag.attribute(reference.name)
        return bool(attribute and attribute.closed and AFTER_VALUE.match(tag.source, attribute.end))

    def guess(self, reference: Reference, element: int) -> str | None:
        """What was meant, as it would be written."""
        if self._budget <= 0:
            return None
        package, kinds = self._package, reference.target.kinds
        kept, key = _candidates(self.context), (kinds, reference.scopes)
        if key not in kept:
            declared = [found.definition.id for found in package.visible(*key)]
            built_in = (name for name, kind in package.built_ins.items() if kind in kinds)
            kept[key] = Candidates([*declared, *built_in], package.bare_name)
        self._budget -= len(kept[key]) + 100
        return kept[key].nearest(reference.value)

    def judge(self, reference: Reference, near: str | None) -> Finding:
        """The finding, wherever the reference stands."""
        package, value, wanted = self._package, reference.value, with_article(reference.noun)
        place, severity = reference.place(0), reference.row.severity
        if not value.strip():
            return EMPTY.at(self.part, place, f"{reference.name} is empty. {self.if_empty(wanted)}")
        guess = f" Did you mean {quoted(near)}?" if near else ""
        changes = self.changes(reference, near)
        namesakes = package.declared(value)
        hidden = (found for found in namesakes if found.definition.kind in reference.target.kinds)
        other = next(hidden, None) or next(iter(namesakes), None)
        kind = other.definition.kind if other else package.built_ins.get(value)
        related = (
            [Related(other.part, other.definition.place, "It is declared here.")] if other else []
        )
        if kind in reference.target.kinds:
            message = (
                f"The {reference.noun} {quoted(value)} exists, but cannot be seen from here.{guess}"
            )
            return DANGLING.at(
                self.part, place, message, *changes, related=related, severity=severity
            )
        if kind:
            found = with_article(package.noun(kind))
            message = f"{quoted(value)} is {found}, and {reference.name} takes {wanted}.{guess}"
            return WRONG_KIND.at(
                self.part, place, message, *changes, related=related, severity=severity
            )
        message = f"No {reference.noun} {quoted(value)}.{guess}"
        return DANGLING.at(
            self.part, place, message, *changes, self.creation(reference), severity=severity
        )

    def changes(self, reference: Reference, near: str | None) -> list[Fix]:
        if near is None:
            return []
        everywhere = Fix(
            f'Change every use to "{near}"', False, _change_all, (reference, near), True
        )
        return [rewrite(f'Change to "{near}"', near), everywhere]

    def if_empty(self, wanted: str) -> str:
        return f"Name {wanted}."

    def creation(self, reference: Reference) -> Fix | None:
        """A fix that declares what the reference names."""
        return None


def _change_all(package: Package, _: Finding, wrong: Reference, near: str) -> Edits:
    """None if it has only the one use."""
    same = (wrong.value, wrong.target, wrong.form, wrong.scopes)
    references = (
        other
        for other in package.references(wrong.keys[0])
        if (other.value, other.target, other.form, other.scopes) == same
        if other.row.listed == wrong.row.listed
    )
    edits = [
        (use.part, Edit(*span, package.document(use.part).escape(near)))
        for use in sorted(use for other in references for use in package.uses_of(other))
        for span in package.locator(use.part).spans(use.place)
    ]
    return edits if len(edits) > 1 else None

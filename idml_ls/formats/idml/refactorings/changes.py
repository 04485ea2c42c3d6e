"""Collects the edits of one refactoring."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable

from idml_ls.checker.editing import remove_element, set_attribute
from idml_ls.errors import InputError
from idml_ls.features.refactoring import Change
from idml_ls.formats.idml.index.package import Package
from idml_ls.index.package import Declared
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit
from idml_ls.text.scanner import Element, Tag


class ChangeBuilder:
    """It raises `InputError` for a part that cannot be edited safely."""

    def __init__(self, package: Package) -> None:
        self.package = package
        self.created: dict[str, str] = {}
        self.deleted: set[str] = set()
        self._edits: dict[str, list[Edit]] = defaultdict(list)

    def document(self, part: str) -> Document:
        summary = self.package.summaries.get(part)
        if summary is None or not summary.well_formed:
            raise InputError(not_well_formed(part))
        return self.package.document(part)

    def element(self, declared: Declared) -> Element:
        self.document(declared.part)
        if (element := self.package.element(declared)) is None:
            raise _changed(declared.part)
        return element

    def tag(self, part: str, number: int) -> Tag:
        """It costs far less than an element of a part that is not open."""
        if (tag := self.document(part).tag(number)) is None:
            raise _changed(part)
        return tag

    def edit(self, part: str, *edits: Edit) -> None:
        self._edits[part] += edits

    def set(self, part: str, tag: Tag, **values: str) -> None:
        self.edit(part, *settings(tag, **values))

    def remove(self, part: str, element: Element) -> None:
        self.edit(part, remove_element(element))

    def build(self) -> Change:
        kept = sorted(self._edits.keys() - self.deleted)
        edits = [(part, edit) for part in kept for edit in merged(self._edits[part])]
        return Change(edits, self.created, sorted(self.deleted))


def not_well_formed(part: str) -> str:
    return f"{part} is not well-formed. Correct that first."


def _changed(part: str) -> InputError:
    return InputError(f"{part} has just changed. Try again.")


def value_of(tag: Tag, name: str) -> str | None:
    attribute = tag.attribute(name)
    return attribute and attribute.value


def settings(tag: Tag, **values: str) -> list[Edit]:
    """The edits that give attributes these values, where they have others."""
    changing = (pair for pair in values.items() if value_of(tag, pair[0]) != pair[1])
    return [set_attribute(tag, name, value) for name, value in changing]


def merged(edits: Iterable[Edit]) -> list[Edit]:
    """Without those that lie in another, and with neighbours joined. Of equals the first wins."""
    kept: list[Edit] = []
    for edit in sorted(edits, key=lambda edit: (edit.start, edit.start < edit.end, -edit.end)):
        if not kept or kept[-1].end < edit.start:
            kept.append(edit)
        elif kept[-1].end == edit.start:
            kept[-1] = Edit(kept[-1].start, edit.end, kept[-1].text + edit.text)
        elif kept[-1].end < edit.end:
            raise ValueError(f"edits overlap at offset {edit.start}")
    return kept

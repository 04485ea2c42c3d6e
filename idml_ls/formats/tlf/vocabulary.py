"""What TLF's elements may hold, and where they begin in a host's markup."""

from __future__ import annotations

import re
from collections.abc import Mapping
from functools import cache
from typing import ClassVar

from idml_ls.formats.tlf.format import FXG, SPARK, TLF
from idml_ls.schema.catalog import Catalog
from idml_ls.schema.glossary import Glossary
from idml_ls.schema.location import data_path
from idml_ls.schema.rows import VocabularyFile
from idml_ls.schema.values import Either, Number, Pattern, ValueType
from idml_ls.schema.versions import Version
from idml_ls.schema.vocabulary import Model, Vocabulary
from idml_ls.text.node import Node, ancestors, local_name
from idml_ls.text.scanner import Element

LATEST = Version(3, 0)
#: By what a `TextFlow` states.
VERSIONS = {"1.0.0": Version(1, 0), "1.1.0": Version(1, 0), "2.0.0": Version(2, 0), "3.0.0": LATEST}
FLOW = f"{{{TLF}}}TextFlow"

_HOST, _COMPONENT = "host markup", "text component"
_COMPONENTS = {f"{{{SPARK}}}{name}" for name in ("RichText", "RichEditableText", "TextArea")}
_COMPONENTS.add(f"{{{FXG}}}RichText")
#: In MXML these are classes, and may stand wherever a component or a declaration takes one.
_CLASSES = {f"{{{SPARK}}}{name}" for name in ("TextFlow", "div", "p", "span", "a", "tcy", "list")}
_NUMBER = r"[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?"
_LEADING_NUMBER = re.compile(rf"\s*({_NUMBER})(.*)", re.S | re.ASCII).match
_MEASURE = re.compile(r"(number|percentage)\[(.+)\.\.(.+)\]").fullmatch


def namespace(tag: str) -> str:
    return tag[1:].rpartition("}")[0]


class _Measure(Number):
    """The importer reads a number off the front of a value, so `12px` is 12."""

    def __init__(self, kind: str, least: str, most: str) -> None:
        super().__init__("double", least, most)
        self._percentage = kind == "percentage"

    def fits(self, value: str) -> bool:
        found = _LEADING_NUMBER(value)
        if not found or (self._percentage and found[2].strip() != "%"):
            return False
        return self.least <= float(found[1]) <= self.most

    def describe(self) -> str:
        return f"a {'percentage' if self._percentage else 'number'} {self.range()}"


class _Glossary(Glossary):
    def default(self, element: str, name: str) -> str | None:
        return super().default("*", name)


class TlfVocabulary(Vocabulary):
    glossary = _Glossary(data_path("tlf"))
    named_types: ClassVar[Mapping[str, ValueType]] = {
        "colour": Pattern(r"(?:#|0[xX])[0-9a-fA-F]+|\d+", "a colour such as #2E6B2E"),
        "tabStops": Pattern(
            rf"(?:[sScCeEdD]?{_NUMBER}(?:\|(?:\\.|[^\s\\])*)?(?:\s+|$))*",
            'tab stops with spaces between, such as "72 C144 D216|."',
        ),
        "wordSpacing": Pattern(
            rf"{_NUMBER}%(?:[\s,]+{_NUMBER}%){{0,2}}", 'percentages such as "100%, 50%, 150%"'
        ),
        "counter": Pattern(r"ordered(?:\s+-?\d+)?", '"ordered" and perhaps a whole number'),
        "content": Pattern(
            r"counters?\s*\(\s*ordered\b.*\)", "counter(ordered) or counters(ordered)"
        ),
    }

    def type(self, written: str) -> ValueType:
        if " | " in written:
            return Either([self.type(choice) for choice in dict.fromkeys(written.split(" | "))])
        measure = _MEASURE(written)
        return _Measure(*measure.groups()) if measure else super().type(written)

    def name_of(self, tag: str) -> str:
        return local_name(tag) if namespace(tag) in (TLF, FXG, SPARK) else tag

    def written(self, element: Element, name: str) -> str:
        """An element gets the prefix of the one that it is put in, or put in place of."""
        prefix = element.name[: element.name.find(":") + 1]
        return prefix + name if self.catalog.has(name) and name != "content" else name

    def root(self, tag: str, *, one_file: bool) -> Model | None:
        return self.below(self.model(_HOST), tag)

    def below(self, parent: Model | None, tag: str) -> Model | None:
        if parent is not None and not parent.open:
            return super().below(parent, tag)
        if tag == FLOW or tag in _CLASSES:
            return self.model(local_name(tag))
        if parent is not None and parent.key == _COMPONENT and self.name_of(tag) == "content":
            return self.model("content")
        return parent and self.model(_COMPONENT if tag in _COMPONENTS else _HOST)

    def model_of(self, node: Node, *, one_file: bool) -> Model | None:
        """Each flow in a file has a version of its own."""
        flow = next((one for one in (node, *ancestors(node)) if one.tag == FLOW), None)
        stated = VERSIONS.get(flow.get("version", "")) if flow is not None else None
        return Vocabulary.model_of(vocabulary(stated or LATEST), node, one_file=one_file)


@cache
def vocabulary(version: Version) -> TlfVocabulary:
    files = (
        VocabularyFile(data_path(f"tlf/{n}.vocabulary")) for n in ("textlayout", "corrections")
    )
    return TlfVocabulary(Catalog([next(files)], next(files)), version)

"""What a name means, its default value, and how common it is. Each file is read on first use.

`element` is the one that has the attribute, property or child `name`: never `Properties`.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache

from idml_ls.formats.idml.schema import kinds
from idml_ls.schema.location import data_path

#: The rank of a name that the exports hardly have on the element.
RARE = 9999

#: Whose defaults an element has besides its own.
_FALLBACK = {
    **dict.fromkeys((*kinds.RANGES, "CharacterStyle", "ParagraphStyle"), "TextDefault"),
    **dict.fromkeys((*kinds.PAGE_ITEMS, "ObjectStyle"), "PageItemDefault"),
    "Table": "TableStyle",
    "Story": "XmlStory",
}


def describe(element: str, name: str) -> str | None:
    """One sentence, in plain text."""
    sentences = _sentences()
    return sentences.get(f"{element}.{name}") or sentences.get(name)


def default(element: str, name: str) -> str | None:
    """The value, as XML writes it, that applies when neither the document nor a style has one."""
    values = _defaults()
    return values.get((element, name)) or values.get((_FALLBACK.get(element, ""), name))


def commonness(element: str, name: str) -> int:
    """A sort key: 0 for the name that the exports have most often on the element, up to `RARE`."""
    return _ranks().get((element, name), RARE)


@cache
def _sentences() -> dict[str, str]:
    return dict(_rows("glossary.txt"))


@cache
def _defaults() -> dict[tuple[str, str], str]:
    return {(element, name): value for element, name, value in _rows("defaults.txt")}


@cache
def _ranks() -> dict[tuple[str, str], int]:
    return {
        (element, name): rank
        for element, names in _rows("frequency.txt")
        for rank, name in enumerate(names.split())
    }


def _rows(file: str) -> Iterator[list[str]]:
    with open(data_path(f"idml/{file}"), encoding="utf-8") as lines:
        for line in lines:
            if line.strip() and not line.startswith("#"):
                yield line.rstrip("\n").split("\t")

"""What completion gives back."""

from __future__ import annotations

from typing import Literal, NamedTuple

from idml_ls.text.edits import Edit, Span

Kind = Literal["word", "reference", "swatch", "part", "element", "property", "attribute", "snippet"]


class CompletionItem(NamedTuple):
    label: str
    kind: Kind
    #: Markup, escaped as XML.
    text: str
    #: What it is, in a few words.
    detail: str = ""
    #: What typing is matched against, if not the label.
    match: str = ""
    #: `text` has tab stops, in LSP's snippet syntax.
    snippet: bool = False
    #: Accepting it leaves the cursor where more can be offered.
    go_on: bool = False
    documentation: str | None = None
    also: tuple[Edit, ...] = ()


class CompletionList(NamedTuple):
    """In the order to show them. Each replaces `span`, which is on the cursor's line."""

    span: Span
    items: list[CompletionItem]
    #: There are more, so ask again after the next character.
    partial: bool = False

    @classmethod
    def none(cls, offset: int) -> CompletionList:
        return cls(Span(offset, offset), [])


def literal(markup: str) -> str:
    """Markup inside a snippet. Ids are full of `$`."""
    return markup.replace("\\", "\\\\").replace("$", "\\$").replace("}", "\\}")

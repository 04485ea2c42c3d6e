"""Snippets for whole constructs. Each checks clean with the values that it starts with."""

from __future__ import annotations

from collections.abc import Callable, Iterator
from itertools import count

from idml_ls.checker.editing import wrapped
from idml_ls.features.completion.items import CompletionItem, literal
from idml_ls.features.cursor import Cursor
from idml_ls.formats.idml.index.fresh import fresh_id
from idml_ls.formats.idml.index.inheritance import BASIC_PARAGRAPH, ROOT_STYLES
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules import text
from idml_ls.formats.idml.rules.geometry import path_markup
from idml_ls.formats.idml.rules.hyperlinks import hyperlink_markup
from idml_ls.formats.idml.schema import ids, kinds
from idml_ls.formats.idml.schema.builtins import BUILT_INS
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.text.edits import Edit
from idml_ls.text.escaping import escape
from idml_ls.text.node import ancestors
from idml_ls.text.scanner import Element

_NO_CHARACTER_STYLE = literal("CharacterStyle/$ID/[No character style]")
_TEXT_HOLDERS = (*kinds.STORIES, "Cell", "Footnote", "Note")


def constructs(
    cursor: Cursor[Package], parent: Element, typed: Element | None, opener: str
) -> Iterator[CompletionItem]:
    writer = _Writer(cursor, parent, typed)
    for label, make in writer.possible():
        markup = "\n".join(make())
        also = writer.break_before() if label == "paragraph" else ()
        yield CompletionItem(
            label, "snippet", opener + markup[1:], "snippet", snippet=True, also=also
        )


class _Writer:
    def __init__(self, cursor: Cursor[Package], parent: Element, typed: Element | None) -> None:
        self._cursor = cursor
        self._package = cursor.package
        self._parent = parent
        others = [inner for inner in parent if inner is not typed]
        self._before = [inner for inner in others if inner.start < cursor.offset]
        self._after = others[len(self._before) :]

    def possible(self) -> Iterator[tuple[str, Callable[[], list[str]]]]:
        parent = self._parent
        in_note = any(above.tag == "Footnote" for above in ancestors(parent))
        if parent.tag in _TEXT_HOLDERS:
            yield "paragraph", self._paragraph
        if parent.tag in (*kinds.SPREADS, "Group", "CharacterStyleRange"):
            yield "text frame", self._frame
        if parent.tag == "CharacterStyleRange":
            yield "table", self._table
            yield "hyperlink source", self._source
            if not in_note:
                yield "footnote", self._footnote
        if parent.tag == "Document" and not any(
            e.tag in ("Story", f"{PKG}Story") for e in self._after
        ):
            yield "hyperlink", self._hyperlink
        if (
            style := parent.tag.removeprefix("Root").removesuffix("Group")
        ) in kinds.STYLES and style != parent.tag:
            yield kinds.noun(style), lambda: self._style(style)

    def _fresh(self, role: str) -> str:
        return fresh_id(self._package, f"{self._cursor.part}:{self._cursor.offset}:{role}")

    def _text(self, stop: int, content: str, *, ended: bool = False) -> list[str]:
        """A paragraph, in the style of the one before it or round it."""
        near = (*reversed(self._before), self._parent, *ancestors(self._parent))
        styles = (
            e.get("AppliedParagraphStyle", "") for e in near if e.tag == "ParagraphStyleRange"
        )
        style = next(
            (s for s in styles if s in BUILT_INS or self._package.declared(s)), BASIC_PARAGRAPH
        )
        inner = [f"<Content>{content}</Content>", *(["<Br />"] if ended else [])]
        run = wrapped(f'CharacterStyleRange AppliedCharacterStyle="{_NO_CHARACTER_STYLE}"', inner)
        return wrapped(
            f'ParagraphStyleRange AppliedParagraphStyle="${{{stop}:{literal(escape(style))}}}"', run
        )

    def _paragraph(self) -> list[str]:
        return self._text(
            1, "${2:Text}", ended=any(e.tag == "ParagraphStyleRange" for e in self._after)
        )

    def break_before(self) -> tuple[Edit, ...]:
        """Ends the paragraph before, which had no need to while it was the last."""
        previous = self._before[-1] if self._before else None
        last = (
            text.last_piece(previous)
            if previous and previous.tag == "ParagraphStyleRange"
            else None
        )
        if last is None or last.tag == "Br" or not (previous and previous.closed):
            return ()
        return (text.break_after(self._cursor.document, last),)

    def _unused(self, tags: tuple[str, ...], name: str) -> str:
        """An id of those kinds that no reference of that name has yet, else `n`."""
        around = {element.get("Self") for element in ancestors(self._parent)}
        for _, definition in self._package.of_kinds(tags):
            references = self._package.references(definition.id)
            if definition.id not in around and not any(r.name == name for r in references):
                return literal(escape(definition.id))
        return ids.NONE

    def _frame(self) -> list[str]:
        width, height = "${4:200}", "${5:100}"
        corners = ("0 0", f"0 {height}", f"{width} {height}", f"{width} 0")
        story = ids.NONE if self._package.one_file else self._unused(("Story",), "ParentStory")
        top = -100 if self._parent.tag == "CharacterStyleRange" else 0  # on the baseline
        start_tag = (
            f'TextFrame Self="{self._fresh("frame")}" ParentStory="${{1:{story}}}" '
            f'PreviousTextFrame="n" NextTextFrame="n" ItemTransform="1 0 0 1 ${{2:0}} ${{3:{top}}}"'
        )
        return wrapped(start_tag, wrapped("Properties", path_markup(corners, is_open=False)))

    def _table(self) -> list[str]:
        own = self._fresh("table")
        around = {element.get("Self") for element in ancestors(self._parent)}
        columns = (c for summary in self._package.summaries.values() for c in summary.facts.columns)
        width = max(3, int(min([200, *(c.width for c in columns if c.story in around)]) / 2))
        lines = [
            f'<Row Self="{own}Row{row}" Name="{row}" SingleRowHeight="20" />' for row in (0, 1)
        ]
        lines += [
            f'<Column Self="{own}Column{n}" Name="{n}" SingleColumnWidth="${{1:{width}}}" />'
            for n in (0, 1)
        ]
        for number in range(4):
            start_tag = (
                f'Cell Self="{own}i{number}" Name="{number % 2}:{number // 2}" RowSpan="1" '
                'ColumnSpan="1"'
            )
            lines += wrapped(start_tag, self._text(2, f"${{{number + 3}:Text}}"))
        counts = 'HeaderRowCount="0" FooterRowCount="0" BodyRowCount="2" ColumnCount="2"'
        return wrapped(f'Table Self="{own}" {counts}', lines)

    def _footnote(self) -> list[str]:
        return wrapped("Footnote", self._text(1, "<?ACE 4?> ${2:Text}"))

    def _source(self) -> list[str]:
        own = self._fresh("source")
        return wrapped(
            f'HyperlinkTextSource Self="{own}" Name="${{1:{own}}}"',
            ["<Content>${2:Text}</Content>"],
        )

    def _hyperlink(self) -> list[str]:
        own, target = self._fresh("hyperlink"), self._fresh("destination")
        source = self._unused(("HyperlinkTextSource",), "Source")
        url = "${1:https://example.com}"
        return hyperlink_markup(own, f"${{2:{own}}}", f"${{3:{source}}}", target, url)

    def _style(self, tag: str) -> list[str]:
        group = (
            ids.plain_name(self._parent.get("Name", ""))
            if not self._parent.tag.startswith("Root")
            else ""
        )
        path = f"{group}:" if group else ""
        prefix = f"{tag}/{ids.escape_name(path)}"
        names = (f"New style {number}" for number in count(1))
        name = next(name for name in names if not self._package.declared(prefix + name))
        start_tag = (
            f'{tag} Self="{literal(escape(prefix))}${{1:{name}}}" '
            f'Name="{literal(escape(path))}${{1:{name}}}"'
        )
        base = f'<BasedOn type="object">${{2:{literal(ROOT_STYLES[tag])}}}</BasedOn>'
        return wrapped(start_tag, wrapped("Properties", [base]))

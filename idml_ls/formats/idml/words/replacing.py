"""The edits that replace matches, and leave every other character and all markup in place."""

from __future__ import annotations

import re
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from idml_ls.errors import InputError
from idml_ls.formats.idml.layout import markers
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.words.contents import Content, Contents
from idml_ls.formats.idml.words.finding import Match, Piece
from idml_ls.formats.idml.words.paragraphs import Holder, with_nested
from idml_ls.formats.idml.words.query import Query
from idml_ls.formats.idml.words.stories import Story
from idml_ls.text.edits import Edit, Span
from idml_ls.text.escaping import escape
from idml_ls.text.wording import with_article

#: These stand for a marker, an index entry, a tag or an anchor, and stay where they are.
_KEPT = re.compile(f"[\ufeff\ufffc{markers.ANY_MARKER}]")
_FORBIDDEN = re.compile("[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")
_NOUNS = {"HyperlinkTextSource": "hyperlink", "CrossReferenceSource": "cross-reference"}
_CLOSING = re.compile(r"</Content\s*>(\s*</CharacterStyleRange\s*>)?")
_RANGE = re.compile(r"<CharacterStyleRange(?:\s[^<]*)?(?<!/)>\s*")


class Replaced(NamedTuple):
    #: By part.
    edits: dict[str, list[Edit]]
    done: list[Match]
    #: The matches that were not replaced, each with the reason.
    left: list[tuple[Match, str]]


def check_replacement(query: Query, new: str) -> None:
    """Raises `InputError` on a new text that could not be written."""
    query.check_replacement(new)
    _markup(new)


def replace(matches: Iterable[Match], query: Query, new: str, contents: Contents) -> Replaced:
    """With a regular expression, `new` may name its groups."""
    done, left = [], []
    changes: dict[tuple[str, Content], list[tuple[Piece, str]]] = defaultdict(list)
    held: dict[int, Counter[Holder]] = {}
    for match in matches:
        text = match.found.expand(new) if query.regex else new
        story, pieces = match.story, match.pieces
        if id(story) not in held:
            held[id(story)] = _held(story)
        if reason := _obstacle(story, pieces, contents) or _take(held[id(story)], pieces, text):
            left.append((match, reason))
            continue
        done.append(match)
        for piece in pieces:
            changes[story.part, contents.of(story, piece.run.element)].append((piece, text))
            text = ""
    edits: dict[str, list[Edit]] = defaultdict(list)
    for (part, content), its_changes in changes.items():
        edits[part] += _edits(content, its_changes)
    return Replaced({part: sorted(found) for part, found in edits.items() if found}, done, left)


def _obstacle(story: Story, pieces: list[Piece], contents: Contents) -> str | None:
    if not story.well_formed:
        return "its part is not well-formed"
    if any(contents.of(story, run.element).length != len(run.text) for run, _, _ in pieces):
        return "its text is written in a way that cannot be edited safely"
    return None


def _held(story: Story) -> Counter[Holder]:
    """How many characters each hyperlink or the like holds."""
    counts: Counter[Holder] = Counter()
    for paragraph in with_nested(story.paragraphs):
        for run in paragraph.runs:
            for holder in run.holders:
                counts[holder] += len(run.text)
    return counts


def _take(held: Counter[Holder], pieces: list[Piece], text: str) -> str | None:
    """Counts a replacement in, or says why it must not be made."""
    change = Counter(dict.fromkeys(pieces[0].run.holders, len(text)))
    for run, start, end in pieces:
        for holder in run.holders:
            change[holder] -= end - start
    for holder, count in change.items():
        if held[holder] + count <= 0:
            noun = _NOUNS.get(holder.tag) or kinds.noun(holder.tag)
            return f"{with_article(noun)} would be left without text"
    held.update(change)
    return None


def _edits(content: Content, changes: list[tuple[Piece, str]]) -> Iterator[Edit]:
    source = content.tag.source
    edits = []
    removed = 0
    for (run, start, end), text in changes:
        first = content.span(start).start
        markup = _markup(text)
        if markup and content.is_cdata(start):
            markup = f"]]>{markup}<![CDATA["
        edits.append(Edit(first, first, markup))
        for index in range(start, end):
            char = run.text[index]
            if _KEPT.match(char):
                continue
            removed += 1
            span = content.span(index)
            if span.start == edits[-1].end:
                edits[-1] = edits[-1]._replace(end=span.end)
            else:
                edits.append(Edit(*span, ""))
    emptied = removed == content.length and not any(text for _, text in changes)
    if emptied and "<" not in source[slice(*content.tag.text_span)]:
        edits = [Edit(*_extent(content), "")]
    return (edit for edit in edits if source[edit.start : edit.end] != edit.text)


def _extent(content: Content) -> Span:
    """The element, or its range if that holds nothing else, with the space before it."""
    source, start = content.tag.source, content.tag.start
    closing = _CLOSING.match(source, content.tag.text_span.end)
    if closing is None:
        return content.tag.text_span
    before = source.rfind("<", 0, start)
    if closing[1] and _RANGE.fullmatch(source, before, start):
        start, end = before, closing.end()
    else:
        end = closing.start(1) if closing[1] else closing.end()
    while source[start - 1] in " \t\r\n":
        start -= 1
    return Span(start, end)


def _markup(text: str) -> str:
    """A line end begins a new paragraph."""
    if forbidden := _FORBIDDEN.search(text):
        raise InputError(f"the new text holds U+{ord(forbidden[0]):04X}, which XML cannot hold")
    return "</Content><Br /><Content>".join(map(escape, re.split("\r\n?|\n", text)))

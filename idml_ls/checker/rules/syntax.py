"""Parts that cannot be read as XML."""

from __future__ import annotations

import re
from collections.abc import Collection, Iterator
from operator import itemgetter
from typing import NamedTuple

from idml_ls.checker.editing import overwrite
from idml_ls.checker.findings import Finding, Fix, Related, Rule
from idml_ls.index.places import NOWHERE, at_span
from idml_ls.text import lazy
from idml_ls.text.document import Document
from idml_ls.text.edits import Span
from idml_ls.text.escaping import escape
from idml_ls.text.parsing import MalformedError
from idml_ls.text.scanner import Attribute, Element, Tree

MALFORMED = Rule("malformed-xml", "error", "The part is not well-formed XML")
ENCODING = Rule("wrong-encoding", "error", "The bytes are not in the declared encoding")
UNREADABLE = Rule("unreadable-part", "error", "The part cannot be read, or is past a limit")


_BARE = lazy.pattern(
    r"&(?!(?:amp|lt|gt|quot|apos|#[0-9]+|#x[0-9a-fA-F]+);)(?:([A-Za-z]\w{0,30});)?"
)
_FORBIDDEN = lazy.pattern("[\x00-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]")


#: What may follow an attribute's closing quote, in a tag that may be half-typed.
AFTER_VALUE = lazy.pattern(r"""\s*(?:/?>|<|\Z|[^\s"'<>=]*\s*=|[^"'<>]*(?:[<>=]|\Z))""")


class _Damage(NamedTuple):
    span: Span
    message: str
    #: A title, and the markup that belongs in place of the span.
    repair: tuple[str, str] | None = None
    other_end: tuple[Span, str] | None = None
    #: The repair cannot be other than was meant.
    safe: bool = True


def unreadable(part: str, why: str) -> Finding:
    return UNREADABLE.at(part, NOWHERE, f"Not checked: {why}.")


def explain(
    part: str, document: Document, error: MalformedError, text_tags: Collection[str] = ()
) -> Iterator[Finding]:
    """lxml says where it gave up, often past the mistake. The scanner says where that is.

    In an element of `text_tags`, a lone `<` is surely meant as a character.
    """
    if flaw := document.flaw:
        yield ENCODING.at(part, at_span(flaw.start, flaw.end), flaw.message)
        return
    tree = document.tree
    if doctype := next((token for token in tree.misc if token.kind == "doctype"), None):
        refused = not document.doctype or "DOCTYPE" in str(error)
        if refused and document.text.startswith("<!DOCTYPE", doctype.start):
            message = "A part cannot have a DOCTYPE, and entities are never expanded. Remove it."
            if document.doctype:
                message = "A DOCTYPE is never loaded, and this one cannot be skipped. Remove it."
            yield MALFORMED.at(part, at_span(doctype.start, doctype.start + 9), message)
            return
    # Each bare character is a mistake of its own. After damaged markup, the rest may only seem so.
    found = list(_bare_characters(document, text_tags))
    if in_text := list(_tags_in_text(tree, text_tags)):
        found += in_text
    elif first := min(_damaged_markup(document), key=itemgetter(0), default=None) or _unmatched(
        tree
    ):
        found.append(first)
    for span, message, repair, other_end, safe in found or [_as_lxml_saw_it(document, error)]:
        fix = Fix(repair[0], safe, overwrite, (repair[1],)) if repair else None
        related = [Related(part, at_span(*other_end[0]), other_end[1])] if other_end else []
        yield MALFORMED.at(part, at_span(*span), message, fix, related=related)


def first_fault(document: Document, error: MalformedError) -> tuple[int, int, str]:
    """The line and column, from 1, and the message of the first finding."""
    first = min(explain("", document, error), key=lambda found: found.place.span or (0, 0))
    line, column = document.lines.position(first.place.span.start if first.place.span else 0)
    return line + 1, column + 1, first.message


def _bare_characters(document: Document, text_tags: Collection[str]) -> Iterator[_Damage]:
    from html.entities import name2codepoint

    text, tree = document.text, document.tree
    for bare in _BARE.finditer(text):
        if tree.misc_at(bare.start()):
            continue
        if not bare[1]:
            message = 'A bare "&". Write "&amp;".'
            yield _Damage(Span(*bare.span()), message, ('Write "&amp;"', "&amp;"))
        elif code := name2codepoint.get(bare[1]):
            number = f"&#x{code:x};"
            message = f'XML has no entity "{bare[0]}". Write "{number}".'
            yield _Damage(Span(*bare.span()), message, (f'Write "{number}"', number))
        else:
            message = (
                f'XML has no entity "{bare[0]}". Write the character itself, or "&amp;" for "&".'
            )
            yield _Damage(Span(*bare.span()), message)
    for control in _FORBIDDEN.finditer(text):
        message = f"XML does not allow the character U+{ord(control[0]):04X}. Remove it."
        yield _Damage(Span(*control.span()), message)
    for stray in tree.strays:
        if stray.kind == "start":
            holder = tree.element_at(stray.start)
            in_text = holder is not None and holder.tag in text_tags
            repair = ('Write "&lt;"', "&lt;") if in_text else None
            message = 'A bare "<". Write "&lt;", or finish the tag.'
            yield _Damage(Span(stray.start, stray.end), message, repair)


def _tags_in_text(tree: Tree, text_tags: Collection[str]) -> Iterator[_Damage]:
    """In `a <b and c`, the `<` is a character, and `and` is no attribute."""
    for element in tree.elements if text_tags else ():
        parent, sound = element.parent, element.start_tag.sound
        if parent and parent.tag in text_tags and parent.closed and not (sound and element.closed):
            message = 'A bare "<". Write "&lt;", or finish the tag.'
            safe = not (sound and element.name.isalnum())
            yield _Damage(
                Span(element.start, element.start + 1), message, ('Write "&lt;"', "&lt;"), safe=safe
            )


def _bare_quote(source: str, attribute: Attribute) -> _Damage | None:
    """A quote that seems to close the value, when another does so later."""
    quote, start = attribute.quote, attribute.end - 1
    if AFTER_VALUE.match(source, attribute.end):
        return None
    closing = rf"""{quote}(?=\s*/?>|\s+[^\s"'<>=]+\s*=\s*["'])"""
    if not (rest := re.compile(rf"[^<\r\n]{{1,2000}}?(?<!=){closing}").match(source, start)):
        return None
    inside, entity = rest[0][:-1], escape(quote)
    if f"={quote}" in inside:
        return None
    message = f"A bare {quote} in the value of {attribute.name}. Write {entity}."
    repair = (f"Write {entity}", inside.replace(quote, entity))
    return _Damage(Span(start, rest.end() - 1), message, repair, safe=inside != quote)


def _damaged_markup(document: Document) -> Iterator[_Damage]:
    tree = document.tree
    for token in tree.misc:
        if not token.sound:
            what = {"cdata": "CDATA section", "doctype": "markup"}.get(token.kind, token.kind)
            yield _Damage(Span(token.start, token.end), f"This {what} is never closed.")
            break
    for token in (*tree.strays, *(element.end_tag for element in tree.elements if element.end_tag)):
        if token.kind == "end" and not token.sound:
            yield _Damage(
                Span(token.start, token.end), 'This end tag is not finished with its name and ">".'
            )
    for element in tree.elements:
        if not element.start_tag.sound:
            yield _damaged_tag(element)
            break


def _damaged_tag(element: Element) -> _Damage:
    for attribute in element.attributes:
        extent, name = Span(attribute.start, attribute.end), attribute.name
        if attribute.span is None:
            return _Damage(extent, f'{name} has no value. Write {name}="...".')
        if not attribute.quote:
            written = f'{name}="{escape(attribute.value)}"'
            repair = ("Add the quotes", written) if attribute.value else None
            return _Damage(
                extent, f"The value of {name} needs quotes round it.", repair, safe=False
            )
        if not attribute.closed:
            written = element.source[extent.start : extent.end]
            space = written[len(written.rstrip()) :]
            repair = ("Close the quote", written.rstrip() + attribute.quote + space)
            return _Damage(extent, f"The value of {name} has no closing quote.", repair, safe=False)
        if bare := _bare_quote(element.source, attribute):
            return bare
        if (at := element.source.find("<", *attribute.span)) >= 0:
            return _Damage(Span(at, at + 1), 'A bare "<". Write "&lt;".', ('Write "&lt;"', "&lt;"))
        if not element.source[attribute.start - 1].isspace():
            return _Damage(
                attribute.name_span,
                f"A space is missing before {name}.",
                ("Add the space", f" {name}"),
            )
    if element.source[element.start_tag.end - 1] != ">":
        return _Damage(
            element.name_span, f'The tag <{element.name} is not finished with ">" or "/>".'
        )
    return _Damage(
        element.name_span, f"The tag <{element.name}> holds something that is no attribute."
    )


def _unmatched(tree: Tree) -> _Damage | None:
    stray = next((token for token in tree.strays if token.kind == "end"), None)
    unclosed = [element for element in tree.elements if not element.closed]
    if stray:
        span = Span(stray.start + 2, stray.start + 2 + len(stray.name))
        around = [element for element in unclosed if element.start < stray.start < element.end]
        if around:
            message = f"</{stray.name}> does not match the open element, <{around[-1].name}>."
            return _Damage(span, message, None, (around[-1].name_span, "It opens here."))
        if not unclosed or unclosed[0].start > stray.start:
            return _Damage(
                span, f"</{stray.name}> closes nothing. Remove it, or add its start tag."
            )
    if not unclosed:
        return None
    element = min(unclosed, key=lambda open_one: (open_one.end, -open_one.start))
    return _Damage(
        element.name_span,
        f"<{element.name}> is never closed. Add </{element.name}>, or end it with />.",
    )


def _as_lxml_saw_it(document: Document, error: MalformedError) -> _Damage:
    text = document.text
    if not text.strip():
        return _Damage(Span(0, 0), "The file is empty.")
    start = 0
    for _ in range(error.line - 1):
        start = text.find("\n", start) + 1 or start
    at = min(start + max(error.column - 1, 0), len(text))
    if "redefined" in str(error):
        for element in document.tree.elements:
            for attribute in element.attributes:
                if element.attribute(attribute.name) is not attribute:
                    return _Damage(
                        attribute.name_span, f"{attribute.name} is written twice. Keep one."
                    )
    return _Damage(Span(at, min(at + 1, len(text))), f"{str(error).splitlines()[0].rstrip('.')}.")

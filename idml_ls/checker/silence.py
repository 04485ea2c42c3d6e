"""The comment that silences rules for the next element: `<!-- idml-ls: ignore CODE, CODE -->`."""

from __future__ import annotations

from bisect import bisect_left, bisect_right
from collections.abc import Collection
from typing import NamedTuple

from idml_ls.checker.editing import rewrite
from idml_ls.checker.findings import Finding, Rule
from idml_ls.checker.nearest import did_you_mean, near_word
from idml_ls.index.places import at_span
from idml_ls.index.reading import Reading
from idml_ls.text import lazy
from idml_ls.text.decoding import is_plain_utf8
from idml_ls.text.wording import quoted

BAD_COMMENT = Rule(
    "invalid-ignore-comment", "error", "A comment for idml-ls is ill-formed, or names no rule"
)


_COMMENT = lazy.pattern(r"\s*idml-ls\s*:\s*(ignore\b)?")
_CODE = lazy.pattern(r"[^\s,]+")


class Silences(NamedTuple):
    #: For each code, the numbers of the first and last elements of each silent stretch, in order.
    stretches: dict[str, list[tuple[int, int]]]

    def cover(self, finding: Finding) -> bool:
        stretches = self.stretches.get(finding.code)
        if not stretches:
            return False
        before = bisect_right(stretches, finding.place.element, key=lambda stretch: stretch[0])
        return before > 0 and finding.place.element <= stretches[before - 1][1]


def read(reading: Reading, known: Collection[str]) -> tuple[Silences, list[Finding]]:
    """A silence covers the element and all that is inside it."""
    stretches: dict[str, list[tuple[int, int]]] = {}
    findings: list[Finding] = []
    source = reading.source
    unmarked = isinstance(source, bytes) and b"idml-ls" not in source and is_plain_utf8(source)
    if unmarked or "idml-ls" not in reading.document.text:
        return Silences(stretches), findings
    text, tree = reading.document.text, reading.document.tree
    opener, closer = reading.document.comment_marks
    for token in tree.misc:
        comment = _COMMENT.match(text, token.start + len(opener), token.end)
        if not comment or token.kind != "comment":
            continue
        # What follows a colon is the writer's reason.
        reason = text.find(":", comment.end(), token.end)
        end = token.end - len(closer) if reason < 0 else reason
        codes = list(_CODE.finditer(text, comment.end(), end))
        if not comment[1] or not codes:
            model = f"{opener} idml-ls: ignore CODE {closer}".rstrip()
            message = f"Write {model}, with the code of a rule."
            findings.append(BAD_COMMENT.at(reading.name, at_span(token.start, token.end), message))
            continue
        first = bisect_left(tree.elements, token.end, key=lambda element: element.start)
        for code in codes:
            if code[0] not in known:
                near = near_word(code[0], list(known))
                fix = rewrite(f'Change to "{near}"', near) if near else None
                message = f"No rule {quoted(code[0])}.{did_you_mean(near)}"
                findings.append(BAD_COMMENT.at(reading.name, at_span(*code.span()), message, fix))
            elif first < len(tree.elements):
                kept = stretches.setdefault(code[0], [])
                last = (
                    bisect_left(tree.elements, tree.elements[first].end, key=lambda e: e.start) - 1
                )
                if not kept or kept[-1][1] < first:
                    kept.append((first, last))
    return Silences(stretches), findings

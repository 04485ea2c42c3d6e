"""Applies every fix that it may to a package, in memory, until none is left."""

from __future__ import annotations

import re
from bisect import bisect_right
from collections import defaultdict
from collections.abc import Iterable
from typing import NamedTuple

from idml_ls.checker.engine import Checker
from idml_ls.checker.findings import Finding
from idml_ls.checker.settings import Settings
from idml_ls.errors import InputError
from idml_ls.index.package import Package
from idml_ls.text.document import Document
from idml_ls.text.edits import Edit, apply

# One fix can uncover another fault, and fixes that overlap take a round each.
_ROUNDS = 100
_ATTRIBUTE = re.compile(r" ?([\w:.-]+)\s*=")


class Fixed(NamedTuple):
    findings: int
    #: The old and the new bytes of each part that changed.
    parts: dict[str, tuple[bytes, bytes]]


def apply_fixes(checker: Checker, settings: Settings, *, unsafe: bool) -> Fixed:
    """Leaves the checker on the fixed package. Nothing is written."""
    package = checker.package
    originals: dict[str, bytes] = {}
    count = 0
    for _ in range(_ROUNDS):
        # The application's own files have findings of the lower grades, and are not to be changed.
        grave = (f for f in checker.all_findings() if f.severity in ("error", "warning"))
        findings = filter(settings.reports, grave)
        applied, edits = _compatible(package, findings, unsafe)
        if not applied:
            break
        count += applied
        sound = [part for part in edits if package.summaries[part].well_formed]
        for part, its_edits in edits.items():
            source = package.source(part)
            assert isinstance(source, bytes)
            originals.setdefault(part, source)
            checker.set_buffer(part, _edited(part, source, package.document(part), its_edits))
        checker.run()
        for part in sound:
            if part not in package.summaries or not package.summaries[part].well_formed:
                raise InputError(f"internal error: a fix would break {part}, so none was applied")
    changed = ((part, old, package.buffers[part]) for part, old in sorted(originals.items()))
    return Fixed(
        count, {p: (old, new) for p, old, new in changed if isinstance(new, bytes) and new != old}
    )


def _edited(part: str, source: bytes, document: Document, edits: list[Edit]) -> bytes:
    if document.encoding.encode(document.text) != source:
        raise InputError(
            f"{part} has changed, or its encoding would not keep every byte. No fix was applied."
        )
    return document.encoding.encode(apply(document.text, edits))


def _compatible(
    package: Package, findings: Iterable[Finding], unsafe: bool
) -> tuple[int, dict[str, list[Edit]]]:
    """The edits of as many fixes as do not overlap, in order for each part, and their number."""
    chosen: defaultdict[str, list[Edit]] = defaultdict(list)
    known: set[tuple[str, Edit]] = set()
    claimed: set[tuple[str, int, str]] = set()
    count = 0
    for finding in findings:
        allowed = (fix for fix in finding.fixes if (fix.safe or unsafe) and not fix.manual)
        edits = next(filter(None, (finding.edits(package, fix) for fix in allowed)), None)
        if not edits or any(package.document(part).flaw for part, _ in edits):
            continue
        claims = {claim for part, edit in edits if (claim := _claim(package, part, edit))}
        if known.issuperset(edits):
            count += 1  # such as a second reference to the style that is being created
        elif claimed.isdisjoint(claims) and not any(
            _overlaps(chosen[p], e) or (p, e) in known for p, e in edits
        ):
            count += 1
            known.update(edits)
            claimed |= claims
            for part, edit in edits:
                chosen[part].insert(bisect_right(chosen[part], edit[:2], key=_extent), edit)
    return count, {part: edits for part, edits in chosen.items() if edits}


def _claim(package: Package, part: str, edit: Edit) -> tuple[str, int, str] | None:
    """The tag and the name of an attribute that an edit makes. Two of one name would break it."""
    text = package.document(part).text
    name = _ATTRIBUTE.match(edit.text + text[edit.end : edit.end + 20])
    return (part, text.rfind("<", 0, edit.start), name[1]) if name and edit.text else None


def _extent(edit: Edit) -> tuple[int, int]:
    return edit.start, edit.end


def _overlaps(chosen: list[Edit], edit: Edit) -> bool:
    index = bisect_right(chosen, _extent(edit), key=_extent)
    return any(
        other.start < edit.end and edit.start < other.end
        for other in chosen[max(index - 1, 0) : index + 1]
    )

"""Differences that no designer made. Each kind is told in one line, at the end."""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterator

from idml_ls.formats.idml.diff.changes import Change, Value, spot
from idml_ls.formats.idml.diff.model import Document, Thing
from idml_ls.formats.idml.diff.values import label
from idml_ls.formats.idml.matrix import numbers
from idml_ls.formats.idml.schema import ids

#: What comes from the computer that exported the document.
_OF_COMPUTER = {
    "Font": ("Version", "Status", "TypekitID", "FontType", "FullNameNative", "FontStyleNameNative"),
    "Language": ("HyphenationVendor", "SpellingVendor", "ThesaurusVendor"),
    "Document": ("UntitledDocumentCount",),
}
_COUNTER = "InterfaceChangeCount"
_LISTED = 6


class Minor:
    def __init__(self, old: Document, new: Document) -> None:
        self._leads = {
            "version": f"only one of IDML {old.version} and {new.version} writes",
            "computer": "the computer that exported it has another",
            "notation": "only rounding or notation differs in",
        }
        self._one_sided = _one_sided(old, new) if old.version != new.version else set()
        self._found: dict[str, list[tuple[Thing, Value]]] = defaultdict(list)

    def takes(self, thing: Thing, value: Value) -> bool:
        """Keeps the difference, if it is one of these."""
        if (thing.tag, value.path) in self._one_sided:
            kind = "version"
        elif value.path in _OF_COMPUTER.get(thing.tag, ()) or value.path.endswith(_COUNTER):
            kind = "computer"
        elif _is_notation(value):
            kind = "notation"
        else:
            return False
        self._found[kind].append((thing, value))
        return True

    def changes(self) -> Iterator[Change]:
        for kind, found in self._found.items():
            values = tuple(v._replace(path=f"{thing.tag}/{v.path}") for thing, v in found)
            paths = list(dict.fromkeys(label(value.path) for value in values))
            more = f" and {len(paths) - _LISTED:,} more" * (len(paths) > _LISTED)
            message = f"{self._leads[kind]} {', '.join(paths[:_LISTED])}{more}"
            thing, value = found[0]
            spots = spot(thing.match, value.path), spot(thing, value.path)
            yield Change("changed", kind, "Document", message, None, *spots, values)


def _is_notation(value: Value) -> bool:
    """Whether the two mean the same, or are numbers that differ by less than anyone can see."""
    if value.old is None or value.new is None:
        return False
    if {value.old, value.new} == {"", ids.KEY_STRING}:
        return True
    if "." not in value.old + value.new or value.path == "Name":
        return False
    old, new = (numbers(side.replace(",", " ")) for side in (value.old, value.new))
    close = (math.isclose(a, b, abs_tol=1e-6) for a, b in zip(old, new, strict=False))
    return bool(old) and len(old) == len(new) and all(close)


def _one_sided(old: Document, new: Document) -> set[tuple[str, str]]:
    """The tags and paths that one document always has, and the other never."""
    always, ever = [], []
    for document in (old, new):
        tags = Counter(thing.tag for thing in document.things)
        paths = Counter(
            (thing.tag, path)
            for thing in document.things
            for path in (*thing.settings.values, *thing.settings.references)
        )
        always.append({key for key, count in paths.items() if count == tags[key[0]]})
        ever.append(paths.keys())
    return (always[0] - ever[1]) | (always[1] - ever[0])

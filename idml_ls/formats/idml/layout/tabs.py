"""How wide the tabs of a line are."""

from __future__ import annotations

import re
from typing import NamedTuple

from idml_ls.formats.idml.layout.markers import RIGHT_TAB
from idml_ls.formats.idml.layout.settings import Settings
from idml_ls.formats.idml.layout.shaping import LINE_ENDS, TABS, ShapedParagraph
from idml_ls.formats.idml.matrix import number

_USUAL_STEP = 36
_STOPPER = re.compile(f"[{TABS}{LINE_ENDS}]")
# How much of the text after a tab lies before its stop.
_BEFORE_STOP = {"RightAlign": 1, "CharacterAlign": 1, "CenterAlign": 0.5}


class Tab(NamedTuple):
    #: Its index in the paragraph.
    at: int
    width: float
    leader: str


class _Stop(NamedTuple):
    position: float
    alignment: str = ""
    leader: str = ""
    character: str = "."


class TabStops:
    def __init__(self, settings: Settings) -> None:
        stops = [
            _Stop(
                number(record.get("Position")),
                record.get("Alignment", ""),
                record.get("Leader", ""),
                record.get("AlignmentCharacter") or ".",
            )
            for record in settings.records("TabList")
        ]
        self._last_leader = max(stops).leader if stops else ""
        # A hanging indent is a tab stop too.
        self._stops = sorted([*stops, _Stop(settings.number("LeftIndent"))], key=lambda s: s[0])

    def tabs(self, paragraph: ShapedParagraph, start: int, left: float, right: float) -> list[Tab]:
        """Those of a line from `start`. `left` and `right` are measured from its column's edge."""
        text, xs = paragraph.text, paragraph.xs
        tabs: list[Tab] = []
        origin = left - xs[start]
        found = _STOPPER.search(text, start)
        while found and found[0] in TABS and (x := origin + xs[found.start()]) <= right:
            at, usual = found.start(), _Stop((x // _USUAL_STEP + 1) * _USUAL_STEP)
            stop = next((stop for stop in self._stops if stop.position > x + 0.01), usual)
            if found[0] == RIGHT_TAB:
                stop = _Stop(right, "RightAlign", self._last_leader)
            found = _STOPPER.search(text, at + 1)
            end = paragraph.trimmed(at + 1, found.start() if found else len(text))
            if stop.alignment == "CharacterAlign" and stop.character in text[at:end]:
                end = text.index(stop.character, at)
            before = (xs[end] - xs[at]) * _BEFORE_STOP.get(stop.alignment, 0)
            tabs.append(Tab(at, max(0, min(stop.position, right) - x - before), stop.leader))
            origin += tabs[-1].width
        return tabs

"""Where a paragraph's keep options forbid a column to end."""

from __future__ import annotations

from idml_ls.formats.idml.layout.lines import Line
from idml_ls.formats.idml.layout.settings import Settings


def is_kept(line: Line, previous: Settings | None) -> bool:
    """Whether it must stay with the line before it. `previous` is the paragraph before its own."""
    settings = line.settings
    if previous and line.number < previous.count("KeepWithNext", 0, 5):
        return True
    if not line.number:
        return settings.flag("KeepWithPrevious")
    if not settings.flag("KeepLinesTogether"):
        return False
    return (
        settings.flag("KeepAllLinesTogether")
        or line.number < settings.number("KeepFirstLines", 2)
        or line.following + 1 < settings.number("KeepLastLines", 2)
    )

"""Words as workspace symbols, for editors that have no Find in Text."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import suppress

from idml_ls.errors import InputError
from idml_ls.features.cursor import PartSpan
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.words.contents import Contents
from idml_ls.formats.idml.words.finding import find
from idml_ls.formats.idml.words.plain import heading
from idml_ls.formats.idml.words.query import Query
from idml_ls.formats.idml.words.stories import Stories

_SHORTEST = 2


def symbols(package: Package, text: str) -> Iterator[tuple[str, str, PartSpan]]:
    """Matches as workspace symbols. Each name begins with its match, which editors rank by."""
    if len(text.strip()) < _SHORTEST:
        return
    with suppress(InputError):  # a file has changed on disk, and will be read again
        contents = Contents(package)
        for match in find(Stories(package), Query(text, ignore_case=True)):
            story, (_, found, after) = match.story, match.excerpt()
            place = PartSpan(story.part, match.span(contents))
            yield found + after, heading(story.pages, story.masters), place

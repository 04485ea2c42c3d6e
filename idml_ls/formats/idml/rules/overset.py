"""Text that does not fit its frames. The layout is imported only when that is asked."""

from __future__ import annotations

from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from functools import partial
from typing import TYPE_CHECKING, NamedTuple

from idml_ls.checker.findings import Finding, Related
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import RULES, rule
from idml_ls.formats.idml.schema import kinds
from idml_ls.index.places import Place
from idml_ls.text.document import Document
from idml_ls.text.wording import counted, quoted

if TYPE_CHECKING:
    from idml_ls.formats.idml.layout.document import Layout
    from idml_ls.formats.idml.layout.overset import Overset

OVERSET = rule(
    "overset-text",
    "info",
    "A story's text does not fit its frames",
    "InDesign keeps the rest of the text, shows a red plus on the last frame, and prints none of "
    "it. Exports can be overset, so the editor gives this as a note. `check` looks for it only "
    "with `--layout`, and then gives a warning. The rule is silent unless all the story's fonts "
    "are found and the composer knows all that the story and its frames ask for: see "
    "`docs/preview.md`.",
    wrong="<Content>Fernhollow, where twelve acres of ferns, palms and ponds lie in a fold of the "
    "hills</Content>",
    right="<Content>Fernhollow</Content>",
)


class Found(NamedTuple):
    overset: Overset
    place: Place


def find(layout: Layout, story: str, host: str, read: Callable[[], bytes | str]) -> Found | None:
    """`host` is the story that its frame is anchored in, if any. `read` gives its part's text."""
    from idml_ls.formats.idml.layout import offsets

    overset, node = layout.overset(story, host), layout.source.story(story)
    if overset is None or node is None:
        return None
    element, within = offsets.element_at(node, overset.offset)
    span = offsets.word_span(Document(read(), well_formed=True), element, within)
    return Found(overset, Place(element, "span", span=span))


def finding(package: Package, part: str, found: Found) -> Finding:
    _, word, following, frame = found.overset
    rest = f" and the {counted(following, 'word')} after it do" if following else " does"
    related = (
        Related(each.part, each.definition.place, "This is the story's last frame.")
        for each in package.declared(frame)[:1]
    )
    message = f"The text is overset: {quoted(word)}{rest} not fit."
    return OVERSET.at(part, found.place, message, related=related)


@RULES.on_layout
def _check(package: Package, fonts: Sequence[str]) -> Iterator[Finding]:
    from idml_ls.formats.idml.features.frames import host_of
    from idml_ls.formats.idml.layout.document import Layout
    from idml_ls.formats.idml.layout.fonts.folders import document_folders
    from idml_ls.formats.idml.layout.markers import parse_part
    from idml_ls.formats.idml.layout.source import BrokenPartError

    own = document_folders(package.store.folder())
    layout = Layout(package.main, lambda part: parse_part(package.source(part)), [*own, *fonts])
    parts = {each.definition.id: each.part for each in package.of_kinds(kinds.STORIES)}
    layout.source.story_parts = parts
    for story, part in parts.items():
        with suppress(BrokenPartError):
            if found := find(layout, story, host_of(package, story), partial(package.source, part)):
                yield finding(package, part, found)._replace(severity="warning")

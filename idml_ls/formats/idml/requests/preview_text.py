"""From a place in a story's XML to its place on a page, and back."""

from __future__ import annotations

from contextlib import suppress

from idml_ls.errors import InputError
from idml_ls.features.cursor import Cursor, PartSpan
from idml_ls.formats.idml.features.frames import frames_of, host_of
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.requests.preview_thread import Pages, Snapshot, in_thread
from idml_ls.server.session import Json, Session
from idml_ls.server.workspace import Workspace
from idml_ls.text.node import ancestors


async def with_text_at(
    workspace: Workspace, session: Session, cursor: Cursor[Package], answer: Json
) -> Json:
    """The answer to `idml/itemAt`, with where the text at the cursor stands if it is in a story."""
    from idml_ls.formats.idml.layout import offsets

    element, package = cursor.element, cursor.package
    line = (element, *ancestors(element)) if element else ()
    story = next((each.get("Self") for each in line if each.tag == "Story"), None)
    if element is None or not story:
        return answer
    index, within = element.index, 0
    if element.tag == "Content":
        start, end = element.text_span
        within = offsets.characters_before(cursor.document.text[start:end], cursor.offset - start)
    elif cursor.offset >= element.start_tag.end:
        # Between the children, the cursor is with the text that follows.
        later = [each.index for each in element.children if each.start >= cursor.offset]
        index = later[0] if later else max(each.index for each in element.iter())
    host = _anchor(package, story)

    def job(pages: Pages) -> Json:
        layout, node = pages.layout, pages.layout.source.story(story)
        if node is None:
            return {}
        offset = offsets.offset_of(node, index) + within
        where = layout.whereabouts(story, offset) or (host and layout.anchor_whereabouts(*host))
        if not where:
            return {}
        return {"spread": where.spread, "page": where.page, "story": story, "offset": offset}

    with suppress(InputError):
        return answer | (await in_thread(workspace, session, Snapshot(session), job) or {})
    return answer


def _anchor(package: Package, story: str) -> tuple[str, str] | None:
    """For a story in an anchored frame: the story on a spread that holds it, and that frame."""
    found, seen = None, set()
    while story not in seen and (host := host_of(package, story)):
        seen.add(story)
        found, story = (host, frames_of(package, story)[0].definition.id), host
    return found


async def word_at(workspace: Workspace, session: Session, story: str, offset: int) -> Json | None:
    """The `Location` of the word that starts at an offset of a story."""
    from idml_ls.formats.idml.layout import offsets

    snapshot, changes = Snapshot(session), session.changes
    part = snapshot.story_parts.get(story)

    def job(pages: Pages) -> tuple[int, int] | None:
        node = pages.layout.source.story(story)
        return None if node is None else offsets.element_at(node, offset)

    with suppress(InputError):
        found = await in_thread(workspace, session, snapshot, job) if part else None
        if part and found and changes == session.changes:
            span = offsets.word_span(session.package.document(part), *found)
            return session.location(PartSpan(part, span))
    return None

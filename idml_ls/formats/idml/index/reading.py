"""Reads one part into its summary: with lxml or, if it is not well-formed, with the scanner."""

from __future__ import annotations

from collections import defaultdict

from idml_ls.formats.idml.index import measures
from idml_ls.formats.idml.index import summary as facts
from idml_ls.formats.idml.index.shortcuts import walk_source, walk_tree
from idml_ls.formats.idml.index.shortcuts.walk import QuickWalk
from idml_ls.formats.idml.index.summary import (
    NOTHING,
    REGISTERS,
    Facts,
    FontUse,
    Summary,
    empty_facts,
    references_in,
)
from idml_ls.formats.idml.schema import ids, kinds, references
from idml_ls.formats.idml.schema.builtins import INKED_COLORS
from idml_ls.formats.idml.schema.markup import PKG
from idml_ls.formats.idml.schema.vocabulary import vocabulary
from idml_ls.index.reading import Reading
from idml_ls.package.store import Store
from idml_ls.schema.versions import Version, parse_version
from idml_ls.schema.vocabulary import Vocabulary
from idml_ls.text.node import Node, ancestors, child
from idml_ls.text.parsing import MalformedError

_CAPTION = 48


class IdmlReading(Reading):
    walk: QuickWalk | None

    def __init__(
        self, store: Store, name: str, source: bytes | str, version: Version | None
    ) -> None:
        """The main part states the document's version. The others are read with `version`."""
        super().__init__(store, name, source)

        def choose(root: Node) -> Vocabulary:
            return vocabulary(parse_version(root.get("DOMVersion")) if self.main else version)

        try:
            self.walk = walk_source(source, choose, one_file=store.one_file)
        except MalformedError as error:
            self.error = error.with_traceback(None)
            if (root := self.document.tree.root) is not None:
                self.walk = walk_tree(root, choose, one_file=store.one_file)

    def summary(self) -> Summary:
        walk = self.walk
        if walk is None:
            return NOTHING
        links = defaultdict(list)
        for link in _all(walk, "Link"):
            if (uri := link.get("LinkResourceURI")) and link.get("StoredState") != "Embedded":
                links[uri].append(walk.numbers[link])
        return Summary(
            self.error is None,
            walk.definitions,
            dict(walk.references),
            _facts(walk),
            _font_uses(walk),
            dict(links),
            [_hyperlink(walk, link) for link in _all(walk, "Hyperlink")],
            {story.get("Self", ""): first_words(story) for story in _all(walk, *kinds.STORIES)},
        )


def first_words(story: Node) -> str:
    text = ""
    for piece in story.iter("Content", "Br"):
        text += " " if piece.tag == "Br" else (piece.text or "")[: 4 * _CAPTION]
        text = text.lstrip()
        if len(text) > 2 * _CAPTION:
            break
    words = " ".join(text.replace("\ufeff", "").split())
    return words if len(words) <= _CAPTION else f"{words[: _CAPTION - 1].rstrip()}…"


def _all(walk: QuickWalk, *tags: str) -> list[Node]:
    found = [node for tag in tags if tag in walk.by_tag for node in walk.by_tag[tag]]
    return (
        sorted(found, key=walk.numbers.__getitem__) if len(tags) > 1 and len(found) > 1 else found
    )


def _facts(walk: QuickWalk) -> Facts:
    root = walk.root
    found = empty_facts()
    bad_entry = False
    for node in root if root.tag == "Document" else ():
        src, is_entry = node.get("src"), node.tag.startswith(PKG)
        if is_entry and src is not None:
            found.listings.append(facts.Listing(walk.numbers[node], node.tag, src))
        elif is_entry or (src is not None and node.tag.startswith("{")):
            bad_entry = True
    stated = root.get("DOMVersion"), root.get("StoryList")
    found.roots.append(facts.Root(0, root.tag, *stated, bad_entry))
    for definition, node in zip(walk.definitions, walk.defined, strict=True):
        if definition.tag not in _WITH_FACTS:
            continue
        number, identifier, tag, name, holder = definition[:5]
        if tag in kinds.FRAMES:
            hosts = (up.get("Self", "") for up in ancestors(node) if up.tag in kinds.STORIES)
            ends = node.get("PreviousTextFrame"), node.get("NextTextFrame")
            story = node.get("ParentStory", "")
            found.frames.append(facts.Frame(number, identifier, story, *ends, next(hosts, "")))
        elif tag in kinds.STORIES:
            found.stories.append(facts.Story(number, identifier, tag))
        elif tag in kinds.STYLES:
            found.styles.append(_style(walk, node))
        elif tag in kinds.SPREADS:
            prefix, base = node.get("NamePrefix"), node.get("BaseName")
            named = None if prefix is None or base is None else (prefix, base)
            found.spreads.append(facts.Spread(number, identifier, tag, named))
        elif tag == "Page":
            master = node.get("AppliedMaster", ids.NONE)
            found.pages.append(facts.Page(number, identifier, holder, master, measures.room(node)))
        elif tag == "Language":
            found.languages.append(facts.Language(number, name))
        elif tag == "Section":
            found.sections.append(facts.Section(number, node.get("Length"), node.get("PageStart")))
        else:
            faces = tuple(font.get("FontStyleName", "") for font in node.iterchildren("Font"))
            found.families.append(
                facts.Family(number, name, faces if tag == "FontFamily" else None)
            )
    _add_others(walk, found)
    return found


def _add_others(walk: QuickWalk, found: Facts) -> None:
    by_tag = walk.by_tag
    firsts: dict[str, int] = {}
    for reference, elements in walk.references.items():
        if reference.value in INKED_COLORS and reference.name not in REGISTERS:
            firsts.setdefault(reference.value, elements[0])
    for color, element in firsts.items():
        found.colors.append(facts.Named(element, color))
    for tag in ("AppliedFont", "BulletsFont", "KentenFont", "RubyFont"):
        for node in by_tag.get(tag, ()):
            if node.get("type") == "object":
                font = (node.text or "").strip()
                found.font_objects.append(facts.Named(walk.numbers[node], font))
    if "Hyperlink" in by_tag:
        links = {link.get("Self"): link for link in reversed(by_tag["Hyperlink"])}  # but for copies
        named = (facts.Named(walk.numbers[link], link.get("Source", "")) for link in links.values())
        found.sources.extend(sorted(named))
    if "PathPointArray" in by_tag:
        found.columns.extend(measures.columns(walk))
        found.unstroked.extend(measures.first_unstroked(walk))
    if "Table" in by_tag:
        found.tables.extend(measures.tables(walk))
    for node in by_tag.get("PageItemDefault", ()):
        if measures.sets_stroke(node):
            found.stroke_defaults.append((walk.numbers[node],))


_WITH_FACTS = frozenset((*kinds.FRAMES, *kinds.STORIES, *kinds.STYLES, *kinds.SPREADS)) | {
    "Page",
    "Section",
    "Language",
    "FontFamily",
    "CompositeFont",
}


def _style(walk: QuickWalk, node: Node) -> facts.Style:
    number = walk.numbers[node]
    based_on, based_on_at = None, 0
    if (base := child(node, "Properties", "BasedOn")) is not None:
        row = references.text_row(f"{node.tag}/Properties/BasedOn", base.get("type", ""))
        held = references_in("BasedOn", base.text or "", row, in_text=True) if row else ()
        based_on, based_on_at = next(iter(held), None), walk.numbers[base] - number
    names = node.get("Self", ""), node.tag, node.get("Name", "")
    return facts.Style(number, *names, based_on, based_on_at, _font(node), node.get("FontStyle"))


def _hyperlink(walk: QuickWalk, node: Node) -> facts.Hyperlink:
    destination = None
    if node.get("Destination") is not None or next(node.iter("Destination"), None) is not None:
        named = child(node, "Properties", "Destination")
        destination = "" if named is None else (named.text or "").strip()
    return facts.Hyperlink(walk.numbers[node], node.get("DestinationUniqueKey"), destination)


def _font(node: Node) -> str | None:
    font = child(node, "Properties", "AppliedFont")
    return None if font is None else (font.text or "").strip()


def _font_uses(walk: QuickWalk) -> dict[FontUse, list[int]]:
    fonts = {
        owner: (font.text or "").strip()
        for font in walk.by_tag.get("AppliedFont", ())
        if (properties := font.getparent()) is not None
        and (owner := properties.getparent()) is not None
    }
    found = defaultdict(list)
    for node in walk.by_tag.get("CharacterStyleRange", ()):
        face = node.get("FontStyle")
        if face is None and node not in fonts:
            continue
        paragraph = next((up for up in ancestors(node) if up.tag == "ParagraphStyleRange"), None)
        font_use = FontUse(
            fonts.get(node),
            face,
            node.get("AppliedCharacterStyle"),
            None if paragraph is None else fonts.get(paragraph),
            None if paragraph is None else paragraph.get("AppliedParagraphStyle"),
        )
        found[font_use].append(walk.numbers[node])
    return dict(found)

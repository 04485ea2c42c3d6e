"""The order of the designmap, which InDesign reads from the top."""

from __future__ import annotations

import posixpath
from collections import defaultdict
from collections.abc import Iterator

from idml_ls.checker import editing
from idml_ls.checker.findings import Edits, Finding, Fix, Related
from idml_ls.checker.part_context import PartContext
from idml_ls.formats.idml.index.package import Package
from idml_ls.formats.idml.rules.base import on_elements, on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.schema import kinds
from idml_ls.formats.idml.schema.markup import PKG, setting, short_name
from idml_ls.index.places import Place, at_value
from idml_ls.text.node import Node
from idml_ls.text.wording import quoted

ORDER = rule(
    "designmap-order",
    "warning",
    "The designmap has something before what it depends on",
    "InDesign reads the designmap from the top. Hyperlinks that come before the stories, and a "
    "bookmark before its destination, have been seen to be lost. An anchored frame whose story "
    "comes before the story that holds the frame is said to stay empty. The rest is from the "
    "exports: all 130 have swatches and fonts, styles, layers, masters, spreads and then sections "
    "and stories.",
    wrong='<idPkg:Story src="Stories/Story_tip.xml" />\n<idPkg:Story '
    'src="Stories/Story_welcome.xml" />',
    right='<idPkg:Story src="Stories/Story_welcome.xml" />\n<idPkg:Story '
    'src="Stories/Story_tip.xml" />',
)

_GRAPHIC, _FONTS, _STYLES, _MASTER, _SPREAD, _STORY = (
    PKG + kind for kind in ("Graphic", "Fonts", "Styles", "MasterSpread", "Spread", "Story")
)
_FOLDERS = {"MasterSpreads": _MASTER, "Spreads": _SPREAD, "Stories": _STORY}
#: What each child of the designmap comes after.
_AFTER = {
    _STYLES: (_GRAPHIC, _FONTS),
    f"{PKG}Preferences": (_GRAPHIC, _STYLES),
    _MASTER: (_GRAPHIC, _STYLES, "Layer"),
    _SPREAD: (_GRAPHIC, _STYLES, "Layer", _MASTER),
    "Section": (_SPREAD,),
    _STORY: (_GRAPHIC, _STYLES, "Condition", _SPREAD),
    "HyperlinkPageDestination": (_SPREAD,),
    "Hyperlink": (_STORY,),
    "Bookmark": (_STORY,),
}


@on_elements("Document")
def _kinds(context: PartContext, nodes: list[Node]) -> Iterator[Finding]:
    """Gives one finding, as one entry that has strayed is out of order with many."""
    walk = context.walk
    if nodes[0] is not walk.root:
        return
    places = defaultdict(list)
    for node in walk.root:
        # An entry of the wrong kind is to be renamed, not moved.
        if _FOLDERS.get(node.get("src", "").partition("/")[0], node.tag) == node.tag:
            places[node.tag].append(walk.numbers[node])
    faults = []
    for tag, needs in ({"Hyperlink": ("Story",)} if walk.one_file else _AFTER).items():
        own, needed = places[tag], sorted(n for other in needs for n in places[other])
        if own and needed and own[0] < needed[-1]:
            early, late = [n for n in own if n < needed[-1]], [n for n in needed if n > own[0]]
            faults.append((early, late))
    if not faults:
        yield from _destinations(context)
        return
    early, late = faults[0]
    tags = {number: short_name(tag) for tag, numbers in places.items() for number in numbers}
    # What has strayed down is late for several kinds, and what has strayed up is early for itself.
    if len(late) < len(early) or (len(faults) > 1 and late == faults[1][1][-len(late) :]):
        moved, other, side = late, early[0], "before"
    else:
        moved, other, side = early, late[-1], "after"
    message = f"<{tags[moved[0]]}> must come {side} every <{tags[other]}>."
    related = [Related(context.part, Place(other), f"It belongs {side} this.")]
    title = f"Move {'it' if len(moved) == 1 else 'them'} {side} <{tags[other]}>"
    fix = Fix(title, True, _move, (moved, other, side))
    yield ORDER.at(context.part, Place(moved[0]), message, fix, related=related)


def _destinations(context: PartContext) -> Iterator[Finding]:
    walk = context.walk
    firsts: dict[str | None, int] = {}
    for node in walk.root.iterchildren(*kinds.DESTINATIONS):
        firsts.setdefault(node.get("Self"), walk.numbers[node])
    for node in walk.root.iterchildren("Bookmark", "Hyperlink") if firsts else ():
        own, destination = walk.numbers[node], firsts.get(setting(node, "Destination") or "", 0)
        if own < destination:
            message = f"This {kinds.noun(node.tag)} must come after its destination."
            related = [Related(context.part, Place(destination), "The destination.")]
            fix = Fix("Move the destination before it", True, _move, ([destination], own, "before"))
            yield ORDER.at(context.part, Place(own), message, fix, related=related)


@on_package("frames", "stories", *CONTENTS)
def _hosts_first(context: PackageContext) -> Iterator[Finding]:
    main, listed = context.package.main, contents(context).listed
    homes = {
        story.id: listed.get(part) for part, story in context.facts(lambda facts: facts.stories)
    }
    for _, frame in context.facts(lambda facts: facts.frames):
        own, host = homes.get(frame.story), homes.get(frame.host)
        if own and host and own.element < host.element and own.tag == host.tag:
            name = posixpath.basename(host.src)
            message = (
                f"This story's frame is anchored in {quoted(name)}, which must be listed first."
            )
            related = [
                Related(main, at_value(host.element, "src"), "The story that holds the frame.")
            ]
            move = ([own.element], host.element, "after")
            fix = Fix("Move this entry after the other", True, _move, move)
            yield ORDER.at(main, at_value(own.element, "src"), message, fix, related=related)


def _move(package: Package, finding: Finding, numbers: list[int], other: int, side: str) -> Edits:
    document = package.document(finding.part)
    moved = [document.tree.elements[number] for number in numbers]
    lines = [line for element in moved for line in editing.lines_of(document, element)]
    insert = editing.insert_after if side == "after" else editing.insert_before
    insertion = insert(document, document.tree.elements[other], lines)
    return editing.in_part(finding.part, *map(editing.remove_element, moved), insertion)

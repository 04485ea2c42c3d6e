"""Stories and the frames that they flow through."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterator

from idml_ls.checker.editing import assign, rewrite
from idml_ls.checker.findings import Finding, Related
from idml_ls.checker.rules.cycles import rings, told
from idml_ls.formats.idml.index.summary import Frame, Story
from idml_ls.formats.idml.rules.base import on_package, rule
from idml_ls.formats.idml.rules.context import CONTENTS, PackageContext, contents
from idml_ls.formats.idml.schema.ids import NONE, split_list
from idml_ls.index.places import Place, at_value
from idml_ls.text.wording import quoted

_CORRUPT = "A broken thread is said to corrupt the document."
ONE_WAY = rule(
    "one-way-thread",
    "error",
    "A frame names a neighbour that does not name it back",
    f"`NextTextFrame` and `PreviousTextFrame` come in pairs. {_CORRUPT}",
    wrong='PreviousTextFrame="n" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 36 '
    '-219">\n'
    "<Properties>\n<PathGeometry>",
    right='PreviousTextFrame="u176" NextTextFrame="n" ItemLayer="ud0" ItemTransform="1 0 0 1 36 '
    '-219">\n'
    "<Properties>\n<PathGeometry>",
)
LOOP = rule(
    "thread-loop",
    "error",
    "A thread leads back to one of its own frames",
    f"A thread has a first frame and a last. {_CORRUPT}",
    wrong='PreviousTextFrame="u176" NextTextFrame="u176"',
    right='PreviousTextFrame="u176" NextTextFrame="n"',
)
TWO_STORIES = rule(
    "thread-story-mismatch",
    "error",
    "The frames of one thread show different stories",
    f"Every frame of a thread has the same `ParentStory`. {_CORRUPT}",
    wrong='<TextFrame Self="u17a" ParentStory="u1de"',
    right='<TextFrame Self="u17a" ParentStory="u164"',
)
TWO_THREADS = rule(
    "story-in-two-threads",
    "error",
    "One story is shown by frames that are not threaded together",
    "A story flows through one thread. It comes from copying a frame without its story. "
    f"{_CORRUPT}",
    wrong='<TextFrame Self="u1ac" ParentStory="u1de"',
    right='<TextFrame Self="u1ac" ParentStory="u19a"',
)
NO_FRAME = rule(
    "story-without-frame",
    "warning",
    "No frame shows a story",
    "InDesign has been seen to throw such a story away. Give a `TextFrame` the story's id as its "
    "`ParentStory`. InDesign itself leaves such stories behind, always in `StoryList`, so one that "
    "is listed there is `info`.",
    wrong='<Story Self="u19b" />\n<Story Self="u19a">',
    right='<Story Self="u19a">',
)
NO_STORY = rule(
    "frame-without-story",
    "warning",
    "A text frame has no `ParentStory`",
    "It can show no text. This rests on the exports: all 2,939 text frames and text paths name a "
    "story, even the empty ones. What InDesign does has not been reported. It is a hint where "
    "the frame says `n` and no story lacks a frame, as while a story is still to be written.",
    wrong='<TextFrame Self="u1ac"',
    right='<TextFrame Self="u1ac" ParentStory="u19a"',
)

_Placed = tuple[str, Frame]
_NEXT, _PREVIOUS = "NextTextFrame", "PreviousTextFrame"


def _at(placed: _Placed, attribute: str) -> tuple[str, Place]:
    return placed[0], at_value(placed[1].element, attribute)


def _link(frame: Frame, attribute: str) -> str:
    return (frame.next if attribute == _NEXT else frame.previous) or NONE


@on_package("frames", "stories", "reliable", *CONTENTS)
def _check(context: PackageContext) -> Iterator[Finding]:
    frames: dict[str, _Placed] = {}
    #: Stories whose thread has a finding already, here or in another rule, or cannot be judged.
    settled: set[str] = set()
    for part, frame in context.facts(lambda facts: facts.frames):
        if frames.setdefault(frame.id, (part, frame))[1] is not frame:
            if part in contents(context).rank:
                settled.update((frame.story, frames[frame.id][1].story))
    stories = {story.id for _, story in context.facts(lambda facts: facts.stories)}
    for part, frame in frames.values():
        links = {_link(frame, _NEXT), _link(frame, _PREVIOUS)} - {NONE}
        if not context.sound(part) or not links <= frames.keys():
            settled.add(frame.story)

    found = [*_loops(frames, settled), *_one_way(frames, settled)]
    mixed = list(_mixed(frames, stories, settled))
    split = list(_split(frames, stories, settled))
    yield from (*found, *mixed, *split)
    # A frame that names the wrong story is why the right one has no frame.
    named = {frame.story for _, frame in frames.values()}
    if not mixed and not split and named <= stories:
        yield from _unshown(context)
    if not named.isdisjoint(("", NONE)):
        yield from _storyless(context, frames)


def _loops(frames: dict[str, _Placed], settled: set[str]) -> Iterator[Finding]:
    edges = {name: [frame.next] for name, (_, frame) in frames.items() if frame.next in frames}
    for ring in rings(edges):
        # The link to cut is the one into the frame that believes it is the first.
        pairs = zip(ring, [*ring[1:], ring[0]], strict=True)
        last = next((a for a, b in pairs if frames[b][1].previous != a), ring[-1])
        settled.update(frames[name][1].story for name in ring)
        message = f'This thread never ends: {told(ring)}. Write "n" in its last frame.'
        related = [Related(*_at(frames[edges[last][0]], "Self"), "It leads back here.")]
        yield LOOP.at(
            *_at(frames[last], _NEXT), message, rewrite('Write "n"', NONE), related=related
        )


def _one_way(frames: dict[str, _Placed], settled: set[str]) -> Iterator[Finding]:
    before = set(settled)
    blamed: set[tuple[str, str]] = set()
    for ahead, back in ((_NEXT, _PREVIOUS), (_PREVIOUS, _NEXT)):
        for name, placed in frames.items():
            frame, other = placed[1], frames.get(_link(placed[1], ahead))
            if other is None or _link(other[1], back) == name or (name, ahead) in blamed:
                continue
            if frame.story in before or other[1].story in before:
                continue
            settled.update((frame.story, other[1].story))
            rival = frames.get(_link(other[1], back))
            if (
                frame.story != other[1].story
                or other is placed
                or (rival and _link(rival[1], ahead) == other[1].id)
            ):
                # The other frame is content as it is, so this link is the wrong one.
                blamed.add((name, ahead))
                lonely = (n for n, (_, f) in frames.items() if _link(f, back) == name and n != name)
                better = next(lonely, NONE) if len(blamed) < 100 else NONE
                blamed.add((better, back))
                message = (
                    f"The frame {quoted(other[1].id)} does not name this one back. Write "
                    f'"{better}".'
                )
                related = [Related(*_at(other, back), "The other frame.")]
                yield ONE_WAY.at(
                    *_at(placed, ahead),
                    message,
                    rewrite(f'Write "{better}"', better),
                    related=related,
                )
            elif (other[1].id, back) not in blamed:
                blamed.add((other[1].id, back))
                message = (
                    f'The frame {quoted(name)} has this one as its {ahead}. Write {back}="{name}".'
                )
                fix = assign(
                    "Link the thread back",
                    other[0],
                    other[1].element,
                    safe=rival is None,
                    **{back: name},
                )
                related = [Related(*_at(placed, ahead), "The link to this frame.")]
                yield ONE_WAY.at(*_at(other, back), message, fix, related=related)


def _threads(frames: dict[str, _Placed]) -> Iterator[list[_Placed]]:
    """Runs of frames that name each other both ways."""
    for name, placed in frames.items():
        before = frames.get(_link(placed[1], _PREVIOUS))
        if before is None or before[1].next != name:
            thread = [placed]
            while (after := frames.get(_link(thread[-1][1], _NEXT))) and after[
                1
            ].previous == thread[-1][1].id:
                thread.append(after)
            yield thread


def _mixed(frames: dict[str, _Placed], stories: set[str], settled: set[str]) -> Iterator[Finding]:
    total = Counter(frame.story for _, frame in frames.values())
    for thread in _threads(frames):
        votes = Counter(frame.story for _, frame in thread if frame.story in stories)
        if len(votes) > 1:
            settled.update(votes)
            # The story with most frames here wins, and then the one that has none elsewhere.
            story = max(votes, key=lambda s: (votes[s], total[s] == votes[s]))
            model = next(placed for placed in thread if placed[1].story == story)
            for placed in thread:
                if placed[1].story in stories and placed[1].story != story:
                    message = (
                        f"The rest of this thread shows the story {quoted(story)}. A thread has "
                        "one story."
                    )
                    related = [Related(*_at(model, "ParentStory"), "Another frame of the thread.")]
                    fix = rewrite(f'Change to "{story}"', story)
                    yield TWO_STORIES.at(*_at(placed, "ParentStory"), message, fix, related=related)


def _split(frames: dict[str, _Placed], stories: set[str], settled: set[str]) -> Iterator[Finding]:
    firsts: dict[str, _Placed] = {}
    for thread in sorted(_threads(frames), key=len, reverse=True):
        story = thread[0][1].story
        if (
            story in stories
            and story not in settled
            and firsts.setdefault(story, thread[0]) is not thread[0]
        ):
            message = (
                f"The story {quoted(story)} already flows from the frame "
                f"{quoted(firsts[story][1].id)}. Thread this frame to it, or give this one a story "
                "of its own."
            )
            related = [Related(*_at(firsts[story], "ParentStory"), "The other thread starts here.")]
            yield TWO_THREADS.at(*_at(thread[0], "ParentStory"), message, related=related)


def _spare_stories(context: PackageContext) -> list[tuple[str, Story]]:
    shown = {frame.story for _, frame in context.facts(lambda facts: facts.frames)}
    return [
        (part, story)
        for part, story in context.facts(lambda facts: facts.stories)
        if story.tag == "Story" and story.id not in shown and part in contents(context).rank
    ]


def _unshown(context: PackageContext) -> Iterator[Finding]:
    package, held = context.package, contents(context)
    if package.one_file or held.lacking or not all(map(context.sound, held.rank)):
        return
    root = package.summaries[package.main].root
    listed = set(split_list(root.story_list or "")) if root else set()
    for part, story in _spare_stories(context):
        place = at_value(story.element, "Self")
        if story.id in listed:
            message = "No frame shows this story, so it is on no page."
            yield NO_FRAME.at(part, place, message, severity="info", subject="StoryList")
        else:
            message = f'No frame shows this story. Give a <TextFrame> ParentStory="{story.id}".'
            yield NO_FRAME.at(part, place, message)


def _storyless(context: PackageContext, frames: dict[str, _Placed]) -> Iterator[Finding]:
    spare = [story.id for _, story in _spare_stories(context)]
    for part, frame in frames.values():
        if frame.story not in ("", NONE):
            continue
        beside = (frames.get(_link(frame, link)) for link in (_PREVIOUS, _NEXT))
        threaded = [
            other[1].story for other in beside if other and other[1].story not in ("", NONE)
        ]
        fixes = (
            assign(f'Show the story "{story}"', part, frame.element, safe=False, ParentStory=story)
            for story in threaded[:1] or spare[:3]
        )
        message = "This frame shows no story. Give it the id of one as its ParentStory."
        place, waiting = at_value(frame.element, "ParentStory"), frame.story and not spare
        yield NO_STORY.at(part, place, message, *fixes, severity="hint" if waiting else None)

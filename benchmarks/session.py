"""Times the server from outside, as an editor sees it."""

from __future__ import annotations

import re
import threading
import time
from collections import Counter
from collections.abc import Callable
from contextlib import suppress
from pathlib import Path
from statistics import median

import psutil

from benchmarks.client import Client, Json

#: As most editors have them, so that no answer is cut down.
_CAPABILITIES = {
    "textDocument": {
        "hover": {"contentFormat": ["markdown"]},
        "publishDiagnostics": {"relatedInformation": True, "tagSupport": {"valueSet": [1]}},
    }
}
KEYSTROKES = ("in text", "in a reference", "that breaks the XML")
REQUESTS = ("definition", "hover", "completion")

_ROUNDS = 21
#: Seconds from opening a file to typing in it.
_LOOK = 0.5
#: Seconds between keystrokes: a quick typist's.
_PAUSE = 0.08
_STYLE = re.compile(r'AppliedParagraphStyle="(ParagraphStyle/(?!\$ID)[^"]+)"')


class Session:
    """A server on a package, with its largest story open."""

    def __init__(self, folder: Path) -> None:
        self.folder = folder
        self.story = max(sorted(folder.glob("Stories/*.xml")), key=lambda file: file.stat().st_size)
        self._texts: dict[Path, str] = {}
        self._version = 0
        started = time.perf_counter()
        self.client = Client()
        self.client.initialize(folder, _CAPABILITIES)
        self._open(self.story)
        #: From the start of the process to the story's diagnostics.
        self.start = time.perf_counter() - started
        self._changed()

    def close(self) -> None:
        self.client.close()

    def _changed(self) -> None:
        self.client.until(lambda message: message.get("method") == "idml/didChangePackage")

    def _published(self, file: Path) -> None:
        self.client.until(
            lambda _: self.client.published.get(file.as_uri(), {}).get("version") == self._version
        )

    def _open(self, file: Path) -> None:
        self._texts[file] = text = file.read_bytes().decode()
        self._version += 1
        item = {"uri": file.as_uri(), "languageId": "xml", "version": self._version, "text": text}
        self.client.notify("textDocument/didOpen", {"textDocument": item})
        self._published(file)

    def _position(self, file: Path, offset: int) -> Json:
        before = self._texts[file][:offset]
        return {
            "line": before.count("\n"),
            "character": len(before.rpartition("\n")[2].encode("utf-16-le")) // 2,
        }

    def _typing(
        self, file: Path, offset: int, key: str, done: Callable[[], None], rounds: int = _ROUNDS
    ) -> float:
        """Types a character and deletes it, in turn. Gives the slower of the two medians."""
        start = self._position(file, offset)
        end = start | {"character": start["character"] + 1}
        edits = [
            {"range": {"start": start, "end": start}, "text": key},
            {"range": {"start": start, "end": end}, "text": ""},
        ]
        times: list[list[float]] = [[], []]
        for turn in range(2 * rounds):
            time.sleep(_PAUSE)
            self._version += 1
            document = {"uri": file.as_uri(), "version": self._version}
            started = time.perf_counter()
            self.client.notify(
                "textDocument/didChange",
                {"textDocument": document, "contentChanges": [edits[turn % 2]]},
            )
            done()
            times[turn % 2].append(time.perf_counter() - started)
        return max(map(median, times))

    def _reference(self) -> int:
        """An offset in a style reference in the middle of the story."""
        found = list(_STYLE.finditer(self._texts[self.story]))
        return found[len(found) // 2].end(1) - 1

    def keystroke(self, kind: str, rounds: int = _ROUNDS) -> float:
        """`kind` is one of `KEYSTROKES`."""
        text = self._texts[self.story]
        content = text.index("<Content>", len(text) // 2) + len("<Content>")
        places = ((content, "x"), (self._reference(), "x"), (content, "<"))
        place = places[KEYSTROKES.index(kind)]
        return self._typing(self.story, *place, lambda: self._published(self.story), rounds)

    def self_keystroke(self, style: str, rounds: int = _ROUNDS) -> float:
        """Until the diagnostics of all the style's users have come."""
        file = self.folder / "Resources" / "Styles.xml"
        if file not in self._texts:
            self._open(file)
            self._changed()
            time.sleep(_LOOK)
        offset = self._texts[file].index(f'Self="{style}"') + len(f'Self="{style}')
        return self._typing(file, offset, "x", self._changed, rounds)

    def request(self, method: str) -> float:
        params = {
            "textDocument": {"uri": self.story.as_uri()},
            "position": self._position(self.story, self._reference()),
        }
        taken = []
        for _ in range(_ROUNDS):
            time.sleep(_PAUSE)
            started = time.perf_counter()
            answer = self.client.request(f"textDocument/{method}", params)
            taken.append(time.perf_counter() - started)
            assert answer, f"no answer to {method}"
        return median(taken)


def commonest_style(folder: Path) -> tuple[str, int]:
    """The paragraph style that most stories use, and their number."""
    stories = (file.read_bytes().decode() for file in sorted(folder.glob("Stories/*.xml")))
    users = Counter(name for text in stories for name in sorted(set(_STYLE.findall(text))))
    return users.most_common(1)[0]


class MemoryWatch:
    """The most that this process's children, and theirs, have held at once."""

    def __init__(self) -> None:
        self.peak = 0
        self._done = threading.Event()
        self._thread = threading.Thread(target=self._watch)

    def __enter__(self) -> MemoryWatch:
        self._thread.start()
        return self

    def __exit__(self, *error: object) -> None:
        self._done.set()
        self._thread.join()

    def _watch(self) -> None:
        while not self._done.wait(0.005):
            with suppress(psutil.Error):
                children = psutil.Process().children(recursive=True)
                self.peak = max(self.peak, sum(child.memory_info().rss for child in children))

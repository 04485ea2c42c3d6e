"""Times listing the refactorings and making them, on the book, as an editor sees it.

Run alone, it prints every action: `python -m benchmarks.refactoring CORPUS`.
"""

from __future__ import annotations

import re
import sys
import tempfile
import time
from collections import Counter
from collections.abc import Iterator
from contextlib import closing
from pathlib import Path
from statistics import median
from typing import NamedTuple

from benchmarks import packages
from benchmarks.client import Client, Json
from benchmarks.unit import Unit

_CAPABILITIES = {
    "workspace": {
        "workspaceEdit": {"documentChanges": True, "resourceOperations": ["create", "delete"]}
    },
    "textDocument": {
        "codeAction": {
            "codeActionLiteralSupport": {"codeActionKind": {"valueSet": ["refactor", "source"]}},
            "resolveSupport": {"properties": ["edit"]},
        }
    },
}
#: Each is in the largest file that has the pattern, at its middle match. A group is selected.
_PLACES = {
    "selected text": ("Stories/*.xml", r"<Content>([^<]{5})"),
    "a range with overrides": ("Stories/*.xml", r'<CharacterStyleRange [^>]*FontStyle="()'),
    "a cell": ("Stories/*.xml", r'<Cell Self="[^"]*" ()'),
    "a text frame": ("Spreads/*.xml", r'<TextFrame Self="[^"]*" ()'),
    "a page": ("Spreads/*.xml", r'<Page Self="()'),
}
#: Each is at the definition that this attribute names most often, but for built-ins.
_MOST_USED = {
    "the most used master": "AppliedMaster",
    "the most used layer": "ItemLayer",
    "the most used paragraph style": "AppliedParagraphStyle",
    "the most used swatch": "FillColor",
}
_ROUNDS = 5


class Timing(NamedTuple):
    label: str
    seconds: float


class Refactorings:
    """A server on a package. No edit is applied, so each action sees the same document."""

    def __init__(self, folder: Path) -> None:
        self._client = Client()
        self._client.initialize(folder, _CAPABILITIES)
        self._places: dict[str, Json] = {}
        for label, (files, pattern) in _PLACES.items():
            for file in sorted(folder.glob(files), key=lambda file: -file.stat().st_size):
                text = file.read_bytes().decode()
                if found := list(re.finditer(pattern, text)):
                    self._places[label] = self._open(file, text, found[len(found) // 2].span(1))
                    break
        texts = {file: file.read_bytes().decode() for file in sorted(folder.rglob("*.xml"))}
        for label, name in _MOST_USED.items():
            use = re.compile(f' {name}="(?!n"|[^"]*(?:[$]ID|/Black|/Paper|/None))([^"]+)"')
            uses = Counter(value for text in texts.values() for value in use.findall(text))
            definition = f'Self="{uses.most_common(1)[0][0]}"'
            file, text = next(pair for pair in texts.items() if definition in pair[1])
            at = text.index(definition) + len('Self="')
            self._places[label] = self._open(file, text, (at, at))

    def close(self) -> None:
        self._client.close()

    def _open(self, file: Path, text: str, span: tuple[int, int]) -> Json:
        item = {"uri": file.as_uri(), "languageId": "xml", "version": 1, "text": text}
        if file.as_uri() not in (place["textDocument"]["uri"] for place in self._places.values()):
            self._client.notify("textDocument/didOpen", {"textDocument": item})
        start, end = (
            {"line": len(lines) - 1, "character": len(lines[-1].encode("utf-16-le")) // 2}
            for lines in (text[:at].split("\n") for at in span)
        )
        extent = {"start": start, "end": end}
        return {
            "textDocument": {"uri": item["uri"]},
            "range": extent,
            "context": {"diagnostics": []},
        }

    def _time(self, method: str, params: Json, rounds: int) -> float:
        times = []
        for _ in range(rounds):
            started = time.perf_counter()
            self._client.request(method, params)
            times.append(time.perf_counter() - started)
        return median(times)

    def listing(self) -> Iterator[Timing]:
        """The median at each place."""
        for label, params in self._places.items():
            yield Timing(label, self._time("textDocument/codeAction", params, _ROUNDS))

    def making(self) -> Iterator[Timing]:
        """The first time for each action, as a user makes it only once. Of choices, the best."""
        seen = set()
        for params in self._places.values():
            for action in self._client.request("textDocument/codeAction", params):
                sort = re.sub(r'"[^"]*"| u[0-9a-f]+.*', "", action["title"])
                if "data" in action and sort not in seen:
                    seen.add(sort)
                    yield Timing(action["title"], self._time("codeAction/resolve", action, 1))


def main(corpus: str) -> None:
    with tempfile.TemporaryDirectory() as scratch:
        folder = packages.from_zip(Path(corpus, packages.BOOK), Path(scratch).resolve())
        parse = Unit(Path(corpus, packages.BOOK))
        with closing(Refactorings(folder)) as server:
            for heading, timings in (("Listing", server.listing), ("Making", server.making)):
                found = sorted(timings(), key=lambda timing: timing.seconds)
                unit = parse.seconds(_ROUNDS)
                print(f"{heading}, where P is {1000 * unit:.0f} ms")
                for label, seconds in found:
                    print(f"  {seconds / unit:6.3f} P  {label}")


if __name__ == "__main__":
    main(*sys.argv[1:])

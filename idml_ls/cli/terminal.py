"""Colour and a progress bar, where there is a terminal to show them."""

from __future__ import annotations

import os
import sys
import time
from typing import TextIO

_STYLES = {
    "error": "1;31",
    "warning": "1;33",
    "info": "1;34",
    "hint": "1;36",
    "bold": "1",
    "dim": "2",
}
_PATIENCE, _INTERVAL = 0.5, 0.1
_WIDTH = 30


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


class Painter:
    def __init__(self, stream: TextIO) -> None:
        self._on = _is_terminal(stream) and not os.environ.get("NO_COLOR")

    def __call__(self, style: str, text: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._on else text


def printable(text: str) -> str:
    """A document's text must not steer the terminal. Each character stays one character."""
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


class Progress:
    """A bar on stderr, shown once the run has taken long enough to wonder."""

    def __init__(self, noun: str) -> None:
        self._noun = noun
        self._on = _is_terminal(sys.stderr)
        self._due = time.monotonic() + _PATIENCE
        self._shown = 0

    def __call__(self, done: int, total: int) -> None:
        if self._on and time.monotonic() >= self._due:
            self._due = time.monotonic() + _INTERVAL
            bar = ("#" * (_WIDTH * done // total)).ljust(_WIDTH, "-")
            line = f"[{bar}] {100 * done // total}% of the {self._noun}"
            self._shown = len(line)
            print(f"\r{line}", end="", file=sys.stderr, flush=True)

    def clear(self) -> None:
        if self._shown:
            print(f"\r{' ' * self._shown}\r", end="", file=sys.stderr, flush=True)
            self._shown = 0

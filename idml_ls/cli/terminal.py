"""All text for people goes out through here. A terminal also gets colour and a progress bar."""

from __future__ import annotations

import io
import os
import re
import sys
import time
from contextlib import suppress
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
_VIRTUAL_TERMINAL = 0x4


def _is_terminal(stream: TextIO) -> bool:
    return stream.isatty() and os.environ.get("TERM") != "dumb"


def _obeys_escape_codes(stream: TextIO) -> bool:
    """A console of Windows does once it is told to, unless it is very old."""
    if sys.platform == "win32":
        import ctypes
        import msvcrt

        console, mode = ctypes.c_void_p(msvcrt.get_osfhandle(stream.fileno())), ctypes.c_ulong()
        kernel = ctypes.windll.kernel32
        known = kernel.GetConsoleMode(console, ctypes.byref(mode))
        return bool(known and kernel.SetConsoleMode(console, mode.value | _VIRTUAL_TERMINAL))
    return True


def prepare_streams() -> None:
    """What is piped is UTF-8 with LF, whatever the system's code page and line end."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            encoding = stream.encoding if stream.isatty() else "utf-8"
            newline = None if stream.isatty() else "\n"
            stream.reconfigure(encoding=encoding, errors="backslashreplace", newline=newline)


class Painter:
    def __init__(self, stream: TextIO) -> None:
        self._on = (
            _is_terminal(stream) and not os.environ.get("NO_COLOR") and _obeys_escape_codes(stream)
        )

    def __call__(self, style: str, text: str) -> str:
        return f"\x1b[{_STYLES[style]}m{text}\x1b[0m" if self._on else text


def printable(text: str) -> str:
    """A document's text must not steer a terminal, or a CI runner that takes commands from its log.

    Each character stays one character.
    """
    text = re.sub(r"^(\s*):(?=:)|#(?=#\[)", r"\1?", text) if "::" in text or "##[" in text else text
    if text.isprintable():
        return text
    return "".join(c if c.isprintable() else " " if c.isspace() else "?" for c in text)


def say(line: str, stream: TextIO | None = None) -> None:
    print(printable(line), file=stream or sys.stdout)


def complain(message: str) -> None:
    with suppress(OSError):
        sys.stdout.flush()
    say(f"idml-ls: {message}", sys.stderr)


def write_patch(patch: bytes, stream: TextIO) -> None:
    """A pipe or a file gets the very bytes, or the patch would not apply."""
    if stream.isatty() or not hasattr(stream, "buffer"):
        for line in patch.decode(errors="replace").split("\n")[:-1]:
            print("\t".join(map(printable, line.removesuffix("\r").split("\t"))), file=stream)
    elif patch:
        stream.flush()
        stream.buffer.write(patch)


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

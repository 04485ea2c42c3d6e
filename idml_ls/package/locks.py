"""Windows cannot replace a file that another program has open."""

from __future__ import annotations

import sys
import time
from collections.abc import Iterator

#: A virus scanner or an indexer lets go within moments. An editor does not.
_PAUSES = (0.05, 0.1, 0.2, 0.4, 0.8)
_SHARING_VIOLATION = 32


def attempts() -> Iterator[bool]:
    """Waits between attempts, and says of each whether it is the last."""
    for pause in _PAUSES:
        yield False
        time.sleep(pause)
    yield True


def is_open_elsewhere(path: str) -> bool:
    if sys.platform == "win32":
        import _winapi

        try:  # it asks to share the file with nobody
            handle = _winapi.CreateFile(
                path, _winapi.GENERIC_READ, 0, 0, _winapi.OPEN_EXISTING, 0, 0
            )
        except OSError as error:
            return error.winerror == _SHARING_VIOLATION
        _winapi.CloseHandle(handle)
    return False


def in_use(paths: list[str]) -> str:
    several = len(paths) > 1
    subject = f"{', '.join(paths)} {'are' if several else 'is'}"
    return f"{subject} open in another program. Close {'them' if several else 'it'}, and try again."

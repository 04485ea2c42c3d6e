"""Splits the editor's stream into messages."""

from __future__ import annotations

from typing import BinaryIO

_CHUNK = 1 << 20


def read_message(stream: BinaryIO) -> bytes | None:
    """The next message's body, or None at the end of the stream. Lines of noise are skipped."""
    length = None
    while line := stream.readline(_CHUNK):
        _, found, value = line.lower().rpartition(b"content-length:")
        if found and value.strip().isdigit() and len(value) < 20:
            length = int(value)
        elif length is not None and not line.strip():
            chunks = []
            while length and (chunk := stream.read(min(length, _CHUNK))):
                chunks.append(chunk)
                length -= len(chunk)
            return None if length else b"".join(chunks)
    return None

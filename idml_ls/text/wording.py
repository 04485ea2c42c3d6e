"""Small pieces of messages."""

from __future__ import annotations


def quoted(value: str) -> str:
    """A value in a message: on one line, and not too long."""
    shown = value if len(value) <= 120 else f"{value[:117]}..."
    if not shown.isprintable():
        shown = "".join(c if c.isprintable() else f"&#x{ord(c):x};" for c in shown)
    return f'"{shown}"'


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def with_article(phrase: str) -> str:
    vowel = phrase[:1].lower() in "aeio" or phrase.startswith(("XML", "SVG", "HTML"))
    return f"{'an' if vowel else 'a'} {phrase}"

"""How names become ids, and how ids are written in a list."""

from __future__ import annotations

import re

from idml_ls.text import escaping

NONE = "n"
#: Marks a name that InDesign translates for display.
KEY_STRING = "$ID/"

_ESCAPED = re.compile("%(3a|25)", re.I)


def escape_name(name: str) -> str:
    """`Headings:H1` as it stands in an id, after the kind: `Headings%3aH1`."""
    return name.replace("%", "%25").replace(":", "%3a")


def unescape_name(escaped: str) -> str:
    return _ESCAPED.sub(lambda code: chr(int(code[1], 16)), escaped)


def plain_name(name: str) -> str:
    return name.removeprefix(KEY_STRING)


def style_path(name: str) -> list[str]:
    """The groups in a style's `Name`, then its own name. A colon in one is written `\\:`."""
    return re.split(r"(?<!\\):", name)


def as_member(identifier: str) -> str:
    return identifier.replace(" ", "%20")


def from_member(member: str) -> str:
    return member.replace("%20", " ")


def split_list(value: str) -> list[str]:
    return [from_member(member) for member in escaping.split_list(value)]

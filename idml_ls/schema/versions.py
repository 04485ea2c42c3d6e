"""The versions of a format."""

from __future__ import annotations

import re
from collections.abc import Collection
from typing import NamedTuple


class Version(NamedTuple):
    major: int
    minor: int

    def __str__(self) -> str:
        return f"{self.major}.{self.minor}"


def parse_version(text: str | None) -> Version | None:
    match = re.fullmatch(r"\s*([0-9]{1,4})(?:\.([0-9]{1,4}))?\s*", text or "")
    return Version(int(match[1]), int(match[2] or 0)) if match else None


def either_side(version: Version, known: Collection[Version]) -> list[Version]:
    """The version itself if it is known, else its known neighbours, the nearest first."""
    below = max((other for other in known if other <= version), default=None)
    above = min((other for other in known if other >= version), default=None)
    return sorted(
        {other for other in (below, above) if other},
        key=lambda v: (abs((v.major - version.major) * 10 + v.minor - version.minor), v),
    )

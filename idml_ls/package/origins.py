"""An editor's working copy of a packed document stands in that document's place."""

from __future__ import annotations

import os

#: Names a folder, in which a package `ANY/NAME` is a copy of the file named in `ANY/origin`.
#: It is not a file in the package that says so, as a workspace could then name any place.
WORKING_COPIES = "IDML_LS_WORKING_COPIES"


def origin_of(package: str) -> str | None:
    """The packed file that a folder is the working copy of."""
    if not (copies := os.environ.get(WORKING_COPIES)):
        return None
    parent = os.path.dirname(os.path.abspath(package))
    if os.path.normcase(os.path.dirname(parent)) != os.path.normcase(os.path.abspath(copies)):
        return None
    try:
        with open(os.path.join(parent, "origin"), encoding="utf-8") as file:
            return file.read() or None
    except (OSError, UnicodeError):
        return None

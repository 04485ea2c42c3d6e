"""What a commit deletes. pre-commit hands a hook only the files that still exist."""

from __future__ import annotations

import os
import subprocess
from collections.abc import Iterator

from idml_ls.errors import InputError
from idml_ls.formats.search import Search
from idml_ls.package.discovery import package_above
from idml_ls.package.store import FolderStore


def packages_with_deletions(search: Search) -> Iterator[tuple[str, str | None]]:
    """Their folders, each with why it is no package any more, if it is none."""
    for path in _deleted():
        formats = search.searched(path)
        for format in formats:
            if format.main and f"/{path}".endswith(f"/{format.main}"):
                folder = path.removesuffix(format.main).rstrip("/") or os.curdir
                left = [] if format.is_package(folder) else FolderStore(folder, format).files()
                if any(map(format.is_part, left)) and not package_above(path, formats):
                    yield folder, f"its {format.main} is deleted, and its other parts are not"
        if package := package_above(path, formats):
            yield package.path, None


def _deleted() -> list[str]:
    """A move counts. When pre-commit runs on a range of commits, it is that range's deletions."""
    start, end = os.environ.get("PRE_COMMIT_FROM_REF"), os.environ.get("PRE_COMMIT_TO_REF")
    changes = f"{start}...{end}" if start and end else "--cached"
    listing = ["--name-only", "--relative", "--no-renames", "--diff-filter=D", "-z"]
    try:
        ran = subprocess.run(["git", "diff", *listing, changes, "--"], capture_output=True)
    except OSError as error:
        raise InputError(f"--git-deleted cannot run git: {error.strerror}") from None
    if ran.returncode:
        raise InputError("--git-deleted needs to run in a git repository")
    return [os.fsdecode(name) for name in ran.stdout.split(b"\0") if name]

"""`check --fix` and `--diff`: writes a package's fixes, or shows them."""

from __future__ import annotations

import difflib
import os
import re

from idml_ls.checker.engine import Checker
from idml_ls.checker.fixing import apply_fixes
from idml_ls.checker.settings import Settings
from idml_ls.package.writing import write_files
from idml_ls.text.document import Document

# Not `splitlines`, which also breaks at U+2028.
_LINE = re.compile(r"[^\n]*\n|[^\n]+")


def fix_package(
    checker: Checker, settings: Settings, *, unsafe: bool, write: bool
) -> tuple[int, str]:
    """The number of findings fixed and, if nothing is written, the diff."""
    fixed = apply_fixes(checker, settings, unsafe=unsafe)
    store = checker.package.store
    changes = [(store.file_path(part), old, new) for part, (old, new) in fixed.parts.items()]
    if write:
        write_files(changes)
        return fixed.findings, ""
    return fixed.findings, "".join(_diff(store.format.document, *change) for change in changes)


def _diff(read: type[Document], path: str, old: bytes, new: bytes) -> str:
    name = os.path.normpath(path).replace(os.sep, "/")
    before, after = (_LINE.findall(read(data).text) for data in (old, new))
    return "".join(
        line if line.endswith("\n") else f"{line}\n\\ No newline at end of file\n"
        for line in difflib.unified_diff(before, after, name, name)
    )

"""`check --fix` and `--diff`: writes a package's fixes, or shows them."""

from __future__ import annotations

from idml_ls.checker.engine import Checker
from idml_ls.checker.fixing import apply_fixes
from idml_ls.checker.patches import unified_diff
from idml_ls.checker.settings import Settings
from idml_ls.package.writing import write_files


def fix_package(
    checker: Checker, settings: Settings, *, unsafe: bool, write: bool
) -> tuple[int, bytes]:
    """The number of findings fixed and, if nothing is written, the diff."""
    fixed = apply_fixes(checker, settings, unsafe=unsafe)
    store = checker.package.store
    changes = [(store.file_path(part), old, new) for part, (old, new) in fixed.parts.items()]
    if write:
        write_files(changes)
        return fixed.findings, b""
    return fixed.findings, b"".join(unified_diff(*change) for change in changes)

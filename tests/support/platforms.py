"""Marks for tests that need what some systems lack. Each says what that is."""

import os
import shutil
import sys
import tempfile
from contextlib import suppress
from pathlib import Path

import pytest

WINDOWS = sys.platform == "win32"


def not_on_windows(lacking):
    return pytest.mark.skipif(WINDOWS, reason=f"Windows has no {lacking}")


def needs_program(name):
    return pytest.mark.skipif(not shutil.which(name), reason=f"{name} is not installed")


def _try_the_disk():
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "file").touch()
        with suppress(OSError):
            os.symlink("file", Path(folder, "link"))
        return Path(folder, "link").is_symlink(), not Path(folder, "FILE").exists()


_SYMLINKS, _CASE = _try_the_disk()

needs_symlinks = pytest.mark.skipif(
    not _SYMLINKS, reason="Windows makes symbolic links only in developer mode, and Wine makes none"
)
needs_letter_case = pytest.mark.skipif(
    not _CASE, reason="this disk does not tell names apart by their letter case"
)
needs_modes = not_on_windows("permission bits or owners of the POSIX kind")
needs_fifos = not_on_windows("named pipes among its files")
needs_rlimits = not_on_windows("setrlimit")
needs_pty = not_on_windows("pseudo-terminals of the POSIX kind")

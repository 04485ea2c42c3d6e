"""Runs the command while the disk is full, or kills it half way."""

import subprocess
import sys
from pathlib import Path

from support.platforms import WINDOWS

#: No file may grow past 10 kB, which is how a full disk looks to a program.
FULL_DISK = "import resource; resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000))"
KILL = "import os; os.fsync = lambda _: os.kill(os.getpid(), 9)"
#: The status of a process that was killed so.
KILLED = 9 if WINDOWS else -9


def files_in(folder):
    paths = (path for path in Path(folder).rglob("*") if path.is_file())
    return {path.relative_to(folder).as_posix(): path.read_bytes() for path in paths}


def make_files(folder, files):
    for name, data in files.items():
        Path(folder, name).parent.mkdir(parents=True, exist_ok=True)
        Path(folder, name).write_bytes(data)


def run_after(setup, *args):
    """Runs the real program in a process that has first run `setup`."""
    program = f"{setup}\nfrom idml_ls.cli.main import run; run()"
    return subprocess.run(
        [sys.executable, "-Bc", program, *args], capture_output=True, encoding="utf-8"
    )

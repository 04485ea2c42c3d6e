"""Runs a target under atheris. Only this module needs it, so that tests can use the targets."""

from __future__ import annotations

import gc
import importlib
import sys
from collections.abc import Callable, Iterable
from pathlib import Path
from types import FunctionType


def fuzz(target: Callable[[bytes], None], seeds: Iterable[bytes], words: Iterable[str]) -> None:
    """The first argument is a folder for inputs and crashes. The rest are libFuzzer's flags.

    Coverage does not see into a regular expression, so `words` names what those look for.
    """
    if len(sys.argv) < 2 or sys.argv[1].startswith("-"):
        sys.exit("Name a folder for the inputs and the crashes, then any flags of libFuzzer.")
    atheris = importlib.import_module("atheris")
    folder = Path(sys.argv[1])
    inputs = folder / "inputs"
    inputs.mkdir(parents=True, exist_ok=True)
    for number, seed in enumerate(seeds):
        (inputs / f"seed-{number}").write_bytes(seed)
    escaped = ("".join(f"\\x{byte:02x}" for byte in word.encode()) for word in words)
    (folder / "words").write_text("".join(f'"{word}"\n' for word in escaped))

    for found in gc.get_objects():
        if isinstance(found, FunctionType) and str(found.__module__).startswith("idml_ls."):
            if "<locals>" not in found.__qualname__:
                atheris.instrument_func(found)
    flags = [f"-dict={folder / 'words'}", f"-artifact_prefix={folder}/", "-timeout=10"]
    defaults = [*flags, "-max_len=4096", "-max_total_time=600", "-print_final_stats=1"]
    atheris.Setup([sys.argv[0], str(inputs), *defaults, *sys.argv[2:]], target)
    atheris.Fuzz()

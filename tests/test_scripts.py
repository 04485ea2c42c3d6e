"""`scripts/install` and `scripts/test`, with stand-ins for the programs that they start."""

import json
import os
import shutil
import subprocess
import sys

import pytest
from documents import ROOT, write
from support.platforms import WINDOWS

from scripts import tasks

ECHO = "import json, sys; print(json.dumps(sys.argv[1:])); sys.exit(3)"


def launch(folder, name, *arguments, python="", path=()):
    """Runs `scripts/NAME` with no program on the PATH but those in `path` and what sh needs."""
    scripts = shutil.copytree(ROOT / "scripts", folder / "my clone" / "scripts")
    write(scripts / "tasks.py", ECHO)
    if not WINDOWS:
        (folder / "dirname").symlink_to(shutil.which("dirname"))
    return subprocess.run(
        [scripts / (f"{name}.cmd" if WINDOWS else name), *arguments],
        env=os.environ | {"PYTHON": python, "PATH": os.pathsep.join([str(folder), *path])},
        capture_output=True,
        text=True,
    )


@pytest.mark.parametrize("name", ["install", "test"])
def test_a_launcher_hands_over_the_arguments_and_the_status(tmp_path, name):
    ran = launch(tmp_path, name, "-k", "one or two", "--tb=short", python=sys.executable)
    assert (ran.returncode, json.loads(ran.stdout)) == (3, [name, "-k", "one or two", "--tb=short"])


def test_a_launcher_looks_for_python_on_the_path(tmp_path):
    ran = launch(tmp_path, "test", python="absent", path=[os.path.dirname(sys.executable)])
    assert (ran.returncode, json.loads(ran.stdout)) == (3, ["test"])


def test_a_launcher_says_that_python_is_missing(tmp_path):
    ran = launch(tmp_path, "install")
    assert (ran.returncode, ran.stdout) == (1, "")
    assert ran.stderr.startswith("Python 3.10 or later is missing.")


@pytest.mark.parametrize(
    ("missing", "failing", "status", "said", "checks"),
    [
        (None, None, 0, "The extension is installed.", True),
        (tasks.CODE, None, 0, "Install from VSIX", True),
        (tasks.NPM, None, 0, "Node.js 20 or later, is missing", True),
        (None, "-e", 0, "Node.js 20 or later, is missing", True),
        (None, "package", 1, "could not be built", True),
        (None, "--install-extension", 1, "Install from VSIX", True),
        (None, "check", 1, "should have found the example's mistakes", True),
        (None, "pip", 1, "pip could not install", False),
        (str(tasks.PYTHON), "venv", 1, "install python3-venv", False),
    ],
)
def test_install_does_what_it_can_and_says_what_is_left(
    monkeypatch, capsys, missing, failing, status, said, checks
):
    words = set()

    def pretend(command, **options):
        words.update(command)
        return 2 if failing in command else int("check" in command)

    monkeypatch.chdir(ROOT)
    monkeypatch.setenv("PYTHON", "")
    monkeypatch.setattr(subprocess, "call", pretend)
    monkeypatch.setattr(shutil, "which", lambda name: None if name == missing else name)
    monkeypatch.setattr(sys, "argv", ["tasks.py", "install"])
    assert tasks.main() == status
    assert said in "".join(capsys.readouterr())
    assert ("check" in words) == checks

"""What `scripts/install` and `scripts/test` do, on every system. It needs only Python itself."""

from __future__ import annotations

import os
import shutil
import subprocess
import sys
from pathlib import Path

WINDOWS = sys.platform == "win32"
BIN = Path(".venv", "Scripts" if WINDOWS else "bin")
PYTHON = BIN / ("python.exe" if WINDOWS else "python")
NPM, CODE = ("npm.cmd", "code.cmd") if WINDOWS else ("npm", "code")
EXAMPLE = Path("examples", "brochure-with-mistakes")
EXTENSION = Path("vscode-extension")
VSIX = EXTENSION / "idml-ls.vsix"
INTERRUPTED = 130


class StepError(Exception):
    """A step failed, and the message says what to do about it."""


def run(
    program: str | Path, *arguments: str | Path, cwd: Path | None = None, quiet: bool = False
) -> int:
    # By its full path: a batch file finds its own folder from the name that it was started by.
    command = [shutil.which(str(program)) or program, *arguments]
    try:
        return subprocess.call(command, cwd=cwd, stdout=subprocess.DEVNULL if quiet else None)
    except OSError as error:
        raise StepError(f"{program} could not be started: {error.strerror}.") from error


def announce(step: str) -> None:
    print(f"\n==> {step}", flush=True)


def install_server(requirement: str) -> None:
    # Without python3-venv, Debian's Python leaves a .venv that has no pip.
    usable = shutil.which(str(PYTHON)) and any(BIN.glob("pip*"))
    if not usable and run(sys.executable, "-m", "venv", ".venv"):
        raise StepError(
            f"{sys.executable} could not make .venv. On Debian and Ubuntu, install python3-venv."
        )
    quietly = ("--quiet", "--disable-pip-version-check")
    if run(PYTHON, "-m", "pip", "install", *quietly, "--editable", requirement):
        raise StepError(
            "pip could not install the server: see its message above. It needs to reach PyPI."
        )


def install_extension() -> str:
    """It does what it can with the programs that there are, and says how far it got."""
    too_old = "process.exit(+(parseInt(process.versions.node) < 20))"
    if not (shutil.which(NPM) and shutil.which("node")) or run("node", "-e", too_old):
        return (
            "The VS Code extension was not built: npm, with Node.js 20 or later, is missing.\n"
            "Install it from nodejs.org, and run this again."
        )
    announce("Building the wheel and the VS Code extension")
    os.environ["PYTHON"] = str(PYTHON.absolute())
    for step in (("ci", "--ignore-scripts", "--no-audit", "--no-fund"), ("run", "package")):
        if run(NPM, *step, "--loglevel=error", cwd=EXTENSION, quiet=True):
            raise StepError("The VS Code extension could not be built: see the message above.")

    by_hand = f'In VS Code, run "Extensions: Install from VSIX..." and pick {VSIX}.'
    if not shutil.which(CODE):
        return f"The extension is built, but `code` is not on the PATH. {by_hand}"
    announce("Installing the extension")
    if run(CODE, "--install-extension", VSIX.absolute(), "--force"):
        raise StepError(f"`code` could not install the extension. {by_hand}")
    return f"The extension is installed. Try it: code {EXAMPLE}"


def check_example() -> str:
    command = BIN / "idml-ls"
    announce(f"{command} check {EXAMPLE}")
    if run(command, "check", EXAMPLE) != 1:
        raise StepError("The check should have found the example's mistakes, and did not.")
    return (
        f"The server works: those mistakes are in the example on purpose. The command is {command}."
    )


def install(arguments: list[str]) -> int:
    if arguments:
        raise StepError("scripts/install takes no arguments. PYTHON names the interpreter to use.")
    announce("Installing the server in .venv")
    install_server(".")
    notes, status = [], 0
    for step in (install_extension, check_example):
        try:
            notes.append(step())
        except StepError as error:
            notes.append(str(error))
            status = 1
    print("", "\n\n".join(notes), sep="\n")
    return status


def test(arguments: list[str]) -> int:
    install_server(".[test]")
    run(PYTHON, "-m", "compileall", "-q", "idml_ls")  # for the tests that start the program
    # A file stays with one worker, so that what its tests share is set up once.
    workers = ("--numprocesses", "auto", "--maxprocesses", "4", "--dist", "loadfile")
    return run(PYTHON, "-m", "pytest", "--quiet", *workers, *arguments)


def main() -> int:
    os.chdir(Path(__file__).resolve().parent.parent)
    task, *arguments = sys.argv[1:]
    try:
        return {"install": install, "test": test}[task](arguments)
    except StepError as error:
        print(error, file=sys.stderr)
        return 1
    except KeyboardInterrupt:
        return INTERRUPTED


if __name__ == "__main__":
    sys.exit(main())

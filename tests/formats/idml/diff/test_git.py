"""The lines of docs/diff.md, with real git."""

import os
import re
import shlex
import shutil
import subprocess
import sysconfig

import pytest
from documents import BROCHURE, ROOT, WELCOME, brochure, write, zipped

pytestmark = pytest.mark.skipif(not shutil.which("git"), reason="git is not installed")
CHANGE = "[-Twelve-]{+Fourteen+} acres of ferns"


@pytest.fixture
def git(tmp_path):
    """In a repository that is set up as the docs say, with `my book.idml` edited since HEAD."""
    folder = tmp_path / "repository"
    folder.mkdir()
    variables = {name: value for name, value in os.environ.items() if not name.startswith("GIT_")}
    variables |= {
        "PATH": sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"],
        "GIT_CONFIG_GLOBAL": str(write(tmp_path / "config", "[user]\nname=A\nemail=a@example.com")),
        "GIT_CONFIG_NOSYSTEM": "1",
    }

    def run(*arguments):
        done = subprocess.run(
            ["git", *arguments], cwd=folder, env=variables, capture_output=True, encoding="utf-8"
        )
        assert done.returncode == 0, done.stderr
        return done.stdout

    run("init")
    docs = (ROOT / "docs/diff.md").read_text("utf-8")
    for line in re.findall("^git (config .*)", docs, re.M):
        run(*shlex.split(line))
    write(folder / ".gitattributes", re.search(r"^\*\.idml .*", docs, re.M)[0])
    zipped(BROCHURE, folder / "my book.idml")
    run("add", ".")
    run("commit", "-m", "Add the book")
    zipped(brochure(tmp_path / "new", (WELCOME, "Twelve", "Fourteen")), folder / "my book.idml")
    run.folder = folder
    return run


def test_git_diff_tells_the_changes_and_goes_on_past_any_file(git):
    write(git.folder / "-broken.idml", "no zip")
    zipped(BROCHURE, git.folder / "added.idml")
    git("add", "-N", ".")
    told = git("diff")
    assert "cannot be compared" in told
    assert "b/added.idml\nDocument: added\n" in told
    assert told.endswith(f"{CHANGE}\n")


def test_git_follows_a_rename(git):
    git("mv", "my book.idml", "book.idml")
    git("commit", "-am", "Rename the book")
    told = git("show", "--ext-diff", "-M10%")
    assert "a/my book.idml b/book.idml\n" in told
    assert CHANGE in told


def test_git_difftool(git):
    (git.folder / ".gitattributes").unlink()
    git("rm", "--cached", ".gitattributes")
    assert git("difftool", "-y", "-t", "idml", "--", "*.idml").endswith(f"{CHANGE}\n")

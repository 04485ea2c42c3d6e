"""The pre-commit hook, on commits that delete."""

import re
import shutil
import subprocess

import pytest
from documents import BADGE, MAP, ROOT, brochure, call, write
from support.platforms import needs_program

pytestmark = needs_program("git")
HOOK = dict(re.findall(r"(\w+): (.+)", (ROOT / ".pre-commit-hooks.yaml").read_text("utf-8")))


def git(folder, *arguments):
    author = ["-c", "user.name=test", "-c", "user.email=test@example.com"]
    subprocess.run(["git", *author, *arguments], cwd=folder, check=True, capture_output=True)


@pytest.fixture
def repository(tmp_path):
    brochure(tmp_path / "b")
    brochure(tmp_path / "untouched", (BADGE, "ParagraphStyle/Badge", "Gone"))
    write(tmp_path / "pom.xml", "<project />")
    for command in (["init"], ["add", "."], ["commit", "-m", "Start"]):
        git(tmp_path, *command)
    return tmp_path


def hook(repository):
    """As pre-commit runs it when no staged file is left to hand over."""
    assert HOOK["always_run"] == "true"
    git(repository, "add", "--all")
    return call(*HOOK["entry"].split()[1:], cwd=repository)


@pytest.mark.parametrize(
    ("deleted", "status", "says"),
    [
        (f"b/{BADGE}", 1, "missing-part"),
        ("b/Stories", 1, "missing-part"),
        (f"b/{MAP}", 2, "its designmap.xml is deleted"),
        ("b", 0, "No document"),
        ("pom.xml", 0, "No document"),
    ],
)
def test_a_commit_that_only_deletes(repository, deleted, status, says):
    path = repository / deleted
    shutil.rmtree(path) if path.is_dir() else path.unlink()
    ran = hook(repository)
    assert ran.status == status
    assert says in ran.out + ran.err
    assert "untouched" not in ran.out


def test_a_part_that_is_moved_out(repository):
    (repository / "b" / BADGE).rename(repository / "spare.xml")
    assert hook(repository).status == 1

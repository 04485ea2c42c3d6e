"""Real Neovim, with the set-ups of docs/editors.md."""

import json
import os
import re
import shutil
import subprocess
import sysconfig
from pathlib import Path

import pytest
from documents import ROOT, STYLES, brochure, snippet, write

pytestmark = pytest.mark.skipif(not shutil.which("nvim"), reason="Neovim (nvim) is not installed")


def set_up(heading):
    page = (ROOT / "docs" / "editors.md").read_text(encoding="utf-8")
    return re.search(r"```lua\n(.*?)```", page.partition(f"## {heading}\n")[2], re.S)[1]


def installed():
    said = subprocess.check_output(["nvim", "--version"], text=True)
    return tuple(map(int, re.search(r"v(\d+)\.(\d+)", said).groups()))


@pytest.mark.parametrize(
    ("heading", "oldest"), [("Older Neovim, from 0.7", (0, 7)), ("Neovim 0.11 and later", (0, 11))]
)
def test_a_typo_is_marked_and_a_reference_leads_into_another_file(tmp_path, heading, oldest):
    if installed() < oldest:
        pytest.skip(f"the Neovim on the PATH is too old for the set-up of {heading}")
    package = brochure(tmp_path / "brochure é")
    write(tmp_path / "init.lua", set_up(heading))
    write(tmp_path / "other.xml", "<other/>")
    # The letters before the mistake are of different lengths in bytes and in UTF-16.
    text = '<Story Self="é😀"><ParagraphStyleRange AppliedParagraphStyle="None such"/></Story>'
    write(tmp_path / "story.icml", snippet(text))
    shutil.copy(Path(__file__).with_name("neovim.lua"), tmp_path)
    homes = {f"XDG_{x}_HOME": str(tmp_path / x) for x in ("CONFIG", "DATA", "CACHE", "STATE")}
    path = sysconfig.get_path("scripts") + os.pathsep + os.environ["PATH"]

    command = [shutil.which("nvim"), "--headless", "-n", "-i", "NONE", "-u", "init.lua"]
    subprocess.run(
        [*command, "-c", "autocmd VimEnter * ++nested luafile neovim.lua"],
        cwd=tmp_path,
        env=os.environ | homes | {"PATH": path},
        stdin=subprocess.DEVNULL,
        timeout=120,
        check=True,
    )

    seen = json.loads((tmp_path / "seen.json").read_bytes())
    assert seen.get("failure") is None
    assert seen["typo"] == {"code": "dangling-reference", "marked": "ParagraphStyle/Bdoy"}
    assert Path(seen["file"]).samefile(package / STYLES)
    assert 'Self="ParagraphStyle/Body"' in seen["line"]
    assert seen["one_file"] == {"code": "dangling-reference", "marked": "None such"}
    assert seen["serves_other"] is False
